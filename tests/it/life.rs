//! Ways of writing one life give one result.

use crate::support::{Csv, G, Sandbox, check, noise, worst_error};

const ANALYSIS: &str = "analysis { band = 10 Hz to 100 Hz; b = [4, 7.5] }";
const TEST: &str = "test lab { duration = 1 h; breakpoints = 5 }";
const ROAD: &str = "psd = [10 Hz: 0.02 g^2/Hz, 30 Hz: 0.05 g^2/Hz, 100 Hz: 0.001 g^2/Hz]";
const HUM: &str = "sine hum { frequency = 50 Hz; amplitude = 0.6 g; duration = 30 h }";

/// The life's spectra and the test's table.
fn results(blocks: &[&str]) -> (Csv, String) {
    let sandbox = Sandbox::new();
    sandbox.write_signal("a.csv", 500.0, &noise(1, 10_000));
    sandbox.run(&blocks.join("\n")).expect_code(0);
    (
        sandbox.csv("out/life-z.csv"),
        sandbox.read("out/lab/psd-z.csv"),
    )
}

#[track_caller]
fn assert_same(first: &[&str], second: &[&str]) {
    let (first, second) = (results(first), results(second));
    assert!(worst_error(&first.0.column("life_fds"), &second.0.column("life_fds")) < 1e-6);
    assert_eq!(first.1, second.1);
}

fn road(name: &str, hours: u32) -> String {
    format!("random {name} {{ {ROAD}; duration = {hours} h }}")
}

#[test]
fn two_events_of_an_hour_are_one_of_two() {
    assert_same(
        &[ANALYSIS, &road("a", 1), &road("b", 1), TEST],
        &[ANALYSIS, &road("a", 2), TEST],
    );
    assert_same(
        &[ANALYSIS, &road("a", 1), "life = 2 * a", TEST],
        &[ANALYSIS, &road("a", 2), TEST],
    );
}

#[test]
fn either_takes_the_larger_damage_at_each_frequency() {
    assert_same(
        &[ANALYSIS, &road("a", 3), "life = either(a, a)", TEST],
        &[ANALYSIS, &road("a", 3), TEST],
    );
    let (life, _) = results(&[
        ANALYSIS,
        &road("a", 3),
        HUM,
        "life = either(a, 2 * hum)",
        TEST,
    ]);
    let (road, hum) = (life.column("a_fds"), life.column("hum_fds"));
    assert!(road[0] > hum[0] && road[56] < hum[56]);
    assert!(
        worst_error(
            &life.column("life_fds"),
            &Vec::from_iter(road.iter().zip(hum).map(|(a, b)| a.max(b)))
        ) < 1e-6
    );
}

#[test]
fn the_order_of_blocks_does_not_matter() {
    let (road, track) = (
        road("a", 3),
        "recording track { file = \"a.csv\"; scale = 9; duration = 9 h }",
    );
    assert_same(
        &[ANALYSIS, &road, HUM, track, TEST],
        &[TEST, track, HUM, &road, ANALYSIS],
    );
}

#[test]
fn si_and_g_give_the_same_test() {
    let [a, b, c] = [0.02, 0.05, 0.001].map(|level| level * G * G);
    let road_si = format!(
        "random a {{ psd = [600 rpm: {a} m^2/s^3, 30 Hz: {b} m^2/s^3, 0.1 kHz: {c} m^2/s^3]; duration = 10800 s }}"
    );
    let hum_si = format!(
        "sine hum {{ frequency = 50 Hz; amplitude = {} m/s^2; duration = 1800 min }}",
        0.6 * G
    );
    assert_same(
        &[ANALYSIS, &road("a", 3), HUM, TEST],
        &[ANALYSIS, &road_si, &hum_si, TEST, "output { units = si }"],
    );
}

#[test]
fn the_response_kind_and_its_constants_scale_the_fds_and_leave_the_test() {
    let track = "recording track { file = \"a.csv\"; duration = 9 h }";
    let (plain, table) = results(&[ANALYSIS, track, TEST]);
    let (scaled, same_table) = results(&[
        &ANALYSIS.replace('}', "; response = velocity; k = 3; c = 7 }"),
        track,
        TEST,
    ]);
    assert_eq!(table, same_table);
    let expected =
        |row: &Vec<f64>| row[3] * (3.0 * std::f64::consts::TAU * row[2]).powf(row[1]) / 7.0;
    assert!(
        worst_error(
            &scaled.column("life_fds"),
            &Vec::from_iter(plain.rows.iter().map(expected))
        ) < 1e-5
    );
}

#[test]
fn a_normal_law_without_a_solution_points_to_the_lognormal_one() {
    let safety = "safety { law = normal; basis = damage; failure_probability = 0.1 %
        environment_variation = 20 %; strength_variation = 40 % }";
    Sandbox::new()
        .run(&[ANALYSIS, HUM, safety].join("\n"))
        .expect_refusal(&["law = lognormal", "32.4 %"]);
}

#[test]
fn a_fast_sweep_draws_a_warning() {
    let sweep = |rate: u32| {
        format!(
            "{ANALYSIS}\nsweep up {{ amplitude = [10 Hz: 1 g, 100 Hz: 1 g]; rate = {rate} oct/min; sweeps = 9 }}"
        )
    };
    assert_eq!(Sandbox::new().run(&sweep(1)).expect_code(0).stderr, "");
    Sandbox::new()
        .run(&sweep(60))
        .expect_code(0)
        .expect_said(&["too fast", "at 10 Hz"]);
}

#[test]
fn the_checks_on_peaks_and_rms_each_pass_and_warn() {
    let statuses = |shock: &str, keys: &str| {
        let sandbox = Sandbox::new();
        sandbox
            .run(&format!(
                "{ANALYSIS}\n{}\n{shock}\ntest lab {{ {ROAD}; method = scaled; {keys} }}",
                road("a", 100)
            ))
            .expect_code(0);
        let axis = sandbox.axis("lab", 0);
        [
            "extreme_floor",
            "extreme_ceiling",
            "shock_coverage",
            "exaggeration",
        ]
        .map(|name| check(&axis, name)["status"].as_str().unwrap().to_owned())
    };
    let shock = |peak: u32| {
        format!("shock drop {{ pulse = half_sine; peak = {peak} g; width = 30 ms; repeats = 1 }}")
    };
    // At b = 4, a third of the time takes 1.32 times the RMS, and a quarter 1.41 times.
    assert_eq!(
        statuses("", "duration = 33 h"),
        ["pass", "not_checked", "not_checked", "pass"]
    );
    assert_eq!(
        statuses("", "duration = 25 h; ceiling = 1.5"),
        ["pass", "pass", "not_checked", "warn"]
    );
    assert_eq!(
        statuses(&shock(1), "duration = 33 h; ceiling = 1"),
        ["pass", "warn", "pass", "pass"]
    );
    assert_eq!(
        statuses(&shock(20), "duration = 1000 h; ceiling = 1"),
        ["warn", "pass", "warn", "pass"]
    );
}
