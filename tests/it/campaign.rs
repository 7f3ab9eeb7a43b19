//! The cache, shards and threads change how long a run takes, and nothing else.

use std::fs;
use std::process::Stdio;

use crate::support::{Sandbox, finish, noise, number, worst_error};

const BLOCKS: &str = "analysis { band = 5 Hz to 150 Hz; q = [10, 15]; b = [4, 6.5] }
    recording fleet { file = \"trips/*.csv\"; duration = 100 h; extremes = extrapolated }
    recording start { file = \"trips/0.csv\"; window = 0 s to 30 s; highpass = 2 Hz; repeats = 50 }
    component clip { modes = [{ frequency: 30 Hz, damping: 3 %, stress: 9 MPa/g }]
      sn = { stress: 100 MPa, cycles: 1e6, exponent: 5, measure: range } }
    test lab { duration = 10 h; breakpoints = 4 }";

/// With the results of an uncached run in `plain/`.
fn fleet() -> Sandbox {
    let sandbox = Sandbox::new();
    for trip in 0..5 {
        sandbox.write_signal(
            &format!("trips/{trip}.csv"),
            500.0,
            &noise(trip, 40_000 - 7000 * trip as usize),
        );
    }
    sandbox.write("m.mission", format!("mission \"Fleet\"\n{BLOCKS}"));
    sandbox
        .shakespec(&["run", "m.mission", "--out", "plain", "--no-cache"])
        .expect_code(0);
    assert!(!sandbox.path(".cache").exists());
    sandbox
}

#[track_caller]
fn assert_same_bytes(sandbox: &Sandbox, threads: &str) {
    finish(
        sandbox
            .command(&["run", "m.mission", "--out", "out", "--cache", "c"])
            .env("RAYON_NUM_THREADS", threads),
    )
    .expect_code(0);
    assert!(sandbox.files("out") == sandbox.files("plain"));
}

/// Each entry of the cache with the time it was written.
fn entries(sandbox: &Sandbox) -> Vec<(String, std::time::SystemTime)> {
    let stamped = |(name, _): (String, _)| {
        (
            name.clone(),
            sandbox
                .path("c")
                .join(name)
                .metadata()
                .unwrap()
                .modified()
                .unwrap(),
        )
    };
    sandbox.files("c").into_iter().map(stamped).collect()
}

#[test]
fn shards_at_once_fill_a_cache_that_gives_the_same_bytes() {
    let sandbox = fleet();
    let start = |shard| {
        sandbox
            .command(&["precompute", "m.mission", "--shard", shard, "--cache", "c"])
            .stdout(Stdio::null())
            .spawn()
    };
    for mut child in ["1/3", "2/3", "3/3", "1/3"].map(|shard| start(shard).unwrap()) {
        assert!(child.wait().unwrap().success());
    }
    let filled = entries(&sandbox);
    assert_eq!(filled.len(), 6);
    assert_same_bytes(&sandbox, "2");
    assert_eq!(entries(&sandbox), filled);
    sandbox
        .shakespec(&["precompute", "m.mission", "--shard", "0/3", "--cache", "c"])
        .expect_code(2);
}

#[test]
fn only_what_changes_the_spectra_is_recomputed() {
    let sandbox = fleet();
    assert_same_bytes(&sandbox, "1");
    let rerun = |from: &str, to: &str| {
        let before = entries(&sandbox);
        sandbox.write("m.mission", sandbox.read("m.mission").replace(from, to));
        sandbox
            .shakespec(&["run", "m.mission", "--out", "out", "--cache", "c"])
            .expect_code(0);
        entries(&sandbox)
            .iter()
            .filter(|entry| !before.contains(entry))
            .count()
    };
    assert_eq!(
        [
            rerun("100 h", "200 h"),
            rerun("exponent: 5", "exponent: 6"),
            rerun("2 Hz", "3 Hz")
        ],
        [0, 0, 1]
    );
    sandbox.write_signal("trips/4.csv", 500.0, &noise(99, 12_000));
    assert_eq!([rerun("", ""), rerun("6.5", "7")], [1, 6]);
}

#[test]
fn damaged_entries_are_recomputed_and_an_unusable_cache_only_warns() {
    let sandbox = fleet();
    assert_same_bytes(&sandbox, "3");
    let stored = sandbox.files("c");
    let text = |index: usize| String::from_utf8(stored[index].1.clone()).unwrap();
    let damaged = [
        String::new(),
        text(1)[..5000].to_owned(),
        text(2).replace("\"ers\":", "\"ers\":1"),
        text(4),
    ];
    for ((name, _), text) in stored.iter().zip(damaged) {
        fs::write(sandbox.path("c").join(name), text).unwrap();
    }
    assert_same_bytes(&sandbox, "2");
    assert!(sandbox.files("c") == stored);

    let unusable = ["--cache", "m.mission/c"];
    sandbox
        .shakespec(&[&["run", "m.mission", "--out", "out"], &unusable[..]].concat())
        .expect_code(0)
        .expect_said(&["cache"]);
    assert!(sandbox.files("out") == sandbox.files("plain"));
    sandbox
        .shakespec(
            &[
                &["precompute", "m.mission", "--shard", "1/5"],
                &unusable[..],
            ]
            .concat(),
        )
        .expect_refusal(&["cache"]);
}

#[test]
fn many_files_add_up_as_one_does_and_their_like_warnings_are_counted() {
    let sandbox = Sandbox::new();
    for trip in 0..150 {
        sandbox.write_signal(&format!("trips/{trip:03}.csv"), 500.0, &noise(1, 1000));
    }
    let run = |files: &str| {
        let blocks = format!(
            "analysis {{ band = 5 Hz to 50 Hz; b = 6 }}
            recording fleet {{ file = \"trips/{files}.csv\"; duration = 1000 h; extremes = extrapolated }}
            component clip {{ modes = [{{ frequency: 30 Hz, damping: 3 %, stress: 9 MPa/g }}]
              sn = {{ stress: 100 MPa, cycles: 1e6, exponent: 5, measure: range }} }}
            test lab {{ duration = 10 h; breakpoints = 3 }}"
        );
        sandbox.run(&blocks).expect_code(0);
        let life = sandbox.csv("out/life-z.csv");
        let damage = number(
            &sandbox.yaml("out/components.yaml")["components"][0]["life"]["damage"]["rainflow"],
        );
        [
            life.column("life_fds"),
            life.column("life_ers_g"),
            vec![damage],
        ]
        .concat()
    };
    assert!(worst_error(&run("000"), &run("*")) < 2e-3);
    let spec = sandbox.yaml("out/lab/spec.yaml");
    let signals = &spec["life"]["axes"][0]["events"][0]["signals"];
    assert_eq!(signals[149]["file"], "trips/149.csv");
    assert_eq!(spec["provenance"]["data"][149]["file"], "trips/149.csv");
    let warnings = spec["warnings"].as_sequence().unwrap().iter();
    let warnings = Vec::from_iter(warnings.map(|own| own.as_str().unwrap()));
    assert_eq!(
        warnings
            .iter()
            .filter(|own| own.contains("too short"))
            .count(),
        100
    );
    assert!(
        warnings
            .iter()
            .any(|own| own.contains("150 messages are like one on trips/000.csv"))
    );
}
