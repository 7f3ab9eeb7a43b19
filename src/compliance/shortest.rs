//! `duration = shortest`: the least time in which a test covers the life and keeps its limits.

use super::limits::Limit;
use super::{AxisTest, CheckName, Terms};
use crate::model::{Seconds, round_duration_up};
use crate::synthesis::Effort;

/// No controller holds a level for less.
const BRIEFEST: Seconds = Seconds(10.0);

/// The search goes at least this far, also for a brief life or one of shocks alone.
const LONGEST_AT_LEAST: Seconds = Seconds(1000.0 * 3600.0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortest {
    /// A test 5 % shorter would break this limit.
    Bound(CheckName),
    /// The limits hold even for the briefest test.
    Briefest,
    /// This limit is broken even by a test that accelerates nothing.
    Unreachable(CheckName),
}

fn round(seconds: f64) -> Seconds {
    round_duration_up(Seconds(seconds), 3)
}

/// `design` gives the test for a duration, and the search fails if it does.
pub fn search(
    terms: &Terms<'_>,
    mut design: impl FnMut(Seconds, Effort) -> Option<AxisTest>,
) -> Option<AxisTest> {
    let briefest = terms.one_pass().unwrap_or(BRIEFEST).0;
    let longest = round(
        terms
            .life
            .unaccelerated()
            .0
            .max(LONGEST_AT_LEAST.0)
            .max(briefest),
    )
    .0;
    let mut found = design(Seconds(longest), Effort::Full)?;
    // With several b the best shape depends on the duration, so the two are found in turn.
    for _ in 0..2 {
        let duration = bisect(briefest, longest, |seconds| {
            let test = design(Seconds(seconds), Effort::Quick)?;
            Some(Limit::worst_broken(&test, terms).is_none())
        })?;
        found = design(duration, Effort::Full)?;
    }
    // Tables are rounded and searched, so the last word goes to those that a rerun would give.
    let step = terms.one_pass().map_or(0.0, |one| one.0);
    while let Some(limit) = Limit::worst_broken(&found, terms) {
        let duration = found.drive.duration().0;
        if duration + step / 2.0 >= longest {
            found.shortest = Some(Shortest::Unreachable(limit.name()));
            return Some(found);
        }
        // Half the way there, on a logarithmic scale, since the cure keeps a reserve.
        let enough = limit.duration_to_keep(&found, terms);
        let growth = enough.map_or(f64::INFINITY, |enough| (enough.0 / duration).sqrt());
        let longer = (duration * growth).max(duration + step).min(longest);
        found = design(round(longer), Effort::Full)?;
    }
    let mut how = Shortest::Briefest;
    while how == Shortest::Briefest && found.drive.duration().0 > briefest * 1.001 {
        let duration = found.drive.duration().0;
        let shorter = (0.95 * duration).min(duration - step).max(briefest);
        let shorter = design(Seconds(shorter), Effort::Full)?;
        match Limit::worst_broken(&shorter, terms) {
            Some(limit) => how = Shortest::Bound(limit.name()),
            None => found = shorter,
        }
    }
    found.shortest = Some(how);
    Some(found)
}

/// The least duration that `holds`, to within 0.4 %.
fn bisect(
    mut short: f64,
    mut long: f64,
    mut holds: impl FnMut(f64) -> Option<bool>,
) -> Option<Seconds> {
    if holds(short)? {
        return Some(Seconds(short));
    }
    while long > short * 1.004 {
        let middle = (short * long).sqrt();
        *(if holds(middle)? {
            &mut long
        } else {
            &mut short
        }) = middle;
    }
    Some(round(long))
}
