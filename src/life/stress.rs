//! The pass that counts the stress which a channel causes in components.

use rayon::prelude::*;

use super::measure::{Counter, Counting};
use super::{Channel, Pass, Surveyed};
use crate::component::{Counted, StressCounter, Transfer};
use crate::spectra::bank::SignalSurvey;

pub struct StressPass(Counting<Vec<StressCounter>>);

impl StressPass {
    pub fn new(channel: &Channel<'_>, surveyed: &Surveyed, transfers: &[Transfer]) -> Self {
        let counters = |survey: &SignalSurvey| {
            let counters = transfers
                .par_iter()
                .map(|own| StressCounter::new(own, survey));
            counters.collect()
        };
        Self(Counting::new(channel, surveyed, counters))
    }

    /// Per transfer.
    pub fn finish(self) -> impl Iterator<Item = Counted> {
        self.0.counter.into_iter().map(StressCounter::finish)
    }
}

impl Pass for StressPass {
    fn push(&mut self, block: &[f64]) {
        self.0.push(block);
    }
}

impl Counter for Vec<StressCounter> {
    fn run_in_wanted(&self) -> u64 {
        self.iter()
            .map(StressCounter::run_in_wanted)
            .max()
            .unwrap_or(0)
    }

    fn run_in(&mut self, samples: &[f64], distance: u64) {
        self.par_iter_mut()
            .for_each(|own| own.run_in(samples, distance));
    }

    fn push(&mut self, samples: &[f64]) {
        self.par_iter_mut().for_each(|own| own.push(samples));
    }

    fn end_stretch(&mut self) {
        self.par_iter_mut().for_each(StressCounter::end_stretch);
    }
}
