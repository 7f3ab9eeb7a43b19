//! The samples of a FAMOS component: where they lie, and their values.

use std::io::Read;
use std::ops::Range;

use super::keys::{Buffer, Component, Keys};
use crate::files::Handle;
use crate::recording::Finding;
use crate::recording::binary::{Endian, Scalar, read_bytes};
use crate::recording::source::BLOCK;

/// The most bytes of one round of interleaved channels.
const MAX_STRIDE: u64 = 16 << 20;
/// The bytes read at a time, unless a round is longer.
const CHUNK: u64 = 1 << 18;

#[derive(Clone, Copy)]
enum Number {
    Plain(Scalar),
    /// The time stamps of XY data.
    U48,
}

impl Number {
    fn of(format: u64) -> Option<Self> {
        Some(Self::Plain(match format {
            1 => Scalar::U8,
            2 => Scalar::I8,
            3 | 11 => Scalar::U16,
            4 => Scalar::I16,
            5 => Scalar::U32,
            6 => Scalar::I32,
            7 => Scalar::F32,
            8 => Scalar::F64,
            12 => Scalar::U64,
            13 => return Some(Self::U48),
            14 => Scalar::I64,
            _ => return None,
        }))
    }

    fn width(self) -> u64 {
        match self {
            Self::Plain(scalar) => scalar.width() as u64,
            Self::U48 => 6,
        }
    }

    fn decode(self, bytes: &[u8], values: &mut Vec<f64>) {
        match self {
            Self::Plain(scalar) => scalar.decode(Endian::Little, bytes, scalar.width(), values),
            Self::U48 => {
                let items = bytes.as_chunks::<6>().0.iter();
                values.extend(items.map(|item| Endian::Little.unsigned(item) as f64));
            }
        }
    }
}

pub struct Samples {
    /// The bytes of the file, in the order of time: a ring's end, and then its start.
    parts: [Range<u64>; 2],
    offset: u64,
    number: Number,
    /// The values at the start of each `stride` bytes.
    together: u64,
    stride: u64,
    factor_and_offset: Option<(f64, f64)>,
    pub count: u64,
    /// The count that the file would hold if it were whole.
    pub stated: u64,
    /// The place of the first on the axis.
    pub start: f64,
}

impl Samples {
    /// The error is why they cannot be read.
    pub fn of(component: &Component, keys: &Keys) -> Result<Self, &'static str> {
        const MISSING: &str = "its samples are missing";
        let packing = component.packing.ok_or(MISSING)?;
        let number = Number::of(packing.number_format)
            .filter(|number| number.width() == packing.width && packing.mask == 0)
            .ok_or("its numbers are of a kind that cannot be read")?;
        let [buffer] = &keys.buffers.get(&packing.buffer).ok_or(MISSING)?[..] else {
            return Err(super::DIVIDED);
        };
        let together = match packing.between {
            0 => 1,
            _ => packing.together,
        };
        let stride = (together.saturating_mul(packing.width)).saturating_add(packing.between);
        if together == 0 || stride > MAX_STRIDE || buffer.first > buffer.length {
            return Err("the layout of its samples makes no sense");
        }
        let mut samples = Self {
            parts: parts(buffer, keys.samples.get(&buffer.key).ok_or(MISSING)?),
            offset: packing.offset,
            number,
            together,
            stride,
            factor_and_offset: component.factor_and_offset,
            count: 0,
            stated: 0,
            start: buffer.start,
        };
        samples.count = samples.count_in(samples.parts.iter().map(|p| p.end - p.start).sum());
        samples.stated = samples.count_in(buffer.filled);
        (samples.count > 0).then_some(samples).ok_or(MISSING)
    }

    fn count_in(&self, bytes: u64) -> u64 {
        let bytes = bytes.saturating_sub(self.offset);
        let in_last_round = bytes % self.stride / self.number.width();
        bytes / self.stride * self.together + in_last_round.min(self.together)
    }

    pub fn stream(
        &self,
        file: &Handle,
        most: u64,
        sink: &mut impl FnMut(&[f64]) -> Result<(), Finding>,
    ) -> Result<(), Finding> {
        let [early, late] = (self.parts.clone())
            .map(|part| Ok::<_, Finding>(file.open_at(part.start)?.take(part.end - part.start)));
        let mut reader = early?.chain(late?);
        std::io::copy(&mut (&mut reader).take(self.offset), &mut std::io::sink())?;
        let (width, rounds) = (self.number.width(), (CHUNK / self.stride).max(1));
        let (mut left, mut values) = (self.count.min(most), Vec::new());
        while left > 0 {
            let count = left.min(rounds * self.together);
            left -= count;
            // Nothing need follow the last value.
            let size = match (left, count - 1) {
                (0, last) => {
                    last / self.together * self.stride + (last % self.together + 1) * width
                }
                _ => rounds * self.stride,
            };
            let mut bytes = read_bytes(&mut reader, size)?;
            if self.stride > width {
                let own = (self.together * width) as usize;
                let rounds = bytes.chunks(self.stride as usize);
                bytes = Vec::from_iter(rounds.flat_map(|round| round.iter().take(own)).copied());
            }
            values.clear();
            self.number.decode(&bytes, &mut values);
            if let Some((factor, offset)) = self.factor_and_offset {
                values.iter_mut().for_each(|x| *x = *x * factor + offset);
            }
            values.chunks(BLOCK).try_for_each(&mut *sink)?;
        }
        Ok(())
    }
}

/// The filled bytes of `buffer`, as far as they follow each other within the `key` that is there.
fn parts(buffer: &Buffer, key: &Range<u64>) -> [Range<u64>; 2] {
    let base = key.start.saturating_add(buffer.offset);
    let at = |offset: u64| base.saturating_add(offset).min(key.end);
    let early = buffer.filled.min(buffer.length - buffer.first);
    let late = (buffer.filled - early).min(buffer.first);
    let first = at(buffer.first)..at(buffer.first + early);
    let is_whole = first.end - first.start == early;
    [first, at(0)..at(if is_whole { late } else { 0 })]
}
