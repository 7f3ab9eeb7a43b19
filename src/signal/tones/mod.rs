//! Finds the tones in a signal: narrow lines that keep their phase, which a resonance does not.
//!
//! A steady tone shows best in long segments, and one that drifts or comes and goes in short ones.
//! So each frequency is watched at several resolutions, on a ladder of halved rates.

mod census;
#[cfg(test)]
mod tests;
mod watch;

use std::ops::Range;

pub use census::FoundTone;

use self::watch::{LONGEST, Watch};
use super::resample::{DECIMATION_PASS, Decimator};
use crate::model::Hertz;

/// A tone that is there for less of the time is left out.
const LEAST_SHARE: f64 = 0.06;

/// Of the signal's RMS. Below this lie the artefacts of rounding.
const LEAST_AMPLITUDE: f64 = 1e-3;

/// The strongest so many are kept.
pub const MOST_TONES: usize = 12;

pub struct ToneFinder {
    /// The frequencies of interest, in cycles per sample.
    wanted: Range<f64>,
    /// Each at half the rate of the one before, added once it has samples.
    rungs: Vec<Rung>,
    /// Taken off, so that single precision is not spent on an offset.
    first: Option<f64>,
}

struct Rung {
    watches: Vec<Watch>,
    decimator: Decimator,
    /// For the next rung.
    halved: Vec<f32>,
}

impl ToneFinder {
    /// `wanted` is in cycles per sample.
    pub fn new(wanted: Range<f64>) -> Self {
        Self {
            wanted,
            rungs: Vec::new(),
            first: None,
        }
    }

    fn rung(&self, index: usize) -> Option<Rung> {
        let step = (index as f64).exp2();
        let (lengths, top): (&[usize], _) = match index {
            0 => (&[LONGEST / 8, LONGEST / 4, LONGEST / 2, LONGEST], 0.48),
            _ => (&[LONGEST], DECIMATION_PASS),
        };
        let own = self.wanted.start * step..(self.wanted.end * step).min(top);
        let watches = lengths
            .iter()
            .filter_map(|&length| Watch::new(length, step, &own));
        (own.start < top).then(|| Rung {
            watches: watches.collect(),
            decimator: Decimator::new(),
            halved: Vec::new(),
        })
    }

    pub fn push(&mut self, samples: &[f64]) {
        let Some(&start) = samples.first() else {
            return;
        };
        let first = *self.first.get_or_insert(start);
        let mut input = Vec::from_iter(samples.iter().map(|own| (own - first) as f32));
        for index in 0.. {
            if index == self.rungs.len() {
                self.rungs.extend(self.rung(index));
            }
            let Some(rung) = self.rungs.get_mut(index) else {
                break;
            };
            rung.watches.iter_mut().for_each(|own| own.push(&input));
            // Less than a segment can wait, which spares the slow rungs many tiny steps.
            if rung.decimator.process(&input, &mut rung.halved).len() < LONGEST / 4 {
                break;
            }
            input = std::mem::take(&mut rung.halved);
        }
    }

    /// In the order of their frequencies. `rms` is the signal's, about its mean.
    pub fn finish(self, rate: Hertz, rms: f64) -> Vec<FoundTone> {
        let watches = self.rungs.into_iter().flat_map(|rung| rung.watches);
        let mut kept: Vec<FoundTone> = Vec::new();
        for watch in watches.rev() {
            let (line, finer) = (watch.line_width() * rate.0, std::mem::take(&mut kept));
            let mut is_replaced = vec![false; finer.len()];
            for tone in watch
                .finish(rate)
                .into_iter()
                .filter(|own| own.share >= LEAST_SHARE)
            {
                let reach = tone.lowest - 2.5 * line..tone.highest + 2.5 * line;
                let same = (0..finer.len()).filter(|&at| reach.contains(&finer[at].frequency));
                if sees_more(&tone, Vec::from_iter(same.clone().map(|at| &finer[at]))) {
                    same.for_each(|at| is_replaced[at] = true);
                    kept.push(tone);
                }
            }
            kept.extend(
                finer
                    .into_iter()
                    .zip(is_replaced)
                    .filter(|own| !own.1)
                    .map(|own| own.0),
            );
        }
        kept.retain(|own| own.amplitude() >= LEAST_AMPLITUDE * rms);
        strongest(kept, MOST_TONES)
    }
}

/// Whether a tone in short segments tells more than what longer ones saw there. Short ones see two close
/// tones as one, which must not count; long ones see a drifting tone only where it turns, as two.
fn sees_more(tone: &FoundTone, finer: Vec<&FoundTone>) -> bool {
    let (own, powers) = (
        tone.mean_power(4.0),
        finer.iter().map(|own| own.mean_power(4.0)),
    );
    let take_turns = finer.iter().all(|each| tone.share > 1.3 * each.share);
    match finer.len() < 2 || take_turns {
        true => own > 1.05 * powers.sum::<f64>(),
        false => own > 1.2 * powers.map(f64::sqrt).sum::<f64>().powi(2),
    }
}

/// In the order of their frequencies.
pub fn strongest(mut tones: Vec<FoundTone>, most: usize) -> Vec<FoundTone> {
    tones.sort_by(|a, b| b.mean_power(4.0).total_cmp(&a.mean_power(4.0)));
    tones.truncate(most);
    tones.sort_by(|a, b| a.frequency.total_cmp(&b.frequency));
    tones
}
