//! `damage`: the test does the target damage to every oscillator in its band.

use super::{AxisTest, Check, CheckName, Cure, Finding, Status, Terms};
use crate::model::{Method, Seconds};
use crate::spectra::sweep::TooFast;
use crate::synthesis::RatioAt;

#[derive(Clone, Copy, Debug)]
pub struct DamageFound {
    pub least: RatioAt,
    /// The least ratio between the lines, if the test covers and that is notably lower.
    pub between: Option<RatioAt>,
    /// The least ratio outside the band, if that is under 1.
    pub outside: Option<RatioAt>,
    pub short_lines: usize,
    pub too_fast: Option<TooFast>,
}

pub fn check(test: &AxisTest, terms: &Terms<'_>) -> Check {
    let (coverage, least, grid) = (&test.coverage, test.least_damage, terms.target.oscillators);
    let mut outside = RatioAt::all(&coverage.ratios, grid);
    outside.retain(|own| own.ratio < 1.0 && !test.judged_band.contains(own.frequency.0));
    let too_fast = test.drive.too_fast(grid);
    // Whoever narrows a test's band gives up what lies outside, and is told so.
    let status = match least.ratio {
        ..1.0 => Status::Fail,
        _ => Status::Warn.unless(Some(outside.is_empty() && too_fast.is_none())),
    };
    let is_notable = |own: &RatioAt| least.ratio >= 1.0 && own.ratio < 0.995 * least.ratio;
    let found = DamageFound {
        least,
        between: coverage.between.filter(is_notable),
        outside: RatioAt::least(outside),
        short_lines: coverage.least.iter().filter(|own| own.ratio < 1.0).count(),
        too_fast,
    };
    Check::new(CheckName::Damage, status, Finding::Damage(found), || {
        Some(match status {
            Status::Warn if too_fast.is_some() => Cure::SweepSlower,
            Status::Warn => Cure::ConfirmBand,
            _ if let Some(shock) = test.drive.shock() => Cure::MoreShocks(
                ((shock.repeats as f64 / least.ratio / 2.0).ceil() as u64).saturating_mul(2),
            ),
            _ if terms.plan.method == Method::Flat => Cure::SearchForTable,
            _ => Cure::Raise {
                shift: coverage.covering_shift(1.0),
                duration: Seconds(test.drive.duration().0 / least.ratio),
                undriven: Some(least.frequency)
                    .filter(|at| !test.drive.driven_band().contains(at.0)),
            },
        })
    })
}
