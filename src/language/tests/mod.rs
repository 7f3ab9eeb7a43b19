//! Tests of the language as a whole, from files to missions and messages.

mod components;
mod documentation;
mod files;
mod limits;
mod meaning;
mod messages;
mod mutation;
mod notation;
mod psds;

use std::path::{Path, PathBuf};

use super::{Accepted, Rejected};
use crate::files::Volume;
use crate::model::{Diagnostic, Mission};

const G: f64 = 9.80665;
const HEAD: &str = "mission \"Test\"\nanalysis { band = 5 Hz to 200 Hz; b = 8 }\n";
const ROAD: &str = "random road { profile = \"navmat-p-9492\"; duration = 100 h }\n";

fn load(path: &Path) -> Result<Accepted, Box<Rejected>> {
    super::load(&Volume::disk(), path)
}

/// A folder to write missions and their files in.
struct Project(tempfile::TempDir);

impl Project {
    /// With empty files of these names.
    fn with(files: &[&str]) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        for name in files {
            project.write(name, "");
        }
        project
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, bytes).unwrap();
        path
    }

    /// Fails on a warning too.
    fn accept(&self, text: impl AsRef<[u8]>) -> Mission {
        let path = self.write("main.mission", text);
        assert_eq!(printed(&path), "");
        load(&path).ok().unwrap().mission
    }

    /// The headline of each message.
    fn reject(&self, text: impl AsRef<[u8]>) -> Vec<String> {
        let rejected = load(&self.write("main.mission", text))
            .err()
            .expect("it is refused");
        rejected
            .diagnostics
            .into_iter()
            .map(|d| d.message)
            .collect()
    }
}

#[track_caller]
fn assert_close(actual: f64, expected: f64) {
    assert!(
        (actual / expected - 1.0).abs() < 1e-9,
        "{actual} is not {expected}"
    );
}

fn diagnostics(path: &Path) -> Vec<Diagnostic> {
    load(path).map_or_else(
        |rejected| rejected.diagnostics,
        |accepted| accepted.warnings,
    )
}

fn printed(path: &Path) -> String {
    diagnostics(path)
        .iter()
        .map(|d| format!("{d}\n\n"))
        .collect()
}

fn matching(pattern: &str) -> Vec<PathBuf> {
    glob::glob(pattern).unwrap().map(Result::unwrap).collect()
}

#[test]
#[ignore = "needs the reference missions in SHAKESPEC_REFERENCE_DIR"]
fn the_reference_missions_are_accepted() {
    let folder = std::env::var("SHAKESPEC_REFERENCE_DIR").expect("SHAKESPEC_REFERENCE_DIR is set");
    let missions = matching(&format!(
        "{}/reference/*.mission",
        glob::Pattern::escape(&folder)
    ));
    assert!(!missions.is_empty());
    for path in missions {
        assert!(load(&path).is_ok(), "{}", printed(&path));
    }
}
