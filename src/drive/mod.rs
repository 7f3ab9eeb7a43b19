//! A test as it is printed, a file per kind: its spectra, its motion and its time history.

mod random;
mod shock;
mod sine_on_random;
pub mod spectral_lines;
mod sweep;
#[cfg(test)]
mod tests;
mod waveform;

use std::io;
use std::ops::Deref;

pub use random::RandomDrive;
pub use shock::{PULSE_TOLERANCE, SRS_TOLERANCE, ShockDrive, ShockShape};
pub use sine_on_random::{SineOnRandomDrive, TONE_TOLERANCE};
pub use sweep::SweepDrive;
pub use waveform::WaveformDrive;

use crate::model::{
    Acceleration, Band, BreakpointTable, Force, G_SQUARED, Hertz, Length, Oscillators,
    STANDARD_GRAVITY, Seconds, Shaker, TableFault, Velocity,
};
use crate::spectra::DescribedLoad;
use crate::spectra::looped::Loop;
use crate::spectra::sweep::TooFast;

/// Of a drive's top frequency: the ratio that analysers and controllers use.
pub const SAMPLES_PER_CYCLE: f64 = 2.56;

/// Written with [`BreakpointTable::DIGITS`] significant digits in g units, a drive's table is the
/// very one from which all figures were computed.
#[derive(Clone, Debug)]
pub enum Drive {
    Random(RandomDrive),
    Sweep(SweepDrive),
    SineOnRandom(SineOnRandomDrive),
    Shock(ShockDrive),
    Waveform(WaveformDrive),
}

impl Deref for Drive {
    type Target = dyn Excitation;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Random(drive) => drive,
            Self::Sweep(drive) => drive,
            Self::SineOnRandom(drive) => drive,
            Self::Shock(drive) => drive,
            Self::Waveform(drive) => drive,
        }
    }
}

