//! A straight line on linear axes, drawn with the log-log pieces of a [`BreakpointTable`](super::BreakpointTable).
//!
//! Every integral here, and every shaker controller, joins breakpoints on log-log axes. So a linear
//! PSD gets further points, and the table that is judged is the one that a lab can load. The last
//! point of each piece is set to keep the piece's area, which leaves only a ripple of zero mean.

use super::{Point, Segment};
use crate::model::{Band, STANDARD_GRAVITY, round_to};

/// A piece whose middle is within this share of the line needs no point, and loses under 0.07 % of
/// its area.
const NO_SAG: f64 = 1e-3;
/// Up to this sag, as a resonance feels it, one point leaves a ripple of about 0.2 %.
const SLIGHT_SAG: f64 = 0.01;
/// As shares of the frequency, the half widths of resonances at Q = 10 and at Q = 50.
const USUAL_RESONANCE: f64 = 0.05;
const SHARP_RESONANCE: f64 = 0.01;

/// Appends the points that lie between `start` and `end`.
pub fn fill(start: Point, end: Point, points: &mut Vec<Point>) {
    let line = Line { start, end };
    match (start.level > 0.0, end.level > 0.0) {
        (true, true) => line.fill(start, end, points),
        (false, true) => {
            if let Some(foot) = line.foot(start, end) {
                points.push(foot);
                line.fill(foot, end, points);
            }
        }
        (true, false) => {
            if let Some(foot) = line.foot(end, start) {
                line.fill(start, foot, points);
                points.push(foot);
            }
        }
        (false, false) => {}
    }
}

#[derive(Clone, Copy)]
pub struct Line {
    pub start: Point,
    pub end: Point,
}

impl Line {
    pub fn at(self, frequency: f64) -> Point {
        let Self { start, end } = self;
        let along = (frequency - start.frequency) / (end.frequency - start.frequency);
        let level = (1.0 - along) * start.level + along * end.level;
        Point { frequency, level }
    }

    /// No log-log piece reaches `zero`, so the last one ends here, short of 0.05 % of the area.
    fn foot(self, zero: Point, top: Point) -> Option<Point> {
        let width = top.frequency - zero.frequency;
        let gap = (width.abs() / 50.0).min(1e-3 * zero.frequency);
        self.point_near(zero.frequency + gap.copysign(width), gap)
    }

    fn fill(self, start: Point, end: Point, points: &mut Vec<Point>) {
        let centre = (start.frequency * end.frequency).sqrt();
        let chord = start.level.sqrt() * end.level.sqrt();
        let sag = (self.at(centre).level - chord).abs();
        if sag <= NO_SAG * chord {
            return;
        }
        let Some(middle) = self.point_near(centre, centre - start.frequency) else {
            return;
        };
        let width = (end.frequency / start.frequency).ln();
        // Of a piece narrower than itself a resonance feels mostly the area, and it does not feel
        // the foot of a steep line beside its top.
        let felt = sag * (width / USUAL_RESONANCE).min(1.0) / self.highest_near(centre);
        if felt <= SLIGHT_SAG && width <= std::f64::consts::LN_2 {
            points.push(self.keeping_area(start, middle, end));
        } else {
            self.fill(start, middle, points);
            points.push(middle);
            self.fill(middle, end, points);
        }
    }

    fn highest_near(self, frequency: f64) -> f64 {
        let below = (frequency * (1.0 - SHARP_RESONANCE)).max(self.start.frequency);
        let above = (frequency * (1.0 + SHARP_RESONANCE)).min(self.end.frequency);
        self.at(below).level.max(self.at(above).level)
    }

    /// On the line, in few digits, and well within `room` of `frequency`. `None` if a printed table
    /// could not tell it from its neighbours.
    fn point_near(self, frequency: f64, room: f64) -> Option<Point> {
        let digits = frequency.log10().floor() - (room / 4.0).log10().floor() + 1.0;
        (digits < super::BreakpointTable::DIGITS as f64)
            .then(|| printable(self.at(round_to(frequency, digits as usize))))
    }

    fn keeping_area(self, start: Point, mut middle: Point, end: Point) -> Point {
        let mean = self.at((start.frequency + end.frequency) / 2.0).level;
        let wanted = mean * (end.frequency - start.frequency);
        // The area goes with about the root of the middle level, so this settles fast.
        for _ in 0..8 {
            middle.level *= (wanted / (area(start, middle) + area(middle, end))).powf(1.5);
        }
        printable(middle)
    }
}

fn area(start: Point, end: Point) -> f64 {
    Segment { start, end }.area(Band::new(start.frequency, end.frequency))
}

/// With five digits in g²/Hz.
fn printable(point: Point) -> Point {
    let unit = STANDARD_GRAVITY * STANDARD_GRAVITY;
    Point {
        level: round_to(point.level / unit, 5) * unit,
        ..point
    }
}
