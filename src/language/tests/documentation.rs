//! Keeps the README, the docs and the editor grammar in step with the language.
//!
//! Every block fenced as `mission` must be accepted without a warning. One that does not open
//! with `mission "..."` is a fragment: it gets a title, and an `analysis` block and an event where
//! it has none. The added analysis runs from 1 Hz to 2000 Hz at b = 8, on the axes x, y and z if
//! the fragment holds `x:`. Each string that ends in a file extension is created as an empty file,
//! with `1` for any wildcard. Show a faulty mission in a `text` block.

use std::collections::BTreeSet;
use std::fs::read_to_string;
use std::path::Path;

use super::{Project, matching, printed};
use crate::language::keys::{self, BlockKind, Keys};
use crate::language::names::reserved;
use crate::language::{limits, profiles, units, words};

/// The words of the syntax itself, but for those of the blocks.
pub const KEYWORDS: [&str; 7] = ["mission", "include", "let", "life", "either", "to", "per"];

pub fn snippets(page: &Path) -> Vec<String> {
    let text = read_to_string(page).unwrap().replace('\r', "");
    let fenced = text.split("```mission\n").skip(1);
    fenced
        .map(|rest| rest.split("```").next().unwrap().to_owned())
        .collect()
}

/// The snippet as a whole mission, with the files that it names created in `project`.
pub fn complete(snippet: &str, project: &Project) -> String {
    let strings = snippet
        .lines()
        .flat_map(|line| line.split('"').skip(1).step_by(2));
    for name in strings.filter(|text| {
        Path::new(text)
            .extension()
            .is_some_and(|end| !end.is_empty())
    }) {
        assert!(
            Path::new(name).is_relative() && !name.starts_with("../.."),
            "{name}"
        );
        project.write(
            &format!(
                "mission/{}",
                name.replace("**", "1")
                    .replace(['*', '?'], "1")
                    .replace('\\', "/")
            ),
            "",
        );
    }
    let opens = |word: &str| {
        snippet
            .lines()
            .any(|line| line.split_whitespace().next() == Some(word))
    };
    if opens("mission") {
        return snippet.to_owned();
    }
    let mut text = format!("mission \"Fragment\"\n{snippet}");
    if !opens("analysis") {
        let axes = if snippet.contains("x:") {
            "x, y, z"
        } else {
            "z"
        };
        text += &format!("analysis {{ band = 1 Hz to 2000 Hz; b = 8; axes = [{axes}] }}\n");
    }
    if !BlockKind::ALL
        .iter()
        .any(|kind| kind.is_event() && opens(kind.word()))
    {
        text += super::ROAD;
    }
    text
}

#[test]
fn every_snippet_is_accepted() {
    let pages = [matching("README.md"), matching("docs/*.md")].concat();
    let all: Vec<_> = pages
        .iter()
        .flat_map(|page| {
            snippets(page)
                .into_iter()
                .map(move |snippet| (page, snippet))
        })
        .collect();
    assert!(all.len() >= 10);
    for (page, snippet) in all {
        let project = Project::with(&[]);
        let messages =
            printed(&project.write("mission/snippet.mission", complete(&snippet, &project)));
        assert!(messages.is_empty(), "{}:\n{messages}", page.display());
    }
}

fn page() -> String {
    read_to_string("docs/language.md")
        .unwrap()
        .replace('\r', "")
}

/// The text under a heading of any level, up to the next heading.
fn section(page: &str, heading: &str) -> String {
    let mut lines = page.lines().skip_while(|line| {
        !line.starts_with("##") || line.trim_start_matches(['#', ' ']) != heading
    });
    assert!(lines.next().is_some(), "no section {heading}");
    lines
        .take_while(|line| !line.starts_with("##"))
        .collect::<Vec<_>>()
        .join("\n")
}

fn code_words(text: &str) -> impl Iterator<Item = String> {
    text.split('`').skip(1).step_by(2).map(str::to_owned)
}

/// The words in the first column of a section's table, where a link stands for another section's.
fn listed_keys(page: &str, heading: &str) -> BTreeSet<String> {
    let section = section(page, heading);
    let cells = section
        .lines()
        .filter_map(|line| line.strip_prefix("| ")?.split(" |").next());
    cells
        .flat_map(
            |cell| match cell.strip_prefix('[').and_then(|link| link.split_once(']')) {
                Some((other, _)) => listed_keys(page, other),
                None => code_words(cell).collect(),
            },
        )
        .collect()
}

