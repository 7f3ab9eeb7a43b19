//! The keys of a recording and of a measured shock, and the faults of their files.

use std::f64::consts::{PI, TAU};

use crate::support::{Csv, G, Sandbox, assert_near, noise, worst_error};

const RATE: f64 = 500.0;
const ANALYSIS: &str = "analysis { band = 5 Hz to 100 Hz; resolution = 15 per octave; b = 4 }";

fn with_noise() -> (Sandbox, Vec<f64>) {
    let (sandbox, samples) = (Sandbox::new(), noise(1, 10_000));
    sandbox.write_signal("a.csv", RATE, &samples);
    (sandbox, samples)
}

fn life(sandbox: &Sandbox, keys: &str) -> Csv {
    sandbox
        .run(&format!("{ANALYSIS}\nrecording road {{ {keys} }}"))
        .expect_code(0);
    sandbox.csv("out/life-z.csv")
}

#[track_caller]
fn assert_damage(found: &Csv, factor: f64, other: &Csv, share: f64) {
    let expected = Vec::from_iter(other.column("life_fds").iter().map(|fds| factor * fds));
    let error = worst_error(&found.column("life_fds"), &expected);
    assert!(error < share, "{error}");
}

#[test]
fn duration_repeats_scale_and_units_multiply_the_damage() {
    let (sandbox, samples) = with_noise();
    let once = life(&sandbox, "file = \"a.csv\"; repeats = 1");
    assert_damage(
        &life(&sandbox, "file = \"a.csv\"; duration = 1 h"),
        1.0,
        &life(&sandbox, "file = \"a.csv\"; repeats = 180"),
        1e-5,
    );
    assert_damage(
        &life(&sandbox, "file = \"a.csv\"; repeats = 0.25; scale = -2"),
        4.0,
        &once,
        1e-5,
    );

    sandbox.write(
        "volts.txt",
        String::from_iter(
            samples
                .iter()
                .map(|sample| format!("{}\n", 100.0 * (sample / G + 1.0))),
        ),
    );
    let keys = "file = \"volts.txt\"; repeats = 1; sample_rate = 500 Hz; unit = mV; sensitivity = 100 mV/g";
    assert_damage(&life(&sandbox, keys), 1.0, &once, 1e-5);
}

#[test]
fn a_window_is_the_file_cut_there_and_files_add_up() {
    let (sandbox, samples) = with_noise();
    sandbox.write_signal("part-1.csv", RATE, &samples[..4000]);
    sandbox.write_signal("part-2.csv", RATE, &samples[4000..]);
    let first = life(&sandbox, "file = \"part-1.csv\"; repeats = 1");
    let second = life(&sandbox, "file = \"part-2.csv\"; repeats = 1");
    // Only the run-in differs: measured in the one, and predicted in the other.
    let window = life(
        &sandbox,
        "file = \"a.csv\"; window = 8 s to 20 s; repeats = 1",
    );
    assert_damage(&window, 1.0, &second, 0.08);

    let both = life(&sandbox, "file = \"part-*.csv\"; duration = 20 s");
    let joined = |column: &str, join: fn(f64, f64) -> f64| {
        Vec::from_iter(
            first
                .column(column)
                .into_iter()
                .zip(second.column(column))
                .map(|(a, b)| join(a, b)),
        )
    };
    assert!(worst_error(&both.column("life_fds"), &joined("life_fds", |a, b| a + b)) < 1e-5);
    assert!(worst_error(&both.column("life_ers_g"), &joined("life_ers_g", f64::max)) < 1e-5);
}

