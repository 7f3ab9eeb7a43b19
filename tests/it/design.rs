//! The tables that the methods print, judged by a separate slow integral.

use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha12Rng;
use serde_yaml::Value;
use statrs::function::gamma::gamma;

use crate::support::{Csv, G, Sandbox, assert_near, check, noise, number};

const TRUCK: &str = "analysis { band = 5 Hz to 200 Hz; b = 8 }
    random road { psd = [5 Hz: 0.015 g^2/Hz, 40 Hz: 0.015 g^2/Hz, 200 Hz: 0.0008 g^2/Hz]; duration = 256 h }";

fn table(axis: &Value, level: &str) -> Vec<(f64, f64)> {
    let points = axis["breakpoints"].as_sequence().unwrap().iter();
    points
        .map(|point| (number(&point["frequency_hz"]), number(&point[level])))
        .collect()
}

/// Frequency, level and width in ln f of thin slices of a table.
fn slices(table: &[(f64, f64)]) -> Vec<[f64; 3]> {
    let mut slices = Vec::new();
    for pair in table.windows(2) {
        let [(f0, g0), (f1, g1)] = [pair[0], pair[1]];
        let count = ((f1 / f0).ln() / 4e-4).ceil();
        let slice = |along: f64| {
            [
                f0 * (f1 / f0).powf(along),
                g0 * (g1 / g0).powf(along),
                (f1 / f0).ln() / count,
            ]
        };
        slices.extend((0..count as u32).map(|index| slice((f64::from(index) + 0.5) / count)));
    }
    slices
}

/// Relative displacement per base acceleration, squared.
fn gain(frequency: f64, natural: f64, q: f64) -> f64 {
    let r = frequency / natural;
    (TAU * natural).powi(-4) / ((1.0 - r * r).powi(2) + (r / q).powi(2))
}

/// For slices of a PSD in g²/Hz.
fn random_fds(slices: &[[f64; 3]], seconds: f64, [q, b, natural]: [f64; 3]) -> f64 {
    let (mut m0, mut m2) = (0.0, 0.0);
    for [f, level, width] in slices {
        let variance = level * G * G * gain(*f, natural, q) * f * width;
        (m0, m2) = (m0 + variance, m2 + variance * f * f);
    }
    (m2 / m0).sqrt() * seconds * (2.0 * m0).powf(b / 2.0) * gamma(1.0 + b / 2.0)
}

fn case_and_frequency(row: &[f64]) -> [f64; 3] {
    [row[0], row[1], row[2]]
}

#[test]
fn printed_tables_cover_random_lives_within_their_limits() {
    for seed in 0..8 {
        let mut random = ChaCha12Rng::seed_from_u64(seed);
        let mut pick = |low: f64, high: f64| low * (high / low).powf(random.random());
        let psd = [
            8.0,
            pick(10.0, 18.0),
            pick(20.0, 38.0),
            pick(40.0, 70.0),
            90.0,
        ]
        .map(|f| (f, pick(1e-4, 0.1)));
        let (hours, tone, amplitude, factor) = (
            pick(10.0, 3000.0),
            pick(12.0, 70.0),
            pick(0.1, 2.0),
            pick(1.0, 9.0),
        );
        let (slope, range, most_points) =
            (pick(6.0, 40.0), pick(10.0, 40.0), pick(3.0, 10.0) as usize);
        let (q, b) = (
            [pick(4.0, 9.0), pick(10.0, 20.0)],
            [pick(3.0, 5.0), pick(6.0, 12.0)],
        );
        let aim = ["overtest", "grms", "velocity", "displacement"][seed as usize % 4];
        let limits =
            format!("duration = 8 h; max_slope = {slope} dB/oct; dynamic_range = {range} dB");
        let points = psd
            .map(|(f, level)| format!("{f} Hz: {level} g^2/Hz"))
            .join(", ");
        let sandbox = Sandbox::new();
        let blocks = format!(
            "analysis {{ band = 10 Hz to 80 Hz; q = {q:?}; b = {b:?} }}
            random road {{ psd = [{points}]; duration = {hours} h }}
            sine hum {{ frequency = {tone} Hz; amplitude = {amplitude} g; duration = 100 h }}
            safety {{ damage_factor = {factor} }}
            test few {{ {limits}; breakpoints = {most_points}; minimize = {aim} }}
            test many {{ {limits}; method = corrected }}"
        );
        sandbox.run(&blocks).expect_code(0);

        let (life, grid) = (slices(&psd), sandbox.csv("out/life-z.csv").rows);
        for test in ["few", "many"] {
            let printed = table(&sandbox.axis(test, 0), "psd_g2_hz");
            let (test_slices, decibels) = (slices(&printed), |ratio: f64| 10.0 * ratio.log10());
            for at @ [q, b, natural] in grid.iter().map(|row| case_and_frequency(row)) {
                let hum =
                    tone * 360_000.0 * (amplitude * G * gain(tone, natural, q).sqrt()).powf(b);
                let ratio = random_fds(&test_slices, 8.0 * 3600.0, at)
                    / (factor * (random_fds(&life, hours * 3600.0, at) + hum));
                assert!(ratio >= 1.0, "{blocks}\n{test} at {at:?}: {ratio}");
            }
            assert!(
                printed
                    .windows(2)
                    .all(|p| (decibels(p[1].1 / p[0].1) / (p[1].0 / p[0].0).log2()).abs() <= slope),
                "{blocks}"
            );
            assert!(
                printed
                    .iter()
                    .all(|high| printed.iter().all(|low| decibels(high.1 / low.1) <= range)),
                "{blocks}"
            );
            assert!(test == "many" || printed.len() <= most_points);
        }
    }
}

