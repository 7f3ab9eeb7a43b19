//! From the shape that a search found to one with frequencies fit to print.

use super::cost::{Cost, NARROWEST, PLAIN_WIDTH, ROUNDING, narrow_segments};
use super::descent::{Candidate, descend};
use super::parameters::Freedom;
use super::search::{ROUNDS, by_importance};
use crate::model::round_to;
use crate::synthesis::shape::{DECIBEL, Shape};

/// The softness at which a table is printed. It costs about as much in excess.
const SHARPEST: f64 = 0.0008;

/// What all the rounder frequencies together may cost.
const WORTH_A_DIGIT: f64 = 0.004 * DECIBEL;

/// What a rounder frequency costs before the levels have followed, if they cannot make up for it.
const HOPELESS: f64 = 0.1 * DECIBEL;

pub fn settle(cost: &Cost<'_>, shape: &Shape, freedom: Freedom) -> Candidate {
    descend(
        cost,
        &descend(cost, shape, ROUNDS[2], freedom).shape,
        SHARPEST,
        freedom,
    )
}

pub fn frequencies(cost: &Cost<'_>, shape: &Shape) -> Shape {
    let mut best = settle(cost, shape, Freedom::LevelsAndFrequencies);
    // A descent never leaves a narrow segment for a wide one, nor weighs what it saves.
    for segment in Vec::from_iter(narrow_segments(&best.shape)) {
        if let Some(wider) = widened(&best.shape, segment) {
            let wider = descend(cost, &wider, SHARPEST, Freedom::LevelsAndFrequencies);
            if wider.cost() < best.cost() {
                best = wider;
            }
        }
    }
    let inner = by_importance(&best.shape);
    let mut shape = best.shape;
    for &point in &inner {
        shape = rounded(&shape, point, 3).unwrap_or(shape);
    }
    let mut best = descend(cost, &shape, ROUNDS[2], Freedom::Levels);
    let allowed = best.cost() + WORTH_A_DIGIT;
    for point in inner {
        let has_hope = |shape: &Shape| {
            *shape != best.shape && cost.price(shape, ROUNDS[2]).estimate < allowed + HOPELESS
        };
        if let Some(shape) = rounded(&best.shape, point, 2).filter(has_hope) {
            let rounder = descend(cost, &shape, ROUNDS[2], Freedom::Levels);
            if rounder.cost() <= allowed {
                best = rounder;
            }
        }
    }
    best.shape
}

/// With a narrow segment made wide, and no other made narrower than it may be. `None` if the band
/// has no room for that.
fn widened(shape: &Shape, segment: usize) -> Option<Shape> {
    let least = |own: usize| match own == segment {
        true => PLAIN_WIDTH + ROUNDING,
        false => shape.width(own).min(PLAIN_WIDTH + ROUNDING),
    };
    let (mut positions, last) = (shape.positions.clone(), shape.positions.len() - 1);
    if segment > 0 {
        positions[segment] -= (least(segment) - shape.width(segment)) / 2.0;
    }
    for point in (1..segment).rev() {
        positions[point] = positions[point].min(positions[point + 1] - least(point));
    }
    for point in 1..last {
        positions[point] = positions[point].max(positions[point - 1] + least(point - 1));
    }
    for point in (1..last).rev() {
        positions[point] = positions[point].min(positions[point + 1] - least(point));
    }
    let levels = shape.levels.clone();
    (positions[1] - positions[0] > least(0) - 1e-9).then_some(Shape { positions, levels })
}

fn rounded(shape: &Shape, point: usize, digits: usize) -> Option<Shape> {
    let mut shape = shape.clone();
    shape.positions[point] = round_to(shape.positions[point].exp(), digits).ln();
    (shape.width(point - 1).min(shape.width(point)) > NARROWEST / 4.0).then_some(shape)
}
