//! The mistakes that show only beside the data files or the formulas, found before long work.

use super::parts::Parts;
use super::tables::Tables;
use super::{Log, Stopped, events, shocks, signals, supplied};
use crate::drive::spectral_lines;
use crate::files::Volume;
use crate::language::Rejected;
use crate::life::safety::{self, SafetyFactor};
use crate::model::{
    Analysis, Diagnostic, Event, Load, Mission, Origin, PerCase, Seconds, Shaker, ShockForm,
    ShockLoad, ShockPlan, Test, TestKind, TestPlan, Waveform, significant,
};
use crate::spectra::shock;

/// How far data files are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    Headers,
    /// Time columns too, which takes a pass through a text file.
    Clocks,
}

pub struct Ready {
    pub tables: Tables,
    pub parts: Parts,
    pub factors: PerCase<SafetyFactor>,
}

pub fn check(
    volume: &Volume,
    mission: &Mission,
    depth: Depth,
    log: &mut Log,
) -> Result<Ready, Stopped> {
    let cases = mission.analysis.oscillators.cases();
    let factors: Result<_, _> = cases.iter().map(|case| factor(mission, case.b)).collect();
    let factors = log.keep(factors);
    log.extend(massless_force(&mission.shaker));
    let (analysis, events, tests) = (Some(&mission.analysis), &mission.events, &mission.tests);
    let mut tables = check_blocks(volume, analysis, events, tests, depth, log);
    let parts = Parts::read(&mission.components, &mut tables, log);
    log.checkpoint()?;
    for test in &mission.tests {
        let plans = test.plans.iter();
        log.extend(plans.filter_map(|plan| misfit_export(test, plan, mission, &tables)));
    }
    log.checkpoint()?;
    Ok(Ready {
        tables,
        parts,
        factors: factors.ok_or(Stopped)?,
    })
}

pub fn check_remains(volume: &Volume, rejected: Rejected, log: &mut Log) {
    log.extend(rejected.diagnostics);
    let (analysis, events, tests) = (
        rejected.analysis.as_ref(),
        &rejected.events,
        &rejected.tests,
    );
    let mut tables = check_blocks(volume, analysis, events, tests, Depth::Clocks, log);
    Parts::read(&rejected.components, &mut tables, log);
}

fn check_blocks(
    volume: &Volume,
    analysis: Option<&Analysis>,
    events: &[Event],
    tests: &[Test],
    depth: Depth,
    log: &mut Log,
) -> Tables {
    let grid = analysis
        .map(|own| own.oscillators.clone())
        .unwrap_or_default();
    let mut countings = Vec::new();
    for event in events {
        let loads = event.loads.iter().flatten();
        countings.extend(loads.filter_map(|load| events::plain_counting(event, load, &grid)));
    }
    countings.dedup();
    signals::check(volume, &countings, depth, log);
    for event in events {
        let widths = event.loads.iter().flatten().filter_map(|load| match load {
            Load::Shock(ShockLoad {
                waveform: Waveform::Pulse(own),
                ..
            }) => Some(own.width),
            _ => None,
        });
        log.extend(widths.filter_map(|own| overlong_pulse(own, &event.origin, analysis?)));
    }
    for (test, plan) in tests
        .iter()
        .flat_map(|test| test.plans.iter().map(move |plan| (test, plan)))
    {
        if let TestKind::Shock(ShockPlan {
            form: ShockForm::Pulse {
                width: Some(own), ..
            },
            ..
        }) = plan.kind
        {
            log.extend(analysis.and_then(|analysis| overlong_pulse(own, &test.origin, analysis)));
        }
    }
    let mut tables = Tables::read(volume, events, tests, log);
    shocks::read(events, analysis, &mut tables, log);
    for test in tests {
        let plans = test.plans.iter();
        log.extend(plans.filter_map(|plan| supplied::table(test, plan, analysis?, &tables)?.err()));
    }
    tables
}

/// A `line_spacing` that suits no export should not wait for the end of the run.
fn misfit_export(
    test: &Test,
    plan: &TestPlan,
    mission: &Mission,
    tables: &Tables,
) -> Option<Diagnostic> {
    let spacing = mission.output.line_spacing?;
    let band = match supplied::table(test, plan, &mission.analysis, tables) {
        Some(table) => table.ok()?.band(),
        None => plan.band.unwrap_or(mission.analysis.band),
    };
    let error = spectral_lines::lines_in(band, spacing, &test.name).err()?;
    plan.kind
        .has_spectral_lines()
        .then(|| error.at(&test.origin.header))
}

fn massless_force(shaker: &Shaker) -> Option<Diagnostic> {
    (shaker
        .force
        .or(shaker.sine_force)
        .or(shaker.shock_force)
        .is_some()
        && shaker.moving_mass().is_none())
    .then(|| {
        Diagnostic::warning("the shaker's force cannot be checked without a moving mass")
            .hint("add `armature_mass`, `fixture_mass` and `payload_mass` to the `shaker` block")
    })
}

fn overlong_pulse(width: Seconds, origin: &Origin, analysis: &Analysis) -> Option<Diagnostic> {
    let longest = shock::MOST_CYCLES / analysis.band.high.0;
    (width.0 > longest).then(|| {
        Diagnostic::error(format!(
            "a pulse may be at most {} s wide in this band",
            significant(longest, 3)
        ))
        .at(origin.of("width"))
        .hint("check the unit: shock pulses last milliseconds, such as `width = 11 ms`")
    })
}

fn factor(mission: &Mission, b: f64) -> Result<SafetyFactor, Diagnostic> {
    let (mut error, key) = match safety::factor(&mission.safety, b) {
        Ok(factor) if (1e-100..1e100).contains(&factor.total()) => return Ok(factor),
        Ok(_) => {
            let message = format!("the safety factor at b = {b} is out of range");
            let hint = "a factor on stress is raised to the power b; check the factors and `basis`";
            (Diagnostic::error(message).hint(hint), "basis")
        }
        Err(unsolved) => {
            let message = "the normal law has no safety factor for so wide a scatter of strength";
            let hint = format!(
                "write `law = lognormal`; at this failure probability the normal law needs a strength variation under {} %",
                significant(100.0 * unsolved.largest_variation, 3)
            );
            (Diagnostic::error(message).hint(hint), "law")
        }
    };
    if let Some(origin) = &mission.safety.origin {
        error = error.at(origin.of(key));
    }
    Err(error)
}
