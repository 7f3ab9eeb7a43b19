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
    tests: &PerTest<PerAxis<AxisTest>>,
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
            let drives = tests.iter().map(|axes| axes[axis].drive.load());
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
    outcomes: &[ComponentOutcome],
    tests: &mut PerTest<PerAxis<AxisTest>>,
) {
    for (index, axes) in tests.iter_mut().enumerate() {
        for (axis, test) in axes.iter_mut().enumerate() {
            let each = mission.components.iter().zip(outcomes);
            let parts = Vec::from_iter(each.map(|(component, found)| Tested {
                component,
                part: &found.part,
                in_service: found.axes[axis].damage.by(component.method),
                in_test: found.axes[axis].tests[index].damage.by(component.method),
            }));
            let method = &mission.tests[index].plans[axis].method;
            test.checks
                .push(component::check(test, method, mission, &parts));
        }
    }
}
