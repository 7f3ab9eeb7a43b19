//! The rows of a text table, streamed.

use std::ops::Range;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::cells::{Separator, bare, is_blank, is_comment, is_missing, trimmed};
use super::lines::{Line, Lines, TextFile};
use super::numbers::{Notation, any_number};
use super::plain::PlainRows;
use super::preamble::Preamble;
use super::steps::RunningSum;
use crate::recording::Finding;
use crate::recording::finding::{counted, quoted};
use crate::recording::source::{CellPlace, Sink, Source, is_sample};
use crate::recording::units;

/// The values that are gathered, over all columns, before they are handed on.
const BATCH: usize = 16_384;
/// Lines of words that follow the data are a footer, if they are no more than this.
const LONGEST_FOOTER: u64 = 1000;

pub struct Rows {
    pub file: TextFile,
    pub separator: Separator,
    pub notations: Vec<Notation>,
    /// The unit that follows the numbers of a column, as in `0.5 g`.
    pub suffixes: Vec<Option<String>>,
    /// The runs of lines that hold headers, in order.
    pub skipped: Vec<Range<u64>>,
    /// Lines that are passed over wherever they stand, by how they start: repeated headers.
    pub repeated: Vec<Vec<u8>>,
    /// What a later header must agree with.
    pub preamble: Preamble,
    /// Whether a time column would show a row that is lost.
    pub is_timed: bool,
    /// The column of time steps, which is streamed as their running sum.
    pub summed: Option<usize>,
    ends: OnceLock<Ends>,
    /// A faulty row is asked for once for each of its columns.
    last_located: Mutex<Option<Located>>,
}

/// A row that was looked up for a message.
struct Located {
    row: u64,
    line: u64,
    /// `None` for a line of words.
    cells: Option<(Vec<u8>, Vec<Range<usize>>)>,
}

/// What a whole pass finds.
#[derive(Default)]
struct Ends {
    rows: u64,
    /// The first row and the last.
    lines: [Vec<u8>; 2],
    /// For each column, whether both hold a value.
    have_values: Vec<bool>,
    cut_line: Option<u64>,
    /// The first blank line between rows, and how many there are.
    blanks: Option<(u64, u64)>,
}

/// Text with the cells of a row in it, or a line of words that stands among the data.
enum Entry<'a> {
    Cells(&'a [u8], &'a [Range<usize>]),
    Words,
}

/// How a row ends.
#[derive(Clone, Copy, PartialEq)]
struct Shape {
    cells: usize,
    /// The characters of the last cell from its mark to its exponent.
    decimals: usize,
    /// The characters of that exponent, up to the four of `e-01`.
    exponent: usize,
    ends_empty: bool,
}

impl Shape {
    fn of(line: &[u8], cells: &[Range<usize>]) -> Self {
        let last = bare(&line[cells.last().cloned().unwrap_or_default()]);
        let digits = last.iter().take_while(|byte| !b"eE".contains(byte)).count();
        let mark = last[..digits].iter().rposition(|byte| b".,".contains(byte));
        Self {
            cells: cells.len(),
            decimals: mark.map_or(0, |mark| digits - mark),
            exponent: (last.len() - digits).min(4),
            ends_empty: last.is_empty(),
        }
    }
}

impl Rows {
    /// For rows with a time column, no units in their cells and no header but the lines `skipped`.
    pub fn new(
        file: TextFile,
        separator: Separator,
        notations: Vec<Notation>,
        skipped: Vec<Range<u64>>,
    ) -> Self {
        Self {
            file,
            separator,
            notations,
            suffixes: Vec::new(),
            skipped,
            repeated: Vec::new(),
            preamble: Preamble::default(),
            is_timed: true,
            summed: None,
            ends: OnceLock::new(),
            last_located: Mutex::new(None),
        }
    }

