//! What `components.yaml` holds. Its keys are a promise, like those of `spec.yaml`.

use std::collections::BTreeMap;

use serde::Serialize;

use super::document::figure;
use crate::component::{DAMPING_FACTORS, Damage};
use crate::job::{ComponentOutcome, Outcome};
use crate::life::{ComponentLife, ComponentLoad};
use crate::model::{Component, Seconds, SpectralMethod, Stress};

pub const SUM_NOTE: &str = "The axes are loaded one after another through the same response, and their damages added; simultaneous loading is not modelled.";

type ByMethod<T> = BTreeMap<&'static str, T>;

#[derive(Serialize)]
pub struct Document<'a> {
    format: u64,
    mission: &'a str,
    components: Vec<OnAxis<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    summed: Vec<Summed<'a>>,
}

#[derive(Serialize)]
struct OnAxis<'a> {
    name: &'a str,
    axis: &'a str,
    method: &'static str,
    life: Life<'a>,
    tests: Vec<Test<'a>>,
    notes: &'a [String],
}

#[derive(Serialize)]
struct Life<'a> {
    damage: ByMethod<f64>,
    duration_s: f64,
    lives_to_failure: Option<f64>,
    time_to_failure_s: Option<f64>,
    stress_rms_mpa: Option<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    other_dampings: Vec<OtherDamping>,
    events: Vec<Load<'a>>,
}

#[derive(Serialize)]
struct OtherDamping {
    damping_factor: f64,
    damage: ByMethod<f64>,
    lives_to_failure: Option<f64>,
}

#[derive(Serialize)]
struct Load<'a> {
    name: &'a str,
    damage: ByMethod<f64>,
    stress_rms_mpa: Option<f64>,
    miles_rms_mpa: Option<f64>,
}

#[derive(Serialize)]
struct Test<'a> {
    #[serde(flatten)]
    load: Load<'a>,
    damage_ratio: Option<f64>,
    duration_for_equal_damage_s: Option<f64>,
    time_to_failure_s: Option<f64>,
}

#[derive(Serialize)]
struct Summed<'a> {
    name: &'a str,
    note: &'static str,
    life: SummedLife,
    tests: Vec<SummedTest<'a>>,
}

#[derive(Serialize)]
struct SummedLife {
    damage: ByMethod<f64>,
    lives_to_failure: Option<f64>,
}

#[derive(Serialize)]
struct SummedTest<'a> {
    name: &'a str,
    damage: ByMethod<f64>,
    damage_ratio: Option<f64>,
}

/// `None` where there is no damage to divide by, as under an endurance limit.
pub fn quotient(part: f64, whole: f64) -> Option<f64> {
    Some(figure(part / whole)).filter(|quotient| quotient.is_finite())
}

fn by_method(damage: &Damage) -> ByMethod<f64> {
    match damage {
        Damage::Counted(damage) => [("rainflow", figure(*damage))].into(),
        Damage::Spectral(damages) => damages
            .iter()
            .map(|(method, damage)| (method.name(), figure(*damage)))
            .collect(),
    }
}

fn megapascals(stress: Option<Stress>) -> Option<f64> {
    quotient(stress?.0, 1e6)
}

fn load<'a>(name: &'a str, own: &ComponentLoad) -> Load<'a> {
    Load {
        name,
        damage: by_method(&own.damage),
        stress_rms_mpa: megapascals(own.rms),
        miles_rms_mpa: megapascals(own.miles),
    }
}

pub fn document(outcome: &Outcome) -> Document<'_> {
    let mission = &outcome.mission;
    let (mut components, mut sums) = (Vec::new(), Vec::new());
    for (component, found) in mission.components.iter().zip(&outcome.components) {
        let axes = 0..found.axes.len();
        sums.extend((axes.len() > 1).then(|| summed(outcome, component, found)));
        components.extend(axes.map(|axis| on_axis(outcome, component, found, axis)));
    }
    Document {
        format: 1,
        mission: &mission.title,
        components,
        summed: sums,
    }
}

fn on_axis<'a>(
    outcome: &'a Outcome,
    component: &'a Component,
    found: &'a ComponentOutcome,
    axis: usize,
) -> OnAxis<'a> {
    let (mission, method, life) = (&outcome.mission, component.method, &found.axes[axis]);
    let tests = outcome
        .tests_on(life, axis)
        .into_iter()
        .map(|(name, duration, own)| {
            let (in_test, in_service) = (own.damage.by(method), life.damage.by(method));
            Test {
                load: load(name, own),
                damage_ratio: quotient(in_test, in_service),
                duration_for_equal_damage_s: quotient(duration.0 * in_service, in_test),
                time_to_failure_s: quotient(duration.0, in_test),
            }
        });
    OnAxis {
        name: &component.name,
        axis: &mission.analysis.axes[axis],
        method: method.name(),
        life: service(outcome, method, life, outcome.lives[axis].duration),
        tests: tests.collect(),
        notes: &found.notes,
    }
}

fn service<'a>(
    outcome: &'a Outcome,
    method: SpectralMethod,
    life: &ComponentLife,
    duration: Seconds,
) -> Life<'a> {
    let events = outcome.mission.events.iter().zip(&life.events);
    let events = events.filter_map(|(event, own)| Some(load(&event.name, own.as_ref()?)));
    let events = Vec::from_iter(events);
    let others = life.at_other_dampings.iter().zip(DAMPING_FACTORS);
    let others = others.map(|(damage, damping_factor)| OtherDamping {
        damping_factor,
        damage: by_method(damage),
        lives_to_failure: quotient(1.0, damage.by(method)),
    });
    let stresses = events.iter().filter_map(|own| own.stress_rms_mpa);
    Life {
        damage: by_method(&life.damage),
        duration_s: figure(duration.0),
        lives_to_failure: quotient(1.0, life.damage.by(method)),
        time_to_failure_s: quotient(duration.0, life.damage.by(method)).filter(|time| *time > 0.0),
        stress_rms_mpa: stresses.reduce(f64::max),
        other_dampings: others.collect(),
        events,
    }
}

fn summed<'a>(
    outcome: &'a Outcome,
    component: &'a Component,
    found: &ComponentOutcome,
) -> Summed<'a> {
    let life = found.in_service();
    let test = |(index, test): (usize, &'a crate::model::Test)| {
        let damage = found.under_test(index);
        let damage_ratio = quotient(damage.by(component.method), life.by(component.method));
        SummedTest {
            name: &test.name,
            damage: by_method(&damage),
            damage_ratio,
        }
    };
    Summed {
        name: &component.name,
        note: SUM_NOTE,
        life: SummedLife {
            damage: by_method(&life),
            lives_to_failure: quotient(1.0, life.by(component.method)),
        },
        tests: outcome.mission.tests.iter().enumerate().map(test).collect(),
    }
}
