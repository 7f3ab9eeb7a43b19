//! The closing table of a run, for a person.

use clap::builder::styling::{AnsiColor, Style};

use crate::compliance::Status;
use crate::job::Outcome;
use crate::job::TestView;
use crate::model::{Decibels, Units, number, significant};
use crate::spec::components::quotient;
use crate::wording;
use crate::wording::checks;
use crate::wording::drive;

const BOLD: Style = Style::new().bold();

pub fn of(outcome: &Outcome) -> String {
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
    for view in outcome.test_views().into_iter().flat_map(|(_, axes)| axes) {
        rows.push(row(view));
        remarks += &remarks_on(view);
    }
    if mission.tests.is_empty() {
        text += "The mission has no test; its life spectra are written.\n";
    } else {
        text += &table(&rows);
    }
    text + &remarks + &components(outcome)
}

/// The factors do not depend on Q, so there is a line for each b that has any.
fn safety(outcome: &Outcome) -> String {
    let (exponents, mut text) = (&outcome.mission.analysis.oscillators.b, String::new());
    for (&b, factor) in exponents.iter().zip(&outcome.factors) {
        let worth = |value: f64| {
            let level = Decibels::from_damage_ratio(value, b);
            format!("{} ({:+.2} dB)", significant(value, 4), level.0)
        };
        let parts = wording::life::factor_parts(factor).filter(|(_, part)| *part != 1.0);
        let parts = Vec::from_iter(parts.map(|(name, part)| match name {
            "guarantee" => format!("{name} {}", worth(part)),
            _ => format!("{name} factor {}", worth(part)),
        }));
        let product = match &parts[..] {
            [] => continue,
            [only] => only.clone(),
            _ => format!("{} = {}", worth(factor.total()), parts.join(" × ")),
        };
        text += &format!("Safety on damage at b = {b}: {product}\n");
    }
    let margin = outcome.mission.safety.frequency_margin;
    if margin > 0.0 {
        text += &format!("Margin in frequency: ±{}\n", wording::percent(margin));
    }
    text
}

/// Each component's damage in service and under each test, summed over the axes.
fn components(outcome: &Outcome) -> String {
    let mut text = String::new();
    for (component, found) in outcome.mission.components.iter().zip(&outcome.components) {
        let life = found.in_service().by(component.method);
        text += &format!(
            "\n{BOLD}component {}{BOLD:#}\n  Damage in service: {} (it breaks at 1).\n",
            component.name,
            significant(life, 3)
        );
        for (index, test) in outcome.mission.tests.iter().enumerate() {
            let damage = found.under_test(index);
            let damage = damage.by(component.method);
            text += &format!("  Under {}: {}", test.name, significant(damage, 3));
            if let Some(ratio) = quotient(damage, life) {
                text += &format!(", {} times that", significant(ratio, 3));
            }
            text += ".\n";
        }
    }
    text
}

pub fn painted(status: Status) -> String {
    let (word, colour) = match status {
        Status::Fail => ("FAIL", AnsiColor::Red),
        Status::Warn => ("warn", AnsiColor::Yellow),
        Status::Pass | Status::NotChecked => ("pass", AnsiColor::Green),
    };
    let style = colour.on_default().bold();
    format!("{style}{word}{style:#}")
}

fn row(view: TestView) -> [String; 7] {
    let result = view.result;
    let least = wording::ratio(result.least_damage.ratio);
    let excess = wording::decibels(result.coverage.mean_excess());
    [
        view.name.to_owned(),
        view.axis.to_owned(),
        drive::extent(&result.drive),
        drive::bare_level(view),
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
    let widths: [usize; N] = std::array::from_fn(width);
    let line = |row: &[String; N]| {
        let padded = (0..N - 1).map(|column| format!("{:1$}  ", row[column], widths[column]));
        format!("{}{}\n", padded.collect::<String>(), row[N - 1])
    };
    rows.iter().map(line).collect()
}

fn remarks_on(view: TestView) -> String {
    let (result, heading) = (view.result, format!("{}, axis {}", view.name, view.axis));
    let said = [
        checks::shortest(view),
        drive::particulars(view),
        drive::better_kind(view),
    ];
    let mut lines = Vec::from_iter(said.into_iter().flatten());
    if let Some(supplied) = &result.supplied {
        let bands = |bands: &[crate::model::Band]| match bands {
            [] => "nowhere".to_owned(),
            [.., _, _, _, _, _] => format!("in {} bands", bands.len()),
            _ => {
                let each = Vec::from_iter(bands.iter().copied().map(number::band));
                format!("from {}", each.join(", "))
            }
        };
        lines.push(format!(
            "As supplied it under-tests {}, and over-tests by more than 3 dB {}.",
            bands(&supplied.under_tested),
            bands(&supplied.over_tested)
        ));
        let duration = number::duration_needed(supplied.covering_duration);
        lines.push(format!(
            "It just covers at {}, or in {duration}.",
            wording::decibels(supplied.covering_shift)
        ));
    }
    if let Some(simulation) = &result.simulation {
        let [median, least] = [simulation.median(), simulation.least()].map(wording::ratio);
        lines.push(format!(
            "Simulated damage over the target: median {median}, least {least}."
        ));
    }
    for check in &result.checks {
        if let Some(advice) = checks::advice(view, check) {
            let (status, key) = (painted(check.status), checks::key(check.name));
            let detail = checks::detail(view, check);
            lines.push(format!("{status} {key}: {detail}\n       {advice}"));
        }
    }
    match lines.is_empty() {
        true => String::new(),
        false => format!("\n{BOLD}{heading}{BOLD:#}\n  {}\n", lines.join("\n  ")),
    }
}
