//! Tables against frequency: PSDs, frequency responses and shock response spectra.

mod frf;
mod psd;
mod spacing;
mod srs;

pub use self::frf::*;
pub use self::psd::read_psd;
pub use self::srs::read_srs;
use super::columns::Purpose;
use super::finding::quoted;
use super::source::{Axis, Contents, Function, Lines, Signal, Source, first_values, is_sample};
use super::{Finding, ReadOptions, formats, units};
use crate::files::Handle;
use crate::model::significant;

/// The most lines in a spectrum.
const MAX_LINES: usize = 4_000_000;

/// The most rows of a table of breakpoints with slopes. Each row takes a pass through the file.
const MOST_BREAKPOINTS: usize = 200;

/// What was read from a table file, with what there is to say about it.
pub struct Loaded<T> {
    pub value: T,
    pub notes: Vec<String>,
    pub warnings: Vec<Finding>,
}

impl<T> Loaded<T> {
    fn from(contents: Contents, value: T) -> Self {
        let mut warnings = contents.warnings;
        warnings.extend(contents.source.late_warnings());
        Self {
            value,
            notes: contents.notes,
            warnings,
        }
    }
}

/// Opens a file and keeps the spectra that may be such a `function`.
fn open(file: &Handle, options: &ReadOptions, function: Function) -> Result<Contents, Finding> {
    let mut contents = formats::open(file, options, Purpose::Spectrum)?;
    let signals = &mut contents.signals;
    let is_timed = |axis: &Axis| axis.stated_rate().is_some() || axis.stamps().is_some();
    let has_time = signals.iter().any(|signal| is_timed(&signal.axis));
    signals.retain(Signal::is_spectrum);
    let has_spectra = !signals.is_empty();
    signals.retain(|signal| [function, Function::Unstated].contains(&signal.function));
    if has_spectra && signals.is_empty() {
        let wanted = match function {
            Function::Density => "a PSD",
            Function::Unstated => "an SRS",
            _ => "a frequency response",
        };
        return Err(Finding::new(format!(
            "by its function type, none of its spectra is {wanted}"
        )));
    }
    match (contents.signals.is_empty(), has_time) {
        (false, _) => Ok(contents),
        (true, true) => Err(
            Finding::new("it holds a time history, not a table against frequency")
                .hint("a time history belongs in a `recording` block"),
        ),
        (true, false) => Err(Finding::new("it holds no table against frequency")
            .hint("a table needs a column of frequencies and a column of values")),
    }
}

/// A row of a spectrum, with its number in the file's column.
struct Line {
    row: u64,
    frequency: f64,
    values: [f64; 2],
    /// In dB per octave, in place of a PSD's level.
    slope: Option<f64>,
}

/// A column may be shorter than its neighbours; any other hole would change the table unseen.
fn trim_ends(lines: &mut Vec<Line>, is_blank: impl Fn(u64) -> bool) {
    let holes = lines.iter().rev().take_while(|own| own.values[0].is_nan());
    let first_hole = lines.len() - holes.count();
    if lines.len() > first_hole + 1 && is_blank(lines[first_hole].row) {
        lines.truncate(first_hole);
    }
    let is_outside =
        |line: &Line| line.values[0].is_nan() && (line.frequency.is_nan() || line.frequency == 0.0);
    while lines.pop_if(|line| is_outside(line)).is_some() {}
    lines.drain(..lines.iter().take_while(|line| is_outside(line)).count());
}

/// Reads one or two `columns` against the frequencies of `signal`. A falling table is reversed.
fn read_rows(
    source: &dyn Source,
    signal: &Signal,
    columns: &[usize],
    function: Function,
) -> Result<Vec<Line>, Finding> {
    let mut wanted = columns.to_vec();
    if let Axis::Frequency(Lines::Column { column, .. }) = signal.axis {
        wanted.push(column);
    }
    let table = first_values(source, &wanted, MAX_LINES + 1)?;
    if table[0].len() > MAX_LINES {
        return Err(Finding::new(format!(
            "the table has more than {MAX_LINES} rows"
        )));
    }
    let cell = |position: usize, row: usize| table[position].get(row).copied().unwrap_or(f64::NAN);
    let line = |row: usize| Line {
        row: row as u64,
        frequency: match signal.axis {
            Axis::Frequency(Lines::Even { start, step }) => start + step * row as f64,
            Axis::Frequency(Lines::Column { unit, .. }) => unit * cell(columns.len(), row),
            Axis::Time { .. } => f64::NAN,
        },
        values: [
            cell(0, row),
            if columns.len() > 1 { cell(1, row) } else { 0.0 },
        ],
        slope: None,
    };
    let mut lines: Vec<Line> = (0..table[0].len()).map(line).collect();
    let fault = |position: usize, row: u64| source.locate(wanted[position], row);
    if function == Function::Density && lines.len() <= MOST_BREAKPOINTS {
        read_slopes(source, columns[0], &mut lines);
    }
    trim_ends(&mut lines, |row| {
        fault(0, row).fault.as_deref() == Some("is empty")
    });
    for line in &lines {
        let first_number = usize::from(line.slope.is_some());
        if let Some(position) =
            (first_number..wanted.len()).find(|&at| !is_sample(cell(at, line.row as usize)))
        {
            let what = match position < columns.len() {
                true => quoted(&signal.name),
                false => "the frequency".to_owned(),
            };
            let fault = fault(position, line.row).not_a_number(&what);
            return Err(fault.hint("mend or remove the row"));
        }
    }
    if let [first, .., last] = &lines[..]
        && first.frequency > last.frequency
        && lines.is_sorted_by(|a, b| b.frequency <= a.frequency)
    {
        lines.reverse();
    }
    Ok(lines)
}

/// As they stand: the frequency, and the real and the imaginary part.
pub(super) fn rows(source: &dyn Source, signal: &Signal) -> Result<Vec<[f64; 3]>, Finding> {
    let columns = Vec::from_iter(std::iter::once(signal.column).chain(signal.imaginary));
    let lines = read_rows(source, signal, &columns, Function::Unstated)?;
    Ok(Vec::from_iter(
        lines
            .iter()
            .map(|own| [own.frequency, own.values[0], own.values[1]]),
    ))
}

fn read_slopes(source: &dyn Source, column: usize, lines: &mut [Line]) {
    for line in lines {
        let text = source.locate(column, line.row).text;
        line.slope = text.as_deref().and_then(units::slope_in);
        if line.slope.is_some() {
            line.values[0] = 0.0;
        }
    }
}

/// Refuses all but two or more `lines` that rise from 0 Hz or above.
fn check_order(source: &dyn Source, signal: &Signal, lines: &[Line]) -> Result<(), Finding> {
    let disorder = lines
        .windows(2)
        .find(|pair| pair[1].frequency <= pair[0].frequency)
        .map(|pair| &pair[1]);
    match lines
        .first()
        .filter(|line| line.frequency < 0.0 || !line.frequency.is_finite())
        .or(disorder)
    {
        Some(line) => Err(Finding::new(format!(
            "{}: the frequencies must rise from 0 Hz or above, but here comes {} Hz",
            source.locate(signal.column, line.row).place,
            significant(line.frequency, 6)
        ))
        .hint("give a one-sided spectrum, sorted, with one row for each frequency")),
        None if lines.len() < 2 => Err(too_few_rows()),
        None => Ok(()),
    }
}

fn too_few_rows() -> Finding {
    Finding::new("a table needs two or more rows")
}
