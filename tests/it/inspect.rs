//! `shakespec inspect`

use serde_json::Value;

use crate::support::{Sandbox, assert_near, shared};

fn channels(sandbox: &Sandbox, file: &str) -> (Vec<Value>, Value) {
    let ran = sandbox
        .shakespec(&["inspect", file, "--json"])
        .expect_code(0);
    let json: Value = serde_json::from_str(&ran.stdout).unwrap();
    (json["channels"].as_array().unwrap().clone(), json)
}

/// A square wave of ±2 about 1 in `a`, and `b` with a word in line 7. `time` gives each row's stamp.
fn two_channels(time: impl Fn(u32) -> f64) -> String {
    let row = |i: u32| {
        let b = if i == 5 { "oops" } else { "0.5" };
        format!(
            "{},{},{b}\n",
            time(i),
            if i.is_multiple_of(2) { 3 } else { -1 }
        )
    };
    format!(
        "time (s),a [g],b\n{}",
        (0..100).map(row).collect::<String>()
    )
}

#[test]
fn a_faulty_channel_does_not_hide_a_sound_one() {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", two_channels(|i| f64::from(i) / 250.0));
    let (found, json) = channels(&sandbox, "a.csv");
    let expected = serde_json::json!({
        "name": "a [g]", "unit": "g", "rate_hz": 250.0, "samples": 100,
        "mean": 1.0, "std": 2.0, "max_abs": 3.0, "kurtosis": 1.0, "fault": null, "tones": [],
    });
    assert_eq!((&json["format"], &found[0]), (&"csv".into(), &expected));
    assert_eq!(
        (&found[1]["unit"], &found[1]["samples"]),
        (&Value::Null, &99.into())
    );
    assert!(found[1]["fault"].as_str().unwrap().starts_with("line 7:"));

    let ran = sandbox
        .shakespec(&["inspect", "a.csv"])
        .expect_said(&["line 7", "--gaps split"]);
    for word in ["250 Hz", "400 ms", "separated by commas"] {
        assert!(ran.stdout.contains(word), "{}", ran.stdout);
    }
}

#[test]
fn uneven_sampling_leaves_the_statistics_and_no_rate() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.csv",
        two_channels(|i| (f64::from(i) + 4.0 * (f64::from(i) / 6.0).sin()) / 250.0),
    );
    let (found, json) = channels(&sandbox, "a.csv");
    assert_eq!(
        (&found[0]["rate_hz"], &found[0]["std"]),
        (&Value::Null, &2.0.into())
    );
    assert!(json["warnings"][0].as_str().unwrap().contains("uneven"));
}

#[test]
fn a_spectrum_is_described_as_a_table() {
    let sandbox = Sandbox::new();
    sandbox.write("psd.csv", "f,level\n0,1\n0.01,2\n0.02,3\n");
    let (found, json) = channels(&sandbox, "psd.csv");
    assert_eq!((&json["kind"], found.len()), (&"table".into(), 1));
    assert_eq!(
        (&found[0]["rate_hz"], &found[0]["mean"]),
        (&Value::Null, &2.0.into())
    );
}

#[test]
fn a_file_without_a_sound_channel_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", "a\n1.5\n2.5\nNaN\n1.5\n");
    sandbox
        .shakespec(&["inspect", "a.csv"])
        .expect_refusal(&["a.csv: line 4", "NaN"]);
    sandbox
        .shakespec(&["inspect", "b.csv"])
        .expect_refusal(&["b.csv", "no such file"]);
}

