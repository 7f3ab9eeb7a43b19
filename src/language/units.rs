//! Units and their dimensions.

use super::wording::nearest;
use crate::model::spelling;
use crate::model::{DensityUnit, STANDARD_GRAVITY};

/// The exponents of m, s, kg, V, dB, octave, "peak to peak" and √Hz. The three after V are kept
/// apart so that a slope, a sweep rate or a double amplitude cannot pass for anything else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dimension([i32; 8]);

impl Dimension {
    pub const NONE: Self = Self([0; 8]);
    pub const LENGTH: Self = Self::base(0);
    pub const TIME: Self = Self::base(1);
    pub const MASS: Self = Self::base(2);
    pub const VOLTAGE: Self = Self::base(3);
    pub const LEVEL: Self = Self::base(4);
    const OCTAVES: Self = Self::base(5);
    pub const PEAK_TO_PEAK: Self = Self::LENGTH.times(Self::base(6));
    pub const FREQUENCY: Self = Self::NONE.per(Self::TIME);
    pub const VELOCITY: Self = Self::LENGTH.per(Self::TIME);
    pub const ACCELERATION: Self = Self::VELOCITY.per(Self::TIME);
    pub const PSD: Self = Self::ACCELERATION.power(2).per(Self::FREQUENCY);
    const ROOT_HERTZ: Self = Self::base(7);
    pub const AMPLITUDE_DENSITY: Self = Self::ACCELERATION.per(Self::ROOT_HERTZ);
    pub const FORCE: Self = Self::MASS.times(Self::ACCELERATION);
    pub const STRESS: Self = Self::FORCE.per(Self::LENGTH.power(2));
    pub const STRESS_GAIN: Self = Self::STRESS.per(Self::ACCELERATION);
    pub const SENSITIVITY: Self = Self::VOLTAGE.per(Self::ACCELERATION);
    pub const SLOPE: Self = Self::LEVEL.per(Self::OCTAVES);
    pub const PER_OCTAVE: Self = Self::NONE.per(Self::OCTAVES);
    pub const LOG_RATE: Self = Self::OCTAVES.per(Self::TIME);
    pub const LINEAR_RATE: Self = Self::FREQUENCY.per(Self::TIME);

    const fn base(index: usize) -> Self {
        let mut exponents = [0; 8];
        exponents[index] = 1;
        Self(exponents)
    }

    /// This times `other` to the `power`.
    const fn with(mut self, other: Self, power: i32) -> Self {
        let mut index = 0;
        while index < self.0.len() {
            self.0[index] = self.0[index].saturating_add(other.0[index].saturating_mul(power));
            index += 1;
        }
        // Each pair of roots is a hertz, which is one over a second.
        self.0[1] = self.0[1].saturating_sub(self.0[7].div_euclid(2));
        self.0[7] = self.0[7].rem_euclid(2);
        self
    }

    const fn times(self, other: Self) -> Self {
        self.with(other, 1)
    }

    const fn per(self, other: Self) -> Self {
        self.with(other, -1)
    }

    const fn power(self, power: i32) -> Self {
        Self::NONE.with(self, power)
    }

    /// Such as "a duration".
    pub fn noun(self) -> String {
        match self.named() {
            Some((noun, _)) => noun.to_owned(),
            None => format!("a quantity in {}", self.in_base_units()),
        }
    }

