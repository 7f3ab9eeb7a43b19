//! Parsers for the values of flags. What they refuse is a bad command line.

use std::ops::RangeInclusive;

use crate::job::Shard;
use crate::model::{Band, Seconds};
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

pub fn unit(text: &str) -> Result<FileUnit, String> {
    match recording::parse_unit(text) {
        unit @ (FileUnit::Acceleration(..) | FileUnit::Voltage(..)) => Ok(unit),
        _ => Err("expected a unit of acceleration or voltage, such as g, m/s^2 or mV".to_owned()),
    }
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
