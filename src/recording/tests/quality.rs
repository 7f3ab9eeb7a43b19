//! The watch for bad measurements: what it finds, and what it lets be.

use std::f64::consts::TAU;

use super::*;
use crate::model::Hertz;

/// The messages for a signal at 1 kHz that starts at 10 s. They must not depend on the blocks.
fn watch(samples: &[f64]) -> Vec<String> {
    let [whole, cut, single] = [usize::MAX, 777, 1].map(|block| {
        let mut watch = QualityWatch::new(Hertz(1000.0), 10.0);
        samples.chunks(block).for_each(|block| watch.push(block));
        watch.finish()
    });
    assert!(whole == cut && whole == single);
    whole.into_iter().map(|finding| finding.message).collect()
}

fn quantized(samples: &[f64], step: f64) -> Vec<f64> {
    samples
        .iter()
        .map(|value| (value / step).round() * step)
        .collect()
}

fn sine(period: f64) -> Vec<f64> {
    (0..20_000)
        .map(|i| (TAU * f64::from(i) / period).sin())
        .collect()
}

#[track_caller]
fn assert_found(samples: &[f64], words: &[&str]) {
    let found = watch(samples);
    assert!(
        found.len() == 1 && words.iter().all(|word| found[0].contains(word)),
        "{found:?}"
    );
}

#[test]
fn clean_signals_raise_no_alarm() {
    let mut signals = vec![vec![1.0; 500], Vec::new()];
    for period in [4.0, 10.0, 20.0, 100.0, 37.3, 5000.0, 19_000.0] {
        signals.extend([
            sine(period),
            quantized(&sine(period), 1.0 / 32_768.0),
            quantized(&sine(period), 1.0 / 128.0),
        ]);
    }
    for seed in 0..8 {
        let floor = noise(seed, 10_000);
        let ring =
            |i: usize| 30.0 * (-((i % 1700) as f64) / 25.0).exp() * ((i % 1700) as f64 * 0.9).sin();
        let bumpy = floor
            .iter()
            .enumerate()
            .map(|(i, floor)| floor + ring(i))
            .collect();
        signals.extend([
            bumpy,
            quantized(&floor, 0.05),
            quantized(&floor, 0.5),
            quantized(&floor, 4.0),
            floor,
        ]);
    }
    signals.push(sine(50.0).iter().map(|value| value.signum()).collect());
    for (index, signal) in signals.iter().enumerate() {
        assert_eq!(watch(signal), [""; 0], "signal {index}");
    }
}

#[test]
fn clipping_is_found_with_its_first_time() {
    let samples = noise(3, 20_000);
    let first = samples.iter().position(|value| value.abs() >= 3.0).unwrap();
    let clipped: Vec<f64> = samples.iter().map(|value| value.clamp(-3.0, 3.0)).collect();
    assert_found(
        &clipped,
        &[
            "clipped",
            &format!("at {} s", (10_000 + first) as f64 / 1000.0),
        ],
    );
    assert_found(&quantized(&clipped, 3.0 / 128.0), &["clipped"]);
    for period in [37.3, 100.0, 500.0] {
        assert_found(
            &sine(period)
                .iter()
                .map(|value| value.min(0.8))
                .collect::<Vec<_>>(),
            &["clipped"],
        );
    }
}

#[test]
fn a_dropout_is_found_with_its_time_and_length() {
    for level in [0.0, 0.31] {
        let mut samples = noise(4, 20_000);
        samples[5000..5400].fill(level);
        assert_found(&samples, &["flat for 400 ms from 15 s"]);
        assert_found(&quantized(&samples, 0.02), &["flat"]);
    }
}

#[test]
fn a_lone_spike_is_found_with_its_time() {
    for mut samples in [
        noise(5, 20_000),
        sine(100.0),
        quantized(&noise(6, 20_000), 0.1),
    ] {
        samples[12_345] = -20.0;
        assert_found(&samples, &["spike at 22.345 s"]);
    }
}
