//! What a shape costs once it is lifted to cover, as a smooth function with its gradient.
//!
//! The lift is the worst shortfall of any oscillator, so covering needs no constraint: it is part
//! of the cost. Only the controller's limits are penalties.

use crate::model::Aim;
use crate::synthesis::model::Model;
use crate::synthesis::shape::{Bounds, Shape};

/// Under another aim, the weight of the mean excess: it settles the levels that the aim ignores.
const TIE_BREAK: f64 = 0.03;

pub struct Cost<'a> {
    model: &'a Model,
    bounds: Bounds,
    aim: Aim,
}

/// softness·ln Σ exp(value/softness), which tends to the largest value. Each value is replaced by
/// the derivative of the result by it.
fn soft_max(values: &mut [f64], softness: f64) -> f64 {
    let top = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    for value in values.iter_mut() {
        let below = (*value - top) / softness;
        *value = if below > -30.0 { below.exp() } else { 0.0 };
    }
    let sum: f64 = values.iter().sum();
    values.iter_mut().for_each(|value| *value /= sum);
    top + softness * sum.ln()
}

impl<'a> Cost<'a> {
    pub fn new(model: &'a Model, bounds: Bounds, aim: Aim) -> Self {
        Self { model, bounds, aim }
    }

    /// Without softening, and with the limits held.
    pub fn exact(&self, shape: &Shape) -> f64 {
        let mut shape = shape.clone();
        shape.hold(self.bounds, |level| level);
        self.at_nodes(&shape.levels_at(&self.model.nodes), 1e-9).0
    }

    /// ln f and the excess of each line.
    pub fn waste(&self, shape: &Shape) -> Vec<(f64, f64)> {
        let found = self.model.evaluate(&shape.levels_at(&self.model.nodes));
        let positions = self.model.lines.iter().map(|line| line.ln());
        positions.zip(self.model.least_excess(&found)).collect()
    }

    /// The cost, and its derivative by each position and level of the shape.
    pub fn smooth(&self, shape: &Shape, softness: f64) -> (f64, Shape) {
        let (cost, by_node) = self.at_nodes(&shape.levels_at(&self.model.nodes), softness);
        let zeros = vec![0.0; shape.levels.len()];
        let mut gradient = Shape {
            positions: zeros.clone(),
            levels: zeros,
        };
        for ((segment, along), by_level) in shape.locate(&self.model.nodes).zip(by_node) {
            let slope = shape.rise(segment) / shape.width(segment);
            for (point, share) in [(segment, 1.0 - along), (segment + 1, along)] {
                gradient.levels[point] += by_level * share;
                gradient.positions[point] -= by_level * share * slope;
            }
        }
        // The sharper the cost, the stiffer the bounds.
        let penalty = self.penalty(shape, 0.05 / softness, &mut gradient);
        (cost + penalty, gradient)
    }

    fn at_nodes(&self, levels: &[f64], softness: f64) -> (f64, Vec<f64>) {
        let found = self.model.evaluate(levels);
        let lines = self.model.lines.len();
        let mut shares: Vec<f64> = found.excess.iter().map(|excess| -excess).collect();
        let mut cost = soft_max(&mut shares, softness);
        shares.iter_mut().for_each(|share| *share = -*share);

        let overtest_weight = if self.aim == Aim::Overtest {
            1.0
        } else {
            TIE_BREAK
        };
        let of_grid = || (0..lines).filter(|&line| self.model.is_on_grid[line]);
        let per_line = overtest_weight / of_grid().count() as f64;
        let mut cases = Vec::new();
        for line in of_grid() {
            cases.clear();
            let of_line = found.excess[line..].iter().step_by(lines);
            cases.extend(of_line.map(|excess| -excess));
            cost -= per_line * soft_max(&mut cases, softness);
            for (share, weight) in shares[line..].iter_mut().step_by(lines).zip(&cases) {
                *share += per_line * weight;
            }
        }
        let mut gradient = self.model.gradient(&found, &shares);
        if let Some((motion, by_node)) = self.motion(levels) {
            cost += (1.0 - overtest_weight) * motion;
            for (sum, part) in gradient.iter_mut().zip(by_node) {
                *sum += (1.0 - overtest_weight) * part;
            }
        }
        (cost, gradient)
    }

