//! The steps from a test block and a life to a checked test.

use super::preflight::Ready;
use super::progress::{PART_STEPS, Part};
use super::{Concern, Log, Message, Settings, Stopped, supplied};
use crate::compliance::simulation::Simulation;
use crate::compliance::{
    AxisTest, ResponseKurtosis, ShockVerdict, SuppliedVerdict, Terms, TestDoubt, shortest,
};
use crate::life::{AxisLife, LifeModel};
use crate::model::{
    BreakpointTable, Method, Mission, PerAxis, PerTest, Seconds, ShockForm, ShockPlan, Test,
    TestDuration, TestKind, WaveformPlan,
};
use crate::spectra;
use crate::synthesis::shock::SrsTarget;
use crate::synthesis::{self, Between, DamageTarget, Effort, Recipe, SineSource, TableSource};

/// Of the kurtosis that is asked.
const NEAR_ENOUGH: f64 = 0.95;

/// One test on one axis, with the whole life there.
struct Task<'a> {
    mission: &'a Mission,
    test: &'a Test,
    axis: usize,
    model: &'a LifeModel<'a>,
    life: &'a AxisLife,
}

/// `None` on an axis that none of a test's events loads.
pub fn all(
    mission: &Mission,
    ready: &Ready,
    models: &PerAxis<LifeModel<'_>>,
    lives: &PerAxis<AxisLife>,
    settings: &Settings<'_>,
    log: &mut Log,
) -> Result<PerTest<PerAxis<Option<AxisTest>>>, Stopped> {
    let tasks = Vec::from_iter(mission.tests.iter().flat_map(|test| {
        (0..lives.len()).map(move |axis| Task {
            mission,
            test,
            axis,
            model: &models[axis],
            life: &lives[axis],
        })
    }));
    let (stage, parts) = match settings.simulate {
        true => ("Designing, simulating", 2),
        false => ("Designing tests", 1),
    };
    settings
        .progress
        .begin(stage, parts * PART_STEPS * tasks.len() as u64);
    // The models remember this. Left to the tasks, it would be worked out by several at once.
    let analysis = &mission.analysis;
    for task in tasks.iter().filter(|own| own.covers_all()) {
        Between::new(
            task.model,
            &analysis.oscillators,
            analysis.counting,
            task.model.loaded_band(analysis.band),
        );
    }
    let results = log.in_parallel(&tasks, |task, log| {
        let result = task.run(ready, settings, log);
        log.keep(result)
    });
    let mut results = results.into_iter();
    let each = mission
        .tests
        .iter()
        .map(|_| results.by_ref().take(lives.len()).collect::<Option<_>>());
    each.collect::<Option<_>>().ok_or(Stopped)
}

