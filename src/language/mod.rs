//! Turns the text of a `.mission` file into a [`Mission`].
//!
//! `sources` reads the files and `parser` their syntax; `evaluate` works out the values; `blocks`
//! gives them their meaning. Every step goes on after a mistake, which it leaves in the `Mistakes`.

mod arithmetic;
mod axes;
mod blocks;
mod bounds;
mod evaluate;
mod fields;
mod keys;
mod limits;
mod log;
mod names;
mod parser;
mod paths;
pub mod profiles;
mod slot;
mod sources;
mod syntax;
mod syntax_error;
#[cfg(test)]
mod tests;
mod units;
mod value;
mod wording;
mod words;

use std::path::Path;

use crate::files::Volume;
use crate::model::{Analysis, Component, Diagnostic, Event, Mission, Test};

pub use limits::AXES as MOST_AXES;
pub use units::spell as spell_unit;

/// A mission without mistakes.
pub struct Accepted {
    pub mission: Mission,
    pub warnings: Vec<Diagnostic>,
}

/// A mission with mistakes, and its sound blocks, whose data files can still be checked.
pub struct Rejected {
    pub diagnostics: Vec<Diagnostic>,
    pub analysis: Option<Analysis>,
    pub events: Vec<Event>,
    pub tests: Vec<Test>,
    pub components: Vec<Component>,
}

/// Reads a mission and the files that it includes. Data files are found but not opened.
pub fn load(volume: &Volume, path: &Path) -> Result<Accepted, Box<Rejected>> {
    let log = log::Mistakes::default();
    let (files, statements) = sources::read(volume, path, &log);
    let document = evaluate::document(statements, &log);
    let parts = blocks::read(document, &files, &log);
    let sound = log.failures() == 0;
    let sources = files.into_sources();
    let diagnostics = log.finish(&sources);
    match parts {
        blocks::Parts {
            title: Some(title),
            analysis: Some(analysis),
            life: Some(life),
            safety: Some(safety),
            ..
        } if sound => Ok(Accepted {
            mission: Mission {
                title,
                sources,
                analysis,
                events: parts.events,
                life,
                safety,
                tests: parts.tests,
                shaker: parts.shaker,
                components: parts.components,
                output: parts.output,
            },
            warnings: diagnostics,
        }),
        _ => Err(Box::new(Rejected {
            diagnostics,
            analysis: parts.analysis,
            events: parts.events,
            tests: parts.tests,
            components: parts.components,
        })),
    }
}
