//! A quick stand-in for the full damage integral, with its derivatives, for the searches.
//!
//! The power is sampled at nodes evenly spaced in ln f and taken as straight between them. Each
//! oscillator's gain is integrated against those triangles once, after which every response moment
//! is a dot product, however sharp the resonance.
//!
//! Sums are without fused products and in a fixed order, so that every instruction set finds the
//! same table.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f64x8};
use rayon::prelude::*;

use super::Brief;
use super::kind::{DamageLaw, MOST_MOMENTS, Response, Weighting};
use super::steering::{Sampling, Steering};
use crate::model::Seconds;
use crate::model::matrix::Matrix;
use crate::spectra::counting::{Exponent, Moments};
use crate::spectra::{Oscillator, quadrature};

/// Lines are worked on in blocks of so many.
const LANES: usize = 8;

type Block = [f64; LANES];

#[derive(Clone, Copy, Debug)]
pub struct Detail<'a> {
    pub sampling: Sampling<'a>,
    pub nodes_per_octave: f64,
    pub most_nodes: f64,
}

/// The oscillators that share their weights: one Q, and for a sweep one b.
struct Family {
    /// Per block of lines, then node.
    weights: Vec<Block>,
    /// The weights apply to the power raised to this.
    power: f64,
    exponents: Vec<Exponent>,
}

pub(super) struct Model {
    /// ln f of the nodes.
    pub nodes: Vec<f64>,
    /// The natural frequencies to cover.
    pub lines: Vec<f64>,
    /// Per line: whether its excess counts in the mean.
    pub is_on_grid: Vec<bool>,
    /// Per case: 2/b.
    pub roots: Vec<f64>,
    /// (2/b)·ln of the target, per case and line.
    target: Vec<f64>,
    /// f^order at each node, for each of [`Moments::ORDERS`].
    orders: [Vec<f64>; 6],
    families: Vec<Family>,
}

/// What a shape is held against.
#[derive(Clone)]
pub(super) struct Goal<'a> {
    pub law: &'a dyn DamageLaw,
    /// (2/b)·ln of the damage per second, per case and line, up to a constant.
    pub wanted: Vec<f64>,
}

/// The damage of one set of levels.
#[derive(Default)]
pub struct Evaluation {
    /// (2/b)·ln of the damage ratio per case and line, up to a constant. Infinite without a target.
    pub excess: Vec<f64>,
    /// Its derivative by each moment that is read.
    slopes: Vec<[f64; MOST_MOMENTS]>,
    /// Per family and moment: what the weights were applied to.
    inputs: Vec<Vec<Vec<f64>>>,
}

/// How the levels at some nodes in a row change with one parameter.
pub struct Column {
    pub first: usize,
    pub slopes: Vec<f64>,
}

/// The weights of a case and line in two sums of the excess.
#[derive(Clone, Copy, Default)]
pub struct Weight {
    pub share: f64,
    pub stiffness: f64,
}

/// With e the excess, and ∇ by the parameters of some [`Column`]s.
pub struct Derivatives {
    /// Of Σ share·e by each node's level: the first, and the part of the second that is not in `outer`.
    pub by_node: Vec<[f64; 2]>,
    /// Σ stiffness·∇e·∇eᵀ, with the rest of the second derivatives of Σ share·e.
    pub outer: Matrix,
    /// Σ stiffness·∇e.
    pub pull: Vec<f64>,
}

impl Model {
    /// It serves any duration. `None` if nothing is asked.
    pub fn new(brief: &Brief<'_>, detail: Detail<'_>) -> Option<Self> {
        let Steering {
            oscillators,
            damage,
            is_on_grid,
        } = Steering::new(&brief.target, detail.sampling);
        is_on_grid.first()?;
        let band = brief.target.band;
        let steps = (band.octaves() * detail.nodes_per_octave).ceil();
        let steps = steps.clamp(48.0, detail.most_nodes);
        let (start, end) = (band.low.0.ln(), band.high.0.ln());
        let nodes = (0..=steps as usize).map(|i| start + (end - start) * i as f64 / steps);
        let nodes = Vec::from_iter(nodes);

        let roots = Vec::from_iter(oscillators.cases().iter().map(|case| 2.0 / case.b));
        let mut target = Vec::new();
        for (root, damage) in roots.iter().zip(&damage) {
            target.extend(damage.iter().map(|damage| root * damage.ln()));
        }
        let weightings = brief.table_kind().weightings(&oscillators, end - start);
        let families = weightings
            .iter()
            .map(|own| Family::new(own, &oscillators.frequencies, &nodes));
        Some(Self {
            orders: Moments::ORDERS.map(|order| nodes.iter().map(|u| (order * u).exp()).collect()),
            families: families.collect(),
            lines: oscillators.frequencies,
            is_on_grid,
            roots,
            target,
            nodes,
        })
    }

