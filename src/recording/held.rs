//! Notices a slow sensor whose value is repeated in each row until its next update.
//!
//! Coarse or quiet data repeats its values too, but moves on by single steps of its resolution,
//! and a signal at rest or at its limit repeats the same few values.

use super::Finding;
use super::quality::QUANTA;
use crate::model::{Hertz, significant};

/// Fewer repeated values may be chance.
const FEWEST_HELD: u64 = 12;

/// Counts the runs of equal values.
#[derive(Clone, Debug)]
pub struct HoldWatch {
    value: f64,
    length: u64,
    /// The step into the open run.
    entry: f64,
    /// The smallest step so far.
    quantum: f64,
    runs: u64,
    /// The runs between two steps that are large for the resolution, and their rows.
    clear: u64,
    clear_rows: u64,
    /// The clear runs of several rows, at a value that the last two of them did not have.
    held: u64,
    last_held: [f64; 2],
}

impl Default for HoldWatch {
    fn default() -> Self {
        Self {
            value: f64::NAN,
            length: 0,
            entry: 0.0,
            quantum: f64::INFINITY,
            runs: 0,
            clear: 0,
            clear_rows: 0,
            held: 0,
            last_held: [f64::NAN; 2],
        }
    }
}

impl HoldWatch {
    #[inline]
    pub fn push(&mut self, value: f64) {
        if value == self.value {
            self.length += 1;
            return;
        }
        let step = (value - self.value).abs();
        if step < self.quantum {
            self.quantum = step;
        }
        let least = QUANTA * self.quantum;
        let is_dropout = self.clear >= 8 && self.length * self.clear > 8 * self.clear_rows;
        if step > least && self.entry > least && !is_dropout {
            self.clear += 1;
            self.clear_rows += self.length;
            if self.length > 1 && !self.last_held.contains(&self.value) {
                self.held += 1;
                self.last_held = [self.last_held[1], self.value];
            }
        }
        self.runs += 1;
        (self.value, self.length, self.entry) = (value, 1, step);
    }

    /// `rate` is that of the rows.
    pub fn finding(&self, rate: Hertz) -> Option<Finding> {
        if self.held < FEWEST_HELD || 5 * self.held < self.clear || 4 * self.clear < self.runs {
            return None;
        }
        let updates = rate.0 * self.clear as f64 / self.clear_rows as f64;
        let message = format!(
            "each value is held until the next update, at about {} Hz, though the rows come at {} Hz",
            significant(updates, 2),
            significant(rate.0, 4)
        );
        Some(Finding::new(message).hint(format!(
            "nothing above {} Hz is measured, and the steps add false vibration there; end the \
             band below that, or use a faster sensor",
            significant(updates / 2.0, 2)
        )))
    }
}