/// Compares a channel with the catalog's entry for it.
fn compare(file: &str, found: &Value, listed: &Value) {
    assert_eq!(found["samples"], listed["samples"], "{file}: {found}");
    // The catalog keeps this file's samples as integers.
    let scale = if file.contains("rf64") {
        2f64.powi(31)
    } else {
        1.0
    };
    let size = listed["max_abs"].as_f64().unwrap();
    for (key, scale, size) in [
        ("mean", scale, size),
        ("std", scale, size),
        ("max_abs", scale, size),
        ("kurtosis", 1.0, 100.0),
    ] {
        let (found, listed) = (found[key].as_f64(), listed[key].as_f64());
        let error = found
            .zip(listed)
            .map_or(0.0, |(found, listed)| (scale * found - listed).abs());
        assert!(
            found.is_some() == listed.is_some() && error <= 1e-6 * size,
            "{file}: {key} is {found:?}, not {listed:?}"
        );
    }
    // Its rate is from the median step, and for one uneven file from a wrong unit.
    let rate = listed["time"]["mean_rate_hz"]
        .as_f64()
        .or(listed["rate_hz"].as_f64());
    match rate.filter(|_| !file.contains("simple_acc")) {
        Some(rate) => assert_near(found["rate_hz"].as_f64().unwrap(), rate, 1e-5),
        None => assert!(
            found["rate_hz"].is_null() || file.contains("interleaved"),
            "{file}: {found}"
        ),
    }
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn every_sample_file_agrees_with_the_catalog() {
    let data = shared().join("data");
    let catalog: Vec<Value> =
        serde_json::from_slice(&std::fs::read(data.join("catalog.json")).unwrap()).unwrap();
    let sandbox = Sandbox::new();
    let mut compared = 0;
    for entry in &catalog {
        let file = data.join(entry["file"].as_str().unwrap());
        let file = file.to_str().unwrap();
        let refusals = [("c16_4", "complex"), ("canedge", "CAN")];
        if let Some((_, word)) = refusals.iter().find(|(name, _)| file.contains(name)) {
            sandbox
                .shakespec(&["inspect", file, "--json"])
                .expect_refusal(&[word]);
            continue;
        }
        let (found, _) = channels(&sandbox, file);
        let is_axis = |name: &str| name == "f" || name.ends_with("/'Time'");
        let listed = entry["channels"].as_array().unwrap().iter();
        let listed = listed.filter(|channel| {
            channel["mean"].is_number() && !is_axis(channel["name"].as_str().unwrap())
        });
        for (position, listed) in listed.enumerate() {
            let name = listed["name"]
                .as_str()
                .unwrap()
                .trim_start_matches('/')
                .replace('\'', "");
            let namesake = found
                .iter()
                .find(|channel| channel["name"] == name.as_str());
            compare(file, namesake.unwrap_or_else(|| &found[position]), listed);
            compared += 1;
        }
    }
    assert!(compared > 80, "only {compared} channels");
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn the_headers_of_loggers_and_oscilloscopes_give_the_truth() {
    let folder = shared().join("cases/loggers");
    let truth: Value =
        serde_json::from_slice(&std::fs::read(folder.join("truth.json")).unwrap()).unwrap();
    // With the unit that the file states, and whether it states its rate.
    let cases = [
        ("comment_as_header.txt", "Z", Some("m/sec^2"), true),
        ("quoted_format_line.txt", "RawAccelZ", None, true),
        (
            "indexed_axes.csv",
            "accelerometer_m_s2[2]",
            Some("m_s2"),
            true,
        ),
        ("counts.csv", "Az", None, true),
        ("events_above_data.txt", "AI 3", Some("g"), true),
        ("scope_side_header.csv", "column 5", Some("V"), true),
        ("scope_increment.csv", "CH1", Some("Volt"), true),
        ("ramp_first.txt", "column 2", None, false),
        ("no_rate.csv", "z", None, false),
    ];
    for (file, name, unit, has_rate) in cases {
        let (found, json) = channels(&Sandbox::new(), folder.join(file).to_str().unwrap());
        let (own, truth) = (found.last().unwrap(), &truth[file]);
        assert_eq!(
            (own["name"].as_str(), own["unit"].as_str()),
            (Some(name), unit)
        );
        assert_eq!(json["warnings"], serde_json::json!([]), "{file}");
        let rate = truth["rate_hz"].as_f64().filter(|_| has_rate);
        assert_eq!(own["rate_hz"].as_f64(), rate, "{file}");
        assert_near(
            own["std"].as_f64().unwrap(),
            truth["std"].as_f64().unwrap(),
            1e-3,
        );
    }
}
