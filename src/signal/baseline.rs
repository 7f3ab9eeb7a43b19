//! The level at which a measured shock rests, from the quiet before and after it.

use super::{extremes, sum_of, tapered_mean};

/// The samples at each end of a record in which quiet is looked for.
const END: usize = 1 << 16;

/// The shares below are of the record's swing, from its lowest sample to its highest.
/// The shock has begun once the signal has swung through this much.
const QUIET_SWING: f64 = 0.25;
/// A noiseless level may creep by this much and still be flat.
const CREEP: f64 = 1e-4;
/// A bare pulse is at zero within this much.
const NEAR_ZERO: f64 = 0.01;

const FEWEST_QUIET_SAMPLES: usize = 8;

/// The levels of the quiet before and after a shock, where there is any.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rest {
    pub before: Option<f64>,
    pub after: Option<f64>,
}

/// Where a baseline comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Basis {
    Stated,
    LeadIn,
    Tail,
    /// There is no quiet, but the record starts and ends at zero.
    BarePulse,
    /// There is no quiet, and the baseline is a guess.
    FirstSample,
    Median,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Found {
    pub baseline: f64,
    pub basis: Basis,
    pub rest: Rest,
    /// The level after the shock less that before it, if they clearly differ.
    pub shift: Option<f64>,
    /// The quiet has noise, as that of a measured record does and that of a computed one does not.
    pub is_noisy: bool,
}

/// Keeps the two ends of a streamed record.
#[derive(Default)]
pub struct BaselineFinder {
    first: Vec<f64>,
    last: Vec<f64>,
    extremes: Option<[f64; 2]>,
}

#[derive(Clone, Copy)]
struct Quiet {
    level: f64,
    standard_error: f64,
}

impl BaselineFinder {
    pub fn push(&mut self, samples: &[f64]) {
        let wanted = END - self.first.len();
        self.first.extend(samples.iter().take(wanted));
        if self.last.len() > 2 * END {
            self.last.drain(..self.last.len() - END);
        }
        self.last.extend_from_slice(samples);
        let [low, high] = extremes(samples);
        let [least, most] = self.extremes.unwrap_or([low, high]);
        self.extremes = Some([least.min(low), most.max(high)]);
    }

    /// `None` for fewer than two samples.
    pub fn finish(self) -> Option<Found> {
        let [low, high] = self.extremes.filter(|_| self.first.len() > 1)?;
        let swing = high - low;
        let backwards: Vec<f64> = self.last.iter().rev().take(END).copied().collect();
        let (before, after) = (quiet(&self.first, swing), quiet(&backwards, swing));
        let (baseline, basis) = match (before, after) {
            (Some(quiet), _) => (quiet.level, Basis::LeadIn),
            (None, Some(quiet)) => (quiet.level, Basis::Tail),
            (None, None) => without_quiet(&self.first, &backwards, swing),
        };
        let shift = before.zip(after).and_then(|(before, after)| {
            let chance = 4.0 * before.standard_error.hypot(after.standard_error);
            Some(after.level - before.level).filter(|shift| shift.abs() > chance.max(CREEP * swing))
        });
        let is_noisy = before.is_some_and(|quiet| quiet.standard_error > 1e-9 * swing);
        let [before, after] = [before, after].map(|quiet| quiet.map(|quiet| quiet.level));
        Some(Found {
            baseline,
            basis,
            rest: Rest { before, after },
            shift,
            is_noisy,
        })
    }
}

/// The quiet with which `samples` open.
fn quiet(samples: &[f64], swing: f64) -> Option<Quiet> {
    let (mut low, mut high) = (samples[0], samples[0]);
    let calm = samples.iter().take_while(|&&sample| {
        (low, high) = (low.min(sample), high.max(sample));
        high - low <= QUIET_SWING * swing
    });
    // The foot of the shock is calm too, so what is tried stays clear of it.
    let mut length = calm.count() * 3 / 4;
    while length >= FEWEST_QUIET_SAMPLES {
        if let Some(quiet) = flat(&samples[..length], swing) {
            return Some(quiet);
        }
        length = length * 3 / 4;
    }
    None
}

