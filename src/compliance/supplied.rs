//! How a supplied table, as supplied and for the stated duration, compares with the target.

use crate::drive::Drive;
use crate::model::{Band, Decibels, Seconds};
use crate::synthesis::{DamageTarget, RatioAt};

const OVER_TEST: Decibels = Decibels(3.0);

#[derive(Clone, Debug)]
pub struct SuppliedVerdict {
    pub under_tested: Vec<Band>,
    /// By more than 3 dB.
    pub over_tested: Vec<Band>,
    /// The change of level at which it just covers; `scaled` applies it.
    pub covering_shift: Decibels,
    /// The duration at which it covers without a change of level.
    pub covering_duration: Seconds,
}

impl SuppliedVerdict {
    pub fn of(drive: &Drive, target: &DamageTarget<'_>) -> Self {
        let coverage = target.coverage(drive);
        let mut ratios = coverage.least.clone();
        ratios.extend(coverage.off_grid.iter().filter(|own| own.ratio < 1.0));
        ratios.sort_by(|a, b| a.frequency.0.total_cmp(&b.frequency.0));
        let weakest = coverage.weakest.iter().map(|own| own.ratio);
        Self {
            under_tested: bands(&ratios, |own| own.ratio < 1.0),
            over_tested: bands(&ratios, |own| own.excess() > OVER_TEST),
            covering_shift: coverage.covering_shift(1.0),
            covering_duration: Seconds(drive.duration().0 / weakest.fold(f64::INFINITY, f64::min)),
        }
    }
}

/// The runs of neighbours for which something `holds`.
fn bands(ratios: &[RatioAt], holds: fn(&RatioAt) -> bool) -> Vec<Band> {
    let runs = ratios.split(|own| !holds(own));
    Vec::from_iter(runs.filter_map(|run| Band::spanning(run.iter().map(|own| own.frequency.0))))
}
