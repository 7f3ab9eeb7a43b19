//! The counts of an event's files, added up as they come. Little is kept of each but its statistics.

use std::sync::Arc;

use super::{ConditionedSignal, Counts};
use crate::component::{Counted, Transfer};
use crate::model::{Band, Hertz, Seconds};
use crate::signal::kurtosis::Spread;
use crate::signal::tones::{self, FoundTone, MOST_TONES};
use crate::spectra::bank::Tally;
use crate::spectra::extremes::{PeakLaw, PeakLaws};
use crate::spectra::rainflow::PerPass;

/// Only so many signals, the strongest, keep their trace and their PSD.
pub const MOST_PLOTTED: usize = 8;

/// Tones of different files are one if they are this near, in ln f.
const SAME_TONE: f64 = 0.03;

/// One channel of one file.
#[derive(Clone, Debug)]
pub struct SignalSummary {
    /// Among the event's files.
    pub position: usize,
    pub file: String,
    pub format: String,
    pub channel: String,
    /// How the file was read.
    pub notes: Arc<[String]>,
    pub conditioned: ConditionedSignal,
}

#[derive(Default)]
pub struct Pool {
    /// In the order in which they came, until [`Self::finish`].
    pub signals: Arc<Vec<SignalSummary>>,
    plotted: Vec<usize>,
    pub length: Seconds,
    /// As [`Counts::banks`].
    pub(super) banks: Vec<Vec<PooledTally>>,
    /// Per transfer.
    pub(super) stresses: Vec<Counted>,
    /// Of the signals, and of each response that was watched.
    pub(super) spread: Spread,
    pub(super) responses: Vec<Spread>,
    /// With seconds for their shares.
    tones: Vec<FoundTone>,
    /// Each mode's frequency, and ∫ PSD dt there.
    at_modes: Vec<[f64; 2]>,
    /// Each end of a transfer's table, and last infinity, with the sum of the variances below it.
    below_ends: Vec<[f64; 2]>,
}

/// What all the signals did to one oscillator.
#[derive(Clone, Default)]
pub(super) struct PooledTally {
    /// Per b, with the standard error of its first pass.
    pub damage: Vec<(PerPass, f64)>,
    pub ers: f64,
    pub srs: f64,
    pub peak_laws: PeakLaws,
    /// The law and the length of the signal in which it peaks highest.
    pub strongest: (Option<PeakLaw>, Seconds),
}

impl PooledTally {
    fn add(&mut self, tally: &Tally, length: Seconds) {
        self.damage.resize(tally.damage.len(), Default::default());
        for (at, (sum, error)) in self.damage.iter_mut().enumerate() {
            sum.add(tally.damage[at]);
            *error = error.hypot(tally.damage_error[at]);
        }
        if tally.ers >= self.ers {
            (self.ers, self.strongest) = (tally.ers, (tally.peak_law, length));
        }
        self.srs = self.srs.max(tally.srs);
    }
}

impl Pool {
    /// For signals whose stress is counted through these `transfers`.
    pub fn new(transfers: &[Transfer]) -> Self {
        let modes = transfers.iter().flat_map(Transfer::modes);
        let spans = transfers.iter().filter_map(Transfer::span);
        let ends = spans.flat_map(|span| [span.low.0, span.high.0.next_up()]);
        Self {
            stresses: vec![Counted::default(); transfers.len()],
            at_modes: modes.map(|mode| [mode.frequency.0, 0.0]).collect(),
            below_ends: ends.chain([f64::INFINITY]).map(|end| [end, 0.0]).collect(),
            ..Self::default()
        }
    }

