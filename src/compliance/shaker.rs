//! The `shaker_` checks and `fixture`: the lab can run the test.

use super::limits::{self, Limit};
use super::{AxisTest, Check, CheckName, Cure, Finding, Status, Terms};
use crate::model::{Band, Hertz};

pub fn force(test: &AxisTest, terms: &Terms<'_>) -> Check {
    let needed = test.motion.force(&terms.mission.shaker);
    limits::check(
        Limit::Force,
        Finding::Force(needed, test.motion.force_rating),
        test,
        terms,
    )
}

pub fn acceleration(test: &AxisTest, terms: &Terms<'_>) -> Check {
    let given = terms.mission.shaker.max_acceleration;
    let finding = Finding::Acceleration(test.motion.peak_acceleration, given);
    limits::check(Limit::Acceleration, finding, test, terms)
}

pub fn velocity(test: &AxisTest, terms: &Terms<'_>) -> Check {
    let finding = Finding::Velocity(test.motion.peak_velocity, terms.mission.shaker.max_velocity);
    limits::check(Limit::Velocity, finding, test, terms)
}

/// It fails on the stroke at the crest factor, and warns on the largest that is to be expected.
pub fn stroke(test: &AxisTest, terms: &Terms<'_>) -> Check {
    let finding = Finding::Stroke(test.motion.stroke, terms.mission.shaker.stroke);
    let mut check = limits::check(Limit::Stroke, finding, test, terms);
    if check.status == Status::Pass && Limit::ExpectedStroke.is_broken(test, terms) {
        (check.status, check.cure) = (Status::Warn, Limit::ExpectedStroke.cure(test, terms));
    }
    check
}

pub fn band(test: &AxisTest, terms: &Terms<'_>) -> Check {
    if test.drive.shock().is_some_and(|own| own.pulse().is_some()) {
        return Check::not_for_this_kind(CheckName::ShakerBand);
    }
    let (driven, rated) = (test.drive.driven_band(), terms.mission.shaker.band);
    let fits = |rated: Band| rated.contains(driven.low.0) && rated.contains(driven.high.0);
    let status = Status::Fail.unless(rated.map(fits));
    Check::new(
        CheckName::ShakerBand,
        status,
        Finding::Band(driven, rated),
        || {
            let shared = rated?.overlap(driven);
            Some(Cure::NarrowBand(
                (shared.low < shared.high).then_some(shared),
            ))
        },
    )
}

/// An octave below its resonance, a fixture already magnifies by a third.
pub fn fixture(test: &AxisTest, terms: &Terms<'_>) -> Check {
    let needed = Hertz(2.0 * test.drive.driven_band().high.0);
    let given = terms.mission.shaker.fixture_resonance;
    let status = Status::Warn.unless(given.map(|given| given >= needed));
    let cure = || Some(Cure::EndBandAt(Hertz(given?.0 / 2.0)));
    Check::new(
        CheckName::Fixture,
        status,
        Finding::Fixture(needed, given),
        cure,
    )
}
