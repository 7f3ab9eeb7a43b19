//! Which line above the data holds the titles, and how such a line is cut into cells.

use std::ops::RangeInclusive;

use super::cells::Separator;
use super::dialect::is_value;
use super::layout::{Row, filled};
use super::statements::{Key, key_of, names_unit, statements};
use crate::recording::units::{self, split_title, unbracketed};

/// Cuts a line of the header into as many cells as the data has, if any separator does that.
pub fn split_like_data(line: &str, separator: Separator, width: usize) -> Vec<String> {
    let line = without_comment_mark(line, separator);
    let listed = after_label(line).map(|list| cut(list, separator, width));
    let cells = listed.filter(|cells| filled(cells).len() == width && width > 1);
    let cells = cells.unwrap_or_else(|| cut(line, separator, width));
    cells.into_iter().map(without_type).collect()
}

fn without_comment_mark(line: &str, separator: Separator) -> &str {
    // A spreadsheet puts a comment that has separators into quotes.
    let quoted = line.trim_end_matches([',', ';', '\t']).strip_prefix("\"#");
    let line = quoted
        .and_then(|rest| rest.strip_suffix('"'))
        .filter(|inner| !inner.replace("\"\"", "").contains('"'))
        .unwrap_or(line)
        .trim_start_matches(['#', '%', '!', '/'])
        .trim_matches(' ');
    line.strip_prefix(';')
        .filter(|rest| separator != Separator(b';') && !rest.contains(';'))
        .unwrap_or(line)
}

/// The list in `Columns: t,x,y` or `Data format: "t,x,y"`.
fn after_label(line: &str) -> Option<&str> {
    const LABELS: [&str; 7] = [
        "format", "columns", "fields", "header", "headers", "names", "labels",
    ];
    let (label, list) = line.split_once([':', '='])?;
    let last_word = label.split_whitespace().last()?.to_lowercase();
    let list = list.trim_matches(' ');
    let inner = list.trim_end_matches([',', ';']).trim_matches('"');
    let is_one_quote = list.starts_with('"') && !inner.contains('"');
    let is_label = LABELS.contains(&last_word.as_str()) && !list.starts_with([',', ';', '\t']);
    is_label.then_some(if is_one_quote { inner } else { list })
}

/// The name in `%float(AccelX)`.
fn without_type(cell: String) -> String {
    const TYPES: [&str; 7] = ["int", "uint", "long", "float", "double", "string", "bool"];
    // A spreadsheet that cut a quoted list into cells leaves its label and quotes in the outer ones.
    let typed = cell.trim_end_matches('"').rsplit('"').next();
    let parts = typed.and_then(|own| own.strip_prefix('%')?.split_once('('));
    let name = parts
        .filter(|(kind, _)| TYPES.contains(&kind.trim_end_matches(char::is_numeric)))
        .and_then(|(_, rest)| rest.strip_suffix(')'));
    name.map(str::to_owned).unwrap_or(cell)
}

fn cut(line: &str, separator: Separator, width: usize) -> Vec<String> {
    let mut own = separator.texts(line);
    let is_label = |cell: &str| {
        cell.ends_with(':')
            || ["header", "headers", "columns", "fields"].contains(&cell.to_lowercase().as_str())
    };
    if filled(&own).len() == width + 1 && is_label(&own[0]) {
        own.remove(0);
    }
    if width == 1 && separator == Separator::SPACES {
        return Separator(b'\t').texts(line);
    }
    if separator != Separator::SPACES && own.len() > 1 {
        return own;
    }
    let fits = |cells: &Vec<String>| filled(cells).len() == width;
    let mut cuts = Separator::ALL[..4].iter().map(|other| other.texts(line));
    if let Some(cells) = cuts.find(fits) {
        return cells;
    }
    let wide_gaps = line.split("  ").map(str::trim);
    let wide_gaps = wide_gaps.filter(|cell| !cell.is_empty()).map(str::to_owned);
    let words = Separator::SPACES.texts(line);
    let spaced = with_units_joined(words.clone());
    let fallback = match separator {
        Separator::SPACES => spaced.clone(),
        _ => own,
    };
    let cuts = [wide_gaps.collect(), spaced, words];
    let cells = cuts.into_iter().find(fits).unwrap_or(fallback);
    match is_prose(&cells) {
        true => vec![line.to_owned()],
        false => cells,
    }
}

/// Joins `Time` and `(s)`.
fn with_units_joined(words: Vec<String>) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in words {
        match cells.last_mut() {
            Some(last) if word.starts_with(['(', '[']) && !last.starts_with(['(', '[']) => {
                *last = format!("{last} {word}");
            }
            _ => cells.push(word),
        }
    }
    cells
}

/// Whether `words` make a remark, which has as many words as there are columns only by chance.
fn is_prose(words: &[String]) -> bool {
    const JOINTS: [&str; 14] = [
        "the", "The", "this", "This", "of", "to", "is", "are", "was", "by", "with", "for", "and",
        "from",
    ];
    const TOPICS: [&str; 10] = [
        "data",
        "file",
        "log",
        "recording",
        "recorded",
        "created",
        "generated",
        "exported",
        "started",
        "version",
    ];
    let is_key = |word: &String| word.ends_with([':', '=']);
    // Two columns may well be called `index data`.
    let is_topic = |word: &String| {
        is_key(word) || words.len() > 2 && TOPICS.contains(&word.to_lowercase().as_str())
    };
    let is_numbered = |word: &String| word.ends_with(char::is_numeric) && !is_value(word);
    if words.iter().all(is_key) || is_value(&words[0]) {
        return false;
    }
    words.iter().any(|word| JOINTS.contains(&word.as_str()))
        || words[1..].iter().any(is_key)
        || words.iter().any(is_topic)
            && !words
                .iter()
                .any(|word| is_telling(word) || is_numbered(word))
}

