//! `acceptance.yaml`. Its keys are a promise: within one `format` they are only added to.

use serde::Serialize;

use super::{Acceptance, AxisVerdict, Finding, FindingName, Judged};
use crate::compliance::Status;
use crate::model::Diagnostic;
use crate::spec::{figure, yaml};
use crate::synthesis::RatioAt;
use crate::wording::round_ratio;

#[derive(Serialize)]
struct Document<'a> {
    format: u64,
    mission: &'a str,
    test: &'a str,
    status: Status,
    axes: Vec<Axis<'a>>,
    axes_not_judged: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    survey: Option<Survey<'a>>,
    warnings: &'a [String],
    version: &'static str,
    inputs: Vec<Input<'a>>,
}

#[derive(Serialize)]
struct Axis<'a> {
    axis: &'a str,
    status: Status,
    rms_ratio: f64,
    min_damage_ratio: f64,
    min_damage_frequency_hz: f64,
    make_up_s: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    make_up_repeats: Option<u64>,
    target: Target,
    cases: Vec<Case>,
    checks: Vec<Check<'a>>,
    records: Vec<Record<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum Target {
    Life,
    SpecifiedTest,
}

#[derive(Serialize)]
struct Case {
    q: f64,
    b: f64,
    min_damage_ratio: f64,
    frequency_hz: f64,
}

#[derive(Serialize)]
struct Check<'a> {
    name: FindingName,
    status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    detail: &'a str,
}

#[derive(Serialize)]
struct Record<'a> {
    file: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    duration_s: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    repeats: Option<u64>,
    rms_ratio: f64,
    length_s: Option<f64>,
    kurtosis: Option<f64>,
    crest_factor: Option<f64>,
    clipped_at_sigma: Option<f64>,
    dropouts: Option<usize>,
}

#[derive(Serialize)]
struct Survey<'a> {
    status: Status,
    detail: &'a str,
    resonances: Vec<Resonance>,
}

#[derive(Serialize)]
struct Resonance {
    before_hz: f64,
    after_hz: Option<f64>,
    frequency_shift: Option<f64>,
    height_change: Option<f64>,
    possible_damage: bool,
}

#[derive(Serialize)]
struct Input<'a> {
    file: &'a str,
    sha256: &'a str,
}

pub fn text(all: &Acceptance) -> Result<String, Diagnostic> {
    yaml::to_string(Document {
        format: 1,
        mission: &all.mission,
        test: &all.test,
        status: all.status(),
        axes: all
            .axes
            .iter()
            .map(|own| axis(own, all.status_of(own)))
            .collect(),
        survey: all.survey.as_ref().map(|own| Survey {
            status: own.finding.status,
            detail: &own.finding.detail,
            resonances: Vec::from_iter(own.resonances.iter().map(|own| Resonance {
                before_hz: figure(own.before[0]),
                after_hz: own.after.map(|after| figure(after[0])),
                frequency_shift: own.shifts().map(|shifts| figure(shifts[0])),
                height_change: own.shifts().map(|shifts| figure(shifts[1])),
                possible_damage: own.is_flagged(),
            })),
        }),
        axes_not_judged: &all.not_judged,
        warnings: &all.warnings,
        version: env!("CARGO_PKG_VERSION"),
        inputs: all
            .inputs
            .iter()
            .map(|own| Input {
                file: &own.name,
                sha256: &own.sha256,
            })
            .collect(),
    })
}

fn axis<'a>(own: &'a AxisVerdict, status: Status) -> Axis<'a> {
    let (all, is_shock) = (
        RatioAt::all(&own.ratios, &own.specified.grid),
        own.specified.drive.shock().is_some(),
    );
    let cases = all
        .chunk_by(|a, b| a.case == b.case)
        .filter_map(|own| RatioAt::least(own.to_vec()));
    let check = |(file, own): (Option<&'a str>, &'a Finding)| Check {
        name: own.name,
        status: own.status,
        file,
        detail: &own.detail,
    };
    Axis {
        axis: &own.specified.axis,
        status,
        rms_ratio: figure(own.rms_ratio),
        min_damage_ratio: round_ratio(own.least.ratio, 7),
        min_damage_frequency_hz: figure(own.least.frequency.0),
        make_up_s: figure(own.make_up_time().0),
        make_up_repeats: is_shock.then_some(own.make_up as u64),
        target: if own.target.is_ok() {
            Target::Life
        } else {
            Target::SpecifiedTest
        },
        cases: Vec::from_iter(cases.map(|own| Case {
            q: own.case.q,
            b: own.case.b,
            min_damage_ratio: round_ratio(own.ratio, 7),
            frequency_hz: figure(own.frequency.0),
        })),
        checks: own.findings().map(check).collect(),
        records: own
            .records
            .iter()
            .map(|own| record(own, is_shock))
            .collect(),
    }
}

fn record(own: &Judged, is_shock: bool) -> Record<'_> {
    let history = own.seen.history.as_ref();
    Record {
        file: &own.file,
        duration_s: (!is_shock).then(|| figure(own.exposure)),
        repeats: is_shock.then_some(own.exposure as u64),
        rms_ratio: figure(own.seen.rms_ratio),
        length_s: history.map(|own| figure(own.length.0)),
        kurtosis: history.and_then(|own| own.kurtosis).map(figure),
        crest_factor: history.and_then(|own| own.crest_factor).map(figure),
        clipped_at_sigma: history.and_then(|own| own.clipped_at_sigma).map(figure),
        dropouts: history.map(|own| own.dropouts.len()),
    }
}
