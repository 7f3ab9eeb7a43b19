//! What a search must know of a kind of test, and the brief that names one.

use super::random::Random;
use super::sweep::Sweep;
use super::{DamageTarget, Designed, SineSource};
use crate::drive::{Drive, Level, RandomDrive, SweepDrive};
use crate::model::{Band, BreakpointTable, Case, Oscillators, Seconds, TableFault};
use crate::spectra::counting::Exponent;

/// A kind of test that has a table to find, with all else that it needs.
#[derive(Clone, Copy, Debug)]
pub enum Recipe<'a> {
    Random,
    Sweep {
        octaves_per_minute: f64,
        /// Of a supplied table.
        band: Option<Band>,
    },
    SineOnRandom(&'a SineSource),
}

/// A test to design.
#[derive(Clone, Copy, Debug)]
pub struct Brief<'a> {
    pub target: DamageTarget<'a>,
    pub kind: Recipe<'a>,
    pub duration: Seconds,
}

impl<'a> Brief<'a> {
    /// The duration is the nearest to `asked` that the kind can run.
    pub fn new(target: DamageTarget<'a>, kind: Recipe<'a>, asked: Seconds) -> Self {
        let mut brief = Self {
            target,
            kind,
            duration: asked,
        };
        if let Some(one) = brief.one_pass() {
            let whole = (asked.0 / one.0).round().max(1.0) * one.0;
            // Only a designed sweep can make up for being cut a little short.
            let is_designed_sweep = matches!(kind, Recipe::Sweep { band: None, .. });
            if is_designed_sweep || (whole / asked.0 - 1.0).abs() > 0.01 {
                brief.duration = Seconds(whole);
            }
        }
        brief
    }

    pub(super) fn table_kind(&self) -> Box<dyn TableKind> {
        match self.kind {
            Recipe::Random | Recipe::SineOnRandom(_) => Box::new(Random(self.target.counting)),
            Recipe::Sweep { .. } => Box::new(Sweep(self.target.band)),
        }
    }

    /// The time of one pass through the band, if it runs in whole passes.
    pub fn one_pass(&self) -> Option<Seconds> {
        match self.kind {
            Recipe::Random => None,
            Recipe::Sweep {
                octaves_per_minute,
                band,
            } => Some(SweepDrive::one_sweep(
                band.unwrap_or(self.target.band),
                octaves_per_minute,
            )),
            Recipe::SineOnRandom(sines) => sines.one_pass(),
        }
    }

    pub fn drive(&self, table: BreakpointTable) -> Result<Drive, TableFault> {
        let duration = self.duration;
        Ok(match self.kind {
            Recipe::Random => Drive::Random(RandomDrive {
                psd: table,
                duration,
            }),
            Recipe::Sweep {
                octaves_per_minute,
                band,
            } => Drive::Sweep(SweepDrive {
                amplitude: table,
                band: band.unwrap_or(self.target.band),
                octaves_per_minute,
                duration,
            }),
            Recipe::SineOnRandom(sines) => Drive::SineOnRandom(sines.on(RandomDrive {
                psd: table,
                duration,
            })?),
        })
    }

    pub fn judge(&self, drive: Drive) -> Designed {
        let coverage = self.target.coverage(&drive);
        Designed { drive, coverage }
    }
}

/// Nothing has a default, so that a new kind is never taken for an old one.
pub(super) trait TableKind: DamageLaw {
    fn level(&self) -> Level;

    /// The power that, flat around an oscillator, does the damage `per_cycle` of it.
    fn textbook_power(&self, per_cycle: f64, frequency: f64, case: Case) -> f64;

    /// In the order of the cases. `span` is the band's width in ln f.
    fn weightings(&self, oscillators: &Oscillators, span: f64) -> Vec<Weighting>;

    /// Near enough to its own for a search among shapes.
    fn quick_law(&self) -> &dyn DamageLaw;
}

/// How damage and motion follow the power.
pub(super) trait DamageLaw: Sync {
    /// The places among `Moments::ORDERS` of those that the damage depends on, m0 first.
    fn moments_read(&self) -> &'static [usize];

    /// (2/b)·ln of the damage per second, and its derivative by each moment that is read.
    fn damage_level(&self, response: &Response, exponent: &Exponent) -> (f64, [f64; MOST_MOMENTS]);

    /// Its squared motion is a soft maximum over ln f of ln power + slope·ln f. Given the power of f
    /// that turns acceleration into that motion, returns the slope and the softness.
    fn motion_law(&self, order: f64) -> (f64, f64);
}

pub(super) const MOST_MOMENTS: usize = 4;

/// The moments that a law reads, for one oscillator.
#[derive(Clone, Copy, Default)]
pub(super) struct Response {
    pub moments: [f64; MOST_MOMENTS],
    pub logarithms: [f64; MOST_MOMENTS],
}

/// How the moments of some oscillators with one Q are integrated: scale·∫ (gain·power)^exponent df.
pub(super) struct Weighting {
    pub q: f64,
    pub exponent: f64,
    /// The widest quadrature panel, in ln f.
    pub panel: f64,
    pub scale: f64,
    /// Those that share these moments.
    pub b: Vec<f64>,
}
