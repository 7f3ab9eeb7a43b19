//! Whether stamps that jitter stay near an even grid, and where samples are lost among them.
//!
//! A late stamp is made up for by the next ones; a lost sample makes all that follow late. The grid
//! is fitted piece by piece, since a crystal wanders by many steps over a long record.

use std::collections::VecDeque;

use super::pace::Pace;
use super::stamps::StampRows;
use super::ticks::{Extremes, Span, Step};
use super::{Gap, MAX_GAPS};
use crate::recording::Finding;

/// The samples that one straight line is fitted to.
const PIECE: usize = 1024;
/// The share by which the rate of a piece may differ from that of the whole.
const WANDER: f64 = 0.01;
/// Fewer stamps lie near some grid whatever they are.
const FEWEST: u64 = 32;

#[derive(Default)]
pub struct Grid {
    /// All but the gaps.
    pub even: Span,
    pub gaps: Vec<(Step, Gap)>,
    /// The furthest that a stamp lies from the grid, in steps.
    pub departure: f64,
    has_other_rate: bool,
}

impl Grid {
    pub fn fit(stamps: &StampRows, pace: &Pace) -> Result<Self, Finding> {
        let mut fitter = Fitter {
            pace,
            reach: (8.0 * pace.burst).clamp(48.0, 1024.0) as usize,
            behind: VecDeque::new(),
            ahead: VecDeque::new(),
            piece: vec![0.0],
            grid: Self::default(),
        };
        stamps.each_step(|row, _, size| {
            fitter.ahead.push_back(Step { row, size });
            if fitter.ahead.len() > fitter.reach {
                fitter.judge_next();
            }
        })?;
        while !fitter.ahead.is_empty() {
            fitter.judge_next();
        }
        fitter.close_piece();
        Ok(fitter.grid)
    }

    pub fn is_even(&self, pace: &Pace) -> bool {
        self.departure <= 1.02 * pace.burst
            && !self.has_other_rate
            && self.even.periods >= FEWEST * (1 + self.gaps.len() as u64)
            && self.even.time > 0.0
    }
}

struct Fitter<'a> {
    pace: &'a Pace,
    /// The stamps on each side of a long step that tell whether it is made up for.
    reach: usize,
    /// By how many periods each of the last steps was too long, lost samples aside.
    behind: VecDeque<f64>,
    ahead: VecDeque<Step>,
    /// By how many periods each stamp of the open piece is late.
    piece: Vec<f64>,
    grid: Grid,
}

impl Fitter<'_> {
    fn judge_next(&mut self) {
        let Some(step) = self.ahead.pop_front() else {
            return;
        };
        let excess = step.size / self.pace.period - 1.0;
        // Two rows that are swapped go back by a whole step.
        let missing = if excess < -1.9 { 1 } else { self.lost(excess) };
        if missing > 0 && self.grid.gaps.len() <= MAX_GAPS {
            let row = step.row;
            self.grid.gaps.push((step, Gap { row, missing }));
        }
        if missing > 1 || excess < -1.9 {
            self.close_piece();
            self.behind.clear();
            return;
        }
        self.grid.even.add(1 + missing, step.size);
        let excess = excess - missing as f64;
        self.behind.push_back(excess);
        if self.behind.len() > self.reach {
            self.behind.pop_front();
        }
        self.piece.push(self.piece[self.piece.len() - 1] + excess);
        if self.piece.len() >= PIECE.max(4 * self.reach) {
            self.close_piece();
        }
    }

    /// The samples that are lost in a step that is too long by `excess` periods.
    fn lost(&self, excess: f64) -> u64 {
        let Pace { period, burst, .. } = *self.pace;
        if excess + 1.0 <= 1.5 * burst {
            return 0;
        }
        if excess > 3.0 * burst {
            return (excess + 1.0 - burst).round().min(1e12) as u64;
        }
        let ahead = self.ahead.iter().map(|step| step.size / period - 1.0);
        // A clearly longer step ahead is the likelier place, and is judged in its turn.
        let ahead = ahead.take_while(|&later| later < excess + 0.5 * burst);
        let (after, before) = (
            mean_sum(ahead.clone()),
            mean_sum(self.behind.iter().rev().copied()),
        );
        let is_plain = ahead
            .chain(self.behind.iter().copied())
            .all(|own| own < excess);
        let shift = before + excess + after;
        match shift > if is_plain { 0.6 } else { 0.8 } * burst {
            true => shift.min(excess).round().max(1.0) as u64,
            false => 0,
        }
    }

    fn close_piece(&mut self) {
        let late = std::mem::replace(&mut self.piece, vec![0.0]);
        let count = late.len() as f64;
        if late.len() < 3 {
            return;
        }
        let centred = |index: usize| index as f64 - (count - 1.0) / 2.0;
        let moment: f64 = late.iter().enumerate().map(|(i, x)| centred(i) * x).sum();
        let slope = 12.0 * moment / (count * (count * count - 1.0));
        let (mut sloped, mut level) = (Extremes::default(), Extremes::default());
        for (index, &late) in late.iter().enumerate() {
            sloped.include(late - slope * centred(index));
            level.include(late);
        }
        let width = (sloped.most - sloped.least).min(level.most - level.least);
        self.grid.departure = self.grid.departure.max(width / 2.0);
        self.grid.has_other_rate |= slope.abs() > WANDER + 3.0 * self.pace.burst / count;
    }
}

/// The mean of the running sums of `values`, the empty one included.
fn mean_sum(values: impl Iterator<Item = f64>) -> f64 {
    let (mut sum, mut total, mut count) = (0.0, 0.0, 1.0);
    for value in values {
        sum += value;
        total += sum;
        count += 1.0;
    }
    total / count
}
