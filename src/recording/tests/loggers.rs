//! The files of enDAQ and imc loggers, HDF5, and a controller's profile.

use super::build::{doubles, shorts, zipped};
use super::*;
use crate::model::PsdOptions;

pub const PLAIN_HDF5: &[u8] = include_bytes!("../../../tests/fixtures/hdf5/plain.h5");
pub const RECORDS_HDF5: &[u8] = include_bytes!("../../../tests/fixtures/hdf5/records.h5");
pub const MATLAB_73: &[u8] = include_bytes!("../../../tests/fixtures/hdf5/v73.mat");
const ATTRIBUTES_HDF5: &[u8] = include_bytes!("../../../tests/fixtures/hdf5/attributes.h5");
const LEFT_OUT_HDF5: &[u8] = include_bytes!("../../../tests/fixtures/hdf5/left_out.h5");

#[track_caller]
fn assert_close(found: &[f64], expected: impl IntoIterator<Item = f64>) {
    let expected = Vec::from_iter(expected);
    let is_close = found
        .iter()
        .zip(&expected)
        .all(|(a, b)| (a - b).abs() < 1e-9);
    assert!(
        found.len() == expected.len() && is_close,
        "{found:?} is not {expected:?}"
    );
}

fn element(id: u32, body: impl AsRef<[u8]>) -> Vec<u8> {
    let (body, zeros) = (body.as_ref(), id.leading_zeros() as usize / 8);
    let size = (body.len() as u32 | 1 << 28).to_be_bytes();
    [&id.to_be_bytes()[zeros..], &size, body].concat()
}

fn whole(id: u32, number: u32) -> Vec<u8> {
    element(id, number.to_be_bytes())
}

fn polynomial(kind: u32, id: u32, coefficients: &[f64], more: &[Vec<u8>]) -> Vec<u8> {
    let coefficients = coefficients
        .iter()
        .flat_map(|c| element(0x4B08, c.to_be_bytes()));
    element(
        kind,
        [whole(0x4B03, id), coefficients.collect(), more.concat()].concat(),
    )
}

/// A sensor of one subchannel. Its calibrations are those numbered `id` and `id + 1`.
fn sensor(id: u32, format: &str, name: &str, unit: &str) -> Vec<u8> {
    let subchannel = [
        whole(0x52A1, 0),
        element(0x52A2, name),
        element(0x52A6, unit),
        whole(0x52A3, id + 1),
    ];
    let parts = [
        whole(0x5272, id),
        whole(0x5274, id),
        element(0x5275, format),
        element(0x5277, "1.0/32768"),
        whole(0x5278, 1 << 24),
        element(0x52A0, subchannel.concat()),
    ];
    element(0x5271, parts.concat())
}

fn block(sensor: u32, start: f64, end: f64, payload: &[u8]) -> Vec<u8> {
    let stamp = |id, seconds: f64| whole(id, (seconds * 32768.0) as u32 % (1 << 24));
    let parts = [
        whole(0xB0, sensor),
        stamp(0xBA, start),
        stamp(0xBB, end),
        element(0xB2, payload),
    ];
    element(0xA1, parts.concat())
}

/// Blocks of 20 counts, but for the `lost` one. The clock starts again within the first blocks.
pub fn ide(counts: &[i16], rate: f64, lost: Option<usize>) -> Vec<u8> {
    let bivariate = [
        element(0x4B04, 1f64.to_be_bytes()),
        element(0x4B05, 20f32.to_be_bytes()),
        whole(0x4B06, 36),
        whole(0x4B07, 0),
    ];
    let calibrations = [
        polynomial(0x4B01, 8, &[0.5, -3.0], &[]),
        polynomial(0x4B02, 9, &[0.01, 2.0, 0.1, 0.25], &bivariate),
        polynomial(
            0x4B01,
            36,
            &[1.0, 0.0, 5.0],
            &[element(0x4B04, 2f64.to_be_bytes())],
        ),
    ];
    let sensors = [
        sensor(8, "<h", "Z (100g)", "g"),
        sensor(36, ">xl", "Temperature", "°C"),
    ];
    let mut parts = vec![
        element(0x1A45_DFA3, element(0x4282, "mide")),
        element(0x4B00, calibrations.concat()),
        element(0x1852_6570, element(0x5270, sensors.concat())),
        block(36, 1.0, 1.0, &[9, 0, 0, 0, 6]),
        block(36, 2.0, 2.0, &[9, 0, 0, 0, 8]),
    ];
    for (index, counts) in counts.chunks(20).enumerate() {
        let start = 512.0 + (20.0 * index as f64 - 30.0) / rate;
        let end = start + (counts.len() - 1) as f64 / rate;
        parts.extend((lost != Some(index)).then(|| block(8, start, end, &shorts(counts))));
    }
    parts.concat()
}

