//! The values in cells.

use super::cells::bare;
use crate::recording::DecimalMark;

/// How the cells of a column are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// With this decimal mark. The other may group thousands where the cell has both.
    Number(DecimalMark),
    /// The decimal mark is certain, so the other can only group thousands.
    Grouped(DecimalMark),
    /// No decimal mark has been seen yet.
    EitherMark,
    /// A time of day, perhaps after a date.
    Clock,
    Text,
}

impl Notation {
    /// The count of `columns` up to the last that holds numbers.
    pub fn numeric_width(columns: &[Self]) -> usize {
        let last = columns.iter().rposition(|&column| column != Self::Text);
        last.map_or(0, |last| last + 1)
    }

    /// Whether any of `columns` has this decimal mark.
    pub fn has_mark(columns: &[Self], mark: DecimalMark) -> bool {
        columns.contains(&Self::Number(mark)) || columns.contains(&Self::Grouped(mark))
    }

    /// The value of a cell; NaN if it has none.
    #[inline]
    pub fn read(self, cell: &[u8]) -> f64 {
        if let Self::Number(mark) | Self::Grouped(mark) = self
            && let Some(value) = short_decimal(cell, mark)
        {
            return value;
        }
        self.read_slowly(cell)
    }

    fn read_slowly(self, cell: &[u8]) -> f64 {
        let cell = bare(cell);
        let value = match self {
            Self::Number(mark) | Self::Grouped(mark) => plain_number(cell, mark)
                .or_else(|| dressed_number(cell, mark, self == Self::Grouped(mark))),
            Self::EitherMark => any_number(cell),
            Self::Clock => super::stamps::time_of_day(cell).map(|time| time.seconds),
            Self::Text => None,
        };
        value.unwrap_or(f64::NAN)
    }
}

/// Splits a cell like `0.5 g` into its number and its unit.
pub fn split_unit(cell: &str) -> Option<(&str, &str)> {
    let starts = cell
        .char_indices()
        .take(40)
        .filter(|(_, c)| c.is_alphabetic() || *c == '(');
    let mut parts = starts
        .take(2)
        .map(|(at, _)| (cell[..at].trim_end(), &cell[at..]));
    parts.find(|(number, unit)| {
        any_number(number.as_bytes()).is_some() && crate::recording::units::is_known(unit)
    })
}

/// The finite number in a bare cell, with either decimal mark.
pub fn any_number(cell: &[u8]) -> Option<f64> {
    plain_number(cell, DecimalMark::Point)
        .or_else(|| plain_number(cell, DecimalMark::Comma))
        .or_else(|| dressed_number(cell, DecimalMark::Point, false))
        .or_else(|| dressed_number(cell, DecimalMark::Comma, false))
        .filter(|value| value.is_finite())
}

/// A number like `-12.345` of up to 15 digits, as loggers mostly write. Both its digits and its
/// power of ten are exact in a double, so one division rounds correctly.
#[inline]
fn short_decimal(cell: &[u8], mark: DecimalMark) -> Option<f64> {
    const POWERS: [f64; 16] = [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
    ];
    let is_negative = *cell.first()? == b'-';
    let digits = &cell[usize::from(is_negative)..];
    if digits.len() > 15 || !digits.last()?.is_ascii_digit() {
        return None;
    }
    let symbol = if mark == DecimalMark::Point {
        b'.'
    } else {
        b','
    };
    let (mut whole, mut decimals) = (0i64, 0);
    for (at, &byte) in digits.iter().enumerate() {
        match byte.wrapping_sub(b'0') {
            digit @ 0..=9 => whole = 10 * whole + i64::from(digit),
            _ if byte == symbol && decimals == 0 => decimals = digits.len() - 1 - at,
            _ => return None,
        }
    }
    // Signs come at random, so a branch on them would cost as much as all the rest.
    let size = whole as f64 / POWERS[decimals];
    Some(f64::from_bits(
        size.to_bits() | u64::from(is_negative) << 63,
    ))
}

#[inline]
fn plain_number(cell: &[u8], mark: DecimalMark) -> Option<f64> {
    if mark == DecimalMark::Point {
        return fast_float2::parse(cell).ok();
    }
    let mut copy = [0; 40];
    let copy = copy.get_mut(..cell.len())?;
    copy.copy_from_slice(cell);
    let at = cell
        .iter()
        .take_while(|byte| !matches!(byte, b',' | b'.'))
        .count();
    match cell[at..] {
        [b',', _, ..] => copy[at] = b'.',
        [] => {}
        _ => return None,
    }
    fast_float2::parse(copy).ok()
}

/// A number with grouped thousands, a typographic minus, full-width digits or a Fortran exponent.
#[cold]
fn dressed_number(cell: &[u8], mark: DecimalMark, is_certain: bool) -> Option<f64> {
    let text = std::str::from_utf8(cell)
        .ok()
        .filter(|text| text.len() < 400)?;
    let text = text
        .trim()
        .trim_start_matches('\'')
        .replace(['−', '–'], "-")
        .replace(['D', 'd'], "e");
    let narrow = |c: char| match c {
        '！'..='～' => char::from((c as u32 - 0xFEE0) as u8),
        c => c,
    };
    let text: String = text.chars().map(narrow).collect();
    let (decimal, group) = match mark {
        DecimalMark::Point => ('.', ','),
        DecimalMark::Comma => (',', '.'),
    };
    let (whole, fraction) = text.split_once(decimal).unwrap_or((&text, ""));
    let is_grouping = |c: char| c == group || matches!(c, '\'' | '’' | '\u{a0}' | '\u{202f}' | ' ');
    let groups: Vec<&str> = whole.split(is_grouping).collect();
    if groups.len() > 1 {
        let is_doubtful = groups.len() == 2 && whole.contains([group, ' ']) && fraction.is_empty();
        if !are_thousands(&groups)
            || is_doubtful && !is_certain
            || whole.contains(' ') && fraction.is_empty()
        {
            return None;
        }
    }
    match fraction {
        "" if text.ends_with(',') => None,
        "" => groups.concat().parse().ok(),
        _ => format!("{}.{fraction}", groups.concat()).parse().ok(),
    }
}

/// Whether `groups` are the parts of a number like `-12,345,678`.
pub fn are_thousands(groups: &[&str]) -> bool {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let Some((first, rest)) = groups.split_first() else {
        return false;
    };
    let first = first.trim_start_matches(['-', '+']);
    (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && rest
            .iter()
            .all(|group| group.len() == 3 && is_digits(group))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::with_cases(3000) })]

        #[test]
        fn numbers_round_as_the_standard_library_rounds_them(text in r"-?[0-9]{1,9}(\.[0-9]{1,11})?(e-?[0-9])?") {
            let expected = text.parse::<f64>().unwrap().to_bits();
            for (mark, text) in [(DecimalMark::Point, text.clone()), (DecimalMark::Comma, text.replace('.', ","))] {
                prop_assert_eq!(Notation::Number(mark).read(text.as_bytes()).to_bits(), expected);
            }
        }
    }
}
