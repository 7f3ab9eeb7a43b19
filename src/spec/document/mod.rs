//! The one schema of `spec.yaml`, for writing and for reading. Its keys are a promise: within one
//! `format` they are only added to.
//!
//! Every key has a default, so that a file from before it was added can still be read. Names are
//! kept as text, so that a kind or a check of a later version can be.

pub mod axis;
mod basis;
pub mod shock;
pub mod waveform;

use serde::{Deserialize, Serialize};

pub use self::axis::Axis;
use super::FIGURE_DIGITS;
use super::yaml::List;
use crate::job::{Outcome, TestView, worst_status};
use crate::model::{Band, BreakpointTable, round_to};
use crate::wording::{self, checks};

/// The newest `format` of `spec.yaml`. A file has the oldest that can hold its test.
pub const FORMAT: u64 = 2;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Document {
    format: u64,
    pub mission: String,
    pub test: String,
    kind: String,
    method: String,
    status: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub part: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub revision: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    author: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    notes: Option<String>,
    pub cases: Vec<basis::CaseFactors>,
    pub axes: Vec<Axis>,
    pub analysis: basis::AnalysisSettings,
    safety: basis::SafetySettings,
    shaker: basis::ShakerLimits,
    life: basis::ServiceLife,
    warnings: Vec<String>,
    provenance: Provenance,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Provenance {
    program: String,
    version: String,
    /// The mission file, then the files that it includes.
    missions: Vec<FileDigest>,
    data: List<FileDigest>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct FileDigest {
    file: String,
    sha256: String,
}

impl Document {
    pub fn of(outcome: &Outcome, test: &str, views: &[TestView]) -> Self {
        let (mission, axes) = (&outcome.mission, Vec::from_iter(views.iter().map(Axis::of)));
        let warnings = wording::diagnostics(&outcome.warnings).into_iter();
        Self {
            format: views
                .iter()
                .map(|own| super::drive::names(&own.plan.kind).format)
                .fold(1, u64::max),
            mission: mission.title.clone(),
            test: test.into(),
            kind: shared(&axes, |axis| &axis.kind),
            method: shared(&axes, |axis| &axis.method),
            status: checks::status(worst_status(views)).key.into(),
            part: mission.output.part.clone(),
            revision: mission.output.revision.clone(),
            author: mission.output.author.clone(),
            notes: mission.output.notes.clone(),
            cases: basis::CaseFactors::all(outcome),
            axes,
            analysis: basis::AnalysisSettings::of(&mission.analysis),
            safety: basis::SafetySettings::of(&mission.safety),
            shaker: basis::ShakerLimits::of(&mission.shaker),
            life: basis::ServiceLife::of(outcome),
            warnings: warnings.map(|warning| warning.message).collect(),
            provenance: provenance(outcome),
        }
    }
}

/// The name that all axes have, if they agree.
fn shared(axes: &[Axis], name: fn(&Axis) -> &str) -> String {
    let do_agree = axes.iter().all(|axis| name(axis) == name(&axes[0]));
    (if do_agree { name(&axes[0]) } else { "mixed" }).into()
}

fn provenance(outcome: &Outcome) -> Provenance {
    let digest = |file: &str, sha256: &str| FileDigest {
        file: file.into(),
        sha256: sha256.into(),
    };
    let (sources, inputs) = (outcome.mission.sources.iter(), outcome.inputs.iter());
    Provenance {
        program: env!("CARGO_PKG_NAME").into(),
        version: env!("CARGO_PKG_VERSION").into(),
        missions: sources.map(|own| digest(&own.name, &own.sha256)).collect(),
        data: inputs.map(|own| digest(&own.name, &own.sha256)).collect(),
    }
}

/// A computed figure.
pub fn figure(value: f64) -> f64 {
    round_to(value, FIGURE_DIGITS)
}

/// A value that defines the test, cleared only of the noise of unit conversions.
pub fn exact(value: f64) -> f64 {
    round_to(value, BreakpointTable::DIGITS)
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Range {
    low_hz: f64,
    high_hz: f64,
}

impl Range {
    pub fn band(&self) -> Option<Band> {
        (0.0 < self.low_hz && self.low_hz < self.high_hz && self.high_hz < 1e9)
            .then(|| Band::new(self.low_hz, self.high_hz))
    }
}

impl From<Band> for Range {
    fn from(band: Band) -> Self {
        let (low_hz, high_hz) = (exact(band.low.0), exact(band.high.0));
        Self { low_hz, high_hz }
    }
}