    /// The logarithm of the squared motion that the aim names, up to a constant, and its gradient.
    fn motion(&self, levels: &[f64]) -> Option<(f64, Vec<f64>)> {
        let order = match self.aim {
            Aim::Overtest => return None,
            Aim::Grms => 0.0,
            Aim::Velocity => -2.0,
            Aim::Displacement => -4.0,
        };
        let (slope, softness) = self.model.kind.motion_law(order);
        let nodes = levels.iter().zip(&self.model.nodes);
        let mut terms = Vec::from_iter(nodes.map(|(level, u)| level + slope * u));
        // The trapezoid rule gives the ends half a weight.
        for end in [0, terms.len() - 1] {
            terms[end] -= softness * std::f64::consts::LN_2;
        }
        Some((soft_max(&mut terms, softness), terms))
    }

    /// The squares of the amounts by which the shape breaks its bounds.
    fn penalty(&self, shape: &Shape, weight: f64, gradient: &mut Shape) -> f64 {
        let mut penalty = 0.0;
        let mut charge = |breach: f64| {
            penalty += weight * breach.max(0.0).powi(2);
            2.0 * weight * breach.max(0.0)
        };
        let points = 0..shape.levels.len();
        for segment in 0..points.end - 1 {
            let push = charge(shape.rise(segment).abs() - self.bounds.slope * shape.width(segment));
            for (point, side) in [(segment, -push), (segment + 1, push)] {
                gradient.levels[point] += side * shape.rise(segment).signum();
                gradient.positions[point] -= side * self.bounds.slope;
            }
        }
        let floor = shape.top() - self.bounds.range;
        for low in points.clone().filter(|&point| shape.levels[point] < floor) {
            for high in points.clone() {
                let push = charge(shape.levels[high] - shape.levels[low] - self.bounds.range);
                gradient.levels[high] += push;
                gradient.levels[low] -= push;
            }
        }
        penalty
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{SpectralMethod, TestKind};
    use crate::synthesis::model::Detail;
    use crate::synthesis::tests::{Life, SWEEP};

    #[test]
    fn the_gradient_matches_small_steps() {
        let life = Life::of_psd(
            &[(5.0, 1.0), (30.0, 4.0), (200.0, 0.1)],
            &[10.0, 25.0],
            &[4.0, 7.5],
        );
        let shape = Shape {
            positions: [5.0, 11.0, 40.0, 200.0].map(f64::ln).into(),
            levels: vec![0.1, 2.0, 1.0, -3.0],
        };
        let settings = [
            (TestKind::Random, SpectralMethod::NarrowBand, Aim::Overtest),
            (TestKind::Random, SpectralMethod::Dirlik, Aim::Velocity),
            (SWEEP, SpectralMethod::NarrowBand, Aim::Displacement),
        ];
        for (kind, counting, aim) in settings {
            let mut brief = life.brief();
            (brief.kind, brief.target.counting) = (kind, counting);
            let model = Model::new(&brief, Detail::Coarse).unwrap();
            let cost = Cost::new(
                &model,
                Bounds {
                    slope: 2.0,
                    range: 4.5,
                },
                aim,
            );
            let (here, gradient) = cost.smooth(&shape, 0.1);
            for point in [1, 2] {
                let (mut higher, mut later) = (shape.clone(), shape.clone());
                higher.levels[point] += 1e-6;
                later.positions[point] += 1e-6;
                for (moved, slope) in [
                    (higher, gradient.levels[point]),
                    (later, gradient.positions[point]),
                ] {
                    let stepped = (cost.smooth(&moved, 0.1).0 - here) / 1e-6;
                    assert!(
                        (stepped - slope).abs() < 1e-3,
                        "{aim:?}: {stepped} against {slope}"
                    );
                }
            }
        }
    }
}
