//! An event's load in numbers alone.

use super::CountedDamage;
use crate::model::{
    Band, BreakpointTable, Oscillators, Pulse, Seconds, SpectralMethod, SweepLaw, Tone,
};
use crate::spectra::{Spectra, pulse, random, sine, sweep};

pub enum EventLoad<'a> {
    Random {
        psd: &'a BreakpointTable,
        tones: &'a [Tone],
        duration: Seconds,
    },
    Sine {
        tone: Tone,
        duration: Seconds,
    },
    Sweep {
        amplitude: &'a BreakpointTable,
        law: SweepLaw,
        duration: Seconds,
    },
    Pulse {
        pulse: Pulse,
        repeats: f64,
    },
    Counted(CountedDamage),
}

impl EventLoad<'_> {
    pub(super) fn tones(&self) -> Vec<f64> {
        match self {
            Self::Random { tones, .. } => tones.iter().map(|tone| tone.frequency.0).collect(),
            Self::Sine { tone, .. } => vec![tone.frequency.0],
            Self::Sweep { .. } | Self::Pulse { .. } | Self::Counted(_) => Vec::new(),
        }
    }

    /// Its own, outside which it adds nothing.
    pub fn band(&self) -> Option<Band> {
        match self {
            Self::Counted(counted) => counted.band,
            _ => None,
        }
    }

    /// For a signal, the damage alone.
    pub fn spectra(&self, oscillators: &Oscillators, counting: SpectralMethod) -> Spectra {
        match *self {
            Self::Random {
                psd,
                tones,
                duration,
            } => random::spectra(psd, tones, duration, oscillators, counting),
            Self::Sine { tone, duration } => sine::spectra(tone, duration, oscillators),
            Self::Sweep {
                amplitude,
                law,
                duration,
            } => sweep::spectra(amplitude, law, duration, oscillators),
            Self::Pulse { pulse, repeats } => pulse::spectra(pulse, repeats, oscillators),
            Self::Counted(ref counted) => counted.spectra(oscillators),
        }
    }

    pub(super) fn damage(
        &self,
        oscillators: &Oscillators,
        counting: SpectralMethod,
    ) -> Vec<Vec<f64>> {
        self.spectra(oscillators, counting).damage()
    }
}
