//! From a column of time stamps to a sample rate and its gaps.

mod grid;
mod pace;
mod stamps;
mod steps;
mod ticks;
mod uneven;
pub mod unit;

use std::ops::Range;
use std::sync::Arc;

pub use self::stamps::StampRows;
pub use self::steps::MAX_GAPS;
use self::steps::{StepScanner, Steps};
use self::ticks::Step;
use super::finding::{counted, quoted};
use super::gaps::{gaps_hint, not_a_number};
use super::rebuild::Places;
use super::source::{Source, Stamps, checked_rate};
use super::{Finding, Gaps, StampPolicy};
use crate::model::{Seconds, duration, round_to, significant};

/// Single lost samples are bridged unasked, up to one in so many.
const SAMPLES_PER_LOSS: u64 = 1000;

/// A rate that varies by more than this share is no crystal's, and blurs a resonance.
const MOST_WANDER: f64 = 0.02;

/// Samples that are missing before `row`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    pub row: u64,
    pub missing: u64,
}

impl Gap {
    fn in_step(step: Step, period: f64) -> (Step, Self) {
        let missing = ((step.size / period).round() - 1.0).clamp(1.0, 1e12) as u64;
        let row = step.row;
        (step, Self { row, missing })
    }
}

/// What a time column says.
#[derive(Clone, Debug, Default)]
pub struct Clock {
    /// In Hz.
    pub rate: f64,
    /// The rows that have a time.
    pub rows: Range<u64>,
    pub gaps: Vec<Gap>,
    /// Whether the gaps are a few single samples, which are bridged unasked.
    pub has_few_losses: bool,
    /// If only a window is read: the sample periods from the file's first stamp to `rows`.
    pub window_start: Option<u64>,
    /// If the signal is rebuilt from its stamps.
    pub rebuilt: Option<Rebuilt>,
    /// In seconds, where none is stated.
    pub assumed_unit: Option<f64>,
    /// Whether that unit is seconds for want of any evidence.
    pub assumes_seconds: bool,
    pub notes: Vec<String>,
    pub warnings: Vec<Finding>,
}

#[derive(Clone, Debug)]
pub struct Rebuilt {
    pub places: Arc<Places>,
    /// In Hz: above this the signal comes out too weak.
    pub trusted: f64,
    /// The mean rate of the rows, in Hz.
    pub row_rate: f64,
}

/// A time column, with what else is known about it.
#[derive(Clone, Copy)]
pub struct ClockReader<'a> {
    pub source: &'a dyn Source,
    pub stamps: &'a Stamps,
    pub stated_rate: Option<f64>,
    /// The unit that another clock of the file suggests, in seconds.
    pub likely_unit: Option<f64>,
    pub policy: Gaps,
    pub sampling: Option<StampPolicy>,
    pub window: Option<(Seconds, Seconds)>,
}

/// Rows of a time column after the first pass.
struct Scanned<'a> {
    stamps: StampRows<'a>,
    steps: Steps,
    period: f64,
    /// The share by which the rate varies along steps that all lie near their mean.
    wander: f64,
}

impl<'a> ClockReader<'a> {
    /// Reads the whole column or, where that is refused, the part within the window.
    pub fn read(&self) -> Result<Clock, Finding> {
        let whole = self.scan(StampRows {
            source: self.source,
            stamps: self.stamps,
            rows: 0..u64::MAX,
        })?;
        let mut blank = Clock::default();
        let unit = self.unit(&whole.steps, whole.period, &mut blank)?;
        let origin = whole.steps.first_stamp;
        let (fault, (from, to)) = match (self.judge(&whole, unit, blank.clone()), self.window) {
            (Err(fault), Some(window)) => (fault, window),
            (judged, _) => return judged,
        };
        // An edge that is written as a stamp must not miss it by rounding.
        let edge = |time: Seconds| origin + time.0 / unit - 0.01 * whole.period;
        let stamps = whole.stamps.within(edge(from)..edge(to))?;
        let Ok(part) = self.scan(stamps) else {
            return Err(fault);
        };
        let mut clock = match self.judge(&part, unit, blank) {
            Ok(clock) => clock,
            // The advice for the whole counts from the same origin as a window does.
            Err(_) if fault.hint.iter().any(|hint| hint.contains("`window")) => return Err(fault),
            Err(within) => return Err(within),
        };
        let start = (part.steps.first_stamp - origin) * unit * clock.rate;
        clock.window_start = Some(start.round().min(1e15) as u64);
        let note = "The time is read within the window alone, since it is uneven outside.";
        clock.notes.push(note.to_owned());
        Ok(clock)
    }

