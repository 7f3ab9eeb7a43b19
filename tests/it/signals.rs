//! What real signals need: baselines, repeats, run-ins and gaps. All signals are simulated.

use std::f64::consts::{PI, TAU};

use crate::support::{Csv, G, Sandbox, assert_near, noise, number, worst_error};

const RATE: f64 = 2000.0;
const ANALYSIS: &str = "analysis { band = 10 Hz to 400 Hz; b = 8 }";
const BRACKET: &str = "component bracket {
    modes = [{ frequency: 23 Hz, damping: 4 %, stress: 20 MPa/g }]
    sn = { stress: 100 MPa, cycles: 1e6, exponent: 8, measure: amplitude } }";

/// What a run gives for the life, and for the bracket.
struct Found {
    life: Csv,
    bracket: f64,
    stderr: String,
}

impl Found {
    #[track_caller]
    fn of(sandbox: &Sandbox, event: &str) -> Self {
        let ran = sandbox
            .run(&format!("{ANALYSIS}\n{event}\n{BRACKET}"))
            .expect_code(0);
        let component = &sandbox.yaml("out/components.yaml")["components"][0];
        Self {
            life: sandbox.csv("out/life-z.csv"),
            bracket: number(&component["life"]["damage"]["rainflow"]),
            stderr: ran.stderr,
        }
    }

    /// The worst error of any damage, the bracket's too.
    fn error(&self, other: &Self) -> f64 {
        let fds = worst_error(
            &self.life.column("life_fds"),
            &other.life.column("life_fds"),
        );
        fds.max(worst_error(&[self.bracket], &[other.bracket]))
    }
}

fn time(index: usize) -> f64 {
    index as f64 / RATE
}

/// A decaying 35 Hz bump of 6 g with so many quiet samples around it.
fn bump(before: usize, after: usize) -> Vec<f64> {
    let ring = (0..1200).map(|i| 6.0 * G * (TAU * 35.0 * time(i)).sin() * (-25.0 * time(i)).exp());
    [vec![0.0; before], ring.collect(), vec![0.0; after]].concat()
}

fn shifted(samples: &[f64], by: f64) -> Vec<f64> {
    samples.iter().map(|sample| sample + by).collect()
}

fn shock(sandbox: &Sandbox, samples: &[f64], keys: &str) -> Found {
    sandbox.write_signal("a.csv", RATE, samples);
    Found::of(sandbox, &format!("shock s {{ file = \"a.csv\"; {keys} }}"))
}

fn recording(sandbox: &Sandbox, samples: &[f64], keys: &str) -> Found {
    sandbox.write_signal("a.csv", RATE, samples);
    Found::of(
        sandbox,
        &format!("recording r {{ file = \"a.csv\"; {keys} }}"),
    )
}

#[test]
fn an_offset_or_quiet_around_a_shock_changes_nothing() {
    let sandbox = Sandbox::new();
    for filter in ["", "highpass = 3 Hz", "lowpass = 300 Hz"] {
        let keys = format!("repeats = 5; {filter}");
        let plain = shock(&sandbox, &bump(40, 0), &keys);
        for (before, after, offset) in [(40, 0, G), (0, 900, -3.0), (5000, 9000, 50.0 * G)] {
            let found = shock(&sandbox, &shifted(&bump(before, after), offset), &keys);
            assert!(
                found.error(&plain) < 0.003,
                "{filter} {offset}: {}",
                found.error(&plain)
            );
            assert_eq!(found.stderr, "");
        }
    }
    assert!(
        sandbox
            .read("out/report.html")
            .contains("The baseline taken off is 50 g")
    );
}

#[test]
fn a_baseline_is_found_under_noise_or_can_be_stated() {
    let (sandbox, clean) = (Sandbox::new(), bump(600, 600));
    let plain = shock(&sandbox, &clean, "repeats = 1; scale = -2");
    let hiss = noise(4, clean.len());
    let noisy = Vec::from_iter(clean.iter().zip(hiss).map(|(x, hiss)| x + G + 0.01 * hiss));
    let found = shock(&sandbox, &noisy, "repeats = 1; scale = -2");
    assert!(found.error(&plain) < 0.02 && found.stderr.is_empty());

    let on_gravity = shifted(&clean, G);
    let stated = shock(
        &sandbox,
        &on_gravity,
        "repeats = 1; scale = -2; baseline = 1 g",
    );
    assert!(stated.error(&plain) < 1e-4);
    let kept = shock(
        &sandbox,
        &on_gravity,
        "repeats = 1; scale = -2; baseline = none",
    );
    assert!(kept.error(&plain) > 1.0);
}

