//! The CSV files.

use super::FIGURE_DIGITS;
use crate::job::TestView;
use crate::life::AxisLife;
use crate::model::{
    BreakpointTable, Hertz, Mission, PerCase, Point, STANDARD_GRAVITY, Seconds, Spectrum,
    round_up_to, significant,
};
use crate::spectra::shock::Shock;
use crate::wording::round_ratio;

/// A heading, and a value or none for each row. A column may end early.
type Column = (String, Vec<Option<f64>>);

/// An empty column where there are no `spectra`.
fn column(name: &str, spectra: Option<&PerCase<Spectrum>>, unit: f64) -> Column {
    let values = spectra.into_iter().flatten().flatten();
    (name.into(), values.map(|own| Some(own / unit)).collect())
}

pub fn life(mission: &Mission, life: &AxisLife) -> Vec<u8> {
    let mut columns = vec![
        column("life_fds", Some(&life.fds), 1.0),
        column("target_fds", Some(&life.target_fds), 1.0),
        column("life_ers_g", life.ers.as_ref(), STANDARD_GRAVITY),
        column("life_srs_g", life.srs.as_ref(), STANDARD_GRAVITY),
    ];
    for (event, own) in mission.events.iter().zip(&life.events) {
        let (name, (fds, ers)) = (
            &event.name,
            own.as_ref().map(|own| (&own.fds, &own.ers)).unzip(),
        );
        columns.push(column(&format!("{name}_fds"), fds, 1.0));
        columns.push(column(&format!("{name}_ers_g"), ers, STANDARD_GRAVITY));
    }
    spectra(mission, &columns)
}

pub fn compliance(view: TestView) -> Vec<u8> {
    let (test, life) = (view.result, view.life);
    let ratios = test.coverage.ratios.iter().flatten();
    let ratios = ratios.map(|&ratio| Some(round_ratio(ratio?, FIGURE_DIGITS)));
    let mut columns = vec![
        column("target_fds", Some(&life.target_fds), 1.0),
        column("test_fds", Some(&test.fds), 1.0),
        ("damage_ratio".into(), ratios.collect()),
        column("test_ers_g", Some(&test.ers), STANDARD_GRAVITY),
        column("life_ers_g", life.ers.as_ref(), STANDARD_GRAVITY),
        column("life_srs_g", life.srs.as_ref(), STANDARD_GRAVITY),
    ];
    if let Some(simulation) = &test.simulation {
        let ratios = simulation.ratios.iter().flatten();
        let ratios = ratios.map(|&ratio| Some(ratio?.value));
        columns.push(("simulated_ratio".into(), ratios.collect()));
    }
    spectra(view.mission, &columns)
}

/// Rows over Q, then b, then frequency.
fn spectra(mission: &Mission, columns: &[Column]) -> Vec<u8> {
    let (grid, mut row) = (&mission.analysis.oscillators, 0);
    let names = columns.iter().map(|(name, _)| text_cell(name));
    let mut text = format!("q,b,frequency_hz,{}\n", Vec::from_iter(names).join(","));
    for case in grid.cases() {
        for &frequency in &grid.frequencies {
            text += &[case.q, case.b, frequency].map(exact).join(",");
            for (_, values) in columns {
                let value = values.get(row).copied().flatten();
                text.push(',');
                text.extend(value.map(|value| significant(value, FIGURE_DIGITS)));
            }
            text.push('\n');
            row += 1;
        }
    }
    text.into()
}

/// `unit` is that of the column named `level`, in SI.
pub fn levels(points: &[Point], level: &str, unit: f64) -> Vec<u8> {
    let mut text = format!("frequency_hz,{level}\n");
    for point in points {
        let [frequency, level] = [point.frequency, point.level / unit].map(exact);
        text += &format!("{frequency},{level}\n");
    }
    text.into()
}

pub fn history(shock: Shock<'_>, rate: Hertz) -> Vec<u8> {
    let rate = round_up_to(rate.0, 1);
    let samples = shock.sampled(
        Seconds(1.0 / rate),
        (shock.length().0 * rate).ceil() as usize + 1,
    );
    let rows = [0.0]
        .into_iter()
        .chain(samples)
        .enumerate()
        .map(|(index, sample)| {
            format!(
                "{},{}\n",
                exact(index as f64 / rate),
                significant(sample / STANDARD_GRAVITY, FIGURE_DIGITS)
            )
        });
    format!("time_s,acceleration_g\n{}", String::from_iter(rows)).into()
}

fn exact(value: f64) -> String {
    significant(value, BreakpointTable::DIGITS)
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
    use crate::model::G_SQUARED;

    #[test]
    fn levels_print_as_they_were_typed() {
        let psd =
            BreakpointTable::new([(2.0, 0.0412 * G_SQUARED), (9.7, 1e-6 * G_SQUARED)]).unwrap();
        assert_eq!(
            levels(psd.points(), "psd_g2_hz", G_SQUARED),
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
