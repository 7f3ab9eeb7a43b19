//! What a shape costs once it is lifted to cover, as a smooth function with two derivatives.
//!
//! The lift is the worst shortfall of any oscillator, so covering needs no constraint: it is part
//! of the cost. Only the controller's limits are penalties.

use std::f64::consts::LN_2;

use super::nodes::AtNodes;
use super::parameters::{Expansion, Freedom, Parameter};
use crate::model::Aim;
use crate::model::matrix::dot;
use crate::synthesis::model::{Column, Evaluation, Goal, Model, Weight};
use crate::synthesis::shape::{Bounds, DECIBEL, Shape};

/// What a plainer table may cost: one with fewer points, or with one narrow segment less.
pub const WORTH_PLAINNESS: f64 = 0.02 * DECIBEL;

/// A segment under a sixth of an octave is narrow.
pub const PLAIN_WIDTH: f64 = LN_2 / 6.0;

/// The least distance between breakpoints in ln f, so that three digits tell them apart.
pub const NARROWEST: f64 = 0.02;

/// The most that rounding two frequencies to three digits takes from the width between them.
pub const ROUNDING: f64 = 0.0105;

/// Under another aim, the weight of the mean excess: it settles the levels that the aim ignores.
const TIE_BREAK: f64 = 0.03;

/// On the square of each rise. It holds still a level that nothing else depends on.
const CALM: f64 = 1e-5;

#[derive(Clone)]
pub struct Cost<'a> {
    pub model: &'a Model,
    pub goal: Goal<'a>,
    pub bounds: Bounds,
    pub aim: Aim,
}

/// The cost of one shape at one softness.
pub struct Priced {
    pub value: f64,
    /// Of the cost without softness, once the shape has settled there: midway between this shape's,
    /// which is more, and the bound that its weights give.
    pub estimate: f64,
    softness: f64,
    found: Evaluation,
    weights: Vec<Weight>,
    /// The derivative of the aim's motion by each node's level, and its softness.
    motion: Option<(Vec<f64>, f64)>,
}

/// A penalty on a sum of parameters times factors: its value and first two derivatives.
type Penalty<'a> = (&'a [(Parameter, f64)], [f64; 3]);

/// softness·ln Σ exp(value/softness), which tends to the largest value. Each value is replaced by
/// the derivative of the result by it.
fn soft_max(values: &mut [f64], softness: f64) -> f64 {
    let top = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    for value in values.iter_mut() {
        let below = (*value - top) / softness;
        *value = if below > -12.0 { below.exp() } else { 0.0 };
    }
    let sum: f64 = values.iter().sum();
    values.iter_mut().for_each(|value| *value /= sum);
    top + softness * sum.ln()
}

pub fn narrow_segments(shape: &Shape) -> impl Iterator<Item = usize> {
    (0..shape.levels.len() - 1).filter(|&segment| shape.width(segment) < PLAIN_WIDTH)
}

