//! Tones in lives and in tests, and a customer's sines.

use std::f64::consts::TAU;

use serde_yaml::Value;

use crate::support::{Sandbox, assert_near, check, noise, number, shared};

const ENGINE: &str = "
analysis { band = 20 Hz to 400 Hz; q = 10; b = 8 }
random cruise {
  psd = [20 Hz: 0.004 g^2/Hz, 400 Hz: 0.004 g^2/Hz]
  tones = [80 Hz: 1.5 g, 171 Hz: 0.8 g, 300 Hz: 0.01 g]
  duration = 2560 h
}";

fn tones(axis: &Value) -> Vec<[f64; 2]> {
    let all = axis["tones"].as_sequence().unwrap().iter();
    Vec::from_iter(all.map(|own| ["frequency_hz", "amplitude_g"].map(|key| number(&own[key]))))
}

/// The least, the median and the greatest.
fn spread(mut values: Vec<f64>) -> [f64; 3] {
    values.sort_by(f64::total_cmp);
    [0, values.len() / 2, values.len() - 1].map(|at| values[at])
}

fn quotients(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a / b).collect()
}

#[test]
fn a_life_of_tones_on_noise_is_raised_by_miners_rule() {
    let sandbox = Sandbox::new();
    let tests = "test t { kind = sine_on_random; duration = 10 h }\ntest plain { duration = 10 h }
        shaker { force = 9 kN; sine_force = 400 N; payload_mass = 10 kg }";
    let ran = sandbox.run(&format!("{ENGINE}\n{tests}")).expect_code(3);
    let axis = sandbox.axis("t", 0);
    assert_eq!(tones(&axis), [[80.0, 3.0], [171.0, 1.6]]);
    assert_near(number(&axis["grms"]), 2.0 * (0.004f64 * 380.0).sqrt(), 0.02);
    assert!(number(&axis["min_damage_ratio"]) >= 1.0 && number(&axis["mean_excess_db"]) < 0.1);
    assert_eq!(check(&axis, "damping")["status"], "pass");
    assert_near(
        number(&check(&axis, "shaker_force")["share_of_limit"]),
        46.0 * 9.80665 / 400.0,
        1e-6,
    );
    assert_near(
        number(&axis["peak_acceleration_g"]),
        3.0 * number(&axis["grms"]) + 4.6,
        1e-6,
    );
    assert_eq!(
        sandbox.read("out/t/tones-z.csv"),
        "frequency_hz,amplitude_g\n80,3\n171,1.6\n"
    );
    assert!(sandbox.read("out/t/psd-z.uff").contains("NOISE ONLY"));

    let formats =
        ["t", "plain"].map(|test| sandbox.yaml(&format!("out/{test}/spec.yaml"))["format"].clone());
    assert_eq!(formats, [2, 1]);
    assert!(
        ran.stdout.contains("The tone at 80 Hz rules"),
        "{}",
        ran.stdout
    );
    assert!(axis["advice"].is_null());

    let widened = "safety { frequency_margin = 5 % }\ntest plain { duration = 10 h }";
    let ran = sandbox.run(&format!("{ENGINE}\n{widened}"));
    assert!(ran.stdout.contains("damping") && !ran.stdout.contains("sine_on_random"));
}

#[test]
fn named_tones_are_never_below_their_level_at_any_b() {
    let sandbox = Sandbox::new();
    let life = ENGINE.replace("b = 8", "b = [4, 8]");
    let test = "test t { kind = sine_on_random; duration = 10 h; tones = [80 Hz, 250 Hz] }";
    sandbox
        .run(&format!("{life}\n{test}"))
        .expect_code(0)
        .expect_said(&["no tone near 250 Hz"]);
    let axis = sandbox.axis("t", 0);
    assert_eq!(tones(&axis)[0], [80.0, 6.0]);
    assert!(number(&axis["min_damage_ratio"]) >= 1.0);
}

#[test]
fn a_life_without_tones_gets_noise_and_a_warning() {
    let sandbox = Sandbox::new();
    let life = ENGINE.replace("tones =", "#");
    let ran = sandbox.run(&format!(
        "{life}\ntest t {{ kind = sine_on_random; duration = 10 h }}"
    ));
    ran.expect_code(0).expect_said(&["is noise alone"]);
    assert_near(
        number(&sandbox.axis("t", 0)["grms"]),
        2.0 * (0.004f64 * 380.0).sqrt(),
        0.02,
    );
}

