//! All that the last pass over a channel feeds.

use rayon::prelude::*;

use crate::component::{StressCounter, Transfer};
use crate::model::Oscillators;
use crate::signal::condition::{self, Piece};
use crate::spectra::bank::{Bank, SignalSurvey};

pub struct Counters {
    pub banks: Vec<Bank>,
    pub stresses: Vec<StressCounter>,
    /// Taken off every sample.
    mean: f64,
    /// In samples.
    fade: Option<f64>,
}

impl Counters {
    pub fn new<'a>(
        sets: impl IntoIterator<Item = &'a Oscillators>,
        transfers: &[Transfer],
        survey: &SignalSurvey,
        mean: f64,
        fade: Option<f64>,
    ) -> Self {
        let banks = sets.into_iter().map(|set| Bank::new(set, survey.clone()));
        let stresses = transfers
            .iter()
            .map(|transfer| StressCounter::new(transfer, survey));
        Self {
            banks: banks.collect(),
            stresses: stresses.collect(),
            mean,
            fade,
        }
    }

    /// A signal that is faded in starts from rest.
    pub fn run_in_wanted(&self) -> u64 {
        let of_stresses = self.stresses.iter().map(StressCounter::run_in_wanted);
        let wanted = self
            .banks
            .iter()
            .map(Bank::run_in_wanted)
            .chain(of_stresses);
        wanted.max().filter(|_| self.fade.is_none()).unwrap_or(0)
    }

    pub fn take(&mut self, piece: Piece<'_>) {
        let mean = self.mean;
        match piece {
            Piece::RunIn { samples, distance } => {
                samples.iter_mut().for_each(|sample| *sample -= mean);
                self.each(
                    |bank| bank.run_in(samples, distance),
                    |counter| counter.run_in(samples, distance),
                );
            }
            Piece::Window {
                samples,
                position,
                length,
                ..
            } => {
                samples.iter_mut().for_each(|sample| *sample -= mean);
                if let Some(fade) = self.fade {
                    condition::fade(samples, position, length, fade);
                }
                self.push(samples);
            }
            Piece::Ring(samples) => self.push(samples),
            Piece::End => self.each(Bank::end_stretch, StressCounter::end_stretch),
        }
    }

    fn push(&mut self, samples: &[f64]) {
        self.each(|bank| bank.push(samples), |counter| counter.push(samples));
    }

    fn each(
        &mut self,
        on_bank: impl Fn(&mut Bank),
        on_stress: impl Fn(&mut StressCounter) + Send + Sync,
    ) {
        self.banks.iter_mut().for_each(on_bank);
        self.stresses.par_iter_mut().for_each(on_stress);
    }
}