fn counts(count: i16) -> Vec<i16> {
    (0..count).map(|i| i % 23 * 7 % 23).collect()
}

#[test]
fn ide_applies_both_calibrations_at_the_mean_temperature() {
    let bytes = ide(&counts(2000), 20_000.0, None);
    let temperature = read(&bytes, "Temperature").unwrap();
    assert_close(&temperature.samples, [21.0, 41.0]);
    assert_eq!(temperature.rate(), Some(1.0));
    let z = read(&bytes, "z").unwrap();
    let calibrated = |count: i16| {
        let (x, y) = (0.5 * f64::from(count) - 3.0 - 1.0, 31.0 - 20.0);
        0.01 * x * y + 2.0 * x + 0.1 * y + 0.25
    };
    assert_close(&z.samples, counts(2000).into_iter().map(calibrated));
    // The clock is coarser than the sampling, which is no unevenness.
    assert!((z.rate().unwrap() / 20_000.0 - 1.0).abs() < 4e-4);
    assert_eq!((z.unit.text(), z.warnings.as_str()), (Some("g"), ""));
}

#[test]
fn a_lost_ide_block_is_a_gap() {
    let bytes = ide(&counts(400), 512.0, Some(7));
    assert_refused(read(&bytes, "z"), &["sample 141", "gap"]);
    let bridged = read_with(&bytes, "z", &options(|o| o.gaps = Gaps::Interpolate)).unwrap();
    assert_eq!((bridged.samples.len(), bridged.rate()), (400, Some(512.0)));
}

#[test]
fn a_last_reading_ahead_of_its_turn_leaves_the_rate_alone() {
    let bytes = [ide(&counts(40), 512.0, None), block(36, 2.1, 2.1, &[0; 5])].concat();
    let found = read(bytes, "Temperature").unwrap();
    assert_eq!((found.samples.len(), found.rate()), (3, Some(1.0)));
}

#[test]
fn a_late_stamp_after_a_pause_is_no_change_of_rate() {
    let mut bytes = ide(&counts(400), 512.0, None);
    for (start, end) in [(100.0, 199.0), (200.0, 399.0), (400.0, 599.0)] {
        let [start, end] = [start, end].map(|sample| 514.0 + sample / 512.0);
        bytes.extend(block(8, start, end, &shorts(&counts(200))));
    }
    let found = read_with(bytes, "z", &options(|o| o.gaps = Gaps::Split)).unwrap();
    assert_eq!((found.samples.len(), found.rate()), (1000, Some(512.0)));
}

#[test]
fn a_cut_ide_file_gives_its_whole_blocks() {
    let bytes = ide(&counts(100), 512.0, None);
    let z = read(&bytes[..bytes.len() - 5], "z").unwrap();
    assert_eq!(z.samples.len(), 80);
    assert!(z.warnings.contains("cut short"), "{}", z.warnings);
}

#[test]
fn counts_without_their_calibration_do_not_pass_as_g() {
    let mut bytes = ide(&counts(100), 512.0, None);
    let id = whole(0x4B03, 8);
    let at = bytes.windows(id.len()).position(|own| own == id).unwrap();
    bytes[at + id.len() - 1] = 7;
    assert_refused(read(&bytes, ""), &["\"Z (100g)\" cannot be read"]);
}

fn key(name: &str, values: impl AsRef<[u8]>) -> Vec<u8> {
    let values = values.as_ref();
    [
        format!("|{name},1,{},", values.len()).as_bytes(),
        values,
        b";\r\n",
    ]
    .concat()
}

