//! What a user can say about a file.

use serde::Serialize;

use crate::model::{Interpolation, Seconds};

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
    /// What to make of uneven time stamps.
    pub timing: Option<StampPolicy>,
    /// The part that counts, from the first sample. Stamps need be even only there.
    pub window: Option<(Seconds, Seconds)>,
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
pub enum StampPolicy {
    /// The rows are evenly spaced, whatever their stamps say.
    Even,
    /// The signal is rebuilt from its stamps.
    Resample,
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

/// What a user says about a PSD in a file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PsdOptions {
    pub unit: Option<DensityUnit>,
    pub interpolation: Option<Interpolation>,
}

/// What the number 1 in a spectral density of acceleration stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DensityUnit {
    /// In (m/s²)²/Hz.
    Power(f64),
    /// In m/s²/√Hz: the root of a PSD.
    Amplitude(f64),
}

impl DensityUnit {
    /// In (m/s²)²/Hz.
    pub fn psd(self, number: f64) -> f64 {
        match self {
            Self::Power(size) => size * number,
            Self::Amplitude(size) => (size * number).powi(2),
        }
    }

    /// The inverse of [`Self::psd`].
    pub fn number(self, psd: f64) -> f64 {
        match self {
            Self::Power(size) => psd / size,
            Self::Amplitude(size) => psd.sqrt() / size,
        }
    }

    pub fn is_same(self, other: Self) -> bool {
        match (self, other) {
            (Self::Power(a), Self::Power(b)) | (Self::Amplitude(a), Self::Amplitude(b)) => {
                (a / b - 1.0).abs() <= 1e-6
            }
            _ => false,
        }
    }
}
