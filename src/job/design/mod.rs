//! From a test block and a life to a printed table and all that is known about it.

mod cautions;
mod second_opinions;
mod shortest;
mod verdicts;

use rayon::prelude::*;

pub use self::second_opinions::check_components;
use self::shortest::Shortest;
use self::verdicts::Verdicts;
use super::events::TooFast;
use super::life::{LifeOnAxis, to_fds};
use super::preflight::Ready;
use super::{Log, Settings, Stopped, supplied};
use crate::compliance::{self, Assessment};
use crate::model::{
    Band, BreakpointTable, Diagnostic, Method, Mission, Seconds, SweepLaw, TableFault, Test,
    TestDuration, TestKind, TestPlan, number,
};
use crate::outcome::{AxisTest, Drive, SuppliedVerdict, TestSpectra};
use crate::synthesis::{self, Between, Demand, Designer, Search};

/// Per test, then per axis.
pub fn all(
    mission: &Mission,
    ready: &Ready,
    lives: &[LifeOnAxis<'_>],
    settings: &Settings<'_>,
    log: &mut Log,
) -> Result<Vec<Vec<AxisTest>>, Stopped> {
    settings.progress.begin(
        "Designing tests",
        (mission.tests.len() * lives.len()) as u64,
    );
    let design = |test: &Test, axis: usize| {
        let mut log = Log::default();
        let (analysis, life) = (&mission.analysis, &lives[axis]);
        let band = judged_band(&test.plans[axis], life.loaded_band(analysis));
        let between = Between::new(&life.model, &analysis.oscillators, analysis.counting, band);
        let task = Task::new(mission, ready, test, axis, life, between.as_ref());
        let result = task.and_then(|mut task| task.run(settings.simulate, &mut log));
        settings.progress.advance(1);
        (log.keep(result), log)
    };
    let on_each_axis = |test| {
        (0..lives.len())
            .into_par_iter()
            .map(|axis| design(test, axis))
            .collect()
    };
    let results: Vec<Vec<_>> = mission.tests.par_iter().map(on_each_axis).collect();
    log.extend(
        results
            .iter()
            .flatten()
            .flat_map(|(_, found)| found.diagnostics().iter().cloned()),
    );
    let whole =
        |axes: Vec<(Option<AxisTest>, Log)>| axes.into_iter().map(|(test, _)| test).collect();
    results
        .into_iter()
        .map(whole)
        .collect::<Option<_>>()
        .ok_or(Stopped)
}

fn judged_band(plan: &TestPlan, loaded: Band) -> Band {
    plan.band.map_or(loaded, |band| {
        Band::new(band.low.0.max(loaded.low.0), band.high.0.min(loaded.high.0))
    })
}

/// Where a table comes from.
enum Maker {
    Flat,
    Search(Designer),
    Given(BreakpointTable),
    Scaled(BreakpointTable),
}

/// How hard to work on a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Full,
    /// A search may reuse the shape that it last found.
    Quick,
}

/// One test on one axis.
pub struct Task<'a> {
    mission: &'a Mission,
    pub test: &'a Test,
    plan: &'a TestPlan,
    axis: &'a str,
    life: &'a LifeOnAxis<'a>,
    between: Option<&'a Between>,
    band: Band,
    maker: Maker,
    notes: Vec<String>,
}

