//! When another kind of test would suit the life better than a random one.

use super::{AxisTest, Terms};
use crate::model::{Hertz, TestKind};
use crate::synthesis::ruling_tone;

#[derive(Clone, Copy, Debug)]
pub enum BetterKind {
    /// The tone at this frequency rules the damage around it.
    SineOnRandom(Hertz),
}

impl BetterKind {
    pub(super) fn find(_: &AxisTest, terms: &Terms<'_>) -> Option<Self> {
        if terms.plan.kind != TestKind::Random {
            return None;
        }
        ruling_tone(terms.model, &terms.target).map(Self::SineOnRandom)
    }
}
