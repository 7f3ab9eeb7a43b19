//! A real structure: how it turns base acceleration into stress, and how it tires.

use super::{SpectralMethod, TableFile};
use crate::model::{Hertz, Length, Origin, Stress};

#[derive(Clone, Debug)]
pub struct Component {
    pub name: String,
    pub structure: Structure,
    pub mean_stress: Option<MeanStress>,
    /// The method of the headline figure.
    pub method: SpectralMethod,
    pub cycle_rate: CycleRate,
    pub origin: Origin,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Structure {
    Modes(Vec<Mode>, SnCurve),
    Frf(Box<TableFile>, SnCurve),
    Weld(Box<Weld>),
}

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub struct Mode {
    pub frequency: Hertz,
    /// The damping ratio ζ, between 0 and 1.
    pub damping: f64,
    /// Static stress in Pa per m/s², signed.
    pub stress: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Weld {
    pub membrane: TableFile,
    pub bending: TableFile,
    pub thickness: Length,
    /// Standard deviations from the mean master curve, from −3 to 3.
    pub deviations: f64,
}

/// Stresses are in the curve's own `measure`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SnCurve {
    pub measure: Measure,
    pub shape: SnShape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Amplitude,
    Range,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SnShape {
    /// N = cycles·(stress/S)^exponent, down to the knee.
    Basquin {
        stress: Stress,
        cycles: f64,
        exponent: f64,
        knee: Option<Knee>,
    },
    /// N = a·exp(−((S−limit)/b)^c)/(S−limit), with the last S−limit in MPa.
    Bastenaire {
        a: f64,
        b: Stress,
        c: f64,
        limit: Stress,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Knee {
    pub cycles: f64,
    /// `None` makes the knee an endurance limit.
    pub exponent_after: Option<f64>,
}

/// The size of `mean` is below `ultimate`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MeanStress {
    pub mean: Stress,
    pub ultimate: Stress,
    pub correction: MeanCorrection,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MeanCorrection {
    Goodman,
    Gerber,
}

/// What the narrow-band and Steinberg methods count as a cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CycleRate {
    ZeroCrossings,
    Peaks,
}
