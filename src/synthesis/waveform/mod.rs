//! A time history with bursts, whose spectrum is corrected round by round against its own rainflow count.

mod bursts;

use std::f64::consts::PI;

use self::bursts::{Bursts, Spread};
use super::shape::Shape;
use super::{DamageTarget, Designed, Progress};
use crate::drive::{Drive, WaveformDrive};
use crate::model::{
    Hertz, Oscillators, PerCase, Seconds, ShapeLimits, Spectrum, WaveformPlan, round_up_to,
};
use crate::spectra::looped::Loop;

/// Samples to a cycle of the top frequency, at least.
const OVERSAMPLING: f64 = 4.0;

/// A loop holds whole frames of this many samples, as an RPC-III file must.
pub const FRAME: usize = 256;

/// By default a loop holds this many cycles of the lowest oscillator for each unit of its Q.
const CYCLES_PER_Q: f64 = 150.0;
const USUAL_MOST_SAMPLES: f64 = 2.5e6;

/// A burst lasts this many times as long as the lowest oscillator takes to ring down by e.
const RINGINGS: f64 = 4.5;

/// Shaping the spectrum would smear a briefer burst: that for a lower Q, or of fewer periods of the band's width.
const LEAST_Q: f64 = 10.0;
const WIDTHS: f64 = 8.0;

/// Of the kurtosis, what may be missing before the bursts are spread further.
const SLACK: f64 = 0.02;

/// There are as many rounds as this many counted cycles allow, within these bounds.
const COUNTED_CYCLES: f64 = 2.6e6;
const ROUNDS: [f64; 2] = [16.0, 44.0];

/// The share of its excess by which a line is lowered in a round. A shortfall is made up whole.
const LOWERING: f64 = 0.5;

/// On the damage, so that another program's count finds it covering too.
const RESERVE: f64 = 1.004;

/// `None` if a level leaves the range of numbers. The kurtosis may fall short of that asked.
pub fn design(
    length: Option<Seconds>,
    kurtosis: f64,
    duration: Seconds,
    limits: ShapeLimits,
    target: &DamageTarget<'_>,
    progress: Progress<'_>,
) -> Option<Designed> {
    let (band, q) = (target.band, target.oscillators.highest_q());
    let rate = (OVERSAMPLING * band.high.0).log2().ceil().exp2().max(1.0);
    let usual = round_up_to(CYCLES_PER_Q * q / band.low.0, 2)
        .max(10.0)
        .min(USUAL_MOST_SAMPLES / rate)
        .min(duration.0);
    let asked = length.map_or(usual.max(WaveformPlan::CYCLES[0] / band.low.0), |own| own.0);
    let samples = FRAME * (asked * rate / FRAME as f64 - 1e-9).ceil() as usize;
    let length = samples as f64 / rate;
    if length * band.high.0 > 1.01 * WaveformPlan::CYCLES[1] {
        return None;
    }
    let loops = (duration.0 / length - 1e-9).ceil().max(1.0);
    let burst =
        (RINGINGS * q.max(LEAST_Q) / (PI * band.low.0)).max(WIDTHS / (band.high.0 - band.low.0));
    let spreads = Spread::all(burst / length, kurtosis).into_iter();
    let mut choices = spreads.map(|own| Bursts::new(samples, Hertz(rate), band, own, kurtosis));
    let (mut bursts, needs) = (choices.next()?, Needs::of(target, loops));
    let mut shape = Shape {
        positions: needs.grid.frequencies.iter().map(|own| own.ln()).collect(),
        levels: vec![0.0; needs.grid.frequencies.len()],
    };

    let rounds = (COUNTED_CYCLES / (length * band.high.0 * needs.grid.q.len() as f64))
        .clamp(ROUNDS[0], ROUNDS[1]) as usize;
    let mut best: Option<(f64, f64, Loop)> = None;
    let (mut round, mut left) = (0, rounds);
    while left > 0 {
        let (waveform, shortfall) = bursts.shaped(&shape);
        if shortfall > SLACK
            && let Some(sparser) = choices.next()
        {
            (bursts, best, left) = (sparser, None, rounds);
            continue;
        }
        let excess = needs.excess(&waveform);
        let least = excess.iter().copied().fold(f64::INFINITY, f64::min);
        let once_lifted = excess.iter().sum::<f64>() / excess.len() as f64 - least;
        if once_lifted < best.as_ref().map_or(f64::INFINITY, |own| own.0) {
            best = Some((once_lifted, least, waveform));
        }
        for (level, own) in shape.levels.iter_mut().zip(excess) {
            let share = if round == 0 || own < 0.0 {
                1.0
            } else {
                LOWERING
            };
            *level -= share * own;
        }
        shape.hold(limits.into(), |level| level);
        (round, left) = (round + 1, left - 1);
        progress(f64::from(round) / (round as usize + left + 4) as f64);
    }

    let (_, least, waveform) = best?;
    let mut gain = (-least / 2.0).exp();
    // The lines between those of the grid may ask a little more.
    for _ in 0..4 {
        let in_g = waveform.in_g_times(gain);
        let drive = Drive::Waveform(WaveformDrive::new(in_g, Hertz(rate), band, loops as u64)?);
        let coverage = target.coverage(&drive);
        match coverage.covering_shift(1.0) {
            shift if shift.0 > 0.0 => gain *= 1.0002 * shift.level_ratio().sqrt(),
            _ => return Some(Designed { drive, coverage }),
        }
    }
    None
}

