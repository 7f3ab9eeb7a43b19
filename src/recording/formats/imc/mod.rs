//! The FAMOS format of imc's loggers and programs (`.raw` and `.dat`), in its second version.

mod keys;
mod samples;

use self::keys::{Abscissa, Channel, Keys, Kind};
use self::samples::Samples;
use super::LeftOut;
use crate::files::Handle;
use crate::recording::finding::{listed, quoted};
use crate::recording::names::tell_apart;
use crate::recording::source::{Axis, Contents, Lines, Signal, Sink, Source, Stamps, rate_of_step};
use crate::recording::{Finding, parse_unit, units};

pub const EXPORT_HINT: &str = "export the channel from imc FAMOS as MAT or CSV";
const DIVIDED: &str = "it is divided into events or segments";
const OTHER_AXIS: &str = "it runs against neither time nor frequency";

pub fn is_imc(head: &[u8]) -> bool {
    head.starts_with(b"|CF,2,")
}

struct Imc {
    file: Handle,
    columns: Vec<Samples>,
}

pub fn open(file: &Handle) -> Result<Contents, Finding> {
    let mut keys = Keys::read(file)?;
    let mut warnings = std::mem::take(&mut keys.warnings);
    let (mut columns, mut signals, mut digital) = (Vec::new(), Vec::new(), Vec::new());
    let (mut left_out, mut cut) = (LeftOut::default(), None);
    for (number, channel) in (1..).zip(&keys.channels) {
        let name = match channel.name.as_str() {
            "" => format!("channel {number}"),
            name => name.to_owned(),
        };
        if channel.components.iter().any(|own| own.is_digital) {
            digital.push(name);
            continue;
        }
        match signal(&name, channel, &keys, &mut columns) {
            Ok(mut signal) => {
                let Samples { count, stated, .. } = columns[signal.column];
                cut = cut.or(Finding::truncated(count, stated)?);
                warnings.extend(doubtful_step(channel, &signal));
                let group = keys.groups.get(&channel.group);
                signal.aliases = Vec::from_iter(group.map(|group| format!("{group}/{name}")));
                signals.push(signal);
            }
            Err(reason) => left_out.add(&name, reason, EXPORT_HINT),
        }
    }
    tell_apart(&mut signals);
    warnings.extend(cut);
    let mut notes = vec!["imc FAMOS, with each channel's scale and offset applied.".to_owned()];
    if !digital.is_empty() && digital.len() == keys.channels.len() {
        let message = format!("it holds only digital channels: {}", listed(digital));
        return Err(Finding::new(message).hint("name the file of an analogue channel"));
    }
    if !digital.is_empty() {
        notes.push(format!("Left out as digital: {}.", listed(digital)));
    }
    let file = file.clone();
    left_out.tell(Contents::new("imc", signals, Imc { file, columns }).with(notes, warnings))
}

/// Adds the components of `channel` to `columns`. The error is why it cannot be read.
fn signal(
    name: &str,
    channel: &Channel,
    keys: &Keys,
    columns: &mut Vec<Samples>,
) -> Result<Signal, &'static str> {
    let component = |index: u64| {
        let found = channel.components.iter().find(|own| own.index == index);
        found.ok_or("one of its components is missing")
    };
    match channel.kind {
        _ if channel.is_divided => return Err(DIVIDED),
        Kind::Other => return Err("its values are a magnitude and a phase, or texts"),
        Kind::Even if channel.abscissa.is_reduced => return Err("its samples are thinned out"),
        _ => {}
    }
    let (first, column) = (component(1)?, columns.len());
    let mut values = Samples::of(first, keys)?;
    let axis = match channel.kind {
        Kind::Xy => stored_axis(name, &component(2)?.unit, column + 1)?,
        _ => even_axis(&channel.abscissa, values.start)?,
    };
    let mut signal = Signal::new(name, parse_unit(&first.unit), column, axis);
    signal.imaginary = (channel.kind == Kind::RealImaginary).then_some(column + 1);
    if channel.kind == Kind::Even {
        columns.push(values);
    } else {
        let mut second = Samples::of(component(2)?, keys)?;
        values.count = values.count.min(second.count);
        second.count = values.count;
        columns.extend([values, second]);
    }
    Ok(signal)
}

fn even_axis(abscissa: &Abscissa, buffer_start: f64) -> Result<Axis, &'static str> {
    let Abscissa { step, unit, .. } = abscissa;
    if let Some(hertz) = units::hertz(unit) {
        return Ok(Axis::Frequency(Lines::Even {
            start: hertz * abscissa.start.unwrap_or(buffer_start),
            step: hertz * step,
        }));
    }
    match units::seconds(unit) {
        Some(seconds) => Ok(Axis::at_rate(rate_of_step(step * seconds))),
        None if units::is_unit(unit) => Err(OTHER_AXIS),
        // A step of 1 without a unit only counts the samples.
        None if unit.is_empty() && *step != 1.0 => Ok(Axis::at_rate(rate_of_step(*step))),
        None => Ok(Axis::at_rate(None)),
    }
}

/// The axis of XY data, whose second component is `column`.
fn stored_axis(name: &str, unit: &str, column: usize) -> Result<Axis, &'static str> {
    if let Some(unit) = units::hertz(unit) {
        return Ok(Axis::Frequency(Lines::Column { column, unit }));
    }
    let seconds = units::seconds(unit);
    if seconds.is_none() && units::is_unit(unit) {
        return Err(OTHER_AXIS);
    }
    let stamps = Some(Stamps {
        column,
        name: format!("{name}.X"),
        unit: seconds,
        remark: (!unit.is_empty()).then(|| unit.to_owned()),
        wraps_at: None,
    });
    Ok(Axis::Time { rate: None, stamps })
}

fn doubtful_step(channel: &Channel, signal: &Signal) -> Option<Finding> {
    (channel.abscissa.unit.is_empty() && signal.axis.stated_rate().is_some()).then(|| {
        let name = quoted(&signal.name);
        Finding::new(format!(
            "the step of {name} has no unit, and is taken as seconds"
        ))
        .hint("if it is something else, set `sample_rate`")
    })
}

impl Source for Imc {
    fn stream_start(&self, columns: &[usize], most: u64, sink: &mut Sink) -> Result<(), Finding> {
        for (position, &column) in columns.iter().enumerate() {
            self.columns[column].stream(&self.file, most, &mut |values| sink(position, values))?;
        }
        Ok(())
    }

    fn length(&self, column: usize) -> Option<u64> {
        Some(self.columns[column].count)
    }
}
