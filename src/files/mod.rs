//! The one door to the disk: open, match a pattern, write whole.
//!
//! All that a mission reads comes from a [`Volume`], which may be the disk or memory. Results and
//! the cache are written to the disk alone, by [`Destination`] and [`atomic`].

pub mod atomic;
mod disk;
pub mod encoding;
mod folder;
pub mod interrupt;
mod layers;
mod memory;
mod volume;

pub use folder::{Destination, Inputs, OutputFile};
pub use volume::{Handle, Stream, Volume, literal_pattern};
