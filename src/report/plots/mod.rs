//! What each plot shows.

pub mod acceptance;
pub mod comparison;
pub mod component;
pub mod life;
pub mod shock;
pub mod signal;
mod sines;
pub mod test;

use super::chart::{Axis, Chart, Curve, Series};
use crate::model::{BreakpointTable, Case, Mission, Units};
use crate::wording;
use crate::wording::acceleration_symbol;
use crate::wording::acceleration_unit;

/// A chart over the natural frequencies of the analysis.
fn spectrum_chart(mission: &Mission, y: Axis, series: Vec<Series>) -> Chart {
    let grid = mission.analysis.oscillators.frequencies.clone();
    let x = Axis::log("Natural frequency", "Hz", grid.iter().copied());
    Chart::new(x, y, grid, series)
}

fn frequency_chart(grid: Vec<f64>, y: Axis, series: Vec<Series>) -> Chart {
    Chart::new(
        Axis::log("Frequency", "Hz", grid.iter().copied()),
        y,
        grid,
        series,
    )
}

/// A panel for each case, given its index.
fn per_case(mission: &Mission, panel: impl Fn(usize, Case) -> Chart) -> Vec<Chart> {
    let cases = mission.analysis.oscillators.cases().into_iter().enumerate();
    cases
        .map(|(index, case)| panel(index, case).captioned(wording::case(case)))
        .collect()
}

/// A panel for each Q, given the index of its first case: extremes do not depend on b.
fn per_q(mission: &Mission, panel: impl Fn(usize) -> Chart) -> Vec<Chart> {
    let oscillators = &mission.analysis.oscillators;
    let firsts = oscillators
        .cases()
        .into_iter()
        .enumerate()
        .step_by(oscillators.b.len());
    firsts
        .map(|(index, case)| panel(index).captioned(wording::quality(case.q)))
        .collect()
}

fn fds_axis(values: impl IntoIterator<Item = f64>) -> Axis {
    Axis::log("Damage (FDS), relative", "", values).padded()
}

fn ratio_axis(values: impl IntoIterator<Item = f64>) -> Axis {
    Axis::log(
        "Test damage / target",
        "",
        values.into_iter().chain([0.8, 1.25]),
    )
    .padded()
}

/// For values in m/s².
fn peak_axis(title: &str, units: Units, values: impl IntoIterator<Item = f64>) -> Axis {
    let values = values
        .into_iter()
        .map(|value| value / acceleration_unit(units));
    Axis::log(title, acceleration_symbol(units), values).padded()
}

/// For values in the units that people read. It leaves out what lies over 100 dB below the top.
fn psd_axis(units: Units, values: impl IntoIterator<Item = f64>) -> Axis {
    let values = Vec::from_iter(values.into_iter().filter(|&value| value > 0.0));
    let floor = 1e-10 * values.iter().copied().fold(0.0, f64::max);
    let values = values.into_iter().map(|value| value.max(floor));
    Axis::log("PSD", wording::psd_symbol(units), values).padded()
}

/// Several PSD tables as lines, each with the index that picks its pen.
fn psd_tables(units: Units, tables: &[(usize, &str, &BreakpointTable)]) -> Chart {
    let points = tables.iter().flat_map(|(_, _, table)| table.points());
    let mut grid = Vec::from_iter(points.map(|point| point.frequency));
    grid.sort_by(f64::total_cmp);
    grid.dedup();
    let unit = acceleration_unit(units).powi(2);
    let levels = |table: &BreakpointTable| -> Curve {
        let level = |&frequency: &f64| Some(table.level_at(frequency) / unit).filter(|&l| l > 0.0);
        grid.iter().map(level).collect()
    };
    let y = psd_axis(
        units,
        tables
            .iter()
            .flat_map(|(_, _, table)| levels(table))
            .flatten(),
    );
    let lines = tables
        .iter()
        .map(|&(index, name, table)| Series::nth_line(index, name, levels(table)));
    let lines = lines.collect();
    frequency_chart(grid, y, lines)
}
