//! A mission whose files may be in memory, and its outputs without a folder.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::{File, Stop};
use crate::api::{self, Error, Options, Results};
use crate::files::Volume;
use crate::job::{self, Log};
use crate::model::{Diagnostic, Mission};
use crate::{cli, report, spec};

/// The `files` hide any on the disk that have their paths.
pub fn run(
    mission: &Path,
    files: Vec<File>,
    options: &Options,
    stop: &Stop,
) -> Result<Results, Error> {
    let given = Vec::from_iter(files.iter().map(|own| own.0.clone()));
    let volume = Volume::in_memory(files).before(Volume::disk());
    if let Ok(loaded) = job::load(&volume, mission, &mut Log::default()) {
        refuse_unused(&given, mission, &loaded, &volume)?;
    }
    api::run_on(&volume, mission, options, stop)
}

/// Under a wrong name, an array would silently give way to the file on the disk.
fn refuse_unused(
    given: &[PathBuf],
    path: &Path,
    mission: &Mission,
    volume: &Volume,
) -> Result<(), Error> {
    let (files, place) = (mission.data_files(), |own: &Path| {
        volume.at(own).canonical().ok()
    });
    let read = BTreeSet::from_iter(files.iter().map(|own| &*own.path).chain([path]).map(place));
    let Some(unused) = given.iter().find(|own| !read.contains(&place(own))) else {
        return Ok(());
    };
    let unused = unused
        .strip_prefix(path.parent().unwrap_or(path))
        .unwrap_or(unused);
    let error = Diagnostic::error(format!(
        "`data` holds {unused:?}, but the mission reads no such file"
    ));
    let names = BTreeSet::from_iter(files.iter().take(8).map(|own| format!("{:?}", own.name)));
    Err(Error(vec![match names.is_empty() {
        true => error.hint("name it as the `file` of an event"),
        false => error.hint(format!(
            "give it under a name that the mission has: {}",
            Vec::from_iter(names).join(", ")
        )),
    }]))
}

/// What the program prints.
pub fn summary(results: &Results) -> String {
    anstream::adapter::strip_str(&cli::summary::of(&results.outcome)).to_string()
}

/// The paths and texts of its CSV files, and of its YAML files as JSON.
pub fn data_files(results: &Results) -> Result<Vec<(String, String)>, Error> {
    let mut texts = Vec::new();
    for file in spec::files(&results.outcome).map_err(|error| Error(vec![error]))? {
        if file.path.ends_with(".csv") {
            texts.push((file.path, String::from_utf8_lossy(&file.bytes).into_owned()));
        } else if file.path.ends_with(".yaml") {
            let document = serde_yaml::from_slice::<serde_yaml::Value>(&file.bytes)
                .map_err(|error| Error::new(&error.to_string()))?;
            texts.push((
                file.path,
                serde_json::to_string(&document).map_err(|error| Error::new(&error.to_string()))?,
            ));
        }
    }
    Ok(texts)
}

/// Their paths without an ending, and their SVG.
pub fn plots(results: &Results) -> Vec<(String, String)> {
    report::plots(&results.outcome)
}
