//! The report's section on the service life.

use maud::{Markup, html};

use super::blocks::{prose, table};
use super::figure::figure;
use super::signals;
use crate::model::{number, significant};
use crate::outcome::Outcome;
use crate::report::{plots, words};
use crate::view::life::{self, EventView};

pub fn section(outcome: &Outcome) -> Markup {
    let formula = life::formula(&outcome.mission);
    html! {
        @if formula.contains(['*', '(']) {
            p.intro { "The events combine as " code { (formula) } }
        }
        @for (axis, name) in outcome.mission.analysis.axes.iter().enumerate() {
            @let events = Vec::from_iter(life::events(outcome, axis));
            @let duration = outcome.lives[axis].duration;
            h3 {
                "Axis " (name) ": " (words::count(events.len(), "event"))
                @if duration.0 > 0.0 { ", " (number::duration(duration)) " of vibration" }
            }
            (event_table(outcome, &events))
            div.plots {
                (figure(&plots::life::damage(outcome, axis)))
                @if let Some(plot) = plots::life::shares(outcome, axis) { (figure(&plot)) }
                (figure(&plots::life::extremes(outcome, axis)))
                @if let Some(plot) = plots::life::psds(outcome, axis) { (figure(&plot)) }
            }
            (signals::of_events(&events, outcome.mission.output.units))
        }
    }
}

fn event_table(outcome: &Outcome, events: &[EventView]) -> Markup {
    let units = outcome.mission.output.units;
    let rows = events.iter().map(|event| {
        let exposure = match (event.life.duration, event.life.repeats) {
            (Some(duration), _) => number::duration(duration),
            (None, Some(repeats)) => format!("{} ×", significant(repeats, 6)),
            (None, None) => words::NONE.to_owned(),
        };
        let rms = event.life.rms.map(|rms| life::acceleration(rms, units));
        let shares = event.life.cases.iter().flat_map(|case| &case.share);
        let largest = 100.0 * shares.copied().fold(0.0, f64::max);
        [
            html! { b { (event.name) } },
            html! { (life::kind(event.load)) },
            html! {
                (life::description(event.load, units))
                @for note in life::notes(event.life) { p.muted { (prose(&note)) } }
            },
            html! { (exposure) },
            html! { (rms.as_deref().unwrap_or(words::NONE)) },
            html! { @if largest > 0.0 && largest < 1.0 { "< 1" } @else { (largest.round()) } " %" },
        ]
    });
    table(
        3,
        [
            "Event",
            "Kind",
            "Load",
            "In the life",
            "RMS",
            "Largest share",
        ],
        rows,
    )
}
