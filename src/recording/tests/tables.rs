//! PSDs and frequency responses.

use num_complex::Complex64;

use super::build::{Uff, workbook};
use super::*;
use crate::model::{DensityUnit, PsdOptions, STANDARD_GRAVITY as G};

const POINTS: [(f64, f64); 4] = [
    (5.0, 0.001),
    (10.5, 0.015),
    (500.0, 0.00015),
    (1200.0, 0.00012),
];
const PSD: &str = "Frequency (Hz),PSD (g²/Hz)\n5,0.001\n10.5,0.015\n500,0.00015\n1200,0.00012\n";

fn psd(
    bytes: impl AsRef<[u8]>,
    channel: &str,
    unit: Option<f64>,
) -> Result<Loaded<crate::model::BreakpointTable>, Finding> {
    let stated = PsdOptions {
        unit: unit.map(DensityUnit::Power),
        interpolation: None,
    };
    let loaded = read_psd(
        &on_disk(file(bytes).path()),
        &choice(channel),
        &ReadOptions::default(),
        stated,
    )?;
    Ok(Loaded {
        value: loaded.value.table,
        notes: loaded.notes,
        warnings: loaded.warnings,
    })
}

fn frf(
    bytes: impl AsRef<[u8]>,
    channel: &str,
    form: Option<FrfColumns>,
) -> Result<FrfTable, Finding> {
    read_frf(
        &on_disk(file(bytes).path()),
        &choice(channel),
        &options(|o| o.frf_columns = form),
    )
    .map(|loaded| loaded.value)
}

#[track_caller]
fn assert_points(name: &str, bytes: impl AsRef<[u8]>, unit: Option<f64>) {
    let table = psd(bytes, "", unit)
        .unwrap_or_else(|fault| panic!("{name}: {fault:?}"))
        .value;
    let found: Vec<(f64, f64)> = table
        .points()
        .iter()
        .map(|point| (point.frequency, point.level))
        .collect();
    assert_eq!(
        found,
        POINTS.map(|(frequency, level)| (frequency, G * G * level)),
        "{name}"
    );
}

#[test]
fn a_psd_is_the_same_however_it_is_saved() {
    let (header, rows) = PSD.split_once('\n').unwrap();
    let reversed: String = rows.lines().rev().map(|row| format!("{row}\n")).collect();
    let variants = [
        ("clean", PSD.to_owned()),
        ("own export", format!("frequency_hz,psd_g2_hz\n{rows}")),
        ("decimal commas", PSD.replace(',', ";").replace('.', ",")),
        ("falling", format!("{header}\n{reversed}")),
        ("units row", format!("f,level\nHz,g^2/Hz\n{rows}")),
        ("empty units row", format!("{header}\nHz,-\n{rows}")),
        ("thousands", PSD.replace("1200", "\"1,200\"")),
        (
            "thousands with points",
            PSD.replace(',', ";")
                .replace('.', ",")
                .replace("1200", "1.200"),
        ),
        (
            "units in cells",
            format!(
                "f,level\n{}",
                rows.replace(',', " Hz,").replace('\n', " g²/Hz\n")
            ),
        ),
        ("footer", format!("{PSD}Grms,1.04\n")),
        ("no last line end", PSD.trim_end().to_owned()),
        (
            "level first",
            format!(
                "PSD (g²/Hz),f\n{}",
                POINTS.map(|(f, level)| format!("{level},{f}\n")).concat()
            ),
        ),
    ];
    for (name, text) in variants {
        assert_points(name, text, None);
    }
    assert_points("no header", rows, Some(G * G));
    assert_points("workbook", workbook(&[("PSD", PSD)]), None);
    let uff = Uff {
        function: 9,
        unit: "g^2/Hz",
        step: None,
        ..Uff::default()
    };
    assert_points(
        "uff",
        uff.text(&POINTS.map(|(f, level)| [f, level]).concat()),
        None,
    );
}

#[test]
fn the_unit_of_a_psd_is_never_guessed() {
    assert_refused(
        psd("f,level\n5,1\n10,2\n", "", None),
        &["no unit", "`unit = g^2/Hz`"],
    );
    assert_refused(psd("f,level (g)\n5,1\n10,2\n", "", None), &["not a PSD"]);
    let overruled = psd(PSD, "", Some(1.0)).unwrap();
    assert!(
        overruled.value.points()[0].level == 0.001
            && overruled.warnings[0].message.contains("g²/Hz")
    );
    assert_eq!(
        psd("f (kHz),a (m^2/s^3)\n0.5,1\n2,2\n", "", None)
            .unwrap()
            .value
            .points()[1]
            .frequency,
        2000.0
    );
}

