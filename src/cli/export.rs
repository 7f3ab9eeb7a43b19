//! `shakespec export`

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::{Done, misuse, output_file, values};
use crate::drive::WaveformDrive;
use crate::files::{Inputs, Volume};
use crate::job::{Log, Stopped};
use crate::model::{Diagnostic, Hertz, Severity, significant};
use crate::spec::export::{Export, System, histories};
use crate::spec::stored::StoredSpec;

const MOST_TEMPLATE_BYTES: u64 = 16 << 20;

const EXAMPLES: &str = "\
csv, uff and rpc3 hold the time history of a waveform test, in g; the others hold a PSD. Without --out,
a PSD as text goes to standard output, and any other file to TEST-AXIS with its usual ending.

Examples:
  shakespec export specs/pump/durability/spec.yaml --to nastran --units mm --out psd.bdf
  shakespec export specs/pump/durability --to vibrationview --template lab.vrpj --out pump.vrpj
  shakespec export specs/pump/durability --to rattlesnake --spacing 0.5 --axis x";

/// Write a specified test for a finite-element solver or a controller
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The specification, or its folder
    #[arg(value_name = "SPEC.yaml")]
    spec: PathBuf,
    /// What is to read it
    #[arg(long, value_name = "FORMAT")]
    to: Format,
    /// The axis [default: the only one, or z]
    #[arg(long)]
    axis: Option<String>,
    /// The model's unit of length [default: m; for rattlesnake, levels in g]
    #[arg(long)]
    units: Option<Units>,
    /// For vibrationview: the lab's own profile, of which only the table and the duration are changed
    #[arg(long, value_name = "FILE", required_if_eq("to", "vibrationview"))]
    template: Option<PathBuf>,
    /// For rattlesnake: the controller's sample rate over its samples per frame
    #[arg(long, value_name = "HZ", value_parser = values::frequency, required_if_eq("to", "rattlesnake"))]
    spacing: Option<f64>,
    /// The file to write
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Nastran,
    Ansys,
    Abaqus,
    Vibrationview,
    Rattlesnake,
    Csv,
    #[value(alias = "uff58")]
    Uff,
    #[value(aliases = ["rpc", "rpc-iii", "rsp"])]
    Rpc3,
}

#[derive(Clone, Copy, ValueEnum)]
enum Units {
    M,
    Mm,
    #[value(alias = "in")]
    Inch,
}

enum Written {
    Text(String),
    /// With its usual ending.
    Bytes(Vec<u8>, &'static str),
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    use Format::*;
    let idle = [
        (
            "--template",
            args.template.is_some() && args.to != Vibrationview,
        ),
        (
            "--spacing",
            args.spacing.is_some() && args.to != Rattlesnake,
        ),
        (
            "--units",
            args.units.is_some() && !matches!(args.to, Nastran | Ansys | Abaqus | Rattlesnake),
        ),
    ];
    if let Some((flag, _)) = idle.iter().find(|own| own.1) {
        misuse(&format!("{flag} does not apply to this format"));
    }
    export(&args, log)
        .map(Done::from)
        .map_err(|error| log.stop(error))
}

fn export(args: &Args, log: &mut Log) -> Result<String, Diagnostic> {
    let spec = &StoredSpec::read(&args.spec)?;
    let axis = spec.axis(args.axis.as_deref())?;
    let specified = &spec.restore(axis)?;
    let (names, drive) = (
        [
            &*spec.document.test,
            &specified.axis,
            &spec.document.mission,
        ],
        &specified.drive,
    );
    let written = match (args.to, drive.waveform(), drive.psd()) {
        (Format::Csv, Some(own), _) => Written::Bytes(histories::csv(own), "csv"),
        (Format::Uff, Some(own), _) => Written::Bytes(histories::uff(own, names), "uff"),
        (Format::Rpc3, Some(own), _) => Written::Bytes(histories::rpc3(own, names), "rsp"),
        (to, _, Some(psd)) if !matches!(to, Format::Csv | Format::Uff | Format::Rpc3) => of_psd(
            &Export {
                spec,
                specified,
                psd,
            },
            args,
            log,
        )?,
        (_, waveform, psd) => {
            let hint = match (waveform, psd) {
                (Some(_), _) => "give --to csv, uff or rpc3",
                (_, Some(_)) => {
                    "its PSD lies beside the specification as CSV and UFF, and `shakespec signal` makes a time history"
                }
                _ => "its levels are in the CSV files beside the specification",
            };
            return Err(Diagnostic::error(format!(
                "this format cannot hold a test of the kind \"{}\"",
                axis.figures.kind
            ))
            .hint(hint));
        }
    };

    let named = |ending: &str| {
        let name = format!("{}-{}.{ending}", spec.document.test, specified.axis);
        PathBuf::from(name.replace(|c: char| !c.is_alphanumeric() && !"._-".contains(c), "_"))
    };
    let (bytes, path) = match (written, args.out.clone()) {
        (Written::Text(text), None) => return Ok(text),
        (Written::Text(text), Some(path)) => (text.into_bytes(), path),
        (Written::Bytes(bytes, ending), path) => (bytes, path.unwrap_or_else(|| named(ending))),
    };
    let inputs = Inputs::of_files([&*spec.path].into_iter().chain(args.template.as_deref()));
    output_file::write(&[(&path, &bytes)], &inputs)?;
    Ok(format!(
        "Wrote {}: axis {}, {} Grms.\n",
        path.display(),
        specified.axis,
        significant(
            drive
                .waveform()
                .map_or(drive.table().rms(), WaveformDrive::rms)
                .in_g(),
            4
        )
    ))
}

fn of_psd(export: &Export<'_>, args: &Args, log: &mut Log) -> Result<Written, Diagnostic> {
    log.extend(export.omission().map(|own| {
        Diagnostic::warning(own).hint("enter them there by hand, or the test falls far short")
    }));
    let stated = args.units.map(|own| match own {
        Units::M => System::Metre,
        Units::Mm => System::Millimetre,
        Units::Inch => System::Inch,
    });
    let system = stated.unwrap_or(System::Metre);
    Ok(match (args.to, &args.template, args.spacing) {
        (_, Some(template), _) => Written::Text(from_template(export, template, log)?),
        (_, _, Some(spacing)) => Written::Bytes(export.rattlesnake(Hertz(spacing), stated)?, "npz"),
        (Format::Ansys, ..) => Written::Text(export.ansys(system)),
        (Format::Abaqus, ..) => Written::Text(export.abaqus(system)),
        _ => Written::Text(export.nastran(system)),
    })
}

fn from_template(
    export: &Export<'_>,
    template: &Path,
    log: &mut Log,
) -> Result<String, Diagnostic> {
    let name = template.display().to_string();
    let bytes = Volume::disk().at(template).head(MOST_TEMPLATE_BYTES);
    let bytes = bytes.map_err(|error| Diagnostic::error(format!("cannot read {name}: {error}")))?;
    let (text, doubts) = export
        .vibrationview(&bytes)
        .map_err(|fault| fault.about(&name, Severity::Error))?;
    log.extend(doubts.iter().map(|own| own.about(&name, Severity::Warning)));
    Ok(text)
}
