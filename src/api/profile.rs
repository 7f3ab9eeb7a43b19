//! What a test asks of the shaker, for each kind.

use super::analysis::{Breakpoint, breakpoints};
use crate::drive::Drive;
use crate::model::{BreakpointTable, Hertz, Seconds};

/// A peak of acceleration at a frequency: a tone, or a corner of a table that is joined by straight
/// lines on log-log axes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Peak {
    /// Where it is.
    pub frequency: Hertz,
    /// Zero to peak, in m/s².
    pub acceleration: f64,
}

/// The kind of a test, and its levels.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Profile {
    /// Gaussian noise.
    #[non_exhaustive]
    Random {
        /// Its PSD.
        psd: Vec<Breakpoint>,
    },
    /// A sine that sweeps logarithmically, down and up in turn.
    #[non_exhaustive]
    Sweep {
        /// Its amplitude.
        amplitude: Vec<Peak>,
        /// Its rate.
        octaves_per_minute: f64,
    },
    /// Gaussian noise with sines on it.
    #[non_exhaustive]
    SineOnRandom {
        /// The PSD of the noise alone.
        psd: Vec<Breakpoint>,
        /// The fixed tones.
        tones: Vec<Peak>,
        /// A [`Profile::Sweep`] that runs at the same time.
        swept_tone: Option<Box<Profile>>,
    },
    /// A classical pulse, first one way and then the other.
    #[non_exhaustive]
    Pulse {
        /// As a mission names it, such as `half_sine`.
        shape: &'static str,
        /// In m/s².
        peak: f64,
        /// At the base.
        width: Seconds,
        /// In both directions together.
        repeats: u64,
    },
    /// A time history that is played end to end.
    #[non_exhaustive]
    Waveform {
        /// One loop, in m/s².
        samples: Vec<f64>,
        /// The sample rate.
        rate: Hertz,
        /// How often it is played.
        loops: u64,
    },
    /// A shock response spectrum, first one way and then the other.
    #[non_exhaustive]
    Srs {
        /// The largest absolute acceleration at each natural frequency.
        srs: Vec<Peak>,
        /// The quality factor at which it is stated.
        q: f64,
        /// In both directions together.
        repeats: u64,
    },
}

fn peaks(table: &BreakpointTable) -> Vec<Peak> {
    Vec::from_iter(table.points().iter().map(|own| Peak {
        frequency: Hertz(own.frequency),
        acceleration: own.level,
    }))
}

impl Profile {
    pub(super) fn of(drive: &Drive) -> Self {
        match drive {
            Drive::Random(own) => Self::Random {
                psd: breakpoints(&own.psd),
            },
            Drive::Shock(own) => match own.pulse() {
                Some(pulse) => Self::Pulse {
                    shape: pulse.shape.name(),
                    peak: pulse.peak.0,
                    width: pulse.width,
                    repeats: own.repeats,
                },
                None => Self::Srs {
                    srs: peaks(drive.table()),
                    q: own.q(),
                    repeats: own.repeats,
                },
            },
            Drive::Waveform(own) => Self::Waveform {
                samples: own.waveform.samples(),
                rate: own.waveform.rate,
                loops: own.loops,
            },
            Drive::Sweep(own) => Self::Sweep {
                amplitude: peaks(&own.amplitude),
                octaves_per_minute: own.octaves_per_minute,
            },
            Drive::SineOnRandom(own) => Self::SineOnRandom {
                psd: breakpoints(&own.noise.psd),
                tones: Vec::from_iter(own.tones.iter().map(|tone| Peak {
                    frequency: tone.frequency,
                    acceleration: tone.amplitude.0,
                })),
                swept_tone: own
                    .swept
                    .clone()
                    .map(|swept| Self::of(&Drive::Sweep(swept)).into()),
            },
        }
    }
}
