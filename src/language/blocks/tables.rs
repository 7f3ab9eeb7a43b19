//! Tables of `frequency: level`, and the amplitudes of sines.

use std::f64::consts::TAU;

use crate::language::slot::Slot;
use crate::language::units::{Dimension, Quantity};
use crate::language::value::{Kind, Value};
use crate::language::wording::excerpt;
use crate::language::{bounds, limits};
use crate::model::{Acceleration, BreakpointTable, Diagnostic, Hertz, Tone, significant};

pub struct Row<'a> {
    pub frequency: f64,
    pub level: Quantity,
    /// Of the frequency and of the level.
    pub slots: [Slot<'a>; 2],
}

/// `level` is also given the frequency of its row, if that is sound.
fn rows<'a>(
    slot: Slot<'a>,
    most: usize,
    frequency: fn(Slot) -> Option<f64>,
    level: impl Fn(Slot, Option<f64>) -> Option<Quantity>,
) -> Option<Vec<Row<'a>>> {
    let Kind::List(items) = &slot.value.kind else {
        return slot.needs("a table in square brackets");
    };

    let is_row = |item: &&Value| matches!(item.kind, Kind::Pair(_));
    if let Some(stranger) = items.iter().find(|item| !is_row(item)) {
        return slot.part(stranger).needs("rows of `frequency: level`");
    }
    slot.each(most, |item| {
        let Kind::Pair(cells) = &item.value.kind else {
            return None;
        };
        let slots = cells.each_ref().map(|cell| slot.part(cell));
        let frequency = frequency(slots[0]);
        let level = level(slots[1], frequency);
        Some(Row {
            frequency: frequency?,
            level: level?,
            slots,
        })
    })
}

pub fn rising_rows<'a>(
    slot: Slot<'a>,
    frequency: fn(Slot) -> Option<f64>,
    level: impl Fn(Slot, Option<f64>) -> Option<Quantity>,
) -> Option<Vec<Row<'a>>> {
    let rows = rows(slot, limits::TABLE_POINTS, frequency, level)?;
    if rows.len() < 2 {
        return slot.refuse(
            "a table needs two rows or more",
            format!("give its level at both ends, as in {}", slot.example()),
        );
    }
    let Some([earlier, later]) = rows
        .array_windows()
        .find(|[a, b]| b.frequency <= a.frequency * (1.0 + 1e-12))
    else {
        return Some(rows);
    };
    let hint = match later.frequency < earlier.frequency * (1.0 - 1e-12) {
        true => "put the rows in order, from the lowest frequency to the highest".to_owned(),
        false => format!(
            "for a step, move this row up a little: `{} Hz`",
            significant((later.frequency * 1.01).max(0.01), 4)
        ),
    };
    let [earlier, later] = [earlier, later].map(|row| &row.slots[0].value.span);
    let error = Diagnostic::error("the frequencies of a table must rise")
        .label(later, format!("not above {}", excerpt(earlier.text())));
    slot.context.log.refuse(error.at(earlier).hint(hint))
}

fn frequency(slot: Slot) -> Option<f64> {
    slot.quantity(bounds::FREQUENCY)
}

/// An acceleration, a velocity or a displacement.
pub fn motion(slot: Slot) -> Option<Quantity> {
    match slot.value.dimension() {
        Some(Dimension::PEAK_TO_PEAK) => slot.one_of(&[bounds::PEAK_TO_PEAK]),
        _ => slot.one_of(&[bounds::ACCELERATION, bounds::VELOCITY, bounds::LENGTH]),
    }
}

/// The sine that moves by `motion`, written at `slot`.
pub fn tone(frequency: f64, motion: Quantity, slot: Slot) -> Option<Tone> {
    let omega = TAU * frequency;
    let amplitude = motion.size
        * match motion.dimension {
            Dimension::VELOCITY => omega,
            Dimension::LENGTH => omega * omega,
            Dimension::PEAK_TO_PEAK => omega * omega / 2.0,
            _ => 1.0,
        };
    Some(Tone {
        frequency: Hertz(frequency),
        amplitude: Acceleration(slot.within(amplitude, bounds::ACCELERATION)?),
    })
}

/// In m/s², zero to peak. A constant velocity or displacement is a straight log-log line too.
pub fn amplitudes(slot: Slot) -> Option<BreakpointTable> {
    let tones = as_tones(&rising_rows(slot, frequency, |level, _| motion(level))?)?;
    BreakpointTable::new(tones.iter().map(|t| (t.frequency.0, t.amplitude.0))).ok()
}

/// In m/s².
pub fn accelerations(slot: Slot) -> Option<BreakpointTable> {
    let rows = rising_rows(slot, frequency, |level, _| {
        level.one_of(&[bounds::ACCELERATION])
    })?;
    BreakpointTable::new(rows.iter().map(|own| (own.frequency, own.level.size))).ok()
}

pub fn tones(slot: Slot) -> Option<Vec<Tone>> {
    let rows = rows(slot, limits::TONES, frequency, |level, _| motion(level))?;
    for (index, row) in rows.iter().enumerate() {
        let is_same = |earlier: &Row| (earlier.frequency / row.frequency - 1.0).abs() < 1e-9;
        if rows[..index].iter().any(is_same) {
            let message = "two tones have the same frequency";
            return row.slots[0].refuse(message, "join them into one tone");
        }
    }
    as_tones(&rows)
}

fn as_tones(rows: &[Row]) -> Option<Vec<Tone>> {
    rows.iter()
        .map(|row| tone(row.frequency, row.level, row.slots[1]))
        .collect()
}
