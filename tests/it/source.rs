//! Rules for the source itself, which neither the compiler nor rustfmt checks.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// A word, `::` or one mark of code. Each literal is one `"`, and comments are left out.
#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    line: usize,
    /// The blanks before it, if it starts its line.
    indent: Option<usize>,
}

fn tokens(source: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let (mut rest, mut line, mut indent) = (source, 1, Some(0));
    while let Some(first) = rest.chars().next() {
        let literal = literal_length(rest);
        let comment = comment_length(rest);
        let length = literal.or(comment).unwrap_or_else(|| word_length(rest));
        let (taken, after) = rest.split_at(length);
        if first == '\n' {
            indent = Some(0);
        } else if first.is_whitespace() {
            indent = indent.map(|blanks| blanks + 1);
        } else if comment.is_some() {
            indent = None;
        } else {
            let text = if literal.is_some() { "\"" } else { taken };
            let indent = indent.take();
            tokens.push(Token { text, line, indent });
        }
        line += taken.matches('\n').count();
        rest = after;
    }
    tokens
}

/// Of the word, the `::` or the one character that `text` starts with.
fn word_length(text: &str) -> usize {
    match text.find(|c: char| !c.is_alphanumeric() && c != '_') {
        Some(0) if text.starts_with("::") => 2,
        Some(0) => text.chars().next().unwrap().len_utf8(),
        end => end.unwrap_or(text.len()),
    }
}

fn comment_length(text: &str) -> Option<usize> {
    match text.get(..2)? {
        "//" => Some(text.find('\n').unwrap_or(text.len())),
        "/*" => Some(text.find("*/")? + 2),
        _ => None,
    }
}

/// Of the string or the character that `text` starts with. A lifetime is neither.
fn literal_length(text: &str) -> Option<usize> {
    if let Some(raw) = text.strip_prefix("br").or(text.strip_prefix('r')) {
        let body = raw.trim_start_matches('#').strip_prefix('"')?;
        let end = format!("\"{}", "#".repeat(raw.len() - body.len() - 1));
        return Some(text.len() - body.len() + body.find(&end)? + end.len());
    }
    let mut chars = text.char_indices();
    let (_, quote) = chars.next().filter(|(_, c)| ['"', '\''].contains(c))?;
    if quote == '\'' && !text.starts_with("'\\") && text.chars().nth(2) != Some('\'') {
        return None;
    }
    while let Some((at, c)) = chars.next() {
        if c == quote {
            return Some(at + 1);
        } else if c == '\\' {
            chars.next();
        }
    }
    None
}

fn starts_with(tokens: &[Token], words: &str) -> bool {
    let mut texts = tokens.iter().map(|token| token.text);
    words.split(' ').all(|word| texts.next() == Some(word))
}

fn depth_change(token: &Token) -> i32 {
    match token.text {
        "(" | "[" | "{" => 1,
        ")" | "]" | "}" => -1,
        _ => 0,
    }
}

/// Every Rust file under `folder`, with its text.
fn rust_files(folder: &Path) -> BTreeMap<PathBuf, String> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(rust_files(&path));
        } else if path.extension().is_some_and(|end| end == "rs") {
            files.insert(path.clone(), fs::read_to_string(path).unwrap());
        }
    }
    files
}

// The order of the modules

/// The place of each module in the table whose first column is "Module", from the top.
fn ranks(page: &str) -> BTreeMap<&str, usize> {
    let rows = page.lines().skip_while(|row| !row.starts_with("| Module"));
    let cells = rows.map_while(|row| row.strip_prefix('|')?.split('|').next());
    let modules = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2));
    modules.zip(0..).collect()
}

/// The code without what stands under `#[cfg(test)]`, and the modules that are declared there.
fn without_tests<'a>(mut rest: &[Token<'a>]) -> (Vec<Token<'a>>, Vec<&'a str>) {
    let (mut kept, mut test_modules) = (Vec::new(), Vec::new());
    while let Some(&first) = rest.first() {
        let mut length = 1;
        if starts_with(rest, "# [ cfg ( test )") || starts_with(rest, "# [ cfg ( all ( test") {
            length = item_length(rest);
            if let [.., word, name, end] = &rest[..length]
                && (word.text, end.text) == ("mod", ";")
            {
                test_modules.push(name.text);
            }
        } else {
            kept.push(first);
        }
        rest = &rest[length..];
    }
    (kept, test_modules)
}

/// Of the item, the field or the arm that `tokens` start with.
fn item_length(tokens: &[Token]) -> usize {
    let (mut depth, mut is_item) = (0, false);
    for (at, token) in tokens.iter().enumerate() {
        depth += depth_change(token);
        // The head of an item may hold a comma, as in `impl<A, B>`.
        is_item |= depth == 0 && ["fn", "impl", "struct", "enum", "type"].contains(&token.text);
        match (depth, token.text) {
            (-1, _) => return at,
            (0, ";" | "}") => return at + 1,
            (0, ",") if !is_item => return at + 1,
            _ => {}
        }
    }
    tokens.len()
}

