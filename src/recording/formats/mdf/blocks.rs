//! The linked blocks that an MDF 4 file is made of.

use std::collections::{BTreeSet, HashSet};
use std::io::{Seek, SeekFrom};

use crate::files::encoding::decode_field;
use crate::files::{Handle, Stream};
use crate::recording::Finding;
use crate::recording::binary::{Endian, read_bytes};

/// Where the block lies that all others hang on.
pub const ROOT: u64 = 64;
/// The bytes before a block's links.
pub const HEAD: u64 = 24;

pub type Kind = [u8; 2];

pub struct Head {
    pub kind: Kind,
    /// In bytes, with the head and the links.
    pub size: u64,
    links: u64,
}

pub struct Block {
    pub kind: Kind,
    /// 0 links to nothing.
    pub links: Vec<u64>,
    pub body: Vec<u8>,
}

impl Block {
    pub fn link(&self, index: usize) -> u64 {
        self.links.get(index).copied().unwrap_or(0)
    }

    /// The unsigned integer of `width` bytes at byte `at` of the body.
    pub fn number(&self, at: usize, width: usize) -> Result<u64, Finding> {
        let bytes = self.body.get(at..at + width);
        let bytes = bytes.ok_or_else(|| Finding::damaged("a block is too short"))?;
        Ok(Endian::Little.unsigned(bytes))
    }
}

pub struct Blocks {
    stream: Box<dyn Stream>,
    pub length: u64,
    /// The bytes that may still be read. Blocks that overlap or share parts could take any number.
    allowance: u64,
}

pub fn misplaced(at: u64) -> Finding {
    Finding::damaged(format!("the block at byte {at} is lost or out of place"))
}

impl Blocks {
    pub fn open(file: &Handle) -> Result<Self, Finding> {
        let length = file.metadata()?.length;
        Ok(Self {
            stream: file.open()?,
            length,
            allowance: length.saturating_mul(16).saturating_add(1 << 20),
        })
    }

    pub fn bytes(&mut self, at: u64, count: u64) -> Result<Vec<u8>, Finding> {
        if at.saturating_add(count) > self.length {
            return Err(Finding::damaged("it ends too early"));
        }
        let left = self.allowance.checked_sub(count);
        self.allowance = left.ok_or_else(|| Finding::damaged("its blocks overlap"))?;
        self.stream.seek(SeekFrom::Start(at))?;
        Ok(read_bytes(&mut self.stream, count)?)
    }

    /// `None` if no block starts there.
    pub fn head(&mut self, at: u64) -> Result<Option<Head>, Finding> {
        if at.saturating_add(HEAD) > self.length {
            return Ok(None);
        }
        let bytes = self.bytes(at, HEAD)?;
        let is_block = bytes.starts_with(b"##") && bytes[2..4].iter().all(u8::is_ascii_uppercase);
        Ok(is_block.then(|| Head {
            kind: [bytes[2], bytes[3]],
            size: Endian::Little.unsigned(&bytes[8..16]),
            links: Endian::Little.unsigned(&bytes[16..]),
        }))
    }

    pub fn kind(&mut self, at: u64) -> Result<Kind, Finding> {
        Ok(self.head(at)?.ok_or_else(|| misplaced(at))?.kind)
    }

    fn links(&mut self, at: u64, head: &Head) -> Result<Vec<u64>, Finding> {
        let bytes = self.bytes(at + HEAD, head.links.saturating_mul(8))?;
        let words = bytes.as_chunks::<8>().0.iter();
        Ok(words.map(|&word| u64::from_le_bytes(word)).collect())
    }

    /// Reads a block that describes, and so is small, and must be one of `kinds`.
    pub fn block(&mut self, at: u64, kinds: &[&Kind]) -> Result<Block, Finding> {
        const LONGEST_BODY: u64 = 4 << 20;
        let head = self.head(at)?.filter(|head| kinds.contains(&&head.kind));
        let head = head.ok_or_else(|| misplaced(at))?;
        let links = self.links(at, &head)?;
        let before = HEAD + 8 * head.links;
        let size = head.size.checked_sub(before).ok_or_else(|| misplaced(at))?;
        Ok(Block {
            kind: head.kind,
            links,
            body: self.bytes(at + before, size.min(LONGEST_BODY))?,
        })
    }

    /// The blocks from `first` on, each of which links to the next, with their addresses.
    pub fn chain(&mut self, first: u64, kind: &Kind) -> Result<Vec<(u64, Block)>, Finding> {
        let (mut chain, mut seen, mut at) = (Vec::new(), HashSet::new(), first);
        while at != 0 {
            if !seen.insert(at) {
                return Err(Finding::damaged("its blocks link in a circle"));
            }
            let block = self.block(at, &[kind])?;
            let next = block.link(0);
            chain.push((at, block));
            at = next;
        }
        Ok(chain)
    }

    /// A plain text, or the text within XML; empty without a link.
    pub fn text(&mut self, at: u64) -> Result<String, Finding> {
        const LONGEST: usize = 4096;
        if at == 0 {
            return Ok(String::new());
        }
        let block = self.block(at, &[b"TX", b"MD"])?;
        let text = decode_field(&block.body[..block.body.len().min(LONGEST)]);
        if block.kind == *b"MD" && text.starts_with('<') {
            return Ok(xml_text(&text).unwrap_or_default());
        }
        Ok(text)
    }

    /// Where each block starts that the file links to.
    pub fn addresses(&mut self) -> Result<BTreeSet<u64>, Finding> {
        let (mut found, mut pending) = (BTreeSet::new(), vec![ROOT]);
        while let Some(at) = pending.pop() {
            if !found.contains(&at)
                && let Some(head) = self.head(at)?
            {
                found.insert(at);
                pending.extend(self.links(at, &head)?.into_iter().filter(|&to| to != 0));
            }
        }
        Ok(found)
    }
}

/// What the `TX` element holds.
fn xml_text(xml: &str) -> Option<String> {
    let inner = xml.split_once("<TX")?.1.split_once('>')?.1;
    let inner = inner.split_once("</TX>")?.0.trim();
    if let Some(literal) = inner.strip_prefix("<![CDATA[") {
        return Some(literal.trim_end_matches("]]>").to_owned());
    }
    let mut parts = inner.split('&');
    let mut text = parts.next()?.to_owned();
    for part in parts {
        let (entity, rest) = part.split_once(';')?;
        text.push(character(entity)?);
        text += rest;
    }
    Some(text)
}

fn character(entity: &str) -> Option<char> {
    match entity {
        "lt" => Some('<'),
        "gt" => Some('>'),
        "amp" => Some('&'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => char::from_u32(match entity.strip_prefix("#x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok()?,
            None => entity.strip_prefix('#')?.parse().ok()?,
        }),
    }
}
