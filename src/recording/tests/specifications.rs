//! The corners of the binary formats' specifications.

mod mdf;

use super::binary_formats::{VALUES, assert_read};
use super::build::*;
use super::tdms::Tdms;
use super::*;

/// `name` is left out for a `reason`, and the file's one other channel is not taken in its place.
#[track_caller]
fn assert_left_out(file: &[u8], name: &str, reason: &str) {
    assert_refused(read(file, ""), &[name, "no other is chosen"]);
    let warnings = read(file, "1").unwrap().warnings;
    let said = format!("\"{name}\" is left out");
    assert!(
        warnings.contains(&said) && warnings.contains(reason),
        "{warnings}"
    );
}

fn psd_levels(bytes: impl AsRef<[u8]>, channel: &str) -> Result<Vec<f64>, Finding> {
    let file = file(bytes);
    let options = ReadOptions::default();
    let contents = formats::open(&on_disk(file.path()), &options, columns::Purpose::Spectrum)?;
    let signal = &contents.signals[names::find(&contents.signals, &choice(channel))?];
    Ok(source::first_values(&*contents.source, &[signal.column], 100)?.remove(0))
}

fn qualified_psd(unit: &'static str, amplitude: u8, normalization: u8) -> String {
    let psd = Uff {
        function: 9,
        unit,
        step: None,
        is_double: true,
        ..Uff::default()
    };
    let values = psd.text(&[10.0, 4.0, 20.0, 8.0]);
    format!(
        "    -1\n  1858\n 1 0 0 0 0 0\n 0 0 {amplitude} {normalization} 0 2 0 0\nNONE\n    -1\n{values}"
    )
}

#[test]
fn uff_psds_are_brought_to_rms_scaling() {
    for (amplitude, factor) in [(0, 1.0), (1, 2.0), (2, 0.5), (3, 1.0)] {
        let levels = psd_levels(qualified_psd("g^2/Hz", amplitude, 2), "");
        assert_eq!(levels.unwrap(), [4.0 * factor, 8.0 * factor]);
    }
    let roots = psd_levels(qualified_psd("g/sqrt(Hz)", 2, 2), "").unwrap();
    assert_eq!(roots[0], 4.0 * 0.5f64.sqrt());
    assert_refused(
        psd_levels(qualified_psd("NONE", 3, 1), ""),
        &["power per line"],
    );
}

#[test]
fn uff_qualifiers_hold_for_the_next_function_alone() {
    let next = Uff {
        function: 9,
        unit: "g^2/Hz",
        ..Uff::default()
    };
    let file = qualified_psd("g^2/Hz", 2, 2) + &next.text(&[1.0, 2.0]);
    assert_eq!(psd_levels(file, "2").unwrap(), [1.0, 2.0]);
}

#[test]
fn uff_abscissas_have_the_width_that_the_delimiter_shows() {
    let points = [0.0, 1.0, 0.25, -2.0, 0.5, 3.0];
    let uneven = Uff {
        is_double: true,
        step: None,
        ..Uff::default()
    };
    let wide = uneven.binary(&points);
    let head = String::from_utf8(wide[..wide.len() - 55].to_vec()).unwrap();
    let mut narrow = Vec::new();
    for point in points.chunks(2) {
        narrow.extend((point[0] as f32).to_be_bytes());
        narrow.extend(point[1].to_be_bytes());
    }
    for (stated, data) in [
        (" 24 ", &wide[head.len()..][..48]),
        (" 36 ", &narrow),
        (" 24 ", &narrow),
    ] {
        let file = [head.replace(" 48 ", stated).as_bytes(), data, b"    -1\n"].concat();
        assert_eq!(
            assert_read(file, "", &[1.0, -2.0, 3.0], Some(4.0)).warnings,
            ""
        );
    }
}

#[test]
fn a_uff_function_of_order_is_left_out() {
    let other = Uff {
        name: "floor",
        ..Uff::default()
    }
    .text(&VALUES);
    let file = Uff::default()
        .text(&VALUES)
        .replace("  17    0", "  20    0")
        + &other;
    assert_left_out(file.as_bytes(), "seat", "neither");
}

/// A sound channel `x`, and `z` with two items of `data_type`.
fn tdms_with(data_type: u32, properties: &[(&str, &str)]) -> Vec<u8> {
    let tdms = Tdms { is_big: false };
    let objects = [
        tdms.object("/'g'/'x'", tdms.index(10, 2), &[("wf_increment", "0.01")]),
        tdms.object("/'g'/'z'", tdms.index(data_type, 2), properties),
    ];
    tdms.segment(Tdms::NEW_LIST, &objects, &doubles(&[1.0, -1.0, 3.0, -3.0]))
}

