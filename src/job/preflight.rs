//! The mistakes that show only beside the data files or the formulas, found before long work.

use super::parts::Parts;
use super::tables::Tables;
use super::{Log, Stopped, events, signals, supplied};
use crate::files::Volume;
use crate::language::Rejected;
use crate::model::{
    Analysis, Diagnostic, Event, Load, Method, Mission, Shaker, ShockLoad, Test, TestKind,
    TestPlan, Waveform, significant,
};
use crate::outcome::SafetyFactor;
use crate::spec::lines;
use crate::spectra::{pulse, safety};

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
    /// Per case.
    pub factors: Vec<SafetyFactor>,
}

pub fn check(
    volume: &Volume,
    mission: &Mission,
    depth: Depth,
    log: &mut Log,
) -> Result<Ready, Stopped> {
    let factors = log.keep(factors(mission));
    log.extend(massless_force(&mission.shaker));
    let mut tables = check_blocks(
        volume,
        Some(&mission.analysis),
        &mission.events,
        &mission.tests,
        depth,
        log,
    );
    let parts = Parts::read(&mission.components, &mut tables, log);
    log.checkpoint()?;
    log.extend(misfit_exports(mission, &tables));
    log.checkpoint()?;
    Ok(Ready {
        tables,
        parts,
        factors: factors.ok_or(Stopped)?,
    })
}

pub fn check_remains(volume: &Volume, rejected: Rejected, log: &mut Log) {
    log.extend(rejected.diagnostics);
    let mut tables = check_blocks(
        volume,
        rejected.analysis.as_ref(),
        &rejected.events,
        &rejected.tests,
        Depth::Clocks,
        log,
    );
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
    let oscillators = analysis.map(|analysis| &analysis.oscillators);
    let requests: Vec<_> = events
        .iter()
        .flat_map(|event| events::requests_of(event, oscillators, &[]))
        .collect();
    signals::check(volume, &requests, depth, log);
    if let Some(analysis) = analysis {
        log.extend(
            events
                .iter()
                .filter_map(|event| overlong_pulse(event, analysis)),
        );
    }
    let tables = Tables::read(volume, events, tests, log);
    if let Some(analysis) = analysis {
        for test in tests {
            log.extend(supplied::faults(test, analysis, &tables));
        }
    }
    tables
}

/// A `line_spacing` that suits no export should not wait for the end of the run.
fn misfit_exports(mission: &Mission, tables: &Tables) -> Vec<Diagnostic> {
    let misfit = |test: &Test, plan: &TestPlan| {
        let band = match &plan.method {
            Method::Given(source) | Method::Scaled(source) => {
                supplied::table(source, test, plan, &mission.analysis, tables)
                    .ok()?
                    .band()
            }
            _ => plan.band.unwrap_or(mission.analysis.band),
        };
        let spacing = mission
            .output
            .line_spacing
            .filter(|_| plan.kind == TestKind::Random)?;
        Some(
            lines::lines_in(band, spacing, &test.name)
                .err()?
                .at(&test.origin.header),
        )
    };
    mission
        .tests
        .iter()
        .flat_map(|test| test.plans.iter().filter_map(|plan| misfit(test, plan)))
        .collect()
}

fn massless_force(shaker: &Shaker) -> Option<Diagnostic> {
    (shaker.force.or(shaker.sine_force).is_some() && shaker.moving_mass().is_none()).then(|| {
        Diagnostic::warning("the shaker's force cannot be checked without a moving mass")
            .hint("add `armature_mass`, `fixture_mass` and `payload_mass` to the `shaker` block")
    })
}

fn overlong_pulse(event: &Event, analysis: &Analysis) -> Option<Diagnostic> {
    let longest = pulse::MOST_CYCLES / analysis.band.high.0;
    let is_overlong = |load: &Load| matches!(load, Load::Shock(ShockLoad { waveform: Waveform::Pulse(pulse), .. }) if pulse.width.0 > longest);
    event.loads.iter().flatten().any(is_overlong).then(|| {
        Diagnostic::error(format!(
            "a pulse may be at most {} s wide in this band",
            significant(longest, 3)
        ))
        .at(event.origin.of("width"))
        .hint("check the unit: shock pulses last milliseconds, such as `width = 11 ms`")
    })
}

fn factors(mission: &Mission) -> Result<Vec<SafetyFactor>, Diagnostic> {
    let at = |error: Diagnostic, key: &str| match &mission.safety.origin {
        Some(origin) => error.at(origin.of(key)),
        None => error,
    };
    let factor = |b: f64| match safety::factor(&mission.safety, b) {
        Ok(factor) if (1e-100..1e100).contains(&factor.total()) => Ok(factor),
        Ok(_) => Err(at(
            Diagnostic::error(format!("the safety factor at b = {b} is out of range")),
            "basis",
        )
        .hint("a factor on stress is raised to the power b; check the factors and `basis`")),
        Err(unsolved) => {
            let largest = significant(100.0 * unsolved.largest_variation, 3);
            let error = Diagnostic::error(
                "the normal law has no safety factor for so wide a scatter of strength",
            );
            Err(at(error, "law").hint(format!(
                "write `law = lognormal`; at this failure probability the normal law needs a strength variation under {largest} %"
            )))
        }
    };
    mission
        .analysis
        .oscillators
        .cases()
        .iter()
        .map(|case| factor(case.b))
        .collect()
}
