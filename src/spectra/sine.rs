//! Spectra of a steady sine.

use super::{Effect, Spectra};
use crate::model::{Oscillators, Seconds, Tone};

pub fn spectra(tone: Tone, duration: Seconds, oscillators: &Oscillators) -> Spectra {
    let cycles = tone.frequency.0 * duration.0;
    Spectra::compute(oscillators, |oscillator| {
        let ers = tone.amplitude.0 * oscillator.power_gain(tone.frequency.0).sqrt();
        let damage = oscillators.b.iter().map(|&b| cycles * ers.powf(b));
        Effect {
            damage: damage.collect(),
            ers,
            srs: None,
        }
    })
}
