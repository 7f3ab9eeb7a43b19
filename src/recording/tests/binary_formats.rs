//! Each format but plain text: its layouts, its truncation, and headers that claim too much.

use super::build::*;
use super::tdms::Tdms;
use super::*;

pub const VALUES: [f64; 6] = [0.5, -0.25, -0.125, 0.75, -1.0, 0.375];
const HUGE: u64 = 1_000_000_000_000;

#[track_caller]
pub fn assert_read(
    bytes: impl AsRef<[u8]>,
    channel: &str,
    samples: &[f64],
    rate: Option<f64>,
) -> Read {
    let found = read(bytes, channel).unwrap();
    assert_eq!((&found.samples[..], found.rate()), (samples, rate));
    found
}

#[test]
fn wav_is_read_in_every_width() {
    let integers = |width: usize| -> Vec<u8> {
        let bytes =
            |value: &f64| ((value * 2f64.powi(63)) as i64).to_le_bytes()[8 - width..].to_vec();
        VALUES.iter().flat_map(bytes).collect()
    };
    let forms = [
        (1, 8, integers(1).iter().map(|byte| byte ^ 0x80).collect()),
        (1, 16, integers(2)),
        (1, 24, integers(3)),
        (1, 32, integers(4)),
        (1, 64, integers(8)),
        (
            3,
            32,
            VALUES
                .iter()
                .flat_map(|&value| (value as f32).to_le_bytes())
                .collect(),
        ),
        (3, 64, doubles(&VALUES)),
    ];
    for (tag, bits, data) in forms {
        for (is_extensible, long_size) in [
            (false, None),
            (true, None),
            (false, Some(data.len() as u64)),
        ] {
            let file = [
                wav(tag, bits, is_extensible, long_size, &data),
                b"LIST\x04\0\0\0INFO".to_vec(),
            ]
            .concat();
            let found = assert_read(file, "2", &[-0.25, 0.75, 0.375], Some(8000.0));
            assert_eq!(
                (found.unit == FileUnit::FullScale, &found.warnings[..]),
                (tag == 1, "")
            );
        }
    }
    assert_refused(read(wav(2, 4, false, None, &[0; 8]), "1"), &["compressed"]);
    assert_refused(
        read(
            wav(
                3,
                64,
                false,
                None,
                &doubles(&[1.0, 1.0, f64::NAN, 1.0, 1.0, 1.0]),
            ),
            "1",
        ),
        &["sample 2"],
    );
}

#[test]
fn rpc3_is_read_by_groups_without_its_padding() {
    let data = [1, 2, 3, 4, 40, 80, 120, 160, 5, 6, 0, 0, 200, -240, 0, 0];
    let right = [10.0, 20.0, 30.0, 40.0, 50.0, -60.0];
    assert_eq!(
        assert_read(rpc3(&[], &shorts(&data)), "right", &right, Some(256.0)).unit,
        parse_unit("g")
    );
    let swapped = shorts(&data.map(i16::swap_bytes));
    assert_read(
        rpc3(&[("FORMAT", "BINARY_IEEE_BIG_END")], &swapped),
        "2",
        &right,
        Some(256.0),
    );
    assert_read(
        rpc3(&[("SAMPLES", "5")], &shorts(&data)),
        "2",
        &right[..5],
        Some(256.0),
    );
    let floats: Vec<u8> = data
        .iter()
        .flat_map(|&value| (f32::from(value) / 4.0).to_le_bytes())
        .collect();
    assert_read(
        rpc3(&[("DATA_TYPE", "FLOATING_POINT")], &floats),
        "2",
        &right,
        Some(256.0),
    );
    let cut = assert_read(
        rpc3(&[], &shorts(&data[..13])),
        "2",
        &right[..5],
        Some(256.0),
    );
    assert!(cut.warnings.contains("5 of the 6"));
}

#[test]
fn uff_is_read_in_text_and_binary() {
    let stamped: Vec<f64> = (0..)
        .zip(VALUES)
        .flat_map(|(i, value)| [f64::from(i) / 256.0, value])
        .collect();
    for is_double in [false, true] {
        let even = Uff {
            is_double,
            ..Uff::default()
        };
        let uneven = Uff {
            is_double,
            step: None,
            ..Uff::default()
        };
        assert_eq!(
            assert_read(even.text(&VALUES), "", &VALUES, Some(5120.0)).unit,
            parse_unit("g")
        );
        assert_read(even.binary(&VALUES), "", &VALUES, Some(5120.0));
        assert_read(uneven.binary(&stamped), "", &VALUES, Some(256.0));
    }
    assert_read(
        Uff {
            step: None,
            ..Uff::default()
        }
        .text(&stamped),
        "",
        &VALUES,
        Some(256.0),
    );
    let padded = assert_read(
        Uff {
            count: Some(4),
            ..Uff::default()
        }
        .text(&VALUES),
        "",
        &VALUES[..4],
        Some(5120.0),
    );
    assert_eq!(padded.warnings, "");

    let units = "    -1\n   164\n  5 mm\n  1.00000000000000000D+03  1.0D+03  1.0D+00\n  2.7315D+02\n    -1\n";
    let second = Uff {
        node: 8,
        unit: "NONE",
        ..Uff::default()
    };
    let file = [
        units.into(),
        Uff::default().binary(&[1.0, 2.0]),
        second.text(&VALUES).into_bytes(),
    ]
    .concat();
    assert_eq!(
        assert_read(&file, "8+Z", &VALUES, Some(5120.0)).unit,
        parse_unit("mm/s^2")
    );
    assert_refused(read(&file, "seat"), &["more than one"]);
    assert_read("-1\n58\n3\n", "", &[-1.0, 58.0, 3.0], None);
}

