//! The unit of a time column that states none.

use super::steps::Steps;
use super::{Clock, ClockReader};
use crate::model::{Seconds, duration, significant};
use crate::recording::Finding;
use crate::recording::finding::quoted;

/// The longest step of a time column without a unit that is taken as seconds: that of 10 Hz,
/// with room for rounding.
pub const LONGEST_PLAIN_STEP: f64 = 0.1001;

/// In seconds. A stated unit that makes a longer step is a wrong label.
const LONGEST_STEP: f64 = 1e5;

/// The cure where seconds were assumed, and something speaks against them.
pub const NOT_SECONDS_HINT: &str =
    "set `time_unit = ms` if they are milliseconds, or `time_unit = s` if seconds are right";

pub const UNITS: [(f64, &str); 4] = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")];

/// The unit in which `stamp` is a date from 2001 to 2096, counted from 1970.
pub fn of_date(stamp: f64, step: f64) -> Option<(f64, &'static str)> {
    let mut units = UNITS.into_iter();
    units.find(|(unit, _)| (1e9..4e9).contains(&(stamp * unit)) && step * unit < 1.0)
}

/// The units that make `step` a likely one, each with its rate.
fn choices(step: f64) -> String {
    let likely = UNITS
        .iter()
        .position(|own| step * own.0 <= LONGEST_PLAIN_STEP);
    let likely = likely.unwrap_or(UNITS.len() - 1);
    let beside = [likely + 1, likely.wrapping_sub(1)];
    let mut choices = Vec::new();
    for index in [likely].into_iter().chain(beside) {
        if let Some((unit, symbol)) = UNITS.get(index) {
            let (word, rate) = (
                symbol.replace('µ', "u"),
                significant(1.0 / (step * unit), 4),
            );
            choices.push(format!("`time_unit = {word}` for {rate} Hz"));
        }
    }
    format!("set {}", choices.join(", or "))
}

impl ClockReader<'_> {
    /// The seconds that the number 1 stands for.
    pub(super) fn unit(
        &self,
        steps: &Steps,
        period: f64,
        clock: &mut Clock,
    ) -> Result<f64, Finding> {
        let name = quoted(&self.stamps.name);
        if let Some(unit) = self.stamps.unit {
            if period * unit > LONGEST_STEP {
                let step = duration(Seconds(period * unit));
                let message = format!("{name} steps by {step}, so its unit cannot be right");
                return Err(Finding::new(message).hint(choices(period)));
            }
            clock.notes.push(format!("Time is read from {name}."));
            return Ok(unit);
        }
        let by_header = UNITS.into_iter().find(|(unit, _)| {
            self.stated_rate
                .is_some_and(|rate| (rate * period * unit - 1.0).abs() < 0.1)
        });
        // Days since 1900, as spreadsheets count them, would make a rate of over 100 kHz.
        let may_be_days = (3e4..7e4).contains(&steps.first_stamp) && period < 1e-5;
        let ((unit, symbol), reason) = if let Some(unit) = by_header {
            (unit, "which fits the header's sample rate")
        } else if let Some(unit) = of_date(steps.first_stamp, period) {
            (unit, "counted from 1970")
        } else if let Some(unit) = UNITS
            .into_iter()
            .find(|own| Some(own.0) == self.likely_unit)
        {
            (unit, "which fits the file's other clock")
        } else if let Some(remark) = &self.stamps.remark {
            let remark = quoted(remark);
            let message =
                format!("{remark} is not understood as the unit of the time column {name}");
            let other = "for any other unit, set `time_column = none` and state the `sample_rate`";
            return Err(Finding::new(message).hint(format!("{}; {other}", choices(period))));
        } else if period <= LONGEST_PLAIN_STEP && !may_be_days {
            clock.warnings.extend(against_seconds(&name, steps, period));
            clock.assumes_seconds = true;
            (UNITS[0], "since it states no unit")
        } else {
            let step = significant(period, 4);
            let choices = match may_be_days {
                true => format!(
                    "set `time_unit = d` if it counts days, or else {}",
                    choices(period)
                ),
                false => choices(period),
            };
            return Err(Finding::new(format!(
                "the time column {name} has no unit, and its step of {step} does not tell which"
            ))
            .hint(format!(
                "{choices}; if the column is not time, set `time_column = none`"
            )));
        };
        clock.assumed_unit = Some(unit);
        clock
            .notes
            .push(format!("Time is read from {name} in {symbol}, {reason}."));
        Ok(unit)
    }
}

fn against_seconds(name: &str, steps: &Steps, period: f64) -> Option<Finding> {
    let (start, span) = (steps.first_stamp, steps.last_stamp - steps.first_stamp);
    let taken = format!(
        "{name} has no unit; its step of {} is taken as seconds",
        significant(period, 4)
    );
    // Under 50 Hz is slow for vibration. The last digit allows for rounded stamps.
    if period > 0.0201 {
        return Some(Finding::new(taken).hint(choices(period)));
    }
    // A logger starts at zero or runs for long. A capture around a trigger does neither.
    let is_capture = span < 5.0 && (start.abs() > span || start < -0.5) && start.abs() < 1e3;
    is_capture.then(|| {
        let [start, span] = [start, span].map(|time| significant(time, 3));
        let message = format!(
            "{taken}, but a record of {span} from {start} on may be a capture in milliseconds"
        );
        Finding::new(message).hint(NOT_SECONDS_HINT)
    })
}
