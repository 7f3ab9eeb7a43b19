//! `shakespec accept`

use std::path::{Path, PathBuf};

use super::read_args::{self, ReadArgs};
use super::terminal::Bar;
use super::values::{StatedUnit, UnitFlag};
use super::{Done, misuse, output_file, summary, values};
use crate::acceptance::survey::{Comparison, Survey};
use crate::acceptance::{Acceptance, AxisVerdict, Reading, Record, document};
use crate::compliance::Status;
use crate::files::{Inputs, Volume, atomic};
use crate::job::{InputFile, Log, Settings, Stopped};
use crate::model::{Calibration, Diagnostic, FileRef, Hertz, STANDARD_GRAVITY, Seconds, Severity};
use crate::recording::printable;
use crate::spec::restore::Specified;
use crate::spec::stored::StoredSpec;
use crate::{report, wording};

const EXAMPLES: &str = "\
Writes acceptance.yaml and acceptance.html. A run out of tolerance fails, with exit code 3. One in
tolerance warns if it did under 0.8 of the damage, was clipped under 2.5 sigma, or moved a resonance.

Examples:
  shakespec accept specs/pump/durability/spec.yaml --record control.csv --duration 20h --out lab
  shakespec accept specs/pump/durability --record monday.wav --duration 8h \\
      --record tuesday.wav --duration 12h --unit g --before a.csv --after b.csv --out lab";

/// Judge what a lab really ran: its level, the damage delivered, and the resonance surveys
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The specification, or its folder
    #[arg(value_name = "SPEC.yaml")]
    spec: PathBuf,
    /// The controller's control PSD, or a time history of the control accelerometer; may be repeated
    #[arg(long, value_name = "FILE", required = true)]
    record: Vec<PathBuf>,
    /// The time at full level that a record stands for, such as 20h; one for each
    #[arg(long, value_name = "TIME", value_parser = values::duration)]
    duration: Vec<Seconds>,
    /// In its place for a shock test: the shocks that a record stands for
    #[arg(long, value_name = "N", conflicts_with = "duration", value_parser = clap::value_parser!(u32).range(1..))]
    repeats: Vec<u32>,
    /// The axis of all records, or one for each [default: the only one, or z]
    #[arg(long)]
    axis: Vec<String>,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The resonance survey before the test: a frequency response, a PSD or a time history
    #[arg(long, value_name = "FILE", requires = "after")]
    before: Option<PathBuf>,
    /// The same survey after it
    #[arg(long, value_name = "FILE", requires = "before")]
    after: Option<PathBuf>,
    /// The channel of the surveys
    #[arg(long, value_name = "CHANNEL", requires = "before")]
    survey_channel: Option<String>,
    /// Exit with 3 also on a warning
    #[arg(long)]
    strict: bool,
    /// The records' channel: its name, or its number from 1 not counting time
    #[arg(long)]
    channel: Option<String>,
    /// The unit of their numbers, such as g, mV or g^2/Hz
    #[arg(long, value_parser = values::any_unit)]
    unit: Option<UnitFlag>,
    /// The sample rate
    #[arg(long, value_name = "HZ", value_parser = values::frequency)]
    rate: Option<f64>,
    /// What the largest integer of a WAV file stands for, such as 50g or 10V
    #[arg(long, value_name = "SIZE", value_parser = values::full_scale)]
    full_scale: Option<StatedUnit>,
    /// The accelerometer's sensitivity in mV/g, for a voltage
    #[arg(long, value_name = "MV_PER_G", value_parser = values::sensitivity)]
    sensitivity: Option<f64>,
    #[command(flatten)]
    read: ReadArgs,
}

/// A file's name in the outputs, which hold no absolute path.
fn name_of(path: &Path) -> String {
    let shown = path
        .file_name()
        .filter(|_| path.has_root())
        .map_or(path, Path::new);
    shown.to_string_lossy().replace('\\', "/")
}

