//! Damaged missions are read without a panic, and those accepted keep the invariants of `Mission`.
//!
//! SHAKESPEC_MUTATION_ROUNDS sets the number of rounds, for a longer run.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Project, documentation, load, matching};
use crate::language::keys::{self, BlockKind};
use crate::language::{units, words};
use crate::model::{Load, Method, Mission, PsdSource, TestDuration};

const MARKS: &[&str] = &[
    "{",
    "}",
    "[",
    "]",
    "(",
    ")",
    "\"",
    "#",
    ",",
    ";",
    ":",
    "=",
    "\n",
    "\r",
    " ",
    "+",
    "-",
    "*",
    "/",
    "^",
    "²",
    "%",
    ".",
    "−",
    "“",
    "\u{a0}",
    "\u{feff}",
    "µ",
    "é",
    "𝛑",
    "0",
    "1",
    "-1",
    "1e308",
    "1e-320",
    "^99999999999",
    "{ z: 1 }",
    "{}",
    "[]",
    "\"\"",
];

fn mutate(text: &str, donors: &[String], vocabulary: &[String], random: &mut ChaCha8Rng) -> String {
    let pieces = |text: &'_ str| -> Vec<String> {
        let characters: Vec<char> = text.chars().collect();
        characters
            .chunk_by(|a, b| a.is_alphanumeric() && b.is_alphanumeric() || *a == '_' || *b == '_')
            .map(String::from_iter)
            .collect()
    };
    let mut own = pieces(text);
    own.push(String::new());
    let at = random.random_range(0..own.len());
    let donor = donors.choose(random).unwrap();
    match random.random_range(0..8) {
        0 => own[at].clear(),
        1 => own[at].push_str(MARKS.choose(random).unwrap()),
        2 => own[at] = (*MARKS.choose(random).unwrap()).to_owned(),
        3 => own[at].clone_from(vocabulary.choose(random).unwrap()),
        4 => drop(own.drain(at..own.len().min(at + random.random_range(1..20)))),
        5 => own[at].extend(donor.lines().collect::<Vec<_>>().choose(random).copied()),
        // These two mostly leave the syntax whole, and so reach the checks behind it.
        6 if let Some(number) = own[at..]
            .iter_mut()
            .find(|piece| piece.parse::<f64>().is_ok()) =>
        {
            *number = format!(
                "{}e{}",
                random.random_range(-1..10),
                random.random_range(-8..9) * random.random_range(0..3)
            );
        }
        _ => {
            if let Some(brace) = own[at..].iter_mut().find(|piece| *piece == "{") {
                let all: Vec<_> =
                    keys::each(BlockKind::ALL.choose(random).unwrap().keys()).collect();
                let (key, value) = all.choose(random).unwrap();
                *brace = format!("{{ {key} = {value};");
            }
        }
    }
    own.concat()
}

fn assert_invariants(mission: &Mission) {
    let positive = |value: f64| assert!(value > 0.0 && value.is_finite());
    let analysis = &mission.analysis;
    let grid = &analysis.oscillators.frequencies;
    assert!(grid.len() >= 2 && grid.is_sorted_by(|a, b| a < b));
    for event in &mission.events {
        assert_eq!(event.loads.len(), analysis.axes.len());
        for load in event.loads.iter().flatten() {
            match load {
                Load::Recording(recording) => assert!(
                    !recording.source.files.is_empty() && recording.conditioning.scale != 0.0
                ),
                Load::Random(random) => match &random.psd {
                    PsdSource::Table(psd) => positive(psd.table.rms().0 * random.duration.0),
                    _ => positive(random.duration.0),
                },
                Load::Sine(sine) => positive(sine.tone.amplitude.0 * sine.duration.0),
                Load::Sweep(sweep) => positive(sweep.duration.0),
                Load::Shock(shock) => positive(shock.repeats),
            }
        }
    }
    for test in &mission.tests {
        assert_eq!(test.plans.len(), analysis.axes.len());
        for plan in &test.plans {
            assert!(plan.abort >= plan.tolerance);
            assert!(
                plan.duration != TestDuration::Shortest || !matches!(plan.method, Method::Given(_))
            );
            assert!(
                plan.band
                    .is_none_or(|band| grid.iter().filter(|&&f| band.contains(f)).count() >= 2)
            );
        }
    }
}

#[test]
fn mutated_missions_never_panic() {
    let rounds =
        std::env::var("SHAKESPEC_MUTATION_ROUNDS").map_or(3000, |rounds| rounds.parse().unwrap());
    let project = Project::with(&[
        "mission/data/road_1.csv",
        "mission/data/road_2.csv",
        "mission/data/psd.csv",
    ]);
    let sound: Vec<String> = documentation::snippets("docs/language.md".as_ref())
        .iter()
        .map(|snippet| documentation::complete(snippet, &project))
        .collect();
    let faulty: Vec<String> = matching("tests/faulty/*.mission")
        .iter()
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    let vocabulary: Vec<String> = (BlockKind::ALL
        .iter()
        .flat_map(|kind| keys::names(kind.keys()).chain([kind.word()])))
    .chain(documentation::KEYWORDS)
    .chain(words::CHOICES.iter().copied())
    .chain(units::symbols().map(|(symbol, _)| symbol))
    .map(str::to_owned)
    .collect();
    let mut accepted = 0;
    for round in 0..rounds {
        let mut random = ChaCha8Rng::seed_from_u64(round);
        let mut text = [&sound, &sound, &faulty]
            .choose(&mut random)
            .unwrap()
            .choose(&mut random)
            .unwrap()
            .clone();
        for _ in 0..[1, 1, 2, 6][round as usize % 4] {
            text = mutate(&text, &sound, &vocabulary, &mut random);
        }
        let path = project.write("mission/main.mission", &text);
        let outcome = std::panic::catch_unwind(|| match load(&path) {
            Ok(loaded) => {
                assert_invariants(&loaded.mission);
                assert!(
                    loaded
                        .warnings
                        .iter()
                        .all(|warning| warning.to_string().starts_with("warning"))
                );
                1
            }
            Err(rejected) => {
                let printed: Vec<String> = rejected
                    .diagnostics
                    .iter()
                    .map(ToString::to_string)
                    .collect();
                assert!(printed.iter().any(|message| message.starts_with("error")));
                assert!(
                    rejected
                        .diagnostics
                        .iter()
                        .all(|message| !message.hints.is_empty())
                );
                0
            }
        });
        accepted += outcome.unwrap_or_else(|_| panic!("round {round}:\n{text}"));
    }
    println!("{accepted} of {rounds} mutated missions were accepted");
    assert!(accepted > rounds / 50 && accepted < rounds / 2);
}
