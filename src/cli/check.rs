//! `shakespec check`

use std::path::PathBuf;

use super::Done;
use crate::files::Volume;
use crate::job::{self, Log, Stopped};

/// Report every mistake in a mission and its data files' headers, without computing
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  shakespec check pump.mission")]
pub struct Args {
    /// The mission to check
    #[arg(value_name = "FILE.mission")]
    mission: PathBuf,
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    let mission = job::load(&Volume::disk(), &args.mission, log)?;
    job::check(&Volume::disk(), &mission, log)?;
    let warnings = match crate::wording::diagnostics(log).len() {
        0 => String::new(),
        1 => ", 1 warning".to_owned(),
        count => format!(", {count} warnings"),
    };
    Ok(format!("{}: no mistakes{warnings}\n", args.mission.display()).into())
}
