//! Spectra and synthesis on values in memory.

use super::Error;
use crate::job::signals::Counters;
use crate::model::{
    Aim, Band, BreakpointTable, Conditioning, FdsScale, Hertz, Method, Oscillators, Resolution,
    Seconds, ShapeLimits, SpectralMethod, TestKind,
};
use crate::signal::condition::{Conditioner, Start};
use crate::signal::overview::FirstPass;
use crate::spectra::bank::{Bank, Ending, SignalSurvey};
use crate::spectra::{self, random};
use crate::synthesis::{Demand, Designer, Search};

const MOST_FREQUENCIES: f64 = 10_000.0;

/// A corner of a PSD. Corners are joined by straight lines on log-log axes, and it is zero outside.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Breakpoint {
    /// Where the corner is.
    pub frequency: Hertz,
    /// One-sided, in (m/s²)²/Hz.
    pub level: f64,
}

impl Breakpoint {
    /// `level` is one-sided, in (m/s²)²/Hz.
    pub fn new(frequency: Hertz, level: f64) -> Self {
        Self { frequency, level }
    }
}

pub(super) fn breakpoints(table: &BreakpointTable) -> Vec<Breakpoint> {
    table
        .points()
        .iter()
        .map(|point| Breakpoint::new(Hertz(point.frequency), point.level))
        .collect()
}

/// What a load does to oscillators of each natural frequency.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spectra {
    /// The natural frequencies, rising. Each other field has a value for each.
    pub frequencies: Vec<Hertz>,
    /// The fatigue damage spectrum: Σ cycles·amplitude^b of the relative displacement in metres.
    pub fds: Vec<f64>,
    /// The extreme response spectrum: ω² times the largest relative displacement, in m/s².
    pub ers: Vec<f64>,
    /// The shock response spectrum: the largest absolute acceleration in m/s². `None` for a PSD.
    pub srs: Option<Vec<f64>>,
}

/// A band of oscillators with one quality factor Q, and the Basquin exponent b of their material.
///
/// Its values are checked when it is used.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Analysis {
    band: Band,
    per_octave: Option<u32>,
    q: f64,
    b: f64,
}

fn require(holds: bool, message: &str) -> Result<(), Error> {
    holds.then_some(()).ok_or_else(|| Error::new(message))
}

fn require_duration(duration: Seconds) -> Result<(), Error> {
    require(
        duration.0 > 0.0 && duration.0.is_finite(),
        "a duration must be positive and finite",
    )
}

impl Analysis {
    /// Natural frequencies from `low` to `high`, with Q = 10 and an exponent `b` from 2 to 25.
    pub fn new(low: Hertz, high: Hertz, b: f64) -> Self {
        Self {
            band: Band { low, high },
            per_octave: None,
            q: 10.0,
            b,
        }
    }

    /// Sets the quality factor, from 1 to 1000.
    #[must_use]
    pub fn q(self, q: f64) -> Self {
        Self { q, ..self }
    }

    /// Sets the natural frequencies per octave. The default is 24, or more where Q needs it.
    #[must_use]
    pub fn per_octave(self, count: u32) -> Self {
        Self {
            per_octave: Some(count),
            ..self
        }
    }

    fn oscillators(&self) -> Result<Oscillators, Error> {
        let Band { low, high } = self.band;
        require(
            1e-4 <= low.0 && low < high && high.0 <= 1e9,
            "the band must rise, within 1e-4 Hz to 1e9 Hz",
        )?;
        require(
            Oscillators::Q_RANGE.contains(&self.q),
            "Q must be from 1 to 1000",
        )?;
        require(
            Oscillators::B_RANGE.contains(&self.b),
            "b must be from 2 to 25",
        )?;
        let resolution = self
            .per_octave
            .map_or(Resolution::default_for(self.q), |count| {
                Resolution::PerOctave(count.into())
            });
        let fits = self.per_octave != Some(0) && resolution.count(self.band) <= MOST_FREQUENCIES;
        require(
            fits,
            "the grid must have at least 1 frequency per octave, and at most 10000 in all",
        )?;
        Ok(Oscillators {
            frequencies: resolution.frequencies(self.band),
            q: vec![self.q],
            b: vec![self.b],
        })
    }

    fn fds(&self, damage: &[f64], oscillators: &Oscillators) -> Result<Vec<f64>, Error> {
        spectra::fds(
            damage,
            &oscillators.frequencies,
            self.b,
            FdsScale::default(),
        )
        .ok_or_else(|| Error::new("the FDS leaves the range of numbers; check the units"))
    }

    fn publish(
        &self,
        found: &spectra::Spectra,
        oscillators: &Oscillators,
    ) -> Result<Spectra, Error> {
        Ok(Spectra {
            frequencies: oscillators.frequencies.iter().copied().map(Hertz).collect(),
            fds: self.fds(&found.damage().concat(), oscillators)?,
            ers: found.ers().concat(),
            srs: found.srs().map(|cases| cases.concat()),
        })
    }

