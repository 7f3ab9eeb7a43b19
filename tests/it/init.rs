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
        .expect_refusal(&["`band`", "none is chosen"]);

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

/// Runs `init` on `data.csv`, and gives the draft and the warnings.
fn drafted(sandbox: &Sandbox, data: &str, flags: &str) -> (String, String) {
    let _ = std::fs::remove_file(sandbox.path("data.mission"));
    sandbox.write("data.csv", data);
    let args = ["init", "--from", "data.csv"]
        .into_iter()
        .chain(flags.split_whitespace());
    let ran = sandbox.shakespec(&Vec::from_iter(args)).expect_code(0);
    (sandbox.read("data.mission"), ran.stderr)
}

/// `count` rows at 200 Hz below `header`, each with its time and then `cells`.
fn table(header: &str, count: usize, cells: impl Fn(usize, f64) -> String) -> String {
    let noise = crate::support::noise(3, count);
    let rows = (0..count).map(|at| format!("{},{}\n", at as f64 / 200.0, cells(at, noise[at])));
    format!("time (s),{header}\n{}", String::from_iter(rows))
}

#[test]
fn a_channel_without_evidence_is_left_to_do_and_blocks_the_run() {
    let sandbox = Sandbox::new();
    let data = table("oil,gyro_x,probe", 4000, |_, x| {
        format!("{},{x},{}", 80.0 + x / 100.0, 1.0 + x / 2.0)
    });
    let (draft, said) = drafted(&sandbox, &data, "--unit g");
    assert_holds(
        &draft,
        &["TO DO", "# channel = \"oil\"  # mean 80, deviation 0.0"],
    );
    assert_holds(&said, &["`channel = \"probe\"`: mean 0.99"]);
    assert!(!draft.contains("gyro"));
    sandbox
        .shakespec(&["check", "data.mission"])
        .expect_refusal(&["none is chosen"]);
    sandbox.write(
        "data.mission",
        draft.replace("# channel = \"probe", "channel = \"probe"),
    );
    sandbox.shakespec(&["check", "data.mission"]).expect_code(0);
}

#[test]
fn an_only_channel_needs_no_evidence_unless_it_is_something_else() {
    let sandbox = Sandbox::new();
    let (draft, said) = drafted(&sandbox, &noise("time,value"), "--unit g");
    assert!(!draft.contains("TO DO") && said.is_empty(), "{said}");
    sandbox.write("turn.csv", noise("time,gyro_z"));
    sandbox
        .shakespec(&["init", "--from", "turn.csv", "--unit", "g"])
        .expect_refusal(&["no acceleration", "--channel 1"]);
}

#[test]
fn the_fastest_accelerometer_is_taken_and_gravity_is_placed() {
    let (sandbox, slow) = (Sandbox::new(), crate::support::noise(4, 400));
    let cells =
        |at: usize, x: f64| format!("{0},{0},{1},{2}", slow[at / 10], 1.0 + x / 5.0, x / 5.0);
    let data = table("Seat X (g),Seat Z (g),Axle X (g),Axle Z (g)", 4000, cells);
    let (draft, said) = drafted(&sandbox, &data, "");
    assert_holds(
        &draft,
        &[
            "{ x: \"Axle X (g)\", z: \"Axle Z (g)\" }",
            "gravity shows on x",
        ],
    );
    assert_holds(&said, &["the fastest", "gravity shows on x"]);
}

#[test]
fn a_ramp_is_no_axis_and_a_tilt_hides_no_unit() {
    let sandbox = Sandbox::new();
    let ramp = table("acc[0],acc[1],acc[2]", 400, |at, x| {
        format!("{at}.5,{x},{x}")
    });
    sandbox.write("ramp.csv", ramp);
    sandbox
        .shakespec(&["init", "--from", "ramp.csv"])
        .expect_refusal(&["only rises", "--unit g"]);
    let tilted = table("y (g),z (g)", 4000, |_, x| format!("{0},{0}", 6.94 + x));
    assert_holds(&drafted(&sandbox, &tilted, "").1, &["unit = m/s^2"]);
}

#[test]
fn a_band_waits_for_its_rate() {
    let sandbox = Sandbox::new();
    let (draft, _) = drafted(&sandbox, &noise("x,y,z"), "--unit g");
    assert_holds(
        &draft,
        &["axes = [x, y, z]", "# band = ", "# sample_rate = "],
    );
    sandbox.write(
        "data.mission",
        draft.replace("# sample_rate", "sample_rate"),
    );
    sandbox
        .shakespec(&["check", "data.mission"])
        .expect_refusal(&["band"]);
}

