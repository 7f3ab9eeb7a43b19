//! Delimited text, as loggers and spreadsheets write it.

pub mod cells;
mod dialect;
mod dressed;
mod header;
mod layout;
pub mod lines;
pub mod numbers;
mod plain;
mod preamble;
pub mod rows;
mod scopes;
mod stamps;
pub mod statements;
mod steps;
mod ticks;
mod titles;
mod turns;

use self::cells::{Separator, is_blank, is_comment};
use self::dialect::HeadLine;
use self::header::{Header, HeaderLines};
use self::layout::{Layout, Row};
use self::lines::TextFile;
use self::numbers::Notation;
use self::rows::Rows;
use self::scopes::SideHeader;
use self::titles::split_like_data;
use super::columns::{Column, Columns, HEAD, Purpose, Reading};
use super::finding::quoted;
use super::source::{Axis, Contents, Signal, Source, check_channel_count, rate_of_step};
use super::{DecimalMark, Finding};

/// How much of a file is searched for the start of its data.
pub const HEAD_LINES: usize = 2000;
const HEAD_BYTES: usize = 1 << 20;

pub fn open(file: TextFile, reading: Reading) -> Result<Contents, Finding> {
    let options = reading.options;
    let head = read_head(&file, options.skip_lines.unwrap_or(0))?;
    refuse_flight_log(&head)?;
    let separator = match options.delimiter {
        Some(delimiter) => Separator::of(delimiter),
        None => dialect::separator(&head, options.decimal)?,
    };
    let uncommented = head.iter().filter(|line| !line.is_comment);
    let mut rows: Vec<Row> = uncommented
        .map(|line| (line.number, separator.texts(&line.text)))
        .collect();
    scopes::take_increment(&mut rows);
    let side_headers = scopes::take_side_headers(&mut rows);
    let suffixes = layout::strip_units(&mut rows);
    let Layout {
        mut notations,
        start,
    } = Layout::of(&rows).ok_or_else(no_table)?;
    check_channel_count(notations.len())?;
    let data = &rows[start..];
    dialect::settle_marks(&mut notations, data, separator, options.decimal)?;

    let first_line = data[0].0;
    let above = &head[..head.partition_point(|line| line.number < first_line)];
    let width = layout::filled(&data[0].1).len();
    let lines = header_lines(above, &side_headers, separator, width);
    let mut table = TextTable::read(&lines, data, &notations, separator)?;

    for column in &mut table.columns {
        let suffix = suffixes.get(column.index).cloned().flatten();
        column.unit = suffix.or(column.unit.take());
    }

    let is_telling =
        |line: &&HeadLine| line.text.len() > 3 && line.text.contains(char::is_alphabetic);
    let reach = if notations[0] == Notation::Text { 1 } else { 8 };
    let repeated = above.iter().rev().take(reach).filter(is_telling);
    let skipped = Vec::from_iter(std::iter::once(0..first_line));
    let mut source = Rows::new(file, separator, notations, skipped);
    source.suffixes = suffixes;
    source.repeated = repeated.map(|line| line.text.clone().into()).collect();
    source.preamble = table.header.preamble.clone();
    source.preamble.columns.clone_from(&table.columns);
    if let (None, [_], Some(line)) = (table.header.rate, &table.columns[..], above.last()) {
        table.take_count_and_step(line, &source)?;
    }
    let mut notes = vec![describe(&source)];
    table.name_times_beside(&side_headers);
    if reading.purpose == Purpose::Spectrum {
        table.name_numbered_frequencies();
    } else if let Some(steps) = steps::sum_up(&mut table.columns, options.time_column.as_ref()) {
        source.summed = Some(steps.index);
        let name = quoted(&steps.name());
        notes.push(format!("{name} holds time steps, which are summed."));
    }
    let signals = table.signals(reading, &mut notes)?;
    source.is_timed = signals
        .iter()
        .any(|signal| !matches!(signal.axis, Axis::Time { stamps: None, .. }));
    let time = signals.iter().find_map(|signal| signal.axis.stamps());
    let (left_out, mut warnings): (Vec<_>, Vec<_>) =
        dressed::columns(data, &source.notations, &table.header)
            .into_iter()
            .unzip();
    warnings.extend(table.header.misfit);
    warnings.extend(table.header.warnings);
    warnings.extend(turns::check(
        data,
        &table.columns,
        time.map(|stamps| stamps.column),
    )?);
    warnings.extend(table.header.unused_rate.filter(|_| !source.is_timed));
    Ok(Contents::new("csv", signals, source)
        .with(notes, warnings)
        .leaving_out(left_out))
}