#[test]
fn a_swept_tone_of_the_life_is_swept_in_the_test() {
    let sandbox = Sandbox::new();
    sandbox.run("
        analysis { band = 50 Hz to 600 Hz; b = 6 }
        random engine { psd = [50 Hz: 0.02 g^2/Hz, 600 Hz: 0.02 g^2/Hz]; sweep = [100 Hz: 3 g, 400 Hz: 3 g]; duration = 640 h }
        component part {
          modes = [{ frequency: 200 Hz, damping: 5 %, stress: 1 MPa/g }]
          sn = { stress: 100 MPa, cycles: 1e6, exponent: 6, measure: amplitude }
          method = narrow_band
        }
        test t { kind = sine_on_random; duration = 10 h; rate = 0.5 oct/min }
        test quick { kind = sine_on_random; duration = shortest; max_exaggeration = 2 }").expect_code(0);
    let swept = &sandbox.axis("t", 0)["swept_tone"];
    assert_eq!(swept["sweeps"], 150);
    assert_near(number(&swept["breakpoints"][1]["amplitude_g"]), 6.0, 1e-3);
    assert_near(
        number(&sandbox.axis("quick", 0)["duration_s"]),
        36_000.0,
        0.1,
    );

    // A mode is an oscillator whose stress is ω²·z, here 1 MPa for each g.
    let life = sandbox.csv("out/life-z.csv");
    let lines = life
        .column("frequency_hz")
        .into_iter()
        .zip(life.column("life_fds"));
    let damages = lines.map(|(f, fds)| (f, fds * ((TAU * f).powi(2) / 980.665).powi(6) / 1e6));
    let (_, expected) = damages
        .min_by(|a, b| (a.0 - 200.0).abs().total_cmp(&(b.0 - 200.0).abs()))
        .unwrap();
    let part = &sandbox.yaml("out/components.yaml")["components"][0];
    assert_near(
        number(&part["life"]["damage"]["narrow_band"]),
        expected,
        0.05,
    );
    assert_near(number(&part["tests"][0]["damage_ratio"]), 1.0, 0.08);
}

#[test]
fn a_customers_sines_are_judged_and_scaled() {
    let sandbox = Sandbox::new();
    let [table, psd] = [
        "[20 Hz: 1 g, 80 Hz: 3 g]",
        "psd = [20 Hz: 0.01 g^2/Hz, 80 Hz: 0.01 g^2/Hz]",
    ];
    let ratio_and_level = |life: &str, test: &str, level: fn(&Value) -> &Value| {
        sandbox
            .run(&format!(
                "analysis {{ band = 10 Hz to 100 Hz; b = 4 }}\n{life}; duration = 16 h }}
            test given {{ {test}; duration = 1 h }}
            test scaled {{ {test}; duration = 1 h; method = scaled }}"
            ))
            .expect_code(3);
        assert_near(
            number(&sandbox.axis("given", 0)["min_damage_ratio"]),
            1.0 / 16.0,
            1e-6,
        );
        assert_near(number(level(&sandbox.axis("scaled", 0))), 6.0, 1e-3);
    };
    ratio_and_level(
        &format!("sweep a {{ amplitude = {table}"),
        &format!("kind = sweep; amplitude = {table}"),
        |axis| &axis["breakpoints"][1]["amplitude_g"],
    );
    let both = format!("{psd}; tones = [33 Hz: 3 g]; sweep = {table}");
    ratio_and_level(
        &format!("random a {{ {both}"),
        &format!("kind = sine_on_random; {both}"),
        |axis| &axis["tones"][0]["amplitude_g"],
    );
}

#[test]
fn a_psd_is_scaled_by_a_factor_or_in_decibels() {
    let sandbox = Sandbox::new();
    sandbox.write("psd.csv", "Hz,g^2/Hz\n10,0.01\n110,0.01\n");
    sandbox.run("analysis { band = 10 Hz to 100 Hz; b = 4 }
        random a { file = \"psd.csv\"; scale = 4; duration = 1 h }
        test table { psd = [10 Hz: 0.01 g^2/Hz, 110 Hz: 0.01 g^2/Hz]; scale = 20 dB; duration = 1 h }
        test standard { profile = \"navmat-p-9492\"; scale = -20 dB; duration = 1 h }");
    assert_near(
        number(&sandbox.axis("table", 0)["min_damage_ratio"]),
        625.0,
        1e-6,
    );
    assert_near(number(&sandbox.axis("standard", 0)["grms"]), 0.606, 2e-3);
}

#[test]
fn a_tone_in_a_recording_is_shown_and_tested() {
    let sandbox = Sandbox::new();
    let idling =
        |at: usize| f64::from(at < 20_000) * 9.80665 * (TAU * 41.0 * at as f64 / 500.0).sin();
    let samples = Vec::from_iter(
        noise(1, 80_000)
            .iter()
            .enumerate()
            .map(|(at, own)| own + idling(at)),
    );
    sandbox.write_signal("a.csv", 500.0, &samples);
    let seen: Value =
        serde_yaml::from_str(&sandbox.shakespec(&["inspect", "a.csv", "--json"]).stdout).unwrap();
    let tone = &seen["channels"][0]["tones"][0];
    assert_near(number(&tone["frequency_hz"]), 41.0, 1e-3);
    assert_near(number(&tone["share_of_time"]), 0.25, 0.2);
    sandbox
        .run(
            "analysis { band = 10 Hz to 150 Hz; b = 4 }
        recording a { file = \"a.csv\"; duration = 64 h }
        test t { kind = sine_on_random; duration = 1 h }",
        )
        .expect_code(0);
    assert_near(tones(&sandbox.axis("t", 0))[0][1], 2.0, 0.02);
    assert!(sandbox.read("out/report.html").contains("Tone found"));
}

/// Prints the figures of docs/validation.md.
#[test]
fn the_model_follows_rainflow() {
    let sandbox = Sandbox::new();
    for (sines, allowed) in [
        ("tones = [50 Hz: 2 g]", 0.7..1.3),
        (
            "tones = [17.3 Hz: 0.8 g, 34.6 Hz: 1.5 g, 51.9 Hz: 0.5 g]",
            0.7..1.3,
        ),
        ("sweep = [30 Hz: 2 g, 120 Hz: 2 g]", 0.7..1.3),
    ] {
        let load =
            format!("psd = [10 Hz: 0.01 g^2/Hz, 200 Hz: 0.01 g^2/Hz]; {sines}; duration = 1 h");
        sandbox.write(
            "m.mission",
            format!(
                "mission \"M\"\nanalysis {{ band = 12 Hz to 180 Hz; q = [10, 25]; b = 8 }}
            random a {{ {load} }}\ntest t {{ kind = sine_on_random; {load} }}"
            ),
        );
        sandbox.shakespec(&["run", "m.mission", "--simulate", "--out", "out"]);
        let [least, median, most] = spread(
            sandbox
                .csv("out/t/compliance-z.csv")
                .column("simulated_ratio"),
        );
        println!("{sines}: {least:.2}, {median:.2}, {most:.2}");
        assert!(allowed.contains(&least) && allowed.contains(&most));
    }
}

#[test]
#[ignore = "needs the reference folder"]
fn reference_tones() {
    let (sandbox, cases) = (Sandbox::new(), shared().join("cases/tones"));
    let run = |name: &str| {
        sandbox.shakespec(&["run", cases.join(name).to_str().unwrap(), "--out", "out"])
    };
    run("swept_on_random.mission").expect_code(0);
    let expected = crate::support::Csv::parse(
        &std::fs::read_to_string(cases.join("swept_on_random.expected.csv")).unwrap(),
    );
    let life = sandbox.csv("out/life-z.csv");
    let (lines, fds) = (life.column("frequency_hz"), life.column("life_fds"));
    let at = |frequency: &f64| fds[lines.partition_point(|own| *own < 0.9999 * frequency)];
    let found = Vec::from_iter(expected.column("frequency_hz").iter().map(at));
    let [least, _, most] = spread(quotients(&found, &expected.column("life_fds")));
    println!("swept on random: {least:.2} to {most:.2}");
    assert!(least > 0.8 && most < 1.25);

    run("rotor.mission").expect_code(0);
    let found = tones(&sandbox.axis("t", 0));
    assert_eq!(found.len(), 3);
    for (found, [frequency, amplitude]) in found.iter().zip([[17.3, 0.8], [34.6, 1.5], [51.9, 0.5]])
    {
        assert_near(found[0], frequency, 2e-3);
        assert_near(found[1], 2.0 * amplitude, 0.1);
    }
    let mission = cases.join("rotor.mission");
    sandbox.shakespec(&[
        "signal",
        mission.to_str().unwrap(),
        "--test",
        "t",
        "--seconds",
        "1200",
        "--out",
        "t.wav",
    ]);
    for q in ["10", "25"] {
        let damage = |file: &str| {
            let ran =
                sandbox.shakespec(&["spectra", file, "--band", "15:60", "--unit", "g", "--q", q]);
            crate::support::Csv::parse(&ran.stdout).column("fds")
        };
        let ratios = quotients(
            &damage("t.wav"),
            &damage(cases.join("rotor.wav").to_str().unwrap()),
        );
        let [least, _, most] = spread(ratios).map(|own| own * (10.0 / 1200.0) / (2560.0 / 120.0));
        println!("rotor at Q = {q}: {least:.2} to {most:.2}");
        assert!(least > 0.7 && most < 5.0);
    }
}
