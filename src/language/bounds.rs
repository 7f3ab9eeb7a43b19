//! The sizes that a quantity may have. They keep out what no test could mean, and with it
//! overflow further on; docs/language.md states them.

use std::ops::RangeInclusive;

use super::units::{self, Dimension, Quantity};
use crate::model::{Oscillators, significant};

/// From one size to another, both included, each in a unit of one dimension.
#[derive(Clone, Copy)]
pub struct Bounds {
    low: (f64, &'static str),
    high: (f64, &'static str),
}

pub const FREQUENCY: Bounds = Bounds::between((0.001, "Hz"), (1.0, "MHz"));
pub const SAMPLE_RATE: Bounds = Bounds::between((0.001, "Hz"), (1000.0, "MHz"));
pub const DURATION: Bounds = Bounds::between((1.0, "ms"), (10_000.0, "year"));
pub const TEST_DURATION: Bounds = Bounds::between((1.0, "s"), (100.0, "year"));
pub const INSTANT: Bounds = Bounds::between((0.0, "s"), (100.0, "year"));
pub const FADE: Bounds = Bounds::between((1.0, "us"), (1.0, "d"));
pub const PULSE_WIDTH: Bounds = Bounds::between((1.0, "us"), (10.0, "s"));
pub const REPEATS: Bounds = Bounds::new(1e-6, 1e12, "");
pub const FACTOR: Bounds = Bounds::new(0.001, 1e6, "");
pub const STRESS_FACTOR: Bounds = Bounds::new(0.01, 100.0, "");
pub const SCALE: Bounds = Bounds::new(1e-12, 1e12, "");
pub const ACCELERATION: Bounds = Bounds::new(1e-9, 1e6, "g");
pub const VELOCITY: Bounds = Bounds::new(1e-9, 1000.0, "m/s");
pub const LENGTH: Bounds = Bounds::new(1e-9, 1e5, "mm");
pub const PEAK_TO_PEAK: Bounds = Bounds::new(1e-9, 1e5, "mm_pp");
pub const PSD: Bounds = Bounds::new(1e-20, 1e8, "g^2/Hz");
pub const AMPLITUDE_DENSITY: Bounds = Bounds::new(1e-10, 1e4, "g/sqrt(Hz)");
pub const SLOPE: Bounds = Bounds::new(-200.0, 200.0, "dB/oct");
pub const MAX_SLOPE: Bounds = Bounds::new(0.1, 1000.0, "dB/oct");
pub const LEVEL: Bounds = Bounds::new(0.01, 200.0, "dB");
pub const KURTOSIS: Bounds = Bounds::new(3.0, 10_000.0, "");
pub const GAIN: Bounds = Bounds::new(-100.0, 100.0, "dB");
pub const PSD_SCALE: Bounds = Bounds::new(1e-10, 1e10, "");
pub const LOG_RATE: Bounds = Bounds::new(1e-4, 1e4, "oct/min");
pub const LINEAR_RATE: Bounds = Bounds::new(1e-6, 1e6, "Hz/s");
pub const PER_OCTAVE: Bounds = Bounds::new(0.1, 10_000.0, "per octave");
pub const Q: Bounds = Bounds::plain(Oscillators::Q_RANGE);
pub const DAMPING: Bounds = Bounds::new(0.05, 50.0, "%");
pub const MODAL_DAMPING: Bounds = Bounds::new(0.01, 90.0, "%");
pub const B: Bounds = Bounds::plain(Oscillators::B_RANGE);
pub const K: Bounds = Bounds::new(1e-20, 1e20, "");
pub const C: Bounds = Bounds::new(1e-250, 1e250, "");
pub const VOLTAGE: Bounds = Bounds::new(1e-6, 1e4, "V");
pub const SENSITIVITY: Bounds = Bounds::new(1e-6, 1e7, "mV/g");
pub const FAILURE_PROBABILITY: Bounds = Bounds::new(1e-10, 49.9, "%");
pub const CONFIDENCE: Bounds = Bounds::new(50.0, 99.9999, "%");
pub const VARIATION: Bounds = Bounds::new(0.0, 1000.0, "%");
pub const FREQUENCY_MARGIN: Bounds = Bounds::new(0.0, 50.0, "%");
pub const FORCE: Bounds = Bounds::between((0.001, "N"), (1e5, "kN"));
pub const MASS: Bounds = Bounds::new(1e-6, 1e6, "kg");
pub const CREST_FACTOR: Bounds = Bounds::new(1.0, 10.0, "");
pub const STRESS: Bounds = Bounds::new(0.001, 1e6, "MPa");
pub const STRESS_GAIN: Bounds = Bounds::new(1e-15, 1e6, "MPa/g");
pub const CYCLES: Bounds = Bounds::new(0.1, 1e15, "");
pub const SN_EXPONENT: Bounds = Bounds::new(1.0, 50.0, "");
pub const BASTENAIRE_A: Bounds = Bounds::new(1.0, 1e15, "");
pub const BASTENAIRE_C: Bounds = Bounds::new(0.01, 50.0, "");
pub const THICKNESS: Bounds = Bounds::new(0.05, 1000.0, "mm");
pub const DEVIATIONS: Bounds = Bounds::new(-3.0, 3.0, "");

impl Bounds {
    pub const fn new(low: f64, high: f64, unit: &'static str) -> Self {
        Self::between((low, unit), (high, unit))
    }

    const fn plain(range: RangeInclusive<f64>) -> Self {
        Self::new(*range.start(), *range.end(), "")
    }

    const fn between(low: (f64, &'static str), high: (f64, &'static str)) -> Self {
        Self { low, high }
    }

    /// Down to zero.
    pub const fn or_zero(self) -> Self {
        Self::between((0.0, self.low.1), self.high)
    }

    /// As far below zero as above.
    pub const fn signed(self) -> Self {
        Self::between((-self.high.0, self.high.1), self.high)
    }

    /// The same numbers in another unit.
    pub const fn with_unit(self, unit: &'static str) -> Self {
        Self::new(self.low.0, self.high.0, unit)
    }

    pub fn dimension(self) -> Dimension {
        unit(self.low.1).dimension
    }

    pub fn is_percentage(self) -> bool {
        self.low.1 == "%"
    }

    pub fn is_positive(self) -> bool {
        self.low.0 > 0.0
    }

    /// An end counts also after the rounding of a unit conversion.
    pub fn contains(self, size: f64) -> bool {
        let [low, high] = [self.low, self.high].map(|(number, symbol)| number * unit(symbol).size);
        size >= low - 1e-12 * low.abs() && size <= high + 1e-12 * high.abs()
    }

    /// `size` in the unit of the end that it lies beyond.
    pub fn show(self, size: f64) -> String {
        let above = size > self.high.0 * unit(self.high.1).size;
        let symbol = if above { self.high.1 } else { self.low.1 };
        written((size / unit(symbol).size, symbol))
    }
}

impl std::fmt::Display for Bounds {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} to {}", written(self.low), written(self.high))
    }
}

fn unit(symbol: &str) -> Quantity {
    match symbol {
        "" => Quantity::plain(1.0),
        _ => units::parse(symbol).expect("bounds are in known units"),
    }
}

fn written((number, symbol): (f64, &str)) -> String {
    format!("{} {symbol}", significant(number, 6))
        .trim_end()
        .to_owned()
}
