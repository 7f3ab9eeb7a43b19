//! Turns a product's measured service life into a short shaker test of equal fatigue damage.
//!
//! [`run`] does what `shakespec run` does with a `.mission` file. [`Analysis`] gives the spectra of
//! samples or of a PSD, and synthesizes a test from a fatigue damage spectrum (FDS). All values are
//! in SI: accelerations in m/s² and PSDs in (m/s²)²/Hz.
//!
//! ```
//! use shakespec::{Analysis, Breakpoint, Hertz, Seconds};
//!
//! let road = [(5.0, 1.5), (40.0, 1.5), (200.0, 0.08)].map(|(f, g)| Breakpoint::new(Hertz(f), g));
//! let analysis = Analysis::new(Hertz(5.0), Hertz(200.0), 8.0);
//! let life = analysis.spectra_of_psd(&road, Seconds(16.0 * 3600.0))?;
//! let test = analysis.synthesize(&life.fds, Seconds(3600.0), 3)?;
//!
//! // At b = 8, a sixteenth of the time takes twice the PSD.
//! assert!((test[0].level / 3.0 - 1.0).abs() < 0.02);
//! # Ok::<(), shakespec::Error>(())
//! ```

mod acceptance;
mod api;
mod cli;
mod compliance;
mod component;
mod drive;
#[doc(hidden)]
pub mod embedded;
mod files;
mod job;
mod language;
mod life;
mod model;
mod recording;
mod report;
#[cfg(test)]
mod seeded;
mod signal;
mod spec;
mod spectra;
mod synthesis;
mod wording;

pub use api::{
    Analysis, Breakpoint, Error, Options, Peak, Profile, Results, Spectra, TestResult, run,
};
#[doc(hidden)]
pub use cli::main as command_line;
pub use compliance::Status;
pub use model::{Hertz, STANDARD_GRAVITY, Seconds};
