//! The sample files of each binary format give their right result.

use serde_json::Value;

use crate::support::{Ran, Sandbox, assert_near, shared};

fn inspect(name: &str) -> Ran {
    let file = shared().join("cases/formats").join(name);
    Sandbox::new().shakespec(&["inspect", file.to_str().unwrap(), "--json"])
}

fn first_channel(name: &str) -> Value {
    let survey: Value = serde_json::from_str(&inspect(name).expect_code(0).stdout).unwrap();
    let warnings = survey["warnings"].as_array().unwrap();
    assert_eq!(
        warnings.len(),
        usize::from(name.starts_with("unfin")),
        "{name}: {warnings:?}"
    );
    survey["channels"][0].clone()
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn each_recording_gives_its_signal() {
    let cases = [
        ("f16.mf4", Some("g"), 1.988),
        ("status_text.mf4", Some("m/s^2"), 1.988),
        ("unit_in_conversion.mf4", Some("m/s^2"), 1.988),
        ("unfin_list.mf4", Some("g"), 1.988),
        ("unfin_stale_count.mf4", Some("g"), 1.988),
        ("unfin_stale_length.mf4", Some("g"), 1.988),
        ("unsorted_split.mf4", Some("g"), 1.988),
        ("bus_with_signals.mf4", Some("g"), 1.988),
        ("remote_master.mf4", Some("g"), 1.988),
        ("version_4_30.mf4", Some("g"), 1.988),
        ("pyuff_default_58b.uff", Some("g"), 2.0),
        ("v4.mat", None, 2.0),
    ];
    for (name, unit, deviation) in cases {
        let channel = first_channel(name);
        let found = (
            channel["name"].as_str(),
            channel["unit"].as_str(),
            channel["samples"].as_u64(),
        );
        assert_eq!(found, (Some("az"), unit, Some(20_000)), "{name}");
        assert_near(channel["rate_hz"].as_f64().unwrap(), 1000.0, 1e-9);
        assert_near(channel["std"].as_f64().unwrap(), deviation, 5e-4);
    }
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn each_psd_gives_its_levels() {
    for (name, rows, highest) in [
        ("psd_peak.uff", 500, 0.01),
        ("psd_rms.uff", 500, 0.01),
        ("pyuff_psd_uneven_58b.uff", 4, 0.04),
    ] {
        let channel = first_channel(name);
        assert_eq!(channel["samples"], rows, "{name}");
        assert_near(channel["max_abs"].as_f64().unwrap(), highest, 1e-9);
    }
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn names_are_unescaped_and_a_distance_is_no_time() {
    assert_eq!(first_channel("comma.lvm")["name"], "Seat, z");
    inspect("xunit_m.tdms").expect_refusal(&["the axis is distance"]);
}