pub fn mat_variables() -> Vec<Vec<u8>> {
    let run = |rate: f64, values: Vec<u8>| {
        [
            ("fs", mat_doubles("", 1, &[rate])),
            ("unit", mat_array("", 4, [1, 1], &mat_element(16, b"g"))),
            ("z", values),
        ]
    };
    vec![
        mat_struct("slow", &run(100.0, mat_doubles("", 1, &VALUES))),
        mat_struct(
            "fast",
            &run(
                800.0,
                mat_array("", 6, [1, 3], &mat_element(3, &shorts(&[5, -6, 7]))),
            ),
        ),
        mat_doubles("table", 2, &[0.0, 0.002, 0.004, 0.006, 4.0, -3.0, 2.0, 1.0]),
    ]
}

#[test]
fn mat_is_read_with_its_structs() {
    for is_compressed in [false, true] {
        let file = mat(&mat_variables(), is_compressed);
        assert_eq!(
            assert_read(&file, "slow.z", &VALUES, Some(100.0)).unit,
            parse_unit("g")
        );
        assert_read(&file, "fast.z", &[5.0, -6.0, 7.0], Some(800.0));
        assert_eq!(
            assert_read(&file, "table[2]", &[4.0, -3.0, 2.0, 1.0], Some(500.0)).unit,
            FileUnit::Unstated
        );
        assert_refused(read(&file, "z"), &["more than one"]);
        assert!(
            assert_read(&file[..file.len() - 9], "slow.z", &VALUES, Some(100.0))
                .warnings
                .contains("cut short")
        );
    }
    let nested = (0..40).fold(mat_doubles("", 1, &VALUES), |inner, _| {
        mat_struct("s", &[("s", inner)])
    });
    assert_refused(read(mat(&[nested], true), ""), &["levels"]);
}

#[test]
fn a_flipped_bit_in_compressed_samples_is_noticed() {
    let values = noise(7, 3000);
    let packed = [
        mat(&[mat_doubles("a", 1, &values)], true),
        zipped(&[(
            "a.npy".into(),
            npy("'<f8'", false, "3000,", &doubles(&values)),
        )]),
    ];
    for mut file in packed {
        assert_read(&file, "", &values, None);
        file[15_000] ^= 4;
        assert_refused(read(&file, ""), &[]);
    }
}

pub fn npz_members() -> Vec<(String, Vec<u8>)> {
    let members = [
        ("accel.npy", npy("'<f8'", false, "6,", &doubles(&VALUES))),
        ("sample_rate.npy", npy("'<i2'", false, "", &shorts(&[2048]))),
        ("unit.npy", npy("'<U2'", false, "", b"m\0\0\0g\0\0\0")),
    ];
    members
        .map(|(name, bytes)| (name.to_owned(), bytes))
        .to_vec()
}

#[test]
fn numpy_is_read_in_either_order_and_with_records() {
    let data = doubles(&VALUES);
    assert_read(
        npy("'<f8'", false, "3, 2", &data),
        "2",
        &[-0.25, 0.75, 0.375],
        None,
    );
    assert_read(npy("'<f8'", true, "3, 2", &data), "2", &VALUES[3..], None);
    assert_read(
        npy("'>i2'", false, "1, 2", &[1, 0, 255, 255]),
        "",
        &[256.0, -1.0],
        None,
    );
    let wide = noise(8, 40);
    assert_read(
        npy("'<f8'", false, "2, 20", &doubles(&wide)),
        "2",
        &wide[20..],
        None,
    );
    let records = npy(
        "[('t_ms', '<i2'), ('z', '<i2')]",
        false,
        "3,",
        &shorts(&[0, 7, 2, -8, 4, 9]),
    );
    assert_read(records, "z", &[7.0, -8.0, 9.0], Some(500.0));
    assert_eq!(
        assert_read(zipped(&npz_members()), "", &VALUES, Some(2048.0)).unit,
        parse_unit("mg")
    );
}

