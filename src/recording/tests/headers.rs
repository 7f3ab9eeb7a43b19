//! Headers as real loggers, oscilloscopes and controllers write them.

use super::*;
use crate::model::{DensityUnit, PsdOptions, STANDARD_GRAVITY as G};

const ROWS: usize = 100;

fn z() -> Vec<f64> {
    let rounded = |z: &f64| (z * 1e4).round() / 1e4;
    noise(3, ROWS).iter().map(rounded).collect()
}

/// Rows from each sample's number and its value.
fn rows(row: impl Fn(usize, f64) -> String) -> String {
    let lines = z().into_iter().enumerate();
    lines.map(|(i, z)| row(i, z) + "\n").collect()
}

/// Rows of a time at 500 Hz, a constant and the signal.
fn timed(separator: &str) -> String {
    rows(|i, z| format!("{:.3},1.5,{z}", i as f64 / 500.0)).replace(',', separator)
}

fn channel_names(text: &str) -> Vec<String> {
    let file = file(text);
    let recording = Recording::open(&on_disk(file.path()), &ReadOptions::default()).unwrap();
    Vec::from_iter(recording.channels().iter().map(|own| own.name.clone()))
}

/// The signal must come whole, at 500 Hz and without a warning.
#[track_caller]
fn assert_read(text: &str, channel: &str, unit: Option<&str>) {
    let found = read(text, channel).unwrap();
    assert_eq!((&found.warnings[..], found.unit.text()), ("", unit));
    assert_eq!(found.samples, z());
    assert!((found.rate().unwrap() - 500.0).abs() < 1e-6, "{found:?}");
}

#[test]
fn a_remark_gives_no_names() {
    let remarks = [
        "# Accelerometer Data File",
        "# Accuracy: very high",
        "# sensor speed: FASTEST",
        "Recorded with phone",
    ];
    for separator in [" ", ","] {
        for remark in remarks {
            let text = format!("{remark}\n{}", timed(separator));
            assert_eq!(channel_names(&text), ["column 2", "column 3"], "{remark}");
        }
    }
}

#[test]
fn names_are_found_above_other_comments() {
    let remarks = "# phone lay flat\n# units set to: m/sec^2\n# range 16\n";
    let text = format!("# t X Z\n{remarks}{}", timed(" "));
    assert_read(&text, "Z", Some("m/sec^2"));
    let text = format!("s1,front,rear\n{remarks}{}", timed(","));
    assert_read(&text, "rear", Some("m/sec^2"));
    let text = format!("# clock front rear\n{}", timed(" "));
    assert_read(&text, "rear", None);
}

#[test]
fn names_are_found_after_a_label_and_within_quotes() {
    let data = rows(|i, z| format!("{},1.5,{z}", 2000 * i));
    for header in [
        "# Data format: \"%int(ChipTimeUS),%float(X),%float(Z)\"",
        r##""# Data format: ""%int(ChipTimeUS)",%float(X),"%float(Z)""""##,
        "# Columns: ChipTimeUS, X, Z",
        "\"# ChipTimeUS,X,Z\"",
        ";SampleRate, 500,Hz\n;Headers, time,X,Z",
    ] {
        let text = format!("{header}\n{data}");
        assert_eq!(channel_names(&text), ["X", "Z"], "{header}");
        assert_read(&text, "Z", None);
    }
}

#[test]
fn time_steps_are_summed() {
    for (title, step) in [
        ("time_from_previous_sample(ms)", "2"),
        ("dt", "0.002"),
        ("deltaTimeUs", "2000"),
    ] {
        let data = rows(|i, z| format!("{z} {}", if i == 0 { "917" } else { step }));
        let text = format!("# Z {title}\n{data}");
        assert_read(&text, "", None);
        let named = options(|o| o.time_column = Some(TimeColumn::Number(2)));
        assert_eq!(read_with(&text, "", &named).unwrap().rate(), Some(500.0));
    }
    let with_gap = rows(|i, z| format!("{z},{}", if i == 50 { 80 } else { 2 }));
    assert_refused(read(format!("Z,dt (ms)\n{with_gap}"), ""), &["line 52"]);
}

#[test]
fn what_only_sounds_like_time_steps_is_not_summed() {
    let text = format!("Delta time (s),X,Z\n{}", timed(","));
    assert_read(&text, "Z", None);
    let text = format!("Time (s),dt (ms),Z\n{}", timed(","));
    assert_read(&text, "Z", None);
    let text = format!("dT,Z\n{}", rows(|_, z| format!("0.002,{z}")));
    assert_eq!(read(text, "Z").unwrap().rate(), None);
}

