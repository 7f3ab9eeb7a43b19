//! Miles and Bendat: one cycle per upward zero crossing, with Rayleigh amplitudes.

use super::{Amplitudes, Moments, Population};

pub fn cycles(moments: &Moments) -> Population {
    corrected_by(1.0, moments)
}

/// For the methods that multiply the narrow-band damage by a factor.
pub fn corrected_by(factor: f64, moments: &Moments) -> Population {
    Population {
        rate: factor * moments.crossing_rate(),
        amplitudes: Amplitudes::Rayleigh {
            scale: moments.rms(),
        },
    }
}
