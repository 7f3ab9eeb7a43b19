//! `duration = shortest`: the least time in which a test covers the life and keeps its limits.

use super::{Effort, Task};
use crate::compliance::Assessment;
use crate::model::{Diagnostic, Seconds, round_duration_up};
use crate::outcome::CheckName;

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

fn broken_limit(found: &Assessment<'_>) -> Option<CheckName> {
    found.tightest_limit().filter(|&name| found.breaks(name))
}

fn round(seconds: f64) -> Seconds {
    round_duration_up(Seconds(seconds), 3)
}

pub fn search<'a>(task: &mut Task<'a>) -> Result<(Assessment<'a>, Shortest), Diagnostic> {
    let briefest = task.one_sweep().unwrap_or(BRIEFEST).0;
    let longest = round(task.unaccelerated().0.max(LONGEST_AT_LEAST.0).max(briefest)).0;
    let mut found = task.assess(Seconds(longest), Effort::Full)?;
    // With several b the best shape depends on the duration, so the two are found in turn.
    for _ in 0..2 {
        let duration = bisect(task, briefest, longest)?;
        found = task.assess(duration, Effort::Full)?;
    }
    // Tables are rounded and searched, so the last word goes to those that a rerun would give.
    let step = task.one_sweep().map_or(0.0, |one| one.0);
    while let Some(limit) = broken_limit(&found) {
        let duration = found.demand.duration.0;
        if duration + step / 2.0 >= longest {
            return Ok((found, Shortest::Unreachable(limit)));
        }
        let growth = found
            .duration_to_pass(limit)
            .map_or(f64::INFINITY, |enough| (enough.0 / duration).sqrt());
        found = task.assess(
            round((duration * growth).max(duration + step).min(longest)),
            Effort::Full,
        )?;
    }
    while found.demand.duration.0 > briefest * 1.001 {
        let duration = found.demand.duration.0;
        let shorter = task.assess(
            Seconds((0.95 * duration).min(duration - step).max(briefest)),
            Effort::Full,
        )?;
        match broken_limit(&shorter) {
            Some(limit) => return Ok((found, Shortest::Bound(limit))),
            None => found = shorter,
        }
    }
    Ok((found, Shortest::Briefest))
}

fn bisect(task: &mut Task<'_>, mut too_short: f64, mut enough: f64) -> Result<Seconds, Diagnostic> {
    let mut holds = |seconds: f64| {
        task.assess(Seconds(seconds), Effort::Quick)
            .map(|found| broken_limit(&found).is_none())
    };
    if holds(too_short)? {
        return Ok(Seconds(too_short));
    }
    while enough > too_short * 1.004 {
        let middle = (too_short * enough).sqrt();
        *(if holds(middle)? {
            &mut enough
        } else {
            &mut too_short
        }) = middle;
    }
    Ok(round(enough))
}