impl Args {
    fn reading(&self) -> Reading {
        let (unit, density) = match &self.unit {
            Some(UnitFlag::Signal(own)) => (Some(own.unit), None),
            Some(UnitFlag::Density(own, _)) => (None, Some(*own)),
            None => (None, None),
        };
        Reading {
            channel: read_args::channel(self.channel.as_deref()),
            options: self.read.clone().into(),
            calibration: Calibration {
                unit,
                sensitivity: self.sensitivity.map(|own| 1e-3 * own / STANDARD_GRAVITY),
                full_scale: self.full_scale.as_ref().map(|own| own.unit),
                sample_rate: self.rate.map(Hertz),
            },
            density,
        }
    }

    /// Those with the given indices, which are all of one axis.
    fn records(&self, indices: &[usize], specified: &Specified, log: &mut Log) -> Vec<Record> {
        let exposure = |at: usize| match specified.drive.shock() {
            None if self.duration.len() == self.record.len() => self.duration[at].0,
            None => misuse("each --record of a vibration test needs its --duration"),
            Some(_) if self.repeats.len() == self.record.len() => f64::from(self.repeats[at]),
            Some(own) if self.repeats.is_empty() => own.repeats as f64 / indices.len() as f64,
            Some(_) => misuse("each --record needs its --repeats"),
        };
        if let Some(own) = specified.drive.shock().filter(|_| self.repeats.is_empty()) {
            let warning = Diagnostic::warning(format!(
                "a shock test has no duration, so all {} shocks are taken to have been run",
                own.repeats
            ));
            log.add(warning.hint("give --repeats, for the shocks that each record stands for"));
        }
        Vec::from_iter(indices.iter().map(|&at| Record {
            file: FileRef {
                name: name_of(&self.record[at]),
                path: self.record[at].clone(),
            },
            exposure: exposure(at),
        }))
    }

    fn survey(&self, log: &mut Log) -> Result<Option<Comparison>, Diagnostic> {
        let Some((before, after)) = self.before.as_ref().zip(self.after.as_ref()) else {
            return Ok(None);
        };
        let channel = read_args::channel(self.survey_channel.as_deref());
        let about = |path: &Path, fault: crate::recording::Finding| {
            let mut error = fault.about(&name_of(path), Severity::Error);
            error
                .hints
                .iter_mut()
                .for_each(|own| *own = own.replace("`channel`", "--survey-channel"));
            error
        };
        let [first, second] = [before, after].map(|path| {
            Survey::read(&Volume::disk().at(path), &channel).map_err(|own| about(path, own))
        });
        let (first, second) = (first?, second?);
        if first.points == second.points {
            let fault =
                crate::recording::Finding::new("it holds the very numbers of the survey before");
            log.add(
                fault
                    .hint("check that it was measured after the test")
                    .about(&name_of(after), Severity::Warning),
            );
        }
        Comparison::of(first, second)
            .map(Some)
            .map_err(|own| about(after, own))
    }
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    if args.axis.len() > 1 && args.axis.len() != args.record.len() {
        misuse("give one --axis for all records, or one for each");
    }
    let spec = StoredSpec::read(&args.spec).map_err(|error| log.stop(error))?;
    atomic::probe_folder(&args.out)
        .map_err(|error| log.stop(output_file::cannot_write(&args.out, &error)))?;
    let mut said = Log::default();
    let survey = args.survey(&mut said).map_err(|error| log.stop(error))?;
    let axes = judged(&args, &spec, &mut said);
    let said = Vec::from_iter(
        wording::diagnostics(&said)
            .into_iter()
            .map(read_args::with_flags_for_keys)
            .map(|mut own| {
                own.hints.retain(|hint| !hint.contains("--baseline"));
                own
            }),
    );
    log.extend(said.clone());
    let axes = axes?;

