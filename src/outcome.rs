//! Everything a run found, as plain data for the writers. Values are in SI.
//!
//! A `Vec<f64>` spectrum follows the analysis grid, and a list of cases follows
//! [`Oscillators::cases`](crate::model::Oscillators::cases). No value is NaN or infinite.

use serde::{Deserialize, Serialize};

use crate::component::{Curve, Cycle, Damage, Transfer};
use crate::model::{
    Acceleration, Band, BreakpointTable, Decibels, Diagnostic, Force, Hertz, Length, Mission,
    Seconds, Statistics, Stress, Velocity,
};
pub use crate::spectra::safety::SafetyFactor;

#[derive(Clone, Debug)]
pub struct Outcome {
    pub mission: Mission,
    /// Per case.
    pub factors: Vec<SafetyFactor>,
    /// Per axis.
    pub lives: Vec<AxisLife>,
    /// Per test of the mission, then per axis.
    pub tests: Vec<Vec<AxisTest>>,
    /// Per component of the mission.
    pub components: Vec<ComponentOutcome>,
    /// Each data file once, in the order of their names.
    pub inputs: Vec<InputFile>,
    /// Their messages and hints hold no absolute path; their marks may.
    pub warnings: Vec<Diagnostic>,
}

impl Outcome {
    /// The worst of all checks.
    pub fn status(&self) -> Status {
        self.tests
            .iter()
            .flatten()
            .map(AxisTest::status)
            .max()
            .unwrap_or(Status::NotChecked)
    }
}

#[derive(Clone, Debug)]
pub struct InputFile {
    pub name: String,
    pub sha256: String,
}

#[derive(Clone, Debug)]
pub struct AxisLife {
    /// Of the vibration events in sequence, taking the longest of alternatives; zero for shocks alone.
    pub duration: Seconds,
    pub cases: Vec<LifeSpectra>,
    /// Per event of the mission; `None` where it does not load this axis or the life omits it.
    pub events: Vec<Option<EventLife>>,
}

/// A value of zero means that nothing loads the oscillator at that frequency.
#[derive(Clone, Debug)]
pub struct LifeSpectra {
    pub fds: Vec<f64>,
    pub target_fds: Vec<f64>,
    /// Of the vibration events, if there are any.
    pub ers: Option<Vec<f64>>,
    /// Of the recordings and shocks, if there are any.
    pub srs: Option<Vec<f64>>,
}

#[derive(Clone, Debug, Default)]
pub struct EventLife {
    /// With the event's multipliers in the life; `None` for a shock.
    pub duration: Option<Seconds>,
    /// How often a shock occurs, with those multipliers.
    pub repeats: Option<f64>,
    /// `None` for a shock or a sweep.
    pub rms: Option<Acceleration>,
    /// Where the event's own `band` keeps it from the rest of the grid: its spectra are zero there.
    pub band: Option<Band>,
    pub cases: Vec<EventSpectra>,
    /// One per file of a recording or a measured shock.
    pub signals: Vec<SignalSummary>,
    /// Of a random event.
    pub psd: Option<BreakpointTable>,
    /// How a table file was read, and what was assumed.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct EventSpectra {
    /// With the event's multipliers in the life.
    pub fds: Vec<f64>,
    /// Its share of the life's damage. The shares of all events add up to 1 wherever there is
    /// damage; an alternative that another outweighs has none.
    pub share: Vec<f64>,
    pub ers: Vec<f64>,
}

/// One channel of one file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SignalSummary {
    pub file: String,
    pub format: String,
    pub channel: String,
    /// How the file was read.
    pub notes: Vec<String>,
    pub portrait: SignalPortrait,
}

/// A signal as the oscillators saw it: in m/s² and conditioned.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SignalPortrait {
    pub rate: Hertz,
    /// A shock, not a stretch of service.
    pub is_transient: bool,
    /// The mean that was taken off, or a shock's baseline.
    pub removed_mean: Acceleration,
    pub statistics: Statistics,
    /// The lowest and highest sample in each of at most 600 equal spans of time.
    pub trace: Vec<[f64; 2]>,
    /// Welch PSD as at most 400 pairs of Hz and (m/s²)²/Hz, from above 0 Hz to half the rate.
    pub psd: Vec<[f64; 2]>,
}

