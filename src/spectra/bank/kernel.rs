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

/// A step this far below the highest peak so far cannot belong to a higher one.
const ALERT_SHARE: f32 = 0.9;

type Row = [f32; LANES];

/// A value per lane for the two steps before a call and for each step of it.
#[repr(align(64))]
pub struct Rows(pub [Row; STEPS + 2]);

/// One oscillator's recursion, with d the last change of p and x the input:
/// d += inputs·(x, x₋₁, x₋₂) − damper·d − spring·p, then p += d,
/// and the absolute acceleration is absolute·(p, d, x, x₋₁).
///
/// The kernel splits p into the p before it and d, and adds that share of the spring to the damper.
/// A step then waits on two operations of the last one instead of three.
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

/// Where p turned during one call.
pub struct Turning {
    /// Bit t is set where p turned at the step before t. The lower and the upper 32 steps.
    pub steps: [[u32; LANES]; 2],
    /// A bit for each lane with a turn.
    pub lanes: u64,
}

pub struct Kernel {
    coefficients: Coefficients<Row>,
    /// Per lane: for the vertex of a peak.
    lift: Row,
    pub p: Rows,
    change: Rows,
    /// The three inputs before the last call, then those of it.
    inputs: [f32; STEPS + 3],
    /// Of the last call.
    steps: usize,
    /// The largest absolute acceleration so far.
    pub srs: Row,
}

impl Kernel {
    /// For oscillators with their lifts. The other lanes stay at rest.
    pub fn new(lanes: &[(Oscillator, f32)], seconds: f64) -> Self {
        let each: Vec<_> = lanes
            .iter()
            .map(|&(oscillator, _)| Coefficients::new(oscillator, seconds))
            .collect();
        let row = |pick: &dyn Fn(&Coefficients<f64>) -> f64| -> Row {
            std::array::from_fn(|lane| each.get(lane).map_or(0.0, pick) as f32)
        };
        Self {
            coefficients: Coefficients {
                inputs: std::array::from_fn(|i| row(&|c| c.inputs[i])),
                damper: row(&|c| -c.damper - c.spring),
                spring: row(&|c| -c.spring),
                absolute: std::array::from_fn(|i| row(&|c| c.absolute[i])),
            },
            lift: std::array::from_fn(|lane| lanes.get(lane).map_or(0.0, |lane| lane.1)),
            p: Rows([[0.0; LANES]; STEPS + 2]),
            change: Rows([[0.0; LANES]; STEPS + 2]),
            inputs: [0.0; STEPS + 3],
            steps: 0,
            srs: [0.0; LANES],
        }
    }

    /// The latest p and absolute acceleration of a lane.
    pub fn latest(&self, lane: usize) -> (f32, f32) {
        let row = self.steps + 1;
        let terms = [
            self.p.0[row][lane],
            self.change.0[row][lane],
            self.inputs[row + 1],
            self.inputs[row],
        ];
        let weighted = terms
            .iter()
            .zip(&self.coefficients.absolute)
            .map(|(term, weights)| term * weights[lane]);
        (terms[0], weighted.sum())
    }

    pub fn is_falling(&self, lane: usize) -> bool {
        self.change.0[self.steps + 1][lane].is_sign_negative()
    }

    pub fn come_to_rest(&mut self) {
        self.p.0[..2].fill([0.0; LANES]);
        self.change.0[..2].fill([0.0; LANES]);
        (self.inputs, self.steps) = ([0.0; STEPS + 3], 0);
    }

    /// Takes from 1 to [`STEPS`] inputs.
    #[inline(always)]
    pub fn run<S: Simd>(&mut self, simd: S, inputs: &[f32]) -> Turning {
        for rows in [&mut self.p.0, &mut self.change.0] {
            (rows[0], rows[1]) = (rows[self.steps], rows[self.steps + 1]);
        }
        self.inputs.copy_within(self.steps..self.steps + 3, 0);
        self.steps = inputs.len();
        // A copy of known length is a few moves, and any other a call.
        match inputs.as_array::<STEPS>() {
            Some(whole) => self.inputs[3..].copy_from_slice(whole),
            None => self.inputs[3..][..self.steps].copy_from_slice(inputs),
        }

        let turning = self.step(simd);
        if self.may_hold_a_new_srs(simd) {
            self.refine_srs(simd);
        }
        turning
    }

