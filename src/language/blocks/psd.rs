//! The keys that give a PSD, and its table if the mission holds it.

use super::data;
use super::tables::{Row, rising_rows};
use crate::language::bounds::{self, Bounds};
use crate::language::fields::Fields;
use crate::language::slot::Slot;
use crate::language::units::{Dimension, Quantity};
use crate::language::{keys, profiles, words};
use crate::model::{
    BreakpointTable, Decibels, DensityUnit, Interpolation, Psd, PsdFile, PsdOptions, PsdSource,
    STANDARD_GRAVITY, significant,
    slopes::{self, Entry},
};

/// The keys that give a PSD, of which a block has one.
pub const KEYS: &[&str] = &["psd", "file", "profile"];

/// The PSD that `key`, one of [`KEYS`], gives.
pub fn source(fields: &Fields, key: &str) -> Option<PsdSource> {
    let scale = fields.or("scale", 1.0, scale);
    let scaled = |table: &BreakpointTable| {
        table
            .with_levels(|own| own.level * scale.unwrap_or(1.0))
            .ok()
    };
    match key {
        "file" => file(fields, scale).map(|own| PsdSource::File(own.into())),
        "psd" => {
            refuse_file_keys(fields);
            let interpolation =
                fields.choice_or("interpolation", Interpolation::Log, words::INTERPOLATIONS);
            // With a faulty `interpolation`, the table is still looked over.
            let psd = fields.required(key, |slot| {
                table(slot, interpolation.unwrap_or(Interpolation::Log))
            });
            let psd = interpolation.and(psd)?;
            Some(PsdSource::Table(Psd {
                table: scaled(&psd.table)?,
                ..psd
            }))
        }
        _ => {
            refuse_reading_keys(fields);
            let profile = fields.required(key, profile)?;
            Some(PsdSource::Profile {
                name: profile.name,
                table: scaled(&profile.table())?,
                scale: scale?,
            })
        }
    }
}

/// A factor on the level, or decibels.
fn scale(slot: Slot) -> Option<f64> {
    let given = slot.one_of(&[bounds::PSD_SCALE, bounds::GAIN])?;
    Some(match given.dimension {
        Dimension::NONE => given.size,
        _ => Decibels(given.size).level_ratio(),
    })
}

/// For a block with neither a table nor a file.
pub fn refuse_reading_keys(fields: &Fields) {
    refuse_file_keys(fields);
    fields.only_with(["interpolation"], "`psd` or `file`");
}

fn refuse_file_keys(fields: &Fields) {
    fields.only_with(keys::names(&[keys::SPECTRUM_FILE, keys::LAYOUT]), "`file`");
}

fn file(fields: &Fields, scale: Option<f64>) -> Option<PsdFile> {
    let (channel, options) = (data::channel(fields), data::layout(fields));
    let stated = PsdOptions {
        unit: fields.optional("unit", unit),
        interpolation: fields.choice("interpolation", words::INTERPOLATIONS),
    };
    Some(PsdFile {
        file: fields.required("file", Slot::file)?,
        channel: channel?,
        options,
        stated,
        scale: scale?,
    })
}

fn unit(slot: Slot) -> Option<DensityUnit> {
    let unit = slot.unit(&[Dimension::PSD, Dimension::AMPLITUDE_DENSITY])?;
    Some(match unit.dimension {
        Dimension::PSD => DensityUnit::Power(unit.size),
        _ => DensityUnit::Amplitude(unit.size),
    })
}

fn profile(slot: Slot) -> Option<&'static profiles::Profile> {
    let name = slot.text()?;
    profiles::find(&name).or_else(|| slot.report(profiles::unknown(&name), ""))
}

fn table(slot: Slot, interpolation: Interpolation) -> Option<Psd> {
    let rows = rising_rows(slot, frequency, |cell, frequency| {
        level(cell, frequency, interpolation)
    })?;
    let entries = Vec::from_iter(rows.iter().map(|row| (row.frequency, entry(row))));
    let levels = match slopes::levels(&entries) {
        Ok(levels) => levels,
        Err((at, fault)) => {
            let (message, hint) = fault.words(|level| {
                let number = level / (STANDARD_GRAVITY * STANDARD_GRAVITY);
                format!("{} g^2/Hz", significant(number, 4))
            });
            return rows[at].slots[1].refuse(message, hint);
        }
    };
    for (row, &(_, level)) in rows.iter().zip(&levels) {
        if row.level.dimension == Dimension::SLOPE {
            row.slots[1].within(level, bounds::PSD)?;
        }
    }
    let psd = Psd::join(&levels, interpolation).ok();
    psd.or_else(|| slot.refuse("this table has no level above zero", slot.for_example()))
}

fn frequency(slot: Slot) -> Option<f64> {
    slot.quantity(or_zero(bounds::FREQUENCY, slot))
}

/// Zero is allowed, but nothing between it and the least size.
fn or_zero(bounds: Bounds, slot: Slot) -> Bounds {
    match slot.value.quantity() {
        Some(Quantity { size: 0.0, .. }) => bounds.or_zero(),
        _ => bounds,
    }
}

fn level(slot: Slot, frequency: Option<f64>, interpolation: Interpolation) -> Option<Quantity> {
    let is_linear = interpolation == Interpolation::Linear;
    let bounds = match slot.value.dimension() {
        Some(Dimension::SLOPE) if is_linear => {
            return slot.refuse(
                "a slope in dB is a line on log-log axes",
                "remove `interpolation`, or give this row its level",
            );
        }
        Some(Dimension::SLOPE) => return slot.one_of(&[bounds::SLOPE]),
        Some(Dimension::AMPLITUDE_DENSITY) => bounds::AMPLITUDE_DENSITY,
        _ => bounds::PSD,
    };
    let level = slot.one_of(&[or_zero(bounds, slot)])?;
    if level.size == 0.0 && !is_linear && frequency != Some(0.0) {
        return slot.refuse(
            "a log-log line cannot reach a level of zero",
            "remove the row, as a table is zero outside its ends, or give a small level",
        );
    }
    Some(level)
}

fn entry(row: &Row) -> Entry {
    match row.level.dimension {
        Dimension::SLOPE => Entry::Slope(row.level.size),
        Dimension::AMPLITUDE_DENSITY => Entry::Level(row.level.size.powi(2)),
        _ => Entry::Level(row.level.size),
    }
}
