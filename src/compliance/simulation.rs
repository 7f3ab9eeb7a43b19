//! A virtual shaker: the printed table as a signal, counted like any recording.

use std::convert::Infallible;

use crate::model::{Hertz, Oscillators, Seconds};
use crate::outcome::{Drive, Estimate};
use crate::signal::drive::GaussianDrive;
use crate::signal::swept::SweptDrive;
use crate::spectra::bank::{Bank, Ending, SignalSurvey, Tally};
use crate::spectra::quadrature;
use crate::synthesis::Demand;

const SEED: u64 = 1;

/// Of a drive's top frequency: the ratio that analysers and controllers use.
pub const SAMPLES_PER_CYCLE: f64 = 2.56;

/// A random drive runs for this many cycles of the lowest oscillator, or the most samples.
const CYCLES: f64 = 1e5;
const MOST_RANDOM_SAMPLES: f64 = 8e6;

/// A sweep cannot be cut short, so one that takes more samples is not simulated.
const MOST_SWEEP_SAMPLES: f64 = 2e8;

pub struct Simulation {
    pub length: Seconds,
    /// Counted damage over the target, per case and frequency.
    pub ratios: Vec<Vec<Option<Estimate>>>,
}

/// Streams `samples` of a drive in m/s². Only a random one depends on the seed.
pub fn stream<E>(
    drive: &Drive,
    rate: Hertz,
    samples: u64,
    seed: u64,
    sink: impl FnMut(&[f64]) -> Result<(), E>,
) -> Result<(), E> {
    match drive {
        Drive::Random(psd) => GaussianDrive::new(psd, rate, seed).stream(samples, sink),
        Drive::Sweep {
            amplitude,
            octaves_per_minute,
            ..
        } => SweptDrive::new(amplitude, *octaves_per_minute, rate).stream(samples, sink),
    }
}

pub fn simulate(drive: &Drive, demand: &Demand<'_>) -> Option<Simulation> {
    let frequencies = &demand.oscillators.frequencies;
    let rate = Hertz(
        SAMPLES_PER_CYCLE
            * drive
                .table()
                .band()
                .high
                .0
                .max(frequencies[frequencies.len() - 1]),
    );
    let samples = match drive {
        Drive::Random(_) => (CYCLES / frequencies[0] * rate.0).min(MOST_RANDOM_SAMPLES),
        // Once down and once up, unless the test has only one sweep.
        Drive::Sweep { sweeps, .. } => {
            demand.duration.0 / *sweeps as f64 * (*sweeps).min(2) as f64 * rate.0
        }
    };
    if samples > MOST_SWEEP_SAMPLES {
        return None;
    }
    let tallies = count(drive, rate, samples.ceil() as u64, demand.oscillators);
    let length = Seconds(samples.ceil() / rate.0);
    let repeats = demand.duration.0 / length.0;
    // A sweep is the same every time: its blocks differ, but not by chance.
    let chance = f64::from(matches!(drive, Drive::Random(_)));

    let exponents = demand.oscillators.b.len();
    let case_ratios = |(case, target): (usize, &Vec<f64>)| {
        let estimate = |(tally, &target): (&Tally, &f64)| {
            (target > 0.0).then(|| Estimate {
                value: tally.damage[case % exponents].first * repeats / target,
                standard_error: chance * tally.damage_error[case % exponents] * repeats / target,
            })
        };
        tallies[case / exponents * frequencies.len()..]
            .iter()
            .zip(target)
            .map(estimate)
            .collect()
    };
    Some(Simulation {
        length,
        ratios: demand.damage.iter().enumerate().map(case_ratios).collect(),
    })
}

fn count(drive: &Drive, rate: Hertz, samples: u64, oscillators: &Oscillators) -> Vec<Tally> {
    let span = drive.table().band().octaves() * std::f64::consts::LN_2;
    let variance = |node: &quadrature::Node| match drive {
        Drive::Random(_) => [node.frequency, node.variance()],
        Drive::Sweep { .. } => [
            node.frequency,
            node.level.powi(2) / 2.0 * node.weight / span,
        ],
    };
    let power: Vec<[f64; 2]> = quadrature::nodes(drive.table(), 0.05)
        .iter()
        .map(variance)
        .collect();
    let size = power.iter().map(|line| line[1]).sum::<f64>().sqrt();
    let mut bank = Bank::new(
        oscillators,
        SignalSurvey {
            rate,
            samples,
            size,
            power,
            ending: Ending::Cut,
        },
    );
    let Ok(()) = stream::<Infallible>(drive, rate, samples, SEED, |block| {
        bank.push(block);
        Ok(())
    });
    bank.end_stretch();
    bank.finish()
}
