//! The cheap first pass over a signal: statistics, a trace to plot and a PSD.

use super::welch::{Bin, Welch};
use crate::model::Hertz;
use crate::model::{Statistics, StatisticsAccumulator};

const TRACE_SPANS: u64 = 600;

pub struct FirstPass {
    rate: Hertz,
    statistics: StatisticsAccumulator,
    welch: Welch,
    trace: Vec<[f64; 2]>,
    samples: u64,
    seen: u64,
}

pub struct SignalOverview {
    pub statistics: Statistics,
    /// The lowest and highest sample in equal spans of time.
    pub trace: Vec<[f64; 2]>,
    pub psd: Vec<Bin>,
}

impl FirstPass {
    /// For a signal of `samples` whose PSD should resolve `lowest`.
    pub fn new(rate: Hertz, samples: u64, lowest: Hertz) -> Self {
        Self {
            rate,
            statistics: StatisticsAccumulator::default(),
            welch: Welch::resolving(lowest.0 / rate.0, samples),
            trace: vec![[f64::INFINITY, f64::NEG_INFINITY]; samples.min(TRACE_SPANS) as usize],
            samples,
            seen: 0,
        }
    }

    pub fn push(&mut self, samples: &[f64]) {
        rayon::join(
            || self.welch.push(samples),
            || self.statistics.push(samples),
        );
        self.extend_trace(samples);
    }

    fn extend_trace(&mut self, mut samples: &[f64]) {
        let spans = self.trace.len() as u64;
        while !samples.is_empty() && self.seen < self.samples {
            let span = self.seen * spans / self.samples;
            let left = ((span + 1) * self.samples).div_ceil(spans) - self.seen;
            let (head, rest) = samples.split_at(samples.len().min(left as usize));
            let [low, high] = super::extremes(head);
            let known = &mut self.trace[span as usize];
            *known = [known[0].min(low), known[1].max(high)];
            self.seen += head.len() as u64;
            samples = rest;
        }
    }

    /// `None` unless exactly the announced samples came.
    pub fn finish(self) -> Option<SignalOverview> {
        let statistics = self
            .statistics
            .finish()
            .filter(|found| found.samples == self.samples)?;
        Some(SignalOverview {
            statistics,
            trace: self.trace,
            psd: self.welch.finish(self.rate.0),
        })
    }
}

impl SignalOverview {
    /// Makes it the portrait of the signal less its mean, and returns that mean.
    pub fn remove_mean(&mut self) -> f64 {
        let mean = std::mem::take(&mut self.statistics.mean);
        let extremes = [&mut self.statistics.min, &mut self.statistics.max];
        self.trace
            .iter_mut()
            .flatten()
            .chain(extremes)
            .for_each(|value| *value -= mean);
        mean
    }
}
