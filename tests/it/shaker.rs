//! A small modal shaker: its limits, the advice when they fail, and the shortest test.

use serde_yaml::Value;

use crate::support::{Sandbox, assert_near, check, number};

/// With its payload it moves 0.5 kg.
const SHAKER: &str = "shaker {
    force = 450 N; max_acceleration = 1000 m/s^2; max_velocity = 1.6 m/s; stroke = 25 mm
    band = 5 Hz to 3000 Hz; armature_mass = 0.45 kg; payload_mass = 0.05 kg; fixture_resonance = 8 kHz
}";

fn failed(axis: &Value) -> Vec<&str> {
    let checks = axis["checks"].as_sequence().unwrap().iter();
    checks
        .filter(|check| check["status"] == "fail")
        .map(|check| check["name"].as_str().unwrap())
        .collect()
}

/// An hour of a flat PSD in (m/s²)²/Hz, tested as it is.
fn flat(low: f64, high: f64, level: f64) -> String {
    let psd =
        format!("psd = [{low} Hz: {level} m^2/s^3, {high} Hz: {level} m^2/s^3]; duration = 1 h");
    format!(
        "analysis {{ band = {low} Hz to {high} Hz; b = 4 }}\nrandom road {{ {psd} }}\ntest lab {{ {psd} }}"
    )
}

#[test]
fn a_light_test_passes_and_each_limit_fails_in_turn() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&format!("{}\n{SHAKER}", flat(20.0, 2000.0, 1.0)))
        .expect_code(0);
    let axis = sandbox.axis("lab", 0);
    assert!(
        axis["checks"].as_sequence().unwrap()[5..11]
            .iter()
            .all(|check| check["status"] == "pass")
    );

    let heavy = SHAKER.replace("0.05 kg", "4.55 kg");
    let cases = [
        // 5 kg × √(10 × 1000) = 500 N.
        (
            flat(100.0, 1100.0, 10.0),
            heavy.as_str(),
            "shaker_force",
            "500 N",
        ),
        // 3 × √(160 × 1000) = 1200 m/s², which is 122 g.
        (
            flat(1000.0, 2000.0, 160.0),
            SHAKER,
            "shaker_acceleration",
            "122 g",
        ),
        // 3/2π × √(800 × (1/30 − 1/60)) = 1.74 m/s.
        (
            flat(30.0, 60.0, 800.0),
            SHAKER,
            "shaker_velocity",
            "1.74 m/s",
        ),
        // 6/(2π)² × √(15/3 × (1/5³ − 1/50³)) = 30.4 mm.
        (flat(5.0, 50.0, 15.0), SHAKER, "shaker_stroke", "30.4 mm"),
        (flat(500.0, 3500.0, 1.0), SHAKER, "shaker_band", "3500 Hz"),
    ];
    for (blocks, shaker, name, figure) in cases {
        let sandbox = Sandbox::new();
        sandbox.run(&format!("{blocks}\n{shaker}")).expect_code(3);
        let axis = sandbox.axis("lab", 0);
        assert_eq!(failed(&axis), [name]);
        assert!(
            check(&axis, name)["detail"]
                .as_str()
                .unwrap()
                .contains(figure),
            "{:?}",
            check(&axis, name)
        );
        assert!(
            sandbox.path("out/report.html").exists() && sandbox.path("out/lab/sheet.html").exists()
        );
    }
    sandbox
        .run(&format!(
            "{}\n{}",
            flat(20.0, 2000.0, 1.0),
            SHAKER.replace("8 kHz", "3.9 kHz")
        ))
        .expect_code(0);
    assert_eq!(check(&sandbox.axis("lab", 0), "fixture")["status"], "warn");
}

fn road(b: &str, keys: &str) -> String {
    format!(
        "analysis {{ band = 5 Hz to 100 Hz; b = {b} }}
        random road {{ psd = [5 Hz: 4 m^2/s^3, 30 Hz: 8 m^2/s^3, 100 Hz: 1 m^2/s^3]; duration = 500 h }}
        sine hum {{ frequency = 40 Hz; amplitude = 0.5 g; duration = 900 h }}
        test lab {{ breakpoints = 5; {keys} }}\n{SHAKER}"
    )
}

/// The number that follows `lead` in `text`.
fn figure_after(text: &str, lead: &str) -> f64 {
    text.split(lead)
        .nth(1)
        .unwrap()
        .split(' ')
        .next()
        .unwrap()
        .parse()
        .unwrap()
}

#[test]
fn following_the_advice_makes_a_failed_check_pass() {
    let sandbox = Sandbox::new();
    sandbox.run(&road("4", "duration = 5 h")).expect_code(3);
    let advice = check(&sandbox.axis("lab", 0), "shaker_stroke")["advice"]
        .as_str()
        .unwrap()
        .to_owned();
    let (hours, start) = (
        figure_after(&advice, "a duration of "),
        figure_after(&advice, "starts at about "),
    );
    sandbox
        .run(&road("4", &format!("duration = {hours} h")))
        .expect_code(0);
    sandbox
        .run(&road("4", &format!("duration = {} h", 0.85 * hours)))
        .expect_code(3);
    sandbox
        .run(&road(
            "4",
            &format!("duration = 5 h; band = {start} Hz to 100 Hz"),
        ))
        .expect_code(0);
}

#[test]
fn at_the_shortest_duration_all_limits_hold_and_at_5_percent_less_one_does_not() {
    let cases = [
        ("8", "max_exaggeration = 1.4", "exaggeration"),
        ("[4, 8]", "max_exaggeration = 50", "shaker_stroke"),
        (
            "6",
            "max_exaggeration = 50; ceiling = 1.3",
            "extreme_ceiling",
        ),
    ];
    for (b, keys, limit) in cases {
        let sandbox = Sandbox::new();
        let broken = |duration: &str| {
            let ran = sandbox.run(&road(b, &format!("{keys}; duration = {duration}")));
            let axis = sandbox.axis("lab", 0);
            (
                ran,
                number(&axis["duration_s"]),
                check(&axis, limit)["status"]
                    == if limit == "shaker_stroke" {
                        "fail"
                    } else {
                        "warn"
                    },
            )
        };
        let (ran, seconds, is_broken) = broken("shortest");
        assert!(
            !is_broken && ran.expect_code(0).stdout.contains(&format!("({limit})")),
            "{limit}"
        );
        assert!(
            !broken(&format!("{seconds} s")).2 && broken(&format!("{} s", 0.95 * seconds)).2,
            "{limit}"
        );
    }
}

#[test]
fn a_shortest_test_says_why_none_exists() {
    let sandbox = Sandbox::new();
    let ran = sandbox
        .run(&road("8", "duration = shortest; ceiling = 0.5"))
        .expect_code(3);
    assert!(
        ran.stdout
            .contains("No duration up to 1400 h meets every limit: the ceiling"),
        "{}",
        ran.stdout
    );
    assert_near(
        number(&sandbox.axis("lab", 0)["duration_s"]),
        1400.0 * 3600.0,
        1e-9,
    );
}
