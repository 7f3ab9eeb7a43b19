//! `component`: each of the mission's own parts gets its damage in service from the test.

use super::{AxisTest, Check, CheckName, Cure, Finding, PartCures, Status};
use crate::component::{Loading, Part};
use crate::model::{Component, Decibels, Method, Mission, Oscillators, round_to, round_up_to};

const LEAST_SHARE: f64 = 0.7;

/// A component with its damage on one axis, in service and under the test.
pub struct Tested<'a> {
    pub component: &'a Component,
    pub part: &'a Part,
    pub in_service: f64,
    pub in_test: f64,
}

/// `parts` are all the mission's components.
pub fn check(test: &AxisTest, method: &Method, mission: &Mission, parts: &[Tested<'_>]) -> Check {
    let damaged = parts
        .iter()
        .enumerate()
        .filter(|(_, own)| own.in_service > 0.0);
    let shares = damaged.map(|(index, own)| (index, own.in_test / own.in_service));
    let least = shares.min_by(|a, b| a.1.total_cmp(&b.1));
    let status = Status::Warn.unless(least.map(|(_, share)| share >= LEAST_SHARE));
    let cure = || Some(parts[least?.0].cure(test, method, mission));
    Check::new(
        CheckName::Component,
        status,
        Finding::Component(least),
        cure,
    )
}

impl Tested<'_> {
    fn cure(&self, test: &AxisTest, method: &Method, mission: &Mission) -> Cure {
        let (gain, grid) = (self.covering_gain(test), &mission.analysis.oscillators);
        // A table that is given follows neither the analysis nor the safety factors.
        let raise = gain.filter(|_| matches!(method, Method::Given(_) | Method::Stated));
        let is_designed = raise.is_none();

        let modes = self.part.transfers[0].modes();
        let studied = modes
            .iter()
            .filter(|mode| test.judged_band.contains(mode.frequency.0));
        let sharpest = studied.map(|mode| 0.5 / mode.damping).reduce(f64::max);
        let outside = modes.first().filter(|_| is_designed && sharpest.is_none());
        let can_study = is_designed && outside.is_none();
        let q = sharpest
            .map(|q| round_up_to(q.clamp(1.0, *Oscillators::Q_RANGE.end()) * (1.0 - 1e-9), 2));
        let is_beyond = |b: &f64| grid.b.iter().all(|own| own > b) || *b > grid.highest_b();
        let b = self.part.curve.single_slope().filter(is_beyond);
        let b = b.filter(|b| can_study && Oscillators::B_RANGE.contains(b));
        let factor = gain
            .filter(|_| is_designed)
            .map(|gain| gain * mission.safety.stress_factor);
        Cure::CoverPart(PartCures {
            raise: raise.map(|gain| Decibels(20.0 * gain.log10())),
            mode_outside: outside.map(|mode| mode.frequency),
            q: q.filter(|q| can_study && *q > 1.1 * grid.highest_q()),
            b: b.map(|b| round_to(b, 3)),
            stress_factor: factor.map(|factor| round_up_to(factor, 2)),
        })
    }

    /// The factor on the drive's amplitude at which the part gets its damage in service, unless
    /// that is absurd. It is bisected, since an S-N curve may bend.
    fn covering_gain(&self, test: &AxisTest) -> Option<f64> {
        let covers = |gain: f64| {
            test.drive.raised(gain).is_some_and(|raised| {
                let found = self.part.damage(&Loading::Described(raised.load()));
                found.total().by(self.component.method) >= self.in_service
            })
        };
        let (mut low, mut high) = (1f64, Some(10.0).filter(|&most| covers(most))?);
        while high > 1.01 * low {
            let middle = (low * high).sqrt();
            *(if covers(middle) { &mut high } else { &mut low }) = middle;
        }
        Some(high)
    }
}
