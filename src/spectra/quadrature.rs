//! Nodes for integrating a table against a resonance.

use crate::model::{BreakpointTable, Segment};

/// Four-point Gauss-Legendre positions and weights on the unit interval.
const GAUSS: [(f64, f64); 4] = [
    (0.069_431_844_202_973_71, 0.173_927_422_568_726_93),
    (0.330_009_478_207_571_87, 0.326_072_577_431_273_07),
    (0.669_990_521_792_428_1, 0.326_072_577_431_273_07),
    (0.930_568_155_797_026_3, 0.173_927_422_568_726_93),
];

/// Positions and weights for ∫ from `start` to `end`, in panels no wider than `panel`.
pub fn gauss(start: f64, end: f64, panel: f64) -> impl Iterator<Item = (f64, f64)> {
    let panels = ((end - start) / panel).ceil().max(1.0);
    let width = (end - start) / panels;
    (0..panels as usize).flat_map(move |index| {
        GAUSS.map(|(at, weight)| (start + (index as f64 + at) * width, weight * width))
    })
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub frequency: f64,
    pub level: f64,
    /// For ∫ … d(ln f).
    pub weight: f64,
}

impl Node {
    /// Of a PSD: the part of its variance that the node stands for.
    pub fn variance(&self) -> f64 {
        self.level * self.frequency * self.weight
    }

    /// Of a PSD: the node's part of each of the [`Moments`](super::counting::Moments).
    pub fn moments(&self) -> [f64; 6] {
        let (f, root) = (self.frequency, self.frequency.sqrt());
        let powers = [1.0, (f * root).sqrt(), f, f * root, f * f, f * f * f * f];
        powers.map(|power| self.variance() * power)
    }
}

/// Nodes over a table, in panels of at most `panel` in ln f. A panel as wide as the damping ratio
/// integrates a resonance to about 1e-5.
pub fn nodes(table: &BreakpointTable, panel: f64) -> Vec<Node> {
    let mut nodes = Vec::new();
    for segment in table.segments() {
        let (start, end) = (segment.start.frequency.ln(), segment.end.frequency.ln());
        nodes.extend(nodes_between(
            segment,
            start,
            end,
            panel.min(widest_panel(segment)),
        ));
    }
    nodes
}

/// Of a PSD: pairs of frequency and the variance near it.
pub fn variances(psd: &BreakpointTable, panel: f64) -> Vec<[f64; 2]> {
    let all = nodes(psd, panel).into_iter();
    all.map(|own| [own.frequency, own.variance()]).collect()
}

/// Nodes for one resonance: the panels are `panel` wide at its `frequency`, and widen away from it.
pub fn nodes_around(table: &BreakpointTable, frequency: f64, panel: f64) -> Vec<Node> {
    let (centre, mut nodes) = (frequency.ln(), Vec::new());
    for segment in table.segments() {
        let (mut start, end) = (segment.start.frequency.ln(), segment.end.frequency.ln());
        let widest = 3.0 * widest_panel(segment);
        while start < end {
            let room = if start < centre { 0.4 } else { 0.7 } * (start - centre).abs();
            let next = (start + room.max(panel).min(widest)).min(end);
            nodes.extend(nodes_between(segment, start, next, f64::MAX));
            start = next.max(start.next_up());
        }
    }
    nodes
}

/// In ln f, for the segment's own slope.
pub fn widest_panel(segment: Segment) -> f64 {
    (0.5 / segment.exponent().abs()).min(0.1)
}

/// Over a part of a segment, whose ends are in ln f.
pub fn nodes_between(
    segment: Segment,
    start: f64,
    end: f64,
    panel: f64,
) -> impl Iterator<Item = Node> {
    let (origin, exponent) = (segment.start.frequency.ln(), segment.exponent());
    gauss(start, end, panel).map(move |(position, weight)| Node {
        frequency: position.exp(),
        level: segment.start.level * (exponent * (position - origin)).exp(),
        weight,
    })
}

/// `base` to a positive `exponent`, and quickly to a whole one.
#[inline]
pub fn power(base: f64, exponent: f64) -> f64 {
    match exponent as i32 {
        1 if exponent == 1.0 => base,
        whole if f64::from(whole) == exponent => base.powi(whole),
        _ => base.powf(exponent),
    }
}