/// Whether a cell names time or an axis, or has a unit.
fn is_telling(cell: &str) -> bool {
    let (name, unit) = split_title(cell.trim_end_matches(':'));
    let is_axis = match name.as_bytes() {
        [.., b'a'..=b'z', b'X' | b'Y' | b'Z'] => true,
        [last] | [_, last] | [.., b'_' | b'.' | b' ', last] => b"xyzXYZ".contains(last),
        _ => false,
    };
    is_axis || unit.is_some() || name == "t" || name.to_lowercase().starts_with("time")
}

pub fn is_units(cells: &[String]) -> bool {
    let is_of_time = |label: &String| key_of(label) == Some(Key::TimeUnit);
    if cells.first().is_some_and(is_of_time) {
        return false;
    }
    let cells = || cells.iter().filter(|cell| !cell.is_empty() && *cell != "-");
    let is_unit = |cell: &&String| {
        let is_bare = split_title(cell).1.is_none() || units::is_known(cell);
        unbracketed(cell) != *cell || units::is_unit(cell) && is_bare || names_unit(cell)
    };
    cells().any(|cell| units::is_unit(cell))
        && 2 * cells().filter(is_unit).count() > cells().count()
}

/// Whether `cells` may be titles: they have words, and are neither a ruled line nor a statement.
fn may_be_titles(cells: &[String]) -> bool {
    let is_rule = |cell: &String| cell.chars().all(|c| "-=_* ".contains(c));
    cells.iter().any(|cell| !cell.is_empty() && !is_value(cell))
        && !cells.iter().all(is_rule)
        && statements(filled(cells)).is_empty()
}

fn is_wordy(row: &Row) -> bool {
    !row.1.iter().any(|cell| is_value(cell))
}

pub fn names_time(row: &Row) -> bool {
    let mut names = row.1.iter().map(|cell| split_title(cell).0.to_lowercase());
    names.any(|name| ["time", "timestamp", "datetime"].contains(&name.as_str()))
}

/// What titles are judged by.
pub struct TitleSearch<'a> {
    /// The counts of cells that fit the data.
    pub widths: RangeInclusive<usize>,
    pub separator: Separator,
    /// The numbers of the lines that are comments, in order.
    pub comments: &'a [u64],
}

impl TitleSearch<'_> {
    pub fn is_comment(&self, row: &Row) -> bool {
        self.comments.binary_search(&row.0).is_ok()
    }

    fn fits(&self, row: &Row) -> bool {
        self.widths.contains(&filled(&row.1).len()) && may_be_titles(&row.1)
    }

    /// The likeliest titles among `rows`, which run upwards from the data. Only the nearest row is
    /// taken with another width.
    pub fn find<'r>(&self, rows: &[&'r Row]) -> Option<&'r Row> {
        let mut fitting = Vec::new();
        for &row in rows {
            let opens_with_number = row.1.first().is_some_and(|cell| is_value(cell));
            // What stands above an earlier table belongs to that.
            if opens_with_number && !self.is_comment(row) && fitting.iter().copied().any(is_wordy) {
                break;
            }
            fitting.extend(self.fits(row).then_some(row));
        }
        let misfit = rows.first().copied().filter(|row| self.may_misfit(row));
        let wordy = Vec::from_iter(fitting.iter().copied().filter(|row| is_wordy(row)));
        let mut all_wordy = (wordy.iter().copied()).chain(misfit.filter(|row| is_wordy(row)));
        all_wordy
            .find(|row| names_time(row))
            .or(self.best_of(&wordy))
            .or(fitting.first().copied())
            .or(misfit)
    }

    fn may_misfit(&self, row: &Row) -> bool {
        may_be_titles(&row.1)
            && filled(&row.1).len() > 1
            && (self.separator != Separator::SPACES && !row.1[0].ends_with(':') || names_time(row))
    }

    /// The nearest of `rows`, unless that is a comment and another is more like titles.
    fn best_of<'r>(&self, rows: &[&'r Row]) -> Option<&'r Row> {
        let nearest = *rows.first()?;
        let is_likely = |row: &&Row| {
            row.1.iter().any(|cell| is_telling(cell))
                || !self.is_comment(row) && self.separator != Separator::SPACES
        };
        let likely = rows.iter().copied().find(is_likely);
        Some(
            likely
                .filter(|_| self.is_comment(nearest))
                .unwrap_or(nearest),
        )
    }

    /// Titles and their units, however many rows of settings follow them. A time in seconds or the
    /// like proves the pair.
    pub fn find_pair<'r>(&self, rows: &'r [Row]) -> Option<&'r [Row; 2]> {
        let is_time = |(title, unit): (&String, &String)| {
            let title = title.to_lowercase();
            (title.starts_with("time") || title.starts_with("zeit"))
                && units::seconds(unit).is_some()
        };
        rows.array_windows().rfind(|[titles, units]| {
            titles.1.iter().zip(&units.1).any(is_time)
                && is_wordy(titles)
                && is_wordy(units)
                && self.fits(titles)
        })
    }
}
