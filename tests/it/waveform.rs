//! Waveform tests: the written file, counted by the slow reference.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::slow::{Periodic, moment};
use crate::support::{G, Sandbox, assert_near, check, finish, number, shared};

const LIFE: &str = r#"
analysis { band = 10 Hz to 100 Hz; resolution = 12 per octave; q = 5; b = [4, 8] }
random truck { profile = "mil-std-810h/truck-vertical"; duration = 100 h }
"#;

fn offroad() -> String {
    let root = env!("CARGO_MANIFEST_DIR");
    format!(
        r#"analysis {{ band = 5 Hz to 200 Hz; q = 10; b = 8 }}
        recording track {{ file = "{root}/missions/data/offroad.csv"; channel = "frame rail Z"; duration = 400 h }}"#
    )
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, own| own.abs().max(most))
}

/// The least damage ratio and the mean excess in dB of test `t`, and its kurtosis.
fn counted(sandbox: &Sandbox) -> [f64; 3] {
    let (rate, in_g) = sandbox.wav("out/t/drive-z.wav");
    let drive = Periodic::new(&Vec::from_iter(in_g.iter().map(|own| own * G)), rate);
    let loops = number(&sandbox.axis("t", 0)["waveform"]["loops"]);
    let rows = sandbox.csv("out/t/compliance-z.csv");
    let [q, b, lines, target, claimed] =
        ["q", "b", "frequency_hz", "target_fds", "test_fds"].map(|own| rows.column(own));
    let (mut least, mut excess) = (f64::MAX, 0.0);
    for at in 0..lines.len() {
        let damage = loops * drive.damage(lines[at], q[at], b[at]);
        assert_near(claimed[at], damage, 0.015);
        least = least.min(damage / target[at]);
        excess += 20.0 / b[at] * (damage / target[at]).log10() / lines.len() as f64;
    }
    let found = [least, excess, moment(&in_g, 4) / moment(&in_g, 2).powi(2)];
    println!("least damage ratio, mean excess and kurtosis: {found:.3?}");
    found
}

fn assert_keeps_the_bumps(life: &str, duration: &str) {
    let sandbox = Sandbox::new();
    sandbox
        .run(&format!(
            "{life}\ntest t {{ kind = waveform; duration = {duration} }}"
        ))
        .expect_code(0);
    let [least, excess, kurtosis] = counted(&sandbox);
    assert!(least >= 0.99 && excess <= 0.5, "{least}, {excess}");
    let event = &sandbox.yaml("out/t/spec.yaml")["life"]["axes"][0]["events"][0];
    assert_near(kurtosis, number(&event["signals"][0]["kurtosis"]), 0.1);
}

#[test]
fn the_off_road_life_is_covered_at_its_own_kurtosis() {
    assert_keeps_the_bumps(&offroad(), "48 h");
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn reference_belgian_road() {
    let file = shared().join("data/recordings/belgian_road_20kph.rsp");
    let life = format!(
        r#"analysis {{ band = 2 Hz to 100 Hz; q = 10; b = 8 }}
        recording pave {{ file = "{}"; channel = 1; duration = 500 h }}"#,
        file.display()
    );
    assert_keeps_the_bumps(&life, "250 h");
}

#[test]
fn the_file_is_as_specified_and_can_be_played_end_to_end() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&format!(
            "{LIFE}test t {{ kind = waveform; duration = 10.01 h; loop = 60 s; kurtosis = 7 }}"
        ))
        .expect_code(0);
    let [least, _, kurtosis] = counted(&sandbox);
    assert!(least >= 0.99, "{least}");
    assert_near(kurtosis, 7.0, 0.02);

    let (axis, (rate, samples)) = (sandbox.axis("t", 0), sandbox.wav("out/t/drive-z.wav"));
    let figures = ["sample_rate_hz", "length_s", "loops"].map(|key| number(&axis["waveform"][key]));
    assert_eq!(figures, [rate, samples.len() as f64 / rate, 601.0]);
    assert_eq!(number(&axis["duration_s"]), 601.0 * 60.0);
    assert_eq!(sandbox.yaml("out/t/spec.yaml")["format"], 2);
    assert_eq!(check(&axis, "counting")["status"], "pass");

    let drive = Periodic::new(&samples, rate);
    let outside = drive.through(samples.len(), |at| {
        f64::from(!(9.99..100.01).contains(&at)).into()
    });
    assert!(moment(&outside, 2) < 1e-12 * moment(&samples, 2));
    let [peak, speed, place] = [0, 1, 2].map(|times| {
        drive.through(16 * samples.len(), |at| {
            Complex64::new(0.0, TAU * at).powi(-times)
        })
    });
    assert_near(number(&axis["waveform"]["peak_g"]), largest(&peak), 0.002);
    assert_near(
        number(&axis["peak_velocity_m_s"]),
        G * largest(&speed),
        0.002,
    );
    let ends = [1.0, -1.0].map(|sign| {
        place
            .iter()
            .fold(0.0, |most, own| f64::max(most, sign * own))
    });
    assert_near(
        number(&axis["stroke_mm"]),
        1e3 * G * (ends[0] + ends[1]),
        0.002,
    );

    // Summed plainly from rest, as a controller does.
    let (mut velocity, mut displacement) = (0.0, 0.0);
    for own in samples.iter().cycle().take(3 * samples.len()) {
        velocity += own / rate;
        displacement += velocity / rate;
    }
    assert!(velocity.abs() < 1e-3 * largest(&speed) && displacement.abs() < 0.05 * largest(&place));

    let first = sandbox.files("out");
    finish(
        sandbox
            .command(&["run", "m.mission", "--out", "out"])
            .env("RAYON_NUM_THREADS", "1"),
    )
    .expect_code(0);
    assert!(first == sandbox.files("out"));
}

