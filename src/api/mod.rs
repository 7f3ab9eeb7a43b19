//! The library's public face. Whatever is exported here must work in every later release.

mod analysis;
mod mission;
pub(crate) mod output;
mod profile;

use std::fmt;

pub use analysis::{Analysis, Breakpoint, Spectra};
pub use mission::{Options, Results, TestResult, run};
pub use profile::{Peak, Profile};
pub(crate) use {analysis::synthesize, mission::run_on};

use crate::model::Diagnostic;

/// Bad input, or a file that cannot be read or written.
///
/// It displays as the program's messages do: each fault with its place and a hint. The wording may
/// change between releases.
pub struct Error(pub(crate) Vec<Diagnostic>);

impl Error {
    pub(crate) fn new(message: &str) -> Self {
        Self(vec![Diagnostic::error(message)])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.0.iter().map(Diagnostic::to_string)).join("\n\n"))
    }
}

/// The same as it displays, so that an error returned from `main` is readable.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
