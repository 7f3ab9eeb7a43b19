//! `counting`: where the test covers by its damage model, it also does by rainflow.

use super::{AxisTest, Check, CheckName, Cure, Finding, Status, Terms};
use crate::model::{Method, Seconds, SpectralMethod};
use crate::synthesis::{DamageTarget, RatioAt};

const LEAST_SHARE: f64 = 0.7;

/// Of the models, the nearest to rainflow counts.
const MODEL: SpectralMethod = SpectralMethod::Alpha075;

pub fn check(test: &AxisTest, terms: &Terms<'_>) -> Check {
    if test.drive.is_counted() {
        return Check::new(CheckName::Counting, Status::Pass, Finding::Counted, || None);
    }
    let (target, grid) = (terms.target, terms.target.oscillators);
    // Like with like: the life's own PSDs are counted as the test is.
    let [damage, _] = &terms.model.target(grid, MODEL);
    let by_model = DamageTarget {
        damage,
        counting: MODEL,
        ..target
    };
    let mut ratios = by_model.coverage_of_grid(&test.drive).ratios;
    let mut is_clearly_short = false;
    for (case, ratios) in ratios.iter_mut().enumerate() {
        for (line, ratio) in ratios.iter_mut().enumerate() {
            let mut chance = 0.0;
            if let Some(counted) = test
                .simulation
                .as_ref()
                .and_then(|own| own.ratios[case][line])
            {
                let rebased = target.damage[case][line] / damage[case][line];
                *ratio = Some(counted.value * rebased);
                chance = 2.0 * counted.standard_error * rebased;
            }
            let covers = test.coverage.ratios[case][line] >= Some(1.0);
            ratio.take_if(|_| !(covers && target.band.contains(grid.frequencies[line])));
            is_clearly_short |= ratio.is_some_and(|ratio| ratio + chance < LEAST_SHARE);
        }
    }
    let least = RatioAt::least(RatioAt::all(&ratios, grid));
    let status = Status::Warn.unless(least.map(|_| !is_clearly_short));
    Check::new(
        CheckName::Counting,
        status,
        Finding::Counting(least),
        || {
            let is_designed = !matches!(terms.plan.method, Method::Given(_));
            let is_steady = test.drive.is_random() && test.drive.too_fast(grid).is_none();
            Some(match terms.one_pass().filter(|_| !is_steady) {
                Some(_) => Cure::SweepSlower,
                None if is_designed && test.drive.is_random() && target.counting != MODEL => {
                    Cure::CountByAlpha075
                }
                None => Cure::RunFor(Seconds(test.drive.duration().0 / least?.ratio)),
            })
        },
    )
}
