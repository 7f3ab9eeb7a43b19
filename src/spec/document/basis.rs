//! What the test rests on: the analysis, the margins, the shaker and the life.

use serde::Serialize;

use super::{Range, exact, figure};
use crate::model::{
    Analysis, Basis, Decibels, Law, Load, Resolution, Response, STANDARD_GRAVITY, Safety, Shaker,
    SpectralMethod,
};
use crate::outcome::{EventLife, Outcome, SignalSummary};
use crate::view::life;

#[derive(Serialize)]
pub struct CaseFactors {
    q: f64,
    b: f64,
    damage_factor: f64,
    damage_factor_db: f64,
    parts: Vec<FactorPart>,
}

#[derive(Serialize)]
struct FactorPart {
    name: &'static str,
    damage_factor: f64,
    db: f64,
}

impl CaseFactors {
    pub fn all(outcome: &Outcome) -> Vec<Self> {
        let cases = outcome.mission.analysis.oscillators.cases();
        let cases = cases.iter().zip(&outcome.factors).map(|(case, factor)| {
            let worth = |factor| figure(Decibels::from_damage_ratio(factor, case.b).0);
            let parts = life::factor_parts(factor).map(|(name, factor)| FactorPart {
                name,
                damage_factor: figure(factor),
                db: worth(factor),
            });
            Self {
                q: exact(case.q),
                b: exact(case.b),
                damage_factor: figure(factor.total()),
                damage_factor_db: worth(factor.total()),
                parts: parts.collect(),
            }
        });
        cases.collect()
    }
}

#[derive(Serialize)]
pub struct AnalysisSettings {
    band: Range,
    #[serde(flatten)]
    resolution: Spacing,
    frequencies: usize,
    response: Response,
    k: f64,
    c: f64,
    counting: SpectralMethod,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Spacing {
    PerOctave { per_octave: f64 },
    Step { step_hz: f64 },
}

impl AnalysisSettings {
    pub fn of(analysis: &Analysis) -> Self {
        Self {
            band: analysis.band.into(),
            resolution: match analysis.resolution {
                Resolution::PerOctave(count) => Spacing::PerOctave {
                    per_octave: exact(count),
                },
                Resolution::Step(step) => Spacing::Step {
                    step_hz: exact(step.0),
                },
            },
            frequencies: analysis.oscillators.frequencies.len(),
            response: analysis.scale.response,
            k: exact(analysis.scale.k),
            c: exact(analysis.scale.c),
            counting: analysis.counting,
        }
    }
}

#[derive(Serialize)]
pub struct SafetySettings {
    damage_factor: f64,
    stress_factor: f64,
    #[serde(flatten)]
    statistical: Option<StatisticalSettings>,
}

#[derive(Serialize)]
struct StatisticalSettings {
    law: Law,
    basis: Basis,
    failure_probability: f64,
    environment_variation: f64,
    strength_variation: f64,
    specimens: Option<u32>,
    confidence: Option<f64>,
}

impl SafetySettings {
    pub fn of(safety: &Safety) -> Self {
        let statistical = safety
            .statistical
            .as_ref()
            .map(|given| StatisticalSettings {
                law: given.law,
                basis: given.basis,
                failure_probability: exact(given.failure_probability),
                environment_variation: exact(given.environment_variation),
                strength_variation: figure(given.strength_variation),
                specimens: given.sampling.map(|sampling| sampling.specimens),
                confidence: given.sampling.map(|sampling| exact(sampling.confidence)),
            });
        Self {
            damage_factor: exact(safety.damage_factor),
            stress_factor: exact(safety.stress_factor),
            statistical,
        }
    }
}

#[derive(Serialize)]
pub struct ShakerLimits<'a> {
    name: Option<&'a str>,
    band: Option<Range>,
    force_n: Option<f64>,
    sine_force_n: Option<f64>,
    max_acceleration_g: Option<f64>,
    max_velocity_m_s: Option<f64>,
    stroke_mm: Option<f64>,
    moving_mass_kg: Option<f64>,
    fixture_resonance_hz: Option<f64>,
    crest_factor: f64,
}

