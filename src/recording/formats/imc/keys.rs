//! The keys of a FAMOS file, `|XY,version,length,values;`, and what they describe.

use std::collections::HashMap;
use std::io::{self, Read};
use std::ops::Range;
use std::str::FromStr;

use encoding_rs::Encoding;

use super::EXPORT_HINT;
use crate::files::Handle;
use crate::files::encoding::decode_field;
use crate::recording::Finding;
use crate::recording::binary::read_bytes;
use crate::recording::finding::{printable, quoted};
use crate::recording::formats::arrays::Cursor;
use crate::recording::source::check_channel_count;

/// The most bytes of a key that describes a channel.
const MAX_KEY: u64 = 1 << 20;
/// The most buffers, and the most keys of samples.
const MAX_BUFFERS: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Even,
    /// Values, and their places on the axis.
    Xy,
    RealImaginary,
    Other,
}

/// What FAMOS calls a data field.
pub struct Channel {
    pub name: String,
    pub group: u64,
    pub kind: Kind,
    pub abscissa: Abscissa,
    pub components: Vec<Component>,
    /// Whether it is divided into events or segments.
    pub is_divided: bool,
}

#[derive(Clone, Default)]
pub struct Abscissa {
    pub step: f64,
    pub unit: String,
    /// Where the buffer's own start does not hold.
    pub start: Option<f64>,
    /// Whether samples were dropped where the signal changed little.
    pub is_reduced: bool,
}

#[derive(Default)]
pub struct Component {
    pub index: u64,
    pub is_digital: bool,
    pub packing: Option<Packing>,
    pub factor_and_offset: Option<(f64, f64)>,
    pub unit: String,
}

/// From `offset` in its buffer, `together` values alternate with `between` bytes of others.
#[derive(Clone, Copy)]
pub struct Packing {
    pub buffer: u64,
    pub width: u64,
    pub number_format: u64,
    pub mask: u64,
    pub offset: u64,
    pub together: u64,
    pub between: u64,
}

/// A ring of bytes within a key of samples.
pub struct Buffer {
    pub key: u64,
    pub offset: u64,
    pub length: u64,
    pub first: u64,
    pub filled: u64,
    /// The place of its first sample on the axis.
    pub start: f64,
}

#[derive(Default)]
pub struct Keys {
    pub channels: Vec<Channel>,
    pub groups: HashMap<u64, String>,
    /// Several of one number are events.
    pub buffers: HashMap<u64, Vec<Buffer>>,
    /// The bytes of each key of samples that the file really holds.
    pub samples: HashMap<u64, Range<u64>>,
    pub warnings: Vec<Finding>,
    /// It holds until the next is stated.
    abscissa: Abscissa,
    encoding: Option<&'static Encoding>,
    buffer_count: usize,
}

/// The values of a key that are still to be read.
struct Values<'a>(&'a [u8]);

impl Values<'_> {
    fn number<T: FromStr>(&mut self) -> Option<T> {
        let mut parts = self.0.splitn(2, |&byte| byte == b',');
        let text = std::str::from_utf8(parts.next()?).ok()?;
        self.0 = parts.next().unwrap_or_default();
        text.trim().parse().ok()
    }

    fn wholes<const N: usize>(&mut self) -> Option<[u64; N]> {
        let mut numbers = [0; N];
        for number in &mut numbers {
            *number = self.number()?;
        }
        Some(numbers)
    }

    fn bytes(&mut self, count: usize) -> Option<&[u8]> {
        let (bytes, rest) = self.0.split_at_checked(count)?;
        self.0 = rest.strip_prefix(b",").unwrap_or(rest);
        Some(bytes)
    }

    /// A text follows its length, which does not count the quotes that it may have.
    fn text(&mut self, encoding: Option<&'static Encoding>) -> Option<String> {
        let length = self.number::<u32>()? as usize;
        let is_quoted = self.0.first() == Some(&b'"') && self.0.get(length + 1) == Some(&b'"');
        let bytes = self.bytes(length + 2 * usize::from(is_quoted))?;
        let text = match encoding {
            Some(encoding) => encoding.decode(bytes).0.into_owned(),
            None => decode_field(bytes),
        };
        Some(printable(text.trim_matches('"')))
    }
}

