//! PSDs in files, for events and tests alike, and modes from a noisy response. All are simulated.

use std::f64::consts::PI;

use crate::support::*;

const ANALYSIS: &str = "analysis { band = 20 Hz to 400 Hz; q = 10; b = 8 }";

type Rows = Vec<(f64, f64)>;

fn csv(unit: &str, rows: &[(f64, f64)]) -> String {
    let rows = rows.iter().map(|(f, level)| format!("{f},{level}\n"));
    format!("frequency (Hz),PSD ({unit})\n{}", String::from_iter(rows))
}

/// Lines from 0 Hz to 500 Hz on a `floor`, with 1 g²/Hz in the one nearest 130 Hz.
fn lines(step: f64, floor: f64) -> Rows {
    let peak = (130.0 / step).round() as u32;
    let line = |k: u32| (f64::from(k) * step, if k == peak { 1.0 } else { floor });
    (0..=(500.0 / step) as u32).map(line).collect()
}

/// Runs an event of 100 h on `psd.csv`.
fn live(sandbox: &Sandbox, keys: &str, blocks: &str) -> Ran {
    let event = format!("random load {{ file = \"psd.csv\"; duration = 100 h; {keys} }}");
    sandbox.run(&format!("{ANALYSIS}\n{event}\n{blocks}"))
}

fn fds(sandbox: &Sandbox) -> Vec<f64> {
    sandbox.csv("out/life-z.csv").column("life_fds")
}

/// The narrow-band damage in 100 h of rows in g²/Hz on linear axes, by the midpoint rule.
fn linear_fds(rows: &[(f64, f64)], natural: f64) -> f64 {
    let (mut m0, mut m2) = (0.0, 0.0);
    for &[(low, first), (high, second)] in rows.array_windows() {
        let steps = ((high - low) / 0.05).ceil().max(20.0);
        for along in (0..steps as u32).map(|step| (f64::from(step) + 0.5) / steps) {
            let (f, level) = (low + along * (high - low), first + along * (second - first));
            let r = f / natural;
            let gain = (2.0 * PI * natural).powi(-4) / ((1.0 - r * r).powi(2) + (r / 10.0).powi(2));
            let variance = G * G * level * gain * (high - low) / steps;
            (m0, m2) = (m0 + variance, m2 + variance * f * f);
        }
    }
    3.6e5 * (m2 / m0).sqrt() * (2.0 * m0).powi(4) * 24.0
}

#[track_caller]
fn assert_linear(sandbox: &Sandbox, rows: &[(f64, f64)], tolerance: f64) {
    let frequencies = sandbox.csv("out/life-z.csv").column("frequency_hz");
    let expected = Vec::from_iter(frequencies.iter().map(|&f| linear_fds(rows, f)));
    let error = worst_error(&fds(sandbox), &expected);
    assert!(error < tolerance, "{error} for {:?}", &rows[..2]);
}

#[test]
fn an_analysers_lines_keep_their_power() {
    let sandbox = Sandbox::new();
    for (step, floor) in [(0.25, 1e-4), (2.0, 0.0), (5.0, 1e-8), (20.0, 1e-2)] {
        let rows = lines(step, floor);
        sandbox.write("psd.csv", csv("g^2/Hz", &rows));
        assert_eq!(live(&sandbox, "", "").expect_code(0).stderr, "");
        assert_linear(&sandbox, &rows, 0.01);
    }
}

#[test]
fn lines_rounded_in_print_are_still_even() {
    let sandbox = Sandbox::new();
    for step in [0.625, 1.25, 3.90625] {
        let rows = lines(step, 1e-4);
        let printed = |&(f, level): &(f64, f64)| (format!("{f:.2e}").parse().unwrap(), level);
        sandbox.write(
            "psd.csv",
            csv("g^2/Hz", &Vec::from_iter(rows.iter().map(printed))),
        );
        live(&sandbox, "", "").expect_code(0);
        assert_linear(&sandbox, &rows, 0.03);
    }
}

