//! The limits that a higher level breaks and a longer test keeps.

use super::{AxisTest, Check, CheckName, Cure, Finding, LimitCures, Shortest, Status, Terms};
use crate::drive::Motion;
use crate::model::{Band, CENTURY, Decibels, Hertz, Mass, Seconds, round_duration_up, round_up_to};

/// A cure aims this far below a limit, since the table is designed and rounded anew.
const LEVEL_RESERVE: f64 = 0.99;

/// A table that starts higher must be raised at its new edge, where oscillators lose half their
/// load.
const EDGE_RESERVE: f64 = 0.75;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    Ceiling,
    Exaggeration,
    Force,
    Acceleration,
    Velocity,
    Stroke,
    ExpectedStroke,
}

pub fn check(limit: Limit, finding: Finding, test: &AxisTest, terms: &Terms<'_>) -> Check {
    let is_of_shaker = !matches!(limit, Limit::Ceiling | Limit::Exaggeration);
    // The others only warn, unless they were the very terms of a search.
    let is_binding = is_of_shaker || matches!(test.shortest, Some(Shortest::Unreachable(_)));
    let share = limit.share(test, terms);
    let broken = if is_binding {
        Status::Fail
    } else {
        Status::Warn
    };
    let status = broken.unless(share.map(|_| !limit.is_broken(test, terms)));
    Check {
        share_of_limit: share.filter(|_| is_of_shaker),
        ..Check::new(limit.name(), status, finding, || limit.cure(test, terms))
    }
}

impl Limit {
    /// Those that `duration = shortest` keeps.
    const KEPT: [Self; 6] = [
        Self::Ceiling,
        Self::Exaggeration,
        Self::Force,
        Self::Acceleration,
        Self::Velocity,
        Self::Stroke,
    ];

    /// Whether a table of this shape would keep them, were it `longer` times as long and still to cover.
    pub fn would_hold(longer: f64, test: &AxisTest, terms: &Terms<'_>) -> bool {
        let level = test.coverage.covering_shift(longer).0 - test.coverage.covering_shift(1.0).0;
        let amplitude = Decibels(level).level_ratio().sqrt();
        Self::KEPT.into_iter().all(|own| {
            let share = own.share(test, terms);
            share
                .is_none_or(|share| share * amplitude * own.peak_growth(longer, test, terms) <= 1.0)
        })
    }

    /// Of those, the one that is broken by the most.
    pub fn worst_broken(test: &AxisTest, terms: &Terms<'_>) -> Option<Self> {
        let kept = Self::KEPT.into_iter();
        let shares = kept.filter_map(|own| Some((own, own.share(test, terms)?)));
        let (tightest, _) = shares.max_by(|a, b| a.1.total_cmp(&b.1))?;
        tightest.is_broken(test, terms).then_some(tightest)
    }

    pub fn name(self) -> CheckName {
        match self {
            Self::Ceiling => CheckName::ExtremeCeiling,
            Self::Exaggeration => CheckName::Exaggeration,
            Self::Force => CheckName::ShakerForce,
            Self::Acceleration => CheckName::ShakerAcceleration,
            Self::Velocity => CheckName::ShakerVelocity,
            Self::Stroke | Self::ExpectedStroke => CheckName::ShakerStroke,
        }
    }

    /// Need over limit, if both are known.
    fn share(self, test: &AxisTest, terms: &Terms<'_>) -> Option<f64> {
        let (motion, shaker) = (&test.motion, &terms.mission.shaker);
        Some(match self {
            Self::Ceiling => test.ceiling.overshoot?.ratio / test.ceiling.allowed?,
            Self::Exaggeration => test.exaggeration?.by_compression / terms.plan.max_exaggeration,
            Self::Force => {
                let pairs = motion
                    .peak_force(shaker)
                    .into_iter()
                    .chain([(motion.force(shaker)?, motion.force_rating)]);
                pairs
                    .filter_map(|(need, limit)| Some(need.0 / limit?.0))
                    .reduce(f64::max)?
            }
            Self::Acceleration => motion.peak_acceleration.0 / shaker.max_acceleration?.0,
            Self::Velocity => motion.peak_velocity.0 / shaker.max_velocity?.0,
            Self::Stroke => motion.stroke.0 / shaker.stroke?.0,
            Self::ExpectedStroke => motion.expected_stroke.0 / shaker.stroke?.0,
        })
    }

