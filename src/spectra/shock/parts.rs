//! The SRS of a measured shock, taken apart by sign and by time.

use rayon::prelude::*;
use realfft::RealFftPlanner;

use crate::model::Hertz;
use crate::spectra::Oscillator;
use crate::spectra::oscillator::State;

/// The samples must fit in memory at [`FINER`] times their rate.
pub const MOST_SAMPLES: usize = 1 << 20;
const FINER: usize = 16;

/// Zeros on either side, for the ripple of the band-limited signal.
const MARGIN: usize = 256;

/// Sizes of absolute acceleration, in m/s².
#[derive(Clone, Copy, Default)]
pub struct Parts {
    pub positive: f64,
    pub negative: f64,
    /// While the shock lasts, and after it.
    pub primary: f64,
    pub residual: f64,
}

/// The samples up to the last that stands out: over 1 % of the peak, and over the noise of a quiet tail.
pub fn lasting(samples: &[f64]) -> usize {
    let largest = |all: &[f64]| all.iter().fold(0f64, |most, own| most.max(own.abs()));
    let (peak, tail) = (
        largest(samples),
        largest(&samples[samples.len() - samples.len() / 10..]),
    );
    let noise = if tail < 0.05 * peak { 2.0 * tail } else { 0.0 };
    let last = samples
        .iter()
        .rposition(|own| own.abs() > noise.max(0.01 * peak));
    last.map_or(0, |last| last + 1)
}

pub fn of(samples: &[f64], rate: Hertz, oscillators: &[Oscillator]) -> Vec<Parts> {
    let (fine, end) = (interpolated(samples), FINER * (MARGIN + lasting(samples)));
    let each = oscillators.par_iter().map(|&oscillator| {
        let (mut parts, mut state, mut before) = (Parts::default(), State::default(), 0.0);
        let mut take = |state: State, is_primary: bool| {
            let now = oscillator.absolute_acceleration(state);
            (parts.positive, parts.negative) = (parts.positive.max(now), parts.negative.max(-now));
            let part = if is_primary {
                &mut parts.primary
            } else {
                &mut parts.residual
            };
            *part = part.max(now.abs());
        };
        let step = oscillator.ramp_step(1.0 / (FINER as f64 * rate.0));
        for (index, &after) in fine.iter().enumerate() {
            (state, before) = (step.apply(state, before, after), after);
            take(state, index <= end);
        }
        let step = oscillator.ramp_step(0.005 / oscillator.frequency);
        for _ in 0..300 {
            state = step.apply(state, 0.0, 0.0);
            take(state, false);
        }
        parts
    });
    each.collect()
}

/// With the margins.
fn interpolated(samples: &[f64]) -> Vec<f64> {
    let kept = samples.len() + 2 * MARGIN;
    let (length, mut planner) = (kept.next_power_of_two(), RealFftPlanner::new());
    let (forward, inverse) = (
        planner.plan_fft_forward(length),
        planner.plan_fft_inverse(FINER * length),
    );
    let (mut padded, mut spectrum) = (forward.make_input_vec(), inverse.make_input_vec());
    padded[MARGIN..][..samples.len()].copy_from_slice(samples);
    forward
        .process(&mut padded, &mut spectrum[..=length / 2])
        .expect("the buffers fit the plan");
    spectrum[length / 2] /= 2.0;
    let mut fine = inverse.make_output_vec();
    inverse
        .process(&mut spectrum, &mut fine)
        .expect("the first and last lines are real");
    fine.truncate(FINER * kept);
    fine.iter_mut().for_each(|own| *own /= length as f64);
    fine
}
