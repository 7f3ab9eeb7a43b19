//! One signal at every power-of-two multiple of its rate that some oscillator needs.

use std::collections::BTreeMap;

use super::Ending;
use crate::signal::resample::{Decimator, Fir, Interpolator};

/// Samples filtered at a time, so that the steps between the rungs stay in the processor's cache.
const PIECE: usize = 1024;

/// The filters' output for one chunk, by octave.
#[derive(Default)]
pub struct Signals(BTreeMap<i32, Vec<f32>>);

impl Signals {
    pub fn at(&self, octave: i32) -> &[f32] {
        self.0.get(&octave).map_or(&[], Vec::as_slice)
    }

    pub fn clear(&mut self) {
        self.0.values_mut().for_each(Vec::clear);
    }
}

/// Undoes the droop of the ramp-invariant filter. With s = sin²(πf/fs) its gain is
/// 1 + s/3 + 8s²/45, the series of 1/sinc², plus 0.035·s³, which is fitted to offset the images
/// that the filter folds back above a quarter of the rate.
fn droop_filter() -> Fir {
    let (first, second, third) = (1.0 / 3.0 / 4.0, 8.0 / 45.0 / 16.0, 0.035 / 64.0);
    let centre = 1.0 + 2.0 * first + 6.0 * second + 20.0 * third;
    let (near, middle, far) = (
        -first - 4.0 * second - 15.0 * third,
        second + 6.0 * third,
        -third,
    );
    Fir::new(&[far, middle, near, centre, near, middle, far])
}

enum Step {
    Source,
    Up(Interpolator),
    Down(Decimator),
}

struct Rung {
    octave: i32,
    step: Step,
    /// Only on a rung that oscillators use.
    droop: Option<Fir>,
    /// How many of the samples given out come before the signal's first: the filters ring ahead.
    lead: u64,
    given: u64,
    plain: Vec<f32>,
}

pub struct Ladder {
    used: Vec<i32>,
    /// Each after the one that feeds it.
    rungs: Vec<Rung>,
    taken: u64,
}

impl Ladder {
    pub fn new(used: impl IntoIterator<Item = i32>) -> Self {
        let used: Vec<i32> = used.into_iter().collect();
        let highest = used.iter().copied().fold(0, i32::max);
        let lowest = used.iter().copied().fold(0, i32::min);
        let mut rungs = Vec::new();
        let mut lead = 0;
        for octave in (0..=highest).chain((lowest..0).rev()) {
            let step = match octave {
                0 => Step::Source,
                1 => Step::Up(Interpolator::for_full_band()),
                2.. => Step::Up(Interpolator::for_half_band()),
                ..0 => Step::Down(Decimator::new()),
            };
            lead = match &step {
                Step::Source => 0,
                Step::Up(interpolator) => 2 * (lead + interpolator.delay()),
                Step::Down(decimator) if octave == -1 => decimator.delay() / 2,
                Step::Down(decimator) => (lead + decimator.delay()) / 2,
            };
            let droop = used.contains(&octave).then(droop_filter);
            let lead = lead + droop.as_ref().map_or(0, Fir::delay);
            rungs.push(Rung {
                octave,
                step,
                droop,
                lead,
                given: 0,
                plain: Vec::new(),
            });
        }
        Self {
            used,
            rungs,
            taken: 0,
        }
    }

    /// How many samples at an octave come before the first of a stretch.
    pub fn lead(&self, octave: i32) -> usize {
        self.rungs
            .iter()
            .find(|rung| rung.octave == octave)
            .map_or(0, |rung| rung.lead as usize)
    }

    /// Replaces `signals` with the next chunk at each rate. An `ending` makes it the last chunk
    /// of a stretch.
    pub fn resample(&mut self, chunk: &[f32], ending: Option<Ending>, signals: &mut Signals) {
        signals.clear();
        self.taken += chunk.len() as u64;
        for piece in chunk.chunks(PIECE) {
            self.feed(piece, signals);
        }
        let Some(ending) = ending else { return };

        let last = self.taken.saturating_sub(1) as f64;
        let wanted = |rung: &Rung| {
            let through_last = rung.lead + (last * 2f64.powi(rung.octave)).round() as u64 + 1;
            through_last
                + if ending == Ending::RingDown {
                    rung.lead
                } else {
                    0
                }
        };
        let in_use = |rung: &&Rung| rung.droop.is_some();
        while self
            .rungs
            .iter()
            .filter(in_use)
            .any(|rung| rung.given < wanted(rung))
        {
            self.feed(&[0.0; 256], signals);
        }
        for rung in self.rungs.iter().filter(in_use) {
            let signal = signals.0.entry(rung.octave).or_default();
            signal.truncate(signal.len() - (rung.given - wanted(rung)) as usize);
        }
        *self = Self::new(std::mem::take(&mut self.used));
    }

    fn feed(&mut self, chunk: &[f32], signals: &mut Signals) {
        for index in 0..self.rungs.len() {
            let (before, rest) = self.rungs.split_at_mut(index);
            let rung = &mut rest[0];
            let input = match before.last() {
                Some(feeder) if rung.octave.abs() > 1 => &feeder.plain,
                _ => chunk,
            };
            rung.plain.clear();
            let plain = match &mut rung.step {
                Step::Source => chunk,
                Step::Up(interpolator) => interpolator.process(input, &mut rung.plain),
                Step::Down(decimator) => decimator.process(input, &mut rung.plain),
            };
            if let Some(droop) = &mut rung.droop {
                droop.process(plain, signals.0.entry(rung.octave).or_default());
                rung.given += plain.len() as u64;
            }
        }
    }
}