#[test]
fn a_zero_shift_and_a_record_without_quiet_draw_warnings() {
    let sandbox = Sandbox::new();
    for shift in [0.04 * G, -0.1 * G] {
        let record = [bump(500, 0), vec![shift; 1000]].concat();
        let said = shock(&sandbox, &record, "repeats = 1").stderr;
        assert!(said.contains("zero shift"), "{shift}");
        let cure = said.split('`').nth(1).unwrap();
        let cured = shock(&sandbox, &record, &format!("repeats = 1; {cure}"));
        assert!(!cured.stderr.contains("zero shift"), "{cure}");
    }
    let bare = Vec::from_iter((0..=44).map(|i| 30.0 * G * (PI * f64::from(i) / 44.0).sin()));
    let plain = shock(&sandbox, &bare, "repeats = 1");
    assert_eq!(plain.stderr, "");
    let guessed = shock(&sandbox, &shifted(&bare, G), "repeats = 1");
    assert!(
        guessed.stderr.contains("no quiet part") && guessed.stderr.contains("`baseline = 1 g`")
    );
    let cured = shock(&sandbox, &shifted(&bare, G), "repeats = 1; baseline = 1 g");
    assert!(cured.stderr.is_empty() && cured.error(&plain).max(guessed.error(&plain)) < 1e-4);
}

#[test]
fn spectra_takes_a_shock_and_a_window() {
    let sandbox = Sandbox::new();
    let expected = shock(&sandbox, &bump(40, 0), "repeats = 1").life;
    let twice = [bump(3000, 800), bump(0, 0)].concat();
    sandbox.write_signal("b.csv", RATE, &shifted(&twice, -G));
    for flags in [
        &["--window", "0:2.4"][..],
        &["--window", "1.4:2.2", "--baseline", "-1g"],
    ] {
        let args = [&["spectra", "b.csv", "--band", "10:400", "--shock"], flags].concat();
        let ran = sandbox
            .shakespec(&args)
            .expect_code(0)
            .expect_said(&["-1 g"]);
        let found = Csv::parse(&ran.stdout);
        assert!(worst_error(&found.column("fds"), &expected.column("life_fds")) < 0.003);
        assert!(worst_error(&found.column("srs_g"), &expected.column("life_srs_g")) < 0.001);
    }
}

#[test]
fn repeats_of_a_shock_are_that_shock_written_so_many_times() {
    let (sandbox, one) = (Sandbox::new(), bump(100, 7000));
    for times in [2, 7] {
        let written = shock(&sandbox, &one.repeat(times), "repeats = 1");
        let repeated = shock(&sandbox, &one, &format!("repeats = {times}"));
        assert!(
            repeated.error(&written) < 0.005,
            "{}",
            repeated.error(&written)
        );
        let by_life = format!("shock s {{ file = \"a.csv\"; repeats = 1 }}\nlife = {times} * s");
        assert!(Found::of(&sandbox, &by_life).error(&repeated) < 1e-6);
    }
}

#[test]
fn repeats_of_a_pulse_are_that_pulse_written_so_many_times() {
    let sandbox = Sandbox::new();
    let height = |i: i32| 30.0 * G * (PI * f64::from(i) / 880.0).sin();
    let one = [Vec::from_iter((0..880).map(height)), vec![0.0; 60_000]].concat();
    sandbox.write_signal("a.csv", 20_000.0, &one.repeat(3));
    let written = Found::of(&sandbox, "shock s { file = \"a.csv\"; repeats = 1 }");
    let pulse = |repeats: f64| {
        let keys = "pulse = half_sine; peak = 30 g; width = 44 ms";
        Found::of(
            &sandbox,
            &format!("shock s {{ {keys}; repeats = {repeats} }}"),
        )
    };
    assert!(
        pulse(3.0).error(&written) < 0.01,
        "{}",
        pulse(3.0).error(&written)
    );

    let [half, one, between, two] = [0.5, 1.0, 1.25, 2.0].map(|repeats| pulse(repeats).bracket);
    assert_near(half, one / 2.0, 1e-6);
    assert_near(between, 0.75 * one + 0.25 * two, 1e-6);
    assert!(two > 2.05 * one);
}

