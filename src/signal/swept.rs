//! A logarithmic swept sine that runs down and up without a break in its phase.
//!
//! It starts at the top, where an oscillator at rest takes the least time to ring up.

use std::f64::consts::TAU;

use crate::model::{BreakpointTable, Hertz};

const BLOCK: u64 = 1 << 15;

pub struct SweptDrive<'a> {
    amplitude: &'a BreakpointTable,
    octaves_per_sample: f64,
    rate: Hertz,
}

impl<'a> SweptDrive<'a> {
    pub fn new(amplitude: &'a BreakpointTable, octaves_per_minute: f64, rate: Hertz) -> Self {
        Self {
            amplitude,
            octaves_per_sample: octaves_per_minute / 60.0 / rate.0,
            rate,
        }
    }

    /// Hands the first `samples` to `sink`, block by block.
    pub fn stream<E>(
        self,
        samples: u64,
        mut sink: impl FnMut(&[f64]) -> Result<(), E>,
    ) -> Result<(), E> {
        let band = self.amplitude.band();
        let span = band.octaves();
        let mut cycles = 0f64;
        let mut sample = |index: u64| {
            let travelled = (index as f64 * self.octaves_per_sample) % (2.0 * span);
            let frequency = (band.low.0 * (travelled - span).abs().exp2()).min(band.high.0);
            let value = self.amplitude.level_at(frequency) * (TAU * cycles).sin();
            cycles = (cycles + frequency / self.rate.0).fract();
            value
        };
        for start in (0..samples).step_by(BLOCK as usize) {
            let block: Vec<f64> = (start..samples.min(start + BLOCK))
                .map(&mut sample)
                .collect();
            sink(&block)?;
        }
        Ok(())
    }
}