fn header_lines(
    above: &[HeadLine],
    side_headers: &[SideHeader],
    separator: Separator,
    width: usize,
) -> HeaderLines {
    let split = |line: &HeadLine| (line.number, split_like_data(&line.text, separator, width));
    let mut rows: Vec<Row> = above.iter().map(split).collect();
    let mut beside = Vec::from_iter(scopes::take_increment(&mut rows));
    beside.extend(side_headers.iter().flat_map(|side| side.rows.clone()));
    let comments = above.iter().filter(|line| line.is_comment);
    HeaderLines {
        above: rows,
        comments: comments.map(|line| line.number).collect(),
        beside,
    }
}

/// These open like text, but their rows are of many kinds and make no table.
fn refuse_flight_log(head: &[HeadLine]) -> Result<(), Finding> {
    let first = head.first().map_or("", |line| &line.text);
    let (name, hint) = if first.replace(' ', "").starts_with("FMT,128,") {
        (
            "an ArduPilot log",
            "export one kind of message: `mavlogdump.py --format csv --types IMU LOG`",
        )
    } else if first.starts_with("H Product:Blackbox") {
        (
            "a Blackbox log",
            "export it as CSV with `blackbox_decode --unit-acceleration g LOG`",
        )
    } else {
        return Ok(());
    };
    Err(Finding::new(format!("it is {name}, which cannot be read")).hint(hint))
}

pub fn no_table() -> Finding {
    Finding::new("it holds no table of numbers").hint(format!(
        "data must start within {HEAD_LINES} lines; `skip_lines`, `delimiter`, `decimal` and \
         `encoding` say what cannot be told"
    ))
}

fn read_head(file: &TextFile, skipped: usize) -> Result<Vec<HeadLine>, Finding> {
    let mut lines = file.lines()?;
    let (mut head, mut bytes) = (Vec::new(), 0);
    while head.len() < HEAD_LINES + HEAD && (bytes < HEAD_BYTES || head.len() < 8) {
        let Some(line) = lines.next_line()? else {
            break;
        };
        if line.number <= skipped as u64 || is_blank(line.bytes) {
            continue;
        }
        let is_control = |byte: &&u8| matches!(**byte, 0..=8 | 14..=25 | 28..=31);
        if head.len() < 4 && cells::trimmed(line.bytes).iter().filter(is_control).count() > 2 {
            return Err(Finding::new("it is not in a format that can be read").hint(
                "export it as CSV, WAV, RPC-III, UFF 58, TDMS, MDF 4, LVM, MAT v5, NumPy or xlsx",
            ));
        }
        bytes += line.bytes.len();
        head.push(HeadLine {
            number: line.number,
            text: String::from_utf8_lossy(line.bytes).into_owned(),
            is_comment: is_comment(line.bytes),
        });
    }
    match head.is_empty() && skipped == 0 {
        true => Err(Finding::new("it is empty")),
        false => Ok(head),
    }
}

fn describe(rows: &Rows) -> String {
    let columns = match rows.notations.len() {
        1 => "one column".to_owned(),
        count => format!("{count} columns separated by {}", rows.separator.name()),
    };
    let marks = if Notation::has_mark(&rows.notations, DecimalMark::Comma) {
        " and decimal commas"
    } else {
        ""
    };
    let (charset, line) = (rows.file.charset.name(), rows.first_line());
    format!("Text in {charset} with {columns}{marks}; the data starts at line {line}.")
}

/// The header and the columns of numbers of a text file or a sheet.
struct TextTable {
    header: Header,
    columns: Vec<Column>,
}

