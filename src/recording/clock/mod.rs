//! From a column of time stamps to a sample rate and its gaps.

mod steps;
mod ticks;

use std::ops::Range;

pub use self::steps::MAX_GAPS;
use self::steps::{StepScanner, Steps};
use self::ticks::Step;
use super::finding::{counted, quoted};
use super::gaps::{GAPS_HINT, not_a_number};
use super::source::{Source, Stamps, checked_rate};
use super::{Finding, Gaps};
use crate::model::{Seconds, duration, round_to, significant};

/// The longest step of a time column without a unit that is taken as seconds: that of 10 Hz,
/// with room for rounding.
pub const LONGEST_PLAIN_STEP: f64 = 0.1001;

/// Samples that are missing before `row`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    pub row: u64,
    pub missing: u64,
}

/// What a time column says.
#[derive(Clone, Debug)]
pub struct Clock {
    /// In Hz.
    pub rate: f64,
    /// The rows that have a time.
    pub rows: Range<u64>,
    pub gaps: Vec<Gap>,
    pub notes: Vec<String>,
    pub warnings: Vec<Finding>,
}

/// A time column, with what else is known about it.
pub struct ClockReader<'a> {
    pub source: &'a dyn Source,
    pub stamps: &'a Stamps,
    pub stated_rate: Option<f64>,
    pub policy: Gaps,
}

