//! Slow, plain answers for the tests. Nothing here shares code with the fast path.

use std::f64::consts::TAU;

use num_complex::Complex64;
use rustfft::FftPlanner;

use super::rainflow::cycles;
use super::{Effect, Oscillator};

pub fn rainflow_damage(values: &[f64], b: f64) -> f64 {
    cycles(values)
        .iter()
        .map(|own| own.count * (own.range / 2.0).powf(b))
        .sum()
}

/// The response by the exact transfer function and a zero-padded FFT, at `finer` times the rate,
/// followed for `tail` samples after the last.
pub fn effect(
    samples: &[f64],
    rate: f64,
    oscillator: Oscillator,
    b: &[f64],
    finer: usize,
    tail: usize,
) -> Effect {
    let ringing = (4.0 * oscillator.q / oscillator.frequency * rate) as usize;
    let size = (samples.len() + tail + ringing.max(samples.len() / 2)).next_power_of_two();
    let mut planner = FftPlanner::new();
    let mut spectrum: Vec<Complex64> = samples.iter().map(Complex64::from).collect();
    spectrum.resize(size, Complex64::ZERO);
    planner.plan_fft_forward(size).process(&mut spectrum);
    let mut respond = |absolute: bool| -> Vec<f64> {
        let mut fine = vec![Complex64::ZERO; size * finer];
        for line in 0..=size / 2 {
            let r = line as f64 * rate / size as f64 / oscillator.frequency;
            let damper = Complex64::new(0.0, r / oscillator.q);
            let gain = (1.0 + damper * f64::from(absolute)) / (1.0 - r * r + damper);
            let sides = if line == 0 || line == size / 2 {
                1.0
            } else {
                2.0
            };
            fine[line] = spectrum[line] * gain * sides / size as f64;
        }
        planner.plan_fft_inverse(fine.len()).process(&mut fine);
        fine[..=(samples.len() - 1 + tail) * finer]
            .iter()
            .map(|value| value.re)
            .collect()
    };
    let (p, absolute) = (respond(false), respond(true));
    let peak = |values: &[f64]| values.iter().fold(0.0, |peak, value| value.abs().max(peak));
    Effect {
        damage: b.iter().map(|&b| rainflow_damage(&p, b)).collect(),
        ers: peak(&p),
        srs: Some(peak(&absolute)),
    }
}

/// `count` samples of a sine whose ends are faded over a tenth of its length each.
pub fn faded_sine(frequency: f64, rate: f64, count: usize) -> Vec<f64> {
    let sample = |i: usize| {
        let from_end = (i.min(count - 1 - i) as f64 / count as f64 * 10.0).min(1.0);
        (TAU * frequency * i as f64 / rate).sin() * (TAU / 4.0 * from_end).sin().powi(2)
    };
    (0..count).map(sample).collect()
}
