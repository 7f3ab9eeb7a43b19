//! The test on one axis.

use serde::{Deserialize, Serialize};

use super::shock::ShockKeys;
use super::waveform::WaveformKeys;
use super::{Range, exact, figure};
use crate::compliance::{Check, SuppliedVerdict};
use crate::drive::{Drive, Level};
use crate::job::TestView;
use crate::model::{Aim, Band, Method, TestPlan, round_up_to};
use crate::spec::{FIGURE_DIGITS, drive};
use crate::wording::{self, checks, round_ratio, table_origin};

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Axis {
    pub axis: String,
    pub kind: String,
    pub method: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    covers: Vec<String>,
    pub duration_s: f64,
    #[serde(flatten)]
    pub shock: Option<ShockKeys>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub waveform: Option<WaveformKeys>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grms: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rms_m_s2: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line_spacing_hz: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rate_oct_min: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sweeps: Option<u64>,
    pub breakpoints: Vec<Breakpoint>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tones: Option<Vec<ToneLevel>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub swept_tone: Option<SweptTone>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub total_grms: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tone_tolerance: Option<f64>,
    pub tolerance_db: Option<f64>,
    pub abort_db: Option<f64>,
    peak_acceleration_g: f64,
    peak_velocity_m_s: f64,
    stroke_mm: f64,
    force_n: Option<f64>,
    acceleration_factor: Option<f64>,
    pub judged_band: Range,
    pub min_damage_ratio: f64,
    pub min_damage_frequency_hz: f64,
    pub mean_excess_db: f64,
    exaggeration: Option<f64>,
    exaggeration_with_safety: Option<f64>,
    settings: Settings,
    #[serde(skip_serializing_if = "Option::is_none")]
    supplied: Option<Supplied>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    advice: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shortest: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    simulation: Option<Simulation>,
    pub checks: Vec<CheckResult>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct ToneLevel {
    pub frequency_hz: f64,
    pub amplitude_g: f64,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct SweptTone {
    pub rate_oct_min: f64,
    pub sweeps: u64,
    pub breakpoints: Vec<Breakpoint>,
}

/// It has one of a PSD, an amplitude and an SRS, in both units.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Breakpoint {
    pub frequency_hz: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub psd_g2_hz: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    psd_m2_s3: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub amplitude_g: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    amplitude_m_s2: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub srs_g: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    srs_m_s2: Option<f64>,
    /// To the next breakpoint.
    slope_db_oct: Option<f64>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Settings {
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_breakpoints: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    minimize: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_slope_db_oct: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dynamic_range_db: Option<f64>,
    max_exaggeration: f64,
    ceiling: Option<f64>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Supplied {
    under_tested: Vec<Range>,
    over_tested: Vec<Range>,
    covering_shift_db: f64,
    covering_duration_s: f64,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Simulation {
    duration_s: f64,
    min_ratio: f64,
    median_ratio: f64,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct CheckResult {
    pub name: String,
    pub status: String,
    pub detail: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    advice: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    share_of_limit: Option<f64>,
}

impl Axis {
    pub fn of(&view: &TestView) -> Self {
        let (result, motion, times) = (view.result, view.result.motion, view.result.exaggeration);
        let is_vibration = !view.plan.kind.is_shock();
        let is_of_all = is_vibration && result.life.is_none();
        let mut axis = Self {
            covers: view
                .covered()
                .into_iter()
                .filter(|_| !is_of_all)
                .map(String::from)
                .collect(),
            axis: view.axis.into(),
            kind: drive::names(&view.plan.kind).key.into(),
            method: view.plan.method.name().into(),
            duration_s: exact(result.drive.duration().0),
            breakpoints: breakpoints(&result.drive),
            tolerance_db: is_vibration.then(|| exact(view.plan.tolerance.0)),
            abort_db: is_vibration.then(|| exact(view.plan.abort.0)),
            peak_acceleration_g: figure(motion.peak_acceleration.in_g()),
            peak_velocity_m_s: figure(motion.peak_velocity.0),
            stroke_mm: figure(motion.stroke.0 * 1e3),
            force_n: motion.force(&view.mission.shaker).map(|own| figure(own.0)),
            acceleration_factor: view.acceleration_factor().map(figure),
            judged_band: result.judged_band.into(),
            min_damage_ratio: round_ratio(result.least_damage.ratio, FIGURE_DIGITS),
            min_damage_frequency_hz: exact(result.least_damage.frequency.0),
            mean_excess_db: figure(result.coverage.mean_excess().0),
            exaggeration: times.map(|own| figure(own.by_compression)),
            exaggeration_with_safety: times.map(|own| figure(own.in_all)),
            settings: settings(view.plan),
            supplied: result.supplied.as_ref().map(supplied),
            notes: result.notes.clone(),
            advice: wording::drive::better_kind(view),
            shortest: checks::shortest(view),
            simulation: result.simulation.as_ref().map(|own| Simulation {
                duration_s: figure(own.length.0),
                min_ratio: round_ratio(own.least(), FIGURE_DIGITS),
                median_ratio: round_ratio(own.median(), FIGURE_DIGITS),
            }),
            checks: result.checks.iter().map(|own| check(view, own)).collect(),
            ..Self::default()
        };
        drive::add_keys(view, &mut axis);
        axis
    }
}

pub fn breakpoints(drive: &Drive) -> Vec<Breakpoint> {
    let mut rows = Vec::new();
    for (point, slope) in drive.table().points().iter().zip(drive.slopes()) {
        let levels = [point.level / drive.level().g_unit(), point.level];
        let levels = levels.map(|level| Some(exact(level)));
        let all = [Level::Psd, Level::Amplitude, Level::Srs];
        let [
            [psd_g2_hz, psd_m2_s3],
            [amplitude_g, amplitude_m_s2],
            [srs_g, srs_m_s2],
        ] = all.map(|own| {
            if own == drive.level() {
                levels
            } else {
                [None; 2]
            }
        });
        rows.push(Breakpoint {
            frequency_hz: exact(point.frequency),
            psd_g2_hz,
            psd_m2_s3,
            amplitude_g,
            amplitude_m_s2,
            srs_g,
            srs_m_s2,
            slope_db_oct: slope.map(figure),
        });
    }
    rows
}

fn settings(plan: &TestPlan) -> Settings {
    let mut settings = Settings {
        source: plan.method.supplied().map(|own| table_origin(own).into()),
        max_exaggeration: exact(plan.max_exaggeration),
        ceiling: plan.ceiling.map(exact),
        ..Settings::default()
    };
    if let Method::Corrected(limits) | Method::Optimized { limits, .. } = plan.method {
        settings.max_slope_db_oct = Some(exact(limits.max_slope_per_octave.0));
        settings.dynamic_range_db = Some(exact(limits.dynamic_range.0));
    }
    if let Method::Optimized {
        breakpoints, aim, ..
    } = plan.method
    {
        settings.max_breakpoints = Some(breakpoints);
        settings.minimize = Some(String::from(match aim {
            Aim::Overtest => "overtest",
            Aim::Grms => "grms",
            Aim::Velocity => "velocity",
            Aim::Displacement => "displacement",
        }));
    }
    settings
}

fn supplied(verdict: &SuppliedVerdict) -> Supplied {
    let ranges = |bands: &[Band]| bands.iter().map(|&band| band.into()).collect();
    Supplied {
        under_tested: ranges(&verdict.under_tested),
        over_tested: ranges(&verdict.over_tested),
        covering_shift_db: figure(verdict.covering_shift.0),
        covering_duration_s: round_up_to(verdict.covering_duration.0, FIGURE_DIGITS),
    }
}

fn check(view: TestView, check: &Check) -> CheckResult {
    CheckResult {
        name: checks::key(check.name).into(),
        status: checks::status(check.status).key.into(),
        detail: checks::detail(view, check),
        advice: checks::advice(view, check),
        share_of_limit: check.share_of_limit.map(figure),
    }
}
