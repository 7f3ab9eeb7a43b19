//! ASAM MDF 4, through falcon_mdf.

use std::io::{Read, Seek, SeekFrom};
use std::sync::{Arc, Mutex, PoisonError};

use falcon_mdf::blocks::SyncType;
use falcon_mdf::io::{ByteSlice, ByteSource};
use falcon_mdf::model::{Channel, ChannelGroup, ValueKind};
use falcon_mdf::{Mf4Error, Mf4File, OpenOptions};

use super::guarded;
use crate::files::{Handle, Stream};
use crate::recording::binary::Endian;
use crate::recording::finding::{listed, printable, quoted};
use crate::recording::source::{Axis, Contents, Lines, Signal, Sink, Source};
use crate::recording::{Finding, parse_unit, units};

pub const BUS_HINT: &str = "decode them with their DBC file, as with asammdf's `extract_bus_logging`, and save the signals as MDF 4";
/// The most bytes that one compressed block may unpack to.
const MAX_BLOCK: u64 = 256 << 20;

pub fn is_mdf(head: &[u8]) -> bool {
    head.starts_with(b"MDF     ") || head.starts_with(b"UnFinMF ")
}

struct Mdf {
    file: Mf4File,
    columns: Vec<Channel>,
}

/// A file as falcon_mdf reads it, with the errors of that crate's own reader.
struct Bytes {
    stream: Mutex<Box<dyn Stream>>,
    length: u64,
}

impl ByteSource for Bytes {
    fn len(&self) -> u64 {
        self.length
    }

    fn read_bytes(&self, offset: u64, count: usize) -> falcon_mdf::Result<ByteSlice<'_>> {
        let left = self.length.saturating_sub(offset) as usize;
        if left == 0 || count > left {
            return Err(Mf4Error::truncated(offset, count, left));
        }
        let mut stream = self.stream.lock().unwrap_or_else(PoisonError::into_inner);
        let mut bytes = vec![0; count];
        stream.seek(SeekFrom::Start(offset))?;
        stream.read_exact(&mut bytes)?;
        Ok(ByteSlice::owned(bytes))
    }
}

pub fn open(file: &Handle, head: &[u8]) -> Result<Contents, Finding> {
    if matches!(head.get(8), Some(b'1'..=b'3')) {
        return Err(
            Finding::new("it is an MDF file older than version 4, which cannot be read")
                .hint("convert it, as with asammdf's `MDF(name).convert('4.10')`"),
        );
    }
    let options = OpenOptions {
        build_channels_db: false,
        max_alloc: 4 << 20,
        max_decompressed: MAX_BLOCK,
        ..OpenOptions::default()
    };
    let bytes = Arc::new(Bytes {
        stream: Mutex::new(file.open()?),
        length: file.metadata()?.length,
    });
    let file =
        guarded(|| Mf4File::from_source_with_options(bytes, options).map_err(Finding::damaged))?;
    let (mut columns, mut signals, mut left_out, mut warnings) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut has_frames = false;
    let groups = file.data_groups().iter();
    for (number, group) in (1..).zip(groups.flat_map(|data| &data.channel_groups)) {
        if group.sample_count == 0 || group.is_vlsd() {
            continue;
        }
        let is_frame = |channel: &Channel| channel.name.starts_with("CAN_DataFrame");
        if group.is_bus_event() || group.channels.iter().any(is_frame) {
            has_frames = true;
            continue;
        }
        let stated = stated_count(&file, group).unwrap_or(0);
        warnings.extend(Finding::truncated(group.sample_count, stated)?);
        let axis = axis(group, columns.len());
        columns.extend(group.master_channel().cloned());
        for channel in group.channels.iter().filter(|channel| !channel.is_master()) {
            let Some(axis) = axis.clone().filter(|_| is_signal(channel)) else {
                left_out.push(&channel.name);
                continue;
            };
            let name = printable(&channel.name);
            let mut signal = Signal::new(&name, parse_unit(&channel.unit), columns.len(), axis);
            let source = printable(&group.acquisition_name);
            signal.aliases = vec![format!("group {number}/{name}"), format!("{source}/{name}")];
            signals.push(signal);
            columns.push(channel.clone());
        }
    }
    if signals.is_empty() && has_frames {
        return Err(
            Finding::new("it holds only raw CAN or other bus frames, and no signal").hint(BUS_HINT),
        );
    }
    crate::recording::names::tell_apart(&mut signals);
    let mut notes = vec![format!(
        "ASAM MDF {}, with each channel's conversion applied.",
        file.version()
    )];
    if !left_out.is_empty() {
        notes.push(format!(
            "Left out as no real-valued signal: {}.",
            listed(left_out)
        ));
    }
    notes.extend(has_frames.then(|| "Raw bus frames are left out.".to_owned()));
    if head.starts_with(b"UnFinMF") {
        warnings.push(Finding::new(
            "the logger did not finalize the file; its whole records are used",
        ));
    }
    Ok(Contents::new("mf4", signals, Mdf { file, columns }).with(notes, warnings))
}

fn is_signal(channel: &Channel) -> bool {
    channel.is_numeric()
        && !(channel.is_array() || channel.all_invalid || channel.unreadable().is_some())
        && !matches!(channel.value_kind(), ValueKind::Bytes | ValueKind::Str)
}

/// What a group runs against, with its master in `column`; `None` for angle and distance.
fn axis(group: &ChannelGroup, column: usize) -> Option<Axis> {
    let Some(master) = group.master_channel() else {
        return Some(Axis::at_rate(None));
    };
    if let Some(unit) = units::hertz(&master.unit) {
        return Some(Axis::Frequency(Lines::Column { column, unit }));
    }
    let (name, unit) = (printable(&master.name), units::seconds(&master.unit));
    match master.sync_type {
        SyncType::Time | SyncType::None => Some(Axis::stamped(column, &name, unit.unwrap_or(1.0))),
        SyncType::Index => Some(Axis::at_rate(None)),
        _ => None,
    }
}

/// The count of records in a group's block. falcon_mdf lowers it to what is there without a word.
fn stated_count(file: &Mf4File, group: &ChannelGroup) -> Option<u64> {
    let word = |at: u64| {
        let bytes = file.read_raw(group.block_offset().checked_add(at)?, 8);
        Some(Endian::Little.unsigned(&bytes.ok()?))
    };
    // The links follow a header of 24 bytes, and then come the record id and the count.
    word(word(16)?.checked_mul(8)?.checked_add(32)?)
}

impl Source for Mdf {
    fn stream_start(&self, columns: &[usize], _most: u64, sink: &mut Sink) -> Result<(), Finding> {
        for (position, &column) in columns.iter().enumerate() {
            let channel = &self.columns[column];
            let fault =
                |fault| Finding::new(format!("{} cannot be read: {fault}", quoted(&channel.name)));
            let mut chunks = guarded(|| self.file.signal_chunks(channel).map_err(fault))?;
            let mut next = || {
                let Some(chunk) = chunks.next().transpose().map_err(fault)? else {
                    return Ok(None);
                };
                let mut values = chunk.values_f64().map_err(fault)?;
                let flagged = values.iter_mut().zip(chunk.validity().unwrap_or_default());
                flagged
                    .filter(|(_, is_valid)| !is_valid)
                    .for_each(|(value, _)| *value = f64::NAN);
                Ok(Some(values))
            };
            while let Some(values) = guarded(&mut next)? {
                sink(position, &values)?;
            }
        }
        Ok(())
    }

    fn length(&self, column: usize) -> Option<u64> {
        let channel = &self.columns[column];
        (!channel.invalidation_bit).then_some(channel.sample_count)
    }
}
