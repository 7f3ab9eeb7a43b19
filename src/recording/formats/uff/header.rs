//! The eleven records that open a dataset 58, and the signal that they describe.

use crate::recording::binary::Scalar;
use crate::recording::finding::printable;
use crate::recording::source::{Axis, Function, Lines, Signal, rate_of_step};
use crate::recording::text::numbers::any_number;
use crate::recording::{FileUnit, parse_unit, units};

pub const RECORDS: usize = 11;
/// Specific data types of an axis.
const ACCELERATION: i64 = 12;
const TIME: i64 = 17;
const FREQUENCY: i64 = 18;

pub struct Header {
    records: Vec<String>,
    function_type: i64,
    pub scalar: Scalar,
    pub is_complex: bool,
    pub count: u64,
    /// The first abscissa and the step, if they are even.
    pub spacing: Option<(f64, f64)>,
}

/// The text in some columns of a record; empty for `NONE`.
fn field(record: &str, start: usize, width: usize) -> String {
    let text: String = record.chars().skip(start).take(width).collect();
    match printable(&text).trim() {
        "NONE" => String::new(),
        text => text.to_owned(),
    }
}

fn first_integer(record: &str) -> Option<i64> {
    record.split_whitespace().next()?.parse().ok()
}

/// The numbers of a line: between spaces or, where they touch, in fields of `widths` in turn.
pub fn numbers(line: &[u8], widths: &[usize], values: &mut Vec<f64>) {
    let before = values.len();
    let words = line
        .split(u8::is_ascii_whitespace)
        .filter(|word| !word.is_empty());
    values.extend(words.map(|word| any_number(word).unwrap_or(f64::NAN)));
    if values[before..].iter().any(|value| value.is_nan()) {
        values.truncate(before);
        let mut rest = line.trim_ascii_end();
        for &width in widths.iter().cycle() {
            if rest.is_empty() {
                break;
            }
            let (cell, after) = rest.split_at(width.min(rest.len()));
            values.push(any_number(cell.trim_ascii()).unwrap_or(f64::NAN));
            rest = after;
        }
    }
}

impl Header {
    /// `None` if the records make no sense.
    pub fn parse(records: Vec<String>) -> Option<Self> {
        let mut form = Vec::new();
        numbers(records[6].as_bytes(), &[10, 10, 10, 13, 13, 13], &mut form);
        let &[data_type, count, is_even, start, step, ..] = &form[..] else {
            return None;
        };
        let (scalar, is_complex) = match data_type {
            2.0 => (Scalar::F32, false),
            4.0 => (Scalar::F64, false),
            5.0 => (Scalar::F32, true),
            6.0 => (Scalar::F64, true),
            _ => return None,
        };
        let is_sound = count >= 0.0 && count.fract() == 0.0 && [0.0, 1.0].contains(&is_even);
        Some(Self {
            function_type: first_integer(&records[5]).filter(|_| is_sound)?,
            records,
            scalar,
            is_complex,
            count: count as u64,
            spacing: (is_even == 1.0).then_some((start, step)),
        })
    }

    /// The numbers that are stored for each point.
    pub fn parts(&self) -> usize {
        1 + usize::from(self.is_complex) + usize::from(self.spacing.is_none())
    }

    /// The characters of each of a point's numbers in a text file.
    pub fn widths(&self) -> Vec<usize> {
        let mut widths = vec![if self.scalar == Scalar::F32 { 13 } else { 20 }; self.parts()];
        if self.spacing.is_none() {
            widths[0] = 13;
        }
        widths
    }

    /// The unit of the axis in record `number`, or else one in its label.
    fn unit(&self, number: usize) -> String {
        let record = &self.records[number - 1];
        let (label, unit) = (field(record, 26, 20), field(record, 46, 80));
        match units::split_title(&label).1 {
            Some(labelled) if unit.is_empty() => labelled.to_owned(),
            _ => unit,
        }
    }

