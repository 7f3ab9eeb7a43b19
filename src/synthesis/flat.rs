//! The textbook method: each oscillator is taken to see a level that is flat around it.

use super::Brief;
use super::print::{FREQUENCY_DIGITS, printed};
use crate::drive::Drive;
use crate::model::{BreakpointTable, TableFault, round_to};

/// One level per grid line, not lifted: it need not cover.
pub fn flat(brief: &Brief<'_>) -> Result<Drive, TableFault> {
    let (target, level) = (brief.target, brief.table_kind().level());
    let mut points = Vec::new();
    for line in target.loaded_lines() {
        let frequency = round_to(target.oscillators.frequencies[line], FREQUENCY_DIGITS);
        let in_g = round_to(printed(level, power(brief, line)), 5);
        points.push((frequency, in_g * level.g_unit()));
    }
    // Passes are counted over the whole band, so the table must span it.
    if let (Some(_), [first, .., last]) = (brief.one_pass(), &mut points[..]) {
        (first.0, last.0) = (target.band.low.0, target.band.high.0);
    }
    brief.drive(BreakpointTable::new(points)?)
}

/// What the most demanding case needs at a grid line.
fn power(brief: &Brief<'_>, line: usize) -> f64 {
    let (target, kind) = (brief.target, brief.table_kind());
    let frequency = target.oscillators.frequencies[line];
    let cycles = frequency * brief.duration.0;
    let cases = target.oscillators.cases().into_iter().zip(target.damage);
    let needs =
        cases.map(|(case, damage)| kind.textbook_power(damage[line] / cycles, frequency, case));
    needs.fold(0.0, f64::max)
}
