//! Sweeps, and fixed and swept tones on noise.

use super::{LIFE, Lab};
use crate::slow::{Periodic, moment};
use crate::support::{G, Sandbox, assert_near, check, number};

#[test]
fn a_swept_tone_is_measured_in_strong_noise() {
    const NOISE: &str = "psd = [10 Hz: 0.05 g^2/Hz, 200 Hz: 0.05 g^2/Hz]; duration = 20 h";
    let test = |amplitude: f64| {
        let sweep = format!("sweep = [60 Hz: {amplitude} g, 180 Hz: {amplitude} g]");
        format!("test t {{ kind = sine_on_random; {NOISE}; {sweep}; rate = 1 oct/min }}")
    };
    let lab = Lab::new(&test(3.0));
    let planned = lab.0.csv("out/t/compliance-z.csv").column("test_fds");
    for (amplitude, status) in [(3.0, "pass"), (2.4, "fail"), (1.8, "fail"), (0.001, "fail")] {
        let other = Lab::new(&test(amplitude));
        let (rate, samples) = other.signal("--seconds 200");
        std::fs::remove_file(lab.0.path("out/t/compliance-z.csv")).ok();
        lab.0.write_signal("run.csv", rate, &samples);
        let axis = lab.verdict("--record run.csv --duration 20h", status);
        let done = other.0.csv("out/t/compliance-z.csv").column("test_fds");
        let least = done
            .iter()
            .zip(&planned)
            .map(|(a, b)| a / b)
            .fold(1.0, f64::min);
        let found = number(&axis["min_damage_ratio"]);
        println!("a tone of {amplitude} g: {found:.3}, and {least:.3} by the model");
        // Within half a decibel of level.
        assert!((20.0 / 8.0 * (found / least).log10()).abs() < 0.5);
    }
}

#[test]
fn a_sweep_is_timed_and_its_run_up_is_passed_over() {
    let lab = Lab::new(
        "test t { kind = sweep; rate = 2 oct/min; duration = 20 h; amplitude = [10 Hz: 5 g, 200 Hz: 5 g] }",
    );
    let seconds = 30.0 * 20f64.log2();
    let swept = |frequency: &dyn Fn(f64) -> f64| {
        let mut phase = 0.0;
        Vec::from_iter((0..(1000.0 * (seconds + 6.0)) as usize).map(|at| {
            let time = at as f64 / 1000.0 - 6.0;
            phase += std::f64::consts::TAU * frequency(time.max(0.0) / seconds) / 1000.0;
            5.0 * G * (1.0 + time / 6.0).min(1.0) * phase.sin()
        }))
    };
    assert_near(
        lab.judge(
            1000.0,
            &swept(&|share| 10.0 * 20f64.powf(share)),
            "--duration 20h",
            "pass",
        )
        .1,
        1.0,
        0.01,
    );
    std::fs::remove_file(lab.0.path("out/t/compliance-z.csv")).unwrap();
    let (axis, _) = lab.judge(
        1000.0,
        &swept(&|share| 10.0 + 190.0 * share),
        "--duration 20h",
        "warn",
    );
    assert_eq!(check(&axis, "sweep_rate")["status"], "warn");
    // It spends f·ln 20 / 190 Hz of the time that is due at f: 0.16 at 10 Hz.
    assert!(
        (0.1..0.25).contains(&number(&axis["min_damage_ratio"])),
        "{axis:?}"
    );
}

#[test]
fn faultless_sweeps_pass_however_narrow_or_fast() {
    const NOISE: &str = "psd = [10 Hz: 0.01 g^2/Hz, 200 Hz: 0.01 g^2/Hz]";
    for (keys, seconds) in [
        (
            format!("kind = sine_on_random; {NOISE}; sweep = [40 Hz: 2 g, 48 Hz: 2 g]"),
            60,
        ),
        (
            "kind = sweep; amplitude = [10 Hz: 1 g, 100 Hz: 4 g]; rate = 15 oct/min".to_owned(),
            15,
        ),
    ] {
        let lab = Lab(Sandbox::new());
        lab.0
            .run(&format!("{LIFE}test t {{ {keys}; duration = 20 h }}"));
        std::fs::remove_file(lab.0.path("out/t/compliance-z.csv")).unwrap();
        for seed in 0..3 {
            lab.signal(&format!("--seconds {seconds} --seed {seed}"));
            lab.verdict("--record run.wav --unit g --duration 20h", "pass");
        }
    }
}

#[test]
fn a_tone_in_strong_noise_fails_where_a_record_can_tell_and_is_noted_where_not() {
    let test = |amplitude: f64| {
        let psd = "[10 Hz: 0.5 g^2/Hz, 200 Hz: 0.5 g^2/Hz]";
        Lab::new(&format!(
            "test t {{ kind = sine_on_random; psd = {psd}; tones = [50 Hz: {amplitude} g]; duration = 20 h; max_exaggeration = 99; ceiling = 99 }}"
        ))
    };
    let (lab, weak) = (test(2.0), test(1.4));
    for (seconds, status, of_tones) in [(200, "fail", "fail"), (15, "pass", "not_checked")] {
        let (rate, samples) = weak.signal(&format!("--seconds {seconds}"));
        let (axis, _) = lab.judge(rate, &samples, "--duration 20h", status);
        assert_eq!(check(&axis, "tones")["status"], of_tones);
    }
}

