//! One oscillator's books: its reversals, its peaks and its damage.

use std::f64::consts::TAU;

use super::kernel::Rows;
use super::plan::Seat;
use super::turns::Turns;
use super::{Ending, Tally};
use crate::spectra::extremes::PeakLaw;
use crate::spectra::oscillator::State;
use crate::spectra::rainflow::{DamageSum, ROOM, Rainflow, Scratch};

pub struct Lane {
    seat: Seat,
    /// Of the vertex over the highest of three samples: 1/8 for a parabola.
    pub lift: f32,
    /// +1 if the next reversal is a peak, −1 if it is a valley.
    fold: f32,
    turns: Turns,
    rainflow: Rainflow,
    damage: DamageSum,
    /// At the ends of stretches and after them; the kernel has the rest.
    srs: f32,
    block_peaks: Vec<f64>,
    /// The damage of the first pass up to the end of each block, for each b.
    block_damage: Vec<f64>,
}

impl Lane {
    pub fn new(seat: Seat, b: &[f64], step_seconds: f64) -> Self {
        // A parabola falls short of a sine's peak. Lifting it by θ²/5 more takes out most of that.
        let theta = TAU * seat.peak_rate * step_seconds;
        Self {
            seat,
            lift: ((1.0 + theta * theta / 5.0) / 8.0) as f32,
            fold: 1.0,
            turns: Turns::default(),
            rainflow: Rainflow::default(),
            damage: DamageSum::new(b),
            srs: 0.0,
            block_peaks: Vec::new(),
            block_damage: Vec::new(),
        }
    }

    /// Opens a stretch at the response `p`.
    pub fn start(&mut self, p: f32, is_falling: bool, scratch: &mut Scratch) {
        self.fold = if is_falling { 1.0 } else { -1.0 };
        self.push_reversal(p, scratch);
    }

    fn push_reversal(&mut self, value: f32, scratch: &mut Scratch) {
        self.rainflow
            .push(self.fold * value, scratch, &mut self.damage);
        self.fold = -self.fold;
    }

    /// Takes the reversals that `turns` marks in column `lane` of `p`.
    #[inline(always)]
    pub fn note_turns(&mut self, turns: u64, p: &Rows, lane: usize, scratch: &mut Scratch) {
        self.turns.gather(turns, p, lane);
        if self.turns.is_full() {
            self.count_turns(scratch);
        }
    }

    #[inline(never)]
    fn count_turns(&mut self, scratch: &mut Scratch) {
        let refine = |room: &mut [f32; ROOM]| self.turns.refine(self.lift, &mut self.fold, room);
        self.rainflow.append(scratch, &mut self.damage, refine);
    }

    pub fn end_block(&mut self, scratch: &mut Scratch) {
        self.count_turns(scratch);
        self.rainflow.close_cycles(scratch, &mut self.damage);
        self.block_peaks.push(f64::from(self.rainflow.take_peak()));
        self.block_damage.extend(self.damage.first_pass());
    }

    /// `p` and `absolute` are the response at the last step.
    pub fn end_stretch(
        &mut self,
        (p, absolute): (f32, f32),
        ending: Ending,
        scratch: &mut Scratch,
    ) {
        self.count_turns(scratch);
        self.srs = self.srs.max(absolute.abs());
        match ending {
            Ending::Cut => self.push_reversal(p, scratch),
            Ending::RingDown => self.ring_down(p, absolute, scratch),
        }
        self.rainflow.finish(&mut self.damage);
    }

    fn ring_down(&mut self, p: f32, absolute: f32, scratch: &mut Scratch) {
        let oscillator = self.seat.oscillator;
        let state = State {
            p: f64::from(p),
            slope: f64::from(absolute - p) * oscillator.q,
        };
        self.srs = self.srs.max(oscillator.ring_down_srs(state) as f32);
        let mut extremes = oscillator
            .ring_down(state)
            .map(|extreme| extreme as f32)
            .peekable();
        // A free oscillator peaks above zero. If a valley comes next, p turned in the last step.
        if extremes.peek().is_some_and(|first| first * self.fold < 0.0) {
            self.push_reversal(p, scratch);
        }
        extremes.for_each(|extreme| self.push_reversal(extreme, scratch));
    }

    /// The seat's index and its tally, for inputs `size` times as large as those it was given.
    pub fn finish(mut self, srs: f32, size: f64) -> (usize, Tally) {
        // What follows the last whole block belongs to it.
        let rest = f64::from(self.rainflow.take_peak());
        match self.block_peaks.last_mut() {
            Some(last) => *last = last.max(rest),
            None => self.block_peaks.push(rest),
        }
        let peaks: Vec<f64> = self.block_peaks.iter().map(|peak| peak * size).collect();
        let ers = peaks.iter().copied().fold(0.0, f64::max);
        let block = peaks.iter().position(|&peak| peak == ers).unwrap_or(0);
        let damage = self.damage.scaled(size);
        let damage_error = damage
            .iter()
            .enumerate()
            .map(|(b, damage)| damage.first * self.relative_error(b));
        let tally = Tally {
            damage_error: damage_error.collect(),
            damage,
            ers,
            srs: f64::from(self.srs.max(srs)) * size,
            largest_amplitude: self.damage.largest_amplitude() * size,
            peak_position: (block as f64 + 0.5) / peaks.len() as f64,
            peak_law: PeakLaw::fit(&peaks),
        };
        (self.seat.index, tally)
    }

    /// Of the total damage, taking the blocks as independent. What follows the last of them is all chance.
    fn relative_error(&self, b: usize) -> f64 {
        let totals = Vec::from_iter(self.damage.first_pass());
        let (total, blocks) = (totals[b], self.block_damage.chunks(totals.len()));
        let (count, mut before, mut squares) = (blocks.len().max(1) as f64, 0.0, 0.0);
        if total <= 0.0 {
            return 0.0;
        }
        for share in blocks.map(|sums| sums[b] / total) {
            squares += (share - before).powi(2);
            before = share;
        }
        ((squares - before * before / count).max(0.0) + (1.0 - before).powi(2)).sqrt()
    }
}
