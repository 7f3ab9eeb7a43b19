//! The cycles of a random stress with sines: one per zero crossing, as large as their phasor sum.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::Cycle;
use super::damage::discretize;
use super::stress::Gaussian;
use crate::spectra::counting::Amplitudes;

/// Phases tried between the tones, and between their sum and the random part.
const TONE_PHASES: usize = 128;
const NOISE_PHASES: usize = 16;

/// The classes into which a swept tone's amplitudes are put, and then the cycles.
const SWEPT_CLASSES: f64 = 40.0;
const CYCLE_CLASSES: f64 = 2000.0;

pub fn cycles(gaussian: &Gaussian) -> Vec<Cycle> {
    if gaussian.swept.is_empty() {
        return with_tones(gaussian, &gaussian.tones, 1.0);
    }
    let mut cycles = Vec::new();
    for (frequency, amplitude, share) in classes(&gaussian.swept, SWEPT_CLASSES) {
        let tones = [&gaussian.tones[..], &[(frequency, amplitude)]].concat();
        let own = with_tones(gaussian, &tones, share).into_iter();
        let own = Vec::from_iter(own.map(|own| (0.0, own.amplitude, own.count)));
        let own = classes(&own, CYCLE_CLASSES).into_iter();
        cycles.extend(own.map(|(_, amplitude, count)| Cycle { amplitude, count }));
    }
    cycles
}

/// Joins triples of frequency, amplitude and weight in so many even classes of amplitude.
fn classes(all: &[(f64, f64, f64)], count: f64) -> Vec<(f64, f64, f64)> {
    let highest = all
        .iter()
        .map(|own| own.1)
        .fold(f64::MIN_POSITIVE, f64::max);
    let mut sums = BTreeMap::<u32, [f64; 3]>::new();
    for &(frequency, amplitude, weight) in all.iter().filter(|own| own.2 > 0.0) {
        let sum = sums
            .entry((count * amplitude / highest) as u32)
            .or_default();
        *sum = [
            sum[0] + weight * frequency,
            sum[1] + weight * amplitude,
            sum[2] + weight,
        ];
    }
    Vec::from_iter(
        sums.into_values()
            .map(|[f, size, weight]| (f / weight, size / weight, weight)),
    )
}

/// For a `share` of the duration.
fn with_tones(gaussian: &Gaussian, tones: &[(f64, f64)], share: f64) -> Vec<Cycle> {
    let moment = |order: i32| {
        tones
            .iter()
            .map(|(f, size)| f.powi(order) * size * size / 2.0)
            .sum::<f64>()
    };
    let mean_square = (gaussian.moments.m0 + moment(0)).max(f64::MIN_POSITIVE);
    let crossings =
        ((gaussian.moments.m2 + moment(2)) / mean_square).sqrt() * share * gaussian.duration.0;
    let trials = if tones.len() == 1 { 1 } else { TONE_PHASES };
    let scale = gaussian.moments.rms();
    let noise = discretize(Amplitudes::Rayleigh { scale }, None, 16.0);
    let mut cycles = Vec::new();
    for tone in (1..=trials).map(|trial| tone_sum(tones, trial)) {
        for step in 0..NOISE_PHASES {
            let turn = Complex64::cis(PI * (step as f64 + 0.5) / NOISE_PHASES as f64);
            cycles.extend(noise.iter().map(|&(size, share)| Cycle {
                amplitude: (tone + size * turn).norm_sqr().sqrt(),
                count: crossings * share / (trials * NOISE_PHASES) as f64,
            }));
        }
    }
    cycles
}

/// The size of the tones' phasor sum at the phases of one trial. Multiples of the square roots of
/// primes spread those evenly without chance.
fn tone_sum(tones: &[(f64, f64)], trial: usize) -> f64 {
    let primes = (2u32..).filter(|n| (2..=n.isqrt()).all(|divisor| n % divisor != 0));
    let mut sum = Complex64::ZERO;
    for (&(_, amplitude), prime) in tones.iter().zip(primes) {
        sum += Complex64::from_polar(amplitude, TAU * trial as f64 * f64::from(prime).sqrt());
    }
    sum.norm()
}
