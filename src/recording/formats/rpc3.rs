//! MTS RPC-III time histories: a header of keys and values, then groups of points, in each of
//! which the channels follow one another.

use std::collections::HashMap;
use std::io::{BufReader, Read, Seek, SeekFrom};
use std::str::FromStr;

use crate::files::Handle;
use crate::files::encoding::decode_field;
use crate::recording::binary::{Endian, Field, Scalar, read_bytes, stream_records};
use crate::recording::finding::quoted;
use crate::recording::source::{
    Axis, Contents, Signal, Sink, Source, check_channel_count, rate_of_step,
};
use crate::recording::{Finding, parse_unit};

const KEY: usize = 32;
const RECORD: u64 = 128;
const HEADER_BLOCK: u64 = 512;
const MAX_HEADER_BLOCKS: u64 = 65_536;

pub fn is_rpc3(head: &[u8]) -> bool {
    let key = |at: usize| head.get(at..at + KEY).map(decode_field);
    key(0).as_deref() == Some("FORMAT") && key(128).as_deref() == Some("NUM_HEADER_BLOCKS")
}

#[derive(Default)]
struct Header(HashMap<String, String>);

impl Header {
    fn read_records(&mut self, file: &mut impl Read, count: u64) -> Result<(), Finding> {
        for _ in 0..count {
            let record = read_bytes(file, RECORD)?;
            let (key, value) = record.split_at(KEY);
            self.0
                .entry(decode_field(key))
                .or_insert(decode_field(value));
        }
        Ok(())
    }

    fn text(&self, key: &str) -> Option<&str> {
        self.0
            .get(key)
            .map(String::as_str)
            .filter(|text| !text.is_empty())
    }

    fn optional<T: FromStr>(&self, key: &str) -> Result<Option<T>, Finding> {
        let parse = |text: &str| {
            let fault = |_| Finding::damaged(format!("its header gives {key} as {}", quoted(text)));
            text.parse().map_err(fault)
        };
        self.text(key).map(parse).transpose()
    }

    fn number<T: FromStr>(&self, key: &str) -> Result<T, Finding> {
        let missing = || Finding::damaged(format!("its RPC-III header has no {key}"));
        self.optional(key)?.ok_or_else(missing)
    }

    fn field(&self) -> Result<Field, Finding> {
        let unsupported = |key: &str, value: &str| {
            Finding::new(format!(
                "an RPC-III file whose {key} is {} cannot be read",
                quoted(value)
            ))
            .hint("export it as a binary time history")
        };
        if let Some(kind) = self
            .text("FILE_TYPE")
            .filter(|&kind| kind != "TIME_HISTORY")
        {
            return Err(unsupported("FILE_TYPE", kind));
        }
        let endian = match self.text("FORMAT").unwrap_or_default() {
            "BINARY" | "BINARY_IEEE_LITTLE_END" => Endian::Little,
            "BINARY_IEEE_BIG_END" => Endian::Big,
            other => return Err(unsupported("FORMAT", other)),
        };
        let scalar = match self.text("DATA_TYPE") {
            None | Some("SHORT_INTEGER") => Scalar::I16,
            Some("FLOATING_POINT") => Scalar::F32,
            Some(other) => return Err(unsupported("DATA_TYPE", other)),
        };
        Ok(scalar.at(0, endian))
    }

    /// Warnings for keys that may change what the numbers mean, and that are not acted on.
    fn doubts(&self, scalar: Scalar, channels: usize) -> Vec<Finding> {
        const TIME_TYPES: [&str; 8] = [
            "DRIVE",
            "RESPONSE",
            "MULT_DRIVE",
            "MULT_RESP",
            "1",
            "2",
            "3",
            "4",
        ];
        let value = |key: &str| self.optional::<f64>(key).ok().flatten();
        let mut doubts = Vec::new();
        if value("HALF_FRAMES") == Some(1.0) {
            doubts.push("HALF_FRAMES is 1: the half frames added at its ends are not removed, and its last frame may be missed".to_owned());
        }
        if let Some(count) = value("PARTITIONS").filter(|&count| count > 1.0) {
            doubts.push(format!(
                "PARTITIONS is {count}, but the channels are read as one partition"
            ));
        }
        if let Some(kind) = self
            .text("TIME_TYPE")
            .filter(|kind| !TIME_TYPES.contains(&kind.to_uppercase().as_str()))
        {
            doubts.push(format!(
                "TIME_TYPE is {}, but it is read as an evenly sampled time history",
                quoted(kind)
            ));
        }
        let mut scales = (1..=channels).map(|number| format!("SCALE.CHAN_{number}"));
        if scalar == Scalar::F32
            && let Some(key) = scales.find(|key| value(key).is_some_and(|scale| scale != 1.0))
        {
            doubts.push(format!(
                "{key} is not 1, but floating-point samples are taken as they are stored"
            ));
        }
        let hint = "compare the channel with what the program that wrote it shows";
        doubts
            .into_iter()
            .map(|doubt| Finding::new(doubt).hint(hint))
            .collect()
    }
}

struct Groups {
    file: Handle,
    start: u64,
    field: Field,
    points_per_group: u64,
    samples: u64,
    /// One for each channel.
    scales: Vec<f64>,
}