    /// Whatever else stands in this loop waits on the recursion and slows it.
    #[inline(always)]
    fn step<S: Simd>(&mut self, simd: S) -> Turning {
        let load = |row: &Row| f32x16::load_array_ref(simd, row);
        let c = &self.coefficients;
        let (mut last_p, mut p, mut change) = (
            load(&self.p.0[0]),
            load(&self.p.0[1]),
            load(&self.change.0[1]),
        );
        // A decay to subnormal numbers would be slow. The sign must stay, for it marks the turns.
        change = change.abs().max(1e-30).copysign(change);
        let mut turns = [u32x16::splat(simd, 0); 2];
        for (half, turns) in turns.iter_mut().enumerate().take(self.steps.div_ceil(32)) {
            let (first, count) = (32 * half, (self.steps - 32 * half).min(32));
            let was_falling = change.to_bits() >> 31;
            let mut falling = u32x16::splat(simd, 0);
            let rows = self.p.0[first + 2..][..count]
                .iter_mut()
                .zip(&mut self.change.0[first + 2..]);
            for (x, (p_row, change_row)) in self.inputs[first + 1..].windows(3).zip(rows) {
                let drive = load(&c.inputs[1]).mul_add(x[1], load(&c.inputs[2]) * x[0]);
                let drive = load(&c.inputs[0]).mul_add(x[2], drive);
                change += load(&c.damper).mul_add(change, load(&c.spring).mul_add(last_p, drive));
                (last_p, p) = (p, p + change);
                p.store_array(p_row);
                change.store_array(change_row);
                falling = (falling >> 1) | (change.to_bits() & (1 << 31));
            }
            let unused = 32 - count as u32;
            falling >>= unused;
            *turns = (falling ^ (falling << 1 | was_falling)) & (u32::MAX >> unused);
        }
        Turning {
            steps: [turns[0].to_array(), turns[1].to_array()],
            lanes: (!(turns[0] | turns[1]).simd_eq(0)).to_bitmask(),
        }
    }

    /// Judges by p + change/(Q·θ), which is the absolute acceleration but for half a step's lag.
    #[inline(always)]
    fn may_hold_a_new_srs<S: Simd>(&self, simd: S) -> bool {
        let load = |row: &Row| f32x16::load_array_ref(simd, row);
        let damper = load(&self.coefficients.absolute[1]);
        let mut highest = f32x16::splat(simd, 0.0);
        // A peak is refined once the step after it is known, so the rows start one step early.
        for (p, change) in self.p.0[1..=self.steps].iter().zip(&self.change.0[1..]) {
            highest = highest.max(damper.mul_add(load(change), load(p)).abs());
        }
        highest.simd_gt(load(&self.srs) * ALERT_SHARE).any_true()
    }

    #[inline(always)]
    fn refine_srs<S: Simd>(&mut self, simd: S) {
        let load = |row: &Row| f32x16::load_array_ref(simd, row);
        let [from_p, from_change, from_input, from_last] = &self.coefficients.absolute;
        let mut srs = load(&self.srs);
        let (mut before, mut middle) = (srs, srs);
        for row in 0..self.steps + 2 {
            let direct =
                load(from_input).mul_add(self.inputs[row + 1], load(from_last) * self.inputs[row]);
            let after = load(from_p).mul_add(
                load(&self.p.0[row]),
                load(from_change).mul_add(load(&self.change.0[row]), direct),
            );
            if row >= 2 {
                let turns = middle.simd_gt(before) ^ after.simd_gt(middle);
                srs = srs.max(
                    turns
                        .select(vertex(before, middle, after, load(&self.lift)), middle)
                        .abs(),
                );
            }
            (before, middle) = (middle, after);
        }
        srs.store_array(&mut self.srs);
    }
}

/// [`rainflow::vertex`](crate::spectra::rainflow::vertex) in every lane.
#[inline(always)]
pub fn vertex<S: Simd>(
    before: f32x16<S>,
    middle: f32x16<S>,
    after: f32x16<S>,
    lift: f32x16<S>,
) -> f32x16<S> {
    let (tilt, bend) = (after - before, (middle - before) + (middle - after));
    bend.simd_eq(0.0)
        .select(middle, middle + lift * tilt * (tilt / bend))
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
