//! Levels against frequency, joined by straight lines on log-log axes and zero outside.

mod psd;
pub mod slopes;
mod straight;

pub use self::psd::{Interpolation, Psd, trapezoid};
use crate::model::{Acceleration, Band};

/// A corner of a [`BreakpointTable`]: Hz, and a level in SI.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub frequency: f64,
    pub level: f64,
}

/// Two or more points at rising positive frequencies, with finite levels that are not all zero.
/// A segment that ends on a zero level is zero throughout, as a log-log line would be.
#[derive(Clone, Debug, PartialEq)]
pub struct BreakpointTable {
    points: Vec<Point>,
}

/// Why points make no [`BreakpointTable`]. An index names the offending point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableFault {
    TooFewPoints,
    FrequencyNotPositive(usize),
    FrequencyNotRising(usize),
    BadLevel(usize),
    AllZero,
}

/// One straight piece of a [`BreakpointTable`], with positive levels at both ends.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub start: Point,
    pub end: Point,
}

/// No quantity here comes near these ends, and between them no ratio of levels overflows.
const LEVELS: std::ops::Range<f64> = 1e-100..1e100;

impl BreakpointTable {
    /// The most significant digits with which a test's table is printed.
    pub const DIGITS: usize = 10;

    /// From pairs of frequency and level. A vanishing level counts as zero.
    pub fn new(pairs: impl IntoIterator<Item = (f64, f64)>) -> Result<Self, TableFault> {
        let table = Self {
            points: checked(pairs)?,
        };
        if table.segments().next().is_none() {
            return Err(TableFault::AllZero);
        }
        Ok(table)
    }

    /// From the first level above zero to the last.
    pub fn loaded_band(&self) -> Band {
        let ends = self.segments().flat_map(|own| [own.start, own.end]);
        Band::spanning(ends.map(|point| point.frequency)).unwrap_or(self.band())
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    pub fn band(&self) -> Band {
        Band::new(
            self.points[0].frequency,
            self.points[self.points.len() - 1].frequency,
        )
    }

    pub fn segments(&self) -> impl Iterator<Item = Segment> + '_ {
        self.points
            .windows(2)
            .filter_map(|pair| Segment::between(pair[0], pair[1]))
    }

    pub fn level_at(&self, frequency: f64) -> f64 {
        let above = self.points.partition_point(|p| p.frequency < frequency);
        match self.points.get(above) {
            Some(point) if point.frequency == frequency => point.level,
            Some(&end) if above > 0 => Segment::between(self.points[above - 1], end)
                .map_or(0.0, |segment| segment.level_at(frequency)),
            _ => 0.0,
        }
    }

    /// ∫ f^power · level df, exactly.
    pub fn moment(&self, power: f64) -> f64 {
        let whole = |s: Segment| s.moment(power, Band::new(s.start.frequency, s.end.frequency));
        self.segments().map(whole).sum()
    }

    /// The RMS of a table that is a PSD of acceleration.
    pub fn rms(&self) -> Acceleration {
        Acceleration(self.moment(0.0).sqrt())
    }

    /// The same frequencies with each level replaced.
    pub fn with_levels(&self, level: impl Fn(Point) -> f64) -> Result<Self, TableFault> {
        Self::new(self.points.iter().map(|&p| (p.frequency, level(p))))
    }

    /// The part inside `band`; [`TableFault::AllZero`] if there is none.
    pub fn within(&self, band: Band) -> Result<Self, TableFault> {
        let own = self.band();
        let (low, high) = (band.low.0.max(own.low.0), band.high.0.min(own.high.0));
        // Closer than this, two frequencies would print alike.
        let apart = 1.0 + 2e-9;
        if high <= low * apart {
            return Err(TableFault::AllZero);
        }
        let inner = self.points.iter().map(|p| p.frequency);
        let inner = inner.filter(|&f| f > low * apart && f * apart < high);
        let frequencies = std::iter::once(low).chain(inner).chain([high]);
        Self::new(frequencies.map(|f| (f, self.level_at(f))))
    }
}

