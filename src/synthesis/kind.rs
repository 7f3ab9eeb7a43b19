//! What a search must know of a kind of test, and the brief that names one.

use super::random::Random;
use super::sweep::Sweep;
use super::{DamageTarget, Designed};
use crate::drive::{Drive, Level};
use crate::model::{BreakpointTable, Case, Oscillators, Seconds, TestKind};
use crate::spectra::counting::Exponent;

/// A test to design.
#[derive(Clone, Copy, Debug)]
pub struct Brief<'a> {
    pub target: DamageTarget<'a>,
    pub kind: TestKind,
    pub duration: Seconds,
}

impl<'a> Brief<'a> {
    /// The duration is the nearest to `asked` that the kind can run.
    pub fn new(target: DamageTarget<'a>, kind: TestKind, asked: Seconds) -> Self {
        let mut brief = Self {
            target,
            kind,
            duration: asked,
        };
        if let Some(one) = brief.one_pass() {
            brief.duration = Seconds((asked.0 / one.0).round().max(1.0) * one.0);
        }
        brief
    }

    pub(super) fn table_kind(&self) -> Box<dyn TableKind> {
        match self.kind {
            TestKind::Random => Box::new(Random(self.target.counting)),
            TestKind::Sweep { octaves_per_minute } => Box::new(Sweep {
                octaves_per_minute,
                band: self.target.band,
            }),
        }
    }

    pub fn one_pass(&self) -> Option<Seconds> {
        self.table_kind().one_pass()
    }

    pub fn drive(&self, table: BreakpointTable) -> Drive {
        self.table_kind().drive(table, self.duration)
    }

    pub fn judge(&self, drive: Drive) -> Designed {
        let coverage = self.target.coverage(&drive);
        Designed { drive, coverage }
    }
}

/// Nothing has a default, so that a new kind is never taken for an old one.
pub(super) trait TableKind: DamageLaw {
    fn level(&self) -> Level;

    fn drive(&self, table: BreakpointTable, duration: Seconds) -> Drive;

    /// The time of one pass through the band, if it runs in whole passes.
    fn one_pass(&self) -> Option<Seconds>;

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