impl SignalPortrait {
    /// The PSD in the first bin at or above `frequency`, and zero beyond the last.
    pub fn level_near(&self, frequency: f64) -> f64 {
        self.psd
            .iter()
            .find(|bin| bin[0] >= frequency)
            .map_or(0.0, |bin| bin[1])
    }

    pub fn duration(&self) -> Seconds {
        Seconds(self.statistics.samples as f64 / self.rate.0)
    }
}

#[derive(Clone, Debug)]
pub struct AxisTest {
    pub duration: Seconds,
    pub drive: Drive,
    /// The natural frequencies over which the least ratio and the mean excess are taken.
    pub judged_band: Band,
    pub motion: Motion,
    /// The life's duration over the test's; `None` for a life of shocks alone.
    pub acceleration_factor: Option<f64>,
    pub cases: Vec<TestSpectra>,
    pub min_damage_ratio: f64,
    pub min_damage_frequency: Hertz,
    pub mean_excess: Decibels,
    /// `None` for a life without vibration.
    pub exaggeration: Option<crate::compliance::Exaggeration>,
    /// Per Q-and-b case: what `extreme_ceiling` holds the test's ERS under, if it is checked.
    pub ceiling: Option<Vec<Vec<f64>>>,
    /// For a `given` or `scaled` table.
    pub supplied: Option<SuppliedVerdict>,
    /// How a supplied table was read.
    pub notes: Vec<String>,
    /// For `duration = shortest`: a sentence on the limit that binds, or on why none can be met.
    pub shortest: Option<String>,
    /// The seconds of drive behind the simulated ratios.
    pub simulated: Option<Seconds>,
    /// Every check of [`CheckName`], in that order.
    pub checks: Vec<Check>,
}

impl AxisTest {
    /// The worst of its checks.
    pub fn status(&self) -> Status {
        self.checks
            .iter()
            .map(|check| check.status)
            .max()
            .unwrap_or(Status::NotChecked)
    }
}

/// The test as it is printed. Written with [`BreakpointTable::DIGITS`] significant digits in g units,
/// a table is the very one from which all figures were computed.
#[derive(Clone, Debug, PartialEq)]
pub enum Drive {
    /// A PSD in (m/s²)²/Hz.
    Random(BreakpointTable),
    Sweep {
        /// Zero to peak, in m/s².
        amplitude: BreakpointTable,
        octaves_per_minute: f64,
        /// One way each.
        sweeps: u64,
    },
}

impl Drive {
    pub fn table(&self) -> &BreakpointTable {
        match self {
            Self::Random(table)
            | Self::Sweep {
                amplitude: table, ..
            } => table,
        }
    }
}

/// What a drive asks of a shaker.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Motion {
    /// For a sweep, where it is highest.
    pub rms_acceleration: Acceleration,
    pub peak_acceleration: Acceleration,
    pub peak_velocity: Velocity,
    /// Peak to peak.
    pub stroke: Length,
    /// RMS for a random drive and peak for a sweep; `None` where no moving mass is given.
    pub force: Option<Force>,
}

#[derive(Clone, Debug)]
pub struct TestSpectra {
    pub fds: Vec<f64>,
    /// Test over target; `None` where the target is zero.
    pub damage_ratio: Vec<Option<f64>>,
    pub ers: Vec<f64>,
    /// The ratio that the `flat` method would give, unless the test is flat itself or supplied.
    pub flat_ratio: Option<Vec<Option<f64>>>,
    pub simulated_ratio: Option<Vec<Option<Estimate>>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub value: f64,
    pub standard_error: f64,
}

/// How a supplied table, as supplied and for the stated duration, compares with the target.
#[derive(Clone, Debug)]
pub struct SuppliedVerdict {
    pub under_tested: Vec<Band>,
    /// By more than 3 dB.
    pub over_tested: Vec<Band>,
    /// The change of level at which it just covers; `scaled` applies it.
    pub covering_shift: Decibels,
    /// The duration at which it covers without a change of level.
    pub covering_duration: Seconds,
}

