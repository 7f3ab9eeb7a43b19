//! Streaming FIR filters that double or halve a sample rate. A signal is zero before its start.

use std::f64::consts::PI;
use std::sync::LazyLock;

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f32x16};

use super::convolve::Convolver;

/// A [`Decimator`] keeps frequencies up to this share of its output rate.
pub const DECIMATION_PASS: f64 = 0.4;

/// The most that a [`Decimator`] folds into the frequencies it keeps, as a share of amplitude.
pub const DECIMATION_LEAK: f64 = 2e-6;

/// A symmetric FIR filter.
pub struct Fir {
    taps: Vec<f32>,
    /// The inputs that the next output still needs, then the inputs of the last call.
    inputs: Vec<f32>,
}

impl Fir {
    pub fn new(taps: &[f64]) -> Self {
        Self {
            taps: taps.iter().map(|&tap| tap as f32).collect(),
            inputs: vec![0.0; taps.len() - 1],
        }
    }

    /// In samples, rounded up.
    pub fn delay(&self) -> u64 {
        self.taps.len() as u64 / 2
    }

    /// Appends one output per input.
    pub fn process(&mut self, input: &[f32], output: &mut Vec<f32>) {
        self.inputs.drain(..self.inputs.len() + 1 - self.taps.len());
        self.inputs.extend_from_slice(input);
        output.reserve(input.len());
        dispatch!(crate::signal::simd::level(), simd => convolve(simd, &self.taps, &self.inputs, output));
    }

    /// The inputs of the last call, late by [`Self::delay`].
    fn delayed(&self) -> &[f32] {
        let delay = self.delay() as usize;
        &self.inputs[self.taps.len() - 1 - delay..self.inputs.len() - delay]
    }
}

#[inline(always)]
fn convolve<S: Simd>(simd: S, taps: &[f32], mut inputs: &[f32], output: &mut Vec<f32>) {
    // Four vectors at a time hide the latency of the additions.
    const WIDTH: usize = 64;
    while let Some(run) = inputs.get(..WIDTH + taps.len() - 1) {
        let mut sums = [f32x16::splat(simd, 0.0); WIDTH / 16];
        for (&tap, window) in taps.iter().zip(run.windows(WIDTH)) {
            for (sum, part) in sums.iter_mut().zip(window.as_chunks().0) {
                *sum = f32x16::load_array_ref(simd, part).mul_add(tap, *sum);
            }
        }
        for sum in sums {
            output.extend_from_slice(&sum.to_array());
        }
        inputs = &inputs[WIDTH..];
    }
    let rest = inputs.windows(taps.len());
    output.extend(rest.map(|window| {
        taps.iter()
            .zip(window)
            .map(|(tap, input)| tap * input)
            .sum::<f32>()
    }));
}

/// A Kaiser-windowed sinc that gives the value midway between two samples, by an even number of taps.
fn midpoint_taps(taps: usize, beta: f64) -> Vec<f64> {
    let bessel_i0 = |x: f64| {
        let terms = (1..24).scan(1.0, |term, k| {
            *term *= x * x / f64::from(4 * k * k);
            Some(*term)
        });
        1.0 + terms.sum::<f64>()
    };
    let half = taps as f64 / 2.0;
    let tap = |index: usize| {
        let t = index as f64 + 0.5 - half;
        (PI * t).sin() / (PI * t) * bessel_i0(beta * (1.0 - (t / half).powi(2)).sqrt())
    };
    let mut taps: Vec<f64> = (0..taps / 2).map(tap).collect();
    taps.extend(taps.clone().into_iter().rev());
    let gain: f64 = taps.iter().sum();
    taps.iter().map(|tap| tap / gain).collect()
}

/// Doubles the rate by a half-band filter: the samples stay, and a new one goes between each two.
pub enum Interpolator {
    Long { inputs: Vec<f64> },
    Short { filter: Fir, midpoints: Vec<f32> },
}

impl Interpolator {
    /// For a signal that fills its band. It is exact to 1e-4 up to 0.499 of the input rate, and
    /// gives its outputs some thousands at a time.
    pub fn for_full_band() -> Self {
        // Its taps are worked out while a run-in is still being predicted.
        if LazyLock::get(&LONG_FILTER).is_none() {
            rayon::spawn(|| _ = LazyLock::force(&LONG_FILTER));
        }
        Self::Long {
            inputs: vec![0.0; LONG_TAPS - 1],
        }
    }

    /// For a signal whose rate has been doubled before.
    pub fn for_half_band() -> Self {
        Self::Short {
            filter: Fir::new(&midpoint_taps(18, 13.0)),
            midpoints: Vec::new(),
        }
    }

    /// In input samples.
    pub fn delay(&self) -> u64 {
        match self {
            Self::Long { .. } => LONG_TAPS as u64 / 2,
            Self::Short { filter, .. } => filter.delay(),
        }
    }

