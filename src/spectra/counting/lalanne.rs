//! Lalanne: each positive peak is a cycle of that amplitude, with Rice's density of peaks.

use super::{Amplitudes, Moments, Population};

pub fn cycles(moments: &Moments) -> Population {
    Population {
        rate: moments.peak_rate(),
        amplitudes: Amplitudes::Rice {
            rms: moments.rms(),
            irregularity: moments.irregularity(),
        },
    }
}
