//! `shakespec run`

use std::path::{Path, PathBuf};

use super::terminal::Bar;
use super::{Done, summary};

use crate::api::output;
use crate::compliance::Status;
use crate::files::{Destination, Inputs, Volume};
use crate::job::Outcome;
use crate::job::{self, Cache, Log, Settings, Stopped};

const EXAMPLES: &str = "\
Examples:
  shakespec run pump.mission                    write to specs/pump/
  shakespec run pump.mission --out review       write to review/
  shakespec run pump.mission --simulate         also count the damage on a virtual shaker";

/// Compute a mission's life spectra and tests, and write the specification and report
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The mission to run
    #[arg(value_name = "FILE.mission")]
    mission: PathBuf,
    /// The folder to write to [default: specs/<file stem>]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Prove each test by counting the cycles of a simulated drive signal
    #[arg(long)]
    simulate: bool,
    /// Exit with 3 also when a check only warns
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    cache: CacheArgs,
}

#[derive(clap::Args)]
pub struct CacheArgs {
    /// Keep the recordings' spectra here [default: shakespec in the user's cache folder]
    #[arg(long, value_name = "DIR")]
    cache: Option<PathBuf>,
    /// Neither read nor write a cache
    #[arg(long, conflicts_with = "cache")]
    no_cache: bool,
}

impl CacheArgs {
    /// Runs a mission with this cache and a progress bar.
    pub fn run(
        self,
        mission: crate::model::Mission,
        simulate: bool,
        log: &mut Log,
    ) -> Result<Outcome, Stopped> {
        let cache = self
            .cache
            .map(Cache::new)
            .or_else(Cache::of_user)
            .filter(|_| !self.no_cache);
        job::run(
            mission,
            &Settings {
                volume: &Volume::disk(),
                cache: cache.as_ref(),
                simulate,
                progress: &Bar::new(),
            },
            log,
        )
    }
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    let mission = job::load(&Volume::disk(), &args.mission, log)?;
    let stem = args.mission.file_stem().unwrap_or_default();
    let destination = Destination {
        is_default: args.out.is_none(),
        folder: args.out.unwrap_or_else(|| Path::new("specs").join(stem)),
        inputs: Inputs::of(&args.mission, &mission),
    };
    output::check_destination(&mission, &destination).map_err(|error| log.stop(error))?;
    let outcome = args.cache.run(mission, args.simulate, log)?;
    let warning = output::write(&outcome, &destination).map_err(|error| log.stop(error))?;
    log.extend(warning);
    let failing = if args.strict {
        Status::Warn
    } else {
        Status::Fail
    };
    Ok(Done {
        text: format!(
            "{}\nReport: {}\n",
            summary::of(&outcome),
            destination.folder.join("report.html").display()
        ),
        a_check_failed: outcome.status() >= failing,
    })
}
