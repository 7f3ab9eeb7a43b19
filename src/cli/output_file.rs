//! Writes the few files of a command that has no folder of its own.

use std::io;
use std::path::Path;

use crate::files::{Inputs, atomic, interrupt};
use crate::model::Diagnostic;

pub fn cannot_write(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot write {}: {error}", path.display())).hint(
        "give --out a place that can be written, and close any program that holds the file open",
    )
}

/// Fails unless `path` can be written, and is no input.
pub fn check(path: &Path, inputs: &Inputs) -> Result<(), Diagnostic> {
    if inputs.first_among([path]).is_some() {
        let error = Diagnostic::error(format!(
            "{} is an input, and would be written over",
            path.display()
        ));
        return Err(error.hint("give --out another name"));
    }
    atomic::probe_file(path).map_err(|error| cannot_write(path, &error))
}

pub fn write(files: &[(&Path, &[u8])], inputs: &Inputs) -> Result<(), Diagnostic> {
    files.iter().try_for_each(|(path, _)| check(path, inputs))?;
    // An interrupt waits for all, so that no old file stays beside a new one.
    interrupt::deferred(|| {
        files.iter().try_for_each(|(path, bytes)| {
            atomic::write(path, |file| file.write_all(bytes))
                .map_err(|error| cannot_write(path, &error))
        })
    })
}
