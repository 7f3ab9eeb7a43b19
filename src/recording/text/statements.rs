//! The sample rate and the unit, where a preamble or a variable states them.

use super::dialect::is_value;
use super::numbers::{any_number, are_thousands};
use crate::recording::source::{checked_rate, rate_of_step};
use crate::recording::units;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Rate,
    /// Perhaps the sample rate, perhaps that of a tone.
    Frequency,
    Step,
    Unit,
    TimeUnit,
}

pub fn key_of(name: &str) -> Option<Key> {
    const RATES: [&str; 12] = [
        "samplerate",
        "samplingrate",
        "samplingfrequency",
        "samplefrequency",
        "samplingfreq",
        "samplefreq",
        "samprate",
        "scanrate",
        "datarate",
        "abtastrate",
        "abtastfrequenz",
        "samplespersecond",
    ];
    const STEPS: [&str; 8] = [
        "deltat",
        "timestep",
        "sampleinterval",
        "samplinginterval",
        "sampleperiod",
        "samplingperiod",
        "timeincrement",
        "abtastintervall",
    ];
    const TIME_UNITS: [&str; 7] = [
        "timeunit",
        "timestampunit",
        "unitoftime",
        "xunit",
        "xaxisunit",
        "horizontalunit",
        "zeiteinheit",
    ];
    let name = name.to_lowercase().replace(['_', '-', ' ', '.'], "");
    match name.strip_suffix("hz").unwrap_or(&name) {
        "fs" | "sr" | "srate" | "rate" | "fsamp" | "fsample" | "odr" => Some(Key::Rate),
        "freq" | "frequency" => Some(Key::Frequency),
        "dt" => Some(Key::Step),
        "unit" | "units" => Some(Key::Unit),
        name if TIME_UNITS.contains(&name.trim_end_matches('s')) => Some(Key::TimeUnit),
        name if RATES.iter().any(|key| name.ends_with(key)) => Some(Key::Rate),
        name if STEPS.iter().any(|key| name.ends_with(key)) => Some(Key::Step),
        _ => None,
    }
}

#[derive(Debug, PartialEq)]
pub enum Statement {
    /// In Hz.
    Rate(f64, Option<Doubt>),
    Unit(String),
    TimeUnit(String),
}

/// Why a stated rate may not be that of the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// As in `4.800 Hz`, whose point may group thousands.
    Thousands,
    /// As in `GPS sample rate`.
    OtherDevice,
    /// As in `Update rate`, which is the sample rate only where no other is stated.
    Output,
}

/// Finds `Sample rate: 5120 Hz`, `dt = 0.5 ms`, `Fs (kHz),2.56` or `Unit: g` in a line.
pub fn statements(cells: &[String]) -> Vec<Statement> {
    let line = without_separating_commas(&cells.join(" "));
    let words = line.split([' ', '\t', ':', '=', ';', '(', ')', '[', ']', '_', '"']);
    let words = words.filter(|word| !word.is_empty() && !is_channel_tag(word));
    let words: Vec<&str> = words.take(64).collect();
    (0..words.len())
        .filter_map(|at| statement(&words[..=at], &words[at + 1..]))
        .collect()
}

/// The `CH1` of `Vertical Units,CH1:V`.
fn is_channel_tag(word: &str) -> bool {
    matches!(word.as_bytes(), [b'C', b'H', b'1'..=b'8'])
}

/// Whether `label` stands before the unit of the signals.
pub fn names_unit(label: &str) -> bool {
    const KINDS: [&str; 8] = [
        "",
        "vertical",
        "signal",
        "data",
        "amplitude",
        "value",
        "measurement",
        "all",
    ];
    let label = label.to_lowercase().replace(['_', '-', ' ', ':'], "");
    let kind = label.trim_end_matches('s').strip_suffix("unit");
    label == "einheit" || kind.is_some_and(|kind| KINDS.contains(&kind))
}

fn names_output_rate(words: &[&str]) -> bool {
    const NAMES: [&str; 5] = [
        "updaterate",
        "outputrate",
        "loggingrate",
        "recordingrate",
        "acquisitionrate",
    ];
    let name = words[words.len().saturating_sub(2)..].concat();
    NAMES.iter().any(|end| name.to_lowercase().ends_with(end))
}

/// A line above a single column is not cut at its commas. Those within numbers stay.
fn without_separating_commas(line: &str) -> String {
    let keep = |(at, c): (usize, char)| {
        let is_in_number = || {
            line[at + 1..].starts_with(|c: char| c.is_ascii_digit())
                && line[..at].ends_with(|c: char| c.is_ascii_digit() || c == ' ')
        };
        if c == ',' && !is_in_number() { ' ' } else { c }
    };
    line.char_indices().map(keep).collect()
}

