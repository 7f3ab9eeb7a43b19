//! Sixteen ramp-invariant oscillators stepped side by side.
//!
//! The filter is Smallwood's (ISO 18431-4), written for the change of p per step rather than for p
//! itself. Its coefficients are then small numbers instead of numbers near 1 and 2, and single
//! precision holds down to a millionth of the rate.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use crate::spectra::Oscillator;

pub const LANES: usize = 16;

/// Steps per call: one bit each of a `u64`.
pub const STEPS: usize = 64;

type Row = [f32; LANES];

/// A value per lane for the two steps before a call and for each step of it.
#[repr(align(64))]
pub struct Rows(pub [Row; STEPS + 2]);

/// One oscillator's recursion, with d the last change of p and x the input:
/// d += inputs·(x, x₋₁, x₋₂) − damper·d − spring·p, then p += d,
/// and the absolute acceleration is absolute·(p, d, x, x₋₁).
#[derive(Clone, Copy, Default)]
struct Coefficients<T> {
    inputs: [T; 3],
    damper: T,
    spring: T,
    absolute: [T; 4],
}

impl Coefficients<f64> {
    /// Eliminates the slope from the exact step.
    fn new(oscillator: Oscillator, seconds: f64) -> Self {
        let step = oscillator.ramp_step(seconds);
        let ([pp, ps, p_before, p_after], [sp, ss, s_before, s_after]) = (step.p, step.slope);
        // The slope after a step, from p after it, its change, and the input at both ends.
        let carried = (1.0 + ss) / ps;
        let from_p = sp - carried * pp;
        let slope = [
            from_p,
            carried - from_p,
            s_after - carried * p_after,
            s_before - carried * p_before,
        ];
        let spring = pp * ss - ps * sp;
        Self {
            inputs: [p_after, p_before + ps * slope[2], ps * slope[3]],
            damper: -(pp + ss + spring),
            spring,
            absolute: std::array::from_fn(|i| f64::from(i == 0) + slope[i] / oscillator.q),
        }
    }
}

/// What one call found.
pub struct Findings {
    /// Bit t is set where p turned at the step before t. The lower and the upper 32 steps.
    pub turns: [[u32; LANES]; 2],
    /// A bit for each lane with a turn.
    pub lanes_turning: u64,
    /// A bit for each lane whose absolute acceleration passed its `alert`.
    pub lanes_alerted: u64,
}

pub struct Kernel {
    coefficients: Coefficients<Row>,
    pub p: Rows,
    pub absolute: Rows,
    /// Per lane: the size of absolute acceleration that is worth a closer look.
    pub alert: Row,
    change: Row,
    /// The two inputs before the next, the newer first.
    inputs: [f32; 2],
    /// Of the last call.
    steps: usize,
}

impl Kernel {
    /// Lanes without an oscillator stay at rest.
    pub fn new(oscillators: impl Iterator<Item = Oscillator>, seconds: f64) -> Self {
        let each: Vec<_> = oscillators.map(|o| Coefficients::new(o, seconds)).collect();
        let row = |pick: &dyn Fn(&Coefficients<f64>) -> f64| -> Row {
            std::array::from_fn(|lane| each.get(lane).map_or(0.0, pick) as f32)
        };
        Self {
            coefficients: Coefficients {
                inputs: std::array::from_fn(|i| row(&|c| c.inputs[i])),
                damper: row(&|c| -c.damper),
                spring: row(&|c| -c.spring),
                absolute: std::array::from_fn(|i| row(&|c| c.absolute[i])),
            },
            p: Rows([[0.0; LANES]; STEPS + 2]),
            absolute: Rows([[0.0; LANES]; STEPS + 2]),
            alert: [0.0; LANES],
            change: [0.0; LANES],
            inputs: [0.0; 2],
            steps: 0,
        }
    }

    /// The latest p and absolute acceleration of a lane.
    pub fn latest(&self, lane: usize) -> (f32, f32) {
        (
            self.p.0[self.steps + 1][lane],
            self.absolute.0[self.steps + 1][lane],
        )
    }

