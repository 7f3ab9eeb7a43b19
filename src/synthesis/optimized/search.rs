//! The best shape for 2, 3, 4… points in turn.
//!
//! The cost has a local minimum for each way of sharing the points among the features of the
//! target. So each count gets several starts: a fit to the `corrected` curve, the best shape of one
//! point less with a point put in, and that of one point more with a point taken out. None is
//! random, and none depends on how many points are allowed, so more can only help.

use rayon::prelude::*;

use super::cost::{Cost, NARROWEST, PLAIN_WIDTH, WORTH_PLAINNESS};
use super::descent::{Candidate, descend};
use super::fit::Fit;
use super::parameters::Freedom;
use crate::model::Aim;
use crate::synthesis::shape::{DECIBEL, Shape};

/// The softness of each round of a race.
pub const ROUNDS: [f64; 3] = [0.05, 0.0125, 0.003];

/// A shape drops out of a race once it is so many times the round's softness behind.
const BEHIND: f64 = 0.4;

/// The starts of each kind, and how often a point is taken out and put in again. On the lives of
/// `benches/design.py`, five of each and sixty random starts gain 0.012 dB at most.
const INSERTIONS: usize = 3;
const REMOVALS: usize = 2;
const MOST_EXCHANGES: usize = 3;

/// A shape keeps its place unless another is better by this, so that near ties fall the same way.
const CLEARLY: f64 = 0.002 * DECIBEL;

/// The search ends when so many more points were not worth having.
const PATIENCE: usize = 6;

/// The shapes that are each worth having over the one before, the plainest first. `dense` is the
/// `corrected` curve, and `hints` are further starts. `step` is called for each count of points.
pub fn ladder(
    cost: &Cost<'_>,
    dense: &Shape,
    hints: &[Candidate],
    most_points: usize,
    step: &(dyn Fn(f64) + Sync),
) -> Vec<Candidate> {
    let curve = dense.through(cost.model.nodes.clone());
    let room = room(&curve);
    let mut fit = Fit::new(curve);
    let mut latest = race(cost, vec![fit.with_points(2)], None);
    let mut ladder = vec![latest.clone()];
    for points in 3..=room.min(most_points + 1) {
        let mut starts = insertions(cost, &latest.shape);
        starts.push(fit.with_points(points));
        let hinted = hints.iter().filter(|own| own.shape.levels.len() == points);
        starts.extend(hinted.map(|own| own.shape.clone()));
        let mut more = race(cost, starts, None);
        for _ in 0..MOST_EXCHANGES {
            let fewer = race(cost, removals(&more.shape), Some(&latest));
            if fewer.cost() >= latest.cost() {
                break;
            }
            latest = fewer;
            more = race(cost, insertions(cost, &latest.shape), Some(&more));
        }
        climb(&mut ladder, std::mem::replace(&mut latest, more));
        step(points as f64 / (most_points + 1) as f64);
        let top = &ladder[ladder.len() - 1];
        let is_perfect = cost.aim == Aim::Overtest && top.waste < WORTH_PLAINNESS;
        if is_perfect || top.shape.levels.len() + PATIENCE < points {
            return ladder;
        }
    }
    if room <= most_points {
        climb(&mut ladder, latest);
    }
    ladder
}

/// One shape of about so many points, for a first guess.
pub fn sketch(cost: &Cost<'_>, dense: &Shape, points: usize) -> Shape {
    let curve = dense.through(cost.model.nodes.clone());
    let points = points.min(room(&curve)).min(20);
    race(cost, vec![Fit::new(curve).with_points(points)], None).shape
}

/// The most points that a band holds.
fn room(curve: &Shape) -> usize {
    let (start, end) = curve.ends();
    (((end - start) / (2.0 * NARROWEST)) as usize).clamp(2, curve.levels.len() / 2)
}

fn climb(ladder: &mut Vec<Candidate>, next: Candidate) {
    let top = &ladder[ladder.len() - 1];
    if next.waste < top.waste - WORTH_PLAINNESS && next.cost() < top.cost() {
        ladder.push(next);
    }
}

