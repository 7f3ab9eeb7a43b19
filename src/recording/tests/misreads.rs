//! Files that could pass for something that they are not.

use super::binary_formats::{VALUES, assert_read};
use super::build::*;
use super::*;

fn rows(row: impl Fn(usize, f64) -> String) -> String {
    let rows = noise(3, 120).into_iter().enumerate();
    rows.map(|(i, value)| row(i, value) + "\n").collect()
}

fn column() -> String {
    rows(|_, value| format!("{value:.4}"))
}

#[track_caller]
fn assert_warned(bytes: impl AsRef<[u8]>, words: &str) -> Read {
    let found = read(bytes, "1").unwrap();
    assert!(found.warnings.contains(words), "{}", found.warnings);
    found
}

#[test]
fn sensors_that_take_turns_are_not_one_channel() {
    let long = |labels: [&str; 3], per_stamp: usize| {
        let rows = rows(|i, value| format!("{},{value},{}", i / per_stamp, labels[i % 3]));
        format!("time (ms),a (g),axis\n{rows}")
    };
    for labels in [["X", "Y", "Z"], ["1", "2", "7"]] {
        assert_refused(read(long(labels, 3), "a"), &["among 3", "column 3"]);
    }
    assert_warned(long(["X", "Y", "Z"], 1), "read as one series");
    assert_warned(long(["X"; 3], 3), "each time stamp has 3 rows");
    let confirmed = read(format!("fs = 3000 Hz\n{}", long(["X"; 3], 3)), "a");
    assert_eq!(confirmed.unwrap().warnings, "");
}

#[test]
fn a_rate_in_doubt_is_not_used() {
    let cases = [
        (
            "Output data rate: 800 Hz\nSample rate: 3200 Hz",
            ".",
            "800 Hz and line 2",
        ),
        ("GPS sample rate: 10 Hz", ".", "another device"),
        ("Abtastrate: 4.800 Hz", ",", "thousands"),
    ];
    for (header, mark, words) in cases {
        let text = format!("{header}\nZ (g)\n{}", column().replace('.', mark));
        assert_eq!(assert_warned(text, words).rate(), None);
    }
    for header in ["Sample rate,5120", "fs = 5.120 kHz\ndt = 0.000195 s"] {
        let found = read(format!("{header}\nZ (g)\n{}", column()), "z").unwrap();
        assert_eq!((found.rate(), &found.warnings[..]), (Some(5120.0), ""));
    }
}

#[test]
fn a_run_with_another_header_is_not_joined() {
    let data = rows(|_, value| format!("{value},{}", -value));
    let first = format!("# Sample rate: 100 Hz\n# X (g),Z (g)\n{data}");
    for header in [
        "Sample rate: 1000 Hz",
        "Unit: m/s2",
        "X (g),Z (m/s2)",
        "g,mg",
        "Z (g),X (g)",
    ] {
        assert_refused(
            read(format!("{first}# {header}\n{data}"), "z"),
            &["line 123: another run"],
        );
        assert!(read(format!("{first}# {header}\n"), "z").is_ok());
    }
    for comment in ["fs = 0.1 kHz", "X [G],Z [G]", "speed in rpm"] {
        let found = read(format!("{first}# {comment}\n{data}"), "z").unwrap();
        assert_eq!(found.samples.len(), 240);
    }
}

#[test]
fn a_stated_time_unit_is_never_taken_for_seconds() {
    let data = rows(|i, value| format!("{},{value}", i as f64 / 100.0));
    let rate = |title: &str| {
        read(format!("{title},Z (g)\n{data}"), "z").map(|found| found.rate().unwrap())
    };
    let titles: [(f64, &[&str]); 4] = [
        (
            60.0,
            &["Time (mins)", "Minutes", "Zeit in Minuten", "time_min"],
        ),
        (3600.0, &["Hours", "Time (hrs)"]),
        (
            1e-3,
            &[
                "Time (1/1000 s)",
                "Time unit,ms\nTime",
                "X Unit: ms\nTime",
                "t (ms since start)",
            ],
        ),
        (1.0, &["Time (relative)", "Time [-]"]),
    ];
    for (unit, titles) in titles {
        for title in titles {
            assert!(
                (rate(title).unwrap() * unit - 100.0).abs() < 1e-6,
                "{title}"
            );
        }
    }
    for title in ["Time (ticks)", "Time (0.1 s)"] {
        assert_refused(rate(title), &["not understood", "time_unit"]);
    }
}

