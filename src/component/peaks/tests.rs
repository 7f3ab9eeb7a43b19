//! Simulated responses of known modes, clean and under noise.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};

use super::*;
use crate::model::Hertz;

/// Hz, damping and stress.
const STRUCTURES: [&[(f64, f64, f64)]; 5] = [
    &[(80.0, 0.03, 2.5)],
    &[(150.0, 0.15, 1.0)],
    &[(210.0, 0.005, 0.7)],
    &[(40.0, 0.02, 2.0), (97.0, 0.035, -1.5), (312.0, 0.01, 0.8)],
    &[(100.0, 0.02, 1.0), (118.0, 0.02, 0.8), (260.0, 0.03, 1.0)],
];

#[derive(Clone, Copy, Debug)]
enum Noise {
    /// The deviation of each part, as a share of the size at each line.
    Share(f64),
    /// The same, with neighbours tied as by an analyser's window.
    Tied(f64),
    /// As a share of the highest peak.
    Floor(f64),
}

fn modes(structure: &[(f64, f64, f64)]) -> Vec<Mode> {
    let mode = |&(frequency, damping, stress)| Mode {
        frequency: Hertz(frequency),
        damping,
        stress,
    };
    structure.iter().map(mode).collect()
}

fn simulate(modes: &[Mode], step: f64, noise: Noise, seed: u64, has_phase: bool) -> Sampled {
    let frequencies = Vec::from_iter((1..=(400.0 / step) as u32).map(|k| f64::from(k) * step));
    let exact = Vec::from_iter(frequencies.iter().map(|&f| response(modes, f)));
    let highest = exact.iter().map(|value| value.norm()).fold(0.0, f64::max);
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut normal = || StandardNormal.sample(&mut random);
    let draws = Vec::from_iter((0..=exact.len()).map(|_| Complex64::new(normal(), normal())));
    let values = exact.iter().zip(draws.windows(2)).map(|(value, draws)| {
        let value = match noise {
            Noise::Share(share) => value * (1.0 + share * draws[0]),
            Noise::Tied(share) => value * (1.0 + share * (draws[0] + draws[1]) / 2f64.sqrt()),
            Noise::Floor(share) => value + share * highest * draws[0],
        };
        if has_phase {
            value
        } else {
            value.norm().into()
        }
    });
    Sampled {
        values: values.collect(),
        frequencies,
        has_phase,
    }
}

/// The largest relative error in damping or stress; infinite if the modes are not those.
fn error(peaks: &[Peak], modes: &[Mode]) -> f64 {
    let of_mode = |(peak, mode): (&Peak, &Mode)| {
        let shift = peak.mode.frequency.0 / mode.frequency.0 - 1.0;
        let ratios = [
            peak.mode.damping / mode.damping,
            peak.mode.stress / mode.stress,
        ];
        match shift.abs() < 0.5 * mode.damping && peak.is_resolved {
            true => (ratios[0] - 1.0).abs().max((ratios[1] - 1.0).abs()),
            false => f64::INFINITY,
        }
    };
    match peaks.len() == modes.len() {
        true => peaks.iter().zip(modes).map(of_mode).fold(0.0, f64::max),
        false => f64::INFINITY,
    }
}

#[test]
fn the_modes_come_back_under_any_noise() {
    let trials = [
        (Noise::Share(0.0), 0.01),
        (Noise::Share(0.01), 0.03),
        (Noise::Share(0.03), 0.05),
        (Noise::Share(0.1), 0.15),
        (Noise::Tied(0.1), 0.2),
        (Noise::Share(0.2), 0.3),
        (Noise::Floor(0.01), 0.04),
        (Noise::Floor(0.03), 0.12),
    ];
    for (noise, tolerance) in trials {
        let mut errors = Vec::new();
        for modes in STRUCTURES.map(modes) {
            for seed in 0..12 {
                let step = [0.125, 0.1, 0.025][seed as usize % 3];
                let peaks = pick(&simulate(&modes, step, noise, seed, seed % 2 == 0));
                errors.push(error(&peaks, &modes));
                assert!(
                    error(&peaks, &modes) < tolerance,
                    "{noise:?}, seed {seed}: {peaks:?}"
                );
            }
        }
        errors.sort_by(f64::total_cmp);
        let (median, worst) = (errors[errors.len() / 2], errors[errors.len() - 1]);
        // The manual quotes these.
        println!("{noise:?}: median error {median:.4}, worst {worst:.4}");
        assert!(median < tolerance / 3.0, "{noise:?}: {median}");
    }
}

#[test]
fn a_wide_weak_mode_is_not_drawn_to_a_high_neighbour() {
    for damping in [0.04, 0.07, 0.09] {
        let modes = modes(&[
            (46.0, 0.04, 0.66),
            (135.0, 0.01, -0.85),
            (210.0, 0.006, 0.15),
            (325.0, damping, 0.24),
        ]);
        let peaks = pick(&simulate(&modes, 0.5, Noise::Share(0.0), 0, true));
        assert!(error(&peaks, &modes) < 0.02, "{peaks:?}");
    }
}

#[test]
fn noise_alone_has_no_modes() {
    let stiff = modes(&[(5000.0, 0.02, 1.0)]);
    for noise in [
        Noise::Share(0.1),
        Noise::Share(0.3),
        Noise::Tied(0.2),
        Noise::Floor(0.2),
    ] {
        for (seed, step) in (0..).zip([0.004, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0]) {
            let peaks = pick(&simulate(&stiff, step, noise, seed, true));
            assert!(peaks.is_empty(), "{noise:?}, {step} Hz: {peaks:?}");
        }
    }
}

#[test]
fn only_a_coarse_peak_is_unresolved_under_noise() {
    let modes = modes(STRUCTURES[0]);
    for seed in 0..20 {
        for (step, is_resolved) in [(0.7, true), (3.5, false)] {
            let peaks = pick(&simulate(&modes, step, Noise::Share(0.1), seed, true));
            let found = Vec::from_iter(peaks.iter().map(|peak| peak.is_resolved));
            assert_eq!(found, [is_resolved], "seed {seed}, {step} Hz: {peaks:?}");
        }
    }
}

#[test]
fn the_agreement_tells_scatter_from_a_missing_mode() {
    let modes = modes(STRUCTURES[3]);
    let table = simulate(&modes, 0.05, Noise::Share(0.1), 1, true);
    let whole = Agreement::of(&modes, &table);
    assert!((whole.misfit - 0.1).abs() < 0.015, "{whole:?}");
    assert!((whole.scatter - 0.1).abs() < 0.015, "{whole:?}");
    assert!((whole.rms_ratio - 1.0).abs() < 0.03, "{whole:?}");
    let short = Agreement::of(&modes[..2], &table);
    assert!(short.misfit > 0.5 && short.rms_ratio < 0.8, "{short:?}");
}