#[test]
fn lvm_segments_are_joined_if_they_agree() {
    let timed = lvm(
        "One",
        &[
            ("0,002", "0,000\t1\t0,5\tgo\n0,002\t1\t-1,5\n"),
            ("0,002", "0,004\t1\t2,5\n0,006\t1\t3,5\n"),
        ],
    );
    let found = assert_read(&timed, "a", &[0.5, -1.5, 2.5, 3.5], Some(500.0));
    assert_eq!((found.unit, &found.warnings[..]), (parse_unit("g"), ""));
    assert_refused(read(timed.replace("-1,5", "NaN"), "a"), &["line 17:"]);
    let rows = "\t1\t0.5\n\t1\t1.5\n";
    let rounded = read(lvm("No", &[("0.000195", rows)]).replace('\t', ","), "a").unwrap();
    assert!(
        rounded.samples == [0.5, 1.5] && rounded.warnings.contains("0.3 %"),
        "{rounded:?}"
    );
    assert_refused(
        read(lvm("No", &[("0.002", rows), ("0.001", rows)]), "a"),
        &["other channels, units or steps"],
    );
}

#[test]
fn a_workbook_is_read_like_text() {
    let table = "Run 7\ntime,z\nms,g\n0,1.234\n2,-2\n4,0.5\n6,7\n";
    let file = workbook(&[
        ("Notes", "Operator,A"),
        ("Left", table),
        ("Right", &table.replace("-2", "")),
    ]);
    let found = assert_read(&file, "z", &[1.234, -2.0, 0.5, 7.0], Some(500.0));
    assert!(found.unit == parse_unit("g") && found.warnings.contains("\"Right\""));
    let sheet = |name: &str| read_with(&file, "z", &options(|o| o.sheet = Some(name.to_owned())));
    assert_refused(sheet("right"), &["line 6:", "empty"]);
    assert_refused(sheet("Rigth"), &["did you mean \"Right\""]);
    let mut bomb = workbook_parts(&[("Left", table)]);
    bomb.push(("xl/sharedStrings.xml".into(), vec![b' '; 80 << 20]));
    assert_refused(read(zipped(&bomb), "z"), &["unpacks"]);
}

#[test]
fn mdf_is_read_with_its_conversion() {
    let found = assert_read(mdf(&[3, -4, 5], 3), "a", &[1.5, -2.0, 2.5], Some(500.0));
    assert_eq!((found.unit, &found.warnings[..]), (parse_unit("g"), ""));
}

/// Files of a few samples whose headers claim `count`.
fn overstated(count: u64) -> [Vec<u8>; 6] {
    let uff = Uff {
        count: Some(count),
        ..Uff::default()
    };
    let array = npy("'<f8'", false, &format!("{count},"), &doubles(&VALUES));
    [
        wav(3, 64, false, Some(16 * count), &doubles(&VALUES)),
        rpc3(&[("FRAMES", &(count / 2).to_string())], &shorts(&[1; 8])),
        uff.text(&VALUES).into_bytes(),
        zipped(&[("a.npy".into(), array.clone())]),
        array,
        mdf(&[3, -4, 5], count),
    ]
}

#[test]
fn a_header_that_claims_a_billion_samples_gets_only_those_that_are_there() {
    for file in overstated(1_000_000_000) {
        let found = read(file, "1").unwrap();
        assert!(
            found.samples.len() <= 6 && found.warnings.contains("of the 1000000000 samples"),
            "{found:?}"
        );
    }
}

#[test]
fn a_header_that_claims_a_trillion_samples_is_refused() {
    let uff = Uff {
        count: Some(HUGE),
        ..Uff::default()
    };
    let tdms = Tdms { is_big: false };
    let damaged = [
        uff.binary(&VALUES),
        tdms.segment(
            Tdms::NEW_LIST,
            &[tdms.object("/'g'/'a'", tdms.index(10, HUGE), &[])],
            &doubles(&VALUES),
        ),
        mat(
            &[mat_array(
                "a",
                6,
                [1_000_000, 1_000_000],
                &mat_element(9, &doubles(&VALUES)),
            )],
            true,
        ),
    ];
    for file in damaged.into_iter().chain(overstated(HUGE)) {
        assert_refused(read(file, "1"), &["damaged"]);
    }
}

#[test]
fn what_is_recognized_but_not_supported_is_named_with_its_cure() {
    assert_refused(
        read("MATLAB 7.3 MAT-file, Platform: GLNXA64", ""),
        &["v7.3", "'-v7'"],
    );
    assert_refused(
        read(npy("'|O'", false, "2,", b"\x80\x04"), ""),
        &["pickled", "numpy.save"],
    );
    assert_refused(
        read(npy("'<c16'", false, "3,", &doubles(&VALUES)), ""),
        &["complex"],
    );
    assert_refused(read("MDF     3.30    ", ""), &["older than version 4"]);
    assert_refused(
        read(zipped(&[("a.csv".into(), b"1\n2\n".to_vec())]), ""),
        &["unpack"],
    );
}

#[test]
fn a_key_without_effect_draws_a_warning() {
    let found = read_with(
        mdf(&[3, -4, 5], 3),
        "",
        &options(|o| o.sheet = Some("A".into())),
    )
    .unwrap();
    assert!(found.warnings.contains("`sheet` has no effect"));
}
