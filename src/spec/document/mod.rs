//! What `spec.yaml` holds. Its keys are a promise: within one `format` they are only added to.

mod axis;
mod basis;

use serde::Serialize;

use crate::model::{Band, BreakpointTable, Test, round_to};
use crate::outcome::{Outcome, Status};
use crate::view::{FIGURE_DIGITS, TestView};

/// The `format` of the YAML files that this version writes.
pub const FORMAT: u64 = 1;

#[derive(Serialize)]
pub struct Document<'a> {
    format: u64,
    mission: &'a str,
    test: &'a str,
    kind: &'static str,
    method: &'static str,
    status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    part: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    revision: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    author: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    notes: Option<&'a str>,
    cases: Vec<basis::CaseFactors>,
    axes: Vec<axis::Axis<'a>>,
    analysis: basis::AnalysisSettings,
    safety: basis::SafetySettings,
    shaker: basis::ShakerLimits<'a>,
    life: basis::ServiceLife<'a>,
    warnings: Vec<&'a str>,
    provenance: Provenance<'a>,
}

#[derive(Serialize)]
struct Provenance<'a> {
    program: &'static str,
    version: &'static str,
    /// The mission file, then the files that it includes.
    missions: Vec<FileDigest<'a>>,
    data: Vec<FileDigest<'a>>,
}

#[derive(Serialize)]
struct FileDigest<'a> {
    file: &'a str,
    sha256: &'a str,
}

pub fn of<'a>(outcome: &'a Outcome, test: &'a Test, axes: &[TestView<'a>]) -> Document<'a> {
    let mission = &outcome.mission;
    let shared = |name: fn(&TestView) -> &'static str| {
        let names = axes.iter().map(name);
        names
            .reduce(|a, b| if a == b { a } else { "mixed" })
            .unwrap_or("mixed")
    };
    Document {
        format: FORMAT,
        mission: &mission.title,
        test: &test.name,
        kind: shared(|view| view.kind()),
        method: shared(|view| view.plan.method.name()),
        status: crate::view::worst_status(axes),
        part: mission.output.part.as_deref(),
        revision: mission.output.revision.as_deref(),
        author: mission.output.author.as_deref(),
        notes: mission.output.notes.as_deref(),
        cases: basis::CaseFactors::all(outcome),
        axes: axes.iter().map(axis::Axis::of).collect(),
        analysis: basis::AnalysisSettings::of(&mission.analysis),
        safety: basis::SafetySettings::of(&mission.safety),
        shaker: basis::ShakerLimits::of(&mission.shaker),
        life: basis::ServiceLife::of(outcome),
        warnings: outcome.warnings.iter().map(|w| &*w.message).collect(),
        provenance: provenance(outcome),
    }
}

fn provenance(outcome: &Outcome) -> Provenance<'_> {
    let digest = |file, sha256| FileDigest { file, sha256 };
    let (sources, inputs) = (outcome.mission.sources.iter(), outcome.inputs.iter());
    Provenance {
        program: env!("CARGO_PKG_NAME"),
        version: env!("CARGO_PKG_VERSION"),
        missions: sources.map(|s| digest(&s.name, &s.sha256)).collect(),
        data: inputs
            .map(|input| digest(&input.name, &input.sha256))
            .collect(),
    }
}

/// A computed figure.
pub fn figure(value: f64) -> f64 {
    round_to(value, FIGURE_DIGITS)
}

/// A value that defines the test, cleared only of the noise of unit conversions.
fn exact(value: f64) -> f64 {
    round_to(value, BreakpointTable::DIGITS)
}

#[derive(Serialize)]
struct Range {
    low_hz: f64,
    high_hz: f64,
}

impl From<Band> for Range {
    fn from(band: Band) -> Self {
        Self {
            low_hz: exact(band.low.0),
            high_hz: exact(band.high.0),
        }
    }
}
