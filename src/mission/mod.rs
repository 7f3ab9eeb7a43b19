//! The checked description of a service life and the tests wanted for it, in SI.

mod analysis;
mod component;
mod event;
mod input;
mod safety;
mod test;

use std::sync::Arc;

pub use analysis::*;
pub use component::*;
pub use event::*;
pub use input::*;
pub use safety::*;
pub use test::*;

use crate::diagnostic::Source;
use crate::quantity::Hertz;

#[derive(Clone, Debug)]
pub struct Mission {
    pub title: String,
    /// The mission file, then the files that it includes.
    pub sources: Vec<Arc<Source>>,
    pub analysis: Analysis,
    /// In the order written.
    pub events: Vec<Event>,
    pub life: Life,
    pub safety: Safety,
    pub tests: Vec<Test>,
    pub shaker: Shaker,
    pub components: Vec<Component>,
    pub output: Output,
}

#[derive(Clone, Debug, Default)]
pub struct Output {
    pub units: Units,
    /// Of the dense exports; chosen from the test's band when absent.
    pub line_spacing: Option<Hertz>,
    pub part: Option<String>,
    pub revision: Option<String>,
    pub author: Option<String>,
    pub notes: Option<String>,
}

/// The units that people read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Units {
    #[default]
    G,
    Si,
}
