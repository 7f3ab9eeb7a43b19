//! The rainflow cycles of the stress that a signal causes.

use serde::{Deserialize, Serialize};

use super::filter::{Filter, LONGEST_RING, Span};
use super::{Cycle, Transfer};
use crate::model::Hertz;
use crate::signal::run_in::RunIn;
use crate::signal::welch::Welch;
use crate::spectra::bank::{BLOCKS, Ending, SignalSurvey};
use crate::spectra::extremes::{PeakLaw, PeakLaws};
use crate::spectra::rainflow::{CycleSink, PerPass, ReversalCounter, vertex};

/// Of the stress's rate of peaks, which are then refined by parabolas.
const POINTS_PER_CYCLE: f64 = 32.0;
const FINEST: usize = 8;

/// The bits of an `f32` below its class: 64 classes to the octave. A class stands for the mean of
/// its cycles, which changes the damage by under 0.1 % at an exponent of 8.
const CLASS_SHIFT: u32 = 17;

/// The stress of one signal, or of several. The S-N curve is not in it, so that a cached count serves any.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Counted {
    /// Of the first pass through the signal, and of each further one.
    pub cycles: [Vec<Cycle>; 2],
    /// The largest size of the stress.
    pub peak: f64,
    pub peak_laws: PeakLaws,
    /// ∫ stress² dt.
    pub energy: f64,
    /// Pairs of Hz and Pa²/Hz. Of several signals, that of the one with the most energy.
    pub psd: Vec<[f64; 2]>,
    psd_energy: f64,
    /// The structure rings for longer than could be followed at this rate.
    pub ring_was_cut: bool,
}

impl Counted {
    pub fn add(&mut self, other: &Self) {
        /// Up to so many, the classes of each signal are kept apart.
        const MOST_CLASSES: usize = 20_000;
        for (cycles, more) in self.cycles.iter_mut().zip(&other.cycles) {
            cycles.extend(more);
            if cycles.len() > MOST_CLASSES {
                *cycles = in_classes(cycles);
            }
        }
        if other.energy >= self.psd_energy {
            (self.psd, self.psd_energy) = (other.psd.clone(), other.energy);
        }
        self.peak = self.peak.max(other.peak);
        self.peak_laws.extend(other.peak_laws.iter());
        self.energy += other.energy;
        self.ring_was_cut |= other.ring_was_cut;
    }
}

fn in_classes(cycles: &mut [Cycle]) -> Vec<Cycle> {
    let class = |cycle: &Cycle| (cycle.amplitude as f32).to_bits() >> CLASS_SHIFT;
    cycles.sort_by_key(class);
    Vec::from_iter(cycles.chunk_by(|a, b| class(a) == class(b)).map(|alike| {
        let count: f64 = alike.iter().map(|own| own.count).sum();
        let amplitude = alike
            .iter()
            .map(|own| own.amplitude * own.count)
            .sum::<f64>()
            / count;
        Cycle { amplitude, count }
    }))
}

/// Per class of range, in the first pass and in each further one: the cycles and the sum of their
/// ranges.
struct Classes(Vec<[[f64; 2]; 2]>);

impl CycleSink for Classes {
    fn add(&mut self, ranges: &[f32], weight: PerPass) {
        for range in ranges {
            let class = &mut self.0[(range.abs().to_bits() >> CLASS_SHIFT) as usize];
            for ([count, sum], weight) in class.iter_mut().zip([weight.first, weight.further]) {
                *count += weight;
                *sum += weight * f64::from(range.abs());
            }
        }
    }
}

impl Classes {
    /// For ranges in `unit`.
    fn cycles(&self, pass: usize, unit: f64) -> Vec<Cycle> {
        let classes = self.0.iter().map(|class| class[pass]);
        classes
            .filter(|[_, sum]| *sum > 0.0)
            .map(|[count, sum]| Cycle {
                amplitude: unit * sum / count / 2.0,
                count,
            })
            .collect()
    }
}

/// All that follows the filter.
struct Tail {
    /// The stress that counts as 1, so that single precision serves.
    unit: f64,
    /// The stresses still to come before the count starts.
    left_in_run_in: u64,
    recent: [f32; 2],
    /// The largest size of the stress in each of some equal blocks of the signal.
    block_peaks: Vec<f64>,
    block_length: u64,
    heard: u64,
    counter: ReversalCounter,
    classes: Classes,
    squares: f64,
    finer: usize,
    welch: Welch,
}

impl Tail {
    fn note(&mut self, reversal: f32) {
        let block = (self.heard / self.block_length).min(BLOCKS - 1) as usize;
        self.block_peaks.resize(block + 1, 0.0);
        self.block_peaks[block] =
            self.block_peaks[block].max(self.unit * f64::from(reversal.abs()));
        self.counter.push(reversal, &mut self.classes);
    }