/// The first word of the path that `tokens` start with, or of each path in a `{group}`.
fn heads<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    if tokens[0].text != "{" {
        return vec![tokens[0]];
    }
    let (mut depth, mut found) = (0, Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        depth += depth_change(token);
        if depth == 0 {
            break;
        }
        if depth == 1 && ["{", ","].contains(&token.text) && tokens[at + 1].text != "}" {
            found.extend(heads(&tokens[at + 1..]));
        }
    }
    found
}

/// The names that code takes from the crate's root, in a file so many modules below that root.
/// The root under another name counts as `*`, since anything could be taken from it.
fn taken_from_root<'a>(code: &[Token<'a>], file_depth: usize) -> Vec<Token<'a>> {
    let mut found = Vec::new();
    // For each open brace, whether it is that of a module.
    let mut braces = Vec::new();
    for (at, token) in code.iter().enumerate() {
        match token.text {
            "{" => braces.push(at >= 2 && code[at - 2].text == "mod"),
            "}" => drop(braces.pop()),
            _ => {}
        }
        let depth = file_depth + braces.iter().filter(|&&is_module| is_module).count();
        for root in ["crate".to_owned(), vec!["super"; depth].join(" :: ")] {
            let after = at + root.split(' ').count();
            if !starts_with(&code[at..], &root) {
                continue;
            } else if starts_with(&code[after..], "::") {
                found.extend(heads(&code[after + 1..]));
            } else if starts_with(&code[after..], "as") {
                let text = "*";
                found.push(Token { text, ..*token });
            }
        }
    }
    found
}

/// The module that each name of a `use` in the crate's root comes from.
fn reexports<'a>(root: &[Token<'a>]) -> BTreeMap<&'a str, &'a str> {
    let mut homes = BTreeMap::new();
    for statement in root.split(|token| token.text == ";") {
        let words = statement.iter().map(|token| token.text);
        let mut words = words
            .skip_while(|&word| word != "use")
            .filter(|word| !["use", "crate", "self", "::", "{", "}", ",", "as"].contains(word));
        if let Some(home) = words.next() {
            homes.extend(words.map(|name| (name, home)));
        }
    }
    homes
}

/// `src/a/b.rs` and `src/a/b/mod.rs` are both `[a, b]`.
fn module_path(file: &Path) -> Vec<&str> {
    let parts = file.iter().skip(1).map(|part| part.to_str().unwrap());
    let parts = parts.map(|part| part.trim_end_matches(".rs"));
    parts.filter(|&part| part != "mod").collect()
}

fn order_faults(page: &str, files: &BTreeMap<PathBuf, String>) -> Vec<String> {
    let ranks = ranks(page);
    let mut code = BTreeMap::new();
    let mut exempt = vec![vec!["lib"], vec!["main"]];
    for (file, text) in files {
        let (kept, test_modules) = without_tests(&tokens(text));
        let mut parent = module_path(file);
        if parent == ["lib"] {
            parent.clear();
        }
        for name in test_modules {
            exempt.push([&parent[..], &[name]].concat());
        }
        code.insert(file.as_path(), kept);
    }
    let homes = reexports(&code[Path::new("src/lib.rs")]);
    let mut faults = BTreeSet::new();
    for (file, code) in &code {
        let path = module_path(file);
        if exempt.iter().any(|module| path.starts_with(module)) {
            continue;
        }
        let Some(own_rank) = ranks.get(path[0]) else {
            faults.insert(format!("`{}` is not in the table", path[0]));
            continue;
        };
        for Token { text, line, .. } in taken_from_root(code, path.len()) {
            let home = match ranks.contains_key(text) || text == "*" {
                true => text,
                false => homes.get(text).copied().unwrap_or(text),
            };
            if ranks.get(home).is_none_or(|rank| rank > own_rank) {
                let place = format!("{}:{line}", file.display());
                faults.insert(format!("{place}: `{}` uses `{home}`", path[0]));
            }
        }
    }
    faults.into_iter().collect()
}

