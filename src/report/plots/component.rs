//! One component: its response, its stress and its cycles.

use super::frequency_chart;
use crate::component::{Curve as SnCurve, Cycle, Transfer};
use crate::life::{ComponentLife, ComponentLoad};
use crate::model::{Band, BreakpointTable, Mission, Units};
use crate::report::chart::{Axis, Chart, Curve, Mark, Pen, Plot, Series, colour};
use crate::wording::acceleration_unit;

const MEGAPASCAL: f64 = 1e6;

/// The most damaging events that get a line of their own.
const MOST_EVENTS: usize = 4;

/// A log axis over the top `decades` of some curves.
fn top_of(title: &str, unit: &'static str, curves: &[Curve], decades: i32) -> Axis {
    let mut values = Vec::from_iter(curves.iter().flatten().flatten().copied());
    values.retain(|&value| value > 0.0);
    let floor = values.iter().copied().fold(0.0, f64::max) * 10f64.powi(-decades);
    Axis::log(title, unit, values.iter().map(|value| value.max(floor))).padded()
}

/// The frequencies that show the response over the analysis band, widened to hold every mode.
fn shown_frequencies(mission: &Mission, transfer: &Transfer) -> Vec<f64> {
    let Band { mut low, mut high } = mission.analysis.band;
    for mode in transfer.modes() {
        low.0 = low.0.min(mode.frequency.0 / 1.5);
        high.0 = high.0.max(mode.frequency.0 * 1.5);
    }
    transfer.telling_frequencies(Band::new(low.0, high.0))
}

pub fn response(mission: &Mission, transfer: &Transfer) -> Plot {
    let units = mission.output.units;
    let grid = shown_frequencies(mission, transfer);
    let size = |&f: &f64| Some(transfer.at(f).norm() * acceleration_unit(units) / MEGAPASCAL);
    let sizes: Curve = grid.iter().map(size).collect();
    let unit = match units {
        Units::G => "MPa/g",
        _ => "MPa/(m/s²)",
    };
    let y = top_of(
        "Stress per base acceleration",
        unit,
        std::slice::from_ref(&sizes),
        5,
    );
    let line = Series::new("", colour::BLUE, Mark::Line(sizes, Pen::BOLD));
    Plot::single(
        "Frequency response",
        "",
        frequency_chart(grid, y, vec![line]),
    )
}

/// `None` where no load has a PSD.
pub fn stress_psd(
    mission: &Mission,
    transfer: &Transfer,
    life: &ComponentLife,
    method: crate::model::SpectralMethod,
) -> Option<Plot> {
    let events = mission
        .events
        .iter()
        .zip(&life.events)
        .filter_map(|(event, own)| Some((event.name.clone(), own.as_ref()?)));
    let mut loads: Vec<(String, &ComponentLoad)> =
        events.filter(|(_, own)| !own.psd.is_empty()).collect();
    loads.sort_by(|a, b| b.1.damage.by(method).total_cmp(&a.1.damage.by(method)));
    loads.truncate(MOST_EVENTS);
    let tests = mission.tests.iter().zip(&life.tests);
    loads.extend(
        tests.filter_map(|(test, own)| Some((format!("test {}", test.name), own.as_ref()?))),
    );

    let grid = shown_frequencies(mission, transfer);
    let on_grid = |(name, own): (String, &ComponentLoad)| Some((name, psd_curve(&own.psd, &grid)?));
    let (names, curves): (Vec<_>, Vec<_>) = loads.into_iter().filter_map(on_grid).unzip();
    let y = top_of("Stress PSD", "MPa²/Hz", &curves, 6);
    let lines = names.into_iter().zip(curves).enumerate();
    let lines = Vec::from_iter(lines.map(|(at, (name, curve))| Series::nth_line(at, name, curve)));
    let guide = "Nearly all damage comes from the highest peaks.";
    (!lines.is_empty()).then(|| Plot::single("Stress PSD", guide, frequency_chart(grid, y, lines)))
}

/// A stress PSD in MPa²/Hz, unless it is zero all over `grid`.
fn psd_curve(psd: &[[f64; 2]], grid: &[f64]) -> Option<Curve> {
    let table = BreakpointTable::new(psd.iter().map(|&point| point.into())).ok()?;
    let levels = grid.iter().map(|&f| table.level_at(f) / MEGAPASCAL.powi(2));
    let curve = Vec::from_iter(levels.map(|level| (level > 0.0).then_some(level)));
    curve.iter().any(Option::is_some).then_some(curve)
}

/// For each count of `grid`: the amplitude that so many cycles reach.
fn exceedance(cycles: &[Cycle], grid: &[f64]) -> Curve {
    let mut cycles = cycles.to_vec();
    cycles.sort_by(|a, b| b.amplitude.total_cmp(&a.amplitude));
    let (mut falling, mut reached, mut amplitude) = (cycles.iter(), 0.0, 0.0);
    let at = |&count: &f64| {
        while reached < count {
            let next = falling.next()?;
            (reached, amplitude) = (reached + next.count, next.amplitude);
        }
        Some(amplitude / MEGAPASCAL)
    };
    grid.iter().map(at).collect()
}

pub fn cycles(mission: &Mission, curve: SnCurve, life: &ComponentLife) -> Plot {
    let total = |cycles: &[Cycle]| cycles.iter().map(|cycle| cycle.count).sum::<f64>();
    let totals = life.tests.iter().flatten().map(|own| total(&own.cycles));
    let most = totals.fold(total(&life.cycles), f64::max);
    // At least to 10⁷ cycles, where S-N curves have their knee, in 16 steps a decade.
    let decades = most.log10().ceil().clamp(7.0, 20.0) as i32;
    let grid = Vec::from_iter((0..=16 * decades).map(|step| 10f64.powf(f64::from(step) / 16.0)));

    let strength = Vec::from_iter(grid.iter().map(|&n| Some(curve.strength(n) / MEGAPASCAL)));
    let service = exceedance(&life.cycles, &grid);
    let tests = Vec::from_iter(
        life.tests
            .iter()
            .flatten()
            .map(|w| exceedance(&w.cycles, &grid)),
    );
    // The axis holds the S-N curve and the top decade of each histogram.
    let histograms = tests.iter().chain([&service]);
    let tops = histograms.filter_map(|curve| curve.iter().flatten().next().copied());
    let shown = tops
        .flat_map(|top| [top, top / 10.0])
        .chain(strength.iter().flatten().copied());
    let y = Axis::log("Stress amplitude", "MPa", shown).padded();

    let floor = Vec::from_iter(service.iter().map(|top| top.map(|top| top * 1e-6)));
    let service = Mark::Band(floor, service, 0.8);
    let mut series = vec![
        Series::new("service life", colour::MIST, service),
        Series::new("S-N curve", colour::INK, Mark::Line(strength, Pen::BOLD)),
    ];
    let run = mission
        .tests
        .iter()
        .zip(&life.tests)
        .filter(|own| own.1.is_some());
    let lines = run.map(|own| own.0).zip(tests).enumerate();
    series.extend(lines.map(|(index, (test, curve))| {
        Series::nth_line(index, format!("test {}", test.name), curve)
    }));
    let x = Axis::log("Cycles at or above the amplitude", "", grid.iter().copied());
    let guide = "A cumulative histogram of the cycles, after any mean-stress or weld correction. The nearer it comes to the S-N curve, the greater the damage.";
    Plot::single("Cycles and strength", guide, Chart::new(x, y, grid, series))
}