fn statement(before: &[&str], after: &[&str]) -> Option<Statement> {
    // A bare "rate" after other words may be a baud rate, and "FS" a full scale.
    let is_vague = |word: &str| {
        before.len() > 1 && ["rate", "sr", "unit", "units"].contains(&word.to_lowercase().as_str())
    };
    let longer = (2..=before.len().min(3))
        .find_map(|count| key_of(&before[before.len() - count..].concat()));
    let key = longer
        .or_else(|| key_of(before.last().filter(|word| !is_vague(word))?))
        .or_else(|| (before.len() <= 2 && names_unit(&before.concat())).then_some(Key::Unit))
        .or_else(|| names_output_rate(before).then_some(Key::Rate))?;
    if key == Key::Unit {
        let is_filler = |word: &&&str| ["set", "to", "are", "is", "in"].contains(*word);
        // The last word may be `in` for inches.
        let fillers = after.iter().take_while(is_filler).count();
        let after = &after[fillers.min(after.len().saturating_sub(1))..];
        let unit = after
            .first()
            .filter(|unit| units::is_unit(unit) && after.iter().all(|other| other == *unit))?;
        return Some(Statement::Unit((*unit).to_owned()));
    }
    if key == Key::TimeUnit {
        let unit = after
            .first()
            .filter(|unit| units::seconds(unit).is_some())?;
        return Some(Statement::TimeUnit((*unit).to_owned()));
    }
    let (value, unit) = quantity(after)?;
    let is_named_fs = before.last().is_some_and(|word| *word == "FS");
    let rate = match (key, unit.map(str::to_lowercase).as_deref()) {
        (Key::Rate, None) if is_named_fs => None,
        (Key::Rate, None | Some("s/s" | "sa/s" | "sps" | "samples/s" | "1/s")) => {
            checked_rate(value)
        }
        (Key::Rate, Some("ks/s" | "ksa/s" | "ksps")) => checked_rate(1e3 * value),
        (Key::Rate, Some(unit)) if units::hertz(unit).is_some() => {
            checked_rate(value * units::hertz(unit)?)
        }
        // A longer step without a unit is as likely in ms as in s.
        (Key::Step, None) if value <= 0.02 => rate_of_step(value),
        (Key::Rate | Key::Step, unit) => rate_of_step(value * units::seconds(unit?)?),
        _ => None,
    };
    Some(Statement::Rate(rate?, doubt(before, after)))
}

fn doubt(before: &[&str], after: &[&str]) -> Option<Doubt> {
    const DEVICES: [&str; 10] = [
        "gps",
        "gnss",
        "can",
        "video",
        "camera",
        "display",
        "serial",
        "temperature",
        "barometer",
        "magnetometer",
    ];
    let is_device = |word: &&str| DEVICES.contains(&word.to_lowercase().as_str());
    let is_grouped = |word: &&str| {
        let number = word.trim_end_matches(|c: char| !c.is_ascii_digit());
        number.contains('.') && are_thousands(&number.split('.').collect::<Vec<_>>())
    };
    if before.iter().rev().take(4).any(is_device) {
        Some(Doubt::OtherDevice)
    } else if after.iter().take(2).any(is_grouped) {
        Some(Doubt::Thousands)
    } else {
        names_output_rate(before).then_some(Doubt::Output)
    }
}

/// A number whose unit stands before it, against it or after it.
fn quantity<'a>(words: &[&'a str]) -> Option<(f64, Option<&'a str>)> {
    let starts_number = |word: &str| word.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    let at = words.iter().take(2).position(|word| starts_number(word))?;
    let number = words[at].trim_end_matches(|c: char| !c.is_ascii_digit());
    // `5,120` may be either, and a line that was cut at its commas may have lost one.
    let is_grouped = number.contains(',') && are_thousands(&number.split(',').collect::<Vec<_>>());
    let goes_on = words
        .get(at + 1)
        .is_some_and(|next| starts_number(next) && *next != words[at]);
    let value = any_number(number.as_bytes()).filter(|_| !is_grouped && !goes_on)?;
    let attached = Some(&words[at][number.len()..]).filter(|unit| !unit.is_empty());
    let following = words.get(at + 1).copied().filter(|word| !is_value(word));
    Some((
        value,
        attached.or(words[..at].first().copied()).or(following),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Vec<Statement> {
        statements(&line.split('|').map(str::to_owned).collect::<Vec<_>>())
    }

    #[test]
    fn a_rate_is_found_however_it_is_put() {
        let lines = [
            "Sample rate: 2500 Hz",
            "Sampling frequency (kHz)|2,5",
            "fs=2500Hz",
            "sample_rate_hz|2500|2500",
            "Logger 7, sample rate 2.5 kS/s",
            "dt = 0.4 ms",
            "Delta t|0.0004",
            "Rate: 2500",
            "Sample rate,2500,Hz",
        ];
        for line in lines {
            assert_eq!(
                read(line).first(),
                Some(&Statement::Rate(2500.0, None)),
                "{line}"
            );
        }
        assert_eq!(read("Unit: g"), [Statement::Unit("g".to_owned())]);
    }

    #[test]
    fn what_is_doubtful_is_not_taken() {
        let lines = [
            "Baud rate: 9600",
            "FS: 16 g",
            "FS=16",
            "dt: 2",
            "Sample rate: 5,120 Hz",
            "Sample rate: 5|120 Hz",
            "Unit: 7",
            "Frequency: 50 Hz",
        ];
        for line in lines {
            assert_eq!(read(line), [], "{line}");
        }
    }
}
