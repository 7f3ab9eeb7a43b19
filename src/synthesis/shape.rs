//! A table in logarithms, and what a controller allows of it.

use std::f64::consts::{LN_2, LN_10};

use crate::model::ShapeLimits;

/// One decibel in natural logarithms of power.
pub const DECIBEL: f64 = LN_10 / 10.0;

/// Straight lines through two or more points.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// ln f, rising.
    pub positions: Vec<f64>,
    /// ln of the power.
    pub levels: Vec<f64>,
}

/// [`ShapeLimits`] in the terms of a [`Shape`], and a hair inside them.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub slope: f64,
    pub range: f64,
}

impl From<ShapeLimits> for Bounds {
    fn from(limits: ShapeLimits) -> Self {
        let inside = DECIBEL * (1.0 - 1e-6);
        Self {
            slope: limits.max_slope_per_octave.0 * inside / LN_2,
            range: limits.dynamic_range.0 * inside,
        }
    }
}

impl Shape {
    /// For each of the rising `positions`: the segment it lies on, and how far along.
    pub fn locate<'a>(&'a self, positions: &'a [f64]) -> impl Iterator<Item = (usize, f64)> + 'a {
        let mut segment = 0;
        positions.iter().map(move |&position| {
            while segment + 2 < self.positions.len() && position > self.positions[segment + 1] {
                segment += 1;
            }
            let along = (position - self.positions[segment]) / self.width(segment);
            (segment, along.clamp(0.0, 1.0))
        })
    }

    pub fn ends(&self) -> (f64, f64) {
        (self.positions[0], self.positions[self.positions.len() - 1])
    }

    pub fn width(&self, segment: usize) -> f64 {
        self.positions[segment + 1] - self.positions[segment]
    }

    pub fn rise(&self, segment: usize) -> f64 {
        self.levels[segment + 1] - self.levels[segment]
    }

    pub fn slope(&self, segment: usize) -> f64 {
        self.rise(segment) / self.width(segment)
    }

    pub fn levels_at(&self, positions: &[f64]) -> Vec<f64> {
        let level =
            |(segment, along): (usize, f64)| self.levels[segment] + along * self.rise(segment);
        self.locate(positions).map(level).collect()
    }

    /// The same lines, as far as points at `positions` can follow them.
    pub fn through(&self, positions: Vec<f64>) -> Self {
        Self {
            levels: self.levels_at(&positions),
            positions,
        }
    }

    pub fn top(&self) -> f64 {
        self.levels.iter().fold(f64::NEG_INFINITY, |a, b| a.max(*b))
    }

    /// Raises the levels that `bounds` forbid, each to what `allow` makes of the lowest lawful
    /// one. Raising never costs damage.
    pub fn hold(&mut self, bounds: Bounds, allow: impl Fn(f64) -> f64) {
        let floor = self.top() - bounds.range;
        let count = self.levels.len();
        let forward = (0..count).map(|point| (point, point.saturating_sub(1)));
        let backward = (1..count).rev().map(|point| (point - 1, point));
        for (point, neighbour) in forward.chain(backward) {
            let distance = (self.positions[point] - self.positions[neighbour]).abs();
            let lowest = floor.max(self.levels[neighbour] - bounds.slope * distance);
            if self.levels[point] < lowest {
                self.levels[point] = allow(lowest);
            }
        }
    }
}
