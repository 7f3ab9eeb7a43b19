//! One event on one axis, as often as the life has it.

use std::f64::consts::SQRT_2;
use std::sync::Arc;

use super::Pool;
use super::interpolation::CountedDamage;
use super::memo::Memo;
use crate::model::{
    Acceleration, Band, Exposure, Extremes, Oscillators, PerCase, Seconds, SpectralMethod, Spectrum,
};
use crate::signal::tones::FoundTone;
use crate::spectra::{DescribedLoad, Effect, Oscillator, Spectra};

/// Peaks that are not steady at more than this share of the frequencies draw a doubt.
const MOST_UNSTEADY: f64 = 0.25;

#[derive(Clone)]
pub struct Event<'a> {
    /// Its multiplier in the life, which the `load` holds already.
    pub times: f64,
    pub load: EventLoad<'a>,
    /// How a table was read.
    pub notes: Vec<String>,
    /// Shared by the axes on which its load is the same.
    pub damages: Option<Arc<Memo<PerCase<Spectrum>>>>,
}

impl Event<'_> {
    pub(super) fn damage_at(
        &self,
        oscillators: &Oscillators,
        counting: SpectralMethod,
    ) -> PerCase<Spectrum> {
        let work = || self.load.damage_at(oscillators, counting).damage();
        self.damages
            .as_ref()
            .map_or_else(work, |known| known.get(oscillators, counting, work))
    }
}

#[derive(Clone)]
pub enum EventLoad<'a> {
    Described(DescribedLoad<'a>),
    Recorded(Recorded<'a>),
}

/// Recordings of one activity, or a measured shock.
#[derive(Clone)]
pub struct Recorded<'a> {
    pub pool: &'a Pool,
    /// The lines of the grid within its `band`.
    grid: Oscillators,
    /// Its own, outside which it adds nothing.
    band: Option<Band>,
    pub repeats: f64,
    pub extremes: Extremes,
    damage: Arc<CountedDamage>,
}

/// The block peaks of a recording do not follow the law that was fitted to them.
#[derive(Clone, Copy, Debug)]
pub struct UnsteadyPeaks {
    /// Of the oscillators.
    pub share: f64,
    pub within: Band,
}

impl EventLoad<'_> {
    pub fn band(&self) -> Option<Band> {
        match self {
            Self::Recorded(recorded) => recorded.band,
            Self::Described(_) => None,
        }
    }

    /// Those in its signals, within its band.
    pub fn found_tones(&self) -> Vec<FoundTone> {
        let Self::Recorded(own) = self else {
            return Vec::new();
        };
        let mut tones = own.pool.tones();
        tones.retain(|tone| own.band.is_none_or(|band| band.contains(tone.frequency)));
        tones
    }

    /// The time of a vibration, or the repeats of a shock.
    pub fn exposure(&self) -> Exposure {
        match *self {
            Self::Described(
                DescribedLoad::Random { duration, .. }
                | DescribedLoad::Sine { duration, .. }
                | DescribedLoad::Sweep { duration, .. },
            ) => Exposure::Duration(duration),
            Self::Described(DescribedLoad::Shock { repeats, .. }) => Exposure::Repeats(repeats),
            Self::Described(DescribedLoad::Looped { waveform, loops }) => {
                Exposure::Duration(Seconds(loops * waveform.length().0))
            }
            Self::Recorded(ref own) if own.pool.is_shock() => Exposure::Repeats(own.repeats),
            Self::Recorded(ref own) => Exposure::Duration(Seconds(own.repeats * own.pool.length.0)),
        }
    }

    /// `None` for a shock or a sweep.
    pub fn rms(&self) -> Option<Acceleration> {
        let rms = match self {
            Self::Described(DescribedLoad::Random { psd, sines, .. }) => {
                (psd.moment(0.0) + sines.mean_square()).sqrt()
            }
            Self::Described(DescribedLoad::Sine { tone, .. }) => tone.amplitude.0 / SQRT_2,
            Self::Recorded(own) if !own.pool.is_shock() => {
                let signals = own.pool.signals.iter().map(|file| &file.conditioned);
                let energies =
                    signals.map(|signal| signal.statistics.std.powi(2) * signal.duration().0);
                (energies.sum::<f64>() / own.pool.length.0).sqrt()
            }
            _ => return None,
        };
        Some(Acceleration(rms))
    }

    /// On the analysis grid.
    pub fn spectra(&self, grid: &Oscillators, counting: SpectralMethod) -> Spectra {
        match self {
            Self::Described(load) => load.spectra(grid, counting),
            Self::Recorded(recorded) => recorded.spectra(grid),
        }
    }

    /// Right in its damage alone, at any frequency and at any Q that was counted.
    pub fn damage_at(&self, oscillators: &Oscillators, counting: SpectralMethod) -> Spectra {
        match self {
            Self::Described(load) => load.spectra(oscillators, counting),
            Self::Recorded(recorded) => recorded.damage.spectra(oscillators, recorded.band),
        }
    }
}

