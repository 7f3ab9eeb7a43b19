//! The report and the lab's sheet: each one file that needs no other. Maud escapes all text.

mod basis;
mod blocks;
mod component;
mod figure;
mod life;
mod sheet;
mod signals;
mod test;
mod verdict;

pub use sheet::sheet;

use maud::{PreEscaped, html};

use crate::outcome::Outcome;
use crate::view;

pub fn report(outcome: &Outcome) -> String {
    let mission = &outcome.mission;
    let tests = view::tests(outcome);
    let mut sections = vec![
        (
            "verdict".to_owned(),
            "Verdict".to_owned(),
            verdict::section(outcome, &tests),
        ),
        ("life".into(), "Service life".into(), life::section(outcome)),
    ];
    sections.extend(tests.iter().map(|(test, axes)| {
        (
            format!("test-{}", test.name),
            format!("Test {}", test.name),
            test::section(outcome, axes),
        )
    }));
    if tests.len() > 1 {
        let comparison = test::comparison(mission, &tests);
        sections.push(("comparison".into(), "Tests side by side".into(), comparison));
    }
    for (component, found) in mission.components.iter().zip(&outcome.components) {
        let (name, section) = (
            &component.name,
            component::section(outcome, component, found),
        );
        sections.push((
            format!("component-{name}"),
            format!("Component {name}"),
            section,
        ));
    }
    sections.extend([
        (
            "assumptions".into(),
            "Assumptions".into(),
            basis::assumptions(outcome),
        ),
        (
            "provenance".into(),
            "Provenance".into(),
            basis::provenance(outcome),
        ),
    ]);
    let body = html! {
        (blocks::masthead("Vibration test design review", mission))
        nav { @for (id, title, _) in &sections { a href={ "#" (id) } { (title) } } }
        main {
            @for (id, title, content) in &sections {
                section id=(id) { h2 { (title) } (content) }
            }
        }
        script { (PreEscaped(include_str!("report.js"))) }
    };
    let title = format!("{}: design review", mission.title);
    blocks::document(&title, include_str!("report.css"), body)
}
