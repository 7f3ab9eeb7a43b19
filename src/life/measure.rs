//! The passes over one channel of a signal, whether it comes from a file or from memory.
//!
//! A survey comes first, since the mean must be known before it is taken off, and the PSD before
//! the oscillators' rates are chosen. A shock's baseline takes a pass before that, since it must be
//! off before the shock is filtered.

use serde::{Deserialize, Serialize};

use super::doubts::{self, SignalDoubt};
use crate::component::Counted;
use crate::model::{Acceleration, Baseline, Conditioning, Hertz, Oscillators, Seconds, Statistics};
use crate::recording::{Finding, QualityWatch, Stretch};
use crate::signal::baseline::{BaselineFinder, Basis, Found, Rest};
use crate::signal::condition::{self, Piece, Start};
use crate::signal::feed::Feed;
use crate::signal::kurtosis::{ResponseWatch, Spread};
use crate::signal::layout::Layout;
use crate::signal::overview::{FirstPass, SignalOverview};
use crate::signal::tones::{FoundTone, ToneFinder};
use crate::signal::unit::{UnitDoubt, UnitWatch};
use crate::spectra::Spectra;
use crate::spectra::bank::{Bank, Ending, SignalSurvey, Tally};

/// Samples in memory are taken in blocks that stay in the processor's cache.
const BLOCK: usize = 4096;

/// A channel, and what to count on it.
pub struct Channel<'a> {
    pub layout: Layout,
    /// From its numbers to m/s², with the mission's `scale`.
    pub factor: f64,
    pub conditioning: Conditioning,
    pub ending: Ending,
    pub oscillators: &'a Oscillators,
    /// Those that only the checks of a test need.
    pub closer: &'a [Oscillators],
    pub seeks_tones: bool,
    /// Those whose responses' kurtosis is wanted.
    pub watched: &'a Oscillators,
    /// For a shock: what its [`BaselinePass`] found.
    pub rest: Option<Found>,
}

/// All that the passes yield.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Counts {
    pub signal: ConditionedSignal,
    /// Clipping, spikes and the like.
    pub flaws: Vec<Finding>,
    pub doubts: Vec<SignalDoubt>,
    pub tones: Vec<FoundTone>,
    /// Per oscillator that was watched.
    pub responses: Vec<Spread>,
    /// Per oscillator of the channel's `oscillators`, and then of each of its `closer` sets.
    pub banks: Vec<Vec<Tally>>,
    /// Per transfer of the components, from a [`StressPass`](super::StressPass).
    pub stresses: Vec<Counted>,
}

/// A signal as the oscillators saw it, in m/s².
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ConditionedSignal {
    pub rate: Hertz,
    /// `None` for a stretch of service.
    pub baseline: Option<BaselineTaken>,
    /// The mean that was taken off, or a shock's baseline.
    pub removed_mean: Acceleration,
    pub statistics: Statistics,
    /// The lowest and highest sample in each of at most 600 equal spans of time.
    pub trace: Vec<[f64; 2]>,
    /// Welch PSD as at most 400 pairs of Hz and (m/s²)²/Hz, from above 0 Hz to half the rate.
    pub psd: Vec<[f64; 2]>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct BaselineTaken {
    /// As the channel reads, before any `scale`.
    pub level: Acceleration,
    pub basis: Basis,
}

impl Counts {
    /// Of a stretch of service in m/s². `None` unless it varies.
    pub fn of_samples(samples: &[f64], rate: Hertz, grid: &Oscillators) -> Option<Self> {
        let whole = Stretch {
            start: 0,
            samples: samples.len() as u64,
        };
        let channel = &Channel {
            layout: Layout::new(&[whole], rate, 0..whole.samples, Hertz(grid.frequencies[0])),
            factor: 1.0,
            conditioning: Conditioning::default(),
            ending: Ending::Cut,
            oscillators: grid,
            closer: &[],
            seeks_tones: false,
            watched: &Oscillators::default(),
            rest: None,
        };
        let mut survey = SurveyPass::new(channel);
        samples.chunks(BLOCK).for_each(|block| survey.push(block));
        let surveyed = survey.finish(channel);
        let surveyed = surveyed.filter(|own| own.overview.statistics.std.is_normal())?;
        let mut count = CountPass::new(channel, &surveyed);
        samples.chunks(BLOCK).for_each(|block| count.push(block));
        Some(count.finish(channel, surveyed))
    }

    /// Of the signal once, on the `grid` that it was counted on.
    pub fn spectra(&self, grid: &Oscillators) -> Spectra {
        Spectra::new(grid, self.banks[0].iter().map(Tally::effect).collect())
    }
}

impl ConditionedSignal {
    /// The PSD in the first bin at or above `frequency`, and zero beyond the last.
    pub fn level_near(&self, frequency: f64) -> f64 {
        self.psd
            .iter()
            .find(|bin| bin[0] >= frequency)
            .map_or(0.0, |bin| bin[1])
    }

    pub fn duration(&self) -> Seconds {
        Seconds(self.statistics.samples as f64 / self.rate.0)
    }
}

impl Channel<'_> {
    fn lowest(&self) -> Hertz {
        Hertz(self.oscillators.frequencies[0])
    }

    /// A level of the conditioned signal as the channel reads it.
    pub(super) fn unscaled(&self, level: f64) -> Acceleration {
        Acceleration(level * (1.0 / self.conditioning.scale))
    }

    /// In m/s² of the conditioned signal.
    fn baseline(&self) -> Option<(f64, Basis)> {
        self.rest.map(|found| match self.conditioning.baseline {
            Baseline::Auto => (found.baseline, found.basis),
            Baseline::Level(level) => (level.0 * self.conditioning.scale, Basis::Stated),
        })
    }

    fn feed(&self, run_in: u64) -> Feed {
        let lowest = self.lowest();
        let start = match self.baseline().zip(self.rest) {
            Some(((baseline, _), Found { rest, .. })) => Start::AtRest { baseline, rest },
            None => Start::InService { run_in, lowest },
        };
        Feed::new(&self.layout, self.factor, self.conditioning, start, lowest)
    }
}

