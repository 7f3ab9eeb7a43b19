//! The CSV files.

use crate::model::{BreakpointTable, Mission, STANDARD_GRAVITY, significant};
use crate::outcome::AxisLife;
use crate::view::{FIGURE_DIGITS, G_SQUARED, TestView, round_ratio};

/// The value of a column for a case and a frequency, both by index.
type Cell<'a> = Box<dyn Fn(usize, usize) -> Option<f64> + 'a>;

fn column<'a>(
    name: impl Into<String>,
    cell: impl Fn(usize, usize) -> Option<f64> + 'a,
) -> (String, Cell<'a>) {
    (name.into(), Box::new(cell))
}

pub fn life(mission: &Mission, life: &AxisLife) -> Vec<u8> {
    let mut columns = vec![
        column("life_fds", |case, at| Some(life.cases[case].fds[at])),
        target_fds(life),
    ];
    columns.extend(life_extremes(life));
    for (event, load) in mission.events.iter().zip(&life.events) {
        columns.push(column(format!("{}_fds", event.name), move |case, at| {
            Some(load.as_ref()?.cases[case].fds[at])
        }));
        columns.push(column(format!("{}_ers_g", event.name), move |case, at| {
            Some(load.as_ref()?.cases[case].ers[at] / STANDARD_GRAVITY)
        }));
    }
    spectra(mission, &columns)
}

pub fn compliance(view: TestView) -> Vec<u8> {
    let cases = &view.result.cases;
    let mut columns = vec![
        target_fds(view.life),
        column("test_fds", |case, at| Some(cases[case].fds[at])),
        column("damage_ratio", |case, at| {
            Some(round_ratio(cases[case].damage_ratio[at]?, FIGURE_DIGITS))
        }),
        column("test_ers_g", |case, at| {
            Some(cases[case].ers[at] / STANDARD_GRAVITY)
        }),
    ];
    columns.extend(life_extremes(view.life));
    if cases.iter().any(|case| case.simulated_ratio.is_some()) {
        columns.push(column("simulated_ratio", |case, at| {
            Some(cases[case].simulated_ratio.as_ref()?[at]?.value)
        }));
    }
    spectra(view.mission, &columns)
}

fn target_fds(life: &AxisLife) -> (String, Cell<'_>) {
    column("target_fds", |case, at| {
        Some(life.cases[case].target_fds[at])
    })
}

fn life_extremes(life: &AxisLife) -> [(String, Cell<'_>); 2] {
    [
        column("life_ers_g", |case, at| {
            Some(life.cases[case].ers.as_ref()?[at] / STANDARD_GRAVITY)
        }),
        column("life_srs_g", |case, at| {
            Some(life.cases[case].srs.as_ref()?[at] / STANDARD_GRAVITY)
        }),
    ]
}

/// Rows over Q, then b, then frequency.
fn spectra(mission: &Mission, columns: &[(String, Cell)]) -> Vec<u8> {
    let oscillators = &mission.analysis.oscillators;
    let names = columns.iter().map(|(name, _)| text_cell(name));
    let mut text = format!("q,b,frequency_hz,{}\n", Vec::from_iter(names).join(","));
    for (index, case) in oscillators.cases().into_iter().enumerate() {
        for (at, &frequency) in oscillators.frequencies.iter().enumerate() {
            let keys =
                [case.q, case.b, frequency].map(|key| significant(key, BreakpointTable::DIGITS));
            text += &keys.join(",");
            for (_, cell) in columns {
                text.push(',');
                text.extend(cell(index, at).map(|value| significant(value, FIGURE_DIGITS)));
            }
            text.push('\n');
        }
    }
    text.into()
}

pub fn psd_in_g(psd: &BreakpointTable) -> Vec<u8> {
    breakpoints(psd, "psd_g2_hz", G_SQUARED)
}

pub fn psd_in_si(psd: &BreakpointTable) -> Vec<u8> {
    breakpoints(psd, "psd_m2_s3", 1.0)
}

pub fn sweep(amplitude: &BreakpointTable) -> Vec<u8> {
    breakpoints(amplitude, "amplitude_g", STANDARD_GRAVITY)
}

fn breakpoints(table: &BreakpointTable, level: &str, unit: f64) -> Vec<u8> {
    let mut text = format!("frequency_hz,{level}\n");
    for point in table.points() {
        let row = [point.frequency, point.level / unit];
        text += &row
            .map(|value| significant(value, BreakpointTable::DIGITS))
            .join(",");
        text.push('\n');
    }
    text.into()
}

/// A cell that a spreadsheet shows as text and never runs as a formula.
fn text_cell(text: &str) -> String {
    let starts_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    let guard = if starts_formula { "'" } else { "" };
    if text.contains([',', ';', '"', '\t', '\n', '\r']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_print_as_they_were_typed() {
        let psd =
            BreakpointTable::new([(2.0, 0.0412 * G_SQUARED), (9.7, 1e-6 * G_SQUARED)]).unwrap();
        assert_eq!(
            psd_in_g(&psd),
            b"frequency_hz,psd_g2_hz\n2,0.0412\n9.7,1e-6\n"
        );
    }

    #[test]
    fn text_never_starts_a_formula() {
        assert_eq!(text_cell("road_fds"), "road_fds");
        assert_eq!(text_cell("-1+2"), "'-1+2");
        assert_eq!(text_cell("=A(\"b\",1)"), "\"'=A(\"\"b\"\",1)\"");
    }
}
