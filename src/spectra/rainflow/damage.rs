//! Σ amplitude^b over counted cycles, for several b at once.

use std::f32::consts::{LN_2, LOG2_E};

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f32x16, i32x16};

use super::{CycleSink, PerPass};
use crate::spectra::quadrature;

const LANES: usize = 16;

#[derive(Clone, Debug)]
pub struct DamageSum {
    /// Each b with its sum.
    sums: Vec<(f64, PerPass)>,
    largest_range: f32,
}

impl DamageSum {
    pub fn new(b: &[f64]) -> Self {
        Self {
            sums: b.iter().map(|&b| (b, PerPass::default())).collect(),
            largest_range: 0.0,
        }
    }

    /// The sum for each b, had every value been `scale` times as large.
    pub fn scaled(&self, scale: f64) -> Vec<PerPass> {
        self.sums
            .iter()
            .map(|&(b, sum)| sum.times(scale.powf(b)))
            .collect()
    }

    pub fn first_pass(&self) -> impl Iterator<Item = f64> {
        self.sums.iter().map(|(_, sum)| sum.first)
    }

    pub fn largest_amplitude(&self) -> f64 {
        f64::from(self.largest_range) / 2.0
    }
}

impl CycleSink for DamageSum {
    fn add(&mut self, ranges: &[f32], weight: PerPass) {
        // Powers of a share of the largest range stay within an f32, whatever b is.
        let top = largest(ranges);
        if top < f32::MIN_POSITIVE {
            return;
        }
        self.largest_range = self.largest_range.max(top);
        for (b, sum) in &mut self.sums {
            let shares = dispatch!(crate::signal::simd::level(), simd => sum_of_powers(simd, ranges, top, *b as f32));
            sum.add(weight.times(f64::from(shares) * quadrature::power(f64::from(top) / 2.0, *b)));
        }
    }
}

/// The largest of `values` and zero.
pub fn largest(values: &[f32]) -> f32 {
    let (vectors, rest) = values.as_chunks::<LANES>();
    let top = dispatch!(crate::signal::simd::level(), simd => {
        let mut top = f32x16::splat(simd, 0.0);
        for vector in vectors {
            top = top.max(f32x16::load_array_ref(simd, vector));
        }
        top.reduce_max()
    });
    rest.iter().copied().fold(top, f32::max)
}

#[inline(always)]
fn sum_of_powers<S: Simd>(simd: S, ranges: &[f32], top: f32, b: f32) -> f32 {
    let (vectors, rest) = ranges.as_chunks::<LANES>();
    let mut last = [0.0; LANES];
    last[..rest.len()].copy_from_slice(rest);
    // Smaller shares add nothing, and their powers would be subnormal, which is slow.
    let floor = f32x16::splat(simd, (-100.0 / b).exp2());
    let (inverse, whole) = (1.0 / top, b.fract() == 0.0);
    let mut sum = f32x16::splat(simd, 0.0);
    for vector in vectors.iter().chain([&last]) {
        let share = (f32x16::load_array_ref(simd, vector) * inverse).max(floor);
        sum += if whole {
            whole_power(share, b as u32)
        } else {
            exp2(simd, log2(simd, share) * b)
        };
    }
    sum.reduce_sum()
}

#[inline(always)]
fn whole_power<S: Simd>(base: f32x16<S>, exponent: u32) -> f32x16<S> {
    let mut power = base;
    for bit in (0..exponent.ilog2()).rev() {
        power = power * power;
        if exponent >> bit & 1 == 1 {
            power *= base;
        }
    }
    power
}

/// For positive normal `x`: its binary exponent, plus the atanh series of a mantissa near 1.
#[inline(always)]
fn log2<S: Simd>(simd: S, x: f32x16<S>) -> f32x16<S> {
    let bits: i32x16<S> = x.bitcast();
    let exponent = (bits - std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32) >> 23;
    let mantissa: f32x16<S> = (bits - (exponent << 23)).bitcast();
    let t = (mantissa - 1.0) / (mantissa + 1.0);
    let mut series = f32x16::splat(simd, 0.0);
    for odd in [7.0, 5.0, 3.0, 1.0] {
        series = series.mul_add(t * t, 2.0 * LOG2_E / odd);
    }
    series.mul_add(t, exponent.to_float::<f32x16<S>>())
}

/// For `x` from −126 to 127: a Taylor series, shifted by the whole part.
#[inline(always)]
fn exp2<S: Simd>(simd: S, x: f32x16<S>) -> f32x16<S> {
    let whole = x.round_ties_even();
    let fraction = (x - whole) * LN_2;
    let mut series = f32x16::splat(simd, 1.0 / 720.0);
    for factorial in [120.0, 24.0, 6.0, 2.0, 1.0, 1.0] {
        series = series.mul_add(fraction, 1.0 / factorial);
    }
    let bits: i32x16<S> = series.bitcast();
    (bits + (whole.to_int::<i32x16<S>>() << 23)).bitcast()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_and_fractional_powers_match_the_library() {
        let exponents = [2.0, 2.5, 3.13, 7.0, 8.0, 11.7, 24.9, 25.0];
        for size in [1e-9f32, 1.0, 3e4] {
            let ranges: Vec<f32> = (0..501)
                .map(|i| size * (i as f32 * 0.37).sin().abs())
                .collect();
            let mut sum = DamageSum::new(&exponents);
            sum.add(&ranges, PerPass::new(0.5, 0.0));
            for (found, b) in sum.scaled(1.0).iter().zip(exponents) {
                let plain: f64 = ranges
                    .iter()
                    .map(|&r| 0.5 * (f64::from(r) / 2.0).powf(b))
                    .sum();
                assert!((found.first / plain - 1.0).abs() < 5e-6, "{size} {b}");
            }
        }
    }
}
