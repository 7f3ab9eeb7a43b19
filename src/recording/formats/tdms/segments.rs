//! A walk through the segments of a TDMS file. Nothing is kept of those already passed, so that
//! a log of a million small writes takes no more memory than a short one.

use std::io::Read;

use super::metadata::{Index, Metadata, Objects};
use crate::files::Handle;
use crate::recording::Finding;
use crate::recording::binary::{Endian, Field, read_bytes};
use crate::recording::formats::arrays::Cursor;

const LEAD_IN: u64 = 28;
const HAS_METADATA: u64 = 1 << 1;
const NEW_LIST: u64 = 1 << 2;
const INTERLEAVED: u64 = 1 << 5;
const BIG_ENDIAN: u64 = 1 << 6;

/// Equal records within a chunk of raw data.
pub struct Buffer {
    pub stride: u64,
    pub count: u64,
    /// The objects with real numbers in each record.
    pub fields: Vec<(usize, Field)>,
}

impl Buffer {
    fn new(stride: u64, count: u64) -> Self {
        Self {
            stride,
            count,
            fields: Vec::new(),
        }
    }
}

/// The raw data of a segment: whole chunks, and perhaps part of one more.
pub struct RawData {
    buffers: Vec<Buffer>,
    chunks: u64,
    /// The records of each buffer in the last, partial chunk.
    rest: Vec<u64>,
}

impl RawData {
    /// The runs of records in their stored order, each as its buffer and its count of records.
    pub fn runs(&self) -> impl Iterator<Item = (&Buffer, u64)> {
        // The chunks of a single buffer follow on without a break, and so join the last run.
        let joined = self.chunks * u64::from(self.buffers.len() == 1);
        let whole = (joined..self.chunks).flat_map(|_| &self.buffers);
        let last = self.buffers.iter().zip(&self.rest);
        let last = last.map(move |(buffer, rest)| (buffer, joined * buffer.count + rest));
        whole.map(|buffer| (buffer, buffer.count)).chain(last)
    }
}

pub struct Segments {
    /// Stands at the raw data of the segment that was last returned.
    pub cursor: Cursor<'static>,
    pub objects: Objects,
    /// Whether the file ends within a segment.
    pub is_cut: bool,
    length: u64,
    next: u64,
}

impl Segments {
    pub fn open(file: &Handle) -> Result<Self, Finding> {
        Ok(Self {
            cursor: Cursor::plain(file, 0)?,
            objects: Objects::default(),
            is_cut: false,
            length: file.metadata()?.length,
            next: 0,
        })
    }

    pub fn next_data(&mut self) -> Result<Option<RawData>, Finding> {
        if self.next + LEAD_IN > self.length {
            self.is_cut |= self.next < self.length;
            return Ok(None);
        }
        self.cursor.skip_to(self.next)?;
        let lead_in = read_bytes(&mut self.cursor, LEAD_IN)?;
        let flags = Endian::Little.unsigned(&lead_in[4..8]);
        let endian = Endian::big_if(flags & BIG_ENDIAN != 0);
        let size = endian.unsigned(&lead_in[12..20]);
        let metadata_size = endian.unsigned(&lead_in[20..]);
        let left = self.length - self.cursor.position;
        // Space that was set aside but never written is all zeros.
        if lead_in.iter().all(|&byte| byte == 0) || metadata_size > left {
            self.is_cut = true;
            return Ok(None);
        }
        if !lead_in.starts_with(b"TDSm") || metadata_size > size {
            return Err(Finding::damaged(format!(
                "there is no segment at byte {}",
                self.next
            )));
        }
        let data_start = self.cursor.position + metadata_size;
        self.next = self.cursor.position + size.min(left);
        self.is_cut = size > left;
        if flags & HAS_METADATA != 0 {
            let bytes = self.cursor.by_ref().take(metadata_size);
            Metadata { bytes, endian }.update(&mut self.objects, flags & NEW_LIST != 0)?;
        }
        self.cursor.skip_to(data_start)?;
        let bytes = self.next - data_start;
        let buffers = if bytes == 0 {
            Vec::new()
        } else {
            self.buffers(flags & INTERLEAVED != 0, endian)?
        };
        self.divide(buffers, bytes).map(Some)
    }

