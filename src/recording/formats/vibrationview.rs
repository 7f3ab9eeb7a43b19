//! The breakpoints of a random test profile of the VibrationVIEW controller, saved as JSON.

use serde_json::Value;

use crate::files::Handle;
use crate::files::encoding::decode;
use crate::recording::finding::quoted;
use crate::recording::source::{Axis, BLOCK, CellPlace, Contents, Function, Lines, Signal};
use crate::recording::source::{Sink, Source};
use crate::recording::{Finding, parse_unit, units};

/// The most bytes of a profile, which is held whole.
const MAX_BYTES: u64 = 16 << 20;
const TABLE_HINT: &str = "write its breakpoints in a `random` block, or save them as CSV";

pub fn is_profile(head: &str) -> bool {
    head.trim_start_matches(['\u{FEFF}', ' ', '\t', '\r', '\n'])
        .starts_with('{')
        && head.contains("\"VibrationVIEW")
}

/// The frequencies and the levels.
struct Breakpoints([Vec<f64>; 2]);

pub fn open(file: &Handle) -> Result<Contents, Finding> {
    if file.metadata()?.length > MAX_BYTES {
        return Err(Finding::new("it is too long for a test profile").hint(TABLE_HINT));
    }
    let bytes = file.head(MAX_BYTES)?;
    let profile: Value = serde_json::from_str(decode(&bytes).trim_start_matches('\u{FEFF}'))
        .map_err(Finding::damaged)?;
    let kind = profile["TestType"].as_str().unwrap_or_default();
    if !kind.eq_ignore_ascii_case("random") {
        return Err(Finding::new(format!(
            "it is a VibrationVIEW profile of the type {}, and only \"Random\" can be read",
            quoted(kind)
        ))
        .hint("write its levels in the mission, in a `sine`, `sweep`, `shock` or `random` block"));
    }
    let definition = &profile["TestDefinition"];
    let table = &definition["Table"];
    let hertz = table["FrequencyUnit"].as_str().and_then(units::hertz);
    let (Some(rows), Some(unit)) = (table["Breakpoints"].as_array(), hertz) else {
        let message = "the profile has no table of breakpoints against frequency";
        return Err(Finding::new(message).hint(TABLE_HINT));
    };
    let columns = [column(rows, "Frequency")?, column(rows, "Amplitude")?];
    let axis = Axis::Frequency(Lines::Column { column: 0, unit });
    let unit = parse_unit(table["AmplitudeUnit"].as_str().unwrap_or_default());
    let mut signal = Signal::new("Demand", unit, 1, axis);
    signal.function = Function::Density;
    let note = "VibrationVIEW random profile. Its table is read, but not its schedule.";
    let warnings = Vec::from_iter(scaled_schedule(&definition["Schedule"]));
    Ok(Contents::new("vrpj", vec![signal], Breakpoints(columns))
        .with(vec![note.to_owned()], warnings))
}

/// A slope is saved as the level that it leads to, so every row has both numbers.
fn column(rows: &[Value], key: &str) -> Result<Vec<f64>, Finding> {
    let mut values = Vec::new();
    for (number, row) in (1..).zip(rows) {
        let Some(value) = row[key].as_f64() else {
            let message = format!("breakpoint {number} has no number as its \"{key}\"");
            return Err(Finding::new(message).hint(TABLE_HINT));
        };
        values.push(value);
    }
    Ok(values)
}

/// A warning if the highest step of the schedule is not the table's own level.
fn scaled_schedule(schedule: &Value) -> Option<Finding> {
    let factors = schedule.as_array()?.iter().filter_map(schedule_factor);
    (factors.reduce(f64::max)? != 1.0).then(|| {
        Finding::new("the schedule runs the table at another level, which is not applied")
            .hint("if that level is meant, write the scaled breakpoints in a `random` block")
    })
}

/// What a step of the schedule multiplies the RMS by.
pub fn schedule_factor(step: &Value) -> Option<f64> {
    let modifier = &step["Modifier"];
    let value = modifier["Value"].as_f64()?;
    Some(match modifier["Unit"].as_str() {
        Some("%") => value / 100.0,
        Some("dB") => 10f64.powf(value / 20.0),
        _ => value,
    })
}

impl Source for Breakpoints {
    fn stream_start(&self, columns: &[usize], _most: u64, sink: &mut Sink) -> Result<(), Finding> {
        for (position, &column) in columns.iter().enumerate() {
            for block in self.0[column].chunks(BLOCK) {
                sink(position, block)?;
            }
        }
        Ok(())
    }

    fn length(&self, column: usize) -> Option<u64> {
        Some(self.0[column].len() as u64)
    }

    fn locate(&self, _column: usize, row: u64) -> CellPlace {
        CellPlace {
            place: format!("breakpoint {}", row + 1),
            fault: None,
            text: None,
        }
    }
}
