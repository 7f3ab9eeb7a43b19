//! Convolution by FFT.

use std::collections::VecDeque;
use std::sync::Arc;

use num_complex::Complex64;
use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};

/// Circular, frame by frame.
pub struct Convolver {
    forward: Arc<dyn RealToComplex<f64>>,
    inverse: Arc<dyn ComplexToReal<f64>>,
    /// With the scale of the two transforms.
    gains: Vec<Complex64>,
}

impl Convolver {
    /// `gains` run from 0 Hz to half the rate and are real at both ends. The output has `finer`
    /// samples for each of a frame.
    pub fn of_gains(gains: &[Complex64], finer: usize) -> Self {
        let (length, mut planner) = (2 * (gains.len() - 1), RealFftPlanner::new());
        Self {
            forward: planner.plan_fft_forward(length),
            inverse: planner.plan_fft_inverse(length * finer),
            gains: gains.iter().map(|gain| gain / length as f64).collect(),
        }
    }

    /// An FIR filter on frames of an even `length`.
    pub fn of_taps(mut taps: Vec<f64>, length: usize) -> Self {
        let mut convolver = Self::of_gains(&vec![Complex64::ZERO; length / 2 + 1], 1);
        taps.iter_mut().for_each(|tap| *tap /= length as f64);
        taps.resize(length, 0.0);
        convolver
            .forward
            .process(&mut taps, &mut convolver.gains)
            .expect("the lengths are the plan's");
        convolver
    }

    pub fn length(&self) -> usize {
        self.forward.len()
    }

    /// A short `frame` is filled up with zeros.
    pub fn apply(&self, frame: &[f64]) -> Vec<f64> {
        let mut frame = frame.to_vec();
        frame.resize(self.length(), 0.0);
        let (mut spectrum, mut output) = (
            self.inverse.make_input_vec(),
            self.inverse.make_output_vec(),
        );
        let lines = &mut spectrum[..self.gains.len()];
        self.forward
            .process(&mut frame, lines)
            .expect("the lengths are the plan's");
        lines
            .iter_mut()
            .zip(&self.gains)
            .for_each(|(line, gain)| *line *= gain);
        self.inverse
            .process(&mut spectrum, &mut output)
            .expect("the first and last lines are real");
        output
    }
}

/// An FIR filter of any length, in memory that is only four times that of its taps.
///
/// The taps are cut into blocks. The output's spectrum is the sum of each block's times that of the
/// input as it was so many blocks ago (uniformly partitioned overlap-save).
pub struct LongFilter {
    forward: Arc<dyn RealToComplex<f64>>,
    inverse: Arc<dyn ComplexToReal<f64>>,
    parts: Vec<Vec<Complex64>>,
    /// The latest first.
    history: VecDeque<Vec<Complex64>>,
    /// The last whole block, and what has come after it.
    inputs: Vec<f64>,
}

impl LongFilter {
    pub fn new(taps: &[f64]) -> Self {
        let block = (taps.len() / 32).next_power_of_two().max(4096);
        let mut planner = RealFftPlanner::new();
        let forward = planner.plan_fft_forward(2 * block);
        let parts = taps.chunks(block).map(|taps| {
            let scaled = taps.iter().map(|tap| tap / (2 * block) as f64);
            spectrum(&*forward, scaled.collect())
        });
        Self {
            parts: parts.collect(),
            inverse: planner.plan_fft_inverse(2 * block),
            history: VecDeque::new(),
            inputs: vec![0.0; block],
            forward,
        }
    }

    /// Appends one output per input, a block at a time.
    pub fn push(&mut self, samples: &[f64], output: &mut Vec<f64>) {
        let block = self.forward.len() / 2;
        self.inputs.extend_from_slice(samples);
        while let Some(frame) = self.inputs.get(..2 * block) {
            self.history.truncate(self.parts.len() - 1);
            self.history
                .push_front(spectrum(&*self.forward, frame.to_vec()));
            let (mut sum, mut frame) = (
                self.inverse.make_input_vec(),
                self.inverse.make_output_vec(),
            );
            for (part, input) in self.parts.iter().zip(&self.history) {
                for ((sum, gain), line) in sum.iter_mut().zip(part).zip(input) {
                    *sum += gain * line;
                }
            }
            self.inverse
                .process(&mut sum, &mut frame)
                .expect("the first and last lines are real");
            output.extend_from_slice(&frame[block..]);
            self.inputs.drain(..block);
        }
    }

    /// Forgets all inputs.
    pub fn come_to_rest(&mut self) {
        self.history.clear();
        self.inputs = vec![0.0; self.forward.len() / 2];
    }
}

/// Of a `frame` filled up with zeros.
fn spectrum(forward: &dyn RealToComplex<f64>, mut frame: Vec<f64>) -> Vec<Complex64> {
    let mut lines = forward.make_output_vec();
    frame.resize(forward.len(), 0.0);
    forward
        .process(&mut frame, &mut lines)
        .expect("the lengths are the plan's");
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_filter_gives_the_plain_sums() {
        let wave = |count: u32, pace: f64| {
            Vec::from_iter((0..count).map(|i| (f64::from(i).powi(2) * pace).sin()))
        };
        let (taps, samples) = (wave(10_000, 0.37), wave(30_000, 0.11));
        let (mut filter, mut output) = (LongFilter::new(&taps), Vec::new());
        filter.push(&taps, &mut Vec::new());
        filter.come_to_rest();
        samples
            .chunks(777)
            .for_each(|block| filter.push(block, &mut output));
        assert_eq!(output.len(), 7 * 4096);
        for at in (0..output.len()).step_by(251) {
            let plain: f64 = taps
                .iter()
                .zip(samples[..=at].iter().rev())
                .map(|(a, b)| a * b)
                .sum();
            assert!((output[at] - plain).abs() < 1e-9, "{at}");
        }
    }
}
