//! The fast lane for the rows that nearly all files consist of: a number first, the usual count
//! of cells, no quotes, and a line end. Whatever else comes is left to the careful reader.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};

const WINDOW: usize = 64;

pub struct PlainRows<'a> {
    text: &'a [u8],
    separator: u8,
    /// Where the next row starts.
    start: usize,
    /// The end of the last window searched, and a bit for each mark left in it.
    searched: usize,
    marks: u64,
}

impl<'a> PlainRows<'a> {
    /// `text` starts at the start of a line, and may end anywhere.
    pub fn new(text: &'a [u8], separator: u8) -> Self {
        Self {
            text,
            separator,
            start: 0,
            searched: 0,
            marks: 0,
        }
    }

    /// The next row without its line end, if it is plain, with its `cells` as ranges of the text.
    /// After a `None` it must not be called again.
    #[inline]
    pub fn next_row(&mut self, cells: &mut [Range<usize>]) -> Option<Range<usize>> {
        // Signs come at random, so they are skipped without a branch.
        let first = self.start + usize::from(*self.text.get(self.start)? == b'-');
        if !self.text.get(first)?.is_ascii_digit() {
            return None;
        }
        let (last, others) = cells.split_last_mut()?;
        let mut from = self.start;
        for cell in others {
            let end = self
                .next_mark()
                .filter(|&at| self.text[at] == self.separator)?;
            (*cell, from) = (from..end, end + 1);
        }
        *last = from..self.next_mark()?;
        let newline = match self.text[last.end..] {
            [b'\n', ..] => last.end,
            [b'\r', b'\n', ..] => self.next_mark()?,
            _ => return None,
        };
        Some(std::mem::replace(&mut self.start, newline + 1)..last.end)
    }

    /// The bytes of the rows given so far.
    pub fn consumed(&self) -> usize {
        self.start
    }

    /// The position of the next separator, quote or line end.
    #[inline(always)]
    fn next_mark(&mut self) -> Option<usize> {
        while self.marks == 0 {
            let window = self.text[self.searched..].first_chunk::<WINDOW>()?;
            self.marks = marks(window, self.separator);
            self.searched += WINDOW;
        }
        let at = self.searched - WINDOW + self.marks.trailing_zeros() as usize;
        self.marks &= self.marks - 1;
        Some(at)
    }
}

/// The instructions that every processor has are enough here, and need no call.
#[inline(always)]
fn marks(window: &[u8; WINDOW], separator: u8) -> u64 {
    dispatch!(Level::baseline(), simd => {
        let bytes = u8x64::load_array_ref(simd, window);
        (bytes.simd_eq(separator) | bytes.simd_eq(b'"') | bytes.simd_eq(b'\n') | bytes.simd_eq(b'\r')).to_bitmask()
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded::cases(500))]

        #[test]
        fn takes_exactly_the_leading_plain_rows(text in r#"(-?[0-9]{1,30},[0-9x ]{0,70}\r?\n){0,6}[-0-9,"x\r\n]{0,12}"#) {
            let text = text + &" ".repeat(WINDOW);
            let is_plain = |row: &&str| {
                row.strip_prefix('-').unwrap_or(row).starts_with(|c: char| c.is_ascii_digit())
                    && row.matches(',').count() == 1
                    && !row.contains(['"', '\r'])
            };
            let ended = text[..text.rfind('\n').map_or(0, |at| at + 1)].lines();
            let expected: Vec<_> = ended.take_while(is_plain).map(|row| row.split_once(',').unwrap()).collect();

            let (mut rows, mut cells, mut found) = (PlainRows::new(text.as_bytes(), b','), [0..0, 0..0], Vec::new());
            while let Some(row) = rows.next_row(&mut cells) {
                prop_assert_eq!(row, cells[0].start..cells[1].end);
                found.push((&text[cells[0].clone()], &text[cells[1].clone()]));
            }
            prop_assert_eq!(found, expected);
        }
    }
}
