//! Makes `missions/data/offroad.csv`: a simulated minute on a rough track, the same on every run.
//!
//!     cargo run --release --example simulate_offroad > missions/data/offroad.csv
//!
//! A random road and separate bumps each excite the wheel hop and two frame modes of an imagined
//! vehicle. The bumps are scaled until the kurtosis is 11, as on a real track with potholes.

use std::f64::consts::{PI, TAU};

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha12Rng;
use rand_distr::StandardNormal;

const RATE: f64 = 512.0;
const SAMPLES: usize = 60 * 512;
const KURTOSIS: f64 = 11.0;
const RMS_G: f64 = 0.6;

/// Frequency in Hz, damping ratio and weight.
const MODES: [(f64, f64, f64); 3] = [(11.0, 0.12, 1.0), (43.0, 0.05, 0.45), (118.0, 0.06, 0.3)];

fn through_vehicle(input: &[f64]) -> Vec<f64> {
    let mut output = vec![0.0; input.len()];
    for (frequency, damping, weight) in MODES {
        // A band-pass resonator with a gain of 1 at its centre.
        let angle = TAU * frequency / RATE;
        let width = damping * angle.sin();
        let (mut first, mut second) = (0.0, 0.0);
        for (sum, value) in output.iter_mut().zip(input) {
            let now = (value + 2.0 * angle.cos() * first - (1.0 - width) * second) / (1.0 + width);
            *sum += weight * width * (now - second);
            (first, second) = (now, first);
        }
    }
    output
}

/// Half-sine jolts of 8 to 30 ms, about one every two seconds.
fn bumps(random: &mut ChaCha12Rng) -> Vec<f64> {
    let mut jolts = vec![0.0; SAMPLES];
    let mut start = 400;
    while start < SAMPLES - 400 {
        let (length, height) = (random.random_range(4..16u32), random.random_range(0.5..1.0));
        for step in 0..length {
            jolts[start + step as usize] =
                height * (PI * f64::from(step) / f64::from(length)).sin();
        }
        start += random.random_range(300..1800u32) as usize;
    }
    jolts
}

fn moment(signal: &[f64], order: i32) -> f64 {
    signal.iter().map(|value| value.powi(order)).sum::<f64>() / signal.len() as f64
}

fn main() {
    let mut random = ChaCha12Rng::seed_from_u64(2);
    let roughness: Vec<f64> = (0..SAMPLES)
        .map(|_| random.sample(StandardNormal))
        .collect();
    let (road, bumps) = (
        through_vehicle(&roughness),
        through_vehicle(&bumps(&mut random)),
    );

    let mix = |size: f64| {
        road.iter()
            .zip(&bumps)
            .map(|(road, bump)| road + size * bump)
            .collect::<Vec<f64>>()
    };
    let (mut low, mut high) = (0.0, 100.0);
    for _ in 0..40 {
        let signal = mix((low + high) / 2.0);
        let is_too_smooth = moment(&signal, 4) / moment(&signal, 2).powi(2) < KURTOSIS;
        *(if is_too_smooth { &mut low } else { &mut high }) = (low + high) / 2.0;
    }
    let signal = mix(high);
    let scale = RMS_G / moment(&signal, 2).sqrt();

    println!("# Simulated off-road recording, made by examples/simulate_offroad.rs");
    println!("time (s),frame rail Z (g)");
    for (index, value) in signal.iter().enumerate() {
        println!("{:.5},{:.4}", index as f64 / RATE, scale * value);
    }
}
