//! Data files: one reader per format behind one interface that streams blocks.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::diagnostic::{Diagnostic, Severity};
use crate::quantity::Hertz;

/// What a user says about a file because the file does not.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct ReadOptions {
    pub gaps: Gaps,
    pub delimiter: Option<Delimiter>,
    pub decimal: Option<DecimalMark>,
    /// A WHATWG label such as `windows-1250` or `shift_jis`.
    pub encoding: Option<String>,
    /// Lines to pass over before the header or the data.
    pub skip_lines: Option<usize>,
    pub time_column: Option<TimeColumn>,
    /// The seconds that the number 1 in the time column stands for.
    pub time_unit: Option<f64>,
    /// Of a workbook.
    pub sheet: Option<String>,
    /// Of an FRF table without telling column names.
    pub frf_columns: Option<FrfColumns>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub enum Gaps {
    #[default]
    Refuse,
    Split,
    Interpolate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Delimiter {
    Comma,
    Semicolon,
    Tab,
    Spaces,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum DecimalMark {
    Point,
    Comma,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub enum TimeColumn {
    /// Every column is a channel.
    Absent,
    Name(String),
    /// From 1, over all columns.
    Number(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum FrfColumns {
    RealImaginary,
    MagnitudeDegrees,
    MagnitudeRadians,
    Magnitude,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub enum ChannelChoice {
    /// The file's only channel.
    Only,
    Name(String),
    /// From 1, not counting time columns.
    Number(usize),
}

/// A fault in a file, or a warning about it. The caller puts the file's name in front.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    /// Holds no path; starts with the line where there is one: `line 12: ...`.
    pub message: String,
    pub hint: Option<String>,
}

impl Finding {
    pub fn about(&self, file: &str, severity: Severity) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(severity, format!("{file}: {}", self.message));
        diagnostic.hints.extend(self.hint.clone());
        diagnostic
    }
}

/// The unit of a channel as its file gives it.
#[derive(Clone, Debug, PartialEq)]
pub enum FileUnit {
    Unstated,
    /// With the file's spelling, and the m/s² that the number 1 stands for.
    Acceleration(String, f64),
    /// With the file's spelling, and the volts that the number 1 stands for.
    Voltage(String, f64),
    /// Integer samples, given as a fraction of full scale.
    FullScale,
    /// Some other quantity, or a spelling that is not understood.
    Other(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Channel {
    pub name: String,
    pub unit: FileUnit,
    /// Where the header states it; a time column needs [`Recording::timing`].
    pub stated_rate: Option<Hertz>,
}

/// How a channel is sampled, after its gaps are dealt with.
#[derive(Clone, Debug, PartialEq)]
pub struct Timing {
    /// `None` where the file has neither a rate nor a time column.
    pub rate: Option<Hertz>,
    /// One stretch, unless gaps split the channel.
    pub stretches: Vec<Stretch>,
    /// How the time was read and what was done about gaps, for the report.
    pub notes: Vec<String>,
    pub warnings: Vec<Finding>,
}

/// Evenly spaced samples without a gap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    /// The sample periods between the channel's first sample and this stretch's.
    pub start: u64,
    pub samples: u64,
}

/// An open file of time histories.
pub struct Recording {}

impl Recording {
    /// Reads the headers, telling the format by content. A spectrum is refused.
    pub fn open(_path: &Path, _options: &ReadOptions) -> Result<Self, Finding> {
        unimplemented!()
    }

    /// Such as `csv`, `wav` or `rpc3`.
    pub fn format(&self) -> &'static str {
        unimplemented!()
    }

    /// The real-valued signals; time columns are not among them.
    pub fn channels(&self) -> &[Channel] {
        unimplemented!()
    }

    /// How the file was read, in short sentences.
    pub fn notes(&self) -> &[String] {
        unimplemented!()
    }

    /// What is amiss but does not stop the reading, such as a truncated end.
    pub fn warnings(&self) -> &[Finding] {
        unimplemented!()
    }

    pub fn find(&self, _choice: &ChannelChoice) -> Result<usize, Finding> {
        unimplemented!()
    }

    /// May read the file once; channels that share a clock share that work.
    pub fn timing(&self, _channel: usize) -> Result<Timing, Finding> {
        unimplemented!()
    }

    /// Streams distinct `channels` in one pass. `sink` gets a position in `channels` and that
    /// channel's next samples: finite, in the file's unit, at most 65,536 at a time, and in all
    /// exactly the stretches of [`Self::timing`], end to end.
    pub fn read(
        &self,
        _channels: &[usize],
        _sink: &mut dyn FnMut(usize, &[f64]),
    ) -> Result<(), Finding> {
        unimplemented!()
    }
}

/// Watches a channel for clipping, flat stretches and lone spikes.
pub struct QualityWatch {}

impl QualityWatch {
    /// `start` is the time of the first sample in seconds.
    pub fn new(_rate: Hertz, _start: f64) -> Self {
        unimplemented!()
    }

    pub fn push(&mut self, _samples: &[f64]) {
        unimplemented!()
    }

    pub fn finish(self) -> Vec<Finding> {
        unimplemented!()
    }
}

/// What was read from a table file, with what there is to say about it.
pub struct Loaded<T> {
    pub value: T,
    pub notes: Vec<String>,
    pub warnings: Vec<Finding>,
}

/// A PSD in (m/s²)²/Hz. `unit` is the mission's, in SI, and outranks the file's.
pub fn read_psd(
    _path: &Path,
    _channel: &ChannelChoice,
    _options: &ReadOptions,
    _unit: Option<f64>,
) -> Result<Loaded<crate::table::Table>, Finding> {
    unimplemented!()
}

/// A frequency response at rising frequencies from 0 Hz up.
pub struct FrfTable {
    pub frequencies: Vec<f64>,
    /// In the file's unit; real and not negative where there is no phase.
    pub values: Vec<num_complex::Complex64>,
    pub has_phase: bool,
    /// The file's unit as it spells it, if it gives one.
    pub unit_text: Option<String>,
    /// The Pa per m/s² that the number 1 stands for, if that unit is a stress per acceleration.
    pub unit: Option<f64>,
}

pub fn read_frf(
    _path: &Path,
    _channel: &ChannelChoice,
    _options: &ReadOptions,
) -> Result<Loaded<FrfTable>, Finding> {
    unimplemented!()
}
