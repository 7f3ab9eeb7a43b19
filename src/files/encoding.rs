//! Text from bytes, whatever wrote them.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// A text encoding. UTF-32 stands apart because the WHATWG standard leaves it out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Charset {
    Standard(&'static Encoding),
    Utf32 { big_endian: bool },
}

impl Charset {
    /// From the start of a file: by its byte-order mark, else by the zero bytes of wide
    /// characters, else UTF-8 if it is valid, else Windows-1252.
    pub fn detect(head: &[u8]) -> Self {
        Self::marked(head).unwrap_or_else(|| match std::str::from_utf8(head) {
            Err(fault) if fault.error_len().is_some() || head.len() < 4096 => {
                Self::Standard(WINDOWS_1252)
            }
            // A long head may end in the middle of a character.
            _ => Self::Standard(UTF_8),
        })
    }

    /// The encoding that the bytes themselves leave no doubt about.
    pub fn marked(head: &[u8]) -> Option<Self> {
        match head {
            [0xFF, 0xFE, 0, 0, ..] => Some(Self::Utf32 { big_endian: false }),
            [0, 0, 0xFE, 0xFF, ..] => Some(Self::Utf32 { big_endian: true }),
            _ => Encoding::for_bom(head)
                .map(|(encoding, _)| Self::Standard(encoding))
                .or_else(|| Self::wide(head)),
        }
    }

    /// Mostly Latin text in wide characters has zeros at fixed places.
    fn wide(head: &[u8]) -> Option<Self> {
        let quads = head[..head.len().min(4096)].as_chunks::<4>().0;
        let mostly_zero =
            |place: usize| 2 * quads.iter().filter(|quad| quad[place] == 0).count() > quads.len();
        match [0, 1, 2, 3].map(mostly_zero) {
            [false, true, true, true] => Some(Self::Utf32 { big_endian: false }),
            [true, true, true, false] => Some(Self::Utf32 { big_endian: true }),
            [false, true, false, true] => Some(Self::Standard(UTF_16LE)),
            [true, false, true, false] => Some(Self::Standard(UTF_16BE)),
            _ => None,
        }
    }

    /// From a WHATWG label, or `utf-32le` or `utf-32be`.
    pub fn from_label(label: &str) -> Option<Self> {
        match label.trim().to_ascii_lowercase().as_str() {
            "utf-32" | "utf-32le" => Some(Self::Utf32 { big_endian: false }),
            "utf-32be" => Some(Self::Utf32 { big_endian: true }),
            label => Encoding::for_label_no_replacement(label.as_bytes()).map(Self::Standard),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Standard(encoding) => encoding.name(),
            Self::Utf32 { big_endian: false } => "UTF-32LE",
            Self::Utf32 { big_endian: true } => "UTF-32BE",
        }
    }

    /// Streams `bytes` as UTF-8. A byte-order mark may remain.
    pub fn to_utf8<'a>(self, bytes: impl Read + 'a) -> Box<dyn Read + 'a> {
        match self {
            Self::Standard(encoding) if encoding == UTF_8 => Box::new(bytes),
            Self::Standard(encoding) => Box::new(
                DecodeReaderBytesBuilder::new()
                    .encoding(Some(encoding))
                    .build(bytes),
            ),
            Self::Utf32 { big_endian } => Box::new(Utf32Reader {
                bytes,
                big_endian,
                decoded: io::Cursor::default(),
            }),
        }
    }
}

struct Utf32Reader<R> {
    bytes: R,
    big_endian: bool,
    decoded: io::Cursor<Vec<u8>>,
}

impl<R: Read> Read for Utf32Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.position() == self.decoded.get_ref().len() as u64 {
            let mut raw = Vec::new();
            self.bytes.by_ref().take(1 << 16).read_to_end(&mut raw)?;
            self.decoded = io::Cursor::new(decode_utf32(&raw, self.big_endian).into_bytes());
        }
        self.decoded.read(buffer)
    }
}

fn decode_utf32(bytes: &[u8], big_endian: bool) -> String {
    let code = match big_endian {
        true => u32::from_be_bytes,
        false => u32::from_le_bytes,
    };
    let quads = bytes.as_chunks::<4>().0.iter();
    quads
        .map(|&quad| char::from_u32(code(quad)).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

/// Decodes a whole file in the encoding that [`Charset::detect`] finds, without its byte-order mark.
pub fn decode(bytes: &[u8]) -> String {
    let text = match Charset::detect(bytes) {
        Charset::Standard(encoding) => encoding.decode(bytes).0.into_owned(),
        Charset::Utf32 { big_endian } => decode_utf32(bytes, big_endian),
    };
    text.trim_start_matches('\u{feff}').to_owned()
}

/// Decodes a name in a binary header: up to its first zero byte, and trimmed.
pub fn decode_field(bytes: &[u8]) -> String {
    let end = memchr::memchr(0, bytes).unwrap_or(bytes.len());
    decode(&bytes[..end]).trim().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "mission \"Prüfung 5 m/s²\"\n";

    #[test]
    fn wide_encodings_are_read_with_and_without_a_mark() {
        for text in [TEXT.to_owned(), format!("\u{feff}{TEXT}")] {
            let codes = || text.chars().map(u32::from);
            let forms: [Vec<u8>; 5] = [
                text.clone().into_bytes(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                codes().flat_map(u32::to_le_bytes).collect(),
                codes().flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in forms {
                assert_eq!(decode(&bytes), TEXT);
                let stream = Charset::detect(&bytes).to_utf8(&bytes[..]);
                assert!(io::read_to_string(stream).unwrap().ends_with(TEXT));
            }
        }
    }

    #[test]
    fn what_is_not_utf8_is_windows_1252() {
        assert_eq!(decode(&WINDOWS_1252.encode(TEXT).0), TEXT);
        assert_eq!(decode(b"caf\xe9"), "café");
        assert_eq!(decode_field(b" m/s\xb2 \0junk"), "m/s²");
    }
}
