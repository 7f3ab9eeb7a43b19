//! Which samples of a channel count: its window, and what becomes of its gaps.

use std::f64::consts::PI;
use std::ops::Range;

use super::bridge::Bridge;
use crate::model::Hertz;
use crate::recording::Stretch;

/// A gap is bridged if the slowest oscillator still remembers what came before it.
const MOST_PERIODS_BRIDGED: f64 = 3.0;

/// A bridge carries no noise, so it may be only this share of an average stretch.
const MOST_BRIDGED_SHARE: f64 = 0.1;

pub struct Layout {
    pub rate: Hertz,
    /// Each stretch with its short gaps bridged, and the part of it that the window keeps.
    pub stretches: Vec<(Stretch, Range<u64>)>,
    pub bridges: Vec<Bridge>,
    /// Those within the window, bridged or not.
    pub gaps: Vec<Gap>,
}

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

impl Layout {
    /// `window` is in sample periods from the first sample; `lowest` is the slowest oscillator's.
    pub fn new(measured: &[Stretch], rate: Hertz, window: Range<u64>, lowest: Hertz) -> Self {
        let samples: u64 = measured.iter().map(|stretch| stretch.samples).sum();
        let longest_bridge = (MOST_BRIDGED_SHARE * samples as f64 / measured.len() as f64)
            .min(MOST_PERIODS_BRIDGED * rate.0 / lowest.0)
            .max(1.0) as u64;
        let mut joined = Vec::from_iter(measured.first().copied());
        let (mut bridges, mut gaps, mut position) = (Vec::new(), Vec::new(), 0);
        for &[before, next] in measured.array_windows() {
            let start = before.start + before.samples;
            let missing = next.start - start;
            position += before.samples;
            // Where time goes back, nothing is missing and the next stretch is another run.
            let is_bridged = (1..=longest_bridge).contains(&missing);
            match joined.last_mut() {
                Some(last) if is_bridged => {
                    bridges.push(Bridge {
                        position,
                        missing,
                        unbroken_before: before.samples,
                        joined_before: last.samples,
                        unbroken_after: next.samples,
                    });
                    last.samples += missing + next.samples;
                }
                _ => joined.push(next),
            }
            gaps.extend(window.contains(&start).then_some(Gap {
                start,
                missing,
                is_bridged,
                following: next.samples,
            }));
        }
        let kept = |stretch: Stretch| {
            let inside = |edge: u64| edge.saturating_sub(stretch.start).min(stretch.samples);
            (stretch, inside(window.start)..inside(window.end))
        };
        Self {
            rate,
            stretches: joined.into_iter().map(kept).collect(),
            bridges,
            gaps,
        }
    }

    /// Of each stretch, the samples that the window keeps.
    pub fn lengths(&self) -> impl Iterator<Item = u64> {
        self.stretches.iter().map(|(_, kept)| kept.end - kept.start)
    }

    pub fn samples(&self) -> u64 {
        self.lengths().sum()
    }

    /// The time from the channel's first sample to the `position`-th that the window keeps.
    pub fn time_of(&self, mut position: u64) -> f64 {
        let mut sample = 0;
        for (stretch, kept) in self.stretches.iter().filter(|(_, kept)| !kept.is_empty()) {
            sample = stretch.start + kept.end.min(kept.start + position);
            let Some(further) = position.checked_sub(kept.end - kept.start) else {
                break;
            };
            position = further;
        }
        sample as f64 / self.rate.0
    }

    /// The share of its damage under noise that an oscillator loses to the gaps, on average.
    ///
    /// In a gap its variance falls by a share d, which then fades as e^(−2t/τ). The damage follows
    /// the variance to the power b/2, and the time lost is τ/2·Σ (1 − (1 − d)^k)/k up to k = b/2.
    pub fn lost_share(&self, frequency: f64, q: f64, b: f64) -> f64 {
        let tau = q / (PI * frequency) * self.rate.0;
        let lost = |gap: &Gap| {
            let (filled, kept) = match gap.is_bridged {
                true => (gap.missing as f64, (-2.0 * gap.missing as f64 / tau).exp()),
                false => (0.0, 0.0),
            };
            let terms = (1..=(b / 2.0).ceil() as i32).map(|k| (1.0 - kept.powi(k)) / f64::from(k));
            filled + (tau / 2.0 * terms.sum::<f64>()).min(gap.following as f64)
        };
        self.gaps.iter().map(lost).sum::<f64>() / self.samples() as f64
    }
}
