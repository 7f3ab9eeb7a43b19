//! A dataset of at most two dimensions, streamed tile by tile.
//!
//! hdf5-pure reads whole rows of the first dimension, but MATLAB stores each channel as one such
//! row. So plain and deflated data are read here, and the crate unpacks only the other kinds.

use std::collections::HashMap;
use std::io::Read;

use flate2::bufread::ZlibDecoder;
use hdf5_pure::{Chunk, Dataset, Filter, Layout};

use crate::files::Handle;
use crate::recording::Finding;
use crate::recording::binary::{Field, read_bytes};
use crate::recording::formats::guarded;
use crate::recording::source::{BLOCK, Sink};

/// The most bytes that are unpacked at a time.
const MAX_TILE: u64 = 256 << 20;
/// The bytes read at a time where the file leaves the choice.
const TILE: u64 = 1 << 18;
/// More than deflate achieves.
const MAX_COMPRESSION: u64 = 2000;
const DEFLATE: u16 = 1;
const SHUFFLE: u16 = 2;
/// A checksum, scale-offset and LZF.
const OTHER_FILTERS: [u16; 3] = [3, 6, 32_000];
const NEWER_LAYOUT: &str =
    "its layout is damaged, or is the one that HDF5 2.0 writes with `libver = 'latest'`";
const NO_INDEX: &str =
    "its index of chunks is damaged, or is of the kind for two unlimited dimensions";

/// The dimensions that samples and channels run along.
#[derive(Clone, Copy)]
pub struct Orientation {
    pub along: usize,
    pub across: Option<usize>,
}

enum Storage {
    /// From this byte of the file.
    Contiguous(u64),
    Chunks(Vec<Filter>),
    Rows,
}

/// One number in each element of a channel.
#[derive(Clone, Copy)]
pub struct Part {
    pub channel: u64,
    pub field: Field,
}

/// How netCDF and its like pack values: `stored * factor + offset`, with a mark for a lost one.
#[derive(Clone, Copy, Default)]
pub struct Packing {
    pub factor: Option<f64>,
    pub offset: Option<f64>,
    pub missing: Option<f64>,
}

impl Packing {
    fn unpack(&self, values: &mut [f64]) {
        let (factor, offset) = (self.factor.unwrap_or(1.0), self.offset.unwrap_or(0.0));
        for value in values {
            *value = match Some(*value) == self.missing {
                true => f64::NAN,
                false => *value * factor + offset,
            };
        }
    }
}

pub struct Matrix {
    dataset: Dataset,
    shape: Vec<u64>,
    orientation: Orientation,
    /// The bytes of an element.
    width: u64,
    storage: Storage,
    /// The shape of what is read at a time.
    tile: Vec<u64>,
    pub packing: Packing,
    /// The samples of each channel that are really there.
    pub length: u64,
}

fn product(sizes: &[u64]) -> u64 {
    sizes.iter().copied().fold(1, u64::saturating_mul)
}

/// The elements between neighbours along `axis`.
fn stride(shape: &[u64], axis: usize) -> u64 {
    product(&shape[axis + 1..])
}

impl Matrix {
    /// `shape` has no zero. The error is why the dataset cannot be read.
    pub fn new(
        dataset: Dataset,
        shape: Vec<u64>,
        orientation: Orientation,
        file_length: u64,
    ) -> Result<Self, String> {
        let width = dataset.element_size().map_err(|e| e.to_string())?;
        let layout = dataset.layout().map_err(|_| NEWER_LAYOUT)?;
        let bytes = product(&shape).saturating_mul(width);
        if width == 0 || bytes / MAX_COMPRESSION > file_length.max(1 << 12) {
            return Err("it states more values than the file can hold".to_owned());
        }
        let mut matrix = Self {
            length: shape[orientation.along],
            tile: shape.clone(),
            dataset,
            shape,
            orientation,
            width,
            storage: Storage::Rows,
            packing: Packing::default(),
        };
        match layout {
            Layout::Compact { .. } => {}
            Layout::Contiguous { address, size } if size >= bytes => match address {
                Some(address) => matrix.lay_out_contiguous(address, file_length),
                None => matrix.length = 0,
            },
            Layout::Chunked { chunk_shape, .. }
                if chunk_shape.len() == matrix.shape.len() && product(&chunk_shape) > 0 =>
            {
                matrix.lay_out_chunks(chunk_shape, file_length)?;
            }
            _ => return Err("its values are not stored in this file".to_owned()),
        }
        if matrix.length == 0 {
            return Err("its values were never written, or are cut off".to_owned());
        }
        if product(&matrix.tile).saturating_mul(width) > MAX_TILE {
            return Err(format!(
                "it unpacks in pieces of over {} MB",
                MAX_TILE >> 20
            ));
        }
        Ok(matrix)
    }

