//! Numbers as binary formats store them.

use std::io::{self, Read};

use super::Finding;
use super::source::BLOCK;

/// The bytes read at a time.
const CHUNK: usize = 1 << 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Endian {
    Little,
    Big,
}

impl Endian {
    pub fn big_if(is_big: bool) -> Self {
        if is_big { Self::Big } else { Self::Little }
    }

    /// The unsigned integer in up to eight `bytes`.
    pub fn unsigned(self, bytes: &[u8]) -> u64 {
        let push = |value: u64, &byte: &u8| value << 8 | u64::from(byte);
        match self {
            Self::Little => bytes.iter().rev().fold(0, push),
            Self::Big => bytes.iter().fold(0, push),
        }
    }

    /// Reads an unsigned integer of up to eight bytes.
    pub fn read(self, reader: &mut (impl Read + ?Sized), width: usize) -> io::Result<u64> {
        let mut bytes = [0; 8];
        reader.read_exact(&mut bytes[..width])?;
        Ok(self.unsigned(&bytes[..width]))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    I8,
    I16,
    I24,
    I32,
    I64,
    U8,
    U16,
    U32,
    U64,
    F16,
    F32,
    F64,
    /// LabVIEW's seconds since 1904, with 64 bits on either side of the point.
    Timestamp,
}

impl Scalar {
    pub fn width(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 | Self::F16 => 2,
            Self::I24 => 3,
            Self::I32 | Self::U32 | Self::F32 => 4,
            Self::I64 | Self::U64 | Self::F64 => 8,
            Self::Timestamp => 16,
        }
    }

    /// As a field at `offset` in its record.
    pub fn at(self, offset: usize, endian: Endian) -> Field {
        Field {
            offset,
            scalar: self,
            endian,
        }
    }

    /// Appends the value at the start of `bytes` and one for each `stride` bytes after it.
    pub fn decode(self, endian: Endian, bytes: &[u8], stride: usize, values: &mut Vec<f64>) {
        let run = Run {
            endian,
            bytes,
            stride,
            values,
        };
        match self {
            Self::I8 => run.of(|b| i8::from_le_bytes(b).into()),
            Self::I16 => run.of(|b| i16::from_le_bytes(b).into()),
            Self::I24 => run.of(|[a, b, c]| (i32::from_le_bytes([0, a, b, c]) >> 8).into()),
            Self::I32 => run.of(|b| i32::from_le_bytes(b).into()),
            Self::I64 => run.of(|b| i64::from_le_bytes(b) as f64),
            Self::U8 => run.of(|[b]| b.into()),
            Self::U16 => run.of(|b| u16::from_le_bytes(b).into()),
            Self::U32 => run.of(|b| u32::from_le_bytes(b).into()),
            Self::U64 => run.of(|b| u64::from_le_bytes(b) as f64),
            Self::F16 => run.of(|b| half_float(u16::from_le_bytes(b))),
            Self::F32 => run.of(|b| f32::from_le_bytes(b).into()),
            Self::F64 => run.of(f64::from_le_bytes),
            Self::Timestamp => run.of(|b| i128::from_le_bytes(b) as f64 * 0.5f64.powi(64)),
        }
    }
}

/// IEEE 754 binary16: a sign, five bits of exponent and ten of fraction.
fn half_float(bits: u16) -> f64 {
    let fraction = f64::from(bits & 0x3FF);
    let size = match bits >> 10 & 0x1F {
        0 => fraction * 2f64.powi(-24),
        0x1F if fraction == 0.0 => f64::INFINITY,
        0x1F => f64::NAN,
        exponent => (1024.0 + fraction) * 2f64.powi(i32::from(exponent) - 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}

struct Run<'a> {
    endian: Endian,
    bytes: &'a [u8],
    stride: usize,
    values: &'a mut Vec<f64>,
}

impl Run<'_> {
    fn of<const N: usize>(self, from_little: impl Fn([u8; N]) -> f64) {
        if self.endian == Endian::Little && self.stride == N {
            let items = self.bytes.as_chunks::<N>().0;
            self.values
                .extend(items.iter().map(|&item| from_little(item)));
            return;
        }
        let items = self.bytes.chunks(self.stride);
        let items = items.filter_map(|item| item.first_chunk::<N>().copied());
        self.values.extend(items.map(|mut item| {
            if self.endian == Endian::Big {
                item.reverse();
            }
            from_little(item)
        }));
    }
}

/// Reads `count` bytes, allocating only as many as are really there.
pub fn read_bytes(reader: &mut (impl Read + ?Sized), count: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match reader.take(count).read_to_end(&mut bytes)? as u64 == count {
        true => Ok(bytes),
        false => Err(io::ErrorKind::UnexpectedEof.into()),
    }
}

/// One value in each of a run of equal records.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field {
    /// From the start of the record.
    pub offset: usize,
    pub scalar: Scalar,
    pub endian: Endian,
}

/// Streams `fields` of the next `count` records, each of which is `stride` bytes long.
pub fn stream_records(
    reader: &mut dyn Read,
    stride: usize,
    count: u64,
    fields: &[Field],
    sink: &mut impl FnMut(usize, &mut [f64]) -> Result<(), Finding>,
) -> Result<(), Finding> {
    let at_once = count.min((CHUNK / stride).clamp(1, BLOCK) as u64);
    let mut buffer = vec![0; at_once as usize * stride];
    let mut values = Vec::new();
    let mut left = count;
    while left > 0 {
        let records = left.min(at_once);
        let bytes = &mut buffer[..records as usize * stride];
        reader.read_exact(bytes)?;
        for (position, field) in fields.iter().enumerate() {
            values.clear();
            let bytes = &bytes[field.offset..];
            field
                .scalar
                .decode(field.endian, bytes, stride, &mut values);
            sink(position, &mut values)?;
        }
        left -= records;
    }
    Ok(())
}
