//! NI TDMS: contiguous or interleaved, in either byte order, with the raw data of DAQmx.

mod metadata;
mod scaling;
mod segments;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use self::metadata::{Index, Object};
use self::scaling::Scaling;
use self::segments::{Buffer, Segments};
use super::arrays::Cursor;
use crate::recording::binary::{Field, Scalar, stream_records};
use crate::recording::columns::{Column, Columns, HEAD, Purpose};
use crate::recording::finding::{printable, quoted};
use crate::recording::source::{
    Axis, Contents, Lines, Signal, Sink, Source, first_values, rate_of_step,
};
use crate::recording::{Finding, ReadOptions, units};

/// Its columns are the file's objects.
struct Tdms {
    path: PathBuf,
    counts: Vec<u64>,
    scalings: Vec<Scaling>,
}

pub fn open(path: &Path, options: &ReadOptions, purpose: Purpose) -> Result<Contents, Finding> {
    let mut segments = Segments::open(path)?;
    while segments.next_data()?.is_some() {}
    let objects = &segments.objects.all;
    let mut warnings = Vec::from_iter(segments.is_cut.then(|| {
        Finding::new("the file is cut short in its last segment; only whole samples are used")
    }));
    let mut source = Tdms {
        path: path.to_owned(),
        counts: objects.iter().map(|object| object.count).collect(),
        scalings: vec![Scaling::default(); objects.len()],
    };
    let mut channels = Vec::new();
    for (index, object) in objects
        .iter()
        .enumerate()
        .filter(|(_, object)| object.count > 0 && object.path.len() == 2)
    {
        match scaling(object, objects) {
            Ok(scaling) => {
                source.scalings[index] = scaling;
                channels.push(index);
            }
            Err(reason) => warnings.push(
                Finding::new(format!(
                    "{} is left out: {}",
                    quoted(&object.path.join("/")),
                    printable(&reason)
                ))
                .hint("save the channel with scaled values and one set of properties"),
            ),
        }
    }
    // Channels of one group and length may share a channel of times.
    let mut tables: BTreeMap<(&str, u64), Vec<Column>> = BTreeMap::new();
    for (&index, head) in channels.iter().zip(first_values(&source, &channels, HEAD)?) {
        let object = &objects[index];
        tables
            .entry((&object.path[0], object.count))
            .or_default()
            .push(column(index, object, head));
    }
    let mut notes = vec!["NI TDMS.".to_owned()];
    notes.extend(
        source
            .scalings
            .iter()
            .any(|scaling| !scaling.is_empty())
            .then(|| "The channels' scales are applied.".to_owned()),
    );
    let (mut signals, mut fault) = (Vec::new(), None);
    for columns in tables.values() {
        match table_signals(columns, objects, options, purpose, &mut notes) {
            Ok(table) => signals.extend(table),
            Err(finding) => fault = fault.or(Some(finding)),
        }
    }
    if let Some(fault) = fault.filter(|_| signals.is_empty()) {
        return Err(fault);
    }
    signals.sort_by_key(|signal| signal.column);
    Ok(Contents {
        notes,
        warnings,
        ..Contents::new("tdms", signals, source)
    })
}

/// A channel's own scales, or else its group's or the file's.
fn scaling(channel: &Object, objects: &[Object]) -> Result<Scaling, String> {
    if let Some(property) = &channel.changed {
        return Err(format!("its {property} changes in the middle"));
    }
    let has_scales = |object: &&Object| {
        object
            .properties
            .keys()
            .any(|name| name.starts_with("NI_Scal"))
    };
    let above = |depth: usize| {
        objects
            .iter()
            .find(|object| object.path == channel.path[..depth])
    };
    let owner = Some(channel)
        .filter(has_scales)
        .or_else(|| above(1).filter(has_scales))
        .or_else(|| above(0));
    let scaling = owner.map_or(Ok(Scaling::default()), Scaling::of)?;
    let is_counts = matches!(channel.index, Some(Index::Daqmx { .. }))
        && !matches!(channel.scalar(), Some(Scalar::F32 | Scalar::F64));
    match is_counts && scaling.is_empty() && channel.text("NI_Scaling_Status") == Some("unscaled") {
        true => Err("its raw values have no scale".to_owned()),
        false => Ok(scaling),
    }
}

fn column(index: usize, object: &Object, head: Vec<f64>) -> Column {
    let unit = ["unit_string", "NI_UnitDescription", "unit", "Unit"]
        .into_iter()
        .find_map(|name| object.text(name));
    let is_stamps = object.scalar() == Some(Scalar::Timestamp);
    Column {
        index,
        title: Some(if is_stamps { "time" } else { &object.path[1] }.to_owned()),
        name: Some(object.path.join("/")),
        unit: if is_stamps { Some("s") } else { unit }.map(str::to_owned),
        wraps_at: None,
        head,
    }
}

