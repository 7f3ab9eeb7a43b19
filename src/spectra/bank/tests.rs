//! The bank against the slow reference, closed forms and its own invariants. Signals are simulated.

use std::f64::consts::TAU;

use proptest::prelude::*;

use super::*;
use crate::model::{
    Acceleration, Band, BreakpointTable, Resolution, Seconds, SpectralMethod, SweepLaw, Tone,
};
use crate::signal::gaussian::GaussianNoise;
use crate::signal::overview::FirstPass;
use crate::spectra::{extremes, random, reference, sine, sweep};

fn set(frequencies: &[f64]) -> Oscillators {
    Oscillators {
        frequencies: frequencies.to_vec(),
        q: vec![10.0],
        b: vec![4.0, 8.0],
    }
}

fn noise(low: f64, high: f64, rate: f64, count: usize) -> Vec<f64> {
    let psd = BreakpointTable::new([(low, 1.0), (high, 1.0)]).unwrap();
    GaussianNoise::new(&psd, Hertz(rate), 3).take(count)
}

fn bank_for(samples: &[f64], rate: f64, set: &Oscillators, ending: Ending) -> Bank {
    let count = samples.len() as u64;
    let mut pass = FirstPass::new(Hertz(rate), count, Hertz(set.frequencies[0]));
    pass.push(samples);
    Bank::new(
        set,
        SignalSurvey::of(&pass.finish().unwrap(), Hertz(rate), ending),
    )
}

fn run(samples: &[f64], rate: f64, set: &Oscillators, ending: Ending) -> Vec<Tally> {
    let mut bank = bank_for(samples, rate, set, ending);
    bank.push(samples);
    bank.end_stretch();
    bank.finish()
}

#[track_caller]
fn assert_close(found: &Effect, expected: &Effect, damage_share: f64, peak_share: f64, what: f64) {
    let off = |found: f64, expected: f64| (found / expected - 1.0).abs();
    let mut damages = found.damage.iter().zip(&expected.damage);
    let close = damages.all(|(&a, &b)| off(a, b) < damage_share)
        && off(found.ers, expected.ers) < peak_share
        && found
            .srs
            .zip(expected.srs)
            .is_none_or(|(a, b)| off(a, b) < peak_share);
    assert!(close, "{what} Hz: {found:?} against {expected:?}");
}

/// Each oscillator runs alone, so that none is lifted to a neighbour's rate.
#[track_caller]
fn assert_matches_reference(samples: &[f64], rate: f64, frequencies: &[f64], finer: usize) {
    for &frequency in frequencies {
        let set = set(&[frequency]);
        let found = run(samples, rate, &set, Ending::Cut)[0].effect();
        let expected = reference::effect(samples, rate, Oscillator::all(&set)[0], &set.b, finer, 0);
        assert_close(&found, &expected, 0.008, 0.003, frequency);
    }
}

#[test]
fn noise_that_fills_the_band_matches_the_reference() {
    let samples = noise(0.5, 499.0, 1000.0, 10_000);
    assert_matches_reference(
        &samples,
        1000.0,
        &[3.0, 17.0, 35.0, 60.0, 80.0, 150.0, 310.0, 400.0],
        64,
    );
}

#[test]
fn a_high_tone_that_rules_low_oscillators_matches_the_reference() {
    let floor = noise(1.0, 400.0, 1000.0, 10_000);
    let tone = reference::faded_sine(301.7, 1000.0, 10_000);
    let samples: Vec<f64> = tone
        .iter()
        .zip(floor)
        .map(|(tone, floor)| tone + 1e-6 * floor)
        .collect();
    assert_matches_reference(&samples, 1000.0, &[2.0, 20.0, 290.0], 64);
}

#[test]
fn an_oversampled_signal_is_decimated_and_matches_the_reference() {
    let samples = noise(1.0, 60.0, 20_000.0, 200_000);
    assert!(bank_for(&samples, 20_000.0, &set(&[20.0]), Ending::Cut).groups[0].octave() <= -3);
    assert_matches_reference(&samples, 20_000.0, &[4.0, 20.0, 55.0], 1);
}

