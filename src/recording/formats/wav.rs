//! WAV: RIFF, RIFX and RF64, with integer or floating-point samples of any width.

use std::io::{BufReader, Seek};

use super::arrays::{Arrays, Records, Store};
use crate::files::{Handle, Stream};
use crate::recording::binary::{Endian, Scalar, read_bytes};
use crate::recording::source::{Axis, Contents, Signal, check_channel_count, checked_rate};
use crate::recording::{FileUnit, Finding};

const PCM: u64 = 1;
const FLOAT: u64 = 3;
const EXTENSIBLE: u64 = 0xFFFE;
/// The size that stands for "see the ds64 chunk", or for "not known when this was written".
const NO_SIZE: u64 = 0xFFFF_FFFF;

pub fn is_wav(head: &[u8]) -> bool {
    let containers: [&[u8]; 4] = [b"RIFF", b"RIFX", b"RF64", b"BW64"];
    containers.iter().any(|id| head.starts_with(id)) && head.get(8..12) == Some(b"WAVE")
}

type Reader = BufReader<Box<dyn Stream>>;

/// What the chunks before and after the samples say.
#[derive(Default)]
struct Chunks {
    format: Option<Vec<u8>>,
    /// The first byte of the samples, and their size if the writer got to state it.
    data: Option<(u64, Option<u64>)>,
    has_calibration: bool,
}

struct SampleFormat {
    channels: usize,
    rate: f64,
    scalar: Scalar,
}

pub fn open(file: &Handle) -> Result<Contents, Finding> {
    let (mut reader, length) = (BufReader::new(file.open()?), file.metadata()?.length);
    let endian = Endian::big_if(read_bytes(&mut reader, 12)?.starts_with(b"RIFX"));
    let chunks = read_chunks(&mut reader, length, endian)?;
    let missing = |id: &str| Finding::damaged(format!("the WAV has no {id} chunk"));
    let format = sample_format(&chunks.format.ok_or_else(|| missing("fmt"))?, endian)?;
    let (start, stated) = chunks.data.ok_or_else(|| missing("data"))?;

    let stated_bytes = stated.unwrap_or(u64::MAX);
    let scalar = format.scalar;
    let stride = format.channels * scalar.width();
    let count = stated_bytes.min(length - start) / stride as u64;
    let records = Records {
        store: Store::File,
        start,
        stride,
        count,
    };
    let (unit, scale, kind) = match scalar {
        Scalar::F32 | Scalar::F64 => (FileUnit::Unstated, 1.0, "floating-point samples"),
        // Samples of fewer bits than their container fill it from the top.
        _ => (
            FileUnit::FullScale,
            0.5f64.powi(8 * scalar.width() as i32 - 1),
            "integer samples, read as fractions of full scale",
        ),
    };
    let (mut signals, mut columns) = (Vec::new(), Vec::new());
    for index in 0..format.channels {
        let (name, axis) = (format!("ch{}", index + 1), Axis::at_rate(Some(format.rate)));
        signals.push(Signal::new(name, unit.clone(), index, axis));
        columns.push((records, scalar.at(index * scalar.width(), endian)));
    }
    let zero = if scalar == Scalar::U8 { 128.0 } else { 0.0 };
    let source = Arrays {
        file: file.clone(),
        columns,
        zero_and_scale: Some((zero, scale)),
    };
    let mut notes = vec![format!("WAV with {}-bit {kind}.", 8 * scalar.width())];
    if chunks.has_calibration {
        let note = "It has a Digiducer calibration (a CAL1 chunk), which is not applied.";
        notes.push(note.to_owned());
    }
    let warning = match stated.map(|bytes| bytes / stride as u64) {
        Some(stated) if stated > count => Finding::truncated(count, stated)?,
        Some(_) => surplus(file, start.saturating_add(stated_bytes), length, endian)?,
        None => Some(Finding::new(
            "its header states no length, as when a recorder is cut off; it is read to its end",
        )),
    };
    Ok(Contents::new("wav", signals, source).with(notes, Vec::from_iter(warning)))
}

/// The warning for bytes after the samples' `end` that are no chunk, no tag and no padding.
fn surplus(
    file: &Handle,
    end: u64,
    length: u64,
    endian: Endian,
) -> Result<Option<Finding>, Finding> {
    const PADDING: u64 = 4096;
    let left = length.saturating_sub(end);
    if left <= 8 {
        return Ok(None);
    }
    let bytes = read_bytes(&mut file.open_at(end)?, left.min(PADDING))?;
    let is_chunk = |bytes: &[u8]| {
        let is_id = bytes[..4].iter().all(|byte| (b' '..=b'~').contains(byte));
        is_id && endian.unsigned(&bytes[4..8]) <= left
            || bytes.starts_with(b"ID3")
            || bytes.starts_with(b"TAG")
    };
    let is_padding = left <= PADDING && bytes.iter().all(|&byte| byte == 0);
    // Not every writer pads a chunk of odd size.
    let is_explained = is_padding || is_chunk(&bytes) || is_chunk(&bytes[(end % 2) as usize..]);
    Ok((!is_explained).then(|| {
        Finding::new(format!(
            "{left} bytes follow the samples that its header states, and are not used"
        ))
        .hint("if the recorder was cut off, they are samples too: repair the header")
    }))
}

