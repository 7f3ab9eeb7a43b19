//! One component: its response, its stress and its cycles.

use super::frequency_chart;
use crate::component::{Curve as SnCurve, Cycle, Transfer};
use crate::model::{Band, BreakpointTable, Mission, Units};
use crate::outcome::{ComponentLife, LoadWear};
use crate::report::chart::{Axis, Chart, Curve, Mark, Pen, Plot, Series, colour};
use crate::view::acceleration_unit;

const MEGAPASCAL: f64 = 1e6;

/// The most damaging events that get a line of their own.
const MOST_EVENTS: usize = 4;

fn plot(title: &str, guide: &str, chart: Chart) -> Plot {
    Plot {
        title: title.into(),
        guide: guide.into(),
        panels: vec![chart],
    }
}

/// A log axis over the top `decades` of some curves.
fn top_of(title: &str, unit: &'static str, curves: &[&Curve], decades: i32) -> Axis {
    let values = || {
        curves
            .iter()
            .copied()
            .flatten()
            .flatten()
            .copied()
            .filter(|value| *value > 0.0)
    };
    let floor = values().fold(0.0, f64::max) * 10f64.powi(-decades);
    Axis::log(title, unit, values().map(|value| value.max(floor))).padded()
}

/// The analysis band, widened to show every mode.
fn shown_band(mission: &Mission, transfer: &Transfer) -> Band {
    let widen = |band: Band, mode: &crate::model::Mode| {
        Band::new(
            band.low.0.min(mode.frequency.0 / 1.5),
            band.high.0.max(mode.frequency.0 * 1.5),
        )
    };
    transfer.modes().iter().fold(mission.analysis.band, widen)
}

pub fn response(mission: &Mission, transfer: &Transfer) -> Plot {
    let units = mission.output.units;
    let grid = transfer.telling_frequencies(shown_band(mission, transfer));
    let sizes: Curve = grid
        .iter()
        .map(|&f| Some(transfer.at(f).norm() * acceleration_unit(units) / MEGAPASCAL))
        .collect();
    let y = top_of(
        "Stress per base acceleration",
        if units == Units::G {
            "MPa/g"
        } else {
            "MPa/(m/s²)"
        },
        &[&sizes],
        5,
    );
    let line = Series::new("", colour::BLUE, Mark::Line(sizes, Pen::BOLD));
    plot(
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
        .filter_map(|(event, wear)| Some((event.name.clone(), wear.as_ref()?)));
    let mut loads: Vec<(String, &LoadWear)> =
        events.filter(|(_, wear)| !wear.psd.is_empty()).collect();
    loads.sort_by(|a, b| b.1.damage.by(method).total_cmp(&a.1.damage.by(method)));
    loads.truncate(MOST_EVENTS);
    loads.extend(
        mission
            .tests
            .iter()
            .zip(&life.tests)
            .map(|(test, wear)| (format!("test {}", test.name), wear)),
    );

    let grid = transfer.telling_frequencies(shown_band(mission, transfer));
    let on_grid = |(name, wear): (String, &LoadWear)| {
        let table = BreakpointTable::new(
            wear.psd
                .iter()
                .map(|&[frequency, level]| (frequency, level)),
        )
        .ok()?;
        let levels: Curve = grid
            .iter()
            .map(|&f| Some(table.level_at(f) / MEGAPASCAL.powi(2)).filter(|level| *level > 0.0))
            .collect();
        levels.iter().any(Option::is_some).then_some((name, levels))
    };
    let curves: Vec<(String, Curve)> = loads.into_iter().filter_map(on_grid).collect();
    let y = top_of(
        "Stress PSD",
        "MPa²/Hz",
        &Vec::from_iter(curves.iter().map(|(_, curve)| curve)),
        6,
    );
    let lines: Vec<Series> = curves
        .into_iter()
        .enumerate()
        .map(|(index, (name, curve))| Series::nth_line(index, name, curve))
        .collect();
    (!lines.is_empty()).then(|| {
        plot(
            "Stress PSD",
            "Nearly all damage comes from the highest peaks.",
            frequency_chart(grid, y, lines),
        )
    })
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
    let most = life
        .tests
        .iter()
        .map(|wear| total(&wear.cycles))
        .fold(total(&life.cycles), f64::max);
    let decades = most.log10().ceil().clamp(7.0, 20.0) as i32;
    let grid: Vec<f64> = (0..=16 * decades)
        .map(|step| 10f64.powf(f64::from(step) / 16.0))
        .collect();

    let strength: Curve = grid
        .iter()
        .map(|&count| Some(curve.strength(count) / MEGAPASCAL))
        .collect();
    let service = exceedance(&life.cycles, &grid);
    let tests: Vec<Curve> = life
        .tests
        .iter()
        .map(|wear| exceedance(&wear.cycles, &grid))
        .collect();
    let tops = tests
        .iter()
        .chain([&service])
        .filter_map(|curve| curve.iter().flatten().next().copied());
    let shown = tops
        .flat_map(|top| [top, top / 10.0])
        .chain(strength.iter().flatten().copied());
    let y = Axis::log("Stress amplitude", "MPa", shown).padded();

    let floor: Curve = service
        .iter()
        .map(|top| top.map(|top| top * 1e-6))
        .collect();
    let mut series = vec![
        Series::new(
            "service life",
            colour::MIST,
            Mark::Band(floor, service, 0.8),
        ),
        Series::new("S-N curve", colour::INK, Mark::Line(strength, Pen::BOLD)),
    ];
    let lines = mission.tests.iter().zip(tests).enumerate();
    series.extend(lines.map(|(index, (test, curve))| {
        Series::nth_line(index, format!("test {}", test.name), curve)
    }));
    let x = Axis::log("Cycles at or above the amplitude", "", grid.iter().copied());
    let guide = "A cumulative histogram of the cycles, after any mean-stress or weld correction. The nearer it comes to the S-N curve, the greater the damage.";
    plot("Cycles and strength", guide, Chart::new(x, y, grid, series))
}