impl ClockReader<'_> {
    pub fn read(&self) -> Result<Clock, Finding> {
        let mut scanner = StepScanner::new(self.stamps.wraps_at);
        self.source
            .stream(&[self.stamps.column], &mut |_, stamps| {
                scanner.push(stamps);
                Ok(())
            })?;
        let mut steps = scanner.finish();
        let name = quoted(&self.stamps.name);
        if steps.even.periods == 0 || steps.even.time <= 0.0 {
            return Err(Finding::new(format!("the time in {name} does not advance"))
                .hint("sort the rows by time, or set `time_column = none` and a `sample_rate`"));
        }
        let periods = steps.rows.end - steps.rows.start - 1;
        let mean = (steps.last_stamp - steps.first_stamp) / periods as f64;
        if steps.sizes.are_near(mean) && steps.longest_tick <= 2 {
            (steps.stray, steps.rounding) = (None, 0.0);
            steps.gaps.clear();
            steps.drift = steps.sizes;
        }
        let is_plain = steps.gaps.is_empty() && steps.rounding == 0.0;
        let period = if is_plain { mean } else { steps.even.period() };

        let mut clock = Clock {
            rate: 0.0,
            rows: steps.rows.clone(),
            gaps: Vec::new(),
            notes: Vec::new(),
            warnings: Vec::new(),
        };
        let unit = self.unit(&steps, period, &mut clock)?;
        let rate = checked_rate(1.0 / (period * unit))
            .ok_or_else(|| Finding::new(format!("the steps of {name} make no sample rate")))?;
        self.check_steps(&steps, period, unit, &mut clock)?;
        clock.rate = self.settle_rate(&steps, rate, unit, &mut clock);
        clock
            .warnings
            .extend(self.shared_stamps(&steps, clock.rate));
        let gap = |step: &Step| Gap {
            row: step.row,
            missing: ((step.size / period).round() - 1.0).clamp(1.0, 1e12) as u64,
        };
        clock.gaps = steps.gaps.iter().map(gap).collect();
        Ok(clock)
    }

    /// The seconds that the number 1 stands for.
    fn unit(&self, steps: &Steps, period: f64, clock: &mut Clock) -> Result<f64, Finding> {
        const UNITS: [(f64, &str); 4] = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")];
        let name = quoted(&self.stamps.name);
        if let Some(unit) = self.stamps.unit {
            clock.notes.push(format!("Time is read from {name}."));
            return Ok(unit);
        }
        let by_header = |unit: f64| {
            self.stated_rate
                .is_some_and(|rate| (rate * period * unit - 1.0).abs() < 0.1)
        };
        // Seconds since 1970, from 2001 to 2096.
        let by_date =
            |unit: f64| (1e9..4e9).contains(&(steps.first_stamp * unit)) && period * unit < 1.0;
        // Days since 1900, as spreadsheets count them, would make a rate of over 100 kHz.
        let may_be_days = (3e4..7e4).contains(&steps.first_stamp) && period < 1e-5;
        let told = |test: &dyn Fn(f64) -> bool| UNITS.into_iter().find(|unit| test(unit.0));
        let (step, hint) = (significant(period, 4), "set `time_unit` to s, ms or us");
        let ((unit, symbol), reason) = if let Some(unit) = told(&by_header) {
            (unit, "which fits the header's sample rate")
        } else if let Some(unit) = told(&by_date) {
            (unit, "counted from 1970")
        } else if let Some(remark) = &self.stamps.remark {
            let remark = quoted(remark);
            let message =
                format!("{remark} is not understood as the unit of the time column {name}");
            return Err(Finding::new(message).hint(hint));
        } else if period <= LONGEST_PLAIN_STEP && !may_be_days {
            // Under 50 Hz is slow for vibration. The last digit allows for rounded stamps.
            if period > 0.0201 {
                let message = format!("{name} has no unit; its step of {step} is taken as seconds");
                clock.warnings.push(Finding::new(message).hint(hint));
            }
            (UNITS[0], "since it states no unit")
        } else {
            return Err(Finding::new(format!(
                "the time column {name} has no unit, and its step of {step} does not tell which"
            ))
            .hint(format!(
                "{hint}; if the column is not time, set `time_column = none`"
            )));
        };
        clock
            .notes
            .push(format!("Time is read from {name} in {symbol}, {reason}."));
        Ok(unit)
    }

    fn check_steps(
        &self,
        steps: &Steps,
        period: f64,
        unit: f64,
        clock: &mut Clock,
    ) -> Result<(), Finding> {
        let time = |size: f64| duration(Seconds(size * unit));
        let Stamps { column, name, .. } = self.stamps;
        let place = |row: u64| self.source.locate(*column, row).place;
        let usual = time(period);
        let as_even = format!(
            "to take the rows as evenly spaced, set `time_column = none` and `sample_rate = {} Hz`",
            significant(1.0 / (period * unit), 5)
        );
        let refuses = self.policy == Gaps::Refuse;
        if let Some(row) = steps.unstamped.filter(|_| refuses) {
            return Err(not_a_number(self.source, *column, name, row));
        }
        let back = steps.gaps.iter().find(|gap| gap.size < 0.0);
        if let Some(back) = back.filter(|_| self.policy != Gaps::Split) {
            let message = format!(
                "{}: the time goes back by {}",
                place(back.row),
                time(-back.size)
            );
            return Err(Finding::new(message).hint(
                "sort the rows by time or, if the file joins several runs, set `gaps = split`",
            ));
        }
        let first_gap = steps
            .gaps
            .first()
            .filter(|gap| steps.stray.is_none_or(|stray| gap.row < stray.row));
        if let Some(gap) = first_gap.filter(|_| refuses) {
            let others = match steps.gaps.len() {
                1 => String::new(),
                count => format!(", the first of {count}"),
            };
            let message = format!(
                "{}: a gap in time{others}: a step of {} where {usual} is usual",
                place(gap.row),
                time(gap.size)
            );
            return Err(Finding::new(message).hint(GAPS_HINT));
        }
        let is_riddled = steps.gaps.len() as u64 > 10 + (steps.rows.end - steps.rows.start) / 4;
        if is_riddled || !steps.drift.are_near(steps.even.period()) {
            let message = format!(
                "the sample rate changes along the way: the time step is not always about {usual}"
            );
            return Err(
                Finding::new(message).hint("resample the recording, or save each part on its own")
            );
        }
        if let Some(stray) = steps.stray {
            let message = format!(
                "{}: the sampling is uneven: a step of {} where {usual} is usual",
                place(stray.row),
                time(stray.size)
            );
            if refuses {
                return Err(
                    Finding::new(message).hint(format!("resample the recording or, {as_even}"))
                );
            }
            let message = format!("{message}; between gaps the samples are taken as evenly spaced");
            clock.warnings.push(Finding::new(message));
        }
        if steps.gaps.len() > MAX_GAPS {
            return Err(Finding::new(format!("it has more than {MAX_GAPS} gaps")).hint(as_even));
        }
        Ok(())
    }

    /// A few rows to every stamp may be coarse stamps, or as many sensors that take turns.
    fn shared_stamps(&self, steps: &Steps, rate: f64) -> Option<Finding> {
        let (rows, each) = (steps.rows.end - steps.rows.start, steps.longest_tick);
        let ticks = rows - steps.repeats;
        let is_constant = ticks > 3 && (ticks - 2) * each <= rows + rows / 100;
        let is_confirmed = self
            .stated_rate
            .is_some_and(|stated| (stated / rate - 1.0).abs() < 0.1);
        ((2..10).contains(&each) && is_constant && !is_confirmed).then(|| {
            Finding::new(format!(
                "each time stamp has {each} rows, which are taken as successive samples at {} Hz",
                significant(rate, 6)
            ))
            .hint("if they belong to different sensors or axes, give each a column of its own")
        })
    }

    /// Rounded stamps give the rate only roughly: the header's, or the roundest that fits, is better.
    fn settle_rate(&self, steps: &Steps, measured: f64, unit: f64, clock: &mut Clock) -> f64 {
        let stretches = (steps.gaps.len() + 1) as f64;
        let doubt = stretches * steps.rounding.min(steps.even.period()) / steps.even.time;
        let fits = |rate: &f64| (rate / measured - 1.0).abs() <= doubt + 1e-12;
        if steps.rounding > 0.0 {
            let rounding = duration(Seconds(steps.rounding * unit));
            clock
                .notes
                .push(format!("The time stamps are rounded to {rounding}."));
        } else if steps.repeats > 0 {
            let repeats = counted(steps.repeats, "row");
            clock.notes.push(format!(
                "The time stamp is repeated in {repeats}, which count as samples."
            ));
        }
        if let Some(stated) = self
            .stated_rate
            .filter(|rate| (rate / measured - 1.0).abs() > 0.005 + doubt)
        {
            let [stated, measured] = [stated, measured].map(|rate| significant(rate, 6));
            let message = format!(
                "the header states {stated} Hz but the time column gives {measured} Hz, which is used"
            );
            let hint = "to use the header's rate, set `time_column = none`";
            clock.warnings.push(Finding::new(message).hint(hint));
        }
        let rounded = (1..=12).map(|digits| round_to(measured, digits));
        self.stated_rate
            .into_iter()
            .chain(rounded)
            .find(fits)
            .unwrap_or(measured)
    }
}
