//! Parts against closed forms, the oscillator spectra and simulated signals.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::*;
use crate::model::{
    Acceleration, BreakpointTable, Hertz, Knee, Measure, Oscillators, Pulse, PulseShape, Seconds,
    SnShape, SpectralMethod, Stress, SweepLaw, Tone,
};
use crate::signal::gaussian::GaussianNoise;
use crate::signal::overview::FirstPass;
use crate::spectra::bank::{Ending, SignalSurvey};
use crate::spectra::{self, Spectra};

const HOUR: Seconds = Seconds(3600.0);

fn mode(frequency: f64, damping: f64, stress: f64) -> Mode {
    Mode {
        frequency: Hertz(frequency),
        damping,
        stress,
    }
}

/// N·S^b = 1.
fn basquin(exponent: f64, knee: Option<Knee>) -> SnCurve {
    SnCurve {
        measure: Measure::Amplitude,
        shape: SnShape::Basquin {
            stress: Stress(1.0),
            cycles: 1.0,
            exponent,
            knee,
        },
    }
}

fn part(transfer: Transfer, curve: SnCurve) -> Part {
    Part {
        transfers: vec![transfer],
        curve: curve.into(),
        kind: Kind::Table,
        mean_factor: 1.0,
        cycle_rate: CycleRate::ZeroCrossings,
    }
}

fn sampled(modes: &[Mode], step: f64, top: f64, has_phase: bool) -> Sampled {
    let frequencies: Vec<f64> = (1..=(top / step) as u32)
        .map(|line| f64::from(line) * step)
        .collect();
    let exact = frequencies
        .iter()
        .map(|&frequency| Transfer::Modes(modes.to_vec()).at(frequency));
    let values = exact
        .map(|value| {
            if has_phase {
                value
            } else {
                Complex64::from(value.norm())
            }
        })
        .collect();
    Sampled {
        frequencies,
        values,
        has_phase,
    }
}

fn flat_psd() -> BreakpointTable {
    BreakpointTable::new([(5.0, 1.0), (400.0, 1.0)]).unwrap()
}

fn random(psd: &BreakpointTable) -> Loading<'_> {
    Loading::Described(crate::spectra::DescribedLoad::Random {
        psd,
        sines: Default::default(),
        duration: HOUR,
    })
}

fn counted_damage(part: &Part, samples: &[f64], rate: f64) -> f64 {
    let mut pass = FirstPass::new(Hertz(rate), samples.len() as u64, Hertz(5.0));
    pass.push(samples);
    let survey = SignalSurvey::of(&pass.finish().unwrap(), Hertz(rate), Ending::Cut);
    let mut counter = StressCounter::new(&part.transfers[0], &survey);
    samples.chunks(7777).for_each(|block| counter.push(block));
    counter.end_stretch();
    let recorded = Seconds(samples.len() as f64 / rate);
    let counts = [counter.finish()];
    let loading = Loading::Signals {
        extremes: crate::model::Extremes::Measured,
        counts: &counts,
        recorded,
        repeats: HOUR.0 / recorded.0,
    };
    part.damage(&loading).total().by(SpectralMethod::Dirlik)
}

#[track_caller]
fn assert_near(found: f64, expected: f64, share: f64) {
    assert!(
        (found / expected - 1.0).abs() < share,
        "{found} against {expected}"
    );
}