#[test]
fn one_hertz_at_100_khz_is_accurate_without_decimation() {
    let (rate, set) = (100_000.0, set(&[1.0]));
    let samples = reference::faded_sine(1.0, rate, 1_200_000);
    let expected = reference::effect(
        &samples[..].iter().step_by(100).copied().collect::<Vec<_>>(),
        1000.0,
        Oscillator::all(&set)[0],
        &set.b,
        1,
        0,
    );
    // A survey that claims a strong tone keeps the oscillator at the full rate.
    for power in [[[1.0, 0.5]], [[5000.0, 0.5]]] {
        let survey = SignalSurvey {
            rate: Hertz(rate),
            samples: 1_200_000,
            size: 1.0,
            power: power.into(),
            ending: Ending::Cut,
        };
        let mut bank = Bank::new(&set, survey);
        assert_eq!(bank.groups[0].octave() >= 0, power[0][0] > 1.0);
        bank.push(&samples);
        bank.end_stretch();
        assert_close(&bank.finish()[0].effect(), &expected, 0.004, 0.001, 1.0);
    }
}

#[test]
fn a_shock_is_followed_until_it_has_rung_down() {
    let samples: Vec<f64> = (0..40)
        .map(|i| (-(f64::from(i - 15) / 4.0).powi(2)).exp())
        .collect();
    let set = set(&[2.0, 11.0, 47.0, 200.0]);
    let found = run(&samples, 1000.0, &set, Ending::RingDown);
    for (tally, oscillator) in found.iter().zip(Oscillator::all(&set)) {
        let expected = reference::effect(&samples, 1000.0, oscillator, &set.b, 32, 6000);
        assert_close(
            &tally.effect(),
            &expected,
            0.004,
            0.001,
            oscillator.frequency,
        );
    }
}

#[test]
fn stretches_start_from_rest_and_their_damage_adds() {
    let (samples, set) = (noise(1.0, 400.0, 1000.0, 9000), set(&[5.0, 100.0]));
    let once = run(&samples, 1000.0, &set, Ending::Cut);
    let mut bank = bank_for(&samples, 1000.0, &set, Ending::Cut);
    for _ in 0..2 {
        bank.push(&samples);
        bank.end_stretch();
    }
    for (twice, once) in bank.finish().iter().zip(once) {
        let doubled = Effect {
            damage: once.damage.iter().map(|d| 2.0 * d.first).collect(),
            ..once.effect()
        };
        assert_close(&twice.effect(), &doubled, 1e-5, 1e-6, 0.0);
    }
}

#[test]
fn a_steady_sine_matches_its_closed_form() {
    let samples: Vec<f64> = (0..300_000)
        .map(|i| 2.0 * (TAU * 0.0503 * f64::from(i)).sin())
        .collect();
    let set = set(&[45.0, 50.3, 55.0]);
    let tone = Tone {
        frequency: Hertz(50.3),
        amplitude: Acceleration(2.0),
    };
    let expected = sine::spectra(tone, Seconds(300.0), &set);
    for (tally, expected) in run(&samples, 1000.0, &set, Ending::Cut)
        .iter()
        .zip(&expected.effects)
    {
        // The peak is left out: starting from rest overshoots the steady state.
        assert_close(&tally.effect(), expected, 0.01, f64::INFINITY, 50.3);
    }
}

#[test]
fn a_slow_sweep_matches_its_integral() {
    let (rate, seconds) = (1000.0, 400.0);
    let amplitude = BreakpointTable::new([(10.0, 2.0), (50.0, 10.0), (120.0, 10.0)]).unwrap();
    let set = set(&[15.0, 30.0, 50.0, 100.0]);
    for law in [SweepLaw::Logarithmic, SweepLaw::Linear] {
        let mut phase = 0.0;
        let sample = |i: i32| {
            let done = f64::from(i) / (rate * seconds);
            let frequency = match law {
                SweepLaw::Logarithmic => 10.0 * 12f64.powf(done),
                SweepLaw::Linear => 10.0 + 110.0 * done,
            };
            phase += TAU * frequency / rate;
            amplitude.level_at(frequency) * phase.sin()
        };
        let samples: Vec<f64> = (0..400_000).map(sample).collect();
        let expected = sweep::spectra(&amplitude, law, Seconds(seconds), &set);
        for (tally, expected) in run(&samples, rate, &set, Ending::Cut)
            .iter()
            .zip(&expected.effects)
        {
            assert_close(&tally.effect(), expected, 0.03, 0.01, 0.0);
        }
    }
}

