//! Work on a stream of samples that needs no oscillator.

pub mod condition;
pub mod convolve;
pub mod drive;
pub mod portrait;
pub mod resample;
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

/// The lowest and the highest of some samples.
fn extremes(samples: &[f64]) -> [f64; 2] {
    let lows = fold_lanes(samples, f64::INFINITY, |a, b| if a < b { a } else { b });
    let highs = fold_lanes(samples, f64::NEG_INFINITY, |a, b| if a > b { a } else { b });
    [
        lows.into_iter().fold(lows[0], f64::min),
        highs.into_iter().fold(highs[0], f64::max),
    ]
}
