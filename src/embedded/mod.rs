//! What the bindings in this repository call. It is no part of the crate's promise.
//!
//! Arrays come as files in memory, and settings as the flags of the program, so that both go the
//! program's own way and give its numbers.

mod arrays;
mod mission;
mod task;

use std::path::PathBuf;

use clap::error::{ContextKind, ErrorKind};

pub use self::arrays::{Channel, Columns, Psd, cycles, psd_spectra, read, spectra, synthesize};
pub use self::mission::{data_files, plots, run, summary};
pub use self::task::{Stop, Task};
use crate::api::Error;
pub use crate::cli::main_with as command_line;
use crate::job::{Log, Stopped};

/// A file in memory.
pub type File = (PathBuf, Vec<u8>);

/// A result, with each warning as the program would print it.
pub type Warned<T> = (T, Vec<String>);

fn parse<T: clap::Args>(flags: &[String]) -> Result<T, Error> {
    let command = T::augment_args(clap::Command::new("shakespec").no_binary_name(true));
    let parsed = command
        .try_get_matches_from(flags)
        .and_then(|own| T::from_arg_matches(&own));
    parsed.map_err(|error| {
        let told = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
        let flag = told(ContextKind::InvalidArg);
        let (flag, value) = (
            flag.split(' ').next().unwrap_or_default(),
            told(ContextKind::InvalidValue),
        );
        let why = match (error.kind(), std::error::Error::source(&error)) {
            (_, Some(source)) => source.to_string(),
            (ErrorKind::InvalidValue, _) => {
                format!("expected one of {}", told(ContextKind::ValidValue))
            }
            (kind, _) => kind.to_string(),
        };
        Error::new(&format!("`{flag} \"{value}\"`: {why}"))
    })
}

fn logged<T>(work: impl FnOnce(&mut Log) -> Result<T, Stopped>) -> Result<Warned<T>, Error> {
    let mut log = Log::default();
    let result = work(&mut log);
    let said = crate::wording::diagnostics(&log);
    match result {
        Ok(value) => Ok((value, said.iter().map(ToString::to_string).collect())),
        Err(Stopped) => Err(Error(said)),
    }
}
