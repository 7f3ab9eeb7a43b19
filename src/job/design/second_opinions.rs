//! Checks of a finished table under other assumptions: sharper parts, rainflow counting, and the
//! mission's own components.

use super::Task;
use super::verdicts::{Verdicts, figure};
use crate::compliance::simulation::Simulation;
use crate::component::{Loading, Part};
use crate::job::components::of_test;
use crate::job::parts::Parts;
use crate::model::{
    Component, Method, Mission, Mode, Oscillators, Seconds, SpectralMethod, TestKind, TestPlan,
    number, round_up_to, significant,
};
use crate::outcome::{AxisTest, Check, CheckName, ComponentOutcome, Drive, Status};
use crate::synthesis::{Demand, RatioAt, close_frequencies};
use crate::view::ratio;

/// The least share of the target at the sharper Q.
const LEAST_WHEN_SHARPER: f64 = 0.5;

/// The least share of the target by rainflow, and of a component's damage in service.
const LEAST_SHARE: f64 = 0.7;

fn check(
    name: CheckName,
    status: Status,
    detail: String,
    advice: impl FnOnce() -> String,
) -> Check {
    Check {
        name,
        status,
        detail,
        advice: (status == Status::Warn).then(advice),
        share_of_limit: None,
    }
}

fn not_checked(name: CheckName, why: &str) -> Check {
    check(name, Status::NotChecked, why.to_owned(), String::new)
}

fn at_least(ratio: f64, least: f64) -> Status {
    if ratio < least {
        Status::Warn
    } else {
        Status::Pass
    }
}

/// As a mission writes a list, with one more value.
fn list_with(values: &[f64], more: f64) -> String {
    let mut values = [values, &[more]].concat();
    values.sort_by(f64::total_cmp);
    let values = Vec::from_iter(values.iter().map(|&value| significant(value, 6)));
    format!("[{}]", values.join(", "))
}

impl Task<'_> {
    pub(super) fn damping_check(&self, verdicts: &Verdicts<'_>) -> Check {
        let (found, grid) = (verdicts.found, verdicts.found.demand.oscillators);
        let least = self.mission.analysis.sharper_q().and_then(|q| {
            let oscillators = &Oscillators {
                frequencies: close_frequencies(
                    &self.life.model,
                    &grid.frequencies,
                    self.band,
                    0.25 / q,
                ),
                q: vec![q],
                b: grid.b.clone(),
            };
            let demand = Demand {
                oscillators,
                damage: &self
                    .life
                    .model
                    .target(oscillators, found.demand.counting)
                    .damage,
                ..found.demand
            };
            demand.coverage_of_grid(&found.table).worst()
        });
        let Some(least) = least else {
            return not_checked(CheckName::Damping, "No part is sharper than those studied.");
        };
        let q = significant(least.case.q, 6);
        let exponent = match grid.b.len() {
            1 => String::new(),
            _ => format!(" (b = {})", least.case.b),
        };
        let detail = format!(
            "A part with Q = {q} would get {} of its target damage where it gets least, at {} Hz{exponent}.",
            ratio(least.ratio),
            figure(least.frequency.0)
        );
        check(
            CheckName::Damping,
            at_least(least.ratio, LEAST_WHEN_SHARPER),
            detail,
            || {
                format!(
                    "A sharp part takes more from a tone or a narrow peak than from this test. Cover it with `q = {}; max_q = {q}` in the analysis, or give `max_q` the highest Q that the product has.",
                    list_with(&grid.q, least.case.q)
                )
            },
        )
    }

    pub(super) fn counting_check(
        &self,
        verdicts: &Verdicts<'_>,
        simulation: Option<&Simulation>,
    ) -> Check {
        let (found, demand) = (verdicts.found, verdicts.found.demand);
        // Like with like: the life's own PSDs are counted as the test is.
        let counting = SpectralMethod::Alpha075;
        let target = self.life.model.target(demand.oscillators, counting).damage;
        let by_model = Demand {
            damage: &target,
            counting,
            ..demand
        };
        let mut ratios = by_model.coverage_of_grid(&found.table).ratios;
        let mut is_clearly_short = false;
        for (case, ratios) in ratios.iter_mut().enumerate() {
            for (line, ratio) in ratios.iter_mut().enumerate() {
                let mut chance = 0.0;
                if let Some(counted) = simulation.and_then(|found| found.ratios[case][line]) {
                    let rebased = demand.damage[case][line] / target[case][line];
                    *ratio = Some(counted.value * rebased);
                    chance = 2.0 * counted.standard_error * rebased;
                }
                let passes = found.coverage.ratios[case][line] >= Some(1.0);
                ratio.take_if(|_| {
                    !(passes && demand.band.contains(demand.oscillators.frequencies[line]))
                });
                is_clearly_short |= ratio.is_some_and(|ratio| ratio + chance < LEAST_SHARE);
            }
        }
        let Some(least) = RatioAt::least(RatioAt::all(&ratios, demand.oscillators)) else {
            return not_checked(CheckName::Counting, "The test covers the target nowhere.");
        };
        let how = match simulation {
            Some(_) => "Counted by rainflow on the simulated drive",
            None => "By `alpha075`, which follows rainflow counts",
        };
        let detail = format!(
            "{how}, the least damage ratio is {}, {}.",
            ratio(least.ratio),
            verdicts.place(least)
        );
        let status = if is_clearly_short {
            Status::Warn
        } else {
            Status::Pass
        };
        check(CheckName::Counting, status, detail, || {
            let longer = number::duration_needed(Seconds(demand.duration.0 / least.ratio));
            match (&self.plan.method, self.plan.kind) {
                (_, TestKind::Sweep { .. }) => "Lower the `rate`, so that the resonances build up.".to_owned(),
                (Method::Given(_), _) => format!("Write `duration = {longer}`."),
                _ if demand.counting != counting => "The model credits a broad response with too much: write `counting = alpha075` in the analysis.".to_owned(),
                _ => format!("Run this table for {longer}: supply it as the `psd` of a test of that duration."),
            }
        })
    }
}

