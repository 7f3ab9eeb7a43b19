//! The textbook method: each oscillator is taken to see a level that is flat around it.

use std::f64::consts::PI;

use statrs::function::gamma::gamma;

use super::Demand;
use super::print::{self, FREQUENCY_DIGITS};
use crate::model::{BreakpointTable, Case, TableFault, TestKind, round_to};

/// One level per grid line, not lifted: it need not cover.
pub fn flat(demand: &Demand<'_>) -> Result<BreakpointTable, TableFault> {
    let unit = print::Unit::of(demand.kind);
    let point = |line: usize| {
        let frequency = round_to(demand.oscillators.frequencies[line], FREQUENCY_DIGITS);
        (
            frequency,
            round_to(unit.printed(power(demand, line)), 5) * unit.size,
        )
    };
    let mut points: Vec<(f64, f64)> = demand.lines().into_iter().map(point).collect();
    // Sweeps are counted over the whole band, so the table must span it.
    if let (TestKind::Sweep { .. }, [first, .., last]) = (demand.kind, &mut points[..]) {
        (first.0, last.0) = (demand.band.low.0, demand.band.high.0);
    }
    BreakpointTable::new(points)
}

/// What the most demanding case needs at a grid line.
pub(super) fn power(demand: &Demand<'_>, line: usize) -> f64 {
    let frequency = demand.oscillators.frequencies[line];
    let needed = |(Case { q, b }, damage): (Case, &Vec<f64>)| {
        let per_cycle = damage[line] / (frequency * demand.duration.0);
        match demand.kind {
            // Miles: the variance of the response is π/2·fn·Q·G, with Rayleigh amplitudes.
            TestKind::Random => {
                (per_cycle / gamma(1.0 + b / 2.0)).powf(2.0 / b) / (PI * frequency * q)
            }
            // The resonance raised to b is as good as Q^b over this width of ln f.
            TestKind::Sweep { .. } => {
                let width = PI.sqrt() * gamma((b - 1.0) / 2.0) / gamma(b / 2.0) / (2.0 * q);
                (per_cycle * demand.band.octaves() * 2f64.ln() / width).powf(2.0 / b) / (q * q)
            }
        }
    };
    demand
        .oscillators
        .cases()
        .into_iter()
        .zip(demand.damage)
        .map(needed)
        .fold(0.0, f64::max)
}