    /// The spectra of evenly spaced accelerations in m/s², less their mean, by rainflow counting.
    ///
    /// # Errors
    ///
    /// If the analysis is out of range, its band reaches above half the `rate`, or the samples are
    /// constant or not all finite.
    pub fn spectra_of_signal(&self, samples: &[f64], rate: Hertz) -> Result<Spectra, Error> {
        let oscillators = self.oscillators()?;
        require(
            rate.0 <= 1e12 && self.band.high.0 <= rate.0 / 2.0,
            "the band must end at half the sample rate or below",
        )?;
        require(
            samples.iter().all(|sample| sample.is_finite()),
            "every sample must be finite",
        )?;
        let mut pass = FirstPass::new(rate, samples.len() as u64, self.band.low);
        pass.push(samples);
        let varying = pass
            .finish()
            .filter(|portrait| portrait.statistics.std.is_normal());
        let mut portrait = varying.ok_or_else(|| Error::new("the signal must vary"))?;
        let mean = portrait.remove_mean();
        let survey = SignalSurvey::of(&portrait, rate, Ending::Cut);
        let mut counters = Counters::new([&oscillators], &[], &survey, mean, None);
        let start = Start::InService {
            run_in: counters.run_in_wanted(),
            lowest: self.band.low,
        };
        let whole = 0..samples.len() as u64;
        let mut conditioner = Conditioner::new(1.0, rate, Conditioning::default(), start, whole);
        for block in samples.chunks(4096) {
            conditioner.push(block, &mut |piece| counters.take(piece));
        }
        let tallies = counters.banks.into_iter().flat_map(Bank::finish);
        let effects = tallies.map(|tally| tally.effect()).collect();
        self.publish(&spectra::Spectra::new(&oscillators, effects), &oscillators)
    }

    /// The spectra of a Gaussian load, by the full integral and narrow-band counting.
    ///
    /// # Errors
    ///
    /// If the analysis or the duration is out of range, or `psd` is not two or more breakpoints at
    /// rising frequencies with levels that are not negative and not all zero.
    pub fn spectra_of_psd(&self, psd: &[Breakpoint], duration: Seconds) -> Result<Spectra, Error> {
        let oscillators = self.oscillators()?;
        require_duration(duration)?;
        let table = BreakpointTable::new(psd.iter().map(|point| (point.frequency.0, point.level)))
            .map_err(|_| Error::new("a PSD needs two or more breakpoints at rising positive frequencies, with positive levels"))?;
        self.publish(
            &random::spectra(
                &table,
                &[],
                duration,
                &oscillators,
                SpectralMethod::NarrowBand,
            ),
            &oscillators,
        )
    }

    /// A PSD of at most `most_breakpoints` that does at least the damage of `fds` in `duration`, with
    /// the least excess found: a mission's `method = optimized` with its default limits.
    ///
    /// `fds` has a value for each natural frequency, as [`Spectra::fds`] has. Scale and add such
    /// spectra to describe a life.
    ///
    /// # Errors
    ///
    /// If the analysis or the duration is out of range, `fds` has another length or a value that is
    /// not positive, or `most_breakpoints` is not from 2 to 200.
    pub fn synthesize(
        &self,
        fds: &[f64],
        duration: Seconds,
        most_breakpoints: usize,
    ) -> Result<Vec<Breakpoint>, Error> {
        let oscillators = self.oscillators()?;
        require_duration(duration)?;
        require(
            fds.len() == oscillators.frequencies.len(),
            "the FDS must have a value for each natural frequency",
        )?;
        require(
            fds.iter().all(|value| *value > 0.0 && value.is_finite()),
            "the FDS must be positive and finite",
        )?;
        require(
            (2..=Method::MOST_BREAKPOINTS).contains(&most_breakpoints),
            "a table has from 2 to 200 breakpoints",
        )?;
        let per_damage = self.fds(&vec![1.0; fds.len()], &oscillators)?;
        let demand = Demand {
            oscillators: &oscillators,
            damage: &[fds
                .iter()
                .zip(per_damage)
                .map(|(fds, unit)| fds / unit)
                .collect()],
            between: None,
            counting: SpectralMethod::NarrowBand,
            kind: TestKind::Random,
            band: self.band,
            duration,
        };
        let search = Search::Optimized {
            breakpoints: most_breakpoints,
            aim: Aim::Overtest,
        };
        let table = Designer::new(search, ShapeLimits::default()).design(&demand);
        table
            .map(|table| breakpoints(&table))
            .map_err(|_| Error::new("the levels leave the range of numbers; check the units"))
    }
}
