//! The lines above the data: titles, units, and what a preamble states.

use std::ops::RangeInclusive;

use super::cells::Separator;
use super::dialect::is_value;
use super::layout::{Row, filled};
use super::numbers::Notation;
use super::preamble::Preamble;
use super::statements::statements;
use crate::recording::columns::Column;
use crate::recording::source::Axis;
use crate::recording::units::{self, split_title, unbracketed};
use crate::recording::{FileUnit, Finding};

/// The rows above the data among which titles and units are sought.
const REACH: usize = 12;

#[derive(Default)]
pub struct Header {
    titles: Vec<String>,
    units: Vec<String>,
    /// In Hz.
    pub rate: Option<f64>,
    /// The warning for a rate that is stated and not used.
    pub unused_rate: Option<Finding>,
    pub preamble: Preamble,
    pub notes: Vec<String>,
    pub warnings: Vec<Finding>,
    /// The warning for titles that are too few or too many.
    pub misfit: Option<Finding>,
}

/// Cuts a line of the header into as many cells as the data has, if any separator does that.
pub fn split_like_data(line: &str, separator: Separator, width: usize) -> Vec<String> {
    let line = line
        .trim_start_matches(['#', '%', '!', '/'])
        .trim_matches(' ');
    let line = line
        .strip_prefix(';')
        .filter(|_| separator != Separator(b';') && !line[1..].contains(';'))
        .unwrap_or(line);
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
    let wide_gaps = line
        .split("  ")
        .map(str::trim)
        .filter(|cell| !cell.is_empty());
    let cuts = Separator::ALL[..4].iter().map(|other| other.texts(line));
    let spaced = with_units_joined(Separator::SPACES.texts(line));
    let cuts = cuts.chain([
        wide_gaps.map(str::to_owned).collect(),
        spaced.clone(),
        Separator::SPACES.texts(line),
    ]);
    let fallback = if separator == Separator::SPACES {
        spaced
    } else {
        own
    };
    cuts.into_iter()
        .find(|cells| filled(cells).len() == width)
        .unwrap_or(fallback)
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

pub fn is_units(cells: &[String]) -> bool {
    let is_label = |cell: &str| {
        ["unit", "units", "einheit"].contains(&cell.trim_end_matches(':').to_lowercase().as_str())
    };
    let cells = || cells.iter().filter(|cell| !cell.is_empty() && *cell != "-");
    let is_unit = |cell: &&String| {
        let is_bare = split_title(cell).1.is_none() || units::is_known(cell);
        unbracketed(cell) != *cell || units::is_unit(cell) && is_bare || is_label(cell)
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

fn names_time(row: &&Row) -> bool {
    let mut names = row.1.iter().map(|cell| split_title(cell).0.to_lowercase());
    names.any(|name| ["time", "timestamp", "datetime"].contains(&name.as_str()))
}

/// The likeliest titles among `rows`, which run upwards from data that has one of `widths`. Only
/// the nearest row is taken with another width.
fn find_titles<'a>(
    rows: &[&'a Row],
    widths: RangeInclusive<usize>,
    separator: Separator,
) -> Option<&'a Row> {
    let is_wordy = |row: &&Row| !row.1.iter().any(|cell| is_value(cell));
    let mut fitting = rows.to_vec();
    fitting.retain(|row| widths.contains(&filled(&row.1).len()) && may_be_titles(&row.1));
    let misfit = rows.first().copied().filter(|row| {
        may_be_titles(&row.1)
            && filled(&row.1).len() > 1
            && (separator != Separator::SPACES || names_time(row))
    });
    let mut all = fitting.iter().copied().chain(misfit);
    all.clone()
        .find(|row| is_wordy(row) && names_time(row))
        .or(fitting.iter().copied().find(is_wordy))
        .or(all.next())
}

impl Header {
    /// From the `rows` above data whose columns are written in `notations`.
    pub fn read(
        rows: &[Row],
        notations: &[Notation],
        separator: Separator,
    ) -> Result<Self, Finding> {
        let mut header = Self::default();
        let width = Notation::numeric_width(notations);
        let near = &rows[rows.len().saturating_sub(REACH)..];
        let units = near
            .iter()
            .rfind(|row| (width..=notations.len() + 1).contains(&row.1.len()) && is_units(&row.1));
        let others = Vec::from_iter(near.iter().rev().filter(|&row| Some(row) != units));
        let titles = find_titles(&others, width..=notations.len(), separator);
        header.units = units.map(|row| row.1.clone()).unwrap_or_default();
        if let Some((line, cells)) = titles {
            header.notes.push(format!("The names are in line {line}."));
            header.take_titles(*line, filled(cells), notations, separator)?;
        }
        if let Some((line, _)) = units {
            header.notes.push(format!("The units are in line {line}."));
        }
        for row in rows
            .iter()
            .filter(|&row| Some(row) != titles && Some(row) != units)
        {
            header.preamble.take(row);
        }
        match header.preamble.rate(notations, separator) {
            Ok(Some((line, rate))) => {
                header.rate = Some(rate);
                header
                    .notes
                    .push(format!("Line {line} states the sample rate."));
            }
            unused => header.unused_rate = unused.err(),
        }
        header.warnings.extend(header.preamble.unit().err());
        if let Some(last) = rows
            .last()
            .filter(|last| titles.is_some_and(|titles| titles.0 < last.0))
            && last.1.iter().any(|cell| is_value(cell))
            && statements(&last.1).is_empty()
            && Some(last) != units
        {
            let message = format!(
                "line {}: it has numbers but is no row of data, and is passed over",
                last.0
            );
            header.warnings.push(Finding::new(message));
        }
        Ok(header)
    }

    fn take_titles(
        &mut self,
        line: u64,
        cells: &[String],
        notations: &[Notation],
        separator: Separator,
    ) -> Result<(), Finding> {
        self.titles = cells.to_vec();
        let (count, width) = (cells.len(), Notation::numeric_width(notations));
        if (width..=notations.len()).contains(&count) {
            return Ok(());
        }
        let message =
            format!("line {line}: the header names {count} columns but the data has {width}");
        if count + 1 == width && notations.starts_with(&[Notation::Text, Notation::Clock]) {
            // A date and a time under one title.
            self.titles.insert(0, String::new());
        } else if separator == Separator::COMMA
            && width > count
            && notations
                .iter()
                .all(|&notation| notation == Notation::EitherMark)
        {
            return Err(Finding::new(format!(
                "{message}, all whole numbers, as if commas were also its decimal marks"
            ))
            .hint(
                "export it with semicolons or decimal points; if the columns are right, \
                 pass over the header with `skip_lines`",
            ));
        } else if separator == Separator::SPACES {
            self.titles.clear();
            self.misfit = Some(
                Finding::new(format!("{message}, so the names are not used"))
                    .hint("choose the channel by its number"),
            );
        } else {
            self.misfit = Some(
                Finding::new(format!("{message}; the names are given out from the left"))
                    .hint("check the channel with `shakespec inspect`"),
            );
        }
        Ok(())
    }

    /// Moves too few titles past the columns that need none: empty ones, or a first that counts
    /// the rows or the time. `first` are that column's values.
    pub fn skip_untitled(&mut self, is_filled: &[bool], first: &[f64]) {
        let filled = is_filled.iter().filter(|&&is_filled| is_filled).count();
        if self.misfit.is_none() || self.titles.is_empty() || self.titles.len() > filled {
            return;
        }
        let is_untitled: Vec<bool> = if self.titles.len() == filled {
            is_filled.iter().map(|is_filled| !is_filled).collect()
        } else if self.titles.len() + 1 == is_filled.len() && self.leaves_first_untitled(first) {
            vec![true]
        } else {
            return;
        };
        for column in (0..is_untitled.len()).filter(|&column| is_untitled[column]) {
            for cells in [&mut self.titles, &mut self.units] {
                if column < cells.len() && cells.len() < is_filled.len() {
                    cells.insert(column, String::new());
                }
            }
        }
        self.misfit = None;
    }

    fn leaves_first_untitled(&self, first: &[f64]) -> bool {
        let rises = first.len() > 8 && first.windows(2).all(|pair| pair[1] > pair[0]);
        let counts = first.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
        let titled = Column {
            head: first.to_vec(),
            ..self.column(0)
        };
        let is_signal = matches!(
            titled.signal(Axis::at_rate(None)).unit,
            FileUnit::Acceleration(..) | FileUnit::Voltage(..)
        );
        // Steps of 1 may be milliseconds, but hardly seconds.
        let is_in_seconds = titled.is_time() && titled.seconds().is_none_or(|unit| unit == 1.0);
        rises && (is_signal || counts && is_in_seconds)
    }

    /// The column at `index`, without its values.
    pub fn column(&self, index: usize) -> Column {
        let cell = |cells: &[String]| cells.get(index).filter(|cell| !cell.is_empty()).cloned();
        let is_label = |unit: &String| unit.to_lowercase().starts_with("unit");
        Column {
            index,
            title: cell(&self.titles),
            unit: cell(&self.units).filter(|unit| !is_label(unit)),
            ..Column::default()
        }
    }
}