    pub fn goal<'a>(&self, law: &'a dyn DamageLaw, duration: Seconds) -> Goal<'a> {
        /// What is wanted is rounded to this, 0.00004 dB, so that the same life in other units or
        /// order gets the very same table.
        const GRAIN: f64 = 1e-5;
        let mut wanted = self.target.clone();
        for (case, root) in wanted.chunks_mut(self.lines.len()).zip(&self.roots) {
            case.iter_mut()
                .for_each(|own| *own -= root * duration.0.ln());
        }
        let top = wanted.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        for own in &mut wanted {
            *own = ((*own - top) / GRAIN).round() * GRAIN;
        }
        Goal { law, wanted }
    }

    /// Between the means of the target at the lowest b and at the highest, for a test of one
    /// second; and how that changes with ln duration. It is all that the duration does to a shape.
    pub fn tilt(&self) -> (f64, f64) {
        let cases = self.roots.iter().zip(self.target.chunks(self.lines.len()));
        let mut cases = Vec::from_iter(cases);
        cases.sort_by(|a, b| a.0.total_cmp(b.0));
        let steepest = cases.partition_point(|case| case.0 == cases[0].0) - 1;
        let (high, low) = (cases[steepest], cases[cases.len() - 1]);
        let differences = std::iter::zip(low.1, high.1).map(|(low, high)| low - high);
        let mut differences = Vec::from_iter(differences.zip(&self.is_on_grid));
        differences.retain(|own| *own.1 && own.0.is_finite());
        let sum: f64 = differences.iter().map(|own| own.0).sum();
        (sum / differences.len().max(1) as f64, high.0 - low.0)
    }

    /// `levels` are the logarithms of the power at the nodes.
    pub fn evaluate(&self, goal: &Goal<'_>, levels: &[f64]) -> Evaluation {
        let mut found = Evaluation::default();
        found.excess.reserve(goal.wanted.len());
        found.slopes.reserve(goal.wanted.len());
        for family in &self.families {
            let powers = Vec::from_iter(levels.iter().map(|level| (family.power * level).exp()));
            let inputs = Vec::from_iter(goal.law.moments_read().iter().map(|&moment| {
                Vec::from_iter(powers.iter().zip(&self.orders[moment]).map(|(a, b)| a * b))
            }));
            let responses = family.responses(&inputs, self.lines.len());
            for exponent in &family.exponents {
                for response in &responses {
                    let (level, slopes) = goal.law.damage_level(response, exponent);
                    found.excess.push(level - goal.wanted[found.excess.len()]);
                    found.slopes.push(slopes);
                }
            }
            found.inputs.push(inputs);
        }
        found
    }

    /// `weights` are per case and line.
    pub fn derivatives(
        &self,
        found: &Evaluation,
        weights: &[Weight],
        columns: &[Column],
    ) -> Derivatives {
        let (lines, count) = (self.lines.len(), columns.len());
        let mut sums = Sums {
            by_node: Vec::new(),
            outer: vec![[0.0; LANES]; count * (count + 1) / 2],
            pull: vec![[0.0; LANES]; count],
            rows: vec![[0.0; LANES]; self.nodes.len()],
            gradients: vec![[0.0; LANES]; count],
        };
        let mut by_node = vec![[0.0; 2]; self.nodes.len()];
        let mut cases = weights.chunks(lines).zip(found.slopes.chunks(lines));
        for (family, inputs) in self.families.iter().zip(&found.inputs) {
            sums.by_node = vec![[0.0; LANES]; self.nodes.len()];
            for (weights, slopes) in cases.by_ref().take(family.exponents.len()) {
                let blocks = weights.chunks(LANES).zip(slopes.chunks(LANES));
                for ((weights, slopes), gains) in blocks.zip(family.weights.chunks(by_node.len())) {
                    if weights
                        .iter()
                        .any(|own| own.share != 0.0 || own.stiffness != 0.0)
                    {
                        let block = &Lines {
                            weights,
                            slopes,
                            gains,
                            power: family.power,
                        };
                        dispatch!(crate::signal::simd::level(), simd => {
                            match inputs.len() {
                                1 => sums.by_nodes::<_, 1>(simd, block, inputs),
                                2 => sums.by_nodes::<_, 2>(simd, block, inputs),
                                3 => sums.by_nodes::<_, 3>(simd, block, inputs),
                                _ => sums.by_nodes::<_, MOST_MOMENTS>(simd, block, inputs),
                            }
                            sums.by_parameters(simd, block, columns);
                        });
                    }
                }
            }
            for ([first, second], sum) in by_node.iter_mut().zip(sums.by_node.iter().map(total)) {
                *first += sum;
                *second += family.power * sum;
            }
        }
        let mut outer = Matrix::zero(count);
        let places = (0..count).flat_map(|row| (0..=row).map(move |column| (row, column)));
        for ((row, column), sum) in places.zip(&sums.outer) {
            outer.add(row, column, total(sum));
        }
        Derivatives {
            by_node,
            outer,
            pull: sums.pull.iter().map(total).collect(),
        }
    }

    /// Per line, the excess of its most demanding case.
    pub fn least_excess(&self, found: &Evaluation) -> Vec<f64> {
        let lines = self.lines.len();
        let cases = |line: usize| found.excess[line..].iter().step_by(lines).copied();
        Vec::from_iter((0..lines).map(|line| cases(line).fold(f64::INFINITY, f64::min)))
    }
}

