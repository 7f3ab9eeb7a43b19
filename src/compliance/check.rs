//! What a check gives: a status, what it found, and what would cure it.

use serde::{Deserialize, Serialize};

use super::{DamageFound, Exaggeration};
use crate::model::{Acceleration, Band, Decibels, Force, Hertz, Length, Mass, Seconds, Velocity};
use crate::synthesis::RatioAt;

#[derive(Clone, Debug)]
pub struct Check {
    pub name: CheckName,
    pub status: Status,
    pub finding: Finding,
    /// Present on every check that warns or fails.
    pub cure: Option<Cure>,
    /// Need over limit, for the shaker's force, acceleration, velocity and stroke.
    pub share_of_limit: Option<f64>,
}

impl Check {
    /// The cure is worked out only if one is needed.
    pub(super) fn new(
        name: CheckName,
        status: Status,
        finding: Finding,
        cure: impl FnOnce() -> Option<Cure>,
    ) -> Self {
        let cure = (status >= Status::Warn).then(cure).flatten();
        Self {
            name,
            status,
            finding,
            cure,
            share_of_limit: None,
        }
    }

    pub(super) fn not_for_this_kind(name: CheckName) -> Self {
        Self::new(name, Status::NotChecked, Finding::OtherKind, || None)
    }
}

/// A `None` is something that the mission does not have or does not state.
#[derive(Clone, Copy, Debug)]
pub enum Finding {
    Damage(DamageFound),
    /// The least ratio of the test's ERS to that of the service vibration.
    Floor(Option<RatioAt>),
    /// The greatest ratio of its ERS to the life's, and the ceiling on that.
    Ceiling(Option<RatioAt>, Option<f64>),
    /// The least ratio of its ERS to that of the shocks.
    Shocks(Option<RatioAt>),
    /// This test of the mission covers them.
    ShocksTested(usize),
    /// Of a shock test: the least ratio of its SRS to the target, and the mean excess.
    Srs(RatioAt, Decibels),
    /// The check says nothing about this kind of test.
    OtherKind,
    /// With the cycles of the lowest frequency, if they are too few.
    Exaggeration(Option<Exaggeration>, Option<f64>),
    /// This and the next five: what the test needs, and what the shaker gives.
    Force(Option<Force>, Option<Force>),
    Acceleration(Acceleration, Option<Acceleration>),
    Velocity(Velocity, Option<Velocity>),
    Stroke(Length, Option<Length>),
    Band(Band, Option<Band>),
    Fixture(Hertz, Option<Hertz>),
    /// The least ratio of damage at a sharper Q.
    Damping(Option<RatioAt>),
    /// The least ratio of damage by rainflow, where the test otherwise covers.
    Counting(Option<RatioAt>),
    /// The damage is a count already.
    Counted,
    /// The component that gets the least of its damage in service, by index, and that share.
    Component(Option<(usize, f64)>),
}

#[derive(Clone, Copy, Debug)]
pub enum Cure {
    /// A rate at which the steady response that is assumed builds up.
    SweepSlower,
    ConfirmBand,
    SearchForTable,
    /// Either of the two covers. The table may have nothing where it falls shortest.
    Raise {
        shift: Decibels,
        duration: Seconds,
        undriven: Option<Hertz>,
    },
    BriefRun(Decibels),
    ShockTest,
    RaiseShock(Decibels),
    /// No waveform was found that matches the table.
    SmoothSrs,
    MoreShocks(u64),
    /// With the moving mass that would do, if the force is the limit.
    ShockMachine(Option<Mass>),
    MoreCycles(Seconds),
    KeepLimit(LimitCures),
    /// The part of its band that the shaker can run, if there is one.
    NarrowBand(Option<Band>),
    EndBandAt(Hertz),
    StudyQ(f64),
    RunFor(Seconds),
    CountByAlpha075,
    CoverPart(PartCures),
}

/// Each that is given keeps a limit on the level.
#[derive(Clone, Copy, Debug)]
pub struct LimitCures {
    pub duration: Option<Seconds>,
    pub start: Option<Hertz>,
    pub moving_mass: Option<Mass>,
    pub max_exaggeration: Option<f64>,
}

/// Each that is given covers a component; `q` and `b` are to be studied together.
#[derive(Clone, Copy, Debug)]
pub struct PartCures {
    pub raise: Option<Decibels>,
    pub mode_outside: Option<Hertz>,
    pub q: Option<f64>,
    pub b: Option<f64>,
    pub stress_factor: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CheckName {
    Damage,
    ExtremeFloor,
    ExtremeCeiling,
    ShockCoverage,
    Exaggeration,
    ShakerForce,
    ShakerAcceleration,
    ShakerVelocity,
    ShakerStroke,
    ShakerBand,
    Fixture,
    Damping,
    Counting,
    Component,
}

/// The result of a check, from harmless to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// The mission gives no limit to check against.
    NotChecked,
    /// The rule holds.
    Pass,
    /// The rule is broken, and an engineer should decide whether that matters.
    Warn,
    /// The rule is broken, and the test should not be run as it is.
    Fail,
}

impl Status {
    /// This one, unless the rule `holds` or cannot be checked.
    pub(super) fn unless(self, holds: Option<bool>) -> Self {
        holds.map_or(
            Self::NotChecked,
            |holds| if holds { Self::Pass } else { self },
        )
    }

    pub(crate) fn worst(all: impl Iterator<Item = Self>) -> Self {
        all.max().unwrap_or(Self::NotChecked)
    }
}
