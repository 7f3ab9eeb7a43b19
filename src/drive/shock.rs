//! So many shocks one way and then the other: a classical pulse, or a shock response spectrum.

use std::f64::consts::TAU;
use std::io;

use super::{Drive, Excitation, Level, Motion, Relevel, Sink};
use crate::model::{
    Acceleration, BreakpointTable, Decibels, Hertz, Length, Oscillators, Pulse, STANDARD_GRAVITY,
    Seconds, Shaker, TableFault, Velocity,
};
use crate::spectra::DescribedLoad;
use crate::spectra::shock::{self, Shock, Wavelets};
use crate::spectra::sweep::TooFast;

/// Shares by which a pulse may be off.
pub struct PulseTolerance {
    /// Of the peak, at any instant.
    pub shape: f64,
    pub velocity_change: f64,
}

pub struct SrsTolerance {
    /// From and to, over `share_of_band`.
    pub most: [Decibels; 2],
    pub share_of_band: f64,
    pub everywhere: [Decibels; 2],
}

/// Both after MIL-STD-810 method 516.8.
pub const PULSE_TOLERANCE: PulseTolerance = PulseTolerance {
    shape: 0.15,
    velocity_change: 0.1,
};
pub const SRS_TOLERANCE: SrsTolerance = SrsTolerance {
    most: [Decibels(-1.5), Decibels(3.0)],
    share_of_band: 0.9,
    everywhere: [Decibels(-3.0), Decibels(6.0)],
};

/// The samples of rest before a shock, from which a reader takes its baseline.
const LEAD_IN: usize = 64;

#[derive(Clone, Debug)]
pub struct ShockDrive {
    pub shape: ShockShape,
    /// In both directions together.
    pub repeats: u64,
}

#[derive(Clone, Debug)]
pub enum ShockShape {
    Pulse {
        pulse: Pulse,
        /// The height of its pre- and post-pulse, as a share of its own.
        compensation: f64,
        /// Of the nominal pulse, at `q`.
        srs: BreakpointTable,
        q: f64,
    },
    Srs(Wavelets),
}

impl ShockDrive {
    /// What the test is designed and counted on.
    pub fn nominal(&self) -> Shock<'_> {
        match &self.shape {
            ShockShape::Pulse { pulse, .. } => Shock::Pulse(*pulse),
            ShockShape::Srs(wavelets) => Shock::Wavelets(wavelets),
        }
    }

    /// What a shaker runs.
    pub fn real(&self) -> Shock<'_> {
        match self.shape {
            ShockShape::Pulse {
                pulse,
                compensation,
                ..
            } => Shock::Compensated(pulse, compensation),
            ShockShape::Srs(_) => self.nominal(),
        }
    }

    pub fn pulse(&self) -> Option<Pulse> {
        match self.shape {
            ShockShape::Pulse { pulse, .. } => Some(pulse),
            ShockShape::Srs(_) => None,
        }
    }

    /// Of its table.
    pub fn q(&self) -> f64 {
        match &self.shape {
            ShockShape::Pulse { q, .. } | ShockShape::Srs(Wavelets { q, .. }) => *q,
        }
    }

    /// For a shock machine: a pulse's area, or the highest pseudo-velocity of an SRS.
    pub fn velocity_change(&self) -> Velocity {
        let pseudo = self
            .table()
            .points()
            .iter()
            .map(|own| own.level / (TAU * own.frequency));
        Velocity(
            self.pulse()
                .map_or(pseudo.fold(0.0, f64::max), shock::velocity_change),
        )
    }

    /// Of a free fall without rebound.
    pub fn drop_height(&self) -> Length {
        Length(self.velocity_change().0.powi(2) / (2.0 * STANDARD_GRAVITY))
    }

    /// From the first to the last instant at which it exceeds a third of its peak.
    pub fn effective_duration(&self) -> Seconds {
        let (samples, step) = self.nominal().trace();
        let third = samples.iter().fold(0f64, |most, own| most.max(own.abs())) / 3.0;
        let is_high = |own: &f64| own.abs() >= third;
        let ends = samples
            .iter()
            .position(is_high)
            .zip(samples.iter().rposition(is_high));
        Seconds(ends.map_or(0.0, |(first, last)| (last + 1 - first) as f64 * step.0))
    }

    /// The least that holds its shape, and what it does to the highest oscillator.
    pub fn sample_rate(&self) -> Hertz {
        let for_shape = self.pulse().map_or(0.0, |own| 200.0 / own.width.0);
        Hertz(for_shape.max(20.0 * self.table().band().high.0))
    }

    /// Those of one shock, with some rest on either side.
    pub fn samples_needed(&self, rate: Hertz) -> u64 {
        (self.real().length().0 * rate.0).ceil() as u64 + 2 * LEAD_IN as u64
    }
}

