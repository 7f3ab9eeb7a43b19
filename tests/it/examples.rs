//! `specs/` holds what the example missions give today.

use std::path::Path;

use crate::support::{Sandbox, assert_near, files_under, number};

const CURE: &str = "if the change is meant, run `cargo run --release -- run missions/NAME.mission`";

/// The words and the numbers of a text, in turn.
fn pieces(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let is_numeric = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
    bytes.chunk_by(move |a, b| is_numeric(a) == is_numeric(b))
}

/// Platforms differ in the last digits of a number, which may also move a line by a pixel.
fn is_alike(stored: &[u8], fresh: &[u8]) -> bool {
    let value = |piece: &[u8]| std::str::from_utf8(piece).ok()?.parse::<f64>().ok();
    let last_digit = |piece: &[u8]| {
        10f64.powi(
            -(piece
                .iter()
                .skip_while(|byte| **byte != b'.')
                .skip(1)
                .count() as i32),
        )
    };
    let are_close = |(a, b): (&[u8], &[u8])| {
        let allowed = |size: f64| 1e-4 * size + 1.01 * last_digit(a).min(last_digit(b));
        a == b
            || value(a)
                .zip(value(b))
                .is_some_and(|(a, b)| (a - b).abs() <= allowed(a))
    };
    pieces(stored).count() == pieces(fresh).count()
        && pieces(stored).zip(pieces(fresh)).all(are_close)
}

fn assert_is_current(name: &str, exit_code: i32) {
    let (root, sandbox) = (Path::new(env!("CARGO_MANIFEST_DIR")), Sandbox::new());
    let mission = root.join(format!("missions/{name}.mission"));
    let ran = sandbox
        .shakespec(&["run", mission.to_str().unwrap(), "--out", "out"])
        .expect_code(exit_code);
    assert_eq!(ran.stderr, "");
    let shown = |files: Vec<(String, Vec<u8>)>| {
        Vec::from_iter(files.into_iter().filter(|file| !file.0.starts_with('.')))
    };
    let (stored, fresh) = (
        shown(files_under(&root.join("specs").join(name))),
        shown(sandbox.files("out")),
    );
    assert!(
        stored
            .iter()
            .map(|file| &file.0)
            .eq(fresh.iter().map(|file| &file.0)),
        "{CURE}"
    );

    // On another platform the optimizer may end in another, equally good table.
    let pairs = || {
        stored
            .iter()
            .zip(&fresh)
            .map(|(stored, fresh)| (&stored.0, &stored.1, &fresh.1))
    };
    let same_tables =
        pairs().all(|(path, stored, fresh)| !path.ends_with("-si.csv") || stored == fresh);
    for (path, stored, fresh) in pairs() {
        let is_text = !(path.ends_with(".png") || path.ends_with(".npz"));
        if is_text && (same_tables || path.starts_with("life-") && path.ends_with(".csv")) {
            assert!(
                is_alike(stored, fresh),
                "specs/{name}/{path} is out of date; {CURE}"
            );
        } else if path.ends_with("spec.yaml") {
            let [stored, fresh] = [stored, fresh]
                .map(|bytes| serde_yaml::from_slice::<serde_yaml::Value>(bytes).unwrap());
            for (stored, fresh) in stored["axes"]
                .as_sequence()
                .unwrap()
                .iter()
                .zip(fresh["axes"].as_sequence().unwrap())
            {
                assert_near(number(&fresh["grms"]), number(&stored["grms"]), 0.03);
                assert!(
                    (number(&fresh["mean_excess_db"]) - number(&stored["mean_excess_db"])).abs()
                        < 0.1,
                    "{CURE}"
                );
            }
        }
    }
}

#[test]
fn offroad() {
    assert_is_current("offroad", 0);
}

#[test]
fn parcel() {
    assert_is_current("parcel", 0);
}

#[test]
fn engine() {
    assert_is_current("engine", 0);
}

#[test]
fn cantilever() {
    assert_is_current("cantilever", 3);
}

#[test]
fn only_last_digits_may_differ() {
    assert!(is_alike(b"a: 1.234567e-8, 0.50", b"a: 1.234571e-8, 0.51"));
    assert!(!is_alike(b"a: 1.2345", b"a: 1.2395") && !is_alike(b"a: 1", b"b: 1"));
}