#[test]
fn a_kurtosis_out_of_reach_is_refused_with_one_that_is_not() {
    let sandbox = Sandbox::new();
    let run = |kurtosis: &str| {
        sandbox.run(&format!("{LIFE}test t {{ kind = waveform; duration = 10 h; loop = 20 s; kurtosis = {kurtosis} }}"))
    };
    let said = run("500")
        .expect_code(1)
        .expect_said(&["cannot be reached"])
        .stderr;
    let cure = said
        .split("write `kurtosis = ")
        .nth(1)
        .unwrap()
        .split('`')
        .next()
        .unwrap();
    run(cure).expect_code(0);
    assert_near(
        number(&sandbox.axis("t", 0)["waveform"]["kurtosis"]),
        cure.parse().unwrap(),
        0.1,
    );
}

#[test]
fn noise_that_misses_the_peaks_of_a_bumpy_life_advises_a_waveform() {
    let sandbox = Sandbox::new();
    let advice = |life: &str| {
        sandbox
            .run(&format!("{life}\ntest t {{ duration = 20000 h }}"))
            .expect_code(0);
        let axis = sandbox.axis("t", 0);
        assert_eq!(check(&axis, "extreme_floor")["status"], "warn");
        axis["advice"]
            .as_str()
            .is_some_and(|own| own.contains("kind = waveform"))
    };
    assert!(advice(&offroad().replace("400 h", "1 h")));
    assert!(!advice(LIFE));
}

#[test]
fn its_exports_hold_the_same_samples_and_it_is_accepted_and_compared() {
    let sandbox = Sandbox::new();
    let run = |hours: u32| {
        sandbox.run(&format!("{LIFE}test t {{ kind = waveform; duration = {hours} h; loop = 30 s; kurtosis = 5 }}")).expect_code(0)
    };
    run(10);
    let spectra = |file: &str, more: &[&str]| {
        let ran = sandbox.shakespec(&[&["spectra", file, "--band", "10:100"], more].concat());
        crate::support::Csv::parse(&ran.expect_code(0).stdout).column("fds")
    };
    let own = spectra("out/t/drive-z.wav", &["--unit", "g"]);
    for (format, file) in [("csv", "t-z.csv"), ("uff", "t-z.uff"), ("rpc3", "t-z.rsp")] {
        sandbox
            .shakespec(&["export", "out/t", "--to", format])
            .expect_code(0);
        assert!(
            crate::support::worst_error(&spectra(file, &[]), &own) < 1e-3,
            "{format}"
        );
    }
    sandbox
        .shakespec(&["export", "out/t", "--to", "nastran"])
        .expect_refusal(&["csv, uff or rpc3"]);

    let accept = [
        "accept",
        "out/t",
        "--record",
        "t-z.csv",
        "--duration",
        "5h",
        "--out",
        "lab",
    ];
    sandbox.shakespec(&accept).expect_code(0);
    let least = number(&sandbox.yaml("lab/acceptance.yaml")["axes"][0]["min_damage_ratio"]);
    assert_near(
        least,
        number(&sandbox.axis("t", 0)["min_damage_ratio"]) / 2.0,
        0.03,
    );

    sandbox.write("old.yaml", sandbox.read("out/t/spec.yaml"));
    run(20);
    let changes = sandbox
        .shakespec(&["diff", "old.yaml", "out/t/spec.yaml"])
        .expect_code(0)
        .stdout;
    assert!(
        changes.contains("1200") && changes.contains("2400"),
        "{changes}"
    );

    sandbox.write("out/t/drive-z.wav", "another file");
    sandbox.shakespec(&accept).expect_refusal(&["drive-z.wav"]);
}

#[test]
fn a_narrow_band_is_covered_to_its_ends_without_a_lift() {
    let sandbox = Sandbox::new();
    let life = LIFE.replace("q = 5; b = [4, 8]", "q = 10; b = 8");
    sandbox.run(&format!("{life}test t {{ kind = waveform; duration = 50 h; band = 41 Hz to 90 Hz; kurtosis = 3 }}")).expect_code(0);
    let excess = number(&sandbox.axis("t", 0)["mean_excess_db"]);
    assert!(excess < 0.3, "{excess}");
}
