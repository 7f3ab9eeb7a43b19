//! A shock as a sum of wavelets A·sin(2πft/N)·sin(2πft). With N odd and at least 3, each ends at zero
//! velocity and displacement.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::model::{BreakpointTable, Decibels, Seconds};
use crate::spectra::Oscillator;

#[derive(Clone, Debug)]
pub struct Wavelets {
    pub(super) parts: Vec<Wavelet>,
    /// The SRS that they stand for, in m/s², and its Q.
    pub table: BreakpointTable,
    pub q: f64,
    /// The most by which their own SRS differs from it.
    pub mismatch: Decibels,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Wavelet {
    pub frequency: f64,
    pub half_sines: f64,
    pub delay: f64,
    pub amplitude: f64,
}

impl Wavelet {
    pub fn length(&self) -> f64 {
        self.half_sines / (2.0 * self.frequency)
    }

    /// It is half the difference of two cosines with these angular frequencies.
    fn cosines(&self) -> [f64; 2] {
        [-1.0, 1.0].map(|sign| TAU * self.frequency * (1.0 + sign / self.half_sines))
    }

    /// The absolute acceleration of an oscillator at `time`, for an amplitude of 1.
    pub fn response(&self, oscillator: Oscillator, time: f64) -> f64 {
        let since = (time - self.delay).max(0.0);
        let driven = since.min(self.length());
        let (omega, zeta) = (TAU * oscillator.frequency, oscillator.damping());
        let pole = omega * Complex64::new(-zeta, (1.0 - zeta * zeta).sqrt());
        let residue = (2.0 * zeta * omega * pole + omega * omega) / Complex64::new(0.0, pole.im);
        let [late, early] = [since - driven, since].map(|age| (pole * age).exp());
        let to_turning = |rate: f64| {
            (late * Complex64::cis(rate * driven) - early) / (Complex64::new(0.0, rate) - pole)
        };
        let [slow, fast] = self
            .cosines()
            .map(|rate| to_turning(rate) + to_turning(-rate));
        (residue * (slow - fast)).re / 4.0
    }
}

impl Wavelets {
    pub fn count(&self) -> usize {
        self.parts.len()
    }

    pub fn length(&self) -> Seconds {
        Seconds(
            self.parts
                .iter()
                .map(|own| own.delay + own.length())
                .fold(0.0, f64::max),
        )
    }

    pub(super) fn top(&self) -> f64 {
        self.table.band().high.0
    }

    pub(super) fn required(&self, Oscillator { frequency, q }: Oscillator) -> Option<f64> {
        let band = self.table.band();
        let is_stated = (q / self.q - 1.0).abs() < 1e-9 && band.contains(frequency);
        is_stated.then(|| {
            self.table
                .level_at(frequency.clamp(band.low.0, band.high.0))
        })
    }

    /// With all amplitudes, and the table, `gain` times as large.
    pub fn raised(&self, gain: f64) -> Result<Self, crate::model::TableFault> {
        let mut own = self.clone();
        own.parts.iter_mut().for_each(|part| part.amplitude *= gain);
        own.table = own.table.with_levels(|point| point.level * gain)?;
        Ok(own)
    }

    /// The times are in seconds.
    pub(super) fn sampled(&self, first: f64, step: f64, count: usize) -> Vec<f64> {
        let mut samples = vec![0.0; count];
        for part in &self.parts {
            let index = |time: f64| (((time - first) / step).ceil() as usize).min(count);
            let (start, end) = (index(part.delay), index(part.delay + part.length()));
            let since = first + start as f64 * step - part.delay;
            let mut phasors = part
                .cosines()
                .map(|rate| Complex64::from_polar(part.amplitude / 2.0, rate * since));
            let turns = part.cosines().map(|rate| Complex64::cis(rate * step));
            for sample in &mut samples[start..end] {
                *sample += phasors[0].re - phasors[1].re;
                phasors = [phasors[0] * turns[0], phasors[1] * turns[1]];
            }
        }
        samples
    }
}
