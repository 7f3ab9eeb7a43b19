//! The rows of a PSD as a user gives them, joined into a [`BreakpointTable`].

use super::straight::{self, Line};
use super::{BreakpointTable, Point, TableFault, checked};
use crate::model::Band;

/// The axes on which the rows of a PSD are joined by straight lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interpolation {
    Linear,
    Log,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Psd {
    /// In (m/s²)²/Hz. It has further points wherever the rows are joined on linear axes.
    pub table: BreakpointTable,
    pub interpolation: Interpolation,
    /// The frequency of each row.
    pub rows: Vec<f64>,
    /// If the first row is at 0 Hz, the frequency of the second.
    pub after_zero: Option<f64>,
}

impl Psd {
    /// Where the table of a PSD from 0 Hz starts at the latest: the lowest frequency of any mission.
    pub const NEAR_ZERO: f64 = 1e-3;

    /// From pairs of frequency and level. The first may be at 0 Hz, which log axes do not have, so
    /// its segment is always linear.
    pub fn join(rows: &[(f64, f64)], interpolation: Interpolation) -> Result<Self, TableFault> {
        let mut rows = rows.to_vec();
        let mut after_zero = None;
        if let [(0.0, first), (second, level), ..] = rows[..] {
            // Only the two levels are checked here, so that a fault names its own row.
            checked([(1.0, first), (2.0, level)])?;
            let [start, end] = [(0.0, first), (second, level)]
                .map(|(frequency, level)| Point { frequency, level });
            let near = Line { start, end }.at(Self::NEAR_ZERO * second.min(1.0));
            rows[0] = (near.frequency, near.level);
            after_zero = Some(second);
        }
        let corners = checked(rows)?;
        let mut points = vec![corners[0]];
        for (index, &[start, end]) in corners.array_windows().enumerate() {
            if interpolation == Interpolation::Linear || index == 0 && after_zero.is_some() {
                straight::fill(start, end, &mut points);
            }
            points.push(end);
        }
        Ok(Self {
            table: BreakpointTable::new(points.iter().map(|point| (point.frequency, point.level)))?,
            interpolation,
            rows: corners.iter().map(|own| own.frequency).collect(),
            after_zero,
        })
    }

    /// The frequencies worth studying. Of a PSD from 0 Hz, that is two decades or more.
    pub fn band(&self) -> Band {
        let Band { low, high } = self.table.band();
        let low = self
            .after_zero
            .map_or(low.0, |second| second.min(high.0 / 100.0));
        Band::new(low, high.0)
    }
}

/// The variance between two rows that are joined on linear axes.
pub fn trapezoid([(low, first), (high, second)]: [(f64, f64); 2]) -> f64 {
    (high - low) * (first + second) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn linear(rows: &[(f64, f64)]) -> BreakpointTable {
        Psd::join(rows, Interpolation::Linear).unwrap().table
    }

    #[test]
    fn a_linear_segment_keeps_its_area_at_any_width_and_steepness() {
        for low in [0.0, 0.5, 98.0, 5000.0] {
            for width in [0.01, 2.0, 300.0] {
                for level in [0.0, 1e-9, 1e-3, 0.3, 0.95] {
                    for [first, second] in [[level, 1.0], [1.0, level]] {
                        let rows = [(low, first), (low + width, second)];
                        let table = linear(&rows);
                        let error = table.moment(0.0) / trapezoid(rows) - 1.0;
                        assert!(error.abs() < 3e-3, "{rows:?}: {error}");
                        assert!(table.points().len() < 120, "{rows:?}");
                    }
                }
            }
        }
    }

    #[test]
    fn a_wide_linear_segment_keeps_its_levels() {
        for (low, first, second) in [(0.0, 0.01, 1.0), (0.0, 1.0, 0.1), (20.0, 0.0, 1.0)] {
            let table = linear(&[(low, first), (2000.0, second)]);
            for frequency in (0..450).map(|step| 22.0 * 1.01f64.powi(step)) {
                let level = first + (second - first) * (frequency - low) / (2000.0 - low);
                let error = table.level_at(frequency) / level - 1.0;
                assert!(error.abs() < 0.01, "{frequency} Hz: {error}");
            }
        }
    }

    #[test]
    fn smooth_lines_get_no_further_points_and_rough_ones_few() {
        let lines = |level: fn(f64) -> f64| {
            Vec::from_iter((10..8000).map(f64::from).map(|f| (f, level(f))))
        };
        assert_eq!(linear(&lines(|f| 1.0 / (100.0 + f))).points().len(), 7990);
        let rough = linear(&lines(|f| (f * f).sin().exp()));
        assert!(rough.points().len() < 3 * 7990);
    }

    #[test]
    fn a_fault_names_its_own_row() {
        let join = |rows| Psd::join(rows, Interpolation::Linear).unwrap_err();
        assert_eq!(join(&[(0.0, 1.0), (5.0, -1e9)]), TableFault::BadLevel(1));
        assert_eq!(
            join(&[(1.0, 0.0), (5.0, 1.0), (6.0, -1.0)]),
            TableFault::BadLevel(2)
        );
        assert_eq!(join(&[(0.0, 0.0), (5.0, 0.0)]), TableFault::AllZero);
    }
}