#[test]
fn tdms_channels_that_cannot_be_read_are_left_out() {
    let step = ("wf_increment", "0.01");
    for (property, reason) in [
        (("wf_xunit_string", "m"), "distance"),
        (("wf_xname", "Crank angle"), "angle"),
        (("wf_xunit_string", "deg"), "\"deg\", not time"),
        (("NI_Scale[0]_Scale_Type", "Strain"), "Strain scale"),
    ] {
        assert_left_out(&tdms_with(10, &[step, property]), "g/z", reason);
    }
    assert_left_out(&tdms_with(0x08_000C, &[step]), "g/z", "complex");
    for (unit, rate) in [("ms", Some(1e5)), ("ticks", None)] {
        assert_read(
            tdms_with(10, &[step, ("wf_xunit_string", unit)]),
            "z",
            &[3.0, -3.0],
            rate,
        );
    }
}

#[test]
fn lvm_texts_are_unescaped_and_other_axes_left_out() {
    let file = lvm("No", &[("0.001", "\t1\t2\n\t3\t4\n")]);
    let escaped = file.replace("\ta\t", "\tDev\\ac\\2C \\5C2C\t");
    assert_read(escaped, "Dev\\ac, \\2C", &[2.0, 4.0], Some(1000.0));
    for axis in ["X_Dimension\tTime\tLength", "X_Unit_Label\ts\tm"] {
        let file = file.replace("X_Dimension\tTime\tTime", axis);
        assert_left_out(file.as_bytes(), "a", "not time");
    }
}

/// A variable of a level 4 MAT-file; `form` is its first integer.
fn level4(name: &str, form: u32, shape: [u32; 2], width: usize, data: Vec<u8>) -> Vec<u8> {
    let order = Tdms {
        is_big: form >= 1000,
    };
    let header = order.words(&[form, shape[0], shape[1], 0, name.len() as u32 + 1]);
    [
        header,
        format!("{name}\0").into_bytes(),
        order.ordered(data, width),
    ]
    .concat()
}

fn level4_mat(order: u32) -> Vec<u8> {
    [
        level4("data", order + 30, [3, 2], 2, shorts(&[5, -2, 3, 7, -8, 1])),
        level4("unit", order + 1, [1, 2], 8, doubles(&[109.0, 103.0])),
        level4("fs", order, [1, 1], 8, doubles(&[500.0])),
    ]
    .concat()
}

#[test]
fn level4_mat_files_are_read_in_either_byte_order() {
    for order in [0, 1000] {
        let found = assert_read(level4_mat(order), "data[2]", &[7.0, -8.0, 1.0], Some(500.0));
        assert_eq!((found.unit, &found.warnings[..]), (parse_unit("mg"), ""));
    }
    let cut = level4("z", 0, [1, 8], 8, doubles(&VALUES));
    assert!(
        assert_read(cut, "", &VALUES, None)
            .warnings
            .contains("cut short")
    );
}

#[test]
fn matlab_variables_that_cannot_be_read_are_left_out() {
    let x = mat_doubles("x", 1, &VALUES);
    let opaque = |class: &str| {
        let texts = ["z", "MCOS", class].map(|text| mat_element(1, text.as_bytes()));
        mat_element(
            14,
            &[mat_element(6, &words(&[17, 0])), texts.concat()].concat(),
        )
    };
    assert_left_out(
        &mat(&[x.clone(), opaque("timetable")], true),
        "z",
        "objects",
    );
    assert_read(mat(&[x.clone(), opaque("string")], true), "", &VALUES, None);
    assert_left_out(
        &mat(&[x.clone(), mat_array("z", 5, [9, 1], &[])], true),
        "z",
        "sparse",
    );
    let whole = mat(&[x, mat_doubles("z", 1, &noise(1, 500))], true);
    assert_left_out(&whole[..whole.len() - 100], "z", "cut short");
}

#[test]
fn numpy_arrays_that_cannot_be_read_are_left_out() {
    let x = (
        "x.npy".to_owned(),
        npy("'<f8'", false, "6,", &doubles(&VALUES)),
    );
    for (z, reason) in [
        (npy("'|O'", false, "2,", b"\x80\x04"), "pickled"),
        (
            npy("'<i2'", false, "2, 2, 8", &shorts(&[1; 32])),
            "dimensions",
        ),
    ] {
        assert_left_out(&zipped(&[x.clone(), ("z.npy".into(), z)]), "z", reason);
    }
}

#[test]
fn half_floats_have_their_values() {
    let bits = [0x3C00, 0xC100, 0x7BFF, 0x0001, 0x0400].map(u16::cast_signed);
    let values = [1.0, -2.5, 65504.0, 2f64.powi(-24), 2f64.powi(-14)];
    assert_read(npy("'<f2'", false, "5,", &shorts(&bits)), "", &values, None);
}