pub trait Pass {
    /// Takes the channel's next numbers.
    fn push(&mut self, block: &[f64]);
}

pub struct BaselinePass(Feed, BaselineFinder);

impl BaselinePass {
    pub fn new(channel: &Channel<'_>) -> Self {
        let (baseline, rest, plain) = (0.0, Rest::default(), Conditioning::default());
        let start = Start::AtRest { baseline, rest };
        let feed = Feed::new(
            &channel.layout,
            channel.factor,
            plain,
            start,
            channel.lowest(),
        );
        Self(feed, BaselineFinder::default())
    }

    pub fn finish(self) -> Option<Found> {
        self.1.finish()
    }
}

impl Pass for BaselinePass {
    fn push(&mut self, block: &[f64]) {
        self.0.push(block, &mut |piece| {
            if let Piece::Window { samples, .. } = piece {
                self.1.push(samples);
            }
        });
    }
}

pub struct SurveyPass {
    feed: Feed,
    first: FirstPass,
    quality: QualityWatch,
    unit: UnitWatch,
    tones: Option<ToneFinder>,
    responses: ResponseWatch,
}

pub struct Surveyed {
    /// With the mean off already.
    pub overview: SignalOverview,
    mean: f64,
    flaws: Vec<Finding>,
    unit_doubt: Option<UnitDoubt>,
    responses: Vec<Spread>,
    tones: Vec<FoundTone>,
}

impl SurveyPass {
    pub fn new(channel: &Channel<'_>) -> Self {
        let layout = &channel.layout;
        let pass = FirstPass::new(layout.rate, layout.samples(), channel.lowest());
        let watch = QualityWatch::new(layout.rate, layout.time_of(0));
        let grid = &channel.oscillators.frequencies;
        let wanted = 0.9 * grid[0] / layout.rate.0..1.1 * grid[grid.len() - 1] / layout.rate.0;
        let finder = channel.seeks_tones.then(|| ToneFinder::new(wanted));
        Self {
            feed: channel.feed(0),
            first: pass,
            quality: watch,
            unit: UnitWatch::default(),
            tones: finder,
            responses: ResponseWatch::new(channel.watched, layout.rate),
        }
    }

    /// `None` unless exactly the samples of the layout came.
    pub fn finish(self, channel: &Channel<'_>) -> Option<Surveyed> {
        let mut overview = self.first.finish()?;
        let (mean, flaws) = match channel.rest {
            None => (overview.remove_mean(), self.quality.finish()),
            // Without noise, a flat top is that of a computed trapezoid.
            Some(found) => (
                0.0,
                Vec::from_iter(self.quality.finish_shock().filter(|_| found.is_noisy)),
            ),
        };
        let baseline = channel.rest.map(|found| found.baseline / channel.factor);
        let tones = self
            .tones
            .map(|own| own.finish(channel.layout.rate, overview.statistics.std));
        Some(Surveyed {
            tones: tones.unwrap_or_default(),
            responses: self.responses.finish(),
            unit_doubt: self.unit.doubt(channel.factor, baseline),
            overview,
            mean,
            flaws,
        })
    }
}

