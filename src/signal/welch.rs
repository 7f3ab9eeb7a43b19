//! Welch's PSD estimate: Hann windows that overlap by half, each with its mean taken off.

use std::f64::consts::PI;
use std::sync::Arc;

use num_complex::Complex64;
use realfft::{RealFftPlanner, RealToComplex};

/// Lines are merged into bins no narrower than this share of their frequency: 48 per octave.
const BIN_WIDTH: f64 = 0.0146;

pub fn hann(length: usize) -> Vec<f64> {
    Vec::from_iter((0..length).map(|at| (PI * at as f64 / length as f64).sin().powi(2)))
}

/// Some neighbouring lines of a PSD.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bin {
    pub frequency: f64,
    pub width: f64,
    pub level: f64,
}

pub struct Welch {
    fft: Arc<dyn RealToComplex<f64>>,
    window: Vec<f64>,
    /// The samples of the last whole segment, then those after it.
    recent: Vec<f64>,
    /// How many samples of `recent` make the next segment whole.
    due: usize,
    windowed: Vec<f64>,
    spectrum: Vec<Complex64>,
    scratch: Vec<Complex64>,
    sums: Vec<f64>,
    segments: f64,
    sieve: Option<Sieve>,
}

/// A second sum, which leaves out a line wherever it is over its ceiling.
struct Sieve {
    ceilings: Vec<f64>,
    /// Per line, with the segments in it.
    sums: Vec<[f64; 2]>,
}

impl Welch {
    /// `length` is the even number of samples in a segment.
    pub fn new(length: usize) -> Self {
        let fft = RealFftPlanner::new().plan_fft_forward(length);
        Self {
            window: hann(length),
            recent: Vec::new(),
            due: length,
            windowed: fft.make_input_vec(),
            spectrum: fft.make_output_vec(),
            scratch: fft.make_scratch_vec(),
            sums: vec![0.0; length / 2 + 1],
            segments: 0.0,
            sieve: None,
            fft,
        }
    }

    /// Segments long enough to resolve `lowest_share` of the rate, as far as a signal of
    /// `samples` still holds several.
    pub fn resolving(lowest_share: f64, samples: u64) -> Self {
        let wanted = (2.0 / lowest_share).clamp(1024.0, 32_768.0) as u64;
        let length = wanted
            .next_power_of_two()
            .min((samples / 8).next_power_of_two());
        Self::new(length.max(2) as usize)
    }

    pub fn push(&mut self, mut samples: &[f64]) {
        while !samples.is_empty() {
            let (head, rest) = samples.split_at(samples.len().min(self.due - self.recent.len()));
            self.recent.extend_from_slice(head);
            samples = rest;
            if self.recent.len() == self.due {
                self.add_latest_segment();
                self.due = self.window.len() * 3 / 2;
            }
        }
    }

    fn add_latest_segment(&mut self) {
        self.recent.drain(..self.recent.len() - self.window.len());
        let mean = super::sum_of(&self.recent, |sample| sample) / self.window.len() as f64;
        for ((out, sample), weight) in self.windowed.iter_mut().zip(&self.recent).zip(&self.window)
        {
            *out = (sample - mean) * weight;
        }
        self.fft
            .process_with_scratch(&mut self.windowed, &mut self.spectrum, &mut self.scratch)
            .expect("the buffers were made by this plan");
        for (sum, line) in self.sums.iter_mut().zip(&self.spectrum) {
            *sum += line.norm_sqr();
        }
        if let Some(Sieve { ceilings, sums }) = &mut self.sieve {
            let lines = sums.iter_mut().zip(&self.spectrum).zip(ceilings);
            for ((sum, line), _) in
                lines.filter(|((_, line), ceiling)| line.norm_sqr() <= **ceiling)
            {
                *sum = [sum[0] + line.norm_sqr(), sum[1] + 1.0];
            }
        }
        self.segments += 1.0;
    }

    /// From a squared line of one segment to a one-sided PSD.
    fn scale(&self, rate: f64) -> f64 {
        2.0 / (rate
            * self
                .window
                .iter()
                .map(|weight| weight * weight)
                .sum::<f64>())
    }

    /// Also keeps a PSD without whatever is over the `ceiling` at its frequency, as a passing tone is.
    pub fn sieving(mut self, rate: f64, ceiling: impl Fn(f64) -> f64) -> Self {
        let (spacing, scale) = (rate / self.window.len() as f64, self.scale(rate));
        self.sieve = Some(Sieve {
            ceilings: (0..self.sums.len())
                .map(|line| ceiling(line as f64 * spacing) / scale)
                .collect(),
            sums: vec![[0.0; 2]; self.sums.len()],
        });
        self
    }

    pub fn segments(&self) -> f64 {
        self.segments
    }

    /// Every line from 0 Hz up: the PSD, and the same as it is sieved.
    pub fn lines(&self, rate: f64) -> [Vec<f64>; 2] {
        let scale = self.scale(rate);
        let all = Vec::from_iter(self.sums.iter().map(|sum| sum * scale / self.segments));
        let sieved = all.iter().enumerate().map(|(line, &whole)| {
            match self.sieve.as_ref().map(|own| own.sums[line]) {
                Some([sum, count]) if 2.0 * count > self.segments => sum * scale / count,
                _ => whole,
            }
        });
        [all.clone(), sieved.collect()]
    }

    /// The one-sided PSD above 0 Hz; empty for a signal shorter than a segment.
    pub fn finish(mut self, rate: f64) -> Vec<Bin> {
        if self.recent.len() > self.window.len() {
            self.add_latest_segment();
        }
        let spacing = rate / self.window.len() as f64;
        let scale = self.scale(rate) / self.segments;
        let mut bins = Vec::new();
        let mut first = 1;
        while first < self.sums.len() && self.segments > 0.0 {
            let count = ((first as f64 * BIN_WIDTH).ceil() as usize).min(self.sums.len() - first);
            bins.push(Bin {
                frequency: (first as f64 + (count - 1) as f64 / 2.0) * spacing,
                width: count as f64 * spacing,
                level: self.sums[first..first + count].iter().sum::<f64>() * scale / count as f64,
            });
            first += count;
        }
        bins
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sine_puts_its_variance_at_its_frequency() {
        let samples: Vec<f64> = (0..20_000)
            .map(|i| 9.8 + 3.0 * (0.2 * PI * f64::from(i)).sin())
            .collect();
        let mut welch = Welch::new(1024);
        samples.chunks(700).for_each(|block| welch.push(block));
        let bins = welch.finish(1000.0);
        let near = bins
            .iter()
            .filter(|bin| (bin.frequency - 100.0).abs() < 5.0);
        let variance: f64 = near.map(|bin| bin.level * bin.width).sum();
        assert!((variance - 4.5).abs() < 1e-3, "{variance}");
    }
}
