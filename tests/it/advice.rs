//! Advice about data files, cut out of the printed hint and pasted, gives the right result.

use std::f64::consts::{SQRT_2, TAU};

use serde_json::Value;

use crate::support::{G, Sandbox, assert_near, noise, shared};

const ANALYSIS: &str = "analysis { band = 8 Hz to 12 Hz; q = 5; b = 4 }";
const SPECTRA: [&str; 6] = ["spectra", "a.csv", "--band", "8:12", "--q", "5"];

/// A sine of 1 at 10 Hz.
fn tone(time: f64) -> f64 {
    (TAU * 10.0 * time).sin()
}

fn even() -> Vec<f64> {
    Vec::from_iter((0..2000).map(|i| f64::from(i) / 200.0))
}

fn uneven() -> Vec<f64> {
    let mut time = 0.0;
    Vec::from_iter(noise(1, 4000).into_iter().map(|own| {
        time += (1.0 + 0.8 * own.sin()) / 200.0;
        time
    }))
}

fn with_rows(header: &str, times: &[f64], row: impl Fn(f64) -> String) -> Sandbox {
    let sandbox = Sandbox::new();
    let rows = String::from_iter(times.iter().map(|&time| row(time) + "\n"));
    sandbox.write("a.csv", format!("{header}\n{rows}"));
    sandbox
}

fn with_tone(header: &str, times: &[f64], per_second: f64) -> Sandbox {
    with_rows(header, times, |t| {
        format!("{:.6},{:.6}", t * per_second, tone(t))
    })
}

/// The `nth` setting of the first hint, with any that is joined to it by "and".
#[track_caller]
fn advised(said: &str, nth: usize) -> Vec<String> {
    let hint = said
        .split("help: ")
        .nth(1)
        .unwrap_or_else(|| panic!("no hint in: {said}"));
    let parts = Vec::from_iter(hint.split('`'));
    let is_setting = |&at: &usize| at % 2 == 1 && parts[at].contains(' ');
    let at = (0..parts.len()).filter(is_setting).nth(nth).expect(said);
    let mut settings = vec![parts[at].to_owned()];
    if parts[at + 1] == " and " {
        settings.push(parts[at + 2].to_owned());
    }
    settings
}

/// `command` with the flags that it advises, which replace those of their names.
#[track_caller]
fn with_advised_flags(sandbox: &Sandbox, command: &[&str], nth: usize) -> String {
    let flags = advised(&sandbox.shakespec(command).stderr, nth).join(" ");
    let mut command = command.to_vec();
    if let Some(at) = command.iter().position(|own| flags.starts_with(own)) {
        command.drain(at..at + 2);
    }
    command.extend(flags.split(' ').map(|word| word.trim_matches('"')));
    sandbox.shakespec(&command).expect_code(0).stdout
}

/// An oscillator at 10 Hz answers the tone with Q g, which needs the right rate and the right unit.
#[track_caller]
fn assert_resonates(frequencies: &[f64], peaks: &[f64]) {
    let top = (0..peaks.len())
        .max_by(|&a, &b| peaks[a].total_cmp(&peaks[b]))
        .unwrap();
    assert_near(frequencies[top], 10.0, 0.04);
    assert_near(peaks[top], 5.0, 0.06);
}

#[track_caller]
fn assert_cures_mission(sandbox: &Sandbox, keys: &str, nth: usize) {
    let run = |keys: &str| {
        sandbox.run(&format!(
            "{ANALYSIS}\nrecording r {{ file = \"a.csv\"; repeats = 1; {keys} }}"
        ))
    };
    let advice = advised(&run(keys).stderr, nth).join("; ");
    let is_replaced = keys.split(' ').next() == advice.split(' ').next() || keys.is_empty();
    let keys = if is_replaced {
        advice
    } else {
        format!("{keys}; {advice}")
    };
    run(&keys).expect_code(0);
    let life = sandbox.csv("out/life-z.csv");
    assert_resonates(&life.column("frequency_hz"), &life.column("life_ers_g"));
}

#[track_caller]
fn assert_cures_spectra(sandbox: &Sandbox, flags: &[&str], nth: usize) {
    let table = with_advised_flags(sandbox, &[&SPECTRA, flags].concat(), nth);
    let table = crate::support::Csv::parse(&table);
    assert_resonates(&table.column("frequency_hz"), &table.column("ers_g"));
}

