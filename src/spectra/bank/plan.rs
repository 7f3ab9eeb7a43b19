//! Chooses the rate at which each oscillator runs, from what its response will hold.

use std::f64::consts::TAU;

use rayon::prelude::*;

use super::{Ending, SignalSurvey};
use crate::signal::resample::{DECIMATION_LEAK, DECIMATION_PASS};
use crate::spectra::Oscillator;

/// Of the natural frequency or of the response's rate of peaks, whichever is higher.
const POINTS_PER_CYCLE: f64 = 12.0;

/// A decimated signal ends between two of its samples, so it keeps more of them.
const DECIMATED_POINTS_PER_CYCLE: f64 = 48.0;

/// Eight times the sample rate gives 16 points even to a cycle at half that rate.
const FINEST: i32 = 3;
const COARSEST: i32 = -10;

/// Below this length a PSD says little and the finest rate costs little.
const SHORT_SIGNAL: u64 = 4096;

/// The RMS error of interpolating between steps, over the RMS of the response. It has no bias,
/// and peaks are several times the RMS.
const INTERPOLATION_ERROR: f64 = 3e-3;

/// The same for what decimation drops, which always lowers a peak. The first is for p, whose
/// error b multiplies; the second is for the absolute acceleration.
const DROPPED: [f64; 2] = [1e-4, 1.5e-3];

#[derive(Clone, Copy, Debug)]
pub struct Seat {
    /// In the caller's list.
    pub index: usize,
    pub oscillator: Oscillator,
    /// The oscillator needs 2^octave times the sample rate.
    pub octave: i32,
    /// Expected peaks of the response per second.
    pub peak_rate: f64,
}

/// A seat for each oscillator, the costliest first.
pub fn seat(oscillators: &[Oscillator], survey: &SignalSurvey) -> Vec<Seat> {
    let seat = |(index, &oscillator): (usize, &Oscillator)| {
        let response = Response::new(oscillator, survey);
        let peak_rate = response.peak_rate();
        let mut octave = FINEST;
        if survey.ending == Ending::Cut && survey.samples >= SHORT_SIGNAL {
            let serves = |octave: &i32| response.is_served_by(*octave, peak_rate, survey);
            octave = (COARSEST..FINEST)
                .rev()
                .take_while(serves)
                .last()
                .unwrap_or(FINEST);
        }
        Seat {
            index,
            oscillator,
            octave,
            peak_rate,
        }
    };
    let mut seats: Vec<Seat> = oscillators.par_iter().enumerate().map(seat).collect();
    seats.sort_by(|a, b| {
        b.octave
            .cmp(&a.octave)
            .then(b.peak_rate.total_cmp(&a.peak_rate))
    });
    seats
}

struct Line {
    frequency: f64,
    input: f64,
    /// The variance of p and of the absolute acceleration.
    output: [f64; 2],
}

struct Response {
    oscillator: Oscillator,
    lines: Vec<Line>,
}

impl Response {
    fn new(oscillator: Oscillator, survey: &SignalSurvey) -> Self {
        let line = |&[frequency, variance]: &[f64; 2]| {
            let input = variance / survey.size / survey.size;
            let p = input * oscillator.power_gain(frequency);
            let damper = frequency / oscillator.frequency / oscillator.q;
            Line {
                frequency,
                input,
                output: [p, p * (1.0 + damper * damper)],
            }
        };
        Self {
            oscillator,
            lines: survey.power.iter().map(line).collect(),
        }
    }

    fn sum(&self, term: impl Fn(&Line) -> f64) -> f64 {
        self.lines.iter().map(term).sum()
    }

    fn peak_rate(&self) -> f64 {
        let moment = |order| self.sum(|line| line.output[0] * line.frequency.powi(order));
        let rate = (moment(4) / moment(2)).sqrt();
        if rate.is_finite() {
            rate
        } else {
            self.oscillator.frequency
        }
    }

    fn is_served_by(&self, octave: i32, peak_rate: f64, survey: &SignalSurvey) -> bool {
        let factor = 2f64.powi(octave);
        let rate = survey.rate.0 * factor;
        let (points, highest_kept) = match octave {
            0.. => (POINTS_PER_CYCLE, f64::INFINITY),
            _ => (DECIMATED_POINTS_PER_CYCLE, DECIMATION_PASS * rate),
        };
        let leak = (DECIMATION_LEAK * self.oscillator.q).powi(2);
        let is_accurate = |kind: usize| {
            let (mut variance, mut missed, mut dropped) = (0.0, 0.0, 0.0);
            for line in &self.lines {
                variance += line.output[kind];
                if line.frequency > highest_kept {
                    dropped += line.output[kind] + line.input * leak;
                } else {
                    // A parabola through three samples misses the peak of a sine by up to 3θ⁴/128.
                    let miss = (3.0 / 128.0 * (TAU / rate * line.frequency).powi(4)).min(1.0);
                    missed += line.output[kind] * miss * miss;
                }
            }
            missed <= INTERPOLATION_ERROR.powi(2) * variance
                && dropped <= DROPPED[kind].powi(2) * variance
        };
        rate >= points * self.oscillator.frequency.max(peak_rate)
            && survey.samples as f64 * factor >= SHORT_SIGNAL as f64
            && is_accurate(0)
            && is_accurate(1)
    }
}
