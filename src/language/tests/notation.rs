//! Units, arithmetic, layout and encodings: many ways to write the same thing.

use std::collections::BTreeSet;

use super::meaning::{accept, load};
use super::{HEAD, Project, ROAD, assert_close};
use crate::language::keys::{self, BlockKind};
use crate::language::names::reserved;
use crate::language::{units, words};
use crate::model::{Life, Load, digest};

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
            assert_eq!(mission.sources[0].sha256, digest::of_bytes(&bytes));
        }
    }
}

/// A change here refuses stored missions, or changes their messages. Do not update the digest.
#[test]
fn the_reserved_names_are_frozen() {
    use reserved::{BLOCK_WORDS, COLUMNS, LIFE_WORDS, TEXT_KEYS, UNITS, WORDS};
    let lists = [UNITS, BLOCK_WORDS, WORDS, COLUMNS, LIFE_WORDS, TEXT_KEYS];
    assert_eq!(
        digest::of_bytes(lists.join("\n").as_bytes()),
        "5fb2d4e3ddf7f13ffaaed85adb98810802f708b161346b4930044da0f0b046cc"
    );
    let project = Project::with(&[]);
    for name in lists[..3].iter().flat_map(|list| list.split(' ')) {
        let messages = project.reject(format!("{HEAD}{ROAD}let {name} = 1"));
        assert!(messages[0].ends_with("cannot name a `let`"), "{messages:?}");
    }
}

/// Whatever the language knows, so that each addition is tried, and what it may well gain.
fn unreserved_names() -> BTreeSet<&'static str> {
    let likely = "sine_on_random haversine triangle srs waveform service even resample covers \
        lab run measurement kurtosis envelope dwell tones log auto G decade dec sqrt rtHz ug week \
        month knot nm bar lbm cycles hours max and if";
    let blocks = BlockKind::ALL.map(BlockKind::keys);
    let maps = [keys::MODE, keys::WELD, keys::SN, keys::BASTENAIRE];
    let mut names = BTreeSet::from_iter(likely.split(' '));
    names.extend(blocks.into_iter().chain(maps).flat_map(keys::names));
    names.extend(BlockKind::ALL.map(BlockKind::word));
    names.extend(words::CHOICES);
    names.extend(units::symbols().map(|(symbol, _)| symbol));
    names.retain(|name| *name != "%" && reserved::for_let(name).is_none());
    names
}

fn random(name: &str, duration: &str) -> String {
    format!("random {name} {{ profile = \"navmat-p-9492\"; duration = {duration} }}\n")
}

#[test]
fn any_unreserved_name_serves_a_let() {
    let plain = load(&random("r", "6 h"));
    for name in unreserved_names() {
        // Alone, in arithmetic, and at the start of a line that goes on.
        for duration in ["@", "@*@/@", "3 h +\n@ / 2"] {
            let event = random("r", &duration.replace('@', name));
            assert_eq!(
                load(&format!("let {name} = 6 h\n{event}")),
                plain,
                "{event}"
            );
        }
        if !reserved::among(reserved::TEXT_KEYS, name) {
            let text = format!("{HEAD}{ROAD}let {name} = road*2\nlife = {name}");
            assert_eq!(accept(&text).life, times(2.0), "{name}");
        }
    }
}

fn times(factor: f64) -> Life {
    Life::Times(factor, Box::new(Life::Event(0)))
}

#[test]
fn any_unreserved_name_serves_an_event_and_a_test() {
    for name in unreserved_names() {
        let blocks = format!("{}test {name} {{ duration = 1 h }}", random(name, "1 h"));
        for life in [
            "life = @*2",
            "life = 2 *\n@",
            "let trip = 2 * @\nlife = trip",
        ] {
            let mission = accept(&format!("{HEAD}{}\n{blocks}", life.replace('@', name)));
            assert_eq!(mission.life, times(2.0), "{name}: {life}");
            assert_eq!(mission.tests[0].name, name);
        }
    }
}

#[test]
fn a_let_outranks_an_unreserved_word_which_quotes_still_give() {
    let shock = "shock s { file = \"a.csv\"; repeats = 1; baseline = @ }";
    let table =
        "random r { psd = [5 Hz: 1 g^2/Hz, 9 Hz: 2 g^2/Hz]; duration = 1 h; interpolation = @ }";
    let file = "random r { file = \"a.csv\"; duration = 1 h; unit = @ }";
    let cases = [
        (shock, "auto = 1 g", "auto", "1 g"),
        (shock, "auto = 1 g", "\"auto\"", "auto"),
        (table, "log = linear", "log", "linear"),
        (table, "log = linear", "\"log\"", "log"),
        (table, "log = 3", "log", "log"),
        (file, "G = m/s^2", "G^2/Hz", "m^2/s^3"),
        (file, "G = m/s^2", "\"G^2/Hz\"", "G^2/Hz"),
    ];
    let project = Project::with(&["a.csv"]);
    for (event, definition, written, meant) in cases {
        let [written, meant] = [written, meant].map(|value| event.replace('@', value));
        let with_let = project.accept(format!("{HEAD}let {definition}\n{written}"));
        let without = project.accept(format!("{HEAD}{meant}"));
        assert_eq!(
            with_let.events[0].loads, without.events[0].loads,
            "{written}"
        );
    }
}
