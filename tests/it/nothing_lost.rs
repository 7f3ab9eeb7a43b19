//! No command destroys an input or another mission's results.

use std::fs;
use std::path::PathBuf;

use shakespec::Options;

use crate::support::{Ran, Sandbox, assert_near, finish, noise, number};

const LIFE: &str = "\
analysis { band = 10 Hz to 40 Hz; b = 4 }
random road { psd = [10 Hz: 0.01 g^2/Hz, 40 Hz: 0.01 g^2/Hz]; duration = 100 h }";
const TEST: &str = "test t { duration = 50 h; method = corrected }";
/// Work on it fills the cache, which shows that work was done.
const RECORDING: &str = "recording trip { file = \"trip.csv\"; duration = 1 h }";
const PSD: &str = "frequency (Hz),psd (g^2/Hz)\n10,0.001\n40,0.001\n";
const SN: &str = "sn = { stress: 100 MPa, cycles: 1e6, exponent: 5, measure: range }";

fn write_mission(sandbox: &Sandbox, path: &str, blocks: &str) {
    sandbox.write(path, format!("mission \"Pump\"\n{LIFE}\n{blocks}\n"));
}

fn with_a_recording() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write_signal("trip.csv", 400.0, &noise(1, 8000));
    sandbox
}

fn shakespec(sandbox: &Sandbox, line: &str) -> Ran {
    shakespec_in(sandbox, "", line)
}

fn shakespec_in(sandbox: &Sandbox, folder: &str, line: &str) -> Ran {
    let mut command = sandbox.command(&Vec::from_iter(line.split(' ')));
    finish(command.current_dir(sandbox.path(folder)))
}

/// Every file and folder.
fn names(sandbox: &Sandbox) -> Vec<PathBuf> {
    let paths = glob::glob(sandbox.path("**/*").to_str().unwrap()).unwrap();
    paths.map(Result::unwrap).collect()
}

/// Refused with `words`, before any work and without a trace.
#[track_caller]
fn assert_refused(sandbox: &Sandbox, line: &str, words: &[&str]) {
    let before = (names(sandbox), sandbox.files(""));
    shakespec(sandbox, line).expect_refusal(words);
    assert_eq!(names(sandbox), before.0, "{line}");
    assert!(sandbox.files("") == before.1, "{line}");
}

#[track_caller]
fn assert_quiet(sandbox: &Sandbox, folder: &str, line: &str) {
    let ran = shakespec_in(sandbox, folder, line).expect_code(0);
    assert_eq!(ran.stderr, "", "{line}");
}

/// With results in `out/`, and `m.mission` changed to hold `blocks` and a recording.
fn after_a_run(first: &str, blocks: &str) -> Sandbox {
    let sandbox = with_a_recording();
    write_mission(&sandbox, "m.mission", first);
    assert_quiet(&sandbox, "", "run m.mission --out out");
    write_mission(&sandbox, "m.mission", &format!("{RECORDING}\n{blocks}"));
    sandbox
}

fn supplied(file: &str) -> String {
    format!("test t {{ duration = 50 h; file = \"{file}\"; method = scaled }}")
}

#[test]
fn a_supplied_table_is_not_replaced_and_both_cures_work() {
    let sandbox = after_a_run(TEST, &supplied("out/t/psd-z.csv"));
    sandbox.write("out/t/psd-z.csv", PSD);
    let words = ["the mission reads", "psd-z.csv", "write over", "--out"];
    for out in ["out", "./out/", "out/t/..", "new/../out"] {
        assert_refused(&sandbox, &format!("run m.mission --out {out}"), &words);
    }
    shakespec(&sandbox, "run m.mission --out other").expect_code(0);
    sandbox.write("copy.csv", PSD);
    write_mission(&sandbox, "m.mission", &supplied("copy.csv"));
    shakespec(&sandbox, "run m.mission --out out").expect_code(0);
}

#[test]
fn every_result_that_a_mission_could_read_is_guarded_before_the_work() {
    let blocks = format!(
        "{TEST}\ntest s {{ kind = sweep; duration = 50 h; method = corrected }}
         component c {{ modes = [{{ frequency: 20 Hz, damping: 5 %, stress: 1 MPa/g }}]; {SN} }}"
    );
    let sandbox = with_a_recording();
    write_mission(&sandbox, "m.mission", &blocks);
    shakespec(&sandbox, "run m.mission --out out").expect_code(0);
    for (path, _) in sandbox.files("out") {
        if !(path.starts_with('.') || path.ends_with(".png") || path.ends_with(".svg")) {
            sandbox.write(
                &format!("out/{path}"),
                RECORDING.replace("trip.", &up(&path)),
            );
            let mission = format!("{blocks}\ninclude \"out/{path}\"");
            write_mission(&sandbox, "m.mission", &mission);
            assert_refused(&sandbox, "run m.mission --out out", &["write over"]);
        }
    }
}