    fn scan(&self, stamps: StampRows<'a>) -> Result<Scanned<'a>, Finding> {
        let mut scanner = StepScanner::default();
        stamps.each(|row, stamp| scanner.take(row, stamp))?;
        let mut steps = scanner.finish();
        if steps.even.periods == 0 || steps.even.time <= 0.0 {
            return Err(self.standstill());
        }
        let periods = steps.rows.end - steps.rows.start - 1;
        let mean = (steps.last_stamp - steps.first_stamp) / periods as f64;
        let mut wander = 0.0;
        if steps.sizes.are_near(mean) && steps.longest_tick <= 2 {
            if steps.repeats == 0 {
                wander = steps.drift.most / steps.drift.least - 1.0;
            }
            (steps.stray, steps.rounding) = (None, 0.0);
            steps.gaps.clear();
            steps.drift = steps.sizes;
        }
        let is_plain = steps.gaps.is_empty() && steps.rounding == 0.0;
        let mut period = if is_plain { mean } else { steps.even.period() };
        if steps.may_be_bursts() && mean > 4.0 * period {
            period = mean;
        }
        Ok(Scanned {
            stamps,
            steps,
            period,
            wander,
        })
    }

    fn standstill(&self) -> Finding {
        let name = quoted(&self.stamps.name);
        Finding::new(format!("the time in {name} does not advance"))
            .hint("sort the rows by time, or set `time_column = none` and state the sample rate")
    }

    fn judge(&self, scanned: &Scanned, unit: f64, mut clock: Clock) -> Result<Clock, Finding> {
        let steps = &scanned.steps;
        clock.rows = steps.rows.clone();
        if let Some(row) = steps.unstamped.filter(|_| self.policy == Gaps::Refuse) {
            let Stamps { column, name, .. } = self.stamps;
            return Err(not_a_number(self.source, *column, name, row));
        }
        let is_regular = steps.stray.is_none() && steps.keeps_pace() && !steps.may_be_bursts();
        match self.sampling {
            Some(StampPolicy::Resample) => self.rebuild(scanned, unit, &mut clock)?,
            Some(StampPolicy::Even) if !is_regular || !steps.gaps.is_empty() => {
                self.take_as_even(scanned, unit, &mut clock)?;
            }
            _ if is_regular => self.take_steps(scanned, unit, &mut clock)?,
            _ => self.take_jitter(scanned, unit, &mut clock)?,
        }
        clock.warnings.extend(self.shared_stamps(steps, clock.rate));
        Ok(clock)
    }

    /// For stamps that are even between their gaps.
    fn take_steps(&self, scanned: &Scanned, unit: f64, clock: &mut Clock) -> Result<(), Finding> {
        let steps = &scanned.steps;
        let period = match steps.gaps.is_empty() {
            true => scanned.period,
            false => steps.even.period(),
        };
        let gaps = Vec::from_iter(steps.gaps.iter().map(|step| Gap::in_step(*step, period)));
        self.take_gaps(&gaps, period, unit, clock)?;
        clock.rate = self.settle_rate(steps, self.rate(period, unit)?, unit, clock);
        if scanned.wander > MOST_WANDER && self.sampling.is_none() {
            let percent = significant(100.0 * scanned.wander, 2);
            let message = format!("the sample rate varies by {percent} %, and its mean is used");
            clock
                .warnings
                .push(Finding::new(message).hint(uneven::TIMING_HINT));
        }
        Ok(())
    }

    fn rate(&self, period: f64, unit: f64) -> Result<f64, Finding> {
        let name = quoted(&self.stamps.name);
        checked_rate(1.0 / (period * unit))
            .ok_or_else(|| Finding::new(format!("the steps of {name} make no sample rate")))
    }

    fn place(&self, row: u64) -> String {
        self.source.locate(self.stamps.column, row).place
    }

    /// Gives the clock its gaps, if the policy allows them.
    fn take_gaps(
        &self,
        gaps: &[(Step, Gap)],
        period: f64,
        unit: f64,
        clock: &mut Clock,
    ) -> Result<(), Finding> {
        let time = |size: f64| duration(Seconds(size * unit));
        let back = gaps.iter().find(|(step, _)| step.size < 0.0);
        if let Some((back, _)) = back.filter(|_| self.policy != Gaps::Split) {
            let (place, size) = (self.place(back.row), time(-back.size));
            return Err(
                Finding::new(format!("{place}: the time goes back by {size}")).hint(
                    "sort the rows by time or, if the file joins several runs, set `gaps = split`",
                ),
            );
        }
        let (count, rows) = (gaps.len() as u64, clock.rows.end - clock.rows.start);
        let longer = gaps.iter().find(|(_, gap)| gap.missing > 1);
        if let Some((gap, _)) = gaps.first().filter(|_| self.policy == Gaps::Refuse) {
            clock.has_few_losses = longer.is_none() && count * SAMPLES_PER_LOSS <= rows + count;
            if !clock.has_few_losses {
                let others = match count {
                    1 => String::new(),
                    count => format!(", the first of {count}"),
                };
                let message = format!(
                    "{}: a gap in time{others}: a step of {} where {} is usual",
                    self.place(gap.row),
                    time(gap.size),
                    time(period)
                );
                let missing = gaps.iter().map(|(_, gap)| gap.missing);
                return Err(Finding::new(message).hint(gaps_hint(missing, rows)));
            }
        }
        if gaps.len() > MAX_GAPS {
            let message = format!("it has more than {MAX_GAPS} gaps");
            return Err(Finding::new(message).hint(uneven::TIMING_HINT));
        }
        clock.gaps = gaps.iter().map(|&(_, gap)| gap).collect();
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

    /// `doubt` is the share by which the `measured` rate may be off.
    fn against_header(&self, measured: f64, doubt: f64) -> Option<Finding> {
        let differs = |rate: &f64| (rate / measured - 1.0).abs() > 0.005 + doubt;
        let stated = self.stated_rate.filter(differs)?;
        let [stated, measured] = [stated, measured].map(|rate| significant(rate, 6));
        let message = format!(
            "the header states {stated} Hz but the time column gives {measured} Hz, which is used"
        );
        Some(Finding::new(message).hint("to use the header's rate, set `time_column = none`"))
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
        clock.warnings.extend(self.against_header(measured, doubt));
        let rounded = (1..=12).map(|digits| round_to(measured, digits));
        self.stated_rate
            .into_iter()
            .chain(rounded)
            .find(fits)
            .unwrap_or(measured)
    }
}