    /// Calls `visit` with the line number of each row, for as long as it returns true.
    #[inline]
    fn walk(
        &self,
        mut visit: impl FnMut(u64, Entry) -> Result<bool, Finding>,
    ) -> Result<(), Finding> {
        let mut lines = self.file.lines()?;
        let mut cells = Vec::new();
        let mut ends = Ends::default();
        // Of the lines since the last row: the first with words, or blank, and their count.
        let mut words: Option<(u64, u64)> = None;
        let mut blanks: Option<(u64, u64)> = None;
        // It counts only if rows follow.
        let mut contradiction = None;
        let mut before_last = Vec::new();
        let mut skipped = self.skipped.iter().peekable();
        while let Some(line) = lines.next_line()? {
            let opens_plainly = matches!(line.bytes.first(), Some(b'0'..=b'9' | b'-'));
            skipped.next_if(|lines| lines.end <= line.number);
            let is_header = skipped
                .peek()
                .is_some_and(|lines| lines.start <= line.number);
            if is_header {
                continue;
            }
            if !opens_plainly && self.is_passed_over(line.bytes) {
                contradiction = contradiction.or_else(|| self.contradiction(&line));
                continue;
            }
            if !opens_plainly && is_blank(line.bytes) {
                blanks.get_or_insert((line.number, 0)).1 += 1;
                continue;
            }
            self.separator.split(line.bytes, &mut cells);
            let may_be_words = !matches!(line.bytes, [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..]);
            if may_be_words && self.is_words(line.bytes, &cells) {
                contradiction = contradiction.or_else(|| self.contradiction(&line));
                let (first, count) = words.get_or_insert((line.number, 0));
                *count += 1;
                if *count > LONGEST_FOOTER {
                    return Err(Finding::new(format!(
                        "line {first}: the numbers end here, but the file goes on"
                    ))
                    .hint("remove what follows the table"));
                }
                continue;
            }
            if !line.is_ended && self.is_cut(&line, [&before_last, &ends.lines[1], &ends.lines[0]])
            {
                ends.cut_line = Some(line.number);
                break;
            }
            if let Some(fault) = contradiction {
                return Err(fault);
            }
            if let Some((first, count)) = blanks.take() {
                ends.blanks.get_or_insert((first, 0)).1 += count;
            }
            // However many lines of words interrupt the data, they make one gap.
            if let Some((first, _)) = words.take() {
                ends.rows += 1;
                if !visit(first, Entry::Words)? {
                    return Ok(());
                }
            }
            if !visit(line.number, Entry::Cells(line.bytes, &cells))? {
                return Ok(());
            }
            if ends.rows == 0 {
                ends.lines[0] = line.bytes.to_vec();
            }
            ends.rows += 1;
            std::mem::swap(&mut before_last, &mut ends.lines[1]);
            line.bytes.clone_into(&mut ends.lines[1]);

            let next_header = skipped.peek().map_or(u64::MAX, |lines| lines.start);
            let recent = [&mut before_last, &mut ends.lines[1]];
            match self.walk_plain_rows(&mut lines, next_header, &mut cells, recent, &mut visit)? {
                Some(rows) => ends.rows += rows,
                None => return Ok(()),
            }
        }
        self.ends.get_or_init(|| Ends {
            have_values: self.have_values(&ends.lines),
            ..ends
        });
        Ok(())
    }

    fn have_values(&self, lines: &[Vec<u8>]) -> Vec<bool> {
        let mut have_values = vec![true; self.notations.len()];
        for line in lines {
            let cells = self.cells(line);
            let cells = self.trusted(line, &cells);
            for (column, has_value) in have_values.iter_mut().enumerate() {
                *has_value &= is_sample(self.value(line, cells, column));
            }
        }
        have_values
    }