/// `keys` has one on each line, as `CG 1,1,1`.
fn famos(keys: &str, samples: &[u8]) -> Vec<u8> {
    let keys = keys.lines().filter_map(|line| line.trim().split_once(' '));
    let keys = Vec::from_iter(keys.flat_map(|(name, values)| key(name, values)));
    [
        b"|CF,2,1,1;|CK,1,3,1,1;".to_vec(),
        keys,
        key("CS", [b"1,", samples].concat()),
    ]
    .concat()
}

/// A channel at 500 Hz. `packing` is that of `CP` from its width on.
fn even_channel(name: &str, buffer: u32, packing: &str, bytes: usize) -> String {
    format!(
        "CG 1,1,1\nCD 2,1,2,ms,0,0,0\nCC 1,1\nCP {buffer},{packing}\nCR 1,0.5,-1,1,1,\"G\"
        CN 0,0,0,{},{name},0,\nCb 1,0,{buffer},1,0,{bytes},0,{bytes},1,0,0,\n",
        name.len()
    )
}

pub fn imc(values: &[f64]) -> Vec<u8> {
    famos(
        &even_channel("z", 1, "8,8,64,0,0,1,0", 8 * values.len()),
        &doubles(values),
    )
}

pub fn imc_xy() -> Vec<u8> {
    let stamps =
        Vec::from_iter((0..8u64).flat_map(|i| (2500 * i).to_le_bytes().into_iter().take(6)));
    let keys = "CG 2,2,2\nCD 1,1,0,,0,0,0\nCC 1,1\nCP 1,2,4,16,0,0,1,0\nCN 0,0,0,1,z,0,
        Cb 1,0,1,1,0,16,0,16,1,0,0,\nCC 2,1\nCP 2,6,13,48,0,0,1,0
        Cb 1,0,2,1,16,48,0,48,1,0,0,\nCR 1,1E-06,0,1,1,s";
    famos(keys, &[shorts(&counts(8)), stamps].concat())
}

#[test]
fn imc_reads_every_number_format_with_its_scale() {
    let signed = |width: usize| {
        [-2i64, 5]
            .map(|x| x.to_le_bytes()[..width].to_vec())
            .concat()
    };
    let cases = [
        (1, signed(1), 254.0),
        (2, signed(1), -2.0),
        (3, signed(2), 65_534.0),
        (4, signed(2), -2.0),
        (5, signed(4), 2f64.powi(32) - 2.0),
        (6, signed(4), -2.0),
        (7, [-2f32, 5.0].map(f32::to_le_bytes).concat(), -2.0),
        (8, doubles(&[-2.0, 5.0]), -2.0),
        (12, signed(8), 2f64.powi(64)),
        (13, signed(6), 2f64.powi(48) - 2.0),
        (14, signed(8), -2.0),
    ];
    for (format, bytes, first) in cases {
        let packing = format!("{},{format},0,0,0,1,0", bytes.len() / 2);
        let keys = even_channel("a,b;|", 1, &packing, bytes.len());
        let found = read(famos(&keys, &bytes), "a,b;|").unwrap();
        assert_eq!(found.samples, [0.5 * first - 1.0, 1.5], "{format}");
        assert_eq!((found.rate(), found.unit.text()), (Some(500.0), Some("G")));
    }
}

#[test]
fn imc_channels_may_be_interleaved_or_lie_in_a_ring() {
    let samples = shorts(&[2, 4, 20, 6, 8, 40]);
    let keys =
        even_channel("a", 1, "2,4,16,0,0,2,2", 12) + &even_channel("b", 2, "2,4,16,0,4,1,4", 12);
    assert_eq!(
        read(famos(&keys, &samples), "a").unwrap().samples,
        [0.0, 1.0, 2.0, 3.0]
    );
    assert_eq!(
        read(famos(&keys, &samples), "b").unwrap().samples,
        [9.0, 19.0]
    );
    let ring = even_channel("a", 1, "2,4,16,0,0,1,0", 12).replace("12,0,12", "12,8,8");
    assert_eq!(
        read(famos(&ring, &samples), "").unwrap().samples,
        [3.0, 19.0, 0.0, 1.0]
    );
}