    pub fn channels(&self) -> u64 {
        self.orientation.across.map_or(1, |axis| self.shape[axis])
    }

    fn lay_out_contiguous(&mut self, address: u64, file_length: u64) {
        let Orientation { along, across } = self.orientation;
        let mut elements = file_length.saturating_sub(address) / self.width;
        if let Some(across) = across.filter(|&across| across < along) {
            self.tile[across] = 1;
            elements = elements.saturating_sub((self.channels() - 1) * self.length);
        }
        let row = stride(&self.shape, along);
        self.length = self.length.min(elements / row);
        self.tile[along] = (TILE / (row * self.width)).max(1);
        self.storage = Storage::Contiguous(address);
    }

    fn lay_out_chunks(&mut self, chunk: Vec<u64>, file_length: u64) -> Result<(), String> {
        let Orientation { along, across } = self.orientation;
        let filters = self.dataset.filter_pipeline();
        let is_plain = |filter: &Filter| matches!(filter.id, DEFLATE | SHUFFLE);
        let is_unknown =
            |filter: &&Filter| !is_plain(filter) && !OTHER_FILTERS.contains(&filter.id);
        if let Some(filter) = filters.iter().find(is_unknown) {
            return Err(format!("it is compressed with filter {}", filter.id));
        }
        let chunks = self.dataset.chunks().map_err(|_| NO_INDEX)?;
        // What was never written would read as zeros.
        let is_there = |own: &&Chunk| own.address.saturating_add(own.storage_size) <= file_length;
        let abreast = across.map_or(1, |axis| self.shape[axis].div_ceil(chunk[axis]));
        let mut counts = HashMap::new();
        for own in chunks.iter().filter(is_there) {
            *counts.entry(own.offset.get(along).copied()).or_insert(0) += 1;
        }
        let mut whole = 0;
        while whole < self.length && counts.get(&Some(whole)) >= Some(&abreast) {
            whole += chunk[along];
        }
        self.length = self.length.min(whole);
        if filters.iter().all(is_plain) {
            (self.tile, self.storage) = (chunk, Storage::Chunks(filters));
        } else if product(&chunk).saturating_mul(self.width) > MAX_TILE {
            self.tile = chunk;
        } else {
            let rows = TILE / (stride(&self.shape, 0) * self.width);
            self.tile[0] = rows.max(1).next_multiple_of(chunk[0]).min(self.shape[0]);
        }
        Ok(())
    }

    /// Streams `parts`, each with its position for the sink.
    pub fn stream(
        &self,
        file: &Handle,
        parts: &[(Part, usize)],
        most: u64,
        sink: &mut Sink,
    ) -> Result<(), Finding> {
        let Orientation { along, across } = self.orientation;
        let abreast = across.map_or(1, |axis| self.tile[axis]);
        let step = (stride(&self.tile, along) * self.width) as usize;
        let beside = across.map_or(0, |axis| stride(&self.tile, axis)) * self.width;
        let chunks = self.chunks()?;
        let mut parts = parts.to_vec();
        parts.sort_by_key(|(part, _)| part.channel);
        let (length, mut values) = (self.length.min(most), Vec::new());
        for together in parts.chunk_by(|a, b| a.0.channel / abreast == b.0.channel / abreast) {
            let mut origin = vec![0; self.shape.len()];
            if let Some(across) = across {
                origin[across] = together[0].0.channel / abreast * abreast;
            }
            while origin[along] < length {
                let count = self.tile[along].min(length - origin[along]);
                let bytes = self.read_tile(file, &origin, count, &chunks)?;
                for &(Part { channel, field }, position) in together {
                    let start = (channel % abreast * beside) as usize + field.offset;
                    let end = start + (count as usize - 1) * step + field.scalar.width();
                    let bytes = bytes.get(start..end);
                    let bytes = bytes.ok_or_else(|| Finding::damaged("a chunk is too short"))?;
                    for block in bytes.chunks(BLOCK * step) {
                        values.clear();
                        field.scalar.decode(field.endian, block, step, &mut values);
                        self.packing.unpack(&mut values);
                        sink(position, &values)?;
                    }
                }
                origin[along] += count;
            }
        }
        Ok(())
    }

