//! An axis: its range, and ticks that people would choose.
//!
//! The log axis of plotters has no ticks below 2.2e-16, where damage spectra live. This one works
//! on exponents, and hands plotters fractions of its length.

use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};

use crate::model::{round_to, significant};

pub struct Axis {
    pub title: String,
    pub unit: &'static str,
    scale: Scale,
    /// On a log scale, the exponents of the ends.
    low: f64,
    high: f64,
}

enum Scale {
    Linear,
    Log,
    /// Named rows from the top down.
    Rows(Vec<String>),
}

impl Axis {
    /// From the least to the greatest positive value.
    pub fn log(title: &str, unit: &'static str, values: impl IntoIterator<Item = f64>) -> Self {
        Self::spanning(title, unit, Scale::Log, values.into_iter().map(f64::log10))
    }

    pub fn linear(title: &str, unit: &'static str, values: impl IntoIterator<Item = f64>) -> Self {
        Self::spanning(title, unit, Scale::Linear, values.into_iter())
    }

    pub fn rows(names: Vec<String>) -> Self {
        let ends = [0.0, names.len() as f64];
        Self::spanning("", "", Scale::Rows(names), ends.into_iter())
    }

    fn spanning(
        title: &str,
        unit: &'static str,
        scale: Scale,
        values: impl Iterator<Item = f64>,
    ) -> Self {
        let finite = values.filter(|value| value.is_finite());
        let ends = finite
            .map(|value| (value, value))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = ends.unwrap_or((0.0, 1.0));
        // A single value still needs an axis of some length.
        let room = match high - low <= 1e-9 * high.abs() {
            true => 0.5f64.max(1e-3 * high.abs()),
            false => 0.0,
        };
        Self {
            title: title.to_owned(),
            unit,
            scale,
            low: low - room,
            high: high + room,
        }
    }

    /// With some air at both ends, and on a log scale a factor of two at least.
    pub fn padded(mut self) -> Self {
        let span = self.high - self.low;
        let air = match self.scale {
            Scale::Log => (0.06 * span).max((0.3 - span) / 2.0),
            _ => 0.06 * span,
        };
        (self.low, self.high) = (self.low - air, self.high + air);
        self
    }

    pub fn label(&self) -> String {
        match self.unit {
            "" => self.title.clone(),
            unit => format!("{}, {unit}", self.title),
        }
    }

    pub fn is_log(&self) -> bool {
        matches!(self.scale, Scale::Log)
    }

    pub fn row_count(&self) -> Option<usize> {
        match &self.scale {
            Scale::Rows(names) => Some(names.len()),
            _ => None,
        }
    }

    /// 0 at the low end and 1 at the high end; `None` for a value that the scale has no place for.
    pub fn fraction(&self, value: f64) -> Option<f64> {
        let position = match self.scale {
            Scale::Linear => value,
            Scale::Log => value.log10(),
            Scale::Rows(_) => self.high - value,
        };
        let fraction = (position - self.low) / (self.high - self.low);
        fraction.is_finite().then_some(fraction)
    }

    /// Ticks with no more than about `room` labels.
    pub fn ruler(&self, room: f64) -> Ruler {
        let (labelled, minor) = match &self.scale {
            Scale::Rows(names) => {
                let centres = (0..).map(|row| f64::from(row) + 0.5);
                let borders = (0..=names.len()).map(|row| row as f64);
                (centres.zip(names.clone()).collect(), borders.collect())
            }
            Scale::Linear => (labels(even_ticks(self.low, self.high, room)), Vec::new()),
            Scale::Log => {
                let (major, minor) = self.log_ticks(room);
                (labels(major), minor)
            }
        };
        let placed = |(value, label)| Some((self.within_frame(value)?, label));
        Ruler {
            labelled: labelled.into_iter().filter_map(placed).collect(),
            minor: Vec::from_iter(minor.into_iter().filter_map(|v| self.within_frame(v))),
        }
    }

    fn within_frame(&self, value: f64) -> Option<f64> {
        self.fraction(value)
            .filter(|at| (-1e-9..=1.0 + 1e-9).contains(at))
    }

    fn log_ticks(&self, room: f64) -> (Vec<f64>, Vec<f64>) {
        let decades = self.high - self.low;
        const DIGITS: &[u8] = &[1, 2, 3, 4, 5, 6, 7, 8, 9];
        if decades < 1.0 {
            // Even steps crowd at the high end.
            let [low, high] = [self.low, self.high].map(|exponent| 10f64.powf(exponent));
            (even_ticks(low, high, (room * 0.75).max(5.0)), Vec::new())
        } else if 3.0 * decades <= room.max(7.0) {
            (self.multiples(&[1, 2, 5], 1), self.multiples(DIGITS, 1))
        } else if 2.0 * decades <= room {
            (self.multiples(&[1], 1), self.multiples(DIGITS, 1))
        } else {
            let stride = round_step(decades / room).max(1.0) as i32;
            (self.multiples(&[1], stride), Vec::new())
        }
    }

