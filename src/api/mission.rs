//! Running a mission file.

use std::fmt;
use std::path::{Path, PathBuf};

use super::analysis::{Breakpoint, breakpoints};
use super::{Error, Profile, output};
use crate::compliance::Status;
use crate::drive::Drive;
use crate::files::{Destination, Inputs, Volume};
use crate::job::Outcome;
use crate::job::{self, Cache, Log, Progress, Settings};
use crate::model::Seconds;
use crate::wording;

/// How to [`run`] a mission. By default nothing is simulated and nothing is cached.
#[derive(Clone, Debug, Default)]
pub struct Options {
    simulate: bool,
    cache: Option<PathBuf>,
}

impl Options {
    /// Also counts the damage of each test on a simulated drive signal.
    #[must_use]
    pub fn simulate(self, simulate: bool) -> Self {
        Self { simulate, ..self }
    }

    /// Keeps the spectra of recordings in `folder`, and reuses those that it holds.
    #[must_use]
    pub fn cache(self, folder: impl Into<PathBuf>) -> Self {
        Self {
            cache: Some(folder.into()),
            ..self
        }
    }
}

/// Reads a `.mission` file and its data, and designs its tests. Only the cache is written to.
///
/// # Errors
///
/// With every mistake found in the mission and its data files. A test that fails a check is no
/// error: see [`Results::status`].
pub fn run(mission: impl AsRef<Path>, options: &Options) -> Result<Results, Error> {
    run_on(&Volume::disk(), mission.as_ref(), options, &())
}

pub(crate) fn run_on(
    volume: &Volume,
    mission: &Path,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Results, Error> {
    let cache = options.cache.clone().map(Cache::new);
    let settings = Settings {
        volume,
        cache: cache.as_ref(),
        simulate: options.simulate,
        progress,
    };
    let mut log = Log::default();
    let found = job::load(volume, mission, &mut log).and_then(|loaded| {
        let inputs = Inputs::of(mission, &loaded);
        Ok((job::run(loaded, &settings, &mut log)?, inputs))
    });
    let diagnostics = wording::diagnostics(&log);
    let warnings = diagnostics.iter().map(ToString::to_string).collect();
    let (outcome, inputs) = found.map_err(|job::Stopped| Error(diagnostics))?;
    Ok(Results {
        outcome,
        inputs,
        warnings,
    })
}

/// What [`run`] found.
pub struct Results {
    pub(crate) outcome: Outcome,
    inputs: Inputs,
    warnings: Vec<String>,
}

/// One test on one axis.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TestResult {
    /// The test's name in the mission.
    pub name: String,
    /// The axis's name in the mission.
    pub axis: String,
    /// How long the test runs on this axis; for shocks, without the pauses between them.
    pub duration: Seconds,
    /// The table of a random test; `None` for any other kind.
    pub psd: Option<Vec<Breakpoint>>,
    /// Its kind and its levels.
    pub profile: Profile,
    /// The least ratio of the test's damage to its target, over its band and all cases.
    pub min_damage_ratio: f64,
    /// By how many decibels of PSD level the test exceeds its target, on average.
    pub mean_excess_db: f64,
    /// The worst of its checks.
    pub status: Status,
}

impl Results {
    /// The worst check of all tests.
    pub fn status(&self) -> Status {
        self.outcome.status()
    }

    /// Each test on each axis, in the order of the mission.
    pub fn tests(&self) -> Vec<TestResult> {
        let views = self.outcome.test_views().into_iter();
        Vec::from_iter(views.flat_map(|(_, axes)| axes).map(|view| TestResult {
            name: view.name.to_owned(),
            axis: view.axis.to_owned(),
            duration: view.result.drive.duration(),
            psd: match &view.result.drive {
                Drive::Random(own) => Some(breakpoints(&own.psd)),
                _ => None,
            },
            profile: Profile::of(&view.result.drive),
            min_damage_ratio: view.result.least_damage.ratio,
            mean_excess_db: view.result.coverage.mean_excess().0,
            status: view.result.status(),
        }))
    }

    /// The doubts about the mission and its data, each as the program would print it.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Writes the specifications, tables, plots and pages, as `shakespec run --out` does.
    /// They replace the results in `folder`, whichever mission those came from.
    ///
    /// # Errors
    ///
    /// If the folder cannot be written, or if a file that the mission reads would be replaced or
    /// removed. The results of an earlier run then stay whole.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let destination = Destination {
            folder: folder.as_ref().to_owned(),
            is_default: false,
            inputs: self.inputs.clone(),
        };
        output::write(&self.outcome, &destination)
            .map(drop)
            .map_err(|error| Error(vec![error]))
    }
}

impl fmt::Debug for Results {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Results")
            .field("tests", &self.tests())
            .finish_non_exhaustive()
    }
}
