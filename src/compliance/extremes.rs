//! `extreme_floor` and `extreme_ceiling`: the test's peaks against the life's.

use super::{AxisTest, Check, CheckName, Cure, Finding, Status, Terms, limits};
use crate::life::{AxisLife, envelope};
use crate::model::{Decibels, PerCase, Spectrum};
use crate::synthesis::{RatioAt, ratios};

#[derive(Clone, Debug)]
pub struct Ceiling {
    /// Of the life's ERS and SRS; zero where the default ceiling does not apply.
    envelope: PerCase<Spectrum>,
    /// The greatest ratio of the test's ERS to the envelope.
    pub(super) overshoot: Option<RatioAt>,
    /// The overshoot allowed, if it is checked.
    pub(super) allowed: Option<f64>,
}

impl Ceiling {
    pub(super) fn over(ers: &PerCase<Spectrum>, terms: &Terms<'_>) -> Option<Self> {
        let (life, grid) = (terms.life, terms.target.oscillators);
        let whole = envelope(
            terms
                .whole_life
                .ers
                .iter()
                .chain(&terms.whole_life.srs)
                .cloned(),
        )?;
        let (allowed, envelope) = match (
            terms.plan.ceiling,
            where_shocks_rule(&whole, life, grid.b.len()),
        ) {
            // A shock test exceeds its shocks by design.
            (None, Some(ruled)) if !terms.plan.kind.is_shock() => (Some(1.0), ruled),
            (stated, _) => (stated, whole),
        };
        let all = RatioAt::all(&ratios(ers, &envelope), grid).into_iter();
        let overshoot = all.max_by(|a, b| a.ratio.total_cmp(&b.ratio));
        Some(Self {
            envelope,
            overshoot,
            allowed,
        })
    }

    /// What the test's ERS is held under, if it is checked.
    pub fn spectrum(&self, case: usize) -> Option<Spectrum> {
        let allowed = self.allowed?;
        Some(
            self.envelope[case]
                .iter()
                .map(|peak| peak * allowed)
                .collect(),
        )
    }
}

/// `envelope` where shocks do most of the damage at some b, if they do anywhere. Elsewhere any
/// accelerated test tops the life, so that is no finding.
fn where_shocks_rule(
    envelope: &PerCase<Spectrum>,
    life: &AxisLife,
    exponents: usize,
) -> Option<PerCase<Spectrum>> {
    let shocks = Vec::from_iter(life.events.iter().flatten().filter(|own| own.is_shock()));
    let mut ruled = envelope.clone();
    for (case, peaks) in ruled.iter_mut().enumerate() {
        let first_of_q = case - case % exponents;
        for (line, peak) in peaks.iter_mut().enumerate() {
            let share = |case: usize| shocks.iter().map(|own| own.share[case][line]).sum::<f64>();
            if (first_of_q..first_of_q + exponents).all(|case| share(case) <= 0.5) {
                *peak = 0.0;
            }
        }
    }
    let is_anywhere = ruled.iter().flatten().any(|peak| *peak > 0.0);
    is_anywhere.then_some(ruled)
}

/// The least ratio of the test's ERS to `peaks` within its band, and a warning if that is under 1.
pub(super) fn reach(
    test: &AxisTest,
    terms: &Terms<'_>,
    peaks: Option<&PerCase<Spectrum>>,
) -> (Option<RatioAt>, Status) {
    let least =
        peaks.and_then(|peaks| RatioAt::least(terms.target.judged(&ratios(&test.ers, peaks))));
    (
        least,
        Status::Warn.unless(least.map(|own| own.ratio >= 1.0)),
    )
}

pub fn floor(test: &AxisTest, terms: &Terms<'_>) -> Check {
    let (least, status) = reach(test, terms, terms.life.ers.as_ref());
    let cure = || Some(Cure::BriefRun(Decibels(-20.0 * least?.ratio.log10())));
    Check::new(CheckName::ExtremeFloor, status, Finding::Floor(least), cure)
}

pub fn ceiling(test: &AxisTest, terms: &Terms<'_>) -> Check {
    let finding = Finding::Ceiling(test.ceiling.overshoot, test.ceiling.allowed);
    limits::check(limits::Limit::Ceiling, finding, test, terms)
}
