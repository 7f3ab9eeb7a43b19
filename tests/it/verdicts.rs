//! The checks, on lives that could mislead them. All signals are simulated.

use std::f64::consts::TAU;

use serde_yaml::Value;

use crate::support::{G, Sandbox, assert_near, check, noise, number};

const HOUR: f64 = 3600.0;
const ROAD: &str = "random road { psd = [10 Hz: 0.01 g^2/Hz, 40 Hz: 0.01 g^2/Hz, 200 Hz: 0.001 g^2/Hz]; duration = 2000 h }";
const FLOOR: &str = "psd = [10 Hz: 0.001 g^2/Hz, 200 Hz: 0.001 g^2/Hz]; duration = 2000 h";

fn analysis(keys: &str) -> String {
    format!("analysis {{ band = 10 Hz to 200 Hz; {keys} }}")
}

/// The first axis of the test `t`, which must not fail.
#[track_caller]
fn judged(sandbox: &Sandbox, blocks: &[&str]) -> Value {
    sandbox.run(&blocks.join("\n")).expect_code(0);
    sandbox.axis("t", 0)
}

fn status<'a>(axis: &'a Value, name: &str) -> &'a str {
    check(axis, name)["status"].as_str().unwrap()
}

/// What the advice of a check has in backticks, from `start` on.
#[track_caller]
fn advised(axis: &Value, name: &str, start: &str) -> String {
    let advice = check(axis, name)["advice"].as_str().unwrap();
    let mut quoted = advice.split('`').skip(1).step_by(2);
    quoted
        .find(|text| text.starts_with(start))
        .expect(advice)
        .to_owned()
}

fn shortest_hours(sandbox: &Sandbox, blocks: &[&str]) -> f64 {
    let test = ["test t { duration = shortest; breakpoints = 5 }"];
    number(&judged(sandbox, &[blocks, &test].concat())["duration_s"]) / HOUR
}

#[test]
fn for_one_psd_exaggeration_is_the_ratio_of_rms_values_without_the_safety_factors() {
    let sandbox = Sandbox::new();
    for (b, hours, factor) in [(4.0, 700.0, 1.0), (8.0, 20.0, 1.5), (11.0, 3000.0, 3.0f64)] {
        let rest = format!(
            "safety {{ stress_factor = {factor} }}\ntest t {{ duration = {hours} h; breakpoints = 3 }}"
        );
        let axis = judged(&sandbox, &[&analysis(&format!("b = {b}")), ROAD, &rest]);
        let expected = (2000.0f64 / hours).powf(1.0 / b);
        assert_near(number(&axis["exaggeration"]), expected, 0.004);
        assert_near(
            number(&axis["exaggeration_with_safety"]),
            factor * expected,
            0.004,
        );
        assert_eq!(status(&axis, "exaggeration") == "warn", expected > 1.4);
    }
}

#[test]
fn an_event_that_is_loud_outside_the_band_or_in_one_part_does_not_shorten_the_test() {
    let (sandbox, analysis) = (Sandbox::new(), analysis("b = 8"));
    let plain = shortest_hours(&sandbox, &[&analysis, ROAD]);
    assert_near(plain, 2000.0 / 1.4f64.powi(8), 0.04);
    for (low, level, duration) in [
        (1500, 0.1, "2000 h"),
        (3000, 3.0, "1 h"),
        (150, 0.05, "1 min"),
    ] {
        let psd = format!("[{low} Hz: {level} g^2/Hz, 5000 Hz: {level} g^2/Hz]");
        let loud = format!("random loud {{ psd = {psd}; duration = {duration} }}");
        assert!(
            shortest_hours(&sandbox, &[&analysis, ROAD, &loud]) > 0.98 * plain,
            "{low}"
        );
    }
}

#[test]
fn a_brief_event_that_is_loud_throughout_counts_but_too_few_cycles_warn() {
    let (sandbox, analysis) = (Sandbox::new(), analysis("b = 8"));
    let storm = "random storm { psd = [10 Hz: 1 g^2/Hz, 40 Hz: 1 g^2/Hz, 200 Hz: 0.1 g^2/Hz]; duration = 5 min }";
    assert_near(
        shortest_hours(&sandbox, &[&analysis, ROAD, storm]) * HOUR,
        20.3,
        0.05,
    );
    let cure = advised(&sandbox.axis("t", 0), "exaggeration", "duration");
    let axis = judged(
        &sandbox,
        &[
            &analysis,
            ROAD,
            storm,
            &format!("test t {{ {cure}; breakpoints = 3 }}"),
        ],
    );
    assert_eq!(
        (cure.as_str(), status(&axis, "exaggeration")),
        ("duration = 100 s", "pass")
    );
}

