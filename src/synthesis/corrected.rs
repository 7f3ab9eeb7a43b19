//! One level per grid line, corrected round by round against the full response.
//!
//! This is a deconvolution, and left alone it grows a comb. The controller's limits are therefore
//! held in every round, and lines are lowered more gently than they are raised.

use super::model::{Detail, Goal, Model};
use super::print::{self, FREQUENCY_DIGITS};
use super::shape::Shape;
use super::steering::Sampling;
use super::{Brief, Designed, Effort};
use crate::model::{ShapeLimits, TableFault, round_to};

const DETAIL: Detail<'static> = Detail {
    sampling: Sampling {
        most_lines: 1200,
        bulge: 0.0025,
        corners: &[],
    },
    nodes_per_octave: 96.0,
    most_nodes: 1200.0,
};

pub(super) const DIGITS: usize = 4;

/// The share of its excess by which a line is lowered in a round.
const LOWERING: f64 = 0.15;

/// Designs for briefs that differ only in their duration.
pub struct Corrector {
    limits: ShapeLimits,
    model: Model,
    /// The last shape, by what was wanted. With a single b, one serves every duration.
    known: Option<(Vec<f64>, Shape)>,
}

impl Corrector {
    /// `None` if nothing is asked.
    pub fn new(brief: &Brief<'_>, limits: ShapeLimits) -> Option<Self> {
        Some(Self {
            model: Model::new(brief, DETAIL)?,
            known: None,
            limits,
        })
    }

    pub fn design(&mut self, brief: &Brief<'_>, effort: Effort) -> Result<Designed, TableFault> {
        let kind = brief.table_kind();
        let goal = self.model.goal(&*kind, brief.duration);
        let found = match (&self.known, effort) {
            (Some((wanted, known)), _) if *wanted == goal.wanted => known,
            (_, Effort::Quick) => &shape(&self.model, &goal, self.limits, 30),
            (_, Effort::Full) => {
                let found = shape(&self.model, &goal, self.limits, 300);
                &self.known.insert((goal.wanted, found)).1
            }
        };
        print::covering(found, brief, self.limits, DIGITS)
    }
}

pub(super) fn shape(model: &Model, goal: &Goal<'_>, limits: ShapeLimits, rounds: usize) -> Shape {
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
    for round in 0..rounds {
        let excess = model.least_excess(&model.evaluate(goal, &shape.levels_at(&model.nodes)));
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
