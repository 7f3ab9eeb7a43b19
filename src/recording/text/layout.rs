//! Where the data of a table starts, and which of its columns hold numbers.

use super::cells::is_missing;
use super::dialect::{is_value, most_common};
use super::numbers::{Notation, any_number, split_unit};
use super::stamps::time_of_day;
use crate::recording::units;

/// The cells of a line or of a spreadsheet's row, after its number.
pub type Row = (u64, Vec<String>);

pub struct Layout {
    /// One for each column. Numbers are [`Notation::EitherMark`] so far.
    pub notations: Vec<Notation>,
    /// The position of the first row of data.
    pub start: usize,
}

/// The cells up to the last that is not empty.
pub fn filled(cells: &[String]) -> &[String] {
    &cells[..cells
        .iter()
        .rposition(|cell| !cell.is_empty())
        .map_or(0, |last| last + 1)]
}

/// Takes the unit out of the cells of each column that has one in most, and returns those units.
pub fn strip_units(rows: &mut [Row]) -> Vec<Option<String>> {
    let late = &rows[rows.len() / 2..];
    let unit = |column: usize| {
        let mut units = late
            .iter()
            .filter_map(|row| Some(split_unit(row.1.get(column)?)?.1))
            // Slopes stand among the levels of a PSD, whose unit is another.
            .filter(|unit| units::slope(unit).is_none());
        let first = units.next()?;
        (2 * (1 + units.filter(|&unit| unit == first).count()) > late.len())
            .then(|| first.to_owned())
    };
    let units: Vec<Option<String>> = (0..late.first().map_or(0, |row| row.1.len()))
        .map(unit)
        .collect();
    for (cell, unit) in rows.iter_mut().flat_map(|row| row.1.iter_mut().zip(&units)) {
        if let Some(unit) = unit
            && let Some((number, _)) = split_unit(cell).filter(|parts| parts.1 == unit)
        {
            cell.truncate(number.len());
        }
    }
    units
}

impl Layout {
    /// `None` if `rows` hold no table of numbers.
    pub fn of(rows: &[Row]) -> Option<Self> {
        let numeric = rows
            .iter()
            .map(|row| &row.1[..])
            .filter(|cells| cells.iter().any(|cell| is_value(cell)));
        let numeric: Vec<&[String]> = numeric.collect();
        // A long preamble may have numbers too, so the later rows decide.
        let late = &numeric[numeric.len() / 2 * usize::from(numeric.len() > 20)..];
        let width = most_common(late.iter().map(|cells| cells.len()))?;
        let longest = numeric
            .iter()
            .filter(|cells| cells.iter().all(|cell| is_value(cell)));
        let longest: Vec<usize> = longest
            .map(|cells| cells.len())
            .filter(|&count| count > width)
            .collect();
        // Columns that end early leave shorter rows.
        let width = if longest.len() > 4 {
            most_common(longest.into_iter())?
        } else {
            width
        };
        let notations = (0..width)
            .map(|column| notation(late, &numeric, column))
            .collect();
        let mut layout = Self {
            notations,
            start: 0,
        };
        layout.start = layout.find_start(rows)?;
        Some(layout)
    }

    fn numeric_cells<'a>(&'a self, cells: &'a [String]) -> impl Iterator<Item = &'a str> {
        let cells = cells.iter().zip(&self.notations);
        cells
            .filter(|(_, notation)| **notation != Notation::Text)
            .map(|(cell, _)| cell.as_str())
    }

    fn is_data(&self, cells: &[String]) -> bool {
        let last_number = self
            .notations
            .iter()
            .rposition(|&notation| notation != Notation::Text);
        let surplus = cells.get(self.notations.len()..).unwrap_or_default();
        let is_word = |cell: &str| !is_value(cell) && !is_missing(cell.as_bytes());
        let values = self
            .numeric_cells(cells)
            .filter(|cell| is_value(cell))
            .count();
        let words = self
            .numeric_cells(cells)
            .filter(|cell| is_word(cell))
            .count();
        let is_whole =
            Some(cells.len()) > last_number && !surplus.iter().any(|cell| is_value(cell));
        (is_whole
            || values > 1 && surplus.is_empty() && cells.iter().any(|cell| cell.contains('.')))
            && values >= words.max(1)
            && !self.numeric_cells(cells).next().is_some_and(is_word)
    }