impl Excitation for ShockDrive {
    fn table(&self) -> &BreakpointTable {
        match &self.shape {
            ShockShape::Pulse { srs: table, .. } | ShockShape::Srs(Wavelets { table, .. }) => table,
        }
    }

    fn level(&self) -> Level {
        Level::Srs
    }

    /// Of the shocks themselves, without the pauses.
    fn duration(&self) -> Seconds {
        Seconds(self.repeats as f64 * self.nominal().length().0)
    }

    /// As if all went one way. The turn to the other adds a larger swing than it takes away.
    fn load(&self) -> DescribedLoad<'_> {
        DescribedLoad::Shock {
            shock: self.nominal(),
            repeats: self.repeats as f64,
        }
    }

    fn changed(&self, _: BreakpointTable, _: Seconds) -> Option<Drive> {
        None
    }

    /// All of it follows the change of its first level.
    fn with_levels(&self, change: Relevel<'_>) -> Result<Drive, TableFault> {
        let (first, mut own) = (self.table().points()[0].level, self.clone());
        let gain = change(first, Level::Srs) / first;
        match &mut own.shape {
            ShockShape::Pulse { pulse, srs, .. } => {
                pulse.peak.0 *= gain;
                *srs = srs.with_levels(|point| point.level * gain)?;
            }
            ShockShape::Srs(wavelets) => *wavelets = wavelets.raised(gain)?,
        }
        Ok(Drive::Shock(own))
    }

    fn motion(&self, shaker: &Shaker) -> Motion {
        let (samples, Seconds(step)) = self.real().trace();
        let ([mut velocity, mut place], mut peaks, mut ends) = ([0f64; 2], [0f64; 2], [0f64; 2]);
        for sample in samples {
            place += (velocity + sample * step / 2.0) * step;
            velocity += sample * step;
            peaks = [peaks[0].max(sample.abs()), peaks[1].max(velocity.abs())];
            ends = [ends[0].min(place), ends[1].max(place)];
        }
        let peak = self.pulse().map_or(Acceleration(peaks[0]), |own| own.peak);
        let stroke = Length(ends[1] - ends[0]);
        Motion {
            rated_acceleration: peak,
            force_rating: shaker.shock_force.or(shaker.sine_force),
            peak_load: None,
            peak_acceleration: peak,
            peak_velocity: Velocity(peaks[1]),
            stroke,
            expected_stroke: stroke,
        }
    }

    fn is_random(&self) -> bool {
        false
    }

    fn peak_growth(&self, _: Hertz, _: f64) -> f64 {
        1.0
    }

    fn too_fast(&self, _: &Oscillators) -> Option<TooFast> {
        None
    }

    fn samples_to_simulate(&self, _: Hertz, _: Hertz) -> Option<f64> {
        None
    }

    fn power(&self) -> Vec<[f64; 2]> {
        Vec::new()
    }

    /// One shock, and then rest.
    fn stream(&self, rate: Hertz, samples: u64, _: u64, sink: Sink<'_>) -> io::Result<()> {
        let own = self
            .real()
            .sampled(Seconds(1.0 / rate.0), self.samples_needed(rate) as usize);
        let mut all = std::iter::repeat_n(0.0, LEAD_IN)
            .chain(own)
            .chain(std::iter::repeat(0.0));
        super::stream_from(&mut all, samples, sink)
    }
}
