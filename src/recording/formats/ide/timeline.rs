//! From the stamps of a sensor's blocks to its unbroken runs of samples.
//!
//! A block is stamped at its first and last sample, by a clock that may be coarser than the
//! sampling, or when the sensor's queue is emptied. The samples themselves are evenly spaced.

use crate::recording::clock::MAX_GAPS;

/// The periods by which a stamp may be off. A gyroscope in a public file shows two.
const JITTER: f64 = 4.0;

/// Evenly spaced samples, with the counts of the clock at the first and the last.
#[derive(Clone, Copy)]
pub struct Run {
    pub start: f64,
    pub end: f64,
    pub samples: u64,
}

impl Run {
    pub fn period(&self) -> Option<f64> {
        let period = (self.end - self.start) / (self.samples - 1) as f64;
        (self.samples > 1 && period > 0.0).then_some(period)
    }

    fn is_continued_by(&self, block: &Run) -> bool {
        let step = block.start - self.end;
        let Some(period) = self.period().or(block.period()) else {
            return step > 0.0;
        };
        let periods = (block.samples - 1) as f64;
        // Each of two stamps is rounded to a count. A lost block must never pass for jitter.
        let slack = 2.0 + period * JITTER.min(block.samples as f64 / 2.0);
        let stretch = block.end - block.start - periods * period;
        (step - period).abs() <= slack && stretch.abs() <= slack + 0.1 * periods * period
    }
}

#[derive(Default)]
pub struct Timeline {
    /// One more than [`MAX_GAPS`] gaps at most.
    pub runs: Vec<Run>,
    /// The counts that the clock has lost by starting again.
    wrapped: f64,
    last: f64,
    /// The start and the samples of a block without an end, which the next block gives it.
    open: Option<(f64, u64)>,
}

impl Timeline {
    pub fn add(&mut self, start: u64, end: Option<u64>, samples: u64, modulus: u64) {
        let start = self.unwrapped(start, modulus);
        let end = end.map(|end| self.unwrapped(end, modulus));
        self.close(Some(start));
        match end.filter(|&end| end > start) {
            _ if samples == 0 => {}
            _ if samples == 1 => self.push(start, start, 1),
            Some(end) => self.push(start, end, samples),
            None => self.open = Some((start, samples)),
        }
    }

    pub fn finish(&mut self) {
        self.close(None);
        // A slow sensor is read once more when the recording stops, ahead of its turn.
        if let [.., run, last] = &mut self.runs[..]
            && let Some(period) = run.period()
            && last.samples == 1
            && (0.0..period).contains(&(last.start - run.end))
        {
            run.end += period;
            run.samples += 1;
            self.runs.pop();
        }
    }

    pub fn samples(&self) -> u64 {
        self.runs.iter().map(|run| run.samples).sum()
    }

    pub fn is_riddled(&self) -> bool {
        self.runs.len() > MAX_GAPS + 1
    }

    fn close(&mut self, next: Option<f64>) {
        let Some((start, samples)) = self.open.take() else {
            return;
        };
        let so_far = self.runs.last().and_then(Run::period);
        let period = so_far.or(next.map(|next| (next - start) / samples as f64));
        let span = period.unwrap_or(0.0) * (samples - 1) as f64;
        self.push(start, start + span, samples);
    }

    fn push(&mut self, start: f64, end: f64, samples: u64) {
        let block = Run {
            start,
            end,
            samples,
        };
        self.backdate(&block);
        let has_room = !self.is_riddled();
        match self.runs.last_mut() {
            Some(run) if run.is_continued_by(&block) => {
                run.end = end;
                run.samples += samples;
            }
            _ => self.runs.extend(has_room.then_some(block)),
        }
    }

    /// A logger that wakes on a trigger stamps the start of its first block late. That shows when
    /// the `next` block follows at once, at the rate from before the pause.
    fn backdate(&mut self, next: &Run) {
        if let [.., before, first] = &mut self.runs[..]
            && let Some((usual, period)) = before.period().zip(next.period())
            && (period / usual - 1.0).abs() < 0.02
            && first.samples <= next.samples
            && (next.start - first.end - period).abs() <= 2.0 + period
        {
            let start = first.end - (first.samples - 1) as f64 * period;
            if (before.end + period..first.start).contains(&start) {
                first.start = start;
            }
        }
    }

    fn unwrapped(&mut self, stamp: u64, modulus: u64) -> f64 {
        let (stamp, modulus) = (stamp as f64, modulus as f64);
        if stamp >= modulus {
            self.wrapped = 0.0;
        } else if stamp + self.wrapped < self.last - modulus / 64.0 {
            // A small step back is jitter, or a fault to report.
            self.wrapped += modulus;
        }
        self.last = stamp + self.wrapped;
        self.last
    }
}
