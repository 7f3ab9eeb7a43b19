//! `specs/` holds what the example missions give today.

use std::path::Path;

use crate::support::{Sandbox, assert_near, files_under, number};

const CURE: &str = "if the change is meant, run `cargo run --release -- run missions/NAME.mission`";

/// The words and the numbers of a text, in turn. A number takes its exponent with it.
fn pieces(mut bytes: &[u8]) -> Vec<&[u8]> {
    let mut pieces = Vec::new();
    while !bytes.is_empty() {
        let length = match number_length(bytes) {
            0 => bytes.iter().take_while(|byte| !is_numeric(byte)).count(),
            length => length,
        };
        let (piece, rest) = bytes.split_at(length);
        pieces.push(piece);
        bytes = rest;
    }
    pieces
}

fn is_numeric(byte: &u8) -> bool {
    byte.is_ascii_digit() || *byte == b'.'
}

fn number_length(bytes: &[u8]) -> usize {
    let mantissa = bytes.iter().take_while(|byte| is_numeric(byte)).count();
    let exponent = match &bytes[mantissa..] {
        _ if mantissa == 0 => return 0,
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => mantissa + 2,
        [b'e' | b'E', b'0'..=b'9', ..] => mantissa + 1,
        _ => return mantissa,
    };
    let digits = bytes[exponent..].iter();
    exponent + digits.take_while(|byte| byte.is_ascii_digit()).count()
}

/// A number, and what one step of its last digit is worth.
fn value_and_step(piece: &[u8]) -> Option<(f64, f64)> {
    let text = std::str::from_utf8(piece).ok()?;
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let decimals = mantissa.split_once('.').map_or(0, |(_, after)| after.len());
    let step = 10f64.powf(exponent.parse::<f64>().ok()? - decimals as f64);
    Some((text.parse().ok()?, step))
}

/// Rounding may turn the last digit, but where that is the only one, the number has changed.
fn is_close(a: &[u8], b: &[u8]) -> bool {
    let Some(((a, step_a), (b, step_b))) = value_and_step(a).zip(value_and_step(b)) else {
        return false;
    };
    let size = a.min(b);
    (a - b).abs() <= 1e-4 * size + (1.01 * step_a.min(step_b)).min(0.05 * size)
}

/// Platforms differ in the last digits of a number, which may also move a line by a pixel.
fn is_alike(stored: &[u8], fresh: &[u8]) -> bool {
    let (stored, fresh) = (pieces(stored), pieces(fresh));
    stored.len() == fresh.len()
        && stored
            .iter()
            .zip(fresh)
            .all(|(&a, b)| a == b || is_close(a, b))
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
    let same_tables = pairs().all(|(path, stored, fresh)| {
        !(path.ends_with("-si.csv") || path.ends_with(".wav")) || stored == fresh
    });
    for (path, stored, fresh) in pairs() {
        let is_text = !(path.ends_with(".png") || path.ends_with(".npz") || path.ends_with(".wav"));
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
fn last_digits_may_differ() {
    for (stored, fresh) in [
        ("a: 1.234567e-8, 0.50", "a: 1.234571e-8, 0.51"),
        ("9.999999e-9", "1.0e-8"),
        ("x=\"317\"", "x=\"318\""),
    ] {
        assert!(is_alike(stored.as_bytes(), fresh.as_bytes()), "{stored}");
    }
}

#[test]
fn nothing_else_may_differ() {
    for (stored, fresh) in [
        ("1.234567e-8", "1.234567e-9"),
        ("1.23457E-08", "1.23457E-07"),
        ("2.5e+30", "2.5e+31"),
        ("2.5e30", "2.5e31"),
        ("1e-8", "1e8"),
        ("1.234567e-8", "1.239567e-8"),
        ("0.001", "0.002"),
        ("0.001", "0.000"),
        ("b: 4", "b: 5"),
        ("1.2345", "1.2395"),
        ("1.2345", "-1.2345"),
        ("a: 1", "b: 1"),
        ("1, 2", "1, 2, 3"),
    ] {
        let (a, b) = (stored.as_bytes(), fresh.as_bytes());
        assert!(!is_alike(a, b) && !is_alike(b, a), "{stored} and {fresh}");
    }
}
