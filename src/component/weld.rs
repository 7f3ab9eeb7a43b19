//! Dong's equivalent structural stress, and the master S-N curve of steel welds.

use super::Curve;
use crate::model::{Length, Measure, SnCurve, SnShape, Stress};

/// The exponent of the crack growth law behind the method.
const PARIS_EXPONENT: f64 = 3.6;

/// C in range = C·N^−h, in MPa, from −3 to +3 standard deviations.
const MASTER_STRENGTHS: [f64; 7] = [
    11_577.9, 13_875.7, 16_629.7, 19_930.2, 23_885.8, 28_626.5, 34_308.1,
];
const MASTER_SLOPE: f64 = 0.3195;

/// The life integral I^(1/m) under load control, as a polynomial in the bending ratio, from r⁶ down.
const LIFE_INTEGRAL: [f64; 7] = [0.0011, 0.0767, -0.0988, 0.0946, 0.0221, 0.014, 1.2223];

pub fn master_curve(deviations: f64) -> Curve {
    let below = ((deviations + 3.0) as usize).min(5);
    let (low, high) = (MASTER_STRENGTHS[below], MASTER_STRENGTHS[below + 1]);
    let strength = low * (high / low).powf(deviations + 3.0 - below as f64);
    let shape = SnShape::Basquin {
        stress: Stress(1e6 * strength),
        cycles: 1.0,
        exponent: 1.0 / MASTER_SLOPE,
        knee: None,
    };
    Curve::from(SnCurve {
        measure: Measure::Range,
        shape,
    })
}

/// The equivalent structural stress for a structural stress of 1, given the RMS of its two parts.
/// The thickness is the true one, as in Dong's papers; ASME VIII-2 takes at least 16 mm.
pub fn equivalence(thickness: Length, membrane: f64, bending: f64) -> f64 {
    let ratio = if bending > 0.0 {
        bending / (membrane + bending)
    } else {
        0.0
    };
    let integral = LIFE_INTEGRAL
        .iter()
        .fold(0.0, |sum, coefficient| sum * ratio + coefficient);
    let size = (1e3 * thickness.0).powf((2.0 - PARIS_EXPONENT) / (2.0 * PARIS_EXPONENT));
    1.0 / (size * integral)
}
