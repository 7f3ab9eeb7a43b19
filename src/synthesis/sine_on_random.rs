//! The PSD under a test's sines.
//!
//! The damages of sines and noise do not add. So each oscillator is asked how much noise it needs
//! beside the sines, and the damage of that noise alone is the target of an ordinary random test.
//! Beside a tone, a broad resonance cannot tell noise from tone, so a sharper one is asked too.

use super::shape::Shape;
use super::{
    Between, Brief, DamageTarget, Designed, Effort, Progress, Recipe, TableSource, corrected,
    optimized, print,
};
use crate::life::LifeModel;
use crate::model::{BreakpointTable, Method, Oscillators, PerCase, Spectrum, TableFault};
use crate::spectra::sine_on_random::Riding;

/// As shares of the target's level. Where less noise than the first is needed, the sines rule. The PSD
/// then runs on as it does beside them, rather than into a notch, as long as that takes less than
/// the second. Where they rule throughout, it gets the third.
const RULED: f64 = 0.6;
const MOST_FILL: f64 = 0.3;
const FLOOR: f64 = 0.01;

/// In ln f: the most that is filled in is the least within this reach, so that it has no peak at a tone.
const REACH: f64 = 0.3;

/// The share of its target that the sharper oscillator must get: from described loads, and from
/// recordings, which tell it only roughly.
const SHARPER_SHARE: [f64; 2] = [0.8, 0.4];

/// A target, with the cases of any sharper Q after its own.
#[derive(Clone, Debug)]
pub struct Asked {
    oscillators: Oscillators,
    damage: PerCase<Spectrum>,
    between: Option<Between>,
}

impl Asked {
    pub fn new(life: &LifeModel<'_>, target: &DamageTarget<'_>, sharper_q: Option<f64>) -> Self {
        let extend = |oscillators: &mut Oscillators, damage: &mut PerCase<Spectrum>| {
            let Some(q) = sharper_q else {
                return;
            };
            let [mut more, counted] = life.target(
                &oscillators.with(q, oscillators.frequencies.clone()),
                target.counting,
            );
            for (own, counted) in more.iter_mut().flatten().zip(counted.iter().flatten()) {
                *own *= SHARPER_SHARE[0] + counted * (SHARPER_SHARE[1] - SHARPER_SHARE[0]);
            }
            oscillators.q.push(q);
            *damage = damage.iter().chain(&more).cloned().collect();
        };
        let (mut oscillators, mut damage) = (target.oscillators.clone(), target.damage.clone());
        extend(&mut oscillators, &mut damage);
        let between = target.between.cloned().map(|mut own| {
            extend(&mut own.oscillators, &mut own.damage);
            own.allowed = own
                .allowed
                .iter()
                .cycle()
                .take(own.damage.len())
                .cloned()
                .collect();
            own
        });
        Self {
            oscillators,
            damage,
            between,
        }
    }
}

pub fn design(
    method: &Method,
    asked: &Asked,
    brief: &Brief<'_>,
    effort: Effort,
    progress: Progress<'_>,
) -> Result<Designed, TableFault> {
    let band = brief.target.band;
    let mut psd = BreakpointTable::new([(band.low.0, 1.0), (band.high.0, 1.0)])?;
    // What is needed depends a little on the noise's shape.
    for effort in [Effort::Quick, effort] {
        let needs = asked.of_noise(brief, psd, 1.0)?;
        let noise = needs.brief(brief);
        let mut source = TableSource::new(method, None, &noise).ok_or(TableFault::AllZero)?;
        psd = source
            .design(&noise, effort, progress)?
            .drive
            .table()
            .clone();
    }
    let (limits, digits) = match *method {
        Method::Corrected(limits) => (limits, corrected::DIGITS),
        Method::Optimized { limits, .. } => (limits, optimized::DIGITS),
        _ => return Ok(brief.judge(brief.drive(psd)?)),
    };
    for round in 0..12 {
        let points = psd.points().iter();
        let (positions, levels) = points
            .map(|own| (own.frequency.ln(), own.level.ln()))
            .unzip();
        let needs = asked.of_noise(brief, psd, 1.0 + 2e-4 * 2f64.powi(round))?;
        let lifted = print::covering(
            &Shape { positions, levels },
            &needs.brief(brief),
            limits,
            digits,
        )?;
        psd = lifted.drive.table().clone();
        let whole = brief.judge(brief.drive(psd.clone())?);
        if whole.coverage.covering_shift(1.0).0 <= 0.0 {
            return Ok(whole);
        }
    }
    Err(TableFault::BadLevel(0))
}

