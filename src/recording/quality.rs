//! Signs of a bad measurement: clipping, flat stretches, lone spikes and held values.

use super::Finding;
use super::finding::counted;
use super::held::HoldWatch;
use crate::model::{Hertz, Seconds, Statistics, StatisticsAccumulator, duration, significant};

pub const CLIPPING_HINT: &str =
    "clipping hides the peaks that do most damage; measure again with a wider range";

/// The steps on each side that a spike is compared with.
const REACH: usize = 16;
/// A spike's two steps are this many times any other step within reach.
const SPIKE_STEP: f64 = 3.0;
/// A spike lies this many standard deviations from the mean.
const SPIKE_HEIGHT: f64 = 6.0;
/// The fewest equal samples that make a flat stretch.
const FLAT: u64 = 32;
/// A step of up to four quanta may be the noise of a coarse converter; the half is for rounding.
pub(super) const QUANTA: f64 = 4.5;
/// The suspects of each kind that are kept until the end, when they are judged.
const SUSPECTS: usize = 64;

/// Watches a channel for clipping, flat stretches and lone spikes.
pub struct QualityWatch {
    rate: Hertz,
    start: f64,
    statistics: StatisticsAccumulator,
    /// The samples seen so far.
    count: u64,
    /// The last samples, whose neighbours are still to come.
    recent: Vec<f64>,
    /// The smallest step that is not zero: the resolution of quantized data.
    quantum: f64,
    /// The highest values, and the lowest with their sign turned.
    peaks: [Peaks; 2],
    run: Flat,
    flats: Vec<Flat>,
    spikes: Vec<Spike>,
    holds: HoldWatch,
}

/// A run of equal samples.
#[derive(Clone, Copy, Default)]
struct Flat {
    start: u64,
    length: u64,
    value: f64,
    /// The larger of the steps into it and out of it.
    edge: f64,
}

#[derive(Clone, Copy)]
struct Spike {
    at: u64,
    value: f64,
    step: f64,
}

#[derive(Clone, Copy)]
struct Level {
    /// In single precision, so that rounding noise does not tell equal samples apart.
    value: f32,
    hits: u64,
    first: u64,
    last: u64,
    /// Hits that came right after another.
    held: u64,
}

/// The four highest values, from the top down. Clipping piles samples up on the first.
struct Peaks([Level; 4]);

impl Peaks {
    const UNSEEN: Level = Level {
        value: f32::NEG_INFINITY,
        hits: 0,
        first: 0,
        last: 0,
        held: 0,
    };

    fn add(&mut self, value: f32, at: u64) {
        let Some(rank) = self.0.iter().position(|level| value >= level.value) else {
            return;
        };
        if value > self.0[rank].value {
            self.0[rank..].rotate_right(1);
            self.0[rank] = Level {
                value,
                first: at,
                last: at,
                ..Self::UNSEEN
            };
        }
        let level = &mut self.0[rank];
        level.hits += 1;
        level.held += u64::from(at == level.last + 1);
        level.last = at;
    }

    /// `height` is that of the top above the mean, in standard deviations.
    fn are_clipped(&self, height: f64, quantum: f64) -> bool {
        let [top, below @ ..] = &self.0;
        let hits_below: u64 = below.iter().map(|level| level.hits).sum();
        let is_sparse = f64::from(top.value - below[2].value) > 20.0 * quantum;
        let is_piled = top.hits >= 6 && 3 * top.hits > 5 * hits_below
            || top.hits >= 3 && hits_below == 3 && is_sparse;
        // A sine meets its peak, √2 deviations high, in every cycle, but leaves it at once; a pulse
        // rests on its base.
        let is_peak = height > 1.6 || height > 0.7 && 2 * top.held > top.hits;
        below[2].hits > 0 && top.value != 0.0 && is_piled && is_peak
    }
}

/// Adds `suspect`, and drops the least of them when there are too many.
fn keep<T>(suspects: &mut Vec<T>, suspect: T, weight: impl Fn(&T) -> f64) {
    let rank = suspects.partition_point(|kept| weight(kept) >= weight(&suspect));
    suspects.insert(rank, suspect);
    suspects.truncate(SUSPECTS);
}

impl QualityWatch {
    /// `start` is the time of the first sample in seconds.
    pub fn new(rate: Hertz, start: f64) -> Self {
        Self {
            rate,
            start,
            statistics: StatisticsAccumulator::default(),
            count: 0,
            recent: Vec::new(),
            quantum: f64::INFINITY,
            peaks: [(); 2].map(|()| Peaks([Peaks::UNSEEN; 4])),
            run: Flat::default(),
            flats: Vec::new(),
            spikes: Vec::new(),
            holds: HoldWatch::default(),
        }
    }

    pub fn push(&mut self, samples: &[f64]) {
        self.statistics.push(samples);
        for block in samples.chunks(4096) {
            self.watch_levels(block);
            self.count += block.len() as u64;
            self.watch_spikes(block);
        }
    }

    fn watch_levels(&mut self, samples: &[f64]) {
        if self.count == 0 {
            self.run.value = samples[0];
        }
        for (at, &value) in (self.count..).zip(samples) {
            if value as f32 >= self.peaks[0].0[3].value {
                self.peaks[0].add(value as f32, at);
            }
            if -value as f32 >= self.peaks[1].0[3].value {
                self.peaks[1].add(-value as f32, at);
            }
            self.holds.push(value);
            let step = (value - self.run.value).abs();
            if step > 0.0 {
                if at - self.run.start >= FLAT {
                    self.close_run(at, step);
                }
                if step < self.quantum {
                    self.quantum = step;
                }
                (self.run.start, self.run.value, self.run.edge) = (at, value, step);
            }
        }
    }

