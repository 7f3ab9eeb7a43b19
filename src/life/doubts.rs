//! When a signal cannot be trusted to stand for its part of a life.

use serde::{Deserialize, Serialize};

use super::{BaselineTaken, Channel, ConditionedSignal};
use crate::model::{Acceleration, Band, Hertz, Seconds, round_to, round_up_to};
use crate::signal::baseline::Basis;
use crate::signal::unit::UnitDoubt;
use crate::spectra::Oscillator;
use crate::spectra::bank::Tally;

/// Gaps that may take more than this share of the damage draw a doubt. "May" is so many standard
/// deviations above the average loss.
const MOST_LOST: f64 = 0.25;
const DEVIATIONS: f64 = 3.0;

/// An oscillator needs about Q cycles to ring up, and more to show how its peaks scatter.
const FEWEST_CYCLES: f64 = 20.0;

/// Damage under this many of the largest cycle comes from one event and its ringing.
const FEW_CYCLES: f64 = 2.0;

/// The share of the oscillators on which a few cycles must rule before that is worth a warning.
const RULED_SHARE: f64 = 0.5;

/// A shift of this share of an oscillator's peak can change its damage by a third at b = 8.
const FELT_SHIFT: f64 = 0.02;

/// A fade may cover what stays under this share of the shock's peak.
const MOST_FADED: f64 = 0.2;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum SignalDoubt {
    Unit(UnitDoubt),
    /// `starts` are those of the first few gaps.
    Gaps {
        doubtful: Band,
        count: usize,
        starts: Vec<Seconds>,
        share_at_risk: f64,
    },
    /// `is_any_held` if the record is long enough for some of the oscillators.
    TooShort {
        held: Seconds,
        lowest: Hertz,
        cycles_needed: f64,
        is_any_held: bool,
    },
    FewCyclesRule {
        time: Seconds,
        share: f64,
        b: f64,
    },
    ZeroShift {
        levels: [Acceleration; 2],
        up_to: Hertz,
        sound: Option<Band>,
    },
    GuessedBaseline(BaselineTaken),
    FadedShock {
        fade: Seconds,
        calm: Seconds,
    },
}

/// `tallies` are those of the channel's `oscillators`.
pub fn all(
    channel: &Channel<'_>,
    signal: &ConditionedSignal,
    tallies: &[Tally],
) -> Vec<SignalDoubt> {
    let of_kind = match signal.baseline {
        None => [
            too_short(channel).or_else(|| few_cycles_rule(channel, tallies)),
            None,
            None,
        ],
        Some(taken) => [
            zero_shift(channel, tallies),
            matches!(taken.basis, Basis::FirstSample | Basis::Median)
                .then_some(SignalDoubt::GuessedBaseline(taken)),
            channel
                .conditioning
                .fade
                .and_then(|fade| faded_shock(signal, fade)),
        ],
    };
    [gaps(channel, tallies)]
        .into_iter()
        .chain(of_kind)
        .flatten()
        .collect()
}

/// The highest b, and its place in the list.
fn steepest(channel: &Channel<'_>) -> (usize, f64) {
    let b = channel.oscillators.highest_b();
    (
        channel
            .oscillators
            .b
            .iter()
            .take_while(|&&other| other != b)
            .count(),
        b,
    )
}

fn gaps(channel: &Channel<'_>, tallies: &[Tally]) -> Option<SignalDoubt> {
    let (layout, (index, b)) = (&channel.layout, steepest(channel));
    let (mut share_at_risk, mut doubtful) = (0f64, Vec::new());
    for (Oscillator { frequency, q }, tally) in Oscillator::all(channel.oscillators)
        .into_iter()
        .zip(tallies)
    {
        // Where a few bursts do most of the damage, a gap may have met one of them.
        let scatter = tally.damage_error[index] / tally.damage[index].first;
        let average = layout.lost_share(frequency, q, b);
        let share = average + DEVIATIONS * average.sqrt() * scatter;
        if share > MOST_LOST {
            share_at_risk = share_at_risk.max(share);
            doubtful.push(frequency);
        }
    }
    let starts = layout.gaps.iter().take(3);
    Some(SignalDoubt::Gaps {
        doubtful: Band::spanning(doubtful)?,
        count: layout.gaps.len(),
        starts: starts
            .map(|gap| Seconds(gap.start as f64 / layout.rate.0))
            .collect(),
        share_at_risk,
    })
}

fn too_short(channel: &Channel<'_>) -> Option<SignalDoubt> {
    let held = channel.layout.lengths().max()? as f64 / channel.layout.rate.0;
    let grid = &channel.oscillators.frequencies;
    let cycles_needed = channel.oscillators.highest_q().max(FEWEST_CYCLES);
    (held * grid[0] < 0.995 * cycles_needed).then_some(SignalDoubt::TooShort {
        held: Seconds(held),
        lowest: Hertz(grid[0]),
        cycles_needed,
        is_any_held: cycles_needed / held < *grid.last()?,
    })
}

fn few_cycles_rule(channel: &Channel<'_>, tallies: &[Tally]) -> Option<SignalDoubt> {
    let (layout, (index, b)) = (&channel.layout, steepest(channel));
    let ruled = tallies
        .iter()
        .filter(|tally| tally.damage[index].first < FEW_CYCLES * tally.largest_amplitude.powf(b));
    let mut positions = Vec::from_iter(ruled.map(|tally| tally.peak_position));
    let share = positions.len() as f64 / tallies.len() as f64;
    positions.sort_by(f64::total_cmp);
    let together = positions.chunk_by(|a, b| (b - a).abs() < 1e-3);
    let commonest = together.max_by_key(|same| same.len())?[0];
    let time = Seconds(layout.time_of((commonest * layout.samples() as f64) as u64));
    (share > RULED_SHARE).then_some(SignalDoubt::FewCyclesRule { time, share, b })
}

fn zero_shift(channel: &Channel<'_>, tallies: &[Tally]) -> Option<SignalDoubt> {
    let (before, shift) = (channel.rest?.rest.before?, channel.rest?.shift?);
    let all = Oscillator::all(channel.oscillators)
        .into_iter()
        .zip(tallies);
    let felt = all.filter(|(_, tally)| shift.abs() > FELT_SHIFT * tally.ers);
    let up_to = Band::spanning(felt.map(|(oscillator, _)| oscillator.frequency))?.high;
    let grid = &channel.oscillators.frequencies;
    // Rounded outwards, to be pasted into a mission.
    let sound = match grid[grid.partition_point(|&line| line <= up_to.0)..] {
        [start, .., top] => Some(Band::new(round_to(start * 0.999, 4), round_up_to(top, 4))),
        _ => None,
    };
    let levels = [before, before + shift].map(|level| channel.unscaled(level));
    Some(SignalDoubt::ZeroShift {
        levels,
        up_to,
        sound,
    })
}

fn faded_shock(signal: &ConditionedSignal, fade: Seconds) -> Option<SignalDoubt> {
    let (trace, peak) = (&signal.trace, signal.statistics.max_abs());
    let is_calm = |span: &&[f64; 2]| span[1].max(-span[0]) <= MOST_FADED * peak;
    let before = trace.iter().take_while(is_calm).count();
    let spans = trace.iter().rev().take_while(is_calm).count().min(before) + 1;
    let calm = Seconds(signal.duration().0 * spans as f64 / trace.len() as f64);
    (fade > calm).then_some(SignalDoubt::FadedShock { fade, calm })
}
