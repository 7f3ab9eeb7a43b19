//! The peak of a long service from a short recording.

use std::f64::consts::{EULER_GAMMA, PI};

use serde::{Deserialize, Serialize};

/// A Gumbel law for the *squared* largest response of a block. Squares are used because the
/// squared envelope of a Gaussian response has an exponential tail.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PeakLaw {
    location: f64,
    scale: f64,
    blocks: f64,
}

impl PeakLaw {
    /// By the method of moments. `None` for too few blocks to show a spread.
    pub fn fit(block_peaks: &[f64]) -> Option<Self> {
        let blocks = block_peaks.len() as f64;
        let squares = || block_peaks.iter().map(|peak| peak * peak);
        let mean = squares().sum::<f64>() / blocks;
        let variance = squares().map(|s| (s - mean).powi(2)).sum::<f64>() / (blocks - 1.0);
        let scale = (6.0 * variance).sqrt() / PI;
        (blocks >= 5.0 && scale > 0.0).then_some(Self {
            location: mean - EULER_GAMMA * scale,
            scale,
            blocks,
        })
    }

    /// Whether the peaks are those of steady vibration, in a signal of `cycles` of an oscillator.
    ///
    /// For a Gaussian response, location over scale is the logarithm of the independent peaks in a
    /// block. Bumps and changes of level widen the scale. The factors were set on simulated noise,
    /// tones and bumps: noise stays above 0.7 of this logarithm, and bumps mostly under 0.4.
    pub fn is_steady(&self, cycles: f64, q: f64) -> bool {
        let independent_peaks = 2.0 + 3.0 * cycles / self.blocks / q.max(3.0);
        self.location > 0.6 * self.scale * independent_peaks.ln()
    }
}

/// The squared peak that is exceeded once when a recording is lived so many `times`.
fn once_in(law: &PeakLaw, times: f64) -> f64 {
    law.location + law.scale * (law.blocks * times).ln()
}

/// Those of some recordings, in memory that does not grow with their number.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PeakLaws(Vec<PeakLaw>);

impl PeakLaws {
    pub fn of(law: Option<PeakLaw>) -> Self {
        Self(Vec::from_iter(law))
    }

    pub fn iter(&self) -> impl Iterator<Item = PeakLaw> {
        self.0.iter().copied()
    }

    /// Past the first few, a law joins one whose scale is within 1 % of its own, as further blocks.
    pub fn extend(&mut self, laws: impl IntoIterator<Item = PeakLaw>) {
        const KEPT_APART: usize = 32;
        /// The joined law is exact for a life of about so many times the recordings.
        const USUAL_REPEATS: f64 = 1000.0;
        for mut law in laws {
            let is_full = self.0.len() >= KEPT_APART;
            let is_alike = |own: &&mut PeakLaw| (own.scale / law.scale - 1.0).abs() < 0.01;
            let Some(known) = self.0.iter_mut().find(is_alike).filter(|_| is_full) else {
                self.0.push(law);
                continue;
            };
            if once_in(&law, USUAL_REPEATS) > once_in(known, USUAL_REPEATS) {
                std::mem::swap(known, &mut law);
            }
            let below = once_in(&law, USUAL_REPEATS) - once_in(known, USUAL_REPEATS);
            known.blocks *= 1.0 + (below / law.scale).exp();
        }
    }

    /// The level exceeded once when each recording is lived `repeats` times. For one, that is
    /// √(location + scale·ln(blocks lived)).
    pub fn extrapolate(&self, repeats: f64) -> f64 {
        extrapolate(&self.0, repeats)
    }
}

fn extrapolate(laws: &[PeakLaw], repeats: f64) -> f64 {
    // It lies between that of the worst recording alone, and that of as many copies of the worst.
    let [mut low, mut high] = [repeats, repeats * laws.len() as f64].map(|times| {
        laws.iter()
            .map(|law| once_in(law, times))
            .fold(0.0, f64::max)
    });
    for _ in 0..40 {
        let middle = (low + high) / 2.0;
        let exceedances = |law: &PeakLaw| ((once_in(law, repeats) - middle) / law.scale).exp();
        if laws.iter().map(exceedances).sum::<f64>() > 1.0 {
            low = middle;
        } else {
            high = middle;
        }
    }
    high.sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_laws_are_joined_without_moving_the_peak() {
        let all = Vec::from_iter((0..5000).map(f64::from).map(|at| PeakLaw {
            location: 9.0 + 3.0 * at.sin(),
            scale: 2.0 + (1.7 * at).cos(),
            blocks: 60.0,
        }));
        let mut joined = PeakLaws::default();
        joined.extend(all.iter().copied());
        assert!(joined.0.len() < 150);
        for repeats in [1.0, 1e3, 1e7] {
            let error = joined.extrapolate(repeats) / extrapolate(&all, repeats) - 1.0;
            assert!(error.abs() < 3e-3, "{repeats}: {error}");
        }
    }

    #[test]
    fn like_recordings_count_as_one_lived_more_often() {
        let law = PeakLaw {
            location: 9.0,
            scale: 2.0,
            blocks: 60.0,
        };
        let expected = (9.0 + 2.0 * 18_000f64.ln()).sqrt();
        assert!((extrapolate(&[law], 300.0) - expected).abs() < 1e-9);
        assert!((extrapolate(&[law; 3], 100.0) - expected).abs() < 1e-9);
    }
}