impl Keys {
    pub fn read(file: &Handle) -> Result<Self, Finding> {
        let (mut keys, mut cursor) = (Self::default(), Cursor::plain(file, 0)?);
        let length = file.metadata()?.length;
        loop {
            let at = cursor.position;
            let (name, size) = match key_start(&mut cursor) {
                Ok(Some(start)) => start,
                Ok(None) => return Ok(keys),
                Err(_) if !keys.samples.is_empty() => {
                    let message =
                        format!("the file makes no sense from byte {at}, which is left out");
                    keys.warnings.push(Finding::new(message));
                    return Ok(keys);
                }
                Err(_) => return Err(Finding::damaged(format!("there is no key at byte {at}"))),
            };
            let key = quoted(&String::from_utf8_lossy(&name));
            let damaged = || Finding::damaged(format!("the key {key} at byte {at} makes no sense"));
            let end = cursor.position.saturating_add(size);
            match &name {
                b"CS" => {
                    let index = whole_number(&mut cursor)?;
                    keys.samples.insert(index, cursor.position..end.min(length));
                }
                b"CF" | b"CK" | b"CB" | b"CG" | b"CD" | b"CC" | b"CP" | b"CR" | b"CN" | b"Cb"
                | b"CZ" | b"Cv" | b"NL" => {
                    let body = read_bytes(&mut cursor, size.min(MAX_KEY))?;
                    keys.take(&name, Values(&body)).ok_or_else(damaged)?;
                }
                // Texts, single values, lists of events, and all that a reader may pass over.
                b"CT" | b"CI" | b"CV" | [b'N', _] => {}
                _ => {
                    let message = format!("it has the FAMOS key {key}, which cannot be read");
                    return Err(Finding::new(message).hint(EXPORT_HINT));
                }
            }
            check_channel_count(keys.channels.len().max(keys.groups.len()))?;
            if keys.buffer_count.max(keys.samples.len()) > MAX_BUFFERS {
                let message = format!("it has more than {MAX_BUFFERS} buffers");
                return Err(Finding::new(message).hint(EXPORT_HINT));
            }
            if end >= length {
                // A file that ends like a whole one has not been cut, but saved as text.
                let tail = read_bytes(&mut file.open_at(length.saturating_sub(3))?, 3)?;
                if tail.ends_with(b";\n") || tail == b";\r\n" {
                    return Err(damaged());
                }
                return Ok(keys);
            }
            cursor.skip_to(end)?;
            if read_bytes(&mut cursor, 1)? != b";" {
                return Err(damaged());
            }
        }
    }

    fn take(&mut self, name: &[u8; 2], mut values: Values) -> Option<()> {
        match name {
            // The only processor that is defined is Intel's.
            b"CF" => (values.wholes()? == [1]).then_some(())?,
            b"CK" if values.wholes::<2>()?[1] == 0 && self.warnings.is_empty() => {
                let message = "the logger did not close the file, so samples may be missing";
                self.warnings.push(Finding::new(message));
            }
            b"CK" => {}
            b"NL" => {
                let label = format!("windows-{}", values.number().unwrap_or(0));
                self.encoding = Encoding::for_label(label.as_bytes());
            }
            b"CB" => {
                let index = values.number()?;
                self.groups.insert(index, values.text(self.encoding)?);
            }
            b"CG" => self.channels.push(Channel {
                name: String::new(),
                group: 0,
                kind: match values.wholes()? {
                    [1, 1] => Kind::Even,
                    [2, 2 | 3] => Kind::Xy,
                    [2, 4] => Kind::RealImaginary,
                    _ => Kind::Other,
                },
                abscissa: Abscissa::default(),
                components: Vec::new(),
                is_divided: false,
            }),
            b"CD" => self.take_abscissa(values)?,
            b"Cb" => self.take_buffers(values)?,
            _ => self.describe_channel(name, values)?,
        }
        Some(())
    }

