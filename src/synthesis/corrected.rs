//! One level per grid line, corrected round by round against the full response.
//!
//! This is a deconvolution, and left alone it grows a comb. The controller's limits are therefore
//! held in every round, and lines are lowered more gently than they are raised.

use super::model::Model;
use super::print::FREQUENCY_DIGITS;
use super::shape::Shape;
use crate::model::{ShapeLimits, round_to};

const ROUNDS: usize = 300;

/// The share of its excess by which a line is lowered in a round.
const LOWERING: f64 = 0.15;

pub fn shape(model: &Model, limits: ShapeLimits) -> Shape {
    let grid = Vec::from_iter((0..model.lines.len()).filter(|&line| model.is_on_grid[line]));
    let line_positions: Vec<f64> = grid.iter().map(|&line| model.lines[line].ln()).collect();
    let (start, end) = (model.nodes[0], model.nodes[model.nodes.len() - 1]);
    let inner = grid
        .iter()
        .map(|&line| round_to(model.lines[line], FREQUENCY_DIGITS).ln());
    let inner = inner.filter(|&position| position > start + 1e-4 && position < end - 1e-4);
    let mut positions: Vec<f64> = std::iter::once(start).chain(inner).chain([end]).collect();
    positions.dedup();
    // A band edge between grid lines, or beyond the loaded ones, follows its nearest line.
    let last = line_positions.len() - 1;
    let line_of = |position: &f64| {
        line_positions
            .partition_point(|line| *line < position - 1e-5)
            .min(last)
    };
    let ruling_lines: Vec<usize> = positions.iter().map(line_of).collect();

    let mut shape = Shape {
        levels: vec![0.0; positions.len()],
        positions,
    };
    let mut best = (f64::INFINITY, shape.clone());
    for round in 0..ROUNDS {
        let excess = model.least_excess(&model.evaluate(&shape.levels_at(&model.nodes)));
        let least = excess.iter().copied().fold(f64::INFINITY, f64::min);
        let once_lifted =
            grid.iter().map(|&line| excess[line]).sum::<f64>() / grid.len() as f64 - least;
        if once_lifted < best.0 {
            best = (once_lifted, shape.clone());
        }
        for (level, &line) in shape.levels.iter_mut().zip(&ruling_lines) {
            // A level answers for all that lies between the grid lines on either side of it.
            let from = line.checked_sub(1).map_or(0, |before| grid[before] + 1);
            let to = grid.get(line + 1).map_or(excess.len(), |&after| after);
            let own = excess[from..to]
                .iter()
                .copied()
                .fold(f64::INFINITY, f64::min);
            // The first round goes from white to what the textbook method would give.
            let share = if round == 0 || own < 0.0 {
                1.0
            } else {
                LOWERING
            };
            *level -= share * own;
        }
        shape.hold(limits.into(), |level| level);
    }
    best.1
}