/// Adds the `component` check to each test on each axis.
pub fn check_components(
    mission: &Mission,
    parts: &Parts,
    components: &[ComponentOutcome],
    tests: &mut [Vec<AxisTest>],
) {
    for (index, axes) in tests.iter_mut().enumerate() {
        for (axis, test) in axes.iter_mut().enumerate() {
            let each = mission.components.iter().zip(&parts.each).zip(components);
            let shares = each.filter_map(|((component, (part, _)), found)| {
                let service = found.axes[axis].damage.by(component.method);
                let tested = found.axes[axis].tests[index].damage.by(component.method);
                (service > 0.0).then_some(Tested {
                    component,
                    part,
                    service,
                    share: tested / service,
                })
            });
            let check = match shares.min_by(|a, b| a.share.total_cmp(&b.share)) {
                Some(least) => least.check(mission, &mission.tests[index].plans[axis], test),
                None => not_checked(
                    CheckName::Component,
                    "The mission has no component that takes damage in service.",
                ),
            };
            test.checks.push(check);
        }
    }
}

/// A component under a test.
struct Tested<'a> {
    component: &'a Component,
    part: &'a Part,
    service: f64,
    share: f64,
}

impl Tested<'_> {
    fn check(&self, mission: &Mission, plan: &TestPlan, test: &AxisTest) -> Check {
        let detail = format!(
            "Component `{}` gets {} times its damage in service{}.",
            self.component.name,
            ratio(self.share),
            if mission.components.len() > 1 {
                ", the least of any"
            } else {
                ""
            }
        );
        check(
            CheckName::Component,
            at_least(self.share, LEAST_SHARE),
            detail,
            || self.advice(mission, plan, test),
        )
    }

    fn advice(&self, mission: &Mission, plan: &TestPlan, test: &AxisTest) -> String {
        let gain = self.covering_gain(test);
        let modes = self.part.transfers[0].modes();
        let (studied, outside): (Vec<Mode>, Vec<Mode>) = modes
            .iter()
            .partition(|mode| test.judged_band.contains(mode.frequency.0));
        let mut cures = Vec::new();
        if let (Method::Given(_), Some(gain)) = (&plan.method, gain) {
            cures.push(format!(
                "raise the table by {} dB",
                figure(round_up_to(20.0 * gain.log10(), 2))
            ));
        } else {
            let grid = &mission.analysis.oscillators;
            let sharpest = studied
                .iter()
                .map(|mode| 0.5 / mode.damping)
                .fold(0.0, f64::max);
            let q = round_up_to(
                sharpest.clamp(1.0, *Oscillators::Q_RANGE.end()) * (1.0 - 1e-9),
                2,
            );
            let mut keys = Vec::from_iter((q > 1.1 * grid.highest_q()).then(|| {
                format!(
                    "q = {}; max_q = {}",
                    list_with(&grid.q, q),
                    significant(mission.analysis.max_q.unwrap_or(q).max(q), 6)
                )
            }));
            let is_new = |b: &f64| {
                Oscillators::B_RANGE.contains(b)
                    && (grid.b.iter().all(|own| own > b) || *b > grid.highest_b())
            };
            let slope = self.part.curve.single_slope().filter(is_new);
            keys.extend(
                slope.map(|b| format!("b = {}", list_with(&grid.b, number::round_to(b, 3)))),
            );
            if let (true, Some(mode)) = (studied.is_empty(), outside.first()) {
                cures.push(format!(
                    "widen the `band` to take in its mode at {} Hz",
                    figure(mode.frequency.0)
                ));
            } else if !keys.is_empty() {
                cures.push(format!(
                    "study parts like it, with `{}` in the analysis",
                    keys.join("; ")
                ));
            }
            cures.extend(gain.map(|gain| {
                let factor = round_up_to(gain * mission.safety.stress_factor, 2);
                format!(
                    "raise the whole test, with `stress_factor = {}` in `safety`",
                    figure(factor)
                )
            }));
        }
        match cures.is_empty() {
            true => "The test has nothing at its resonances: widen the `band`.".to_owned(),
            false => format!(
                "The test would pass a part that fails in service. To cover it, {}.",
                cures.join("; or ")
            ),
        }
    }

    /// The factor on the drive's amplitude at which the part gets its damage in service, unless
    /// that is absurd.
    fn covering_gain(&self, test: &AxisTest) -> Option<f64> {
        let covers = |gain: f64| {
            let power = if matches!(test.drive, Drive::Random(_)) {
                2
            } else {
                1
            };
            let Ok(raised) = &test
                .drive
                .table()
                .with_levels(|point| point.level * gain.powi(power))
            else {
                return false;
            };
            let mut loading = of_test(test);
            if let Loading::Random { psd: table, .. }
            | Loading::Sweep {
                amplitude: table, ..
            } = &mut loading
            {
                *table = raised;
            }
            self.part.wear(&loading).damage().by(self.component.method) >= self.service
        };
        let (mut low, mut high) = (1f64, Some(10.0).filter(|&most| covers(most))?);
        while high > 1.01 * low {
            let middle = (low * high).sqrt();
            *(if covers(middle) { &mut high } else { &mut low }) = middle;
        }
        Some(high)
    }
}
