//! From a stretch of a channel to what the oscillators get: calibrated, filtered, cut to its
//! window, and with what comes before and after it.

use std::f64::consts::PI;
use std::ops::Range;

use super::baseline::Rest;
use super::filter::Filters;
use super::predict::{self, Predictor};
use super::tapered_mean;
use crate::mission::Conditioning;
use crate::quantity::Hertz;

/// Made-up samples are handed on in blocks of this length.
const BLOCK: u64 = 1 << 14;

/// A run-in is at most this many times as long as its stretch, which bounds the work.
const LONGEST_RUN_IN: u64 = 4;

/// The most samples for which filters ring on after a shock, or are held back to find a level.
const LONGEST_RING: u64 = 1 << 22;
const LONGEST_HEAD: f64 = (1 << 20) as f64;

/// How a stretch begins.
#[derive(Clone, Copy, Debug)]
pub enum Start {
    /// In the middle of service: up to `run_in` samples are wanted ahead of the window, for
    /// oscillators from `lowest` up.
    InService { run_in: u64, lowest: Hertz },
    /// As a shock does. The `baseline` is taken off.
    AtRest { baseline: f64, rest: Rest },
}

/// Consecutive samples in m/s².
pub enum Piece<'a> {
    /// The first of them comes `distance` samples before the window.
    RunIn {
        samples: &'a mut [f64],
        distance: u64,
    },
    /// The first of them is at `position` in a window of `length`.
    Window {
        /// As the file has them.
        raw: &'a [f64],
        samples: &'a mut [f64],
        position: u64,
        length: u64,
    },
    /// What the filters give after a shock's last sample.
    Ring(&'a [f64]),
    End,
}

/// For one stretch.
pub struct Conditioner {
    /// From the file's numbers to m/s².
    factor: f64,
    rate: Hertz,
    conditioning: Conditioning,
    start: Start,
    /// Within the stretch.
    window: Range<u64>,
    filters: Filters,
    /// The first samples, held back until there are enough to predict what came before them.
    head: Option<Vec<f64>>,
    /// Of the next sample to be filtered.
    position: u64,
    samples: Vec<f64>,
}

/// The samples for which the filters ring on after a shock. A fade ends it at zero instead.
pub fn ring_length(conditioning: &Conditioning, rate: Hertz) -> u64 {
    match conditioning.fade {
        Some(_) => 0,
        None => (Filters::new(conditioning, rate).ring() as u64).min(LONGEST_RING),
    }
}

impl Conditioner {
    pub fn new(
        factor: f64,
        rate: Hertz,
        conditioning: Conditioning,
        mut start: Start,
        window: Range<u64>,
    ) -> Self {
        let filters = Filters::new(&conditioning, rate);
        let mut needs_prediction = false;
        if let Start::InService { run_in, .. } = &mut start {
            *run_in = (*run_in).min(LONGEST_RUN_IN * window.end);
            needs_prediction = *run_in > window.start || !filters.is_empty();
        }
        let mut conditioner = Self {
            factor,
            rate,
            conditioning,
            start,
            window,
            filters,
            head: needs_prediction.then(Vec::new),
            position: 0,
            samples: Vec::new(),
        };
        if let Start::AtRest { rest, .. } = start {
            let before = conditioner.resting_input(rest.before);
            conditioner.filters.process(&mut [before]);
        }
        conditioner
    }

    /// What the filters get beyond an end of a shock. To a high-pass filter any steady level is
    /// rest, so the one that was measured goes on without a step.
    fn resting_input(&self, measured: Option<f64>) -> f64 {
        match (self.start, measured, self.conditioning.highpass) {
            (Start::AtRest { baseline, .. }, Some(level), Some(_)) => level - baseline,
            _ => 0.0,
        }
    }

    /// The samples whose mean is the level at which the stretch starts: to a high-pass filter,
    /// level is what lasts for two periods of its corner.
    fn level_length(&self) -> usize {
        let two_periods = |corner: Hertz| (2.0 * self.rate.0 / corner.0).min(LONGEST_HEAD);
        let length = self.conditioning.highpass.map(two_periods);
        length.map_or(predict::MOST_SAMPLES, |length| length as usize)
    }

