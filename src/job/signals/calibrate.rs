//! From a file's numbers to m/s², by what the file and the mission say and never by their size.

use super::Remark;
use crate::model::{Acceleration, Calibration, STANDARD_GRAVITY, SignalUnit, significant};
use crate::recording::{Channel, FileUnit};

/// The m/s² that the number 1 in the channel stands for.
pub fn factor(
    channel: &Channel,
    stated: &Calibration,
    warnings: &mut Vec<Remark>,
) -> Result<f64, Remark> {
    match (unit(channel, stated, warnings)?, stated.sensitivity) {
        (SignalUnit::Acceleration(size), None) => Ok(size.0),
        (SignalUnit::Volts(volts), Some(sensitivity)) => Ok(volts / sensitivity),
        (SignalUnit::Volts(_), None) => {
            let hint = "add the accelerometer's sensitivity, such as `sensitivity = 100 mV/g`";
            Err(remark("unit", channel, "is a voltage", hint))
        }
        (SignalUnit::Acceleration(_), Some(_)) => {
            let fact = "is an acceleration already, so a sensitivity does not apply";
            let hint = "remove `sensitivity`, or write `unit = V` if the numbers are volts";
            Err(remark("sensitivity", channel, fact, hint))
        }
    }
}

fn remark(key: &str, channel: &Channel, fact: &str, hint: &str) -> Remark {
    Remark::new(key, format!("channel \"{}\" {fact}", channel.name), hint)
}

fn unit(
    channel: &Channel,
    stated: &Calibration,
    warnings: &mut Vec<Remark>,
) -> Result<SignalUnit, Remark> {
    let (spelling, own) = match &channel.unit {
        FileUnit::FullScale => return integer_unit(channel, stated, warnings),
        FileUnit::Unstated => return unstated_unit(channel, stated, warnings),
        FileUnit::Acceleration(spelling, size) => (
            spelling,
            Some(SignalUnit::Acceleration(Acceleration(*size))),
        ),
        FileUnit::Voltage(spelling, volts) => (spelling, Some(SignalUnit::Volts(*volts))),
        FileUnit::Other(spelling) => (spelling, None),
    };
    if stated.full_scale.is_some() {
        let fact = format!("is in {spelling}, not in shares of a full scale");
        let hint = "remove `full_scale`; it is for WAV files";
        return Err(remark("full_scale", channel, &fact, hint));
    }
    if let Some(unit) = stated
        .unit
        .filter(|&unit| !own.is_some_and(|own| agree(own, unit)))
    {
        let fact = format!(
            "is in {spelling} by the file, but is read in {}",
            spelled(unit)
        );
        let hint = "the stated `unit` wins; remove it if the file is right";
        warnings.push(remark("unit", channel, &fact, hint));
    }
    stated.unit.or(own).ok_or_else(|| {
        let fact = format!("is in {spelling}, which is not a unit of acceleration");
        let hint =
            "choose another `channel`, or overrule the file with `unit = g` or `unit = m/s^2`";
        remark("channel", channel, &fact, hint)
    })
}

fn integer_unit(
    channel: &Channel,
    stated: &Calibration,
    warnings: &mut Vec<Remark>,
) -> Result<SignalUnit, Remark> {
    let fact = "holds integers, which are read as shares of their full scale";
    let Some(full_scale) = stated.full_scale else {
        let hint = "say what the largest integer stands for, such as `full_scale = 50 g`, or `full_scale = 10 V` with a `sensitivity`";
        return Err(remark("unit", channel, fact, hint));
    };
    let hint = "`unit` has no effect beside `full_scale`; remove it";
    warnings.extend(stated.unit.map(|_| remark("unit", channel, fact, hint)));
    Ok(full_scale)
}

fn unstated_unit(
    channel: &Channel,
    stated: &Calibration,
    warnings: &mut Vec<Remark>,
) -> Result<SignalUnit, Remark> {
    match (stated.unit, stated.full_scale) {
        (Some(unit), None) | (None, Some(unit)) => Ok(unit),
        (Some(_), Some(_)) => {
            let message = format!(
                "both `unit` and `full_scale` say what the number 1 in channel \"{}\" stands for",
                channel.name
            );
            Err(Remark::new("full_scale", message, "keep one of the two"))
        }
        (None, None) if stated.sensitivity.is_some() => {
            let fact = "has no unit, and is taken to be in volts";
            let hint = "write `unit = V` or `unit = mV` to settle it";
            warnings.push(remark("sensitivity", channel, fact, hint));
            Ok(SignalUnit::Volts(1.0))
        }
        (None, None) => {
            let hint = "add `unit = g` or `unit = m/s^2`";
            Err(remark("unit", channel, "has no unit", hint))
        }
    }
}

fn agree(a: SignalUnit, b: SignalUnit) -> bool {
    match (a, b) {
        (SignalUnit::Acceleration(Acceleration(a)), SignalUnit::Acceleration(Acceleration(b)))
        | (SignalUnit::Volts(a), SignalUnit::Volts(b)) => (a / b - 1.0).abs() < 1e-9,
        _ => false,
    }
}

fn spelled(unit: SignalUnit) -> String {
    match unit {
        SignalUnit::Acceleration(size) => spelled_acceleration(size.0),
        SignalUnit::Volts(1.0) => "V".to_owned(),
        SignalUnit::Volts(volts) => format!("units of {} V", significant(volts, 6)),
    }
}

/// A unit, by its size in m/s².
pub fn spelled_acceleration(size: f64) -> String {
    let known = [
        ("g", STANDARD_GRAVITY),
        ("mg", 1e-3 * STANDARD_GRAVITY),
        ("m/s²", 1.0),
        ("mm/s²", 1e-3),
    ];
    let mut known = known.into_iter();
    match known.find(|own| (size / own.1 - 1.0).abs() < 1e-9) {
        Some((symbol, _)) => symbol.to_owned(),
        None => format!("units of {} m/s²", significant(size, 6)),
    }
}