impl Asked {
    /// The target of the noise alone, if it is shaped like `psd` and the whole is to do `reserve` times this.
    fn of_noise(
        &self,
        brief: &Brief<'_>,
        psd: BreakpointTable,
        reserve: f64,
    ) -> Result<Self, TableFault> {
        let (drive, target) = (brief.drive(psd)?, brief.target);
        let load = drive.load();
        let needed = |oscillators: &Oscillators, mut whole: PerCase<Spectrum>| {
            whole.iter_mut().flatten().for_each(|own| *own *= reserve);
            let riding = Riding::new(load.sines(), oscillators, target.counting);
            let mut needed =
                riding.noise_needed(drive.table(), brief.duration, oscillators, &whole);
            for ((needed, whole), case) in needed
                .iter_mut()
                .zip(&whole)
                .zip(target.oscillators.cases())
            {
                fill_notches(needed, whole, &oscillators.frequencies, case.b / 2.0);
            }
            needed
        };
        let between = self.between.as_ref().map(|between| {
            let by_allowed = |mut damage: PerCase<Spectrum>, power: i32| {
                let pairs = damage
                    .iter_mut()
                    .flatten()
                    .zip(between.allowed.iter().flatten());
                pairs.for_each(|(own, allowed)| *own *= allowed.powi(power));
                damage
            };
            let whole = by_allowed(between.damage.clone(), 1);
            Between {
                damage: by_allowed(needed(&between.oscillators, whole), -1),
                ..between.clone()
            }
        });
        Ok(Self {
            oscillators: self.oscillators.clone(),
            damage: needed(&self.oscillators, self.damage.clone()),
            between,
        })
    }

    fn brief<'a>(&'a self, whole: &Brief<'a>) -> Brief<'a> {
        Brief {
            target: DamageTarget {
                oscillators: &self.oscillators,
                damage: &self.damage,
                between: self.between.as_ref(),
                ..whole.target
            },
            kind: Recipe::Random,
            duration: whole.duration,
        }
    }
}

/// Damage goes with the level raised to `half`.
fn fill_notches(needed: &mut [f64], whole: &[f64], frequencies: &[f64], half: f64) {
    let is_free = |line: &usize| needed[*line] > whole[*line] * RULED.powf(half);
    // The damage of white noise goes with this power of the frequency.
    let white = |line: usize| (1.0 + half) * frequencies[line].ln();
    let free = (0..needed.len()).filter(is_free);
    let free = Vec::from_iter(free.map(|line| (line, needed[line].ln() - white(line))));
    let wholes = Vec::from_iter((0..whole.len()).map(|line| whole[line].ln() - white(line)));
    for (line, needed) in needed.iter_mut().enumerate() {
        let above = free.partition_point(|own| own.0 < line);
        let level = match (
            above.checked_sub(1).map(|below| free[below]),
            free.get(above),
        ) {
            (Some(low), Some(high)) => {
                let share = (white(line) - white(low.0)) / (white(high.0) - white(low.0));
                Some(low.1 + share * (high.1 - low.1))
            }
            (low, high) => low.or(high.copied()).map(|own| own.1),
        };
        let [from, to] = [-REACH, REACH]
            .map(|side| frequencies.partition_point(|own| *own < frequencies[line] * side.exp()));
        let least = wholes[from..to]
            .iter()
            .copied()
            .filter(|own| own.is_finite())
            .fold(f64::INFINITY, f64::min);
        let fill = level.map_or(least + half * FLOOR.ln(), |own| {
            own.min(least + half * MOST_FILL.ln())
        });
        if whole[line] > 0.0 {
            *needed = needed.max((fill + white(line)).exp());
        }
    }
}
