//! A few breakpoints, moved in frequency and level until they waste the least.
//!
//! The cost has many local minima, one for each way of sharing the points among the features of
//! the target. So the search starts from several spreads, and then keeps taking a point from where
//! it does little and putting it where much is wasted. All chance is seeded, and the effort is
//! fixed by the size of the problem, never by a clock.

mod cost;
mod descent;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha12Rng;
use rayon::prelude::*;

use self::cost::Cost;
use self::descent::{Freedom, NARROWEST, Stage, descend};
use super::corrected;
use super::model::Model;
use super::shape::{DECIBEL, Shape};
use crate::model::{Aim, ShapeLimits, round_to};

/// Trials that run side by side in a round.
const TRIALS: u64 = 8;

/// The multiplications per evaluation up to which the search takes all its rounds.
const SMALL_PROBLEM: usize = 300_000;
const MOST_ROUNDS: usize = 14;

const ROUGH: &[Stage] = &[Stage::new(0.08, 25), Stage::new(0.02, 50)];
const FINE: &[Stage] = &[Stage::new(0.005, 120), Stage::new(0.001, 160)];
const TOUCH_UP: &[Stage] = &[Stage::new(0.001, 40)];

/// What fewer points may cost, and what rounder frequencies may cost after that.
const WORTH_A_POINT: f64 = 0.01 * DECIBEL;
const WORTH_A_DIGIT: f64 = 0.01 * DECIBEL;

struct Candidate {
    shape: Shape,
    cost: f64,
}

impl Candidate {
    /// With its true cost, not the softened one.
    fn exact(shape: Shape, cost: &Cost<'_>) -> Self {
        let cost = cost.exact(&shape);
        Self { shape, cost }
    }
}

fn cheapest(all: Vec<Candidate>) -> Option<Candidate> {
    all.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))
}

pub fn shape(model: &Model, limits: ShapeLimits, breakpoints: usize, aim: Aim) -> Shape {
    let cost = Cost::new(model, limits.into(), aim);
    let dense = corrected::shape(model, limits);
    let span = model.nodes[model.nodes.len() - 1] - model.nodes[0];
    let points = breakpoints.min((span / (2.0 * NARROWEST)) as usize).max(2);
    let rounds = (MOST_ROUNDS * SMALL_PROBLEM / model.work()).clamp(2, MOST_ROUNDS);

    let mut best = Candidate {
        shape: dense.clone(),
        cost: f64::INFINITY,
    };
    for round in 0..=rounds as u64 {
        let trial = |trial: u64| {
            let mut random = ChaCha12Rng::seed_from_u64(round * TRIALS + trial);
            let start = match round {
                0 => spread(&dense, points, &mut random),
                _ => move_a_point(&best.shape, &dense, &cost, &mut random),
            };
            descend(&cost, start, ROUGH, Freedom::LevelsAndFrequencies)
        };
        let found = cheapest((0..TRIALS).into_par_iter().map(trial).collect());
        if let Some(found) = found.filter(|found| round == 0 || found.cost < best.cost) {
            best = found;
        }
    }
    let best = polish(&cost, best.shape, Freedom::LevelsAndFrequencies);
    round_frequencies(&cost, &drop_idle_points(&cost, best).shape)
}

fn polish(cost: &Cost<'_>, shape: Shape, freedom: Freedom) -> Candidate {
    let start = Candidate::exact(shape.clone(), cost);
    let end = Candidate::exact(descend(cost, shape, FINE, freedom).shape, cost);
    if end.cost <= start.cost { end } else { start }
}

/// Points on `dense`, each at a random place within its equal share of the band.
fn spread(dense: &Shape, points: usize, random: &mut ChaCha12Rng) -> Shape {
    let (start, end) = dense.ends();
    let step = (end - start) / (points - 1) as f64;
    let inner = (1..points - 1)
        .map(|point| start + step * (point as f64 + random.random_range(-0.45..0.45)));
    dense.through(std::iter::once(start).chain(inner).chain([end]).collect())
}