/// The start of the recording's path, as seen from a result.
fn up(result: &str) -> String {
    "../".repeat(result.split('/').count()) + "trip."
}

#[test]
fn an_old_result_that_is_now_an_input_is_not_removed() {
    let blocks = "random old { file = \"out/t/psd-z.csv\"; duration = 1 h }";
    let sandbox = after_a_run(TEST, blocks);
    assert_refused(&sandbox, "run m.mission --out out", &["would remove"]);
    // Once edited, it is the user's own and stays.
    sandbox.write("out/t/psd-z.csv", PSD);
    shakespec(&sandbox, "run m.mission --out out").expect_code(0);
    assert_eq!(sandbox.read("out/t/psd-z.csv"), PSD);
}

#[cfg(unix)]
#[test]
fn links_do_not_hide_an_input() {
    let sandbox = after_a_run(TEST, "");
    let table = sandbox.path("out/t/psd-z.csv");
    std::os::unix::fs::symlink(&table, sandbox.path("soft.csv")).unwrap();
    fs::hard_link(&table, sandbox.path("hard.csv")).unwrap();
    for name in ["soft.csv", "hard.csv"] {
        write_mission(&sandbox, "m.mission", &supplied(name));
        assert_refused(&sandbox, "run m.mission --out out", &["write over"]);
        for out in ["soft.csv", "hard.csv", "out/t/psd-z.csv"] {
            let line = format!("signal m.mission --test t --seconds 1 --out {out}");
            assert_refused(&sandbox, &line, &["write over"]);
        }
    }
}

#[test]
fn the_library_guards_the_inputs_too() {
    let sandbox = after_a_run(TEST, &supplied("out/t/psd-z.csv"));
    let before = sandbox.files("out");
    let results = shakespec::run(sandbox.path("m.mission"), &Options::default()).unwrap();
    let error = results.write(sandbox.path("out")).unwrap_err();
    assert!(error.to_string().contains("write over"), "{error}");
    assert!(sandbox.files("out") == before);

    fs::remove_dir_all(sandbox.path("out/.shakespec")).unwrap();
    results.write(sandbox.path("out")).unwrap_err();
    assert!(!sandbox.path("out/.shakespec").exists());
}

#[test]
fn inputs_may_live_among_the_results() {
    let sandbox = Sandbox::new();
    sandbox.write("out/t/psd-y.csv", PSD);
    write_mission(&sandbox, "out/m.mission", &supplied("t/psd-y.csv"));
    for _ in 0..2 {
        assert_quiet(&sandbox, "", "run out/m.mission --out out");
    }
    assert_eq!(sandbox.read("out/t/psd-y.csv"), PSD);
}

