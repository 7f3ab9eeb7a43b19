//! Circular convolution of a frame by FFT.

use std::sync::Arc;

use num_complex::Complex64;
use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};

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