#[test]
fn one_mode_of_unit_stress_is_an_oscillator_under_every_described_load() {
    let set = Oscillators {
        frequencies: vec![47.0],
        q: vec![10.0],
        b: vec![6.0],
    };
    let part = part(
        Transfer::Modes(vec![mode(47.0, 0.05, 1.0)]),
        basquin(6.0, None),
    );
    let (table, method, law) = (flat_psd(), SpectralMethod::Dirlik, SweepLaw::Linear);
    let tones = [(50.0, 4.0), (43.0, 3.0), (90.0, 20.0)].map(|(f, a)| Tone {
        frequency: Hertz(f),
        amplitude: Acceleration(a),
    });
    let check = |loading: Loading<'_>, expected: Spectra, share: f64| {
        assert_near(
            part.damage(&loading).total().by(method),
            expected.effects[0].damage[0],
            share,
        );
    };
    for (count, share) in [(0, 1e-4), (1, 1e-3), (3, 0.02)] {
        let tones = &tones[..count];
        check(
            Loading::Described(crate::spectra::DescribedLoad::Random {
                psd: &table,
                sines: crate::spectra::Sines { tones, swept: None },
                duration: HOUR,
            }),
            spectra::random::spectra(
                &table,
                spectra::Sines { tones, swept: None },
                HOUR,
                &set,
                method,
            ),
            share,
        );
    }
    check(
        Loading::Described(crate::spectra::DescribedLoad::Sine {
            tone: tones[0],
            duration: HOUR,
        }),
        spectra::sine::spectra(tones[0], HOUR, &set),
        1e-9,
    );
    check(
        Loading::Described(crate::spectra::DescribedLoad::Sweep {
            swept: crate::spectra::Swept {
                amplitude: &table,
                law,
            },
            duration: HOUR,
        }),
        spectra::sweep::spectra(&table, law, HOUR, &set),
        1e-4,
    );
    for shape in [
        PulseShape::HalfSine,
        PulseShape::Sawtooth,
        PulseShape::Trapezoid {
            ramp: Seconds(0.001),
        },
    ] {
        let pulse = Pulse {
            shape,
            peak: Acceleration(300.0),
            width: Seconds(0.011),
        };
        check(
            Loading::Described(crate::spectra::DescribedLoad::Shock {
                shock: spectra::shock::Shock::Pulse(pulse),
                repeats: 6.0,
            }),
            spectra::DescribedLoad::Shock {
                shock: spectra::shock::Shock::Pulse(pulse),
                repeats: 6.0,
            }
            .spectra(&set, SpectralMethod::NarrowBand),
            2e-3,
        );
    }
}

#[test]
fn a_slow_part_rings_down_after_a_pulse_of_any_width() {
    let set = Oscillators {
        frequencies: vec![10.0],
        q: vec![50.0],
        b: vec![7.0],
    };
    let part = part(
        Transfer::Modes(vec![mode(10.0, 0.01, 1.0)]),
        basquin(7.0, None),
    );
    for width in [2e-4, 5e-3, 0.04, 1.0].map(Seconds) {
        let pulse = Pulse {
            shape: PulseShape::Sawtooth,
            peak: Acceleration(1000.0),
            width,
        };
        let found = part
            .damage(&Loading::Described(crate::spectra::DescribedLoad::Shock {
                shock: spectra::shock::Shock::Pulse(pulse),
                repeats: 1.0,
            }))
            .total()
            .by(SpectralMethod::Dirlik);
        assert_near(
            found,
            spectra::DescribedLoad::Shock {
                shock: spectra::shock::Shock::Pulse(pulse),
                repeats: 1.0,
            }
            .spectra(&set, SpectralMethod::NarrowBand)
            .effects[0]
                .damage[0],
            3e-3,
        );
    }
}

#[test]
fn a_signal_is_counted_like_the_slow_reference_from_modes_table_or_magnitude() {
    let samples = GaussianNoise::new(&flat_psd(), Hertz(1000.0), 5).take(30_000);
    let oscillator = spectra::Oscillator {
        frequency: 60.0,
        q: 10.0,
    };
    let expected =
        spectra::reference::effect(&samples, 1000.0, oscillator, &[6.0], 16, 0).damage[0] * 120.0;
    let modes = [mode(60.0, 0.05, 1.0)];
    let tables =
        [true, false].map(|has_phase| Transfer::Table(sampled(&modes, 0.25, 600.0, has_phase)));
    for transfer in tables.into_iter().chain([Transfer::Modes(modes.into())]) {
        assert_near(
            counted_damage(&part(transfer, basquin(6.0, None)), &samples, 1000.0),
            expected,
            0.01,
        );
    }
}

#[test]
fn dirlik_is_within_a_fifth_of_rainflow_for_one_mode_and_two() {
    let samples = GaussianNoise::new(&flat_psd(), Hertz(1024.0), 9).take(1024 * 900);
    for modes in [
        vec![mode(40.0, 0.03, 1.0)],
        vec![mode(40.0, 0.03, 1.0), mode(170.0, 0.03, 0.3)],
    ] {
        let part = part(Transfer::Modes(modes), basquin(5.0, None));
        let dirlik = part
            .damage(&random(&flat_psd()))
            .total()
            .by(SpectralMethod::Dirlik);
        assert_near(dirlik, counted_damage(&part, &samples, 1024.0), 0.2);
    }
}