#[test]
fn the_default_ceiling_holds_only_where_shocks_do_most_of_the_damage() {
    let (sandbox, analysis) = (Sandbox::new(), analysis("b = 8"));
    let shock = |peak: u32, repeats: u32| {
        format!(
            "shock s {{ pulse = half_sine; peak = {peak} g; width = 6 ms; repeats = {repeats} }}"
        )
    };
    for peak in [1, 10, 30] {
        let hours = shortest_hours(&sandbox, &[&analysis, ROAD, &shock(peak, 100)]);
        assert!((135.0..160.0).contains(&hours), "{peak}: {hours}");
    }
    let test = "test t { duration = 200 h; breakpoints = 5 }";
    let stated = test.replace('}', "; ceiling = 1 }");
    let hasty = test.replace("200 h", "2 min");
    let cases = [
        (shock(1, 100), test, "not_checked"),
        (shock(1, 100), &stated, "warn"),
        (shock(90, 1000), test, "pass"),
        (shock(90, 1_000_000), &hasty, "warn"),
    ];
    for (shock, test, expected) in cases {
        let axis = judged(&sandbox, &[&analysis, ROAD, &shock, test]);
        assert_eq!(status(&axis, "extreme_ceiling"), expected, "{shock} {test}");
    }
}

/// The least ratio of a designed table on a grid ten times as fine.
fn least_between_lines(
    sandbox: &Sandbox,
    cases: &str,
    per_octave: u32,
    life: &str,
    keys: &str,
) -> f64 {
    let grid = |count: u32| analysis(&format!("{cases}; resolution = {count} per octave"));
    let axis = judged(
        sandbox,
        &[
            &grid(per_octave),
            life,
            &format!("test t {{ duration = 24 h; {keys} }}"),
        ],
    );
    assert!(number(&axis["min_damage_ratio"]) >= 1.0);
    let rows = |file: &str| sandbox.csv(file).column("frequency_hz");
    assert_eq!(rows("out/t/compliance-z.csv"), rows("out/life-z.csv"));

    sandbox.write("table.csv", sandbox.read("out/t/psd-z.csv"));
    let given = "test t { duration = 24 h; file = \"table.csv\"; interpolation = log }";
    let again = judged(sandbox, &[&grid(per_octave), life, given]);
    assert_ne!(status(&again, "damage"), "fail");
    sandbox.run(&[&grid(10 * per_octave), life, given].join("\n"));
    let ratios = sandbox.csv("out/t/compliance-z.csv").column("damage_ratio");
    ratios.into_iter().fold(f64::INFINITY, f64::min)
}

#[test]
fn a_table_covers_described_loads_between_the_lines() {
    let sandbox = Sandbox::new();
    let cases = [
        ("q = 25; b = 8", 35, 60.0, "breakpoints = 6"),
        ("q = 10; b = [4, 12]", 24, 23.3, "method = corrected"),
        ("q = 16; b = 20", 6, 141.0, "breakpoints = 6"),
    ];
    for (cases, per_octave, tone, keys) in cases {
        let life = format!(
            "random floor {{ {FLOOR}; tones = [{} Hz: 0.7 g] }}
            sine pump {{ frequency = {tone} Hz; amplitude = 2 g; duration = 2000 h }}
            random peak {{ psd = [88 Hz: 0.3 g^2/Hz, 89 Hz: 0.3 g^2/Hz]; duration = 100 h }}",
            0.7 * tone
        );
        let least = least_between_lines(&sandbox, cases, per_octave, &life, keys);
        assert!(least >= 0.97, "{cases}: {least}");
    }
}

/// Noise of 0.1 g at 500 Hz, with a tone.
fn write_hum(sandbox: &Sandbox, seed: u64, frequency: f64, amplitude: f64) {
    let tone = |index: usize| amplitude * (TAU * frequency * index as f64 / 500.0).sin();
    let samples = noise(seed, 30_000).into_iter().enumerate();
    let samples = Vec::from_iter(samples.map(|(index, hiss)| G * (0.1 * hiss + tone(index))));
    sandbox.write_signal("a.csv", 500.0, &samples);
}

