//! Turns the text of a `.mission` file into a [`Mission`].

use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::mission::{Analysis, Component, Event, Mission, Test};

/// A mission without mistakes.
pub struct Accepted {
    pub mission: Mission,
    pub warnings: Vec<Diagnostic>,
}

/// A mission with mistakes, and its sound blocks, whose data files can still be checked.
pub struct Rejected {
    pub diagnostics: Vec<Diagnostic>,
    pub analysis: Option<Analysis>,
    pub events: Vec<Event>,
    pub tests: Vec<Test>,
    pub components: Vec<Component>,
}

pub fn load(_path: &Path) -> Result<Accepted, Box<Rejected>> {
    unimplemented!()
}
