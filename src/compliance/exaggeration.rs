//! `exaggeration`: how far compressing the time raises a test's level above that of service.

use super::limits::{self, Limit};
use super::{AxisTest, Check, CheckName, Cure, Finding, Status, Terms};
use crate::drive::Drive;
use crate::model::{Case, Seconds};
use crate::synthesis::Coverage;

/// Under this many cycles of its lowest frequency, a random test's damage is a matter of chance.
const FEWEST_CYCLES: f64 = 1000.0;

/// Both are ratios of amplitude, each in the case where it is largest.
#[derive(Clone, Copy, Debug)]
pub struct Exaggeration {
    pub by_compression: f64,
    pub case: Case,
    /// With the safety factors in.
    pub in_all: f64,
}

impl Exaggeration {
    /// (median damage ratio × effective time / test time)^(1/b), which for a life of one PSD is
    /// the ratio of the two RMS values. `None` if no vibration does damage within the test's band.
    pub(super) fn of(coverage: &Coverage, duration: Seconds, terms: &Terms<'_>) -> Option<Self> {
        let (lines, mut each) = (terms.target.loaded_lines(), Vec::new());
        for (index, case) in terms.target.oscillators.cases().into_iter().enumerate() {
            let ratios = lines
                .iter()
                .filter_map(|&line| coverage.ratios[index][line]);
            let ratios = Vec::from_iter(ratios);
            let times = lines
                .iter()
                .map(|&line| terms.life.effective_time[index][line]);
            let time = times.fold(0.0, f64::max);
            if time > 0.0 && !ratios.is_empty() {
                let by_compression = (median(ratios) * time / duration.0).powf(1.0 / case.b);
                let (target, life) = (&terms.life.target_fds[index], &terms.life.fds[index]);
                let lived = lines.iter().filter(|&&line| life[line] > 0.0);
                let margins = match terms.model.margin.0 {
                    0.0 => terms.model.factors[index].total(),
                    _ => median(lived.map(|&line| target[line] / life[line]).collect()),
                };
                let in_all = by_compression * margins.powf(1.0 / case.b);
                each.push(Self {
                    by_compression,
                    case,
                    in_all,
                });
            }
        }
        let in_all = each.iter().map(|own| own.in_all).fold(0.0, f64::max);
        let highest = each
            .into_iter()
            .max_by(|a, b| a.by_compression.total_cmp(&b.by_compression))?;
        Some(Self { in_all, ..highest })
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[values.len() / 2] + values[(values.len() - 1) / 2]) / 2.0
}

/// The cycles of a random drive's lowest frequency if they are too few, and the time for enough.
pub fn too_few_cycles(drive: &Drive) -> Option<(f64, Seconds)> {
    let lowest = drive.driven_band().low.0;
    let cycles = lowest * drive.duration().0;
    (drive.is_random() && cycles < FEWEST_CYCLES)
        .then_some((cycles, Seconds(FEWEST_CYCLES / lowest)))
}

pub fn check(test: &AxisTest, terms: &Terms<'_>) -> Check {
    if test.drive.shock().is_some() {
        return Check::not_for_this_kind(CheckName::Exaggeration);
    }
    let (cycles, enough) = too_few_cycles(&test.drive).unzip();
    let finding = Finding::Exaggeration(test.exaggeration, cycles);
    let mut check = limits::check(Limit::Exaggeration, finding, test, terms);
    if check.status == Status::Pass && enough.is_some() {
        (check.status, check.cure) = (Status::Warn, enough.map(Cure::MoreCycles));
    }
    check
}
