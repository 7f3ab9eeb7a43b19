//! Columns of numbers at known places in a file, or in a compressed part of one.

use std::io::{self, BufReader, Read};

use flate2::bufread::ZlibDecoder;
use zip::ZipArchive;

use crate::files::{Handle, Stream};
use crate::recording::Finding;
use crate::recording::binary::{Field, stream_records};
use crate::recording::source::{Sink, Source};

pub type Archive = ZipArchive<BufReader<Box<dyn Stream>>>;

pub fn open_zip(file: &Handle) -> Result<Archive, Finding> {
    ZipArchive::new(BufReader::new(file.open()?)).map_err(Finding::damaged)
}

/// A run of bytes that positions count in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Store {
    File,
    /// A zlib stream that starts at this byte of the file.
    Zlib(u64),
    /// The member of a zip archive with this index.
    Member(usize),
}

/// Reads a [`Store`] forwards.
pub struct Cursor<'a> {
    bytes: Bytes<'a>,
    pub position: u64,
}

enum Bytes<'a> {
    Plain(BufReader<Box<dyn Stream>>),
    Packed(Box<dyn Read + 'a>),
}

impl<'a> Cursor<'a> {
    pub fn plain(file: &Handle, position: u64) -> io::Result<Self> {
        let bytes = Bytes::Plain(BufReader::new(file.open_at(position)?));
        Ok(Self { bytes, position })
    }

    pub fn packed(bytes: impl Read + 'a) -> Self {
        let bytes = Bytes::Packed(Box::new(bytes));
        Self { bytes, position: 0 }
    }

    pub fn zlib(file: &Handle, start: u64) -> io::Result<Self> {
        let decoder = ZlibDecoder::new(BufReader::new(file.open_at(start)?));
        Ok(Self::packed(BufReader::new(decoder)))
    }

    pub fn skip_to(&mut self, position: u64) -> io::Result<()> {
        let ahead = position
            .checked_sub(self.position)
            .and_then(|ahead| i64::try_from(ahead).ok());
        let ahead =
            ahead.ok_or_else(|| io::Error::new(io::ErrorKind::InvalidData, "its parts overlap"))?;
        match &mut self.bytes {
            Bytes::Plain(file) => file.seek_relative(ahead)?,
            Bytes::Packed(bytes) => {
                if io::copy(&mut bytes.take(ahead as u64), &mut io::sink())? < ahead as u64 {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
            }
        }
        self.position = position;
        Ok(())
    }

    /// A checksum is compared only at the end of its stream.
    fn verify(&mut self) -> io::Result<()> {
        if let Bytes::Packed(bytes) = &mut self.bytes {
            io::copy(bytes, &mut io::sink())?;
        }
        Ok(())
    }
}

impl Read for Cursor<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = match &mut self.bytes {
            Bytes::Plain(file) => file.read(buffer)?,
            Bytes::Packed(bytes) => bytes.read(buffer)?,
        };
        self.position += count as u64;
        Ok(count)
    }
}

/// A run of equal records.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Records {
    pub store: Store,
    pub start: u64,
    pub stride: usize,
    pub count: u64,
}

pub struct Arrays {
    pub file: Handle,
    pub columns: Vec<(Records, Field)>,
    /// With these two, a value is `(stored - zero) * scale`.
    pub zero_and_scale: Option<(f64, f64)>,
}

impl Source for Arrays {
    fn stream_start(&self, columns: &[usize], most: u64, sink: &mut Sink) -> Result<(), Finding> {
        // A packed store can only be read forwards, so the columns are taken in their stored order.
        let mut wanted = Vec::from_iter(columns.iter().map(|&at| self.columns[at]).zip(0..));
        wanted.sort_by_key(|((records, _), _)| *records);
        let mut archive = None;
        for in_store in wanted.chunk_by(|((a, _), _), ((b, _), _)| a.store == b.store) {
            let ((first, _), _) = in_store[0];
            let mut cursor = match first.store {
                Store::File => Cursor::plain(&self.file, 0)?,
                Store::Zlib(start) => Cursor::zlib(&self.file, start)?,
                Store::Member(index) => {
                    let opened = archive.take().map_or_else(|| open_zip(&self.file), Ok)?;
                    let member = archive.insert(opened).by_index(index);
                    Cursor::packed(member.map_err(Finding::damaged)?)
                }
            };
            for together in in_store.chunk_by(|((a, _), _), ((b, _), _)| a == b) {
                let ((records, _), _) = together[0];
                let fields = Vec::from_iter(together.iter().map(|&((_, field), _)| field));
                let (stride, count) = (records.stride, records.count.min(most));
                cursor.skip_to(records.start)?;
                stream_records(&mut cursor, stride, count, &fields, &mut |field, values| {
                    if let Some((zero, scale)) = self.zero_and_scale {
                        values.iter_mut().for_each(|x| *x = (*x - zero) * scale);
                    }
                    sink(together[field].1, values)
                })?;
            }
            if most == u64::MAX {
                cursor.verify()?;
            }
        }
        Ok(())
    }

    fn length(&self, column: usize) -> Option<u64> {
        Some(self.columns[column].0.count)
    }
}