#[test]
fn imc_xy_data_takes_its_time_from_the_second_component() {
    let found = read(imc_xy(), "").unwrap();
    assert_close(&found.samples, counts(8).into_iter().map(f64::from));
    assert_close(&[found.rate().unwrap()], [400.0]);
}

#[test]
fn a_cut_imc_file_gives_its_whole_samples() {
    let bytes = imc(&[2.0, 4.0, 6.0, 8.0]);
    let found = read(&bytes[..bytes.len() - 6], "").unwrap();
    assert_eq!(found.samples, [0.0, 1.0, 2.0]);
    assert!(found.warnings.contains("3 of the 4"), "{}", found.warnings);
    let shrunk = [&bytes[..bytes.len() - 6], b";\n"].concat();
    assert_refused(read(shrunk, ""), &["damaged", "\"CS\""]);
}

#[test]
fn an_imc_channel_that_is_left_out_leaves_no_default() {
    let [x, z] =
        [("x", 1), ("z", 2)].map(|(name, buffer)| even_channel(name, buffer, "2,4,16,0,0,1,0", 8));
    for (odd, reason) in [
        (z.replace(",ms,", ",mm,"), "neither time nor frequency"),
        (z.replace("ms,0,", "ms,1,"), "thinned out"),
        (z.clone() + "Cv 1,0,1,0,2,0,0", "events"),
    ] {
        let bytes = famos(&(x.clone() + &odd), &shorts(&counts(4)));
        assert_refused(read(&bytes, ""), &["\"z\" cannot be read"]);
        assert!(
            read(&bytes, "x").unwrap().warnings.contains(reason),
            "{reason}"
        );
    }
}

/// The samples of the fixtures.
fn pattern(count: i16, channel: u8) -> Vec<f64> {
    let offset = 100.0 * f64::from(channel);
    counts(count)
        .into_iter()
        .map(|x| f64::from(x) + offset)
        .collect()
}

#[test]
fn hdf5_arrays_take_the_nearest_rate_and_unit() {
    let cases = [
        (PLAIN_HDF5, "whole", 0, 500.0, None),
        (PLAIN_HDF5, "run/tall[2]", 1, 2000.0, Some("m/s^2")),
        (PLAIN_HDF5, "/run/tall[3]", 2, 2000.0, Some("m/s^2")),
        (PLAIN_HDF5, "run.wide[3]", 2, 2000.0, Some("m/s^2")),
        (PLAIN_HDF5, "own", 0, 1280.0, Some("g")),
        (RECORDS_HDF5, "tone.y", 0, 100_000.0, None),
        (RECORDS_HDF5, "written", 0, 2000.0, None),
        (RECORDS_HDF5, "z", 0, 250.0, Some("g")),
        (RECORDS_HDF5, "log.xyz[2]", 1, 250.0, Some("g")),
        (MATLAB_73, "run.acc[2]", 1, 2048.0, Some("m/s²")),
        (MATLAB_73, "acc[3]", 2, 2048.0, Some("m/s²")),
    ];
    for (bytes, name, channel, rate, unit) in cases {
        let found = read(bytes, name).unwrap();
        assert_eq!(found.samples, pattern(40, channel), "{name}");
        assert_eq!(
            (found.rate(), found.unit.text()),
            (Some(rate), unit),
            "{name}"
        );
    }
    let warnings = read(RECORDS_HDF5, "written").unwrap().warnings;
    assert!(
        warnings.contains("\"gain\", which is not applied"),
        "{warnings}"
    );
    let packed = read(PLAIN_HDF5, "packed").unwrap();
    assert_close(
        &packed.samples,
        pattern(40, 0).iter().map(|x| 0.5 * x - 1.0),
    );
}

#[test]
fn matlab_73_has_the_channels_of_the_earlier_versions() {
    assert_eq!(read(MATLAB_73, "few[2]").unwrap().samples, pattern(20, 1));
    assert_eq!(read(MATLAB_73, "cells{1}").unwrap().samples, pattern(40, 0));
    assert_refused(read(MATLAB_73, ""), &["7 channels"]);
}

