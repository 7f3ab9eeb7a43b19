//! The bytes of a data group, which may lie in many blocks, each plain or compressed.

use std::collections::BTreeSet;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use flate2::read::ZlibDecoder;
use ruzstd::decoding::StreamingDecoder;

use super::blocks::{Blocks, HEAD, misplaced};
use crate::files::{Handle, Stream};
use crate::recording::Finding;
use crate::recording::binary::{Endian, read_bytes};

/// The most bytes that one compressed block may unpack to.
const MAX_BLOCK: u64 = 256 << 20;

#[derive(Clone, Copy)]
enum Codec {
    Deflate,
    Zstandard,
    Lz4,
}

#[derive(Clone, Copy)]
enum Storage {
    Plain,
    /// Before packing, rows of `columns` bytes were transposed; 0 if they were not.
    Packed {
        codec: Codec,
        bytes: u64,
        columns: usize,
    },
    /// Stands for the invalidation bits of a block whose values are all valid.
    Zeros,
}

/// The contents of one block.
#[derive(Clone, Copy)]
pub struct Fragment {
    start: u64,
    /// In bytes, unpacked.
    size: u64,
    storage: Storage,
}

#[derive(Default)]
pub struct Data {
    pub records: Vec<Fragment>,
    /// Where the invalidation bits are not in the records: the block of them, if any, for each of
    /// `records`.
    invalidation: Option<Vec<Option<Fragment>>>,
}

impl Data {
    /// Follows a data group's link. The blocks from where a file is cut are left out.
    pub fn read(blocks: &mut Blocks, mut at: u64) -> Result<Self, Finding> {
        let mut data = Self::default();
        if at == 0 || at.saturating_add(HEAD) > blocks.length {
            return Ok(data);
        }
        if blocks.kind(at)? == *b"HL" {
            at = blocks.block(at, &[b"HL"])?.link(0);
            if at == 0 {
                return Ok(data);
            }
        }
        // Each block of records, with its block of invalidation bits.
        let mut links = Vec::new();
        match &blocks.kind(at)? {
            // A logger may leave the count of links stale, so it is not asked.
            b"DL" => {
                for (_, list) in blocks.chain(at, b"DL")? {
                    links.extend(list.links.iter().skip(1).map(|&link| (link, 0)));
                }
            }
            b"LD" => {
                for (_, list) in blocks.chain(at, b"LD")? {
                    let count = (list.number(4, 4)? as usize).min(list.links.len());
                    links.extend((1..=count).map(|n| (list.link(n), list.link(count + n))));
                }
            }
            _ => links.push((at, 0)),
        }
        for (values, bits) in links.into_iter().filter(|link| link.0 != 0) {
            let Some((fragment, is_apart)) = Fragment::read(blocks, values)? else {
                break;
            };
            let bits = match bits {
                0 => None,
                at => match Fragment::read(blocks, at)? {
                    Some((bits, _)) => Some(bits),
                    None => break,
                },
            };
            if is_apart {
                data.invalidation.get_or_insert_default().push(bits);
            }
            data.records.push(fragment);
        }
        let starts = BTreeSet::from_iter(data.records.iter().map(|fragment| fragment.start));
        if starts.len() < data.records.len() {
            return Err(Finding::damaged("a block of records is listed twice"));
        }
        Ok(data)
    }

    pub fn size(&self) -> u64 {
        self.records.iter().map(|fragment| fragment.size).sum()
    }

    pub fn has_bits_apart(&self) -> bool {
        self.invalidation.is_some()
    }

    /// The invalidation bits that are stored apart, `width` bytes for each record of `stride`.
    pub fn bits_apart(&self, stride: u64, width: u64) -> Vec<Fragment> {
        let mut fragments = Vec::new();
        for (values, bits) in self.records.iter().zip(self.invalidation.iter().flatten()) {
            fragments.push(bits.unwrap_or(Fragment {
                start: 0,
                size: (values.size / stride.max(1)).saturating_mul(width),
                storage: Storage::Zeros,
            }));
        }
        fragments
    }

    /// Lets the last block, whose length a logger did not get to write, run up to the next of
    /// `addresses` or to the end of the file.
    pub fn extend_last(
        &mut self,
        blocks: &mut Blocks,
        addresses: &BTreeSet<u64>,
    ) -> Result<(), Finding> {
        if let Some(last) = self.records.last_mut()
            && matches!(last.storage, Storage::Plain)
        {
            let next = addresses.range(last.start..).next();
            let room = next.unwrap_or(&blocks.length) - last.start;
            let stated_end = (last.start + last.size).next_multiple_of(8);
            if last.size > room || blocks.head(stated_end)?.is_none() {
                last.size = room;
            }
        }
        Ok(())
    }
}

impl Fragment {
    /// Also tells whether it holds values without their invalidation bits. `None` if it is cut off.
    fn read(blocks: &mut Blocks, at: u64) -> Result<Option<(Self, bool)>, Finding> {
        if at.saturating_add(HEAD) > blocks.length {
            return Ok(None);
        }
        let head = blocks.head(at)?.ok_or_else(|| misplaced(at))?;
        let start = at + HEAD;
        match &head.kind {
            b"DZ" => Self::read_packed(blocks, start),
            b"DT" | b"DV" | b"DI" => {
                let fragment = Self {
                    start,
                    size: head.size.saturating_sub(HEAD).min(blocks.length - start),
                    storage: Storage::Plain,
                };
                Ok(Some((fragment, head.kind == *b"DV")))
            }
            _ => Err(misplaced(at)),
        }
    }

