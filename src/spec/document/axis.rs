//! The test on one axis.

use serde::Serialize;

use super::{Range, exact, figure};
use crate::model::{Aim, Band, Method, STANDARD_GRAVITY};
use crate::outcome::{Check, CheckName, Drive, Status, SuppliedVerdict};
use crate::spec::lines;
use crate::view::{FIGURE_DIGITS, G_SQUARED, TestView, round_ratio};

#[derive(Serialize)]
pub struct Axis<'a> {
    axis: &'a str,
    kind: &'static str,
    method: &'static str,
    duration_s: f64,
    #[serde(flatten)]
    level: Level,
    breakpoints: Vec<Breakpoint>,
    tolerance_db: f64,
    abort_db: f64,
    peak_acceleration_g: f64,
    peak_velocity_m_s: f64,
    stroke_mm: f64,
    force_n: Option<f64>,
    acceleration_factor: Option<f64>,
    judged_band: Range,
    min_damage_ratio: f64,
    min_damage_frequency_hz: f64,
    mean_excess_db: f64,
    exaggeration: Option<f64>,
    exaggeration_with_safety: Option<f64>,
    settings: Settings<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    supplied: Option<Supplied>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    notes: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    shortest: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    simulation: Option<Simulation>,
    checks: Vec<CheckResult<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Level {
    Random {
        grms: f64,
        rms_m_s2: f64,
        line_spacing_hz: f64,
    },
    Sweep {
        rate_oct_min: f64,
        sweeps: u64,
    },
}

#[derive(Serialize)]
struct Breakpoint {
    frequency_hz: f64,
    #[serde(flatten)]
    level: BreakpointLevel,
    /// To the next breakpoint.
    slope_db_oct: Option<f64>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum BreakpointLevel {
    Random {
        psd_g2_hz: f64,
        psd_m2_s3: f64,
    },
    Sweep {
        amplitude_g: f64,
        amplitude_m_s2: f64,
    },
}

#[derive(Default, Serialize)]
struct Settings<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_breakpoints: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    minimize: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_slope_db_oct: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dynamic_range_db: Option<f64>,
    max_exaggeration: f64,
    ceiling: Option<f64>,
}

#[derive(Serialize)]
struct Supplied {
    under_tested: Vec<Range>,
    over_tested: Vec<Range>,
    covering_shift_db: f64,
    covering_duration_s: f64,
}

#[derive(Serialize)]
struct Simulation {
    duration_s: f64,
    min_ratio: f64,
    median_ratio: f64,
}

#[derive(Serialize)]
struct CheckResult<'a> {
    name: CheckName,
    status: Status,
    detail: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    advice: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    share_of_limit: Option<f64>,
}

impl<'a> Axis<'a> {
    pub fn of(&view: &TestView<'a>) -> Self {
        let (result, motion) = (view.result, view.result.motion);
        Self {
            axis: view.axis,
            kind: view.kind(),
            method: view.plan.method.name(),
            duration_s: exact(result.duration.0),
            level: level(view),
            breakpoints: breakpoints(view),
            tolerance_db: exact(view.plan.tolerance.0),
            abort_db: exact(view.plan.abort.0),
            peak_acceleration_g: figure(motion.peak_acceleration.in_g()),
            peak_velocity_m_s: figure(motion.peak_velocity.0),
            stroke_mm: figure(motion.stroke.0 * 1e3),
            force_n: motion.force.map(|force| figure(force.0)),
            acceleration_factor: result.acceleration_factor.map(figure),
            judged_band: result.judged_band.into(),
            min_damage_ratio: round_ratio(result.min_damage_ratio, FIGURE_DIGITS),
            min_damage_frequency_hz: exact(result.min_damage_frequency.0),
            mean_excess_db: figure(result.mean_excess.0),
            exaggeration: result
                .exaggeration
                .map(|found| figure(found.by_compression)),
            exaggeration_with_safety: result.exaggeration.map(|found| figure(found.in_all)),
            settings: settings(view),
            supplied: result.supplied.as_ref().map(supplied),
            notes: &result.notes,
            shortest: result.shortest.as_deref(),
            simulation: view.simulation().map(|simulation| Simulation {
                duration_s: figure(simulation.duration.0),
                min_ratio: round_ratio(simulation.least, FIGURE_DIGITS),
                median_ratio: round_ratio(simulation.median, FIGURE_DIGITS),
            }),
            checks: result.checks.iter().map(check).collect(),
        }
    }
}

fn level(view: TestView) -> Level {
    match view.result.drive {
        Drive::Random(ref psd) => Level::Random {
            grms: figure(psd.rms().in_g()),
            rms_m_s2: figure(psd.rms().0),
            line_spacing_hz: exact(lines::spacing(view).0),
        },
        Drive::Sweep {
            octaves_per_minute,
            sweeps,
            ..
        } => Level::Sweep {
            rate_oct_min: exact(octaves_per_minute),
            sweeps,
        },
    }
}

fn breakpoints(view: TestView) -> Vec<Breakpoint> {
    let drive = &view.result.drive;
    let level = |level: f64| match drive {
        Drive::Random(_) => BreakpointLevel::Random {
            psd_g2_hz: exact(level / G_SQUARED),
            psd_m2_s3: exact(level),
        },
        Drive::Sweep { .. } => BreakpointLevel::Sweep {
            amplitude_g: exact(level / STANDARD_GRAVITY),
            amplitude_m_s2: exact(level),
        },
    };
    let points = drive.table().points().iter().zip(view.slopes());
    let breakpoints = points.map(|(point, slope)| Breakpoint {
        frequency_hz: exact(point.frequency),
        level: level(point.level),
        slope_db_oct: slope.map(figure),
    });
    breakpoints.collect()
}

fn settings(view: TestView<'_>) -> Settings<'_> {
    let mut settings = Settings {
        source: view.supplied_source(),
        max_exaggeration: exact(view.plan.max_exaggeration),
        ceiling: view.plan.ceiling.map(exact),
        ..Settings::default()
    };
    if let Method::Corrected(limits) | Method::Optimized { limits, .. } = view.plan.method {
        settings.max_slope_db_oct = Some(exact(limits.max_slope_per_octave.0));
        settings.dynamic_range_db = Some(exact(limits.dynamic_range.0));
    }
    if let Method::Optimized {
        breakpoints, aim, ..
    } = view.plan.method
    {
        settings.max_breakpoints = Some(breakpoints);
        settings.minimize = Some(match aim {
            Aim::Overtest => "overtest",
            Aim::Grms => "grms",
            Aim::Velocity => "velocity",
            Aim::Displacement => "displacement",
        });
    }
    settings
}

fn supplied(verdict: &SuppliedVerdict) -> Supplied {
    let ranges = |bands: &[Band]| bands.iter().map(|&band| band.into()).collect();
    Supplied {
        under_tested: ranges(&verdict.under_tested),
        over_tested: ranges(&verdict.over_tested),
        covering_shift_db: figure(verdict.covering_shift.0),
        covering_duration_s: crate::model::number::round_up_to(
            verdict.covering_duration.0,
            FIGURE_DIGITS,
        ),
    }
}

fn check(check: &Check) -> CheckResult<'_> {
    CheckResult {
        name: check.name,
        status: check.status,
        detail: &check.detail,
        advice: check.advice.as_deref(),
        share_of_limit: check.share_of_limit.map(figure),
    }
}
