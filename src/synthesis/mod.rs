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
pub mod shock;
mod sine_on_random;
mod sines;
mod steering;
mod sweep;
mod target;
#[cfg(test)]
mod tests;
pub mod waveform;

pub use between::{Between, close_frequencies};
pub use flat::flat;
pub use kind::{Brief, Recipe};
pub use print::as_supplied;
pub use sines::{SineDoubt, SineSource, ruling_tone};
pub use target::{Coverage, DamageTarget, RatioAt, ratios};

use self::corrected::Corrector;
use self::optimized::Optimizer;
use crate::drive::Drive;
use crate::model::{BreakpointTable, Method, TableFault};

/// How hard to work on a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Full,
    /// For a first guess: it covers, but is not the best.
    Quick,
}

/// Hears what share of a search is done.
pub type Progress<'a> = &'a (dyn Fn(f64) + Sync);

/// A drive as it is printed, and what it does.
pub struct Designed {
    pub drive: Drive,
    pub coverage: Coverage,
}

/// Gives drives for briefs that differ only in their duration.
pub enum TableSource {
    Flat,
    Given(BreakpointTable),
    Scaled(BreakpointTable),
    Corrected(Box<Corrector>),
    Optimized(Box<Optimizer>),
    /// The PSD under some sines, by a method that designs one.
    UnderSines(Method, Box<sine_on_random::Asked>),
}

impl TableSource {
    /// `supplied` is the table of a method that is given one. `None` if nothing is asked.
    pub fn new(
        method: &Method,
        supplied: Option<BreakpointTable>,
        brief: &Brief<'_>,
    ) -> Option<Self> {
        Some(match *method {
            Method::Given(_) => Self::Given(supplied?),
            Method::Scaled(_) => Self::Scaled(supplied?),
            _ if let Recipe::SineOnRandom(sines) = brief.kind => {
                Self::UnderSines(method.clone(), sines.asked.clone().into())
            }
            Method::Flat => Self::Flat,
            Method::Enveloping | Method::Stated => return None,
            Method::Corrected(limits) => Self::Corrected(Corrector::new(brief, limits)?.into()),
            Method::Optimized {
                limits,
                breakpoints,
                aim,
            } => Self::Optimized(Optimizer::new(brief, limits, breakpoints, aim)?.into()),
        })
    }

    /// Fails if the levels needed are beyond the range of numbers.
    pub fn design(
        &mut self,
        brief: &Brief<'_>,
        effort: Effort,
        progress: Progress<'_>,
    ) -> Result<Designed, TableFault> {
        match self {
            Self::Flat => Ok(brief.judge(flat(brief)?)),
            Self::Given(table) => Ok(brief.judge(brief.drive(table.clone())?)),
            Self::Scaled(table) => print::scaled(&brief.drive(table.clone())?, brief),
            Self::UnderSines(method, asked) => {
                sine_on_random::design(method, asked, brief, effort, progress)
            }
            Self::Corrected(corrector) => corrector.design(brief, effort),
            Self::Optimized(optimizer) => optimizer.design(brief, effort, progress),
        }
    }
}