const RECORDED: &str = "recording r { file = \"a.csv\"; duration = 100 h }";

#[test]
fn a_table_covers_recordings_between_the_lines() {
    let sandbox = Sandbox::new();
    let cases = [
        ("q = 25; b = 8", 35, 60.0, 1.0),
        ("q = 10; b = 12", 24, 23.3, 0.05),
        ("q = 20; b = 8", 6, 141.0, 0.3),
        ("q = 30; b = 10", 42, 1.0, 0.0),
    ];
    for (cases, per_octave, tone, amplitude) in cases {
        write_hum(&sandbox, u64::from(per_octave), tone, amplitude);
        for keys in ["method = corrected", "breakpoints = 6"] {
            let least = least_between_lines(&sandbox, cases, per_octave, RECORDED, keys);
            assert!(least >= 0.85, "{cases}, {keys}: {least}");
        }
    }
}

#[test]
fn a_supplied_table_that_misses_a_tone_between_the_lines_fails() {
    let sandbox = Sandbox::new();
    let run = |level: f64| {
        let psd = format!("[10 Hz: {level} g^2/Hz, 200 Hz: {level} g^2/Hz]");
        sandbox.run(&format!(
            "{}\nsine pump {{ frequency = 59.08 Hz; amplitude = 2 g; duration = 24 h }}\ntest t {{ duration = 24 h; psd = {psd} }}",
            analysis("q = 25; b = 8")
        ))
    };
    run(0.22).expect_code(3);
    let on_grid = sandbox.csv("out/t/compliance-z.csv").column("damage_ratio");
    let axis = sandbox.axis("t", 0);
    assert!(on_grid.iter().all(|ratio| *ratio > 1.0) && number(&axis["min_damage_ratio"]) < 0.8);
    assert_near(number(&axis["min_damage_frequency_hz"]), 59.08, 0.002);
    run(0.25).expect_code(0);
}

#[test]
fn a_plain_life_with_a_modest_test_stays_quiet() {
    let sandbox = Sandbox::new();
    let test = "test t { duration = 1000 h }";
    for cases in ["b = 8", "b = 4", "q = [10, 25]; b = [4, 8]"] {
        let axis = judged(&sandbox, &[&analysis(cases), ROAD, test]);
        assert_eq!(
            ["damping", "counting"].map(|name| status(&axis, name)),
            ["pass"; 2]
        );
        assert_eq!(sandbox.yaml("out/t/spec.yaml")["status"], "pass");
    }
    for seed in 0..4 {
        write_hum(&sandbox, seed, 1.0, 0.0);
        let axis = judged(
            &sandbox,
            &[&analysis("b = 8"), RECORDED, "test t { duration = 24 h }"],
        );
        assert_eq!(
            sandbox.yaml("out/t/spec.yaml")["status"],
            "pass",
            "{:?}",
            axis["checks"]
        );
    }
}

#[test]
fn damping_warns_of_a_tone_described_or_recorded_until_it_is_cured() {
    let (sandbox, test) = (
        Sandbox::new(),
        "test t { duration = 500 h; breakpoints = 6 }",
    );
    write_hum(&sandbox, 1, 71.3, 1.0);
    let described = format!("random floor {{ {FLOOR}; tones = [50.4 Hz: 2 g] }}");
    for (life, q) in [(described.as_str(), 10), (&described, 4), (RECORDED, 10)] {
        let axis = judged(
            &sandbox,
            &[&analysis(&format!("q = {q}; b = 8")), life, test],
        );
        assert_eq!(status(&axis, "damping"), "warn");
        // A tone's damage grows as Q^b, and that of noise as Q^(b/2).
        let detail = check(&axis, "damping")["detail"].as_str().unwrap();
        let share: f64 = detail
            .split("get ")
            .nth(1)
            .unwrap()
            .split(' ')
            .next()
            .unwrap()
            .parse()
            .unwrap();
        assert!((2.5f64.powi(-4)..0.25).contains(&share), "{detail}");

        let cure = format!("{}; b = 8", advised(&axis, "damping", "q = "));
        assert_ne!(
            status(
                &judged(&sandbox, &[&analysis(&cure), life, test]),
                "damping"
            ),
            "warn"
        );
    }
}

