//! The separator and the decimal marks of a text file, told from its first lines.

use std::collections::BTreeMap;

use super::cells::Separator;
use super::numbers::{Notation, any_number, are_thousands, split_unit};
use super::stamps::time_of_day;
use crate::recording::finding::quoted;
use crate::recording::{DecimalMark, Finding};

/// The lines that the separator is judged by.
const JUDGED: usize = 200;

/// A line near the start of the file that is not blank.
pub struct HeadLine {
    pub number: u64,
    pub text: String,
    pub is_comment: bool,
}

pub fn is_value(cell: &str) -> bool {
    any_number(cell.as_bytes()).is_some() || time_of_day(cell.as_bytes()).is_some()
}

/// The value that comes most often, and of several the greatest.
pub fn most_common(values: impl Iterator<Item = usize>) -> Option<usize> {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts
        .into_iter()
        .max_by_key(|&(_, count)| count)
        .map(|(value, _)| value)
}

/// The separator that leaves the most digits in cells that are values, in rows of one width.
pub fn separator(head: &[HeadLine], decimal: Option<DecimalMark>) -> Result<Separator, Finding> {
    let lines: Vec<&HeadLine> = head.iter().filter(|line| !line.is_comment).collect();
    let judged = &lines[lines.len().saturating_sub(JUDGED)..];
    let scores = Separator::ALL.map(|separator| (separator, score(judged, separator)));
    let (best, (digits, _)) = scores
        .into_iter()
        .rev()
        .max_by_key(|(_, score)| score.0)
        .unwrap_or(scores[0]);
    let (spaced_digits, spaced_width) = scores[4].1;
    if best == Separator::COMMA && spaced_width == 1 && spaced_digits >= digits && digits > 0 {
        return comma_alone(head, judged, decimal);
    }
    if best == Separator::SPACES && are_tabs_enough(judged) {
        return Ok(Separator(b'\t'));
    }
    Ok(best)
}

/// Whether spaces do better than tabs only by the numbers in lines such as `Sample rate: 2000`.
fn are_tabs_enough(lines: &[&HeadLine]) -> bool {
    let may_be_row =
        |line: &&HeadLine| line.text.contains('\t') || !line.text.starts_with(char::is_alphabetic);
    let rows = Vec::from_iter(lines.iter().copied().filter(may_be_row));
    let [tabs, spaces] = [Separator(b'\t'), Separator::SPACES].map(|own| score(&rows, own));
    tabs.1 > 1 && tabs.1 == spaces.1 && tabs.0 >= spaces.0 && 2 * rows.len() > lines.len()
}

/// The digits that `separator` leaves in values, in the rows of the commonest width, and that width.
fn score(lines: &[&HeadLine], separator: Separator) -> (usize, usize) {
    let mut rows = Vec::new();
    for line in lines {
        let mut cells = separator.texts(&line.text);
        let width = cells.len();
        cells.retain(|cell| is_value(cell) || split_unit(cell).is_some());
        let digits = cells.concat().bytes().filter(u8::is_ascii_digit).count();
        rows.extend((digits > 0).then_some((width, digits)));
    }
    let width = most_common(rows.iter().map(|row| row.0)).unwrap_or(0);
    let separates = width > 1 || separator == Separator::SPACES;
    let rows = rows.iter().filter(|row| separates && row.0 == width);
    (rows.map(|row| row.1).sum(), width)
}

/// Decides whether `12,5` is one number or two.
fn comma_alone(
    head: &[HeadLine],
    judged: &[&HeadLine],
    decimal: Option<DecimalMark>,
) -> Result<Separator, Finding> {
    let pairs = judged.iter().filter(|line| is_value(line.text.trim()));
    let pairs: Vec<(&HeadLine, (&str, &str))> = pairs
        .filter_map(|&line| Some((line, line.text.trim().split_once(',')?)))
        .collect();
    let is_fraction = |(whole, part): (&str, &str)| {
        whole == "-0" || part.len() > 1 && part.starts_with('0') && !part.contains('.')
    };
    let header = head
        .iter()
        .take_while(|line| !is_value(line.text.trim()))
        .last();
    let titles = header.map(|line| Separator::COMMA.texts(&line.text).len());
    match (decimal, titles, pairs.first()) {
        (Some(DecimalMark::Point), ..) | (.., None) => Ok(Separator::COMMA),
        (Some(DecimalMark::Comma), ..) => Ok(Separator::SPACES),
        _ if pairs.iter().any(|(line, _)| line.text.contains('.')) => Ok(Separator::COMMA),
        _ if pairs.iter().any(|&(_, pair)| is_fraction(pair)) => Ok(Separator::SPACES),
        (_, Some(2), _) => Ok(Separator::COMMA),
        (_, Some(1), _)
            if pairs
                .windows(2)
                .any(|two| two[0].1.0.len() >= two[1].1.0.len() && two[0].1.0 >= two[1].1.0) =>
        {
            Ok(Separator::SPACES)
        }
        (.., Some((line, _))) => Err(Finding::new(format!(
            "line {}: {} may be one number with a decimal comma, or two numbers",
            line.number,
            quoted(line.text.trim())
        ))
        .hint("set `decimal = comma` for one, or `delimiter = comma` for two")),
    }
}

