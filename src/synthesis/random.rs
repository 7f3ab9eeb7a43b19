//! How the damage of a random test follows its PSD.

use std::f64::consts::PI;

use statrs::function::gamma::gamma;

use super::kind::{TableKind, Weighting};
use crate::drive::{Drive, Level, RandomDrive};
use crate::model::{BreakpointTable, Case, Oscillators, Seconds, SpectralMethod};
use crate::spectra::counting::{Exponent, Moments, damage_rate, orders_read};

pub struct Random(pub SpectralMethod);

impl TableKind for Random {
    fn level(&self) -> Level {
        Level::Psd
    }

    fn drive(&self, psd: BreakpointTable, duration: Seconds) -> Drive {
        Drive::Random(RandomDrive { psd, duration })
    }

    fn one_pass(&self) -> Option<Seconds> {
        None
    }

    /// Miles: the variance of the response is π/2·fn·Q·G, with Rayleigh amplitudes.
    fn textbook_power(&self, per_cycle: f64, frequency: f64, Case { q, b }: Case) -> f64 {
        (per_cycle / gamma(1.0 + b / 2.0)).powf(2.0 / b) / (PI * frequency * q)
    }

    fn moments_read(&self) -> &'static [usize] {
        orders_read(self.0)
    }

    fn weightings(&self, oscillators: &Oscillators, _: f64) -> Vec<Weighting> {
        let with_q = |&q| Weighting {
            q,
            exponent: 1.0,
            panel: 0.5 / q,
            scale: 1.0,
            b: oscillators.b.clone(),
        };
        oscillators.q.iter().map(with_q).collect()
    }

    fn damage_level(&self, moments: &[f64; 6], exponent: &Exponent) -> (f64, [f64; 6]) {
        let (b, [m0, .., m2, _]) = (exponent.b, *moments);
        let mut slopes = [0.0; 6];
        if self.0 == SpectralMethod::NarrowBand {
            (slopes[0], slopes[4]) = ((1.0 - 1.0 / b) / m0, 1.0 / b / m2);
            let cycles = (m2 / m0 * exponent.rayleigh.powi(2)).ln() / b;
            return ((2.0 * m0).ln() + cycles, slopes);
        }
        // The other models are differentiated by small steps. Scaling all moments scales the
        // damage by a known power, which gives the slope by m0 without another step.
        let level =
            |moments| 2.0 / b * damage_rate(self.0, &Moments::from_array(moments), exponent).ln();
        let (here, mut left) = (level(*moments), 1.0);
        for &moment in &self.moments_read()[1..] {
            let mut stepped = *moments;
            stepped[moment] *= 1.0 + 1e-7;
            let elasticity = (level(stepped) - here) / 1e-7;
            slopes[moment] = elasticity / moments[moment];
            left -= elasticity;
        }
        slopes[0] = left / m0;
        (here, slopes)
    }

    /// A variance is an integral over f, which is a soft maximum of softness 1.
    fn motion_law(&self, order: f64) -> (f64, f64) {
        (order + 1.0, 1.0)
    }
}
