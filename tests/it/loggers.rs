//! The sample files of loggers give their truth through `init`.

use serde_yaml::Value;

use crate::support::{G, Sandbox, assert_near, number, shared};

/// The flags that the first message asks for. A file that is not here needs none.
const FLAGS: [(&str, &str); 16] = [
    ("jitter_two_columns.txt", "--unit g"),
    ("jitter_value.csv", "--unit g"),
    ("quoted_format_line.txt", "--unit g"),
    ("ramp_first.txt", "--unit g --rate 500 --channel 2"),
    ("time_ms_no_unit.txt", "--unit g --time-unit ms"),
    ("two_clocks.csv", "--unit m/s^2"),
    ("counts.csv", "--unit 0.48828mg"),
    ("no_rate.csv", "--unit g --rate 500"),
    ("two_rates.csv", "--window 0:15"),
    ("scope_side_header.csv", "--sensitivity 1000"),
    ("scope_increment.csv", "--sensitivity 1000"),
    ("event_rows.csv", "--unit g --timing resample"),
    ("events_above_data.txt", "--channel 3"),
    ("psd_no_unit.txt", "--unit g^2/Hz"),
    ("psd_1hz_steps.npy", "--unit g^2/Hz"),
    ("psd_rounded_frequencies.txt", "--unit g^2/Hz"),
];

/// The event on the z axis of the mission that `init` drafts.
fn drafted_event(file: &str, flags: &str) -> Value {
    let (sandbox, path) = (Sandbox::new(), shared().join("cases/loggers").join(file));
    let args = ["init", "m", "--from", path.to_str().unwrap()].into_iter();
    sandbox
        .shakespec(&Vec::from_iter(args.chain(flags.split_whitespace())))
        .expect_code(0);
    let draft = sandbox.read("m.mission");
    assert!(!draft.contains("TO DO"), "{file}:\n{draft}");
    // Only the life matters here, so the test is the quickest.
    sandbox.write(
        "m.mission",
        draft.replace("breakpoints = 12", "method = flat"),
    );
    let ran = sandbox.shakespec(&["run", "m.mission", "--out", "out"]);
    assert!([0, 3].contains(&ran.code), "{file}: {}", ran.stderr);
    let life = sandbox.yaml("out/durability/spec.yaml")["life"].clone();
    let mut axes = life["axes"].as_sequence().unwrap().iter();
    axes.find(|axis| axis["axis"] == "z").unwrap()["events"][0].clone()
}

#[test]
#[ignore = "needs the shared folder"]
fn each_file_gives_its_truth() {
    let truths = std::fs::read_to_string(shared().join("cases/loggers/truth.json")).unwrap();
    let truths: serde_yaml::Mapping = serde_yaml::from_str(&truths).unwrap();
    assert!(truths.len() >= 21);
    for (file, truth) in &truths {
        let file = file.as_str().unwrap();
        println!("{file}");
        let flags = FLAGS.iter().find(|own| own.0 == file);
        let event = drafted_event(file, flags.map_or("", |own| own.1));
        if truth["unit"] == "g^2/Hz" {
            assert_eq!(event["kind"], "random");
            assert_near(
                number(&event["grms"]),
                truth["grms"].as_f64().unwrap_or(4.69),
                0.01,
            );
            continue;
        }
        let g_per_number = match truth["unit"].as_str().unwrap() {
            "m/s^2" => 1.0 / G,
            "0.48828 mg" => 0.48828e-3,
            _ => 1.0,
        };
        let signal = &event["signals"][0];
        assert_near(number(&signal["rate_hz"]), number(&truth["rate_hz"]), 0.002);
        assert_near(
            number(&signal["std_g"]),
            g_per_number * number(&truth["std"]),
            0.01,
        );
    }
}
