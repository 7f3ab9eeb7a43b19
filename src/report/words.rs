//! Figures and names as the plots and pages print them.

use crate::model::{Acceleration, Case, Decibels, Method, Units, number, significant};
use crate::outcome::{CheckName, Drive, Status};
use crate::view::TestView;
use crate::view::life::acceleration;
pub use crate::view::ratio;

/// In the place of a value that does not apply.
pub const NONE: &str = "–";

/// Three significant digits, which is all that a reader takes in.
pub fn figure(value: f64) -> String {
    significant(value, 3).replacen('-', "−", usize::from(value < 0.0))
}

pub fn optional(value: Option<f64>) -> String {
    value.map_or(NONE.to_owned(), figure)
}

/// With a sign, unless it rounds to zero.
pub fn signed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    match digits.contains(|c| matches!(c, '1'..='9')) {
        true if value < 0.0 => format!("−{digits}"),
        true => format!("+{digits}"),
        false => digits,
    }
}

pub fn decibels(value: Decibels) -> String {
    format!("{} dB", signed(value.0, 2))
}

pub fn plus_minus(width: Decibels) -> String {
    format!("±{} dB", figure(width.0))
}

pub fn percent(share: f64) -> String {
    format!("{} %", significant(100.0 * share, 4))
}

pub fn count(count: usize, noun: &str) -> String {
    crate::model::number::counted(count as u64, noun)
}

pub fn sweep_rate(octaves_per_minute: f64) -> String {
    format!("{} oct/min", significant(octaves_per_minute, 6))
}

pub fn quality(q: f64) -> String {
    format!("Q = {}", significant(q, 4))
}

pub fn case(case: Case) -> String {
    format!("{}, b = {}", quality(case.q), significant(case.b, 4))
}

pub fn psd_symbol(units: Units) -> &'static str {
    match units {
        Units::G => "g²/Hz",
        Units::Si => "(m/s²)²/Hz",
    }
}

/// The RMS of a random test or the highest amplitude of a sweep, raised by `gain`.
pub fn level(view: TestView, units: Units, gain: Decibels) -> String {
    let (motion, gain) = (view.result.motion, gain.level_ratio().sqrt());
    let raised = |value: Acceleration| Acceleration(value.0 * gain);
    match (&view.result.drive, units) {
        (Drive::Random(psd), Units::G) => format!("{} Grms", figure(raised(psd.rms()).in_g())),
        (Drive::Random(psd), Units::Si) => acceleration(raised(psd.rms()), units) + " RMS",
        (Drive::Sweep { .. }, _) => acceleration(raised(motion.peak_acceleration), units) + " peak",
    }
}

pub fn full_level(view: TestView) -> String {
    level(view, view.mission.output.units, Decibels(0.0))
}

pub fn acceleration_factor(view: TestView) -> String {
    let factor = view.result.acceleration_factor;
    factor.map_or(NONE.to_owned(), |factor| format!("{} ×", figure(factor)))
}

/// What kind of test it is, and where its table comes from.
pub fn design(view: TestView) -> String {
    let table = view.result.drive.table();
    let kind = match view.result.drive {
        Drive::Random(_) => "Random",
        Drive::Sweep { .. } => "Swept sine",
    };
    let source = view.supplied_source().unwrap_or_default();
    let method = match view.plan.method {
        Method::Flat => "by the flat method".to_owned(),
        Method::Corrected(_) => "corrected line by line".to_owned(),
        Method::Optimized { .. } => "optimized".to_owned(),
        Method::Given(_) => format!("as given by {source}"),
        Method::Scaled(_) => format!("scaled from {source}"),
    };
    let points = count(table.points().len(), "breakpoint");
    format!("{kind}, {}, {points}, {method}", number::band(table.band()))
}

/// Labels and values of what a test asks of the shaker.
pub fn motion(view: TestView) -> [(&'static str, String); 4] {
    let motion = view.result.motion;
    let measure = match view.result.drive {
        Drive::Random(_) => "RMS",
        Drive::Sweep { .. } => "peak",
    };
    let force = motion
        .force
        .map(|force| format!("{} N {measure}", figure(force.0)));
    [
        (
            "Peak acceleration",
            acceleration(motion.peak_acceleration, view.mission.output.units),
        ),
        (
            "Peak velocity",
            format!("{} m/s", figure(motion.peak_velocity.0)),
        ),
        (
            "Stroke, peak to peak",
            format!("{} mm", figure(motion.stroke.0 * 1e3)),
        ),
        ("Force", force.unwrap_or("no mass given".to_owned())),
    ]
}

pub fn check_title(name: CheckName) -> &'static str {
    match name {
        CheckName::Damage => "Fatigue damage",
        CheckName::ExtremeFloor => "Service peaks",
        CheckName::ExtremeCeiling => "Over-test ceiling",
        CheckName::ShockCoverage => "Shock coverage",
        CheckName::Exaggeration => "Exaggeration",
        CheckName::ShakerForce => "Shaker force",
        CheckName::ShakerAcceleration => "Shaker acceleration",
        CheckName::ShakerVelocity => "Shaker velocity",
        CheckName::ShakerStroke => "Shaker stroke",
        CheckName::ShakerBand => "Shaker band",
        CheckName::Fixture => "Fixture",
        CheckName::Damping => "Lighter damping",
        CheckName::Counting => "Rainflow count",
        CheckName::Component => "Components",
    }
}

/// The CSS class, a sign that survives grey print, and the word.
pub fn status(status: Status) -> (&'static str, &'static str, &'static str) {
    match status {
        Status::Pass => ("pass", "✓", "Pass"),
        Status::Warn => ("warn", "!", "Warning"),
        Status::Fail => ("fail", "✕", "Fail"),
        Status::NotChecked => ("unchecked", "–", "Not checked"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_shows_on_which_side_of_one_it_is() {
        assert_eq!(
            [0.99996, 1.0, 1.0012, 34.21].map(ratio),
            ["0.999", "1.000", "1.001", "34.2"]
        );
    }

    #[test]
    fn signs_are_typeset() {
        assert_eq!(
            [-0.001, 0.26, -3.0].map(|x| signed(x, 1)),
            ["0.0", "+0.3", "−3.0"]
        );
        assert_eq!([-2.5e-7, 2.5e-7].map(figure), ["−2.5e-7", "2.5e-7"]);
    }
}
