//! A load that is described by a few numbers, whether an event of a life or a test.

use super::{Spectra, pulse, random, sine, sweep};
use crate::model::{BreakpointTable, Oscillators, Pulse, Seconds, SpectralMethod, SweepLaw, Tone};

#[derive(Clone, Copy)]
pub enum DescribedLoad<'a> {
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
}

impl DescribedLoad<'_> {
    /// The steady sines that it holds.
    pub fn tones(&self) -> &[Tone] {
        match self {
            Self::Random { tones, .. } => tones,
            Self::Sine { tone, .. } => std::slice::from_ref(tone),
            Self::Sweep { .. } | Self::Pulse { .. } => &[],
        }
    }

    pub fn spectra(self, oscillators: &Oscillators, counting: SpectralMethod) -> Spectra {
        match self {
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
        }
    }
}
