//! The sheet for the lab: all that it takes to run one test, on a page or two of A4.

use maud::{Markup, PreEscaped, html};

use super::blocks::{self, PROGRAM, banner, breakpoints, check_row, facts, table};
use super::figure::legend;
use crate::mission::{Mission, Units};
use crate::number::{self, significant};
use crate::outcome::{Drive, Status};
use crate::quantity::{Decibels, Seconds};
use crate::report::chart::{Drawing, Size};
use crate::report::{plots, words};
use crate::spec::lines;
use crate::spec::view::{TestView, worst_status};

/// Of breakpoints in one column. A table that needs more is left to its CSV file.
const MOST_ROWS: usize = 60;
/// As many as stand beside the plot.
const ROWS_BESIDE_PLOT: usize = 20;
const MOST_FAILURES: usize = 4;
const RUN_UP: [Decibels; 4] = [
    Decibels(-12.0),
    Decibels(-9.0),
    Decibels(-6.0),
    Decibels(-3.0),
];

pub fn sheet(mission: &Mission, name: &str, axes: &[TestView]) -> String {
    let body = html! {
        (blocks::masthead(&format!("Vibration test specification · {name}"), mission))
        (findings(axes))
        section.single[axes.len() == 1] {
            h2 { "Test" @if let [view] = axes { " on axis " (view.axis) } }
            (summary(axes))
        }
        section.profiles { h2 { "Profile" } (profiles(axes)) }
        section { h2 { "Control" } (control(mission, axes)) }
        section { h2 { "Procedure, for each axis" } (procedure(axes)) }
        section { h2 { "Sign-off" } (sign_off(mission)) }
        footer {
            "Test " (name) ", by " (PROGRAM)
            @if let Some(source) = mission.sources.first() { " from " (source.name) ", SHA-256 " (source.sha256) }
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
            .flat_map(|view| view.result.checks.iter().map(|check| (view.axis, check)));
        Vec::from_iter(checks.filter(|(_, check)| check.status == status))
    };
    let named = |status| {
        let mut checks = checks(status);
        checks.sort_by_key(|(_, check)| check.name as u8);
        let groups = checks.chunk_by(|a, b| a.1.name == b.1.name).map(|group| {
            let title = words::check_title(group[0].1.name).to_lowercase();
            match group.len() < axes.len() {
                true => format!(
                    "{title} ({})",
                    Vec::from_iter(group.iter().map(|c| c.0)).join(", ")
                ),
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
                @for (axis, check) in failures.iter().take(MOST_FAILURES) {
                    (check_row(check, format!("{}, axis {axis}", words::check_title(check.name))))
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
            .map(move |column| column[row].1.as_deref().unwrap_or(words::NONE));
        [columns[0][row].0].into_iter().chain(cells)
    });
    let headings = axes.iter().map(|view| format!("Axis {}", view.axis));
    let headings = [String::new()].into_iter().chain(headings);
    html! { div.axes { (table(axes.len() + 1, headings, rows)) } }
}

fn summary(axes: &[TestView]) -> Markup {
    by_axis(axes, |view| {
        let (kind, sweeps) = match view.result.drive {
            Drive::Random(_) => ("Random", None),
            Drive::Sweep {
                octaves_per_minute,
                sweeps,
                ..
            } => (
                "Swept sine",
                Some(format!(
                    "{sweeps} one-way, logarithmic, {}",
                    words::sweep_rate(octaves_per_minute)
                )),
            ),
        };
        let other_level = match view.mission.output.units {
            Units::G => (
                "Level in SI",
                Some(words::level(view, Units::Si, Decibels(0.0))),
            ),
            Units::Si => (
                "Level in g",
                Some(words::level(view, Units::G, Decibels(0.0))),
            ),
        };
        let (alarm, abort) = (
            words::plus_minus(view.plan.tolerance),
            words::plus_minus(view.plan.abort),
        );
        let mut rows = vec![
            (
                "Duration at full level",
                Some(clock_time(view.result.duration)),
            ),
            ("Level", Some(words::full_level(view))),
            other_level,
            (
                "Vibration",
                Some(format!(
                    "{kind}, {}",
                    number::band(view.result.drive.table().band())
                )),
            ),
            ("Sweeps", sweeps),
            (
                "Alarm and abort bands",
                Some(format!("{alarm} and {abort}")),
            ),
        ];
        rows.extend(words::motion(view).map(|(label, value)| (label, Some(value))));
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

fn profiles(axes: &[TestView]) -> Markup {
    let count = |view: &TestView| view.result.drive.table().points().len();
    let is_beside = axes.len() == 1 && count(&axes[0]) <= ROWS_BESIDE_PLOT;
    // The page has room for four columns of breakpoints, or for three axes.
    let (layout, columns, width, height) = match axes.len() {
        1 if is_beside => ("beside", 1, 520.0, 300.0),
        1 => ("one", 4, 860.0, 250.0),
        2 | 4 => ("two", 2, 440.0, 250.0),
        _ => ("three", 1, 320.0, 230.0),
    };
    let most_rows = MOST_ROWS / axes.len().div_ceil(3);
    html! {
        div.profile-grid.(layout) {
            @for &view in axes {
                @let plot = plots::test::drive(view);
                div.profile {
                    div.together {
                        @if axes.len() > 1 { h3 { "Axis " (view.axis) } }
                        @for chart in &plot.panels { (PreEscaped(Drawing::new(chart, Size { width, height }).svg())) }
                        (legend(&plot))
                    }
                    (breakpoint_columns(view, columns, most_rows))
                }
            }
        }
        p.muted { "Join the breakpoints by straight lines on log-log axes. Each slope leads to the next row." }
    }
}

fn breakpoint_columns(view: TestView, most_columns: usize, most_rows: usize) -> Markup {
    let count = view.result.drive.table().points().len();
    let rows = count.div_ceil(count.div_ceil(ROWS_BESIDE_PLOT).min(most_columns));
    html! {
        @if rows <= most_rows {
            div.columns.dense[rows > ROWS_BESIDE_PLOT || rows < count] {
                @for first in (0..count).step_by(rows) { (breakpoints(view, first..count.min(first + rows))) }
            }
        } @else {
            p.import {
                (count) " breakpoints are too many to type. Import " b { (view.drive_stem()) "-" (view.axis) ".csv" }
                ", and check that the controller shows " b { (words::full_level(view)) } "."
            }
        }
    }
}

fn control(mission: &Mission, axes: &[TestView]) -> Markup {
    let is_random = |view: &&TestView| matches!(view.result.drive, Drive::Random(_));
    let random = || axes.iter().filter(is_random);
    let mut rows = Vec::new();
    if let Some(spacing) = random()
        .map(|&view| lines::spacing(view).0)
        .reduce(f64::min)
    {
        let top = random()
            .map(|view| view.result.drive.table().band().high.0)
            .fold(0.0, f64::max);
        let (count, spacing) = ((top / spacing).ceil(), significant(spacing, 6));
        rows.extend([
            ("Lines", format!("{count} or more up to {} Hz, for a spacing of {spacing} Hz or finer", significant(top, 6))),
            ("Degrees of freedom", "120 or more".to_owned()),
            ("Clipping", format!(
                "It removes damage: use none if possible, and never below the {} σ of the peaks above",
                words::figure(mission.shaker.crest_factor)
            )),
        ]);
    }
    if random().count() < axes.len() {
        rows.push((
            "Sweep control",
            "On the fundamental, through a tracking filter; sweep up and down in turn".to_owned(),
        ));
    }
    let b = mission
        .analysis
        .oscillators
        .b
        .iter()
        .copied()
        .fold(0.0, f64::max);
    rows.push(("Level", format!(
        "Hold the nominal level, not the lower alarm limit: 1 dB less does only {:.0} % of the damage",
        100.0 * Decibels(-1.0).damage_ratio(b)
    )));
    let mass = mission
        .shaker
        .moving_mass()
        .map(|mass| format!("{} kg moving mass", significant(mass.0, 4)));
    let shaker = Vec::from_iter(mission.shaker.name.clone().into_iter().chain(mass));
    rows.extend((!shaker.is_empty()).then(|| ("Shaker", shaker.join(", "))));
    facts(rows)
}

fn procedure(axes: &[TestView]) -> Markup {
    let steps = RUN_UP.map(|step| format!("{} dB", words::signed(step.0, 0)));
    let records = ["Resonance before, Hz", "Resonance after, Hz", "Time run"];
    let headings = ["Axis"]
        .into_iter()
        .chain(steps.iter().map(String::as_str))
        .chain(["Full level"])
        .chain(records);
    let rows = axes.iter().map(|&view| {
        let levels = RUN_UP.into_iter().chain([Decibels(0.0)]);
        let levels = levels.map(move |gain| words::level(view, view.mission.output.units, gain));
        [view.axis.to_owned()]
            .into_iter()
            .chain(levels)
            .chain(records.map(|_| String::new()))
    });
    html! {
        ol {
            li { b { "Resonance survey before. " } "Run the profile at " (steps[0]) " and record the specimen's resonances." }
            li { b { "Run-up. " } "Rise in the steps below, holding each until control is within the alarm band. This time does not count." }
            li { b { "Test. " } "Run at full level for the whole duration. After a stop, run up again and complete the time." }
            li { b { "Resonance survey after. " } "Repeat it and inspect the specimen. A shift of 5 % or more points to damage." }
        }
        div.record { (table(1, headings, rows)) }
        p.muted { "The control settings and the procedure are common practice; a standard named in the contract comes first." }
    }
}

fn sign_off(mission: &Mission) -> Markup {
    let output = &mission.output;
    let [author, revision] =
        [&output.author, &output.revision].map(|text| text.as_deref().unwrap_or(""));
    let rows = [
        ["Prepared", author, revision, "", ""],
        ["Approved", "", "", "", ""],
        ["Run by the lab", "", "", "", ""],
    ];
    html! { div.record.signatures { (table(5, ["", "Name", "Revision", "Date", "Signature"], rows)) } }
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
