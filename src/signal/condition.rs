//! From a stretch of a channel to what the oscillators get: calibrated, filtered, cut to its
//! window, and with what comes before and after it.

use std::f64::consts::PI;
use std::ops::Range;

use super::baseline::Rest;
use super::filter::Filters;
use super::predict;
use super::tapered_mean;
use crate::model::{Conditioning, Hertz};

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

/// A straight line over the samples of a stretch.
#[derive(Clone, Copy, Default)]
struct Trend {
    start: f64,
    per_sample: f64,
}

impl Trend {
    /// Through the means of the first and the last two thirds, which no tone disturbs.
    fn of(samples: &[f64]) -> Self {
        let (length, apart) = ((2 * samples.len()).div_ceil(3), samples.len() / 3);
        let [early, late] = [0, apart].map(|from| tapered_mean(&samples[from..][..length]));
        let per_sample = (late - early) / apart.max(1) as f64;
        Self {
            start: early - per_sample * (length - 1) as f64 / 2.0,
            per_sample,
        }
    }

    fn at(self, position: f64) -> f64 {
        self.start + self.per_sample * position
    }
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
    /// A line that is taken off ahead of a high-pass filter, which would ring if it met it first.
    removed: Trend,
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
            removed: Trend::default(),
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

    /// The samples that give the trend with which the stretch starts: to a high-pass filter, trend
    /// is what lasts for three periods of its corner.
    fn trend_length(&self) -> usize {
        let three_periods = |corner: Hertz| (3.0 * self.rate.0 / corner.0) as usize;
        self.conditioning.highpass.map_or(usize::MAX, three_periods)
    }

    /// Enough to tell a jolt to the lowest oscillator, and to find the trend.
    fn head_length(&self) -> u64 {
        let Start::InService { lowest, .. } = self.start else {
            return 0;
        };
        let slowest = self
            .conditioning
            .highpass
            .map_or(lowest.0, |corner| lowest.0.min(6.0 * corner.0));
        (18.0 * self.rate.0 / slowest).clamp(predict::MOST_SAMPLES as f64, LONGEST_HEAD) as u64
    }

    /// Takes the next samples of the stretch.
    pub fn push(&mut self, raw: &[f64], sink: &mut impl FnMut(Piece<'_>)) {
        let left = self.window.end.saturating_sub(self.position);
        if self.window.is_empty() || left == 0 {
            return;
        }
        let head_length = self.head_length();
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

    /// Runs the filters in on the trend of `head`, and on a prediction of what came before it.
    fn continue_backwards(&mut self, head: &[f64], sink: &mut impl FnMut(Piece<'_>)) {
        let Start::InService { run_in, lowest } = self.start else {
            return;
        };
        let mut head: Vec<f64> = head.iter().map(|raw| raw * self.factor).collect();
        let mut trend = Trend::of(&head[..head.len().min(self.trend_length())]);
        for (position, sample) in head.iter_mut().enumerate() {
            *sample -= trend.at(position as f64);
        }
        if self.conditioning.highpass.is_some() {
            self.removed = std::mem::take(&mut trend);
        }
        let predicted = predict::continuation(&head, lowest.0 / self.rate.0);

        // Counted backwards from the stretch's first sample.
        let wanted = run_in.saturating_sub(self.window.start);
        let mut back = wanted.max(predicted.len() as u64);
        let sample = |back: u64| {
            let index = predicted.len().checked_sub(back as usize);
            trend.at(-(back as f64)) + index.map_or(0.0, |index| predicted[index])
        };
        while back > 0 {
            let end = back
                .saturating_sub(BLOCK)
                .max(if back > wanted { wanted } else { 0 });
            let samples = &mut Vec::from_iter((end + 1..=back).rev().map(sample));
            self.filters.process(samples);
            if back <= wanted {
                let distance = self.window.start + back;
                sink(Piece::RunIn { samples, distance });
            }
            back = end;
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
        if self.conditioning.highpass.is_some() {
            for (sample, position) in self.samples.iter_mut().zip(self.position..) {
                *sample -= self.removed.at(position as f64);
            }
        }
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
