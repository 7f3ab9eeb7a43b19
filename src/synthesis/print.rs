//! Rounds a table as it will be printed, and lifts it until the printed numbers cover.

use super::Demand;
use super::shape::{DECIBEL, Shape};
use crate::model::{
    BreakpointTable, STANDARD_GRAVITY, ShapeLimits, TableFault, TestKind, round_to, round_up_to,
};

/// For the frequencies of a table with a level per grid line.
pub const FREQUENCY_DIGITS: usize = 6;

/// Lifted beyond the target, so that another program's integral finds the table covering too.
const MARGIN_DB: f64 = 5e-4;

/// The unit in which a table is printed: g²/Hz, or g for a sweep.
#[derive(Clone, Copy)]
pub struct Unit {
    /// In SI.
    pub size: f64,
    /// A level is the power raised to this.
    root: f64,
}

impl Unit {
    pub fn of(kind: TestKind) -> Self {
        match kind {
            TestKind::Random => Self {
                size: STANDARD_GRAVITY * STANDARD_GRAVITY,
                root: 1.0,
            },
            TestKind::Sweep { .. } => Self {
                size: STANDARD_GRAVITY,
                root: 0.5,
            },
        }
    }

    pub fn printed(self, power: f64) -> f64 {
        power.powf(self.root) / self.size
    }

    fn level_in_shape(self, printed: f64) -> f64 {
        (printed * self.size).ln() / self.root
    }
}

pub fn covering(
    shape: &Shape,
    demand: &Demand<'_>,
    limits: ShapeLimits,
    digits: usize,
) -> Result<BreakpointTable, TableFault> {
    let unit = Unit::of(demand.kind);
    let frequencies: Vec<f64> = shape
        .positions
        .iter()
        .map(|p| round_to(p.exp(), BreakpointTable::DIGITS))
        .collect();
    let table = |shape: &Shape, digits| {
        let levels = shape
            .levels
            .iter()
            .map(|level| round_to(unit.printed(level.exp()), digits) * unit.size);
        BreakpointTable::new(frequencies.iter().copied().zip(levels))
    };
    let round_up = |level: f64| unit.level_in_shape(round_up_to(unit.printed(level.exp()), digits));
    let mut exact = shape.clone();
    exact.hold(limits.into(), |level| level);
    lift(demand, &table(&exact, BreakpointTable::DIGITS)?, |shift| {
        let levels = exact
            .levels
            .iter()
            .map(|level| round_up(level + shift))
            .collect();
        let mut rounded = Shape {
            positions: exact.positions.clone(),
            levels,
        };
        rounded.hold(limits.into(), round_up);
        table(&rounded, digits)
    })
}

/// A supplied PSD as it is printed.
pub fn as_supplied(psd: &BreakpointTable) -> Result<BreakpointTable, TableFault> {
    let size = Unit::of(TestKind::Random).size;
    let rounded = |value: f64| round_to(value, BreakpointTable::DIGITS);
    BreakpointTable::new(
        psd.points()
            .iter()
            .map(|p| (rounded(p.frequency), rounded(p.level / size) * size)),
    )
}

/// A supplied PSD, shifted to the level at which it just covers (Miner's rule).
pub fn scaled(psd: &BreakpointTable, demand: &Demand<'_>) -> Result<BreakpointTable, TableFault> {
    let size = Unit::of(TestKind::Random).size;
    lift(demand, psd, |shift| {
        psd.with_levels(|p| round_up_to(p.level / size * shift.exp(), 4) * size)
    })
}

/// `print` gives `exact` shifted by a logarithm of power, and rounded up.
fn lift(
    demand: &Demand<'_>,
    exact: &BreakpointTable,
    print: impl Fn(f64) -> Result<BreakpointTable, TableFault>,
) -> Result<BreakpointTable, TableFault> {
    let shortfall =
        |table: &BreakpointTable| demand.coverage(table).covering_shift(1.0).0 + MARGIN_DB;
    let mut shift = shortfall(exact);
    // Rounding up nearly always covers at once, but a counting model may reward it with less damage.
    for _ in 0..50 {
        let printed = print(shift * DECIBEL)?;
        match shortfall(&printed) {
            short if short > MARGIN_DB / 2.0 => shift += short.max(0.002),
            _ => return Ok(printed),
        }
    }
    Err(TableFault::BadLevel(0))
}
