//! `shakespec diff`, and the promise of `format: 1`.

use serde_yaml::Value;

use crate::support::Sandbox;

/// Written by version 0.1.0 from `format-1.mission`. Never regenerate it.
const STORED: &str = include_str!("../fixtures/format-1.yaml");
const MISSION: &str = include_str!("../fixtures/format-1.mission");

/// Runs `mission` into `out/`, beside the stored specification as `old.yaml`.
fn sandbox_after(mission: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("old.yaml", STORED);
    sandbox.write("format-1.mission", mission);
    sandbox.shakespec(&["run", "format-1.mission", "--out", "out"]);
    sandbox
}

fn missing_keys(old: &Value, new: &Value, path: &str) -> Vec<String> {
    let below = |(key, old): (&Value, &Value)| {
        let path = format!("{path}/{}", key.as_str().unwrap());
        new.get(key)
            .map_or(vec![path.clone()], |new| missing_keys(old, new, &path))
    };
    match old {
        Value::Mapping(map) => map.iter().flat_map(below).collect(),
        Value::Sequence(items) => items
            .iter()
            .enumerate()
            .flat_map(|(at, old)| missing_keys(old, &new[at], path))
            .collect(),
        _ => Vec::new(),
    }
}

#[test]
fn every_key_of_format_1_is_still_written() {
    // Only a check that warns has `advice`, and the default ceiling does not apply to this life.
    let mission = MISSION.replace("duration = 8 h", "duration = 8 h; ceiling = 1");
    let current = sandbox_after(&mission).yaml("out/customer/spec.yaml");
    let stored = serde_yaml::from_str(STORED).unwrap();
    assert_eq!(missing_keys(&stored, &current, ""), [""; 0]);
}

#[test]
fn a_revision_is_told_in_levels_damage_and_checks() {
    // Twice the level for half the time, at b = 4, is twice the damage and √2 times the stroke.
    let revised = MISSION
        .replace("0.04 g^2/Hz", "0.08 g^2/Hz")
        .replace("= 8 h", "= 4 h")
        .replace("\"A\"", "\"B\"");
    let ran = sandbox_after(&revised).shakespec(&["diff", "old.yaml", "out/customer"]);
    let text = ran.expect_code(0).stdout;
    for line in [
        "format-1.mission: changed",
        "revision: A -> B",
        "duration: 8 h -> 4 h",
        "level: 1.897 Grms -> 2.683 Grms (+3.01 dB)",
        "damage of the test at b = 4: 2 times the old",
        "check shaker_stroke: pass -> fail",
    ] {
        assert!(text.contains(line), "no {line:?} in:\n{text}");
    }
    assert!(!text.contains("Life"), "{text}");
}

#[test]
fn keys_of_a_later_version_are_compared_too() {
    let sandbox = Sandbox::new();
    sandbox.write("old.yaml", STORED);
    sandbox.write("new.yaml", format!("{STORED}humidity: 40\n"));
    let diff = |new| {
        sandbox
            .shakespec(&["diff", "old.yaml", new])
            .expect_code(0)
            .stdout
    };
    assert_eq!(diff("old.yaml"), "No differences.\n");
    assert_eq!(diff("new.yaml"), "Settings\n  humidity: none -> 40\n");
}

#[test]
fn other_files_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("old.yaml", STORED);
    let foreign = "new.yaml is not a shakespec specification";
    for (text, words) in [
        (STORED.replace("format: 1", "format: 3"), "newer shakespec"),
        (STORED.replace("grms: 1.897367", "grms: high"), "at line"),
        (
            STORED.replace("frequency_hz: 100.0", "frequency_hz: 1.0"),
            "breakpoints",
        ),
        ("format: 1\ncomponents: []".into(), foreign),
        (MISSION.into(), foreign),
        ("\0\u{1}[".into(), foreign),
        (String::new(), foreign),
    ] {
        sandbox.write("new.yaml", text);
        sandbox
            .shakespec(&["diff", "old.yaml", "new.yaml"])
            .expect_refusal(&[words]);
    }
    sandbox
        .shakespec(&["diff", "gone.yaml", "old.yaml"])
        .expect_refusal(&["cannot read gone.yaml"]);
}

#[test]
fn a_stored_sine_on_random_test_opens_and_its_sines_are_compared() {
    // Never regenerate it.
    let (stored, sandbox) = (include_str!("../fixtures/format-2.yaml"), Sandbox::new());
    sandbox.write("old.yaml", stored);
    let mission = include_str!("../fixtures/format-2.mission");
    sandbox.write("format-2.mission", mission.replace("1 g", "2 g"));
    sandbox.shakespec(&["run", "format-2.mission", "--out", "out"]);
    let current = sandbox.yaml("out/customer/spec.yaml");
    let missing = missing_keys(&serde_yaml::from_str(stored).unwrap(), &current, "");
    assert_eq!(missing, [""; 0]);
    let text = sandbox
        .shakespec(&["diff", "old.yaml", "out/customer"])
        .stdout;
    for line in [
        "tones / 40 Hz / amplitude_g: 1.26 -> 2.52",
        "swept_tone / 80 Hz / amplitude_g: 1.26 -> 2.52",
    ] {
        assert!(text.contains(line), "no {line:?} in:\n{text}");
    }
}
