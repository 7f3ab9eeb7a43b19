//! The channels of a group: what each holds, and where in a record.

use std::sync::Arc;

use super::blocks::{Block, Blocks};
use super::conversion::{Conversion, Conversions, Rule};
use crate::recording::Finding;
use crate::recording::binary::{Endian, Field, Scalar};
use crate::recording::finding::printable;
use crate::recording::formats::variables::omissions::complex_values;

/// Types of channel.
const FIXED_LENGTH: u64 = 0;
const VARIABLE_LENGTH: u64 = 1;
const MASTER: u64 = 2;
const VIRTUAL_MASTER: u64 = 3;
const SYNCHRONIZATION: u64 = 4;
const VIRTUAL: u64 = 6;
/// Flags of a channel.
const ALL_INVALID: u64 = 1;
const HAS_INVALIDATION_BIT: u64 = 1 << 1;
const IN_STREAM: u64 = 1 << 17;
const MAX_DEPTH: usize = 16;

pub struct Channel {
    /// Such as `structure.member`.
    pub name: String,
    /// Without the structure that it is a member of.
    pub own_name: String,
    pub unit: String,
    /// For a master, the code of what it measures.
    pub sync: Option<u64>,
    pub content: Content,
}

pub enum Content {
    Numbers(Decoder),
    /// Texts, bytes and dates.
    NoMeasurement,
    /// A frame of a bus, or one of its fields.
    Frame,
    Unreadable(Finding),
}

#[derive(Clone, Copy)]
enum Layout {
    /// Nothing is stored: the value is the number of the record.
    Virtual,
    Whole(Field),
    /// An integer of `count` bits, `shift` bits above the lowest of the bytes at `offset`.
    Bits {
        offset: usize,
        shift: u32,
        count: u32,
        endian: Endian,
        is_signed: bool,
    },
}

#[derive(Clone)]
pub struct Decoder {
    layout: Layout,
    conversion: Arc<Conversion>,
    /// Counted from the first of a record's invalidation bytes.
    pub invalidation_bit: Option<usize>,
}

impl Decoder {
    pub fn may_have_gaps(&self) -> bool {
        self.invalidation_bit.is_some() || matches!(self.conversion.rule, Rule::Cases(..))
    }

    /// The physical values in `records` of `stride` bytes, whose numbers are `rows`.
    pub fn decode(&self, records: &[u8], stride: usize, rows: std::ops::Range<u64>) -> Vec<f64> {
        let mut values = Vec::new();
        let mut is_integer = true;
        match self.layout {
            Layout::Virtual => values.extend(rows.map(|row| row as f64)),
            Layout::Whole(Field {
                offset,
                scalar,
                endian,
            }) => {
                is_integer = !matches!(scalar, Scalar::F16 | Scalar::F32 | Scalar::F64);
                scalar.decode(endian, &records[offset..], stride, &mut values);
            }
            Layout::Bits {
                offset,
                shift,
                count,
                endian,
                is_signed,
            } => {
                let width = (shift + count).div_ceil(8) as usize;
                for record in records.chunks_exact(stride) {
                    let mut bytes = [0; 16];
                    bytes[..width].copy_from_slice(&record[offset..offset + width]);
                    if endian == Endian::Big {
                        bytes[..width].reverse();
                    }
                    let at_top = u128::from_le_bytes(bytes) << (128 - shift - count);
                    values.push(match is_signed {
                        true => (at_top.cast_signed() >> (128 - count)) as i64 as f64,
                        false => (at_top >> (128 - count)) as u64 as f64,
                    });
                }
            }
        }
        if !matches!(self.conversion.rule, Rule::Identity) {
            for value in &mut values {
                *value = self.conversion.rule.apply(*value, is_integer);
            }
        }
        values
    }
}

/// What a list of channels is part of.
#[derive(Clone, Copy, PartialEq)]
enum Parent {
    Record,
    Frame,
    /// Bytes of varying length, or bytes that are stored outside the record.
    Stream,
}

/// Reads the channels of one group.
pub struct ChannelReader<'a> {
    pub blocks: &'a mut Blocks,
    pub conversions: &'a mut Conversions,
    pub is_bus_log: bool,
    pub value_bytes: u64,
    pub invalidation_bytes: u64,
}

