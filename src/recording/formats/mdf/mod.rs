//! ASAM MDF 4.00 to 4.30: sorted or not, finalized or not, in rows or in columns.

mod blocks;
mod channels;
mod conversion;
mod data;
mod formula;
mod groups;
mod records;

use std::collections::{BTreeMap, HashMap};

use self::channels::{Channel, Content, Decoder};
use self::data::Joined;
use self::groups::{Group, Groups};
use self::records::{DataGroup, Records};
use super::variables::omissions::{Omissions, foreign_axis, no_samples};
use crate::files::Handle;
use crate::files::encoding::decode_field;
use crate::recording::binary::read_bytes;
use crate::recording::finding::{listed, printable, quoted};
use crate::recording::source::{Axis, BLOCK, Contents, Lines, Signal, Sink, Source};
use crate::recording::{Finding, names, parse_unit, units};

pub const BUS_HINT: &str = "decode them with their DBC file, as with asammdf's `extract_bus_logging`, and save the signals as MDF 4";
/// The bytes of records that are read at a time.
const CHUNK: usize = 1 << 18;
const MAX_RECORD: usize = 64 << 20;

pub fn is_mdf(head: &[u8]) -> bool {
    head.starts_with(b"MDF     ") || head.starts_with(b"UnFinMF ")
}

struct Column {
    group: usize,
    decoder: Decoder,
}

struct Mdf {
    file: Handle,
    data_groups: Vec<DataGroup>,
    groups: Vec<Group>,
    columns: Vec<Column>,
}

/// The channels of a file, sorted by what becomes of them.
#[derive(Default)]
struct Inventory {
    columns: Vec<Column>,
    signals: Vec<Signal>,
    omissions: Omissions,
    /// The names of texts and the like.
    others: Vec<String>,
    has_frames: bool,
}

pub fn open(file: &Handle, head: &[u8]) -> Result<Contents, Finding> {
    if matches!(head.get(8), Some(b'1'..=b'3')) {
        return Err(
            Finding::new("it is an MDF file older than version 4, which cannot be read")
                .hint("convert it, as with asammdf's `MDF(name).convert('4.10')`"),
        );
    }
    let Groups {
        data_groups,
        groups,
        warnings,
    } = groups::read(file, head.starts_with(b"MDF"))?;
    let mut found = Inventory::of(&groups);
    if found.signals.is_empty() && found.has_frames {
        return Err(
            Finding::new("it holds only raw CAN or other bus frames, and no signal").hint(BUS_HINT),
        );
    }
    names::tell_apart(&mut found.signals);
    let version = printable(&decode_field(head.get(8..16).unwrap_or_default()));
    let mut notes = vec![format!(
        "ASAM MDF {version}, with each channel's conversion applied."
    )];
    if !found.others.is_empty() {
        notes.push(format!(
            "Left out as no real-valued signal: {}.",
            listed(found.others)
        ));
    }
    notes.extend(
        found
            .has_frames
            .then(|| "Raw bus frames are left out.".to_owned()),
    );
    let source = Mdf {
        file: file.clone(),
        data_groups,
        groups,
        columns: found.columns,
    };
    let contents = Contents::new("mf4", found.signals, source).with(notes, warnings);
    Ok(found.omissions.report(contents))
}

impl Inventory {
    fn of(groups: &[Group]) -> Self {
        let mut found = Self::default();
        let mut axes = HashMap::new();
        for (index, group) in groups.iter().enumerate() {
            let master = group.channels.iter().find(|channel| channel.sync.is_some());
            let axis = match master {
                Some(master) => found.add_master(index, master),
                None => Ok(Axis::at_rate(None)),
            };
            axes.insert(group.address, axis);
        }
        let lost = Err(Finding::damaged("the group with the times is missing"));
        for (index, group) in groups.iter().enumerate() {
            let axis = axes.get(&group.remote_master.unwrap_or(group.address));
            for channel in group
                .channels
                .iter()
                .filter(|channel| channel.sync.is_none())
            {
                found.add(index, group, channel, axis.unwrap_or(&lost));
            }
        }
        found
    }