#[test]
fn the_segment_from_zero_is_linear() {
    let sandbox = Sandbox::new();
    for (first, corner) in [(0.01, 500.0), (0.0, 300.0), (0.1, 60.0), (1e-4, 1500.0)] {
        let rows = [(0.0, first), (corner, 0.01), (2000.0, 0.01)];
        sandbox.write("psd.csv", csv("g^2/Hz", &rows));
        assert_eq!(live(&sandbox, "", "").expect_code(0).stderr, "");
        assert_linear(&sandbox, &rows, 0.01);
    }
}

#[test]
fn the_key_overrides_the_axes_and_the_outputs_say_which() {
    let sandbox = Sandbox::new();
    let breakpoints = vec![(10.0, 1.0), (1000.0, 0.01)];
    let cases = [
        (&breakpoints, "", "log", 10.0 * 100f64.ln()),
        (&breakpoints, "interpolation = linear", "linear", 499.95),
        (&lines(20.0, 1e-4), "", "linear", 20.048),
        (&lines(20.0, 1e-4), "interpolation = log", "log", 4.41),
    ];
    for (rows, keys, word, variance) in cases {
        sandbox.write("psd.csv", csv("g^2/Hz", rows));
        let test = format!("test t {{ file = \"psd.csv\"; duration = 200 h; {keys} }}");
        live(&sandbox, keys, &test);
        let axis = &sandbox.axis("t", 0);
        let spec = sandbox.yaml("out/t/spec.yaml");
        for outputs in [axis, &spec["life"]["axes"][0]["events"][0]] {
            assert_near(number(&outputs["grms"]).powi(2), variance, 0.01);
            let notes = format!("{:?}", outputs["notes"]);
            assert!(
                notes.contains(&format!("interpolation = {word}")),
                "{notes}"
            );
        }
    }
}

#[test]
fn a_linear_test_prints_breakpoints_that_mean_the_same_on_log_axes() {
    let sandbox = Sandbox::new();
    let ramp = vec![(0.0, 0.02), (300.0, 0.001), (900.0, 0.0)];
    for rows in [lines(2.0, 1e-3), lines(5.0, 0.0), ramp] {
        sandbox.write("psd.csv", csv("g^2/Hz", &rows));
        let keys = "interpolation = linear";
        let test = format!("test t {{ file = \"psd.csv\"; duration = 120 h; {keys} }}");
        live(&sandbox, keys, &test).expect_code(0);
        let printed = sandbox.csv("out/t/psd-z.csv");
        assert!(printed.rows[0][0] >= 2.0 && printed.rows.len() < rows.len() + 80);
        let judged = sandbox.axis("t", 0);
        assert_near(number(&judged["min_damage_ratio"]), 1.11, 0.09);

        sandbox.write("lab.csv", sandbox.read("out/t/psd-z.csv"));
        let again = "test t { file = \"lab.csv\"; duration = 120 h; interpolation = log }";
        live(&sandbox, keys, again).expect_code(0);
        for key in ["grms", "min_damage_ratio", "breakpoints"] {
            assert_eq!(sandbox.axis("t", 0)[key], judged[key], "{key}");
        }
    }
}

