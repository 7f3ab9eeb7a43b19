//! A quick stand-in for the full damage integral, with its gradient, for the searches.
//!
//! The power is sampled at nodes evenly spaced in ln f and taken as straight between them. Each
//! oscillator's gain is integrated against those triangles once, after which every response moment
//! is a dot product, however sharp the resonance.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f64x8};
use rayon::prelude::*;

use super::between::Steering;
use super::kind::{TableKind, Weighting};
use super::{Brief, DamageTarget, flat};
use crate::spectra::counting::{Exponent, Moments};
use crate::spectra::{Oscillator, quadrature};

/// Rows are padded to a multiple of this.
const LANES: usize = 8;

/// What is wanted is rounded to this, 0.0004 dB. A search magnifies the last bits of its input,
/// and the same life in other units or order should get the same table.
const GRAIN: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
pub enum Detail {
    Coarse,
    Fine,
}

/// The oscillators that share their weights: one Q, and for a sweep one b.
struct Family {
    /// A row of nodes per line.
    weights: Vec<f64>,
    /// The weights apply to the power raised to this.
    power: f64,
    exponents: Vec<Exponent>,
}

pub(super) struct Model {
    pub kind: Box<dyn TableKind>,
    /// ln f of the nodes.
    pub nodes: Vec<f64>,
    /// The natural frequencies to cover.
    pub lines: Vec<f64>,
    /// Per line: whether its excess counts in the mean, as that of a grid line does.
    pub is_on_grid: Vec<bool>,
    /// Which moments count, and f^order at each node.
    orders: Vec<(usize, Vec<f64>)>,
    families: Vec<Family>,
    /// (2/b)·ln of the target, per case and line, the largest being zero. It is all that tells two
    /// models of one life apart.
    pub wanted: Vec<f64>,
}

/// The damage of one set of levels.
#[derive(Default)]
pub struct Evaluation {
    /// (2/b)·ln of the damage ratio per case and line, up to a constant. Infinite without a target.
    pub excess: Vec<f64>,
    /// Its derivative by each moment that counts.
    slopes: Vec<[f64; 6]>,
    /// Per family and moment: what the weights were applied to.
    inputs: Vec<Vec<Vec<f64>>>,
}

impl Model {
    /// `None` if nothing is asked.
    pub fn new(brief: &Brief<'_>, detail: Detail) -> Option<Self> {
        // An optimizer evaluates its model thousands of times, and a correction a few hundred.
        let (most_lines, nodes_per_octave, most_nodes) = match detail {
            Detail::Coarse => (360, 36.0, 400.0),
            Detail::Fine => (1200, 96.0, 1200.0),
        };
        let Steering {
            oscillators,
            damage,
            is_on_grid,
        } = &Steering::new(&brief.target);
        let target = DamageTarget {
            oscillators,
            damage,
            ..brief.target
        };
        let picked = thin_out(&Brief { target, ..*brief }, most_lines, is_on_grid);
        let is_thinned = picked.len() < is_on_grid.len();
        let lines = Vec::from_iter(picked.iter().map(|&line| oscillators.frequencies[line]));

        let steps = (target.band.octaves() * nodes_per_octave).ceil();
        let steps = steps.clamp(48.0, most_nodes);
        let (start, end) = (target.band.low.0.ln(), target.band.high.0.ln());
        let nodes = (0..=steps as usize).map(|i| start + (end - start) * i as f64 / steps);
        let nodes = Vec::from_iter(nodes);

        let mut wanted = Vec::new();
        for (case, damage) in oscillators.cases().iter().zip(damage) {
            let rates = picked.iter().map(|&line| damage[line] / brief.duration.0);
            wanted.extend(rates.map(|rate| 2.0 / case.b * rate.ln()));
        }
        let top = wanted.iter().copied().reduce(f64::max)?;
        let grained = wanted
            .iter()
            .map(|own| ((own - top) / GRAIN).round() * GRAIN);

        let kind = brief.table_kind();
        let orders = kind.moments_read().iter().map(|&moment| {
            let powers = nodes.iter().map(|u| (Moments::ORDERS[moment] * u).exp());
            (moment, powers.collect())
        });
        let weightings = kind.weightings(oscillators, nodes[nodes.len() - 1] - nodes[0]);
        let families = weightings
            .iter()
            .map(|own| Family::new(own, &lines, &nodes));
        let counts_in_mean = picked.iter().map(|&line| is_thinned || is_on_grid[line]);
        Some(Self {
            orders: orders.collect(),
            families: families.collect(),
            wanted: grained.collect(),
            is_on_grid: counts_in_mean.collect(),
            kind,
            nodes,
            lines,
        })
    }

    /// The cost of one evaluation and its gradient, in multiplications. A step of a counting model
    /// is taken as 200.
    pub fn work(&self) -> usize {
        let weights: usize = self.families.iter().map(|own| own.weights.len()).sum();
        (2 * weights + 200 * self.wanted.len() * (self.orders.len() - 1).pow(2)) * self.orders.len()
    }

