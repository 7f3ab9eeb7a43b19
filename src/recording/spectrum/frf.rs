//! Frequency responses, whose columns must say what they are.

use num_complex::Complex64;

use super::{Loaded, check_order, open, read_rows};
use crate::files::Handle;
use crate::recording::finding::{listed, quoted};
use crate::recording::source::{Function, Signal};
use crate::recording::units::{self, split_title};
use crate::recording::{ChannelChoice, Finding, FrfColumns, ReadOptions, names};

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
    "set `frf_columns = real_imaginary`, or magnitude_degrees, magnitude_radians or magnitude";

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
            _ => Err(untold(first, next)),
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
        signal.aliases.extend(second.map(|own| own.name.clone()));
        signal.aliases.push(stem);
        let second = second_column.filter(|_| form != Ok(FrfColumns::Magnitude));
        responses.push(Response {
            signal,
            second,
            form,
        });
    }
    responses
}

fn untold(first: &Signal, next: Option<&Signal>) -> Finding {
    let names = listed([first].into_iter().chain(next).map(|signal| &signal.name));
    let message = format!("the header does not tell which parts of the response are in {names}");
    Finding::new(message).hint(FRF_HINT)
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
        .hint("set `frf_columns = magnitude_degrees` or `frf_columns = magnitude_radians`")),
    }
}

/// A frequency response. A channel's number counts responses, not columns.
pub fn read_frf(
    file: &Handle,
    channel: &ChannelChoice,
    options: &ReadOptions,
) -> Result<Loaded<FrfTable>, Finding> {
    let mut contents = open(file, options, Function::Response)?;
    names::check_left_out(&contents, channel)?;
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
    let lines = read_rows(&*contents.source, &signal, &columns, Function::Response)?;
    check_order(&*contents.source, &signal, &lines)?;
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