    /// `None` for a function of something other than time or frequency.
    fn axis(&self, column: usize) -> Option<Axis> {
        let (unit, kind) = (self.unit(8), first_integer(&self.records[7]));
        let is_named = units::hertz(&unit).or(units::seconds(&unit)).is_some();
        let is_other = !matches!(kind, None | Some(0 | 1 | TIME | FREQUENCY))
            || units::is_unit(&unit)
            || ["ord", "rev", "cycle"]
                .iter()
                .any(|stem| unit.to_lowercase().starts_with(stem));
        if is_other && !is_named {
            return None;
        }
        let is_spectral = matches!(self.function_type, 2..=6 | 9 | 10 | 12 | 24);
        if is_spectral || kind == Some(FREQUENCY) || units::hertz(&unit).is_some() {
            let unit = units::hertz(&unit).unwrap_or(1.0);
            return Some(Axis::Frequency(match self.spacing {
                Some((start, step)) => Lines::Even {
                    start: unit * start,
                    step: unit * step,
                },
                None => Lines::Column { column, unit },
            }));
        }
        let is_time = self.function_type == 1
            || self.function_type == 0 && matches!(kind, Some(0 | 1 | TIME));
        let unit = units::seconds(&unit).unwrap_or(1.0);
        is_time.then(|| match self.spacing {
            Some((_, step)) => Axis::at_rate(rate_of_step(unit * step)),
            None => Axis::stamped(column, "the abscissa", unit),
        })
    }

    /// 1 to 3 along the axes and 4 to 6 around them, with a sign; 0 for a scalar.
    fn direction(&self) -> i8 {
        field(&self.records[5], 51, 4).parse().unwrap_or(0)
    }

    /// Where the response was measured, such as `Seat 12+Z`.
    fn point(&self) -> String {
        let record = &self.records[5];
        let direction = self.direction();
        let axes = ["", "X", "Y", "Z", "RX", "RY", "RZ"];
        let axis = axes
            .get(usize::from(direction.unsigned_abs()))
            .unwrap_or(&"");
        let sign = ["-", "", "+"][(direction.signum() + 1) as usize];
        let (entity, node) = (field(record, 30, 11), field(record, 41, 10));
        format!("{entity} {node}{sign}{axis}").trim().to_owned()
    }

    pub fn name(&self) -> String {
        let name = field(&self.records[0], 0, 80);
        if name.is_empty() { self.point() } else { name }
    }

    /// The signal whose numbers are in the columns from `first` on. `acceleration` is the unit
    /// that the file's system of units gives an acceleration.
    pub fn signal(&self, first: usize, acceleration: Option<&str>) -> Option<Signal> {
        let function = match self.function_type {
            2 | 9 => Function::Density,
            4 | 5 => Function::Response,
            0 | 1 | 12 => Function::Unstated,
            _ => Function::Other,
        };
        let mut unit = match (self.unit(9), self.unit(10)) {
            (above, below) if above.is_empty() || below.is_empty() || self.function_type == 1 => {
                parse_unit(&above)
            }
            (above, _) if units::is_density(&above) => parse_unit(&above),
            (above, below) if below.contains('/') => {
                parse_unit(&format!("{above}/({})", units::unbracketed(&below)))
            }
            (above, below) => parse_unit(&format!("{above}/{below}")),
        };
        if unit == FileUnit::Unstated
            && self.function_type == 1
            && self.direction().unsigned_abs() <= 3
            && first_integer(&self.records[8]) == Some(ACCELERATION)
        {
            unit = parse_unit(acceleration.unwrap_or_default());
        }
        let column = first + usize::from(self.spacing.is_none());
        let (point, entity) = (self.point(), field(&self.records[5], 30, 11));
        Some(Signal {
            aliases: [point, entity]
                .into_iter()
                .filter(|alias| !alias.is_empty())
                .collect(),
            imaginary: self.is_complex.then_some(column + 1),
            function,
            ..Signal::new(self.name(), unit, column, self.axis(first)?)
        })
    }
}
