//! One recorded signal.

use super::{frequency_chart, psd_axis};
use crate::life::ConditionedSignal;
use crate::model::{Units, duration_unit};
use crate::report::chart::{Axis, Chart, Dash, Mark, Pen, Plot, Series, colour, curve};
use crate::wording::acceleration_symbol;
use crate::wording::acceleration_unit;

/// About one for every two pixels.
const MOST_SPANS: usize = 200;

pub fn trace(conditioned: &ConditionedSignal, units: Units) -> Plot {
    let (time_unit, symbol) = duration_unit(conditioned.duration());
    let length = conditioned.duration().0 / time_unit;
    let merged = conditioned.trace.len().div_ceil(MOST_SPANS).max(1);
    let edge = |side: usize, outer: fn(f64, f64) -> f64| {
        let spans = conditioned.trace.chunks(merged);
        let extremes = spans.map(|span| span.iter().map(|ends| ends[side]).reduce(outer));
        Vec::from_iter(extremes.map(|extreme| Some(extreme? / acceleration_unit(units))))
    };
    let (lowest, highest) = (edge(0, f64::min), edge(1, f64::max));
    let step = length / lowest.len() as f64;
    let grid = (0..lowest.len())
        .map(|span| (span as f64 + 0.5) * step)
        .collect();
    let values = lowest.iter().chain(&highest).flatten().copied();
    let y = Axis::linear("Acceleration", acceleration_symbol(units), values).padded();
    let envelope = Series::new("", colour::BLUE, Mark::Envelope(lowest, highest));
    let x = Axis::linear("Time", symbol, [0.0, length]);
    Plot::single("Trace", "", Chart::new(x, y, grid, vec![envelope]))
}

/// `None` for a signal too short to have one.
pub fn psd(conditioned: &ConditionedSignal, units: Units) -> Option<Plot> {
    let (grid, levels): (Vec<_>, Vec<_>) =
        conditioned.psd.iter().map(|&[f, level]| (f, level)).unzip();
    let levels = curve(&levels, acceleration_unit(units).powi(2));
    let y = psd_axis(units, levels.iter().flatten().copied());
    let line = Series::new("", colour::BLUE, Mark::Line(levels, Pen::thin(Dash::Solid)));
    (grid.len() > 1).then(|| Plot::single("Welch PSD", "", frequency_chart(grid, y, vec![line])))
}