#[test]
fn a_swept_test_covers_in_whole_sweeps_also_on_a_virtual_shaker() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!(
        "{TRUCK}\ntest lab {{ kind = sweep; rate = 0.5 oct/min; duration = 20 h; breakpoints = 4 }}"
    ));
    sandbox
        .shakespec(&["run", "m.mission", "--out", "out", "--simulate"])
        .expect_code(0);
    let (axis, compliance) = (
        sandbox.axis("lab", 0),
        sandbox.csv("out/lab/compliance-z.csv"),
    );
    let seconds_per_ln = number(&axis["sweeps"]) * 60.0 / number(&axis["rate_oct_min"]) / 2f64.ln();
    assert_near(
        number(&axis["duration_s"]),
        seconds_per_ln * 40f64.ln(),
        1e-6,
    );
    assert_near(number(&axis["duration_s"]), 72_000.0, 0.005);
    assert!(number(&axis["mean_excess_db"]) < 0.5);

    let slices = slices(&table(&axis, "amplitude_g"));
    for (row, simulated) in compliance
        .rows
        .iter()
        .zip(compliance.column("simulated_ratio"))
    {
        let damage = |[f, level, width]: &[f64; 3]| {
            f * width * seconds_per_ln * (level * G * gain(*f, row[2], 10.0).sqrt()).powi(8)
        };
        let ratio = slices.iter().map(damage).sum::<f64>() / row[3];
        assert!(ratio >= 1.0, "{} Hz: {ratio}", row[2]);
        assert_near(row[5], ratio, 1e-3);
        assert_near(simulated, ratio, 0.1);
    }
}

#[test]
fn a_supplied_table_is_judged_and_scaled_by_miners_rule() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "half.csv",
        "Frequency (Hz),PSD (g^2/Hz)\n5,0.0075\n40,0.0075\n200,0.0004\n",
    );
    let tests = "test given { file = \"half.csv\"; duration = 16 h }
        test scaled { file = \"half.csv\"; duration = 16 h; method = scaled }
        test longer { file = \"half.csv\"; duration = 4096 h }";
    let ran = sandbox.run(&format!("{TRUCK}\n{tests}")).expect_code(3);
    assert!(
        ran.stdout.contains("under-tests from 5 Hz to 200 Hz")
            && ran.stdout.contains("+6.02 dB, or in 4100 h"),
        "{}",
        ran.stdout
    );
    assert_near(
        number(&sandbox.axis("given", 0)["min_damage_ratio"]),
        1.0 / 256.0,
        1e-6,
    );
    assert_near(
        table(&sandbox.axis("scaled", 0), "psd_g2_hz")[0].1,
        0.03,
        1e-3,
    );
    let statuses = ["given", "scaled", "longer"]
        .map(|test| check(&sandbox.axis(test, 0), "damage")["status"].clone());
    assert_eq!(statuses, ["fail", "pass", "pass"]);
}

#[test]
fn a_narrower_band_is_a_warning_and_strict_makes_it_exit_3() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&format!(
            "{TRUCK}\ntest lab {{ duration = 99 h; band = 20 Hz to 200 Hz; method = corrected }}"
        ))
        .expect_code(0);
    assert_eq!(check(&sandbox.axis("lab", 0), "damage")["status"], "warn");
    sandbox
        .shakespec(&["run", "m.mission", "--out", "out", "--strict"])
        .expect_code(3);
}

#[test]
fn a_simulation_that_falls_short_suggests_alpha075() {
    let sandbox = Sandbox::new();
    // Far above a steep peak the response is broad-band, where narrow band credits too much.
    let psd = "psd = [20 Hz: 1 g^2/Hz, 25 Hz: 1 g^2/Hz, 40 Hz: 0.003 g^2/Hz, 160 Hz: 0.003 g^2/Hz]; duration = 1 h";
    let blocks = format!(
        "analysis {{ band = 100 Hz to 150 Hz; b = 8 }}\nrandom road {{ {psd} }}\ntest lab {{ {psd}; method = scaled }}"
    );
    sandbox.run(&blocks).expect_code(0);
    let simulate = || {
        sandbox
            .shakespec(&["run", "m.mission", "--out", "out", "--simulate"])
            .expect_code(0)
    };
    simulate().expect_said(&["falls clearly short", "counting = alpha075"]);
    sandbox.write(
        "m.mission",
        sandbox
            .read("m.mission")
            .replace("b = 8", "b = 8; counting = alpha075"),
    );
    assert_eq!(simulate().stderr, "");
}

