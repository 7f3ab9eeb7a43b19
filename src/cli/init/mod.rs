//! `shakespec init`

mod channels;
mod data_file;
mod draft;
mod from_psd;
mod from_recording;
mod glance;
mod names;

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::read_args::ReadArgs;
use super::values::{StatedUnit, UnitFlag};
use super::{Done, values};
use crate::files::{Volume, atomic};
use crate::job::{Log, Stopped};
use crate::model::Diagnostic;
use crate::recording::ReadOptions;
use data_file::DataFile;
use draft::Draft;

/// The ratio of a band's ends that shaker tests usually keep within: 5 Hz to 2000 Hz.
const WIDEST_SPAN: f64 = 400.0;

const EXAMPLES: &str = "\
An existing file is never overwritten. Where neither the data file nor a flag gives the channel, the
unit or the rate, the mission has a line marked TO DO, and will not run until that is filled in.

Examples:
  shakespec init pump                                       a mission on a built-in profile
  shakespec init tray --from road.csv                       with the file's channels and a band that suits it
  shakespec init tray --from log.txt --unit g --rate 2048   for a file of bare numbers
  shakespec init tray --from psd.txt --unit g^2/Hz          for a bare PSD";

/// Write a commented mission to start from
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Writes NAME.mission [default: the data file's name, or "example"]
    name: Option<PathBuf>,
    /// A recording, a measured shock or a PSD table to build the mission on
    #[arg(long, value_name = "DATAFILE")]
    from: Option<PathBuf>,
    #[command(flatten)]
    data: DataArgs,
    #[command(flatten)]
    read: ReadArgs,
}

#[derive(clap::Args)]
struct DataArgs {
    /// A channel to use, by name or number; repeat it for several axes
    #[arg(long, requires = "from")]
    channel: Vec<String>,
    /// The unit of the numbers, such as g, m/s^2, mV, 0.488mg for counts, or g^2/Hz for a PSD
    #[arg(long, requires = "from", value_parser = values::any_unit)]
    unit: Option<UnitFlag>,
    /// What the largest integer of a WAV file stands for, such as 50g or 10V
    #[arg(long, requires = "from", value_name = "SIZE", value_parser = values::full_scale)]
    full_scale: Option<StatedUnit>,
    /// The accelerometer's sensitivity in mV/g, for a voltage
    #[arg(long, requires = "from", value_name = "MV_PER_G", value_parser = values::sensitivity)]
    sensitivity: Option<f64>,
    /// The sample rate
    #[arg(long, requires = "from", value_name = "HZ", value_parser = values::frequency)]
    rate: Option<f64>,
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    let path = mission_path(args.name, args.from.as_deref());
    // This spares the wait for a long data file.
    atomic::probe_new(&path).map_err(|error| log.stop(cannot_create(&path, &error)))?;
    let options = args.read.into();
    let draft = match &args.from {
        None if options == ReadOptions::default() => Ok(Draft::on_a_profile()),
        None => Err(Diagnostic::error(
            "these flags say how to read a data file, but none is given",
        )
        .hint("add `--from DATAFILE`")),
        Some(file) => path_from(&path, file).and_then(|written| {
            let name = file.display().to_string();
            let (file, args) = (Volume::disk().at(file), args.data);
            DataFile {
                file,
                name,
                written,
                args,
                options,
            }
            .draft()
        }),
    };
    let draft = draft.map_err(|error| log.stop(error))?;
    let title = path.file_stem().unwrap_or_default().to_string_lossy();
    atomic::create_new(&path, draft.text(&title).as_bytes())
        .map_err(|error| log.stop(cannot_create(&path, &error)))?;

    let shown = path.display();
    let band = draft.band.is_none().then(Draft::band_to_do);
    log.extend(draft.warnings);
    for to_do in draft.to_do.iter().chain(&band) {
        let hint = format!("fill in the line `{}`, which is marked TO DO", to_do.key);
        let mut warning =
            Diagnostic::warning(format!("{shown} cannot run yet: {}", to_do.reason)).hint(hint);
        warning.hints.extend(to_do.hints());
        log.add(warning);
    }
    let word = if shown.to_string().contains(' ') {
        format!("\"{shown}\"")
    } else {
        shown.to_string()
    };
    Ok(format!("Wrote {shown}. Its durations and margins are examples: put in your own, then\n  shakespec run {word}\n").into())
}

fn mission_path(name: Option<PathBuf>, data: Option<&Path>) -> PathBuf {
    let default = data.and_then(Path::file_stem).unwrap_or("example".as_ref());
    let name = name.unwrap_or_default();
    if name.file_name().is_none()
        || name
            .as_os_str()
            .to_string_lossy()
            .ends_with(std::path::is_separator)
    {
        name.join(default).with_added_extension("mission")
    } else if name
        .extension()
        .is_some_and(|extension| extension == "mission")
    {
        name
    } else {
        name.with_added_extension("mission")
    }
}

/// The folder that `file` lies in, without links.
fn real_folder(file: &Path) -> Option<PathBuf> {
    let folder = Volume::disk().at(Path::new(".").join(file).parent()?);
    folder.canonical().ok()
}

/// The path of `data` as the mission at `mission` must write it.
fn path_from(mission: &Path, data: &Path) -> Result<String, Diagnostic> {
    let path = match (real_folder(mission), real_folder(data), data.file_name()) {
        _ if data.is_relative() && mission.parent() == Some(Path::new("")) => data.to_owned(),
        // Data in the mission's folder moves with it, and data elsewhere stays where it is.
        (Some(from), Some(to), _) if data.is_absolute() && !to.starts_with(&from) => {
            data.to_owned()
        }
        (Some(from), Some(to), Some(name)) => {
            let shared = from
                .components()
                .zip(to.components())
                .take_while(|(a, b)| a == b)
                .count();
            let up = from
                .components()
                .skip(shared)
                .map(|_| std::path::Component::ParentDir);
            up.chain(to.components().skip(shared))
                .collect::<PathBuf>()
                .join(name)
        }
        // A missing folder is reported when the file in it is opened.
        _ => data.to_owned(),
    };
    let text = path
        .to_str()
        .map(|text| text.replace(std::path::MAIN_SEPARATOR, "/"));
    text.filter(|text| !text.contains(|c: char| c.is_control() || c == '\\'))
        .ok_or_else(|| {
            Diagnostic::error(format!(
                "a mission cannot spell the path {:?}",
                data.as_os_str()
            ))
            .hint("rename the file, with printable characters and no backslash")
        })
}

fn cannot_create(path: &Path, error: &io::Error) -> Diagnostic {
    match error.kind() {
        ErrorKind::AlreadyExists => Diagnostic::error(format!("{} exists already", path.display()))
            .hint("choose another name, or remove that file first"),
        _ => Diagnostic::error(format!("cannot write {}: {error}", path.display()))
            .hint("check that the folder exists and that you may write to it"),
    }
}
