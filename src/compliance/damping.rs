//! `damping`: a part sharper than those studied still gets a fair share of its damage.

use super::{AxisTest, Check, CheckName, Cure, Finding, Status, Terms};
use crate::synthesis::{DamageTarget, close_frequencies};

const LEAST_SHARE: f64 = 0.5;

pub fn check(test: &AxisTest, terms: &Terms<'_>) -> Check {
    let (target, grid) = (terms.target, terms.target.oscillators);
    let least = terms.mission.analysis.sharper_q().and_then(|q| {
        let frequencies = close_frequencies(terms.model, &grid.frequencies, target.band, 0.25 / q);
        let oscillators = &grid.with(q, frequencies);
        let [damage, _] = &terms.model.target(oscillators, target.counting);
        let sharper = DamageTarget {
            oscillators,
            damage,
            ..target
        };
        sharper.coverage_of_grid(&test.drive).worst()
    });
    let status = Status::Warn.unless(least.map(|own| own.ratio >= LEAST_SHARE));
    let cure = || Some(Cure::StudyQ(least?.case.q));
    Check::new(CheckName::Damping, status, Finding::Damping(least), cure)
}
