//! A quick stand-in for the full damage integral, with its gradient, for the searches.
//!
//! The power is sampled at nodes evenly spaced in ln f and taken as straight between them. Each
//! oscillator's gain is integrated against those triangles once, after which every response moment
//! is a dot product, however sharp the resonance.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f64x8};
use rayon::prelude::*;

use super::between::Steering;
use super::{Demand, flat};
use crate::model::{SpectralMethod, TestKind};
use crate::spectra::counting::{Exponent, Moments, damage_rate, orders_read};
use crate::spectra::{Oscillator, quadrature, sweep};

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

pub struct Model {
    pub kind: TestKind,
    /// ln f of the nodes.
    pub nodes: Vec<f64>,
    /// The natural frequencies to cover.
    pub lines: Vec<f64>,
    /// Per line: whether its excess counts in the mean, as that of a grid line does.
    pub is_on_grid: Vec<bool>,
    counting: SpectralMethod,
    /// Which moments count, and f^order at each node.
    orders: Vec<(usize, Vec<f64>)>,
    families: Vec<Family>,
    /// (2/b)·ln of the target, per case and line, the largest being zero.
    wanted: Vec<f64>,
}

/// The damage of one set of levels.
pub struct Evaluation {
    /// (2/b)·ln of the damage ratio per case and line, up to a constant. Infinite without a target.
    pub excess: Vec<f64>,
    /// Its derivative by each moment that counts.
    slopes: Vec<[f64; 6]>,
    /// Per family and moment: what the weights were applied to.
    inputs: Vec<Vec<Vec<f64>>>,
}

impl Model {
    /// `None` if nothing is demanded.
    pub fn new(demand: &Demand<'_>, detail: Detail) -> Option<Self> {
        let (most_lines, nodes_per_octave, most_nodes) = match detail {
            Detail::Coarse => (360, 36.0, 400.0),
            Detail::Fine => (1200, 96.0, 1200.0),
        };
        let steering = Steering::new(demand);
        let demand = &Demand {
            oscillators: &steering.oscillators,
            damage: &steering.damage,
            ..*demand
        };
        let picked = thin_out(demand, most_lines, &steering.is_on_grid);
        let is_thinned = picked.len() < steering.is_on_grid.len();
        let lines: Vec<f64> = picked
            .iter()
            .map(|&line| demand.oscillators.frequencies[line])
            .collect();
        let steps = (demand.band.octaves() * nodes_per_octave)
            .ceil()
            .clamp(48.0, most_nodes);
        let (start, end) = (demand.band.low.0.ln(), demand.band.high.0.ln());
        let nodes: Vec<f64> = (0..=steps as usize)
            .map(|i| start + (end - start) * i as f64 / steps)
            .collect();

        let mut wanted = Vec::new();
        for (case, damage) in demand.oscillators.cases().iter().zip(demand.damage) {
            wanted.extend(
                picked
                    .iter()
                    .map(|&line| 2.0 / case.b * (damage[line] / demand.duration.0).ln()),
            );
        }
        let top = wanted.iter().copied().reduce(f64::max)?;
        let moments = match demand.kind {
            TestKind::Random => orders_read(demand.counting),
            TestKind::Sweep { .. } => &[0],
        };
        let powers = |moment: usize| {
            nodes
                .iter()
                .map(|u| (Moments::ORDERS[moment] * u).exp())
                .collect()
        };
        Some(Self {
            kind: demand.kind,
            counting: demand.counting,
            orders: moments
                .iter()
                .map(|&moment| (moment, powers(moment)))
                .collect(),
            families: families(demand, &lines, &nodes),
            wanted: wanted
                .iter()
                .map(|value| ((value - top) / GRAIN).round() * GRAIN)
                .collect(),
            nodes,
            lines,
            is_on_grid: Vec::from_iter(
                picked
                    .iter()
                    .map(|&line| is_thinned || steering.is_on_grid[line]),
            ),
        })
    }

    /// All that tells two models of one life apart.
    pub fn wanted(&self) -> &[f64] {
        &self.wanted
    }

    /// The cost of one evaluation and its gradient, in multiplications.
    pub fn work(&self) -> usize {
        let weights: usize = self
            .families
            .iter()
            .map(|family| family.weights.len())
            .sum();
        (2 * weights + 200 * self.wanted.len() * (self.orders.len() - 1).pow(2)) * self.orders.len()
    }