/// The best that the `starts` settle to, or the `holder`. Those far behind drop out after each round.
fn race(cost: &Cost<'_>, starts: Vec<Shape>, holder: Option<&Candidate>) -> Candidate {
    let mut field = Vec::from_iter(starts.into_iter().map(|shape| Candidate {
        shape,
        waste: f64::INFINITY,
    }));
    for softness in ROUNDS {
        let settle =
            |own: &Candidate| descend(cost, &own.shape, softness, Freedom::LevelsAndFrequencies);
        let settled: Vec<Candidate> = field.par_iter().map(settle).collect();
        let best = settled.iter().chain(holder).map(Candidate::cost);
        let allowed = best.fold(f64::INFINITY, f64::min) + BEHIND * softness;
        field.clear();
        for candidate in settled.into_iter().filter(|own| own.cost() <= allowed) {
            if !field
                .iter()
                .any(|other| are_alike(&other.shape, &candidate.shape))
            {
                field.push(candidate);
            }
        }
    }
    let all = holder.cloned().into_iter().chain(field);
    let winner = all.reduce(|best, next| {
        if next.cost() < best.cost() - CLEARLY {
            next
        } else {
            best
        }
    });
    winner.expect("a race has a start or a holder")
}

fn are_alike(a: &Shape, b: &Shape) -> bool {
    std::iter::zip(&a.positions, &b.positions).all(|(a, b)| (a - b).abs() < 0.03)
}

/// With a point more in each of the segments where one promises most: where the cost pulls hardest
/// on a new corner, times the excess that there is to gain.
fn insertions(cost: &Cost<'_>, shape: &Shape) -> Vec<Shape> {
    let (pulls, excess) = cost.tension(&cost.price(shape, ROUNDS[2]));
    let (nodes, lines) = (&cost.model.nodes, &cost.model.lines);
    let mut places = Vec::new();
    for &[start, end] in shape.positions.array_windows() {
        let inside = nodes.partition_point(|&u| u <= start)..nodes.partition_point(|&u| u < end);
        let [first, last] = [start, end].map(|u| lines.partition_point(|line| line.ln() < u));
        let slack = excess[first..last].iter().sum::<f64>() / (last - first).max(1) as f64;
        let clearance = (PLAIN_WIDTH / 2.0)
            .min((end - start) / 3.0)
            .max(NARROWEST / 2.0);
        let corners = nodes[inside.clone()].iter().copied();
        let corners = corners.filter(|u| (start + clearance..end - clearance).contains(u));
        let promises = corners.map(|corner| {
            let height = |u: f64| ((u - start) / (corner - start)).min((end - u) / (end - corner));
            let pull: f64 = inside.clone().map(|at| pulls[at] * height(nodes[at])).sum();
            (pull.abs() * slack, corner)
        });
        places.extend(promises.max_by(|a, b| a.0.total_cmp(&b.0)));
    }
    places.sort_by(|a, b| b.0.total_cmp(&a.0));
    Vec::from_iter(places.iter().take(INSERTIONS).map(|&(_, corner)| {
        let mut positions = shape.positions.clone();
        positions.insert(positions.partition_point(|&u| u < corner), corner);
        shape.through(positions)
    }))
}

/// Without each of the points that bend the lines least.
fn removals(shape: &Shape) -> Vec<Shape> {
    let minor = by_importance(shape).into_iter().take(REMOVALS);
    Vec::from_iter(minor.map(|point| {
        let mut shape = shape.clone();
        shape.positions.remove(point);
        shape.levels.remove(point);
        shape
    }))
}

/// The inner points, the one that bends the lines least first.
pub fn by_importance(shape: &Shape) -> Vec<usize> {
    let triangle = |point: usize| {
        (shape.slope(point - 1) - shape.slope(point)).abs()
            * shape.width(point - 1)
            * shape.width(point)
    };
    let mut points: Vec<usize> = (1..shape.levels.len() - 1).collect();
    points.sort_by(|&a, &b| triangle(a).total_cmp(&triangle(b)));
    points
}