#[test]
fn volts_and_counts_take_their_flags() {
    let sandbox = Sandbox::new();
    for (flags, keys) in [
        (
            "--sensitivity 100",
            &["sensitivity = 100 mV/g", "# Assumed", "unit = V"][..],
        ),
        (
            "--unit mV --sensitivity 9.5mV/g",
            &["unit = mV", "sensitivity = 9.5 mV/g"],
        ),
        ("--full-scale 50g", &["full_scale = 50 g"]),
        ("--unit 0.488mg", &["unit = 0.488 mg"]),
    ] {
        assert_holds(&drafted(&sandbox, &noise("time,value"), flags).0, keys);
        assert_eq!(
            sandbox
                .shakespec(&["check", "data.mission"])
                .expect_code(0)
                .stderr,
            ""
        );
    }
}

#[test]
fn counts_and_si_declared_as_g_draw_a_warning_in_init_and_in_run() {
    let sandbox = Sandbox::new();
    let counts = table("z (g)", 4000, |_, x| (300.0 * x).round().to_string());
    let si = table("z (g)", 4000, |_, x| (9.81 + x).to_string());
    for (data, cure) in [(counts, "unit = 0.488 mg"), (si, "unit = m/s^2")] {
        assert_holds(
            &drafted(&sandbox, &data, "").1,
            &["is read in g, but", cure],
        );
        let life = |keys: &str| {
            format!(
                "analysis {{ band = 10 Hz to 12 Hz; b = 8 }}\nrecording r {{ file = \"data.csv\"; duration = 1 h; {keys} }}"
            )
        };
        sandbox
            .run(&life(""))
            .expect_code(0)
            .expect_said(&["is read in g, but", cure]);
        assert!(
            !sandbox
                .run(&life(cure))
                .expect_code(0)
                .stderr
                .contains("is read in g,")
        );
    }
}

#[test]
fn a_single_transient_becomes_a_shock_and_a_bumpy_road_does_not() {
    let sandbox = Sandbox::new();
    let ring = |at: usize| (-(at as f64) / 20.0).exp() * (at as f64).sin() * 20.0;
    let drop = table("z (g)", 600, |at, x| {
        (1.0 + x / 50.0 + ring(at.saturating_sub(100))).to_string()
    });
    let pulse = table("z (g)", 41, |at, _| {
        (30.5 * (at as f64 * std::f64::consts::PI / 40.0).sin()).to_string()
    });
    for data in [drop, pulse] {
        assert_holds(
            &drafted(&sandbox, &data, "").0,
            &["\nshock service {", "repeats = 100"],
        );
        sandbox.shakespec(&["check", "data.mission"]).expect_code(0);
    }
    let road = table("z (g)", 4000, |at, x| (x + ring(at % 1000)).to_string());
    assert_holds(&drafted(&sandbox, &road, "").0, &["\nrecording service {"]);
}

#[test]
fn a_controllers_export_gives_its_demand_and_never_a_limit() {
    let sandbox = Sandbox::new();
    let export = |titles: [&str; 3]| {
        let titles = titles.map(|title| format!("{title} (g^2/Hz)")).join(",");
        format!("Frequency (Hz),{titles}\n10,0.04,0.011,0.01\n200,0.04,0.009,0.01\n")
    };
    for (titles, expected) in [
        (["Abort+", "Control", "Demand"], "channel = \"Demand"),
        (["Alarm high", "Control", "Ch 2"], "channel = \"Control"),
        (["X", "Y", "Z"], "axes = [x, y, z]"),
        (["Drive", "Drive profile", "Ch 2"], "\"Drive profile"),
    ] {
        assert_holds(
            &drafted(&sandbox, &export(titles), "").0,
            &["random service", expected],
        );
        sandbox.shakespec(&["check", "data.mission"]).expect_code(0);
    }
    let (draft, _) = drafted(&sandbox, &export(["Abort+", "front", "rear"]), "");
    assert!(draft.contains("# channel = \"front") && !draft.contains("Abort"));
    let (_, said) = drafted(&sandbox, &export(["Upper", "Middle", "Lower"]), "");
    assert_holds(&said, &["of its columns, \"Middle"]);
}

#[test]
fn a_bare_psd_needs_only_its_unit() {
    let sandbox = Sandbox::new();
    let rows = (0..=300).map(|hertz| format!("{hertz},{}\n", 4.0 / f64::from(100 + hertz * hertz)));
    let data = String::from_iter(rows);
    assert_holds(
        &drafted(&sandbox, &data, "").0,
        &["random service", "# unit = g^2/Hz"],
    );
    assert!(!drafted(&sandbox, &data, "--unit g2/Hz").0.contains("TO DO"));
    sandbox.shakespec(&["check", "data.mission"]).expect_code(0);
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