/// The sums of [`Derivatives`], with a lane for each line of a block.
struct Sums {
    by_node: Vec<Block>,
    /// The lower triangle, row by row.
    outer: Vec<Block>,
    pull: Vec<Block>,
    /// The derivatives of the block at hand: by each node's level, and by each parameter.
    rows: Vec<Block>,
    gradients: Vec<Block>,
}

/// A block of lines in one case.
struct Lines<'a> {
    weights: &'a [Weight],
    slopes: &'a [[f64; MOST_MOMENTS]],
    /// Per node.
    gains: &'a [Block],
    power: f64,
}

impl Sums {
    #[inline(always)]
    fn by_nodes<S: Simd, const MOMENTS: usize>(
        &mut self,
        simd: S,
        lines: &Lines<'_>,
        inputs: &[Vec<f64>],
    ) {
        let shares = lanes(simd, lines.weights, |own| own.share);
        let mut moments = [(shares, &inputs[0][..]); MOMENTS];
        for (at, moment) in moments.iter_mut().enumerate() {
            *moment = (
                lanes(simd, lines.slopes, |own| lines.power * own[at]),
                &inputs[at][..lines.gains.len()],
            );
        }
        let nodes = lines
            .gains
            .iter()
            .zip(self.rows.iter_mut().zip(&mut self.by_node));
        for (node, (gain, (row, sum))) in nodes.enumerate() {
            let mut slope = moments[0].0 * moments[0].1[node];
            for (factor, input) in &moments[1..] {
                slope += *factor * input[node];
            }
            slope *= f64x8::load_array_ref(simd, gain);
            slope.store_array(row);
            add_to(simd, sum, slope * shares);
        }
    }

    /// The excess is the logarithm of a sum of exponentials, whose second derivative holds
    /// −power·∇e·∇eᵀ. That the moments differ a little in their ∇ is left out.
    #[inline(always)]
    fn by_parameters<S: Simd>(&mut self, simd: S, lines: &Lines<'_>, columns: &[Column]) {
        let stiffness = lanes(simd, lines.weights, |own| own.stiffness);
        let bend = lanes(simd, lines.weights, |own| {
            own.stiffness - lines.power * own.share
        });
        let mut outer = self.outer.as_mut_slice();
        for (at, column) in columns.iter().enumerate() {
            let gradient = dot(simd, &self.rows[column.first..], &column.slopes);
            gradient.store_array(&mut self.gradients[at]);
            add_to(simd, &mut self.pull[at], gradient * stiffness);
            let (weighted, row);
            weighted = gradient * bend;
            (row, outer) = outer.split_at_mut(at + 1);
            for (sum, other) in row.iter_mut().zip(&self.gradients) {
                add_to(simd, sum, f64x8::load_array_ref(simd, other) * weighted);
            }
        }
    }
}

