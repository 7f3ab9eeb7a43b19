//! Moments and extremes of a signal in one pass.

use serde::{Deserialize, Serialize};

/// Samples are summed in runs of this length, so that the cuts between pushes change nothing.
const RUN: usize = 1024;

/// `std` divides by n, and a Gaussian's kurtosis is 3.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Statistics {
    pub samples: u64,
    pub mean: f64,
    pub std: f64,
    pub min: f64,
    pub max: f64,
    /// `None` for a constant signal, like the kurtosis.
    pub skewness: Option<f64>,
    pub kurtosis: Option<f64>,
}

impl Statistics {
    pub fn max_abs(&self) -> f64 {
        self.max.max(-self.min)
    }

    /// The largest distance from the mean, in standard deviations.
    pub fn crest_factor(&self) -> Option<f64> {
        (self.std > 0.0).then(|| (self.max - self.mean).max(self.mean - self.min) / self.std)
    }
}

#[derive(Clone, Debug, Default)]
pub struct StatisticsAccumulator {
    total: Option<CentralSums>,
    run: Vec<f64>,
}

impl StatisticsAccumulator {
    /// The samples must be finite.
    pub fn push(&mut self, mut samples: &[f64]) {
        while !samples.is_empty() {
            let (head, rest) = samples.split_at(samples.len().min(RUN - self.run.len()));
            self.run.extend_from_slice(head);
            samples = rest;
            if self.run.len() == RUN {
                self.close_run();
            }
        }
    }

    fn close_run(&mut self) {
        if !self.run.is_empty() {
            let run = CentralSums::of(&self.run);
            self.total = Some(self.total.map_or(run, |total| total.merge(run)));
            self.run.clear();
        }
    }

    /// `None` without samples.
    pub fn finish(mut self) -> Option<Statistics> {
        self.close_run();
        let sums = self.total?;
        let varies = sums.max > sums.min && sums.squares > 0.0;
        let variance = sums.squares / sums.count;
        let standardized = |sum: f64, power: f64| {
            Some(sum / sums.count / variance.powf(power)).filter(|v| varies && v.is_finite())
        };
        Some(Statistics {
            samples: sums.count as u64,
            mean: if varies { sums.mean } else { sums.max },
            std: if varies { variance.sqrt() } else { 0.0 },
            min: sums.min,
            max: sums.max,
            skewness: standardized(sums.cubes, 1.5),
            kurtosis: standardized(sums.fourths, 2.0),
        })
    }
}

/// Sums of powers of the distance from the mean.
#[derive(Clone, Copy, Debug)]
struct CentralSums {
    count: f64,
    mean: f64,
    squares: f64,
    cubes: f64,
    fourths: f64,
    min: f64,
    max: f64,
}

impl CentralSums {
    fn of(samples: &[f64]) -> Self {
        let count = samples.len() as f64;
        let mean = sum_of(samples, |x| x) / count;
        let [min, max] = extremes(samples);
        Self {
            count,
            mean,
            squares: sum_of(samples, |x| (x - mean).powi(2)),
            cubes: sum_of(samples, |x| (x - mean).powi(3)),
            fourths: sum_of(samples, |x| (x - mean).powi(4)),
            min,
            max,
        }
    }

    /// Both sets of sums, moved to the common mean.
    fn merge(self, other: Self) -> Self {
        let count = self.count + other.count;
        let mean = self.mean + (other.mean - self.mean) * other.count / count;
        let [a, b] = [self, other].map(|sums| {
            let (d, n) = (sums.mean - mean, sums.count);
            [
                sums.squares + n * d * d,
                sums.cubes + 3.0 * d * sums.squares + n * d.powi(3),
                sums.fourths + 4.0 * d * sums.cubes + 6.0 * d * d * sums.squares + n * d.powi(4),
            ]
        });
        Self {
            count,
            mean,
            squares: a[0] + b[0],
            cubes: a[1] + b[1],
            fourths: a[2] + b[2],
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }
}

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
pub fn sum_of(samples: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    fold_lanes(samples, 0.0, |sum, x| sum + term(x))
        .iter()
        .sum()
}

/// The lowest and the highest of some samples.
pub fn extremes(samples: &[f64]) -> [f64; 2] {
    let lows = fold_lanes(samples, f64::INFINITY, |a, b| if a < b { a } else { b });
    let highs = fold_lanes(samples, f64::NEG_INFINITY, |a, b| if a > b { a } else { b });
    [
        lows.into_iter().fold(lows[0], f64::min),
        highs.into_iter().fold(highs[0], f64::max),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(samples: &[f64]) -> Statistics {
        let mut accumulator = StatisticsAccumulator::default();
        samples
            .chunks(777)
            .for_each(|block| accumulator.push(block));
        accumulator.finish().unwrap()
    }

    #[test]
    fn a_two_valued_signal_has_bernoulli_moments_on_any_offset() {
        let samples: Vec<f64> = (0..5000).map(|i| 1e6 + f64::from(i < 1000)).collect();
        let found = of(&samples);
        assert!((found.mean - 1_000_000.2).abs() < 1e-8);
        assert!((found.std - 0.4).abs() < 1e-8);
        assert!((found.skewness.unwrap() - 1.5).abs() < 1e-7);
        assert!((found.kurtosis.unwrap() - 3.25).abs() < 1e-7);
        assert!((found.crest_factor().unwrap() - 2.0).abs() < 1e-7);
    }

    #[test]
    fn a_constant_has_no_shape() {
        let found = of(&[0.1; 3000]);
        assert_eq!((found.mean, found.std, found.kurtosis), (0.1, 0.0, None));
    }
}
