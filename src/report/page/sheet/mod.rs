//! The sheet for the lab: all that it takes to run one test, on a page or two of A4.

mod conduct;
mod profile;

use maud::{Markup, html};

use super::blocks::{self, PROGRAM, banner, check_row, table};
use crate::compliance::Status;
use crate::job::{TestView, worst_status};
use crate::model::{Decibels, Mission, Seconds, Units, number, significant};
use crate::wording;
use crate::wording::checks;
use crate::wording::drive;
use crate::wording::drive::Vocabulary;
use conduct::{control, procedure, sign_off};
use profile::profiles;

const MOST_FAILURES: usize = 4;

pub fn sheet(mission: &Mission, name: &str, axes: &[TestView]) -> String {
    let body = html! {
        (blocks::masthead(&format!("Vibration test specification · {name}"), &mission.title, &mission.output))
        (findings(axes))
        section.single[axes.len() == 1] {
            h2 { "Test" @if let [view] = axes { " on axis " (view.axis) } }
            (summary(axes))
        }
        section.profiles { h2 { "Profile" } (profiles(axes)) }
        section {
            h2 { "Control" }
            @if axes.iter().any(|&view| drive::facts(view).iter().any(|own| own.1.is_some())) {
                div.particulars.lone[axes.len() == 1] { (by_axis(axes, drive::facts)) }
            }
            (control(mission, axes))
        }
        // What the lab fills in and signs stays on one page, with the name of the test.
        div.together {
            section { h2 { "Procedure, for each axis" } (procedure(axes)) }
            section { h2 { "Sign-off" } (sign_off(mission)) }
            footer {
                "Test " (name) ", by " (PROGRAM)
                @if let Some(source) = mission.sources.first() { " from " (source.name) ", SHA-256 " (source.sha256) }
            }
        }
    };
    let title = format!("{}: test {name}", mission.title);
    blocks::document(&title, include_str!("sheet.css"), body)
}

/// Failures in full; warnings are the reviewer's business, and are only named.
fn findings(axes: &[TestView]) -> Markup {
    let checks = |status| {
        let checks = axes
            .iter()
            .flat_map(|view| view.result.checks.iter().map(|own| (*view, own)));
        Vec::from_iter(checks.filter(|(_, check)| check.status == status))
    };
    let named = |status| {
        let mut checks = checks(status);
        checks.sort_by_key(|(_, check)| check.name as u8);
        let groups = checks.chunk_by(|a, b| a.1.name == b.1.name).map(|group| {
            let title = checks::title(group[0].1.name).to_lowercase();
            let on_axes = Vec::from_iter(group.iter().map(|own| own.0.axis));
            match group.len() < axes.len() {
                true => format!("{title} ({})", on_axes.join(", ")),
                false => title,
            }
        });
        Vec::from_iter(groups).join(", ")
    };
    let lists = [
        ("Failed", Status::Fail),
        ("Warnings", Status::Warn),
        ("Not checked", Status::NotChecked),
    ];
    let text = html! {
        @for (label, status) in lists {
            @let names = named(status);
            @if !names.is_empty() { b { (label) ": " } (names) ". " }
        }
    };
    let status = worst_status(axes);
    let headline = match status {
        Status::Fail => "Do not run this test as it stands",
        Status::Warn => "No check failed; the report explains the warnings",
        Status::Pass | Status::NotChecked => "Every check that was made passed",
    };
    let failures = checks(Status::Fail);
    html! {
        (banner(status, headline, text))
        @if !failures.is_empty() {
            table.checks {
                @for &(view, check) in failures.iter().take(MOST_FAILURES) {
                    (check_row(view, check, html! { (checks::title(check.name)) br; span.muted { "axis " (view.axis) } }))
                }
            }
            @if failures.len() > MOST_FAILURES {
                p.muted { "The report explains all " (failures.len()) " failures." }
            }
        }
    }
}

/// A column for each axis; a row that applies to none is left out.
fn by_axis(
    axes: &[TestView],
    column: impl Fn(TestView) -> Vec<(&'static str, Option<String>)>,
) -> Markup {
    let columns = Vec::from_iter(axes.iter().map(|&view| column(view)));
    let applies = |row: &usize| columns.iter().any(|column| column[*row].1.is_some());
    let rows = (0..columns[0].len()).filter(applies).map(|row| {
        let cells = columns
            .iter()
            .map(move |column| column[row].1.as_deref().unwrap_or(wording::NONE));
        [columns[0][row].0].into_iter().chain(cells)
    });
    let headings = axes.iter().map(|view| format!("Axis {}", view.axis));
    let headings = [String::new()].into_iter().chain(headings);
    html! { div.axes { (table(axes.len() + 1, headings, rows)) } }
}

fn summary(axes: &[TestView]) -> Markup {
    by_axis(axes, |view| {
        let (other, units) = match view.mission.output.units {
            Units::G => ("Level in SI", Units::Si),
            Units::Si => ("Level in g", Units::G),
        };
        let duration = clock_time(view.result.drive.duration());
        let shock = view.result.drive.shock();
        let bands = [view.plan.tolerance, view.plan.abort].map(wording::plus_minus);
        let mut rows = vec![
            (
                "Duration at full level",
                shock.is_none().then_some(duration),
            ),
            (
                "Shocks at full level",
                shock.map(|own| own.repeats.to_string()),
            ),
            ("Level", Some(drive::full_level(view))),
            (other, Some(drive::level(view, units, Decibels(0.0)))),
            ("Kind", Some(drive::vibration(&view.result.drive))),
            (
                "Stands for",
                view.result.life.as_ref().map(|_| view.covered().join(", ")),
            ),
            ("Sweeps", Vocabulary::of(&view.result.drive).sweeps),
            (
                "Alarm and abort bands",
                shock.is_none().then(|| bands.join(" and ")),
            ),
        ];
        rows.extend(drive::motion(view).map(|(label, value)| (label, Some(value))));
        rows
    })
}

/// As a controller's timer takes it, and never shorter than the test.
fn clock_time(duration: Seconds) -> String {
    if duration.0 < 60.0 {
        return format!("{} s", significant(number::round_up_to(duration.0, 4), 4));
    }
    let seconds = (duration.0 - 1e-6).ceil() as u64;
    let parts = [
        (seconds / 3600, "h"),
        (seconds / 60 % 60, "min"),
        (seconds % 60, "s"),
    ];
    let parts = parts.into_iter().filter(|&(count, _)| count > 0);
    Vec::from_iter(parts.map(|(count, unit)| format!("{count} {unit}"))).join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_timer_is_never_short() {
        let times = [900_000.0, 5400.0, 3600.2, 12.34561].map(|time| clock_time(Seconds(time)));
        assert_eq!(times, ["250 h", "1 h 30 min", "1 h 1 s", "12.35 s"]);
    }
}
