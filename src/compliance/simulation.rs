//! A virtual shaker: the printed table as a signal, counted like any recording.

use crate::drive::{Drive, SAMPLES_PER_CYCLE};
use crate::model::{Hertz, Oscillators, PerCase, Seconds};
use crate::spectra::bank::{Bank, Ending, SignalSurvey, Tally};
use crate::synthesis::{DamageTarget, Progress};

const SEED: u64 = 1;

/// A drive that cannot be cut short, and takes more samples, is not simulated.
const MOST_SAMPLES: f64 = 2e8;

#[derive(Clone, Debug)]
pub struct Simulation {
    pub length: Seconds,
    /// Counted damage over the target, at each frequency that has one.
    pub ratios: PerCase<Vec<Option<Estimate>>>,
    /// Those of all cases within the band, the least first.
    pub(super) judged: Vec<(Estimate, Hertz)>,
}

#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub value: f64,
    pub standard_error: f64,
}

impl Simulation {
    pub fn of(drive: &Drive, target: &DamageTarget<'_>, progress: Progress<'_>) -> Option<Self> {
        let (grid, exponents) = (&target.oscillators.frequencies, target.oscillators.b.len());
        let top = drive.band().high.0.max(grid[grid.len() - 1]);
        let rate = Hertz(SAMPLES_PER_CYCLE * top);
        let samples = drive.samples_to_simulate(Hertz(grid[0]), rate)?.ceil();
        if samples > MOST_SAMPLES {
            return None;
        }
        let tallies = count(drive, rate, samples as u64, target.oscillators, progress)?;
        let length = Seconds(samples / rate.0);
        let repeats = drive.duration().0 / length.0;
        // The blocks of any other drive differ, but not by chance.
        let chance = f64::from(drive.is_random());

        let (mut ratios, mut judged) = (Vec::new(), Vec::new());
        for (case, damage) in target.damage.iter().enumerate() {
            let (b, same_q) = (case % exponents, &tallies[case / exponents * grid.len()..]);
            let own = Vec::from_iter(same_q.iter().zip(damage).map(|(tally, &damage)| {
                (damage > 0.0).then(|| Estimate {
                    value: tally.damage[b].first * repeats / damage,
                    standard_error: chance * tally.damage_error[b] * repeats / damage,
                })
            }));
            let inside = own
                .iter()
                .zip(grid)
                .filter(|(_, f)| target.band.contains(**f));
            judged.extend(inside.filter_map(|(ratio, &f)| Some(((*ratio)?, Hertz(f)))));
            ratios.push(own);
        }
        judged.sort_by(|a, b| a.0.value.total_cmp(&b.0.value));
        let ratios = PerCase::from_iter(ratios);
        (!judged.is_empty()).then_some(Self {
            length,
            ratios,
            judged,
        })
    }

    pub fn least(&self) -> f64 {
        self.judged[0].0.value
    }

    pub fn median(&self) -> f64 {
        self.judged[self.judged.len() / 2].0.value
    }
}

/// Of the drive's first `samples`.
pub fn count(
    drive: &Drive,
    rate: Hertz,
    samples: u64,
    grid: &Oscillators,
    progress: Progress<'_>,
) -> Option<Vec<Tally>> {
    let power = drive.power();
    let size = power.iter().map(|line| line[1]).sum::<f64>().sqrt();
    let survey = SignalSurvey {
        rate,
        samples,
        size,
        power,
        ending: Ending::Cut,
    };
    let (mut bank, mut counted) = (Bank::new(grid, survey), 0.0);
    let mut sink = |block: &[f64]| {
        bank.push(block);
        counted += block.len() as f64;
        progress(counted / samples as f64);
        Ok(())
    };
    drive.stream(rate, samples, SEED, &mut sink).ok()?;
    bank.end_stretch();
    Some(bank.finish())
}
