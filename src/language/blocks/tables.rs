//! Tables of `frequency: level`, and the amplitudes of sines.

use std::f64::consts::TAU;

use crate::diagnostic::Diagnostic;
use crate::language::slot::Slot;
use crate::language::units::{Dimension, Quantity};
use crate::language::value::Kind;
use crate::language::wording::excerpt;
use crate::language::{bounds, limits};
use crate::mission::Tone;
use crate::number::significant;
use crate::quantity::{Acceleration, Decibels, Hertz};
use crate::table::Table;

struct Row<'a> {
    frequency: f64,
    level: Quantity,
    /// Of the frequency and of the level.
    slots: [Slot<'a>; 2],
}

fn rows<'a>(
    slot: Slot<'a>,
    most: usize,
    level: impl Fn(Slot) -> Option<Quantity>,
) -> Option<Vec<Row<'a>>> {
    let Kind::List(items) = &slot.value.kind else {
        return slot.needs("a table in square brackets");
    };

    if let Some(stranger) = items
        .iter()
        .find(|item| !matches!(item.kind, Kind::Pair(_)))
    {
        return slot.part(stranger).needs("rows of `frequency: level`");
    }
    slot.each(most, |item| {
        let Kind::Pair(cells) = &item.value.kind else {
            return None;
        };
        let slots = cells.each_ref().map(|cell| slot.part(cell));
        let (frequency, level) = (slots[0].quantity(bounds::FREQUENCY), level(slots[1]));
        Some(Row {
            frequency: frequency?,
            level: level?,
            slots,
        })
    })
}

fn rising_rows<'a>(
    slot: Slot<'a>,
    level: impl Fn(Slot) -> Option<Quantity>,
) -> Option<Vec<Row<'a>>> {
    let rows = rows(slot, limits::TABLE_POINTS, level)?;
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
            significant(later.frequency * 1.01, 4)
        ),
    };
    let error = Diagnostic::error("the frequencies of a table must rise")
        .label(
            &later.slots[0].value.span,
            format!("not above {}", excerpt(earlier.slots[0].value.span.text())),
        )
        .at(&earlier.slots[0].value.span);
    slot.context.log.refuse(error.hint(hint))
}

/// In (m/s²)²/Hz.
pub fn psd(slot: Slot) -> Option<Table> {
    let rows = rising_rows(slot, |level| match level.value.quantity() {
        Some(Quantity {
            dimension: Dimension::SLOPE,
            ..
        }) => level.one_of(&[bounds::SLOPE]),
        Some(Quantity {
            dimension: Dimension::PSD,
            size: 0.0,
        }) => level.refuse(
            "a log-log line cannot reach a level of zero",
            "remove the row, as a table is zero outside its ends, or give a small level",
        ),
        _ => level.one_of(&[bounds::PSD]),
    })?;
    let points: Vec<_> = (0..rows.len())
        .map(|index| Some((rows[index].frequency, psd_level(&rows, index)?)))
        .collect();
    Table::new(points.into_iter().collect::<Option<Vec<_>>>()?).ok()
}

/// A slope in the first or last row is that of the line to its neighbour, towards higher frequencies.
fn psd_level(rows: &[Row], index: usize) -> Option<f64> {
    let row = &rows[index];
    if row.level.dimension == Dimension::PSD {
        return Some(row.level.size);
    }
    let neighbour = match index {
        0 => &rows[1],
        _ if index == rows.len() - 1 => &rows[index - 1],
        _ => {
            return row.slots[1].refuse(
                "only the first or the last row may be a slope",
                "give this row its level, such as `0.04 g^2/Hz`",
            );
        }
    };
    if neighbour.level.dimension != Dimension::PSD {
        // In a longer table the neighbour is itself at fault.
        let hint = "add the row that the slopes meet at, such as `80 Hz: 0.04 g^2/Hz`";
        return (rows.len() == 2 && index == 0)
            .then(|| row.slots[1].refuse("a slope needs a level beside it", hint))?;
    }
    let octaves = (row.frequency / neighbour.frequency).log2();
    row.slots[1].within(
        neighbour.level.size * Decibels(row.level.size * octaves).level_ratio(),
        bounds::PSD,
    )
}

/// An acceleration, a velocity or a displacement.
pub fn motion(slot: Slot) -> Option<Quantity> {
    match slot.value.quantity() {
        Some(Quantity {
            dimension: Dimension::PEAK_TO_PEAK,
            ..
        }) => slot.one_of(&[bounds::PEAK_TO_PEAK]),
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
pub fn amplitudes(slot: Slot) -> Option<Table> {
    let tones = as_tones(&rising_rows(slot, motion)?)?;
    Table::new(
        tones
            .iter()
            .map(|tone| (tone.frequency.0, tone.amplitude.0)),
    )
    .ok()
}

pub fn tones(slot: Slot) -> Option<Vec<Tone>> {
    let rows = rows(slot, limits::TONES, motion)?;
    for (index, row) in rows.iter().enumerate() {
        if rows[..index]
            .iter()
            .any(|earlier| (earlier.frequency / row.frequency - 1.0).abs() < 1e-9)
        {
            return row.slots[0].refuse(
                "two tones have the same frequency",
                "join them into one tone",
            );
        }
    }
    as_tones(&rows)
}

fn as_tones(rows: &[Row]) -> Option<Vec<Tone>> {
    rows.iter()
        .map(|row| tone(row.frequency, row.level, row.slots[1]))
        .collect()
}
