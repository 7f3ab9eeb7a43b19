//! Cycles that come at a steady rate with amplitudes of one distribution.

use std::f64::consts::{PI, SQRT_2};

use statrs::function::beta::beta_reg;
use statrs::function::erf::erf;
use statrs::function::gamma::gamma;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Population {
    /// Cycles per second.
    pub rate: f64,
    pub amplitudes: Amplitudes,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Amplitudes {
    Fixed(f64),
    Rayleigh {
        scale: f64,
    },
    Exponential {
        mean: f64,
    },
    /// The positive peaks of a Gaussian signal.
    Rice {
        rms: f64,
        irregularity: f64,
    },
}

/// A Basquin exponent, with the values of Γ that every mean power needs.
#[derive(Clone, Copy, Debug)]
pub struct Exponent {
    pub b: f64,
    /// Γ(1 + b/2)
    rayleigh: f64,
    /// (2/b)·ln of the mean of amplitude^b, for Rayleigh amplitudes of scale 1.
    pub rayleigh_level: f64,
    /// Γ(1 + b)
    exponential: f64,
    /// Γ((1 + b)/2)
    normal: f64,
}

impl Exponent {
    pub fn new(b: f64) -> Self {
        Self {
            b,
            rayleigh: gamma(1.0 + b / 2.0),
            rayleigh_level: (2.0 * gamma(1.0 + b / 2.0).powf(2.0 / b)).ln(),
            exponential: gamma(1.0 + b),
            normal: gamma((1.0 + b) / 2.0),
        }
    }
}

impl Amplitudes {
    /// Beyond this lie too few amplitudes to matter at any exponent.
    pub fn reach(self) -> f64 {
        match self {
            Self::Fixed(amplitude) => amplitude,
            Self::Rayleigh { scale } | Self::Rice { rms: scale, .. } => 12.0 * scale,
            Self::Exponential { mean } => 80.0 * mean,
        }
    }

    /// The probability density; a fixed amplitude has none.
    pub fn density(self, amplitude: f64) -> f64 {
        let rayleigh =
            |scale: f64| amplitude / scale / scale * (-0.5 * (amplitude / scale).powi(2)).exp();
        match self {
            Self::Fixed(_) => 0.0,
            Self::Rayleigh { scale } => rayleigh(scale),
            Self::Exponential { mean } => (-amplitude / mean).exp() / mean,
            Self::Rice { rms, irregularity } => {
                let width = (1.0 - irregularity * irregularity).sqrt();
                let u = amplitude / (SQRT_2 * width * rms);
                let normal = width / (2.0 * PI).sqrt() * (-u * u).exp() / rms;
                normal + irregularity / 2.0 * rayleigh(rms) * (1.0 + erf(irregularity * u))
            }
        }
    }

    /// The mean of amplitude^b.
    pub fn mean_power(self, exponent: &Exponent) -> f64 {
        let b = exponent.b;
        match self {
            Self::Fixed(amplitude) => amplitude.powf(b),
            Self::Rayleigh { scale } => (SQRT_2 * scale).powf(b) * exponent.rayleigh,
            Self::Exponential { mean } => mean.powf(b) * exponent.exponential,
            Self::Rice { rms, irregularity } => {
                // Rice's density term by term; the term with erf integrates to Student's law.
                let square = irregularity * irregularity;
                let normal = (1.0 - square).powf(1.0 + b / 2.0) * exponent.normal / PI.sqrt();
                let skewed = 1.0 + beta_reg(0.5, 1.0 + b / 2.0, square);
                (SQRT_2 * rms).powf(b) * (normal + irregularity * exponent.rayleigh * skewed) / 2.0
            }
        }
    }
}