impl Task<'_> {
    /// The whole life, over the whole band.
    fn covers_all(&self) -> bool {
        let (plan, events) = (
            &self.test.plans[self.axis],
            self.model.events.iter().enumerate(),
        );
        let mut lived = events.filter(|own| own.1.is_some());
        plan.band.is_none()
            && lived.all(|(event, _)| self.mission.is_covered(event, plan, self.axis))
    }

    fn axis_name(&self) -> String {
        self.mission.analysis.axes[self.axis].clone()
    }

    fn run(
        &self,
        ready: &Ready,
        settings: &Settings<'_>,
        log: &mut Log,
    ) -> Result<Option<AxisTest>, Message> {
        let (mission, analysis, plan) = (
            self.mission,
            &self.mission.analysis,
            &self.test.plans[self.axis],
        );
        let part = self
            .model
            .part(|event| mission.is_covered(event, plan, self.axis));
        let part = match part.loads().count() {
            0 => return Ok(None),
            count if count == self.model.loads().count() => None,
            _ => Some((
                part.on_grid(analysis)
                    .map_err(|fault| Concern::FdsOutOfRange(fault).about(&analysis.origin))?,
                part,
            )),
        };
        let (life, model) = part
            .as_ref()
            .map_or((self.life, self.model), |own| (&own.0, &own.1));

        let (oscillators, counting) = (&analysis.oscillators, analysis.counting);
        let loaded = model.loaded_band(analysis.band);
        let band = plan.band.map_or(loaded, |band| band.overlap(loaded));
        let between = Between::new(model, oscillators, counting, band);
        let target = DamageTarget {
            oscillators,
            damage: &life.target,
            between: between.as_ref(),
            counting,
            band,
        };
        let table = supplied::table(self.test, plan, analysis, &ready.tables).transpose()?;
        if target.loaded_lines().len() < 2 {
            return Err(Concern::NothingToCover {
                axis: self.axis_name(),
            }
            .about(&self.test.origin));
        }
        let sines;
        let recipe = match &plan.kind {
            TestKind::Random => Some(Recipe::Random),
            &TestKind::Sweep { octaves_per_minute } => Some(Recipe::Sweep {
                band: table.as_ref().map(BreakpointTable::band),
                octaves_per_minute,
            }),
            TestKind::SineOnRandom(plan) => {
                sines = SineSource::new(plan, model, &target, analysis.sharper_q());
                Some(Recipe::SineOnRandom(&sines))
            }
            TestKind::Shock(_) | TestKind::Waveform(_) => None,
        };
        let terms = Terms {
            mission,
            plan,
            axis: self.axis,
            model,
            life,
            whole_life: self.life,
            target,
            recipe,
        };
        let mut found = self.checked(&terms, table, settings, log)?;
        found.notes = supplied::notes(plan, analysis, &ready.tables);
        found.life = part.map(|own| own.0);
        Ok(Some(found))
    }

    fn waveform(
        &self,
        plan: WaveformPlan,
        terms: &Terms<'_>,
        part: &Part<'_>,
        log: &mut Log,
    ) -> Result<Option<AxisTest>, Message> {
        let (TestDuration::Fixed(duration), &Method::Corrected(limits)) =
            (terms.plan.duration, &terms.plan.method)
        else {
            return Ok(None);
        };
        let service = || {
            terms
                .model
                .kurtosis(terms.life, &terms.target.loaded_lines())
        };
        let asked = plan.kurtosis.or_else(service).unwrap_or(3.0).max(3.0);
        let designed = synthesis::waveform::design(
            plan.length,
            asked,
            duration,
            limits,
            &terms.target,
            &|share| part.reach(share),
        );
        let Some(mut found) = designed.and_then(|own| AxisTest::new(own, terms)) else {
            return Ok(None);
        };
        if let Some(drive) = found.drive.waveform() {
            found.responses = ResponseKurtosis::all(drive, terms);
            if drive.kurtosis.max(3.0) < NEAR_ENOUGH * asked {
                let (axis, reached, is_stated) =
                    (self.axis_name(), drive.kurtosis, plan.kurtosis.is_some());
                let concern = Concern::KurtosisOutOfReach {
                    axis,
                    asked,
                    reached,
                    is_stated,
                }
                .about(&self.test.origin);
                if is_stated {
                    return Err(concern);
                }
                log.add(concern);
            }
        }
        Ok(Some(found))
    }

    fn checked(
        &self,
        terms: &Terms<'_>,
        table: Option<BreakpointTable>,
        settings: &Settings<'_>,
        log: &mut Log,
    ) -> Result<AxisTest, Message> {
        let (origin, analysis, target) = (&self.test.origin, &self.mission.analysis, &terms.target);
        let found = match (&terms.plan.kind, Part::of(settings.progress)) {
            (TestKind::Shock(plan), _part) => shock(plan, terms),
            (&TestKind::Waveform(plan), part) => self.waveform(plan, terms, &part, log)?,
            (_, part) => of_table(terms, table.clone(), &part),
        };
        let mut found = found.ok_or_else(|| {
            Concern::TestOutOfRange {
                axis: self.axis_name(),
            }
            .about(origin)
        })?;
        if settings.simulate {
            let part = Part::of(settings.progress);
            found.simulation = Simulation::of(&found.drive, target, &|share| part.reach(share));
        }
        for doubt in TestDoubt::all(&found, terms, settings.simulate) {
            let (test, axis) = (self.test.name.clone(), self.axis_name());
            log.add(Concern::Test { test, axis, doubt }.about(origin));
        }
        if let Some(brief) = terms.brief(found.drive.duration()) {
            if let Method::Corrected(_) | Method::Optimized { .. } = terms.plan.method
                && !matches!(brief.kind, Recipe::SineOnRandom(_))
            {
                let flat = synthesis::flat(&brief).ok();
                found.flat_ratios = flat.map(|drive| target.coverage_of_grid(&drive).ratios);
            }
            let supplied = table.and_then(|table| brief.drive(table).ok());
            found.supplied = supplied.map(|drive| SuppliedVerdict::of(&drive, target));
        }
        let fds = spectra::fds(
            &found.coverage.spectra.damage(),
            target.oscillators,
            analysis.scale,
        );
        found.fds = fds.map_err(|fault| Concern::FdsOutOfRange(fault).about(&analysis.origin))?;
        found.check(terms);
        Ok(found)
    }
}

/// This and the next are `None` if a level or a damage leaves the range of numbers.
fn of_table(
    terms: &Terms<'_>,
    supplied: Option<BreakpointTable>,
    part: &Part<'_>,
) -> Option<AxisTest> {
    let mut source = TableSource::new(&terms.plan.method, supplied, &terms.brief(Seconds(1.0))?)?;
    // `shortest` seldom needs more than two searches, so each takes most of what is left.
    let mut design = |asked: Seconds, effort: Effort| {
        let done = part.share();
        let progress = |share: f64| part.reach(done + 0.7 * (1.0 - done) * share);
        AxisTest::new(
            source
                .design(&terms.brief(asked)?, effort, &progress)
                .ok()?,
            terms,
        )
    };
    match terms.plan.duration {
        TestDuration::Fixed(duration) => design(duration, Effort::Full),
        _ => shortest::search(terms, design),
    }
}

fn shock(plan: &ShockPlan, terms: &Terms<'_>) -> Option<AxisTest> {
    let (mission, is_table) = (terms.mission, !matches!(plan.form, ShockForm::Pulse { .. }));
    let srs = SrsTarget::new(
        terms.model,
        terms.life,
        &terms.target,
        &mission.safety,
        is_table,
    );
    let mut found = AxisTest::new(
        synthesis::shock::design(plan, &srs, &terms.target, &mission.shaker)?,
        terms,
    )?;
    found.shock = Some(ShockVerdict::of(found.drive.shock()?, srs)?);
    Some(found)
}
