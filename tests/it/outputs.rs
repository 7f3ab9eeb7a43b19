//! What a run writes, and what it does to the folder.

use std::fs;
use std::process::Stdio;

use crate::support::{G, Sandbox, assert_near, finish, number};

const LIFE: &str = "\
analysis { band = 10 Hz to 40 Hz; b = 4 }
random road { psd = [10 Hz: 0.01 g^2/Hz, 40 Hz: 0.01 g^2/Hz]; duration = 100 h }";

fn with_test(name: &str, hours: u32) -> String {
    format!("{LIFE}\ntest {name} {{ duration = {hours} h; method = corrected }}")
}

/// All under `out/` but the program's own bookkeeping.
fn results(sandbox: &Sandbox) -> Vec<(String, Vec<u8>)> {
    let mut files = sandbox.files("out");
    files.retain(|(path, _)| !path.starts_with(".shakespec/"));
    files
}

fn names_in(sandbox: &Sandbox, folder: &str) -> String {
    let files = results(sandbox);
    let names = files
        .iter()
        .filter_map(|(path, _)| path.strip_prefix(folder));
    Vec::from_iter(names.filter(|name| !name.contains('/'))).join(" ")
}

#[test]
fn each_kind_of_test_has_its_own_files() {
    let sandbox = Sandbox::new();
    let sweep = "test s { kind = sweep; duration = 10 h; method = corrected }";
    sandbox
        .run(&format!("{}\n{sweep}", with_test("r", 50)))
        .expect_code(0);
    assert_eq!(
        names_in(&sandbox, ""),
        "life-ers-z.png life-ers-z.svg life-fds-z.png life-fds-z.svg life-z.csv report.html"
    );
    let shared = "compliance-z.csv ers-z.png ers-z.svg fds-z.png fds-z.svg";
    let psd = "psd-z-si.csv psd-z.csv psd-z.npz psd-z.png psd-z.svg psd-z.uff";
    let rest = "ratio-z.png ratio-z.svg sheet.html spec.yaml";
    assert_eq!(names_in(&sandbox, "r/"), format!("{shared} {psd} {rest}"));
    let sweep = "sweep-z.csv sweep-z.png sweep-z.svg";
    assert_eq!(names_in(&sandbox, "s/"), format!("{shared} {rest} {sweep}"));

    let axis = &sandbox.yaml("out/s/spec.yaml")["axes"][0];
    assert!(axis["grms"].is_null());
    let minutes = number(&axis["sweeps"]) * 2.0 / number(&axis["rate_oct_min"]);
    assert_near(number(&axis["duration_s"]), 60.0 * minutes, 1e-9);
    let first = &axis["breakpoints"][0];
    assert_near(
        number(&first["amplitude_m_s2"]),
        G * number(&first["amplitude_g"]),
        1e-9,
    );
    assert_eq!(
        sandbox.csv("out/s/sweep-z.csv").column("amplitude_g")[0],
        number(&first["amplitude_g"])
    );
}

#[test]
fn each_safety_factor_shows_its_worth_in_decibels() {
    let sandbox = Sandbox::new();
    let safety = "safety { damage_factor = 2; stress_factor = 2 }";
    sandbox
        .run(&format!("{}\n{safety}", with_test("t", 50)))
        .expect_code(0);
    let case = &sandbox.yaml("out/t/spec.yaml")["cases"][0];
    assert_eq!(number(&case["damage_factor"]), 32.0);
    assert_near(number(&case["parts"][0]["db"]), 1.50515, 1e-5);
    assert_near(number(&case["parts"][1]["db"]), 6.0206, 1e-5);
    assert!(sandbox.read("out/report.html").contains("× 16 (+6.02 dB)"));
}