impl Cost<'_> {
    pub fn price(&self, shape: &Shape, softness: f64) -> Priced {
        let (model, levels) = (self.model, AtNodes::new(shape, &self.model.nodes).levels());
        let found = model.evaluate(&self.goal, &levels);
        let mut shares: Vec<f64> = found.excess.iter().map(|excess| -excess).collect();
        let lift = shares.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let soft_lift = soft_max(&mut shares, softness);
        let felt = shares.iter().zip(&found.excess).filter(|own| *own.0 > 0.0);
        let bound: f64 = felt.map(|(share, excess)| -share * excess).sum();
        let mut weights = Vec::from_iter(shares.iter().map(|share| Weight {
            share: -share,
            stiffness: share / softness,
        }));

        let mut rest = self.mean_excess(&found, &mut weights);
        let motion = self.motion(&levels).map(|(value, shares, softness)| {
            rest += (1.0 - TIE_BREAK) * value;
            (shares, softness)
        });
        let mut value = soft_lift + rest;
        self.penalties(shape, softness, |(_, [penalty, ..])| value += penalty);
        Priced {
            value,
            estimate: (lift + bound) / 2.0 + rest,
            softness,
            found,
            weights,
            motion,
        }
    }

    /// As far as the aim counts it. Adds each excess's share in it to the `weights`.
    fn mean_excess(&self, found: &Evaluation, weights: &mut [Weight]) -> f64 {
        let lines = self.model.lines.len();
        let of_grid = || (0..lines).filter(|&line| self.model.is_on_grid[line]);
        let whole = match self.aim {
            Aim::Overtest => 1.0,
            _ => TIE_BREAK,
        };
        let (per_line, mut sum) = (whole / of_grid().count() as f64, 0.0);
        for line in of_grid() {
            let cases = (line..found.excess.len()).step_by(lines);
            let least = cases.min_by(|&a, &b| found.excess[a].total_cmp(&found.excess[b]));
            let least = least.unwrap_or(line);
            sum += per_line * found.excess[least];
            weights[least].share += per_line;
        }
        sum
    }

    /// The logarithm of the squared motion that the aim names, up to a constant, with its gradient
    /// and its softness.
    fn motion(&self, levels: &[f64]) -> Option<(f64, Vec<f64>, f64)> {
        let order = match self.aim {
            Aim::Overtest => return None,
            Aim::Grms => 0.0,
            Aim::Velocity => -2.0,
            Aim::Displacement => -4.0,
        };
        let (slope, softness) = self.goal.law.motion_law(order);
        let nodes = levels.iter().zip(&self.model.nodes);
        let mut terms = Vec::from_iter(nodes.map(|(level, u)| level + slope * u));
        // The trapezoid rule gives the ends half a weight.
        for end in [0, terms.len() - 1] {
            terms[end] -= softness * LN_2;
        }
        Some((soft_max(&mut terms, softness), terms, softness))
    }

    /// The sharper the cost, the stiffer they are.
    fn penalties(&self, shape: &Shape, softness: f64, mut charge: impl FnMut(Penalty<'_>)) {
        use Parameter::{Level, Position};
        let square =
            |weight: f64, size: f64| [size * size, 2.0 * size, 2.0].map(|own| weight * own);
        let (stiff, steepest) = (0.1 / softness, self.bounds.slope);
        let points = 0..shape.levels.len();
        for (start, end) in points.clone().zip(1..points.end) {
            let (rise, width) = (shape.rise(start), shape.width(start));
            charge((
                &[(Level(start), -1.0), (Level(end), 1.0)],
                square(CALM, rise),
            ));
            let breach = rise.abs() - steepest * width;
            if breach > 0.0 {
                let terms = [
                    (Level(start), -rise.signum()),
                    (Level(end), rise.signum()),
                    (Position(start), steepest),
                    (Position(end), -steepest),
                ];
                charge((&terms, square(stiff, breach)));
            }
            let narrowing = &[(Position(start), 1.0), (Position(end), -1.0)];
            if width < NARROWEST {
                charge((narrowing, square(100.0 * stiff, NARROWEST - width)));
            }
            if width < PLAIN_WIDTH + ROUNDING {
                charge((
                    narrowing,
                    step(PLAIN_WIDTH + ROUNDING - width, 2.0 * softness),
                ));
            }
        }
        let floor = shape.top() - self.bounds.range;
        for low in points.clone().filter(|&point| shape.levels[point] < floor) {
            for high in points.clone() {
                let breach = shape.levels[high] - shape.levels[low] - self.bounds.range;
                if breach > 0.0 {
                    charge((
                        &[(Level(low), -1.0), (Level(high), 1.0)],
                        square(stiff, breach),
                    ));
                }
            }
        }
    }

    /// Per node: the derivative of the cost by its level. Per line: its excess once lifted.
    pub fn tension(&self, priced: &Priced) -> (Vec<f64>, Vec<f64>) {
        let mut by_node = self
            .model
            .derivatives(&priced.found, &priced.weights, &[])
            .by_node;
        add_motion(priced, &mut by_node);
        let mut excess = self.model.least_excess(&priced.found);
        let least = excess.iter().copied().fold(f64::INFINITY, f64::min);
        excess.iter_mut().for_each(|own| *own -= least);
        (by_node.iter().map(|own| own[0]).collect(), excess)
    }

    pub fn expand(&self, shape: &Shape, priced: &Priced, freedom: Freedom) -> Expansion {
        use Parameter::{Level, Position};
        let at_nodes = AtNodes::new(shape, &self.model.nodes);
        let columns = freedom.columns(&at_nodes, shape);
        let mut found = self
            .model
            .derivatives(&priced.found, &priced.weights, &columns);
        found.outer.add_outer(-priced.softness, &found.pull);
        add_motion(priced, &mut found.by_node);
        if let Some((shares, softness)) = &priced.motion {
            let factor = (TIE_BREAK - 1.0) / softness;
            found.outer.add_outer(factor, &along(&columns, shares));
        }
        let [first, second] =
            [0, 1].map(|order| Vec::from_iter(found.by_node.iter().map(|own| own[order])));
        for (row, column) in columns.iter().enumerate() {
            for (at, other) in columns[..=row].iter().enumerate() {
                found.outer.add(row, at, overlap([column, other], &second));
            }
        }

        let mut expansion = Expansion::new(along(&columns, &first), found.outer, shape, freedom);
        for start in (0..shape.levels.len() - 1).filter(|_| freedom != Freedom::Levels) {
            let curvature = at_nodes.curvature(start, |node| first[node]);
            for (side, point) in [start, start + 1].into_iter().enumerate() {
                expansion.bend(Level(start), Position(point), -curvature.by_rise[side]);
                expansion.bend(Level(start + 1), Position(point), curvature.by_rise[side]);
                expansion.bend(Position(point), Position(point), curvature.by_each[side]);
            }
            expansion.bend(Position(start), Position(start + 1), curvature.by_both);
        }
        self.penalties(shape, priced.softness, |(terms, [_, first, second])| {
            expansion.add(terms, first, second);
        });
        expansion
    }
}

