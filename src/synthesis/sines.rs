//! The sines of a sine-on-random test: which there are, and how large for a duration.

use crate::drive::{RandomDrive, SineOnRandomDrive, SweepDrive};
use crate::life::{LifeModel, LifeTone};
use crate::model::{
    Acceleration, Band, BreakpointTable, Hertz, STANDARD_GRAVITY, Seconds, SinePlan, SweepLaw,
    SweptPlan, TableFault, Tone, TonePlan, round_to, round_up_to,
};
use crate::spectra::{Oscillator, sweep};

use super::DamageTarget;
use super::sine_on_random::Asked;

/// A sine matters if, alone, it reaches this share of the target's level anywhere; at the second it rules.
const MATTERS: f64 = 0.03;
const RULES: f64 = 0.5;

/// A named frequency stands for the life's tones this near, in ln f.
const NEAR: f64 = 0.04;

const DIGITS: usize = 4;

#[derive(Clone, Debug)]
pub struct SineSource {
    exponents: Vec<f64>,
    tones: Vec<Sine>,
    /// The corners of the swept tone, if there is one.
    swept: Vec<Sine>,
    octaves_per_minute: f64,
    pub(super) asked: Asked,
    pub doubts: Vec<SineDoubt>,
}

#[derive(Clone, Debug)]
enum Sine {
    Given(Tone),
    ByMiner(LifeTone),
}

#[derive(Clone, Copy, Debug)]
pub enum SineDoubt {
    NoSines,
    /// The life has no tone near this named frequency.
    NotInLife(Hertz),
    IdleRate,
}

impl SineSource {
    pub fn new(
        plan: &SinePlan,
        life: &LifeModel<'_>,
        target: &DamageTarget<'_>,
        sharper_q: Option<f64>,
    ) -> Self {
        let (exponents, mut doubts) = (target.oscillators.b.clone(), Vec::new());
        let mut lived = life.fixed_tones(&exponents);
        let mut tones = match &plan.tones {
            TonePlan::Given(tones) => tones.iter().copied().map(Sine::Given).collect(),
            TonePlan::OfLife => {
                lived.retain(|own| {
                    target.band.contains(own.frequency) && share(own, target) >= MATTERS
                });
                lived.into_iter().map(Sine::ByMiner).collect()
            }
            TonePlan::At(named) => Vec::from_iter(named.iter().map(|&frequency| {
                Sine::ByMiner(
                    named_tone(frequency, named, &lived, &exponents).unwrap_or_else(|| {
                        doubts.push(SineDoubt::NotInLife(frequency));
                        filling(frequency.0, target)
                    }),
                )
            })),
        };
        tones.sort_by(|a, b| a.frequency().total_cmp(&b.frequency()));
        let swept = match &plan.swept {
            SweptPlan::None => Vec::new(),
            SweptPlan::Given(table) => Vec::from_iter(table.points().iter().map(|own| {
                Sine::Given(Tone {
                    frequency: Hertz(own.frequency),
                    amplitude: Acceleration(own.level),
                })
            })),
            SweptPlan::OfLife => {
                let corners = life.swept_tone(&exponents, target.band);
                let matters = swept_share(&corners, target) >= MATTERS;
                corners
                    .into_iter()
                    .filter(|_| matters)
                    .map(Sine::ByMiner)
                    .collect()
            }
        };
        doubts.extend((tones.is_empty() && swept.is_empty()).then_some(SineDoubt::NoSines));
        doubts.extend(
            (swept.is_empty() && plan.octaves_per_minute.is_some()).then_some(SineDoubt::IdleRate),
        );
        Self {
            octaves_per_minute: plan.octaves_per_minute.unwrap_or(1.0),
            asked: Asked::new(life, target, sharper_q),
            exponents,
            tones,
            swept,
            doubts,
        }
    }

    fn swept_band(&self) -> Option<Band> {
        Band::spanning(self.swept.iter().map(Sine::frequency))
    }

    pub(super) fn one_pass(&self) -> Option<Seconds> {
        Some(SweepDrive::one_sweep(
            self.swept_band()?,
            self.octaves_per_minute,
        ))
    }

    pub(super) fn on(&self, noise: RandomDrive) -> Result<SineOnRandomDrive, TableFault> {
        let duration = noise.duration;
        let tone = |sine: &Sine| sine.printed(duration, &self.exponents);
        let swept = self.swept_band().map(|band| {
            let corners = self.swept.iter().map(tone);
            Ok(SweepDrive {
                amplitude: BreakpointTable::new(
                    corners.map(|own| (own.frequency.0, own.amplitude.0)),
                )?,
                octaves_per_minute: self.octaves_per_minute,
                band,
                duration,
            })
        });
        Ok(SineOnRandomDrive {
            tones: self.tones.iter().map(tone).collect(),
            swept: swept.transpose()?,
            noise,
        })
    }
}