#[test]
fn a_list_of_events_is_not_the_data() {
    let events = String::from_iter((1..9).map(|n| format!("{n}\tstarted\t{n}.5\n")));
    for time in ["Time", "t"] {
        let text = format!(
            "Sample rate: 500\nEvents\nType\tEvent\tTime\n{events}\nData1\n{time}\tAI 1\tAI 2\ns\tg\tg\n{}",
            timed("\t")
        );
        assert_read(&text, "AI 2", Some("g"));
    }
}

#[test]
fn a_first_run_with_a_dead_channel_is_no_list_of_events() {
    let header = "Time (s),X,Z\n";
    let text = format!("{header}-0.004,OVL,7\n-0.002,OVL,8\n{header}{}", timed(","));
    assert_eq!(read(text, "Z").unwrap().samples[..2], [7.0, 8.0]);
}

#[test]
fn a_header_beside_the_data_is_read_and_is_no_channel() {
    let side = [
        "Record Length,100,Points",
        "Sample Interval,2.0e-03,s",
        ",,",
        "Source,CH1,",
        "Vertical Units,V,",
    ];
    let trace = |i: usize, z: f64| {
        let time = i as f64 / 500.0 - 0.1;
        format!("{},{time:.4},{z},", side.get(i).unwrap_or(&",,"))
    };
    assert_read(&rows(trace), "", Some("V"));
    assert_read(&format!("Drop 3\n{}", rows(trace)), "", Some("V"));
    let two = rows(|i, z| trace(i, 0.5) + &trace(i, z));
    assert_eq!(channel_names(&two), ["column 5", "column 10"]);
    assert_read(&two, "2", Some("V"));
}

#[test]
fn an_increment_beside_the_titles_gives_the_rate() {
    let counted = rows(|i, z| format!("{i},{z},"));
    let text = format!("X,CH1,Start,Increment,\nSequence,Volt,-1e-01,2e-03\n{counted}");
    assert_eq!(channel_names(&text), ["CH1"]);
    assert_read(&text, "CH1", Some("Volt"));
    let plain = rows(|_, z| format!("1.5,{z},"));
    let text = format!("CH1,CH2,Start,Increment,\nVolt,Volt,-1e-01,2e-03\n{plain}");
    assert_read(&text, "CH2", Some("Volt"));
    let text = format!("CH1,CH2,t0 =-1e-01, tInc = 2e-03,\n{plain}");
    assert_read(&text, "CH2", None);
}

#[test]
fn vertical_units_are_those_of_the_signals() {
    for (units, unit) in [("V,mV", "mV"), ("CH1:V,CH2:V", "V")] {
        let header = format!("Vertical Units,{units}\nHorizontal Units,S,S\nTIME,CH1,CH2\n");
        assert_read(&(header + &timed(",")), "CH2", Some(unit));
    }
}

#[test]
fn titles_and_units_are_found_above_many_settings() {
    let settings = String::from_iter((0..25).map(|n| format!("No filter\tGain {n}\tSlot {n}\n")));
    let header = "CHANNELS: 3\nTime  1 - default sample rate\tForce\tSeat\ns\tkN\tg\n".to_owned();
    assert_read(&(header + &settings + &timed("\t")), "Seat", Some("g"));
}

#[test]
fn an_update_rate_counts_where_no_sample_rate_is_stated() {
    let data = rows(|i, z| format!("{}\t{z}", 400 + i));
    for rates in [
        "// Update Rate: 500.0Hz",
        "// Update Rate: 10 Hz\n// Sample rate: 500 Hz",
    ] {
        let text = format!("{rates}\nPacketCounter\tAcc_Z\n{data}");
        assert_read(&text, "Acc_Z", None);
    }
}

#[test]
fn numbered_sensors_that_take_turns_draw_a_warning() {
    let data = rows(|i, z| format!("{},{},{z}", 2000 * i, i % 2));
    let found = read(format!("TimeUS,I,AccZ\n{data}"), "AccZ").unwrap();
    assert!(found.warnings.contains("take turns"), "{found:?}");
}

#[test]
fn a_flight_log_is_named_with_the_way_to_export_it() {
    let log = "FMT, 128, 89, FMT, BBnNZ, Type\nIMU, 1000, 0.1\nIMU, 2000, 0.2\n";
    assert_refused(read(log, "1"), &["ArduPilot", "mavlogdump"]);
}

