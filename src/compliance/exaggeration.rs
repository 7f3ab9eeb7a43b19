//! How far compressing the time raises a test's level above that of service.

use super::LifePeaks;
use crate::model::Case;
use crate::synthesis::{Coverage, Demand};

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
    pub fn of(coverage: &Coverage, demand: &Demand<'_>, life: &LifePeaks) -> Option<Self> {
        let (lines, mut largest) = (demand.lines(), None::<Self>);
        for (index, case) in demand.oscillators.cases().into_iter().enumerate() {
            let mut ratios = Vec::from_iter(
                lines
                    .iter()
                    .filter_map(|&line| coverage.ratios[index][line]),
            );
            ratios.sort_by(f64::total_cmp);
            let times = lines.iter().map(|&line| life.effective_time[index][line]);
            let time = times.fold(0.0, f64::max);
            if time == 0.0 || ratios.is_empty() {
                continue;
            }
            let median = (ratios[ratios.len() / 2] + ratios[(ratios.len() - 1) / 2]) / 2.0;
            let by_compression = (median * time / demand.duration.0).powf(1.0 / case.b);
            let in_all = by_compression * life.safety[index].powf(1.0 / case.b);
            let own = Self {
                by_compression,
                case,
                in_all,
            };
            let before = largest.unwrap_or(own);
            let higher = if before.by_compression > by_compression {
                before
            } else {
                own
            };
            largest = Some(Self {
                in_all: in_all.max(before.in_all),
                ..higher
            });
        }
        largest
    }
}