#[test]
fn a_stated_unit_outranks_a_letter() {
    let data = rows(|_, value| format!("{value},{value},{value}"));
    let text = format!("Unit: m/s2\nPoint_F,Point_G,Z (g)\n{data}");
    let units = ["2", "3"].map(|channel| read(&text, channel).unwrap().unit);
    assert_eq!(units, ["m/s2", "g"].map(parse_unit));
}

#[test]
fn wav_samples_that_do_not_fill_their_bytes_are_refused() {
    let mut file = wav(1, 32, false, None, &[1; 16]);
    let bits = file.len() - 16 - 8 - 2;
    file[bits] = 24;
    assert_refused(read(file, "1"), &["24-bit samples in 4 bytes"]);
    assert_refused(
        read(wav(1, 40, false, None, &[1; 20]), "1"),
        &["not supported"],
    );
}

#[test]
fn data_beyond_the_stated_length_draws_a_warning() {
    let stale = [wav(1, 16, false, None, &[1; 16]), vec![2; 40]].concat();
    assert_warned(stale, "40 bytes follow");
    assert_warned(rpc3(&[], &shorts(&[1; 24])), "room for 12 samples");
    let uff = Uff {
        count: Some(10),
        ..Uff::default()
    };
    assert_warned(uff.binary(&[1.0; 50]), "has 50 values");
}

#[test]
fn rpc3_names_what_it_does_not_act_on() {
    for (key, value) in [
        ("HALF_FRAMES", "1"),
        ("PARTITIONS", "2"),
        ("TIME_TYPE", "PEAK_PICK"),
    ] {
        assert_warned(rpc3(&[(key, value)], &shorts(&[1; 16])), key);
    }
    assert_warned(
        rpc3(&[("DATA_TYPE", "FLOATING_POINT")], &[0; 64]),
        "SCALE.CHAN_1",
    );
    let padded = |start: [i16; 4]| {
        let data = [start, start, [0; 4], [0; 4]].concat();
        rpc3(&[("PTS_PER_FRAME", "8"), ("FRAMES", "1")], &shorts(&data))
    };
    assert_eq!(
        assert_warned(padded([9, 11, 8, 12]), "last 4 samples")
            .samples
            .len(),
        8
    );
    assert_eq!(read(padded([9, -11, -8, 12]), "1").unwrap().warnings, "");
}

#[test]
fn a_variable_for_one_array_outranks_that_for_all() {
    let text = |name: &str, rows: u32, text: &str| {
        let shape = [rows, text.len() as u32 / rows];
        mat_array(name, 4, shape, &mat_element(16, text.as_bytes()))
    };
    let mut variables =
        Vec::from(["acc", "gps", "force"].map(|name| mat_doubles(name, 1, &VALUES)));
    let rates = [
        ("fs", 1000.0),
        ("fs_gps", 10.0),
        ("force_sample_rate", 500.0),
    ];
    variables.extend(rates.map(|(name, rate)| mat_doubles(name, 1, &[rate])));
    variables.extend([text("unit", 1, "g"), text("force_unit", 1, "N")]);
    let file = mat(&variables, false);
    for (name, rate, unit) in [
        ("acc", 1000.0, "g"),
        ("gps", 10.0, "g"),
        ("force", 500.0, "N"),
    ] {
        assert_eq!(
            assert_read(&file, name, &VALUES, Some(rate)).unit,
            parse_unit(unit)
        );
    }
    let stacked = mat(
        &[mat_doubles("a", 1, &VALUES), text("units", 2, "mg")],
        false,
    );
    assert_eq!(read(stacked, "a").unwrap().unit, FileUnit::Unstated);
}

#[test]
fn uff_rotations_and_orders_are_not_taken_for_accelerations_in_time() {
    let units = "    -1\n   164\n  1 SI\n  1.0D+00  1.0D+00  1.0D+00\n  2.7315D+02\n    -1\n";
    let along = Uff {
        unit: "NONE",
        ..Uff::default()
    }
    .text(&VALUES);
    let around = along.replace("   3 NONE", "   6 NONE");
    let unit = |function: &str| read(format!("{units}{function}"), "").unwrap().unit;
    assert_eq!(
        [unit(&along), unit(&around)],
        [parse_unit("m/s^2"), FileUnit::Unstated]
    );
    let axis = |kind: u32, unit: &str| format!("{kind}    0    0    0 {:20} {unit:4}", "NONE");
    for other in [axis(20, "NONE"), axis(17, "deg")] {
        assert_refused(
            read(along.replace(&axis(17, "NONE"), &other), ""),
            &["neither"],
        );
    }
}
