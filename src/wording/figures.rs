//! Figures and names as people read them.

use crate::model::{
    Acceleration, Band, Case, Decibels, PsdSource, STANDARD_GRAVITY, Supplied, Units, round_to,
    significant,
};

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

pub fn quality(q: f64) -> String {
    format!("Q = {}", significant(q, 4))
}

pub fn case(case: Case) -> String {
    format!("{}, b = {}", quality(case.q), significant(case.b, 4))
}

pub fn place(band: Band) -> String {
    let [low, high] = [band.low, band.high].map(|edge| significant(edge.0, 3));
    match low == high {
        true => format!("at {low} Hz"),
        false => format!("from {low} to {high} Hz"),
    }
}

pub fn psd_symbol(units: Units) -> &'static str {
    match units {
        Units::G => "g²/Hz",
        Units::Si => "(m/s²)²/Hz",
    }
}

/// The size in m/s² of the unit of acceleration that people read.
pub fn acceleration_unit(units: Units) -> f64 {
    match units {
        Units::G => STANDARD_GRAVITY,
        Units::Si => 1.0,
    }
}

pub fn acceleration_symbol(units: Units) -> &'static str {
    match units {
        Units::G => "g",
        Units::Si => "m/s²",
    }
}

pub fn acceleration(value: Acceleration, units: Units) -> String {
    let number = significant(value.0 / acceleration_unit(units), 3);
    format!("{number} {}", acceleration_symbol(units))
}

/// The name of a PSD's profile or file.
pub fn psd_origin(source: &PsdSource) -> &str {
    match source {
        PsdSource::Table(_) => "a table in the mission",
        PsdSource::Profile { name, .. } => name,
        PsdSource::File(table) => &table.file.name,
    }
}

pub fn table_origin(table: &Supplied) -> &str {
    match table {
        Supplied::Psd(source) => psd_origin(source),
        Supplied::Amplitude(_) => "a table in the mission",
    }
}

/// A ratio rounded to `digits`, but never from below 1 up to 1: a shortfall must stay visible.
pub fn round_ratio(ratio: f64, digits: usize) -> f64 {
    match round_to(ratio, digits) {
        1.0.. if ratio < 1.0 => round_to(1.0 - 0.1f64.powi(digits as i32), digits),
        rounded => rounded,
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
    fn a_ratio_shows_on_which_side_of_one_it_is() {
        assert_eq!(
            [0.99996, 1.0, 1.0012, 34.21].map(ratio),
            ["0.999", "1.000", "1.001", "34.2"]
        );
    }

    #[test]
    fn a_shortfall_is_not_rounded_away() {
        assert_eq!(round_ratio(0.999_999_99, 7), 0.999_999_9);
        assert_eq!(round_ratio(0.9996, 3), 0.999);
        assert_eq!(round_ratio(1.000_000_01, 7), 1.0);
        assert_eq!(round_ratio(0.2246, 3), 0.225);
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
