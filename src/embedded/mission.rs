//! A mission whose files may be in memory, and its outputs without a folder.

use std::path::Path;

use super::{File, Stop};
use crate::api::{self, Error, Options, Results};
use crate::files::Volume;
use crate::{cli, report, spec};

/// The `files` hide any on the disk that have their paths.
pub fn run(
    mission: &Path,
    files: Vec<File>,
    options: &Options,
    stop: &Stop,
) -> Result<Results, Error> {
    api::run_on(
        &Volume::in_memory(files).before(Volume::disk()),
        mission,
        options,
        stop,
    )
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
