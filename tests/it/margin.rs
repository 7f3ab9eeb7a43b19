//! `frequency_margin`, against lives whose frequencies are shifted in the mission itself.

use crate::support::{Sandbox, check, noise, number, worst_error};

/// `life_fds` or `target_fds` of a mission without tests.
fn column(blocks: &str, name: &str) -> Vec<f64> {
    let sandbox = Sandbox::new();
    sandbox.write_signal("a.csv", 400.0, &noise(1, 24_000));
    sandbox.run(blocks).expect_code(0);
    sandbox.csv("out/life-z.csv").column(name)
}

/// Of `life` at so many `steps` of its scale from 0.9 to 1.1.
fn envelope(steps: u32, life: impl Fn(f64) -> String) -> Vec<f64> {
    let scales = (0..=steps).map(|step| 0.9 + 0.2 * f64::from(step) / f64::from(steps));
    let each = scales.map(|scale| column(&life(scale), "life_fds"));
    each.reduce(|a, b| std::iter::zip(a, b).map(|(a, b)| a.max(b)).collect())
        .unwrap()
}

#[test]
fn the_target_is_the_envelope_of_described_loads_also_from_outside_the_band() {
    let life = |s: f64| {
        format!(
            "analysis {{ band = 20 Hz to 80 Hz; q = 3; b = [4, 6] }}
            random road {{ psd = [{s} * 10 Hz: 0.01 g^2/Hz / {s}, {s} * 50 Hz: 0.002 g^2/Hz / {s}]; duration = 9 h }}
            sine hum {{ frequency = {s} * 85 Hz; amplitude = 0.4 g; duration = 9 h }}"
        )
    };
    let target = column(
        &(life(1.0) + "\nsafety { frequency_margin = 10 % }"),
        "target_fds",
    );
    assert!(worst_error(&target, &envelope(10, life)) < 0.015);
}

#[test]
fn a_recording_is_counted_beyond_the_band_for_its_envelope() {
    let life = |s: f64| {
        format!(
            "analysis {{ band = 20 Hz to 80 Hz; q = 3; b = 4 }}
            recording road {{ file = \"a.csv\"; sample_rate = {s} * 400 Hz; duration = 9 h }}"
        )
    };
    let target = column(
        &(life(1.0) + "\nsafety { frequency_margin = 10 % }"),
        "target_fds",
    );
    assert!(worst_error(&target, &envelope(4, life)) < 0.02);
}

#[test]
fn a_test_covers_a_tone_wherever_the_margin_lets_it_lie() {
    let life = |tone: f64| {
        format!(
            "analysis {{ band = 20 Hz to 80 Hz; b = 8; max_q = 10 }}
            sine hum {{ frequency = {tone} Hz; amplitude = 1 g; duration = 90 h }}"
        )
    };
    let sandbox = Sandbox::new();
    let blocks = life(40.0) + "\nsafety { frequency_margin = 10 % }\ntest lab { duration = 9 h }";
    sandbox.run(&blocks).expect_code(0);
    assert_eq!(
        number(&sandbox.yaml("out/lab/spec.yaml")["safety"]["frequency_margin"]),
        0.1
    );
    sandbox.write("table.csv", sandbox.read("out/lab/psd-z.csv"));
    for (tone, status) in [
        (36.0, "pass"),
        (41.3, "pass"),
        (44.0, "pass"),
        (50.0, "fail"),
    ] {
        sandbox.run(&(life(tone) + "\ntest lab { file = \"table.csv\"; duration = 9.01 h }"));
        assert_eq!(
            check(&sandbox.axis("lab", 0), "damage")["status"],
            status,
            "{tone} Hz"
        );
    }
}