    fn close_run(&mut self, end: u64, step: f64) {
        let flat = Flat {
            length: end - self.run.start,
            edge: self.run.edge.max(step),
            ..self.run
        };
        keep(&mut self.flats, flat, |flat| flat.length as f64);
    }

    fn watch_spikes(&mut self, samples: &[f64]) {
        const WIDTH: usize = 2 * REACH + 3;
        self.recent.extend_from_slice(samples);
        let first = self.count - self.recent.len() as u64;
        for (at, window) in (first + REACH as u64 + 1..).zip(self.recent.array_windows::<WIDTH>()) {
            let step = |index: usize| (window[index + 1] - window[index]).abs();
            let value = window[REACH + 1];
            let own = step(REACH).min(step(REACH + 1));
            let near = step(REACH - 2) + step(REACH - 1) + step(REACH + 2) + step(REACH + 3);
            // The first test follows from the last, and is seldom passed.
            if 4.0 * own > SPIKE_STEP * near + 4.0 * (window[REACH + 2] - window[REACH]).abs()
                && (0..REACH)
                    .chain(REACH + 2..WIDTH - 1)
                    .all(|index| own > SPIKE_STEP * step(index))
            {
                keep(
                    &mut self.spikes,
                    Spike {
                        at,
                        value,
                        step: own,
                    },
                    |spike| spike.step,
                );
            }
        }
        self.recent
            .drain(..self.recent.len().saturating_sub(WIDTH - 1));
    }

    pub fn finish(mut self) -> Vec<Finding> {
        if self.count - self.run.start >= FLAT {
            self.close_run(self.count, 0.0);
        }
        match std::mem::take(&mut self.statistics).finish() {
            Some(statistics) if statistics.std > 0.0 => {
                let clipping = self.clipping(&statistics);
                if clipping.is_some() {
                    self.flats
                        .retain(|flat| flat.value > statistics.min && flat.value < statistics.max);
                }
                let flat = self.holds.finding(self.rate).or_else(|| self.flat());
                let findings = [clipping, flat, self.spike(&statistics)];
                findings.into_iter().flatten().collect()
            }
            _ => Vec::new(),
        }
    }

    /// A flaw that tells on a shock, to which silence and a spike are natural.
    pub fn finish_shock(mut self) -> Option<Finding> {
        let statistics = std::mem::take(&mut self.statistics).finish()?;
        self.clipping(&statistics)
            .or_else(|| self.holds.finding(self.rate))
    }

    fn time(&self, sample: u64) -> String {
        format!(
            "{} s",
            significant(self.start + sample as f64 / self.rate.0, 6)
        )
    }

    fn clipping(&self, statistics: &Statistics) -> Option<Finding> {
        let heights = [
            statistics.max - statistics.mean,
            statistics.mean - statistics.min,
        ];
        let clipped: Vec<&Level> = (self.peaks.iter().zip(heights))
            .filter(|(peaks, height)| peaks.are_clipped(height / statistics.std, self.quantum))
            .map(|(peaks, _)| &peaks.0[0])
            .collect();
        let first = clipped.iter().map(|level| level.first).min()?;
        let message = format!(
            "the signal looks clipped: {} lie at its very limit, the first at {}",
            counted(clipped.iter().map(|level| level.hits).sum(), "sample"),
            self.time(first)
        );
        Some(Finding::new(message).hint(CLIPPING_HINT))
    }

    fn flat(&self) -> Option<Finding> {
        // Quiet, coarsely quantized data is flat too, but leaves its level by single quanta; and
        // a little padding at an end does no harm.
        let is_fault = |flat: &&Flat| {
            let is_at_end = flat.start == 0 || flat.start + flat.length == self.count;
            flat.edge > QUANTA * self.quantum && (!is_at_end || flat.length > self.count / 20)
        };
        let mut flats = self.flats.iter().filter(is_fault);
        let longest = flats.next()?;
        let message = format!(
            "the signal is flat for {} from {}{}",
            duration(Seconds(longest.length as f64 / self.rate.0)),
            self.time(longest.start),
            and_more(flats.count())
        );
        Some(
            Finding::new(message)
                .hint("a dropout or padding adds time but no damage; leave it out with `window`"),
        )
    }

    fn spike(&self, statistics: &Statistics) -> Option<Finding> {
        let height = |spike: &Spike| (spike.value - statistics.mean).abs() / statistics.std;
        let is_fault =
            |spike: &&Spike| height(spike) > SPIKE_HEIGHT && spike.step > QUANTA * self.quantum;
        let mut spikes = self.spikes.iter().filter(is_fault);
        let largest = spikes.next()?;
        let message = format!(
            "a lone spike at {}, {} standard deviations from the mean{}",
            self.time(largest.at),
            significant(height(largest), 3),
            and_more(spikes.count())
        );
        Some(Finding::new(message).hint("one false sample can outweigh the whole recording; if it is not real, mend it or leave it out with `window`"))
    }
}

fn and_more(count: usize) -> String {
    match count {
        0 => String::new(),
        _ if count + 1 == SUSPECTS => format!(", and at least {count} more"),
        _ => format!(", and {count} more"),
    }
}
