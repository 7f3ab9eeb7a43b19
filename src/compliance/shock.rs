//! `shock_coverage`: a shock test envelops its events, and any other leaves no shock unreached.

use super::{AxisTest, Check, CheckName, Cure, Finding, Status, Terms, extremes};
use crate::drive::{Excitation, ShockDrive, ShockShape};
use crate::life::envelope;
use crate::model::{Decibels, SpectralMethod};
use crate::spectra::shock::Wavelets;
use crate::synthesis::shock::{SrsCoverage, SrsTarget};

#[derive(Clone, Debug)]
pub struct ShockVerdict {
    pub target: SrsTarget,
    /// Of the nominal pulse, or of the table.
    pub nominal: SrsCoverage,
    /// Of what a shaker runs.
    pub real: SrsCoverage,
}

impl ShockVerdict {
    pub fn of(drive: &ShockDrive, target: SrsTarget) -> Option<Self> {
        let nominal = drive
            .load()
            .spectra(&target.oscillators, SpectralMethod::NarrowBand);
        Some(Self {
            nominal: target.coverage(&nominal)?,
            real: target.coverage(&drive.real().own_spectra(&target.oscillators))?,
            target,
        })
    }
}

pub fn check(test: &AxisTest, terms: &Terms<'_>) -> Check {
    let name = CheckName::ShockCoverage;
    if let Some(SrsCoverage {
        least, mean_excess, ..
    }) = test.shock.as_ref().map(|own| &own.nominal)
    {
        let is_unmatched = matches!(test.drive.shock().map(|own| &own.shape), Some(ShockShape::Srs(own)) if own.mismatch > Wavelets::MOST_MISMATCH);
        let (status, cure) = match least.ratio {
            ..1.0 => (
                Status::Fail,
                Cure::RaiseShock(Decibels(-20.0 * least.ratio.log10())),
            ),
            _ => (Status::Warn.unless(Some(!is_unmatched)), Cure::SmoothSrs),
        };
        let cure = || Some(cure);
        return Check::new(name, status, Finding::Srs(*least, *mean_excess), cure);
    }
    let (mission, mut left, mut shock_test) = (terms.mission, Vec::new(), None);
    for (index, (event, lived)) in mission
        .events
        .iter()
        .zip(&terms.whole_life.events)
        .enumerate()
    {
        if let (Some(load), Some(lived)) = (
            &event.loads[terms.axis],
            lived.as_ref().filter(|own| own.is_shock()),
        ) {
            let mut plans = mission.tests.iter().map(|own| &own.plans[terms.axis]);
            match plans.position(|own| own.kind.is_shock() && own.covers(index, load)) {
                Some(found) => shock_test = shock_test.or(Some(found)),
                None => left.push(lived.ers.clone()),
            }
        }
    }
    if let (Some(test), true) = (shock_test, left.is_empty()) {
        return Check::new(name, Status::Pass, Finding::ShocksTested(test), || None);
    }
    let (least, status) = extremes::reach(test, terms, envelope(left).as_ref());
    Check::new(name, status, Finding::Shocks(least), || {
        Some(Cure::ShockTest)
    })
}
