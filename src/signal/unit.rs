//! Signs that the numbers of a channel are not in the g that they are said to be in.

use serde::{Deserialize, Serialize};

use crate::model::STANDARD_GRAVITY;

/// Only so many samples are looked at, which keeps it from costing time.
const LOOKED_AT: usize = 1 << 16;

/// A sensor's bias and a slight tilt move gravity by up to this share.
const NEAR: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum UnitDoubt {
    /// The numbers are whole, and reach this size.
    Counts(f64),
    /// They rest at this level, which is gravity in m/s².
    GravityInSi(f64),
    /// They rest at this level, which is gravity in mg.
    GravityInMilliG(f64),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct UnitWatch {
    seen: usize,
    whole: usize,
    sum: f64,
    largest: f64,
}

impl UnitWatch {
    /// Takes the numbers as the file has them.
    pub fn push(&mut self, numbers: &[f64]) {
        for number in numbers.iter().take(LOOKED_AT - self.seen) {
            self.seen += 1;
            self.whole += usize::from(number.fract() == 0.0);
            self.sum += number;
            self.largest = self.largest.max(number.abs());
        }
    }

    /// `unit` is what the number 1 is taken for, in m/s². A shock has a `baseline`, in the file's
    /// numbers; anything else rests at its mean.
    pub fn doubt(&self, unit: f64, baseline: Option<f64>) -> Option<UnitDoubt> {
        let rest = baseline.unwrap_or(self.sum / self.seen as f64);
        let is_near = |level: f64| (rest.abs() / level - 1.0).abs() < NEAR;
        // Samples that bridge a gap are not whole. A computed pulse rests at 0, and may well be.
        let is_whole = self.seen - self.whole <= self.seen / 50 && baseline != Some(0.0);
        if (unit.abs() / STANDARD_GRAVITY - 1.0).abs() > 1e-9 {
            None
        } else if is_whole && self.largest >= 100.0 {
            Some(UnitDoubt::Counts(self.largest))
        } else if is_near(STANDARD_GRAVITY) {
            Some(UnitDoubt::GravityInSi(rest))
        } else {
            is_near(1000.0).then_some(UnitDoubt::GravityInMilliG(rest))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn doubt(numbers: &[f64], unit: f64) -> Option<UnitDoubt> {
        let mut watch = UnitWatch::default();
        watch.push(numbers);
        watch.doubt(unit, None)
    }

    #[test]
    fn only_numbers_that_are_taken_for_g_are_doubted() {
        let (counts, si) = ([-232.0, 17.0, 735.0], [-9.5, -10.0]);
        assert_eq!(
            doubt(&counts, STANDARD_GRAVITY),
            Some(UnitDoubt::Counts(735.0))
        );
        assert_eq!(
            doubt(&si, STANDARD_GRAVITY),
            Some(UnitDoubt::GravityInSi(-9.75))
        );
        assert_eq!(doubt(&counts, 0.004), None);
        assert_eq!(doubt(&si, 1.0), None);
        for sound in [[-232.5, 735.25], [3.0, -8.0], [0.9, 1.1], [-11.3, -11.4]] {
            assert_eq!(doubt(&sound, STANDARD_GRAVITY), None, "{sound:?}");
        }
    }
}
