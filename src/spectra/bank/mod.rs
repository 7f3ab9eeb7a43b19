//! SRS, ERS and damage of a sampled signal, streamed through a bank of oscillators.
//!
//! The signal is resampled to a ladder of rates. Oscillators run on it in groups of sixteen, one
//! per SIMD lane and each group at the lowest rate that is fine enough, and the groups share the
//! cores. Work is cut at fixed sample positions, so neither the caller's blocks nor the number of
//! threads can change a bit of the result.

mod group;
mod kernel;
mod ladder;
mod lane;
mod plan;
#[cfg(test)]
mod tests;
mod turns;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use self::group::Group;
use self::ladder::{Ladder, Signals};
use super::extremes::PeakLaw;
use super::rainflow::PerPass;
use super::{Effect, Oscillator};
use crate::model::{Hertz, Oscillators};
use crate::signal::overview::SignalOverview;
use crate::signal::run_in::RunIn;

/// Samples handed to the groups at a time.
const CHUNK: usize = 1 << 14;

/// A signal is cut into this many equal blocks to learn how its peaks and damage scatter.
pub const BLOCKS: u64 = 60;

/// A run-in lasts so many cycles of the slowest oscillator for each unit of its Q, or of 10.
const RUN_IN_CYCLES: f64 = 3.0;

/// What a first pass found out about a signal.
#[derive(Clone, Debug)]
pub struct SignalSurvey {
    pub rate: Hertz,
    pub samples: u64,
    /// Positive, and of the order of the largest sample.
    pub size: f64,
    /// Pairs of frequency and the variance near it.
    pub power: Vec<[f64; 2]>,
    pub ending: Ending,
}

impl SignalSurvey {
    pub fn of(portrait: &SignalOverview, rate: Hertz, ending: Ending) -> Self {
        Self {
            rate,
            samples: portrait.statistics.samples,
            size: portrait.statistics.max_abs(),
            power: portrait
                .psd
                .iter()
                .map(|bin| [bin.frequency, bin.level * bin.width])
                .collect(),
            ending,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Ending {
    /// The response is counted up to the last sample.
    Cut,
    /// It is followed until it has died away, as after a shock.
    RingDown,
}

/// What a signal did to one oscillator.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    /// Per b.
    pub damage: Vec<PerPass>,
    /// Per b: the standard error of the first pass's damage, from its scatter between blocks.
    pub damage_error: Vec<f64>,
    pub ers: f64,
    pub srs: f64,
    pub largest_amplitude: f64,
    /// Where the ERS was reached, as a share of the signal's length.
    pub peak_position: f64,
    pub peak_law: Option<PeakLaw>,
}

impl Tally {
    /// Of one pass.
    pub fn effect(&self) -> Effect {
        Effect {
            damage: self.damage.iter().map(|damage| damage.first).collect(),
            ers: self.ers,
            srs: Some(self.srs),
        }
    }
}

pub struct Bank {
    /// The costliest first, so that the threads end together.
    groups: Vec<Group>,
    ladder: Ladder,
    gathered: Vec<f32>,
    /// Resampled and waiting for the groups.
    ready: Signals,
    /// Being resampled meanwhile.
    upcoming: Signals,
    size: f64,
    ending: Ending,
    run_in: RunIn,
    /// The next sample opens a stretch.
    is_at_rest: bool,
}

impl Bank {
    /// No natural frequency may be above half the sample rate.
    pub fn new(oscillators: &Oscillators, survey: SignalSurvey) -> Self {
        let seats = plan::seat(&Oscillator::all(oscillators), &survey);
        let groups: Vec<Group> = seats
            .par_chunks(kernel::LANES)
            .map(|seats| Group::new(seats, &oscillators.b, &survey))
            .collect();
        let highest_q = oscillators.highest_q().max(10.0);
        let run_in_seconds = RUN_IN_CYCLES * highest_q / oscillators.frequencies[0];
        Self {
            run_in: RunIn::new(run_in_seconds * survey.rate.0),
            ladder: Ladder::new(groups.iter().map(Group::octave)),
            groups,
            gathered: Vec::new(),
            ready: Signals::default(),
            upcoming: Signals::default(),
            size: survey.size,
            ending: survey.ending,
            is_at_rest: true,
        }
    }

    /// The samples ahead of a stretch that it has a use for.
    pub fn run_in_wanted(&self) -> u64 {
        self.run_in.wanted()
    }

    /// Takes samples that only set the oscillators in motion. The first of them comes `distance`
    /// samples before the stretch.
    pub fn run_in(&mut self, samples: &[f64], distance: u64) {
        if self.is_at_rest {
            let length = self.run_in.begin(distance);
            self.begin_stretch(length);
        }
        self.push(&self.run_in.faded(samples, distance));
    }

    fn begin_stretch(&mut self, run_in: u64) {
        self.is_at_rest = false;
        for group in &mut self.groups {
            group.begin_stretch(self.ladder.lead(group.octave()), run_in);
        }
    }

    /// Without a run-in, a stretch starts from rest.
    pub fn push(&mut self, mut samples: &[f64]) {
        if self.is_at_rest {
            self.begin_stretch(0);
        }
        // Scaled to about 1, so that single precision serves whatever the unit.
        let inverse = 1.0 / self.size;
        while !samples.is_empty() {
            let (head, rest) = samples.split_at(samples.len().min(CHUNK - self.gathered.len()));
            self.gathered
                .extend(head.iter().map(|sample| (sample * inverse) as f32));
            samples = rest;
            if self.gathered.len() == CHUNK {
                self.advance(None);
            }
        }
    }

    /// Ends a stretch of samples.
    pub fn end_stretch(&mut self) {
        let ending = self.ending;
        self.advance(Some(ending));
        let ready = &self.ready;
        self.groups.iter_mut().par_bridge().for_each(|group| {
            group.run(ready);
            group.end_stretch(ending);
        });
        self.ready.clear();
        self.is_at_rest = true;
    }

    /// After the last [`Self::end_stretch`]: a tally per oscillator, over Q and then frequency.
    pub fn finish(self) -> Vec<Tally> {
        let tallies = self
            .groups
            .into_par_iter()
            .flat_map_iter(|group| group.finish(self.size));
        let mut tallies: Vec<(usize, Tally)> = tallies.collect();
        tallies.sort_by_key(|(index, _)| *index);
        tallies.into_iter().map(|(_, tally)| tally).collect()
    }

    /// Runs the groups on one chunk while the next is resampled.
    fn advance(&mut self, ending: Option<Ending>) {
        rayon::join(
            || {
                self.groups
                    .iter_mut()
                    .par_bridge()
                    .for_each(|group| group.run(&self.ready))
            },
            || {
                self.ladder
                    .resample(&self.gathered, ending, &mut self.upcoming)
            },
        );
        std::mem::swap(&mut self.ready, &mut self.upcoming);
        self.gathered.clear();
    }
}
