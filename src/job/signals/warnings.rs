//! When a recording is too little to stand for a life.

use super::channel::OpenChannel;
use super::{Remark, Request};
use crate::model::significant;
use crate::spectra::bank::{Ending, Tally};

/// An oscillator needs about Q cycles to ring up, and more to show how its peaks scatter.
const FEWEST_CYCLES: f64 = 20.0;

/// Damage under this many of the largest cycle comes from one event and its ringing.
const FEW_CYCLES: f64 = 2.0;

/// The share of the oscillators on which a few cycles must rule before that is worth a warning.
const RULED_SHARE: f64 = 0.5;

pub fn about_counts(
    request: &Request<'_>,
    channel: &OpenChannel,
    name: &str,
    tallies: &[Tally],
) -> Option<Remark> {
    if request.ending == Ending::RingDown {
        return None;
    }
    too_short(request, channel).or_else(|| few_cycles_rule(request, channel, name, tallies))
}

fn too_short(request: &Request<'_>, channel: &OpenChannel) -> Option<Remark> {
    let stretches = channel
        .stretches
        .iter()
        .map(|(_, kept)| kept.end - kept.start);
    let seconds = stretches.max()? as f64 / channel.rate.0;
    let lowest = request.oscillators.frequencies[0];
    let needed = request
        .oscillators
        .q
        .iter()
        .copied()
        .fold(FEWEST_CYCLES, f64::max);
    (seconds * lowest < 0.995 * needed).then(|| {
        let [held, cycles, lowest, longer, higher] =
            [seconds, seconds * lowest, lowest, needed / lowest, needed / seconds].map(|value| significant(value, 3));
        let fits = request.oscillators.frequencies.last().is_some_and(|top| needed / seconds < *top);
let or_else = if fits { format!(", or start the band at {higher} Hz") } else { String::new() };
Remark::new("file",
            format!("the record is too short for {lowest} Hz: {held} s without a gap hold only {cycles} cycles"),
            format!("record at least {longer} s{or_else}"),
        )
    })
}

fn few_cycles_rule(
    request: &Request<'_>,
    channel: &OpenChannel,
    name: &str,
    tallies: &[Tally],
) -> Option<Remark> {
    let (case, &b) = request
        .oscillators
        .b
        .iter()
        .enumerate()
        .max_by(|a, b| a.1.total_cmp(b.1))?;
    let is_ruled =
        |tally: &&Tally| tally.damage[case].first < FEW_CYCLES * tally.largest_amplitude.powf(b);
    let mut positions: Vec<f64> = tallies
        .iter()
        .filter(is_ruled)
        .map(|tally| tally.peak_position)
        .collect();
    let share = positions.len() as f64 / tallies.len() as f64;
    positions.sort_by(f64::total_cmp);
    let commonest = positions
        .chunk_by(|a, b| (b - a).abs() < 1e-3)
        .max_by_key(|same| same.len())?[0];
    (share > RULED_SHARE).then(|| {
        let time = significant(channel.time_of((commonest * channel.samples() as f64) as u64), 3);
        let percent = (100.0 * share).round();
        Remark::new(
            "channel",
            format!("channel \"{name}\": a few cycles, most often near {time} s, carry most of the damage at {percent} % of the frequencies (b = {b})"),
            "the whole life repeats them: record longer, or leave a one-off out with `window` and describe it as a `shock`",
        )
    })
}
