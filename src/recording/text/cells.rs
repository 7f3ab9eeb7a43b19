//! The cells of a line, and the numbers in them.

use std::ops::Range;

use crate::recording::Delimiter;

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
        if self == Self::SPACES || !self.split_unquoted(line, cells) {
            cells.clear();
            self.split_carefully(line, cells);
        }
    }

    /// Finds separators eight bytes at a time, and gives up at a quote.
    #[inline]
    fn split_unquoted(self, line: &[u8], cells: &mut Vec<Range<usize>>) -> bool {
        let (words, rest) = line.as_chunks::<8>();
        let last = match line.last_chunk::<8>() {
            Some(&last) => u64::from_le_bytes(last).unbounded_shr(64 - 8 * rest.len() as u32),
            None => rest
                .iter()
                .rfold(0, |word, &byte| word << 8 | u64::from(byte)),
        };
        let (mut start, mut quotes) = (0, 0);
        for index in 0..=words.len() {
            let word = words
                .get(index)
                .map_or(last, |&word| u64::from_le_bytes(word));
            quotes |= bytes_equal_to(b'"', word);
            let mut hits = bytes_equal_to(self.0, word);
            while hits != 0 {
                let end = 8 * index + hits.trailing_zeros() as usize / 8;
                cells.push(start..end);
                (start, hits) = (end + 1, hits & (hits - 1));
            }
        }
        cells.push(start..line.len());
        quotes == 0
    }

    fn split_carefully(self, line: &[u8], cells: &mut Vec<Range<usize>>) {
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

/// Sets the top bit of each byte of `word` that equals `byte`.
#[inline]
fn bytes_equal_to(byte: u8, word: u64) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7F; 8]);
    let difference = word ^ u64::from_le_bytes([byte; 8]);
    !(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS)
}

/// The position of the first `a` or `b`, or the length. Cells are too short for `memchr` to pay.
#[inline]
fn find_either(bytes: &[u8], a: u8, b: u8) -> usize {
    let (words, rest) = bytes.as_chunks::<8>();
    for (index, &word) in words.iter().enumerate() {
        let word = u64::from_le_bytes(word);
        let hits = bytes_equal_to(a, word) | bytes_equal_to(b, word);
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
