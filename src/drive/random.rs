//! A stationary Gaussian test.

use std::f64::consts::TAU;
use std::io;

use super::{Drive, Excitation, Level, Motion, Relevel, Sink};
use crate::model::{
    Acceleration, BreakpointTable, Hertz, Length, Oscillators, Seconds, Shaker, TableFault,
    Velocity,
};
use crate::signal::gaussian::GaussianNoise;
use crate::spectra::counting::Moments;
use crate::spectra::sweep::TooFast;
use crate::spectra::{DescribedLoad, Sines, quadrature};

/// A simulation runs for this many cycles of the lowest oscillator, or the most samples.
const SIMULATED_CYCLES: f64 = 1e5;
const MOST_SIMULATED_SAMPLES: f64 = 8e6;

#[derive(Clone, Debug)]
pub struct RandomDrive {
    pub psd: BreakpointTable,
    pub duration: Seconds,
}

impl Excitation for RandomDrive {
    fn table(&self) -> &BreakpointTable {
        &self.psd
    }

    fn level(&self) -> Level {
        Level::Psd
    }

    fn duration(&self) -> Seconds {
        self.duration
    }

    fn load(&self) -> DescribedLoad<'_> {
        DescribedLoad::Random {
            psd: &self.psd,
            sines: Sines::default(),
            duration: self.duration,
        }
    }

    fn changed(&self, psd: BreakpointTable, duration: Seconds) -> Option<Drive> {
        Some(Drive::Random(Self { psd, duration }))
    }

    fn with_levels(&self, change: Relevel<'_>) -> Result<Drive, TableFault> {
        let psd = self.psd.with_levels(|own| change(own.level, Level::Psd))?;
        Ok(Drive::Random(Self { psd, ..*self }))
    }

    fn motion(&self, shaker: &Shaker) -> Motion {
        // Each integration over time divides the PSD by ω².
        let peak = |integrations: i32| {
            let variance = self.psd.moment(f64::from(-2 * integrations));
            shaker.crest_factor * variance.sqrt() / TAU.powi(integrations)
        };
        let displacement = Moments::ORDERS.map(|order| self.psd.moment(order - 4.0) / TAU.powi(4));
        Motion {
            rated_acceleration: self.psd.rms(),
            force_rating: shaker.force,
            peak_load: None,
            peak_acceleration: Acceleration(peak(0)),
            peak_velocity: Velocity(peak(1)),
            stroke: Length(2.0 * peak(2)),
            expected_stroke: Length(
                2.0 * Moments::from_array(displacement).expected_peak(self.duration),
            ),
        }
    }

    fn is_random(&self) -> bool {
        true
    }

    /// The largest of n Rayleigh peaks goes with √ln n.
    fn peak_growth(&self, frequency: Hertz, longer: f64) -> f64 {
        let log_cycles = |seconds: f64| (frequency.0 * seconds).ln().max(0.5);
        (log_cycles(self.duration.0 * longer) / log_cycles(self.duration.0)).sqrt()
    }

    fn too_fast(&self, _: &Oscillators) -> Option<TooFast> {
        None
    }

    fn samples_to_simulate(&self, lowest: Hertz, rate: Hertz) -> Option<f64> {
        Some((SIMULATED_CYCLES / lowest.0 * rate.0).min(MOST_SIMULATED_SAMPLES))
    }

    fn power(&self) -> Vec<[f64; 2]> {
        quadrature::variances(&self.psd, 0.05)
    }

    fn stream(&self, rate: Hertz, samples: u64, seed: u64, sink: Sink<'_>) -> io::Result<()> {
        GaussianNoise::new(&self.psd, rate, seed).stream(samples, sink)
    }
}
