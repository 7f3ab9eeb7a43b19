//! What the test rests on: the analysis, the margins, the shaker and the life.

use serde::{Deserialize, Serialize};

use super::{Range, exact, figure};
use crate::job::{EventView, Outcome};
use crate::life::SignalSummary;
use crate::model::{
    Analysis, Basis, Decibels, Exposure, FdsScale, Hertz, Law, Resolution, Response,
    STANDARD_GRAVITY, Safety, Shaker, SpectralMethod, round_to,
};
use crate::spec::yaml::List;
use crate::wording::life;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct CaseFactors {
    pub q: f64,
    pub b: f64,
    damage_factor: f64,
    damage_factor_db: f64,
    parts: Vec<FactorPart>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct FactorPart {
    name: String,
    damage_factor: f64,
    db: f64,
}

impl CaseFactors {
    pub fn all(outcome: &Outcome) -> Vec<Self> {
        let cases = outcome.mission.analysis.oscillators.cases();
        let cases = cases.iter().zip(&outcome.factors).map(|(case, factor)| {
            let worth = |factor| figure(Decibels::from_damage_ratio(factor, case.b).0);
            let parts = life::factor_parts(factor).map(|(name, factor)| FactorPart {
                name: name.into(),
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

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct AnalysisSettings {
    band: Range,
    #[serde(skip_serializing_if = "Option::is_none")]
    per_octave: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    step_hz: Option<f64>,
    frequencies: usize,
    response: Option<Response>,
    k: f64,
    c: f64,
    counting: Option<SpectralMethod>,
}

impl AnalysisSettings {
    /// The frequencies, and how damage was computed and scaled. `None` if they make no sense.
    pub fn restored(&self) -> Option<(Vec<f64>, SpectralMethod, FdsScale)> {
        let step = self.step_hz.map(|own| Resolution::Step(Hertz(own)));
        let (resolution, band) = (
            self.per_octave.map(Resolution::PerOctave).or(step)?,
            self.band.band()?,
        );
        let is_sound = self.per_octave.or(self.step_hz)? > 0.0 && resolution.count(band) <= 1e5;
        let scale = FdsScale {
            response: self.response?,
            k: self.k,
            c: self.c,
        };
        Some((
            is_sound.then(|| resolution.frequencies(band))?,
            self.counting?,
            scale,
        ))
    }

    pub fn of(analysis: &Analysis) -> Self {
        let (per_octave, step_hz) = match analysis.resolution {
            Resolution::PerOctave(count) => (Some(exact(count)), None),
            Resolution::Step(step) => (None, Some(exact(step.0))),
        };
        Self {
            band: analysis.band.into(),
            per_octave,
            step_hz,
            frequencies: analysis.oscillators.frequencies.len(),
            response: Some(analysis.scale.response),
            k: exact(analysis.scale.k),
            c: exact(analysis.scale.c),
            counting: Some(analysis.counting),
        }
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct SafetySettings {
    damage_factor: f64,
    stress_factor: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    frequency_margin: Option<f64>,
    #[serde(flatten)]
    statistical: Option<StatisticalSettings>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct StatisticalSettings {
    law: Option<Law>,
    basis: Option<Basis>,
    failure_probability: f64,
    environment_variation: f64,
    strength_variation: f64,
    specimens: Option<u32>,
    confidence: Option<f64>,
}

impl SafetySettings {
    pub fn of(safety: &Safety) -> Self {
        let statistical = safety.statistical.as_ref();
        let statistical = statistical.map(|given| StatisticalSettings {
            law: Some(given.law),
            basis: Some(given.basis),
            failure_probability: exact(given.failure_probability),
            environment_variation: exact(given.environment_variation),
            strength_variation: figure(given.strength_variation),
            specimens: given.sampling.map(|sampling| sampling.specimens),
            confidence: given.sampling.map(|sampling| exact(sampling.confidence)),
        });
        Self {
            damage_factor: exact(safety.damage_factor),
            stress_factor: exact(safety.stress_factor),
            frequency_margin: Some(exact(safety.frequency_margin)).filter(|own| *own > 0.0),
            statistical,
        }
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct ShakerLimits {
    name: Option<String>,
    band: Option<Range>,
    force_n: Option<f64>,
    sine_force_n: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shock_force_n: Option<f64>,
    max_acceleration_g: Option<f64>,
    max_velocity_m_s: Option<f64>,
    stroke_mm: Option<f64>,
    moving_mass_kg: Option<f64>,
    fixture_resonance_hz: Option<f64>,
    crest_factor: f64,
}

impl ShakerLimits {
    pub fn of(shaker: &Shaker) -> Self {
        Self {
            name: shaker.name.clone(),
            band: shaker.band.map(Range::from),
            force_n: shaker.force.map(|force| figure(force.0)),
            sine_force_n: shaker.sine_force.map(|force| figure(force.0)),
            shock_force_n: shaker.shock_force.map(|force| figure(force.0)),
            max_acceleration_g: shaker.max_acceleration.map(|limit| figure(limit.in_g())),
            max_velocity_m_s: shaker.max_velocity.map(|limit| figure(limit.0)),
            stroke_mm: shaker.stroke.map(|stroke| figure(stroke.0 * 1e3)),
            moving_mass_kg: shaker.moving_mass().map(|mass| figure(mass.0)),
            fixture_resonance_hz: shaker.fixture_resonance.map(|f| figure(f.0)),
            crest_factor: exact(shaker.crest_factor),
        }
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct ServiceLife {
    formula: String,
    axes: Vec<AxisLoads>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct AxisLoads {
    axis: String,
    duration_s: f64,
    events: Vec<EventLoad>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct EventLoad {
    name: String,
    kind: String,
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
    tones_found: Vec<ToneFound>,
    #[serde(skip_serializing_if = "List::is_empty")]
    signals: List<Signal>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct ToneFound {
    frequency_hz: f64,
    amplitude_g: f64,
    share_of_time: f64,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Signal {
    file: String,
    format: String,
    channel: String,
    rate_hz: f64,
    samples: u64,
    removed_mean_g: f64,
    std_g: f64,
    max_abs_g: f64,
    skewness: Option<f64>,
    kurtosis: Option<f64>,
    crest_factor: Option<f64>,
    notes: Vec<String>,
}

impl ServiceLife {
    pub fn of(outcome: &Outcome) -> Self {
        let names = outcome.mission.analysis.axes.iter();
        let axes = names.enumerate().map(|(index, axis)| AxisLoads {
            axis: axis.clone(),
            duration_s: figure(outcome.lives[index].duration.0),
            events: outcome.events(index).iter().map(event_load).collect(),
        });
        Self {
            formula: life::formula(&outcome.mission),
            axes: axes.collect(),
        }
    }
}

fn event_load(event: &EventView) -> EventLoad {
    let (duration_s, repeats) = match event.life.exposure {
        Exposure::Duration(duration) => (Some(figure(duration.0)), None),
        Exposure::Repeats(repeats) => (None, Some(figure(repeats))),
    };
    EventLoad {
        name: event.name.into(),
        kind: life::kind(event.load).into(),
        description: life::description(event.load, crate::model::Units::G),
        duration_s,
        repeats,
        grms: event.life.rms.map(|rms| figure(rms.in_g())),
        band: event.life.band.map(Range::from),
        notes: life::notes(event),
        tones_found: Vec::from_iter(event.life.tones.iter().map(|own| ToneFound {
            frequency_hz: round_to(own.frequency, 4),
            amplitude_g: round_to(own.amplitude() / STANDARD_GRAVITY, 4),
            share_of_time: round_to(own.share, 2),
        })),
        signals: event.life.signals.iter().map(signal).collect(),
    }
}

fn signal(signal: &SignalSummary) -> Signal {
    let (conditioned, statistics) = (&signal.conditioned, &signal.conditioned.statistics);
    Signal {
        file: signal.file.clone(),
        format: signal.format.clone(),
        channel: signal.channel.clone(),
        rate_hz: figure(conditioned.rate.0),
        samples: statistics.samples,
        removed_mean_g: figure(conditioned.removed_mean.in_g()),
        std_g: figure(statistics.std / STANDARD_GRAVITY),
        max_abs_g: figure(statistics.max_abs() / STANDARD_GRAVITY),
        skewness: statistics.skewness.map(figure),
        kurtosis: statistics.kurtosis.map(figure),
        crest_factor: statistics.crest_factor().map(figure),
        notes: life::signal_notes(signal),
    }
}
