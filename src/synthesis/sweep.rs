//! How the damage of a swept sine follows its squared amplitude.

use std::f64::consts::{LN_2, PI};

use statrs::function::gamma::gamma;

use super::kind::{DamageLaw, MOST_MOMENTS, Response, TableKind, Weighting};
use crate::drive::Level;
use crate::model::{Band, Case, Oscillators};
use crate::spectra::counting::Exponent;
use crate::spectra::sweep::panel;

pub struct Sweep(pub Band);

impl TableKind for Sweep {
    fn level(&self) -> Level {
        Level::Amplitude
    }

    fn textbook_power(&self, per_cycle: f64, _: f64, Case { q, b }: Case) -> f64 {
        // The resonance raised to b is as good as Q^b over this width of ln f.
        let width = PI.sqrt() * gamma((b - 1.0) / 2.0) / gamma(b / 2.0) / (2.0 * q);
        (per_cycle * self.0.octaves() * LN_2 / width).powf(2.0 / b) / (q * q)
    }

    fn weightings(&self, oscillators: &Oscillators, span: f64) -> Vec<Weighting> {
        let of_case = |Case { q, b }| Weighting {
            q,
            exponent: b / 2.0,
            panel: panel(q, b),
            scale: 1.0 / span,
            b: vec![b],
        };
        oscillators.cases().into_iter().map(of_case).collect()
    }

    fn quick_law(&self) -> &dyn DamageLaw {
        self
    }
}

impl DamageLaw for Sweep {
    fn moments_read(&self) -> &'static [usize] {
        &[0]
    }

    /// The weighted integral is the damage itself.
    fn damage_level(&self, response: &Response, exponent: &Exponent) -> (f64, [f64; MOST_MOMENTS]) {
        let root = 2.0 / exponent.b;
        (
            root * response.logarithms[0],
            [root / response.moments[0], 0.0, 0.0, 0.0],
        )
    }

    /// The highest value over the band, softened by 0.2 dB.
    fn motion_law(&self, order: f64) -> (f64, f64) {
        (order, 0.05)
    }
}
