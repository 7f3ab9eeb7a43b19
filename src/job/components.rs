//! Takes each component through the life and the tests.

use super::parts::Parts;
use super::{ComponentOutcome, Concern, Log, Stopped};
use crate::compliance::AxisTest;
use crate::compliance::component::{self, Tested};
use crate::life::{ComponentLife, LifeModel};
use crate::model::{Component, Mission, PerAxis, PerTest};

pub fn all(
    mission: &Mission,
    parts: &Parts,
    models: &PerAxis<LifeModel<'_>>,
    tests: &PerTest<PerAxis<Option<AxisTest>>>,
    log: &mut Log,
) -> Result<Vec<ComponentOutcome>, Stopped> {
    let mut outcomes = Vec::new();
    for (index, own) in mission.components.iter().enumerate() {
        let (part, notes) = parts.each[index].clone();
        if let Some(share) = part.mean_credit() {
            let component = own.name.clone();
            log.add(Concern::CompressiveCredit { component, share }.about(&own.origin));
        }
        let axes = PerAxis::from_iter(models.iter().enumerate().map(|(axis, model)| {
            let drives = tests
                .iter()
                .map(|axes| Some(axes[axis].as_ref()?.drive.load()));
            ComponentLife::new(own, &part, parts.range(index), model, drives)
        }));
        axes.iter()
            .for_each(|life| log_doubts(mission, own, life, log));
        outcomes.push(ComponentOutcome { part, notes, axes });
    }
    log.checkpoint().map(|()| outcomes)
}

fn log_doubts(mission: &Mission, own: &Component, life: &ComponentLife, log: &mut Log) {
    let events = mission.events.iter().zip(&life.events);
    let events = events.filter_map(|(event, found)| Some((&event.name, found.as_ref()?)));
    let tests = mission.tests.iter().map(|test| &test.name).zip(&life.tests);
    let tests = tests.filter_map(|(name, found)| Some((name, found.as_ref()?)));
    for (name, found) in events.chain(tests) {
        for &doubt in &found.doubts {
            let (component, load) = (own.name.clone(), name.clone());
            log.add(
                Concern::Component {
                    component,
                    load,
                    doubt,
                }
                .about(&own.origin),
            );
        }
    }
}

/// Adds the `component` check to each test on each axis.
pub fn check_tests(
    mission: &Mission,
    models: &PerAxis<LifeModel<'_>>,
    outcomes: &[ComponentOutcome],
    tests: &mut PerTest<PerAxis<Option<AxisTest>>>,
) {
    for (index, axes) in tests.iter_mut().enumerate() {
        for (axis, test) in axes.iter_mut().enumerate() {
            let (Some(test), plan) = (test, &mission.tests[index].plans[axis]) else {
                continue;
            };
            let each = mission.components.iter().zip(outcomes);
            let parts = Vec::from_iter(each.filter_map(|(component, found)| {
                let life = &found.axes[axis];
                let covered =
                    life.damage_of(&models[axis], |event| mission.is_covered(event, plan, axis));
                Some(Tested {
                    component,
                    part: &found.part,
                    in_service: covered.by(component.method),
                    in_test: life.tests[index].as_ref()?.damage.by(component.method),
                })
            }));
            test.checks
                .push(component::check(test, &plan.method, mission, &parts));
        }
    }
}
