//! Excel workbooks. A sheet is copied once into a scratch file of tab-separated text, one line
//! for each row, and then read like any other table.

use std::io::{self, BufReader, BufWriter, Read, Write};

use calamine::{DataRef, Reader, Xlsx, XlsxError};

use super::arrays::Archive;
use super::guarded;
use crate::files::Stream;
use crate::recording::columns::Reading;
use crate::recording::finding::{listed, printable, quoted};
use crate::recording::names::find_name;
use crate::recording::source::{Contents, MAX_CHANNELS};
use crate::recording::text::lines::TextFile;
use crate::recording::text::{self, HEAD_LINES};
use crate::recording::{Delimiter, Finding, ReadOptions};

const MAX_ROWS: u32 = 1 << 20;
/// The most cells in a sheet, with the empty ones between.
const MAX_CELLS: u64 = 200_000_000;
/// The most bytes that a workbook's parts may unpack to, beyond 30 times their packed size.
const MAX_GROWTH: u64 = 64 << 20;

type Workbook = Xlsx<BufReader<Box<dyn Stream>>>;

pub fn open(reading: Reading, archive: &mut Archive) -> Result<Contents, Finding> {
    let Reading { file, options, .. } = reading;
    check_growth(archive, file.metadata()?.length)?;
    let (sheet, others, scratch) = guarded(|| {
        let mut workbook = Workbook::new(BufReader::new(file.open()?)).map_err(Finding::damaged)?;
        let (sheet, others) = choose_sheet(&mut workbook, options.sheet.as_deref())?;
        let mut scratch = BufWriter::new(file.scratch().map_err(no_scratch)?);
        copy_sheet(&mut workbook, &sheet, MAX_ROWS, &mut scratch)?;
        let scratch = scratch.into_inner().map_err(|fault| fault.into_error());
        Ok((sheet, others, scratch.map_err(no_scratch)?))
    })?;
    let options = &ReadOptions {
        delimiter: Some(Delimiter::Tab),
        ..options.clone()
    };
    let mut contents = text::open(TextFile::scratch(scratch), Reading { options, ..reading })?;
    contents.format = "xlsx";
    contents.notes[0] = format!(
        "The sheet {} of a workbook; its rows count as lines.",
        quoted(&sheet)
    );
    if !others.is_empty() {
        let all = std::iter::once(&sheet).chain(&others).take(5);
        let settings = Vec::from_iter(all.map(|name| format!("`sheet = {}`", quoted(name))));
        let others = listed(&others);
        let message = format!(
            "the sheet {} is read, but there are numbers in {others} too",
            quoted(&sheet)
        );
        contents
            .warnings
            .push(Finding::new(message).hint(format!("set {}", settings.join(" or "))));
    }
    Ok(contents)
}

fn no_scratch(fault: io::Error) -> Finding {
    Finding::new(format!(
        "the sheet cannot be copied to the folder for temporary files: {fault}"
    ))
}

/// calamine holds all shared text, and any one cell, in memory.
fn check_growth(archive: &mut Archive, packed: u64) -> Result<(), Finding> {
    let mut room = packed.saturating_mul(30).saturating_add(MAX_GROWTH);
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(Finding::damaged)?;
        room -= io::copy(&mut member.take(room), &mut io::sink())?;
        if room == 0 {
            return Err(
                Finding::new("the workbook unpacks to far more than any real one")
                    .hint("save it as CSV"),
            );
        }
    }
    Ok(())
}

/// The sheet that is named, or else the first with a long table, and the others with one.
fn choose_sheet(
    workbook: &mut Workbook,
    wanted: Option<&str>,
) -> Result<(String, Vec<String>), Finding> {
    let names = workbook.sheet_names();
    if let Some(wanted) = wanted {
        let choices = Vec::from_iter(names.iter().map(|name| vec![name.clone()]));
        let sheet = &names[find_name(&choices, wanted, "sheet")?];
        return Ok((sheet.clone(), Vec::new()));
    }
    let mut tables = Vec::new();
    for name in names.into_iter().take(256) {
        let rows = copy_sheet(workbook, &name, HEAD_LINES as u32, &mut io::sink())?;
        tables.push((rows, name));
    }
    let most = tables.iter().map(|table| table.0).max().unwrap_or(0);
    let first = tables.iter().position(|table| 2 * table.0 >= most);
    let sheet = tables.remove(first.ok_or_else(text::no_table)?).1;
    tables.retain(|table| table.0 > 1);
    Ok((sheet, tables.into_iter().map(|table| table.1).collect()))
}

