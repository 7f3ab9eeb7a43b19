//! Finds a table that does at least the damage of a target, and little more.
//!
//! A method first finds a [`Shape`]: the logarithm of a *power* against frequency, right up to a
//! constant. The power is the PSD of a random test or the squared amplitude of a sweep, so that
//! damage follows its (b/2)-th power for both. [`print`] then rounds and lifts the shape until the
//! table, as printed, covers the target by the full integral.

mod between;
mod corrected;
mod flat;
mod kind;
mod model;
mod optimized;
mod print;
mod random;
mod shape;
mod sweep;
mod target;
#[cfg(test)]
mod tests;

pub use between::{Between, close_frequencies};
pub use flat::flat;
pub use kind::Brief;
pub use print::as_supplied;
pub use target::{Coverage, DamageTarget, RatioAt, ratios};

use self::model::{Detail, Model};
use self::shape::Shape;
use crate::drive::Drive;
use crate::model::{BreakpointTable, Method, ShapeLimits, TableFault};

/// How hard to work on a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Full,
    /// A search reuses the shape that it last found: that covers, but may not be the best.
    Quick,
}

/// Gives drives for briefs that differ only in their duration.
pub struct TableSource<'a> {
    method: &'a Method,
    /// The table of a method that is given one.
    pub supplied: Option<BreakpointTable>,
    /// The shapes found so far, by what their models want. With a single b the duration changes
    /// only the level, and one shape serves all.
    shapes: Vec<(Vec<f64>, Shape)>,
}

impl<'a> TableSource<'a> {
    pub fn new(method: &'a Method, supplied: Option<BreakpointTable>) -> Self {
        Self {
            method,
            supplied,
            shapes: Vec::new(),
        }
    }

    /// Fails if the levels needed are beyond the range of numbers, or nothing is asked.
    pub fn drive(&mut self, brief: &Brief<'_>, effort: Effort) -> Result<Drive, TableFault> {
        let supplied = self.supplied.clone().ok_or(TableFault::AllZero);
        match *self.method {
            Method::Flat => flat(brief),
            Method::Given(_) => Ok(brief.drive(supplied?)),
            Method::Scaled(_) => print::scaled(supplied?, brief),
            Method::Corrected(limits) => {
                let search = |model: &Model| corrected::shape(model, limits);
                self.search(brief, effort, Detail::Fine, limits, search)
            }
            Method::Optimized {
                limits,
                breakpoints,
                aim,
            } => {
                let search = |model: &Model| optimized::shape(model, limits, breakpoints, aim);
                self.search(brief, effort, Detail::Coarse, limits, search)
            }
        }
    }

    fn search(
        &mut self,
        brief: &Brief<'_>,
        effort: Effort,
        detail: Detail,
        limits: ShapeLimits,
        search: impl Fn(&Model) -> Shape,
    ) -> Result<Drive, TableFault> {
        if effort == Effort::Full || self.shapes.is_empty() {
            let model = Model::new(brief, detail).ok_or(TableFault::AllZero)?;
            let known = self.shapes.iter().position(|own| own.0 == model.wanted);
            let shape = known.map_or_else(|| search(&model), |known| self.shapes.remove(known).1);
            self.shapes.push((model.wanted, shape));
        }
        // Levels that are typed into a controller get fewer digits than those that are imported.
        let digits = match detail {
            Detail::Coarse => 3,
            Detail::Fine => 4,
        };
        print::covering(&self.shapes[self.shapes.len() - 1].1, brief, limits, digits)
    }
}
