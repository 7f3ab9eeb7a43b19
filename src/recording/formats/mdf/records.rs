//! The records of a data group. Where several channel groups share it, an id opens each record.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Read};

use super::data::{Data, Joined};
use crate::files::Handle;
use crate::recording::binary::Endian;

pub struct DataGroup {
    pub data: Data,
    /// The bytes of an id; 0 if there is but one kind of record.
    pub id_width: usize,
    /// The bytes after each id; `None` where a record states its own length.
    pub sizes: BTreeMap<u64, Option<u64>>,
}

/// What a pass over the records finds.
#[derive(Default)]
pub struct Census {
    /// The whole records with each id.
    pub counts: BTreeMap<u64, u64>,
    /// Whether an id of no group ended the pass.
    pub is_broken: bool,
}

impl DataGroup {
    /// With `is_open_ended`, zeros at the end are room that was never written to.
    pub fn census(&self, file: &Handle, is_open_ended: bool) -> io::Result<Census> {
        let mut census = Census::default();
        if self.id_width == 0 {
            let Some((&id, &Some(size @ 1..))) = self.sizes.first_key_value() else {
                return Ok(census);
            };
            let mut count = self.data.size() / size;
            if is_open_ended {
                count = count.min(self.written_bytes(file)?.div_ceil(size));
            }
            census.counts.insert(id, count);
            return Ok(census);
        }
        let mut records = Records::open(file, self)?;
        loop {
            match records.skip_one() {
                Ok(Ok(id)) => *census.counts.entry(id).or_default() += 1,
                Ok(Err(unknown)) => {
                    census.is_broken = unknown != 0;
                    return Ok(census);
                }
                Err(fault) if fault.kind() == io::ErrorKind::UnexpectedEof => return Ok(census),
                Err(fault) => return Err(fault),
            }
        }
    }

    /// The bytes up to the last that is not zero.
    fn written_bytes(&self, file: &Handle) -> io::Result<u64> {
        let mut bytes = Joined::open(file, &self.data.records)?;
        let (mut passed, mut written) = (0, 0);
        loop {
            let buffer = bytes.fill_buf()?;
            let count = buffer.len();
            if count == 0 {
                return Ok(written);
            }
            if let Some(last) = buffer.iter().rposition(|&byte| byte != 0) {
                written = passed + last as u64 + 1;
            }
            passed += count as u64;
            bytes.consume(count);
        }
    }
}

pub struct Records<'a> {
    group: &'a DataGroup,
    bytes: BufReader<Joined<'a>>,
}

impl<'a> Records<'a> {
    pub fn open(file: &Handle, group: &'a DataGroup) -> io::Result<Self> {
        let bytes = Joined::open(file, &group.data.records)?;
        Ok(Self { group, bytes })
    }

    /// Fills `buffer` with the next records that have `id`, each of `size` bytes.
    pub fn fill(&mut self, id: u64, size: usize, buffer: &mut [u8]) -> io::Result<()> {
        if self.group.id_width == 0 {
            return self.bytes.read_exact(buffer);
        }
        for record in buffer.chunks_mut(size.max(1)) {
            loop {
                match self.id()? {
                    found if found == id => break,
                    other if self.skip_body(other)? => {}
                    _ => return Err(io::ErrorKind::InvalidData.into()),
                }
            }
            self.bytes.read_exact(record)?;
        }
        Ok(())
    }

    fn id(&mut self) -> io::Result<u64> {
        Endian::Little.read(&mut self.bytes, self.group.id_width)
    }

    /// The next record's id, as an error if it is of no group.
    fn skip_one(&mut self) -> io::Result<Result<u64, u64>> {
        let id = self.id()?;
        Ok(if self.skip_body(id)? { Ok(id) } else { Err(id) })
    }

    /// Tells whether the id is known.
    fn skip_body(&mut self, id: u64) -> io::Result<bool> {
        let mut left = match self.group.sizes.get(&id) {
            None => return Ok(false),
            Some(Some(size)) => *size,
            Some(None) => Endian::Little.read(&mut self.bytes, 4)?,
        };
        while left > 0 {
            let count = left.min(self.bytes.fill_buf()?.len() as u64);
            if count == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            self.bytes.consume(count as usize);
            left -= count;
        }
        Ok(true)
    }
}