/// Writes up to `rows` rows, and counts those with a number.
fn copy_sheet(
    workbook: &mut Workbook,
    sheet: &str,
    rows: u32,
    out: &mut impl Write,
) -> Result<u32, Finding> {
    let mut cells = match workbook.worksheet_cells_reader(sheet) {
        Err(XlsxError::NotAWorksheet(_)) => return Ok(0),
        cells => cells.map_err(Finding::damaged)?,
    };
    let (mut at, mut is_fresh) = ((0, 0), true);
    let (mut numeric_rows, mut last_numeric, mut passed, mut width) = (0, None, 0, 0);
    while let Some(cell) = cells.next_cell().map_err(Finding::damaged)? {
        let (row, column) = cell.get_position();
        if row >= MAX_ROWS
            || column as usize >= MAX_CHANNELS
            || (row, column) < at
            || (row, column) == at && !is_fresh
        {
            return Err(Finding::damaged(
                "the cells of a sheet are out of order or out of bounds",
            ));
        }
        if row >= rows {
            break;
        }
        if *cell.get_value() == DataRef::Empty {
            continue;
        }
        // Rows are filled up to one width, since an empty cell at the end is a cell too.
        width = width.max(at.1);
        let (filling, tabs) = if row > at.0 {
            (width - at.1, column)
        } else {
            (0, column - at.1)
        };
        passed += u64::from(filling + tabs);
        if passed > MAX_CELLS {
            return Err(
                Finding::new(format!("the sheet has more than {MAX_CELLS} cells"))
                    .hint("save it as CSV"),
            );
        }
        for (byte, count) in [(b'\t', filling), (b'\n', row - at.0), (b'\t', tabs)] {
            (0..count)
                .try_for_each(|_| out.write_all(&[byte]))
                .map_err(no_scratch)?;
        }
        write_cell(cell.get_value(), out).map_err(no_scratch)?;
        (at, is_fresh) = ((row, column), false);
        let is_number = matches!(cell.get_value(), DataRef::Int(_) | DataRef::Float(_));
        numeric_rows += u32::from(is_number && last_numeric.replace(row) != Some(row));
    }
    out.write_all(b"\n").map_err(no_scratch)?;
    Ok(numeric_rows)
}

fn write_cell(value: &DataRef, out: &mut impl Write) -> io::Result<()> {
    let text = match value {
        DataRef::Int(number) => return write!(out, "{number}"),
        DataRef::Float(number) if number.fract() == 0.0 => return write!(out, "{number}"),
        // With an exponent, the point cannot be taken for one that groups thousands.
        DataRef::Float(number) => return write!(out, "{number:e}"),
        DataRef::DateTime(days) => {
            // Days since 1900 hold no finer time than this.
            let ticks = (days.as_f64().rem_euclid(1.0) * 8.64e9).round() as u64;
            let (seconds, fraction) = (ticks / 100_000, ticks % 100_000);
            let (hours, minutes) = (seconds / 3600, seconds / 60 % 60);
            return write!(
                out,
                "{hours}:{minutes:02}:{:02}.{fraction:05}",
                seconds % 60
            );
        }
        DataRef::Bool(truth) => return write!(out, "{truth}"),
        DataRef::Error(fault) => return write!(out, "{fault}"),
        DataRef::Empty => "",
        DataRef::SharedString(text) => text,
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text,
    };
    let short: String = text.chars().take(256).collect();
    out.write_all(printable(&short).replace('"', "'").as_bytes())
}
