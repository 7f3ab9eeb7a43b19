//! Fixed tones, and perhaps a swept one, on a stationary Gaussian test.

use std::f64::consts::TAU;
use std::io;

use super::{Drive, Excitation, Level, Motion, RandomDrive, Relevel, Sink, SweepDrive};
use crate::model::{
    Acceleration, BreakpointTable, Hertz, Length, Oscillators, Seconds, Shaker, TableFault, Tone,
    Velocity,
};
use crate::spectra::sweep::TooFast;
use crate::spectra::{DescribedLoad, Sines};

/// Of a sine's amplitude, as in MIL-STD-810 method 514.8.
pub const TONE_TOLERANCE: f64 = 0.1;

#[derive(Clone, Debug)]
pub struct SineOnRandomDrive {
    pub noise: RandomDrive,
    /// In the order of their frequencies.
    pub tones: Vec<Tone>,
    pub swept: Option<SweepDrive>,
}

impl SineOnRandomDrive {
    pub fn sines(&self) -> Sines<'_> {
        Sines {
            tones: &self.tones,
            swept: self.swept.as_ref().map(SweepDrive::swept),
        }
    }

    pub fn rms(&self) -> Acceleration {
        Acceleration((self.noise.psd.moment(0.0) + self.sines().mean_square()).sqrt())
    }
}

impl Excitation for SineOnRandomDrive {
    fn table(&self) -> &BreakpointTable {
        &self.noise.psd
    }

    fn level(&self) -> Level {
        Level::Psd
    }

    fn duration(&self) -> Seconds {
        self.noise.duration
    }

    fn load(&self) -> DescribedLoad<'_> {
        DescribedLoad::Random {
            psd: &self.noise.psd,
            sines: self.sines(),
            duration: self.noise.duration,
        }
    }

    fn changed(&self, psd: BreakpointTable, duration: Seconds) -> Option<Drive> {
        Some(Drive::SineOnRandom(Self {
            noise: RandomDrive { psd, duration },
            tones: self.tones.clone(),
            swept: self.swept.clone().map(|own| SweepDrive { duration, ..own }),
        }))
    }

    fn with_levels(&self, change: Relevel<'_>) -> Result<Drive, TableFault> {
        let mut own = self.clone();
        own.noise.psd = own
            .noise
            .psd
            .with_levels(|point| change(point.level, Level::Psd))?;
        for tone in &mut own.tones {
            tone.amplitude.0 = change(tone.amplitude.0, Level::Amplitude);
        }
        own.swept = own
            .swept
            .map(|swept| swept.relevelled(change))
            .transpose()?;
        Ok(Drive::SineOnRandom(own))
    }

    /// Sooner or later all sines peak together, and with the noise.
    fn motion(&self, shaker: &Shaker) -> Motion {
        let noise = self.noise.motion(shaker);
        let swept = self.swept.as_ref().map(|own| own.motion(shaker));
        let swept = swept.map_or([0.0; 3], |own| {
            [
                own.peak_acceleration.0,
                own.peak_velocity.0,
                own.stroke.0 / 2.0,
            ]
        });
        let [acceleration, velocity, displacement] = [0, 1, 2].map(|integrations| {
            let peak = |tone: &Tone| tone.amplitude.0 / (TAU * tone.frequency.0).powi(integrations);
            swept[integrations as usize] + self.tones.iter().map(peak).sum::<f64>()
        });
        Motion {
            rated_acceleration: self.rms(),
            force_rating: shaker.force,
            peak_load: (acceleration > 0.0)
                .then_some((Acceleration(acceleration), shaker.sine_force)),
            peak_acceleration: Acceleration(noise.peak_acceleration.0 + acceleration),
            peak_velocity: Velocity(noise.peak_velocity.0 + velocity),
            stroke: Length(noise.stroke.0 + 2.0 * displacement),
            expected_stroke: Length(noise.expected_stroke.0 + 2.0 * displacement),
        }
    }

    fn is_random(&self) -> bool {
        true
    }

    /// That of the noise alone, which is the most.
    fn peak_growth(&self, frequency: Hertz, longer: f64) -> f64 {
        self.noise.peak_growth(frequency, longer)
    }

    fn too_fast(&self, oscillators: &Oscillators) -> Option<TooFast> {
        self.swept.as_ref()?.too_fast(oscillators)
    }

    fn samples_to_simulate(&self, lowest: Hertz, rate: Hertz) -> Option<f64> {
        let wanted = self.noise.samples_to_simulate(lowest, rate)?;
        let Some(swept) = &self.swept else {
            return Some(wanted);
        };
        let one = SweepDrive::one_sweep(swept.band, swept.octaves_per_minute).0 * rate.0;
        Some(one * (wanted / one).round().max(1.0))
    }

    fn power(&self) -> Vec<[f64; 2]> {
        [self.noise.power(), self.sines().power()].concat()
    }

    fn stream(&self, rate: Hertz, samples: u64, seed: u64, sink: Sink<'_>) -> io::Result<()> {
        let mut swept = self.swept.as_ref().map(|own| own.samples(rate));
        let mut first = 0u64;
        self.noise.stream(rate, samples, seed, &mut |noise| {
            let mut block = noise.to_vec();
            for tone in &self.tones {
                let step = tone.frequency.0 / rate.0;
                for (sample, index) in block.iter_mut().zip(first..) {
                    *sample += tone.amplitude.0 * (TAU * (step * index as f64).fract()).sin();
                }
            }
            if let Some(swept) = &mut swept {
                block
                    .iter_mut()
                    .zip(swept)
                    .for_each(|(sample, own)| *sample += own);
            }
            first += block.len() as u64;
            sink(&block)
        })
    }
}