impl Pass for SurveyPass {
    fn push(&mut self, block: &[f64]) {
        self.feed.push(block, &mut |piece| {
            if let Piece::Window { raw, samples, .. } = piece {
                self.unit.push(raw);
                let watch = || {
                    self.quality.push(raw);
                    self.responses.push(samples);
                    self.tones.iter_mut().for_each(|own| own.push(samples));
                };
                rayon::join(|| self.first.push(samples), watch);
            }
        });
    }
}

/// What counts a signal: oscillators, or the stress of components.
pub(super) trait Counter {
    fn run_in_wanted(&self) -> u64;
    fn run_in(&mut self, samples: &[f64], distance: u64);
    fn push(&mut self, samples: &[f64]);
    fn end_stretch(&mut self);
}

/// Brings a surveyed channel to a counter: run in, without its mean, and faded.
pub(super) struct Counting<C> {
    feed: Feed,
    pub counter: C,
    mean: f64,
    /// In samples.
    fade: Option<f64>,
}

impl<C: Counter> Counting<C> {
    pub fn new(
        channel: &Channel<'_>,
        surveyed: &Surveyed,
        counter: impl FnOnce(&SignalSurvey) -> C,
    ) -> Self {
        let (rate, conditioning) = (channel.layout.rate, &channel.conditioning);
        let mut survey = SignalSurvey::of(&surveyed.overview, rate, channel.ending);
        if channel.rest.is_some() {
            survey.samples += condition::ring_length(conditioning, rate);
        }
        let (counter, fade) = (
            counter(&survey),
            conditioning.fade.map(|fade| fade.0 * rate.0),
        );
        Self {
            // A signal that is faded in starts from rest.
            feed: channel.feed(fade.map_or(counter.run_in_wanted(), |_| 0)),
            mean: surveyed.mean,
            counter,
            fade,
        }
    }

    pub fn push(&mut self, block: &[f64]) {
        self.feed.push(block, &mut |piece| match piece {
            Piece::RunIn { samples, distance } => {
                samples.iter_mut().for_each(|sample| *sample -= self.mean);
                self.counter.run_in(samples, distance);
            }
            Piece::Window {
                samples,
                position,
                length,
                ..
            } => {
                samples.iter_mut().for_each(|sample| *sample -= self.mean);
                if let Some(fade) = self.fade {
                    condition::fade(samples, position, length, fade);
                }
                self.counter.push(samples);
            }
            Piece::Ring(samples) => self.counter.push(samples),
            Piece::End => self.counter.end_stretch(),
        });
    }
}

impl Counter for Vec<Bank> {
    fn run_in_wanted(&self) -> u64 {
        self.iter().map(Bank::run_in_wanted).max().unwrap_or(0)
    }

    fn run_in(&mut self, samples: &[f64], distance: u64) {
        self.iter_mut()
            .for_each(|bank| bank.run_in(samples, distance));
    }

    fn push(&mut self, samples: &[f64]) {
        self.iter_mut().for_each(|bank| bank.push(samples));
    }

    fn end_stretch(&mut self) {
        self.iter_mut().for_each(Bank::end_stretch);
    }
}

pub struct CountPass(Counting<Vec<Bank>>);

impl CountPass {
    pub fn new(channel: &Channel<'_>, surveyed: &Surveyed) -> Self {
        let sets = std::iter::once(channel.oscillators).chain(channel.closer);
        let banks =
            |survey: &SignalSurvey| sets.map(|set| Bank::new(set, survey.clone())).collect();
        Self(Counting::new(channel, surveyed, banks))
    }

    /// Without stresses.
    pub fn finish(self, channel: &Channel<'_>, found: Surveyed) -> Counts {
        let banks = Vec::from_iter(self.0.counter.into_iter().map(Bank::finish));
        let (baseline, psd) = (channel.baseline(), found.overview.psd.iter());
        let signal = ConditionedSignal {
            rate: channel.layout.rate,
            baseline: baseline.map(|(level, basis)| BaselineTaken {
                level: channel.unscaled(level),
                basis,
            }),
            removed_mean: Acceleration(baseline.map_or(found.mean, |(level, _)| level)),
            statistics: found.overview.statistics,
            psd: psd.map(|bin| [bin.frequency, bin.level]).collect(),
            trace: found.overview.trace,
        };
        let mut doubts = Vec::from_iter(found.unit_doubt.map(SignalDoubt::Unit));
        doubts.extend(doubts::all(channel, &signal, &banks[0]));
        Counts {
            doubts,
            signal,
            flaws: found.flaws,
            tones: found.tones,
            responses: found.responses,
            banks,
            stresses: Vec::new(),
        }
    }
}

impl Pass for CountPass {
    fn push(&mut self, block: &[f64]) {
        self.0.push(block);
    }
}