    /// The mantissas in every `stride`-th decade. Parsed from text, which rounds them exactly.
    fn multiples(&self, mantissas: &[u8], stride: i32) -> Vec<f64> {
        let exponents = self.low.floor() as i32..=self.high.ceil() as i32;
        let exponents = exponents.filter(|exponent| exponent % stride == 0);
        let values = exponents.flat_map(|e| mantissas.iter().map(move |m| format!("{m}e{e}")));
        let inside = |value: &f64| (self.low - 1e-9..=self.high + 1e-9).contains(&value.log10());
        Vec::from_iter(values.filter_map(|text| text.parse().ok()).filter(inside))
    }
}

/// The smallest of 1, 2 and 5 times a power of ten that is not below `step`.
fn round_step(step: f64) -> f64 {
    let power = 10f64.powf(step.log10().floor());
    let fitting = [1.0, 2.0, 5.0].into_iter().find(|m| m * power >= step);
    fitting.unwrap_or(10.0) * power
}

fn even_ticks(low: f64, high: f64, room: f64) -> Vec<f64> {
    let step = round_step((high - low) / room);
    let first = (low / step - 1e-9).ceil();
    let ticks = (0..=room as usize + 1).map(|index| round_to((first + index as f64) * step, 12));
    ticks
        .take_while(|&tick| tick <= high + 1e-9 * step)
        .collect()
}

/// All in plain digits, or all as powers of ten.
fn labels(ticks: Vec<f64>) -> Vec<(f64, String)> {
    let is_plain = ticks
        .iter()
        .all(|&tick| tick == 0.0 || (1e-4..1e6).contains(&tick.abs()));
    let labelled = |tick: f64| match is_plain || tick == 0.0 || tick == 1.0 {
        true => (tick, significant(tick, 10).replace('-', "−")),
        false => (tick, power_of_ten(tick).replace('-', "−")),
    };
    ticks.into_iter().map(labelled).collect()
}

fn power_of_ten(value: f64) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let text = format!("{value:e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize]);
    let exponent = String::from_iter(exponent.chars().map(raise));
    match mantissa {
        "1" => format!("10{exponent}"),
        _ => format!("{mantissa}×10{exponent}"),
    }
}

/// Ticks at fractions of an axis, as a coordinate of plotters.
#[derive(Clone)]
pub struct Ruler {
    pub labelled: Vec<(f64, String)>,
    minor: Vec<f64>,
}

impl Ruler {
    pub fn label_at(&self, fraction: f64) -> String {
        let tick = self.labelled.iter().find(|(at, _)| *at == fraction);
        tick.map(|(_, label)| label.clone()).unwrap_or_default()
    }
}

impl Ranged for Ruler {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, fraction: &f64, (from, to): (i32, i32)) -> i32 {
        from + (fraction * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        match hint.weight().allow_light_points() {
            true => self.minor.clone(),
            false => self.labelled.iter().map(|(at, _)| *at).collect(),
        }
    }

    fn range(&self) -> Range<f64> {
        0.0..1.0
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn ticks(axis: Axis, room: f64) -> Vec<String> {
        axis.ruler(room)
            .labelled
            .into_iter()
            .map(|(_, label)| label)
            .collect()
    }

    #[test]
    fn log_ticks_go_one_two_five() {
        let axis = Axis::log("", "", [5.0, 500.0, 0.0]);
        assert_eq!(
            ticks(axis, 10.0),
            ["5", "10", "20", "50", "100", "200", "500"]
        );
        let axis = Axis::log("", "", [1e-61, 1e-60]);
        assert_eq!(ticks(axis, 10.0), ["10⁻⁶¹", "2×10⁻⁶¹", "5×10⁻⁶¹", "10⁻⁶⁰"]);
        let axis = Axis::log("", "", [1e-160, 1e-40]);
        assert_eq!(ticks(axis, 5.0), ["10⁻¹⁵⁰", "10⁻¹⁰⁰", "10⁻⁵⁰"]);
    }

    #[test]
    fn linear_ticks_are_round() {
        let axis = Axis::linear("", "", [-0.25, 0.45]);
        assert_eq!(ticks(axis, 5.0), ["−0.2", "0", "0.2", "0.4"]);
    }

    proptest! {
        #[test]
        fn every_range_gets_a_few_labels(low in -300.0..0.0, width in -12.0..2.4f64) {
            let ends = [low, low + 10f64.powf(width)].map(|exponent| 10f64.powf(exponent));
            let count = ticks(Axis::log("", "", ends).padded(), 8.0).len();
            prop_assert!((2..=9).contains(&count), "{count} labels");
        }
    }
}