    /// `levels` are the logarithms of the power at the nodes.
    pub fn evaluate(&self, levels: &[f64]) -> Evaluation {
        let (lines, width) = (self.lines.len(), self.nodes.len().next_multiple_of(LANES));
        let mut found = Evaluation {
            excess: Vec::new(),
            slopes: Vec::new(),
            inputs: Vec::new(),
        };
        for family in &self.families {
            let mut powers: Vec<f64> = levels
                .iter()
                .map(|level| (family.power * level).exp())
                .collect();
            powers.resize(width, 0.0);
            let weighted = |(_, factors): &(usize, Vec<f64>)| {
                let mut input = powers.clone();
                input
                    .iter_mut()
                    .zip(factors)
                    .for_each(|(value, factor)| *value *= factor);
                input
            };
            let inputs: Vec<Vec<f64>> = self.orders.iter().map(weighted).collect();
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
                    let (level, slopes) = self.damage_level(moments, exponent);
                    found.excess.push(level - self.wanted[found.excess.len()]);
                    found.slopes.push(slopes);
                }
            }
            found.inputs.push(inputs);
        }
        found
    }

    /// (2/b)·ln of the damage per second, and its derivative by each moment.
    fn damage_level(&self, moments: &[f64; 6], exponent: &Exponent) -> (f64, [f64; 6]) {
        let (b, [m0, .., m2, _]) = (exponent.b, *moments);
        let mut slopes = [0.0; 6];
        if let TestKind::Sweep { .. } = self.kind {
            slopes[0] = 2.0 / b / m0;
            return (2.0 / b * m0.ln(), slopes);
        }
        if self.counting == SpectralMethod::NarrowBand {
            (slopes[0], slopes[4]) = ((1.0 - 1.0 / b) / m0, 1.0 / b / m2);
            let cycles = (m2 / m0 * exponent.rayleigh.powi(2)).ln() / b;
            return ((2.0 * m0).ln() + cycles, slopes);
        }
        // The other models are differentiated by small steps. Scaling all moments scales the
        // damage by a known power, which gives the slope by m0 without another step.
        let level = |moments| {
            2.0 / b * damage_rate(self.counting, &Moments::from_array(moments), exponent).ln()
        };
        let (here, mut left) = (level(*moments), 1.0);
        for &(moment, _) in &self.orders[1..] {
            let mut stepped = *moments;
            stepped[moment] *= 1.0 + 1e-7;
            let elasticity = (level(stepped) - here) / 1e-7;
            slopes[moment] = elasticity / moments[moment];
            left -= elasticity;
        }
        slopes[0] = left / m0;
        (here, slopes)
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
        let least = |line: usize| {
            found.excess[line..]
                .iter()
                .step_by(lines)
                .copied()
                .fold(f64::INFINITY, f64::min)
        };
        (0..lines).map(least).collect()
    }
}

/// The loaded grid lines or, if they are too many, the most demanding one of each short span.
fn thin_out(demand: &Demand<'_>, most: usize, is_on_grid: &[bool]) -> Vec<usize> {
    let lines = demand.lines();
    let of_grid = is_on_grid.iter().filter(|is_on| **is_on).count();
    if of_grid <= most && lines.len() <= 2 * most {
        return lines;
    }
    let span = |line: usize| {
        let octaves = (demand.oscillators.frequencies[line] / demand.band.low.0).log2();
        (octaves / demand.band.octaves() * most as f64) as usize
    };
    let hardest = |same_span: &[usize]| {
        let powers = same_span
            .iter()
            .map(|&line| (line, flat::power(demand, line)));
        powers
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(line, _)| line)
    };
    lines
        .chunk_by(|&a, &b| span(a) == span(b))
        .filter_map(hardest)
        .collect()
}

fn families(demand: &Demand<'_>, lines: &[f64], nodes: &[f64]) -> Vec<Family> {
    let span = nodes[nodes.len() - 1] - nodes[0];
    let family = |q: f64, power: f64, panel: f64, scale: f64, b: &[f64]| {
        let row = |&frequency: &f64| row(Oscillator { frequency, q }, power, panel, nodes);
        Family {
            weights: lines
                .par_iter()
                .flat_map_iter(row)
                .map(|weight| weight * scale)
                .collect(),
            power,
            exponents: b.iter().map(|&b| Exponent::new(b)).collect(),
        }
    };
    let set = demand.oscillators;
    match demand.kind {
        TestKind::Random => set
            .q
            .iter()
            .map(|&q| family(q, 1.0, 0.5 / q, 1.0, &set.b))
            .collect(),
        TestKind::Sweep { .. } => {
            let cases = set.cases().into_iter();
            cases
                .map(|c| family(c.q, c.b / 2.0, sweep::panel(c.q, c.b), 1.0 / span, &[c.b]))
                .collect()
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