impl<'a> Recorded<'a> {
    /// The `pool` was counted on `grid` and on the `closer` sets.
    pub fn new(
        pool: &'a Pool,
        grid: Oscillators,
        closer: &[Oscillators],
        band: Option<Band>,
        repeats: f64,
        extremes: Extremes,
    ) -> Self {
        let mut own = Self {
            pool,
            grid,
            band,
            repeats,
            extremes,
            damage: Arc::default(),
        };
        let mut damage = CountedDamage::default();
        for (bank, set) in std::iter::once(&own.grid).chain(closer).enumerate() {
            // Only `damping` asks for another Q than the grid's, and chance is no reason to warn.
            let is_cautious = !own.pool.is_shock() && !own.grid.q.contains(&set.q[0]);
            let positions = 0..set.q.len() * set.frequencies.len();
            damage.add(
                set,
                positions
                    .map(|at| own.summed_damage(bank, at, is_cautious))
                    .collect(),
            );
        }
        own.damage = Arc::new(damage);
        own
    }

    /// Per b. A cautious sum is lower by its standard error, taken on a logarithmic scale.
    fn summed_damage(&self, bank: usize, position: usize, is_cautious: bool) -> Vec<f64> {
        let sums = self.pool.banks[bank][position].damage.iter();
        Vec::from_iter(
            sums.map(|(damage, error)| match is_cautious && damage.first > 0.0 {
                true => damage.over(self.repeats) * (-error / damage.first).exp(),
                false => damage.over(self.repeats),
            }),
        )
    }

    fn spectra(&self, whole: &Oscillators) -> Spectra {
        let (mut effects, mut position) = (Vec::new(), 0);
        for oscillator in Oscillator::all(whole) {
            if self
                .band
                .is_none_or(|band| band.contains(oscillator.frequency))
            {
                effects.push(self.effect(position));
                position += 1;
            } else {
                let damage = vec![0.0; whole.b.len()];
                effects.push(Effect {
                    damage,
                    ers: 0.0,
                    srs: Some(0.0),
                });
            }
        }
        Spectra::new(whole, effects)
    }

    fn effect(&self, position: usize) -> Effect {
        let (tally, mut growth) = (&self.pool.banks[0][position], 1.0);
        if self.extremes == Extremes::Extrapolated && tally.ers > 0.0 {
            growth = (tally.peak_laws.extrapolate(self.repeats) / tally.ers).max(1.0);
        }
        Effect {
            damage: self.summed_damage(0, position, false),
            ers: growth * tally.ers,
            srs: Some(growth * tally.srs),
        }
    }

    /// Each oscillator is judged on the file in which it peaks highest.
    pub fn unsteady_peaks(&self) -> Option<UnsteadyPeaks> {
        let (all, mut unsteady) = (Oscillator::all(&self.grid), Vec::new());
        for (oscillator, tally) in all.iter().zip(&self.pool.banks[0]) {
            let (law, length) = tally.strongest;
            if !law.is_some_and(|law| law.is_steady(oscillator.frequency * length.0, oscillator.q))
            {
                unsteady.push(oscillator.frequency);
            }
        }
        let share = unsteady.len() as f64 / all.len() as f64;
        let within = Band::spanning(unsteady)?;
        let is_extrapolated = self.extremes == Extremes::Extrapolated && self.repeats > 1.0;
        (is_extrapolated && share > MOST_UNSTEADY).then_some(UnsteadyPeaks { share, within })
    }
}