impl ChannelReader<'_> {
    /// The members of a structure stand in its place.
    pub fn read(&mut self, first: u64) -> Result<Vec<Channel>, Finding> {
        let mut channels = Vec::new();
        self.add_list(first, ("", Parent::Record), 0, &mut channels)?;
        Ok(channels)
    }

    fn add_list(
        &mut self,
        first: u64,
        (path, parent): (&str, Parent),
        depth: usize,
        channels: &mut Vec<Channel>,
    ) -> Result<(), Finding> {
        if depth > MAX_DEPTH {
            return Err(Finding::damaged("its channels link in a circle"));
        }
        for (_, block) in self.blocks.chain(first, b"CN")? {
            let own_name = printable(&self.blocks.text(block.link(2))?);
            let name = member_name(path, &own_name);
            let conversion = self.conversions.read(self.blocks, block.link(4))?;
            let own_unit = Some(self.blocks.text(block.link(6))?).filter(|unit| !unit.is_empty());
            let unit = own_unit.unwrap_or_else(|| conversion.unit.clone());
            let (kind, members) = (block.number(0, 1)?, block.link(1));
            let is_master = matches!(kind, MASTER | VIRTUAL_MASTER);
            let is_frame =
                !is_master && (parent == Parent::Frame || depth == 0 && self.is_frame(&name));
            let is_structure = members != 0 && self.blocks.kind(members)? == *b"CN";
            let is_stream = parent == Parent::Stream || kind == VARIABLE_LENGTH;
            let content = if is_frame {
                Content::Frame
            } else if is_structure && block.number(2, 1)? > 5 {
                Content::NoMeasurement
            } else if members != 0 && !is_structure {
                unreadable("each sample is an array")
            } else {
                self.content(&block, conversion, !unit.is_empty(), is_stream)?
            };
            // The signals that a frame carries are described as members of its payload.
            let inner = match is_frame && !name.ends_with("DataBytes") {
                true => Parent::Frame,
                false if is_stream => Parent::Stream,
                false => Parent::Record,
            };
            let sync = is_master.then_some(block.number(1, 1)?);
            if !(is_structure && matches!(content, Content::NoMeasurement)) {
                channels.push(Channel {
                    name: name.clone(),
                    own_name,
                    unit,
                    sync,
                    content,
                });
            }
            if is_structure {
                self.add_list(members, (&name, inner), depth + 1, channels)?;
            }
        }
        Ok(())
    }

    /// The standard for bus logging names its events like `CAN_DataFrame` and `LIN_SyncError`.
    fn is_frame(&self, name: &str) -> bool {
        const BUSES: [&str; 7] = ["CAN", "LIN", "FLX", "FlexRay", "ETH", "MOST", "K-Line"];
        const EVENTS: [&str; 10] = [
            "Frame", "Error", "WakeUp", "Spike", "LongDom", "Pdu", "Symbol", "Status", "Cycle",
            "Message",
        ];
        let event = name.split('.').next().unwrap_or(name);
        let is_event = event.split_once('_').is_some_and(|(bus, kind)| {
            BUSES.contains(&bus) && EVENTS.iter().any(|word| kind.contains(word))
        });
        event == "CAN_DataFrame" || self.is_bus_log && is_event
    }

    fn content(
        &self,
        block: &Block,
        conversion: Arc<Conversion>,
        has_unit: bool,
        is_stream: bool,
    ) -> Result<Content, Finding> {
        let (kind, data_type, flags) = (
            block.number(0, 1)?,
            block.number(2, 1)?,
            block.number(12, 4)?,
        );
        let is_virtual = matches!(kind, VIRTUAL_MASTER | VIRTUAL);
        match (&conversion.rule, data_type) {
            _ if kind == SYNCHRONIZATION => return Ok(Content::NoMeasurement),
            (_, 15 | 16) => return Ok(Content::Unreadable(complex_values())),
            (_, 6..) if !is_virtual => return Ok(Content::NoMeasurement),
            (Rule::Text, _) if has_unit => {
                return Ok(unreadable("the conversion gives only texts"));
            }
            (Rule::Text, _) => return Ok(Content::NoMeasurement),
            (Rule::Unreadable(reason), _) => return Ok(unreadable(reason)),
            _ if flags & ALL_INVALID != 0 => {
                return Ok(Content::Unreadable(Finding::new(
                    "all samples are marked invalid",
                )));
            }
            _ => {}
        }
        let layout = match kind {
            _ if is_virtual => Some(Layout::Virtual),
            FIXED_LENGTH | MASTER if !is_stream && flags & IN_STREAM == 0 => self.layout(block)?,
            _ => return Ok(unreadable("the samples vary in length or place")),
        };
        let has_bit = flags & HAS_INVALIDATION_BIT != 0 && self.invalidation_bytes > 0;
        let bit = has_bit.then_some(block.number(16, 4)?);
        let is_within = bit.is_none_or(|bit| bit / 8 < self.invalidation_bytes);
        Ok(match layout.filter(|_| is_within) {
            Some(layout) => Content::Numbers(Decoder {
                layout,
                conversion,
                invalidation_bit: bit.map(|bit| bit as usize),
            }),
            None => unreadable("the bits fit no type of number, or lie outside the record"),
        })
    }

    fn layout(&self, block: &Block) -> Result<Option<Layout>, Finding> {
        let (data_type, shift) = (block.number(2, 1)?, block.number(3, 1)?);
        let (offset, count) = (block.number(4, 4)?, block.number(8, 4)?);
        if shift > 7
            || !(1..=64).contains(&count)
            || offset + (shift + count).div_ceil(8) > self.value_bytes
        {
            return Ok(None);
        }
        // Unsigned, signed and floating-point, each in little-endian and then in big-endian order.
        let (family, endian) = (data_type / 2, Endian::big_if(data_type % 2 == 1));
        let scalar = match (family, shift, count) {
            (0, 0, 16) => Scalar::U16,
            (0, 0, 32) => Scalar::U32,
            (1, 0, 16) => Scalar::I16,
            (1, 0, 32) => Scalar::I32,
            (2, 0, 16) => Scalar::F16,
            (2, 0, 32) => Scalar::F32,
            (2, 0, 64) => Scalar::F64,
            (2, ..) => return Ok(None),
            _ => {
                return Ok(Some(Layout::Bits {
                    offset: offset as usize,
                    shift: shift as u32,
                    count: count as u32,
                    endian,
                    is_signed: family == 1,
                }));
            }
        };
        Ok(Some(Layout::Whole(scalar.at(offset as usize, endian))))
    }
}

/// Some writers put the structure's name before a member's, and others do not.
fn member_name(path: &str, own: &str) -> String {
    match own.strip_prefix(path) {
        _ if own.is_empty() => path.to_owned(),
        Some(rest) if path.is_empty() || rest.is_empty() || rest.starts_with('.') => own.to_owned(),
        _ => format!("{path}.{own}"),
    }
}

fn unreadable(reason: &str) -> Content {
    Content::Unreadable(
        Finding::new(reason).hint("export it as a plain channel of physical values"),
    )
}
