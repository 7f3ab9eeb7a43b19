//! Finds a table that does at least the damage of a target, and little more.
//!
//! A method first finds a [`Shape`]: the logarithm of a *power* against frequency, right up to a
//! constant. The power is the PSD of a random test or the squared amplitude of a sweep, so that
//! damage follows its (b/2)-th power for both. [`print`] then rounds and lifts the shape until the
//! table, as printed, covers the target by the full integral.

mod between;
mod corrected;
mod demand;
mod flat;
mod model;
mod optimized;
mod print;
mod shape;
#[cfg(test)]
mod tests;

pub use between::{Between, close_frequencies};
pub use demand::{Coverage, Demand, RatioAt, ratios};
pub use flat::flat;
pub use print::{as_supplied, scaled};

use self::model::{Detail, Model};
use self::shape::Shape;
use crate::model::{Aim, BreakpointTable, ShapeLimits, TableFault};

/// A method that searches for a shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Search {
    Corrected,
    Optimized { breakpoints: usize, aim: Aim },
}

/// Designs tables for demands that differ only in their duration.
pub struct Designer {
    search: Search,
    limits: ShapeLimits,
    /// The shapes found so far, by what their models want. With a single b the duration changes
    /// only the level, and one shape serves all.
    shapes: Vec<(Vec<f64>, Shape)>,
}

impl Designer {
    pub fn new(search: Search, limits: ShapeLimits) -> Self {
        Self {
            search,
            limits,
            shapes: Vec::new(),
        }
    }

    /// Fails if the levels needed are beyond the range of numbers, or nothing is demanded.
    pub fn design(&mut self, demand: &Demand<'_>) -> Result<BreakpointTable, TableFault> {
        let detail = match self.search {
            Search::Corrected => Detail::Fine,
            Search::Optimized { .. } => Detail::Coarse,
        };
        let model = Model::new(demand, detail).ok_or(TableFault::AllZero)?;
        let shape = match self
            .shapes
            .iter()
            .position(|(wanted, _)| wanted == model.wanted())
        {
            Some(known) => self.shapes.remove(known).1,
            None => match self.search {
                Search::Corrected => corrected::shape(&model, self.limits),
                Search::Optimized { breakpoints, aim } => {
                    optimized::shape(&model, self.limits, breakpoints, aim)
                }
            },
        };
        self.shapes.push((model.wanted().to_vec(), shape));
        self.estimate(demand)
    }

    /// A covering table of the shape last found: quick, but perhaps not the best for this demand.
    pub fn estimate(&mut self, demand: &Demand<'_>) -> Result<BreakpointTable, TableFault> {
        let digits = match self.search {
            Search::Corrected => 4,
            Search::Optimized { .. } => 3,
        };
        match self.shapes.last() {
            Some((_, shape)) => print::covering(shape, demand, self.limits, digits),
            None => self.design(demand),
        }
    }
}
