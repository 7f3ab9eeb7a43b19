//! The groups of an MDF file, with the count of records that each really has.

use std::collections::{BTreeMap, BTreeSet};

use super::blocks::{Block, Blocks, ROOT};
use super::channels::{Channel, ChannelReader};
use super::conversion::Conversions;
use super::data::Data;
use super::records::DataGroup;
use crate::files::Handle;
use crate::recording::Finding;
use crate::recording::finding::printable;

/// Flags of a channel group.
const VARIABLE_LENGTH: u64 = 1;
const BUS_LOG: u64 = 1 << 1;
const REMOTE_MASTER: u64 = 1 << 3;
/// The flag of an unfinalized file that says that its last data blocks have stale lengths.
const STALE_LENGTH: u64 = 1 << 2;

/// About the most that deflate can pack into a byte.
const MAX_RATIO: u64 = 1000;

/// Channels that share records.
pub struct Group {
    pub address: u64,
    /// From 1, in the order of the file.
    pub number: usize,
    pub name: String,
    pub channels: Vec<Channel>,
    /// The address of the group that holds this one's master.
    pub remote_master: Option<u64>,
    pub data_group: usize,
    pub id: u64,
    pub value_bytes: usize,
    pub invalidation_bytes: usize,
    pub count: u64,
}

#[derive(Default)]
pub struct Groups {
    pub data_groups: Vec<DataGroup>,
    pub groups: Vec<Group>,
    pub warnings: Vec<Finding>,
}

struct Reader<'a> {
    file: &'a Handle,
    blocks: Blocks,
    conversions: Conversions,
    is_finalized: bool,
    /// Those of all blocks, if the lengths of data blocks cannot be trusted.
    addresses: Option<BTreeSet<u64>>,
    groups_seen: usize,
    found: Groups,
}

pub fn read(file: &Handle, is_finalized: bool) -> Result<Groups, Finding> {
    let mut blocks = Blocks::open(file)?;
    let root = blocks.block(ROOT, &[b"HD"])?;
    let flags = u64::from(blocks.bytes(60, 1)?[0]);
    // Without any flag, an unfinalized file does not say what is stale.
    let is_stale = flags & STALE_LENGTH != 0 || !is_finalized && flags == 0;
    let mut reader = Reader {
        file,
        addresses: is_stale.then(|| blocks.addresses()).transpose()?,
        blocks,
        conversions: Conversions::default(),
        is_finalized: is_finalized && flags == 0,
        groups_seen: 0,
        found: Groups::default(),
    };
    for (_, block) in reader.blocks.chain(root.link(0), b"DG")? {
        reader.add_data_group(&block)?;
    }
    reader.found.warnings.dedup();
    if !reader.is_finalized {
        let message = "the logger did not finalize the file; its whole records are used";
        reader.found.warnings.push(Finding::new(message));
    }
    Ok(reader.found)
}

impl Reader<'_> {
    fn add_data_group(&mut self, block: &Block) -> Result<(), Finding> {
        let mut data = Data::read(&mut self.blocks, block.link(2))?;
        if let Some(addresses) = &self.addresses {
            data.extend_last(&mut self.blocks, addresses)?;
        }
        let id_width = block.number(0, 1)? as usize;
        let (mut groups, mut sizes) = (Vec::new(), BTreeMap::new());
        for (address, block) in self.blocks.chain(block.link(1), b"CG")? {
            self.groups_seen += 1;
            let mut size = None;
            if block.number(16, 2)? & VARIABLE_LENGTH == 0 {
                let group = self.group(address, &block)?;
                size = Some(group.stride(&data) as u64);
                groups.push(group);
            }
            let is_repeated = sizes.insert(block.number(0, 8)?, size).is_some();
            if is_repeated || id_width > 8 || id_width == 0 && sizes.len() > 1 {
                return Err(Finding::damaged(
                    "the records of its groups cannot be told apart",
                ));
            }
        }
        let data_group = DataGroup {
            data,
            id_width,
            sizes,
        };
        let census = data_group.census(self.file, self.addresses.is_some())?;
        if census.is_broken {
            let message = "a record belongs to no group, and those after it are left out";
            self.found.warnings.push(Finding::new(message));
        }
        for mut group in groups {
            let held = match group.stride(&data_group.data) + id_width {
                // A virtual master stores nothing, but the channels that it serves do.
                0 => group
                    .count
                    .min(self.blocks.length.saturating_mul(MAX_RATIO)),
                _ => census.counts.get(&group.id).copied().unwrap_or(0),
            };
            group.count = self.usable_count(held, group.count)?;
            self.found.groups.push(group);
        }
        self.found.data_groups.push(data_group);
        Ok(())
    }

    fn usable_count(&mut self, held: u64, stated: u64) -> Result<u64, Finding> {
        if !self.is_finalized || stated == 0 {
            return Ok(held);
        }
        self.found
            .warnings
            .extend(Finding::truncated(held, stated)?);
        if held > stated {
            self.found.warnings.push(Finding::new(format!(
                "a group has {held} records, but only the {stated} that its header states are used"
            )));
        }
        Ok(held.min(stated))
    }

    /// With the count that its block states.
    fn group(&mut self, address: u64, block: &Block) -> Result<Group, Finding> {
        let flags = block.number(16, 2)?;
        let (value_bytes, invalidation_bytes) = (block.number(24, 4)?, block.number(28, 4)?);
        let mut channels = ChannelReader {
            blocks: &mut self.blocks,
            conversions: &mut self.conversions,
            is_bus_log: flags & BUS_LOG != 0,
            value_bytes,
            invalidation_bytes,
        };
        Ok(Group {
            address,
            number: self.groups_seen,
            channels: channels.read(block.link(1))?,
            name: printable(&self.blocks.text(block.link(2))?),
            remote_master: (flags & REMOTE_MASTER != 0).then(|| block.link(6)),
            data_group: self.found.data_groups.len(),
            id: block.number(0, 8)?,
            value_bytes: value_bytes as usize,
            invalidation_bytes: invalidation_bytes as usize,
            count: block.number(8, 8)?,
        })
    }
}

impl Group {
    /// The bytes of a record in `data`, without its id.
    pub fn stride(&self, data: &Data) -> usize {
        match data.has_bits_apart() {
            true => self.value_bytes,
            false => self.value_bytes + self.invalidation_bytes,
        }
    }
}