    /// `None` also if the file cannot be read again.
    fn find_row(&self, row: u64) -> Option<Located> {
        let (mut rows, mut found) = (0..row, None);
        let _ = self.walk(|line, entry| {
            let is_before = rows.next().is_some();
            if !is_before {
                let cells = match entry {
                    Entry::Cells(text, cells) => Some((text.to_vec(), cells.to_vec())),
                    Entry::Words => None,
                };
                found = Some(Located { row, line, cells });
            }
            Ok(is_before)
        });
        found
    }

    /// Goes on through the plain rows before line `limit`, and leaves the last two rows in `recent`.
    /// Returns their count, or `None` if `visit` has had enough.
    #[inline]
    fn walk_plain_rows(
        &self,
        lines: &mut Lines,
        limit: u64,
        cells: &mut Vec<Range<usize>>,
        [before_last, last]: [&mut Vec<u8>; 2],
        visit: &mut impl FnMut(u64, Entry) -> Result<bool, Finding>,
    ) -> Result<Option<u64>, Finding> {
        if self.separator == Separator::SPACES {
            return Ok(Some(0));
        }
        let (text, first) = lines.ahead();
        let mut rows = PlainRows::new(text, self.separator.0);
        let (mut count, mut latest) = (0, [None, None]);
        cells.resize(self.notations.len(), 0..0);
        while first + count < limit
            && let Some(row) = rows.next_row(cells)
        {
            if !visit(first + count, Entry::Cells(text, cells))? {
                return Ok(None);
            }
            (count, latest) = (count + 1, [latest[1].take(), Some(row)]);
        }
        for row in latest.into_iter().flatten() {
            std::mem::swap(before_last, last);
            text[row].clone_into(last);
        }
        lines.pass_over(count, rows.consumed());
        Ok(Some(count))
    }

    pub fn first_line(&self) -> u64 {
        self.skipped.first().map_or(1, |lines| lines.end)
    }

    fn contradiction(&self, line: &Line) -> Option<Finding> {
        if self.repeated.iter().any(|header| header == line.bytes) {
            return None;
        }
        let width = Some(Notation::numeric_width(&self.notations)).filter(|&width| width > 0)?;
        self.preamble
            .contradiction(line.number, line.bytes, self.separator, width)
    }

    fn is_passed_over(&self, line: &[u8]) -> bool {
        let is_remark = line.starts_with(b";") && self.separator != Separator(b';');
        is_comment(line) || is_remark || self.repeated.iter().any(|start| line.starts_with(start))
    }