    /// By their origins.
    fn chunks(&self) -> Result<HashMap<Vec<u64>, Chunk>, Finding> {
        let Storage::Chunks(_) = self.storage else {
            return Ok(HashMap::new());
        };
        let chunks = guarded(|| self.dataset.chunks().map_err(Finding::damaged))?.into_iter();
        Ok(chunks.map(|chunk| (chunk.offset.clone(), chunk)).collect())
    }

    /// At least the first `count` samples of the tile at `origin`.
    fn read_tile(
        &self,
        file: &Handle,
        origin: &[u64],
        count: u64,
        chunks: &HashMap<Vec<u64>, Chunk>,
    ) -> Result<Vec<u8>, Finding> {
        match &self.storage {
            Storage::Contiguous(address) => {
                let before = (0..origin.len()).map(|axis| origin[axis] * stride(&self.shape, axis));
                let start = address + before.sum::<u64>() * self.width;
                let size = count * stride(&self.shape, self.orientation.along) * self.width;
                Ok(read_bytes(&mut file.open_at(start)?, size)?)
            }
            Storage::Chunks(filters) => {
                let chunk = chunks.get(origin);
                let chunk = chunk.ok_or_else(|| Finding::damaged("a chunk is missing"))?;
                self.read_chunk(file, chunk, filters)
            }
            Storage::Rows => guarded(|| {
                let rows = self.dataset.read_raw_rows(origin[0], self.tile[0]);
                rows.map_err(Finding::damaged)
            }),
        }
    }

    fn read_chunk(
        &self,
        file: &Handle,
        chunk: &Chunk,
        filters: &[Filter],
    ) -> Result<Vec<u8>, Finding> {
        let size = product(&self.tile) * self.width;
        let stored = chunk.storage_size.min(2 * MAX_TILE);
        let mut bytes = read_bytes(&mut file.open_at(chunk.address)?, stored)?;
        for (place, filter) in filters.iter().enumerate().take(32).rev() {
            if chunk.filter_mask >> place & 1 == 1 {
                continue;
            }
            bytes = match filter.id {
                SHUFFLE => unshuffled(&bytes, self.width as usize),
                _ => inflated(&bytes, size)?,
            };
        }
        match bytes.len() as u64 == size {
            true => Ok(bytes),
            false => Err(Finding::damaged("a chunk is not of its stated size")),
        }
    }
}

/// One byte more than `size` is asked for, so that the checksum at the end is compared.
fn inflated(bytes: &[u8], size: u64) -> Result<Vec<u8>, Finding> {
    let mut unpacked = Vec::new();
    let decoder = ZlibDecoder::new(bytes);
    decoder.take(size + 1).read_to_end(&mut unpacked)?;
    Ok(unpacked)
}

/// Shuffling stores the first bytes of all elements, then the second ones, and so on.
fn unshuffled(bytes: &[u8], width: usize) -> Vec<u8> {
    let mut elements = bytes.to_vec();
    let planes = bytes.chunks_exact((bytes.len() / width).max(1));
    for (place, plane) in planes.take(width).enumerate() {
        for (element, &byte) in elements.chunks_exact_mut(width).zip(plane) {
            element[place] = byte;
        }
    }
    elements
}