#[test]
fn a_bad_row_of_a_psd_is_an_error_with_its_line() {
    let faults = [
        ("10.5,", "600,", 4),
        ("0.015", "-3", 3),
        ("0.015", "", 3),
        ("0.001\n", "NaN\n", 2),
        ("0.00012", "x", 5),
        ("\n5,", "\n#REF!,", 2),
        ("\n5,", "\nca. 5,", 2),
    ];
    for (good, bad, line) in faults {
        assert_refused(
            psd(PSD.replacen(good, bad, 1), "", None),
            &[&format!("line {line}:")],
        );
    }
}

#[test]
fn spectra_and_time_histories_are_not_taken_for_each_other() {
    let rows = "0,0.1\n0.01,0.2\n0.02,0.3\n";
    for header in ["f,a", "Freq.,a", "x [Hz],a", "x,a (g^2/Hz)", "x,PSD"] {
        assert_refused(read(format!("{header}\n{rows}"), ""), &["spectrum"]);
    }
    assert_refused(read(PSD.split_once('\n').unwrap().1, ""), &["spectrum"]);
    assert_refused(
        read(
            Uff {
                function: 9,
                ..Uff::default()
            }
            .text(&[1.0, 2.0]),
            "",
        ),
        &["spectrum"],
    );
    assert_refused(
        psd(format!("time,a\n{rows}"), "", Some(1.0)),
        &["time history"],
    );
    assert_refused(
        psd(
            Uff {
                function: 24,
                ..Uff::default()
            }
            .text(&[1.0, 2.0, 3.0]),
            "",
            Some(1.0),
        ),
        &["none of its spectra is a PSD"],
    );
}

#[test]
fn every_form_of_a_response_gives_the_same_values() {
    let expected = [
        Complex64::new(2.0, 0.0),
        Complex64::new(0.0, -3.0),
        Complex64::new(-1.0, 0.0),
    ];
    let (parts, degrees) = ("0,2,0\n1,0,-3\n2,-1,0\n", "0,2,0\n1,3,-90\n2,1,180\n");
    let radians = "0,2,0\n1,3,-1.57079632679\n2,1,3.14159265359\n";
    let complex = Uff {
        function: 4,
        unit: "MPa",
        per: "g",
        is_complex: true,
        step: Some(1.0),
        ..Uff::default()
    };
    let forms = [
        (format!("f,Real (MPa/g),Imag (MPa/g)\n{parts}"), None),
        (
            "f,Im(H),Re(H) [MPa/g]\n0,0,2\n1,-3,0\n2,0,-1\n".to_owned(),
            None,
        ),
        (format!("Hz,magnitude_mpa_g,phase_deg\n{degrees}"), None),
        (format!("f,Stress,Phase\nHz,MPa/g,°\n{degrees}"), None),
        (format!("f,|H| (MPa/g),angle (rad)\n{radians}"), None),
        (
            format!("f,a (MPa/g),b\n{radians}"),
            Some(FrfColumns::MagnitudeRadians),
        ),
        (complex.text(&[2.0, 0.0, 0.0, -3.0, -1.0, 0.0]), None),
    ];
    for (text, form) in forms {
        let table = frf(&text, "", form).unwrap_or_else(|fault| panic!("{text}{fault:?}"));
        let error: f64 = table
            .values
            .iter()
            .zip(expected)
            .map(|(found, expected)| (found - expected).norm())
            .sum();
        assert!(
            error < 1e-9 && table.has_phase && table.frequencies == [0.0, 1.0, 2.0],
            "{text}"
        );
        assert_eq!(table.unit, Some(1e6 / G), "{text}");
    }
    assert_eq!(
        frf(parts, "", Some(FrfColumns::RealImaginary))
            .unwrap()
            .values,
        expected
    );
    let two = "f,weld re,weld im,hole re,hole im\n1,1,2,3,4\n2,5,6,7,8\n";
    for channel in ["hole", "2"] {
        assert_eq!(
            frf(two, channel, None).unwrap().values[1],
            Complex64::new(7.0, 8.0)
        );
    }
    assert!(!frf("f,stress\n1,2\n2,3\n", "", None).unwrap().has_phase);
}

#[test]
fn the_form_of_a_response_is_never_guessed() {
    let rows = "1,2,0.5\n2,3,-1.5\n";
    for header in ["", "f,a,b\n", "f,real,b\n", "f,magnitude,phase\n"] {
        assert_refused(frf(format!("{header}{rows}"), "", None), &["frf_columns"]);
    }
    assert_refused(frf("f,real\n1,2\n2,3\n", "", None), &["frf_columns"]);
    assert_refused(
        frf(format!("f,mag (dB),phase (deg)\n{rows}"), "", None),
        &["dB"],
    );
    assert_refused(frf("f,mag\n1,2\n2,-3\n", "", None), &["line 3", "negative"]);
}