/// Five sweeps of 60 s from 80 Hz to 160 Hz and back, in m/s² at 1000 Hz. `clock` gives the time
/// swept by a time of the record, and `gain` the level then.
fn five_sweeps(clock: impl Fn(f64) -> f64, gain: impl Fn(f64) -> f64) -> Vec<f64> {
    let mut phase = 0.0;
    Vec::from_iter((0..300_000).map(|at| {
        let time = f64::from(at) / 1000.0;
        let octaves = 1.0 - (clock(time) / 60.0 % 2.0 - 1.0).abs();
        phase += std::f64::consts::TAU * 80.0 * octaves.exp2() / 1000.0;
        4.0 * G * gain(time) * phase.sin()
    }))
}

#[test]
fn every_pass_of_a_sweep_is_judged_and_the_time_without_one_counts() {
    const TABLE: &str = "[80 Hz: 4 g, 160 Hz: 4 g]";
    const NOISE: &str = "psd = [10 Hz: 0.01 g^2/Hz, 200 Hz: 0.01 g^2/Hz]; duration = 20 h";
    let lab = |keys: String| {
        let lab = Lab(Sandbox::new());
        let band = "analysis { band = 90 Hz to 150 Hz; b = 8 }";
        let life = "sine hum { frequency = 100 Hz; amplitude = 0.1 g; duration = 20 h }";
        lab.0.run(&format!(
            "{band}\n{life}\ntest t {{ {keys}; ceiling = 1000 }}"
        ));
        std::fs::remove_file(lab.0.path("out/t/compliance-z.csv")).unwrap();
        lab
    };
    let plain = lab(format!(
        "kind = sweep; amplitude = {TABLE}; duration = 20 h"
    ));
    let mixed = lab(format!("kind = sine_on_random; sweep = {TABLE}; {NOISE}"));
    let noise = crate::support::noise(3, 300_000);
    let level = (0.01 * G * G * 500.0 / moment(&noise, 2)).sqrt();
    let noise = Periodic::new(&noise, 1000.0).through(300_000, |at| {
        (level * f64::from((10.0..200.0).contains(&at))).into()
    });

    let within = |from: f64, to: f64, inside: f64| {
        move |time: f64| {
            if (from..to).contains(&time) {
                inside
            } else {
                1.0
            }
        }
    };
    let halted = |length: f64| move |time: f64| time - (time - 100.0).clamp(0.0, length);
    let steady = halted(0.0);
    let lower_half_lost =
        |time: f64| f64::from(time < 62.0 || (time / 60.0 % 2.0 - 1.0).abs() < 0.5);
    for (name, sine, statuses, share) in [
        ("whole", five_sweeps(steady, |_| 1.0), ["pass"; 2], [1.0; 2]),
        (
            "one weak",
            five_sweeps(steady, within(120.0, 180.0, 0.6)),
            ["fail"; 2],
            [0.8; 2],
        ),
        (
            "four weak",
            five_sweeps(steady, within(60.0, 300.0, 0.3)),
            ["fail"; 2],
            [0.2; 2],
        ),
        (
            "three lost",
            five_sweeps(steady, within(60.0, 240.0, 0.0)),
            ["fail"; 2],
            [0.4; 2],
        ),
        (
            "bottom lost",
            five_sweeps(steady, lower_half_lost),
            ["fail"; 2],
            [0.2; 2],
        ),
        (
            "stopped",
            five_sweeps(steady, within(62.0, 300.0, 0.0)),
            ["warn", "fail"],
            [1.0, 0.21],
        ),
        (
            "paused",
            five_sweeps(halted(30.0), within(100.0, 130.0, 0.0)),
            ["pass"; 2],
            [0.9; 2],
        ),
    ] {
        let on_noise = Vec::from_iter(sine.iter().zip(&noise).map(|(a, b)| a + b));
        for (at, (lab, samples)) in [(&plain, sine), (&mixed, on_noise)].iter().enumerate() {
            lab.0.write_signal("run.csv", 1000.0, samples);
            println!("{name}");
            let axis = lab.verdict("--record run.csv --duration 20h", statuses[at]);
            assert_near(number(&axis["min_damage_ratio"]), share[at], 0.15);
        }
    }

    plain
        .0
        .write_signal("run.csv", 1000.0, &five_sweeps(halted(150.0), |_| 1.0));
    let held = plain.verdict("--record run.csv --duration 20h", "fail");
    assert_near(number(&held["min_damage_ratio"]), 0.5, 0.1);

    let stopped = five_sweeps(steady, within(62.0, 300.0, 0.0));
    plain.0.write_signal("run.csv", 1000.0, &stopped);
    let axis = plain.verdict("--record run.csv --duration 20h", "warn");
    let detail = check(&axis, "sweep_gaps")["detail"].as_str().unwrap();
    let cure = detail.split('`').nth(1).unwrap();
    plain.verdict(&format!("--record run.csv --duration 20h {cure}"), "pass");
}