/// The charge for a narrow segment, which comes in over about `width` of its `narrowing`.
fn step(narrowing: f64, width: f64) -> [f64; 3] {
    let z = narrowing / width;
    let rest = 1.0 / (1.0 + z * z);
    let derivatives = [
        1.0 - rest,
        2.0 * z * rest * rest / width,
        (2.0 - 6.0 * z * z) * rest.powi(3) / width / width,
    ];
    derivatives.map(|own| WORTH_PLAINNESS * own)
}

fn add_motion(priced: &Priced, by_node: &mut [[f64; 2]]) {
    if let Some((shares, softness)) = &priced.motion {
        for ([first, second], share) in by_node.iter_mut().zip(shares) {
            *first += (1.0 - TIE_BREAK) * share;
            *second += (1.0 - TIE_BREAK) * share / softness;
        }
    }
}

/// From derivatives by the nodes' levels to those by the parameters.
fn along(columns: &[Column], by_node: &[f64]) -> Vec<f64> {
    Vec::from_iter(
        columns
            .iter()
            .map(|own| dot(&own.slopes, &by_node[own.first..])),
    )
}

/// Σ weight·slope·slope over the nodes that both reach.
fn overlap(columns: [&Column; 2], weights: &[f64]) -> f64 {
    let first = columns[0].first.max(columns[1].first);
    let [a, b] = columns.map(|own| own.slopes.get(first - own.first..).unwrap_or_default());
    let terms = a.iter().zip(b).zip(&weights[first..]);
    terms.map(|((a, b), weight)| a * b * weight).sum()
}

#[cfg(test)]
mod tests {
    use argmin_math::ArgminDot;

    use super::*;
    use crate::model::SpectralMethod;
    use crate::synthesis::optimized::SEARCH;
    use crate::synthesis::tests::{Life, SWEEP};

    #[test]
    fn the_derivatives_match_small_steps() {
        let life = Life::of_psd(
            &[(5.0, 1.0), (30.0, 4.0), (200.0, 0.1)],
            &[10.0, 25.0],
            &[4.0, 7.5],
        );
        let shape = Shape {
            positions: [5.0, 11.0, 12.0, 40.0, 200.0].map(f64::ln).into(),
            levels: vec![0.1, 2.0, 1.7, 1.0, -3.0],
        };
        // Only with one moment is the second derivative exact.
        let settings = [
            (
                crate::synthesis::Recipe::Random,
                SpectralMethod::NarrowBand,
                Aim::Overtest,
                0.05,
            ),
            (
                crate::synthesis::Recipe::Random,
                SpectralMethod::Dirlik,
                Aim::Velocity,
                0.05,
            ),
            (SWEEP, SpectralMethod::NarrowBand, Aim::Displacement, 1e-3),
        ];
        for (kind, counting, aim, within) in settings {
            let mut brief = life.brief();
            (brief.kind, brief.target.counting) = (kind, counting);
            let (model, kind) = (&Model::new(&brief, SEARCH).unwrap(), brief.table_kind());
            let cost = Cost {
                model,
                goal: model.goal(&*kind, brief.duration),
                bounds: Bounds {
                    slope: 2.0,
                    range: 4.5,
                },
                aim,
            };
            let freedom = Freedom::LevelsAndFrequencies;
            let at = |parameters: &[f64]| {
                let shape = freedom.decode(parameters, &shape);
                let priced = cost.price(&shape, 0.1);
                (priced.value, cost.expand(&shape, &priced, freedom))
            };
            let start = freedom.encode(&shape);
            let (here, expansion) = at(&start);
            for parameter in 0..start.len() {
                let (mut moved, mut unit) = (start.clone(), vec![0.0; start.len()]);
                (moved[parameter], unit[parameter]) = (start[parameter] + 1e-5, 1.0);
                let (there, further) = at(&moved);
                let slope = expansion.gradient[parameter];
                assert!(
                    ((there - here) / 1e-5 - slope).abs() < 1e-3,
                    "{aim:?} {parameter}"
                );
                for (other, second) in expansion.hessian.dot(&unit).iter().enumerate() {
                    let stepped = (further.gradient[other] - expansion.gradient[other]) / 1e-5;
                    let error = (stepped - second).abs() / second.abs().max(1.0);
                    assert!(
                        error < within,
                        "{aim:?} {parameter} {other}: {stepped}, {second}"
                    );
                }
            }
        }
    }
}