    /// The units that people use for it.
    pub fn usual_units(self) -> &'static [&'static str] {
        self.named().map_or(&[], |(_, units)| units)
    }

    fn named(self) -> Option<(&'static str, &'static [&'static str])> {
        Some(match self {
            Self::NONE => ("a plain number", &[]),
            Self::LENGTH => ("a length", &["mm", "in", "m", "km", "mi"]),
            Self::TIME => ("a time", &["ms", "s", "min", "h", "d", "year"]),
            Self::MASS => ("a mass", &["kg", "lb"]),
            Self::VOLTAGE => ("a voltage", &["V", "mV"]),
            Self::LEVEL => ("a level in dB", &["dB"]),
            Self::PEAK_TO_PEAK => ("a peak-to-peak length", &["mm_pp", "in_pp"]),
            Self::FREQUENCY => ("a frequency", &["Hz", "kHz", "rpm"]),
            Self::VELOCITY => ("a velocity", &["mm/s", "in/s", "m/s", "km/h", "mph"]),
            Self::ACCELERATION => ("an acceleration", &["g", "m/s^2", "mg", "mm/s^2"]),
            Self::PSD => ("a PSD level", &["g^2/Hz", "(m/s^2)^2/Hz", "m^2/s^3"]),
            Self::AMPLITUDE_DENSITY => ("an amplitude density", &["g/sqrt(Hz)"]),
            Self::FORCE => ("a force", &["N", "kN", "lbf"]),
            Self::STRESS => ("a stress", &["MPa", "Pa", "ksi", "psi"]),
            Self::STRESS_GAIN => (
                "a stress per acceleration",
                &["MPa/g", "MPa/(m/s^2)", "MPa/(mm/s^2)", "ksi/g"],
            ),
            Self::SENSITIVITY => ("a voltage per acceleration", &["mV/g", "V/g", "mV/(m/s^2)"]),
            Self::SLOPE => ("a slope", &["dB/oct"]),
            Self::PER_OCTAVE => ("a number per octave", &["per octave"]),
            Self::LOG_RATE => ("a logarithmic sweep rate", &["oct/min"]),
            Self::LINEAR_RATE => ("a linear sweep rate", &["Hz/s", "Hz/min"]),
            _ => return None,
        })
    }

    fn in_base_units(self) -> String {
        let symbols = ["m", "s", "kg", "V", "dB", "oct", "pp", "√Hz"];
        let factors = symbols
            .iter()
            .zip(self.0)
            .filter_map(|(symbol, power)| match power {
                0 => None,
                1 => Some((*symbol).to_owned()),
                _ => Some(format!("{symbol}^{power}")),
            });
        factors.collect::<Vec<_>>().join("·")
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    /// In SI.
    pub size: f64,
    pub dimension: Dimension,
}

impl Quantity {
    pub fn plain(size: f64) -> Self {
        let dimension = Dimension::NONE;
        Self { size, dimension }
    }

    pub fn times(self, other: Self) -> Self {
        Self {
            size: self.size * other.size,
            dimension: self.dimension.times(other.dimension),
        }
    }

    pub fn per(self, other: Self) -> Self {
        Self {
            size: self.size / other.size,
            dimension: self.dimension.per(other.dimension),
        }
    }

    pub fn power(self, power: i32) -> Self {
        Self {
            size: self.size.powi(power),
            dimension: self.dimension.power(power),
        }
    }
}

const INCH: f64 = 0.0254;
const MILE: f64 = 1609.344;
const POUND: f64 = 0.453_592_37;
const PSI: f64 = POUND * STANDARD_GRAVITY / (INCH * INCH);
const DAY: f64 = 86_400.0;

/// Each symbol with its size in SI. Other units are put together from these.
const SYMBOLS: &[(Dimension, &[(&str, f64)])] = &[
    (Dimension::NONE, &[("%", 0.01)]),
    (
        Dimension::FREQUENCY,
        &[("Hz", 1.0), ("kHz", 1e3), ("MHz", 1e6), ("rpm", 1.0 / 60.0)],
    ),
    (
        Dimension::TIME,
        &[("ns", 1e-9), ("us", 1e-6), ("ms", 1e-3), ("s", 1.0)],
    ),
    (
        Dimension::TIME,
        &[
            ("min", 60.0),
            ("h", 3600.0),
            ("d", DAY),
            ("year", 365.25 * DAY),
        ],
    ),
    (
        Dimension::LENGTH,
        &[
            ("um", 1e-6),
            ("mm", 1e-3),
            ("cm", 1e-2),
            ("m", 1.0),
            ("km", 1e3),
        ],
    ),
    (
        Dimension::LENGTH,
        &[("in", INCH), ("ft", 12.0 * INCH), ("mi", MILE)],
    ),
    (
        Dimension::PEAK_TO_PEAK,
        &[("um_pp", 1e-6), ("mm_pp", 1e-3), ("in_pp", INCH)],
    ),
    (Dimension::VELOCITY, &[("mph", MILE / 3600.0)]),
    (
        Dimension::ACCELERATION,
        &[("g", STANDARD_GRAVITY), ("mg", 1e-3 * STANDARD_GRAVITY)],
    ),
    (Dimension::MASS, &[("kg", 1.0), ("lb", POUND)]),
    (
        Dimension::FORCE,
        &[("N", 1.0), ("kN", 1e3), ("lbf", POUND * STANDARD_GRAVITY)],
    ),
    (
        Dimension::STRESS,
        &[("Pa", 1.0), ("kPa", 1e3), ("MPa", 1e6), ("GPa", 1e9)],
    ),
    (Dimension::STRESS, &[("psi", PSI), ("ksi", 1e3 * PSI)]),
    (
        Dimension::VOLTAGE,
        &[("uV", 1e-6), ("mV", 1e-3), ("V", 1.0)],
    ),
    (Dimension::LEVEL, &[("dB", 1.0)]),
    (Dimension::OCTAVES, &[("oct", 1.0), ("octave", 1.0)]),
];

/// What people write for a symbol.
const SPELLINGS: &[(&str, &[&str])] = &[
    ("s", &["sec", "secs", "second", "seconds"]),
    ("ms", &["msec", "millisecond", "milliseconds"]),
    ("min", &["mins", "minute", "minutes"]),
    ("h", &["hr", "hrs", "hour", "hours"]),
    ("d", &["day", "days"]),
    ("year", &["a", "y", "yr", "yrs", "years"]),
    ("Hz", &["hertz", "cps"]),
    ("g", &["gn", "gs", "g_pk", "gpk"]),
    ("mi", &["mile", "miles"]),
    ("in", &["inch", "inches"]),
    ("km/h", &["kph", "kmh"]),
    ("lb", &["lbs"]),
    ("mm_pp", &["mmpp"]),
    ("%", &["percent", "pct"]),
];

pub fn symbols() -> impl Iterator<Item = (&'static str, Quantity)> {
    SYMBOLS.iter().flat_map(|&(dimension, symbols)| {
        symbols
            .iter()
            .map(move |&(name, size)| (name, Quantity { size, dimension }))
    })
}

pub fn symbol(name: &str) -> Option<Quantity> {
    let micro = name.strip_prefix(['µ', 'μ']);
    let matches =
        |known: &str| known == name || micro.is_some() && known.strip_prefix('u') == micro;
    symbols()
        .find(|(known, _)| matches(known))
        .map(|(_, unit)| unit)
}

/// The value of `^2`, `^-1`, `²` or `³`.
pub fn exponent(power: &str) -> i32 {
    match power {
        "²" => 2,
        "³" => 3,
        _ => power.trim_start_matches('^').parse().unwrap_or(i32::MAX),
    }
}

/// The unit √Hz, in any spelling of the grammar's `root_hertz`.
pub fn root_hertz(text: &str) -> Option<Quantity> {
    let spellings = ["sqrt(Hz)", "√Hz", "√(Hz)", "Hz^0.5", "Hz^(1/2)"];
    let is_root = spellings.iter().any(|root| root.eq_ignore_ascii_case(text));
    is_root.then_some(Quantity {
        size: 1.0,
        dimension: Dimension::ROOT_HERTZ,
    })
}

/// A unit of a PSD's rows as people type it and files spell it: `Grms^2/Hz`, `g/sqrt(Hz)`,
/// `dB/decade`. Only the whole is a unit. So `grms` cannot pass for the peak of a sine, and stored
/// missions keep `G` and `decade` as names.
pub fn typed(text: &str) -> Option<Quantity> {
    // Files have `g2_hz` and the like too, but here the division must show.
    if text.len() > LONGEST || !text.contains('/') || text.contains('*') {
        return None;
    }
    let (size, dimension) = match spelling::density(text) {
        Some(DensityUnit::Power(size)) => (size, Dimension::PSD),
        Some(DensityUnit::Amplitude(size)) => (size, Dimension::AMPLITUDE_DENSITY),
        None => (spelling::slope(text)?, Dimension::SLOPE),
    };
    Some(Quantity { size, dimension })
}

/// In bytes, of a unit.
const LONGEST: usize = 40;

/// A unit such as `(m/s^2)^2/Hz`, `m/s2` or `per octave`.
pub fn parse(text: &str) -> Option<Quantity> {
    if text.len() > LONGEST {
        return None;
    }
    if let Some(("per", name)) = text.split_once(char::is_whitespace) {
        return Some(Quantity::plain(1.0).per(symbol(name.trim())?));
    }
    let mut rest = text;
    quotient(&mut rest)
        .filter(|_| rest.is_empty())
        .or_else(|| typed(text))
}

fn quotient(rest: &mut &str) -> Option<Quantity> {
    let mut unit = term(rest)?;
    while let Some(divisor) = rest.strip_prefix('/') {
        *rest = divisor;
        unit = unit.per(term(rest)?);
    }
    Some(unit)
}

fn term(rest: &mut &str) -> Option<Quantity> {
    let unit = match rest.strip_prefix('(') {
        Some(inner) => {
            *rest = inner;
            let unit = quotient(rest)?;
            *rest = rest.strip_prefix(')')?;
            unit
        }
        None => symbol(take(rest, is_symbol_part))?,
    };
    Some(
        match take(rest, |c| c.is_ascii_digit() || "^-²³".contains(c)) {
            "" => unit,
            power => unit.power(exponent(power)),
        },
    )
}

fn is_symbol_part(c: char) -> bool {
    c.is_alphabetic() || c == '_' || c == '%'
}

fn take<'a>(rest: &mut &'a str, wanted: impl Fn(char) -> bool) -> &'a str {
    let (taken, left) = rest.split_at(rest.find(|c| !wanted(c)).unwrap_or(rest.len()));
    *rest = left;
    taken
}

