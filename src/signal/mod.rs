//! Work on a stream of samples that needs no oscillator.

pub mod statistics;