fn without(shape: &Shape, point: usize) -> Shape {
    let mut shape = shape.clone();
    shape.positions.remove(point);
    shape.levels.remove(point);
    shape
}

/// The inner points, the one that bends the lines least first.
fn by_importance(shape: &Shape) -> Vec<usize> {
    let triangle = |point: usize| {
        (shape.rise(point - 1) * shape.width(point) - shape.rise(point) * shape.width(point - 1))
            .abs()
    };
    let mut points: Vec<usize> = (1..shape.levels.len() - 1).collect();
    points.sort_by(|&a, &b| triangle(a).total_cmp(&triangle(b)));
    points
}

/// Takes out one or two points, the minor ones more often, and puts them where the excess is high.
fn move_a_point(shape: &Shape, dense: &Shape, cost: &Cost<'_>, random: &mut ChaCha12Rng) -> Shape {
    let waste = cost.waste(shape);
    let mut moved = shape.clone();
    let count = random.random_range(1..=2).min(shape.levels.len() - 2);
    for _ in 0..count {
        let order = by_importance(&moved);
        let rank = random.random::<f64>().powi(2) * order.len() as f64;
        moved = without(&moved, order[rank as usize]);
    }
    let (start, end) = shape.ends();
    let mut position = start;
    for placed in 0..count {
        // A second point often goes beside the first: a peak or a notch takes two.
        position = if placed > 0 && random.random_bool(0.5) {
            position + random.random_range(-0.3..0.3)
        } else {
            let mut draw = || waste[random.random_range(0..waste.len())];
            let (first, second) = (draw(), draw());
            (if first.1 > second.1 { first } else { second }).0
        };
        let inside = (position + random.random_range(-0.01..0.01)).clamp(start + 1e-3, end - 1e-3);
        let offset = moved.top() - dense.top();
        let level = (moved.levels_at(&[inside])[0] + dense.levels_at(&[inside])[0] + offset) / 2.0;
        let at = moved.positions.partition_point(|&other| other < inside);
        moved.positions.insert(at, inside);
        moved.levels.insert(at, level);
    }
    moved
}

fn drop_idle_points(cost: &Cost<'_>, mut best: Candidate) -> Candidate {
    let mut lowest = best.cost;
    loop {
        let minor: Vec<usize> = by_importance(&best.shape).into_iter().take(2).collect();
        let dropped = |&point: &usize| {
            let fewer = without(&best.shape, point);
            polish(cost, fewer, Freedom::LevelsAndFrequencies)
        };
        match cheapest(minor.par_iter().map(dropped).collect()) {
            Some(fewer) if fewer.cost <= lowest + WORTH_A_POINT => best = fewer,
            _ => return best,
        }
        lowest = lowest.min(best.cost);
    }
}

/// Three digits for every inner frequency, and two where that costs next to nothing.
fn round_frequencies(cost: &Cost<'_>, shape: &Shape) -> Shape {
    let rounded = |shape: &Shape, point: usize, digits: usize| {
        let mut shape = shape.clone();
        let position = round_to(shape.positions[point].exp(), digits).ln();
        let room =
            (position - shape.positions[point - 1]).min(shape.positions[point + 1] - position);
        shape.positions[point] = position;
        (room > NARROWEST / 4.0).then_some(shape)
    };
    let inner = by_importance(shape);
    let three_digits = inner.iter().fold(shape.clone(), |shape, &point| {
        rounded(&shape, point, 3).unwrap_or(shape)
    });
    let mut best = polish(cost, three_digits, Freedom::Levels);
    let allowed = best.cost + WORTH_A_DIGIT;
    for point in inner {
        if let Some(shape) = rounded(&best.shape, point, 2).filter(|shape| *shape != best.shape) {
            let shape = descend(cost, shape, TOUCH_UP, Freedom::Levels).shape;
            let candidate = Candidate::exact(shape, cost);
            if candidate.cost <= allowed {
                best = candidate;
            }
        }
    }
    best.shape
}
