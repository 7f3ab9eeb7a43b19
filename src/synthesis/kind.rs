//! What a search must know of a kind of test, and the brief that names one.

use super::DamageTarget;
use super::random::Random;
use super::sweep::Sweep;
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
}

/// Nothing has a default, so that a new kind is never taken for an old one.
pub(super) trait TableKind: Sync {
    fn level(&self) -> Level;

    fn drive(&self, table: BreakpointTable, duration: Seconds) -> Drive;

    /// The time of one pass through the band, if it runs in whole passes.
    fn one_pass(&self) -> Option<Seconds>;

    /// The power that, flat around an oscillator, does the damage `per_cycle` of it.
    fn textbook_power(&self, per_cycle: f64, frequency: f64, case: Case) -> f64;

    /// The places among `Moments::ORDERS` of those that its damage depends on.
    fn moments_read(&self) -> &'static [usize];

    /// In the order of the cases. `span` is the band's width in ln f.
    fn weightings(&self, oscillators: &Oscillators, span: f64) -> Vec<Weighting>;

    /// (2/b)·ln of the damage per second, and its derivative by each moment.
    fn damage_level(&self, moments: &[f64; 6], exponent: &Exponent) -> (f64, [f64; 6]);

    /// Its squared motion is a soft maximum over ln f of ln power + slope·ln f. Given the power of f
    /// that turns acceleration into that motion, returns the slope and the softness.
    fn motion_law(&self, order: f64) -> (f64, f64);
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
