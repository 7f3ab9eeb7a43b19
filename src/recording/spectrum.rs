//! Tables against frequency: PSDs and frequency responses.

use std::path::Path;

use num_complex::Complex64;

use super::columns::Purpose;
use super::finding::{listed, quoted};
use super::source::{Axis, Contents, Function, Lines, Signal, Source, first_values, is_sample};
use super::units::{self, split_title};
use super::{ChannelChoice, Finding, FrfColumns, ReadOptions, formats, names};
use crate::number::significant;
use crate::table::{Table, TableFault};

/// The most lines in a spectrum.
const MAX_LINES: usize = 4_000_000;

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

/// A frequency response at rising frequencies from 0 Hz up.
pub struct FrfTable {
    pub frequencies: Vec<f64>,
    /// In the file's unit; real and not negative where there is no phase.
    pub values: Vec<Complex64>,
    pub has_phase: bool,
    /// The file's unit as it spells it, if it gives one.
    pub unit_text: Option<String>,
    /// The Pa per m/s² that the number 1 stands for, if that unit is a stress per acceleration.
    pub unit: Option<f64>,
}

/// Opens a file and keeps the spectra that may be such a `function`.
fn open(path: &Path, options: &ReadOptions, function: Function) -> Result<Contents, Finding> {
    let mut contents = formats::open(path, options, Purpose::Spectrum)?;
    let has_time = contents.signals.iter().any(|signal| {
        matches!(&signal.axis, Axis::Time { rate, stamps } if rate.is_some() || stamps.is_some())
    });
    contents
        .signals
        .retain(|signal| matches!(signal.axis, Axis::Frequency(_)));
    let spectra = contents.signals.len();
    contents
        .signals
        .retain(|signal| [function, Function::Unstated].contains(&signal.function));
    if spectra > 0 && contents.signals.is_empty() {
        let wanted = if function == Function::Density {
            "a PSD"
        } else {
            "a frequency response"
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
}

/// Reads one or two `columns` against the frequencies of `signal`, rising from 0 Hz up.
fn read_lines(
    source: &dyn Source,
    signal: &Signal,
    columns: &[usize],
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
    };
    let mut lines: Vec<Line> = (0..table[0].len()).map(line).collect();
    let fault = |position: usize, row: u64| source.locate(wanted[position], row);
    // A column may be shorter than its neighbours; any other hole would change the table unseen.
    let is_outside =
        |line: &Line| line.values[0].is_nan() && (line.frequency.is_nan() || line.frequency == 0.0);
    let is_blank = |line: &Line| {
        line.values[0].is_nan() && fault(0, line.row).fault.as_deref() == Some("is empty")
    };
    let holes = lines
        .iter()
        .rev()
        .take_while(|line| line.values[0].is_nan())
        .count();
    if holes > 1 && lines.get(lines.len() - holes).is_some_and(is_blank) {
        lines.truncate(lines.len() - holes);
    }
    while lines.pop_if(|line| is_outside(line)).is_some() {}
    lines.drain(..lines.iter().take_while(|line| is_outside(line)).count());
    for line in &lines {
        if let Some(position) =
            (0..wanted.len()).find(|&at| !is_sample(cell(at, line.row as usize)))
        {
            let spot = fault(position, line.row);
            let what = if position < columns.len() {
                quoted(&signal.name)
            } else {
                "the frequency".to_owned()
            };
            let fault = spot.fault.unwrap_or("is not a finite number".to_owned());
            return Err(Finding::new(format!("{}: {what} {fault}", spot.place))
                .hint("mend or remove the row"));
        }
    }
    if lines
        .windows(2)
        .all(|pair| pair[1].frequency < pair[0].frequency)
    {
        lines.reverse();
    }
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
            fault(0, line.row).place,
            significant(line.frequency, 6)
        ))
        .hint("give a one-sided spectrum, sorted, with one row for each frequency")),
        None if lines.len() < 2 => Err(too_few_rows()),
        None => Ok(lines),
    }
}

fn too_few_rows() -> Finding {
    Finding::new("a table needs two or more rows above 0 Hz")
}

