//! Findings and figures as sentences, for the terminal, the pages and `spec.yaml` alike.

pub mod checks;
mod concerns;
mod cures;
pub mod drive;
mod figures;
pub mod life;
pub mod shock;
mod signals;

pub use concerns::diagnostics;
pub use figures::*;
