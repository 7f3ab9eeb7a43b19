//! Columns of numbers at known places in a file, or in a compressed part of one.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use flate2::bufread::ZlibDecoder;
use zip::ZipArchive;

use crate::recording::Finding;
use crate::recording::binary::{Field, open_at, stream_records};
use crate::recording::source::{Sink, Source};

pub type Archive = ZipArchive<BufReader<File>>;

pub fn open_zip(path: &Path) -> Result<Archive, Finding> {
    ZipArchive::new(BufReader::new(File::open(path)?)).map_err(Finding::damaged)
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
    Plain(BufReader<File>),
    Packed(Box<dyn Read + 'a>),
}

impl<'a> Cursor<'a> {
    pub fn plain(path: &Path, position: u64) -> io::Result<Self> {
        let bytes = Bytes::Plain(BufReader::new(open_at(path, position)?));
        Ok(Self { bytes, position })
    }

    pub fn packed(bytes: impl Read + 'a) -> Self {
        let bytes = Bytes::Packed(Box::new(bytes));
        Self { bytes, position: 0 }
    }

    pub fn zlib(path: &Path, start: u64) -> io::Result<Self> {
        let decoder = ZlibDecoder::new(BufReader::new(open_at(path, start)?));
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
    pub path: PathBuf,
    pub columns: Vec<(Records, Field)>,
}

impl Arrays {
    /// Streams the columns at `positions`, which lie in one store in this order.
    fn stream_store(
        &self,
        mut cursor: Cursor,
        columns: &[usize],
        positions: &[usize],
        most: u64,
        sink: &mut Sink,
    ) -> Result<(), Finding> {
        let column = |position: usize| self.columns[columns[position]];
        for together in positions.chunk_by(|&a, &b| column(a).0 == column(b).0) {
            let records = column(together[0]).0;
            let fields: Vec<Field> = together
                .iter()
                .map(|&position| column(position).1)
                .collect();
            cursor.skip_to(records.start)?;
            let mut sink = |field: usize, values: &mut [f64]| sink(together[field], values);
            stream_records(
                &mut cursor,
                records.stride,
                records.count.min(most),
                &fields,
                &mut sink,
            )?;
        }
        if most == u64::MAX {
            cursor.verify()?;
        }
        Ok(())
    }
}

impl Source for Arrays {
    fn stream(&self, columns: &[usize], sink: &mut Sink) -> Result<(), Finding> {
        self.stream_start(columns, u64::MAX, sink)
    }

    fn stream_start(&self, columns: &[usize], most: u64, sink: &mut Sink) -> Result<(), Finding> {
        let records = |position: usize| self.columns[columns[position]].0;
        let mut positions: Vec<usize> = (0..columns.len()).collect();
        positions.sort_by_key(|&position| records(position));
        let mut archive = None;
        for positions in positions.chunk_by(|&a, &b| records(a).store == records(b).store) {
            let cursor = match records(positions[0]).store {
                Store::File => Cursor::plain(&self.path, 0)?,
                Store::Zlib(start) => Cursor::zlib(&self.path, start)?,
                Store::Member(index) => {
                    let opened = archive.take().map_or_else(|| open_zip(&self.path), Ok)?;
                    Cursor::packed(
                        archive
                            .insert(opened)
                            .by_index(index)
                            .map_err(Finding::damaged)?,
                    )
                }
            };
            self.stream_store(cursor, columns, positions, most, sink)?;
        }
        Ok(())
    }

    fn length(&self, column: usize) -> Option<u64> {
        Some(self.columns[column].0.count)
    }
}