    /// Whether a line is no row: it has no value at all, or is such as `Mean,0.1,0.2` or `Gain: 2`.
    fn is_words(&self, line: &[u8], cells: &[Range<usize>]) -> bool {
        const SUMMARIES: [&str; 14] = [
            "mean", "average", "avg", "min", "max", "total", "sum", "rms", "grms", "std", "count",
            "end", "overall", "samples",
        ];
        let cell = |range: &Range<usize>| bare(&line[range.clone()]);
        let first = cells.first().map_or(&[][..], cell);
        let is_summary = |word: &&str| {
            first
                .get(..word.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
        };
        if first.first().is_some_and(u8::is_ascii_alphabetic)
            && self.notations[0] != Notation::Text
            && (SUMMARIES.iter().any(is_summary) || first.ends_with(b":"))
        {
            return true;
        }
        let has_words = cells.iter().any(|range| !is_missing(cell(range)));
        let mut columns = cells.iter().take(self.notations.len()).enumerate();
        has_words && columns.all(|(column, range)| self.read(column, &line[range.clone()]).is_nan())
    }

    /// Whether the last line, which has no line end, stops short of the shape of `earlier` ones.
    #[cold]
    fn is_cut(&self, line: &Line, earlier: [&Vec<u8>; 3]) -> bool {
        let shapes = earlier.map(|line| Shape::of(line, &self.cells(line)));
        let cells = self.cells(line.bytes);
        let (own, usual) = (Shape::of(line.bytes, &cells), shapes[1]);
        let last = own.cells.wrapping_sub(1);
        let is_number = !matches!(self.notations.get(last), None | Some(Notation::Text));
        let is_fixed = shapes == [usual; 3] && self.has_fixed_digits(usual.decimals);
        let has_lost_exponent = shapes.iter().all(|shape| shape.exponent > own.exponent)
            && (own.exponent > 0 || is_fixed);
        let has_lost_digits = is_fixed && own.decimals < usual.decimals;
        let is_broken = self
            .value(line.bytes, self.trusted(line.bytes, &cells), last)
            .is_nan()
            && !usual.ends_empty;
        !earlier[1].is_empty()
            && (own.cells < usual.cells
                || is_number && (is_broken || has_lost_exponent || has_lost_digits))
    }

    fn cells(&self, line: &[u8]) -> Vec<Range<usize>> {
        let mut cells = Vec::new();
        self.separator.split(line, &mut cells);
        cells
    }

    /// Whether the last cell of each of the first rows has `decimals` characters from its mark on.
    fn has_fixed_digits(&self, decimals: usize) -> bool {
        const PROOF: usize = 200;
        let Ok(mut lines) = self.file.lines() else {
            return false;
        };
        let mut seen = 0;
        while seen < PROOF
            && let Ok(Some(line)) = lines.next_line()
            && line.is_ended
        {
            if line.number >= self.first_line() && !is_blank(line.bytes) && !is_comment(line.bytes)
            {
                let text = trimmed(line.bytes);
                let tail = text
                    .rsplit(|byte| matches!(byte, b'.' | b','))
                    .next()
                    .unwrap_or_default();
                if tail.iter().take_while(|byte| byte.is_ascii_digit()).count() + 1 != decimals {
                    return false;
                }
                seen += 1;
            }
        }
        seen >= 20
    }

    /// Whether cells may have slipped into other columns.
    #[inline]
    fn is_misshapen(&self, line: &[u8], cells: &[Range<usize>]) -> bool {
        let width = self.notations.len();
        if cells.len() > width {
            let is_number = |cell: &Range<usize>| any_number(bare(&line[cell.clone()])).is_some();
            self.notations[width - 1] != Notation::Text && cells[width..].iter().any(is_number)
        } else {
            self.separator == Separator::SPACES
                && self.notations[cells.len()..]
                    .iter()
                    .any(|&notation| notation != Notation::Text)
        }
    }

    /// None of the `cells` of a misshapen line.
    #[inline]
    fn trusted<'c>(&self, line: &[u8], cells: &'c [Range<usize>]) -> &'c [Range<usize>] {
        let width = self.notations.len();
        match cells.len() == width || !self.is_misshapen(line, cells) {
            true => &cells[..width.min(cells.len())],
            false => &[],
        }
    }

    /// From the `cells` that are [`Self::trusted`].
    #[inline]
    fn value(&self, line: &[u8], cells: &[Range<usize>], column: usize) -> f64 {
        match cells.get(column) {
            Some(cell) => self.read(column, &line[cell.clone()]),
            None => f64::NAN,
        }
    }

    #[inline(always)]
    fn read(&self, column: usize, cell: &[u8]) -> f64 {
        let number = match self.suffixes.get(column) {
            Some(Some(unit)) => bare(cell).strip_suffix(unit.as_bytes()).unwrap_or(cell),
            _ => cell,
        };
        self.notations[column].read(number)
    }

    fn text(&self, entry: &Entry, column: usize) -> Option<String> {
        let Entry::Cells(line, cells) = *entry else {
            return None;
        };
        let text = |column: usize| {
            let cell = cells.get(column)?;
            Some(String::from_utf8_lossy(bare(&line[cell.clone()])))
        };
        // Where spaces separate, `+3 dB/oct` is two cells.
        let unit = text(column + 1).filter(|next| units::slope(next).is_some());
        let own = text(column).filter(|_| unit.is_some() || !self.is_misshapen(line, cells))?;
        Some(format!("{own}{}", unit.unwrap_or_default()))
    }

    fn fault(&self, entry: &Entry, column: usize) -> String {
        let Entry::Cells(line, cells) = *entry else {
            return "has no value: the line holds words instead of numbers".to_owned();
        };
        if self.is_misshapen(line, cells) {
            let count = counted(cells.len() as u64, "cell");
            return format!(
                "cannot be told: the line has {count} instead of {}",
                self.notations.len()
            );
        }
        let cell = bare(&line[cells.get(column).cloned().unwrap_or_default()]);
        let text = quoted(&String::from_utf8_lossy(cell));
        let has_mark = cell.iter().any(|byte| b".,".contains(byte));
        if cell.is_empty() {
            "is empty".to_owned()
        } else if has_mark && any_number(cell).is_some_and(is_sample) {
            format!(
                "holds {text}, whose mark is not the column's decimal mark (if it groups thousands, set `decimal`)"
            )
        } else {
            format!("holds {text} instead of a measured number")
        }
    }
}

