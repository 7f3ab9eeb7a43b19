//! A service life in numbers: each event's spectra, their sum, the safety factors and the target.

mod axis;
mod component;
mod doubts;
mod event;
pub mod formula;
mod interpolation;
mod kurtosis;
mod listen;
mod margin;
mod measure;
mod memo;
mod pool;
pub mod safety;
mod sines;
mod stress;
mod trace;

pub use axis::{AxisLife, EventLife, LifeModel, envelope};
pub use component::{ComponentDoubt, ComponentLife, ComponentLoad};
pub use doubts::SignalDoubt;
pub use event::{Event, EventLoad, Recorded, UnsteadyPeaks};
pub use interpolation::closer_sets;
pub use listen::{ListenPass, Listener};
pub use margin::Margin;
pub use measure::{
    BaselinePass, BaselineTaken, Channel, ConditionedSignal, CountPass, Counts, Pass, SurveyPass,
    Surveyed,
};
pub use pool::{MOST_PLOTTED, Pool, SignalSummary};
pub use sines::LifeTone;
pub use stress::StressPass;
pub use trace::Trace;

/// Above this share of the sample rate, loggers' anti-alias filters have begun to cut.
pub const TRUSTED_SHARE: f64 = 0.4;
