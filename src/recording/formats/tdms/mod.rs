//! NI TDMS: contiguous or interleaved, in either byte order, with the raw data of DAQmx.

mod metadata;
mod scaling;
mod segments;

use std::collections::BTreeMap;

use self::metadata::{Index, Object};
use self::scaling::Scaling;
use self::segments::Segments;
use super::variables::omissions::{Omissions, complex_values, foreign_axis, no_samples};
use crate::files::Handle;
use crate::recording::binary::{Field, Scalar, stream_records};
use crate::recording::columns::{Column, Columns, HEAD, Reading, gather};
use crate::recording::finding::{printable, quoted};
use crate::recording::source::{
    Axis, Contents, Lines, Signal, Sink, Source, first_values, rate_of_step,
};
use crate::recording::{Finding, units};

/// Its columns are the file's objects.
struct Tdms {
    file: Handle,
    counts: Vec<u64>,
    scalings: Vec<Scaling>,
}

pub fn open(reading: Reading) -> Result<Contents, Finding> {
    let mut segments = Segments::open(reading.file)?;
    while segments.next_data()?.is_some() {}
    let objects = &segments.objects.all;
    let warnings = Vec::from_iter(segments.is_cut.then(|| {
        Finding::new("the file is cut short in its last segment; only whole samples are used")
    }));
    let mut source = Tdms {
        file: reading.file.clone(),
        counts: objects.iter().map(|object| object.count).collect(),
        scalings: vec![Scaling::default(); objects.len()],
    };
    let (mut channels, mut omissions) = (Vec::new(), Omissions::default());
    for (index, object) in objects.iter().enumerate() {
        if object.path.len() != 2 {
            continue;
        }
        let name = object.path.join("/");
        if object.count == 0 {
            if let Some(reason) = reason_for_no_values(object) {
                omissions.add(&name, reason);
            }
            continue;
        }
        match scaling(object, objects) {
            Ok(scaling) => {
                source.scalings[index] = scaling;
                channels.push(index);
            }
            Err(reason) => {
                let hint = "save the channel with scaled values and one set of properties";
                omissions.add(&name, Finding::new(printable(&reason)).hint(hint));
            }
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
    if !source.scalings.iter().all(Scaling::is_empty) {
        notes.push("The channels' scales are applied.".to_owned());
    }
    let tables = tables
        .values()
        .map(|columns| table_signals(columns, objects, reading, &mut notes));
    let mut signals = Vec::new();
    for signal in gather(tables.collect())? {
        match other_axis(&objects[signal.column]).filter(|_| signal.axis.stamps().is_none()) {
            Some(axis) => omissions.add(&signal.name, foreign_axis(&axis)),
            None => signals.push(signal),
        }
    }
    let contents = Contents::new("tdms", signals, source).with(notes, warnings);
    Ok(omissions.report(contents))
}

/// `None` for a channel that is no measurement: texts, truth values, times or digital lines.
fn reason_for_no_values(channel: &Object) -> Option<Finding> {
    match (&channel.index, channel.scalar()) {
        (_, Some(Scalar::Timestamp)) => None,
        (_, Some(_)) => Some(no_samples()),
        (Some(Index::Plain { width: 8.., .. }), _) => Some(complex_values()),
        (
            Some(Index::Daqmx {
                is_analog: true, ..
            }),
            _,
        ) => Some(
            Finding::new("the raw DAQmx values cannot be scaled")
                .hint("save the channel with scaled values"),
        ),
        (None, _) => channel.text("unit_string").map(|_| no_samples()),
        _ => None,
    }
}

/// What a waveform runs against, if that is neither time nor frequency.
fn other_axis(channel: &Object) -> Option<String> {
    const QUANTITIES: [&str; 7] = [
        "distance",
        "position",
        "displacement",
        "length",
        "angle",
        "order",
        "revolution",
    ];
    const LENGTHS: [&str; 7] = ["km", "cm", "m", "mm", "um", "ft", "in"];
    let unit = channel.text("wf_xunit_string").unwrap_or_default();
    if units::seconds(unit).or(units::hertz(unit)).is_some() {
        return None;
    }
    let name = channel.text("wf_xname").unwrap_or_default().to_lowercase();
    match QUANTITIES.iter().find(|&quantity| name.contains(quantity)) {
        Some(quantity) => Some((*quantity).to_owned()),
        None if LENGTHS.contains(&unit) => Some("distance".to_owned()),
        None => units::is_unit(unit).then(|| format!("in {}", quoted(unit))),
    }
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
            // A step in a unit that is not understood gives no rate.
            let is_unstated = unit.is_empty() || unit.eq_ignore_ascii_case("time");
            let seconds = units::seconds(units::split_title(unit).1.unwrap_or(unit));
            let step = step * seconds.or(is_unstated.then_some(1.0))?;
            rate_of_step(step)
                .filter(|_| step != 1.0)
                .map(|rate| Axis::at_rate(Some(rate)))
        }
    }
}

fn table_signals(
    columns: &[Column],
    objects: &[Object],
    reading: Reading,
    notes: &mut Vec<String>,
) -> Result<Vec<Signal>, Finding> {
    let waveform = |column: &Column| Some(column.signal(own_axis(&objects[column.index])?));
    let mut signals: Vec<Signal> = if let Some(waveforms) = columns.iter().map(waveform).collect()
        && reading.options.time_column.is_none()
        && !columns.iter().any(Column::is_time)
    {
        waveforms
    } else {
        Columns::new(columns, None, reading).signals(notes)?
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

impl Source for Tdms {
    fn stream_start(&self, columns: &[usize], most: u64, sink: &mut Sink) -> Result<(), Finding> {
        // For each object, its position among the columns and the values that are still wanted.
        let mut wanted = vec![(0, 0); self.counts.len()];
        for (position, &column) in columns.iter().enumerate() {
            wanted[column] = (position, self.counts[column].min(most));
        }
        let mut unfinished = columns.len();
        let mut segments = Segments::open(&self.file)?;
        while unfinished > 0
            && let Some(data) = segments.next_data()?
        {
            let cursor = &mut segments.cursor;
            for (buffer, count) in data.runs() {
                let end = cursor.position + count * buffer.stride;
                let left_of = |object: usize| wanted.get(object).map_or(0, |&(_, left)| left);
                let fields = buffer.fields.iter().filter(|field| left_of(field.0) > 0);
                let (objects, fields): (Vec<usize>, Vec<Field>) = fields.copied().unzip();
                let most = objects.iter().map(|&object| left_of(object)).max();
                let (stride, count) = (buffer.stride as usize, count.min(most.unwrap_or(0)));
                stream_records(cursor, stride, count, &fields, &mut |field, values| {
                    let (position, left) = &mut wanted[objects[field]];
                    let count = (values.len() as u64).min(*left);
                    *left -= count;
                    unfinished -= usize::from(count > 0 && *left == 0);
                    self.scalings[objects[field]].apply(values);
                    sink(*position, &values[..count as usize])
                })?;
                cursor.skip_to(end)?;
            }
        }
        Ok(())
    }

    fn length(&self, column: usize) -> Option<u64> {
        Some(self.counts[column])
    }
}