#[test]
fn the_page_lists_exactly_the_keys_of_each_block() {
    let maps: [(&str, Keys); 4] = [
        ("A mode", keys::MODE),
        ("A weld", keys::WELD),
        ("An S-N curve", keys::SN),
        ("A Bastenaire curve", keys::BASTENAIRE),
    ];
    for (heading, keys) in BlockKind::ALL
        .map(|kind| (kind.word(), kind.keys()))
        .into_iter()
        .chain(maps)
    {
        let accepted: BTreeSet<String> = keys::names(keys).map(str::to_owned).collect();
        let kinds = ["Waveform tests", "Shock tests"]
            .into_iter()
            .filter(|_| heading == "test");
        let listed = kinds
            .chain([heading])
            .flat_map(|own| listed_keys(&page(), own));
        assert_eq!(BTreeSet::from_iter(listed), accepted, "{heading}");
    }
}

#[test]
fn the_page_lists_every_unit_choice_profile_and_limit() {
    let page = page();
    let units: BTreeSet<String> = code_words(&section(&page, "Units")).collect();
    for (symbol, _) in units::symbols() {
        assert!(units.contains(symbol), "{symbol}");
    }
    for word in words::CHOICES
        .iter()
        .copied()
        .chain(profiles::ALL.iter().map(|profile| profile.name))
    {
        assert!(page.contains(&format!("`{word}`")), "{word}");
    }
    let stated = section(&page, "Limits").replace(',', "");
    let limits = [
        ("Bytes", limits::TEXT_BYTES),
        ("Brackets", limits::NESTING),
        ("Values", limits::VALUES),
        ("Included", limits::INCLUDED_FILES),
        ("Includes", limits::INCLUDE_DEPTH),
        ("Frequencies", limits::GRID_FREQUENCIES),
        ("Cases", limits::CASES),
        ("Axes", limits::AXES),
        ("Events", limits::EVENTS),
        ("Tests", limits::TESTS),
        ("Components", limits::COMPONENTS),
        ("Breakpoints", limits::BREAKPOINTS),
        ("Rows", limits::TABLE_POINTS),
        ("Tones", limits::TONES),
        ("Modes", limits::MODES),
        ("Files", limits::DATA_FILES),
        ("Length", limits::NAME_LENGTH),
        ("Messages", limits::MESSAGES),
    ];
    for (start, limit) in limits {
        assert!(
            stated
                .lines()
                .any(|row| row.starts_with(&format!("| {start} "))
                    && row.ends_with(&format!("| {limit} |"))),
            "{start}"
        );
    }
}

#[test]
fn the_editor_knows_every_block_word_and_the_parser_only_the_reserved_ones() {
    let words = BlockKind::ALL.map(BlockKind::word);
    let editor: serde_json::Value =
        serde_json::from_str(&read_to_string("grammar/mission.tmLanguage.json").unwrap()).unwrap();
    let pattern = |rule: &str| {
        editor["repository"][rule]["match"]
            .as_str()
            .unwrap()
            .to_owned()
    };
    assert!(pattern("block").contains(&format!("({})", words.join("|"))));
    assert!(pattern("keyword").contains(&format!("({})", KEYWORDS.join("|"))));
    let quoted = reserved::BLOCK_WORDS.replace(' ', "\" | \"");
    assert!(
        read_to_string("grammar/mission.pest")
            .unwrap()
            .contains(&format!("(\"{quoted}\")"))
    );
}

#[test]
fn the_page_lists_exactly_the_words_that_cannot_name_a_let() {
    let section = section(&page(), "Names and shared files");
    let rows = section
        .lines()
        .filter(|line| line.starts_with("| Reserved"));
    let listed = BTreeSet::from_iter(rows.flat_map(code_words));
    let lists = [reserved::UNITS, reserved::BLOCK_WORDS, reserved::WORDS];
    let words = lists.iter().flat_map(|list| list.split(' '));
    let expected = words.filter(|word| !word.starts_with(['µ', 'μ']));
    assert_eq!(listed, expected.map(str::to_owned).collect());
}
