//! Which oscillators are studied, and how their damage is counted.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::model::{Band, Hertz, Origin};

#[derive(Clone, Debug)]
pub struct Analysis {
    pub band: Band,
    pub resolution: Resolution,
    pub oscillators: Oscillators,
    /// The highest Q of any part, if the mission knows it.
    pub max_q: Option<f64>,
    pub scale: FdsScale,
    /// One of the five methods that `counting` accepts.
    pub counting: SpectralMethod,
    pub axes: Vec<String>,
    pub origin: Origin,
}

impl Analysis {
    /// The Q at which `damping` tries a test, if a part may be sharper than those studied.
    pub fn sharper_q(&self) -> Option<f64> {
        let highest = self.oscillators.highest_q();
        let by_default = (2.5 * highest).min(*Oscillators::Q_RANGE.end());
        let sharper = self.max_q.unwrap_or(by_default);
        (sharper > highest * (1.0 + 1e-5)).then_some(sharper)
    }
}

/// Rising `frequencies`, with more between them wherever a step in ln f is over `widest`.
pub fn subdivided(frequencies: &[f64], widest: f64) -> Vec<f64> {
    let mut all = Vec::new();
    for pair in frequencies.windows(2) {
        let ratio = pair[1] / pair[0];
        let parts = (ratio.ln() / widest).ceil();
        all.extend((0..parts as usize).map(|part| pair[0] * ratio.powf(part as f64 / parts)));
    }
    all.extend(frequencies.last());
    all
}

/// Every natural frequency is studied with every Q, and counted with every b.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Oscillators {
    /// In Hz, rising.
    pub frequencies: Vec<f64>,
    pub q: Vec<f64>,
    pub b: Vec<f64>,
}

/// A quality factor and a Basquin exponent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Case {
    pub q: f64,
    pub b: f64,
}

impl Oscillators {
    pub const Q_RANGE: RangeInclusive<f64> = 1.0..=1000.0;
    pub const B_RANGE: RangeInclusive<f64> = 2.0..=25.0;

    /// Other oscillators with the same b.
    pub fn with(&self, q: f64, frequencies: Vec<f64>) -> Self {
        Self {
            frequencies,
            q: vec![q],
            b: self.b.clone(),
        }
    }

    pub fn highest_q(&self) -> f64 {
        self.q.iter().copied().fold(0.0, f64::max)
    }

    pub fn highest_b(&self) -> f64 {
        self.b.iter().copied().fold(0.0, f64::max)
    }

    /// Over Q, then b. Whatever is stored per case follows this order.
    pub fn cases(&self) -> Vec<Case> {
        let with_each_b = |&q| self.b.iter().map(move |&b| Case { q, b });
        self.q.iter().flat_map(with_each_b).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Resolution {
    PerOctave(f64),
    Step(Hertz),
}

impl Resolution {
    /// As many as keep a step within half the half-power width.
    pub fn needed_per_octave(q: f64) -> f64 {
        (1.0 / (1.0 + 0.5 / q).log2()).ceil()
    }

    /// 24 per octave, or more where Q needs it.
    pub fn default_for(highest_q: f64) -> Self {
        Self::PerOctave(Self::needed_per_octave(highest_q).max(24.0))
    }

    /// The number of grid frequencies, as a float so that it can be checked against a limit.
    pub fn count(self, band: Band) -> f64 {
        let steps = match self {
            Self::PerOctave(per_octave) => per_octave * band.octaves(),
            Self::Step(step) => (band.high.0 - band.low.0) / step.0,
        };
        (steps - 1e-9).ceil().max(1.0) + 1.0
    }

    /// The grid, with both ends of the band. A step in Hz leaves the last one short.
    pub fn frequencies(self, band: Band) -> Vec<f64> {
        let steps = self.count(band) as usize - 1;
        let (low, high) = (band.low.0, band.high.0);
        let frequency = |index: usize| match self {
            Self::PerOctave(_) => low * (high / low).powf(index as f64 / steps as f64),
            Self::Step(step) => low + index as f64 * step.0,
        };
        (0..steps).map(frequency).chain([high]).collect()
    }
}

/// What turns an oscillator's cycles into the FDS. It cannot change a synthesized test.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FdsScale {
    pub response: Response,
    pub k: f64,
    pub c: f64,
}

impl Default for FdsScale {
    fn default() -> Self {
        Self {
            response: Response::Displacement,
            k: 1.0,
            c: 1.0,
        }
    }
}

/// What the stress is taken to follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Response {
    Displacement,
    Velocity,
}

/// A model of the damage that a Gaussian load does, from the moments of its PSD.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SpectralMethod {
    NarrowBand,
    Steinberg,
    Dirlik,
    Lalanne,
    TovoBenasciutti,
    Alpha075,
    WirschingLight,
}

impl SpectralMethod {
    pub const ALL: [Self; 7] = [
        Self::NarrowBand,
        Self::Steinberg,
        Self::Dirlik,
        Self::Lalanne,
        Self::TovoBenasciutti,
        Self::Alpha075,
        Self::WirschingLight,
    ];

    /// Its name in missions and outputs.
    pub fn name(self) -> &'static str {
        match self {
            Self::NarrowBand => "narrow_band",
            Self::Steinberg => "steinberg",
            Self::Dirlik => "dirlik",
            Self::Lalanne => "lalanne",
            Self::TovoBenasciutti => "tovo_benasciutti",
            Self::Alpha075 => "alpha075",
            Self::WirschingLight => "wirsching_light",
        }
    }
}
