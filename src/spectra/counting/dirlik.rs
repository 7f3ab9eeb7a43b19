//! Dirlik (1985): one exponential and two Rayleigh laws, fitted to rainflow counts. The letters
//! are his.

use super::{Amplitudes, Moments, Population};

pub fn cycles(moments: &Moments) -> [Population; 3] {
    let gamma = moments.irregularity();
    let mean_frequency = moments.m1 / moments.m0 / moments.peak_rate();
    let d1 = (2.0 * (mean_frequency - gamma * gamma) / (1.0 + gamma * gamma)).max(0.0);
    let rest = 1.0 - gamma - d1 + d1 * d1;
    let r = (gamma - mean_frequency - d1 * d1) / rest;
    let d2 = rest / (1.0 - r);
    let d3 = 1.0 - d1 - d2;
    // His 1.25·(γ − D3 − D2·R)/D1, whose bracket is D1² exactly but cancels when computed.
    let q = 1.25 * d1;
    let rms = moments.rms();
    [
        (d1, Amplitudes::Exponential { mean: q * rms }),
        (
            d2,
            Amplitudes::Rayleigh {
                scale: r.abs() * rms,
            },
        ),
        (d3, Amplitudes::Rayleigh { scale: rms }),
    ]
    .map(|(share, amplitudes)| Population {
        rate: share * moments.peak_rate(),
        amplitudes,
    })
}
