//! Up to sixteen oscillators that run at one rate: the unit of work of a thread.

use fearless_simd::{Simd, dispatch};

use super::kernel::{Kernel, STEPS};
use super::ladder::Signals;
use super::lane::Lane;
use super::plan::Seat;
use super::{BLOCKS, Ending, SignalSurvey, Tally};
use crate::spectra::rainflow::Scratch;

/// The cycles per unit of Q in which a free oscillator decays by e^−4π, or to 3e-6.
const CYCLES_TO_FORGET: f64 = 4.0;

pub struct Group {
    octave: i32,
    kernel: Box<Kernel>,
    lanes: Vec<Lane>,
    scratch: Scratch,
    block_steps: usize,
    left_in_block: usize,
    /// The steps still to come before the count starts.
    left_in_run_in: usize,
    /// No step further back than this is felt by any of the oscillators.
    memory_steps: usize,
}

/// The positions of the set bits below `limit`.
#[inline(always)]
fn set_bits(bits: u64, limit: usize) -> impl Iterator<Item = usize> {
    let mut bits = bits & ((1 << limit) - 1);
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

impl Group {
    /// All run at the rate of the first seat, which needs the highest.
    pub fn new(seats: &[Seat], b: &[f64], survey: &SignalSurvey) -> Self {
        let octave = seats[0].octave;
        let factor = 2f64.powi(octave);
        let step_seconds = 1.0 / (survey.rate.0 * factor);
        let block_steps = (survey.samples as f64 * factor / BLOCKS as f64) as usize;
        let block_steps = block_steps.max(STEPS);
        let memory = seats
            .iter()
            .map(|seat| seat.oscillator.q / seat.oscillator.frequency);
        let memory_seconds = CYCLES_TO_FORGET * memory.fold(0.0, f64::max);
        let lanes: Vec<Lane> = seats
            .iter()
            .map(|&seat| Lane::new(seat, b, step_seconds))
            .collect();
        let oscillators: Vec<_> = seats
            .iter()
            .zip(&lanes)
            .map(|(seat, lane)| (seat.oscillator, lane.lift))
            .collect();
        Self {
            octave,
            kernel: Box::new(Kernel::new(&oscillators, step_seconds)),
            lanes,
            scratch: Scratch::default(),
            block_steps,
            left_in_block: block_steps,
            left_in_run_in: 0,
            memory_steps: (memory_seconds / step_seconds) as usize,
        }
    }

    pub fn octave(&self) -> i32 {
        self.octave
    }

    /// Opens a stretch after `run_in` samples that are not counted, or else from rest. The filters
    /// ring for `lead` steps ahead of the first sample.
    pub fn begin_stretch(&mut self, lead: usize, run_in: u64) {
        if run_in == 0 {
            self.left_in_block += lead;
            self.start_counting();
        } else {
            let steps = (run_in as f64 * 2f64.powi(self.octave)).round() as usize;
            self.left_in_run_in = lead + steps + 1;
        }
    }

    fn start_counting(&mut self) {
        for (index, lane) in self.lanes.iter_mut().enumerate() {
            let (p, is_falling) = (self.kernel.latest(index).0, self.kernel.is_falling(index));
            lane.start(p, is_falling, &mut self.scratch);
        }
    }

    fn run_in(&mut self, inputs: &[f32]) {
        let unfelt = self.left_in_run_in.saturating_sub(self.memory_steps);
        let kernel = &mut *self.kernel;
        let counted_srs = kernel.srs;
        for inputs in inputs[unfelt.min(inputs.len())..].chunks(STEPS) {
            dispatch!(crate::signal::simd::level(), simd => kernel.run(simd, inputs));
        }
        kernel.srs = counted_srs;
        self.left_in_run_in -= inputs.len();
        if self.left_in_run_in == 0 {
            self.start_counting();
        }
    }

    pub fn run(&mut self, signals: &Signals) {
        let inputs = signals.at(self.octave);
        let (run_in, mut inputs) = inputs.split_at(inputs.len().min(self.left_in_run_in));
        if !run_in.is_empty() {
            self.run_in(run_in);
        }
        while !inputs.is_empty() {
            let (head, rest) = inputs.split_at(inputs.len().min(self.left_in_block));
            dispatch!(crate::signal::simd::level(), simd => self.step_through(simd, head));
            inputs = rest;
            self.left_in_block -= head.len();
            if self.left_in_block == 0 {
                self.left_in_block = self.block_steps;
                self.lanes
                    .iter_mut()
                    .for_each(|lane| lane.end_block(&mut self.scratch));
            }
        }
    }

    #[inline(always)]
    fn step_through<S: Simd>(&mut self, simd: S, inputs: &[f32]) {
        let kernel = &mut *self.kernel;
        for inputs in inputs.chunks(STEPS) {
            let found = kernel.run(simd, inputs);
            for lane in set_bits(found.lanes, self.lanes.len()) {
                let turns = u64::from(found.steps[1][lane]) << 32 | u64::from(found.steps[0][lane]);
                self.lanes[lane].note_turns(turns, &kernel.p, lane, &mut self.scratch);
            }
        }
    }

    pub fn end_stretch(&mut self, ending: Ending) {
        for (index, lane) in self.lanes.iter_mut().enumerate() {
            lane.end_stretch(self.kernel.latest(index), ending, &mut self.scratch);
        }
        self.kernel.come_to_rest();
    }

    pub fn finish(self, size: f64) -> impl Iterator<Item = (usize, Tally)> {
        self.lanes
            .into_iter()
            .zip(self.kernel.srs)
            .map(move |(lane, srs)| lane.finish(srs, size))
    }
}
