//! The files that programs read.

pub mod changes;
mod columns;
pub mod components;
mod document;
pub mod drive;
pub mod export;
pub mod history;
mod rattlesnake;
pub mod restore;
pub mod stored;
mod uff;
pub mod yaml;

pub use self::document::figure;
use self::document::{Document, FORMAT};
use crate::files::OutputFile;
use crate::job::Outcome;
use crate::model::Diagnostic;

/// Significant digits of computed figures.
const FIGURE_DIGITS: usize = 7;

/// Every `spec.yaml`, CSV file and export of a run.
pub fn files(outcome: &Outcome) -> Result<Vec<OutputFile>, Diagnostic> {
    let mut files = Vec::new();
    for (axis, life) in outcome.mission.analysis.axes.iter().zip(&outcome.lives) {
        let text = columns::life(&outcome.mission, life);
        files.push(OutputFile::new(format!("life-{axis}.csv"), text));
    }
    if !outcome.components.is_empty() {
        let text = yaml::to_string(components::document(outcome))?;
        files.push(OutputFile::new("components.yaml".into(), text));
    }
    for (test, axes) in outcome.test_views() {
        let text = yaml::to_string(Document::of(outcome, &test.name, &axes))?;
        files.push(OutputFile::new(format!("{}/spec.yaml", test.name), text));
        for view in axes {
            let text = columns::compliance(view);
            files.push(OutputFile::new(view.path("compliance") + ".csv", text));
            files.extend(drive::files(view)?);
        }
    }
    Ok(files)
}
