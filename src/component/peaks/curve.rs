//! The magnitude of a frequency response, and its scatter from line to line.

use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

use crate::component::Sampled;

/// The scatter is judged on this many lines to either side, or more.
const REACH: usize = 32;
/// Fewer lines cannot tell scatter from shape.
const FEWEST_LINES: usize = 16;
/// A smooth curve turns twice for each mode, and noise at two lines in three.
const MOST_TURNS: f64 = 0.25;

#[derive(Clone)]
pub struct Curve {
    pub frequencies: Vec<f64>,
    pub sizes: Vec<f64>,
}

impl Curve {
    pub fn of(table: &Sampled) -> Self {
        Self {
            frequencies: table.frequencies.clone(),
            sizes: table.values.iter().map(|value| value.norm()).collect(),
        }
    }

    pub fn len(&self) -> usize {
        self.sizes.len()
    }

    pub fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        let sizes = self.sizes.iter().copied();
        self.frequencies.iter().copied().zip(sizes)
    }

    /// The lines within `reach` Hz of `centre`.
    pub fn around(&self, centre: f64, reach: f64) -> Range<usize> {
        let below = |edge: f64| self.frequencies.partition_point(|&f| f < edge);
        below(centre - reach)..below(centre + reach)
    }

    /// The means of each `count` of the `lines`.
    pub fn averaged(&self, lines: Range<usize>, count: usize) -> Self {
        let means = |values: &[f64]| {
            let groups = values[lines.clone()].chunks_exact(count);
            Vec::from_iter(groups.map(|group| group.iter().sum::<f64>() / count as f64))
        };
        Self {
            frequencies: means(&self.frequencies),
            sizes: means(&self.sizes),
        }
    }

    /// The standard deviation of the sizes near `line` as a share of them; zero where the curve is
    /// smooth, since the bends of a coarse table are no scatter.
    pub fn scatter_near(&self, line: usize, reach: usize) -> f64 {
        let reach = reach.max(REACH);
        let sizes = &self.sizes[line.saturating_sub(reach)..self.len().min(line + reach)];
        let turns = sizes
            .array_windows()
            .filter(|[a, b, c]| (b - a) * (c - b) < 0.0);
        if sizes.len() < FEWEST_LINES || turns.count() as f64 <= MOST_TURNS * sizes.len() as f64 {
            return 0.0;
        }
        // Second differences have six times the variance. They skip a line, as neighbours are tied.
        let bends = sizes
            .array_windows()
            .map(|[a, _, b, _, c]| 3.0 * (a - 2.0 * b + c).abs() / (a + b + c))
            .filter(|bend| bend.is_finite());
        // The mean size of a normal variable is √(2/π) of its deviation.
        bends.sum::<f64>() / (sizes.len() - 4) as f64 * (FRAC_PI_2 / 6.0).sqrt()
    }
}