#[test]
fn a_gap_is_refused_or_splits_the_record_in_two() {
    let (sandbox, mut samples) = with_noise();
    // Each half has no mean of its own, so that it is the same alone.
    for half in samples.chunks_mut(5000) {
        let mean = half.iter().sum::<f64>() / 5000.0;
        half.iter_mut().for_each(|sample| *sample -= mean);
    }
    sandbox.write_signal("half-1.csv", RATE, &samples[..5000]);
    sandbox.write_signal("half-2.csv", RATE, &samples[5000..]);
    let row = |(index, sample): (usize, &f64)| {
        format!(
            "{},{sample}\n",
            index as f64 / RATE + 7.0 * (index / 5000) as f64
        )
    };
    sandbox.write(
        "gap.csv",
        format!(
            "time (s),z (m/s^2)\n{}",
            String::from_iter(samples.iter().enumerate().map(row))
        ),
    );

    sandbox
        .run(&format!(
            "{ANALYSIS}\nrecording road {{ file = \"gap.csv\"; repeats = 1 }}"
        ))
        .expect_refusal(&["5002", "gaps"]);
    let split = life(&sandbox, "file = \"gap.csv\"; repeats = 1; gaps = split");
    assert_damage(
        &split,
        1.0,
        &life(&sandbox, "file = \"half-*.csv\"; repeats = 1"),
        0.005,
    );
    let late = life(
        &sandbox,
        "file = \"gap.csv\"; repeats = 1; gaps = split; window = 12 s to 27 s",
    );
    assert_damage(
        &late,
        1.0,
        &life(&sandbox, "file = \"half-2.csv\"; repeats = 1"),
        1e-4,
    );
}

#[test]
fn filters_and_fades_act_on_a_sine_as_their_formulas_say() {
    let sandbox = Sandbox::new();
    sandbox.write_signal(
        "a.csv",
        RATE,
        &Vec::from_iter((0..50_000).map(|i| (TAU * 20.0 * f64::from(i) / RATE).sin())),
    );
    let at_20_hz = |keys: &str| {
        life(&sandbox, &format!("file = \"a.csv\"; repeats = 1; {keys}")).column("life_fds")[30]
    };
    let plain = at_20_hz("");
    assert_near(at_20_hz("highpass = 20 Hz"), plain / 4.0, 0.01);
    assert_near(at_20_hz("lowpass = 20 Hz"), plain / 4.0, 0.01);
    assert_near(at_20_hz("highpass = 5 Hz; lowpass = 80 Hz"), plain, 0.01);
    // Within a fade the amplitude is sin², whose fourth power has a mean of 35/128.
    assert_near(
        at_20_hz("fade = 25 s"),
        plain * (0.5 + 0.5 * 35.0 / 128.0),
        0.01,
    );
}

#[test]
fn a_recording_adds_nothing_outside_its_band_and_its_peaks_can_be_extrapolated() {
    let (sandbox, _) = with_noise();
    let whole = life(&sandbox, "file = \"a.csv\"; duration = 100 h");
    let part = life(
        &sandbox,
        "file = \"a.csv\"; duration = 100 h; band = 5 Hz to 21 Hz; extremes = extrapolated",
    );
    assert!(
        worst_error(
            &part.column("life_fds")[..32],
            &whole.column("life_fds")[..32]
        ) < 0.002
    );
    assert!(
        part.column("life_fds")[32..]
            .iter()
            .all(|fds| *fds == 0.0 || fds.is_nan())
    );
    let mut growth = part
        .column("life_ers_g")
        .into_iter()
        .zip(whole.column("life_ers_g"))
        .map(|(a, b)| a / b)
        .take(32);
    assert!(growth.all(|growth| (1.15..2.5).contains(&growth)));
}

#[test]
fn a_measured_half_sine_is_the_classical_one() {
    let sandbox = Sandbox::new();
    let pulse = (0..400).map(|i| {
        if (20..240).contains(&i) {
            30.0 * G * (PI * f64::from(i - 20) / 220.0).sin()
        } else {
            0.0
        }
    });
    sandbox.write_signal("drop.csv", 20_000.0, &Vec::from_iter(pulse));
    let shock = |keys: &str| {
        assert_eq!(
            sandbox
                .run(&format!("{ANALYSIS}\nshock drop {{ {keys}; repeats = 6 }}"))
                .expect_code(0)
                .stderr,
            ""
        );
        sandbox.csv("out/life-z.csv")
    };
    let (measured, classical) = (
        shock("file = \"drop.csv\""),
        shock("pulse = half_sine; peak = 30 g; width = 11 ms"),
    );
    assert_damage(&measured, 1.0, &classical, 0.002);
    assert!(
        worst_error(
            &measured.column("life_srs_g"),
            &classical.column("life_srs_g")
        ) < 0.001
    );
}

