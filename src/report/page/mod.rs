//! The report and the lab's sheet: each one file that needs no other. Maud escapes all text.

mod acceptance;
mod basis;
mod blocks;
mod component;
mod figure;
mod life;
mod plan;
mod sheet;
mod signals;
mod test;
mod verdict;

pub use acceptance::acceptance;
pub use sheet::sheet;

use maud::{PreEscaped, html};

use crate::job::Outcome;
use crate::model::Test;

pub fn report(outcome: &Outcome) -> String {
    let mission = &outcome.mission;
    let tests = outcome.test_views();
    let mut sections = Vec::new();
    let mut add =
        |id: &str, title: &str, content| sections.push((id.to_owned(), title.to_owned(), content));
    add("verdict", "Verdict", verdict::section(outcome, &tests));
    if !tests.is_empty() {
        add("plan", "Test plan", plan::section(outcome, &tests));
    }
    add("life", "Service life", life::section(outcome));
    for (Test { name, .. }, axes) in &tests {
        let content = test::section(axes);
        add(&format!("test-{name}"), &format!("Test {name}"), content);
    }
    if tests.len() > 1 {
        let content = test::comparison(mission, &tests);
        add("comparison", "Tests side by side", content);
    }
    for (own, found) in mission.components.iter().zip(&outcome.components) {
        let [id, title] = ["component-", "Component "].map(|word| format!("{word}{}", own.name));
        add(&id, &title, component::section(outcome, own, found));
    }
    add("assumptions", "Assumptions", basis::assumptions(outcome));
    add("provenance", "Provenance", basis::provenance(outcome));
    let body = html! {
        (blocks::masthead("Vibration test design review", &mission.title, &mission.output))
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
