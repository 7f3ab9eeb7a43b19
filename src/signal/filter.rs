//! Causal high-pass and low-pass filters.

use std::f64::consts::PI;

use crate::model::{Conditioning, Hertz};

/// The order of both Butterworth filters. An octave inside its corner, a filter changes the level
/// by 0.01 %.
const ORDER: usize = 6;

/// A second-order section as a trapezoidal state-variable filter, which keeps its precision at
/// corners far below the sample rate.
#[derive(Clone, Copy)]
pub struct Section {
    is_highpass: bool,
    warp: f64,
    damping: f64,
    /// The two integrators; set from the first sample, so that an offset starts no transient.
    state: Option<[f64; 2]>,
}

impl Section {
    /// An oscillator's pseudo-acceleration; its frequency is a share of the sample rate.
    pub fn oscillator(frequency: f64, q: f64) -> Self {
        Self {
            is_highpass: false,
            warp: (PI * frequency).tan(),
            damping: 1.0 / q,
            state: None,
        }
    }

    pub fn process(&mut self, samples: &mut [f64]) {
        let Some(&first) = samples.first() else {
            return;
        };
        let [mut band_state, mut low_state] = self.state.unwrap_or([0.0, first]);
        let gain = 1.0 / (1.0 + self.warp * (self.warp + self.damping));
        // Each integrator's change straight from the two states, so that a sample waits on few operations.
        let (drag, twice) = (self.damping + self.warp, 2.0 * self.warp * gain);
        let to_band = [twice, -twice * drag];
        let to_low = [self.warp * twice, self.warp * (2.0 - twice * drag)];
        for sample in samples {
            let lead = *sample - low_state;
            let low_change = to_low[0] * lead + to_low[1] * band_state;
            *sample = match self.is_highpass {
                true => (lead - drag * band_state) * gain,
                false => low_state + low_change / 2.0,
            };
            band_state += to_band[0] * lead + to_band[1] * band_state;
            low_state += low_change;
        }
        self.state = Some([band_state, low_state]);
    }
}

/// The causal filters of one stretch.
pub struct Filters(Vec<Section>);

impl Filters {
    /// The corners must be below half the rate.
    pub fn new(conditioning: &Conditioning, rate: Hertz) -> Self {
        let corners = [(true, conditioning.highpass), (false, conditioning.lowpass)];
        let mut sections = Vec::new();
        for (is_highpass, corner) in corners {
            let Some(corner) = corner else { continue };
            sections.extend((0..ORDER / 2).map(|pair| Section {
                is_highpass,
                warp: (PI * corner.0 / rate.0).tan(),
                damping: 2.0 * (PI * (2 * pair + 1) as f64 / (2 * ORDER) as f64).sin(),
                state: None,
            }));
        }
        Self(sections)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The samples in which the slowest section decays to 1e-4.
    pub fn ring(&self) -> f64 {
        let samples =
            |section: &Section| 9.2 * (section.warp + 1.0 / section.warp) / section.damping;
        self.0.iter().map(samples).fold(0.0, f64::max)
    }

    pub fn process(&mut self, samples: &mut [f64]) {
        self.0
            .iter_mut()
            .for_each(|section| section.process(samples));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gain(conditioning: Conditioning, frequency: f64) -> f64 {
        let mut samples: Vec<f64> = (0..40_000)
            .map(|i| (PI * frequency * f64::from(i) / 5000.0).sin())
            .collect();
        let mut filters = Filters::new(&conditioning, Hertz(10_000.0));
        samples
            .chunks_mut(999)
            .for_each(|block| filters.process(block));
        (samples[30_000..].iter().map(|x| x * x).sum::<f64>() / 5000.0).sqrt()
    }

    #[test]
    fn the_filters_are_butterworth() {
        let high = Conditioning {
            highpass: Some(Hertz(20.0)),
            ..Conditioning::default()
        };
        let low = Conditioning {
            lowpass: Some(Hertz(20.0)),
            ..Conditioning::default()
        };
        for frequency in [10.0, 20.0, 40.0] {
            let power = (frequency / 20.0f64).powi(2 * ORDER as i32);
            assert!((gain(low, frequency) * (1.0 + power).sqrt() - 1.0).abs() < 1e-3);
            assert!((gain(high, frequency) * (1.0 + 1.0 / power).sqrt() - 1.0).abs() < 1e-3);
        }
    }

    #[test]
    fn gravity_starts_no_transient() {
        let conditioning = Conditioning {
            highpass: Some(Hertz(1.0)),
            ..Conditioning::default()
        };
        let mut samples = [9.81; 500];
        Filters::new(&conditioning, Hertz(100.0)).process(&mut samples);
        assert!(samples.iter().all(|sample| sample.abs() < 1e-12));
    }
}