    pub fn is_broken(self, test: &AxisTest, terms: &Terms<'_>) -> bool {
        self.share(test, terms) > Some(1.0 + 1e-9)
    }

    pub fn cure(self, test: &AxisTest, terms: &Terms<'_>) -> Option<Cure> {
        let share = self.share(test, terms)?;
        let mass = terms
            .mission
            .shaker
            .moving_mass()
            .filter(|_| self == Self::Force);
        let exaggeration = test.exaggeration.filter(|_| self == Self::Exaggeration);
        // So that it is still low enough when it is printed to three digits.
        let moving_mass = mass.map(|mass| Mass(0.995 * mass.0 / share));
        if test.drive.shock().is_some() {
            return Some(Cure::ShockMachine(moving_mass));
        }
        Some(Cure::KeepLimit(LimitCures {
            duration: self.duration_to_keep(test, terms),
            start: self.start_to_keep(test, terms),
            moving_mass,
            max_exaggeration: exaggeration.map(|own| round_up_to(own.by_compression, 2)),
        }))
    }

    /// The duration at which a table of this shape covers and keeps the limit, unless that is
    /// longer than any test could be.
    fn duration_to_keep(self, test: &AxisTest, terms: &Terms<'_>) -> Option<Seconds> {
        let (share, now) = (self.share(test, terms)?, test.drive.duration().0);
        let mut longer = 1.0;
        while now * longer < CENTURY {
            let amplitude = test.coverage.covering_shift(longer).level_ratio().sqrt();
            if share * amplitude * self.peak_growth(longer, test, terms) <= LEVEL_RESERVE {
                return Some(round_duration_up(Seconds(now * longer), 2));
            }
            longer *= 1.02;
        }
        None
    }

    /// At the same level, a longer test meets higher peaks by chance.
    fn peak_growth(self, longer: f64, test: &AxisTest, terms: &Terms<'_>) -> f64 {
        let drive = &test.drive;
        match (self, test.ceiling.overshoot) {
            (Self::Ceiling, Some(highest)) => drive.peak_growth(highest.frequency, longer),
            (Self::ExpectedStroke, _) => {
                let longer =
                    drive.changed(drive.table().clone(), Seconds(drive.duration().0 * longer));
                longer.map_or(1.0, |own| {
                    own.motion(&terms.mission.shaker).expected_stroke.0
                        / test.motion.expected_stroke.0
                })
            }
            _ => 1.0,
        }
    }

    /// About how high the test must start to keep the shaker's velocity or stroke.
    fn start_to_keep(self, test: &AxisTest, terms: &Terms<'_>) -> Option<Hertz> {
        let size = |motion: Motion| match self {
            Self::Velocity => Some(motion.peak_velocity.0),
            Self::Stroke | Self::ExpectedStroke => Some(motion.stroke.0),
            _ => None,
        };
        let allowed = size(test.motion)? / self.share(test, terms)? * EDGE_RESERVE;
        let (drive, band) = (&test.drive, test.drive.table().band());
        let mut start = band.low.0;
        while start < band.high.0 / 2.0 {
            if let Ok(cut) = drive.table().within(Band::new(start, band.high.0))
                && size(
                    drive
                        .changed(cut, drive.duration())?
                        .motion(&terms.mission.shaker),
                )? <= allowed
            {
                return Some(Hertz(start));
            }
            start = round_up_to(start * 1.02, 2);
        }
        None
    }
}