    let read = Vec::from_iter(
        [&spec.path]
            .into_iter()
            .chain(&args.record)
            .chain(&args.before)
            .chain(&args.after)
            .map(PathBuf::as_path),
    );
    let mut inputs = Vec::new();
    for &path in &read {
        let sha256 = Volume::disk()
            .at(path)
            .sha256()
            .map_err(|error| Diagnostic::error(format!("cannot read {}: {error}", path.display())));
        inputs.push(InputFile {
            name: name_of(path),
            sha256: sha256.map_err(|error| log.stop(error))?,
        });
    }
    inputs.extend(axes.iter().filter_map(|own| own.target.clone().ok()));
    let document = spec.document;
    let names = spec.axes.iter().map(|own| own.figures.axis.clone());
    let not_judged = names
        .filter(|name| axes.iter().all(|own| own.specified.axis != *name))
        .collect();
    let all = Acceptance {
        not_judged,
        mission: document.mission,
        test: document.test,
        part: document.part,
        revision: document.revision,
        warnings: said.into_iter().map(|own| own.message).collect(),
        axes,
        survey,
        inputs,
    };
    write(&all, &args.out, &Inputs::of_files(read)).map_err(|error| log.stop(error))?;
    Ok(Done {
        text: table(&all, &args.out),
        a_check_failed: all.status()
            >= if args.strict {
                Status::Warn
            } else {
                Status::Fail
            },
    })
}

fn judged(args: &Args, spec: &StoredSpec, log: &mut Log) -> Result<Vec<AxisVerdict>, Stopped> {
    let (bar, reading, mut verdicts) = (Bar::new(), args.reading(), Vec::new());
    let settings = Settings {
        volume: &Volume::disk(),
        cache: None,
        simulate: false,
        progress: &bar,
    };
    let axis_of = |at: usize| args.axis.get(at).or(args.axis.first()).map(String::as_str);
    for first in
        (0..args.record.len()).filter(|&at| (0..at).all(|earlier| axis_of(earlier) != axis_of(at)))
    {
        let axis = spec.axis(axis_of(first)).map_err(|error| log.stop(error))?;
        let specified = spec.restore(axis).map_err(|error| log.stop(error))?;
        let target = spec.target(axis, &specified);
        if let Err(why) = &target {
            let warning = Diagnostic::warning(format!(
                "{why}, so the run is held against the specified table and not against the life's target"
            ));
            log.add(warning.hint("keep the whole folder of the test together"));
        }
        let own =
            Vec::from_iter((0..args.record.len()).filter(|&at| axis_of(at) == axis_of(first)));
        let records = args.records(&own, &specified, log);
        verdicts.push(AxisVerdict::of(
            specified, target, &records, &reading, &settings, log,
        )?);
    }
    Ok(verdicts)
}

fn write(all: &Acceptance, folder: &Path, inputs: &Inputs) -> Result<(), Diagnostic> {
    let (data, page) = (document::text(all)?, report::acceptance(all));
    atomic::make_folder(folder).map_err(|error| output_file::cannot_write(folder, &error))?;
    let [data_path, page_path] =
        ["acceptance.yaml", "acceptance.html"].map(|name| folder.join(name));
    output_file::write(
        &[(&data_path, data.as_bytes()), (&page_path, page.as_bytes())],
        inputs,
    )
}

fn table(all: &Acceptance, folder: &Path) -> String {
    let mut rows = vec![
        [
            "axis",
            "run",
            "level",
            "least damage",
            "to make up",
            "result",
        ]
        .map(str::to_owned),
    ];
    rows.extend(all.axes.iter().map(|own| {
        [
            printable(&own.specified.axis),
            own.spelled(own.records.iter().map(|own| own.exposure).sum()),
            format!("{:.3}", own.rms_ratio),
            wording::ratio(own.least.ratio),
            if own.make_up > 0.0 {
                own.spelled_make_up()
            } else {
                "nothing".to_owned()
            },
            summary::painted(all.status_of(own)),
        ]
    }));
    let each = all.axes.iter().flat_map(|axis| {
        axis.findings()
            .map(|(file, own)| (file.unwrap_or(&axis.specified.axis), own))
    });
    let remarks = each
        .chain(all.survey.iter().map(|own| ("surveys", &own.finding)))
        .filter(|own| own.1.status != Status::Pass);
    let remarks = remarks.map(|(subject, own)| {
        let status = if own.status == Status::NotChecked {
            "note".to_owned()
        } else {
            summary::painted(own.status)
        };
        format!("  {status} {}: {}\n", printable(subject), own.detail)
    });
    format!(
        "{}{}{}\nReport: {}\n",
        summary::table(&rows),
        String::from_iter(remarks),
        all.omission()
            .map_or(String::new(), |own| printable(&own) + "\n"),
        folder.join("acceptance.html").display()
    )
}
