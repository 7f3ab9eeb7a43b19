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
    let name = &channel.name;
    match (unit(channel, stated, warnings)?, stated.sensitivity) {
        (SignalUnit::Acceleration(size), None) => Ok(size.0),
        (SignalUnit::Volts(volts), Some(sensitivity)) => Ok(volts / sensitivity),
        (SignalUnit::Volts(_), None) => Err(Remark::new(
            "unit",
            format!("channel \"{name}\" is a voltage"),
            "add the accelerometer's sensitivity, such as `sensitivity = 100 mV/g`",
        )),
        (SignalUnit::Acceleration(_), Some(_)) => Err(Remark::new(
            "sensitivity",
            format!(
                "channel \"{name}\" is an acceleration already, so a sensitivity does not apply"
            ),
            "remove `sensitivity`, or write `unit = V` if the numbers are volts",
        )),
    }
}

fn unit(
    channel: &Channel,
    stated: &Calibration,
    warnings: &mut Vec<Remark>,
) -> Result<SignalUnit, Remark> {
    let name = &channel.name;
    let (spelling, own) = match &channel.unit {
        FileUnit::FullScale => return integer_unit(name, stated, warnings),
        FileUnit::Unstated => return unstated_unit(name, stated, warnings),
        FileUnit::Acceleration(spelling, size) => (
            spelling,
            Some(SignalUnit::Acceleration(Acceleration(*size))),
        ),
        FileUnit::Voltage(spelling, volts) => (spelling, Some(SignalUnit::Volts(*volts))),
        FileUnit::Other(spelling) => (spelling, None),
    };
    if stated.full_scale.is_some() {
        let message = format!("channel \"{name}\" is in {spelling}, not in shares of a full scale");
        return Err(Remark::new(
            "full_scale",
            message,
            "remove `full_scale`; it is for WAV files",
        ));
    }
    match (stated.unit, own) {
        (Some(unit), own) => {
            if !own.is_some_and(|own| agree(own, unit)) {
                let message = format!(
                    "channel \"{name}\" is in {spelling} by the file, but is read in {}",
                    spelled(unit)
                );
                warnings.push(Remark::new(
                    "unit",
                    message,
                    "the stated `unit` wins; remove it if the file is right",
                ));
            }
            Ok(unit)
        }
        (None, Some(own)) => Ok(own),
        (None, None) => Err(Remark::new(
            "channel",
            format!("channel \"{name}\" is in {spelling}, which is not a unit of acceleration"),
            "choose another `channel`, or overrule the file with `unit = g` or `unit = m/s^2`",
        )),
    }
}

fn integer_unit(
    name: &str,
    stated: &Calibration,
    warnings: &mut Vec<Remark>,
) -> Result<SignalUnit, Remark> {
    let message =
        format!("channel \"{name}\" holds integers, which are read as shares of their full scale");
    let Some(full_scale) = stated.full_scale else {
        let hint = "say what the largest integer stands for, such as `full_scale = 50 g`, or `full_scale = 10 V` with a `sensitivity`";
        return Err(Remark::new("unit", message, hint));
    };
    if stated.unit.is_some() {
        warnings.push(Remark::new(
            "unit",
            message,
            "`unit` has no effect beside `full_scale`; remove it",
        ));
    }
    Ok(full_scale)
}

fn unstated_unit(
    name: &str,
    stated: &Calibration,
    warnings: &mut Vec<Remark>,
) -> Result<SignalUnit, Remark> {
    let message = format!("channel \"{name}\" has no unit");
    match (stated.unit, stated.full_scale) {
        (Some(unit), None) | (None, Some(unit)) => Ok(unit),
        (Some(_), Some(_)) => Err(Remark::new(
            "full_scale",
            format!(
                "both `unit` and `full_scale` say what the number 1 in channel \"{name}\" stands for"
            ),
            "keep one of the two",
        )),
        (None, None) if stated.sensitivity.is_some() => {
            let hint = "write `unit = V` or `unit = mV` to settle it";
            warnings.push(Remark::new(
                "sensitivity",
                format!("{message}, and is taken to be in volts"),
                hint,
            ));
            Ok(SignalUnit::Volts(1.0))
        }
        (None, None) => Err(Remark::new(
            "unit",
            message,
            "add `unit = g` or `unit = m/s^2`",
        )),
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
    match known
        .iter()
        .find(|(_, known)| (size / known - 1.0).abs() < 1e-9)
    {
        Some((symbol, _)) => (*symbol).to_owned(),
        None => format!("units of {} m/s²", significant(size, 6)),
    }
}