    fn read_packed(blocks: &mut Blocks, body: u64) -> Result<Option<(Self, bool)>, Finding> {
        const FIELDS: u64 = 24;
        let start = body + FIELDS;
        if start > blocks.length {
            return Ok(None);
        }
        let fields = blocks.bytes(body, FIELDS)?;
        let [columns, size, bytes] =
            [4..8, 8..16, 16..24].map(|at| Endian::Little.unsigned(&fields[at]));
        let hint = "save it again, as with asammdf's `MDF(name).save(new_name)`";
        let codec = match fields[2] {
            0 | 1 => Codec::Deflate,
            2 | 3 => Codec::Zstandard,
            4 | 5 => Codec::Lz4,
            other => {
                let message = format!("its compression, of type {other}, cannot be read");
                return Err(Finding::new(message).hint(hint));
            }
        };
        if size > MAX_BLOCK {
            let message = format!("a block unpacks to more than {} MB", MAX_BLOCK >> 20);
            return Err(Finding::new(message).hint(hint));
        }
        let is_transposed = fields[2] % 2 == 1;
        let storage = Storage::Packed {
            codec,
            bytes,
            columns: if is_transposed { columns as usize } else { 0 },
        };
        let fragment = Self {
            start,
            size,
            storage,
        };
        Ok((bytes <= blocks.length - start).then_some((fragment, fields.starts_with(b"DV"))))
    }
}

fn unpack(packed: impl Read, codec: Codec, size: u64) -> io::Result<Vec<u8>> {
    let packed = BufReader::new(packed);
    let mut decoder: Box<dyn Read + '_> = match codec {
        Codec::Deflate => Box::new(ZlibDecoder::new(packed)),
        Codec::Zstandard => Box::new(StreamingDecoder::new(packed).map_err(io::Error::other)?),
        Codec::Lz4 => Box::new(lz4_flex::frame::FrameDecoder::new(packed)),
    };
    let bytes = read_bytes(&mut decoder, size)?;
    // A checksum is compared only at the end.
    match decoder.read(&mut [0])? {
        0 => Ok(bytes),
        _ => Err(io::ErrorKind::InvalidData.into()),
    }
}

/// The bytes after the last whole row were not transposed.
fn untransposed(bytes: Vec<u8>, columns: usize) -> Vec<u8> {
    let rows = bytes.len().checked_div(columns).unwrap_or(0);
    if rows == 0 {
        return bytes;
    }
    let mut records = bytes.clone();
    for (column, run) in bytes.chunks_exact(rows).take(columns).enumerate() {
        for (byte, &stored) in records[column..].iter_mut().step_by(columns).zip(run) {
            *byte = stored;
        }
    }
    records
}

/// Reads fragments end to end, since a record may run from one into the next.
pub struct Joined<'a> {
    file: Box<dyn Stream>,
    fragments: std::slice::Iter<'a, Fragment>,
    storage: Storage,
    /// The bytes of the current fragment that are still to come.
    left: u64,
    unpacked: Vec<u8>,
}

impl<'a> Joined<'a> {
    pub fn open(file: &Handle, fragments: &'a [Fragment]) -> io::Result<BufReader<Self>> {
        let joined = Self {
            file: file.open()?,
            fragments: fragments.iter(),
            storage: Storage::Zeros,
            left: 0,
            unpacked: Vec::new(),
        };
        Ok(BufReader::with_capacity(1 << 16, joined))
    }

    fn enter(&mut self, fragment: &Fragment) -> io::Result<()> {
        self.file.seek(SeekFrom::Start(fragment.start))?;
        self.unpacked = Vec::new();
        if let Storage::Packed {
            codec,
            bytes,
            columns,
        } = fragment.storage
        {
            let unpacked = unpack((&mut self.file).take(bytes), codec, fragment.size);
            let message = format!(
                "the block before byte {} cannot be unpacked",
                fragment.start + bytes
            );
            let unpacked =
                unpacked.map_err(|_| io::Error::new(io::ErrorKind::InvalidData, message))?;
            self.unpacked = untransposed(unpacked, columns);
        }
        (self.storage, self.left) = (fragment.storage, fragment.size);
        Ok(())
    }
}

impl Read for Joined<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.left == 0 {
            match self.fragments.next() {
                Some(fragment) => self.enter(fragment)?,
                None => return Ok(0),
            }
        }
        let count = self.left.min(buffer.len() as u64) as usize;
        let buffer = &mut buffer[..count];
        match self.storage {
            Storage::Plain => self.file.read_exact(buffer)?,
            Storage::Zeros => buffer.fill(0),
            Storage::Packed { .. } => {
                let start = self.unpacked.len() - self.left as usize;
                buffer.copy_from_slice(&self.unpacked[start..start + count]);
            }
        }
        self.left -= count as u64;
        Ok(count)
    }
}
