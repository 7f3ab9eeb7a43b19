//! The closing table of a run, for a person.

use std::path::Path;

use clap::builder::styling::{AnsiColor, Style};

use crate::model::{Decibels, Units, number, significant};
use crate::outcome::{Drive, Outcome, Status};
use crate::report::words;
use crate::spec::components::quotient;
use crate::view::{self, TestView};

const BOLD: Style = Style::new().bold();

pub fn of(outcome: &Outcome, folder: &Path) -> String {
    let mission = &outcome.mission;
    let title = crate::recording::printable(&mission.title);
    let mut text = format!("{BOLD}{title}{BOLD:#}\n{}\n", safety(outcome));
    let level = match mission.output.units {
        Units::G => "Grms",
        Units::Si => "m/s² RMS",
    };
    let mut rows = vec![
        [
            "test",
            "axis",
            "duration",
            level,
            "least damage",
            "mean excess",
            "checks",
        ]
        .map(str::to_owned),
    ];
    let mut remarks = String::new();
    for view in view::tests(outcome).into_iter().flat_map(|(_, axes)| axes) {
        rows.push(row(view));
        remarks += &remarks_on(view);
    }
    if mission.tests.is_empty() {
        text += "The mission has no test; its life spectra are written.\n";
    } else {
        text += &table(&rows);
    }
    format!(
        "{text}{remarks}{}\nReport: {}\n",
        components(outcome),
        folder.join("report.html").display()
    )
}

fn safety(outcome: &Outcome) -> String {
    let exponents = outcome
        .mission
        .analysis
        .oscillators
        .b
        .iter()
        .zip(&outcome.factors);
    let line = |(&b, factor): (&f64, &crate::outcome::SafetyFactor)| {
        let worth = |value: f64| {
            format!(
                "{} ({:+.2} dB)",
                significant(value, 4),
                Decibels::from_damage_ratio(value, b).0
            )
        };
        let named = [
            ("damage factor", Some(factor.damage)),
            ("stress factor", Some(factor.stress)),
            ("guarantee", factor.guarantee),
            ("test factor", factor.test),
        ];
        let parts = named.into_iter().filter_map(|(name, value)| {
            Some(format!("{name} {}", worth(value.filter(|v| *v != 1.0)?)))
        });
        match &parts.collect::<Vec<_>>()[..] {
            [] => String::new(),
            [only] => format!("Safety on damage at b = {b}: {only}\n"),
            parts => format!(
                "Safety on damage at b = {b}: {} = {}\n",
                worth(factor.total()),
                parts.join(" × ")
            ),
        }
    };
    exponents.map(line).collect()
}

/// Each component's damage in service and under each test, summed over the axes.
fn components(outcome: &Outcome) -> String {
    let mut text = String::new();
    for (component, found) in outcome.mission.components.iter().zip(&outcome.components) {
        let life = found.summed(|axis| &axis.damage).by(component.method);
        text += &format!(
            "\n{BOLD}component {}{BOLD:#}\n  Damage in service: {} (it breaks at 1).\n",
            component.name,
            significant(life, 3)
        );
        for (index, test) in outcome.mission.tests.iter().enumerate() {
            let damage = found
                .summed(|axis| &axis.tests[index].damage)
                .by(component.method);
            let times = quotient(damage, life)
                .map(|ratio| format!(", {} times that", significant(ratio, 3)));
            text += &format!(
                "  Under {}: {}{}.\n",
                test.name,
                significant(damage, 3),
                times.unwrap_or_default()
            );
        }
    }
    text
}

fn painted(status: Status) -> String {
    let (word, colour) = match status {
        Status::Fail => ("FAIL", AnsiColor::Red),
        Status::Warn => ("warn", AnsiColor::Yellow),
        Status::Pass | Status::NotChecked => ("pass", AnsiColor::Green),
    };
    let style = colour.on_default().bold();
    format!("{style}{word}{style:#}")
}

fn row(view: TestView) -> [String; 7] {
    let (result, units) = (view.result, view.mission.output.units);
    let level = |value: crate::model::Acceleration| {
        significant(
            if units == Units::G {
                value.in_g()
            } else {
                value.0
            },
            3,
        )
    };
    let level = match result.drive {
        Drive::Random(_) => level(result.motion.rms_acceleration),
        Drive::Sweep { .. } => format!("sweep, {} peak", level(result.motion.peak_acceleration)),
    };
    let least = words::ratio(result.min_damage_ratio);
    let excess = words::decibels(result.mean_excess);
    [
        view.name.to_owned(),
        view.axis.to_owned(),
        number::duration(result.duration),
        level,
        least,
        excess,
        painted(result.status()),
    ]
}

/// Left-aligned columns. The last may hold colour codes, and is not padded.
pub fn table<const N: usize>(rows: &[[String; N]]) -> String {
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let line = |row: &[String; N]| {
        let padded = (0..N - 1).map(|column| format!("{:1$}  ", row[column], width(column)));
        format!("{}{}\n", padded.collect::<String>(), row[N - 1])
    };
    rows.iter().map(line).collect()
}

fn remarks_on(view: TestView) -> String {
    let (result, heading) = (view.result, format!("{}, axis {}", view.name, view.axis));
    let mut lines: Vec<String> = result.shortest.iter().cloned().collect();
    if let Some(supplied) = &result.supplied {
        let bands = |bands: &[crate::model::Band]| match bands {
            [] => "nowhere".to_owned(),
            [.., _, _, _, _, _] => format!("in {} bands", bands.len()),
            _ => format!(
                "from {}",
                bands
                    .iter()
                    .map(|band| number::band(*band))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
        };
        lines.push(format!(
            "As supplied it under-tests {}, and over-tests by more than 3 dB {}.",
            bands(&supplied.under_tested),
            bands(&supplied.over_tested)
        ));
        let duration = number::duration_needed(supplied.covering_duration);
        lines.push(format!(
            "It just covers at {}, or in {duration}.",
            words::decibels(supplied.covering_shift)
        ));
    }
    if let Some(simulation) = view.simulation() {
        let [median, least] = [simulation.median, simulation.least].map(words::ratio);
        lines.push(format!(
            "Simulated damage over the target: median {median}, least {least}."
        ));
    }
    for check in &result.checks {
        if let Some(advice) = &check.advice {
            lines.push(format!(
                "{} {}: {}\n       {advice}",
                painted(check.status),
                check.name.key(),
                check.detail
            ));
        }
    }
    match lines.is_empty() {
        true => String::new(),
        false => format!("\n{BOLD}{heading}{BOLD:#}\n  {}\n", lines.join("\n  ")),
    }
}