    /// Whether a row has a word of its own above each column of numbers.
    fn is_titles(&self, cells: &[String]) -> bool {
        let titles: Vec<&str> = self.numeric_cells(cells).collect();
        filled(cells).len() + 1 >= self.notations.len()
            && titles
                .iter()
                .all(|cell| !is_value(cell) && !is_missing(cell.as_bytes()))
            && titles.windows(2).all(|pair| pair[0] != pair[1])
            && titles.len() > 1
    }

    fn find_start(&self, rows: &[Row]) -> Option<usize> {
        let is_data = |at: usize| rows.get(at).is_some_and(|row| self.is_data(&row.1));
        // In `Rate;500;500` the label may stand in a column that the data leaves empty.
        let is_labelled = |at: usize| {
            let is_filled = |row: &Row| row.1.first().is_some_and(|cell| !cell.is_empty());
            self.notations[0] == Notation::Text
                && at > 0
                && is_filled(&rows[at - 1])
                && is_filled(&rows[at])
                && rows.len() > at + 20
                && !rows[at + 10..].iter().take(20).any(is_filled)
                && rows[at].1[1..]
                    .iter()
                    .filter(|cell| is_value(cell))
                    .all(|cell| !cell.contains(['.', ',']))
        };
        let mut start = (0..rows.len()).find(|&at| is_data(at) && !is_labelled(at))?;
        // A few lines of numbers may stand above the titles, but never below them.
        let has_titles = start > 0 && self.is_titles(&rows[start - 1].1);
        let end = (start..rows.len())
            .find(|&at| !is_data(at))
            .unwrap_or(rows.len());
        if let Some(next) = (end..rows.len()).find(|&at| is_data(at))
            && !has_titles
            && end - start < 4
            && rows[end..next].iter().any(|row| self.is_titles(&row.1))
        {
            start = next;
        }
        // A spoilt first row is a fault to report, not a line of the header.
        let is_spoilt = |at: usize| {
            let mut cells = self.numeric_cells(&rows[at].1);
            let first = cells.next().unwrap_or_default();
            (first.starts_with('#') || first.contains(char::is_numeric))
                && !is_value(first)
                && cells.any(is_value)
                && rows[at.saturating_sub(2)..at]
                    .iter()
                    .any(|row| self.is_titles(&row.1))
        };
        if start > 0 && is_spoilt(start - 1) {
            return Some(start - 1);
        }
        let is_numbered = !has_titles
            && is_data(start + 1)
            && numbers_columns(&rows[start].1, &rows[start + 1].1);
        Some(start + usize::from(is_numbered))
    }
}

/// Whether `cells` are the `0,1,2` that pandas writes above columns without names.
fn numbers_columns(cells: &[String], next: &[String]) -> bool {
    let skipped = usize::from(cells.first().is_some_and(String::is_empty));
    let counts = cells[skipped..]
        .iter()
        .enumerate()
        .all(|(index, cell)| *cell == index.to_string());
    counts
        && cells.len() > 1
        && (skipped == 1 || next[1..].iter().any(|cell| cell.contains(['.', ','])))
}

fn notation(late: &[&[String]], all: &[&[String]], column: usize) -> Notation {
    let judge = |rows: &[&[String]]| {
        let cells = rows
            .iter()
            .filter_map(|cells| cells.get(column))
            .filter(|cell| units::slope_in(cell).is_none())
            .map(String::as_bytes);
        let cells: Vec<&[u8]> = cells.filter(|cell| !is_missing(cell)).collect();
        let numbers = cells
            .iter()
            .filter(|cell| any_number(cell).is_some())
            .count();
        let clocks = cells
            .iter()
            .filter(|cell| time_of_day(cell).is_some())
            .count();
        match cells.len() {
            0 => None,
            count if 2 * clocks > count => Some(Notation::Clock),
            count if 2 * numbers >= count => Some(Notation::EitherMark),
            _ => Some(Notation::Text),
        }
    };
    judge(late).or_else(|| judge(all)).unwrap_or(Notation::Text)
}
