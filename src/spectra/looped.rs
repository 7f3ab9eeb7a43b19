//! A time history that is played end to end, over and over.

use super::bank::{Bank, Ending, SignalSurvey, Tally};
use super::{Effect, Spectra};
use crate::model::{Hertz, Oscillators, STANDARD_GRAVITY, Seconds};

#[derive(Clone, Debug)]
pub struct Loop {
    /// As a file holds them: in g. They are not all zero.
    pub in_g: Vec<f32>,
    pub rate: Hertz,
    /// Pairs of frequency and the variance near it, in SI.
    pub power: Vec<[f64; 2]>,
}

impl Loop {
    pub fn length(&self) -> Seconds {
        Seconds(self.in_g.len() as f64 / self.rate.0)
    }

    /// In m/s², without end.
    pub fn played(&self) -> impl Iterator<Item = f64> + Clone {
        self.in_g
            .iter()
            .cycle()
            .map(|own| f64::from(*own) * STANDARD_GRAVITY)
    }

    pub fn samples(&self) -> Vec<f64> {
        self.played().take(self.in_g.len()).collect()
    }

    pub fn in_g_times(&self, gain: f64) -> Vec<f32> {
        Vec::from_iter(self.in_g.iter().map(|own| (f64::from(*own) * gain) as f32))
    }

    /// The samples that come before its start when it has been playing.
    pub fn lead_in(&self, count: u64) -> Vec<f64> {
        let (length, count) = (self.in_g.len(), count as usize);
        self.played()
            .skip(length - count % length)
            .take(count)
            .collect()
    }

    pub fn survey(&self) -> SignalSurvey {
        SignalSurvey {
            rate: self.rate,
            samples: self.in_g.len() as u64,
            size: f64::from(self.in_g.iter().fold(0f32, |most, own| most.max(own.abs())))
                * STANDARD_GRAVITY,
            power: self.power.clone(),
            ending: Ending::Cut,
        }
    }

    /// Of one pass, among others.
    pub fn count(&self, oscillators: &Oscillators) -> Vec<Tally> {
        let mut bank = Bank::new(oscillators, self.survey());
        let distance = bank.run_in_wanted();
        bank.run_in(&self.lead_in(distance), distance);
        bank.push(&self.samples());
        bank.end_stretch();
        bank.finish()
    }

    pub(super) fn spectra(&self, loops: f64, oscillators: &Oscillators) -> Spectra {
        let effects = self.count(oscillators).into_iter().map(|own| Effect {
            damage: own.damage.iter().map(|damage| damage.over(loops)).collect(),
            ..own.effect()
        });
        Spectra::new(oscillators, effects.collect())
    }
}
