//! Straight lines through ever more points of a curve, each time the best, by dynamic programming.
//!
//! A segment is charged the area between the curve and itself, once it is lifted clear of the curve.

use super::cost::{NARROWEST, PLAIN_WIDTH, WORTH_PLAINNESS};
use crate::synthesis::shape::Shape;

pub struct Fit {
    curve: Shape,
    /// Per last point of a segment, then first.
    misfits: Vec<Vec<f64>>,
    /// Per number of segments so far, then last point: the least sum, and the point before.
    best: Vec<Vec<(f64, usize)>>,
}

impl Fit {
    /// The points of the `curve` are evenly spaced.
    pub fn new(curve: Shape) -> Self {
        let (levels, step) = (&curve.levels, curve.width(0));
        let segment = |first: usize, last: usize| {
            let (steps, width) = ((last - first) as f64, (last - first) as f64 * step);
            let rise = (levels[last] - levels[first]) / steps;
            let (mut line, mut sum, mut under) = (levels[first], 0.0, 0.0);
            for level in &levels[first..last] {
                let over = line - level;
                (line, sum) = (line + rise, sum + over);
                under = if -over > under { -over } else { under };
            }
            let charge = match width {
                ..NARROWEST => 1e3,
                ..PLAIN_WIDTH => WORTH_PLAINNESS,
                _ => 0.0,
            };
            charge + (sum + under * steps) / levels.len() as f64
        };
        let misfits =
            (0..levels.len()).map(|last| (0..last).map(|first| segment(first, last)).collect());
        let none = (0..levels.len()).map(|last| (if last == 0 { 0.0 } else { f64::INFINITY }, 0));
        Self {
            misfits: misfits.collect(),
            best: vec![none.collect()],
            curve,
        }
    }

    /// No more `points` than the curve has.
    pub fn with_points(&mut self, points: usize) -> Shape {
        while self.best.len() < points {
            let fewer = &self.best[self.best.len() - 1];
            let more = self.misfits.iter().map(|misfits| {
                let sums = misfits
                    .iter()
                    .zip(fewer)
                    .map(|(own, before)| own + before.0);
                let least = sums.zip(0..).min_by(|a, b| a.0.total_cmp(&b.0));
                least.unwrap_or((f64::INFINITY, 0))
            });
            self.best.push(more.collect());
        }
        let mut chosen = vec![self.misfits.len() - 1];
        for best in self.best[1..points].iter().rev() {
            chosen.insert(0, best[chosen[0]].1);
        }
        Shape {
            positions: chosen.iter().map(|&at| self.curve.positions[at]).collect(),
            levels: chosen.iter().map(|&at| self.curve.levels[at]).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_corners_of_a_curve_are_found() {
        let corners = Shape {
            positions: vec![0.0, 0.7, 1.0, 2.6, 4.0],
            levels: vec![0.0, 3.0, 1.0, 1.5, -2.0],
        };
        let curve = corners.through((0..=40).map(|at| f64::from(at) / 10.0).collect());
        assert_eq!(Fit::new(curve).with_points(5).positions, corners.positions);
    }
}
