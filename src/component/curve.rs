//! S-N curves, all in terms of amplitude.

use crate::model::{Measure, SnCurve, SnShape};

const MEGAPASCAL: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    shape: SnShape,
    /// The stress of the `shape` for an amplitude of 1.
    per_amplitude: f64,
}

impl From<SnCurve> for Curve {
    fn from(SnCurve { measure, shape }: SnCurve) -> Self {
        let per_amplitude = match measure {
            Measure::Amplitude => 1.0,
            Measure::Range => 2.0,
        };
        Self {
            shape,
            per_amplitude,
        }
    }
}

impl Curve {
    /// 1/N: the damage of one cycle.
    pub fn damage(&self, amplitude: f64) -> f64 {
        let size = amplitude * self.per_amplitude;
        match self.shape {
            SnShape::Basquin {
                stress,
                cycles,
                exponent,
                knee,
            } => match knee.zip(self.kink()) {
                Some((knee, kink)) if amplitude < kink => knee
                    .exponent_after
                    .map_or(0.0, |after| (amplitude / kink).powf(after) / knee.cycles),
                _ => (size / stress.0).powf(exponent) / cycles,
            },
            SnShape::Bastenaire { a, b, c, limit } => {
                // Its lives fall faster than any tail of amplitudes, so they stop at one cycle.
                let excess = (size - limit.0).max(0.0);
                (excess / MEGAPASCAL / a * (excess / b.0).powf(c).exp()).min(1.0)
            }
        }
    }

    /// The amplitude of the knee or of the endurance limit.
    pub fn kink(&self) -> Option<f64> {
        let size = match self.shape {
            SnShape::Basquin {
                stress,
                cycles,
                exponent,
                knee,
            } => stress.0 * (cycles / knee?.cycles).powf(1.0 / exponent),
            SnShape::Bastenaire { limit, .. } => limit.0,
        };
        Some(size / self.per_amplitude)
    }

    /// The exponent of a curve that has only one.
    pub fn single_slope(&self) -> Option<f64> {
        match self.shape {
            SnShape::Basquin {
                exponent,
                knee: None,
                ..
            } => Some(exponent),
            _ => None,
        }
    }

    /// The amplitude that breaks the part in so many cycles.
    pub fn strength(&self, cycles: f64) -> f64 {
        let (mut low, mut high) = (1e-6f64, 1e15);
        for _ in 0..50 {
            let middle = (low * high).sqrt();
            *(if self.damage(middle) * cycles < 1.0 {
                &mut low
            } else {
                &mut high
            }) = middle;
        }
        high
    }
}