/// The points of a table, whose levels may yet be all zero.
fn checked(pairs: impl IntoIterator<Item = (f64, f64)>) -> Result<Vec<Point>, TableFault> {
    let pairs = pairs.into_iter();
    let mut points: Vec<Point> = Vec::with_capacity(pairs.size_hint().0);
    for (index, (frequency, level)) in pairs.enumerate() {
        let vanishes = level.abs() < LEVELS.start;
        if !(frequency > 0.0 && frequency.is_finite()) {
            return Err(TableFault::FrequencyNotPositive(index));
        }
        if index > 0 && frequency <= points[index - 1].frequency {
            return Err(TableFault::FrequencyNotRising(index));
        }
        if !vanishes && !LEVELS.contains(&level) {
            return Err(TableFault::BadLevel(index));
        }
        let level = if vanishes { 0.0 } else { level };
        points.push(Point { frequency, level });
    }
    if points.len() < 2 {
        return Err(TableFault::TooFewPoints);
    }
    Ok(points)
}

impl Segment {
    fn between(start: Point, end: Point) -> Option<Self> {
        (start.level > 0.0 && end.level > 0.0).then_some(Self { start, end })
    }

    /// n in level ∝ fⁿ.
    pub fn exponent(self) -> f64 {
        (self.end.level / self.start.level).ln() / (self.end.frequency / self.start.frequency).ln()
    }

    /// The slope of a PSD.
    pub fn db_per_octave(self) -> f64 {
        self.exponent() * 10.0 * 2f64.log10()
    }

    pub fn level_at(self, frequency: f64) -> f64 {
        self.start.level * (frequency / self.start.frequency).powf(self.exponent())
    }

    /// ∫ level df over a part of the segment.
    pub fn area(self, part: Band) -> f64 {
        self.moment(0.0, part)
    }

    /// In ln f the integrand is an exponential. `exp_m1` keeps its integral exact where it is nearly
    /// level, as on a PSD that falls by 3 dB per octave.
    fn moment(self, power: f64, part: Band) -> f64 {
        let width = (part.high.0 / part.low.0).ln();
        let growth = (self.exponent() + power + 1.0) * width;
        let shape = if growth == 0.0 {
            1.0
        } else {
            growth.exp_m1() / growth
        };
        self.level_at(part.low.0) * part.low.0.powf(power + 1.0) * width * shape
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integrals_match_closed_forms() {
        let flat = BreakpointTable::new([(10.0, 2.0), (110.0, 2.0)]).unwrap();
        assert!((flat.moment(0.0) - 200.0).abs() < 1e-10);
        let inverse = BreakpointTable::new([(1.0, 8.0), (8.0, 1.0)]).unwrap();
        assert!((inverse.moment(0.0) - 8.0 * 8f64.ln()).abs() < 1e-10);
        assert!((inverse.moment(1.0) - 56.0).abs() < 1e-10);
    }

    #[test]
    fn levels_follow_log_log_lines_and_vanish_outside() {
        let table = BreakpointTable::new([(1.0, 1.0), (100.0, 1e4), (200.0, 0.0)]).unwrap();
        assert!((table.level_at(10.0) - 100.0).abs() < 1e-9);
        for frequency in [0.99, 150.0, 201.0] {
            assert_eq!(table.level_at(frequency), 0.0);
        }
    }

    #[test]
    fn a_vanishing_level_is_zero_and_a_boundless_one_a_fault() {
        let table = BreakpointTable::new([(5.0, 1e-320), (10.0, 1.0), (20.0, 1.0)]).unwrap();
        assert!((table.moment(0.0) - 10.0).abs() < 1e-12);
        assert_eq!(
            BreakpointTable::new([(5.0, 1.0), (10.0, 1e300)]),
            Err(TableFault::BadLevel(1))
        );
    }

    #[test]
    fn a_cut_keeps_the_levels() {
        let table = BreakpointTable::new([(1.0, 1.0), (10.0, 100.0), (100.0, 100.0)]).unwrap();
        let cut = table.within(Band::new(2.0, 500.0)).unwrap();
        assert_eq!(cut.band(), Band::new(2.0, 100.0));
        assert!((cut.level_at(2.0) - 4.0).abs() < 1e-12);
        for low in [100.0, 200.0] {
            assert_eq!(
                table.within(Band::new(low, 500.0)),
                Err(TableFault::AllZero)
            );
        }
    }
}