#[test]
fn every_spelling_of_one_psd_does_the_same_damage() {
    let sandbox = Sandbox::new();
    let of_file = |text: &str, keys: &str| {
        sandbox.write("psd.csv", text);
        assert_eq!(live(&sandbox, keys, "").expect_code(0).stderr, "", "{text}");
        fds(&sandbox)
    };
    let powers = "1,0.0004\n10,0.04\n100,0.04\n1000,0.0004\n10000,0.00004\n";
    let roots = "1,0.02\n10,0.2\n100,0.2\n1000,0.02\n10000,0.006324555\n";
    let slopes = "1,+20 dB/decade\n10,0.04\n100,0.04\n1000,-20 dB/dec\n10000,-3.0103 dB/oct\n";
    let expected = of_file(&format!("f,PSD (g^2/Hz)\n{powers}"), "");
    let files = [
        (format!("Hz,Grms^2/Hz\n{powers}"), ""),
        (format!("f,level\n{powers}"), "unit = G^2/Hz"),
        (format!("f,ASD (g/sqrt(Hz))\n{roots}"), ""),
        (format!("f,ASD g/sqrt(Hz)\n{roots}"), ""),
        (format!("Hz,g/sqrt(Hz)\n{roots}"), ""),
        (format!("f,Z\nHz,G/√Hz\n{roots}"), ""),
        (format!("# Unit: g/rtHz\nf,Z\n{roots}"), ""),
        (roots.to_owned(), "unit = g/sqrt(Hz)"),
        (format!("f,PSD (g^2/Hz)\n{slopes}"), ""),
        (
            format!("f\tPSD (g^2/Hz)\n{}", slopes.replace(',', "\t")),
            "",
        ),
        (slopes.replace(',', " "), "unit = g^2/Hz"),
        (slopes.to_owned(), "unit = g^2/Hz"),
    ];
    for (text, keys) in files {
        assert!(
            worst_error(&of_file(&text, keys), &expected) < 1e-5,
            "{text}"
        );
    }
}

#[test]
fn a_psd_that_is_likely_not_meant_draws_a_warning() {
    let sandbox = Sandbox::new();
    let mut with_gravity = lines(1.0, 1e-4);
    with_gravity[0].1 = 1.3;
    sandbox.write("psd.csv", csv("g^2/Hz", &with_gravity));
    live(&sandbox, "", "").expect_said(&["psd.csv: line 2", "gravity"]);

    sandbox.write(
        "psd.csv",
        csv("g^2/Hz", &[(5.0, 0.1), (50.0, 0.1), (500.0, 0.0)]),
    );
    live(&sandbox, "", "").expect_said(&["line 4", "nothing from 50 Hz to 500 Hz"]);
    for cure in ["interpolation = linear", "interpolation = log"] {
        assert_eq!(live(&sandbox, cure, "").stderr, "");
    }

    sandbox.write("psd.csv", csv("g/sqrt(Hz)", &[(5.0, 0.1), (500.0, 0.1)]));
    live(&sandbox, "unit = g^2/Hz", "").expect_said(&["g/sqrt(Hz)", "remove `unit`"]);
}

#[test]
fn a_band_that_misses_the_file_is_reported_by_check_too() {
    let sandbox = Sandbox::new();
    let below = vec![(5.0, 0.1), (50.0, 0.1)];
    let touching = vec![(300.0, 0.1), (900.0, 0.1)];
    let empty_there = Vec::from_iter(lines(2.0, 0.0).iter().map(|&(f, level)| (f / 2.0, level)));
    for rows in [below, touching, empty_there] {
        sandbox.write("psd.csv", csv("g^2/Hz", &rows));
        let test = "test t { file = \"psd.csv\"; duration = 1 h; band = 100 Hz to 300 Hz }";
        let words = ["100 Hz to 300 Hz, misses the PSD of psd.csv", "m.mission:4"];
        live(&sandbox, "", test).expect_refusal(&words);
        sandbox
            .shakespec(&["check", "m.mission"])
            .expect_refusal(&words);
    }
}

#[test]
fn a_noisy_response_gives_its_one_mode_and_no_warning() {
    let sandbox = Sandbox::new();
    for (seed, share) in [(1, 0.03), (2, 0.1), (3, 0.2)] {
        let rows = noise(seed, 3200).into_iter().zip(1..).map(|(draw, line)| {
            let r = f64::from(line) / 640.0;
            let size = 2.5 / (1.0 - r * r).hypot(0.06 * r) * (1.0 + share * draw).abs();
            format!("{},{size}\n", 80.0 * r)
        });
        sandbox.write(
            "frf.csv",
            format!("f,magnitude (MPa/g)\n{}", String::from_iter(rows)),
        );
        let ran = sandbox.shakespec(&["modes", "frf.csv"]).expect_code(0);
        assert_eq!(
            (ran.stdout.matches("frequency:").count(), &*ran.stderr),
            (1, "")
        );
        let error = ran.stdout.split_once("RMS error of ").unwrap().1;
        assert_near(
            error.split(' ').next().unwrap().parse().unwrap(),
            100.0 * share,
            0.3,
        );

        sandbox.write("psd.csv", csv("g^2/Hz", &[(10.0, 0.01), (390.0, 0.01)]));
        let sn = "sn = { stress: 100 MPa, cycles: 1e6, exponent: 8, measure: amplitude }";
        let parts = format!(
            "component pasted {{\n{}{sn} }}\ncomponent read {{ frf = \"frf.csv\"; {sn} }}",
            ran.stdout
        );
        assert_eq!(live(&sandbox, "", &parts).expect_code(0).stderr, "");
    }
}