impl Source for Rows {
    fn stream_start(&self, columns: &[usize], _most: u64, sink: &mut Sink) -> Result<(), Finding> {
        let batch = (BATCH / columns.len().max(1)).max(64);
        let mut blocks = vec![Vec::with_capacity(batch); columns.len()];
        let mut sum = RunningSum::default();
        let mut flush = |blocks: &mut [Vec<f64>]| {
            for (position, block) in blocks.iter_mut().enumerate() {
                if self.summed == Some(columns[position]) {
                    sum.stamp(block);
                }
                if !block.is_empty() {
                    sink(position, block)?;
                    block.clear();
                }
            }
            Ok::<_, Finding>(())
        };
        self.walk(|_, entry| {
            let (line, cells) = match entry {
                Entry::Cells(line, cells) => (line, self.trusted(line, cells)),
                Entry::Words => (&[][..], &[][..]),
            };
            for (block, &column) in blocks.iter_mut().zip(columns) {
                block.push(self.value(line, cells, column));
            }
            if blocks.first().is_some_and(|block| block.len() == batch) {
                flush(&mut blocks)?;
            }
            Ok(true)
        })?;
        flush(&mut blocks)
    }

    fn length(&self, column: usize) -> Option<u64> {
        let ends = self.ends.get()?;
        ends.have_values.get(column)?.then_some(ends.rows)
    }

    fn locate(&self, column: usize, row: u64) -> CellPlace {
        let mut last = (self.last_located.lock()).unwrap_or_else(PoisonError::into_inner);
        if last.as_ref().is_none_or(|last| last.row != row) {
            *last = self.find_row(row);
        }
        let Some(Located { line, cells, .. }) = &*last else {
            return CellPlace {
                place: format!("row {}", row + 1),
                fault: None,
                text: None,
            };
        };
        let entry = match cells {
            Some((text, cells)) => Entry::Cells(text, cells),
            None => Entry::Words,
        };
        CellPlace {
            place: format!("line {line}"),
            fault: Some(self.fault(&entry, column)),
            text: self.text(&entry, column),
        }
    }

    fn late_warnings(&self) -> Vec<Finding> {
        let Some(ends) = self.ends.get() else {
            return Vec::new();
        };
        let cut = ends.cut_line.map(|line| {
            Finding::new(format!(
                "line {line}: the file is cut short in this line, which is left out"
            ))
        });
        // A blank line after every row is only a way of writing.
        let blanks = ends
            .blanks
            .filter(|&(_, count)| !self.is_timed && count + 1 < ends.rows);
        let blanks = blanks.map(|(line, count)| {
            Finding::new(format!(
                "line {line}: {} among the data passed over",
                counted(count, "blank line")
            ))
            .hint("without a time column it cannot be told whether samples are missing there")
        });
        cut.into_iter().chain(blanks).collect()
    }
}