    /// `levels` are the logarithms of the power at the nodes.
    pub fn evaluate(&self, levels: &[f64]) -> Evaluation {
        let (lines, width) = (self.lines.len(), self.nodes.len().next_multiple_of(LANES));
        let mut found = Evaluation::default();
        for family in &self.families {
            let powers = Vec::from_iter(levels.iter().map(|level| (family.power * level).exp()));
            let inputs = Vec::from_iter(self.orders.iter().map(|(_, factors)| {
                let mut input = Vec::with_capacity(width);
                input.extend(powers.iter().zip(factors).map(|(a, b)| a * b));
                input.resize(width, 0.0);
                input
            }));
            let mut moments = vec![[0.0; 6]; lines];
            dispatch!(crate::signal::simd::level(), simd => {
                for (row, moments) in family.weights.chunks(width).zip(&mut moments) {
                    for ((moment, _), input) in self.orders.iter().zip(&inputs) {
                        moments[*moment] = dot(simd, row, input);
                    }
                }
            });
            for exponent in &family.exponents {
                for moments in &moments {
                    let (level, slopes) = self.kind.damage_level(moments, exponent);
                    found.excess.push(level - self.wanted[found.excess.len()]);
                    found.slopes.push(slopes);
                }
            }
            found.inputs.push(inputs);
        }
        found
    }

    /// The derivative by each node's level of Σ `shares`·excess.
    pub fn gradient(&self, found: &Evaluation, shares: &[f64]) -> Vec<f64> {
        let (lines, width) = (self.lines.len(), self.nodes.len().next_multiple_of(LANES));
        let mut gradient = vec![0.0; self.nodes.len()];
        let mut first = 0;
        for (family, inputs) in self.families.iter().zip(&found.inputs) {
            let own = first..first + lines * family.exponents.len();
            first = own.end;
            let mut sums = vec![vec![0.0; width]; inputs.len()];
            dispatch!(crate::signal::simd::level(), simd => {
                for (line, row) in family.weights.chunks(width).enumerate() {
                    for ((moment, _), sum) in self.orders.iter().zip(&mut sums) {
                        let cases = own.clone().skip(line).step_by(lines);
                        let factor = cases.map(|at| shares[at] * found.slopes[at][*moment]).sum();
                        add_multiple(simd, sum, row, factor);
                    }
                }
            });
            for (sum, input) in sums.iter().zip(inputs) {
                for ((slope, sum), input) in gradient.iter_mut().zip(sum).zip(input) {
                    *slope += family.power * sum * input;
                }
            }
        }
        gradient
    }

    /// Per line, the excess of its most demanding case.
    pub fn least_excess(&self, found: &Evaluation) -> Vec<f64> {
        let lines = self.lines.len();
        let cases = |line: usize| found.excess[line..].iter().step_by(lines).copied();
        Vec::from_iter((0..lines).map(|line| cases(line).fold(f64::INFINITY, f64::min)))
    }
}

/// The loaded grid lines or, if they are too many, the most demanding one of each short span.
fn thin_out(brief: &Brief<'_>, most: usize, is_on_grid: &[bool]) -> Vec<usize> {
    let (target, lines) = (brief.target, brief.target.loaded_lines());
    let of_grid = is_on_grid.iter().filter(|is_on| **is_on).count();
    if of_grid <= most && lines.len() <= 2 * most {
        return lines;
    }
    let span = |line: usize| {
        let octaves = (target.oscillators.frequencies[line] / target.band.low.0).log2();
        (octaves / target.band.octaves() * most as f64) as usize
    };
    let mut picked = Vec::new();
    for same_span in lines.chunk_by(|&a, &b| span(a) == span(b)) {
        let powers = same_span
            .iter()
            .map(|&line| (line, flat::power(brief, line)));
        picked.extend(powers.max_by(|a, b| a.1.total_cmp(&b.1)).map(|own| own.0));
    }
    picked
}

impl Family {
    fn new(weighting: &Weighting, lines: &[f64], nodes: &[f64]) -> Self {
        let (q, power) = (weighting.q, weighting.exponent);
        let row =
            |&frequency: &f64| row(Oscillator { frequency, q }, power, weighting.panel, nodes);
        let weights = lines.par_iter().flat_map_iter(row);
        Self {
            weights: weights.map(|weight| weight * weighting.scale).collect(),
            power,
            exponents: weighting.b.iter().map(|&b| Exponent::new(b)).collect(),
        }
    }
}

/// ∫ gain^power·f d(ln f) against the triangle of each node.
fn row(oscillator: Oscillator, power: f64, panel: f64, nodes: &[f64]) -> Vec<f64> {
    let mut row = vec![0.0; nodes.len().next_multiple_of(LANES)];
    let resonance = oscillator.frequency.ln();
    for (index, ends) in nodes.windows(2).enumerate() {
        let distance = (ends[0] - resonance).max(resonance - ends[1]);
        for (position, weight) in quadrature::gauss(ends[0], ends[1], panel.max(distance / 4.0)) {
            let frequency = position.exp();
            let gain = oscillator.power_gain(frequency);
            let term = weight * frequency * if power == 1.0 { gain } else { gain.powf(power) };
            let along = (position - ends[0]) / (ends[1] - ends[0]);
            row[index] += term * (1.0 - along);
            row[index + 1] += term * along;
        }
    }
    row
}

/// Without fused products and in a fixed order, so that every instruction set finds the same table.
#[inline(always)]
fn dot<S: Simd>(simd: S, a: &[f64], b: &[f64]) -> f64 {
    let mut sum = f64x8::splat(simd, 0.0);
    for (a, b) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
        sum += f64x8::load_array_ref(simd, a) * f64x8::load_array_ref(simd, b);
    }
    let [a, b, c, d, e, f, g, h] = sum.to_array();
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}

#[inline(always)]
fn add_multiple<S: Simd>(simd: S, sum: &mut [f64], row: &[f64], factor: f64) {
    for (sum, row) in sum.as_chunks_mut().0.iter_mut().zip(row.as_chunks().0) {
        (f64x8::load_array_ref(simd, row) * factor + f64x8::load_array_ref(simd, sum))
            .store_array(sum);
    }
}