#[test]
fn lines_that_widen_keep_their_power_and_a_doubtful_title_draws_a_warning() {
    let sandbox = Sandbox::new();
    let frequencies = (1..50)
        .map(|line| 2 * line)
        .chain((0..30).map(|line| 100 + 8 * line));
    let rows = String::from_iter(
        frequencies.map(|f| format!("{f},{}\n", if f == 60 { 1.0 } else { 1e-9 })),
    );
    let run = |title: &str, keys: &str| {
        sandbox.write("a.csv", format!("Frequency (Hz),{title}\n{rows}"));
        let event = format!("random r {{ file = \"a.csv\"; duration = 1 h; {keys} }}");
        let blocks = format!(
            "analysis {{ band = 10 Hz to 100 Hz; b = 4 }}\n{event}\ntest t {{ duration = 1 h; method = flat }}"
        );
        sandbox.run(&blocks).stderr
    };
    assert_eq!(run("PSD (g^2/Hz)", ""), "");
    let event = &sandbox.yaml("out/t/spec.yaml")["life"]["axes"][0]["events"][0];
    assert!((event["grms"].as_f64().unwrap().powi(2) - 2.0).abs() < 0.01);
    assert!(run("PSD dB (g^2/Hz)", "").contains("is in dB"));
    assert!(run("PSD peak (g^2/Hz)", "").contains("scaled to peaks"));
    assert!(run("Autopower (g^2)", "unit = g^2/Hz").contains("a power per line"));
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn exported_psds_give_their_grms() {
    // The array's is the root of NumPy's trapezoid sum.
    let cases = [
        ("psd_no_unit.txt", "unit = g^2/Hz", 4.6448),
        ("psd_rounded_frequencies.txt", "unit = g^2/Hz", 4.6452),
        ("psd_1hz_steps.npy", "unit = g^2/Hz", 4.6877),
        ("psd_controller.csv", "channel = \"Demand\"", 4.6448),
        ("psd_xyz.csv", "channel = \"Z\"", 4.6448),
    ];
    for (file, keys, grms) in cases {
        let sandbox = Sandbox::new();
        let bytes = std::fs::read(shared().join("cases/loggers").join(file)).unwrap();
        sandbox.write("psd.csv", bytes);
        // Only the event matters here, not whether the flat test passes.
        live(&sandbox, keys, "test t { duration = 100 h; method = flat }");
        let event = &sandbox.yaml("out/t/spec.yaml")["life"]["axes"][0]["events"][0];
        assert_near(number(&event["grms"]), grms, 1e-3);
    }
}

#[test]
fn tables_side_by_side_each_keep_their_own_frequencies() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "psd.csv",
        "truck,,drive,\n1,0.01,20,0.04\n40,0.01,120,0.04\n201,0.01,,\n",
    );
    for (channel, variance) in [("truck", 2.0), ("drive", 4.0), ("column 4", 4.0)] {
        let keys = format!("unit = g^2/Hz; channel = \"{channel}\"");
        live(
            &sandbox,
            &keys,
            "test t { duration = 100 h; method = flat }",
        );
        let event = &sandbox.yaml("out/t/spec.yaml")["life"]["axes"][0]["events"][0];
        assert_near(number(&event["grms"]).powi(2), variance, 1e-5);
    }
}
