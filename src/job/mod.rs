//! Orders the work that carries a mission from its text to an [`Outcome`].

mod cache;
mod components;
mod design;
mod events;
mod log;
mod outcome;
mod parts;
mod preflight;
mod progress;
mod shocks;
pub mod signals;
mod supplied;
mod tables;

use std::collections::BTreeSet;
use std::path::Path;

pub use cache::Cache;
pub use log::{Concern, Log, Message, Stopped};
pub use outcome::{ComponentOutcome, EventView, InputFile, Outcome, TestView, worst_status};
pub use parts::too_coarse;
pub use progress::Progress;
pub use shocks::UNMATCHED;

use crate::files::Volume;
use crate::language;
use crate::model::{Diagnostic, Mission};
use preflight::Depth;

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
    let countings = events::countings(&mission, &ready.parts.transfers);
    let measured = signals::measure(&countings, &signals::by_file(&countings), settings, log)?;
    let counted = Vec::from_iter(countings.iter().zip(&measured.pools));
    let (models, lives) = events::lives(&mission, &ready, &counted, log)?;
    let mut tests = design::all(&mission, &ready, &models, &lives, settings, log)?;
    let components = components::all(&mission, &ready.parts, &models, &tests, log)?;
    components::check_tests(&mission, &models, &components, &mut tests);

    let digests = measured
        .digests
        .into_iter()
        .chain(ready.tables.digests.clone());
    let inputs = Vec::from_iter(BTreeSet::from_iter(digests));
    let warnings = log.clone();
    // It names a folder of this machine, so it stays out of the outputs.
    if let Some(trouble) = settings.cache.and_then(Cache::trouble) {
        let hint = "choose another folder with --cache, or use --no-cache";
        log.add(Diagnostic::warning(trouble).hint(hint));
    }
    Ok(Outcome {
        inputs,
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
    let mut tables = tables::Tables::new(settings.volume);
    let parts = parts::Parts::read(&mission.components, &mut tables, log);
    log.checkpoint()?;
    let countings = events::countings(mission, &parts.transfers);
    let files = signals::by_file(&countings);
    let own = Vec::from_iter(
        files
            .iter()
            .skip(shard.number - 1)
            .step_by(shard.count)
            .cloned(),
    );
    signals::measure(&countings, &own, settings, log)?;
    if let Some(trouble) = settings.cache.and_then(Cache::trouble) {
        let hint = "give --cache a folder that can be written";
        return Err(log.stop(Diagnostic::error(trouble).hint(hint)));
    }
    Ok((own.len(), files.len()))
}
