//! Spectra and synthesis on values in memory.

use super::Error;
use crate::life::Counts;
use crate::model::{
    Aim, Band, BreakpointTable, FdsScale, Hertz, Method, Oscillators, PerCase, Resolution, Seconds,
    ShapeLimits, SpectralMethod, Spectrum,
};
use crate::spectra::{self, DescribedLoad, Sines};
use crate::synthesis::{Brief, DamageTarget, Designed, Effort, Progress, Recipe, TableSource};

const COUNTING: SpectralMethod = SpectralMethod::NarrowBand;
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
    let points = table.points().iter();
    Vec::from_iter(points.map(|point| Breakpoint::new(Hertz(point.frequency), point.level)))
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
    let is_sound = duration.0 > 0.0 && duration.0.is_finite();
    require(is_sound, "a duration must be positive and finite")
}

fn fds(damage: &[Spectrum], grid: &Oscillators) -> Result<Spectrum, Error> {
    let fds = spectra::fds(damage, grid, FdsScale::default()).map(|cases| cases.concat());
    fds.map_err(|_| Error::new("the FDS leaves the range of numbers; check the units"))
}

impl Spectra {
    fn of(found: &spectra::Spectra, grid: &Oscillators) -> Result<Self, Error> {
        Ok(Self {
            frequencies: grid.frequencies.iter().copied().map(Hertz).collect(),
            fds: fds(&found.damage(), grid)?,
            ers: found.ers().concat(),
            srs: found.srs().map(|cases| cases.concat()),
        })
    }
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
        let (Band { low, high }, q, b) = (self.band, self.q, self.b);
        let rises = 1e-4 <= low.0 && low < high && high.0 <= 1e9;
        require(rises, "the band must rise, within 1e-4 Hz to 1e9 Hz")?;
        require(
            Oscillators::Q_RANGE.contains(&q),
            "Q must be from 1 to 1000",
        )?;
        require(Oscillators::B_RANGE.contains(&b), "b must be from 2 to 25")?;
        let resolution = match self.per_octave {
            Some(count) => Resolution::PerOctave(count.into()),
            None => Resolution::default_for(q),
        };
        let fits = self.per_octave != Some(0) && resolution.count(self.band) <= MOST_FREQUENCIES;
        let rule = "the grid must have at least 1 frequency per octave, and at most 10000 in all";
        require(fits, rule)?;
        let (frequencies, q, b) = (resolution.frequencies(self.band), vec![q], vec![b]);
        Ok(Oscillators { frequencies, q, b })
    }

    /// The spectra of evenly spaced accelerations in m/s², less their mean, by rainflow counting.
    ///
    /// # Errors
    ///
    /// If the analysis is out of range, its band reaches above half the `rate`, or the samples are
    /// constant or not all finite.
    pub fn spectra_of_signal(&self, samples: &[f64], rate: Hertz) -> Result<Spectra, Error> {
        let grid = self.oscillators()?;
        let fits = rate.0 <= 1e12 && self.band.high.0 <= rate.0 / 2.0;
        require(fits, "the band must end at half the sample rate or below")?;
        let is_finite = samples.iter().all(|sample| sample.is_finite());
        require(is_finite, "every sample must be finite")?;
        let counts = Counts::of_samples(samples, rate, &grid);
        let counts = counts.ok_or_else(|| Error::new("the signal must vary"))?;
        Spectra::of(&counts.spectra(&grid), &grid)
    }

    /// The spectra of a Gaussian load, by the full integral and narrow-band counting.
    ///
    /// # Errors
    ///
    /// If the analysis or the duration is out of range, or `psd` is not two or more breakpoints at
    /// rising frequencies with levels that are not negative and not all zero.
    pub fn spectra_of_psd(&self, psd: &[Breakpoint], duration: Seconds) -> Result<Spectra, Error> {
        let grid = self.oscillators()?;
        require_duration(duration)?;
        let rule = "a PSD needs two or more breakpoints at rising positive frequencies, with positive levels";
        let table = BreakpointTable::new(psd.iter().map(|point| (point.frequency.0, point.level)));
        let load = DescribedLoad::Random {
            psd: &table.map_err(|_| Error::new(rule))?,
            sines: Sines::default(),
            duration,
        };
        Spectra::of(&load.spectra(&grid, COUNTING), &grid)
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
        let designed = synthesize(
            &self.oscillators()?,
            self.band,
            fds,
            duration,
            most_breakpoints,
            &|_| (),
        )?;
        Ok(breakpoints(designed.drive.table()))
    }
}

/// [`Analysis::synthesize`] on any `grid` of one case.
pub(crate) fn synthesize(
    grid: &Oscillators,
    band: Band,
    fds: &[f64],
    duration: Seconds,
    most_breakpoints: usize,
    progress: Progress<'_>,
) -> Result<Designed, Error> {
    require_duration(duration)?;
    let fits = fds.len() == grid.frequencies.len();
    require(fits, "the FDS must have a value for each natural frequency")?;
    let is_sound = fds.iter().all(|value| *value > 0.0 && value.is_finite());
    require(is_sound, "the FDS must be positive and finite")?;
    let is_allowed = (2..=Method::MOST_BREAKPOINTS).contains(&most_breakpoints);
    require(is_allowed, "a table has from 2 to 200 breakpoints")?;

    let per_damage = self::fds(&[vec![1.0; fds.len()]], grid)?;
    let damage = fds.iter().zip(per_damage).map(|(fds, unit)| fds / unit);
    let target = DamageTarget {
        oscillators: grid,
        damage: &PerCase::from_iter([damage.collect()]),
        between: None,
        counting: COUNTING,
        band,
    };
    let method = Method::Optimized {
        limits: ShapeLimits::default(),
        breakpoints: most_breakpoints,
        aim: Aim::Overtest,
    };
    let brief = Brief::new(target, Recipe::Random, duration);
    let designed = TableSource::new(&method, None, &brief)
        .and_then(|mut source| source.design(&brief, Effort::Full, progress).ok());
    designed.ok_or_else(|| Error::new("the levels leave the range of numbers; check the units"))
}