/// `samples` are flat if the means of their quarters differ little beside the scatter within the
/// calmer ones. That holds for noise, and not for the foot of a pulse or a bump.
fn flat(samples: &[f64], swing: f64) -> Option<Quiet> {
    let quarters = || samples.chunks_exact(samples.len() / 4).take(4);
    let means: Vec<f64> = quarters().map(mean).collect();
    let mut scatters: Vec<f64> = quarters().map(deviation).collect();
    scatters.sort_by(f64::total_cmp);
    let [low, high] = extremes(&means);
    let is_flat = high - low <= (2.0 * scatters[1]).max(CREEP * swing);
    is_flat.then(|| {
        let eighths: Vec<f64> = samples.chunks_exact(samples.len() / 8).map(mean).collect();
        Quiet {
            level: tapered_mean(samples),
            standard_error: deviation(&eighths) / 2.0,
        }
    })
}

fn mean(samples: &[f64]) -> f64 {
    sum_of(samples, |sample| sample) / samples.len() as f64
}

fn deviation(samples: &[f64]) -> f64 {
    let mean = mean(samples);
    (sum_of(samples, |sample| (sample - mean).powi(2)) / samples.len() as f64).sqrt()
}

/// `forwards` and `backwards` start at the record's two ends.
fn without_quiet(forwards: &[f64], backwards: &[f64], swing: f64) -> (f64, Basis) {
    let first = forwards[0];
    // A record may stop a sample short of its end, and a sawtooth stops at its peak.
    let last_step = (backwards[0] - backwards[1]).abs();
    let returns = (backwards[0] - first).abs() <= 1.5 * last_step + NEAR_ZERO * swing;
    let is_on_one_side = |sign: f64| {
        forwards
            .iter()
            .all(|x| sign * (x - first) >= -NEAR_ZERO * swing)
    };
    match first.abs() <= NEAR_ZERO * swing {
        true if returns => (0.0, Basis::BarePulse),
        true => (0.0, Basis::FirstSample),
        false if returns || is_on_one_side(first.signum()) => (first, Basis::FirstSample),
        false => {
            let mut sorted = forwards.to_vec();
            sorted.sort_by(f64::total_cmp);
            (sorted[sorted.len() / 2], Basis::Median)
        }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    fn find(samples: &[f64]) -> Found {
        let mut finder = BaselineFinder::default();
        samples.chunks(999).for_each(|block| finder.push(block));
        finder.finish().unwrap()
    }

    /// A half-sine for a `power` of 1, and a haversine for 2.
    fn pulse(length: i32, power: i32) -> Vec<f64> {
        let at = |i: i32| 30.0 * (PI * f64::from(i) / f64::from(length)).sin().powi(power);
        (0..length).map(at).collect()
    }

    #[test]
    fn the_foot_of_a_bare_pulse_is_not_taken_for_its_baseline() {
        for length in [6, 22, 220, 5000, 100_000] {
            for power in [1, 2] {
                let found = find(&pulse(length, power));
                assert!(found.baseline.abs() < 3e-3, "{length} {power}: {found:?}");
                assert!(found.shift.is_none() && found.basis != Basis::FirstSample);
            }
        }
    }

    #[test]
    fn the_lead_in_is_taken_or_else_the_tail() {
        for (before, after) in [(12, 0), (300, 40), (0, 200), (200_000, 200_000)] {
            for offset in [9.81, -1.0, 0.0] {
                let record = [vec![0.0; before], pulse(220, 1), vec![0.0; after]].concat();
                let found = find(&Vec::from_iter(record.iter().map(|x| x + offset)));
                let basis = if before > 0 {
                    Basis::LeadIn
                } else {
                    Basis::Tail
                };
                assert_eq!(
                    (found.basis, found.shift),
                    (basis, None),
                    "{before} {after}"
                );
                assert!((found.baseline - offset).abs() < 3e-3, "{found:?}");
            }
        }
    }

    #[test]
    fn a_level_that_changes_is_a_shift() {
        for shift in [0.3, -2.0] {
            let found = find(&[vec![1.0; 300], pulse(100, 1), vec![1.0 + shift; 300]].concat());
            assert!((found.shift.unwrap() - shift).abs() < 1e-9);
        }
    }
}