#[test]
fn counting_warns_of_a_broad_response_until_it_is_cured() {
    let sandbox = Sandbox::new();
    let floor = FLOOR.replace("200 Hz", "600 Hz");
    for (tone, b) in [(20, 4), (31, 5)] {
        let life = format!(
            "random floor {{ {floor} }}\nsine pump {{ frequency = {tone} Hz; amplitude = 3 g; duration = 2000 h }}
            test t {{ duration = 2000 h; breakpoints = 8; max_exaggeration = 9 }}"
        );
        let simulated = |keys: &str| {
            let by_model = judged(
                &sandbox,
                &[
                    &format!("analysis {{ band = 10 Hz to 600 Hz; b = {b}; max_q = 10; {keys} }}"),
                    &life,
                ],
            );
            let ran =
                sandbox.shakespec(&["run", "m.mission", "--out", "out", "--simulate", "--strict"]);
            (by_model, sandbox.axis("t", 0), ran.code)
        };
        let (by_model, by_count, code) = simulated("");
        assert_eq!(
            [&by_model, &by_count].map(|axis| status(axis, "counting")),
            ["warn"; 2]
        );
        assert_eq!(code, 3);
        let (by_model, by_count, _) = simulated(&advised(&by_model, "counting", "counting"));
        assert_eq!(
            [&by_model, &by_count].map(|axis| status(axis, "counting")),
            ["pass"; 2]
        );
    }
}

fn bracket(damping: f64, exponent: u32, keys: &str) -> String {
    format!(
        "component bracket {{ modes = [{{ frequency: 50 Hz, damping: {damping} %, stress: 1 MPa/g }}]
        sn = {{ stress: 100 MPa, cycles: 1e6, exponent: {exponent}, measure: amplitude }}; {keys} }}"
    )
}

#[test]
fn component_warns_of_a_part_that_is_under_tested_and_each_cure_works() {
    let (sandbox, test) = (
        Sandbox::new(),
        "test t { duration = 100 h; breakpoints = 6 }",
    );
    let tonal = format!("random floor {{ {FLOOR}; tones = [50 Hz: 2 g] }}");
    let cases = [
        (tonal.as_str(), 2.0, 8, "q = "),
        (&tonal, 1.3, 8, "q = "),
        (ROAD, 5.0, 4, "b = "),
    ];
    for (life, damping, exponent, key) in cases {
        let part = bracket(damping, exponent, "");
        let with = |cases: &str, safety: &str| {
            judged(&sandbox, &[&analysis(cases), life, &part, test, safety])
        };
        let axis = with("b = 8", "");
        assert_eq!(status(&axis, "component"), "warn");
        let cure = advised(&axis, "component", key);
        let studied = if key == "q = " {
            format!("{cure}; b = 8")
        } else {
            cure
        };
        assert_eq!(status(&with(&studied, ""), "component"), "pass");
        let safety = format!(
            "safety {{ {} }}",
            advised(&axis, "component", "stress_factor")
        );
        assert_eq!(status(&with("b = 8", &safety), "component"), "pass");
    }
    let axis = judged(
        &sandbox,
        &[&analysis("b = 8"), ROAD, &bracket(5.0, 8, ""), test],
    );
    assert_eq!(status(&axis, "component"), "pass");
}

#[test]
fn a_stroke_fails_at_three_sigma_and_warns_at_the_peak_to_be_expected() {
    let sandbox = Sandbox::new();
    let psd = "psd = [10 Hz: 1 m^2/s^3, 200 Hz: 1 m^2/s^3]";
    // For a flat PSD from f, the displacement has a variance of 1/(3f³(2π)⁴) and √3·f crossings.
    let sigma_mm = 1e3 / (3e3 * TAU.powi(4)).sqrt();
    for seconds in [600.0, 5e5f64] {
        let peak = (2.0 * (16.9 * seconds).ln()).sqrt();
        for (sigmas, expected) in [
            (2.97, "fail"),
            (3.03, "warn"),
            (0.99 * peak, "warn"),
            (1.01 * peak, "pass"),
        ] {
            sandbox.run(&format!(
                "{}\nrandom r {{ {psd}; duration = {seconds} s }}\ntest t {{ {psd}; duration = {seconds} s }}\nshaker {{ stroke = {} mm }}",
                analysis("b = 8"),
                2.0 * sigmas * sigma_mm
            ));
            assert_eq!(
                status(&sandbox.axis("t", 0), "shaker_stroke"),
                expected,
                "{sigmas}"
            );
        }
    }
}

