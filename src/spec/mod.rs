//! The files that programs read.

pub mod changes;
mod columns;
pub mod components;
mod document;
pub mod history;

pub mod lines;
mod rattlesnake;
pub mod stored;
mod uff;

pub mod yaml;

pub use document::FORMAT;

use crate::files::OutputFile;
use crate::model::Diagnostic;
use crate::outcome::{Drive, Outcome};
use crate::view::{self, TestView};
use lines::DenseSpectrum;

/// Every `spec.yaml`, CSV file and export of a run.
pub fn files(outcome: &Outcome) -> Result<Vec<OutputFile>, Diagnostic> {
    let mut files = Vec::new();
    for (axis, life) in outcome.mission.analysis.axes.iter().zip(&outcome.lives) {
        let text = columns::life(&outcome.mission, life);
        files.push(OutputFile::new(format!("life-{axis}.csv"), text));
    }
    if !outcome.components.is_empty() {
        files.push(OutputFile::new(
            "components.yaml".into(),
            yaml::to_string(&components::document(outcome))?,
        ));
    }
    for (test, axes) in view::tests(outcome) {
        let text = yaml::to_string(&document::of(outcome, test, &axes))?;
        files.push(OutputFile::new(format!("{}/spec.yaml", test.name), text));
        for view in axes {
            files.extend(axis_files(view)?);
        }
    }
    Ok(files)
}

fn axis_files(view: TestView) -> Result<Vec<OutputFile>, Diagnostic> {
    let file = |stem, ending, bytes| OutputFile::new(view.path(stem) + ending, bytes);
    let mut files = vec![file("compliance", ".csv", columns::compliance(view))];
    match &view.result.drive {
        Drive::Random(psd) => {
            let dense = DenseSpectrum::of(view)?;
            files.extend([
                file("psd", ".csv", columns::psd_in_g(psd)),
                file("psd", "-si.csv", columns::psd_in_si(psd)),
                file("psd", ".uff", uff::dataset_58(view, &dense).into()),
                file("psd", ".npz", rattlesnake::archive(view.plan, &dense)?),
            ]);
        }
        Drive::Sweep { amplitude, .. } => {
            files.push(file("sweep", ".csv", columns::sweep(amplitude)));
        }
    }
    Ok(files)
}
