//! The keys that name a data file and say how to read it.

use std::collections::BTreeSet;

use crate::language::fields::Fields;
use crate::language::slot::Slot;
use crate::language::units::{Dimension, Quantity};
use crate::language::value::Kind;
use crate::language::wording::quoted;
use crate::language::{bounds, limits, words};
use crate::model::{
    Acceleration, Calibration, Conditioning, FileRef, Hertz, Seconds, SignalSource, SignalUnit,
    TableFile,
};
use crate::model::{ChannelChoice, ReadOptions, TimeColumn};

const MOST_COLUMNS: usize = 1_000_000;

/// One channel of the files that `files` reads from the key `file`.
pub fn signal(
    fields: &Fields,
    files: impl FnOnce(Slot) -> Option<Vec<FileRef>>,
) -> Option<SignalSource> {
    let files = fields.required("file", files);
    let channel = channel(fields);
    let mut options = layout(fields);
    options.gaps = fields.choice("gaps", words::GAPS).unwrap_or_default();
    options.time_column = fields.optional("time_column", time_column);
    if options.time_column == Some(TimeColumn::Absent) {
        fields.without_effect(
            &["time_unit", "timing"],
            "with `time_column = none`",
            "remove it; `sample_rate` gives the rate",
        );
    } else {
        options.time_unit = fields
            .optional("time_unit", |slot| slot.unit(&[Dimension::TIME]))
            .map(|unit| unit.size);
        options.timing = fields.choice("timing", words::TIMINGS);
    }
    let calibration = calibration(fields);
    Some(SignalSource {
        files: files?,
        channel: channel?,
        options,
        calibration,
    })
}

/// A name, a pattern, or a list of either.
pub fn many_files(slot: Slot) -> Option<Vec<FileRef>> {
    let mut seen = BTreeSet::new();
    let groups = slot.each(limits::DATA_FILES, |item| {
        let files = item.matching_files()?;
        let folder = item.context.files.folder_of(item.value.written());
        if let Some(again) = files.iter().find(|own| !seen.insert(folder.identity(own))) {
            let message = format!("{} is in this event twice", quoted(&again.name));
            let hint = "name it once, or its damage would count twice; \
                        `duration` or `repeats` sets how much of it the life holds";
            return item.refuse(message, hint);
        }
        if seen.len() > limits::DATA_FILES {
            let message = format!("an event may have at most {} files", limits::DATA_FILES);
            return slot.refuse(message, "split it into several events");
        }
        Some(files)
    })?;
    Some(groups.concat())
}

/// The keys of [`Conditioning`] that the block has.
pub fn conditioning(fields: &Fields) -> Conditioning {
    let window = fields.optional("window", |slot| slot.range(bounds::INSTANT));
    let conditioning = Conditioning {
        window: window.map(|(start, end)| (Seconds(start), Seconds(end))),
        scale: fields.optional("scale", scale).unwrap_or(1.0),
        highpass: fields.quantity("highpass", bounds::FREQUENCY).map(Hertz),
        lowpass: fields.quantity("lowpass", bounds::FREQUENCY).map(Hertz),
        fade: fields.quantity("fade", bounds::FADE).map(Seconds),
        ..Conditioning::default()
    };
    if let (Some(highpass), Some(lowpass)) = (conditioning.highpass, conditioning.lowpass)
        && highpass >= lowpass
    {
        let hint = "swap them: `highpass` removes what is below it, and `lowpass` what is above";
        let message = "\"highpass\" must be below \"lowpass\", or nothing passes";
        fields.refuse::<()>("highpass", message, hint);
    }
    if let (Some((start, end)), Some(fade)) = (window, conditioning.fade)
        && 2.0 * fade.0 > end - start
    {
        fields.refuse::<()>(
            "fade",
            "the two fades are longer than the window",
            "shorten `fade` to half of the window or less",
        );
    }
    conditioning
}

fn scale(slot: Slot) -> Option<f64> {
    let scale = slot.quantity(bounds::SCALE.signed())?;
    if !bounds::SCALE.contains(scale.abs()) {
        return slot.refuse("this scale leaves no signal", slot.for_example());
    }
    Some(scale)
}

pub fn channel(fields: &Fields) -> Option<ChannelChoice> {
    fields.or("channel", ChannelChoice::Only, |slot| {
        name_or_number(slot, ChannelChoice::Name, ChannelChoice::Number)
    })
}

