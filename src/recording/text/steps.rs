//! A column that holds the time since the row before, whose running sum gives the stamps.

use crate::recording::TimeColumn;
use crate::recording::columns::Column;
use crate::recording::names::find_name;
use crate::recording::source::is_sample;
use crate::recording::units::{self, split_title};

/// Steps are summed as whole multiples of this part of their unit, so that no error builds up.
const PARTS: f64 = 1e12;

#[derive(Default)]
pub struct RunningSum {
    total: i128,
    last_step: i128,
    has_started: bool,
}

impl RunningSum {
    /// Replaces the next steps with their stamps. A row without a step gets no stamp, and is taken
    /// to last as long as the one before. The first step leads up to the record, and is not counted.
    pub fn stamp(&mut self, steps: &mut [f64]) {
        for value in steps {
            let is_step = is_sample(*value);
            if is_step && std::mem::replace(&mut self.has_started, true) {
                self.last_step = (*value * PARTS).round() as i128;
            }
            self.total = self.total.saturating_add(self.last_step);
            if is_step {
                let (whole, part) = (self.total / PARTS as i128, self.total % PARTS as i128);
                *value = whole as f64 + part as f64 / PARTS;
            }
        }
    }
}

/// Makes a time column of the column of steps, if that is to be the clock, and returns it.
pub fn sum_up<'a>(columns: &'a mut [Column], choice: Option<&TimeColumn>) -> Option<&'a Column> {
    let at = columns.iter().position(holds_steps)?;
    let is_clock = match choice {
        None => (columns.iter()).all(|column| holds_steps(column) || !column.is_time()),
        Some(TimeColumn::Absent) => false,
        Some(TimeColumn::Number(number)) => *number == columns[at].index + 1,
        Some(TimeColumn::Name(wanted)) => {
            let names = Vec::from_iter(columns.iter().map(|column| vec![column.name()]));
            find_name(&names, wanted, "column") == Ok(at)
        }
    };
    if !is_clock || columns.len() < 2 {
        return None;
    }
    let column = &mut columns[at];
    RunningSum::default().stamp(&mut column.head);
    column.name = Some(column.name());
    column.title = Some(format!("time {}", column.name()));
    Some(column)
}

fn holds_steps(column: &Column) -> bool {
    column.title.as_deref().is_some_and(names_steps)
        && column.wraps_at.is_none()
        && (column.unit()).is_none_or(|unit| units::seconds(unit).is_some())
        && are_steady(&column.head)
}

fn names_steps(title: &str) -> bool {
    const NAMES: [&str; 14] = [
        "deltat",
        "deltatime",
        "timedelta",
        "timediff",
        "timedifference",
        "difftime",
        "timestep",
        "timeincrement",
        "timeinterval",
        "sampleinterval",
        "samplinginterval",
        "sampleperiod",
        "samplingperiod",
        "δt",
    ];
    const OPENINGS: [&str; 5] = [
        "timefromprev",
        "timefromlast",
        "timesinceprev",
        "timesincelast",
        "timebetween",
    ];
    let (name, unit) = split_title(title);
    let letters = name.to_lowercase().replace(['_', '-', ' ', '.'], "");
    // Without a unit of time, `dT` is a difference of temperatures.
    name == "dt"
        || unit.is_some() && ["dt", "delta", "diff", "interval"].contains(&letters.as_str())
        || NAMES.contains(&letters.as_str())
        || OPENINGS.iter().any(|opening| letters.starts_with(opening))
}

/// A `Delta time` that only grows counts from the start. The first step may be anything.
fn are_steady(steps: &[f64]) -> bool {
    let steps = steps.get(1..).unwrap_or_default();
    let count = |test: fn(f64) -> bool| steps.iter().filter(|&&step| test(step)).count();
    let grows = steps.is_sorted() && steps.last() > steps.get(steps.len() / 2);
    count(|step| step > 0.0) > 10 * count(|step| step < 0.0) && !grows
}
