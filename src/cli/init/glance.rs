//! What one pass over a channel shows: its size, how often it is updated, and whether it is a shock.

use crate::model::{Statistics, StatisticsAccumulator};
use crate::recording::{Finding, QualityWatch, Recording, Timing};
use crate::signal::unit::UnitWatch;

/// A record is cut into this many spans to see where its energy lies.
const SPANS: u64 = 200;

/// A transient has this share of its energy within a third of its record, and within two seconds.
const BURST_SHARE: f64 = 0.95;
const LONGEST_BURST: f64 = 2.0;

/// Coarse steps alone seldom leave so few samples that differ from the one before.
const HELD_BELOW: f64 = 0.4;

pub struct Glance {
    pub timing: Timing,
    pub statistics: Statistics,
    pub unit_watch: UnitWatch,
    /// Clipping, held values and the like.
    pub flaws: Vec<Finding>,
    /// The steps from one sample to the next that go up, and that go down.
    steps: [u64; 2],
    /// The count, the sum and the sum of squares of the samples in each span, less the first one.
    spans: Vec<[f64; 3]>,
    pub first: f64,
    last: f64,
}

#[derive(Default)]
struct Tally {
    statistics: StatisticsAccumulator,
    unit_watch: UnitWatch,
    quality: Option<QualityWatch>,
    steps: [u64; 2],
    spans: Vec<[f64; 3]>,
    ends: Option<[f64; 2]>,
}

impl Tally {
    fn push(&mut self, samples: &[f64], per_span: f64) {
        self.statistics.push(samples);
        self.unit_watch.push(samples);
        self.quality.iter_mut().for_each(|own| own.push(samples));
        for &sample in samples {
            let [first, last] = self.ends.get_or_insert([sample; 2]);
            self.steps[0] += u64::from(sample > *last);
            self.steps[1] += u64::from(sample < *last);
            *last = sample;
            let own = [1.0, sample - *first, (sample - *first).powi(2)];
            match self.spans.last_mut() {
                Some(span) if span[0] < per_span => *span = [0, 1, 2].map(|at| span[at] + own[at]),
                _ => self.spans.push(own),
            }
        }
    }
}

impl Glance {
    /// `channels` are distinct.
    pub fn at(recording: &Recording, channels: &[usize]) -> Result<Vec<Self>, Finding> {
        let timings = channels.iter().map(|&index| recording.timing(index));
        let timings: Vec<Timing> = timings.collect::<Result<_, _>>()?;
        let mut tallies = Vec::from_iter(timings.iter().map(|own| Tally {
            quality: own.rate.map(|rate| QualityWatch::new(rate, 0.0)),
            ..Tally::default()
        }));
        recording.read(channels, &mut |at, samples| {
            let total: u64 = timings[at].stretches.iter().map(|own| own.samples).sum();
            tallies[at].push(samples, total.div_ceil(SPANS) as f64);
        })?;
        let glances = timings.into_iter().zip(tallies).map(|(timing, tally)| {
            let [first, last] = tally.ends?;
            Some(Self {
                timing,
                statistics: tally.statistics.finish()?,
                unit_watch: tally.unit_watch,
                flaws: tally.quality.map(QualityWatch::finish).unwrap_or_default(),
                steps: tally.steps,
                spans: tally.spans,
                first,
                last,
            })
        });
        let glances: Option<_> = glances.collect();
        glances.ok_or_else(|| Finding::new("it has a channel without samples"))
    }

    /// The share of its samples that are fresh: under 1 if a slower sensor's value is held.
    pub fn fresh_share(&self) -> f64 {
        let changes = (self.steps[0] + self.steps[1]) as f64 / self.statistics.samples as f64;
        if changes < HELD_BELOW { changes } else { 1.0 }
    }

    /// As a clock or a counter is.
    pub fn is_ramp(&self) -> bool {
        self.steps.contains(&0) && self.steps != [0, 0]
    }

    pub fn longest_stretch(&self) -> u64 {
        let lengths = self.timing.stretches.iter().map(|own| own.samples);
        lengths.max().unwrap_or(0)
    }

    /// Whether it is one brief burst amid quiet, or one bare pulse.
    pub fn is_transient(&self, rate: f64) -> bool {
        let (spans, swing) = (&self.spans, self.statistics.max - self.statistics.min);
        let mut means = Vec::from_iter(spans.iter().map(|span| span[1] / span[0]));
        let seconds = |count: usize| count as f64 * spans[0][0] / rate;
        let is_away = Vec::from_iter(means.iter().map(|mean| mean.abs() > swing / 2.0));
        let is_one_pulse = is_away.chunk_by(|a, b| a == b).count() == 3
            && is_away.iter().filter(|own| **own).count() > spans.len() / 10
            && (self.last - self.first).abs() < swing / 10.0;

        means.sort_by(f64::total_cmp);
        let rest = means[means.len() / 2];
        let energies = spans
            .iter()
            .map(|[count, sum, squares]| squares - 2.0 * rest * sum + count * rest * rest);
        let burst = shortest_run(&Vec::from_iter(energies));
        let is_burst = 3 * burst <= spans.len() && seconds(burst) <= LONGEST_BURST;
        // A lone spike is a fault of the record, and spreads nothing to its neighbours.
        let is_spike =
            self.statistics.crest_factor() > Some(0.9 * (self.statistics.samples as f64).sqrt());
        let is_pulse = is_one_pulse && seconds(spans.len()) <= LONGEST_BURST;
        self.timing.stretches.len() == 1 && !is_spike && (is_burst || is_pulse)
    }
}

/// The fewest neighbours that hold [`BURST_SHARE`] of the energy.
fn shortest_run(energies: &[f64]) -> usize {
    let enough = BURST_SHARE * energies.iter().sum::<f64>();
    let holds = |count: &usize| {
        energies
            .windows(*count)
            .any(|run| run.iter().sum::<f64>() > enough)
    };
    (1..energies.len()).find(holds).unwrap_or(energies.len())
}