#[test]
fn integrating_the_densities_gives_the_closed_forms() {
    let transfer = Transfer::Modes(vec![mode(40.0, 0.03, 1.0), mode(170.0, 0.03, 0.3)]);
    let damage = |knee| {
        part(transfer.clone(), basquin(7.0, knee))
            .damage(&random(&flat_psd()))
            .total()
    };
    let Damage::Spectral(bent) = damage(Some(Knee {
        cycles: 1e-12,
        exponent_after: Some(7.0),
    })) else {
        panic!()
    };
    assert_eq!(bent.len(), 5);
    for (method, found) in bent {
        assert_near(found, damage(None).by(method), 1e-6);
    }
}

#[test]
fn an_endurance_limit_cuts_the_rayleigh_integral() {
    let transfer = Transfer::Modes(vec![mode(40.0, 0.03, 1.0)]);
    let whole = part(transfer.clone(), basquin(2.0, None)).damage(&random(&flat_psd()));
    let limit = 3.0 * whole.rms();
    let cut = part(
        transfer,
        basquin(
            2.0,
            Some(Knee {
                cycles: limit.powi(-2),
                exponent_after: None,
            }),
        ),
    );
    let narrow = |wear: LoadDamage| wear.total().by(SpectralMethod::NarrowBand);
    // Γ(2, x) = (1 + x)·exp(−x) at x = 3²/2.
    assert_near(
        narrow(cut.damage(&random(&flat_psd()))),
        5.5 * (-4.5f64).exp() * narrow(whole),
        1e-6,
    );
}

#[test]
fn curves_give_the_lives_worked_out_by_hand() {
    let knee = Some(Knee {
        cycles: 1e7,
        exponent_after: Some(5.0),
    });
    let shape = SnShape::Basquin {
        stress: Stress(200e6),
        cycles: 1e4,
        exponent: 3.0,
        knee,
    };
    let bent = Curve::from(SnCurve {
        measure: Measure::Range,
        shape,
    });
    assert_near(1.0 / bent.damage(50e6), 8e4, 1e-9);
    assert_near(1.0 / bent.damage(5e6), 32e7, 1e-9);
    assert_near(bent.strength(32e7), 5e6, 1e-9);

    let shape = SnShape::Bastenaire {
        a: 1e8,
        b: Stress(200e6),
        c: 2.0,
        limit: Stress(150e6),
    };
    let bastenaire = Curve::from(SnCurve {
        measure: Measure::Amplitude,
        shape,
    });
    assert_near(1.0 / bastenaire.damage(250e6), 1e6 * (-0.25f64).exp(), 1e-9);
    assert_eq!(
        [bastenaire.damage(150e6), bastenaire.damage(1e12)],
        [0.0, 1.0]
    );
}

#[test]
fn no_method_fails_on_a_nearly_pure_tone() {
    let part = part(
        Transfer::Modes(vec![mode(300.0, 0.03, 1.0)]),
        basquin(4.0, None),
    );
    for width in [1e-9, 1e-4, 1e-2, 0.15, 0.25, 0.5] {
        let psd = BreakpointTable::new([(100.0, 1.0), (100.0 + width, 1.0)]).unwrap();
        let damage = part.damage(&random(&psd)).total();
        for method in SpectralMethod::ALL {
            assert_near(
                damage.by(method),
                damage.by(SpectralMethod::NarrowBand),
                0.07,
            );
        }
    }
}

#[test]
fn peak_picking_recovers_three_modes() {
    let modes = [
        mode(23.4, 0.02, 3.0),
        mode(97.1, 0.035, -1.5),
        mode(311.8, 0.01, 0.8),
    ];
    for (step, noise) in [(0.25, 0.0), (0.05, 0.01)] {
        let mut table = sampled(&modes, step, 500.0, true);
        for (index, value) in table.values.iter_mut().enumerate() {
            *value *= 1.0 + noise * (TAU * (index as f64).powi(2) * PI).sin();
        }
        let peaks = peaks::pick(&table);
        assert_eq!(peaks.len(), 3, "{peaks:?}");
        for (peak, mode) in peaks.iter().zip(modes) {
            assert!(peak.is_resolved);
            assert_near(peak.mode.frequency.0, mode.frequency.0, 0.005);
            assert_near(peak.mode.damping, mode.damping, 0.1);
            assert_near(peak.mode.stress, mode.stress, 0.15);
        }
    }
    assert!(!peaks::pick(&sampled(&modes, 2.0, 500.0, true))[0].is_resolved);
}