#[derive(Clone, Debug)]
pub struct ComponentOutcome {
    pub transfer: Transfer,
    pub curve: Curve,
    /// How its files were read, and what was assumed.
    pub notes: Vec<String>,
    pub axes: Vec<ComponentLife>,
}

impl ComponentOutcome {
    /// One damage of each axis, added up.
    pub fn summed(&self, damage: impl Fn(&ComponentLife) -> &Damage) -> Damage {
        let each: Vec<_> = self.axes.iter().map(|axis| Some(damage(axis))).collect();
        Damage::combine(&each, |axis| (0..each.len()).map(axis).sum())
    }
}

/// A component on one axis. No damage here holds a safety factor.
#[derive(Clone, Debug)]
pub struct ComponentLife {
    pub damage: Damage,
    /// At each of the `DAMPING_FACTORS`, for a component given by modes.
    pub at_other_dampings: Vec<Damage>,
    pub cycles: Vec<Cycle>,
    /// Per event, with its multipliers in the damage; `None` where it is not lived on this axis.
    pub events: Vec<Option<LoadWear>>,
    pub tests: Vec<LoadWear>,
}

/// What an event or a test does to a component.
#[derive(Clone, Debug)]
pub struct LoadWear {
    pub damage: Damage,
    /// `None` for a shock.
    pub rms: Option<Stress>,
    /// Miles' estimate of the RMS, for a load with a PSD.
    pub miles: Option<Stress>,
    /// Pairs of Hz and Pa²/Hz; empty for a load without a PSD.
    pub psd: Vec<[f64; 2]>,
    /// By the component's own method, in the amplitudes that its curve is entered with.
    pub cycles: Vec<Cycle>,
}

#[derive(Clone, Debug)]
pub struct Check {
    pub name: CheckName,
    pub status: Status,
    /// What was found, in plain sentences and the mission's `units`.
    pub detail: String,
    /// What to change; present on every check that warns or fails.
    pub advice: Option<String>,
    /// Demand over limit, for the shaker's force, acceleration, velocity and stroke.
    pub share_of_limit: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum CheckName {
    Damage,
    ExtremeFloor,
    ExtremeCeiling,
    ShockCoverage,
    Exaggeration,
    ShakerForce,
    ShakerAcceleration,
    ShakerVelocity,
    ShakerStroke,
    ShakerBand,
    Fixture,
    Damping,
    Counting,
    Component,
}

impl CheckName {
    /// Those of the table against the life and the shaker; the others follow them.
    pub const OF_TABLE: [Self; 11] = [
        Self::Damage,
        Self::ExtremeFloor,
        Self::ExtremeCeiling,
        Self::ShockCoverage,
        Self::Exaggeration,
        Self::ShakerForce,
        Self::ShakerAcceleration,
        Self::ShakerVelocity,
        Self::ShakerStroke,
        Self::ShakerBand,
        Self::Fixture,
    ];

    /// Its name in `spec.yaml`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Damage => "damage",
            Self::ExtremeFloor => "extreme_floor",
            Self::ExtremeCeiling => "extreme_ceiling",
            Self::ShockCoverage => "shock_coverage",
            Self::Exaggeration => "exaggeration",
            Self::ShakerForce => "shaker_force",
            Self::ShakerAcceleration => "shaker_acceleration",
            Self::ShakerVelocity => "shaker_velocity",
            Self::ShakerStroke => "shaker_stroke",
            Self::ShakerBand => "shaker_band",
            Self::Fixture => "fixture",
            Self::Damping => "damping",
            Self::Counting => "counting",
            Self::Component => "component",
        }
    }
}

/// The result of a check, from harmless to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// The mission gives no limit to check against.
    NotChecked,
    /// The rule holds.
    Pass,
    /// The rule is broken, and an engineer should decide whether that matters.
    Warn,
    /// The rule is broken, and the test should not be run as it is.
    Fail,
}
