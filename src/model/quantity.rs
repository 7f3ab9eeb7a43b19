//! Physical quantities. Each holds its value in SI; other units appear only at the edges.

use serde::{Deserialize, Serialize};

/// Standard gravity in m/s².
pub const STANDARD_GRAVITY: f64 = 9.80665;

/// One g²/Hz in (m/s²)²/Hz.
pub const G_SQUARED: f64 = STANDARD_GRAVITY * STANDARD_GRAVITY;

macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
        pub struct $name(pub f64);
    };
}

quantity!(
    /// A frequency or a sample rate in Hz.
    Hertz
);
quantity!(
    /// A duration in s.
    Seconds
);
quantity!(
    /// An acceleration in m/s².
    Acceleration
);
quantity!(
    /// A velocity in m/s.
    Velocity
);
quantity!(
    /// A length in m.
    Length
);
quantity!(
    /// A mass in kg.
    Mass
);
quantity!(
    /// A force in N.
    Force
);
quantity!(
    /// A stress in Pa.
    Stress
);
quantity!(
    /// A ratio of PSD levels in dB: 10·log10.
    Decibels
);

impl Acceleration {
    pub fn in_g(self) -> f64 {
        self.0 / STANDARD_GRAVITY
    }
}

impl Decibels {
    pub fn from_level_ratio(ratio: f64) -> Self {
        Self(10.0 * ratio.log10())
    }

    /// The change of PSD level that multiplies damage by `ratio` at Basquin exponent `b`.
    pub fn from_damage_ratio(ratio: f64, b: f64) -> Self {
        Self(20.0 / b * ratio.log10())
    }

    pub fn level_ratio(self) -> f64 {
        10f64.powf(self.0 / 10.0)
    }

    pub fn damage_ratio(self, b: f64) -> f64 {
        10f64.powf(self.0 * b / 20.0)
    }
}

/// A range of frequencies with `0 < low < high`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Band {
    pub low: Hertz,
    pub high: Hertz,
}

impl Band {
    pub fn new(low_hz: f64, high_hz: f64) -> Self {
        Self {
            low: Hertz(low_hz),
            high: Hertz(high_hz),
        }
    }

    /// From the lowest of some frequencies to the highest, which may be the same.
    pub fn spanning(frequencies: impl IntoIterator<Item = f64>) -> Option<Self> {
        let ends = frequencies
            .into_iter()
            .map(|frequency| (frequency, frequency));
        let (low, high) = ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        Some(Self::new(low, high))
    }

    /// The part that lies in both. Its ends are the wrong way round if there is none.
    pub fn overlap(self, other: Self) -> Self {
        Self::new(self.low.0.max(other.low.0), self.high.0.min(other.high.0))
    }

    /// Both ends count, also after the rounding of a unit conversion.
    pub fn contains(self, frequency_hz: f64) -> bool {
        frequency_hz >= self.low.0 * (1.0 - 1e-9) && frequency_hz <= self.high.0 * (1.0 + 1e-9)
    }

    pub fn octaves(self) -> f64 {
        (self.high.0 / self.low.0).log2()
    }
}
