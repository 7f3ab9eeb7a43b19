//! What would make a check pass.

use super::{Assessment, motion};
use crate::model::{
    Band, CENTURY, Decibels, Hertz, Seconds, TestKind, round_duration_up, round_up_to,
};
use crate::outcome::{CheckName, SuppliedVerdict};
use crate::synthesis::{Coverage, RatioAt};

/// A supplied table over-tests where it is this far above the target.
const OVER_TEST: Decibels = Decibels(3.0);

/// Advice aims this far below a limit, since the table is designed and rounded anew.
const LEVEL_RESERVE: f64 = 0.99;

/// A table that starts higher must be raised at its new edge, where oscillators lose half their
/// load.
const EDGE_RESERVE: f64 = 0.75;

impl Assessment<'_> {
    /// A stroke that only warns is cured of that.
    fn share_to_cure(&self, name: CheckName) -> Option<f64> {
        match name {
            CheckName::ShakerStroke if !self.breaks(name) => self.expected_stroke_share(),
            _ => self.share(name),
        }
    }

    /// The duration at which a table of this shape covers and keeps one of the level limits,
    /// unless that is longer than any test could be.
    pub fn duration_to_pass(&self, name: CheckName) -> Option<Seconds> {
        let (share, now) = (self.share_to_cure(name)?, self.demand.duration.0);
        let peak_growth = |longer: f64| match (name, self.demand.kind, self.overshoot) {
            (CheckName::ExtremeCeiling, TestKind::Random, Some(spot)) => {
                let log_cycles = |seconds: f64| (spot.frequency.0 * seconds).ln().max(0.5);
                (log_cycles(now * longer) / log_cycles(now)).sqrt()
            }
            (CheckName::ShakerStroke, kind, _) if !self.breaks(name) => {
                motion::expected_stroke(kind, &self.table, Seconds(now * longer)).0
                    / self.expected_stroke.0
            }
            _ => 1.0,
        };
        let passes = |longer: &f64| {
            let amplitude = self.coverage.covering_shift(*longer).level_ratio().sqrt();
            share * amplitude * peak_growth(*longer) <= LEVEL_RESERVE
        };
        let longer = std::iter::successors(Some(1.0), |longer| Some(longer * 1.02));
        let longer = longer
            .take_while(|longer| now * longer < CENTURY)
            .find(passes)?;
        Some(round_duration_up(Seconds(now * longer), 2))
    }

    /// About how high the test must start to keep the shaker's velocity or stroke.
    pub fn start_to_pass(&self, name: CheckName) -> Option<Hertz> {
        let (share, band) = (self.share_to_cure(name)?, self.table.band());
        let size = |motion: crate::outcome::Motion| match name {
            CheckName::ShakerVelocity => Some(motion.peak_velocity.0),
            CheckName::ShakerStroke => Some(motion.stroke.0),
            _ => None,
        };
        let allowed = size(self.motion)? / share * EDGE_RESERVE;
        let passes = |start: &f64| {
            let cut = self.table.within(Band::new(*start, band.high.0));
            cut.is_ok_and(|cut| {
                size(motion::motion(self.demand.kind, &cut, self.shaker)) <= Some(allowed)
            })
        };
        let starts =
            std::iter::successors(Some(band.low.0), |start| Some(round_up_to(start * 1.02, 2)));
        starts
            .take_while(|start| *start < band.high.0 / 2.0)
            .find(passes)
            .map(Hertz)
    }
}

/// `coverage` is that of a table as it was supplied, run for `duration`.
pub fn supplied_verdict(coverage: &Coverage, duration: Seconds) -> SuppliedVerdict {
    let mut spots = coverage.least.clone();
    spots.extend(coverage.off_grid.iter().filter(|spot| spot.ratio < 1.0));
    spots.sort_by(|a, b| a.frequency.0.total_cmp(&b.frequency.0));
    let bands = |holds: &dyn Fn(&RatioAt) -> bool| {
        let runs = spots
            .chunk_by(|a, b| holds(a) == holds(b))
            .filter(|run| holds(&run[0]));
        runs.map(|run| Band {
            low: run[0].frequency,
            high: run[run.len() - 1].frequency,
        })
        .collect()
    };
    let least = coverage
        .weakest
        .iter()
        .map(|spot| spot.ratio)
        .fold(f64::INFINITY, f64::min);
    SuppliedVerdict {
        under_tested: bands(&|spot| spot.ratio < 1.0),
        over_tested: bands(&|spot| spot.excess() > OVER_TEST),
        covering_shift: coverage.covering_shift(1.0),
        covering_duration: Seconds(duration.0 / least),
    }
}