/// In a mission, in `spectra` and in `inspect`.
#[track_caller]
fn assert_cures(sandbox: &Sandbox, nth: usize) {
    assert_cures_mission(sandbox, "", nth);
    assert_cures_spectra(sandbox, &[], nth);
    let json = with_advised_flags(sandbox, &["inspect", "a.csv", "--json"], nth);
    let channel = &serde_json::from_str::<Value>(&json).unwrap()["channels"][0];
    assert_near(channel["rate_hz"].as_f64().unwrap(), 200.0, 0.02);
    assert_near(channel["std"].as_f64().unwrap(), 1.0 / SQRT_2, 0.01);
}

const HEADER: &str = "time (s),z (g)";

#[test]
fn uneven_stamps_are_resampled_or_taken_as_even() {
    assert_cures(&with_tone(HEADER, &uneven(), 1.0), 0);
    let mut paused = uneven();
    paused.drain(2000..2400);
    assert_cures(&with_tone(HEADER, &paused, 1.0), 0);

    let times = uneven();
    let period = (times[3999] - times[0]) / 3999.0;
    let row = |t: f64| {
        format!(
            "{t},{}",
            tone(period * times.partition_point(|&own| own < t) as f64)
        )
    };
    assert_cures(&with_rows(HEADER, &times, row), 1);
}

#[test]
fn a_change_of_rate_is_cut_away_or_resampled() {
    let slow = (0..400).map(|i| 10.0 + f64::from(i) / 100.0);
    let sandbox = with_tone(HEADER, &Vec::from_iter(even().into_iter().chain(slow)), 1.0);
    assert_cures(&sandbox, 0);
    assert_cures(&sandbox, 1);
}

#[test]
fn each_window_of_a_file_has_the_rate_of_its_part() {
    let slow = (0..1000).map(|i| 10.0 + f64::from(i) / 100.0);
    let sandbox = with_tone(HEADER, &Vec::from_iter(even().into_iter().chain(slow)), 1.0);
    let event = |name, window| {
        format!("recording {name} {{ file = \"a.csv\"; repeats = 1; window = {window} }}\n")
    };
    let events = event("fast", "1 s to 9 s") + &event("slow", "11 s to 19 s");
    sandbox.run(&format!("{ANALYSIS}\n{events}")).expect_code(0);
    sandbox.shakespec(&["check", "m.mission"]).expect_code(0);
    let life = sandbox.csv("out/life-z.csv");
    let error = crate::support::worst_error(&life.column("fast_fds"), &life.column("slow_fds"));
    assert!(error < 0.05, "{error}");
}

#[test]
fn gaps_holes_and_restarts_are_split_or_bridged() {
    let mut times = even();
    times.drain(1000..1003);
    let gapped = with_tone(HEADER, &times, 1.0);
    assert_cures(&gapped, 0);
    assert_cures(&gapped, 1);
    assert_cures(&with_tone(HEADER, &[even(), even()].concat(), 1.0), 0);
    let hole = |t: f64| format!("{t},{}", if t == 5.0 { f64::NAN } else { tone(t) });
    assert_cures(&with_rows(HEADER, &even(), hole), 0);
}

#[test]
fn too_much_interpolation_is_split() {
    for lost in [100, 900] {
        let mut times = even();
        times.drain(500..500 + lost);
        let sandbox = with_tone(HEADER, &times, 1.0);
        assert_cures_mission(&sandbox, "gaps = interpolate", 0);
        assert_cures_spectra(&sandbox, &["--gaps", "interpolate"], 0);
    }
}

#[test]
fn the_likely_unit_of_time_comes_first() {
    for (header, per_second) in [
        ("time,z (g)", 1e3),
        ("time,z (g)", 1e6),
        ("time,z (g)", 1e9),
        ("time (ticks),z (g)", 1e6),
        (HEADER, 1e9),
    ] {
        assert_cures(&with_tone(header, &even(), per_second), 0);
    }
}

#[test]
fn milliseconds_that_look_like_seconds_are_doubted() {
    // A pulse of 3000 g at 1 MHz, whose stamps start at zero.
    let times = Vec::from_iter((0..1000).map(|i| f64::from(i) / 1000.0));
    let pulse = |t: f64| format!("{t},{}", 3000.0 * (-(20.0 * (t - 0.5)).powi(2)).exp());
    let sandbox = with_rows("time,z (g)", &times, pulse);
    let said = sandbox
        .shakespec(&SPECTRA)
        .expect_said(&["velocity"])
        .stderr;
    assert_eq!(advised(&said, 0), ["--time-unit ms"]);
}

#[test]
fn a_header_s_rate_can_be_preferred() {
    let sandbox = with_rows("Sample rate: 200 Hz\nz (g),time (s)", &even(), |t| {
        format!("{},{}", tone(t), 2.0 * t)
    });
    assert_cures_mission(&sandbox, "channel = \"z\"", 0);
    assert_cures_spectra(&sandbox, &["--channel", "z"], 0);
}

