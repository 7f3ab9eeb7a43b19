//! The one door to the disk.

pub mod atomic;
pub mod encoding;
pub mod interrupt;
