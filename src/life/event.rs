//! One event on one axis, as often as the life has it.

use std::f64::consts::SQRT_2;

use super::interpolation::CountedDamage;
use super::{ConditionedSignal, Counts};
use crate::model::{Acceleration, Band, Exposure, Extremes, Oscillators, Seconds, SpectralMethod};
use crate::spectra::bank::Tally;
use crate::spectra::{DescribedLoad, Effect, Oscillator, Spectra, extremes};

/// Peaks that are not steady at more than this share of the frequencies draw a doubt.
const MOST_UNSTEADY: f64 = 0.25;

pub struct Event<'a> {
    /// Its multiplier in the life, which the `load` holds already.
    pub times: f64,
    pub load: EventLoad<'a>,
    /// One per file, and how a table was read: both only pass through to the outputs.
    pub signals: Vec<SignalSummary>,
    pub notes: Vec<String>,
}

pub enum EventLoad<'a> {
    Described(DescribedLoad<'a>),
    Recorded(Recorded<'a>),
}

/// One channel of one file.
#[derive(Clone, Debug)]
pub struct SignalSummary {
    pub file: String,
    pub format: String,
    pub channel: String,
    /// How the file was read.
    pub notes: Vec<String>,
    pub conditioned: ConditionedSignal,
}

/// Recordings of one activity, or a measured shock.
pub struct Recorded<'a> {
    pub files: Vec<&'a Counts>,
    /// The lines of the grid within its `band`.
    grid: Oscillators,
    /// Its own, outside which it adds nothing.
    band: Option<Band>,
    pub repeats: f64,
    pub extremes: Extremes,
    damage: CountedDamage,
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

    /// The time of a vibration, or the repeats of a shock.
    pub fn exposure(&self) -> Exposure {
        match *self {
            Self::Described(
                DescribedLoad::Random { duration, .. }
                | DescribedLoad::Sine { duration, .. }
                | DescribedLoad::Sweep { duration, .. },
            ) => Exposure::Duration(duration),
            Self::Described(DescribedLoad::Pulse { repeats, .. }) => Exposure::Repeats(repeats),
            Self::Recorded(ref own) if own.is_shock() => Exposure::Repeats(own.repeats),
            Self::Recorded(ref own) => {
                Exposure::Duration(Seconds(own.repeats * Recorded::length(&own.files).0))
            }
        }
    }

    /// `None` for a shock or a sweep.
    pub fn rms(&self) -> Option<Acceleration> {
        let rms = match self {
            Self::Described(DescribedLoad::Random { psd, tones, .. }) => {
                let tone_variances = tones.iter().map(|tone| tone.amplitude.0.powi(2) / 2.0);
                (psd.moment(0.0) + tone_variances.sum::<f64>()).sqrt()
            }
            Self::Described(DescribedLoad::Sine { tone, .. }) => tone.amplitude.0 / SQRT_2,
            Self::Recorded(own) if !own.is_shock() => {
                let signals = own.files.iter().map(|file| &file.signal);
                let energies =
                    signals.map(|signal| signal.statistics.std.powi(2) * signal.duration().0);
                (energies.sum::<f64>() / Recorded::length(&own.files).0).sqrt()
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
    /// Each of the `files` was counted on `grid` and on the `closer` sets.
    pub fn new(
        files: Vec<&'a Counts>,
        grid: Oscillators,
        closer: &[Oscillators],
        band: Option<Band>,
        repeats: f64,
        extremes: Extremes,
    ) -> Self {
        let mut own = Self {
            files,
            grid,
            band,
            repeats,
            extremes,
            damage: CountedDamage::default(),
        };
        let mut damage = CountedDamage::default();
        for (bank, set) in std::iter::once(&own.grid).chain(closer).enumerate() {
            // Only `damping` asks for another Q than the grid's, and chance is no reason to warn.
            let is_cautious = !own.is_shock() && !own.grid.q.contains(&set.q[0]);
            let positions = 0..set.q.len() * set.frequencies.len();
            damage.add(
                set,
                positions
                    .map(|at| own.summed_damage(bank, at, is_cautious))
                    .collect(),
            );
        }
        own.damage = damage;
        own
    }

    pub fn length(files: &[&Counts]) -> Seconds {
        Seconds(files.iter().map(|file| file.signal.duration().0).sum())
    }

    pub fn is_shock(&self) -> bool {
        self.files[0].signal.baseline.is_some()
    }

    fn tallies(&self, bank: usize, position: usize) -> impl Iterator<Item = &'a Tally> {
        self.files
            .iter()
            .map(move |file| &file.banks[bank][position])
    }

    /// Per b. A cautious sum is lower by its standard error, taken on a logarithmic scale.
    fn summed_damage(&self, bank: usize, position: usize, is_cautious: bool) -> Vec<f64> {
        let tallies = || self.tallies(bank, position);
        let for_exponent = |b: usize| {
            let damage: f64 = tallies()
                .map(|tally| tally.damage[b].over(self.repeats))
                .sum();
            let once: f64 = tallies().map(|tally| tally.damage[b].first).sum();
            if !is_cautious || once == 0.0 {
                return damage;
            }
            let variances = tallies().map(|tally| (tally.damage_error[b] / once).powi(2));
            damage * (-variances.sum::<f64>().sqrt()).exp()
        };
        (0..self.grid.b.len()).map(for_exponent).collect()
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
        let tallies = || self.tallies(0, position);
        let ers = tallies().map(|tally| tally.ers).fold(0.0, f64::max);
        let mut growth = 1.0;
        if self.extremes == Extremes::Extrapolated && ers > 0.0 {
            let laws = Vec::from_iter(tallies().filter_map(|tally| tally.peak_law));
            growth = (extremes::extrapolate(&laws, self.repeats) / ers).max(1.0);
        }
        Effect {
            damage: self.summed_damage(0, position, false),
            ers: growth * ers,
            srs: Some(growth * tallies().map(|tally| tally.srs).fold(0.0, f64::max)),
        }
    }

    /// Each oscillator is judged on the file in which it peaks highest.
    pub fn unsteady_peaks(&self) -> Option<UnsteadyPeaks> {
        let (all, mut unsteady) = (Oscillator::all(&self.grid), Vec::new());
        for (position, oscillator) in all.iter().enumerate() {
            let files = self.tallies(0, position).zip(&self.files);
            let (tally, file) = files.max_by(|a, b| a.0.ers.total_cmp(&b.0.ers))?;
            let cycles = oscillator.frequency * file.signal.duration().0;
            if !tally
                .peak_law
                .is_some_and(|law| law.is_steady(cycles, oscillator.q))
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