#[test]
fn repeats_of_a_recording_close_its_largest_swing() {
    let (sandbox, one) = (Sandbox::new(), bump(4000, 6800));
    let written = recording(&sandbox, &one.repeat(4), "repeats = 1");
    for keys in ["repeats = 4", "duration = 24 s"] {
        assert!(
            recording(&sandbox, &one, keys).error(&written) < 0.01,
            "{keys}"
        );
    }
}

/// 30 s of a tone that rules the signal, over a faint floor.
fn gearbox(frequency: f64, drift: f64, floor: f64) -> Vec<f64> {
    let phase = |t: f64| TAU * frequency * t * (1.0 + drift * t / 2.0) + 1.0;
    let sample = |(i, hiss): (usize, f64)| 10.0 * G * (phase(time(i)).sin() + floor * hiss) + G;
    noise(7, 60_000)
        .into_iter()
        .enumerate()
        .map(sample)
        .collect()
}

#[test]
fn a_recording_cut_from_a_run_starts_no_transient() {
    let sandbox = Sandbox::new();
    for (frequency, drift, floor) in [(640.0, 0.0, 1e-3), (211.3, 2e-3, 1e-4), (47.0, 0.0, 1e-2)] {
        let whole = gearbox(frequency, drift, floor);
        let in_motion = recording(&sandbox, &whole, "repeats = 1; window = 10 s to 30 s");
        let cut = recording(&sandbox, &whole[20_000..], "repeats = 1");
        assert!(
            cut.error(&in_motion) < 0.2,
            "{frequency}: {}",
            cut.error(&in_motion)
        );
        for filter in ["highpass = 0.05 Hz", "highpass = 0.3 Hz"] {
            let filtered = recording(
                &sandbox,
                &whole[20_000..],
                &format!("repeats = 1; {filter}"),
            );
            let error = filtered.error(&in_motion);
            assert!(error < 0.25, "{frequency} {filter}: {error}");
        }
    }
}

#[test]
fn a_window_finds_the_oscillators_in_their_steady_motion() {
    let sandbox = Sandbox::new();
    for frequency in [23.0, 111.0] {
        let found = recording(
            &sandbox,
            &gearbox(frequency, 0.0, 0.0),
            "repeats = 1; window = 9 s to 29 s",
        );
        let sine =
            format!("sine s {{ frequency = {frequency} Hz; amplitude = 10 g; duration = 20 s }}");
        let steady = Found::of(&sandbox, &sine);
        assert!(found.error(&steady) < 0.02, "{}", found.error(&steady));
        assert!(
            worst_error(
                &found.life.column("life_ers_g"),
                &steady.life.column("life_ers_g")
            ) < 0.005
        );
    }
}

#[test]
fn a_constant_offset_changes_no_recording() {
    let (sandbox, samples) = (Sandbox::new(), noise(2, 20_000));
    for keys in [
        "repeats = 9",
        "repeats = 9; highpass = 2 Hz; window = 1 s to 9 s",
    ] {
        let plain = recording(&sandbox, &samples, keys);
        for offset in [G, -400.0] {
            assert!(recording(&sandbox, &shifted(&samples, offset), keys).error(&plain) < 1e-4);
        }
    }
}

/// `lost` of every `period` samples are missing.
fn with_gaps(sandbox: &Sandbox, samples: &[f64], lost: usize, period: usize) -> Found {
    let kept = samples
        .iter()
        .enumerate()
        .filter(|(index, _)| index % period < period - lost);
    let rows = kept.map(|(index, sample)| format!("{},{sample}\n", time(index)));
    sandbox.write(
        "a.csv",
        format!("time (s),z (m/s^2)\n{}", String::from_iter(rows)),
    );
    Found::of(
        sandbox,
        "recording r { file = \"a.csv\"; gaps = split; duration = 1 h }",
    )
}

