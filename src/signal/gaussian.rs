//! An endless Gaussian signal with a given PSD, as a shaker controller makes it.
//!
//! Independent frames of shaped noise overlap by half under sine windows. The squares of those
//! windows add up to 1, so the signal has no seams and its variance never changes. Every line of
//! a frame has its exact level and a random phase, which makes the PSD settle far sooner than that
//! of filtered white noise; the sum of thousands of lines is Gaussian.

use std::f64::consts::PI;
use std::sync::Arc;

use num_complex::Complex64;
use rand::SeedableRng;
use rand_chacha::ChaCha12Rng;
use rand_distr::{Distribution, UnitCircle};
use realfft::{ComplexToReal, RealFftPlanner};

use crate::model::{Band, BreakpointTable, Hertz};

pub struct GaussianNoise {
    random: ChaCha12Rng,
    fft: Arc<dyn ComplexToReal<f64>>,
    /// Half the amplitude of each line.
    lines: Vec<f64>,
    window: Vec<f64>,
    /// The second half of the last frame.
    overlap: Vec<f64>,
    block: Vec<f64>,
}

impl GaussianNoise {
    /// `psd` must end below half the `rate`.
    pub fn new(psd: &BreakpointTable, rate: Hertz, seed: u64) -> Self {
        // The window smears each line over its neighbours, which must not blur the lowest edge.
        let wanted = (128.0 * rate.0 / psd.band().low.0).clamp(65_536.0, 1_048_576.0);
        let length = (wanted as usize).next_power_of_two();
        let spacing = rate.0 / length as f64;
        let mut lines = vec![0.0; length / 2 + 1];
        for segment in psd.segments() {
            let (low, high) = (segment.start.frequency, segment.end.frequency);
            for line in (low / spacing).round() as usize..=(high / spacing).round() as usize {
                let edge = |side: f64| ((line as f64 + side) * spacing).clamp(low, high);
                lines[line.clamp(1, length / 2 - 1)] +=
                    segment.area(Band::new(edge(-0.5), edge(0.5)));
            }
        }
        let mut drive = Self {
            random: ChaCha12Rng::seed_from_u64(seed),
            fft: RealFftPlanner::new().plan_fft_inverse(length),
            lines: lines
                .iter()
                .map(|variance| (variance / 2.0).sqrt())
                .collect(),
            window: (0..length)
                .map(|i| (PI * (i as f64 + 0.5) / length as f64).sin())
                .collect(),
            overlap: vec![0.0; length / 2],
            block: vec![0.0; length / 2],
        };
        // The first half frame has nothing to overlap, so it fades in.
        drive.next_block();
        drive
    }

    fn next_block(&mut self) {
        let mut line = |size: &f64| {
            let [re, im]: [f64; 2] = if *size > 0.0 {
                UnitCircle.sample(&mut self.random)
            } else {
                [0.0; 2]
            };
            Complex64::new(re, im) * size
        };
        let mut spectrum: Vec<Complex64> = self.lines.iter().map(&mut line).collect();
        let mut frame = self.fft.make_output_vec();
        self.fft
            .process(&mut spectrum, &mut frame)
            .expect("the first and last lines are zero");
        let half = self.block.len();
        for i in 0..half {
            self.block[i] = self.overlap[i] + frame[i] * self.window[i];
            self.overlap[i] = frame[half + i] * self.window[half + i];
        }
    }

    /// Hands the first `samples` to `sink`, block by block.
    pub fn stream<E>(
        mut self,
        mut samples: u64,
        mut sink: impl FnMut(&[f64]) -> Result<(), E>,
    ) -> Result<(), E> {
        while samples > 0 {
            self.next_block();
            let count = samples.min(self.block.len() as u64);
            sink(&self.block[..count as usize])?;
            samples -= count;
        }
        Ok(())
    }
}

#[cfg(test)]
impl GaussianNoise {
    pub fn take(self, samples: usize) -> Vec<f64> {
        let mut all = Vec::new();
        let Ok(()) = self.stream::<std::convert::Infallible>(samples as u64, |block| {
            all.extend_from_slice(block);
            Ok(())
        });
        all
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::StatisticsAccumulator;
    use crate::signal::welch::Welch;

    #[test]
    fn a_drive_is_gaussian_with_the_psd_asked_for_and_nothing_else() {
        let psd =
            BreakpointTable::new([(20.0, 1.0), (80.0, 4.0), (350.0, 4.0), (1000.0, 0.2)]).unwrap();
        let samples = GaussianNoise::new(&psd, Hertz(4096.0), 1).take(4096 * 600);
        let (mut welch, mut statistics) = (Welch::new(4096), StatisticsAccumulator::default());
        welch.push(&samples);
        statistics.push(&samples);
        let statistics = statistics.finish().unwrap();
        assert!((statistics.std / psd.rms().0 - 1.0).abs() < 0.003);
        assert!((statistics.kurtosis.unwrap() - 3.0).abs() < 0.03);
        for bin in welch.finish(4096.0) {
            if (22.0..980.0).contains(&bin.frequency) {
                let error = 10.0 * (bin.level / psd.level_at(bin.frequency)).log10();
                assert!(error.abs() < 0.4, "{} Hz: {error} dB", bin.frequency);
            }
            // A seam between frames would spread over all frequencies.
            assert!(bin.frequency < 1200.0 || bin.level < 1e-10, "{bin:?}");
        }
    }
}