/// How a test's time history is played. Writers and plots ask this, and not the kind.
#[derive(Clone, Copy)]
pub enum Playback<'a> {
    /// For any time, and at any rate that holds its band.
    Steady,
    /// From rest to rest.
    Once(&'a ShockDrive),
    /// These very samples, end to end.
    Looped(&'a Loop),
}

/// Takes blocks of samples in m/s².
pub type Sink<'a> = &'a mut dyn FnMut(&[f64]) -> io::Result<()>;

fn stream_from(all: &mut dyn Iterator<Item = f64>, samples: u64, sink: Sink<'_>) -> io::Result<()> {
    const BLOCK: u64 = 1 << 15;
    for start in (0..samples).step_by(BLOCK as usize) {
        sink(&Vec::from_iter(
            all.take(BLOCK.min(samples - start) as usize),
        ))?;
    }
    Ok(())
}

/// Gives a new level for an old one of that kind.
pub type Relevel<'a> = &'a dyn Fn(f64, Level) -> f64;

/// What every kind of test must say of itself. Nothing has a default, so that a new kind is never
/// taken for an old one.
pub trait Excitation {
    fn table(&self) -> &BreakpointTable;

    /// What the table's levels are.
    fn level(&self) -> Level;

    fn duration(&self) -> Seconds;

    /// For its spectra, and for what it does to a component.
    fn load(&self) -> DescribedLoad<'_>;

    /// The same test with another table, or for another time. `None` unless those two define it.
    fn changed(&self, table: BreakpointTable, duration: Seconds) -> Option<Drive>;

    /// The same test with all its levels changed.
    fn with_levels(&self, change: Relevel<'_>) -> Result<Drive, TableFault>;

    fn motion(&self, shaker: &Shaker) -> Motion;

    /// Whether two runs of it differ by chance.
    fn is_random(&self) -> bool;

    /// By how much the peak of an oscillator at `frequency` grows if the test is `longer` times as long.
    fn peak_growth(&self, frequency: Hertz, longer: f64) -> f64;

    /// The oscillator that it leaves the least time to build up, if that is too little.
    fn too_fast(&self, oscillators: &Oscillators) -> Option<TooFast>;

    /// The samples at `rate` from which its damage to oscillators from `lowest` up can be counted.
    /// `None` if that damage is a count already.
    fn samples_to_simulate(&self, lowest: Hertz, rate: Hertz) -> Option<f64>;

    /// Pairs of frequency and the variance near it.
    fn power(&self) -> Vec<[f64; 2]>;

    /// Its time history. Only a random one depends on the seed.
    fn stream(&self, rate: Hertz, samples: u64, seed: u64, sink: Sink<'_>) -> io::Result<()>;
}

impl Drive {
    /// The span of its table and of its sines.
    pub fn band(&self) -> Band {
        self.with_sines(self.table().band())
    }

    /// The frequencies at which it asks for something.
    pub fn driven_band(&self) -> Band {
        self.with_sines(self.table().loaded_band())
    }

    fn with_sines(&self, band: Band) -> Band {
        let bands = self.load().sines().bands().into_iter().chain([band]);
        Band::spanning(bands.flat_map(|own| [own.low.0, own.high.0])).unwrap_or(band)
    }

    pub fn shock(&self) -> Option<&ShockDrive> {
        match self {
            Self::Shock(own) => Some(own),
            _ => None,
        }
    }

    pub fn waveform(&self) -> Option<&WaveformDrive> {
        match self {
            Self::Waveform(own) => Some(own),
            _ => None,
        }
    }

    pub fn playback(&self) -> Playback<'_> {
        match self {
            Self::Random(_) | Self::Sweep(_) | Self::SineOnRandom(_) => Playback::Steady,
            Self::Shock(own) => Playback::Once(own),
            Self::Waveform(own) => Playback::Looped(&own.waveform),
        }
    }

    /// Whether a lab enters its table; otherwise that only describes it.
    pub fn is_its_table(&self) -> bool {
        match self.playback() {
            Playback::Steady => true,
            Playback::Once(own) => own.pulse().is_none(),
            Playback::Looped(_) => false,
        }
    }

    /// Whether its damage is a rainflow count, and not a model's.
    pub fn is_counted(&self) -> bool {
        self.samples_to_simulate(Hertz(1.0), Hertz(1.0)).is_none()
    }

    pub fn psd(&self) -> Option<&BreakpointTable> {
        (self.level() == Level::Psd && self.is_its_table()).then(|| self.table())
    }

    /// With every amplitude `gain` times as large, unless that leaves the range of numbers.
    pub fn raised(&self, gain: f64) -> Option<Self> {
        self.with_levels(&|level, kind| level * gain.powi(kind.degree()))
            .ok()
    }

    /// From each breakpoint to the next, in dB per octave; `None` at the end and beside a zero.
    pub fn slopes(&self) -> Vec<Option<f64>> {
        // An amplitude's dB are 20·log10, and a PSD's 10·log10.
        let scale = 2.0 / f64::from(self.level().degree());
        let mut segments = self.table().segments().peekable();
        let slopes = self.table().points().iter().map(|point| {
            let segment = segments.next_if(|segment| segment.start == *point)?;
            Some(scale * segment.db_per_octave())
        });
        slopes.collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// In (m/s²)²/Hz.
    Psd,
    /// Zero to peak, in m/s².
    Amplitude,
    /// The largest absolute acceleration of an oscillator, in m/s².
    Srs,
}

impl Level {
    /// The power of an acceleration that it goes with.
    pub fn degree(self) -> i32 {
        match self {
            Self::Psd => 2,
            Self::Amplitude | Self::Srs => 1,
        }
    }

    /// One g²/Hz or one g, in SI.
    pub fn g_unit(self) -> f64 {
        match self {
            Self::Psd => G_SQUARED,
            Self::Amplitude | Self::Srs => STANDARD_GRAVITY,
        }
    }
}

/// What a drive asks of a shaker.
#[derive(Clone, Copy, Debug)]
pub struct Motion {
    /// What a shaker's force is rated by: the RMS of a random drive, or the peak of a sine.
    pub rated_acceleration: Acceleration,
    /// The shaker's rating for this kind of drive.
    pub force_rating: Option<Force>,
    /// Beside an RMS: a peak that has a rating of its own, such as that of the sines on noise.
    pub peak_load: Option<(Acceleration, Option<Force>)>,
    /// For a random drive, these three are at the shaker's crest factor.
    pub peak_acceleration: Acceleration,
    pub peak_velocity: Velocity,
    /// Peak to peak.
    pub stroke: Length,
    /// The largest to be expected in the whole test. Clipping a drive does not clip it.
    pub expected_stroke: Length,
}

impl Motion {
    /// `None` where no moving mass is given.
    pub fn force(&self, shaker: &Shaker) -> Option<Force> {
        Some(Force(shaker.moving_mass()?.0 * self.rated_acceleration.0))
    }

    /// The force of the `peak_load`, and its rating.
    pub fn peak_force(&self, shaker: &Shaker) -> Option<(Force, Option<Force>)> {
        let (peak, rating) = self.peak_load?;
        Some((Force(shaker.moving_mass()?.0 * peak.0), rating))
    }
}
