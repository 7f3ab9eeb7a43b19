//! Data files: one reader per format behind one interface that streams blocks.
//!
//! A reader in [`formats`] only describes a file ([`source::Contents`]) and streams its columns.
//! Time stamps, gaps, names and units are judged once, for all formats, by the modules here.

mod binary;
mod clock;
mod columns;
mod finding;
mod formats;
mod gaps;
mod held;
mod history;
mod names;

mod quality;
mod rebuild;
mod source;
mod spectrum;

mod survey;
#[cfg(test)]
mod tests;
mod text;
mod units;
mod whole;

pub use crate::model::{
    ChannelChoice, DecimalMark, Delimiter, FrfColumns, Gaps, ReadOptions, StampPolicy, TimeColumn,
};
pub use clock::unit::NOT_SECONDS_HINT;
pub use finding::{Finding, printable};
pub use formats::vibrationview::schedule_factor;
pub use history::*;
pub use names::{find_name, is_limit};
pub use quality::{CLIPPING_HINT, QualityWatch};
pub use spectrum::*;
pub use survey::{FileSurvey, SurveyedChannel, survey, survey_with};
pub use units::{FileUnit, hertz, parse_unit, stress_per_acceleration};
pub use whole::{Abscissa, WholeChannel, read_whole};
