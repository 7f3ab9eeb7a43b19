//! What the reader of a format provides.

use super::Finding;
use super::units::FileUnit;

/// The most samples that are handed on at a time.
pub const BLOCK: usize = 65_536;
/// The most channels or columns in a file.
pub const MAX_CHANNELS: usize = 16_384;

/// Takes a position among the columns asked for, and that column's next values.
pub type Sink<'a> = dyn FnMut(usize, &[f64]) -> Result<(), Finding> + 'a;

/// Numbered columns of values, read from the file anew each time.
pub trait Source: Send + Sync {
    /// Streams at least the first `most` values of distinct `columns`, with NaN for whatever is not
    /// a number.
    fn stream_start(&self, columns: &[usize], most: u64, sink: &mut Sink) -> Result<(), Finding>;

    /// Streams `columns` from start to end.
    fn stream(&self, columns: &[usize], sink: &mut Sink) -> Result<(), Finding> {
        self.stream_start(columns, u64::MAX, sink)
    }

    /// A column's length, if it is known without reading it and its ends need no trimming.
    fn length(&self, column: usize) -> Option<u64>;

    /// Finds a value for a message, which may take a pass over the file.
    fn locate(&self, _column: usize, row: u64) -> CellPlace {
        CellPlace {
            place: format!("sample {}", row + 1),
            fault: None,
            text: None,
        }
    }

    /// Warnings that only a whole pass brings to light.
    fn late_warnings(&self) -> Vec<Finding> {
        Vec::new()
    }
}

/// Where a value stands in its file.
pub struct CellPlace {
    /// Such as `line 12`.
    pub place: String,
    /// What is there instead of a number, such as `is empty`.
    pub fault: Option<String>,
    /// The cell as it is written, in a file of text.
    pub text: Option<String>,
}

impl CellPlace {
    /// The fault of a cell that should hold a number of `what`.
    pub fn not_a_number(self, what: &str) -> Finding {
        let fault = self.fault.as_deref().unwrap_or("is not a finite number");
        Finding::new(format!("{what} {fault}")).at(&self.place)
    }
}

/// A file as its headers describe it.
pub struct Contents {
    pub format: &'static str,
    pub signals: Vec<Signal>,
    /// The names of channels that may hold a measurement, but cannot be read.
    pub left_out: Vec<String>,
    pub notes: Vec<String>,
    pub warnings: Vec<Finding>,
    pub source: Box<dyn Source>,
}

impl Contents {
    /// Without notes or warnings.
    pub fn new(format: &'static str, signals: Vec<Signal>, source: impl Source + 'static) -> Self {
        Self {
            format,
            signals,
            left_out: Vec::new(),
            notes: Vec::new(),
            warnings: Vec::new(),
            source: Box::new(source),
        }
    }

    /// A reader says in a warning why each is left out.
    pub fn leaving_out(mut self, names: Vec<String>) -> Self {
        self.left_out = names;
        self
    }

    pub fn with(mut self, notes: Vec<String>, warnings: Vec<Finding>) -> Self {
        (self.notes, self.warnings) = (notes, warnings);
        self
    }
}

/// Values against time or frequency.
#[derive(Clone, Debug)]
pub struct Signal {
    pub name: String,
    /// Other names that find it, such as a TDMS channel's without its group.
    pub aliases: Vec<String>,
    pub unit: FileUnit,
    pub column: usize,
    /// The column of the imaginary parts, if the values are complex.
    pub imaginary: Option<usize>,
    pub axis: Axis,
    pub function: Function,
    pub clock_choice: ClockChoice,
}

/// How a signal came by its time column.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClockChoice {
    /// Whether it was picked from several, or is not named as time.
    pub is_guess: bool,
    /// The seconds per unit that another clock of the file suggests.
    pub likely_unit: Option<f64>,
}

/// What a file says that a spectrum is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Unstated,
    Density,
    Response,
    /// Such as a coherence or a shock response spectrum.
    Other,
}

impl Signal {
    pub fn new(name: impl Into<String>, unit: FileUnit, column: usize, axis: Axis) -> Self {
        Self {
            name: name.into(),
            aliases: Vec::new(),
            unit,
            column,
            imaginary: None,
            axis,
            function: Function::Unstated,
            clock_choice: ClockChoice::default(),
        }
    }

