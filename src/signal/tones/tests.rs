use std::f64::consts::TAU;

use rand::SeedableRng;
use rand_chacha::ChaCha12Rng;
use rand_distr::{Distribution, StandardNormal};

use super::*;
use crate::signal::filter::Section;

const RATE: f64 = 1024.0;

fn white(seconds: f64, seed: u64) -> Vec<f64> {
    let normal = StandardNormal.sample_iter(ChaCha12Rng::seed_from_u64(seed));
    normal.take((seconds * RATE) as usize).collect()
}

/// Adds a tone whose frequency and amplitude follow the time.
fn add(samples: &mut [f64], at: impl Fn(f64) -> (f64, f64)) {
    let mut phase = 0f64;
    for (index, sample) in samples.iter_mut().enumerate() {
        let (frequency, amplitude) = at(index as f64 / RATE);
        *sample += amplitude * phase.sin();
        phase += TAU * frequency / RATE;
    }
}

/// Frequency, amplitude and share.
fn found(samples: &[f64]) -> Vec<[f64; 3]> {
    let mut finder = ToneFinder::new(0.0..0.5);
    samples.chunks(3001).for_each(|block| finder.push(block));
    let tones = finder.finish(Hertz(RATE), 1.0).into_iter();
    tones
        .map(|own| [own.frequency, own.amplitude(), own.share])
        .collect()
}

#[track_caller]
fn assert_found(samples: &[f64], expected: &[[f64; 3]], within: [f64; 3]) {
    let found = found(samples);
    let is_near =
        |(a, b): (&[f64; 3], &[f64; 3])| (0..3).all(|i| (a[i] / b[i] - 1.0).abs() < within[i]);
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(is_near),
        "{found:?}"
    );
}

#[test]
fn steady_tones_are_measured_on_an_offset_and_close_together() {
    let tones = [
        [7.3, 0.8, 1.0],
        [100.0, 2.0, 1.0],
        [105.0, 1.0, 1.0],
        [440.0, 1.5, 1.0],
    ];
    let mut samples = Vec::from_iter(white(120.0, 1).iter().map(|own| own + 1e4));
    for [frequency, amplitude, _] in tones {
        add(&mut samples, |_| (frequency, amplitude));
    }
    assert_found(&samples, &tones, [1e-3, 0.04, 0.06]);
}

#[test]
fn a_tone_may_drift_by_a_few_per_cent() {
    for (frequency, period) in [(26.0, 30.0), (50.0, 15.0), (183.0, 20.0), (300.0, 7.0)] {
        let mut samples = white(150.0, 2);
        add(&mut samples, |time| {
            (frequency * (1.0 + 0.03 * (TAU * time / period).sin()), 3.0)
        });
        assert_found(&samples, &[[frequency, 3.0, 1.0]], [0.01, 0.05, 0.15]);
    }
}

#[test]
fn a_tone_counts_that_is_there_a_tenth_of_the_time() {
    for frequency in [26.0, 200.0] {
        let mut samples = white(600.0, 3);
        add(&mut samples, |time| {
            (
                frequency,
                if (time + 40.0) % 150.0 < 15.0 {
                    2.0
                } else {
                    0.0
                },
            )
        });
        assert_found(&samples, &[[frequency, 2.0, 0.1]], [1e-3, 0.12, 0.3]);
    }
}

#[test]
fn tones_that_beat_keep_their_own_amplitudes() {
    let mut samples = white(200.0, 4);
    for frequency in [100.0, 100.6] {
        add(&mut samples, |_| (frequency, 2.0));
    }
    assert_found(
        &samples,
        &[[100.0, 2.0, 1.0], [100.6, 2.0, 1.0]],
        [1e-3, 0.1, 0.1],
    );
}

#[test]
fn resonances_up_to_a_q_of_50_are_no_tones() {
    for seed in 0..120 {
        let seconds = [8.0, 30.0, 120.0][seed as usize % 3];
        let mut samples = white(seconds, seed);
        for (mode, frequency) in [9.0, 31.0, 95.0, 240.0].into_iter().enumerate() {
            let mut ringing = white(seconds, 1000 * (mode as u64 + 1) + seed);
            let q = if seed % 4 == 0 { 25.0 } else { 50.0 };
            Section::oscillator(frequency * (1.0 + 0.005 * seed as f64) / RATE, q)
                .process(&mut ringing);
            samples
                .iter_mut()
                .zip(ringing)
                .for_each(|(sum, own)| *sum += own);
        }
        assert_found(&samples, &[], [0.0; 3]);
    }
}
