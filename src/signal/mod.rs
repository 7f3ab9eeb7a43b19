//! Work on a stream of samples that needs no oscillator.

pub mod baseline;
mod bridge;
pub mod condition;
pub mod convolve;
pub mod feed;
mod filter;
pub mod gaussian;
pub mod kurtosis;
pub mod layout;
pub mod overview;
mod predict;
pub mod resample;
pub mod run_in;
pub mod simd;
pub mod tones;
pub mod unit;
pub mod welch;

use crate::model::{extremes, sum_of};

/// The mean under a smooth bell, into which no part of a cycle leaks once there are a few.
fn tapered_mean(samples: &[f64]) -> f64 {
    let step = 2.0 / samples.len() as f64;
    let (mut sum, mut weights) = (0.0, 0.0);
    for (index, sample) in samples.iter().enumerate() {
        let weight = (1.0 - (step * (index as f64 + 0.5) - 1.0).powi(2)).powi(6);
        sum += weight * (sample - samples[0]);
        weights += weight;
    }
    samples[0] + sum / weights
}

/// Rises from 0 to 1 as `share` does, with no jump in its first two derivatives.
fn smooth_step(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share.powi(3) * (10.0 - share * (15.0 - 6.0 * share))
}