#[test]
fn a_rate_that_the_header_leaves_in_doubt_is_offered() {
    let fast = Vec::from_iter((0..5000).map(|i| f64::from(i) / 1000.0));
    let comma = |t| format!("{:.6}", tone(t)).replace('.', ",");
    let cases = [
        (
            with_rows(
                "Sample rate: 100 Hz\nSample rate: 200 Hz\nz (g)",
                &even(),
                |t| tone(t).to_string(),
            ),
            1,
        ),
        (
            with_rows("Sample rate: 1.000 Hz\nz (g);", &fast, |t| comma(t) + ";"),
            0,
        ),
    ];
    for (sandbox, nth) in cases {
        assert_cures_mission(&sandbox, "", nth);
        assert_cures_spectra(&sandbox, &[], nth);
    }
}

#[test]
fn a_header_that_is_too_short_is_passed_over() {
    let sandbox = with_rows("Rig 4\na,b", &even(), |t| {
        format!(
            "{:.0},{:.0},{:.0}",
            1000.0 * tone(t),
            9.0 * tone(2.0 * t),
            9.0 * tone(3.0 * t)
        )
    });
    let keys = "channel = 1; unit = mg; sample_rate = 200 Hz";
    assert_cures_mission(&sandbox, keys, 0);
    assert_cures_spectra(
        &sandbox,
        &["--channel", "1", "--unit", "mg", "--rate", "200"],
        0,
    );
}

#[test]
fn an_unknown_encoding_gets_a_known_one() {
    let sandbox = with_tone(HEADER, &even(), 1.0);
    let table = with_advised_flags(&sandbox, &["inspect", "a.csv", "--encoding", "eastern"], 0);
    assert!(table.contains("200 Hz"), "{table}");
}

#[test]
fn a_doubtful_clock_does_not_hide_cells_without_a_number() {
    let sandbox = with_rows("time (ticks),z (g)", &even(), |t| match tone(t) {
        value if value < -0.99 => format!("{:.0},{}-", 200_000.0 * t, -value),
        value => format!("{:.0},{value}", 200_000.0 * t),
    });
    let said = sandbox.shakespec(&["inspect", "a.csv"]).stderr;
    assert!(said.contains("line 17: \"z (g)\" holds \"1-\""), "{said}");
}

#[test]
fn units_sensitivities_and_rates_are_added() {
    let scaled =
        |header, size: f64| with_rows(header, &even(), |t| format!("{t},{}", size * tone(t)));
    let fast = Vec::from_iter((0..5000).map(|i| f64::from(i) / 1000.0));
    let cases = [
        (scaled("time (s),z", 1.0), 0),
        (scaled("time (s),z", G), 1),
        (scaled("time (s),z (N)", 1.0), 0),
        (scaled("time (s),z (V)", 0.1), 0),
        (with_rows("z (g)", &fast, |t| tone(t).to_string()), 0),
    ];
    for (sandbox, nth) in cases {
        assert_cures_mission(&sandbox, "", nth);
        assert_cures_spectra(&sandbox, &[], nth);
    }
}

#[test]
fn a_doubtful_mark_and_a_column_taken_for_frequency_are_settled() {
    let sandbox = with_rows("time (s);z (mg)", &even(), |t| {
        let level = (2500.0 + 1000.0 * tone(t)).round() as u32;
        format!("{t:.3};{},{:03}", level / 1000, level % 1000)
    });
    assert_cures_mission(&sandbox, "", 0);
    assert_cures_spectra(&sandbox, &[], 0);
    let sandbox = with_tone("f,z (g)", &even(), 1.0);
    assert_cures_mission(&sandbox, "", 0);
    assert_cures_spectra(&sandbox, &[], 0);
}

#[test]
fn counts_and_si_taken_for_g_get_their_unit() {
    for (rest, per_g) in [(0.0, 2048.0), (G, G)] {
        let sandbox = with_rows(HEADER, &even(), |t| match rest + per_g * tone(t) {
            counts if rest == 0.0 => format!("{t},{}", counts.round()),
            si => format!("{t},{si}"),
        });
        assert_cures_mission(&sandbox, "", 0);
        assert_cures_spectra(&sandbox, &[], 0);
    }
}

