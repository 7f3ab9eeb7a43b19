//! Work on a stream of samples that needs no oscillator.

pub mod baseline;
pub mod bridge;
pub mod condition;
pub mod convolve;
pub mod drive;
mod filter;
pub mod portrait;
mod predict;
pub mod resample;
pub mod run_in;
pub mod statistics;
pub mod swept;
pub mod welch;

/// Folds in four interleaved lanes, which the compiler can vectorize.
#[inline(always)]
fn fold_lanes(samples: &[f64], start: f64, step: impl Fn(f64, f64) -> f64) -> [f64; 4] {
    let (quads, rest) = samples.as_chunks::<4>();
    let mut lanes = [start; 4];
    for quad in quads {
        lanes = std::array::from_fn(|lane| step(lanes[lane], quad[lane]));
    }
    lanes[0] = rest.iter().fold(lanes[0], |lane, &x| step(lane, x));
    lanes
}

#[inline(always)]
fn sum_of(samples: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    fold_lanes(samples, 0.0, |sum, x| sum + term(x))
        .iter()
        .sum()
}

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

/// The lowest and the highest of some samples.
fn extremes(samples: &[f64]) -> [f64; 2] {
    let lows = fold_lanes(samples, f64::INFINITY, |a, b| if a < b { a } else { b });
    let highs = fold_lanes(samples, f64::NEG_INFINITY, |a, b| if a > b { a } else { b });
    [
        lows.into_iter().fold(lows[0], f64::min),
        highs.into_iter().fold(highs[0], f64::max),
    ]
}
