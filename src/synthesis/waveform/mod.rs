//! A time history with bursts, whose spectrum is corrected round by round against its own rainflow count.

mod bursts;

use std::f64::consts::PI;

use self::bursts::Bursts;
use super::shape::Shape;
use super::{DamageTarget, Designed, Progress};
use crate::drive::{Drive, WaveformDrive};
use crate::model::{Hertz, Oscillators, Seconds, ShapeLimits, WaveformPlan, round_up_to};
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
    let (band, lines, q) = (
        target.band,
        target.loaded_lines(),
        target.oscillators.highest_q(),
    );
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
    let bursts = Bursts::new(
        samples,
        Hertz(rate),
        band,
        Seconds(RINGINGS * q / (PI * band.low.0)),
        kurtosis,
    );
    let grid = Oscillators {
        frequencies: lines
            .iter()
            .map(|&line| target.oscillators.frequencies[line])
            .collect(),
        ..target.oscillators.clone()
    };
    let mut shape = Shape {
        positions: grid.frequencies.iter().map(|own| own.ln()).collect(),
        levels: vec![0.0; lines.len()],
    };

    let rounds = (COUNTED_CYCLES / (length * band.high.0 * grid.q.len() as f64))
        .clamp(ROUNDS[0], ROUNDS[1]) as usize;
    let mut best: Option<(f64, f64, Loop)> = None;
    for round in 0..rounds {
        let waveform = bursts.shaped(&shape);
        let excess = excess(&waveform, loops, &grid, &lines, target);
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
        progress((round + 1) as f64 / (rounds + 4) as f64);
    }

    let (_, least, waveform) = best?;
    let mut gain = (-least / 2.0).exp();
    // The lines between those of the grid may ask a little more.
    for _ in 0..4 {
        let in_g = waveform
            .in_g
            .iter()
            .map(|own| (f64::from(*own) * gain) as f32)
            .collect();
        let drive = Drive::Waveform(WaveformDrive::new(in_g, Hertz(rate), band, loops as u64)?);
        let coverage = target.coverage(&drive);
        match coverage.covering_shift(1.0) {
            shift if shift.0 > 0.0 => gain *= 1.0002 * shift.level_ratio().sqrt(),
            _ => return Some(Designed { drive, coverage }),
        }
    }
    None
}

/// Per line, in the case that has the least: the logarithm of the power over what is needed. It holds
/// whether or not a count closes the cycles that one pass leaves open.
fn excess(
    waveform: &Loop,
    loops: f64,
    grid: &Oscillators,
    lines: &[usize],
    target: &DamageTarget<'_>,
) -> Vec<f64> {
    let tallies = waveform.count(grid);
    Vec::from_iter(lines.iter().enumerate().map(|(at, &line)| {
        let cases = grid.cases().into_iter().enumerate().map(|(index, case)| {
            let damage =
                tallies[index / grid.b.len() * lines.len() + at].damage[index % grid.b.len()];
            2.0 / case.b
                * (loops * damage.first.min(damage.further) / RESERVE / target.damage[index][line])
                    .ln()
        });
        cases.fold(f64::INFINITY, f64::min)
    }))
}