pub fn open(file: &Handle) -> Result<Contents, Finding> {
    let mut reader = BufReader::new(file.open()?);
    let mut header = Header::default();
    header.read_records(&mut reader, 3)?;
    let blocks: u64 = header.number("NUM_HEADER_BLOCKS")?;
    if !(1..=MAX_HEADER_BLOCKS).contains(&blocks) {
        return Err(Finding::damaged(format!(
            "it states {blocks} header blocks"
        )));
    }
    let start = blocks * HEADER_BLOCK;
    header.read_records(&mut reader, start / RECORD - 3)?;

    let field = header.field()?;
    let channels: usize = header.number("CHANNELS")?;
    check_channel_count(channels)?;
    let points_per_group = u64::from(header.number::<u32>("PTS_PER_GROUP")?);
    let rate = rate_of_step(header.number("DELTA_T")?);
    if channels == 0 || points_per_group == 0 || rate.is_none() {
        return Err(Finding::damaged(
            "CHANNELS, PTS_PER_GROUP and DELTA_T must be above zero",
        ));
    }
    let mut signals = Vec::new();
    let mut scales = Vec::new();
    for number in 1..=channels {
        let key = |name: &str| format!("{name}.CHAN_{number}");
        let name = header
            .text(&key("DESC"))
            .map_or(format!("ch{number}"), str::to_owned);
        let unit = parse_unit(header.text(&key("UNITS")).unwrap_or_default());
        signals.push(Signal::new(name, unit, number - 1, Axis::at_rate(rate)));
        // Floating-point data is stored in engineering units.
        scales.push(match field.scalar {
            Scalar::F32 => 1.0,
            _ => header.number(&key("SCALE"))?,
        });
    }

    // A cut group counts as far as its last channel reaches.
    let points = (file.metadata()?.length - start) / field.scalar.width() as u64;
    let group = points_per_group * channels as u64;
    let whole = points / group * points_per_group
        + (points % group).saturating_sub(group - points_per_group);
    // The last group is padded, and so may the last frame be.
    let per_frame: u64 = header.number("PTS_PER_FRAME")?;
    let framed = per_frame.saturating_mul(header.number("FRAMES")?);
    let stated = header
        .optional::<u64>("SAMPLES")?
        .filter(|&count| count > 0);
    let stated = stated.map_or(framed, |samples| samples.min(framed));
    let source = Groups {
        file: file.clone(),
        start,
        field,
        points_per_group,
        samples: stated.min(whole),
        scales,
    };
    let mut warnings = header.doubts(field.scalar, channels);
    warnings.extend(source.zero_padding(per_frame, &signals)?);
    if points / group > framed.div_ceil(points_per_group) {
        let message = format!(
            "it has room for {whole} samples, but only the {stated} that its header states are used"
        );
        warnings.push(Finding::new(message).hint("check FRAMES and DATA_TYPE in its header"));
    }
    warnings.extend(Finding::truncated(whole, stated)?);
    let note = match field.scalar {
        Scalar::F32 => "RPC-III with floating-point samples.",
        _ => "RPC-III with 16-bit samples, each channel multiplied by its scale.",
    };
    Ok(Contents::new("rpc3", signals, source).with(vec![note.to_owned()], warnings))
}

impl Groups {
    /// The warning for zeros that fill the last frame and make a step in a channel with an offset.
    fn zero_padding(&self, per_frame: u64, signals: &[Signal]) -> Result<Option<Finding>, Finding> {
        /// The samples before the last frame that give a channel's level.
        const CONTEXT: u64 = 8192;
        let first = self
            .samples
            .saturating_sub(per_frame.saturating_add(CONTEXT))
            / self.points_per_group;
        let columns: Vec<usize> = (0..signals.len()).collect();
        // The sum, the sum of squares and the zeros at the end.
        let mut tails = vec![(0.0, 0.0, 0u64); columns.len()];
        self.stream_from(first, &columns, &mut |position, values| {
            let (sum, squares, zeros) = &mut tails[position];
            for &value in values {
                *sum += value;
                *squares += value * value;
                *zeros = if value == 0.0 { *zeros + 1 } else { 0 };
            }
            Ok(())
        })?;
        let zeros = tails.iter().map(|tail| tail.2).min().unwrap_or(0);
        let count = (self.samples - first * self.points_per_group - zeros) as f64;
        // An offset of over twice the standard deviation; a few zeros may be chance.
        let has_step = |&(sum, squares, _): &(f64, f64, u64)| {
            let offset = (sum / count).powi(2);
            offset > 4.0 * (squares / count - offset)
        };
        let stepped = tails.iter().position(has_step).filter(|_| zeros >= 4);
        Ok(stepped.map(|position| {
            Finding::new(format!(
                "its last {zeros} samples are zero in all channels, far from the mean of \
                 {}: they seem to pad the last frame, and are read as data",
                quoted(&signals[position].name)
            ))
            .hint("leave out the end of the recording, since the step adds damage")
        }))
    }

    fn stream_from(
        &self,
        first_group: u64,
        columns: &[usize],
        sink: &mut Sink,
    ) -> Result<(), Finding> {
        let mut file = self.file.open()?;
        let width = self.field.scalar.width();
        for group in first_group..self.samples.div_ceil(self.points_per_group) {
            let count = (self.samples - group * self.points_per_group).min(self.points_per_group);
            for (position, &column) in columns.iter().enumerate() {
                let point =
                    (group * self.scales.len() as u64 + column as u64) * self.points_per_group;
                file.seek(SeekFrom::Start(self.start + point * width as u64))?;
                stream_records(&mut file, width, count, &[self.field], &mut |_, values| {
                    values
                        .iter_mut()
                        .for_each(|value| *value *= self.scales[column]);
                    sink(position, values)
                })?;
            }
        }
        Ok(())
    }
}

impl Source for Groups {
    fn stream_start(&self, columns: &[usize], _most: u64, sink: &mut Sink) -> Result<(), Finding> {
        self.stream_from(0, columns, sink)
    }

    fn length(&self, _column: usize) -> Option<u64> {
        Some(self.samples)
    }
}
