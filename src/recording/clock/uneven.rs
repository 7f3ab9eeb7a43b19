//! What becomes of a time column whose steps are not even.

use std::sync::Arc;

use super::grid::Grid;
use super::pace::{Change, Pace};
use super::ticks::Step;
use super::{Clock, ClockReader, Gap, MAX_GAPS, Rebuilt, Scanned};
use crate::model::{Seconds, counted, duration, round_to, significant};
use crate::recording::rebuild::{Places, TRUSTED_SHARE};
use crate::recording::{Finding, Gaps};

pub const TIMING_HINT: &str = "set `timing = resample` to rebuild the signal from its stamps";

/// The most samples that are rebuilt for each row, on average.
const MOST_PER_ROW: f64 = 20.0;

/// Even bursts that fill more of the time than this may be what a logger records between pauses.
const LEAST_DUTY: f64 = 0.02;

impl ClockReader<'_> {
    fn pace(&self, scanned: &Scanned) -> Result<Pace, Finding> {
        let pace = Pace::of(&scanned.stamps)?.filter(|pace| pace.mean > 0.0);
        pace.ok_or_else(|| self.standstill())
    }

    /// Takes stamps near an even grid as even, and refuses the others with their cure.
    pub(super) fn take_jitter(
        &self,
        scanned: &Scanned,
        unit: f64,
        clock: &mut Clock,
    ) -> Result<(), Finding> {
        let (steps, pace) = (&scanned.steps, self.pace(scanned)?);
        let refuses = self.policy == Gaps::Refuse;
        // To one who allows for gaps, a part with many of them is no other rate.
        if let Some(change) = pace
            .change
            .as_ref()
            .filter(|_| refuses || !steps.keeps_pace())
        {
            return Err(self.change_of_rate(scanned, change, unit)?);
        }
        let is_even_between_gaps = steps.stray.is_none() && steps.keeps_pace();
        let may_be_blocks = is_even_between_gaps && steps.even.period() > LEAST_DUTY * pace.period;
        if is_even_between_gaps && pace.burst == 1.0 || may_be_blocks && !refuses {
            return self.take_steps(scanned, unit, clock);
        }
        let grid = Grid::fit(&scanned.stamps, &pace)?;
        if grid.is_even(&pace) && !loses_often(scanned, &pace)? {
            let period = grid.even.period();
            self.take_gaps(&grid.gaps, period, unit, clock)?;
            clock.rate = self.rate(period, unit)?;
            let doubt = 2.0 * grid.departure / grid.even.periods as f64;
            clock
                .warnings
                .extend(self.against_header(clock.rate, doubt));
            clock.notes.push(jitter_note(&grid, &pace));
            if may_be_blocks {
                let message = format!(
                    "the rows come in bursts, and are taken as evenly spaced at {} Hz",
                    significant(clock.rate, 5)
                );
                let hint = "set `timing = even` if that is right, or `gaps = split` if the \
                            logger pauses between bursts";
                clock.warnings.push(Finding::new(message).hint(hint));
            }
            return Ok(());
        }
        let fault = self.unevenness(scanned, &pace, unit);
        // With their own pace, the rows of a burst would pass for a fast recording with gaps.
        if refuses || !steps.keeps_pace() || pace.burst > 1.0 {
            return Err(fault);
        }
        let message = format!(
            "{}; between gaps the samples are taken as evenly spaced",
            fault.message
        );
        clock.warnings.push(Finding { message, ..fault });
        self.take_steps(scanned, unit, clock)
    }

    fn unevenness(&self, scanned: &Scanned, pace: &Pace, unit: f64) -> Finding {
        let time = |size: f64| duration(Seconds(size * unit));
        let (steps, mean) = (&scanned.steps, time(pace.mean));
        let message = match steps.stray.or(steps.gaps.first().copied()) {
            Some(Step { row, size }) => format!(
                "{}: the sampling is uneven: a step of {} where {mean} is the mean",
                self.place(row),
                time(size)
            ),
            None => format!("the sampling is uneven: the time step is not always about {mean}"),
        };
        let rate = significant(1.0 / (pace.mean * unit), 5);
        let even = format!("`timing = even` to take the rows as evenly spaced, at {rate} Hz");
        let resample = match pace.has_pauses && self.policy != Gaps::Split {
            true => {
                "`timing = resample` and `gaps = split` to rebuild the signal between its pauses"
            }
            false => "`timing = resample` to rebuild the signal from its stamps",
        };
        Finding::new(message).hint(match pace.burst > 1.0 {
            true => format!("set {even}, since they arrive in bursts; or, if the stamps tell when each was measured, {resample}"),
            false => format!("set {resample}; or, if they only tell when the rows arrived, {even}"),
        })
    }

    fn change_of_rate(
        &self,
        scanned: &Scanned,
        change: &Change,
        unit: f64,
    ) -> Result<Finding, Finding> {
        let period = change.main.span.period();
        let [main, other] =
            [period, change.other_period].map(|own| significant(1.0 / (own * unit), 3));
        let times = change.main.times(&scanned.stamps)?;
        // Rounded to a hundredth of a step, which is what a window's edge allows for.
        let decimals = (2.0 - (period * unit).log10()).ceil().clamp(0.0, 15.0) as i32;
        let [from, to] = [times.start, times.end].map(|stamp| {
            let seconds = (stamp - scanned.steps.first_stamp).max(0.0) * unit;
            round_to(
                (seconds * 10f64.powi(decimals)).round() / 10f64.powi(decimals),
                14,
            )
        });
        let message = format!(
            "the sample rate changes along the way: it is {main} Hz in one part and {other} Hz in another"
        );
        Ok(Finding::new(message).hint(format!(
            "set `window = {from} s to {to} s` to use the part at {main} Hz, or \
             `timing = resample` to rebuild the whole from its stamps"
        )))
    }

    /// For `timing = even`.
    pub(super) fn take_as_even(
        &self,
        scanned: &Scanned,
        unit: f64,
        clock: &mut Clock,
    ) -> Result<(), Finding> {
        let pace = self.pace(scanned)?;
        if let Some(change) = &pace.change {
            return Err(self.change_of_rate(scanned, change, unit)?);
        }
        let pauses = pauses(scanned, &pace, pace.mean)?;
        match pauses.first().filter(|_| self.policy == Gaps::Refuse) {
            Some((first, _)) => {
                let message = format!(
                    "{}: the rows are joined across {} in time, which the rate leaves out",
                    self.place(first.row),
                    counted(pauses.len() as u64, "jump")
                );
                let hint = "set `gaps = split` to analyse the stretches between them on their own";
                clock.warnings.push(Finding::new(message).hint(hint));
            }
            None => self.take_gaps(&pauses, pace.mean, unit, clock)?,
        }
        clock.rate = self.rate(pace.mean, unit)?;
        clock.warnings.extend(self.against_header(clock.rate, 0.0));
        let note = "The rows are taken as evenly spaced, at their mean rate.";
        clock.notes.push(note.to_owned());
        Ok(())
    }

    /// For `timing = resample`.
    pub(super) fn rebuild(
        &self,
        scanned: &Scanned,
        unit: f64,
        clock: &mut Clock,
    ) -> Result<(), Finding> {
        let pace = self.pace(scanned)?;
        // At the mean rate, a faster part would be aliased.
        let fastest = pace.change.as_ref().map(|own| own.shortest_period);
        let period = fastest.map_or(pace.mean, |own| own.max(pace.mean / MOST_PER_ROW));
        self.take_gaps(&pauses(scanned, &pace, period)?, period, unit, clock)?;
        clock.rate = self.rate(period, unit)?;
        let trusted = TRUSTED_SHARE / (pace.coarseness * unit);
        clock.rebuilt = Some(Rebuilt {
            trusted,
            places: Arc::new(Places::of(&scanned.stamps, period)?),
            row_rate: self.rate(pace.mean, unit)?,
        });
        let trusted = significant(trusted, 2);
        let message = format!(
            "the signal is rebuilt from its stamps at {} Hz, and can be trusted up to about {trusted} Hz",
            significant(clock.rate, 5)
        );
        clock.warnings.push(Finding::new(message).hint(match pace.burst > 1.0 {
            true => "the stamps come in bursts; if they only tell when the rows arrived, set `timing = even`",
            false => "above that it comes out too weak; end the band there",
        }));
        let note = "A cubic spline through the rows gives the evenly spaced samples.";
        clock.notes.push(note.to_owned());
        Ok(())
    }
}