    /// Appends two outputs per input, now or later, and returns all of `output`.
    pub fn process<'a>(&mut self, input: &[f32], output: &'a mut Vec<f32>) -> &'a [f32] {
        match self {
            Self::Long { inputs } => {
                inputs.extend(input.iter().copied().map(f64::from));
                while let Some(frame) = inputs.get(..LONG_FRAME) {
                    let midpoints = LONG_FILTER.apply(frame);
                    let pairs = frame[LONG_TAPS / 2 - 1..]
                        .iter()
                        .zip(&midpoints[LONG_TAPS - 1..]);
                    output.extend(
                        pairs.flat_map(|(&sample, &midpoint)| [sample as f32, midpoint as f32]),
                    );
                    inputs.drain(..LONG_FRAME + 1 - LONG_TAPS);
                }
            }
            Self::Short { filter, midpoints } => {
                midpoints.clear();
                filter.process(input, midpoints);
                let pairs = filter.delayed().iter().zip(midpoints);
                output.extend(pairs.flat_map(|(&sample, &mut midpoint)| [sample, midpoint]));
            }
        }
        output
    }
}

/// What a filter cannot resolve near half the rate moves the peaks of white noise, by the inverse
/// root of its length. This many taps are affordable only by FFT.
const LONG_TAPS: usize = 3072;
const LONG_FRAME: usize = 8192;

/// Its outputs are void until the last tap has reached the frame.
static LONG_FILTER: LazyLock<Convolver> =
    LazyLock::new(|| Convolver::of_taps(midpoint_taps(LONG_TAPS, 8.0), LONG_FRAME));

/// Halves the rate by a half-band filter: the mean of each even sample and its estimate from the
/// odd ones.
pub struct Decimator {
    filter: Fir,
    /// Inputs that wait for their partner.
    unpaired: Vec<f32>,
    /// Even samples that wait for the filter.
    even: Vec<f32>,
    odd: Vec<f32>,
}

impl Decimator {
    pub fn new() -> Self {
        let filter = Fir::new(&midpoint_taps(42, 13.0));
        let even = vec![0.0; filter.delay() as usize - 1];
        Self {
            filter,
            unpaired: Vec::new(),
            even,
            odd: Vec::new(),
        }
    }

    /// In input samples.
    pub fn delay(&self) -> u64 {
        2 * (self.filter.delay() - 1)
    }

    /// Appends one output per two inputs, and returns all of `output`.
    pub fn process<'a>(&mut self, input: &[f32], output: &'a mut Vec<f32>) -> &'a [f32] {
        self.unpaired.extend_from_slice(input);
        let pairs = self.unpaired.as_chunks::<2>().0;
        self.even.extend(pairs.iter().map(|pair| pair[0]));
        self.odd.clear();
        self.odd.extend(pairs.iter().map(|pair| pair[1]));
        self.unpaired.drain(..2 * self.odd.len());
        let start = output.len();
        self.filter.process(&self.odd, output);
        for (estimate, even) in output[start..]
            .iter_mut()
            .zip(self.even.drain(..self.odd.len()))
        {
            *estimate = 0.5 * (*estimate + even);
        }
        output
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;

    fn sine(cycles_per_sample: f64, at: f64) -> f64 {
        (TAU * cycles_per_sample * at + 0.3).sin()
    }

    fn samples(cycles_per_sample: f64) -> Vec<f32> {
        (0..16_000)
            .map(|i| sine(cycles_per_sample, f64::from(i)) as f32)
            .collect()
    }

    /// Past the filter's start.
    fn worst_error(output: &[f32], expected: impl Fn(f64) -> f64) -> f64 {
        let errors = output
            .iter()
            .enumerate()
            .map(|(i, &y)| (f64::from(y) - expected(i as f64)).abs());
        errors.skip(2 * LONG_TAPS).fold(0.0, f64::max)
    }

    #[test]
    fn interpolation_follows_a_sine() {
        let kinds: [(fn() -> Interpolator, f64); 2] = [
            (Interpolator::for_full_band, 0.499),
            (Interpolator::for_half_band, 0.26),
        ];
        for (make, highest) in kinds {
            for frequency in [0.001, highest / 2.0, highest] {
                let (mut interpolator, mut output) = (make(), Vec::new());
                for block in samples(frequency).chunks(333) {
                    interpolator.process(block, &mut output);
                }
                let delay = interpolator.delay() as f64;
                let error = worst_error(&output, |i| sine(frequency, i / 2.0 - delay));
                assert!(error < 2e-4, "{frequency}: {error}");
            }
        }
    }

    #[test]
    fn decimation_keeps_its_pass_band_and_stops_what_would_fold_into_it() {
        for step in 0..=25 {
            let low = DECIMATION_PASS / 2.0 * f64::from(step) / 25.0;
            for (frequency, gain) in [(low, 1.0), (0.5 - low, 0.0)] {
                let (mut decimator, mut output) = (Decimator::new(), Vec::new());
                for block in samples(frequency).chunks(333) {
                    decimator.process(block, &mut output);
                }
                let delay = decimator.delay() as f64;
                let error = worst_error(&output, |i| gain * sine(frequency, 2.0 * i - delay));
                assert!(error < DECIMATION_LEAK, "{frequency}: {error}");
            }
        }
    }
}