    fn take_abscissa(&mut self, mut values: Values) -> Option<()> {
        let (step, _is_calibrated) = (values.number()?, values.wholes::<1>()?);
        let unit = values.text(self.encoding)?;
        let [reduction, _, _] = values.wholes()?;
        // The second version goes on with a start, and with 0 if that is the one to use.
        let (start, origin) = (values.number(), values.wholes());
        self.abscissa = Abscissa {
            step,
            unit,
            start: start.filter(|_| origin == Some([0])),
            is_reduced: reduction != 0,
        };
        // Within a component it is that component's.
        if let Some(channel) = self.channels.last_mut()
            && channel.components.len() == 1
        {
            channel.abscissa = self.abscissa.clone();
        }
        Some(())
    }

    fn take_buffers(&mut self, mut values: Values) -> Option<()> {
        let [count, user_bytes] = values.wholes()?;
        for _ in 0..count {
            let [number, key, offset, length, first, filled, _] = values.wholes()?;
            let (start, _trigger_time) = (values.number()?, values.number::<f64>()?);
            values.bytes(usize::try_from(user_bytes).ok()?)?;
            self.buffer_count += 1;
            self.buffers.entry(number).or_default().push(Buffer {
                key,
                offset,
                length,
                first,
                filled,
                start,
            });
        }
        Some(())
    }

    fn describe_channel(&mut self, name: &[u8; 2], mut values: Values) -> Option<()> {
        let channel = self.channels.last_mut()?;
        match name {
            b"CC" if channel.components.len() < 2 => {
                let [index, kind] = values.wholes()?;
                if channel.components.is_empty() {
                    channel.abscissa = self.abscissa.clone();
                }
                channel.components.push(Component {
                    index,
                    is_digital: kind == 2,
                    ..Component::default()
                });
            }
            b"CP" => {
                let [
                    buffer,
                    width,
                    number_format,
                    _,
                    mask,
                    offset,
                    together,
                    between,
                ] = values.wholes()?;
                channel.components.last_mut()?.packing = Some(Packing {
                    buffer,
                    width,
                    number_format,
                    mask,
                    offset,
                    together,
                    between,
                });
            }
            b"CR" => {
                let component = channel.components.last_mut()?;
                let is_scaled = values.wholes()? != [0];
                let (factor, offset) = (values.number()?, values.number()?);
                let _is_calibrated = values.wholes::<1>()?;
                component.factor_and_offset = is_scaled.then_some((factor, offset));
                component.unit = values.text(self.encoding)?;
            }
            b"CN" => {
                [channel.group, _, _] = values.wholes()?;
                channel.name = values.text(self.encoding)?;
            }
            b"CZ" | b"Cv" => channel.is_divided = true,
            _ => return None,
        }
        Some(())
    }
}

/// The name of the next key and the bytes of its values, unless the file ends.
fn key_start(cursor: &mut Cursor) -> io::Result<Option<([u8; 2], u64)>> {
    let mut byte = [b' '];
    while byte[0].is_ascii_whitespace() || matches!(byte[0], 0 | 0x1A) {
        if cursor.read(&mut byte)? == 0 {
            return Ok(None);
        }
    }
    let (b'|', &[first, second, b',']) = (byte[0], &read_bytes(cursor, 3)?[..]) else {
        return Err(io::ErrorKind::InvalidData.into());
    };
    let _version = whole_number(cursor)?;
    Ok(Some(([first, second], whole_number(cursor)?)))
}

/// Reads a number and the comma after it.
fn whole_number(cursor: &mut Cursor) -> io::Result<u64> {
    let mut text = Vec::new();
    while text.last() != Some(&b',') && text.len() < 64 {
        text.extend(read_bytes(cursor, 1)?);
    }
    let number = Values(&text).number();
    number.ok_or_else(|| io::Error::new(io::ErrorKind::InvalidData, "a key lacks a number"))
}