/// Whether most steps are exactly the shortest, and all others exactly a few times that. Stamps that
/// lose every fourth row lie near an even grid too, and taking them so would make up new tones.
fn loses_often(scanned: &Scanned, pace: &Pace) -> Result<bool, Finding> {
    let (mut shortest, mut count, mut shortest_count) = (f64::INFINITY, 0u64, 0u64);
    scanned
        .stamps
        .each_step(|_, _, size| shortest = shortest.min(size))?;
    let mut is_exact = shortest > 0.4 * pace.period && shortest < 0.99 * pace.period;
    if is_exact {
        scanned.stamps.each_step(|_, _, size| {
            let times = size / shortest;
            is_exact &= (times / times.round() - 1.0).abs() < 0.01;
            (count, shortest_count) = (count + 1, shortest_count + u64::from(times < 1.5));
        })?;
    }
    Ok(is_exact && 2 * shortest_count > count)
}

/// The steps that no unevenness explains, as gaps in a grid of `period`.
fn pauses(scanned: &Scanned, pace: &Pace, period: f64) -> Result<Vec<(Step, Gap)>, Finding> {
    let mut pauses = Vec::new();
    scanned.stamps.each_step(|row, _, size| {
        if !(-period..pace.pause).contains(&size) && pauses.len() <= MAX_GAPS {
            pauses.push(Gap::in_step(Step { row, size }, period));
        }
    })?;
    Ok(pauses)
}

fn jitter_note(grid: &Grid, pace: &Pace) -> String {
    let how = match pace.burst > 1.0 {
        true => format!("come in bursts of about {} rows", pace.burst.round()),
        false => format!(
            "jitter by up to {} of a step",
            significant(grid.departure, 2)
        ),
    };
    format!("The time stamps {how}; the rows are taken as evenly spaced.")
}
