//! An outcome as its writers look at it: one test on one axis, and the life in words.

pub mod life;

use crate::model::{
    BreakpointTable, Method, Mission, PsdSource, STANDARD_GRAVITY, Seconds, Test, TestPlan, Units,
    round_to, significant,
};
use crate::outcome::{AxisLife, AxisTest, Drive, Outcome, Status};

/// One g²/Hz in (m/s²)²/Hz.
pub const G_SQUARED: f64 = STANDARD_GRAVITY * STANDARD_GRAVITY;

/// Significant digits of computed figures in the files that programs read.
pub const FIGURE_DIGITS: usize = 7;

#[derive(Clone, Copy)]
pub struct TestView<'a> {
    pub mission: &'a Mission,
    pub name: &'a str,
    pub axis: &'a str,
    pub plan: &'a TestPlan,
    pub life: &'a AxisLife,
    pub result: &'a AxisTest,
}

/// Each test with its axes.
pub fn tests(outcome: &Outcome) -> Vec<(&Test, Vec<TestView<'_>>)> {
    let mission = &outcome.mission;
    let tests = mission.tests.iter().zip(&outcome.tests);
    tests
        .map(|(test, results)| {
            let axes = results.iter().enumerate().map(|(axis, result)| TestView {
                mission,
                name: &test.name,
                axis: &mission.analysis.axes[axis],
                plan: &test.plans[axis],
                life: &outcome.lives[axis],
                result,
            });
            (test, axes.collect())
        })
        .collect()
}

/// The worst result among the checks of all these axes.
pub fn worst_status(axes: &[TestView]) -> Status {
    axes.iter()
        .map(|view| view.result.status())
        .max()
        .unwrap_or(Status::NotChecked)
}

/// The simulated damage ratios of all cases in the judged band.
pub struct SimulationSummary {
    pub duration: Seconds,
    pub least: f64,
    pub median: f64,
}

impl<'a> TestView<'a> {
    /// `TEST/STEM-AXIS`, without an ending.
    pub fn path(&self, stem: &str) -> String {
        format!("{}/{stem}-{}", self.name, self.axis)
    }

    /// How the names of the files that hold the drive begin.
    pub fn drive_stem(&self) -> &'static str {
        match self.result.drive {
            Drive::Random(_) => "psd",
            Drive::Sweep { .. } => "sweep",
        }
    }

    pub fn kind(&self) -> &'static str {
        match self.result.drive {
            Drive::Random(_) => "random",
            Drive::Sweep { .. } => "sweep",
        }
    }

    pub fn simulation(&self) -> Option<SimulationSummary> {
        let frequencies = &self.mission.analysis.oscillators.frequencies;
        let cases = self.result.cases.iter();
        let spectra = cases.filter_map(|case| case.simulated_ratio.as_ref());
        let mut ratios: Vec<f64> = spectra
            .flat_map(|ratios| ratios.iter().zip(frequencies))
            .filter(|&(_, &frequency)| self.result.judged_band.contains(frequency))
            .filter_map(|(ratio, _)| Some(ratio.as_ref()?.value))
            .collect();
        ratios.sort_by(f64::total_cmp);
        Some(SimulationSummary {
            duration: self.result.simulated?,
            least: *ratios.first()?,
            median: ratios[ratios.len() / 2],
        })
    }

    /// Where the table of a `given` or `scaled` test comes from.
    pub fn supplied_source(&self) -> Option<&'a str> {
        let (Method::Given(source) | Method::Scaled(source)) = &self.plan.method else {
            return None;
        };
        Some(psd_origin(source))
    }

    /// From each breakpoint to the next, in dB per octave; `None` at the end and beside a zero.
    pub fn slopes(&self) -> Vec<Option<f64>> {
        // An amplitude's dB are 20·log10, and a PSD's 10·log10.
        let scale = match self.result.drive {
            Drive::Random(_) => 1.0,
            Drive::Sweep { .. } => 2.0,
        };
        let slopes = slopes(self.result.drive.table());
        slopes.map(|slope| Some(scale * slope?)).collect()
    }
}

fn slopes(table: &BreakpointTable) -> impl Iterator<Item = Option<f64>> {
    let mut segments = table.segments().peekable();
    table.points().iter().map(move |point| {
        let segment = segments.next_if(|segment| segment.start == *point)?;
        Some(segment.db_per_octave())
    })
}

/// The name of a PSD's profile or file.
pub fn psd_origin(source: &PsdSource) -> &str {
    match source {
        PsdSource::Table(_) => "a table in the mission",
        PsdSource::Profile { name, .. } => name,
        PsdSource::File(table) => &table.file.name,
    }
}

/// The size in m/s² of the unit of acceleration that people read.
pub fn acceleration_unit(units: Units) -> f64 {
    match units {
        Units::G => STANDARD_GRAVITY,
        Units::Si => 1.0,
    }
}

/// A ratio rounded to `digits`, but never from below 1 up to 1: a shortfall must stay visible.
pub fn round_ratio(ratio: f64, digits: usize) -> f64 {
    let rounded = round_to(ratio, digits);
    if ratio < 1.0 && rounded >= 1.0 {
        round_to(1.0 - 0.1f64.powi(digits as i32), digits)
    } else {
        rounded
    }
}

/// A ratio for people, with enough digits to show a small margin.
pub fn ratio(value: f64) -> String {
    match value {
        1.0..10.0 => format!("{value:.3}"),
        _ => significant(round_ratio(value, 3), 3),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shortfall_is_not_rounded_away() {
        assert_eq!(round_ratio(0.999_999_99, 7), 0.999_999_9);
        assert_eq!(round_ratio(0.9996, 3), 0.999);
        assert_eq!(round_ratio(1.000_000_01, 7), 1.0);
        assert_eq!(round_ratio(0.2246, 3), 0.225);
    }

    #[test]
    fn a_gap_has_no_slope() {
        let levels = [1.0, 10.0, 0.0, 1.0, 1.0];
        let table =
            BreakpointTable::new([1.0, 2.0, 4.0, 8.0, 16.0].into_iter().zip(levels)).unwrap();
        let slopes: Vec<_> = slopes(&table).map(|s| s.map(f64::round)).collect();
        assert_eq!(slopes, [Some(10.0), None, None, Some(0.0), None]);
    }
}
