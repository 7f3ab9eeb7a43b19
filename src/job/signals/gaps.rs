//! What becomes of the gaps in a recording under `gaps = split`.

use std::f64::consts::PI;

use super::channel::OpenChannel;
use super::{Remark, Request};
use crate::model::{Hertz, counted, significant};
use crate::recording::Stretch;
use crate::signal::bridge::Bridge;
use crate::spectra::Oscillator;
use crate::spectra::bank::Tally;

/// A gap is bridged if the slowest oscillator still remembers what came before it.
const MOST_PERIODS_BRIDGED: f64 = 3.0;

/// A bridge carries no noise, so it may be only this share of an average stretch.
const MOST_BRIDGED_SHARE: f64 = 0.1;

/// Gaps that may take more than this share of the damage draw a warning. "May" is so many standard
/// deviations above the average loss.
const MOST_LOST: f64 = 0.25;
const DEVIATIONS: f64 = 3.0;

/// Samples that are missing between two stretches.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    /// In sample periods from the channel's first sample.
    pub start: u64,
    missing: u64,
    is_bridged: bool,
    /// The samples up to the next gap.
    following: u64,
}

/// The stretches of a channel once its short gaps are bridged.
#[derive(Default)]
pub struct Joined {
    pub stretches: Vec<Stretch>,
    pub bridges: Vec<Bridge>,
    pub gaps: Vec<Gap>,
}

impl Joined {
    pub fn new(measured: &[Stretch], rate: Hertz, lowest: Hertz) -> Self {
        let samples: u64 = measured.iter().map(|stretch| stretch.samples).sum();
        let longest_bridge = (MOST_BRIDGED_SHARE * samples as f64 / measured.len() as f64)
            .min(MOST_PERIODS_BRIDGED * rate.0 / lowest.0)
            .max(1.0) as u64;
        let mut joined = Self::default();
        joined.stretches.extend(measured.first());
        let mut position = 0;
        for pair in measured.windows(2) {
            let (before, next) = (pair[0], pair[1]);
            let start = before.start + before.samples;
            let missing = next.start - start;
            position += before.samples;
            // Where time goes back, nothing is missing and the next stretch is another run.
            let is_bridged = (1..=longest_bridge).contains(&missing);
            match joined.stretches.last_mut() {
                Some(last) if is_bridged => {
                    joined.bridges.push(Bridge {
                        position,
                        missing,
                        unbroken_before: before.samples,
                        joined_before: last.samples,
                        unbroken_after: next.samples,
                    });
                    last.samples += missing + next.samples;
                }
                _ => joined.stretches.push(next),
            }
            joined.gaps.push(Gap {
                start,
                missing,
                is_bridged,
                following: next.samples,
            });
        }
        joined
    }

    pub fn note(&self) -> Option<String> {
        let missing: u64 = self.bridges.iter().map(|bridge| bridge.missing).sum();
        (missing > 0).then(|| {
            format!(
                "The oscillators run on through {}, of {} in all, on a prediction from both sides.",
                counted(self.bridges.len() as u64, "short gap"),
                counted(missing, "sample")
            )
        })
    }
}

impl Gap {
    /// The samples' worth of damage that an oscillator with a time constant of `tau` samples loses
    /// under noise. Its variance falls by a share d, which then fades as e^(−2t/τ); the damage
    /// follows the variance to the power b/2.
    fn lost(self, tau: f64, b: f64) -> f64 {
        let (filled, kept) = match self.is_bridged {
            true => (
                self.missing as f64,
                (-2.0 * self.missing as f64 / tau).exp(),
            ),
            false => (0.0, 0.0),
        };
        let terms = (1..=(b / 2.0).ceil() as i32).map(|k| (1.0 - kept.powi(k)) / f64::from(k));
        filled + (tau / 2.0 * terms.sum::<f64>()).min(self.following as f64)
    }
}

/// The share of an oscillator's damage that the gaps may have taken: what they take on average, and
/// more where a few bursts do most of it, since a gap may have met one of those.
fn share_at_risk(channel: &OpenChannel, oscillator: Oscillator, b: f64, scatter: f64) -> f64 {
    let tau = oscillator.q / (PI * oscillator.frequency) * channel.rate.0;
    let lost: f64 = channel.gaps.iter().map(|gap| gap.lost(tau, b)).sum();
    let share = lost / channel.samples() as f64;
    share + DEVIATIONS * share.sqrt() * scatter
}

/// A warning if the gaps may cost some oscillators much of their damage.
pub fn lost_damage(
    request: &Request<'_>,
    channel: &OpenChannel,
    tallies: &[Tally],
) -> Option<Remark> {
    let set = &request.oscillators;
    let case = set.b.iter().position(|&b| b == set.highest_b())?;
    let (mut worst, mut doubtful) = (0f64, Vec::new());
    for (oscillator, tally) in Oscillator::all(set).into_iter().zip(tallies) {
        let scatter = tally.damage_error[case] / tally.damage[case].first;
        let share = share_at_risk(channel, oscillator, set.b[case], scatter);
        if share > MOST_LOST {
            worst = worst.max(share);
            doubtful.push(oscillator.frequency);
        }
    }
    let low = doubtful.iter().copied().reduce(f64::min)?;
    let high = doubtful.iter().copied().fold(low, f64::max);
    let first_gaps = channel.gaps.iter().take(3);
    let times =
        first_gaps.map(|gap| format!("{} s", significant(gap.start as f64 / channel.rate.0, 4)));
    let message = format!(
        "the damage {} cannot be trusted: {} (at {}{}) may take {:.0} % of it",
        match low < high {
            true => format!(
                "from {} Hz to {} Hz",
                significant(low, 3),
                significant(high, 3)
            ),
            false => format!("at {} Hz", significant(low, 3)),
        },
        counted(channel.gaps.len() as u64, "gap"),
        Vec::from_iter(times).join(", "),
        if channel.gaps.len() > 3 {
            " and later"
        } else {
            ""
        },
        100.0 * worst.min(1.0),
    );
    let hint = "an oscillator needs time to build up after each gap; use a longer recording, or a `window` with fewer gaps";
    Some(Remark::new("gaps", message, hint))
}
