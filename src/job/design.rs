//! The steps from a test block and a life to a checked test.

use super::preflight::Ready;
use super::progress::{PART_STEPS, Part};
use super::{Concern, Log, Message, Settings, Stopped, supplied};
use crate::compliance::simulation::Simulation;
use crate::compliance::{AxisTest, SuppliedVerdict, Terms, TestDoubt, shortest};
use crate::life::{AxisLife, LifeModel};
use crate::model::{
    BreakpointTable, Method, Mission, PerAxis, PerTest, Seconds, Test, TestDuration, TestKind,
};
use crate::spectra;
use crate::synthesis::{self, Between, DamageTarget, Effort, Recipe, SineSource, TableSource};

pub fn all(
    mission: &Mission,
    ready: &Ready,
    models: &PerAxis<LifeModel<'_>>,
    lives: &PerAxis<AxisLife>,
    settings: &Settings<'_>,
    log: &mut Log,
) -> Result<PerTest<PerAxis<AxisTest>>, Stopped> {
    let (tests, analysis) = (&mission.tests, &mission.analysis);
    let tasks = tests
        .iter()
        .flat_map(|test| (0..lives.len()).map(move |axis| (test, axis)));
    let tasks = Vec::from_iter(tasks);
    let (stage, parts) = match settings.simulate {
        true => ("Designing, simulating", 2),
        false => ("Designing tests", 1),
    };
    settings
        .progress
        .begin(stage, parts * PART_STEPS * tasks.len() as u64);
    let results = log.in_parallel(&tasks, |&(test, axis), log| {
        let (plan, model, life) = (&test.plans[axis], &models[axis], &lives[axis]);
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
        let sines;
        let recipe = match &plan.kind {
            TestKind::Random => Recipe::Random,
            &TestKind::Sweep { octaves_per_minute } => Recipe::Sweep {
                band: log
                    .keep(supplied::table(test, plan, analysis, &ready.tables).transpose())?
                    .map(|own| own.band()),
                octaves_per_minute,
            },
            TestKind::SineOnRandom(plan) => {
                sines = SineSource::new(plan, model, &target);
                Recipe::SineOnRandom(&sines)
            }
        };
        let terms = Terms {
            recipe,
            mission,
            plan,
            model,
            life,
            target,
        };
        let result = one(test, &analysis.axes[axis], &terms, ready, settings, log);
        log.keep(result)
    });
    let mut results = results.into_iter();
    let each = tests
        .iter()
        .map(|_| results.by_ref().take(lives.len()).collect::<Option<_>>());
    each.collect::<Option<_>>().ok_or(Stopped)
}

fn one(
    test: &Test,
    axis: &str,
    terms: &Terms<'_>,
    ready: &Ready,
    settings: &Settings<'_>,
    log: &mut Log,
) -> Result<AxisTest, Message> {
    let (plan, analysis, target) = (terms.plan, &terms.mission.analysis, &terms.target);
    let table = supplied::table(test, plan, analysis, &ready.tables).transpose()?;
    let axis = || axis.to_owned();
    if target.loaded_lines().len() < 2 {
        return Err(Concern::NothingToCover { axis: axis() }.about(&test.origin));
    }
    let found = choose(terms, table.clone(), &Part::of(settings.progress));
    let mut found =
        found.ok_or_else(|| Concern::TestOutOfRange { axis: axis() }.about(&test.origin))?;

    if settings.simulate {
        let part = Part::of(settings.progress);
        found.simulation = Simulation::of(&found.drive, target, &|share| part.reach(share));
    }
    for doubt in TestDoubt::all(&found, terms, settings.simulate) {
        let concern = Concern::Test {
            test: test.name.clone(),
            axis: axis(),
            doubt,
        };
        log.add(concern.about(&test.origin));
    }
    let brief = terms.brief(found.drive.duration());
    if let Method::Corrected(_) | Method::Optimized { .. } = plan.method
        && !matches!(terms.recipe, Recipe::SineOnRandom(_))
    {
        let flat = synthesis::flat(&brief).ok();
        found.flat_ratios = flat.map(|drive| target.coverage_of_grid(&drive).ratios);
    }
    let fds = spectra::fds(
        &found.coverage.spectra.damage(),
        target.oscillators,
        analysis.scale,
    );
    found.fds = fds.map_err(|fault| Concern::FdsOutOfRange(fault).about(&analysis.origin))?;
    let supplied = table.and_then(|table| brief.drive(table).ok());
    found.supplied = supplied.map(|drive| SuppliedVerdict::of(&drive, target));
    found.notes = supplied::notes(plan, analysis, &ready.tables);
    found.check(terms);
    Ok(found)
}

/// `None` if a level or a damage leaves the range of numbers.
fn choose(
    terms: &Terms<'_>,
    supplied: Option<BreakpointTable>,
    part: &Part<'_>,
) -> Option<AxisTest> {
    let mut source = TableSource::new(&terms.plan.method, supplied, &terms.brief(Seconds(1.0)))?;
    // `shortest` seldom needs more than two searches, so each takes most of what is left.
    let mut design = |asked: Seconds, effort: Effort| {
        let done = part.share();
        let progress = |share: f64| part.reach(done + 0.7 * (1.0 - done) * share);
        AxisTest::new(
            source.design(&terms.brief(asked), effort, &progress).ok()?,
            terms,
        )
    };
    match terms.plan.duration {
        TestDuration::Fixed(duration) => design(duration, Effort::Full),
        TestDuration::Shortest => shortest::search(terms, design),
    }
}