#[test]
fn the_text_of_users_stays_text() {
    const TEXT: &str = "=<script>x()</script> & \"q\" <!-- \u{1b}";
    let sandbox = Sandbox::new();
    let quoted = format!("\"{}\"", TEXT.replace('"', "\"\""));
    let samples = (0..4000).map(|n| format!("{}\n", f64::from(n * n % 1009).sin()));
    let channel = quoted.replace(" \u{1b}", "");
    sandbox.write(
        "a&b.csv",
        format!("{channel}\n{}", String::from_iter(samples)),
    );
    let mission = format!(
        "mission {quoted}\n{}
         recording r {{ file = \"a&b.csv\"; unit = g; sample_rate = 400 Hz; duration = 1 h }}
         shaker {{ name = {quoted} }}
         output {{ part = {quoted}; revision = {quoted}; author = {quoted}; notes = {quoted} }}",
        with_test("t", 50)
    );
    sandbox.write("m.mission", mission);
    sandbox
        .shakespec(&["run", "m.mission", "--out", "out"])
        .expect_code(0);

    let spec = sandbox.yaml("out/t/spec.yaml");
    assert_eq!(
        [&spec["mission"], &spec["notes"], &spec["shaker"]["name"]],
        [TEXT; 3]
    );
    let channel = &spec["life"]["axes"][0]["events"][1]["signals"][0]["channel"];
    assert!(channel.as_str().unwrap().starts_with("=<script>"));
    for (path, bytes) in results(&sandbox) {
        let text = String::from_utf8_lossy(&bytes);
        if path.ends_with(".html") || path.ends_with(".svg") {
            assert!(
                text.contains("=&lt;script&gt;x()&lt;/script&gt; &amp; &quot;q"),
                "{path}"
            );
            for markup in ["<script>x", "<!--", "a&b"] {
                assert!(!text.contains(markup), "{markup} in {path}");
            }
        }
        assert!(!(path.ends_with(".svg") || path.ends_with(".uff")) || !text.contains('\u{1b}'));
        assert!(!path.ends_with(".csv") || !text.contains('='), "{path}");
    }
}

#[test]
fn another_place_and_thread_count_give_the_same_bytes() {
    let [first, second] = ["1", "3"].map(|threads| {
        let sandbox = Sandbox::new();
        sandbox.write(
            "m.mission",
            format!("mission \"M\"\n{}", with_test("t", 50)),
        );
        let mission = sandbox.path("m.mission");
        let mut command = sandbox.command(&["run", mission.to_str().unwrap(), "--out", "out"]);
        finish(command.env("RAYON_NUM_THREADS", threads)).expect_code(0);
        sandbox.files("out")
    });
    assert!(first == second);
}

#[test]
fn a_run_removes_its_own_stale_files_and_no_others() {
    let sandbox = Sandbox::new();
    sandbox.run(&with_test("old", 50)).expect_code(0);
    sandbox.write("out/old/photo.png", "mine");
    sandbox.write("out/life-y.csv", "mine");
    sandbox.run(&with_test("new", 50)).expect_code(0);
    assert_eq!(names_in(&sandbox, "old/"), "photo.png");
    assert_eq!(sandbox.read("out/life-y.csv"), "mine");
}

#[test]
fn the_folder_of_the_mission_can_take_the_results() {
    let sandbox = Sandbox::new();
    for test in ["old", "new"] {
        sandbox.write(
            "m.mission",
            format!("mission \"M\"\n{}", with_test(test, 50)),
        );
        sandbox
            .shakespec(&["run", "m.mission", "--out", "."])
            .expect_code(0);
    }
    let exists = ["m.mission", "new/spec.yaml", "old"].map(|name| sandbox.path(name).exists());
    assert_eq!(exists, [true, true, false]);
}

#[test]
fn a_run_that_cannot_write_changes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.run(&with_test("t", 50)).expect_code(0);
    sandbox.write("out/u/spec.yaml", "mine");
    let before = sandbox.files("out");
    sandbox
        .run(&with_test("u", 20))
        .expect_refusal(&["spec.yaml is in the way", "--out"]);
    let spacing = "output { line_spacing = 0.00001 Hz }";
    sandbox
        .run(&format!("{}\n{spacing}", with_test("t", 20)))
        .expect_refusal(&["line_spacing"]);
    sandbox.write("m.mission", format!("mission \"M\"\n{LIFE}"));
    let into_a_file = ["run", "m.mission", "--out", "out/report.html"];
    sandbox
        .shakespec(&into_a_file)
        .expect_refusal(&["cannot write to"]);
    assert!(sandbox.files("out") == before);
}

#[test]
fn a_killed_run_leaves_the_results_of_one_run() {
    let sandbox = Sandbox::new();
    sandbox.write("out/notes.txt", "mine");
    let states = [("a", 50), ("b", 20)].map(|(test, hours)| {
        sandbox.run(&with_test(test, hours)).expect_code(0);
        fs::copy(
            sandbox.path("m.mission"),
            sandbox.path(&format!("{test}.mission")),
        )
        .unwrap();
        results(&sandbox)
    });
    // Each sign shows that the run has reached another stage of writing.
    let signs = [
        "out/.shakespec/staging/9.new",
        "out/.shakespec/staging/0.old",
        "out/.shakespec/staging/9.old",
    ];
    for sign in signs {
        sandbox.run(&with_test("a", 50)).expect_code(0);
        assert!(results(&sandbox) == states[0]);
        fs::copy(sandbox.path("b.mission"), sandbox.path("m.mission")).unwrap();
        let mut command = sandbox.command(&["run", "m.mission", "--out", "out"]);
        let mut run = command.stdout(Stdio::null()).spawn().unwrap();
        while !sandbox.path(sign).exists() && run.try_wait().unwrap().is_none() {}
        run.kill().unwrap();
        run.wait().unwrap();
        let left = results(&sandbox);
        let is_part_of = |state: &Vec<_>| left.iter().all(|file| state.contains(file));
        assert!(
            states.iter().any(is_part_of),
            "a mix after a kill at {sign}"
        );
        assert!(
            states.contains(&left) || !sandbox.path("out/report.html").exists(),
            "a report without its files after a kill at {sign}"
        );
    }
    sandbox.run(&with_test("a", 50)).expect_code(0);
    assert!(results(&sandbox) == states[0]);
    assert_eq!(sandbox.files("out/.shakespec").len(), 2);
}

#[test]
fn a_report_on_twenty_events_and_four_cases_stays_small() {
    let sandbox = Sandbox::new();
    let sines = (0..20).map(|n| {
        format!(
            "sine s{n} {{ frequency = {} Hz; amplitude = 1 g; duration = 9 h }}\n",
            7 + n * n * 4
        )
    });
    let analysis = "analysis { band = 5 Hz to 2000 Hz; q = [10, 25]; b = [4, 25] }";
    let test = "test t { duration = 9 h; profile = \"navmat-p-9492\" }";
    sandbox
        .run(&format!("{analysis}\n{}{test}", String::from_iter(sines)))
        .expect_code(3);
    let report = sandbox.read("out/report.html");
    assert!(report.len() < 1_500_000, "{} bytes", report.len());
    assert!(report.contains("10⁻¹⁰⁰") && !report.contains("NaN"));
    assert!(sandbox.read("out/t/sheet.html").contains("Do not run"));
}

#[test]
fn the_universal_file_states_its_units_and_reads_back() {
    for (units, length, level) in [("g", 1.0 / G, 0.02), ("si", 1.0, 0.02 * G * G)] {
        let sandbox = Sandbox::new();
        let test = "test r { psd = [10 Hz: 0.02 g^2/Hz, 40 Hz: 0.02 g^2/Hz]; duration = 50 h }";
        sandbox.run(&format!("{LIFE}\n{test}\noutput {{ units = {units} }}"));
        let text = sandbox.read("out/r/psd-z.uff");
        let lines = Vec::from_iter(text.lines());
        assert_eq!(lines[1], "   164");
        let factor = lines[3][..25].trim().replace('D', "E");
        assert_near(factor.parse().unwrap(), length, 1e-15);
        let ran = sandbox.shakespec(&["inspect", "out/r/psd-z.uff", "--json"]);
        let survey: serde_json::Value = serde_json::from_str(&ran.expect_code(0).stdout).unwrap();
        assert_near(survey["channels"][0]["mean"].as_f64().unwrap(), level, 1e-9);
    }
}
