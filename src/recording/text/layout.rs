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
    let last = cells.iter().rposition(|cell| !cell.is_empty());
    &cells[..last.map_or(0, |last| last + 1)]
}

fn is_word(cell: &str) -> bool {
    !is_value(cell) && !is_missing(cell.as_bytes())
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
        let mut numeric = Vec::from_iter(rows.iter().map(|row| &row.1[..]));
        numeric.retain(|cells| cells.iter().any(|cell| is_value(cell)));
        // A long preamble may have numbers too, so the later rows decide.
        let late = &numeric[numeric.len() / 2 * usize::from(numeric.len() > 20)..];
        let width = most_common(late.iter().map(|cells| cells.len()))?;
        // Columns that end early leave shorter rows.
        let mut longer = numeric.clone();
        longer.retain(|cells| cells.len() > width && cells.iter().all(|cell| is_value(cell)));
        let width = match longer.len() {
            ..=4 => width,
            _ => most_common(longer.iter().map(|cells| cells.len()))?,
        };
        let notations = (0..width)
            .map(|column| notation(late, column).or_else(|| notation(&numeric, column)))
            .map(|notation| notation.unwrap_or(Notation::Text))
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
        let surplus = cells.get(self.notations.len()..).unwrap_or_default();
        let values = self.numeric_cells(cells).filter(|x| is_value(x)).count();
        let words = self.numeric_cells(cells).filter(|x| is_word(x)).count();
        let is_whole = cells.len() >= Notation::numeric_width(&self.notations)
            && !surplus.iter().any(|cell| is_value(cell));
        (is_whole
            || values > 1 && surplus.is_empty() && cells.iter().any(|cell| cell.contains('.')))
            && values >= words.max(1)
            && !self.numeric_cells(cells).next().is_some_and(is_word)
    }

    /// Whether a row has a word of its own above each column of numbers.
    fn is_titles(&self, cells: &[String]) -> bool {
        let titles: Vec<&str> = self.numeric_cells(cells).collect();
        filled(cells).len() + 1 >= self.notations.len()
            && titles.iter().all(|cell| is_word(cell))
            && titles.windows(2).all(|pair| pair[0] != pair[1])
            && titles.len() > 1
    }

    fn find_start(&self, rows: &[Row]) -> Option<usize> {
        let is_data = |at: usize| rows.get(at).is_some_and(|row| self.is_data(&row.1));
        let mut start = (0..rows.len()).find(|&at| is_data(at) && !self.is_labelled(rows, at))?;
        start = self.after_list(rows, start).unwrap_or(start);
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
        if start > 0 && self.is_spoilt(rows, start - 1) {
            return Some(start - 1);
        }
        let is_numbered = !has_titles
            && is_data(start + 1)
            && numbers_columns(&rows[start].1, &rows[start + 1].1);
        Some(start + usize::from(is_numbered))
    }

    /// Where the data starts, if the rows from `start` on are a list of something else, such as
    /// events: none of them has all its numbers, and other titles follow.
    fn after_list(&self, rows: &[Row], start: usize) -> Option<usize> {
        let is_complete = |row: &Row| {
            self.is_data(&row.1)
                && row.1.len() >= Notation::numeric_width(&self.notations)
                && !self.numeric_cells(&row.1).any(is_word)
        };
        let complete = start + rows[start..].iter().position(is_complete)?;
        let titles = (start..complete).rfind(|&at| self.is_titles(&rows[at].1))?;
        let is_repeated = rows[..start].iter().any(|row| row.1 == rows[titles].1);
        (titles..=complete).find(|&at| !is_repeated && self.is_data(&rows[at].1))
    }

    /// In `Rate;500;500` the label may stand in a column that the data leaves empty.
    fn is_labelled(&self, rows: &[Row], at: usize) -> bool {
        let is_filled = |row: &Row| row.1.first().is_some_and(|cell| !cell.is_empty());
        let mut values = rows[at].1.iter().skip(1).filter(|cell| is_value(cell));
        self.notations[0] == Notation::Text
            && at > 0
            && is_filled(&rows[at - 1])
            && is_filled(&rows[at])
            && rows.len() > at + 20
            && !rows[at + 10..].iter().take(20).any(is_filled)
            && values.all(|cell| !cell.contains(['.', ',']))
    }

    /// A spoilt first row is a fault to report, not a line of the header.
    fn is_spoilt(&self, rows: &[Row], at: usize) -> bool {
        let mut cells = self.numeric_cells(&rows[at].1);
        let (first, above) = (
            cells.next().unwrap_or_default(),
            &rows[at.saturating_sub(2)..at],
        );
        (first.starts_with('#') || first.contains(char::is_numeric))
            && !is_value(first)
            && cells.any(is_value)
            && above.iter().any(|row| self.is_titles(&row.1))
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

/// By the majority of the cells in `column`; `None` if all are missing.
fn notation(rows: &[&[String]], column: usize) -> Option<Notation> {
    let (mut count, mut numbers, mut clocks) = (0, 0, 0);
    for cell in rows.iter().filter_map(|cells| cells.get(column)) {
        if units::slope_in(cell).is_none() && !is_missing(cell.as_bytes()) {
            count += 1;
            numbers += usize::from(any_number(cell.as_bytes()).is_some());
            clocks += usize::from(time_of_day(cell.as_bytes()).is_some());
        }
    }
    match count {
        0 => None,
        _ if 2 * clocks > count => Some(Notation::Clock),
        _ if 2 * numbers >= count => Some(Notation::EitherMark),
        _ => Some(Notation::Text),
    }
}