#[test]
fn sine_on_random_matches_its_simulation_near_the_tones() {
    let psd = BreakpointTable::new([(5.0, 1.0), (300.0, 1.0)]).unwrap();
    let floor = noise(5.0, 300.0, 1000.0, 1_500_000);
    let lists: [&[(f64, f64)]; 3] = [
        &[(29.0, 3.0)],
        &[(29.0, 15.0), (58.0, 8.0), (87.0, 5.0)],
        &[(47.0, 6.0), (50.3, 6.0), (54.1, 4.0)],
    ];
    for list in lists {
        let tones: Vec<Tone> = list
            .iter()
            .map(|&(f, a)| Tone {
                frequency: Hertz(f),
                amplitude: Acceleration(a),
            })
            .collect();
        let at = |i: usize| {
            list.iter()
                .map(|(f, a)| a * (TAU * f * i as f64 / 1000.0).sin())
                .sum::<f64>()
        };
        let samples: Vec<f64> = floor
            .iter()
            .enumerate()
            .map(|(i, floor)| floor + at(i))
            .collect();
        let near: Vec<f64> = list
            .iter()
            .flat_map(|(f, _)| [0.95 * f, *f, 1.05 * f])
            .collect();
        let set = set(&near);
        let expected = random::spectra(
            &psd,
            crate::spectra::Sines {
                tones: &tones,
                swept: None,
            },
            Seconds(1500.0),
            &set,
            SpectralMethod::NarrowBand,
        );
        let found = run(&samples, 1000.0, &set, Ending::Cut);
        for ((tally, expected), frequency) in found.iter().zip(&expected.effects).zip(near) {
            assert_close(&tally.effect(), expected, 0.15, 0.3, frequency);
        }
    }
}

#[test]
fn extrapolated_extremes_of_noise_follow_its_psd() {
    let psd = BreakpointTable::new([(2.0, 1.0), (400.0, 1.0)]).unwrap();
    let set = set(&Resolution::PerOctave(12.0).frequencies(Band::new(5.0, 300.0)));
    let service = Seconds(500.0 * 3600.0);
    let expected = random::spectra(
        &psd,
        Default::default(),
        service,
        &set,
        SpectralMethod::NarrowBand,
    );
    let found = run(
        &noise(2.0, 400.0, 1000.0, 300_000),
        1000.0,
        &set,
        Ending::Cut,
    );
    let error = |(tally, expected): (&Tally, &Effect)| {
        (extremes::PeakLaws::of(tally.peak_law).extrapolate(service.0 / 300.0) / expected.ers - 1.0)
            .abs()
    };
    let mean_error =
        found.iter().zip(&expected.effects).map(error).sum::<f64>() / found.len() as f64;
    assert!(mean_error < 0.08, "{mean_error}");
}

proptest! {
    #![proptest_config(crate::seeded::cases(12))]

    #[test]
    fn cutting_a_signal_anywhere_changes_no_bit(cuts in prop::collection::vec(0..40_000usize, 1..12)) {
        let (samples, set) = (noise(1.0, 400.0, 1000.0, 80_000), set(&[3.0, 90.0, 380.0]));
        let mut bank = bank_for(&samples, 1000.0, &set, Ending::Cut);
        let mut rest = &samples[..];
        for cut in cuts {
            let (head, tail) = rest.split_at(cut.min(rest.len()));
            bank.push(head);
            rest = tail;
        }
        bank.push(rest);
        bank.end_stretch();
        prop_assert_eq!(bank.finish(), run(&samples, 1000.0, &set, Ending::Cut));
    }

    #[test]
    fn scaling_a_signal_scales_damage_by_the_power_b(decades in -12.0..12.0f64, flipped: bool) {
        let (samples, set) = (noise(1.0, 400.0, 1000.0, 10_000), set(&[3.0, 90.0, 380.0]));
        let scale = 10f64.powf(decades);
        let scaled: Vec<f64> = samples.iter().map(|x| if flipped { -scale * x } else { scale * x }).collect();
        let plain = run(&samples, 1000.0, &set, Ending::Cut);
        for (found, plain) in run(&scaled, 1000.0, &set, Ending::Cut).iter().zip(plain) {
            let damage = plain.damage.iter().zip(&set.b).map(|(damage, &b)| damage.first * scale.powf(b));
            let expected = Effect { damage: damage.collect(), ers: plain.ers * scale, srs: Some(plain.srs * scale) };
            assert_close(&found.effect(), &expected, 1e-5, 1e-6, 0.0);
        }
    }
}
