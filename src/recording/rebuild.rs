//! A signal rebuilt on an even grid from its stamps, by a natural cubic spline that is streamed.
//!
//! The spline's equations are eliminated forwards as the knots come. A knot's pull on earlier ones
//! at least halves with each knot between, so all but the last few can be solved and handed on.

use std::fs::File;
use std::io::{BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::clock::StampRows;
use super::source::BLOCK;
use super::{Finding, Stretch};

/// The share of the rate of the long steps up to which a tone keeps its level within 3 %.
pub const TRUSTED_SHARE: f64 = 0.25;
/// In periods. Between closer knots, noise would make a steep slope and a false peak.
const CLOSEST: f64 = 0.3;
/// In periods. Over a longer step a cubic swings out, so a straight line is drawn.
const LONGEST_CURVE: f64 = 4.0;
const HELD_BACK: usize = 32;
const SOLVED_TOGETHER: usize = 512;

/// Each row's place on the grid, in periods and never falling. They are kept in a temporary file,
/// since a format may hand over a whole column of stamps before the first value.
#[derive(Debug)]
pub struct Places {
    file: Mutex<File>,
    first_row: u64,
}

impl Places {
    pub fn of(stamps: &StampRows, period: f64) -> Result<Self, Finding> {
        let unwritable = |error: std::io::Error| {
            Finding::new(format!(
                "its stamps cannot be kept in a temporary file: {error}"
            ))
            .hint("make room in the folder for temporary files")
        };
        let mut file = BufWriter::new(tempfile::tempfile().map_err(unwritable)?);
        let (mut origin, mut first_row, mut next_row) = (f64::NAN, 0, 0);
        let (mut place, mut outcome) = (0f64, Ok(()));
        stamps.each(|row, stamp| {
            if origin.is_nan() {
                (origin, first_row, next_row) = (stamp, row, row);
            }
            let before = place;
            if (stamp - origin) / period < place - 1.0 {
                // The time goes back, and another run starts.
                origin = stamp - (place + 1.0) * period;
            }
            place = place.max((stamp - origin) / period).min(1e15);
            for own in next_row..=row {
                let place = if own == row { place } else { before };
                if outcome.is_ok() {
                    outcome = file.write_all(&place.to_le_bytes());
                }
            }
            next_row = row + 1;
        })?;
        outcome.map_err(unwritable)?;
        let file = file
            .into_inner()
            .map_err(|own| unwritable(own.into_error()))?;
        let file = Mutex::new(file);
        Ok(Self { file, first_row })
    }

    pub fn of_rows(&self, rows: Range<u64>) -> std::io::Result<Vec<f64>> {
        let mut bytes = vec![0; 8 * (rows.end - rows.start) as usize];
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(8 * (rows.start - self.first_row)))?;
        file.read_exact(&mut bytes)?;
        let numbers = bytes.as_chunks().0.iter();
        Ok(numbers.map(|&own| f64::from_le_bytes(own)).collect())
    }

    /// The points of the grid that `rows` span, from `earliest` on.
    pub fn stretch(&self, rows: &Range<u64>, earliest: u64) -> std::io::Result<Stretch> {
        let first = self.of_rows(rows.start..rows.start + 1)?[0];
        let last = self.of_rows(rows.end - 1..rows.end)?[0];
        let start = earliest.max((first - 1e-6).ceil() as u64);
        let samples = ((last + 1e-6) as u64 + 1).saturating_sub(start);
        Ok(Stretch { start, samples })
    }
}

/// Its curvature is `offset − pull · that of the next knot`.
#[derive(Clone, Copy, Default)]
struct Knot {
    place: f64,
    value: f64,
    offset: f64,
    pull: f64,
}

pub struct Spline {
    knots: Vec<Knot>,
    /// The points of the grid that are still to come.
    due: Range<u64>,
    samples: Vec<f64>,
}

impl Spline {
    pub fn over(stretch: Stretch) -> Self {
        Self {
            knots: Vec::new(),
            due: stretch.start..stretch.start + stretch.samples,
            samples: Vec::new(),
        }
    }

    pub fn push(&mut self, place: f64, value: f64, sink: &mut dyn FnMut(&[f64])) {
        if self
            .knots
            .last()
            .is_some_and(|last| place - last.place < CLOSEST)
        {
            return;
        }
        if let [.., before, last] = &mut self.knots[..] {
            let (left, right) = (last.place - before.place, place - last.place);
            // Beside a straight line the curve has a free end.
            if left.max(right) <= LONGEST_CURVE {
                let bend = (value - last.value) / right - (last.value - before.value) / left;
                let pivot = 2.0 * (left + right) - left * before.pull;
                last.pull = right / pivot;
                last.offset = (6.0 * bend - left * before.offset) / pivot;
            }
        }
        self.knots.push(Knot {
            place,
            value,
            ..Knot::default()
        });
        if self.knots.len() == SOLVED_TOGETHER + HELD_BACK {
            self.draw(SOLVED_TOGETHER, sink);
        }
    }

    pub fn finish(mut self, sink: &mut dyn FnMut(&[f64])) {
        let last = self.knots.last().map_or(0.0, |last| last.value);
        self.draw(self.knots.len().saturating_sub(1), sink);
        let rest = Vec::from_iter(self.due.map(|_| last));
        rest.chunks(BLOCK).for_each(sink);
    }

    /// Hands on the samples within the first `intervals`.
    fn draw(&mut self, intervals: usize, sink: &mut dyn FnMut(&[f64])) {
        let mut curvatures = vec![0.0; self.knots.len() + 1];
        for (index, knot) in self.knots.iter().enumerate().rev() {
            curvatures[index] = knot.offset - knot.pull * curvatures[index + 1];
        }
        for (index, [from, to]) in self.knots.array_windows().take(intervals).enumerate() {
            let width = to.place - from.place;
            while !self.due.is_empty() && self.due.start as f64 <= to.place {
                let b = (self.due.start as f64 - from.place) / width;
                let a = 1.0 - b;
                let bow =
                    (a * a * a - a) * curvatures[index] + (b * b * b - b) * curvatures[index + 1];
                self.samples
                    .push(a * from.value + b * to.value + bow * width * width / 6.0);
                self.due.start += 1;
                if self.samples.len() == BLOCK {
                    sink(&self.samples);
                    self.samples.clear();
                }
            }
        }
        if !self.samples.is_empty() {
            sink(&self.samples);
            self.samples.clear();
        }
        self.knots.drain(..intervals);
    }
}