    pub fn is_spectrum(&self) -> bool {
        matches!(self.axis, Axis::Frequency(_))
    }

    pub fn is_complex(&self) -> bool {
        self.imaginary.is_some()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Axis {
    Time {
        /// In Hz, where a header states it.
        rate: Option<f64>,
        stamps: Option<Stamps>,
    },
    Frequency(Lines),
}

impl Axis {
    /// Gives time stamps without a unit the one that the file states elsewhere.
    pub fn offer_time_unit(&mut self, seconds: Option<f64>) {
        if let Self::Time {
            stamps: Some(stamps),
            ..
        } = self
        {
            stamps.unit = stamps.unit.or(seconds);
        }
    }

    pub fn at_rate(rate: Option<f64>) -> Self {
        Self::Time { rate, stamps: None }
    }

    /// For time stamps in `column` whose `unit` is known, in seconds.
    pub fn stamped(column: usize, name: &str, unit: f64) -> Self {
        let stamps = Some(Stamps {
            column,
            name: name.to_owned(),
            unit: Some(unit),
            remark: None,
            wraps_at: None,
        });
        Self::Time { rate: None, stamps }
    }

    pub fn stated_rate(&self) -> Option<f64> {
        match self {
            Self::Time { rate, .. } => *rate,
            Self::Frequency(_) => None,
        }
    }

    pub fn stamps(&self) -> Option<&Stamps> {
        match self {
            Self::Time { stamps, .. } => stamps.as_ref(),
            Self::Frequency(_) => None,
        }
    }
}

/// A column of time stamps.
#[derive(Clone, Debug, PartialEq)]
pub struct Stamps {
    pub column: usize,
    pub name: String,
    /// The seconds that the number 1 stands for, where that is stated.
    pub unit: Option<f64>,
    /// What the file has in the place of a unit. If it is not understood, seconds are not assumed.
    pub remark: Option<String>,
    /// The seconds after which a time of day starts again from zero.
    pub wraps_at: Option<f64>,
}

/// The frequencies of a spectrum.
#[derive(Clone, Debug, PartialEq)]
pub enum Lines {
    /// In Hz.
    Even { start: f64, step: f64 },
    /// `unit` is the Hz that the number 1 stands for.
    Column { column: usize, unit: f64 },
}

/// Whether `value` can be a measurement. Instruments write about 9.9e37 for an overload.
pub fn is_sample(value: f64) -> bool {
    value.abs() < 1e30
}

/// `rate` if it can be a sample rate.
pub fn checked_rate(rate: f64) -> Option<f64> {
    (1e-9..1e12).contains(&rate).then_some(rate)
}

/// The rate of a header's time step. Six printed digits of 1/5120 s still mean 5120 Hz.
pub fn rate_of_step(step: f64) -> Option<f64> {
    let rate = checked_rate(1.0 / step)?;
    // Six digits are off by at most half a unit of the last, which is 5e-6 of 1.00000.
    let is_whole = (rate.round() / rate - 1.0).abs() < 5.1e-6;
    Some(if is_whole { rate.round() } else { rate })
}

/// Refuses a count from a header before it drives an allocation.
pub fn check_channel_count(count: usize) -> Result<(), Finding> {
    if count > MAX_CHANNELS {
        let message = format!("it has more than the {MAX_CHANNELS} channels that can be read");
        return Err(Finding::new(message)
            .hint("export only the channels that you need, with one column for each"));
    }
    Ok(())
}

/// The first values of each of `columns`, at most `most` of each.
pub fn first_values(
    source: &dyn Source,
    columns: &[usize],
    most: usize,
) -> Result<Vec<Vec<f64>>, Finding> {
    let mut values = vec![Vec::new(); columns.len()];
    let mut unfilled = columns.len();
    let outcome = source.stream_start(columns, most as u64, &mut |position, block| {
        let column: &mut Vec<f64> = &mut values[position];
        let room = most - column.len();
        column.extend(block.iter().take(room));
        unfilled -= usize::from(room > 0 && column.len() == most);
        match unfilled {
            0 => Err(Finding::new("enough was read")),
            _ => Ok(()),
        }
    });
    if unfilled > 0 {
        outcome?;
    }
    Ok(values)
}
