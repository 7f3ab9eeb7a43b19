//! The report's section on which test covers which event.

use maud::{Markup, html};

use super::blocks::{long_list, table};
use crate::job::{Outcome, TestView};
use crate::model::Test;

pub fn section(outcome: &Outcome, tests: &[(&Test, Vec<TestView>)]) -> Markup {
    let mission = &outcome.mission;
    let rows = mission
        .events
        .iter()
        .enumerate()
        .filter_map(|(index, event)| {
            let lives = mission.analysis.axes.iter().zip(&outcome.lives);
            let loaded = Vec::from_iter(
                lives
                    .filter(|own| own.1.events[index].is_some())
                    .map(|own| own.0.as_str()),
            );
            let mut left = loaded.clone();
            let covering = tests.iter().filter_map(|(test, views)| {
                let axes = Vec::from_iter(
                    views
                        .iter()
                        .filter(|own| own.life.events[index].is_some())
                        .map(|own| own.axis),
                );
                left.retain(|own| !axes.contains(own));
                (!axes.is_empty()).then(|| format!("{} ({})", test.name, axes.join(", ")))
            });
            let mut covering = Vec::from_iter(covering);
            covering.extend((!left.is_empty()).then(|| format!("NO TEST ({})", left.join(", "))));
            (!loaded.is_empty()).then(|| [event.name.clone(), covering.join("; ")])
        });
    html! {
        (long_list(&Vec::from_iter(rows), "events", |rows| table(2, ["Event", "Covered by, on the axes"], rows)))
        @if tests.len() > 1 {
            p.guide { "Each test does the whole damage of its events. Run tests of different events on the same specimen; tests of the same events are alternatives." }
        }
    }
}
