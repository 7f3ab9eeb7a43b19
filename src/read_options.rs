//! What a user can say about a file.

use serde::Serialize;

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