    /// Takes the next samples of the stretch.
    pub fn push(&mut self, raw: &[f64], sink: &mut impl FnMut(Piece<'_>)) {
        let left = self.window.end.saturating_sub(self.position);
        if self.window.is_empty() || left == 0 {
            return;
        }
        let head_length = self.level_length().max(predict::MOST_SAMPLES) as u64;
        let Some(head) = &mut self.head else {
            return self.condition(&raw[..raw.len().min(left as usize)], sink);
        };
        let missing = head_length.min(left) as usize - head.len();
        let (now, rest) = raw.split_at(raw.len().min(missing));
        head.extend_from_slice(now);
        if let Some(head) = self.head.take_if(|_| now.len() == missing) {
            self.continue_backwards(&head, sink);
            for block in head.chunks(BLOCK as usize) {
                self.condition(block, sink);
            }
            self.push(rest, sink);
        }
    }

    /// Runs the filters in on a prediction of what came before `head`, and before that on a level.
    fn continue_backwards(&mut self, head: &[f64], sink: &mut impl FnMut(Piece<'_>)) {
        let Start::InService { run_in, lowest } = self.start else {
            return;
        };
        let head: Vec<f64> = head.iter().map(|raw| raw * self.factor).collect();
        let level = tapered_mean(&head[..head.len().min(self.level_length())]);
        let lowest = lowest.0 / self.rate.0;
        let mut predicted = Predictor::for_start(&head, level, lowest).faded_in(&head, lowest);

        let mut steady = [level];
        self.filters.process(&mut steady);
        let predicted_from = self.window.start + predicted.len() as u64;
        let mut distance = run_in;
        while distance > predicted_from {
            let samples = &mut vec![steady[0]; (distance - predicted_from).min(BLOCK) as usize];
            sink(Piece::RunIn { samples, distance });
            distance -= samples.len() as u64;
        }
        self.filters.process(&mut predicted);
        let unwanted = (predicted_from - distance) as usize;
        if unwanted < predicted.len() {
            let samples = &mut predicted[unwanted..];
            sink(Piece::RunIn { samples, distance });
        }
    }

    /// `raw` ends with the window or before.
    fn condition(&mut self, mut raw: &[f64], sink: &mut impl FnMut(Piece<'_>)) {
        let (baseline, run_in) = match self.start {
            Start::InService { run_in, .. } => (0.0, run_in),
            Start::AtRest { baseline, .. } => {
                let unused = self.within(raw, self.window.start);
                self.position += unused as u64;
                raw = &raw[unused..];
                (baseline, 0)
            }
        };
        let run_in_from = self.within(raw, self.window.start.saturating_sub(run_in));
        let window_from = self.within(raw, self.window.start);
        self.samples.clear();
        self.samples
            .extend(raw.iter().map(|raw| raw * self.factor - baseline));
        self.filters.process(&mut self.samples);

        let (before, inside) = self.samples.split_at_mut(window_from);
        if run_in_from < window_from {
            sink(Piece::RunIn {
                samples: &mut before[run_in_from..],
                distance: self.window.start - self.position - run_in_from as u64,
            });
        }
        if !inside.is_empty() {
            sink(Piece::Window {
                raw: &raw[window_from..],
                samples: inside,
                position: self.position + window_from as u64 - self.window.start,
                length: self.window.end - self.window.start,
            });
        }
        self.position += raw.len() as u64;
        if self.position == self.window.end {
            self.ring_on(sink);
            sink(Piece::End);
        }
    }

    /// Where a position of the stretch falls among the next samples.
    fn within(&self, raw: &[f64], position: u64) -> usize {
        position.saturating_sub(self.position).min(raw.len() as u64) as usize
    }

    fn ring_on(&mut self, sink: &mut impl FnMut(Piece<'_>)) {
        let Start::AtRest { rest, .. } = self.start else {
            return;
        };
        let input = self.resting_input(rest.after.or(rest.before));
        let length = ring_length(&self.conditioning, self.rate);
        for done in (0..length).step_by(BLOCK as usize) {
            let mut samples = vec![input; (length - done).min(BLOCK) as usize];
            self.filters.process(&mut samples);
            sink(Piece::Ring(&samples));
        }
    }
}

/// Tapers the first and last `fade` samples of a stretch of `length` by half a cosine.
/// `samples` start at `position` in it.
pub fn fade(samples: &mut [f64], position: u64, length: u64, fade: f64) {
    for (sample, index) in samples.iter_mut().zip(position..) {
        let from_end = index.min(length - 1 - index) as f64;
        if from_end < fade {
            *sample *= (PI / 2.0 * from_end / fade).sin().powi(2);
        }
    }
}
