//! Turns a product's measured service life into a short shaker test of equal fatigue damage.

mod atomic;
mod cli;
mod compliance;
mod diagnostic;
mod digest;
mod encoding;
mod job;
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

#[doc(hidden)]
pub use cli::main as command_line;
