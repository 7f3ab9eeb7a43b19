//! `shakespec precompute`

use std::path::{Path, PathBuf};

use super::terminal::Bar;
use super::{Done, values};
use crate::files::{Volume, atomic};
use crate::job::{self, Cache, Log, Settings, Shard, Stopped};
use crate::model::Diagnostic;

const EXAMPLES: &str = "\
Examples:
  shakespec precompute fleet.mission --shard 3/8 --cache /shared/cache     on each of 8 machines
  shakespec run fleet.mission --cache /shared/cache                        once all have ended";

/// Compute one share of a mission's recordings into a cache, for a batch scheduler
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The mission whose recordings to compute
    #[arg(value_name = "FILE.mission")]
    mission: PathBuf,
    /// Take every N-th data file, starting with the I-th; I runs from 1 to N
    #[arg(long, value_name = "I/N", value_parser = values::shard)]
    shard: Shard,
    /// The folder that all shards and the final run share
    #[arg(long, value_name = "DIR")]
    cache: PathBuf,
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    let mission = job::load(&Volume::disk(), &args.mission, log)?;
    check_cache(&args.cache).map_err(|error| log.stop(error))?;
    let settings = Settings {
        volume: &Volume::disk(),
        cache: Some(&Cache::new(args.cache)),
        simulate: false,
        progress: &Bar::new(),
    };
    let (own, all) = job::precompute(&mission, args.shard, &settings, log)?;
    Ok(format!(
        "Shard {}/{}: {own} of {all} data files are in the cache.\n",
        args.shard.number, args.shard.count
    )
    .into())
}

fn check_cache(folder: &Path) -> Result<(), Diagnostic> {
    // A read-only cache that is in use may hold all that this shard needs.
    let entries = Volume::disk().at(folder).list();
    if entries.is_ok_and(|mut entries| entries.next().is_some()) {
        return Ok(());
    }
    atomic::probe_folder(folder).map_err(|error| {
        let folder = folder.display();
        Diagnostic::error(format!("cannot write to the cache {folder}: {error}"))
            .hint("give --cache a folder that can be written")
    })
}