/// The unit that is `size` times the unit `si`: one of `known`, or else a multiple of `si`.
pub fn spell(size: f64, known: &[&str], si: &str) -> String {
    let fits = |text: &&&str| parse(text).is_some_and(|unit| (unit.size / size - 1.0).abs() < 1e-9);
    let found = known.iter().chain([&si]).find(fits);
    found.map_or_else(|| format!("{size} {si}"), |text| (*text).to_owned())
}

/// The unit that `text` most likely stands for.
pub fn meant(text: &str) -> Option<String> {
    let (mut rest, mut mended) = (text, String::new());
    while !rest.is_empty() {
        let word = take(&mut rest, is_symbol_part);
        let lower = word.to_lowercase();
        let spelled = SPELLINGS
            .iter()
            .find(|(_, others)| others.contains(&lower.as_str()));
        mended += match spelled {
            _ if word.is_empty() || word == "per" || symbol(word).is_some() => word,
            Some((symbol, _)) => symbol,
            // A thousandth of a hertz is no slip for a million.
            None if word == "mHz" => return None,
            None => nearest(
                word,
                symbols()
                    .map(|(name, _)| name)
                    .filter(|name| name.len() >= word.len()),
            )?,
        };
        mended += take(&mut rest, |c| !is_symbol_part(c));
    }
    parse(&mended).map(|_| mended)
}
