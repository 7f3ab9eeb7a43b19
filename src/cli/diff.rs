//! `shakespec diff`

use std::path::PathBuf;

use super::Done;
use crate::job::{Log, Stopped};
use crate::recording::printable;
use crate::spec::changes;
use crate::spec::stored::StoredSpec;

const EXAMPLES: &str = "\
Examples:
  shakespec diff rev-a/durability/spec.yaml specs/pump/durability/spec.yaml
  shakespec diff specs/pump/short specs/pump/long      two tests, by their folders";

/// Show what changed between two specifications: inputs, settings, levels, damage and checks
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The earlier specification, or its folder
    #[arg(value_name = "OLD/spec.yaml")]
    old: PathBuf,
    /// The later specification, or its folder
    #[arg(value_name = "NEW/spec.yaml")]
    new: PathBuf,
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    let [old, new] =
        [args.old, args.new].map(|path| StoredSpec::read(&path).map_err(|error| log.stop(error)));
    let sections = changes::between(&old?, &new?);
    let paragraphs = Vec::from_iter(sections.iter().map(|section| {
        let lines = section
            .lines
            .iter()
            .map(|line| format!("  {}\n", printable(line)));
        format!(
            "{}\n{}",
            printable(&section.heading),
            String::from_iter(lines)
        )
    }));
    Ok(match paragraphs.is_empty() {
        true => "No differences.\n".to_owned().into(),
        false => paragraphs.join("\n").into(),
    })
}