/// A PSD in (m/s²)²/Hz. `unit` is the mission's, in SI, and outranks the file's.
pub fn read_psd(
    path: &Path,
    channel: &ChannelChoice,
    options: &ReadOptions,
    unit: Option<f64>,
) -> Result<Loaded<Table>, Finding> {
    let mut contents = open(path, options, Function::Density)?;
    let signal = contents.signals[names::find(&contents.signals, channel)?].clone();
    let name = quoted(&signal.name);
    let size = psd_unit(&signal, unit, &mut contents.warnings)?;
    let columns: Vec<usize> = std::iter::once(signal.column)
        .chain(signal.imaginary)
        .collect();
    let mut lines = read_lines(&*contents.source, &signal, &columns)?;
    if lines[0].frequency == 0.0 {
        lines.remove(0);
        contents
            .notes
            .push("The row at 0 Hz is left out.".to_owned());
    }
    let place = |line: &Line| contents.source.locate(signal.column, line.row).place;
    if let Some(line) = lines
        .iter()
        .find(|line| line.values[1].abs() > 1e-3 * line.values[0].abs())
    {
        return Err(Finding::new(format!(
            "{}: {name} is complex, which a PSD is not",
            place(line)
        ))
        .hint("choose an auto-spectrum with `channel`"));
    }
    let table = Table::new(
        lines
            .iter()
            .map(|line| (line.frequency, size * line.values[0])),
    );
    let table = table.map_err(|fault| match fault {
        TableFault::TooFewPoints => too_few_rows(),
        TableFault::AllZero => {
            Finding::new(format!("{name} has no two neighbouring levels above zero"))
        }
        TableFault::BadLevel(at)
        | TableFault::FrequencyNotPositive(at)
        | TableFault::FrequencyNotRising(at) => {
            let level = significant(lines[at].values[0], 6);
            Finding::new(format!(
                "{}: a PSD cannot have the level {level}",
                place(&lines[at])
            ))
            .hint("give levels in g^2/Hz or (m/s^2)^2/Hz, not in dB")
        }
    })?;
    Ok(Loaded::from(contents, table))
}

fn psd_unit(
    signal: &Signal,
    given: Option<f64>,
    warnings: &mut Vec<Finding>,
) -> Result<f64, Finding> {
    let name = quoted(&signal.name);
    let hint = "set `unit` to g^2/Hz or (m/s^2)^2/Hz";
    match (given, signal.unit.text()) {
        (Some(given), Some(text)) => {
            if units::psd(text).is_none_or(|own| (own / given - 1.0).abs() > 1e-6) {
                let message = format!(
                    "the file gives {name} in {}, but the mission's `unit` is used",
                    quoted(text)
                );
                warnings.push(Finding::new(message));
            }
            Ok(given)
        }
        (Some(given), None) => Ok(given),
        (None, Some(text)) => units::psd(text).ok_or_else(|| {
            Finding::new(format!(
                "{name} is in {}, which is not a PSD of acceleration",
                quoted(text)
            ))
            .hint(format!("if the file is wrong, {hint}"))
        }),
        (None, None) => Err(Finding::new(format!("{name} has no unit")).hint(hint)),
    }
}

/// What a column of a frequency response holds, going by its title.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Part {
    Real,
    Imaginary,
    Magnitude,
    Phase,
    Coherence,
}

/// The part that a title names, and the rest of the title.
fn part_of(signal: &Signal) -> (Option<Part>, String) {
    let part = |word: &str| match word.to_lowercase().as_str() {
        "re" | "real" | "realteil" => Some(Part::Real),
        "im" | "imag" | "imaginary" | "imaginärteil" => Some(Part::Imaginary),
        "mag" | "magn" | "magnitude" | "amp" | "ampl" | "amplitude" | "abs" | "modulus"
        | "gain" | "betrag" => Some(Part::Magnitude),
        "phase" | "ph" | "phi" | "angle" | "arg" | "deg" | "rad" => Some(Part::Phase),
        "coh" | "coherence" => Some(Part::Coherence),
        _ => None,
    };
    let words = || {
        split_title(&signal.name)
            .0
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
    };
    let by_unit = signal
        .unit
        .text()
        .and_then(units::radians)
        .map(|_| Part::Phase);
    let by_bars = signal.name.starts_with('|').then_some(Part::Magnitude);
    let rest: Vec<&str> = words().filter(|word| part(word).is_none()).collect();
    (
        by_unit.or(words().rev().find_map(part)).or(by_bars),
        rest.join(" "),
    )
}

/// One response of a file: its signal, and the column of its second part.
struct Response {
    signal: Signal,
    second: Option<usize>,
    form: Result<FrfColumns, Finding>,
}

const FRF_HINT: &str =
    "set `frf_columns` to real_imaginary, magnitude_degrees, magnitude_radians or magnitude";