    pub fn come_to_rest(&mut self) {
        self.p.0[..2].fill([0.0; LANES]);
        self.absolute.0[..2].fill([0.0; LANES]);
        (self.change, self.inputs, self.steps) = ([0.0; LANES], [0.0; 2], 0);
    }

    /// Takes from 1 to [`STEPS`] inputs.
    #[inline(always)]
    pub fn run<S: Simd>(&mut self, simd: S, inputs: &[f32]) -> Findings {
        for rows in [&mut self.p.0, &mut self.absolute.0] {
            (rows[0], rows[1]) = (rows[self.steps], rows[self.steps + 1]);
        }
        self.steps = inputs.len();
        let load = |row: &Row| f32x16::load_array_ref(simd, row);
        let c = &self.coefficients;
        let (mut p, mut change) = (load(&self.p.0[1]), load(&self.change));
        // A peak is refined once the step after it is known, so the last step counts again.
        let mut highest = load(&self.absolute.0[1]).abs();
        let [mut last, mut second_last] = self.inputs;
        let mut turns = [u32x16::splat(simd, 0); 2];

        for (half, inputs) in inputs.chunks(32).enumerate() {
            let was_falling = change.to_bits() >> 31;
            let mut falling = u32x16::splat(simd, 0);
            let rows = self.p.0[2 + 32 * half..]
                .iter_mut()
                .zip(&mut self.absolute.0[2 + 32 * half..]);
            for (&input, (p_row, absolute_row)) in inputs.iter().zip(rows) {
                let drive = load(&c.inputs[2]) * second_last;
                let drive =
                    load(&c.inputs[0]).mul_add(input, load(&c.inputs[1]).mul_add(last, drive));
                change += load(&c.spring).mul_add(p, load(&c.damper).mul_add(change, drive));
                p += change;
                let direct = load(&c.absolute[2]).mul_add(input, load(&c.absolute[3]) * last);
                let absolute =
                    load(&c.absolute[0]).mul_add(p, load(&c.absolute[1]).mul_add(change, direct));
                p.store_array(p_row);
                absolute.store_array(absolute_row);
                highest = highest.max(absolute.abs());
                falling = (falling >> 1) | (change.to_bits() & (1 << 31));
                (last, second_last) = (input, last);
            }
            let unused = 32 - inputs.len() as u32;
            falling >>= unused;
            turns[half] = (falling ^ (falling << 1 | was_falling)) & (u32::MAX >> unused);
        }

        // A decay to subnormal numbers would be slow; the sign must stay, for it marks the turns.
        let floor = f32x16::splat(simd, 1e-30);
        change
            .abs()
            .max(floor)
            .copysign(change)
            .store_array(&mut self.change);
        self.inputs = [last, second_last];
        Findings {
            turns: [turns[0].to_array(), turns[1].to_array()],
            lanes_turning: (!(turns[0] | turns[1]).simd_eq(0)).to_bitmask(),
            lanes_alerted: highest.simd_gt(load(&self.alert)).to_bitmask(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_recursion_is_smallwoods_filter() {
        let (theta, zeta) = (0.4f64, 0.05f64);
        let oscillator = Oscillator {
            frequency: theta / std::f64::consts::TAU,
            q: 10.0,
        };
        let root = (1.0 - zeta * zeta).sqrt();
        let e = (-zeta * theta).exp();
        let (c, s) = (e * (theta * root).cos(), e * (theta * root).sin());
        let u = (2.0 * zeta * zeta - 1.0) / root;
        let numerator = [
            2.0 * zeta * (c - 1.0) + u * s + theta,
            -2.0 * c * theta + 2.0 * zeta * (1.0 - e * e) - 2.0 * u * s,
            e * e * (theta + 2.0 * zeta) - 2.0 * zeta * c + u * s,
        ];
        let found = Coefficients::new(oscillator, 1.0);
        for (found, published) in found.inputs.iter().zip(numerator) {
            assert!((found - published / theta).abs() < 1e-13);
        }
        assert!((found.damper - (1.0 - e * e)).abs() < 1e-13);
        assert!((found.spring - (1.0 - 2.0 * c + e * e)).abs() < 1e-13);
    }
}
