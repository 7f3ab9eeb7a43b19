//! The kurtosis of a signal's responses, at one oscillator to the octave.

use serde::{Deserialize, Serialize};

use super::filter::Section;
use crate::model::{Hertz, Oscillators, Statistics, StatisticsAccumulator};

/// The second and the fourth moment, each times the samples, and the samples. Those of several signals add.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Spread([f64; 3]);

impl Spread {
    /// `weight` stands for its length.
    pub fn of(statistics: &Statistics, weight: f64) -> Self {
        let variance = statistics.std.powi(2);
        Self(
            [
                variance,
                statistics.kurtosis.unwrap_or(0.0) * variance * variance,
                1.0,
            ]
            .map(|own| own * weight),
        )
    }

    pub fn add(&mut self, other: Self) {
        self.0 = std::array::from_fn(|at| self.0[at] + other.0[at]);
    }

    pub fn kurtosis(self) -> Option<f64> {
        Some(self.0[1] * self.0[2] / self.0[0].powi(2)).filter(|own| own.is_normal())
    }
}

/// Those of the `grid`'s first Q that are watched.
pub fn watched(grid: &Oscillators) -> Oscillators {
    let octaves = std::iter::successors(grid.frequencies.first().copied(), |own| Some(2.0 * own));
    grid.with(
        grid.q[0],
        octaves
            .take_while(|own| Some(own) <= grid.frequencies.last())
            .collect(),
    )
}

/// `None` for an oscillator too fast for the signal.
pub struct ResponseWatch(Vec<Option<(Section, StatisticsAccumulator)>>, Hertz);

impl ResponseWatch {
    pub fn new(oscillators: &Oscillators, rate: Hertz) -> Self {
        let shares = oscillators.frequencies.iter().map(|own| own / rate.0);
        let each = shares.map(|own| {
            (own < 0.45).then(|| {
                (
                    Section::oscillator(own, oscillators.q[0]),
                    Default::default(),
                )
            })
        });
        Self(each.collect(), rate)
    }

    pub fn push(&mut self, samples: &[f64]) {
        for (section, statistics) in self.0.iter_mut().flatten() {
            let mut response = samples.to_vec();
            section.process(&mut response);
            statistics.push(&response);
        }
    }

    pub fn finish(self) -> Vec<Spread> {
        let each = self.0.into_iter().map(|own| own?.1.finish());
        Vec::from_iter(each.map(|own| {
            own.map_or(Spread::default(), |own| {
                Spread::of(&own, own.samples as f64 / self.1.0)
            })
        }))
    }
}