/// Pairs the columns of a table into responses.
fn responses(signals: &[Signal], given: Option<FrfColumns>) -> Vec<Response> {
    let mut signals = signals
        .iter()
        .filter(|signal| part_of(signal).0 != Some(Part::Coherence))
        .peekable();
    let mut responses = Vec::new();
    while let Some(first) = signals.next() {
        let (part, stem) = part_of(first);
        let next = signals.peek().copied().filter(|next| {
            next.imaginary.is_none()
                && next.axis == first.axis
                && first.function == Function::Unstated
        });
        let parts = (part, next.and_then(|next| part_of(next).0));
        let untold = || {
            let names = listed(
                [first]
                    .into_iter()
                    .chain(next)
                    .map(|signal| signal.name.as_str()),
            );
            Finding::new(format!(
                "the header does not tell which parts of the response are in {names}"
            ))
            .hint(FRF_HINT)
        };
        let has_unit = first
            .unit
            .text()
            .is_some_and(|unit| units::stress_per_acceleration(unit).is_some());
        let form = match (given, parts, next) {
            _ if first.imaginary.is_some() => Ok(FrfColumns::RealImaginary),
            (Some(FrfColumns::Magnitude), ..) => Ok(FrfColumns::Magnitude),
            (Some(form), _, Some(_)) => Ok(form),
            (Some(_), _, None) => Err(Finding::new(format!(
                "`frf_columns` needs a second column after {}",
                quoted(&first.name)
            ))
            .hint(FRF_HINT)),
            (
                _,
                (Some(Part::Real), Some(Part::Imaginary))
                | (Some(Part::Imaginary), Some(Part::Real)),
                _,
            ) => Ok(FrfColumns::RealImaginary),
            (_, (Some(Part::Magnitude) | None, Some(Part::Phase)), Some(phase)) => {
                phase_form(phase)
            }
            (_, (Some(Part::Magnitude), _), _) => Ok(FrfColumns::Magnitude),
            (_, (None, _), None)
                if responses.is_empty() || has_unit || first.function == Function::Response =>
            {
                Ok(FrfColumns::Magnitude)
            }
            _ => Err(untold()),
        };
        let is_paired = first.imaginary.is_none()
            && (form != Ok(FrfColumns::Magnitude) || parts.1 == Some(Part::Phase));
        let second = signals.next_if(|_| is_paired && next.is_some());
        let mut signal = first.clone();
        let mut second_column = first.imaginary.or(second.map(|second| second.column));
        if let (Some(Part::Imaginary), Some(Part::Real), Some(real)) = (parts.0, parts.1, second) {
            (signal, second_column) = (real.clone(), Some(first.column));
            signal.aliases.push(first.name.clone());
        }
        signal.aliases.extend(
            second
                .map(|second| second.name.clone())
                .into_iter()
                .chain([stem]),
        );
        let second = second_column.filter(|_| form != Ok(FrfColumns::Magnitude));
        responses.push(Response {
            signal,
            second,
            form,
        });
    }
    responses
}

fn phase_form(phase: &Signal) -> Result<FrfColumns, Finding> {
    let in_title = || {
        phase
            .name
            .split(|c: char| !c.is_alphabetic() && c != '°')
            .find_map(units::radians)
    };
    match phase.unit.text().and_then(units::radians).or_else(in_title) {
        Some(1.0) => Ok(FrfColumns::MagnitudeRadians),
        Some(_) => Ok(FrfColumns::MagnitudeDegrees),
        None => Err(Finding::new(format!(
            "the header does not tell whether {} is in degrees or radians",
            quoted(&phase.name)
        ))
        .hint("set `frf_columns` to magnitude_degrees or magnitude_radians")),
    }
}

/// A frequency response. A channel's number counts responses, not columns.
pub fn read_frf(
    path: &Path,
    channel: &ChannelChoice,
    options: &ReadOptions,
) -> Result<Loaded<FrfTable>, Finding> {
    let mut contents = open(path, options, Function::Response)?;
    let mut responses = responses(&contents.signals, options.frf_columns);
    let signals: Vec<Signal> = responses
        .iter()
        .map(|response| response.signal.clone())
        .collect();
    let Response {
        signal,
        second,
        form,
    } = responses.swap_remove(names::find(&signals, channel)?);
    let (form, name) = (form?, quoted(&signal.name));
    let unit_text = signal.unit.text();
    if let Some(unit) =
        unit_text.filter(|unit| unit.to_lowercase().starts_with("db") || units::is_density(unit))
    {
        return Err(Finding::new(format!(
            "{name} is in {}, which is not a linear frequency response",
            quoted(unit)
        ))
        .hint("export the response in linear units, such as MPa/g"));
    }
    let columns: Vec<usize> = std::iter::once(signal.column).chain(second).collect();
    let lines = read_lines(&*contents.source, &signal, &columns)?;
    if let Some(line) = lines
        .iter()
        .find(|line| line.values[0] < 0.0 && form != FrfColumns::RealImaginary)
    {
        let place = contents.source.locate(signal.column, line.row).place;
        return Err(
            Finding::new(format!("{place}: the magnitude in {name} is negative"))
                .hint(format!("give it in linear units, not in dB, or {FRF_HINT}")),
        );
    }
    let (value, how): (fn(f64, f64) -> Complex64, _) = match form {
        FrfColumns::RealImaginary => (Complex64::new, "real and imaginary parts"),
        FrfColumns::MagnitudeDegrees => (
            |size, angle| Complex64::from_polar(size, angle.to_radians()),
            "magnitude and phase in degrees",
        ),
        FrfColumns::MagnitudeRadians => (Complex64::from_polar, "magnitude and phase in radians"),
        FrfColumns::Magnitude => (Complex64::new, "magnitude without phase"),
    };
    contents
        .notes
        .push(format!("The response is read as {how}."));
    let table = FrfTable {
        frequencies: lines.iter().map(|line| line.frequency).collect(),
        values: lines
            .iter()
            .map(|line| value(line.values[0], line.values[1]))
            .collect(),
        has_phase: form != FrfColumns::Magnitude,
        unit: unit_text.and_then(units::stress_per_acceleration),
        unit_text: unit_text.map(str::to_owned),
    };
    Ok(Loaded::from(contents, table))
}
