//! What a mission says about its data files. The files themselves are read later.

use std::path::PathBuf;

use serde::Serialize;

use crate::model::{
    Acceleration, BreakpointTable, ChannelChoice, Hertz, Psd, PsdOptions, ReadOptions,
};

#[derive(Clone, Debug, PartialEq)]
pub struct FileRef {
    /// Where to open it.
    pub path: PathBuf,
    /// The path from the mission's folder with forward slashes, for outputs. Never absolute.
    pub name: String,
}

/// One channel of a time history, in one or more files of the same activity.
#[derive(Clone, Debug, PartialEq)]
pub struct SignalSource {
    /// With globs expanded in the order of their names; never empty.
    pub files: Vec<FileRef>,
    pub channel: ChannelChoice,
    pub options: ReadOptions,
    pub calibration: Calibration,
}

/// What the mission says of a channel's numbers. It outranks the file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Calibration {
    pub unit: Option<SignalUnit>,
    /// In V per m/s².
    pub sensitivity: Option<f64>,
    /// What the largest integer of a WAV file stands for.
    pub full_scale: Option<SignalUnit>,
    pub sample_rate: Option<Hertz>,
}

/// What the number 1 in a file stands for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum SignalUnit {
    Acceleration(Acceleration),
    Volts(f64),
}

/// A frequency response or an SRS in a file.
#[derive(Clone, Debug, PartialEq)]
pub struct TableFile {
    pub file: FileRef,
    pub channel: ChannelChoice,
    pub options: ReadOptions,
    /// The mission's unit for its values, in Pa per m/s² or in m/s².
    pub unit: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PsdFile {
    pub file: FileRef,
    pub channel: ChannelChoice,
    pub options: ReadOptions,
    pub stated: PsdOptions,
    /// On its levels.
    pub scale: f64,
}

/// A PSD of acceleration in (m/s²)²/Hz.
#[derive(Clone, Debug, PartialEq)]
pub enum PsdSource {
    Table(Psd),
    Profile {
        name: &'static str,
        /// With the `scale` in.
        table: BreakpointTable,
        scale: f64,
    },
    File(Box<PsdFile>),
}
