//! Fills short gaps by prediction from both sides, so that oscillators run through them.

use std::collections::VecDeque;

use super::predict::{MOST_SAMPLES, Predictor};
use super::{extremes, tapered_mean};

/// After a stretch shorter than this, the prediction looks further back, across earlier bridges.
const FEWEST_BEHIND: u64 = 512;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bridge {
    /// The measured samples of the channel that come before it.
    pub position: u64,
    pub missing: u64,
    /// The samples since the last gap, and since the last one that stays open.
    pub unbroken_before: u64,
    pub joined_before: u64,
    /// The samples up to the next gap.
    pub unbroken_after: u64,
}

pub struct Bridger {
    bridges: VecDeque<Bridge>,
    /// The lowest natural frequency, as a share of the sample rate.
    lowest: f64,
    /// The latest samples that were handed on.
    recent: Vec<f64>,
    /// Those that wait for a bridge to be built, and the position of the first.
    waiting: VecDeque<f64>,
    position: u64,
}

impl Bridger {
    pub fn new(bridges: &[Bridge], lowest: f64) -> Self {
        Self {
            bridges: bridges.iter().copied().collect(),
            lowest,
            recent: Vec::new(),
            waiting: VecDeque::new(),
            position: 0,
        }
    }

    /// Takes the channel's next samples. All have reached `sink` once the last is taken.
    pub fn push(&mut self, samples: &[f64], sink: &mut impl FnMut(&[f64])) {
        if self.bridges.is_empty() {
            return sink(samples);
        }
        self.waiting.extend(samples);
        while let Some(&bridge) = self.bridges.front() {
            let count = (bridge.position - self.position).min(self.waiting.len() as u64);
            let measured: Vec<f64> = self.waiting.drain(..count as usize).collect();
            self.position += count;
            self.hand_on(&measured, sink);
            let ahead = bridge.unbroken_after.min(MOST_SAMPLES as u64) as usize;
            if self.waiting.len() < ahead {
                return;
            }
            let behind = bridge.unbroken_before.max(FEWEST_BEHIND);
            let behind = behind.min(bridge.joined_before).min(MOST_SAMPLES as u64) as usize;
            let before: Vec<f64> = self.recent.iter().rev().take(behind).copied().collect();
            let after: Vec<f64> = self.waiting.range(..ahead).copied().collect();
            let filled = fill(&before, &after, bridge.missing as usize, self.lowest);
            self.hand_on(&filled, sink);
            self.bridges.pop_front();
        }
        sink(self.waiting.make_contiguous());
    }

    fn hand_on(&mut self, samples: &[f64], sink: &mut impl FnMut(&[f64])) {
        if self.recent.len() > 2 * MOST_SAMPLES {
            self.recent.drain(..self.recent.len() - MOST_SAMPLES);
        }
        self.recent.extend_from_slice(samples);
        sink(samples);
    }
}

/// Both sides start at the gap, so `before` runs backwards in time. The longer one gives the model.
fn fill(before: &[f64], after: &[f64], missing: usize, lowest: f64) -> Vec<f64> {
    if before.len() > after.len() {
        let mut filled = fill(after, before, missing, lowest);
        filled.reverse();
        return filled;
    }
    let model = Predictor::for_start(after, tapered_mean(after), lowest);
    let [low, high] = extremes(&[extremes(before), extremes(after)].concat());
    let plausible = low - 0.25 * (high - low)..=high + 0.25 * (high - low);
    // A spike beside the gap is nothing that the model knows, and can throw it far off.
    let line =
        |index: usize| before[0] + (after[0] - before[0]) * index as f64 / (missing + 1) as f64;
    [before, &[]]
        .into_iter()
        .map(|before| model.between(before, after, missing))
        .find(|filled| filled.iter().all(|value| plausible.contains(value)))
        .unwrap_or_else(|| (1..=missing).map(line).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tones_come_back_whole_however_the_blocks_are_cut() {
        let at = |i: u64| 5.0 + (0.3 * i as f64).sin() + (1.1 * i as f64).cos();
        let lost = |i: &u64| (1000..1020).contains(i) || (1023..1030).contains(i) || *i == 2990;
        let measured: Vec<f64> = (0..3000).filter(|i| !lost(i)).map(at).collect();
        let bridge = |position, missing, unbroken_before, joined_before, unbroken_after| Bridge {
            position,
            missing,
            unbroken_before,
            joined_before,
            unbroken_after,
        };
        let bridges = [
            bridge(1000, 20, 1000, 1000, 3),
            bridge(1003, 7, 3, 1023, 1960),
            bridge(2963, 1, 1960, 2990, 9),
        ];
        for block in [1, 77, 1000, 5000] {
            let (mut bridger, mut found) = (Bridger::new(&bridges, 0.01), Vec::new());
            for samples in measured.chunks(block) {
                bridger.push(samples, &mut |samples| found.extend_from_slice(samples));
            }
            assert_eq!(found.len(), 3000);
            assert!(found.iter().zip(0..).all(|(x, i)| (x - at(i)).abs() < 1e-3));
        }
    }
}
