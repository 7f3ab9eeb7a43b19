//! The stress that each kind of load causes.

use serde::{Deserialize, Serialize};

use super::{Counted, StressCounter, Transfer};
use crate::model::{BreakpointTable, Extremes, Hertz, Seconds};
use crate::spectra::DescribedLoad;
use crate::spectra::bank::{Ending, SignalSurvey};
use crate::spectra::counting::Moments;
use crate::spectra::shock::Shock;

/// For a pulse: the samples per cycle of the transfer's top frequency.
const SAMPLES_PER_CYCLE: f64 = 8.0;
const MOST_PULSE_SAMPLES: f64 = 5e5;
const SLICES_PER_PULSE: f64 = 400.0;

/// So many cycles of one amplitude.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cycle {
    pub amplitude: f64,
    pub count: f64,
}

/// A load at the base of a part.
pub enum Loading<'a> {
    Described(DescribedLoad<'a>),
    /// Signals counted already, for each of the part's transfers.
    Signals {
        counts: &'a [Counted],
        recorded: Seconds,
        repeats: f64,
        extremes: Extremes,
    },
}

#[derive(Clone, Debug, Default)]
pub struct StressHistory {
    /// Counted, or known in closed form.
    pub cycles: Vec<Cycle>,
    pub gaussian: Option<Gaussian>,
    /// Over the load's duration; for a pulse, over its width.
    pub mean_square: f64,
    /// The largest size; for a random stress, the one to be expected over its duration.
    pub peak: f64,
    pub ring_was_cut: bool,
}

/// A stationary random stress, perhaps with tones.
#[derive(Clone, Debug)]
pub struct Gaussian {
    pub moments: Moments,
    /// Each tone's frequency and stress amplitude.
    pub tones: Vec<(f64, f64)>,
    /// A swept tone: the same for each part of its time, with its share.
    pub swept: Vec<(f64, f64, f64)>,
    pub duration: Seconds,
}

impl Gaussian {
    pub fn has_sines(&self) -> bool {
        !(self.tones.is_empty() && self.swept.is_empty())
    }
}

impl StressHistory {
    pub fn rms(&self) -> f64 {
        self.mean_square.sqrt()
    }

    fn of_gaussian(gaussian: Gaussian) -> Self {
        let amplitudes = || gaussian.tones.iter().map(|tone| tone.1);
        let tone_variance: f64 = amplitudes().map(|size| size * size / 2.0).sum();
        let swept = Self::of_sines(gaussian.swept.iter().copied(), gaussian.duration);
        Self {
            peak: gaussian.moments.expected_peak(gaussian.duration)
                + amplitudes().sum::<f64>()
                + swept.peak,
            mean_square: gaussian.moments.m0 + tone_variance + swept.mean_square,
            gaussian: Some(gaussian),
            ..Self::default()
        }
    }

    fn of_count(counted: &Counted, length: Seconds, repeats: f64) -> Self {
        let passes = counted.cycles.iter().zip([repeats.min(1.0), repeats - 1.0]);
        let cycles = passes
            .filter(|own| own.1 > 0.0)
            .flat_map(|(cycles, passes)| {
                cycles.iter().map(move |&cycle| Cycle {
                    count: cycle.count * passes,
                    ..cycle
                })
            });
        Self {
            cycles: cycles.collect(),
            gaussian: None,
            mean_square: counted.energy / length.0,
            peak: counted.peak,
            ring_was_cut: counted.ring_was_cut,
        }
    }

    /// For steady sines that follow one another: each with its frequency and its share of the time.
    fn of_sines(sines: impl Iterator<Item = (f64, f64, f64)>, duration: Seconds) -> Self {
        let mut stress = Self::default();
        for (frequency, amplitude, share) in sines {
            stress.cycles.push(Cycle {
                amplitude,
                count: frequency * share * duration.0,
            });
            stress.mean_square += share * amplitude * amplitude / 2.0;
            stress.peak = stress.peak.max(amplitude);
        }
        stress
    }
}