    fn buffers(&self, is_interleaved: bool, endian: Endian) -> Result<Vec<Buffer>, Finding> {
        let mut buffers: Vec<Buffer> = Vec::new();
        let mut is_daqmx = None;
        for &(object, _) in self.objects.listed.iter().filter(|listed| listed.1) {
            let index = self.objects.all[object].index.as_ref();
            let index = index
                .ok_or_else(|| Finding::damaged("a channel repeats a layout that it never had"))?;
            let own = matches!(index, Index::Daqmx { .. });
            if *is_daqmx.get_or_insert(own) != own {
                return Err(Finding::damaged(
                    "a segment mixes DAQmx data with other data",
                ));
            }
            match *index {
                Index::Strings { bytes } => buffers.push(Buffer::new(1, bytes)),
                Index::Plain {
                    count,
                    width,
                    scalar,
                } => {
                    if !is_interleaved || buffers.is_empty() {
                        buffers.push(Buffer::new(0, count));
                    }
                    if let Some(buffer) = buffers.last_mut().filter(|_| count > 0) {
                        let field = scalar.map(|scalar| scalar.at(buffer.stride as usize, endian));
                        buffer.fields.extend(field.map(|field| (object, field)));
                        (buffer.stride, buffer.count) = (buffer.stride + width, count);
                    }
                }
                Index::Daqmx {
                    count,
                    buffer,
                    field,
                    ref widths,
                    ..
                } => {
                    if buffers.is_empty() {
                        buffers.extend(widths.iter().map(|&stride| Buffer::new(stride, 0)));
                    }
                    let buffer = buffers
                        .get_mut(buffer)
                        .filter(|own| own.stride == widths[buffer]);
                    let buffer = buffer.ok_or_else(|| {
                        Finding::damaged("its DAQmx channels disagree on their buffers")
                    })?;
                    buffer.count = buffer.count.max(count);
                    buffer.fields.extend(field.map(|field| (object, field)));
                }
            }
        }
        buffers.retain(|buffer| buffer.stride > 0 && buffer.count > 0);
        Ok(buffers)
    }

    /// Divides the `bytes` of raw data into chunks, and counts each object's values.
    fn divide(&mut self, buffers: Vec<Buffer>, bytes: u64) -> Result<RawData, Finding> {
        let size = |buffer: &Buffer| u128::from(buffer.stride) * u128::from(buffer.count);
        let chunk: u128 = buffers.iter().map(size).sum();
        let chunks = u128::from(bytes).checked_div(chunk).unwrap_or(0) as u64;
        let remainder = bytes - (u128::from(chunks) * chunk) as u64;
        if chunks == 0 && chunk > 0 && !self.is_cut {
            return Err(Finding::damaged(format!(
                "a segment states {chunk} bytes of samples but has {bytes}"
            )));
        }
        // A writer that stops shortens all channels alike; a file that is cut loses its end.
        let mut left = remainder;
        let partial = |buffer: &Buffer| {
            if !self.is_cut {
                return (u128::from(buffer.count) * u128::from(remainder) / chunk) as u64;
            }
            let count = buffer.count.min(left / buffer.stride);
            left = if count < buffer.count {
                0
            } else {
                left - count * buffer.stride
            };
            count
        };
        let rest: Vec<u64> = buffers.iter().map(partial).collect();
        for (buffer, rest) in buffers.iter().zip(&rest) {
            for &(object, _) in &buffer.fields {
                self.objects.all[object].count += chunks * buffer.count + rest;
            }
        }
        Ok(RawData {
            buffers,
            chunks,
            rest,
        })
    }
}
