//! `shakespec profiles`

use super::Done;
use super::summary::table;
use crate::job::{Log, Stopped};
use crate::language::profiles::{self, Profile};
use crate::model::{STANDARD_GRAVITY, number, significant};

const EXAMPLES: &str = "\
A mission uses one as `profile = \"NAME\"`, in a `random` event or in a `test`.

Examples:
  shakespec profiles
  shakespec profiles mil-std-810h/truck-vertical";

const CAUTION: &str = "Transcribed from third parties, not from the standards: confirm against the edition that your contract names.";

/// List the built-in random-vibration profiles, or print the table of one
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The profile to print
    name: Option<String>,
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    let text = match args.name {
        None => list(),
        Some(name) => {
            describe(profiles::find(&name).ok_or_else(|| log.stop(profiles::unknown(&name)))?)
        }
    };
    Ok(format!("{text}\n{CAUTION}\n").into())
}

fn list() -> String {
    let mut rows = vec![["Name", "Band", "Grms", "For"].map(str::to_owned)];
    rows.extend(profiles::ALL.iter().map(|profile| {
        let psd = profile.table();
        [
            profile.name.to_owned(),
            number::band(psd.band()),
            significant(psd.rms().in_g(), 3),
            profile.description.to_owned(),
        ]
    }));
    table(&rows)
}

fn describe(profile: &Profile) -> String {
    let psd = profile.table();
    let mut slopes = psd
        .segments()
        .map(|segment| significant(segment.db_per_octave(), 3));
    let mut rows = vec![["Hz", "g^2/Hz", "(m/s^2)^2/Hz", "dB/oct to the next"].map(str::to_owned)];
    rows.extend(psd.points().iter().map(|point| {
        let [frequency, in_g, in_si] = [
            point.frequency,
            point.level / STANDARD_GRAVITY.powi(2),
            point.level,
        ]
        .map(|value| significant(value, 5));
        [
            frequency,
            in_g,
            in_si,
            slopes.next().unwrap_or_else(|| "-".to_owned()),
        ]
    }));
    let [rms, stated] = [psd.rms(), profile.stated_rms()].map(|rms| significant(rms.in_g(), 3));
    let swept = profile.swept.iter().map(|(case, rows)| {
        let rows = Vec::from_iter(
            rows.iter()
                .map(|(frequency, peak)| format!("{frequency} Hz: {peak} g")),
        );
        format!("  sweep = [{}]  # {case}\n", rows.join(", "))
    });
    let mut swept = String::from_iter(swept);
    if !swept.is_empty() {
        swept.insert_str(0, "\nThe standard sweeps a tone on top, at 0.5 oct/min or less. In a test with `kind = sine_on_random`:\n");
    }
    format!(
        "{}: {}\n\n{}\n{rms} Grms; its source states {stated}.\n{swept}",
        profile.name,
        profile.description,
        table(&rows)
    )
}
