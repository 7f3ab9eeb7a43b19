//! One mode, fitted by least squares to the magnitude around its peak.
//!
//! The model is |stress / (1 − r² + 2iζr) + neighbours + constant|, where the real constant stands
//! for the modes far away. Taking the magnitude alone serves files without a phase, and those whose
//! phase follows another convention.

use std::ops::Range;

use argmin::core::{CostFunction, Error, Executor};
use argmin::solver::neldermead::NelderMead;
use num_complex::Complex64;

use super::curve::Curve;
use super::response;
use crate::model::{Hertz, Mode};

/// The fit reaches this many half widths to either side, and at least this many lines.
const HALF_WIDTHS: f64 = 5.0;
const FEWEST_LINES: usize = 4;
/// More lines than twice this are averaged in groups.
const POINTS: usize = 40;
/// The most by which a fit may multiply or divide the damping that it starts from.
const DAMPING_RANGE: f64 = 4.0;
/// The most by which it may move the mode, in half widths.
const FARTHEST: f64 = 1.5;

/// `start` refitted to its `own` lines, or `None` if they are too few or the fit strays.
pub fn refine(lines: &Curve, own: Range<usize>, start: Mode, neighbours: &[Mode]) -> Option<Mode> {
    let centre = start.frequency.0;
    let near = lines.around(centre, HALF_WIDTHS * start.damping * centre);
    let middle = lines.around(centre, 0.0).start;
    let least = middle.saturating_sub(FEWEST_LINES)..lines.len().min(middle + FEWEST_LINES);
    let first = near.start.max(own.start).min(least.start);
    let end = near.end.min(own.end).max(least.end);
    let points = lines.averaged(first..end, ((end - first) / POINTS).max(1));
    let points = points.points().map(|(frequency, size)| Point {
        frequency,
        size,
        neighbours: response(neighbours, frequency),
        // Between the weights that suit scatter of one size and scatter in proportion.
        weight: (height(start).abs() * response(&[start], frequency).norm()).recip(),
    });
    let problem = Problem {
        start,
        points: points.collect(),
    };
    // Four unknowns need some points to spare, or they follow the noise.
    if problem.points.len() < 6 {
        return None;
    }
    // The first simplex: the start, and a step of 0.2 in each unknown.
    let corner = |moved: usize| Vec::from_iter((0..4).map(|at| 0.2 * f64::from(at == moved)));
    let solver = NelderMead::new((0..=4).map(corner).collect())
        .with_sd_tolerance(1e-9)
        .ok()?;
    let run = Executor::new(problem, solver).configure(|state| state.max_iters(400));
    let best = run.run().ok()?.state.best_param?;
    let has_strayed = best[0].abs() >= FARTHEST || best[1].abs() >= DAMPING_RANGE.ln();
    (!has_strayed).then(|| moved(start, &best))
}

/// The signed size of the response at resonance.
fn height(mode: Mode) -> f64 {
    mode.stress / (2.0 * mode.damping)
}

/// The first three unknowns: the shift in half widths, and the logarithms of the factors on the
/// damping and on the height. The fourth is the constant as a share of the height.
fn moved(start: Mode, unknowns: &[f64]) -> Mode {
    let shift = unknowns[0].clamp(-FARTHEST, FARTHEST) * start.damping;
    let factor = unknowns[1].exp().clamp(1.0 / DAMPING_RANGE, DAMPING_RANGE);
    let damping = (factor * start.damping).min(0.7);
    Mode {
        frequency: Hertz(start.frequency.0 * shift.exp()),
        damping,
        stress: 2.0 * damping * height(start) * unknowns[2].clamp(-1.5, 1.5).exp(),
    }
}

struct Point {
    frequency: f64,
    size: f64,
    neighbours: Complex64,
    weight: f64,
}

struct Problem {
    start: Mode,
    points: Vec<Point>,
}

impl CostFunction for Problem {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, unknowns: &Vec<f64>) -> Result<f64, Error> {
        let mode = moved(self.start, unknowns);
        let constant = unknowns[3] * height(self.start);
        let squares = self.points.iter().map(|point| {
            let model = response(&[mode], point.frequency) + point.neighbours + constant;
            point.weight * (model.norm_sqr().sqrt() - point.size).powi(2)
        });
        Ok(squares.sum())
    }
}