#[test]
fn short_gaps_come_close_to_the_unbroken_signal_or_draw_a_warning() {
    let sandbox = Sandbox::new();
    let signals = [noise(3, 200_000), gearbox(640.0, 0.0, 1e-3)];
    for samples in &signals {
        let unbroken = recording(&sandbox, samples, "duration = 1 h");
        for (lost, period) in [(1, 5003), (4, 7001), (20, 1001), (300, 1500)] {
            let found = with_gaps(&sandbox, samples, lost, period);
            let (error, warns) = (
                found.error(&unbroken),
                found.stderr.contains("cannot be trusted"),
            );
            assert!(error < 0.25 || (warns && error < 1.0), "{lost}: {error}");
            assert!(
                if lost < 5 {
                    !warns
                } else {
                    warns || lost < 300
                },
                "{lost}: {}",
                found.stderr
            );
        }
    }
}

#[test]
fn extrapolated_extremes_warn_where_bumps_rule() {
    let sandbox = Sandbox::new();
    let keys = "duration = 100 h; extremes = extrapolated";
    for seed in 0..3 {
        let mut samples = noise(seed, 120_000);
        assert_eq!(recording(&sandbox, &samples, keys).stderr, "");
        let bumps = [3, 12, 60][seed as usize];
        for (index, size) in noise(seed + 9, bumps).into_iter().enumerate() {
            let place = &mut samples[index * 120_000 / bumps + 700..][..9];
            place.iter_mut().for_each(|sample| *sample += 15.0 * size);
        }
        assert!(
            recording(&sandbox, &samples, keys)
                .stderr
                .contains("do not follow the fitted law")
        );
    }
}

#[test]
fn a_clipped_shock_and_a_fade_that_covers_one_draw_warnings() {
    let (sandbox, clean) = (Sandbox::new(), bump(60, 600));
    let hiss = noise(5, clean.len());
    let noisy = Vec::from_iter(clean.iter().zip(hiss).map(|(x, hiss)| x + 0.01 * hiss));
    assert_eq!(
        shock(&sandbox, &noisy, "repeats = 1; fade = 20 ms").stderr,
        ""
    );
    assert!(
        shock(&sandbox, &noisy, "repeats = 1; fade = 60 ms")
            .stderr
            .contains("reaches into the shock")
    );
    let clipped = Vec::from_iter(noisy.iter().map(|sample| sample.min(3.0 * G)));
    assert!(
        shock(&sandbox, &clipped, "repeats = 1")
            .stderr
            .contains("clip")
    );
}

#[test]
fn a_slow_tone_at_a_high_rate_and_a_drift_start_no_transient() {
    let sandbox = Sandbox::new();
    for (rate, tone, floor, drift, filter) in [
        (51_200.0, 12.0, 0.1, 0.0, ""),
        (20_000.0, 31.0, 0.02, 0.0, ""),
        (1000.0, 120.0, 1e-3, 0.01, "highpass = 0.5 Hz"),
        (1000.0, 120.0, 1e-3, -0.01, ""),
    ] {
        let at = |(index, hiss): (usize, f64)| {
            let time = index as f64 / rate;
            G * ((TAU * tone * time).sin() + floor * hiss + drift * time)
        };
        let lead = if filter.is_empty() { 6.0 } else { 30.0 };
        let whole = Vec::from_iter(
            noise(8, ((lead + 6.0) * rate) as usize)
                .into_iter()
                .enumerate()
                .map(at),
        );
        let damage = |samples: &[f64], window: &str| {
            sandbox.write_signal("a.csv", rate, samples);
            let event =
                format!("recording r {{ file = \"a.csv\"; repeats = 1\n{filter}\n{window} }}");
            sandbox
                .run(&format!(
                    "analysis {{ band = 5 Hz to 20 Hz; b = 8 }}\n{event}"
                ))
                .expect_code(0);
            sandbox.csv("out/life-z.csv").column("life_fds")
        };
        let in_motion = damage(&whole, &format!("window = {lead} s to {} s", lead + 6.0));
        let error = worst_error(&damage(&whole[(lead * rate) as usize..], ""), &in_motion);
        assert!(error < 0.25, "{tone} Hz, drift {drift}: {error}");
    }
}
