//! The cells of a line, and the numbers in them.

use std::ops::Range;

use crate::recording::{DecimalMark, Delimiter};

/// The byte between cells. A space stands for any run of spaces and tabs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Separator(pub u8);

impl Separator {
    pub const COMMA: Self = Self(b',');
    pub const SPACES: Self = Self(b' ');
    /// In the order in which they win a tie.
    pub const ALL: [Self; 5] = [
        Self(b'\t'),
        Self(b';'),
        Self(b'|'),
        Self::COMMA,
        Self::SPACES,
    ];

    pub fn of(delimiter: Delimiter) -> Self {
        Self(match delimiter {
            Delimiter::Comma => b',',
            Delimiter::Semicolon => b';',
            Delimiter::Tab => b'\t',
            Delimiter::Spaces => b' ',
        })
    }

    pub fn name(self) -> &'static str {
        match self.0 {
            b'\t' => "tabs",
            b';' => "semicolons",
            b'|' => "bars",
            b',' => "commas",
            _ => "spaces",
        }
    }

    /// Replaces `cells` with those of `line`. Quotes are kept, and protect separators.
    #[inline]
    pub fn split(self, line: &[u8], cells: &mut Vec<Range<usize>>) {
        cells.clear();
        let mut start = 0;
        loop {
            if self == Self::SPACES {
                start += line[start..]
                    .iter()
                    .take_while(|&&byte| is_padding(byte))
                    .count();
                if start == line.len() {
                    return;
                }
            }
            let end = self.cell_end(line, start);
            cells.push(start..end);
            if end == line.len() {
                return;
            }
            start = end + 1;
        }
    }

    #[inline]
    fn cell_end(self, line: &[u8], start: usize) -> usize {
        let other = if self == Self::SPACES { b'\t' } else { self.0 };
        let from = match line[start..] {
            [b'"', ..] => after_quotes(line, start),
            [b' ', b'"', ..] => after_quotes(line, start + 1),
            _ => start,
        };
        from + find_either(&line[from..], self.0, other)
    }

    /// The cells of `line` as text, trimmed and without quotes.
    pub fn texts(self, line: &str) -> Vec<String> {
        let mut cells = Vec::new();
        self.split(line.as_bytes(), &mut cells);
        let text = |cell: Range<usize>| {
            let text = String::from_utf8_lossy(bare(&line.as_bytes()[cell]));
            text.trim().replace("\"\"", "\"")
        };
        cells.into_iter().map(text).collect()
    }
}

/// The position of the first `a` or `b`, or the length. Cells are too short for `memchr` to pay.
#[inline]
fn find_either(bytes: &[u8], a: u8, b: u8) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let zero_bytes = |word: u64| word.wrapping_sub(ONES) & !word & (ONES << 7);
    let (words, rest) = bytes.as_chunks::<8>();
    for (index, &word) in words.iter().enumerate() {
        let word = u64::from_le_bytes(word);
        let hits =
            zero_bytes(word ^ (ONES * u64::from(a))) | zero_bytes(word ^ (ONES * u64::from(b)));
        if hits != 0 {
            return 8 * index + hits.trailing_zeros() as usize / 8;
        }
    }
    8 * words.len()
        + rest
            .iter()
            .take_while(|&&byte| byte != a && byte != b)
            .count()
}

/// Where the quoted text that opens at `open` ends; `open` itself if it never does.
fn after_quotes(line: &[u8], open: usize) -> usize {
    let mut at = open + 1;
    while let Some(found) = memchr::memchr(b'"', &line[at..]) {
        at += found + 1;
        if line.get(at) != Some(&b'"') {
            return at;
        }
        at += 1;
    }
    open
}

/// White space, and the zeros and end-of-file mark that pad some files.
pub fn is_padding(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | 0 | 0x1A)
}

#[inline]
pub fn trimmed(mut bytes: &[u8]) -> &[u8] {
    while let [first, rest @ ..] = bytes
        && is_padding(*first)
    {
        bytes = rest;
    }
    while let [rest @ .., last] = bytes
        && is_padding(*last)
    {
        bytes = rest;
    }
    bytes
}

/// A cell without padding and quotes.
#[inline]
pub fn bare(cell: &[u8]) -> &[u8] {
    match trimmed(cell) {
        [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] | [b'=', b'"', inner @ .., b'"'] => {
            trimmed(inner)
        }
        cell => cell,
    }
}

/// Whether a line is a comment. `#N/A` and its like are a spreadsheet's faulty cells.
pub fn is_comment(line: &[u8]) -> bool {
    const FAULTS: [&[u8]; 8] = [
        b"#N/A", b"#NV", b"#DIV", b"#VALUE", b"#WERT", b"#NUM", b"#REF", b"#NAME",
    ];
    match trimmed(line) {
        line @ [b'#', ..] => !FAULTS.iter().any(|fault| line.starts_with(fault)),
        [b'%' | b'!', ..] | [b'/', b'/', ..] | [b'"', b'#', b' ', ..] => true,
        _ => false,
    }
}

/// Whether a line has nothing but separators.
pub fn is_blank(line: &[u8]) -> bool {
    line.iter()
        .all(|&byte| is_padding(byte) || matches!(byte, b',' | b';' | b'|'))
}

/// Whether a bare cell is one of the usual ways to write "no value".
pub fn is_missing(cell: &[u8]) -> bool {
    const WORDS: [&str; 11] = [
        "", "nan", "-nan", "na", "n/a", "#n/a", "null", "inf", "+inf", "-inf", "-",
    ];
    WORDS
        .iter()
        .any(|word| cell.eq_ignore_ascii_case(word.as_bytes()))
}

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
    /// The value of a cell; NaN if it has none.
    #[inline]
    pub fn read(self, cell: &[u8]) -> f64 {
        let cell = bare(cell);
        let value = match self {
            Self::Number(mark) => {
                plain_number(cell, mark).or_else(|| dressed_number(cell, mark, false))
            }
            Self::Grouped(mark) => {
                plain_number(cell, mark).or_else(|| dressed_number(cell, mark, true))
            }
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
    let marks = [DecimalMark::Point, DecimalMark::Comma];
    let plain = marks.into_iter().find_map(|mark| plain_number(cell, mark));
    let dressed = || {
        marks
            .into_iter()
            .find_map(|mark| dressed_number(cell, mark, false))
    };
    plain.or_else(dressed).filter(|value| value.is_finite())
}

#[inline]
fn plain_number(cell: &[u8], mark: DecimalMark) -> Option<f64> {
    if mark == DecimalMark::Point {
        return fast_float2::parse(cell).ok();
    }
    let mut copy = [0; 40];
    let copy = copy.get_mut(..cell.len())?;
    copy.copy_from_slice(cell);
    let at = find_either(cell, b',', b'.');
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
