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
            .model
            .unaccelerated()
            .0
            .max(LONGEST_AT_LEAST.0)
            .max(briefest),
    )
    .0;
    // A rough table tells about how long it takes. With several b, its shape depends on that.
    let mut found = design(Seconds(longest), Effort::Quick)?;
    for effort in [Effort::Quick, Effort::Full, Effort::Full] {
        found = design(least_duration(&found, terms, briefest, longest), effort)?;
    }
    // Tables are rounded and searched, so the last word goes to those that a rerun would give.
    let (step, mut least_growth) = (terms.one_pass().map_or(0.0, |one| one.0), 0.004);
    while let Some(limit) = Limit::worst_broken(&found, terms) {
        let duration = found.drive.duration().0;
        if duration + step / 2.0 >= longest {
            found.shortest = Some(Shortest::Unreachable(limit.name()));
            return Some(found);
        }
        let least = (duration * (1.0 + least_growth))
            .max(duration + step)
            .min(longest);
        found = design(least_duration(&found, terms, least, longest), Effort::Full)?;
        least_growth *= 2.0;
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

/// To within 0.1 %, the least duration at which a table of this one's shape would keep the limits.
fn least_duration(test: &AxisTest, terms: &Terms<'_>, mut short: f64, mut long: f64) -> Seconds {
    let holds = |seconds: f64| Limit::would_hold(seconds / test.drive.duration().0, test, terms);
    if holds(short) {
        long = short;
    }
    while long > short * 1.001 {
        let middle = (short * long).sqrt();
        *(if holds(middle) { &mut long } else { &mut short }) = middle;
    }
    round(long)
}