#[test]
fn a_module_uses_only_those_above_it_in_the_table() {
    let page = fs::read_to_string("docs/architecture.md").unwrap();
    let faults = order_faults(&page, &rust_files(Path::new("src")));
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

fn sample_faults(file: &str, text: &str) -> Vec<String> {
    let page =
        "| Module | Knows |\n|---|---|\n| `model` | `cli` |\n| `job` | |\n| `api`, `cli` | |";
    let root = "#[cfg(test)] mod seeded; pub use api::{Error, run as go}; pub use model::Hertz;";
    let job = "#[cfg(test)] mod tests;";
    let files = [("src/lib.rs", root), ("src/job/mod.rs", job), (file, text)];
    let files = files.map(|(file, text)| (file.into(), text.to_owned()));
    order_faults(page, &files.into())
}

#[test]
fn each_way_to_a_lower_module_is_found() {
    let samples = [
        ("use crate::api::Error;", "api"),
        ("fn f() { crate::cli::main() }", "cli"),
        ("use crate::{model::{A, api}, cli};", "cli"),
        ("use super::super::api;", "api"),
        ("mod inner { use super::super::super::{cli::X}; }", "cli"),
        ("use crate::Error;", "api"),
        ("use crate::{Hertz, go};", "api"),
        ("use crate::*;", "*"),
        ("use crate as root;", "*"),
        ("#[cfg(test)] use crate::cli; use crate::api;", "api"),
        ("struct S { #[cfg(test)] a: u8, b: crate::api::B }", "api"),
    ];
    for (text, used) in samples {
        let expected = format!("src/job/a.rs:1: `job` uses `{used}`");
        assert_eq!(sample_faults("src/job/a.rs", text), [expected], "{text}");
    }
    assert_eq!(sample_faults("src/api.rs", "use super::cli;").len(), 1);
    assert_eq!(
        sample_faults("src/new.rs", ""),
        ["`new` is not in the table"]
    );
}

#[test]
fn higher_modules_tests_and_text_are_no_fault() {
    let samples = [
        ("src/job/a.rs", "use crate::{Hertz, job::b, model::api};"),
        ("src/job/a.rs", "pub(crate) use super::api;"),
        ("src/job/a.rs", "mod inner { use super::super::api; }"),
        ("src/job/a.rs", "#[cfg(test)] mod t { use crate::api; }"),
        (
            "src/job/a.rs",
            "const A: &str = \"crate::api\"; // crate::cli",
        ),
        ("src/job/tests/a.rs", "use crate::api;"),
        ("src/seeded.rs", "use crate::api;"),
        ("src/cli.rs", "use crate::api;"),
    ];
    for (file, text) in samples {
        assert_eq!(sample_faults(file, text), [""; 0], "{text}");
    }
}

// Indentation

/// The lines that are not indented as the brackets around them ask. rustfmt leaves a whole
/// expression as it was typed, without a word, if one string in it is too long for a line.
fn misindented_lines(source: &str) -> Vec<usize> {
    let mut faults = Vec::new();
    // For each open bracket, the indent of the line on which it stands.
    let mut open: Vec<usize> = Vec::new();
    let mut line_indent = 0;
    for token in tokens(source) {
        let change = depth_change(&token);
        if let Some(indent) = token.indent {
            // rustfmt sets a `.method()` flush with a closing bracket on the line above.
            let is_flush = change < 0 || token.text == ".";
            let step = if is_flush { 0 } else { 4 };
            if indent < open.last().map_or(0, |outer| outer + step) {
                faults.push(token.line);
            }
            line_indent = indent;
        }
        if change > 0 {
            open.push(line_indent);
        } else if change < 0 {
            // What follows belongs to the line that opened the bracket.
            line_indent = line_indent.min(open.pop().unwrap_or(0));
        }
    }
    faults
}

#[test]
fn no_code_is_left_unindented() {
    let mut faults = Vec::new();
    for folder in ["src", "tests", "benches"] {
        for (file, text) in rust_files(Path::new(folder)) {
            let lines = misindented_lines(&text);
            if !lines.is_empty() {
                faults.push(format!("{}: lines {lines:?}", file.display()));
            }
        }
    }
    let cure = "give the long string a name or break it with `\\`, then run `cargo fmt`";
    assert!(faults.is_empty(), "{cure}\n{}", faults.join("\n"));
}

#[test]
fn unindented_code_is_found_but_not_the_inside_of_a_literal() {
    let samples: [(&str, &[usize]); 7] = [
        ("Err(f(\n    1,\n)\n.hint(2))", &[]),
        ("fn f() {\nlet a = 1;\n}", &[2]),
        ("fn f() {\n    if a {\n    b();\n    }\n}", &[3]),
        ("fn f() {\n    g(\n    1,\n);\n}", &[3, 4]),
        ("fn f() {\n    g(\"{\\\"\nb\", r#\"\"(\nc\"#);\n}", &[]),
        (
            "fn f<'a>() {\n    g('{', '\\'', '\"'); // {\n    h();\n}",
            &[],
        ),
        (
            "fn f(\n    a: u8,\n) {\n    g(|| {\n        a\n    })\n}",
            &[],
        ),
    ];
    for (source, lines) in samples {
        assert_eq!(misindented_lines(source), lines, "{source}");
    }
}