#[test]
fn a_peak_above_the_ultimate_strength_and_credit_for_compression_draw_warnings() {
    let sandbox = Sandbox::new();
    let warnings = |event: &str, keys: &str| {
        let blocks = [&analysis("b = 8"), event, &bracket(5.0, 5, keys)].join("\n");
        sandbox.run(&blocks).expect_code(0).stderr
    };
    // Each peaks near 100 MPa.
    let events = [
        "sine s { frequency = 50 Hz; amplitude = 10 g; duration = 1 s }",
        "shock s { pulse = half_sine; peak = 61 g; width = 16 ms; repeats = 3 }",
        "random s { psd = [10 Hz: 0.52 g^2/Hz, 200 Hz: 0.52 g^2/Hz]; duration = 1 h }",
    ];
    for event in events {
        assert_eq!(
            warnings(event, "mean_stress = 20 MPa; ultimate = 124 MPa"),
            ""
        );
        for (keys, strength) in [
            ("mean_stress = 20 MPa; ultimate = 116 MPa", 116),
            ("ultimate = 96 MPa", 96),
        ] {
            let said = warnings(event, keys);
            assert!(
                said.contains(&format!("ultimate strength of {strength} MPa")),
                "{event}: {said}"
            );
        }
    }
    // The peak of a minute is about 4 sigma, and that of 100 h about 6.
    write_hum(&sandbox, 1, 1.0, 0.0);
    let extrapolated = RECORDED.replace('}', "; extremes = extrapolated }");
    assert_eq!(warnings(RECORDED, "ultimate = 0.9 MPa"), "");
    assert!(warnings(&extrapolated, "ultimate = 0.9 MPa").contains("ultimate strength"));

    let compressed = "mean_stress = -100 MPa; ultimate = 400 MPa";
    assert!(warnings(ROAD, compressed).contains("every amplitude counts 20 % less"));
    assert_eq!(
        warnings(ROAD, &format!("{compressed}; mean_correction = gerber")),
        ""
    );
    assert_eq!(
        warnings(ROAD, "mean_stress = 0 MPa; ultimate = 400 MPa"),
        ""
    );
}

#[test]
fn many_fast_sweeps_are_known_as_fast() {
    let sandbox = Sandbox::new();
    let run = |keys: &str| {
        let sweep =
            format!("sweep s {{ amplitude = [20 Hz: 1 g, 200 Hz: 1 g]; duration = 10 h; {keys} }}");
        let said = sandbox
            .run(&[analysis("q = 25; b = 8"), sweep].join("\n"))
            .expect_code(0)
            .stderr;
        (said.contains("too fast"), sandbox.read("out/life-z.csv"))
    };
    let (_, plain) = run("");
    for (keys, is_fast) in [
        ("sweeps = 12000", true),
        ("sweep_cycles = 900", true),
        ("sweeps = 20", false),
    ] {
        assert!(run(keys) == (is_fast, plain.clone()), "{keys}");
    }
}

#[test]
fn a_brief_test_of_shocks_alone_and_a_sweep_that_loses_damage_draw_warnings() {
    let sandbox = Sandbox::new();
    let drop = "shock s { pulse = half_sine; peak = 30 g; width = 11 ms; repeats = 50 }";
    let brief = [
        &analysis("b = 8"),
        drop,
        "test t { duration = 5 s; breakpoints = 3 }",
    ];
    sandbox
        .run(&brief.join("\n"))
        .expect_code(0)
        .expect_said(&["only 50 cycles", "duration = 100 s"]);

    // This reaches 97.6 % of the resonance at 10 Hz.
    let sweep = "test t { kind = sweep; rate = 4.7 oct/min; duration = 900 h; breakpoints = 3 }";
    for (b, expected) in [("b = 4", "pass"), ("b = 12", "warn")] {
        assert_eq!(
            status(&judged(&sandbox, &[&analysis(b), ROAD, sweep]), "damage"),
            expected
        );
    }
}