#[test]
fn a_wav_file_gets_its_full_scale() {
    let samples = even()
        .into_iter()
        .map(|t| (32_768.0 / 50.0 * tone(t)).round() as i16);
    let data = Vec::from_iter(samples.flat_map(i16::to_le_bytes));
    let format = [16, 0x1_0001, 200, 400, 0x10_0002]
        .map(u32::to_le_bytes)
        .concat();
    let [whole, length] = [4036u32, 4000].map(u32::to_le_bytes);
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.csv",
        [
            b"RIFF",
            &whole[..],
            b"WAVEfmt ",
            &format,
            b"data",
            &length,
            &data,
        ]
        .concat(),
    );
    assert_cures_mission(&sandbox, "", 0);
    assert_cures_spectra(&sandbox, &[], 0);
}

#[test]
fn a_psd_gets_its_unit_and_a_response_its_columns() {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", "f (Hz),level\n5,0.04\n105,0.04\n");
    let life = |keys: &str| {
        format!(
            "{ANALYSIS}\nrandom r {{ file = \"a.csv\"; duration = 1 h; {keys} }}\ntest t {{ duration = 1 h; method = flat }}"
        )
    };
    let said = sandbox.run(&life("")).stderr;
    for (nth, grms) in [2.0, 2.0 / G, 0.4].into_iter().enumerate() {
        sandbox.run(&life(&advised(&said, nth)[0]));
        let spec = sandbox.yaml("out/t/spec.yaml");
        assert_near(
            spec["life"]["axes"][0]["events"][0]["grms"]
                .as_f64()
                .unwrap(),
            grms,
            1e-6,
        );
    }
    let rows = (1..400).map(|step| {
        let ratio = f64::from(step) / 200.0;
        let response = num_complex::Complex64::new(1.0 - ratio * ratio, 0.1 * ratio).inv();
        format!("{},{},{}\n", 80.0 * ratio, response.re, response.im)
    });
    sandbox.write(
        "a.csv",
        "f (Hz),a,b\n".to_owned() + &String::from_iter(rows),
    );
    let modes = with_advised_flags(&sandbox, &["modes", "a.csv"], 0);
    assert!(modes.contains("frequency: 80 Hz, damping: 5"), "{modes}");
}

#[test]
fn a_window_a_fade_and_a_band_are_fitted_to_the_record() {
    let sandbox = with_tone(HEADER, &even(), 1.0);
    assert_cures_mission(&sandbox, "window = 2 s to 60 s", 0);
    assert_cures_spectra(&sandbox, &["--window", "2:60"], 0);
    assert_cures_mission(&sandbox, "fade = 8 s", 0);
    let table = with_advised_flags(&sandbox, &["spectra", "a.csv", "--band", "60:150"], 0);
    assert!(table.lines().last().unwrap().starts_with("80,"), "{table}");
}

#[test]
fn a_held_value_is_noticed_by_every_command() {
    let values = noise(2, 300);
    let sandbox = with_rows(HEADER, &even(), |t| {
        format!("{t},{}", values[(25.0 * t) as usize])
    });
    let said = ["held", "about 25 Hz"];
    sandbox.shakespec(&["inspect", "a.csv"]).expect_said(&said);
    sandbox.shakespec(&SPECTRA).expect_said(&said);
    let event = "recording r { file = \"a.csv\"; repeats = 1; highpass = 1 Hz }";
    sandbox
        .run(&format!("{ANALYSIS}\n{event}"))
        .expect_said(&said);
}

#[test]
#[ignore = "needs the shared cases"]
fn the_loggers_clocks_give_their_truth() {
    let (sandbox, folder) = (Sandbox::new(), shared().join("cases/loggers"));
    let truth = std::fs::read_to_string(folder.join("truth.json")).unwrap();
    let truth: Value = serde_json::from_str(&truth).unwrap();
    let cases = [
        ("jitter_named.csv", 0, false),
        ("jitter_value.csv", 0, false),
        ("jitter_two_columns.txt", 0, false),
        ("two_clocks.csv", 3, false),
        ("event_rows.csv", 0, true),
        ("two_rates.csv", 0, true),
        ("time_ms_no_unit.txt", 0, true),
    ];
    for (name, channel, needs_advice) in cases {
        let path = folder.join(name);
        let command = ["inspect", path.to_str().unwrap(), "--json"];
        let json = match needs_advice {
            true => with_advised_flags(&sandbox, &command, 0),
            false => sandbox.shakespec(&command).expect_code(0).stdout,
        };
        let found = &serde_json::from_str::<Value>(&json).unwrap()["channels"][channel];
        for (key, share) in [("rate_hz", 1e-4), ("std", 2e-3)] {
            assert_near(
                found[key].as_f64().expect(name),
                truth[name][key].as_f64().unwrap(),
                share,
            );
        }
    }
}