    fn take(&mut self, stresses: &[f64]) {
        let unheard = self.left_in_run_in.min(stresses.len() as u64);
        let (run_in, stresses) = stresses.split_at(unheard as usize);
        for stress in &run_in[run_in.len().saturating_sub(2)..] {
            self.recent = [self.recent[1], (stress / self.unit) as f32];
        }
        self.left_in_run_in -= unheard;
        if unheard > 0 && self.left_in_run_in == 0 {
            self.note(self.recent[1]);
        }
        for stress in stresses {
            let ([before, middle], after) = (self.recent, (stress / self.unit) as f32);
            if (middle > before) != (after > middle) {
                self.note(vertex(before, middle, after, 0.125));
            }
            self.recent = [middle, after];
            self.squares += stress * stress;
            self.heard += 1;
        }
        self.welch.push(
            &stresses
                .iter()
                .step_by(self.finer)
                .copied()
                .collect::<Vec<_>>(),
        );
    }
}

pub struct StressCounter {
    filter: Filter,
    tail: Tail,
    rate: Hertz,
    ending: Ending,
    ring_was_cut: bool,
    run_in: RunIn,
    /// The next sample opens a stretch.
    is_at_rest: bool,
}

impl StressCounter {
    pub fn new(transfer: &Transfer, survey: &SignalSurvey) -> Self {
        let rate = survey.rate.0;
        let moment = |order: i32| -> f64 {
            survey
                .power
                .iter()
                .map(|[f, variance]| variance * transfer.at(*f).norm_sqr() * f.powi(order))
                .sum()
        };
        // A transient's PSD says little, and it is short. Nor is a rate that is not a number trusted.
        let needed = POINTS_PER_CYCLE * (moment(4) / moment(2)).sqrt() / rate;
        let finer = match survey.ending {
            Ending::Cut if needed < FINEST as f64 => (needed.ceil() as usize).next_power_of_two(),
            _ => FINEST,
        };
        Self::with_fineness(transfer, survey, finer)
    }

    /// About the memory that one takes.
    pub fn bytes(transfer: &Transfer, rate: Hertz) -> usize {
        Span::of(transfer, rate.0).bytes() + 2_000_000
    }

    /// For a signal whose rate is known to need no more than `finer` times as many samples.
    pub fn with_fineness(transfer: &Transfer, survey: &SignalSurvey, finer: usize) -> Self {
        let (rate, top) = (survey.rate.0, transfer.top());
        let gain = (0..=100)
            .map(|step| transfer.at(top * f64::from(step) / 100.0).norm())
            .fold(1e-6, f64::max);
        let tail = Tail {
            unit: gain * survey.size,
            left_in_run_in: 0,
            recent: [0.0; 2],
            block_peaks: Vec::new(),
            block_length: (survey.samples * finer as u64 / BLOCKS).max(1),
            heard: 0,
            counter: ReversalCounter::default(),
            classes: Classes(vec![[[0.0; 2]; 2]; 1 << (31 - CLASS_SHIFT)]),
            squares: 0.0,
            finer,
            welch: Welch::resolving(0.5 / (transfer.ring_time() * rate), survey.samples),
        };
        let filter = Filter::new(transfer, rate, finer);
        Self {
            run_in: RunIn::new(1.5 * filter.ring() as f64),
            is_at_rest: true,
            filter,
            tail,
            rate: survey.rate,
            ending: survey.ending,
            // Half as long again still leaves only 0.2 % of the ringing unfollowed.
            ring_was_cut: transfer.ring_time() * rate > 1.5 * LONGEST_RING as f64,
        }
    }

    pub fn run_in_wanted(&self) -> u64 {
        self.run_in.wanted()
    }

    /// As [`Bank::run_in`](crate::spectra::bank::Bank::run_in).
    pub fn run_in(&mut self, samples: &[f64], distance: u64) {
        if std::mem::take(&mut self.is_at_rest) {
            self.tail.left_in_run_in = self.run_in.begin(distance) * self.tail.finer as u64;
        }
        self.push(&self.run_in.faded(samples, distance));
    }

    /// Without a run-in, a stretch starts from rest.
    pub fn push(&mut self, samples: &[f64]) {
        if std::mem::take(&mut self.is_at_rest) {
            self.tail.note(0.0);
        }
        self.filter
            .push(samples, &mut |stresses| self.tail.take(stresses));
    }

    pub fn end_stretch(&mut self) {
        if self.ending == Ending::RingDown {
            self.push(&vec![0.0; self.filter.ring()]);
        }
        let tail = &mut self.tail;
        self.filter.flush(&mut |stresses| tail.take(stresses));
        let [_, last] = std::mem::take(&mut tail.recent);
        tail.note(last);
        tail.counter.finish(&mut tail.classes);
        self.is_at_rest = true;
    }

    /// After the last [`Self::end_stretch`].
    pub fn finish(self) -> Counted {
        let Tail {
            unit,
            block_peaks,
            classes,
            squares,
            finer,
            welch,
            ..
        } = self.tail;
        let energy = squares / finer as f64 / self.rate.0;
        Counted {
            cycles: [0, 1].map(|pass| classes.cycles(pass, unit)),
            peak: block_peaks.iter().copied().fold(0.0, f64::max),
            peak_laws: PeakLaws::of(PeakLaw::fit(&block_peaks)),
            energy,
            psd_energy: energy,
            psd: welch
                .finish(self.rate.0)
                .iter()
                .map(|bin| [bin.frequency, bin.level])
                .collect(),
            ring_was_cut: self.ring_was_cut,
        }
    }
}