#[test]
fn a_written_signal_is_gaussian_with_the_tables_rms_and_spectra() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&format!(
            "{}\ntest lab {{ duration = 1000 s; breakpoints = 3 }}",
            TRUCK.replace("b = 8", "b = 2")
        ))
        .expect_code(0);
    let write = |file: &str, seconds: &str, seed: &str| {
        sandbox
            .shakespec(&[
                "signal",
                "m.mission",
                "--test",
                "lab",
                "--seconds",
                seconds,
                "--seed",
                seed,
                "--out",
                file,
            ])
            .expect_code(0);
    };
    write("a.wav", "1000", "4");
    let inspected: serde_json::Value =
        serde_json::from_str(&sandbox.shakespec(&["inspect", "a.wav", "--json"]).stdout).unwrap();
    let figure = |key: &str| inspected["channels"][0][key].as_f64().unwrap();
    assert_near(figure("std"), number(&sandbox.axis("lab", 0)["grms"]), 0.01);
    assert_near(figure("kurtosis"), 3.0, 0.05 / 3.0);

    // At b = 2 the damage follows the PSD around each oscillator.
    let counted = Csv::parse(
        &sandbox
            .shakespec(&[
                "spectra", "a.wav", "--band", "5:200", "--unit", "g", "--b", "2",
            ])
            .stdout,
    );
    for (counted, expected) in counted
        .column("fds")
        .iter()
        .zip(sandbox.csv("out/lab/compliance-z.csv").column("test_fds"))
    {
        assert!((10.0 * (counted / expected).log10()).abs() < 0.5);
    }
    for (file, seed) in [("a.csv", "4"), ("b.csv", "4"), ("c.csv", "5")] {
        write(file, "2", seed);
    }
    assert!(
        sandbox.read("a.csv") == sandbox.read("b.csv")
            && sandbox.read("a.csv") != sandbox.read("c.csv")
    );
    sandbox
        .shakespec(&[
            "signal",
            "m.mission",
            "--test",
            "lap",
            "--seconds",
            "1",
            "--out",
            "d.wav",
        ])
        .expect_refusal(&["one of: lab"]);
}

#[test]
fn a_life_wholly_outside_the_band_draws_a_warning() {
    let sandbox = Sandbox::new();
    let life = "analysis { band = 10 Hz to 200 Hz; b = 8 }
        random high { psd = [300 Hz: 0.1 g^2/Hz, 900 Hz: 0.1 g^2/Hz]; duration = 9 h }";
    sandbox
        .run(life)
        .expect_said(&["outside this band, at 300 Hz to 900 Hz"]);
    let hum = "sine hum { frequency = 200 Hz; amplitude = 1 g; duration = 9 h }";
    assert_eq!(sandbox.run(&format!("{life}\n{hum}")).stderr, "");
}

#[test]
fn a_table_ends_where_the_life_does() {
    let sandbox = Sandbox::new();
    sandbox.write_signal("a.csv", 100.0, &noise(1, 6000));
    let life = "analysis { band = 5 Hz to 2000 Hz; b = 8 }\nrecording slow { file = \"a.csv\"; band = 5 Hz to 30 Hz; duration = 9 h }";
    let tests = "test few { duration = 9 h }\ntest many { duration = 9 h; method = corrected }";
    sandbox
        .run(&format!("{life}\n{tests}"))
        .expect_code(0)
        .expect_said(&["no event speaks for"]);
    for axis in ["few", "many"].map(|test| sandbox.axis(test, 0)) {
        assert!((29.0..30.5).contains(&table(&axis, "psd_g2_hz").last().unwrap().0));
        assert!(number(&axis["grms"]) * G < 1.0 && check(&axis, "damage")["status"] == "pass");
    }
}

#[test]
fn tests_that_are_not_what_they_seem_are_pointed_out() {
    let sandbox = Sandbox::new();
    let blocks = "test fast { duration = 9 h; kind = sweep; rate = 30 oct/min; breakpoints = 3 }
        test high { duration = 9 h; profile = \"navmat-p-9492\"; method = scaled }
        shaker { force = 1 kN }\noutput { line_spacing = 25 Hz }";
    let words = [
        "too fast",
        "`high` is scaled to cover 5",
        "without a moving mass",
        "lose all from 20 Hz to 25 Hz",
    ];
    sandbox
        .run(&format!("{TRUCK}\n{blocks}"))
        .expect_code(0)
        .expect_said(&words);
    assert_eq!(check(&sandbox.axis("fast", 0), "damage")["status"], "warn");
}
