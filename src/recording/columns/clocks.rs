//! Which of a table's time columns serves which signals.

use super::Column;
use crate::recording::clock::unit;
use crate::recording::finding::quoted;
use crate::recording::source::{ClockChoice, Stamps};

/// The best of the time columns that stand side by side.
pub struct ServingClock<'c> {
    /// The index of the first of them.
    position: usize,
    pub time: &'c Column,
    pub stamps: Stamps,
    pub choice: ClockChoice,
}

/// The time columns of a table, from left to right.
pub struct Clocks<'c> {
    pub serving: Vec<ServingClock<'c>>,
    /// Whether a time column stands before its signals.
    leads: bool,
}

impl<'c> Clocks<'c> {
    pub fn of(times: &[&'c Column], signals: &[&Column], notes: &mut Vec<String>) -> Self {
        let measured = signals.iter().filter(|signal| !signal.is_sequence());
        let measured = Vec::from_iter(measured.map(|signal| signal.index));
        let before = |time: &Column| measured.partition_point(|&index| index < time.index);
        let leads = times.first().is_some_and(|first| before(first) == 0);
        let mut groups =
            Vec::from_iter(times.chunk_by(|a, b| before(a) == before(b)).map(Vec::from));
        // Time columns that end the row serve no signal of their own: they are second clocks.
        let has_second =
            leads && matches!(&groups[..], [_, last] if before(last[0]) == measured.len());
        if let [only, last] = &mut groups[..]
            && has_second
            && !only.iter().any(|time| time.is_steady())
        {
            only.extend(last.iter().filter(|time| time.is_steady()));
        }
        let mut serving = Vec::new();
        serving.extend(
            groups
                .iter()
                .filter_map(|group| ServingClock::best_of(group, notes)),
        );
        if let Some(first) = serving.first_mut().filter(|_| has_second) {
            first.choice = ClockChoice {
                is_guess: true,
                likely_unit: likely_unit(first.time, times),
            };
        }
        Self { serving, leads }
    }

    /// The nearest to the left of `signal`, or else to its right.
    pub fn beside(&self, signal: &Column) -> Option<&ServingClock<'c>> {
        let before = self
            .serving
            .partition_point(|own| own.position < signal.index);
        let nearest = before.saturating_sub(usize::from(self.leads));
        self.serving.get(nearest).or(self.serving.last())
    }
}

impl<'c> ServingClock<'c> {
    /// An even clock is the sensor's own. Then numbers with a unit are the most exact, and a time of
    /// day is better than a doubtful unit.
    fn best_of(group: &[&'c Column], notes: &mut Vec<String>) -> Option<Self> {
        let rank = |time: &&&Column| {
            let ticks = time.steps().filter(|&step| step > 0.0).count();
            let is_fine = 10 * ticks > 9 * time.steps().count();
            let has_unit = time.seconds().is_some();
            // An even clock is no use if another's unit is known, and nothing tells its own.
            let is_sound = time.is_steady()
                && (time.period().is_some()
                    || likely_unit(time, group).is_some()
                    || group.iter().all(|other| other.period().is_none()));
            (
                time.rises(),
                is_fine,
                is_sound,
                has_unit,
                time.wraps_at.is_none(),
            )
        };
        let time = *group.iter().rev().max_by_key(rank)?;
        if let Some(uneven) = group
            .iter()
            .find(|other| time.is_steady() && !other.is_steady())
        {
            let [even, uneven] = [time, uneven].map(|column| quoted(&column.name()));
            notes.push(format!(
                "Of the clocks {uneven} and {even}, the latter is even and is used."
            ));
        }
        Some(Self {
            position: group[0].index,
            time,
            stamps: time.stamps(),
            choice: ClockChoice {
                is_guess: group.len() > 1,
                likely_unit: likely_unit(time, group),
            },
        })
    }
}

/// The unit in which `time` keeps roughly the pace of one of the first `others`. Units lie a
/// thousand apart, and a recording that is played back may run at half its speed.
pub fn likely_unit(time: &Column, others: &[&Column]) -> Option<f64> {
    let mut others = others
        .iter()
        .take(4)
        .filter(|other| other.index != time.index);
    let ratio = others.find_map(|other| other.period())? / time.mean_step();
    let mut units = unit::UNITS.into_iter().map(|(unit, _)| unit);
    units.find(|unit| (0.4..2.5).contains(&(ratio / unit)))
}
