//! The loads of a service life, and how they combine.

use serde::{Deserialize, Serialize};

use super::{PerAxis, PsdSource, ShockLoad, SignalSource};
use crate::model::{Acceleration, Band, BreakpointTable, Hertz, Origin, Seconds};

#[derive(Clone, Debug)]
pub struct Event {
    pub name: String,
    /// `None` where the event leaves an axis alone.
    pub loads: PerAxis<Option<Load>>,
    pub origin: Origin,
}

#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "a mission has few")]
pub enum Load {
    Recording(RecordingLoad),
    Random(RandomLoad),
    Sine(SineLoad),
    Sweep(SweepLoad),
    Shock(ShockLoad),
}

impl Load {
    /// The natural frequencies that a load in files speaks for, if it is limited.
    pub fn band(&self) -> Option<Band> {
        match self {
            Self::Recording(load) => load.band,
            Self::Shock(load) => load.band,
            Self::Random(_) | Self::Sine(_) | Self::Sweep(_) => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct RecordingLoad {
    pub source: SignalSource,
    pub exposure: Exposure,
    /// The natural frequencies that the recording speaks for; it adds nothing outside.
    pub band: Option<Band>,
    pub conditioning: Conditioning,
    pub extremes: Extremes,
}

/// How much of a load the life holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exposure {
    Duration(Seconds),
    Repeats(f64),
}

impl Exposure {
    pub fn duration(self) -> Option<Seconds> {
        match self {
            Self::Duration(duration) => Some(duration),
            Self::Repeats(_) => None,
        }
    }

    /// How often a recording of this length is lived.
    pub fn repeats(self, recorded: Seconds) -> f64 {
        match self {
            Self::Duration(duration) => duration.0 / recorded.0,
            Self::Repeats(repeats) => repeats,
        }
    }
}

/// What is done to a signal before the oscillators see it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Conditioning {
    /// From and to, counted from the first sample.
    pub window: Option<(Seconds, Seconds)>,
    /// Not zero.
    pub scale: f64,
    pub highpass: Option<Hertz>,
    pub lowpass: Option<Hertz>,
    /// The length of a half-cosine taper at each end.
    pub fade: Option<Seconds>,
    /// Of a shock. A recording loses its mean instead.
    pub baseline: Baseline,
}

/// The level at which a measured shock rests: gravity, and the sensor's bias.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Baseline {
    /// That of the quiet before the shock, or else after it.
    #[default]
    Auto,
    /// As the calibrated channel reads, before `scale`.
    Level(Acceleration),
}

impl Default for Conditioning {
    fn default() -> Self {
        Self {
            window: None,
            scale: 1.0,
            highpass: None,
            lowpass: None,
            fade: None,
            baseline: Baseline::Auto,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extremes {
    Measured,
    Extrapolated,
}

#[derive(Clone, Debug, PartialEq)]
pub struct RandomLoad {
    pub psd: PsdSource,
    pub duration: Seconds,
    /// At distinct frequencies.
    pub tones: Vec<Tone>,
    /// A tone that sweeps to and fro for the whole duration.
    pub sweep: Option<SweepLoad>,
}

/// A steady sine; the amplitude is zero to peak.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tone {
    pub frequency: Hertz,
    pub amplitude: Acceleration,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SineLoad {
    pub tone: Tone,
    pub duration: Seconds,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SweepLoad {
    /// Zero to peak, in m/s².
    pub amplitude: BreakpointTable,
    pub law: SweepLaw,
    /// Of all sweeps together.
    pub duration: Seconds,
    /// One-way sweeps, if the mission counts them.
    pub sweeps: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SweepLaw {
    Logarithmic,
    Linear,
}

/// How the events make up a life.
#[derive(Clone, Debug, PartialEq)]
pub enum Life {
    /// An index into the mission's events.
    Event(usize),
    Sequence(Vec<Life>),
    /// So many times as long or as often; the factor is positive.
    Times(f64, Box<Life>),
    Either(Vec<Life>),
}