/// The axis of a waveform. LabVIEW gives plain arrays an increment of 1, which means nothing.
fn own_axis(object: &Object) -> Option<Axis> {
    let step = object.number("wf_increment")?;
    let unit = object.text("wf_xunit_string").unwrap_or_default();
    let is_spectrum = object
        .text("wf_xname")
        .is_some_and(|name| name.to_lowercase().starts_with("freq"));
    match units::hertz(unit).or(is_spectrum.then_some(1.0)) {
        Some(unit) => {
            let start = unit * object.number("wf_start_offset").unwrap_or(0.0);
            Some(Axis::Frequency(Lines::Even {
                start,
                step: unit * step,
            }))
        }
        None => {
            let step = step * units::seconds(unit).unwrap_or(1.0);
            rate_of_step(step)
                .filter(|_| step != 1.0)
                .map(|rate| Axis::at_rate(Some(rate)))
        }
    }
}

fn table_signals(
    columns: &[Column],
    objects: &[Object],
    options: &ReadOptions,
    purpose: Purpose,
    notes: &mut Vec<String>,
) -> Result<Vec<Signal>, Finding> {
    let is_waveform = |column: &Column| own_axis(&objects[column.index]).is_some();
    let mut signals = if options.time_column.is_none()
        && columns.iter().all(is_waveform)
        && !columns.iter().any(Column::is_time)
    {
        columns
            .iter()
            .filter_map(|column| Some(column.signal(own_axis(&objects[column.index])?)))
            .collect()
    } else {
        Columns {
            columns,
            rate: None,
            options,
            purpose,
        }
        .signals(notes)?
    };
    for signal in &mut signals {
        let object = &objects[signal.column];
        match (&mut signal.axis, own_axis(object)) {
            (Axis::Time { rate, .. }, Some(Axis::Time { rate: own, .. })) => *rate = own,
            (axis @ Axis::Time { stamps: None, .. }, Some(own)) => *axis = own,
            _ => {}
        }
        let [group, name] = [0, 1].map(|level| object.path[level].replace('\'', "''"));
        signal.aliases = vec![
            object.path[1].clone(),
            format!("/'{group}'/'{name}'"),
            format!("/{}", signal.name),
        ];
    }
    Ok(signals)
}

/// One pass over some columns.
struct Pass<'a, 'b> {
    tdms: &'a Tdms,
    /// For each object, its position among the columns and the values that are still wanted.
    wanted: Vec<(usize, u64)>,
    unfinished: usize,
    sink: &'a mut Sink<'b>,
}

impl Pass<'_, '_> {
    /// Reads the next `count` records of `buffer`, as far as they are wanted.
    fn read(&mut self, cursor: &mut Cursor, buffer: &Buffer, count: u64) -> Result<(), Finding> {
        let end = cursor.position + count * buffer.stride;
        let (objects, fields): (Vec<usize>, Vec<Field>) = buffer
            .fields
            .iter()
            .filter(|(object, _)| self.wanted.get(*object).is_some_and(|wanted| wanted.1 > 0))
            .copied()
            .unzip();
        let most = objects
            .iter()
            .map(|&object| self.wanted[object].1)
            .max()
            .unwrap_or(0);
        stream_records(
            cursor,
            buffer.stride as usize,
            count.min(most),
            &fields,
            &mut |field, values| {
                let (position, left) = &mut self.wanted[objects[field]];
                let count = values
                    .len()
                    .min(usize::try_from(*left).unwrap_or(usize::MAX));
                *left -= count as u64;
                self.unfinished -= usize::from(count > 0 && *left == 0);
                self.tdms.scalings[objects[field]].apply(values);
                (self.sink)(*position, &values[..count])
            },
        )?;
        Ok(cursor.skip_to(end)?)
    }
}

impl Source for Tdms {
    fn stream(&self, columns: &[usize], sink: &mut Sink) -> Result<(), Finding> {
        self.stream_start(columns, u64::MAX, sink)
    }

    fn stream_start(&self, columns: &[usize], most: u64, sink: &mut Sink) -> Result<(), Finding> {
        let mut pass = Pass {
            tdms: self,
            wanted: vec![(0, 0); self.counts.len()],
            unfinished: columns.len(),
            sink,
        };
        for (position, &column) in columns.iter().enumerate() {
            pass.wanted[column] = (position, self.counts[column].min(most));
        }
        let mut segments = Segments::open(&self.path)?;
        while pass.unfinished > 0
            && let Some(data) = segments.next_data()?
        {
            // The chunks of a single buffer follow on without a break.
            if let [buffer] = &data.buffers[..] {
                pass.read(
                    &mut segments.cursor,
                    buffer,
                    data.chunks * buffer.count + data.rest[0],
                )?;
                continue;
            }
            for chunk in 0..=data.chunks {
                for (buffer, &rest) in data.buffers.iter().zip(&data.rest) {
                    pass.read(
                        &mut segments.cursor,
                        buffer,
                        if chunk < data.chunks {
                            buffer.count
                        } else {
                            rest
                        },
                    )?;
                }
            }
        }
        Ok(())
    }

    fn length(&self, column: usize) -> Option<u64> {
        Some(self.counts[column])
    }
}
