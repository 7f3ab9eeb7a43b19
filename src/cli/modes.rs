//! `shakespec modes`

use std::path::PathBuf;

use super::Done;
use super::read_args::{self, ReadArgs};
use crate::component::Sampled;
use crate::component::peaks::{self, Agreement};
use crate::files::Volume;
use crate::job::{self, Log, Stopped};
use crate::model::{Diagnostic, Mode, STANDARD_GRAVITY, Severity, significant};
use crate::recording::{self, FrfColumns, ReadOptions};

const EXAMPLES: &str = "\
It fits each peak that stands out of the scatter, which suits modes that stand apart. Paste the
list into a `component` block.

Examples:
  shakespec modes bracket-frf.csv
  shakespec modes tap-test.uff --channel 2 --frf-unit MPa/g";

/// A misfit beyond the scatter that draws a warning, as a share of the RMS response.
const POOR_FIT: f64 = 0.25;

/// Find the frequencies and damping of the modes in a frequency response
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A table or UFF file of the response against frequency
    #[arg(value_name = "FRF_FILE")]
    file: PathBuf,
    /// The response's name, or its number from 1
    #[arg(long)]
    channel: Option<String>,
    /// The unit of the response, such as MPa/g
    #[arg(long, value_name = "UNIT", value_parser = frf_unit)]
    frf_unit: Option<f64>,
    /// What the columns after the frequency hold
    #[arg(long)]
    frf_columns: Option<FrfColumns>,
    #[command(flatten)]
    read: ReadArgs,
}

fn frf_unit(text: &str) -> Result<f64, String> {
    recording::stress_per_acceleration(text)
        .ok_or_else(|| "expected a stress per acceleration, such as MPa/g".to_owned())
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    let name = args.file.display().to_string();
    let options = ReadOptions {
        frf_columns: args.frf_columns,
        ..args.read.into()
    };
    if options.timing.is_some() || options.window.is_some() {
        let error = crate::model::Diagnostic::error("`--timing` and `--window` are for recordings");
        return Err(log.stop(error.hint("remove them")));
    }
    let said = |finding: &recording::Finding, severity| {
        read_args::with_flags_for_keys(finding.about(&name, severity))
    };
    let read = recording::read_frf(
        &Volume::disk().at(&args.file),
        &read_args::channel(args.channel.as_deref()),
        &options,
    );
    let loaded = read.map_err(|fault| log.stop(said(&fault, Severity::Error)))?;
    log.extend(
        loaded
            .warnings
            .iter()
            .map(|warning| said(warning, Severity::Warning)),
    );

    let (frf, unit) = (&loaded.value, args.frf_unit.or(loaded.value.unit));
    let table = Sampled {
        frequencies: frf.frequencies.clone(),
        values: frf.values.clone(),
        has_phase: frf.has_phase,
    };
    let modes = Vec::from_iter(peaks::pick(&table).iter().map(|peak| peak.mode));
    if modes.is_empty() {
        let error = Diagnostic::error(format!(
            "{name}: no peak stands out of the scatter and falls to half its power on both sides"
        ));
        return Err(
            log.stop(error.hint("export a wider band, or check that this is a frequency response"))
        );
    }
    log.extend(job::too_coarse(&table, &name, "frf").map(|own| own.within(None)));
    let agreement = Agreement::of(&modes, &table);
    log.extend(poor_fit(agreement, &name));

    let mut text = comment_on(agreement);
    if unit.is_none() {
        text += "# The file gives no stress per acceleration: add a unit such as MPa/g to each stress.\n";
    }
    if !frf.has_phase && modes.len() > 1 {
        text += "# The file has no phase, so the signs of the stresses are unknown: these fit its magnitude best.\n";
    }
    let entries = String::from_iter(modes.iter().map(|mode| entry(mode, unit)));
    Ok(format!("{text}modes = [\n{entries}]\n").into())
}

fn comment_on(agreement: Agreement) -> String {
    let [misfit, scatter] = [agreement.misfit, agreement.scatter].map(|share| 100.0 * share);
    let beside = match scatter {
        ..0.05 => String::new(),
        _ => format!(", where the file's own scatter is {scatter:.1} %"),
    };
    format!(
        "# The list reproduces the file's magnitude with an RMS error of {misfit:.1} %{beside}.\n\
         # Under a flat PSD it gives {:.2} times the file's RMS stress.\n",
        agreement.rms_ratio
    )
}

fn poor_fit(agreement: Agreement, name: &str) -> Option<Diagnostic> {
    (agreement.misfit > POOR_FIT.hypot(agreement.scatter)).then(|| {
        Diagnostic::warning(format!(
            "{name}: the list misses the response by {:.0} %, more than its scatter explains",
            100.0 * agreement.misfit
        ))
        .hint("modes may overlap or lie outside the file's band; give the component the file itself, with `frf`")
    })
}

/// `unit` is the file's, in Pa per m/s².
fn entry(mode: &Mode, unit: Option<f64>) -> String {
    let stress = match unit {
        Some(unit) => format!(
            "{} MPa/g",
            significant(mode.stress * unit * STANDARD_GRAVITY / 1e6, 3)
        ),
        None => significant(mode.stress, 3),
    };
    let frequency = significant(mode.frequency.0, 4);
    let damping = significant(100.0 * mode.damping, 3);
    format!("  {{ frequency: {frequency} Hz, damping: {damping} %, stress: {stress} }},\n")
}
