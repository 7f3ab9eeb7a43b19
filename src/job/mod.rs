//! Carries a mission from its text to an [`Outcome`]: the one place where files meet numerics.

mod cache;
mod components;
mod design;
mod destination;
mod events;
mod life;
mod log;
mod parts;
mod preflight;

pub mod signals;
mod supplied;
mod tables;

use std::collections::BTreeMap;
use std::path::Path;

pub use cache::Cache;
pub use destination::{check_destination, write};
pub use log::{Log, Stopped};
pub use parts::too_coarse;

use crate::files::Volume;
use crate::language;
use crate::model::{Diagnostic, Mission};
use crate::outcome::{InputFile, Outcome};
use preflight::Depth;

/// Hears how far long work has come.
pub trait Progress: Sync {
    fn begin(&self, _stage: &str, _steps: u64) {}
    fn advance(&self, _steps: u64) {}
}

/// No progress is shown.
impl Progress for () {}

pub struct Settings<'a> {
    /// Where the data files are.
    pub volume: &'a Volume,
    pub cache: Option<&'a Cache>,
    pub simulate: bool,
    pub progress: &'a dyn Progress,
}

/// Reads a mission. If it has mistakes, the data files of its sound blocks are checked too, so
/// that one run reports all.
pub fn load(volume: &Volume, path: &Path, log: &mut Log) -> Result<Mission, Stopped> {
    match language::load(volume, path) {
        Ok(accepted) => {
            log.extend(accepted.warnings);
            Ok(accepted.mission)
        }
        Err(rejected) => {
            preflight::check_remains(volume, *rejected, log);
            Err(Stopped)
        }
    }
}

/// Finds every mistake that can be found without computing.
pub fn check(volume: &Volume, mission: &Mission, log: &mut Log) -> Result<(), Stopped> {
    preflight::check(volume, mission, Depth::Clocks, log).map(drop)
}

pub fn run(mission: Mission, settings: &Settings<'_>, log: &mut Log) -> Result<Outcome, Stopped> {
    let ready = preflight::check(settings.volume, &mission, Depth::Headers, log)?;
    let requests = events::requests(&mission, &ready.parts.transfers);
    let measured = signals::measure(&requests, settings, log)?;
    let context = events::Context {
        mission: &mission,
        tables: &ready.tables,
        parts: &ready.parts,
        measured: &measured,
    };
    let lives = life::on_each_axis(&mission, &ready.factors, &context, log)?;
    let mut tests = design::all(&mission, &ready, &lives, settings, log)?;
    let components = components::all(&mission, &context, &tests, log)?;
    design::check_components(&mission, &ready.parts, &components, &mut tests);
    let lives = lives.into_iter().map(|life| life.outcome).collect();

    let digests = measured.digests.iter().chain(&ready.tables.digests);
    let inputs: BTreeMap<_, _> = digests
        .map(|input| ((&input.name, &input.sha256), input))
        .collect();
    let warnings = log.diagnostics().to_vec();
    // It names a folder of this machine, so it stays out of the outputs.
    if let Some(trouble) = settings.cache.and_then(Cache::trouble) {
        log.add(
            Diagnostic::warning(trouble)
                .hint("choose another folder with --cache, or use --no-cache"),
        );
    }
    Ok(Outcome {
        inputs: inputs.into_values().cloned().collect::<Vec<InputFile>>(),
        lives,
        factors: ready.factors,
        warnings,
        tests,
        components,
        mission,
    })
}

/// One of `count` equal shares of a mission's data files, numbered from 1.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    pub number: usize,
    pub count: usize,
}

/// Fills the cache for one shard, and returns how many files it holds of how many.
pub fn precompute(
    mission: &Mission,
    shard: Shard,
    settings: &Settings<'_>,
    log: &mut Log,
) -> Result<(usize, usize), Stopped> {
    let parts = parts::Parts::read(
        &mission.components,
        &mut tables::Tables::new(settings.volume),
        log,
    );
    log.checkpoint()?;
    let requests = events::requests(mission, &parts.transfers);
    let files = signals::by_file(&requests);
    let own: Vec<_> = files
        .iter()
        .skip(shard.number - 1)
        .step_by(shard.count)
        .collect();
    let own_requests: Vec<_> = own
        .iter()
        .copied()
        .flatten()
        .map(|&request| request.clone())
        .collect();
    signals::measure(&own_requests, settings, log)?;
    if let Some(trouble) = settings.cache.and_then(Cache::trouble) {
        return Err(
            log.stop(Diagnostic::error(trouble).hint("give --cache a folder that can be written"))
        );
    }
    Ok((own.len(), files.len()))
}
