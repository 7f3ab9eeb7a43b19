//! Turns a product's measured service life into a short shaker test of equal fatigue damage.

mod compliance;
mod diagnostic;
mod digest;
mod encoding;
mod language;
mod mission;
mod number;
mod outcome;
mod quantity;
mod recording;
mod report;
mod signal;
mod simd;
mod spec;
mod spectra;
mod synthesis;
mod table;