impl<'a> ShakerLimits<'a> {
    pub fn of(shaker: &'a Shaker) -> Self {
        Self {
            name: shaker.name.as_deref(),
            band: shaker.band.map(Range::from),
            force_n: shaker.force.map(|force| figure(force.0)),
            sine_force_n: shaker.sine_force.map(|force| figure(force.0)),
            max_acceleration_g: shaker.max_acceleration.map(|limit| figure(limit.in_g())),
            max_velocity_m_s: shaker.max_velocity.map(|limit| figure(limit.0)),
            stroke_mm: shaker.stroke.map(|stroke| figure(stroke.0 * 1e3)),
            moving_mass_kg: shaker.moving_mass().map(|mass| figure(mass.0)),
            fixture_resonance_hz: shaker.fixture_resonance.map(|f| figure(f.0)),
            crest_factor: exact(shaker.crest_factor),
        }
    }
}

#[derive(Serialize)]
pub struct ServiceLife<'a> {
    formula: String,
    axes: Vec<AxisLoads<'a>>,
}

#[derive(Serialize)]
struct AxisLoads<'a> {
    axis: &'a str,
    duration_s: f64,
    events: Vec<EventLoad<'a>>,
}

#[derive(Serialize)]
struct EventLoad<'a> {
    name: &'a str,
    kind: &'static str,
    description: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    duration_s: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    repeats: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    grms: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    band: Option<Range>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    signals: Vec<Signal<'a>>,
}

#[derive(Serialize)]
struct Signal<'a> {
    file: &'a str,
    format: &'a str,
    channel: &'a str,
    rate_hz: f64,
    samples: u64,
    removed_mean_g: f64,
    std_g: f64,
    max_abs_g: f64,
    skewness: Option<f64>,
    kurtosis: Option<f64>,
    crest_factor: Option<f64>,
    notes: &'a [String],
}

impl<'a> ServiceLife<'a> {
    pub fn of(outcome: &'a Outcome) -> Self {
        let names = outcome.mission.analysis.axes.iter();
        let axes = names.enumerate().map(|(index, axis)| AxisLoads {
            axis,
            duration_s: figure(outcome.lives[index].duration.0),
            events: life::events(outcome, index)
                .map(|event| event_load(event.name, event.load, event.life))
                .collect(),
        });
        Self {
            formula: life::formula(&outcome.mission),
            axes: axes.collect(),
        }
    }
}

fn event_load<'a>(name: &'a str, load: &Load, event: &'a EventLife) -> EventLoad<'a> {
    EventLoad {
        name,
        kind: life::kind(load),
        description: life::description(load, crate::model::Units::G),
        duration_s: event.duration.map(|duration| figure(duration.0)),
        repeats: event.repeats.map(figure),
        grms: event.rms.map(|rms| figure(rms.in_g())),
        band: event.band.map(Range::from),
        notes: life::notes(event),
        signals: event.signals.iter().map(signal).collect(),
    }
}

fn signal(signal: &SignalSummary) -> Signal<'_> {
    let (portrait, statistics) = (&signal.portrait, &signal.portrait.statistics);
    Signal {
        file: &signal.file,
        format: &signal.format,
        channel: &signal.channel,
        rate_hz: figure(portrait.rate.0),
        samples: statistics.samples,
        removed_mean_g: figure(portrait.removed_mean.in_g()),
        std_g: figure(statistics.std / STANDARD_GRAVITY),
        max_abs_g: figure(statistics.max_abs() / STANDARD_GRAVITY),
        skewness: statistics.skewness.map(figure),
        kurtosis: statistics.kurtosis.map(figure),
        crest_factor: statistics.crest_factor().map(figure),
        notes: &signal.notes,
    }
}
