//! A shock test: first the level that envelops an SRS, then the count that does the damage.

mod pulse;
mod srs_target;
mod table;

pub use srs_target::{SrsCoverage, SrsTarget};

use super::{DamageTarget, Designed};
use crate::drive::{Drive, Level, ShockDrive, ShockShape};
use crate::model::{Shaker, ShockForm, ShockPlan};
use crate::spectra::shock::Wavelets;

/// Each way, as standards ask.
const FEWEST: u64 = 3;
const MOST: u64 = 1 << 40;

/// `None` if a level or the count leaves the range of numbers.
pub fn design(
    plan: &ShockPlan,
    srs: &SrsTarget,
    target: &DamageTarget<'_>,
    shaker: &Shaker,
) -> Option<Designed> {
    let matching = |table| Some(ShockShape::Srs(Wavelets::matching(&table, srs.table_q())?));
    let shape = match &plan.form {
        &ShockForm::Pulse { model, peak, width } => {
            pulse::enveloping(model, peak, width, srs, shaker)?
        }
        ShockForm::Srs(breakpoints) => matching(table::enveloping(srs, *breakpoints)?)?,
        ShockForm::GivenSrs(table) => matching(super::as_supplied(table, Level::Srs).ok()?)?,
    };
    let judged = |repeats: u64| {
        let drive = Drive::Shock(ShockDrive {
            shape: shape.clone(),
            repeats,
        });
        let coverage = target.coverage(&drive);
        Designed { drive, coverage }
    };
    if let Some(repeats) = plan.repeats {
        return Some(judged(repeats));
    }
    // The least ratio is concave in the count, so a chord through two that fall short never overshoots.
    let ratio = |own: &Designed| {
        own.coverage
            .weakest
            .iter()
            .map(|own| own.ratio)
            .fold(f64::INFINITY, f64::min)
    };
    let (mut before, mut each_way) = ((1, ratio(&judged(2))), FEWEST);
    while each_way < MOST {
        let found = judged(2 * each_way);
        let now = ratio(&found);
        if now >= 1.0 {
            return Some(found);
        }
        let more = (1.0 - now) / (now - before.1) * (each_way - before.0) as f64;
        (before, each_way) = (
            (each_way, now),
            each_way.saturating_add((more.ceil() as u64).max(1)),
        );
        if !more.is_finite() {
            break;
        }
    }
    None
}
