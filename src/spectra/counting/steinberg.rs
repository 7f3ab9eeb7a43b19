//! Steinberg's three bands: every cycle has an amplitude of 1, 2 or 3 times the RMS.

use super::{Amplitudes, Moments, Population};

pub fn cycles(moments: &Moments) -> [Population; 3] {
    [(1.0, 0.683), (2.0, 0.271), (3.0, 0.043)].map(|(sigmas, share)| Population {
        rate: share * moments.crossing_rate(),
        amplitudes: Amplitudes::Fixed(sigmas * moments.rms()),
    })
}
