//! Parsers for the values of flags. What they refuse is a bad command line.

use std::ops::RangeInclusive;

use crate::job::Shard;
use crate::language::spell_unit;
use crate::model::{Acceleration, Band, Baseline, DensityUnit, Seconds, SignalUnit, spelling};
use crate::recording::{self, FileUnit};

pub fn within(range: RangeInclusive<f64>) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let value = text
            .trim()
            .parse()
            .ok()
            .filter(|value| range.contains(value));
        value.ok_or_else(|| {
            format!(
                "expected a number from {} to {}",
                range.start(),
                range.end()
            )
        })
    }
}

pub fn frequency(text: &str) -> Result<f64, String> {
    within(1e-4..=1e9)(text)
}

pub fn band(text: &str) -> Result<Band, String> {
    match text
        .split_once(':')
        .map(|(low, high)| (frequency(low), frequency(high)))
    {
        Some((Ok(low), Ok(high))) if low < high => Ok(Band::new(low, high)),
        _ => Err("expected two rising frequencies in Hz, such as 5:2000".to_owned()),
    }
}

pub fn window(text: &str) -> Result<(Seconds, Seconds), String> {
    let time = |text: &str| within(0.0..=1e10)(text.trim_end_matches('s'));
    match text
        .split_once(':')
        .map(|(from, to)| (time(from), time(to)))
    {
        Some((Ok(from), Ok(to))) if from < to => Ok((Seconds(from), Seconds(to))),
        _ => Err("expected two rising times in seconds, such as 10:70".to_owned()),
    }
}

/// A number of some unit, such as `50g` or `0.488 mg`. Without a number it is 1.
#[derive(Clone, Debug)]
pub struct StatedUnit {
    pub unit: SignalUnit,
    /// As a mission spells it.
    pub text: String,
}

fn sized(text: &str, sizes: RangeInclusive<f64>) -> Option<StatedUnit> {
    let is_of_unit = |letter: char| letter.is_alphabetic() && letter != 'e';
    let (number, symbol) = match recording::parse_unit(text) {
        FileUnit::Acceleration(..) | FileUnit::Voltage(..) => ("", text),
        _ => text.split_at(text.find(is_of_unit)?),
    };
    let size = if number.is_empty() {
        1.0
    } else {
        within(sizes)(number).ok()?
    };
    let (unit, one, known, si): (_, _, &[_], _) = match recording::parse_unit(symbol) {
        FileUnit::Acceleration(_, one) => {
            let unit = SignalUnit::Acceleration(Acceleration(size * one));
            (unit, one, &["g", "mg", "mm/s^2", "in/s^2"], "m/s^2")
        }
        FileUnit::Voltage(_, one) => (SignalUnit::Volts(size * one), one, &["mV", "uV"], "V"),
        _ => return None,
    };
    let text = match spell_unit(one, known, si) {
        symbol if !number.is_empty() && !symbol.contains(' ') => format!("{size} {symbol}"),
        _ => spell_unit(size * one, known, si),
    };
    Some(StatedUnit { unit, text })
}

pub fn unit(text: &str) -> Result<StatedUnit, String> {
    let expected = "expected a unit of acceleration or voltage, such as g, m/s^2, mV or 0.488mg";
    sized(text, 1e-12..=1e9).ok_or(expected.to_owned())
}

#[derive(Clone)]
pub enum UnitFlag {
    Signal(StatedUnit),
    /// With its spelling in a mission.
    Density(DensityUnit, String),
}

pub fn any_unit(text: &str) -> Result<UnitFlag, String> {
    let Some(density) = spelling::density(text) else {
        return unit(text)
            .map(UnitFlag::Signal)
            .map_err(|expected| expected + "; or of a PSD, such as g^2/Hz");
    };
    let spelled = match density {
        DensityUnit::Power(size) => spell_unit(size, &["g^2/Hz"], "(m/s^2)^2/Hz"),
        DensityUnit::Amplitude(_) => format!("\"{text}\""),
    };
    Ok(UnitFlag::Density(density, spelled))
}

/// A time with its unit, such as `20h` or `90 min`.
pub fn duration(text: &str) -> Result<Seconds, String> {
    let (number, unit) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    let units = [("s", 1.0), ("min", 60.0), ("h", 3600.0), ("d", 86_400.0)];
    match (
        within(1e-6..=1e9)(number),
        units.iter().find(|own| own.0 == unit),
    ) {
        (Ok(number), Some((_, size))) => Ok(Seconds(number * size)),
        _ => Err("expected a time in s, min, h or d, such as 20h".to_owned()),
    }
}

pub fn full_scale(text: &str) -> Result<StatedUnit, String> {
    let expected = "expected an acceleration or a voltage, such as 50g or 10V";
    let sized =
        sized(text, 1e-9..=1e9).filter(|own| own.text.starts_with(|c: char| c.is_ascii_digit()));
    sized.ok_or(expected.to_owned())
}

pub fn baseline(text: &str) -> Result<Baseline, String> {
    match (text, sized(text, -1e9..=1e9).map(|own| own.unit)) {
        ("auto", _) => Ok(Baseline::Auto),
        ("none", _) => Ok(Baseline::Level(Acceleration(0.0))),
        (_, Some(SignalUnit::Acceleration(level))) => Ok(Baseline::Level(level)),
        _ => Err("expected auto, none or an acceleration, such as 1g or -9.81m/s^2".to_owned()),
    }
}

/// In mV/g.
pub fn sensitivity(text: &str) -> Result<f64, String> {
    within(1e-6..=1e6)(text.trim_end_matches("mV/g"))
}

pub fn shard(text: &str) -> Result<Shard, String> {
    match text
        .split_once('/')
        .map(|(number, count)| (number.parse(), count.parse()))
    {
        Some((Ok(number), Ok(count))) if (1..=count).contains(&number) => {
            Ok(Shard { number, count })
        }
        _ => Err("expected I/N with I from 1 to N, such as 3/8".to_owned()),
    }
}
