//! The lines above the data: titles, units, and what a preamble states.

use super::cells::Separator;
use super::dialect::is_value;
use super::layout::{Row, filled};
use super::numbers::Notation;
use super::preamble::Preamble;
use super::statements::{names_unit, statements};
use super::titles::{TitleSearch, is_units, names_time};
use crate::recording::columns::Column;
use crate::recording::source::Axis;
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

/// The lines of a file that are not its data.
pub struct HeaderLines {
    pub above: Vec<Row>,
    /// The numbers of those that are comments, in order.
    pub comments: Vec<u64>,
    /// Settings that stand beside the titles or the data.
    pub beside: Vec<Row>,
}

/// The rows of titles and of units among `rows`.
fn titles_and_units<'a>(rows: &'a [Row], search: &TitleSearch) -> [Option<&'a Row>; 2] {
    // LabVIEW's header, once a spreadsheet has saved it, has other rows that name the time.
    if let Some(titles) = rows
        .last()
        .filter(|row| row.1.first().is_some_and(|own| own == "X_Value"))
    {
        return [Some(titles), None];
    }
    let widths = *search.widths.start()..=search.widths.end() + 1;
    let near = &rows[rows.len().saturating_sub(REACH)..];
    let units = near
        .iter()
        .rfind(|row| widths.contains(&row.1.len()) && is_units(&row.1));
    let others = Vec::from_iter(near.iter().rev().filter(|&row| Some(row) != units));
    let titles = search.find(&others);
    let is_outranked =
        |pair: &&[Row; 2]| titles.is_some_and(|titles| titles.0 > pair[0].0 && names_time(titles));
    match search.find_pair(rows).filter(|pair| !is_outranked(pair)) {
        Some([titles, units]) => [Some(titles), Some(units)],
        None => [titles, units],
    }
}

impl Header {
    /// For data whose columns are written in `notations`.
    pub fn read(
        lines: &HeaderLines,
        notations: &[Notation],
        separator: Separator,
    ) -> Result<Self, Finding> {
        let mut header = Self::default();
        let rows = &lines.above;
        let search = TitleSearch {
            widths: Notation::numeric_width(notations)..=notations.len(),
            separator,
            comments: &lines.comments,
        };
        let [titles, units] = titles_and_units(rows, &search);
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
            .chain(&lines.beside)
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
            && !search.is_comment(last)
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
            .hint(format!(
                "export it with semicolons or decimal points; if the columns are right, \
                 pass over the header with `skip_lines = {line}`",
            )));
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
        let is_label = |unit: &String| unit.to_lowercase().starts_with("unit") || names_unit(unit);
        Column {
            index,
            title: cell(&self.titles),
            unit: cell(&self.units).filter(|unit| !is_label(unit)),
            ..Column::default()
        }
    }
}