    /// What a group runs against, or why its channels cannot be read.
    fn add_master(&mut self, group: usize, master: &Channel) -> Result<Axis, Finding> {
        const ANGLE: u64 = 2;
        const DISTANCE: u64 = 3;
        const INDEX: u64 = 4;
        const FREQUENCY: u64 = 5;
        let (column, name) = (self.columns.len(), &master.name);
        let axis = match (
            master.sync,
            units::hertz(&master.unit),
            units::seconds(&master.unit),
        ) {
            (_, Some(unit), _) => Axis::Frequency(Lines::Column { column, unit }),
            (Some(FREQUENCY), ..) => Axis::Frequency(Lines::Column { column, unit: 1.0 }),
            (Some(ANGLE), ..) => return Err(foreign_axis("angle")),
            (Some(DISTANCE), ..) => return Err(foreign_axis("distance")),
            (Some(INDEX), ..) => return Ok(Axis::at_rate(None)),
            (_, _, None) if units::is_unit(&master.unit) => {
                return Err(foreign_axis(&format!("in {}", quoted(&master.unit))));
            }
            (_, _, unit) => Axis::stamped(column, name, unit.unwrap_or(1.0)),
        };
        match &master.content {
            Content::Numbers(decoder) => {
                let decoder = decoder.clone();
                self.columns.push(Column { group, decoder });
                Ok(axis)
            }
            Content::Unreadable(reason) => {
                Err(reason.clone().at(format!("in the master {}", quoted(name))))
            }
            _ => Err(Finding::new(format!(
                "the master {} holds no numbers",
                quoted(name)
            ))),
        }
    }

    fn add(
        &mut self,
        index: usize,
        group: &Group,
        channel: &Channel,
        axis: &Result<Axis, Finding>,
    ) {
        let name = &channel.name;
        match (&channel.content, axis) {
            (Content::Frame, _) => self.has_frames |= group.count > 0,
            (Content::NoMeasurement, _) => self.others.push(name.clone()),
            _ if group.count == 0 => self.omissions.add(name, no_samples()),
            (Content::Unreadable(reason), _) | (_, Err(reason)) => {
                self.omissions.add(name, reason.clone());
            }
            (Content::Numbers(decoder), Ok(axis)) => {
                let (unit, column) = (parse_unit(&channel.unit), self.columns.len());
                let mut signal = Signal::new(name, unit, column, axis.clone());
                signal.aliases = vec![
                    format!("group {}/{name}", group.number),
                    format!("{}/{name}", group.name),
                ];
                signal
                    .aliases
                    .extend((channel.own_name != *name).then(|| channel.own_name.clone()));
                self.signals.push(signal);
                self.columns.push(Column {
                    group: index,
                    decoder: decoder.clone(),
                });
            }
        }
    }
}

impl Mdf {
    /// Streams channels of one group, each with its position for the sink, in one pass.
    fn stream_group(
        &self,
        group: &Group,
        wanted: &[(usize, &Decoder)],
        most: u64,
        sink: &mut Sink,
    ) -> Result<(), Finding> {
        let data_group = &self.data_groups[group.data_group];
        let data = &data_group.data;
        let (stride, width) = (group.stride(data), group.invalidation_bytes);
        if stride + width > MAX_RECORD {
            return Err(Finding::damaged(format!(
                "it states records of {} bytes",
                stride + width
            )));
        }
        let mut records = Records::open(&self.file, data_group)?;
        let bits_apart = data.bits_apart(stride as u64, width as u64);
        let mut bits_apart = Joined::open(&self.file, &bits_apart)?;
        let needs_bits = wanted
            .iter()
            .any(|(_, decoder)| decoder.invalidation_bit.is_some());
        let at_once = (CHUNK / (stride + width).max(1)).clamp(1, BLOCK);
        let (count, mut bytes) = (group.count.min(most), Vec::new());
        for first in (0..count).step_by(at_once) {
            let rows = first..count.min(first + at_once as u64);
            let length = (rows.end - first) as usize;
            bytes.resize(length * stride, 0);
            records.fill(group.id, stride, &mut bytes)?;
            let apart;
            let (bits, bits_stride) = if needs_bits && data.has_bits_apart() {
                apart = read_bytes(&mut bits_apart, (length * width) as u64)?;
                (&apart[..], width)
            } else {
                (&bytes[group.value_bytes..], stride)
            };
            for &(position, decoder) in wanted {
                let mut values = decoder.decode(&bytes, stride, rows.clone());
                if let Some(bit) = decoder.invalidation_bit {
                    let flags = bits[bit / 8..].iter().step_by(bits_stride);
                    for (value, flags) in values.iter_mut().zip(flags) {
                        if flags >> (bit % 8) & 1 == 1 {
                            *value = f64::NAN;
                        }
                    }
                }
                sink(position, &values)?;
            }
        }
        Ok(())
    }
}

impl Source for Mdf {
    fn stream_start(&self, columns: &[usize], most: u64, sink: &mut Sink) -> Result<(), Finding> {
        let mut by_group: BTreeMap<usize, Vec<_>> = BTreeMap::new();
        for (position, &column) in columns.iter().enumerate() {
            let Column { group, decoder } = &self.columns[column];
            by_group
                .entry(*group)
                .or_default()
                .push((position, decoder));
        }
        for (group, wanted) in by_group {
            self.stream_group(&self.groups[group], &wanted, most, sink)?;
        }
        Ok(())
    }

    fn length(&self, column: usize) -> Option<u64> {
        let Column { group, decoder } = &self.columns[column];
        (!decoder.may_have_gaps()).then_some(self.groups[*group].count)
    }
}
