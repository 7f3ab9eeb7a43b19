//! A shape's levels at the nodes of a model, and how they follow its points.
//!
//! Joining the nodes would cut the corner at a point between two of them. So each corner, a ramp
//! max(u − p, 0), is smoothed by the dual of the nodes' triangles, 2 − 3|z| within one step. That
//! keeps its area wherever p lies, and gives the cost a gradient without jumps.

use std::ops::Range;

use crate::synthesis::model::Column;
use crate::synthesis::shape::Shape;

pub struct AtNodes<'a> {
    shape: &'a Shape,
    nodes: &'a [f64],
    step: f64,
}

/// A smoothed ramp, and its first two derivatives.
type Ramp = [f64; 3];

impl<'a> AtNodes<'a> {
    /// The `nodes` are evenly spaced, and end where the `shape` does.
    pub fn new(shape: &'a Shape, nodes: &'a [f64]) -> Self {
        let step = nodes[1] - nodes[0];
        Self { shape, nodes, step }
    }

    fn last(&self) -> usize {
        self.shape.levels.len() - 1
    }

    #[inline(always)]
    fn ramp(&self, point: usize, node: usize) -> Ramp {
        let past = self.nodes[node] - self.shape.positions[point];
        match point {
            0 => [past, 1.0, 0.0],
            _ if point == self.last() => [0.0; 3],
            _ if past.abs() >= self.step => [past.max(0.0), f64::from(past > 0.0), 0.0],
            _ => {
                let z = past.abs() / self.step;
                let turn = (1.0 - z) * (1.0 - 3.0 * z) / 2.0;
                [
                    past.max(0.0) - self.step * z * (1.0 - z).powi(2) / 2.0,
                    if past > 0.0 { 1.0 - turn } else { turn },
                    (2.0 - 3.0 * z) / self.step,
                ]
            }
        }
    }

    /// The share of a segment's rise that a node has, and the ramps at the segment's ends.
    #[inline(always)]
    fn along(&self, segment: usize, node: usize) -> (f64, [Ramp; 2]) {
        let [start, end] = [segment, segment + 1].map(|point| self.ramp(point, node));
        (
            (start[0] - end[0]) / self.shape.width(segment),
            [start, end],
        )
    }

    /// The nodes that feel what lies between two points.
    fn reach(&self, from: usize, to: usize) -> Range<usize> {
        let steps = |point: usize| (self.shape.positions[point] - self.nodes[0]) / self.step;
        steps(from) as usize..self.nodes.len().min(steps(to) as usize + 2)
    }

    pub fn levels(&self) -> Vec<f64> {
        let (shape, mut levels) = (self.shape, self.shape.levels_at(self.nodes));
        for point in 1..self.last() {
            let bend = shape.slope(point) - shape.slope(point - 1);
            for node in self.reach(point, point) {
                let sharp = (self.nodes[node] - shape.positions[point]).max(0.0);
                levels[node] += bend * (self.ramp(point, node)[0] - sharp);
            }
        }
        levels
    }

    /// By a point's level, and by its position unless it is an end.
    pub fn columns(&self, point: usize) -> [Column; 2] {
        let nodes = self.reach(point.saturating_sub(1), self.last().min(point + 1));
        let mut columns = [(); 2].map(|()| Column {
            first: nodes.start,
            slopes: Vec::with_capacity(nodes.len()),
        });
        let is_inner = point > 0 && point < self.last();
        let slopes = is_inner.then(|| [point - 1, point].map(|own| self.shape.slope(own)));
        for node in nodes {
            let before = point
                .checked_sub(1)
                .map_or(1.0, |own| self.along(own, node).0);
            let after = (point < self.last()).then(|| self.along(point, node).0);
            let after = after.unwrap_or(0.0);
            columns[0].slopes.push(before - after);
            if let Some([left, right]) = slopes {
                let passed = self.ramp(point, node)[1];
                columns[1]
                    .slopes
                    .push(right * (after - passed) + left * (passed - before));
            }
        }
        columns
    }

    /// One segment's part of the second derivatives of Σ weight·level: by its rise and the position
    /// of either end, and by the two positions.
    pub fn curvature(&self, segment: usize, weight: impl Fn(usize) -> f64) -> Curvature {
        let (mut by_rise, mut bends) = ([0.0; 2], [0.0; 2]);
        for node in self.reach(segment, segment + 1) {
            let ((along, [start, end]), weight) = (self.along(segment, node), weight(node));
            by_rise[0] += weight * (along - start[1]);
            by_rise[1] += weight * (end[1] - along);
            bends = [bends[0] + weight * start[2], bends[1] + weight * end[2]];
        }
        let [start, end] = by_rise.map(|own| own / self.shape.width(segment));
        let slope = self.shape.slope(segment);
        Curvature {
            by_rise: [start, end],
            by_each: [
                slope * (2.0 * start + bends[0]),
                -slope * (2.0 * end + bends[1]),
            ],
            by_both: slope * (end - start),
        }
    }
}

pub struct Curvature {
    pub by_rise: [f64; 2],
    pub by_each: [f64; 2],
    pub by_both: f64,
}
