//! `shakespec init` and `shakespec profiles`.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};

use crate::support::{Sandbox, assert_near, number};

/// 20 s of simulated noise at 200 Hz under `header`, with a time column if that starts with one.
fn noise(header: &str) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let row = |index: i32| {
        let cell = |title: &str| match title {
            "time" => format!("{:.3}", f64::from(index) / 200.0),
            _ => format!(
                "{:.4}",
                Distribution::<f64>::sample(&StandardNormal, &mut random)
            ),
        };
        header.split(',').map(cell).collect::<Vec<_>>().join(",") + "\n"
    };
    format!("{header}\n{}", (0..4000).map(row).collect::<String>())
}

#[track_caller]
fn assert_holds(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

#[test]
fn a_new_mission_runs_as_it_is_and_is_never_overwritten() {
    let sandbox = Sandbox::new();
    sandbox.shakespec(&["init", "pump"]).expect_code(0);
    sandbox
        .shakespec(&["run", "pump.mission", "--strict"])
        .expect_code(0);
    assert!(sandbox.path("specs/pump/report.html").is_file());

    sandbox.write("pump.mission", "mine");
    sandbox
        .shakespec(&["init", "pump.mission"])
        .expect_refusal(&["exists already"]);
    assert_eq!(sandbox.read("pump.mission"), "mine");
}

#[test]
fn the_examples_in_its_comments_are_valid() {
    let sandbox = Sandbox::new();
    sandbox.write("road.csv", noise("time,Z (g)"));
    sandbox.shakespec(&["init"]).expect_code(0);
    let mut text = sandbox.read("example.mission").replace("500 Hz", "50 Hz");
    for block in ["recording", "sine", "shock", "shaker"] {
        assert_holds(&text, &[&format!("# {block} ")]);
        text = text.replace(&format!("# {block} "), &format!("{block} "));
    }
    sandbox.write("example.mission", text);
    sandbox
        .shakespec(&["check", "example.mission"])
        .expect_code(0);
}

#[test]
fn a_recording_gives_its_channels_axes_and_band() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "data/road [1].csv",
        noise("time,Speed (km/h),Seat Z (g),Seat X (g)"),
    );
    sandbox.write("plans/keep", "");
    sandbox
        .shakespec(&["init", "plans/seat", "--from", "data/road [1].csv"])
        .expect_code(0);
    let parts = [
        "band = 5 Hz to 80 Hz",
        "axes = [x, z]",
        "\"../data/road [1].csv\"",
        "{ x: \"Seat X",
        "1: Speed",
    ];
    assert_holds(&sandbox.read("plans/seat.mission"), &parts);
    sandbox
        .shakespec(&["run", "plans/seat.mission"])
        .expect_code(0);
}

#[test]
fn a_missing_unit_or_rate_is_never_guessed() {
    let sandbox = Sandbox::new();
    sandbox.write("bare.csv", noise("left,right"));
    sandbox
        .shakespec(&["init", "--from", "bare.csv"])
        .expect_code(0)
        .expect_said(&["no unit", "no sample rate", "TO DO"]);
    sandbox
        .shakespec(&["run", "bare.mission"])
        .expect_refusal(&["unit"]);

    let flags = "init told --from bare.csv --unit G --rate 200 --channel right --channel 1 --delimiter comma --time-column none";
    let ran = sandbox
        .shakespec(&flags.split(' ').collect::<Vec<_>>())
        .expect_code(0);
    assert_eq!(ran.stderr, "");
    let parts = [
        "{ ch2: \"right\", ch1: \"left\" }",
        "unit = g\n",
        "sample_rate = 200 Hz",
        "delimiter = comma",
        "time_column = none",
    ];
    assert_holds(&sandbox.read("told.mission"), &parts);
    sandbox.shakespec(&["check", "told.mission"]).expect_code(0);
}

#[test]
fn a_psd_table_becomes_a_random_event() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "psd.csv",
        "frequency_hz,psd_g2_hz\n10,0.01\n50,0.01\n200,0.001\n",
    );
    sandbox
        .shakespec(&["init", "--from", "psd.csv"])
        .expect_code(0);
    assert_holds(
        &sandbox.read("psd.mission"),
        &["random service", "band = 10 Hz to 200 Hz"],
    );
    sandbox.shakespec(&["check", "psd.mission"]).expect_code(0);
}

#[test]
fn nothing_is_written_for_a_bad_request() {
    let sandbox = Sandbox::new();
    sandbox.write("road.csv", noise("time,Z (g)"));
    sandbox
        .shakespec(&["init", "--from", "none.csv"])
        .expect_refusal(&["none.csv"]);
    sandbox
        .shakespec(&["init", "--from", "road.csv", "--channel", "Y"])
        .expect_refusal(&["no channel"]);
    sandbox
        .shakespec(&["init", "--delimiter", "tab"])
        .expect_refusal(&["--from"]);
    sandbox
        .shakespec(&["init", "nowhere/pump"])
        .expect_refusal(&["cannot write"]);
    sandbox.shakespec(&["init", "--unit", "g"]).expect_code(2);
    assert_eq!(sandbox.files("").len(), 1);
}

#[test]
fn a_listed_profile_has_the_grms_that_a_run_finds() {
    let sandbox = Sandbox::new();
    let list = sandbox.shakespec(&["profiles"]).expect_code(0).stdout;
    let row = list
        .lines()
        .find(|line| line.starts_with("nasa-gevs/qualification"))
        .unwrap();
    assert_holds(row, &["20 Hz to 2000 Hz", "14.1"]);
    let blocks = "analysis { band = 20 Hz to 2000 Hz; b = 8; resolution = 3 per octave }
        random launch { profile = \"nasa-gevs/acceptance\"; duration = 1 h }
        test t { profile = \"nasa-gevs/qualification\"; duration = 1 h }";
    sandbox.run(blocks).expect_code(0);
    assert_near(
        number(&sandbox.yaml("out/t/spec.yaml")["axes"][0]["grms"]),
        14.1,
        0.005,
    );
}

#[test]
fn one_profile_is_printed_as_a_table() {
    let sandbox = Sandbox::new();
    let table = sandbox
        .shakespec(&["profiles", "NAVMAT-P-9492"])
        .expect_code(0)
        .stdout;
    let rows: Vec<Vec<&str>> = table
        .lines()
        .map(|line| line.split_whitespace().collect())
        .collect();
    assert!(
        rows.contains(&vec!["20", "0.01", "0.9617", "3.01"]),
        "{table}"
    );
    sandbox
        .shakespec(&["profiles", "navmat"])
        .expect_refusal(&["did you mean \"navmat-p-9492\""]);
}
