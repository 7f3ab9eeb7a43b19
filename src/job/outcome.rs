//! Everything that a run found, in SI. No value is NaN or infinite.

use super::Log;
use crate::compliance::{AxisTest, Status};
use crate::component::{Damage, Part};
use crate::life::safety::SafetyFactor;
use crate::life::{AxisLife, ComponentLife, ComponentLoad, EventLife};
use crate::model::{Load, Mission, PerAxis, PerCase, PerTest, Seconds, Test, TestPlan};

pub struct Outcome {
    pub mission: Mission,
    pub factors: PerCase<SafetyFactor>,
    pub lives: PerAxis<AxisLife>,
    /// `None` on an axis that none of a test's events loads.
    pub tests: PerTest<PerAxis<Option<AxisTest>>>,
    /// Per component of the mission.
    pub components: Vec<ComponentOutcome>,
    /// Each data file once, in the order of their names.
    pub inputs: Vec<InputFile>,
    /// Their sentences hold no absolute path; their places may.
    pub warnings: Log,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct InputFile {
    pub name: String,
    pub sha256: String,
}

pub struct ComponentOutcome {
    pub part: Part,
    /// How its files were read, and what was assumed.
    pub notes: Vec<String>,
    pub axes: PerAxis<ComponentLife>,
}

impl ComponentOutcome {
    pub fn in_service(&self) -> Damage {
        self.summed(|axis| Some(&axis.damage))
    }

    pub fn under_test(&self, test: usize) -> Damage {
        self.summed(|axis| Some(&axis.tests[test].as_ref()?.damage))
    }

    /// One damage of each axis, added up.
    fn summed(&self, damage: impl Fn(&ComponentLife) -> Option<&Damage>) -> Damage {
        let each: Vec<_> = self.axes.iter().map(damage).collect();
        Damage::combine(&each, |axis| (0..each.len()).map(axis).sum())
    }
}

/// One test on one axis, beside what it came from.
#[derive(Clone, Copy)]
pub struct TestView<'a> {
    pub mission: &'a Mission,
    pub name: &'a str,
    pub axis: &'a str,
    pub plan: &'a TestPlan,
    /// As far as the test covers it.
    pub life: &'a AxisLife,
    pub result: &'a AxisTest,
}

/// An event that loads an axis.
#[derive(Clone, Copy)]
pub struct EventView<'a> {
    /// Among the events of the mission.
    pub index: usize,
    pub name: &'a str,
    pub load: &'a Load,
    pub life: &'a EventLife,
}

impl Outcome {
    /// The worst of all checks.
    pub fn status(&self) -> Status {
        Status::worst(self.tests.iter().flatten().flatten().map(AxisTest::status))
    }

    /// Each test with its axes.
    pub fn test_views(&self) -> Vec<(&Test, Vec<TestView<'_>>)> {
        let mut views = Vec::new();
        for (test, results) in self.mission.tests.iter().zip(&self.tests) {
            let results = results
                .iter()
                .enumerate()
                .filter_map(|(axis, own)| Some((axis, own.as_ref()?)));
            let axes = results.map(|(axis, result)| TestView {
                mission: &self.mission,
                name: &test.name,
                axis: &self.mission.analysis.axes[axis],
                plan: &test.plans[axis],
                life: result.life.as_ref().unwrap_or(&self.lives[axis]),
                result,
            });
            views.push((test, axes.collect()));
        }
        views
    }

    /// Those that run on an axis: each with its name, its duration and what it does to a component.
    pub fn tests_on<'a>(
        &'a self,
        life: &'a ComponentLife,
        axis: usize,
    ) -> Vec<(&'a str, Seconds, &'a ComponentLoad)> {
        let each = self.mission.tests.iter().zip(&self.tests).zip(&life.tests);
        Vec::from_iter(each.filter_map(|((test, axes), load)| {
            Some((
                test.name.as_str(),
                axes[axis].as_ref()?.drive.duration(),
                load.as_ref()?,
            ))
        }))
    }

    pub fn events(&self, axis: usize) -> Vec<EventView<'_>> {
        let events = self.mission.events.iter().enumerate();
        Vec::from_iter(events.filter_map(|(index, event)| {
            Some(EventView {
                index,
                name: &event.name,
                load: event.loads[axis].as_ref()?,
                life: self.lives[axis].events[index].as_ref()?,
            })
        }))
    }
}

impl TestView<'_> {
    /// The life's duration over the test's; `None` for a life of shocks alone, or a shock test.
    pub fn acceleration_factor(&self) -> Option<f64> {
        Some(self.life.duration.0 / self.result.drive.duration().0)
            .filter(|factor| *factor > 0.0 && !self.plan.kind.is_shock())
    }

    /// The names of the events that it covers.
    pub fn covered(&self) -> Vec<&str> {
        let events = self.mission.events.iter().zip(&self.life.events);
        Vec::from_iter(
            events
                .filter(|own| own.1.is_some())
                .map(|own| own.0.name.as_str()),
        )
    }

    /// `TEST/STEM-AXIS`, without an ending.
    pub fn path(&self, stem: &str) -> String {
        format!("{}/{stem}-{}", self.name, self.axis)
    }
}

/// The worst result among the checks of all these axes.
pub fn worst_status(axes: &[TestView]) -> Status {
    Status::worst(axes.iter().map(|view| view.result.status()))
}
