//! From a stress and an S-N curve to damage by Miner's rule, for each method.

use std::collections::BTreeMap;

use super::stress::{Gaussian, StressHistory};
use super::{Curve, Cycle, envelope};
use crate::model::{CycleRate, SpectralMethod};
use crate::spectra::counting::{self, Amplitudes, Exponent, Population};
use crate::spectra::quadrature;

/// Miner's sum: the part breaks at 1.
#[derive(Clone, Debug, PartialEq)]
pub enum Damage {
    /// The load is known cycle by cycle, and no model is needed.
    Counted(f64),
    Spectral(BTreeMap<SpectralMethod, f64>),
}

impl Damage {
    /// `method` must apply to the curve.
    pub fn by(&self, method: SpectralMethod) -> f64 {
        match self {
            Self::Counted(damage) => *damage,
            Self::Spectral(damages) => damages[&method],
        }
    }

    /// What `total` makes of the parts' damages: for each method, if any part has methods.
    pub fn combine(parts: &[Option<&Self>], total: impl Fn(&dyn Fn(usize) -> f64) -> f64) -> Self {
        let by = |method| total(&|part| parts[part].map_or(0.0, |damage| damage.by(method)));
        match parts
            .iter()
            .flatten()
            .find(|damage| matches!(damage, Self::Spectral(_)))
        {
            Some(Self::Spectral(damages)) => {
                Self::Spectral(damages.keys().map(|&method| (method, by(method))).collect())
            }
            _ => Self::Counted(by(SpectralMethod::NarrowBand)),
        }
    }

    pub fn is_finite(&self) -> bool {
        match self {
            Self::Counted(damage) => damage.is_finite(),
            Self::Spectral(damages) => damages.values().all(|damage| damage.is_finite()),
        }
    }
}

/// What one load does to a part.
pub struct LoadDamage {
    stress: StressHistory,
    /// From an amplitude to the one that the curve is entered with.
    equivalence: f64,
    curve: Curve,
    cycle_rate: CycleRate,
}

impl LoadDamage {
    pub(super) fn new(
        stress: StressHistory,
        equivalence: f64,
        curve: Curve,
        cycle_rate: CycleRate,
    ) -> Self {
        Self {
            stress,
            equivalence,
            curve,
            cycle_rate,
        }
    }

    pub fn rms(&self) -> f64 {
        self.stress.rms()
    }

    pub fn peak(&self) -> f64 {
        self.stress.peak
    }

    pub fn ring_was_cut(&self) -> bool {
        self.stress.ring_was_cut
    }

    pub fn total(&self) -> Damage {
        let Some(gaussian) = &self.stress.gaussian else {
            return Damage::Counted(self.sum(&self.stress.cycles));
        };
        // The two correction factors are fitted to a single slope.
        let corrections = [SpectralMethod::Alpha075, SpectralMethod::WirschingLight];
        let mut methods = SpectralMethod::ALL.to_vec();
        methods.retain(|own| self.curve.single_slope().is_some() || !corrections.contains(own));
        let methods = methods.into_iter();
        let noise = |method| self.noise_damage(gaussian, method, self.cycle_rate);
        if !gaussian.has_sines() {
            return Damage::Spectral(methods.map(|method| (method, noise(method))).collect());
        }
        // As for oscillators: a method corrects narrow band only as far as the stress is random.
        let envelope = self.sum(&envelope::cycles(gaussian));
        let (method, rate) = (SpectralMethod::NarrowBand, CycleRate::ZeroCrossings);
        let narrow = self.noise_damage(gaussian, method, rate);
        let random_share = gaussian.moments.m0 / self.stress.mean_square;
        let damages = methods.map(|method| {
            let factor = if narrow > 0.0 {
                noise(method) / narrow
            } else {
                1.0
            };
            (method, envelope * factor.powf(random_share))
        });
        Damage::Spectral(damages.collect())
    }

    /// The cycles that `method` counts, in the amplitudes that the curve is entered with.
    pub fn cycles(&self, method: SpectralMethod) -> Vec<Cycle> {
        let cycles = match &self.stress.gaussian {
            None => self.stress.cycles.clone(),
            Some(gaussian) if !gaussian.has_sines() => {
                self.noise_cycles(gaussian, method, self.cycle_rate)
            }
            Some(gaussian) => envelope::cycles(gaussian),
        };
        cycles
            .into_iter()
            .map(|cycle| Cycle {
                amplitude: cycle.amplitude * self.equivalence,
                ..cycle
            })
            .collect()
    }

    fn sum(&self, cycles: &[Cycle]) -> f64 {
        cycles.iter().fold(0.0, |sum, cycle| {
            sum + cycle.count * self.curve.damage(cycle.amplitude * self.equivalence)
        })
    }

    /// With rates over the whole duration.
    fn populations(
        &self,
        gaussian: &Gaussian,
        method: SpectralMethod,
        rate: CycleRate,
    ) -> Vec<Population> {
        let moments = &gaussian.moments;
        let cycles_per_crossing = match (method, rate) {
            (SpectralMethod::NarrowBand | SpectralMethod::Steinberg, CycleRate::Peaks) => {
                1.0 / moments.irregularity()
            }
            _ => 1.0,
        };
        let found = counting::cycles(
            method,
            moments,
            self.curve.single_slope().unwrap_or_default(),
        )
        .into_iter()
        .flatten();
        found
            .map(|each| Population {
                rate: each.rate * cycles_per_crossing * gaussian.duration.0,
                ..each
            })
            .collect()
    }

    fn noise_damage(&self, gaussian: &Gaussian, method: SpectralMethod, rate: CycleRate) -> f64 {
        let Some(b) = self.curve.single_slope() else {
            return self.sum(&self.noise_cycles(gaussian, method, rate));
        };
        // The one amplitude that does the damage of each population.
        let equal = |each: &Population| Cycle {
            amplitude: each.amplitudes.mean_power(&Exponent::new(b)).powf(1.0 / b),
            count: each.rate,
        };
        self.sum(
            &self
                .populations(gaussian, method, rate)
                .iter()
                .map(equal)
                .collect::<Vec<_>>(),
        )
    }

    fn noise_cycles(
        &self,
        gaussian: &Gaussian,
        method: SpectralMethod,
        rate: CycleRate,
    ) -> Vec<Cycle> {
        let kink = self.curve.kink().map(|kink| kink / self.equivalence);
        let cycles = |each: Population| {
            discretize(each.amplitudes, kink, 200.0)
                .into_iter()
                .map(move |(amplitude, share)| Cycle {
                    amplitude,
                    count: share * each.rate,
                })
        };
        self.populations(gaussian, method, rate)
            .into_iter()
            .flat_map(cycles)
            .collect()
    }
}

/// Amplitudes with their probabilities, in about so many `panels` of which none straddles `kink`.
pub(super) fn discretize(
    amplitudes: Amplitudes,
    kink: Option<f64>,
    panels: f64,
) -> Vec<(f64, f64)> {
    let reach = amplitudes.reach();
    if matches!(amplitudes, Amplitudes::Fixed(_)) || reach == 0.0 {
        return vec![(reach, 1.0)];
    }
    let split = kink.unwrap_or(reach).min(reach);
    let nodes = quadrature::gauss(0.0, split, reach / panels).chain(quadrature::gauss(
        split,
        reach,
        reach / panels,
    ));
    nodes
        .map(|(amplitude, width)| (amplitude, width * amplitudes.density(amplitude)))
        .collect()
}
