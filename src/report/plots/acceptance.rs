//! What a lab ran.

use super::{frequency_chart, peak_axis, psd_axis, ratio_axis};
use crate::acceptance::survey::Comparison;
use crate::acceptance::{AxisVerdict, Curve as Levels};
use crate::drive::Level;
use crate::model::{BreakpointTable, Units};
use crate::report::chart::{Axis, Chart, Curve, Dash, Mark, Pen, Plot, Series, colour};
use crate::wording;

/// With more lines, only the lowest and the highest of each span are drawn.
const MOST_SPANS: usize = 500;

/// The index of each point that is drawn. `size` is what must keep its extremes.
fn thinned(frequencies: &[f64], size: impl Fn(usize) -> f64) -> Vec<usize> {
    let all = Vec::from_iter(0..frequencies.len());
    let width = frequencies
        .last()
        .map_or(1.0, |last| (last / frequencies[0]).ln())
        / MOST_SPANS as f64;
    let span = |at: usize| ((frequencies[at] / frequencies[0]).ln() / width) as usize;
    let mut kept = Vec::new();
    for own in all.chunk_by(|a, b| span(*a) == span(*b)) {
        let by_size = |a: &&usize, b: &&usize| size(**a).total_cmp(&size(**b));
        kept.extend(
            own.iter()
                .min_by(by_size)
                .into_iter()
                .chain(own.iter().max_by(by_size)),
        );
    }
    kept.sort_unstable();
    kept.dedup();
    kept
}

pub fn levels(own: &Levels) -> Option<Plot> {
    let frequencies = Vec::from_iter(own.points.iter().map(|own| own[0]));
    let kept = thinned(&frequencies, |at| own.points[at][1] / own.points[at][2]);
    let (points, unit) = (
        Vec::from_iter(kept.iter().map(|&at| own.points[at])),
        own.level.g_unit(),
    );
    let floor = 1e-4 * points.iter().map(|own| own[2]).reduce(f64::min)?;
    let column = |at: usize, gain: f64| -> Curve {
        points
            .iter()
            .map(|own| Some(gain * own[at].max(floor) / unit))
            .collect()
    };
    let [low, high] = own.tolerance.map(|gain| column(2, gain));
    let mut extent = [low.clone(), high.clone(), column(1, 1.0)].concat();
    let mut series = Vec::from_iter(
        (own.tolerance != [1.0; 2])
            .then(|| Series::new("Tolerance", colour::BLUE, Mark::Band(low, high, 0.16))),
    );
    for limit in own.abort.into_iter().flatten().map(|gain| column(2, gain)) {
        extent.extend(&limit);
        series.push(Series::new(
            "Abort",
            colour::VERMILION,
            Mark::Line(limit, Pen::new(1.0, Dash::Long)),
        ));
    }
    let pen = Pen {
        dotted: own.is_discrete,
        ..Pen::thin(Dash::Solid)
    };
    series.push(Series::new(
        "Specified",
        colour::BLUE,
        Mark::Line(column(2, 1.0), pen),
    ));
    series.push(Series::new(
        "Run",
        colour::INK,
        Mark::Line(column(1, 1.0), Pen { width: 1.0, ..pen }),
    ));
    let extent = extent.into_iter().flatten();
    let (title, y) = match own.level {
        Level::Psd => ("PSD", psd_axis(Units::G, extent)),
        Level::Amplitude => (
            if own.is_discrete {
                "Tones"
            } else {
                "Swept sine"
            },
            peak_axis("Amplitude", Units::G, extent.map(|own| own * unit)),
        ),
        Level::Srs => (
            "SRS",
            peak_axis("SRS", Units::G, extent.map(|own| own * unit)),
        ),
    };
    (points.len() > 1).then(|| {
        Plot::single(
            title,
            "",
            frequency_chart(points.iter().map(|own| own[0]).collect(), y, series),
        )
    })
}

pub fn damage(axis: &AxisVerdict) -> Plot {
    let grid = &axis.specified.grid;
    let lines = grid.cases().into_iter().zip(&axis.ratios).enumerate();
    let lines = lines.map(|(index, (case, ratios))| {
        Series::nth_line(index, wording::case(case), ratios.clone())
    });
    let series = [Series::new("", colour::INK, Mark::Level(1.0))]
        .into_iter()
        .chain(lines)
        .collect();
    let x = Axis::log("Natural frequency", "Hz", grid.frequencies.iter().copied());
    let y = ratio_axis(axis.ratios.iter().flatten().flatten().copied());
    Plot::single(
        "Damage delivered over the target",
        "",
        Chart::new(x, y, grid.frequencies.clone(), series),
    )
}

pub fn surveys(own: &Comparison) -> Option<Plot> {
    let tables = own
        .surveys
        .each_ref()
        .map(|own| BreakpointTable::new(own.points.iter().map(|&point| point.into())).ok());
    let [Some(before), Some(after)] = tables else {
        return None;
    };
    let all = Vec::from_iter(own.surveys[0].points.iter().map(|own| own[0]));
    let grid = Vec::from_iter(
        thinned(&all, |at| {
            before.level_at(all[at]) + after.level_at(all[at])
        })
        .into_iter()
        .map(|at| all[at]),
    );
    let curves = [before, after].map(|table| -> Curve {
        grid.iter()
            .map(|&at| Some(table.level_at(at)).filter(|own| *own > 0.0))
            .collect()
    });
    let floor = 1e-3
        * curves
            .iter()
            .flatten()
            .flatten()
            .copied()
            .fold(0.0, f64::max);
    let y = Axis::log(
        "Response",
        "",
        curves.iter().flatten().flatten().map(|own| own.max(floor)),
    )
    .padded();
    let lines = ["Before", "After"].into_iter().zip(curves).enumerate();
    let lines = lines
        .map(|(index, (name, curve))| Series::nth_line(index, name, curve))
        .collect();
    Some(Plot::single(
        "Resonance surveys",
        "",
        frequency_chart(grid, y, lines),
    ))
}
