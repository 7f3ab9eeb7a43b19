//! The flags that say what a data file does not. Each stands for the mission key of its name.

use clap::ValueEnum;

use super::values;
use crate::model::{Diagnostic, Seconds};
use crate::recording::{
    ChannelChoice, DecimalMark, Delimiter, FrfColumns, Gaps, ReadOptions, StampPolicy, TimeColumn,
};

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Where the file does not say")]
pub struct ReadArgs {
    /// What separates the columns of a text file
    #[arg(long)]
    delimiter: Option<Delimiter>,
    /// The decimal mark of a text file
    #[arg(long)]
    decimal: Option<DecimalMark>,
    /// The encoding of a text file, such as windows-1250
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
    /// Lines to pass over before the header or the data
    #[arg(long, value_name = "N")]
    skip_lines: Option<usize>,
    /// The time column's name, its number from 1, or "none"
    #[arg(long, value_name = "COLUMN", value_parser = time_column)]
    time_column: Option<TimeColumn>,
    /// The unit of the time column
    #[arg(long)]
    time_unit: Option<TimeUnit>,
    /// For uneven time stamps: take the rows as evenly spaced, or rebuild the signal
    #[arg(long)]
    timing: Option<StampPolicy>,
    /// The part to use, in seconds from the first sample
    #[arg(long, value_name = "FROM:TO", value_parser = values::window)]
    window: Option<(Seconds, Seconds)>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// What to do about gaps in time [default: refuse]
    #[arg(long)]
    gaps: Option<Gaps>,
}

#[derive(Clone, Copy, ValueEnum)]
enum TimeUnit {
    Ns,
    Us,
    Ms,
    S,
    Min,
    H,
    D,
}

fn time_column(text: &str) -> Result<TimeColumn, String> {
    match (text, text.parse()) {
        ("none", _) => Ok(TimeColumn::Absent),
        (_, Ok(0)) => Err("columns are numbered from 1".to_owned()),
        (_, Ok(number)) => Ok(TimeColumn::Number(number)),
        (name, Err(_)) => Ok(TimeColumn::Name(name.to_owned())),
    }
}

/// The value of a `--channel` flag.
pub fn channel(text: Option<&str>) -> ChannelChoice {
    match text.map(|text| (text, text.parse())) {
        None => ChannelChoice::Only,
        Some((_, Ok(number))) => ChannelChoice::Number(number),
        Some((name, Err(_))) => ChannelChoice::Name(name.to_owned()),
    }
}

impl From<ReadArgs> for ReadOptions {
    fn from(args: ReadArgs) -> Self {
        let seconds = |unit| match unit {
            TimeUnit::Ns => 1e-9,
            TimeUnit::Us => 1e-6,
            TimeUnit::Ms => 1e-3,
            TimeUnit::S => 1.0,
            TimeUnit::Min => 60.0,
            TimeUnit::H => 3600.0,
            TimeUnit::D => 86_400.0,
        };
        Self {
            gaps: args.gaps.unwrap_or_default(),
            delimiter: args.delimiter,
            decimal: args.decimal,
            encoding: args.encoding,
            skip_lines: args.skip_lines,
            time_column: args.time_column,
            time_unit: args.time_unit.map(seconds),
            timing: args.timing,
            window: args.window,
            sheet: args.sheet,
            ..Self::default()
        }
    }
}

/// Lets clap list and parse an enum of the readers, which know nothing of the command line.
macro_rules! flag_values {
    ($kind:ty: $($variant:ident $word:literal),+) => {
        impl ValueEnum for $kind {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant),+]
            }

            fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
                Some(match self { $(Self::$variant => $word),+ }.into())
            }
        }
    };
}

flag_values!(Delimiter: Comma "comma", Semicolon "semicolon", Tab "tab", Spaces "spaces");
flag_values!(DecimalMark: Point "point", Comma "comma");
flag_values!(FrfColumns: RealImaginary "real_imaginary", MagnitudeDegrees "magnitude_degrees", MagnitudeRadians "magnitude_radians", Magnitude "magnitude");
flag_values!(StampPolicy: Even "even", Resample "resample");
flag_values!(Gaps: Refuse "refuse", Split "split", Interpolate "interpolate");

/// Hints are written for missions. This turns each `key = value` in them into its flag.
pub fn with_flags_for_keys(mut diagnostic: Diagnostic) -> Diagnostic {
    const KEYS: [&str; 11] = [
        "channel",
        "delimiter",
        "decimal",
        "encoding",
        "skip_lines",
        "time_column",
        "time_unit",
        "timing",
        "sheet",
        "gaps",
        "frf_columns",
    ];
    let as_flag = |quoted: &str| {
        let (key, value) = quoted.split_once(" = ").unwrap_or((quoted, ""));
        let (flag, value) = match key {
            "sample_rate" => ("rate".to_owned(), value.trim_end_matches(" Hz").to_owned()),
            "unit" | "full_scale" | "sensitivity" | "baseline" => {
                (key.replace('_', "-"), value.replace(' ', ""))
            }
            "band" => (
                key.to_owned(),
                value.replace(" Hz to ", ":").replace(" Hz", ""),
            ),
            "window" => (
                key.to_owned(),
                value.replace(" s to ", ":").replace(" s", ""),
            ),
            _ if KEYS.contains(&key) => (key.replace('_', "-"), value.to_owned()),
            _ => return quoted.to_owned(),
        };
        // A shell takes parentheses for its own, as in `(m/s^2)^2/Hz`.
        let quote = if value.contains('(') && !value.starts_with('"') {
            "\""
        } else {
            ""
        };
        format!("--{flag} {quote}{value}{quote}")
            .trim_end()
            .to_owned()
    };
    for hint in &mut diagnostic.hints {
        let parts = hint.split('`').enumerate().map(|(index, part)| {
            if index % 2 == 1 {
                as_flag(part)
            } else {
                part.to_owned()
            }
        });
        *hint = parts.collect::<Vec<_>>().join("`");
    }
    diagnostic
}