impl<'a> Task<'a> {
    fn new(
        mission: &'a Mission,
        ready: &Ready,
        test: &'a Test,
        axis: usize,
        life: &'a LifeOnAxis<'a>,
        between: Option<&'a Between>,
    ) -> Result<Self, Diagnostic> {
        let plan = &test.plans[axis];
        let supplied =
            |source| supplied::table(source, test, plan, &mission.analysis, &ready.tables);
        let maker = match &plan.method {
            Method::Flat => Maker::Flat,
            Method::Corrected(limits) => Maker::Search(Designer::new(Search::Corrected, *limits)),
            &Method::Optimized {
                limits,
                breakpoints,
                aim,
            } => Maker::Search(Designer::new(
                Search::Optimized { breakpoints, aim },
                limits,
            )),
            Method::Given(source) => Maker::Given(supplied(source)?),
            Method::Scaled(source) => Maker::Scaled(supplied(source)?),
        };
        Ok(Self {
            mission,
            test,
            plan,
            axis: &mission.analysis.axes[axis],
            life,
            between,
            band: judged_band(plan, life.loaded_band(&mission.analysis)),
            maker,
            notes: supplied::notes(plan, &mission.analysis, &ready.tables),
        })
    }

    fn demand(&self, duration: Seconds) -> Demand<'a> {
        let analysis = &self.mission.analysis;
        Demand {
            oscillators: &analysis.oscillators,
            damage: &self.life.target,
            between: self.between,
            counting: analysis.counting,
            kind: self.plan.kind,
            band: self.band,
            duration,
        }
    }

    /// The time of one pass through the band, for a sweep.
    pub fn one_sweep(&self) -> Option<Seconds> {
        match self.plan.kind {
            TestKind::Random => None,
            TestKind::Sweep { octaves_per_minute } => {
                Some(Seconds(60.0 * self.band.octaves() / octaves_per_minute))
            }
        }
    }

    /// A test as long as this would accelerate nothing.
    pub fn unaccelerated(&self) -> Seconds {
        let life = &self.life.outcome;
        let pairs = life
            .cases
            .iter()
            .flat_map(|case| case.target_fds.iter().zip(&case.fds));
        Seconds(
            life.duration.0
                * pairs
                    .map(|(target, life)| target / life)
                    .fold(1.0, f64::max),
        )
    }

    /// The table for a duration, which for a sweep is rounded to whole sweeps.
    pub fn assess(&mut self, asked: Seconds, effort: Effort) -> Result<Assessment<'a>, Diagnostic> {
        let duration = self.one_sweep().map_or(asked, |one| {
            Seconds((asked.0 / one.0).round().max(1.0) * one.0)
        });
        let demand = self.demand(duration);
        if demand.lines().len() < 2 {
            return Err(Diagnostic::error(format!(
                "on axis {} the life does no damage within the test's band",
                self.axis
            ))
            .at(self.test.origin.of("band"))
            .hint("widen the `band` of the test, or that of the events"));
        }
        let table: Result<BreakpointTable, TableFault> = match (&mut self.maker, effort) {
            (Maker::Flat, _) => synthesis::flat(&demand),
            (Maker::Search(designer), Effort::Full) => designer.design(&demand),
            (Maker::Search(designer), Effort::Quick) => designer.estimate(&demand),
            (Maker::Given(table), _) => Ok(table.clone()),
            (Maker::Scaled(table), _) => synthesis::scaled(table, &demand),
        };
        let assess = |table| {
            Assessment::new(
                table,
                demand,
                self.plan,
                &self.mission.shaker,
                &self.life.peaks,
            )
        };
        table.ok().and_then(assess).ok_or_else(|| {
            Diagnostic::error(format!("on axis {} the test's damage or level leaves the range of numbers", self.axis))
                .at(&self.test.origin.header)
                .hint("check the units of the loads, and narrow the `band` to where the life and the table have any")
        })
    }

    fn run(&mut self, simulate: bool, log: &mut Log) -> Result<AxisTest, Diagnostic> {
        let (found, shortest) = match self.plan.duration {
            TestDuration::Fixed(duration) => (self.assess(duration, Effort::Full)?, None),
            TestDuration::Shortest => {
                shortest::search(self).map(|(found, how)| (found, Some(how)))?
            }
        };
        let (demand, analysis) = (found.demand, &self.mission.analysis);
        let drive = self.drive(&found, log);
        let too_fast = self.one_sweep().and_then(|one| {
            TooFast::find(SweepLaw::Logarithmic, self.band, one, demand.oscillators)
        });
        log.extend(too_fast.map(|found| found.warning().at(self.test.origin.of("rate"))));
        log.extend(
            [
                self.borrowed_cover(&found),
                self.too_brief(&found),
                self.coarse_export(&drive),
            ]
            .into_iter()
            .flatten(),
        );
        let simulation = if simulate {
            self.simulate(&drive, &demand, log)
        } else {
            None
        };
        let flat_ratios = match self.maker {
            Maker::Search(_) => synthesis::flat(&demand)
                .ok()
                .map(|table| demand.coverage_of_grid(&table).ratios),
            _ => None,
        };
        let spectra = to_fds(analysis, &found.coverage.spectra.damage())?
            .into_iter()
            .zip(found.coverage.spectra.ers());
        let cases = spectra.enumerate().map(|(case, (fds, ers))| TestSpectra {
            fds,
            ers,
            damage_ratio: found.coverage.ratios[case].clone(),
            flat_ratio: flat_ratios.as_ref().map(|ratios| ratios[case].clone()),
            simulated_ratio: simulation
                .as_ref()
                .map(|simulation| simulation.ratios[case].clone()),
        });
        let verdicts = Verdicts {
            found: &found,
            units: self.mission.output.units,
            life: self.life.outcome.duration,
            too_fast,
            shortest,
        };
        let raised = |ceiling: f64| {
            found
                .envelope
                .iter()
                .map(|case| case.iter().map(|peak| peak * ceiling).collect())
                .collect()
        };
        let mut checks = verdicts.checks();
        checks.push(self.damping_check(&verdicts));
        checks.push(self.counting_check(&verdicts, simulation.as_ref()));
        Ok(AxisTest {
            duration: demand.duration,
            judged_band: demand.band,
            motion: found.motion,
            acceleration_factor: Some(self.life.outcome.duration.0 / demand.duration.0)
                .filter(|factor| *factor > 0.0),
            cases: cases.collect(),
            min_damage_ratio: found.damage.ratio,
            min_damage_frequency: found.damage.frequency,
            mean_excess: found.coverage.mean_excess(),
            exaggeration: found.exaggeration,
            ceiling: found.ceiling.map(raised),
            supplied: self.supplied_verdict(&demand),
            notes: self.notes.clone(),
            shortest: shortest.map(|how: Shortest| verdicts.shortest(how)),
            simulated: simulation.map(|simulation| simulation.length),
            checks,
            drive,
        })
    }

    fn supplied_verdict(&self, demand: &Demand<'_>) -> Option<SuppliedVerdict> {
        let (Maker::Given(table) | Maker::Scaled(table)) = &self.maker else {
            return None;
        };
        Some(compliance::supplied_verdict(
            &demand.coverage(table),
            demand.duration,
        ))
    }

    fn drive(&self, found: &Assessment<'_>, log: &mut Log) -> Drive {
        let (TestKind::Sweep { octaves_per_minute }, Some(one)) =
            (self.plan.kind, self.one_sweep())
        else {
            return Drive::Random(found.table.clone());
        };
        let (duration, origin) = (found.demand.duration, &self.test.origin);

        if matches!(self.plan.duration, TestDuration::Fixed(asked) if (duration.0 / asked.0 - 1.0).abs() > 0.02)
        {
            let [duration, one] = [duration, one].map(number::duration);
            let warning = Diagnostic::warning(format!(
                "test `{}` lasts {duration}, the nearest whole number of sweeps of {one}",
                self.test.name
            ));
            log.add(
                warning
                    .at(origin.of("duration"))
                    .hint("change the `rate` to come nearer"),
            );
        }
        Drive::Sweep {
            amplitude: found.table.clone(),
            octaves_per_minute,
            sweeps: (duration.0 / one.0).round() as u64,
        }
    }
}