    pub fn add(&mut self, counts: &Counts, summary: SignalSummary) {
        let (signal, length) = (&counts.signal, counts.signal.duration());
        self.length.0 += length.0;
        self.banks.resize(counts.banks.len(), Vec::new());
        for (sums, tallies) in self.banks.iter_mut().zip(&counts.banks) {
            sums.resize(tallies.len(), PooledTally::default());
            std::iter::zip(sums, tallies).for_each(|(sum, tally)| sum.add(tally, length));
        }
        for (sum, tally) in self.banks[0].iter_mut().zip(&counts.banks[0]) {
            sum.peak_laws.extend(tally.peak_law);
        }
        std::iter::zip(&mut self.stresses, &counts.stresses).for_each(|(sum, own)| sum.add(own));
        for [frequency, sum] in &mut self.at_modes {
            *sum += length.0 * signal.level_near(*frequency);
        }
        for [end, sum] in &mut self.below_ends {
            let bins = signal.psd.array_windows().filter(|[_, bin]| bin[0] < *end);
            *sum += bins
                .map(|[below, bin]| bin[1] * (bin[0] - below[0]))
                .sum::<f64>();
        }
        self.spread.add(Spread::of(&signal.statistics, length.0));
        self.responses
            .resize(counts.responses.len(), Spread::default());
        std::iter::zip(&mut self.responses, &counts.responses).for_each(|(sum, own)| sum.add(*own));
        self.add_tones(&counts.tones, length);
        self.keep(summary);
    }

    fn add_tones(&mut self, found: &[FoundTone], length: Seconds) {
        let mut free = Vec::from_iter(0..self.tones.len());
        for tone in found.iter().map(|own| own.clone().weighted(length.0)) {
            let distance = |at: &usize| (self.tones[*at].frequency / tone.frequency).ln().abs();
            let nearest = free
                .iter()
                .copied()
                .min_by(|a, b| distance(a).total_cmp(&distance(b)));
            match nearest.filter(|at| distance(at) <= SAME_TONE) {
                Some(same) => {
                    self.tones[same].absorb(&tone);
                    free.retain(|own| *own != same);
                }
                None => self.tones.push(tone),
            }
        }
        self.tones = tones::strongest(std::mem::take(&mut self.tones), 8 * MOST_TONES);
    }

    pub(super) fn tones(&self) -> Vec<FoundTone> {
        let each = self
            .tones
            .iter()
            .map(|own| own.clone().weighted(1.0 / self.length.0));
        tones::strongest(each.collect(), MOST_TONES)
    }

    fn keep(&mut self, mut summary: SignalSummary) {
        let signals = Arc::make_mut(&mut self.signals);
        if let Some(last) = signals.last().filter(|last| last.notes == summary.notes) {
            summary.notes = last.notes.clone();
        }
        self.plotted.push(signals.len());
        signals.push(summary);
        let rms = |at: usize| signals[at].conditioned.statistics.std;
        self.plotted.sort_by(|&a, &b| rms(b).total_cmp(&rms(a)));
        if self.plotted.len() > MOST_PLOTTED
            && let Some(weakest) = self.plotted.pop()
        {
            let weakest = &mut signals[weakest].conditioned;
            (weakest.trace, weakest.psd) = Default::default();
        }
    }

    pub fn finish(&mut self) {
        Arc::make_mut(&mut self.signals).sort_unstable_by_key(|own| own.position);
    }

    pub(super) fn is_shock(&self) -> bool {
        self.signals[0].conditioned.baseline.is_some()
    }

    pub(super) fn lowest_rate(&self) -> Option<Hertz> {
        Some(Band::spanning(self.signals.iter().map(|own| own.conditioned.rate.0))?.low)
    }

    /// The mean PSD at the frequency of one of the transfers' modes.
    pub(super) fn level_at_mode(&self, frequency: f64) -> f64 {
        let known = self.at_modes.iter().find(|own| own[0] == frequency);
        known.map_or(0.0, |own| own[1] / self.length.0)
    }

    /// Of the variance, for a band between ends of the transfers' tables.
    pub(super) fn share_outside(&self, band: Band) -> f64 {
        let below = |end: f64| {
            self.below_ends
                .iter()
                .find(|own| own[0] == end)
                .map_or(0.0, |own| own[1])
        };
        1.0 - (below(band.high.0.next_up()) - below(band.low.0)).max(0.0) / below(f64::INFINITY)
    }
}
