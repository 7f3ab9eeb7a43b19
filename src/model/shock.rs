//! Shocks, in a life and as a test.

use super::{Acceleration, Band, BreakpointTable, Conditioning, Seconds, SignalSource, TableFile};

#[derive(Clone, Debug, PartialEq)]
pub struct ShockLoad {
    pub waveform: Waveform,
    /// As for a recording; only a measured shock has one.
    pub band: Option<Band>,
    pub repeats: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Waveform {
    Pulse(Pulse),
    /// From exactly one file.
    Measured(Box<SignalSource>, Conditioning),
    /// Known only by its shock response spectrum.
    Spectrum(SrsSource),
}

#[derive(Clone, Debug, PartialEq)]
pub struct SrsSource {
    pub table: SrsTable,
    pub q: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SrsTable {
    /// In m/s².
    Rows(BreakpointTable),
    File(Box<TableFile>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pulse {
    pub shape: PulseShape,
    pub peak: Acceleration,
    /// At the base.
    pub width: Seconds,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PulseShape {
    HalfSine,
    Haversine,
    Triangle,
    /// Peaks at its end.
    Sawtooth,
    InitialSawtooth,
    /// Each ramp takes at most half the width.
    Trapezoid {
        ramp: Seconds,
    },
}

impl PulseShape {
    /// Its name in missions and outputs.
    pub fn name(self) -> &'static str {
        match self {
            Self::HalfSine => "half_sine",
            Self::Haversine => "haversine",
            Self::Triangle => "triangle",
            Self::Sawtooth => "sawtooth",
            Self::InitialSawtooth => "initial_sawtooth",
            Self::Trapezoid { .. } => "trapezoid",
        }
    }
}

impl Pulse {
    /// The same shape at another width.
    pub fn stretched(self, width: Seconds) -> Self {
        let mut shape = self.shape;
        if let PulseShape::Trapezoid { ramp } = &mut shape {
            ramp.0 *= width.0 / self.width.0;
        }
        Self {
            shape,
            width,
            ..self
        }
    }
}

/// Whatever is `None` is to be found.
#[derive(Clone, Debug, PartialEq)]
pub struct ShockPlan {
    pub form: ShockForm,
    /// In both directions together.
    pub repeats: Option<u64>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ShockForm {
    Pulse {
        /// For its shape alone.
        model: Pulse,
        peak: Option<Acceleration>,
        width: Option<Seconds>,
    },
    /// An SRS of at most so many breakpoints.
    Srs(usize),
    GivenSrs(BreakpointTable),
}