#[test]
fn the_clocks_of_known_loggers_need_no_unit() {
    let stamped = |step: usize| rows(|i, z| format!("{},7,{z}", 5000 + step * i));
    for titles in [
        "timestamp,accelerometer_timestamp_relative,Z",
        "time,loopIteration,Z",
    ] {
        assert_read(&format!("{titles}\n{}", stamped(2000)), "Z", None);
    }
    for step in [20, 2000] {
        let header = "// Update Rate: 500Hz\nSampleTimeFine,X,Z\n";
        assert_read(&(header.to_owned() + &stamped(step)), "Z", None);
    }
}

#[test]
fn settings_above_and_below_the_data_are_no_rows() {
    let starts = ["T0 =05.11.2026 12:13:58"; 3].join("\t");
    let text = format!("Time\tX\tZ\n{starts}\n{}TagScales:\t0\t0\n", timed("\t"));
    assert_read(&text, "Z", None);
}

#[test]
fn a_column_of_bracketed_numbers_does_not_make_another_the_default() {
    let data = rows(|i, z| format!("{},(0.5),{z}", 2 * i));
    let text = format!("Time (ms),Z,X\n{data}");
    assert_refused(read(&text, ""), &["\"Z\" cannot be read"]);
    assert!(read(&text, "X").unwrap().warnings.contains("(0.5)"));
}

/// The variance in g², and the warnings.
fn variance(text: &str, channel: &str) -> Result<(f64, Vec<Finding>), Finding> {
    let stated = PsdOptions {
        unit: Some(DensityUnit::Power(G * G)),
        interpolation: None,
    };
    let (file, options) = (file(text), ReadOptions::default());
    let loaded = read_psd(&on_disk(file.path()), &choice(channel), &options, stated)?;
    let variance = loaded.value.table.moment(0.0) / (G * G);
    Ok(((variance * 100.0).round() / 100.0, loaded.warnings))
}

#[test]
fn a_controllers_limits_are_never_taken_silently() {
    let table = |titles: &str| format!("Frequency (Hz),{titles}\n10,4,2,1\n110,4,2,1\n");
    let demand = table("HighAbort,Tol+,Demand");
    assert_eq!(variance(&demand, ""), Ok((100.0, vec![])));
    assert_eq!(variance(&demand, "Tol+"), Ok((200.0, vec![])));
    let (_, warnings) = variance(&demand, "1").unwrap();
    assert!(warnings[0].message.contains("limit"));
    let fault = variance(&table("Abort+,Control,Demand"), "").unwrap_err();
    let hint = "set `channel` to one of \"Control\", \"Demand\"";
    assert_eq!(fault.hint.as_deref(), Some(hint));
}

#[test]
fn the_numbers_of_lines_are_frequencies_only_where_no_others_are() {
    let numbered = rows(|i, _| format!("{}\t{}\t0.5", i + 1, 4 * i));
    let text = format!("X-Axis unit:\tHz\nSignal:\tSeat\n{numbered}");
    assert_eq!(variance(&text, ""), Ok((198.0, vec![])));
    let bare = rows(|i, _| format!("{i}\t0.5"));
    assert_eq!(variance(&bare, ""), Ok((49.5, vec![])));
}

#[test]
fn a_column_of_nan_makes_no_other_the_default() {
    let rows = (0..300).map(|row| format!("{},{},nan\n", f64::from(row) / 100.0, row % 7));
    let text = format!("time (s),ax (g),az (g)\n{}", String::from_iter(rows));
    assert_refused(read(&text, ""), &["az (g)", "cannot be read"]);
    assert!(read(&text, "ax").unwrap().warnings.contains("only NaN"));
}

#[test]
fn a_labview_header_from_a_spreadsheet_gives_its_last_row_as_names() {
    let rows = (0..300).map(|row| format!("{},{},{}\n", f64::from(row) / 500.0, row % 7, row % 5));
    let header = "X_Dimension,Time (s),Time (s)\nX0,0,0\n***End_of_Header***,,\nX_Value,top,base\n";
    let found = read(header.to_owned() + &String::from_iter(rows), "base").unwrap();
    assert!((found.rate().unwrap() - 500.0).abs() < 1e-6);
    assert_eq!(found.samples[..7], [0.0, 1.0, 2.0, 3.0, 4.0, 0.0, 1.0]);
}
