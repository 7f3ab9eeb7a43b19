//! From a shape to the nearest minimum of its cost, by argmin's trust-region method.
//!
//! With second derivatives it settles in a dozen steps, and to the bottom. That is what keeps a
//! table steady: a search that stopped short would rank its candidates by chance.

use std::cell::RefCell;

use argmin::core::{
    CostFunction, Error, Executor, Gradient, Hessian, IterState, KV, Problem, Solver,
};
use argmin::solver::trustregion::{TrustRegion, TrustRegionRadius};
use argmin_math::ArgminDot;

use super::cost::{Cost, NARROWEST, Priced, WORTH_PLAINNESS, narrow_segments};
use super::parameters::Freedom;
use crate::model::matrix::{Matrix, dot};
use crate::synthesis::shape::Shape;

/// Of the softness: the radius of the first step, and what a step must gain.
const FIRST_RADIUS: f64 = 10.0;
const LEAST_GAIN: f64 = 3e-3;

const MOST_STEPS: u64 = 80;

#[derive(Clone)]
pub struct Candidate {
    pub shape: Shape,
    /// [`Priced::estimate`].
    pub waste: f64,
}

impl Candidate {
    /// With the charge for its narrow segments.
    pub fn cost(&self) -> f64 {
        self.waste + WORTH_PLAINNESS * narrow_segments(&self.shape).count() as f64
    }
}

/// A soft cost is easy to descend, and a sharp one is near the truth.
pub fn descend(cost: &Cost<'_>, shape: &Shape, softness: f64, freedom: Freedom) -> Candidate {
    let descent = Descent {
        cost,
        start: shape,
        softness,
        freedom,
        latest: RefCell::default(),
        reached: RefCell::default(),
    };
    let step = BoundedStep {
        radius: 0.0,
        least_gain: softness * LEAST_GAIN,
    };
    let solver = TrustRegion::new(step)
        .with_radius((FIRST_RADIUS * softness).min(1.0))
        .and_then(|solver| solver.with_max_radius(2.0))
        .and_then(|solver| solver.with_eta(0.01));
    // It ends in an error once no step gains enough.
    let _ = solver.and_then(|solver| {
        Executor::new(&descent, solver)
            .configure(|state| state.param(freedom.encode(shape)).max_iters(MOST_STEPS))
            .run()
    });
    let reached = descent.reached.into_inner().map(|(reached, _)| reached);
    reached.unwrap_or_else(|| Candidate {
        shape: shape.clone(),
        waste: f64::INFINITY,
    })
}

struct Descent<'a> {
    cost: &'a Cost<'a>,
    start: &'a Shape,
    softness: f64,
    freedom: Freedom,
    /// argmin asks for the cost of a point, and if it goes there, for its gradient and its Hessian.
    latest: RefCell<Option<(Vec<f64>, Priced)>>,
    reached: RefCell<Option<(Candidate, Matrix)>>,
}

impl CostFunction for &Descent<'_> {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, parameters: &Vec<f64>) -> Result<f64, Error> {
        let mut latest = self.latest.borrow_mut();
        if latest.as_ref().is_none_or(|latest| latest.0 != *parameters) {
            let shape = self.freedom.decode(parameters, self.start);
            let is_in_order = shape
                .positions
                .array_windows()
                .all(|[a, b]| b - a > NARROWEST / 8.0);
            let priced = (is_in_order || shape.levels.len() == 2)
                .then(|| self.cost.price(&shape, self.softness));
            let priced = priced.filter(|priced| priced.value.is_finite());
            *latest = priced.map(|priced| (parameters.clone(), priced));
        }
        Ok(latest.as_ref().map_or(1e9, |(_, priced)| priced.value))
    }
}

impl Gradient for &Descent<'_> {
    type Param = Vec<f64>;
    type Gradient = Vec<f64>;

    fn gradient(&self, parameters: &Vec<f64>) -> Result<Vec<f64>, Error> {
        self.cost(parameters)?;
        let latest = self.latest.borrow();
        let (_, priced) = latest.as_ref().ok_or_else(|| Error::msg("out of range"))?;
        let (shape, waste) = (self.freedom.decode(parameters, self.start), priced.estimate);
        let mut expansion = self.cost.expand(&shape, priced, self.freedom);
        // Raising all levels alike costs nothing, and would leave the step open.
        expansion
            .hessian
            .add_outer(0.01, &vec![1.0; shape.levels.len()]);
        self.reached
            .replace(Some((Candidate { shape, waste }, expansion.hessian)));
        Ok(expansion.gradient)
    }
}

impl Hessian for &Descent<'_> {
    type Param = Vec<f64>;
    type Hessian = Matrix;

    fn hessian(&self, _: &Vec<f64>) -> Result<Matrix, Error> {
        let reached = self.reached.borrow();
        let hessian = reached.as_ref().map(|(_, hessian)| hessian.clone());
        hessian.ok_or_else(|| Error::msg("the gradient comes first"))
    }
}

/// The best step within a radius, by Moré and Sorensen (1983). argmin's own solvers of this problem
/// need a definite Hessian or a well-scaled one, and ours is neither.
#[derive(Clone)]
struct BoundedStep {
    radius: f64,
    least_gain: f64,
}

impl BoundedStep {
    /// Newton's step with a shift on the diagonal, which is searched for until the step fits.
    fn find(&self, gradient: &[f64], hessian: &Matrix) -> Option<Vec<f64>> {
        const LEAST_SHIFT: f64 = 1e-7;
        let length = |vector: &[f64]| dot(vector, vector).sqrt();
        let downhill = Vec::from_iter(gradient.iter().map(|slope| -slope));
        let (mut low, mut high) = (LEAST_SHIFT, length(gradient) / self.radius + hessian.norm());
        let (mut shift, mut inside) = (low, None);
        while high > 1.02 * low {
            let mut next = 0.0;
            if let Some(factors) = hessian.cholesky(shift) {
                let step = factors.solve(&downhill);
                let over = length(&step) / self.radius;
                if (over - 1.0).abs() < 0.1 {
                    return Some(step.iter().map(|own| own / over).collect());
                }
                let stiffness = length(&step) / length(&factors.half_solve(&step));
                next = shift + stiffness * stiffness * (over - 1.0);
                match over < 1.0 {
                    true => (high, inside) = (shift, Some(step)),
                    false => low = shift,
                }
            } else {
                low = shift;
            }
            shift = if low < next && next < high {
                next
            } else {
                (low * high).sqrt()
            };
        }
        inside.or_else(|| Some(hessian.cholesky(high)?.solve(&downhill)))
    }
}

impl TrustRegionRadius<f64> for BoundedStep {
    fn set_radius(&mut self, radius: f64) {
        self.radius = radius;
    }
}

type State = IterState<Vec<f64>, Vec<f64>, (), Matrix, (), f64>;

impl<O> Solver<O, State> for BoundedStep {
    fn name(&self) -> &str {
        "Moré-Sorensen"
    }

    fn next_iter(
        &mut self,
        _: &mut Problem<O>,
        mut state: State,
    ) -> Result<(State, Option<KV>), Error> {
        let step =
            state
                .take_gradient()
                .zip(state.take_hessian())
                .and_then(|(gradient, hessian)| {
                    let step = self.find(&gradient, &hessian)?;
                    let gain = -dot(&step, &gradient) - dot(&step, &hessian.dot(&step)) / 2.0;
                    (gain > self.least_gain).then_some(step)
                });
        let step = step.ok_or_else(|| Error::msg("settled"))?;
        Ok((state.param(step).max_iters(1), None))
    }
}
