//! Units, arithmetic, layout and encodings: many ways to write the same thing.

use super::{HEAD, Project, assert_close};
use crate::language::units;
use crate::model::Load;

fn seconds(expression: &str) -> f64 {
    let text = format!(
        "{HEAD}let trip = 120 km\nsine s {{ frequency = 9 Hz; amplitude = 1 g; duration = {expression}\n}}"
    );
    match &Project::with(&[]).accept(text).events[0].loads[0] {
        Some(Load::Sine(sine)) => sine.duration.0,
        other => panic!("{other:?}"),
    }
}

#[test]
fn units_have_their_defined_sizes() {
    // NIST Special Publication 811, appendix B, to its seven digits.
    let sizes = [
        ("mi", 1609.344),
        ("ft", 0.3048),
        ("mph", 0.44704),
        ("km/h", 0.277_777_8),
        ("lbf", 4.448_222),
        ("lb", 0.453_592_4),
        ("psi", 6894.757),
        ("ksi", 6.894_757e6),
        ("mg", 9.80665e-3),
        ("g^2/Hz", 96.170_38),
        ("rpm", 1.666_667e-2),
        ("year", 3.155_76e7),
        ("µs", 1e-6),
        ("μs", 1e-6),
        ("psi/g", 703.069_6),
        ("mV/(m/s²)", 1e-3),
    ];
    for (unit, size) in sizes {
        assert!(
            (units::parse(unit).unwrap().size / size - 1.0).abs() < 5e-7,
            "{unit}"
        );
    }
}

#[test]
fn a_quantity_binds_tighter_than_any_operator() {
    let cases = [
        ("10 % * trip / 40 km/h", 1080.0),
        ("1 h + 2 * 30 min - 10 s", 7190.0),
        ("(1 h + 2 h) / 3 / 2", 1800.0),
        ("8h/2", 14400.0),
        ("120 km/(60 km/h)", 7200.0),
        ("1000 / 50 Hz", 20.0),
        ("2 s − -1 s", 3.0),
        ("3 × 1.5E+1 s", 45.0),
        (".5 d", 43200.0),
        ("1 s + # one\n  2 s # two", 3.0),
    ];
    for (expression, expected) in cases {
        assert_close(seconds(expression), expected);
    }
}

#[test]
fn digit_groups_and_decimal_commas_are_never_misread() {
    let numbers = [
        "1,5",
        "1,500",
        "1,500.5",
        "1.500,5",
        "1 500",
        "1\u{a0}500",
        "1\u{202f}500",
        "1'500",
        "1_500",
        "1.500.000",
        "1,5e3",
        "１５",
    ];
    let places = [
        "duration = @ h",
        "duration = { z: @ h }",
        "duration = (@ h)",
        "duration = 1 h; tones = [@ Hz: 1 g]",
        "duration = 1 h; tones = [9 Hz: @ g, 20 Hz: 1 g]",
    ];
    let project = Project::with(&[]);
    for number in numbers {
        for place in places {
            let keys = place.replace('@', number);
            let messages = project.reject(format!(
                "{HEAD}random r {{ profile = \"navmat-p-9492\"; {keys} }}"
            ));
            let errors: Vec<_> = messages
                .iter()
                .filter(|message| !message.contains("is read as"))
                .collect();
            assert_eq!(errors.len(), 1, "{keys}: {messages:?}");
        }
    }
}

#[test]
fn any_encoding_and_line_end_give_the_same_mission() {
    let text = "# Prüfung\nmission \"Träger 20 °C\" # title\n\nanalysis\n{\n\tband = 5 Hz to 200 Hz # band\n\tb = [\n4, # low\n8,\n]\n}\n\
        shock stoß { pulse = half_sine; peak = 30\u{a0}m/s²; width = 900 µs; repeats = 1; }";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect::<Vec<u8>>()
    };
    let project = Project::with(&[]);
    let clean = project.accept(text);
    for line_end in ["\n", "\r\n", "\r", "\r\r\n", " \n"] {
        let text = text.replace('\n', line_end);
        let encodings = [
            text.clone().into_bytes(),
            format!("\u{feff}{text}\u{1a}").into_bytes(),
            encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
        ];
        for bytes in encodings {
            let mission = project.accept(&bytes);
            assert_eq!(mission.title, "Träger 20 °C");
            assert_eq!(mission.analysis.oscillators, clean.analysis.oscillators);
            assert_eq!(
                (&mission.events[0].name, &mission.events[0].loads),
                (&clean.events[0].name, &clean.events[0].loads)
            );
            assert_eq!(
                mission.sources[0].sha256,
                crate::model::digest::of_bytes(&bytes)
            );
        }
    }
}
