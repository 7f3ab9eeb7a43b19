//! When another kind of test, or of machine, would suit better.

use super::{AxisTest, CheckName, Status, Terms};
use crate::model::{Hertz, Length, TestKind, Velocity};
use crate::synthesis::ruling_tone;

/// A kurtosis that no Gaussian record has by chance.
const BUMPY: f64 = 4.0;

/// About the most that any electrodynamic shaker gives.
const MOST_VELOCITY: Velocity = Velocity(3.5);
const MOST_STROKE: Length = Length(0.1);

#[derive(Clone, Copy, Debug)]
pub enum BetterKind {
    /// The tone at this frequency rules the damage around it.
    SineOnRandom(Hertz),
    /// The life has this kurtosis, and the test misses its peaks.
    Waveform(f64),
    /// No shaker could run this shock.
    ShockMachine,
}

impl BetterKind {
    pub(super) fn find(test: &AxisTest, terms: &Terms<'_>) -> Option<Self> {
        let is_beyond =
            test.motion.peak_velocity > MOST_VELOCITY || test.motion.stroke > MOST_STROKE;
        if test.drive.shock().is_some() && is_beyond {
            return Some(Self::ShockMachine);
        }
        let is_waveform = test.drive.waveform().is_some();
        if terms.plan.kind != TestKind::Random && !is_waveform {
            return None;
        }
        let mut checks = test.checks.iter();
        let misses_peaks =
            checks.any(|own| own.name == CheckName::ExtremeFloor && own.status >= Status::Warn);
        let kurtosis = terms
            .model
            .kurtosis(terms.life, &terms.target.loaded_lines());
        let bumpy = kurtosis
            .filter(|own| !is_waveform && misses_peaks && *own >= BUMPY)
            .map(Self::Waveform);
        // A fixed tone cannot cover a margin to either side of it.
        ruling_tone(terms.model, &terms.target)
            .filter(|_| terms.mission.safety.frequency_margin == 0.0)
            .map(Self::SineOnRandom)
            .or(bumpy)
    }
}
