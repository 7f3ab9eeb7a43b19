//! The tests wanted, and the shaker that is to run them.

use super::{Load, PerAxis, PsdSource, ShockPlan, Tone};
use crate::model::{
    Acceleration, Band, BreakpointTable, Decibels, Force, Hertz, Length, Mass, Origin, Seconds,
    Velocity,
};

#[derive(Clone, Debug)]
pub struct Test {
    pub name: String,
    pub plans: PerAxis<TestPlan>,
    pub origin: Origin,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TestPlan {
    pub duration: TestDuration,
    pub kind: TestKind,
    pub method: Method,
    /// Holds at least two grid frequencies, and lies within the analysis band unless the table is
    /// supplied. `None` is the analysis band, and leaves a supplied table uncut.
    pub band: Option<Band>,
    /// Indices of events. `None` is the shocks for a shock test, and all for any other.
    pub covers: Option<Vec<usize>>,
    pub max_exaggeration: f64,
    pub ceiling: Option<f64>,
    pub tolerance: Decibels,
    pub abort: Decibels,
}

impl TestPlan {
    /// `load` is that of the `event` on this plan's axis.
    pub fn covers(&self, event: usize, load: &Load) -> bool {
        match &self.covers {
            Some(named) => named.contains(&event),
            None => !self.kind.is_shock() || matches!(load, Load::Shock(_)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TestDuration {
    Fixed(Seconds),
    /// Never with [`Method::Given`].
    Shortest,
    /// Of a shock test, which has a count instead.
    OfShocks,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TestKind {
    Random,
    /// Logarithmic.
    Sweep {
        octaves_per_minute: f64,
    },
    SineOnRandom(SinePlan),
    Shock(ShockPlan),
    /// Always with a fixed duration and [`Method::Corrected`].
    Waveform(WaveformPlan),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WaveformPlan {
    /// `None` is one that suits the lowest oscillator.
    pub length: Option<Seconds>,
    /// `None` is that of service.
    pub kurtosis: Option<f64>,
}

impl WaveformPlan {
    /// Of a loop: the fewest cycles of the band's lowest frequency, and the most of its highest.
    pub const CYCLES: [f64; 2] = [50.0, 2e6];
}

impl TestKind {
    pub fn is_shock(&self) -> bool {
        matches!(self, Self::Shock(_))
    }

    /// Whether controllers get it as a PSD at evenly spaced lines too.
    pub fn has_spectral_lines(&self) -> bool {
        match self {
            Self::Random | Self::SineOnRandom(_) => true,
            Self::Sweep { .. } | Self::Shock(_) | Self::Waveform(_) => false,
        }
    }

    /// Whether its time history has no length of its own.
    pub fn is_endless(&self) -> bool {
        match self {
            Self::Random | Self::Sweep { .. } | Self::SineOnRandom(_) => true,
            Self::Shock(_) | Self::Waveform(_) => false,
        }
    }

    /// Whether it is held against the kurtosis of the responses in service.
    pub fn keeps_bumps(&self) -> bool {
        match self {
            Self::Waveform(_) => true,
            Self::Random | Self::Sweep { .. } | Self::SineOnRandom(_) | Self::Shock(_) => false,
        }
    }
}

/// The sines that ride on a test's PSD. Beside a supplied PSD, all are given.
#[derive(Clone, Debug, PartialEq)]
pub struct SinePlan {
    pub tones: TonePlan,
    pub swept: SweptPlan,
    /// `None` if the mission does not say.
    pub octaves_per_minute: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TonePlan {
    /// Those of the life that matter to its damage.
    OfLife,
    At(Vec<Hertz>),
    Given(Vec<Tone>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum SweptPlan {
    OfLife,
    /// Zero to peak, in m/s².
    Given(BreakpointTable),
    None,
}

/// The table of a test that is not designed.
#[derive(Clone, Debug, PartialEq)]
pub enum Supplied {
    Psd(PsdSource),
    /// Of a sweep: zero to peak, in m/s².
    Amplitude(BreakpointTable),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Method {
    Flat,
    Corrected(ShapeLimits),
    Optimized {
        limits: ShapeLimits,
        /// At least 2.
        breakpoints: usize,
        aim: Aim,
    },
    Given(Supplied),
    Scaled(Supplied),
    /// A shock's level is found by enveloping, unless the mission states all of it.
    Enveloping,
    Stated,
}

impl Method {
    pub const MOST_BREAKPOINTS: usize = 200;

    pub fn supplied(&self) -> Option<&Supplied> {
        match self {
            Self::Given(source) | Self::Scaled(source) => Some(source),
            _ => None,
        }
    }

    pub fn supplied_psd(&self) -> Option<&PsdSource> {
        match self.supplied()? {
            Supplied::Psd(source) => Some(source),
            Supplied::Amplitude(_) => None,
        }
    }

    /// Its name in missions and outputs.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Flat => "flat",
            Self::Corrected(_) => "corrected",
            Self::Optimized { .. } | Self::Enveloping => "optimized",
            Self::Given(_) | Self::Stated => "given",
            Self::Scaled(_) => "scaled",
        }
    }
}

/// What a controller can hold. Both are positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ShapeLimits {
    pub max_slope_per_octave: Decibels,
    pub dynamic_range: Decibels,
}

impl Default for ShapeLimits {
    fn default() -> Self {
        Self {
            max_slope_per_octave: Decibels(40.0),
            dynamic_range: Decibels(40.0),
        }
    }
}

/// What the optimizer minimizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    Overtest,
    Grms,
    Velocity,
    Displacement,
}

/// A limit that is `None` is not checked.
#[derive(Clone, Debug, PartialEq)]
pub struct Shaker {
    pub name: Option<String>,
    pub band: Option<Band>,
    /// Random, RMS.
    pub force: Option<Force>,
    /// Peak.
    pub sine_force: Option<Force>,
    pub shock_force: Option<Force>,
    pub max_acceleration: Option<Acceleration>,
    pub max_velocity: Option<Velocity>,
    /// Peak to peak.
    pub stroke: Option<Length>,
    pub armature_mass: Option<Mass>,
    pub fixture_mass: Option<Mass>,
    pub payload_mass: Option<Mass>,
    pub fixture_resonance: Option<Hertz>,
    pub crest_factor: f64,
}

impl Default for Shaker {
    fn default() -> Self {
        Self {
            name: None,
            band: None,
            force: None,
            sine_force: None,
            shock_force: None,
            max_acceleration: None,
            max_velocity: None,
            stroke: None,
            armature_mass: None,
            fixture_mass: None,
            payload_mass: None,
            fixture_resonance: None,
            crest_factor: 3.0,
        }
    }
}

impl Shaker {
    /// The sum of the masses that are given, if any is.
    pub fn moving_mass(&self) -> Option<Mass> {
        let masses = [self.armature_mass, self.fixture_mass, self.payload_mass];
        masses.into_iter().flatten().reduce(|a, b| Mass(a.0 + b.0))
    }
}
