//! Response and damage spectra, one file per kind of load.
//!
//! An oscillator obeys z'' + 2ζω·z' + ω²·z = −a(t). Everything here works on its
//! pseudo-acceleration p = −ω²z in m/s², and *damage* is Σ cycles·(amplitude of p)^b. Only
//! [`fds`] brings in the response kind and the constants K and C, so they cannot change a test.

pub mod bank;
pub mod counting;
pub mod extremes;
mod load;
pub mod looped;
mod oscillator;
pub mod quadrature;
pub mod rainflow;
pub mod random;
#[cfg(test)]
pub mod reference;
pub mod shock;
pub mod sine;
pub mod sine_on_random;
pub mod sweep;

use std::f64::consts::TAU;

use rayon::prelude::*;

pub use load::{DescribedLoad, Sines, Swept};
pub use oscillator::Oscillator;

use crate::model::{FdsScale, Oscillators, PerCase, Response, Spectrum};

/// What a load does to one oscillator.
#[derive(Clone, Debug, PartialEq)]
pub struct Effect {
    /// Per b.
    pub damage: Vec<f64>,
    /// The largest |p|.
    pub ers: f64,
    /// The largest absolute acceleration, for loads known in time.
    pub srs: Option<f64>,
}

/// What a load does to each of a set of [`Oscillators`], over Q and then frequency.
#[derive(Clone, Debug, PartialEq)]
pub struct Spectra {
    pub effects: Vec<Effect>,
    frequencies: usize,
}

impl Spectra {
    pub fn new(oscillators: &Oscillators, effects: Vec<Effect>) -> Self {
        let frequencies = oscillators.frequencies.len();
        debug_assert_eq!(effects.len(), frequencies * oscillators.q.len());
        Self {
            effects,
            frequencies,
        }
    }

    fn compute(
        oscillators: &Oscillators,
        effect: impl Fn(Oscillator) -> Effect + Sync + Send,
    ) -> Self {
        let effects = Oscillator::all(oscillators).into_par_iter().map(effect);
        Self::new(oscillators, effects.collect())
    }

    /// One spectrum per case, from each effect and the index of the case's b.
    fn per_case(&self, value: impl Fn(&Effect, usize) -> f64) -> PerCase<Spectrum> {
        let mut cases = Vec::new();
        for same_q in self.effects.chunks(self.frequencies) {
            for b in 0..same_q[0].damage.len() {
                cases.push(same_q.iter().map(|effect| value(effect, b)).collect());
            }
        }
        PerCase::from_iter(cases)
    }

    pub fn damage(&self) -> PerCase<Spectrum> {
        self.per_case(|effect, b| effect.damage[b])
    }

    pub fn ers(&self) -> PerCase<Spectrum> {
        self.per_case(|effect, _| effect.ers)
    }

    /// `None` for a load that is not known in time.
    pub fn srs(&self) -> Option<PerCase<Spectrum>> {
        let known = self.effects.iter().any(|effect| effect.srs.is_some());
        known.then(|| self.per_case(|effect, _| effect.srs.unwrap_or(0.0)))
    }
}

/// At this b, a value of an FDS leaves the range of an `f64`.
#[derive(Clone, Copy, Debug)]
pub struct FdsOutOfRange(pub f64);

/// The FDS, Σ cycles·(K·s)^b / C, for the damage to `oscillators`. It is worked out in logarithms,
/// since K^b and C may each be out of range where their quotient is not.
pub fn fds(
    damage: &[Spectrum],
    oscillators: &Oscillators,
    scale: FdsScale,
) -> Result<PerCase<Spectrum>, FdsOutOfRange> {
    let order = match scale.response {
        Response::Displacement => 2.0,
        Response::Velocity => 1.0,
    };
    let convert = |b: f64, damage: f64, frequency: f64| {
        let stress_per_p = scale.k.ln() - order * (TAU * frequency).ln();
        let fds = (damage.ln() + b * stress_per_p - scale.c.ln()).exp();
        (damage == 0.0 || fds.is_normal())
            .then_some(fds)
            .ok_or(FdsOutOfRange(b))
    };
    let cases = oscillators.cases().into_iter().zip(damage);
    cases
        .map(|(case, damage)| {
            let lines = damage.iter().zip(&oscillators.frequencies);
            lines
                .map(|(&damage, &frequency)| convert(case.b, damage, frequency))
                .collect()
        })
        .collect()
}
