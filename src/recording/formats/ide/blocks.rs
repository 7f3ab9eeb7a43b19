//! A walk through the elements of an IDE file.

use std::io::{self, ErrorKind};
use std::ops::Range;

use super::ebml;
use crate::files::Handle;
use crate::recording::Finding;
use crate::recording::binary::{Endian, read_bytes};
use crate::recording::formats::arrays::Cursor;

const SESSION: u64 = 0x1853_8067;
const PROPERTIES: u64 = 0x1852_6570;
const CALIBRATIONS: u64 = 0x4B00;
const SIMPLE_BLOCK: u64 = 0xA0;
const BLOCK: u64 = 0xA1;
const SENSOR: u64 = 0xB0;
const PAYLOAD: u64 = 0xB2;
const START: u64 = 0xB8;
const END: u64 = 0xB9;
const WRAPPING_START: u64 = 0xBA;
const WRAPPING_END: u64 = 0xBB;
/// The most bytes of the description of the sensors, or of their calibration.
const MAX_HEADER: u64 = 1 << 20;

pub enum Item {
    Properties(Vec<u8>),
    Calibrations(Vec<u8>),
    Block(Block),
    /// A block of the first loggers, with its sensor.
    SimpleBlock(u64),
}

/// Records of one sensor, with the counts of its clock at the first and the last.
pub struct Block {
    pub sensor: u64,
    pub start: u64,
    pub end: Option<u64>,
    pub payload: Range<u64>,
}

pub struct Walk {
    cursor: Cursor<'static>,
    length: u64,
    /// The byte from which the file made no sense, if it did not end with an element.
    pub broken_at: Option<u64>,
}

impl Walk {
    pub fn open(file: &Handle) -> Result<Self, Finding> {
        Ok(Self {
            cursor: Cursor::plain(file, 0)?,
            length: file.metadata()?.length,
            broken_at: None,
        })
    }

    pub fn next_item(&mut self) -> Result<Option<Item>, Finding> {
        while self.cursor.position < self.length && self.broken_at.is_none() {
            let at = self.cursor.position;
            match self.element() {
                Ok(None) => {}
                Ok(item) => return Ok(item),
                Err(fault) => match fault.kind() {
                    ErrorKind::UnexpectedEof | ErrorKind::InvalidData => self.broken_at = Some(at),
                    _ => return Err(fault.into()),
                },
            }
        }
        Ok(None)
    }

    fn element(&mut self) -> io::Result<Option<Item>> {
        let (id, size) = ebml::header(&mut self.cursor)?;
        if id == SESSION {
            return Ok(None);
        }
        let end = self.cursor.position + size;
        if end > self.length {
            return Err(ErrorKind::UnexpectedEof.into());
        }
        let cursor = &mut self.cursor;
        let item = match id {
            PROPERTIES | CALIBRATIONS if size > MAX_HEADER => {
                return Err(ErrorKind::InvalidData.into());
            }
            PROPERTIES => Some(Item::Properties(read_bytes(cursor, size)?)),
            CALIBRATIONS => Some(Item::Calibrations(read_bytes(cursor, size)?)),
            // Two bytes of time stand before the sensor.
            SIMPLE_BLOCK => Some(Item::SimpleBlock(Endian::Big.read(cursor, 3)? & 0xFF)),
            BLOCK => Some(Item::Block(block(cursor, end)?)),
            _ => None,
        };
        cursor.skip_to(end)?;
        Ok(item)
    }
}

fn block(cursor: &mut Cursor, block_end: u64) -> io::Result<Block> {
    let (mut sensor, mut start, mut end, mut payload) = (None, None, None, 0..0);
    while cursor.position < block_end {
        let (id, size) = ebml::header(cursor)?;
        let body = cursor.position..cursor.position + size;
        if body.end > block_end {
            return Err(ErrorKind::InvalidData.into());
        }
        let number = match size {
            0..=8 => Some(Endian::Big.read(cursor, size as usize)?),
            _ => None,
        };
        cursor.skip_to(body.end)?;
        match id {
            SENSOR => sensor = number,
            START | WRAPPING_START => start = number,
            END | WRAPPING_END => end = number,
            PAYLOAD => payload = body,
            _ => {}
        }
    }
    let (sensor, start) = sensor.zip(start).ok_or(ErrorKind::InvalidData)?;
    Ok(Block {
        sensor,
        start,
        end,
        payload,
    })
}