#[test]
fn faults_are_refused_and_leave_earlier_results_whole() {
    let (sandbox, mut samples) = with_noise();
    life(&sandbox, "file = \"a.csv\"; repeats = 1");
    let before = sandbox.files("out");
    sandbox.write_signal("slow.csv", 150.0, &samples);
    sandbox.write_signal("still.csv", RATE, &[9.81; 5000]);
    sandbox.write("bare.csv", sandbox.read("a.csv").replace(" (m/s^2)", ""));
    sandbox.write("force.csv", sandbox.read("a.csv").replace("m/s^2", "N"));
    samples[700] = 1e12;
    sandbox.write_signal("huge.csv", RATE, &samples);
    samples[700] = f64::NAN;
    sandbox.write_signal("nan.csv", RATE, &samples);
    let faults: [(&str, &[&str]); 11] = [
        ("file = \"b.csv\"", &["b.csv"]),
        ("file = \"a.csv\"; channel = \"y\"", &["a.csv", "\"y\""]),
        ("file = \"bare.csv\"", &["no unit", "unit = g"]),
        ("file = \"force.csv\"", &["not a unit of acceleration"]),
        ("file = \"nan.csv\"", &["nan.csv", "line 702"]),
        ("file = \"huge.csv\"", &["1e12 m/s²"]),
        ("file = \"still.csv\"", &["constant"]),
        (
            "file = \"slow.csv\"",
            &["above half the sample rate", "band = 5 Hz to 60 Hz"],
        ),
        ("file = \"a.csv\"; window = 10 s to 30 s", &["20 s"]),
        ("file = \"a.csv\"; lowpass = 300 Hz", &["250 Hz"]),
        (
            "file = \"a.csv\"; sensitivity = 100 mV/g",
            &["acceleration already"],
        ),
    ];
    for (keys, words) in faults {
        sandbox
            .run(&format!(
                "{ANALYSIS}\nrecording road {{ {keys}; repeats = 1 }}"
            ))
            .expect_refusal(words);
        assert!(sandbox.files("out") == before, "{keys}");
    }
}

#[test]
fn check_finds_the_faults_of_a_mission_and_of_its_files_at_once() {
    let (sandbox, _) = with_noise();
    let blocks = "analysis { band = 5 Hz to 400 Hz; b = 4 }
        recording one { file = \"a.csv\"; repeats = 1 }
        recording two { file = \"a.csv\"; channel = 2; repeats = 1 }
        test lab { durration = 1 h }";
    sandbox.write("m.mission", format!("mission \"Trial\"\n{blocks}"));
    sandbox.shakespec(&["check", "m.mission"]).expect_refusal(&[
        "durration",
        "above half",
        "m.mission:4",
    ]);
}

#[test]
fn doubtful_recordings_draw_warnings() {
    let (sandbox, mut samples) = with_noise();
    let run = |keys: &str| {
        sandbox
            .run(&format!(
                "{ANALYSIS}\nrecording road {{ file = \"a.csv\"; repeats = 1; {keys} }}"
            ))
            .expect_code(0)
    };
    assert_eq!(run("").stderr, "");
    run("unit = g").expect_said(&["m/s^2 by the file", "read in g"]);
    run("sample_rate = 220 Hz")
        .expect_said(&["500 Hz by the file", "above 0.4 of the sample rate"]);
    run("window = 0 s to 2 s").expect_said(&["too short for 5 Hz"]);
    samples[6000..6003].copy_from_slice(&[60.0, 100.0, 60.0]);
    sandbox.write_signal("a.csv", RATE, &samples);
    sandbox
        .shakespec(&["spectra", "a.csv", "--band", "5:100"])
        .expect_code(0)
        .expect_said(&["a few cycles", "near 12."]);
}

#[test]
fn on_the_command_line_hints_name_flags_and_a_closed_pipe_is_quiet() {
    let (sandbox, _) = with_noise();
    sandbox.write("bare.csv", sandbox.read("a.csv").replace(" (m/s^2)", ""));
    sandbox
        .shakespec(&["spectra", "bare.csv", "--band", "5:100"])
        .expect_refusal(&["--unit g"]);
    sandbox
        .shakespec(&["spectra", "a.csv", "--band", "100:5"])
        .expect_code(2);

    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let ran = crate::support::finish(
        sandbox
            .command(&["spectra", "a.csv", "--band", "5:100"])
            .stdout(writer),
    );
    assert_eq!(ran.expect_code(0).stderr, "");
}