fn time_column(slot: Slot) -> Option<TimeColumn> {
    match slot.is_word(words::NONE) {
        true => Some(TimeColumn::Absent),
        false => name_or_number(slot, TimeColumn::Name, TimeColumn::Number),
    }
}

fn name_or_number<T>(slot: Slot, name: fn(String) -> T, number: fn(usize) -> T) -> Option<T> {
    match slot.value.kind {
        Kind::Quantity(Quantity { size: 0.0, .. }) => slot.refuse(
            "numbering starts at 1",
            "write `1` for the first, or its name in double quotes",
        ),
        Kind::Quantity(_) => slot.count(1, MOST_COLUMNS).map(number),
        Kind::Text(_) | Kind::Word(_) => slot.filled_text().map(name),
        _ => slot.needs("one name or number"),
    }
}

pub fn layout(fields: &Fields) -> ReadOptions {
    ReadOptions {
        delimiter: fields.choice("delimiter", words::DELIMITERS),
        decimal: fields.choice("decimal", words::DECIMAL_MARKS),
        encoding: fields.optional("encoding", encoding),
        skip_lines: fields.optional("skip_lines", |slot| slot.count(0, 1_000_000)),
        sheet: fields.optional("sheet", Slot::filled_text),
        frf_columns: fields.choice("frf_columns", words::FRF_COLUMNS),
        ..ReadOptions::default()
    }
}

fn encoding(slot: Slot) -> Option<String> {
    let label = slot.text()?;
    if encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).is_none() {
        let hint = "write a label such as \"utf-8\", \"utf-16le\", \"windows-1252\", \"windows-1250\", \"shift_jis\" or \"gbk\"";
        return slot.refuse(format!("unknown encoding {}", quoted(&label)), hint);
    }
    Some(label)
}

fn signal_unit(one: Quantity) -> SignalUnit {
    match one.dimension {
        Dimension::VOLTAGE => SignalUnit::Volts(one.size),
        _ => SignalUnit::Acceleration(Acceleration(one.size)),
    }
}

fn calibration(fields: &Fields) -> Calibration {
    let mut calibration = Calibration {
        sensitivity: fields.quantity("sensitivity", bounds::SENSITIVITY),
        sample_rate: fields
            .quantity("sample_rate", bounds::SAMPLE_RATE)
            .map(Hertz),
        unit: None,
        full_scale: None,
    };
    if let Some(slot) = fields.slot("full_scale") {
        let when = "beside `full_scale`, which has its own unit";
        fields.without_effect(&["unit"], when, "remove it");
        let largest = slot.one_of(&[bounds::ACCELERATION, bounds::VOLTAGE]);
        calibration.full_scale = largest.map(signal_unit);
        check_sensitivity(fields, "full_scale", calibration.full_scale);
    } else if let Some(slot) = fields.slot("unit") {
        let one = slot.unit(&[Dimension::ACCELERATION, Dimension::VOLTAGE]);
        calibration.unit = one.map(signal_unit);
        check_sensitivity(fields, "unit", calibration.unit);
    }
    calibration
}

/// Volts need a sensitivity, and an acceleration takes none. `key` is the one that gives `unit`.
fn check_sensitivity(fields: &Fields, key: &str, unit: Option<SignalUnit>) {
    match (unit, fields.has("sensitivity")) {
        (Some(SignalUnit::Volts(_)), false) => {
            fields.lacks::<()>(&["sensitivity"], "to turn volts into an acceleration");
        }
        (Some(SignalUnit::Acceleration(_)), true) => {
            let message = format!(
                "\"sensitivity\" is for a signal in volts, but \"{key}\" says it is an acceleration"
            );
            let hint = format!("remove `sensitivity`, or give `{key}` in `V` or `mV`");
            fields.refuse::<()>("sensitivity", message, hint);
        }
        _ => {}
    }
}

/// How to read a frequency response, for whichever file is then put in.
pub fn frf_reader(fields: &Fields) -> impl Fn(FileRef) -> TableFile + use<> {
    let channel = channel(fields).unwrap_or(ChannelChoice::Only);
    let options = layout(fields);
    let unit = fields
        .optional("frf_unit", |slot| slot.unit(&[Dimension::STRESS_GAIN]))
        .map(|unit| unit.size);
    move |file| TableFile {
        file,
        channel: channel.clone(),
        options: options.clone(),
        unit,
    }
}
