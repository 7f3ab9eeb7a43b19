//! PSD tables in a mission: their units, slopes and axes.

use super::meaning::load;
use super::{G, HEAD, Project, assert_close};
use crate::model::{BreakpointTable, Load, PsdSource, RandomLoad};

fn source(keys: &str) -> PsdSource {
    match load(&format!("random r {{ {keys}; duration = 1 h }}")) {
        Load::Random(RandomLoad { psd, .. }) => psd,
        other => panic!("{other:?}"),
    }
}

fn table(keys: &str) -> BreakpointTable {
    match source(keys) {
        PsdSource::Table(psd) => psd.table,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_density_means_the_same_in_a_table_and_as_the_unit_of_a_file() {
    let spellings: [(f64, &[&str]); 5] = [
        (
            3.0 * G * G,
            &[
                "G^2/Hz",
                "grms^2/Hz",
                "Grms²/Hz",
                "g_rms^2/hz",
                "gn^2/Hz",
                "G2/HZ",
            ],
        ),
        (
            9.0 * G * G,
            &["g/sqrt(Hz)", "G/√Hz", "grms/rtHz", "g/Hz^0.5", "g/Hz^(1/2)"],
        ),
        (9e-12 * G * G, &["ug/sqrt(Hz)", "µg/√Hz"]),
        (9.0, &["m/s^2/sqrt(Hz)", "(m/s²)/√(Hz)"]),
        (9e-6, &["mm/s^2/sqrt(Hz)"]),
    ];
    for (level, units) in spellings {
        for unit in units {
            let written = table(&format!("psd = [5 Hz: 3 {unit}, 50 Hz: 3 {unit}]"));
            assert_close(written.level_at(20.0), level);
            for unit in [
                unit.to_string(),
                format!("\"{unit}\""),
                format!("{{ z: {unit} }}"),
            ] {
                let PsdSource::File(psd) = source(&format!("file = \"a.csv\"; unit = {unit}"))
                else {
                    panic!()
                };
                assert_close(psd.stated.unit.unwrap().psd(3.0), level);
            }
        }
    }
    let squared = table("psd = [5 Hz: (3 g/sqrt(Hz))^2, 50 Hz: 2 * 1.5 g/sqrt(Hz)]");
    assert_close(squared.level_at(20.0), 9.0 * G * G);
}

#[test]
fn an_rms_value_cannot_pass_for_a_peak() {
    let sine = "sine s { frequency = 9 Hz; amplitude = 1 grms; duration = 1 h }";
    let messages = Project::with(&[]).reject(format!("{HEAD}{sine}"));
    assert!(messages[0].contains("unknown unit"), "{messages:?}");
}

#[test]
fn slopes_lead_up_to_the_first_level_and_on_from_the_last() {
    let found = table(
        "psd = [1 Hz: 20 dB/decade, 10 Hz: -10 dB/dec, 100 Hz: 1 m^2/s^3, 200 Hz: 2 m^2/s^3, \
         400 Hz: -10 dB/oct, 4000 Hz: 10 dB/decade]",
    );
    for (point, level) in found.points().iter().zip([0.1, 10.0, 1.0, 2.0, 0.2, 2.0]) {
        assert_close(point.level, level);
    }
    let through = table("psd = [1 Hz: 1 m^2/s^3, 10 Hz: 10 dB/decade, 100 Hz: 100 m^2/s^3]");
    assert_close(through.level_at(10.0), 10.0);
    let after_zero = table("psd = [0 Hz: 1 m^2/s^3, 10 Hz: 10 dB/decade, 100 Hz: 100 m^2/s^3]");
    assert_close(after_zero.level_at(10.0), 10.0);
}

#[test]
fn a_table_is_log_log_but_from_zero_or_when_told() {
    let rows = "10 Hz: 1 m^2/s^3, 1000 Hz: 0.01 m^2/s^3";
    let cases = [
        (format!("psd = [{rows}]"), 100.0, 0.1),
        (
            format!("psd = [{rows}]; interpolation = linear"),
            100.0,
            0.91,
        ),
        (format!("psd = [0 Hz: 3 m^2/s^3, {rows}]"), 5.0, 2.0),
        (format!("psd = [0 Hz: 0 m^2/s^3, {rows}]"), 2.0, 0.2),
        (format!("psd = [0 Hz: 3 m^2/s^3, {rows}]"), 100.0, 0.1),
    ];
    for (keys, frequency, level) in cases {
        let found = table(&keys).level_at(frequency);
        assert!((found / level - 1.0).abs() < 5e-3, "{keys}: {found}");
    }
}