impl TextTable {
    /// From the `lines` of the header and the first rows of the `data`.
    fn read(
        lines: &HeaderLines,
        data: &[Row],
        notations: &[Notation],
        separator: Separator,
    ) -> Result<Self, Finding> {
        let mut header = Header::read(lines, notations, separator)?;
        let cells = |index: usize| {
            let rows = data.iter().take(HEAD);
            rows.map(move |row| row.1.get(index).map_or(&[][..], String::as_bytes))
        };
        let head = |index: usize| Vec::from_iter(cells(index).map(|x| notations[index].read(x)));
        let is_filled: Vec<bool> = (0..notations.len())
            .map(|index| cells(index).any(|cell| !cell.is_empty()))
            .collect();
        header.skip_untitled(&is_filled, &head(0));
        let column = |index: usize| Column {
            head: head(index),
            wraps_at: (cells(index).find_map(stamps::time_of_day))
                .filter(|_| notations[index] == Notation::Clock)
                .map(|time| time.wraps_at),
            ..header.column(index)
        };
        let numeric = (0..notations.len()).filter(|&index| notations[index] != Notation::Text);
        let columns = numeric.map(column).collect();
        Ok(Self { header, columns })
    }

    /// Each side header has a time column and a signal to its right.
    fn name_times_beside(&mut self, side_headers: &[SideHeader]) {
        for side in side_headers.iter().filter(|_| self.header.rate.is_some()) {
            let at = (self.columns).partition_point(|column| column.index < side.column);
            if let [time, signal, ..] = &mut self.columns[at..]
                && signal.index == time.index + 1
                && time.title.is_none()
            {
                time.name = Some(time.name());
                time.title = Some("time".to_owned());
            }
        }
    }

    /// Analysers number their lines, and without titles those numbers would pass for frequencies.
    fn name_numbered_frequencies(&mut self) {
        let steps = |column: &Column| {
            Vec::from_iter(column.head.array_windows().map(|[low, high]| high - low))
        };
        if let [numbers, lines, _, ..] = &mut self.columns[..]
            && [&*numbers, &*lines].map(Column::unit) == [None; 2]
            && lines.title.is_none()
            && numbers.head.len() > 8
            && numbers.head[0] <= 1.0
            && steps(numbers).iter().all(|&step| step == 1.0)
            && steps(lines).iter().all(|&step| step > 0.0)
            && lines.head[lines.head.len() - 1] > 10.0
        {
            lines.unit = Some("Hz".to_owned());
            let [numbers, lines] = [numbers, lines].map(|column| quoted(&column.name()));
            let note = format!("{numbers} numbers the lines, and {lines} is taken as Hz.");
            self.header.notes.push(note);
        }
    }

    fn signals(&self, reading: Reading, notes: &mut Vec<String>) -> Result<Vec<Signal>, Finding> {
        notes.extend_from_slice(&self.header.notes);
        let columns = Columns::new(&self.columns, self.header.rate, reading);
        let mut signals = columns.signals(notes)?;
        let preamble = &self.header.preamble;
        let (unit, time_unit) = (preamble.unit().unwrap_or_default(), preamble.time_unit());
        let is_open = |signal: &Signal| signal.axis.stamps().is_some_and(|own| own.unit.is_none());
        let tick = ticks::of_known_logger(&self.columns, self.header.rate).filter(|_| {
            time_unit.or(reading.options.time_unit).is_none() && signals.iter().any(is_open)
        });
        notes.extend(tick.map(|tick| tick.note.to_owned()));
        for signal in &mut signals {
            signal
                .axis
                .offer_time_unit(time_unit.or(tick.map(|tick| tick.seconds)));
            let at = self
                .columns
                .partition_point(|column| column.index < signal.column);
            self.columns[at].offer_unit(unit, signal);
        }
        Ok(signals)
    }

    /// Strong-motion records open with their count of samples and their time step. The count
    /// proves that the line means this.
    fn take_count_and_step(&mut self, line: &HeadLine, source: &Rows) -> Result<(), Finding> {
        let words: Vec<&str> = line.text.split_whitespace().collect();
        if let [count, step] = words[..]
            && let (Ok(count), Ok(step)) = (count.parse::<u64>(), step.parse::<f64>())
        {
            self.columns[0].title = None;
            self.header.notes.clear();
            source.stream(&[], &mut |_, _| Ok(()))?;
            if source.length(self.columns[0].index) == Some(count) {
                self.header.rate = rate_of_step(step);
                let note = format!(
                    "Line {} states the count of samples and the time step.",
                    line.number
                );
                self.header.notes.push(note);
            }
        }
        Ok(())
    }
}
