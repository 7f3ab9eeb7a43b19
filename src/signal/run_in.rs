//! The samples that set a structure in motion before its count starts.

use super::smooth_step;

/// The share of a run-in over which it is faded in, so that it starts no transient of its own.
const FADED_SHARE: f64 = 0.4;

/// One structure's part of a run-in that others, which may want a longer one, share.
#[derive(Clone, Copy, Debug)]
pub struct RunIn {
    wanted: u64,
    /// In the stretch at hand.
    length: u64,
}

impl RunIn {
    pub fn new(wanted_samples: f64) -> Self {
        Self {
            wanted: wanted_samples.ceil() as u64,
            length: 0,
        }
    }

    pub fn wanted(self) -> u64 {
        self.wanted
    }

    /// Returns how many of the samples on offer ahead of a stretch it will take.
    pub fn begin(&mut self, offered: u64) -> u64 {
        self.length = self.wanted.min(offered);
        self.length
    }

    /// Its part of `samples`, whose first comes `distance` samples before the stretch.
    pub fn faded(self, samples: &[f64], distance: u64) -> Vec<f64> {
        let unwanted = distance
            .saturating_sub(self.length)
            .min(samples.len() as u64);
        let fade = FADED_SHARE * self.length as f64;
        let positions = self.length.saturating_sub(distance)..;
        let wanted = samples[unwanted as usize..].iter().zip(positions);
        wanted
            .map(|(sample, position)| sample * smooth_step(position as f64 / fade))
            .collect()
    }
}