/// What the cells of a column show of its decimal mark.
#[derive(Clone, Copy, Default)]
struct Evidence<'a> {
    /// Cells in which a point, and a comma, can only be the decimal mark.
    proofs: [usize; 2],
    /// A cell like `1,234`, with its line.
    doubtful: Option<(DecimalMark, u64, &'a str)>,
    has_whole_numbers: bool,
}

impl<'a> Evidence<'a> {
    fn add(&mut self, line: u64, cell: &'a str) {
        let Some(at) = cell.rfind(['.', ',']) else {
            self.has_whole_numbers |= cell != "0";
            return;
        };
        let (symbol, mark) = match &cell[at..=at] {
            "." => ('.', DecimalMark::Point),
            _ => (',', DecimalMark::Comma),
        };
        let groups: Vec<&str> = cell.split(symbol).collect();
        match (are_thousands(&groups), groups.len()) {
            (true, 2) => self.doubtful = self.doubtful.or(Some((mark, line, cell))),
            (true, _) => self.proofs[1 - mark as usize] += 1,
            (false, _) => self.proofs[mark as usize] += 1,
        }
    }
}

fn proven(proofs: [usize; 2]) -> Option<DecimalMark> {
    match proofs {
        [0, 0] => None,
        [points, commas] if points >= commas => Some(DecimalMark::Point),
        _ => Some(DecimalMark::Comma),
    }
}

/// Gives each column of numbers among `notations` its decimal mark.
pub fn settle_marks(
    notations: &mut [Notation],
    rows: &[(u64, Vec<String>)],
    separator: Separator,
    decimal: Option<DecimalMark>,
) -> Result<(), Finding> {
    let mut evidence = vec![Evidence::default(); notations.len()];
    for (line, cells) in rows {
        let cells = cells.iter().zip(&mut evidence);
        for (cell, evidence) in cells.filter(|(cell, _)| any_number(cell.as_bytes()).is_some()) {
            evidence.add(*line, cell);
        }
    }
    let of_file =
        proven([0, 1].map(|mark| evidence.iter().map(|column| column.proofs[mark]).sum()));
    // In a column of times or frequencies, the order proves that `1,200` comes after `999.5`.
    let rises = |column: usize, notation: Notation| {
        let cells = rows.iter().filter_map(|row| row.1.get(column));
        let values: Vec<f64> = cells
            .map(|cell| notation.read(cell.as_bytes()))
            .filter(|value| !value.is_nan())
            .collect();
        values.is_sorted() && values.first() < values.last()
    };
    for (column, (notation, evidence)) in notations.iter_mut().zip(&evidence).enumerate() {
        if *notation != Notation::EitherMark {
            continue;
        }
        *notation = match (decimal, proven(evidence.proofs), evidence.doubtful) {
            (Some(mark), ..) => Notation::Grouped(mark),
            (_, Some(mark), _) if rises(column, Notation::Grouped(mark)) => Notation::Grouped(mark),
            (_, Some(mark), _) => Notation::Number(mark),
            (_, _, None) => of_file.map_or(Notation::EitherMark, Notation::Number),
            (_, _, Some((mark, line, cell))) => {
                let is_usual = mark == DecimalMark::Point && separator != Separator(b';');
                let is_alone = of_file.is_none() && (is_usual || !evidence.has_whole_numbers);
                if let Some(other) = of_file.filter(|&other| other != mark)
                    && rises(column, Notation::Grouped(other))
                    && !rises(column, Notation::Number(mark))
                {
                    *notation = Notation::Grouped(other);
                    continue;
                }
                if of_file != Some(mark) && !is_alone {
                    let message = format!(
                        "line {line}: {} may have a decimal mark or grouped thousands",
                        quoted(cell)
                    );
                    return Err(Finding::new(message).hint("set `decimal` to point or comma"));
                }
                Notation::Number(mark)
            }
        };
    }
    Ok(())
}
