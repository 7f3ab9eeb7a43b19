//! The lines of a text file in any encoding and with any line end, in bounded memory.

use std::io::{self, Read, Seek, SeekFrom};
use std::sync::{Arc, Mutex, PoisonError};

use crate::files::encoding::Charset;
use crate::files::{Handle, Stream};
use crate::recording::finding::quoted;
use crate::recording::{Finding, ReadOptions};

/// The most bytes in a line.
const MAX_LINE: usize = 1 << 20;
const CHUNK: usize = 1 << 17;
/// The most bytes of a row that runs over several lines.
const LONGEST_QUOTE: usize = 2048;

/// A text file and its encoding.
pub struct TextFile {
    origin: Origin,
    pub charset: Charset,
}

enum Origin {
    File(Handle),
    Scratch(ScratchReader),
}

/// One of several readers of a scratch file.
#[derive(Clone)]
struct ScratchReader {
    file: Arc<Mutex<Box<dyn Stream>>>,
    position: u64,
}

impl Read for ScratchReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(self.position))?;
        let count = file.read(buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl TextFile {
    /// A byte-order mark outranks the `encoding` among the `options`.
    pub fn open(file: &Handle, options: &ReadOptions) -> Result<Self, Finding> {
        let head = file.head(1 << 16)?;
        let labelled = options.encoding.as_deref().map(|label| {
            Charset::from_label(label).ok_or_else(|| {
                Finding::new(format!("{} is not a known encoding", quoted(label)))
                    .hint("give a label, as in `encoding = \"windows-1250\"` or `encoding = \"shift_jis\"`")
            })
        });
        let charset = Charset::marked(&head).or(labelled.transpose()?);
        Ok(Self {
            origin: Origin::File(file.clone()),
            charset: charset.unwrap_or_else(|| Charset::detect(&head)),
        })
    }

    /// From a scratch file in UTF-8.
    pub fn scratch(file: Box<dyn Stream>) -> Self {
        let file = Arc::new(Mutex::new(file));
        Self {
            origin: Origin::Scratch(ScratchReader { file, position: 0 }),
            charset: Charset::Standard(encoding_rs::UTF_8),
        }
    }

    /// In UTF-8.
    pub fn lines(&self) -> Result<Lines, Finding> {
        let mut lines = Lines::new(match &self.origin {
            Origin::File(file) => self.charset.to_utf8(file.open()?),
            Origin::Scratch(at_start) => Box::new(at_start.clone()),
        });
        lines.joins_quoted = true;
        Ok(lines)
    }
}

pub struct Line<'a> {
    /// From 1.
    pub number: u64,
    pub bytes: &'a [u8],
    /// Whether a line end follows.
    pub is_ended: bool,
}

pub struct Lines {
    reader: Box<dyn Read>,
    buffer: Vec<u8>,
    /// The part of `buffer` that is still to be handed out.
    start: usize,
    end: usize,
    /// The bytes before `buffer`.
    passed: u64,
    number: u64,
    is_exhausted: bool,
    /// Whether a cell in quotes may hold line ends.
    joins_quoted: bool,
    /// Whether that must be looked for in `buffer`.
    has_quotes: bool,
}

impl Lines {
    pub fn new(reader: Box<dyn Read>) -> Self {
        Self {
            reader,
            buffer: Vec::new(),
            start: 0,
            end: 0,
            passed: 0,
            number: 0,
            is_exhausted: false,
            joins_quoted: false,
            has_quotes: false,
        }
    }

    /// What has been read of the lines to come, and the number of the first of them.
    pub fn ahead(&self) -> (&[u8], u64) {
        (&self.buffer[self.start..self.end], self.number + 1)
    }

    /// Passes over whole lines of [`Self::ahead`].
    pub fn pass_over(&mut self, lines: u64, bytes: usize) {
        self.number += lines;
        self.start += bytes;
    }

    /// The bytes that the lines so far took, with their ends.
    pub fn position(&self) -> u64 {
        self.passed + self.start as u64
    }

    #[inline]
    pub fn next_line(&mut self) -> Result<Option<Line<'_>>, Finding> {
        if self.end - self.start < LONGEST_QUOTE && !self.is_exhausted {
            self.refill()?;
        }
        let mut from = 0;
        let mut joined = 0;
        let (length, ending) = loop {
            let rest = &self.buffer[self.start..self.end];
            let found = memchr::memchr2(b'\n', b'\r', &rest[from..]).map(|at| from + at);
            if self.has_quotes
                && let Some(close) = found.and_then(|at| quote_across(rest, at))
            {
                from = close;
                joined = memchr::memchr_iter(b'\n', &rest[..close]).count().max(1);
                continue;
            }
            match found.map(|at| (at, &rest[at..])) {
                Some((at, [b'\n', ..])) => break (at, 1),
                Some((at, [b'\r', b'\n', ..])) => break (at, 2),
                // What Windows makes of a CR LF that is written in text mode.
                Some((at, [b'\r', b'\r', b'\n', ..])) => break (at, 3),
                Some((at, tail)) if tail.len() > 2 || self.is_exhausted => break (at, 1),
                None if self.is_exhausted && rest.is_empty() => return Ok(None),
                None if self.is_exhausted => break (rest.len(), 0),
                _ => self.refill()?,
            }
        };
        let bytes = &self.buffer[self.start..self.start + length];
        self.start += length + ending;
        self.number += 1 + joined as u64;
        Ok(Some(Line {
            number: self.number - joined as u64,
            bytes: bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes),
            is_ended: ending > 0,
        }))
    }

    #[cold]
    fn refill(&mut self) -> Result<(), Finding> {
        self.buffer.copy_within(self.start..self.end, 0);
        self.passed += self.start as u64;
        (self.start, self.end) = (0, self.end - self.start);
        if self.end > MAX_LINE {
            // A logger that was cut off leaves the rest of its file full of zeros.
            match self.buffer[..self.end].iter().rposition(|&byte| byte != 0) {
                Some(last) if last >= MAX_LINE / 2 => {
                    let message = format!("line {}: it is longer than 1 MB", self.number + 1);
                    return Err(Finding::new(message).hint("write one row for each sample"));
                }
                last => self.end = last.map_or(0, |last| last + 1),
            }
        }
        let filled = self.end + CHUNK.min(4096 + self.passed as usize + self.end);
        if self.buffer.len() < filled {
            self.buffer.resize(filled, 0);
        }
        while self.end < filled && !self.is_exhausted {
            let count = self.reader.read(&mut self.buffer[self.end..filled])?;
            self.end += count;
            self.is_exhausted = count == 0;
        }
        self.has_quotes =
            self.joins_quoted && memchr::memchr(b'"', &self.buffer[..self.end]).is_some();
        Ok(())
    }
}

/// Where the cell in quotes that is still open at the line end `at` closes. A stray quote, as in
/// `19" wheel`, opens no cell.
fn quote_across(text: &[u8], at: usize) -> Option<usize> {
    let is_edge = |byte: Option<&u8>| byte.is_none_or(|byte| b",;\t\r\n\xBF".contains(byte));
    if at > LONGEST_QUOTE || text[..at].iter().filter(|&&byte| byte == b'"').count() % 2 == 0 {
        return None;
    }
    let open = memchr::memrchr(b'"', &text[..at])?;
    let close = at + memchr::memchr(b'"', &text[at..text.len().min(LONGEST_QUOTE)])?;
    let is_cell = is_edge(text[..open].last()) && is_edge(text.get(close + 1));
    // Two ditto marks must not swallow the rows between them.
    (is_cell && text[open + 1..at].iter().any(u8::is_ascii_alphanumeric)).then_some(close)
}
