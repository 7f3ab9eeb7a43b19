//! From a shape to the nearest minimum of its cost, by argmin's L-BFGS.

use std::cell::RefCell;

use argmin::core::{CostFunction, Error, Executor, Gradient};
use argmin::solver::linesearch::MoreThuenteLineSearch;
use argmin::solver::quasinewton::LBFGS;

use super::Candidate;
use super::cost::Cost;
use crate::synthesis::shape::Shape;

/// The least distance between breakpoints in ln f, so that three digits tell them apart.
pub const NARROWEST: f64 = 0.02;

/// One descent. A soft cost is easy to descend, and a sharp one is near the truth.
pub struct Stage {
    softness: f64,
    /// The most evaluations of the cost.
    steps: usize,
}

impl Stage {
    pub const fn new(softness: f64, steps: usize) -> Self {
        Self { softness, steps }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Freedom {
    Levels,
    LevelsAndFrequencies,
}

pub fn descend(cost: &Cost<'_>, shape: Shape, stages: &[Stage], freedom: Freedom) -> Candidate {
    let mut best = Candidate {
        shape,
        cost: f64::INFINITY,
    };
    for stage in stages {
        let problem = Problem {
            cost,
            start: &best.shape,
            stage,
            freedom,
            log: RefCell::default(),
        };
        let solver = LBFGS::new(MoreThuenteLineSearch::new(), 12);
        let start = problem.encode();
        // It ends in an error when the steps run out or a line search fails on a kink. Either
        // way the best point so far is in the log.
        let _ = Executor::new(&problem, solver)
            .configure(|state| state.param(start))
            .run();
        if let Some(found) = problem.log.into_inner().best {
            best = found;
        }
    }
    best
}

/// The parameters are the levels and then, if frequencies move, the logarithms of the segments'
/// shares of the band. Whatever their values, the points stay in order and inside the band.
struct Problem<'a> {
    cost: &'a Cost<'a>,
    start: &'a Shape,
    stage: &'a Stage,
    freedom: Freedom,
    log: RefCell<Evaluations>,
}

#[derive(Default)]
struct Evaluations {
    steps: usize,
    /// argmin asks for the cost and the gradient of a point separately.
    last: Option<(Vec<f64>, f64, Vec<f64>)>,
    best: Option<Candidate>,
}

impl Problem<'_> {
    fn segments(&self) -> std::ops::Range<usize> {
        match self.freedom {
            Freedom::Levels => 0..0,
            Freedom::LevelsAndFrequencies if self.start.levels.len() == 2 => 0..0,
            Freedom::LevelsAndFrequencies => 0..self.start.levels.len() - 1,
        }
    }

    fn encode(&self) -> Vec<f64> {
        let spare = self.segments().map(|own| self.start.width(own) - NARROWEST);
        let shares = spare.map(|width| width.max(NARROWEST / 4.0).ln());
        self.start.levels.iter().copied().chain(shares).collect()
    }

    /// The shape, and the part of each segment's width that is above the narrowest.
    fn decode(&self, parameters: &[f64]) -> (Shape, Vec<f64>) {
        let (levels, shares) = parameters.split_at(self.start.levels.len());
        let mut positions = self.start.positions.clone();
        let spare = positions[positions.len() - 1] - positions[0] - NARROWEST * shares.len() as f64;
        let total: f64 = shares.iter().map(|share| share.exp()).sum();
        let widths = Vec::from_iter(shares.iter().map(|share| spare * share.exp() / total));
        for point in 1..widths.len() {
            positions[point] = positions[point - 1] + NARROWEST + widths[point - 1];
        }
        let levels = levels.to_vec();
        (Shape { positions, levels }, widths)
    }

    fn evaluate(&self, parameters: &[f64]) -> Result<(f64, Vec<f64>), Error> {
        let mut log = self.log.borrow_mut();
        if let Some((_, cost, gradient)) = log.last.as_ref().filter(|last| last.0 == parameters) {
            return Ok((*cost, gradient.clone()));
        }
        log.steps += 1;
        if log.steps > self.stage.steps {
            return Err(Error::msg("out of steps"));
        }
        let (shape, widths) = self.decode(parameters);
        let (cost, by_shape) = self.cost.smooth(&shape, self.stage.softness);
        if !cost.is_finite() {
            return Err(Error::msg("out of range"));
        }
        // Widening a segment moves every inner point after it, and narrows the others alike.
        let by_position = &by_shape.positions[..widths.len()];
        let by_width = self
            .segments()
            .map(|own| by_position[own + 1..].iter().sum::<f64>());
        let segments = Vec::from_iter(by_width.zip(widths.iter().copied()));
        let weighted: f64 = segments.iter().map(|(slope, width)| slope * width).sum();
        let mean = weighted / widths.iter().sum::<f64>();
        let by_share = segments.iter().map(|(slope, width)| width * (slope - mean));
        let gradient: Vec<f64> = by_shape.levels.iter().copied().chain(by_share).collect();

        if log.best.as_ref().is_none_or(|best| cost < best.cost) {
            log.best = Some(Candidate { shape, cost });
        }
        log.last = Some((parameters.to_vec(), cost, gradient.clone()));
        Ok((cost, gradient))
    }
}

impl CostFunction for &Problem<'_> {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, parameters: &Vec<f64>) -> Result<f64, Error> {
        Ok(self.evaluate(parameters)?.0)
    }
}

impl Gradient for &Problem<'_> {
    type Param = Vec<f64>;
    type Gradient = Vec<f64>;

    fn gradient(&self, parameters: &Vec<f64>) -> Result<Vec<f64>, Error> {
        Ok(self.evaluate(parameters)?.1)
    }
}
