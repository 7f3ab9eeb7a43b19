//! Passes a signal through a [`Transfer`], and then to a multiple of its rate.

use num_complex::Complex64;
use realfft::RealFftPlanner;

use super::Transfer;
use crate::signal::convolve::{Convolver, LongFilter};

/// The samples on either side over which the band's edges ring.
const MARGIN: usize = 2048;

/// Of the stress, the samples that are brought to the higher rate at a time.
const FRAME: usize = 8 * MARGIN;

/// The most samples of a transfer's ringing that are followed, which bounds the memory.
pub const LONGEST_RING: usize = (1 << 20) - 2 * MARGIN;

pub struct Filter {
    transfer: LongFilter,
    refiner: Convolver,
    finer: usize,
    span: Span,
    /// From a margin before the next one that is owed.
    stresses: Vec<f64>,
    /// The stresses still to come from before that margin.
    early: usize,
    /// The inputs whose outputs have not been given.
    owed: usize,
}

/// The samples of a response to an impulse that come before it, and after.
#[derive(Clone, Copy)]
pub struct Span {
    lead: usize,
    ring: usize,
}

impl Span {
    pub fn of(transfer: &Transfer, rate: f64) -> Self {
        let ring = ((transfer.ring_time() * rate) as usize).min(LONGEST_RING) + MARGIN;
        // A table's phase may be of either convention, or none that a structure has.
        let is_causal = !matches!(transfer, Transfer::Table(table) if table.has_phase);
        let lead = if is_causal { MARGIN } else { ring };
        Self { lead, ring }
    }

    /// About what a filter takes, while it is made or while it runs.
    pub fn bytes(self) -> usize {
        48 * (self.lead + self.ring) + 200 * FRAME
    }
}

impl Filter {
    /// Gives `finer` outputs per input.
    pub fn new(transfer: &Transfer, rate: f64, finer: usize) -> Self {
        let span = Span::of(transfer, rate);
        let mut unchanged = vec![Complex64::ONE; FRAME / 2 + 1];
        unchanged[FRAME / 2] = Complex64::ZERO;
        Self {
            transfer: LongFilter::new(&taps(transfer, rate, span)),
            refiner: Convolver::of_gains(&unchanged, finer),
            stresses: Vec::new(),
            early: span.lead - MARGIN,
            owed: 0,
            finer,
            span,
        }
    }

    /// The inputs in which the response dies away.
    pub fn ring(&self) -> usize {
        self.span.ring
    }

    pub fn push(&mut self, samples: &[f64], sink: &mut impl FnMut(&[f64])) {
        for piece in samples.chunks(FRAME) {
            self.owed += piece.len();
            self.feed(piece, sink);
        }
    }

    /// Gives the outputs still owed, and comes to rest.
    pub fn flush(&mut self, sink: &mut impl FnMut(&[f64])) {
        while self.owed > 0 {
            self.feed(&[0.0; MARGIN], sink);
        }
        self.transfer.come_to_rest();
        (self.stresses, self.early) = (Vec::new(), self.span.lead - MARGIN);
    }

    fn feed(&mut self, samples: &[f64], sink: &mut impl FnMut(&[f64])) {
        self.transfer.push(samples, &mut self.stresses);
        self.early -= self
            .stresses
            .drain(..self.early.min(self.stresses.len()))
            .len();
        while let Some(frame) = self.stresses.get(..FRAME).filter(|_| self.owed > 0) {
            let count = self.owed.min(FRAME - 2 * MARGIN);
            match self.finer {
                1 => sink(&frame[MARGIN..][..count]),
                finer => sink(&self.refiner.apply(frame)[MARGIN * finer..][..count * finer]),
            }
            self.owed -= count;
            self.stresses.drain(..count);
        }
    }
}

fn taps(transfer: &Transfer, rate: f64, span: Span) -> Vec<f64> {
    let length = (span.lead + span.ring).next_power_of_two();
    let (mut gains, mut taps) = (gains(transfer, rate, length), vec![0.0; length]);
    RealFftPlanner::new()
        .plan_fft_inverse(length)
        .process(&mut gains, &mut taps)
        .expect("the first and last lines are real");
    taps.rotate_right(span.lead);
    taps.truncate(span.lead + span.ring);
    taps.iter_mut().for_each(|tap| *tap /= length as f64);
    taps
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
