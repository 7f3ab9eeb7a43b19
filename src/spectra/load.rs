//! A load that is described by a few numbers, whether an event of a life or a test.

use super::looped::Loop;
use super::shock::Shock;
use super::{Spectra, random, sine, sweep};
use crate::model::{Band, BreakpointTable, Oscillators, Seconds, SpectralMethod, SweepLaw, Tone};

#[derive(Clone, Copy)]
pub enum DescribedLoad<'a> {
    Random {
        psd: &'a BreakpointTable,
        sines: Sines<'a>,
        duration: Seconds,
    },
    Sine {
        tone: Tone,
        duration: Seconds,
    },
    Sweep {
        swept: Swept<'a>,
        duration: Seconds,
    },
    Shock {
        shock: Shock<'a>,
        repeats: f64,
    },
    Looped {
        waveform: &'a Loop,
        loops: f64,
    },
}

/// The sines that a load holds all at once.
#[derive(Clone, Copy, Default)]
pub struct Sines<'a> {
    pub tones: &'a [Tone],
    pub swept: Option<Swept<'a>>,
}

#[derive(Clone, Copy)]
pub struct Swept<'a> {
    /// Zero to peak, in m/s².
    pub amplitude: &'a BreakpointTable,
    pub law: SweepLaw,
}

impl Sines<'_> {
    pub fn is_empty(self) -> bool {
        self.tones.is_empty() && self.swept.is_none()
    }

    /// That of a fixed tone has no width.
    pub fn bands(self) -> Vec<Band> {
        let tones = self
            .tones
            .iter()
            .map(|own| Band::new(own.frequency.0, own.frequency.0));
        tones
            .chain(self.swept.map(|own| own.amplitude.band()))
            .collect()
    }

    /// Pairs of frequency and the mean square near it.
    pub fn power(self) -> Vec<[f64; 2]> {
        let tones = self.tones.iter();
        let tones = tones.map(|tone| [tone.frequency.0, tone.amplitude.0.powi(2) / 2.0]);
        tones
            .chain(self.swept.into_iter().flat_map(Swept::power))
            .collect()
    }

    pub fn mean_square(self) -> f64 {
        self.power().iter().map(|line| line[1]).sum()
    }
}

impl DescribedLoad<'_> {
    pub fn sines(&self) -> Sines<'_> {
        match self {
            Self::Random { sines, .. } => *sines,
            Self::Sine { tone, .. } => Sines {
                tones: std::slice::from_ref(tone),
                swept: None,
            },
            Self::Sweep { swept, .. } => Sines {
                tones: &[],
                swept: Some(*swept),
            },
            Self::Shock { .. } | Self::Looped { .. } => Sines::default(),
        }
    }

    pub fn spectra(self, oscillators: &Oscillators, counting: SpectralMethod) -> Spectra {
        match self {
            Self::Random {
                psd,
                sines,
                duration,
            } => random::spectra(psd, sines, duration, oscillators, counting),
            Self::Looped { waveform, loops } => waveform.spectra(loops, oscillators),
            Self::Sine { tone, duration } => sine::spectra(tone, duration, oscillators),
            Self::Sweep { swept, duration } => {
                sweep::spectra(swept.amplitude, swept.law, duration, oscillators)
            }
            Self::Shock { shock, repeats } => shock.spectra(repeats, oscillators),
        }
    }
}
