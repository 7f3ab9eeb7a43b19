//! Tovo and Benasciutti (2005): a weighted mean of level-crossing and range counting, which
//! bound the rainflow damage from above and below.

use super::{Amplitudes, Moments, Population, narrow_band};

pub fn cycles(moments: &Moments) -> [Population; 2] {
    let gamma = moments.irregularity();
    let alpha = moments.m1 / moments.m0 / moments.crossing_rate();
    let fitted = 1.112 * (1.0 - alpha) * (1.0 - gamma) * (2.11 * gamma).exp();
    let weight =
        ((alpha - gamma) * (fitted + alpha - gamma) / (gamma - 1.0).powi(2)).clamp(0.0, 1.0);
    let ranges = Population {
        rate: (1.0 - weight) * moments.peak_rate(),
        amplitudes: Amplitudes::Rayleigh {
            scale: gamma * moments.rms(),
        },
    };
    [narrow_band::corrected_by(weight, moments), ranges]
}