impl Loading<'_> {
    /// `index` is the transfer's position among those of its part.
    pub(super) fn stress(&self, transfer: &Transfer, index: usize) -> StressHistory {
        match *self {
            Self::Described(load) => of_described(load, transfer),
            Self::Signals {
                counts,
                recorded,
                repeats,
                extremes,
            } => {
                let mut stress = StressHistory::of_count(&counts[index], recorded, repeats);
                if extremes == Extremes::Extrapolated {
                    stress.peak = stress
                        .peak
                        .max(counts[index].peak_laws.extrapolate(repeats));
                }
                stress
            }
        }
    }
}

fn of_described(load: DescribedLoad<'_>, transfer: &Transfer) -> StressHistory {
    let gain = |frequency: f64| transfer.at(frequency).norm();
    let sines = load.sines();
    let swept = sines.swept.into_iter().flat_map(|own| {
        transfer.nodes(own.amplitude).into_iter().map(move |node| {
            let share = own.dwell(node.frequency) * node.weight;
            (node.frequency, node.level * gain(node.frequency), share)
        })
    });
    let tones = sines.tones.iter();
    let tones = tones.map(|tone| (tone.frequency.0, tone.amplitude.0 * gain(tone.frequency.0)));
    match load {
        DescribedLoad::Random { psd, duration, .. } => StressHistory::of_gaussian(Gaussian {
            moments: moments(psd, transfer),
            tones: tones.collect(),
            swept: swept.collect(),
            duration,
        }),
        DescribedLoad::Sine { duration, .. } => StressHistory::of_sines(
            tones.map(|(frequency, size)| (frequency, size, 1.0)),
            duration,
        ),
        DescribedLoad::Sweep { duration, .. } => StressHistory::of_sines(swept, duration),
        DescribedLoad::Looped { waveform, loops } => {
            let mut counter = StressCounter::new(transfer, &waveform.survey());
            let distance = counter.run_in_wanted();
            counter.run_in(&waveform.lead_in(distance), distance);
            counter.push(&waveform.samples());
            counter.end_stretch();
            StressHistory::of_count(&counter.finish(), waveform.length(), loops)
        }
        DescribedLoad::Shock { shock, repeats } => {
            StressHistory::of_count(&count_shock(shock, transfer), shock.length(), repeats)
        }
    }
}

fn moments(psd: &BreakpointTable, transfer: &Transfer) -> Moments {
    let nodes = transfer.nodes(psd).into_iter();
    Moments::of_response(nodes.map(|node| (transfer.at(node.frequency).norm_sqr(), node.moments())))
}

/// The rate follows the transfer, not the pulse: a brief pulse on a slow part would otherwise take
/// millions of samples to ring down.
fn count_shock(shock: Shock<'_>, transfer: &Transfer) -> Counted {
    let length = shock.length().0;
    let span = (SAMPLES_PER_CYCLE * transfer.top() * length).min(MOST_PULSE_SAMPLES);
    let count = SLICES_PER_PULSE
        .max(4.0 * span)
        .max(SAMPLES_PER_CYCLE * shock.top() * length)
        .floor();
    let slices = shock.sampled(Seconds(length / count), count as usize);
    let slice_length = span / slices.len() as f64;
    // Each thin slice is shared among four samples by the weights of cubic interpolation, which
    // keep its area and its place in time for all the frequencies that matter.
    let mut samples = vec![0.0; span as usize + 5];
    for (index, height) in slices.iter().enumerate() {
        let position = (index as f64 + 0.5) * slice_length;
        let t = position.fract();
        let weights = [
            -t * (t - 1.0) * (t - 2.0),
            3.0 * (t * t - 1.0) * (t - 2.0),
            -3.0 * t * (t + 1.0) * (t - 2.0),
            t * (t * t - 1.0),
        ];
        for (sample, weight) in samples[position as usize..].iter_mut().zip(weights) {
            *sample += height * slice_length * weight / 6.0;
        }
    }
    let survey = SignalSurvey {
        rate: Hertz(span / length),
        samples: samples.len() as u64,
        size: slices.iter().fold(0.0, |most, own| own.abs().max(most)),
        power: Vec::new(),
        ending: Ending::RingDown,
    };
    let mut counter = StressCounter::with_fineness(transfer, &survey, 2);
    counter.push(&samples);
    counter.end_stretch();
    counter.finish()
}
