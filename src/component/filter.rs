//! Passes a signal through a [`Transfer`] frame by frame (overlap-save), at a multiple of its rate.

use num_complex::Complex64;
use realfft::RealFftPlanner;

use super::Transfer;
use crate::signal::convolve::Convolver;

/// Samples dropped at both ends of a frame, for the ringing of the band's edges.
const MARGIN: usize = 2048;

/// The most samples of a transfer's ringing that are followed, which bounds the memory.
pub const LONGEST_RING: usize = (1 << 20) - 2 * MARGIN;

pub struct Filter {
    convolver: Convolver,
    finer: usize,
    /// The samples that open a frame only to let the response build up.
    run_in: usize,
    /// The run-in of the next frame, and what has come after it.
    inputs: Vec<f64>,
}

impl Filter {
    /// Gives `finer` outputs per input.
    pub fn new(transfer: &Transfer, rate: f64, finer: usize) -> Self {
        let run_in = ((transfer.ring_time() * rate) as usize).min(LONGEST_RING) + MARGIN;
        let length = (2 * (run_in + MARGIN)).next_power_of_two();
        Self {
            convolver: Convolver::of_gains(&gains(transfer, rate, length), finer),
            inputs: vec![0.0; run_in],
            finer,
            run_in,
        }
    }

    /// The inputs in which the response dies away.
    pub fn ring(&self) -> usize {
        self.run_in
    }

    pub fn push(&mut self, mut samples: &[f64], sink: &mut impl FnMut(&[f64])) {
        let length = self.convolver.length();
        while !samples.is_empty() {
            let (head, rest) = samples.split_at(samples.len().min(length - self.inputs.len()));
            self.inputs.extend_from_slice(head);
            samples = rest;
            if self.inputs.len() == length {
                self.emit(length - self.run_in - MARGIN, sink);
            }
        }
    }

    /// Gives the outputs still owed, and comes to rest.
    pub fn flush(&mut self, sink: &mut impl FnMut(&[f64])) {
        while self.inputs.len() > self.run_in {
            self.emit(
                (self.inputs.len() - self.run_in)
                    .min(self.convolver.length() - self.run_in - MARGIN),
                sink,
            );
        }
        self.inputs.fill(0.0);
    }

    fn emit(&mut self, count: usize, sink: &mut impl FnMut(&[f64])) {
        let output = self.convolver.apply(&self.inputs);
        sink(&output[self.run_in * self.finer..][..count * self.finer]);
        self.inputs.drain(..count);
    }
}

/// From 0 Hz to half the rate; real at the one and zero at the other.
fn gains(transfer: &Transfer, rate: f64, length: usize) -> Vec<Complex64> {
    let frequencies = || (0..=length / 2).map(|line| line as f64 * rate / length as f64);
    let mut gains: Vec<Complex64> = frequencies()
        .map(|frequency| transfer.at(frequency))
        .collect();
    if matches!(transfer, Transfer::Table(table) if !table.has_phase) {
        // Beyond the table the size is let fall as a structure's would; a cliff would twist the phase.
        let top = transfer.top();
        let sizes =
            frequencies().map(|f| transfer.at(f.min(top)).norm() * (top / f).min(1.0).powi(2));
        let phases = minimum_phase(&sizes.collect::<Vec<_>>());
        gains
            .iter_mut()
            .zip(phases)
            .for_each(|(gain, phase)| *gain *= Complex64::cis(phase));
    }
    (gains[0].im, gains[length / 2]) = (0.0, Complex64::ZERO);
    gains
}

/// The phase of the one causal system with these sizes that answers soonest, by folding its
/// cepstrum. It is the true phase of a single mode.
fn minimum_phase(sizes: &[f64]) -> Vec<f64> {
    let length = 2 * (sizes.len() - 1);
    let floor = sizes
        .iter()
        .fold(f64::MIN_POSITIVE, |floor, size| floor.max(1e-9 * size));
    let mut spectrum: Vec<Complex64> = sizes
        .iter()
        .map(|size| size.max(floor).ln().into())
        .collect();
    let (mut planner, mut cepstrum) = (RealFftPlanner::new(), vec![0.0; length]);
    planner
        .plan_fft_inverse(length)
        .process(&mut spectrum, &mut cepstrum)
        .expect("the lines are real");
    cepstrum[length / 2..].fill(0.0);
    planner
        .plan_fft_forward(length)
        .process(&mut cepstrum, &mut spectrum)
        .expect("the lengths are the plan's");
    spectrum
        .iter()
        .map(|line| 2.0 * line.im / length as f64)
        .collect()
}