/// The damage that one loop must do.
struct Needs {
    grid: Oscillators,
    damage: PerCase<Spectrum>,
}

impl Needs {
    /// At the loaded lines, and at an end of the band that lies between two, where half the load is missing.
    fn of(target: &DamageTarget<'_>, loops: f64) -> Self {
        let all = &target.oscillators.frequencies;
        let mut places = Vec::from_iter(
            target
                .loaded_lines()
                .into_iter()
                .map(|line| (all[line], line, 0.0)),
        );
        for end in [target.band.low.0, target.band.high.0] {
            let around = all
                .array_windows()
                .position(|[low, high]| 1.001 * low < end && 1.001 * end < *high);
            let is_loaded = |line: &usize| {
                target
                    .damage
                    .iter()
                    .all(|case| case[*line].min(case[line + 1]) > 0.0)
            };
            places.extend(
                around
                    .filter(is_loaded)
                    .map(|line| (end, line, (end / all[line]).log(all[line + 1] / all[line]))),
            );
        }
        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        let damage = target.damage.iter().map(|case| {
            Vec::from_iter(places.iter().map(|&(_, line, onward)| {
                let step = if onward > 0.0 {
                    (case[line + 1] / case[line]).powf(onward)
                } else {
                    1.0
                };
                RESERVE * case[line] * step / loops
            }))
        });
        Self {
            damage: damage.collect(),
            grid: Oscillators {
                frequencies: places.iter().map(|own| own.0).collect(),
                ..target.oscillators.clone()
            },
        }
    }

    /// Per line, in the case that has the least: the logarithm of the power over what is needed. It holds
    /// whether or not a count closes the cycles that one pass leaves open.
    fn excess(&self, waveform: &Loop) -> Vec<f64> {
        let (grid, lines) = (&self.grid, self.grid.frequencies.len());
        let tallies = waveform.count(grid);
        Vec::from_iter((0..lines).map(|line| {
            let cases = grid.cases().into_iter().enumerate().map(|(index, case)| {
                let done =
                    tallies[index / grid.b.len() * lines + line].damage[index % grid.b.len()];
                2.0 / case.b * (done.first.min(done.further) / self.damage[index][line]).ln()
            });
            cases.fold(f64::INFINITY, f64::min)
        }))
    }
}