#[test]
fn a_signal_replaces_no_file_that_the_mission_names() {
    let sandbox = with_a_recording();
    let blocks = format!(
        "{RECORDING}\n{TEST}\ninclude \"part.csv\"\nlife = road + trip
         recording fleet {{ file = \"fleet_*.csv\"; duration = 1 h }}
         shock bump {{ file = \"bump.csv\"; repeats = 9 }}
         random rail {{ file = \"rail.csv\"; duration = 1 h }}
         test u {{ duration = 1 h; file = \"given.csv\" }}
         component c {{ frf = \"frf.csv\"; {SN} }}
         component w {{ weld = {{ membrane: \"m.csv\", bending: \"b.csv\", thickness: 2 mm }} }}"
    );
    write_mission(&sandbox, "mission.csv", &blocks);
    let stems = "part fleet_1 fleet_2 bump rail given frf m b";
    for stem in stems.split(' ') {
        sandbox.write(&format!("{stem}.csv"), "# mine\n");
    }
    for stem in stems.split(' ').chain(["mission", "trip", "./trip"]) {
        let line = format!("signal mission.csv --test t --seconds 1 --out {stem}.csv");
        assert_refused(&sandbox, &line, &["the mission reads", "--out"]);
    }
}

#[test]
fn a_place_that_cannot_be_written_is_found_before_the_work() {
    let sandbox = with_a_recording();
    write_mission(&sandbox, "m.mission", &format!("{RECORDING}\n{TEST}"));
    sandbox.write("taken/t", "mine");
    sandbox.write("folder.wav/report.html", "mine");
    let signal = "signal m.mission --test t --seconds 1 --out";
    for (line, words) in [
        ("run m.mission --out trip.csv", "cannot write"),
        ("run m.mission --out trip.csv/a/b", "cannot write"),
        ("run m.mission --out taken", "in the way"),
        ("run m.mission --out folder.wav", "in the way"),
        (&format!("{signal} missing/a.wav"), "cannot write"),
        (&format!("{signal} folder.wav"), "cannot write"),
        ("init m --from taken/t", "exists already"),
    ] {
        assert_refused(&sandbox, line, &[words]);
    }
    // The shard would fail on its data, if it came so far.
    sandbox.write("trip.csv", "");
    let line = "precompute m.mission --shard 1/1 --cache taken/t/c";
    assert_refused(&sandbox, line, &["cannot write to the cache"]);
}

#[test]
fn missions_of_one_name_do_not_replace_each_other_unasked() {
    let sandbox = Sandbox::new();
    // One text, which reads other data in each folder.
    for (folder, level) in [("a", "0.001"), ("b", "0.002")] {
        sandbox.write(&format!("{folder}/p.csv"), PSD.replace("0.001", level));
        write_mission(
            &sandbox,
            &format!("{folder}/pump.mission"),
            &supplied("p.csv"),
        );
    }
    assert_quiet(&sandbox, "", "run a/pump.mission");
    assert_refused(&sandbox, "run b/pump.mission", &["results of a", "--out"]);
    assert_quiet(&sandbox, "", "run b/pump.mission --out specs/b");
    shakespec(&sandbox, "run b/pump.mission --out specs/pump")
        .expect_code(0)
        .expect_said(&["results of a", "replaced"]);
    assert!(sandbox.files("specs/pump") == sandbox.files("specs/b"));
    assert_quiet(&sandbox, "", "run b/pump.mission");

    // The results of a mission that is gone cannot be made again.
    fs::remove_file(sandbox.path("b/pump.mission")).unwrap();
    write_mission(&sandbox, "a/pump.mission", "");
    shakespec(&sandbox, "run a/pump.mission")
        .expect_code(0)
        .expect_said(&["results of b", "replaced"]);
}

#[test]
fn a_mission_keeps_its_folder_through_edits_and_moves() {
    let sandbox = Sandbox::new();
    write_mission(&sandbox, "p/a/pump.mission", "");
    assert_quiet(&sandbox, "p", "run a/pump.mission");
    sandbox.write("p/a/pump.mission", format!("mission \"New\"\n{LIFE}"));
    assert_quiet(&sandbox, "p/a", "run pump.mission --out ../specs/pump");

    for (path, bytes) in sandbox.files("p") {
        sandbox.write(&format!("deep/copy/{path}"), bytes);
    }
    write_mission(&sandbox, "deep/copy/a/pump.mission", "");
    assert_quiet(&sandbox, "deep/copy", "run ./a/../a/pump.mission");
    fs::rename(sandbox.path("p/a"), sandbox.path("p/b")).unwrap();
    assert_quiet(&sandbox, "p", "run b/pump.mission");

    // The first release named no mission in its list.
    let manifest = "p/specs/pump/.shakespec/manifest";
    let text = sandbox.read(manifest);
    assert!(text.contains(" ../../b/pump.mission\n"), "{text}");
    let lines = text.split_inclusive('\n');
    let old: String = lines
        .filter(|line| !line.starts_with("# mission"))
        .collect();
    sandbox.write(manifest, old);
    write_mission(&sandbox, "p/b/pump.mission", "");
    assert_quiet(&sandbox, "p", "run b/pump.mission");

    // Results that were copied without their list are known by their bytes.
    fs::remove_dir_all(sandbox.path("p/specs/pump/.shakespec")).unwrap();
    assert_quiet(&sandbox, "p", "run b/pump.mission");
}

fn rms(samples: &[f64]) -> f64 {
    (samples.iter().map(|x| x * x).sum::<f64>() / samples.len() as f64).sqrt()
}

fn signal(sandbox: &Sandbox, test: &str, seconds: f64) -> Vec<f64> {
    let line =
        format!("signal m.mission --test {test} --seconds {seconds} --rate 1000 --out s.csv");
    assert_quiet(sandbox, "", &line);
    sandbox.csv("s.csv").column("acceleration (g)")
}

#[test]
fn a_signal_fades_at_its_ends_and_nowhere_else() {
    let sandbox = Sandbox::new();
    let sweep = "test s { kind = sweep; duration = 50 h; method = corrected }";
    write_mission(&sandbox, "m.mission", &format!("{TEST}\n{sweep}"));
    for test in ["t", "s"] {
        let long = signal(&sandbox, test, 200.0);
        for (seconds, fade) in [(100.0, 500), (20.0, 500), (4.0, 200)] {
            let short = signal(&sandbox, test, seconds);
            let end = short.len();
            assert_eq!([short[0], short[end - 1]], [0.0; 2]);
            for edge in [&short[..fade / 10], &short[end - fade / 10..]] {
                assert!(rms(edge) < 0.05 * rms(&short));
            }
            assert!(short[500..end - fade] == long[500..end - fade]);
            let middle = end - 1 - fade / 2;
            assert_near(short[middle], long[middle] / 2.0, 1e-5);
        }
        assert_eq!(signal(&sandbox, test, 0.001), [0.0]);
    }
}

#[test]
fn a_signal_warns_of_a_test_that_fails() {
    let sandbox = Sandbox::new();
    sandbox.write("p.csv", PSD);
    let weak = "test weak { duration = 50 h; file = \"p.csv\" }";
    write_mission(&sandbox, "m.mission", &format!("{TEST}\n{weak}"));
    assert_quiet(
        &sandbox,
        "",
        "signal m.mission --test t --seconds 1 --out a.wav",
    );
    shakespec(
        &sandbox,
        "signal m.mission --test weak --seconds 1 --out a.wav",
    )
    .expect_code(0)
    .expect_said(&["`weak` fails a check", "Fatigue damage"]);
}

/// Sends `signal` once a name in the sandbox holds `sign`, and returns the signal that ended the program.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn interrupt(sandbox: &Sandbox, line: &str, sign: &str, signal: i32) -> Option<i32> {
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};

    let mut command = sandbox.command(&Vec::from_iter(line.split(' ')));
    let mut child = command.stdout(Stdio::null()).spawn().unwrap();
    let pattern = sandbox.path(sign);
    while glob::glob(pattern.to_str().unwrap()).unwrap().count() == 0 {
        if let Some(status) = child.try_wait().unwrap() {
            return status.signal();
        }
    }
    let kill = format!("kill -{signal} {}", child.id());
    Command::new("sh").args(["-c", &kill]).status().unwrap();
    child.wait().unwrap().signal()
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
#[test]
fn an_interrupted_command_leaves_no_draft() {
    let sandbox = after_a_run("", "");
    write_mission(&sandbox, "m.mission", TEST);
    sandbox.write("a.wav", "earlier");
    for signal in [2, 15] {
        let before = names(&sandbox);
        let line = "signal m.mission --test t --seconds 2000000 --out a.wav";
        assert_eq!(
            interrupt(&sandbox, line, ".shakespec-*", signal),
            Some(signal)
        );
        assert_eq!(names(&sandbox), before);
        assert_eq!(sandbox.read("a.wav"), "earlier");

        interrupt(
            &sandbox,
            "run m.mission --out out",
            "out/.shakespec/staging",
            signal,
        );
        assert_eq!(sandbox.files("out/.shakespec").len(), 2);
        assert!(sandbox.path("out/t/spec.yaml").exists());
    }
}

#[test]
fn the_sheet_gives_each_rattlesnake_export_its_own_spacing() {
    let sandbox = Sandbox::new();
    let blocks = "analysis { band = 10 Hz to 400 Hz; b = 4; axes = [x, z] }
        random road { psd = { x: [10 Hz: 1 m^2/s^3, 400 Hz: 1 m^2/s^3], z: [10 Hz: 1 m^2/s^3, 400 Hz: 1 m^2/s^3] }; duration = 9 h }
        test t { duration = 9 h; breakpoints = 2; band = { x: 10 Hz to 40 Hz, z: 10 Hz to 400 Hz } }
        test s { duration = 9 h; kind = sweep; method = corrected }";
    sandbox.run(blocks).expect_code(0);
    let spacings = [0, 1].map(|axis| number(&sandbox.axis("t", axis)["line_spacing_hz"]));
    assert_ne!(spacings[0], spacings[1]);
    let sheet = sandbox.read("out/t/sheet.html");
    for (axis, spacing) in ["x", "z"].into_iter().zip(spacings) {
        assert!(sheet.contains(&format!("exactly {spacing} Hz for psd-{axis}.npz")));
    }
    assert!(!sandbox.read("out/s/sheet.html").contains("Rattlesnake"));
}
