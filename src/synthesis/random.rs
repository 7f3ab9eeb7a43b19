//! How the damage of a random test follows its PSD.

use std::f64::consts::PI;

use statrs::function::gamma::gamma;

use super::kind::{DamageLaw, MOST_MOMENTS, Response, TableKind, Weighting};
use crate::drive::Level;
use crate::model::{Case, Oscillators, SpectralMethod};
use crate::spectra::counting::{Exponent, Moments, damage_rate, orders_read};

pub struct Random(pub SpectralMethod);

impl TableKind for Random {
    fn level(&self) -> Level {
        Level::Psd
    }

    /// Miles: the variance of the response is π/2·fn·Q·G, with Rayleigh amplitudes.
    fn textbook_power(&self, per_cycle: f64, frequency: f64, Case { q, b }: Case) -> f64 {
        (per_cycle / gamma(1.0 + b / 2.0)).powf(2.0 / b) / (PI * frequency * q)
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

    fn quick_law(&self) -> &dyn DamageLaw {
        &Self(SpectralMethod::NarrowBand)
    }
}

impl DamageLaw for Random {
    fn moments_read(&self) -> &'static [usize] {
        orders_read(self.0)
    }

    fn damage_level(&self, response: &Response, exponent: &Exponent) -> (f64, [f64; MOST_MOMENTS]) {
        let (b, moments) = (exponent.b, response.moments);
        if self.0 == SpectralMethod::NarrowBand {
            let (share, [m0, m2, ..]) = (1.0 / b, response.logarithms);
            let level = m0 + share * (m2 - m0) + exponent.rayleigh_level;
            return (
                level,
                [(1.0 - share) / moments[0], share / moments[1], 0.0, 0.0],
            );
        }
        // The other models are differentiated by small steps. Scaling all moments scales the
        // damage by a known power, which gives the slope by m0 without another step.
        let level = |read: [f64; MOST_MOMENTS]| {
            let mut all = [0.0; 6];
            std::iter::zip(self.moments_read(), read).for_each(|(&at, own)| all[at] = own);
            2.0 / b * damage_rate(self.0, &Moments::from_array(all), exponent).ln()
        };
        let (here, mut left, mut slopes) = (level(moments), 1.0, [0.0; MOST_MOMENTS]);
        for moment in 1..self.moments_read().len() {
            let mut stepped = moments;
            stepped[moment] *= 1.0 + 1e-7;
            let elasticity = (level(stepped) - here) / 1e-7;
            slopes[moment] = elasticity / moments[moment];
            left -= elasticity;
        }
        slopes[0] = left / moments[0];
        (here, slopes)
    }

    /// A variance is an integral over f, which is a soft maximum of softness 1.
    fn motion_law(&self, order: f64) -> (f64, f64) {
        (order + 1.0, 1.0)
    }
}
