//! A shock's spectrum beside its time history.

use super::peak_axis;
use crate::drive::{PULSE_TOLERANCE, SRS_TOLERANCE, ShockShape};
use crate::job::{EventView, TestView};
use crate::life::Trace;
use crate::model::{Decibels, Mission, Units};
use crate::report::chart::{Axis, Chart, Curve, Dash, Mark, Pen, Plot, Series, colour, curve};
use crate::spectra::shock::compensation;
use crate::wording::drive::Vocabulary;
use crate::wording::{self, acceleration_symbol, acceleration_unit};

/// `None` for any other event. A measured shock has its trace among the signals.
pub fn of_event(mission: &Mission, event: &EventView) -> Option<Plot> {
    let (grid, units) = (&mission.analysis.oscillators, mission.output.units);
    let srs = event.life.srs.as_ref().filter(|_| event.life.is_shock())?;
    let each = grid
        .q
        .iter()
        .zip(srs.iter().step_by(grid.b.len()))
        .enumerate();
    let lines = each.map(|(index, (q, peaks))| {
        Series::nth_line(
            index,
            wording::quality(*q),
            curve(peaks, acceleration_unit(units)),
        )
    });
    let y = peak_axis("SRS", units, srs.iter().flatten().copied());
    let title = format!("Shock {}", event.name);
    let mut plot = Plot::single(
        &title,
        "",
        super::spectrum_chart(mission, y, lines.collect()),
    );
    plot.panels.extend(
        event
            .life
            .trace
            .iter()
            .map(|own| history(own, units, "", None)),
    );
    Some(plot)
}

/// `None` for a vibration test.
pub fn of_test(view: TestView) -> Option<Plot> {
    let (drive, verdict) = view.result.drive.shock().zip(view.result.shock.as_ref())?;
    let (units, case) = (view.mission.output.units, verdict.target.table_case());
    let (unit, grid) = (
        acceleration_unit(units),
        &verdict.target.oscillators.frequencies,
    );
    let [target, nominal, real] = [
        &verdict.target.peaks,
        &verdict.nominal.peaks,
        &verdict.real.peaks,
    ]
    .map(|own| &own[case]);
    let shifted = |level: Decibels| curve(nominal, unit / level.level_ratio().sqrt());
    let (mut series, mut extent) = (Vec::new(), [&target[..], nominal, real].concat());
    if drive.pulse().is_none() {
        let [low, high] = SRS_TOLERANCE.most.map(shifted);
        series.push(Series::new(
            "Tolerance",
            colour::BLUE,
            Mark::Band(low, high, 0.14),
        ));
        for limit in SRS_TOLERANCE.everywhere.map(shifted) {
            extent.extend(limit.iter().flatten().map(|own| own * unit));
            series.push(Series::new(
                "Outer limit",
                colour::VERMILION,
                Mark::Line(limit, Pen::new(1.0, Dash::Long)),
            ));
        }
    }
    series.extend([
        Series::new(
            "Events",
            colour::INK,
            Mark::Line(curve(target, unit), Pen::thin(Dash::Long)),
        ),
        Series::new(
            "Test",
            colour::BLUE,
            Mark::Line(curve(nominal, unit), Pen::BOLD),
        ),
        Series::new(
            "Drive on a shaker",
            colour::GREEN,
            Mark::Line(curve(real, unit), Pen::thin(Dash::Solid)),
        ),
    ]);
    let x = Axis::log("Natural frequency", "Hz", grid.iter().copied());
    let spectrum = Chart::new(x, peak_axis("SRS", units, extent), grid.clone(), series);

    let limits = match drive.shape {
        ShockShape::Pulse {
            pulse,
            compensation: share,
            ..
        } => {
            let start = compensation(pulse, share)[0].0;
            Some((
                start..start + pulse.width.0,
                PULSE_TOLERANCE.shape * pulse.peak.0,
            ))
        }
        ShockShape::Srs(_) => None,
    };
    Some(Plot {
        title: Vocabulary::of(&view.result.drive).plot_title.into(),
        guide: "The test's SRS must lie on or above that of its events, which holds any factor on stress.".into(),
        panels: vec![spectrum.captioned(wording::quality(drive.q())), history(&Trace::of(drive.real()), units, "Drive on a shaker", limits)],
    })
}

/// `limits` are the seconds of a pulse, and by how much it may be off.
pub fn history(
    trace: &Trace,
    units: Units,
    name: &str,
    limits: Option<(std::ops::Range<f64>, f64)>,
) -> Chart {
    let (unit, end) = (
        acceleration_unit(units),
        trace.0.last().map_or(0.0, |own| own[0]),
    );
    let (scale, symbol) = if end < 2.0 { (1e3, "ms") } else { (1.0, "s") };
    let grid = Vec::from_iter(trace.0.iter().map(|own| own[0] * scale));
    let mut extent = Vec::from_iter(trace.0.iter().map(|own| own[1] / unit));
    let mut series = vec![Series::new(
        name,
        colour::GREEN,
        Mark::Line(
            extent.iter().copied().map(Some).collect(),
            Pen::thin(Dash::Solid),
        ),
    )];
    if let Some((pulse, allowed)) = limits {
        let [low, high] = [-allowed, allowed].map(|shift| -> Curve {
            trace
                .0
                .iter()
                .map(|[time, own]| pulse.contains(time).then_some((own + shift) / unit))
                .collect()
        });
        extent.extend(high.iter().chain(&low).flatten());
        series.insert(
            0,
            Series::new("Tolerance", colour::BLUE, Mark::Band(low, high, 0.14)),
        );
    }
    let y = Axis::linear("Acceleration", acceleration_symbol(units), extent).padded();
    Chart::new(
        Axis::linear("Time", symbol, grid.iter().copied()),
        y,
        grid,
        series,
    )
}