impl Family {
    fn new(weighting: &Weighting, lines: &[f64], nodes: &[f64]) -> Self {
        let plain = nodes
            .array_windows()
            .map(|&ends| points(ends, f64::MAX).collect());
        let plain: Vec<Vec<_>> = plain.collect();
        let weights = lines.par_chunks(LANES).flat_map_iter(|lines| {
            let mut block = vec![[0.0; LANES]; nodes.len()];
            for (lane, &frequency) in lines.iter().enumerate() {
                let row = row(frequency, weighting, nodes, &plain);
                std::iter::zip(&mut block, row).for_each(|(own, weight)| own[lane] = weight);
            }
            block
        });
        Self {
            weights: weights.collect(),
            power: weighting.exponent,
            exponents: weighting.b.iter().map(|&b| Exponent::new(b)).collect(),
        }
    }

    fn responses(&self, inputs: &[Vec<f64>], lines: usize) -> Vec<Response> {
        let mut responses = vec![Response::default(); lines];
        let blocks = self.weights.chunks(inputs[0].len());
        dispatch!(crate::signal::simd::level(), simd => {
            for (gains, responses) in blocks.zip(responses.chunks_mut(LANES)) {
                for (moment, input) in inputs.iter().enumerate() {
                    let sums = dot(simd, gains, input).to_array();
                    for (response, sum) in responses.iter_mut().zip(sums) {
                        response.moments[moment] = sum;
                    }
                }
            }
        });
        for response in &mut responses {
            for moment in 0..inputs.len() {
                response.logarithms[moment] = response.moments[moment].ln();
            }
        }
        responses
    }
}

/// Of a quadrature between two nodes: each point's frequency, and its weight df against the
/// triangle of either node.
fn points([start, end]: [f64; 2], panel: f64) -> impl Iterator<Item = (f64, [f64; 2])> {
    quadrature::gauss(start, end, panel).map(move |(position, weight)| {
        let (frequency, along) = (position.exp(), (position - start) / (end - start));
        let shares = [1.0 - along, along];
        (frequency, shares.map(|share| share * weight * frequency))
    })
}

/// ∫ gain^power df against the triangle of each node. The `plain` points serve away from the
/// resonance.
fn row(
    frequency: f64,
    weighting: &Weighting,
    nodes: &[f64],
    plain: &[Vec<(f64, [f64; 2])>],
) -> Vec<f64> {
    let (q, resonance, mut row) = (weighting.q, frequency.ln(), vec![0.0; nodes.len()]);
    let oscillator = Oscillator { frequency, q };
    for (index, (&ends, plain)) in nodes.array_windows().zip(plain).enumerate() {
        let distance = (ends[0] - resonance).max(resonance - ends[1]);
        let panel = weighting.panel.max(distance / 4.0);
        let add = |(frequency, [left, right]): (f64, [f64; 2])| {
            let gain = quadrature::power(oscillator.power_gain(frequency), weighting.exponent);
            row[index] += weighting.scale * gain * left;
            row[index + 1] += weighting.scale * gain * right;
        };
        match panel < ends[1] - ends[0] {
            true => points(ends, panel).for_each(add),
            false => plain.iter().copied().for_each(add),
        }
    }
    row
}

fn total(&[a, b, c, d, e, f, g, h]: &Block) -> f64 {
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}

/// Zero beyond the last of `items`.
#[inline(always)]
fn lanes<S: Simd, T>(simd: S, items: &[T], value: impl Fn(&T) -> f64) -> f64x8<S> {
    f64x8::load_array(
        simd,
        std::array::from_fn(|lane| items.get(lane).map_or(0.0, &value)),
    )
}

#[inline(always)]
fn add_to<S: Simd>(simd: S, sum: &mut Block, part: f64x8<S>) {
    (f64x8::load_array_ref(simd, sum) + part).store_array(sum);
}

/// Over as many `blocks` as there are `factors`. Several sums hide the latency of an addition.
#[inline(always)]
fn dot<S: Simd>(simd: S, blocks: &[Block], factors: &[f64]) -> f64x8<S> {
    let (blocks, last_blocks) = blocks[..factors.len()].as_chunks::<3>();
    let (factors, last_factors) = factors.as_chunks::<3>();
    let mut sums = [f64x8::splat(simd, 0.0); 3];
    for (blocks, factors) in blocks.iter().zip(factors) {
        for at in 0..3 {
            sums[at] += f64x8::load_array_ref(simd, &blocks[at]) * factors[at];
        }
    }
    for (block, &factor) in last_blocks.iter().zip(last_factors) {
        sums[0] += f64x8::load_array_ref(simd, block) * factor;
    }
    sums[0] + sums[1] + sums[2]
}
