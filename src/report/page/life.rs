//! The report's section on the service life.

use maud::{Markup, html};

use super::blocks::{prose, table};
use super::figure::figure;
use super::signals;
use crate::job::EventView;
use crate::job::Outcome;
use crate::model::{Exposure, number, significant};
use crate::report::plots;
use crate::wording;
use crate::wording::life;

/// Those that are plotted on each axis, to keep the page small.
const MOST_SHOCKS: usize = 12;

pub fn section(outcome: &Outcome) -> Markup {
    let formula = life::formula(&outcome.mission);
    html! {
        @if formula.contains(['*', '(']) {
            p.intro { "The events combine as " code { (formula) } }
        }
        @for (axis, name) in outcome.mission.analysis.axes.iter().enumerate() {
            @let events = outcome.events(axis);
            @let duration = outcome.lives[axis].duration;
            h3 {
                "Axis " (name) ": " (wording::count(events.len(), "event"))
                @if duration.0 > 0.0 { ", " (number::duration(duration)) " of vibration" }
            }
            (event_table(outcome, &events))
            div.plots {
                (figure(&plots::life::damage(outcome, axis)))
                @if let Some(plot) = plots::life::shares(outcome, axis) { (figure(&plot)) }
                (figure(&plots::life::extremes(outcome, axis)))
                @if let Some(plot) = plots::life::psds(outcome, axis) { (figure(&plot)) }
                @for plot in events.iter().filter_map(|own| plots::shock::of_event(&outcome.mission, own)).take(MOST_SHOCKS) {
                    (figure(&plot))
                }
            }
            (signals::of_events(&events, outcome.mission.output.units))
        }
    }
}

fn event_table(outcome: &Outcome, events: &[EventView]) -> Markup {
    let units = outcome.mission.output.units;
    let rows = events.iter().map(|event| {
        let exposure = match event.life.exposure {
            Exposure::Duration(duration) => number::duration(duration),
            Exposure::Repeats(repeats) => format!("{} ×", significant(repeats, 6)),
        };
        let rms = event.life.rms.map(|rms| wording::acceleration(rms, units));
        let shares = event.life.share.iter().flatten();
        let largest = 100.0 * shares.copied().fold(0.0, f64::max);
        [
            html! { b { (event.name) } },
            html! { (life::kind(event.load)) },
            html! {
                (life::description(event.load, units))
                @for note in life::notes(event) { p.muted { (prose(&note)) } }
            },
            html! { (exposure) },
            html! { (rms.as_deref().unwrap_or(wording::NONE)) },
            html! { @if largest > 0.0 && largest < 1.0 { "< 1" } @else { (largest.round()) } " %" },
        ]
    });
    let headings = [
        "Event",
        "Kind",
        "Load",
        "In the life",
        "RMS",
        "Largest share",
    ];
    table(3, headings, rows)
}
