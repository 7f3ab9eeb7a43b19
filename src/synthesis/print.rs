//! Rounds a table as it will be printed, and lifts it until the printed numbers cover.

use super::shape::{DECIBEL, Shape};
use super::{Brief, Designed};
use crate::drive::{Drive, Level};
use crate::model::{BreakpointTable, ShapeLimits, TableFault, round_to, round_up_to};

/// For the frequencies of a table with a level per grid line.
pub const FREQUENCY_DIGITS: usize = 6;

/// Lifted beyond the target, so that another program's integral finds the table covering too.
const MARGIN_DB: f64 = 5e-4;

/// A level is the power raised to this.
fn root(level: Level) -> f64 {
    f64::from(level.degree()) / 2.0
}

/// A power as the level that a table prints: in g²/Hz, or in g.
pub fn printed(level: Level, power: f64) -> f64 {
    power.powf(root(level)) / level.g_unit()
}

pub fn covering(
    shape: &Shape,
    brief: &Brief<'_>,
    limits: ShapeLimits,
    digits: usize,
) -> Result<Designed, TableFault> {
    let level = brief.table_kind().level();
    let round_up = |log_power: f64| {
        let in_g = round_up_to(printed(level, log_power.exp()), digits);
        (in_g * level.g_unit()).ln() / root(level)
    };
    let mut exact = shape.clone();
    exact.hold(limits.into(), |level| level);
    lift(
        brief,
        brief.drive(table(&exact, level, BreakpointTable::DIGITS)?)?,
        |shift| {
            let mut rounded = exact.clone();
            rounded
                .levels
                .iter_mut()
                .for_each(|own| *own = round_up(*own + shift));
            rounded.hold(limits.into(), round_up);
            brief.drive(table(&rounded, level, digits)?)
        },
    )
}

fn table(shape: &Shape, level: Level, digits: usize) -> Result<BreakpointTable, TableFault> {
    let points = shape.positions.iter().zip(&shape.levels);
    BreakpointTable::new(points.map(|(position, log_power)| {
        let frequency = round_to(position.exp(), BreakpointTable::DIGITS);
        let in_g = round_to(printed(level, log_power.exp()), digits);
        (frequency, in_g * level.g_unit())
    }))
}

/// A supplied table as it is printed.
pub fn as_supplied(table: &BreakpointTable, level: Level) -> Result<BreakpointTable, TableFault> {
    BreakpointTable::new(table.points().iter().map(|point| {
        let row = [point.frequency, point.level / level.g_unit()];
        let [frequency, in_g] = row.map(|value| round_to(value, BreakpointTable::DIGITS));
        (frequency, in_g * level.g_unit())
    }))
}

/// A supplied test, shifted to the level at which it just covers (Miner's rule).
pub fn scaled(drive: &Drive, brief: &Brief<'_>) -> Result<Designed, TableFault> {
    lift(brief, drive.clone(), |shift| {
        drive.with_levels(&|own, level| {
            round_up_to(own / level.g_unit() * (root(level) * shift).exp(), 4) * level.g_unit()
        })
    })
}

/// `print` gives `exact` shifted by a logarithm of power, and rounded up.
fn lift(
    brief: &Brief<'_>,
    exact: Drive,
    print: impl Fn(f64) -> Result<Drive, TableFault>,
) -> Result<Designed, TableFault> {
    let shortfall = |own: &Designed| own.coverage.covering_shift(1.0).0 + MARGIN_DB;
    let mut shift = shortfall(&brief.judge(exact));
    // Rounding up nearly always covers at once, but a counting model may reward it with less damage.
    for _ in 0..50 {
        let printed = brief.judge(print(shift * DECIBEL)?);
        match shortfall(&printed) {
            short if short > MARGIN_DB / 2.0 => shift += short.max(0.002),
            _ => return Ok(printed),
        }
    }
    Err(TableFault::BadLevel(0))
}
