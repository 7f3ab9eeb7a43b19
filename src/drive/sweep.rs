//! A logarithmic swept sine, down and up in turn.

use std::f64::consts::TAU;
use std::io;

use super::{Drive, Excitation, Level, Motion, Relevel, Sink};
use crate::model::{
    Acceleration, Band, BreakpointTable, Hertz, Length, Oscillators, Seconds, Shaker, SweepLaw,
    TableFault, Velocity,
};
use crate::spectra::sweep::TooFast;
use crate::spectra::{DescribedLoad, Swept};

#[derive(Clone, Debug)]
pub struct SweepDrive {
    pub amplitude: BreakpointTable,
    /// The table's, before its ends were rounded for print.
    pub band: Band,
    pub octaves_per_minute: f64,
    /// A whole number of sweeps, or within 1 % of one.
    pub duration: Seconds,
}

impl SweepDrive {
    pub fn one_sweep(band: Band, octaves_per_minute: f64) -> Seconds {
        Seconds(60.0 * band.octaves() / octaves_per_minute)
    }

    /// One way each.
    pub fn sweeps(&self) -> u64 {
        (self.duration.0 / Self::one_sweep(self.band, self.octaves_per_minute).0).round() as u64
    }

    pub fn swept(&self) -> Swept<'_> {
        Swept {
            amplitude: &self.amplitude,
            law: SweepLaw::Logarithmic,
        }
    }

    pub(super) fn relevelled(&self, change: Relevel<'_>) -> Result<Self, TableFault> {
        Ok(Self {
            amplitude: self
                .amplitude
                .with_levels(|own| change(own.level, Level::Amplitude))?,
            ..*self
        })
    }

    /// It starts at the top, where an oscillator at rest takes the least time to ring up, and turns
    /// without a break in its phase.
    pub(super) fn samples(&self, rate: Hertz) -> impl Iterator<Item = f64> {
        let band = self.amplitude.band();
        let (span, octaves_per_sample) = (band.octaves(), self.octaves_per_minute / 60.0 / rate.0);
        let mut cycles = 0f64;
        (0u64..).map(move |index| {
            let travelled = (index as f64 * octaves_per_sample) % (2.0 * span);
            let frequency =
                (band.low.0 * (travelled - span).abs().exp2()).clamp(band.low.0, band.high.0);
            let value = self.amplitude.level_at(frequency) * (TAU * cycles).sin();
            cycles = (cycles + frequency / rate.0).fract();
            value
        })
    }
}

impl Excitation for SweepDrive {
    fn table(&self) -> &BreakpointTable {
        &self.amplitude
    }

    fn level(&self) -> Level {
        Level::Amplitude
    }

    fn duration(&self) -> Seconds {
        self.duration
    }

    fn load(&self) -> DescribedLoad<'_> {
        DescribedLoad::Sweep {
            swept: self.swept(),
            duration: self.duration,
        }
    }

    fn changed(&self, amplitude: BreakpointTable, duration: Seconds) -> Option<Drive> {
        Some(Drive::Sweep(Self {
            amplitude,
            duration,
            ..*self
        }))
    }

    fn with_levels(&self, change: Relevel<'_>) -> Result<Drive, TableFault> {
        Ok(Drive::Sweep(self.relevelled(change)?))
    }

    fn motion(&self, shaker: &Shaker) -> Motion {
        // Between corners the motion is a power of the frequency, so it peaks at one of them.
        let peak = |integrations: i32| {
            let corners = self.amplitude.points().iter();
            corners
                .map(|point| point.level / (TAU * point.frequency).powi(integrations))
                .fold(0.0, f64::max)
        };
        Motion {
            rated_acceleration: Acceleration(peak(0)),
            force_rating: shaker.sine_force,
            peak_load: None,
            peak_acceleration: Acceleration(peak(0)),
            peak_velocity: Velocity(peak(1)),
            stroke: Length(2.0 * peak(2)),
            expected_stroke: Length(2.0 * peak(2)),
        }
    }

    fn is_random(&self) -> bool {
        false
    }

    fn peak_growth(&self, _: Hertz, _: f64) -> f64 {
        1.0
    }

    fn too_fast(&self, oscillators: &Oscillators) -> Option<TooFast> {
        let one_sweep = Self::one_sweep(self.band, self.octaves_per_minute);
        TooFast::find(SweepLaw::Logarithmic, self.band, one_sweep, oscillators)
    }

    /// Once down and once up, unless the test has only one sweep.
    fn samples_to_simulate(&self, _: Hertz, rate: Hertz) -> Option<f64> {
        Some(self.duration.0 / self.sweeps() as f64 * self.sweeps().min(2) as f64 * rate.0)
    }

    fn power(&self) -> Vec<[f64; 2]> {
        self.swept().power()
    }

    fn stream(&self, rate: Hertz, samples: u64, _: u64, sink: Sink<'_>) -> io::Result<()> {
        super::stream_from(&mut self.samples(rate), samples, sink)
    }
}