fn read_chunks(file: &mut Reader, length: u64, endian: Endian) -> Result<Chunks, Finding> {
    let mut chunks = Chunks::default();
    let mut long_size = None;
    let mut at: u64 = 12;
    while at.saturating_add(8) <= length && (chunks.data.is_none() || chunks.format.is_none()) {
        let position = file.stream_position()?;
        file.seek_relative(at as i64 - position as i64)?;
        let id = read_bytes(file, 4)?;
        let mut size = endian.read(file, 4)?;
        at += 8;
        match &id[..] {
            b"ds64" => long_size = Some(endian.unsigned(&read_bytes(file, 16)?[8..])),
            b"fmt " => chunks.format = Some(read_bytes(file, size.min(40))?),
            b"CAL1" => chunks.has_calibration = true,
            b"data" => {
                let stated = Some(size).filter(|&size| size != NO_SIZE).or(long_size);
                let stated = stated.filter(|&size| size > 0 || is_last_or_followed(file));
                chunks.data = Some((at, stated));
                size = stated.unwrap_or(length);
                if long_size.is_none() && (length - at).saturating_sub(size) > NO_SIZE {
                    return Err(Finding::new("it is longer than a plain WAV can state")
                        .hint("convert it to RF64"));
                }
            }
            _ => {}
        }
        at = at.saturating_add(size).saturating_add(size % 2);
    }
    Ok(chunks)
}

/// Whether an empty data chunk is really empty: no samples follow, but at most another chunk.
fn is_last_or_followed(file: &mut Reader) -> bool {
    let is_id = |id: Vec<u8>| id.iter().all(|&b| b.is_ascii_alphanumeric() || b == b' ');
    read_bytes(file, 4).map_or(true, is_id)
}

fn sample_format(chunk: &[u8], endian: Endian) -> Result<SampleFormat, Finding> {
    let number = |at: usize, width: usize| {
        let bytes = chunk.get(at..at + width);
        let short = || Finding::damaged("the WAV's fmt chunk is too short");
        bytes.map(|bytes| endian.unsigned(bytes)).ok_or_else(short)
    };
    let own_tag = number(0, 2)?;
    let tag = match own_tag {
        EXTENSIBLE => number(24, 4)?,
        tag => tag,
    };
    if tag != PCM && tag != FLOAT {
        let message = format!("the WAV's samples are compressed (format {tag:#x})");
        return Err(Finding::new(message).hint("export it as PCM or floating-point WAV"));
    }
    let (channels, frame, bits) = (number(2, 2)?, number(12, 2)?, number(14, 2)?);
    check_channel_count(channels as usize)?;
    let width = frame
        .checked_div(channels)
        .filter(|width| width * channels == frame);
    let scalar = match (tag, width.filter(|width| bits <= 8 * width)) {
        // Writers fill such a container from the top, from the bottom, or with a float.
        (PCM, Some(width)) if own_tag == PCM && bits.div_ceil(8) != width => {
            return Err(Finding::new(format!(
                "the WAV has {bits}-bit samples in {width} bytes each, and does not say \
                 how they lie in them"
            ))
            .hint("export it as packed PCM, as extensible WAV or as floating-point WAV"));
        }
        (PCM, Some(width @ 5..=7)) => {
            return Err(
                Finding::new(format!("WAV samples of {width} bytes are not supported"))
                    .hint("export it with 32-bit or floating-point samples"),
            );
        }
        (PCM, Some(1)) => Scalar::U8,
        (PCM, Some(2)) => Scalar::I16,
        (PCM, Some(3)) => Scalar::I24,
        (PCM, Some(4)) => Scalar::I32,
        (PCM, Some(8)) => Scalar::I64,
        (FLOAT, Some(4)) if bits == 32 => Scalar::F32,
        (FLOAT, Some(8)) if bits == 64 => Scalar::F64,
        _ => {
            return Err(Finding::damaged(format!(
                "the WAV states {channels} channels of {bits} bits in frames of {frame} bytes"
            )));
        }
    };
    let rate = checked_rate(number(4, 4)? as f64);
    Ok(SampleFormat {
        channels: channels as usize,
        rate: rate.ok_or_else(|| Finding::damaged("the WAV states a sample rate of 0 Hz"))?,
        scalar,
    })
}