impl Sine {
    fn frequency(&self) -> f64 {
        match self {
            Self::Given(tone) => tone.frequency.0,
            Self::ByMiner(tone) => tone.frequency,
        }
    }

    /// By Miner's rule at the b that asks the most, so that a part of any Q gets its damage.
    fn printed(&self, duration: Seconds, exponents: &[f64]) -> Tone {
        let in_g = match self {
            Self::Given(tone) => round_to(tone.amplitude.in_g(), BreakpointTable::DIGITS),
            Self::ByMiner(tone) => {
                let each = tone.amplitudes.iter().zip(exponents);
                let each = each.map(|(size, b)| size * duration.0.powf(-1.0 / b));
                round_up_to(
                    each.fold(0.0, f64::max) / STANDARD_GRAVITY * (1.0 - 1e-12),
                    DIGITS,
                )
            }
        };
        Tone {
            frequency: Hertz(round_to(self.frequency(), BreakpointTable::DIGITS)),
            amplitude: Acceleration(in_g * STANDARD_GRAVITY),
        }
    }
}

/// All the life's tones to which this is the nearest of the `named`.
fn named_tone(
    frequency: Hertz,
    named: &[Hertz],
    lived: &[LifeTone],
    exponents: &[f64],
) -> Option<LifeTone> {
    let is_own = |tone: &&LifeTone| {
        let distance = |to: &Hertz| (to.0 / tone.frequency).ln().abs();
        distance(&frequency) <= named.iter().map(distance).fold(NEAR, f64::min)
    };
    lived.iter().find(is_own)?;
    let amplitudes = exponents.iter().enumerate().map(|(at, &b)| {
        let each = lived.iter().filter(is_own);
        let damage: f64 = each
            .map(|own| own.frequency * own.amplitudes[at].powf(b))
            .sum();
        (damage / frequency.0).powf(1.0 / b)
    });
    Some(LifeTone {
        frequency: frequency.0,
        amplitudes: amplitudes.collect(),
    })
}

/// The largest tone that, alone, does no more than the target anywhere.
fn filling(frequency: f64, target: &DamageTarget<'_>) -> LifeTone {
    let (grid, lines) = (target.oscillators, target.loaded_lines());
    let mut amplitudes = vec![f64::INFINITY; grid.b.len()];
    for (index, case) in grid.cases().into_iter().enumerate() {
        for &line in &lines {
            let oscillator = Oscillator {
                frequency: grid.frequencies[line],
                q: case.q,
            };
            let response = (target.damage[index][line] / frequency).powf(1.0 / case.b);
            let least = &mut amplitudes[index % grid.b.len()];
            *least = least.min(response / oscillator.power_gain(frequency).sqrt());
        }
    }
    LifeTone {
        frequency,
        amplitudes,
    }
}

/// The highest share of the target's level that a tone reaches alone.
fn share(tone: &LifeTone, target: &DamageTarget<'_>) -> f64 {
    let most = filling(tone.frequency, target).amplitudes;
    let each = tone.amplitudes.iter().zip(most);
    each.map(|(own, most)| (own / most).powi(2))
        .fold(0.0, f64::max)
}

fn swept_share(corners: &[LifeTone], target: &DamageTarget<'_>) -> f64 {
    let (grid, mut highest) = (target.oscillators, 0f64);
    for (at, b) in grid.b.iter().enumerate() {
        let table = BreakpointTable::new(
            corners
                .iter()
                .map(|own| (own.frequency, own.amplitudes[at])),
        );
        let Ok(table) = table else {
            continue;
        };
        let damage = sweep::spectra(&table, SweepLaw::Logarithmic, Seconds(1.0), grid).damage();
        let ratios = target.judged(&super::ratios(&damage, target.damage));
        let own = ratios.iter().filter(|own| own.case.b == *b);
        highest = own
            .map(|own| own.ratio.powf(2.0 / b))
            .fold(highest, f64::max);
    }
    highest
}

/// The fixed tone that most rules the target around it, if any does.
pub fn ruling_tone(life: &LifeModel<'_>, target: &DamageTarget<'_>) -> Option<Hertz> {
    let tones = life.fixed_tones(&target.oscillators.b);
    let within = tones
        .iter()
        .filter(|own| target.band.contains(own.frequency));
    let shares = within.map(|own| (share(own, target), Hertz(own.frequency)));
    let (share, frequency) = shares.max_by(|a, b| a.0.total_cmp(&b.0))?;
    (share >= RULES).then_some(frequency)
}