#[test]
fn what_was_never_written_to_hdf5_is_not_read_as_zeros() {
    let found = read(PLAIN_HDF5, "unfinished").unwrap();
    assert_eq!(found.samples, pattern(32, 0));
    assert!(
        found.warnings.contains("32 of the 40"),
        "{}",
        found.warnings
    );
    assert_refused(read(LEFT_OUT_HDF5, ""), &["\"az\" cannot be read"]);
}

pub fn hdf5(values: &[f64], shape: &[u64]) -> Vec<u8> {
    let mut builder = hdf5_pure::FileBuilder::new();
    builder
        .create_dataset("z")
        .with_f64_data(values)
        .with_shape(shape);
    builder.finish().unwrap()
}

#[test]
fn long_hdf5_arrays_are_read_in_pieces_either_way_round() {
    let values = noise(1, 140_000);
    let wide = read(hdf5(&values, &[2, 70_000]), "z[2]").unwrap();
    assert!(wide.samples == values[70_000..]);
    let tall = read(hdf5(&values, &[70_000, 2]), "z[2]").unwrap();
    assert!(tall.samples.iter().eq(values[1..].iter().step_by(2)));
}

pub const PROFILE: &str = r#"{"Writer": "VibrationVIEW-2025", "TestType": "Random",
  "TestDefinition": {"Schedule": [{"Modifier": {"Value": 100, "Unit": "%"}}],
    "Table": {"FrequencyUnit": "Hz", "AmplitudeUnit": "G\u00b2/Hz", "Breakpoints": [
      {"Frequency": 10, "Amplitude": 0.01}, {"Frequency": 40, "Amplitude": 0.16}]}}}"#;

fn profile(text: &str) -> Result<Loaded<crate::model::Psd>, Finding> {
    let stated = PsdOptions {
        unit: None,
        interpolation: None,
    };
    read_psd(
        &on_disk(file(text).path()),
        &ChannelChoice::Only,
        &ReadOptions::default(),
        stated,
    )
}

#[test]
fn a_random_profile_is_a_table_of_breakpoints_in_its_own_unit() {
    // The integral of 1e-4 f² from 10 Hz to 40 Hz.
    let in_g = profile(PROFILE).unwrap();
    assert_close(&[in_g.value.table.moment(0.0)], [2.1 * 9.80665f64.powi(2)]);
    assert_eq!(in_g.warnings, []);
    let in_si = profile(&PROFILE.replace("G\\", "(m/s²)\\")).unwrap();
    assert_close(&[in_si.value.table.moment(0.0)], [2.1]);
    let halved = profile(&PROFILE.replace("100", "50")).unwrap();
    assert!(halved.warnings[0].message.contains("another level"));
    assert_refused(
        profile(&PROFILE.replace("Random", "Sine")),
        &["\"Sine\"", "only \"Random\""],
    );
    let sloped = PROFILE.replace("\"Amplitude\": 0.16", "\"Slope\": 6");
    assert_refused(profile(&sloped), &["breakpoint 2"]);
}

#[test]
fn other_loggers_files_are_named_with_their_export() {
    let dxz = zipped(&[("SETUP".to_owned(), b"<xml/>".to_vec())]);
    let cases: [(&[u8], [&str; 2]); 5] = [
        (b"MULTI_STREAM_FILE_VER0200", ["Dewesoft", "export"]),
        (&dxz, ["Dewesoft", "export"]),
        (b"ULog\x01\x12\x35\x01", ["PX4", "ulog2csv"]),
        (b"\xA3\x95\x80\x80\x59FMT", ["ArduPilot", "mavlogdump"]),
        (b"#ROSBAG V2.0\n", ["ROS bag", "rostopic"]),
    ];
    for (bytes, words) in cases {
        assert_refused(read(bytes, ""), &words);
    }
}

#[test]
fn hdf5_titles_are_followed_and_no_factor_or_array_is_dropped_unsaid() {
    let found = read(ATTRIBUTES_HDF5, "z").unwrap();
    assert_eq!(
        (found.samples, found.unit.text()),
        (pattern(40, 0), Some("g"))
    );
    for said in [
        "\"listed\" has the attribute",
        "\"group\" has the attribute",
        "\"cube\"",
    ] {
        assert!(found.warnings.contains(said), "{said}: {}", found.warnings);
    }
    assert_refused(read(ATTRIBUTES_HDF5, "holed"), &["sample 3"]);
}
