//! The IDE files of enDAQ and Slam Stick loggers, with their calibration.

mod blocks;
mod ebml;
mod header;
mod timeline;

use std::collections::{BTreeMap, BTreeSet};

use self::blocks::{Item, Walk};
use self::ebml::Element;
use self::header::{Calibration, Header, Polynomial, Sensor, Subchannel};
use self::timeline::{Run, Timeline};
use super::LeftOut;
use super::arrays::Cursor;
use crate::files::Handle;
use crate::recording::binary::{Field, stream_records};
use crate::recording::finding::quoted;
use crate::recording::names::tell_apart;
use crate::recording::source::{Axis, BLOCK, Contents, Signal, Sink, Source, checked_rate};
use crate::recording::{FileUnit, Finding, parse_unit};

const EXPORT_HINT: &str = "export it as CSV or MAT with enDAQ Lab";

/// Video files are EBML too, with another type of document. Some IDE files state no type.
pub fn is_ide(head: &[u8]) -> bool {
    const EBML: u64 = 0x1A45_DFA3;
    let mut rest = head;
    match ebml::header(&mut rest) {
        Ok((EBML, 0)) => true,
        Ok((EBML, _)) => rest.windows(4).take(64).any(|word| word == b"mide"),
        _ => false,
    }
}

struct Ide {
    file: Handle,
    columns: Vec<Column>,
}

enum Column {
    Values(Values),
    /// In counts of a sensor's clock.
    Stamps(Vec<Run>),
}

#[derive(Clone)]
struct Values {
    sensor: u64,
    /// The bytes of a record.
    width: usize,
    field: Field,
    samples: u64,
    /// In the order in which they are applied.
    polynomials: Vec<Polynomial>,
}

/// What a pass over the file finds.
#[derive(Default)]
struct Layout {
    header: Header,
    timelines: BTreeMap<u64, Timeline>,
    /// The sensors with blocks that cannot be read.
    unreadable: BTreeSet<u64>,
    /// Of the subchannels that calibrations depend on.
    means: BTreeMap<(u64, u64), f64>,
    warnings: Vec<Finding>,
}

pub fn open(file: &Handle) -> Result<Contents, Finding> {
    let mut layout = Layout::read(file)?;
    layout.find_means(file)?;
    let mut warnings = std::mem::take(&mut layout.warnings);
    let (mut columns, mut signals, mut left_out) = (Vec::new(), Vec::new(), LeftOut::default());
    for (&id, sensor) in &layout.header.sensors {
        let runs = layout.timelines.get(&id).map_or(&[][..], |own| &own.runs);
        if runs.is_empty() && !layout.unreadable.contains(&id) {
            continue;
        }
        let axis = axis(id, sensor, runs, &mut columns);
        for subchannel in &sensor.subchannels {
            let name = &subchannel.name;
            match layout.values(id, subchannel, &mut warnings) {
                Ok(values) => {
                    let unit = parse_unit(&subchannel.unit);
                    let mut signal = Signal::new(name, unit, columns.len(), axis.clone());
                    signal.aliases = vec![format!("channel {id}/{name}")];
                    signals.push(signal);
                    columns.push(Column::Values(values));
                }
                Err(reason) => left_out.add(name, reason, EXPORT_HINT),
            }
        }
    }
    tell_apart(&mut signals);
    let notes = vec!["enDAQ IDE, with its calibration applied and the mean kept.".to_owned()];
    let file = file.clone();
    left_out.tell(Contents::new("ide", signals, Ide { file, columns }).with(notes, warnings))
}

/// A sensor that has lost blocks gets a column of stamps, in which they show as gaps.
fn axis(id: u64, sensor: &Sensor, runs: &[Run], columns: &mut Vec<Column>) -> Axis {
    if runs.len() > 1 {
        columns.push(Column::Stamps(runs.to_vec()));
        let name = format!("channel {id}/time");
        return Axis::stamped(columns.len() - 1, &name, sensor.tick);
    }
    let period = runs.first().and_then(Run::period);
    Axis::at_rate(period.and_then(|period| checked_rate(1.0 / (period * sensor.tick))))
}

impl Layout {
    fn read(file: &Handle) -> Result<Self, Finding> {
        let (mut layout, mut walk) = (Self::default(), Walk::open(file)?);
        let (mut has_blocks, mut has_strays) = (false, false);
        while let Some(item) = walk.next_item()? {
            let header = &mut layout.header;
            let (id, block) = match item {
                Item::Properties(_) if has_blocks => {
                    return Err(Finding::new("it joins several recordings").hint(EXPORT_HINT));
                }
                Item::Properties(body) => {
                    header.add_sensors(Element(&body))?;
                    continue;
                }
                Item::Calibrations(body) => {
                    header.add_calibrations(Element(&body))?;
                    continue;
                }
                Item::SimpleBlock(id) => (id, None),
                Item::Block(block) => (block.sensor, Some(block)),
            };
            has_blocks = true;
            let Some(sensor) = header.sensors.get(&id) else {
                has_strays = true;
                continue;
            };
            let Some((block, record)) = block.zip(sensor.record.as_ref()) else {
                layout.unreadable.insert(id);
                continue;
            };
            let samples = (block.payload.end - block.payload.start) / record.width as u64;
            let timeline = layout.timelines.entry(id).or_default();
            timeline.add(block.start, block.end, samples, sensor.modulus);
        }
        layout.timelines.values_mut().for_each(Timeline::finish);
        match walk.broken_at {
            Some(at) if !has_blocks => {
                return Err(Finding::damaged(format!("it breaks off at byte {at}")));
            }
            Some(at) => layout.warnings.push(Finding::new(format!(
                "the file is cut short or damaged at byte {at}; only the blocks before it are used"
            ))),
            None => {}
        }
        if has_strays {
            let fault = Finding::new("it has blocks of a channel that it does not describe");
            if layout.timelines.is_empty() {
                return Err(fault.hint(EXPORT_HINT));
            }
            layout.warnings.push(fault.hint(EXPORT_HINT));
        }
        Ok(layout)
    }

    /// Like the maker's idelib, this corrects for the mean temperature of the whole recording.
    fn find_means(&mut self, file: &Handle) -> Result<(), Finding> {
        let mut wanted = BTreeMap::new();
        for calibration in self.header.calibrations.values() {
            if let &Calibration::Bivariate {
                coefficients: [a, _, c, _],
                sensor,
                subchannel,
                ..
            } = calibration
                && (a != 0.0 || c != 0.0)
                && let Some(owner) = self.header.sensors.get(&sensor)
                && let Some(own) = owner.subchannels.iter().find(|own| own.id == subchannel)
                && let Ok(values) = self.values(sensor, own, &mut Vec::new())
            {
                wanted.insert((sensor, subchannel), values);
            }
        }
        let mut sums = vec![0.0; wanted.len()];
        let columns = Vec::from_iter(wanted.values().zip(0..));
        stream_values(file, &columns, u64::MAX, &mut |position, values| {
            sums[position] += values.iter().sum::<f64>();
            Ok(())
        })?;
        for ((key, values), sum) in wanted.into_iter().zip(sums) {
            let mean = sum / values.samples as f64;
            self.means.extend(mean.is_finite().then_some((key, mean)));
        }
        Ok(())
    }

    /// How to read a subchannel of the sensor `id`, or why it cannot be.
    fn values(
        &self,
        id: u64,
        subchannel: &Subchannel,
        warnings: &mut Vec<Finding>,
    ) -> Result<Values, &'static str> {
        let sensor = &self.header.sensors[&id];
        let record = sensor.record.as_ref();
        let (record, timeline) = (record.zip(self.timelines.get(&id)))
            .filter(|_| !self.unreadable.contains(&id))
            .ok_or("its blocks are of a kind that cannot be read")?;
        if timeline.is_riddled() {
            return Err("it has too many gaps");
        }
        let field = record.fields.get(subchannel.id as usize);
        let mut values = Values {
            sensor: id,
            width: record.width,
            field: *field.ok_or("its records have no place for it")?,
            samples: timeline.samples(),
            polynomials: Vec::new(),
        };
        // Loggers name calibrations that they do not have for their lesser sensors.
        let matters = matches!(parse_unit(&subchannel.unit), FileUnit::Acceleration(..));
        let name = quoted(&subchannel.name);
        for number in sensor.calibration.iter().chain(&subchannel.calibration) {
            match self.header.calibrations.get(number) {
                Some(calibration) => {
                    let polynomial = self.polynomial(calibration, &name, warnings);
                    let polynomial = polynomial.ok_or("its calibration cannot be read")?;
                    values.polynomials.push(polynomial);
                }
                None if !matters => {}
                None if values.polynomials.is_empty() => return Err("its calibration is missing"),
                None => warnings.push(Finding::new(format!(
                    "{name} has only its sensor's nominal scale, since its own calibration is missing"
                ))),
            }
        }
        Ok(values)
    }

    fn polynomial(
        &self,
        calibration: &Calibration,
        name: &str,
        warnings: &mut Vec<Finding>,
    ) -> Option<Polynomial> {
        match *calibration {
            Calibration::Univariate(ref polynomial) => Some(polynomial.clone()),
            Calibration::Bivariate {
                coefficients: [a, b, c, d],
                references,
                sensor,
                subchannel,
            } => {
                let mean = self.means.get(&(sensor, subchannel));
                if mean.is_none() && (a != 0.0 || c != 0.0) {
                    warnings.push(Finding::new(format!(
                        "{name} is not corrected for temperature, which the file does not give"
                    )));
                }
                let y = mean.map_or(0.0, |mean| mean - references[1]);
                Some(Polynomial {
                    coefficients: vec![a * y + b, c * y + d],
                    reference: references[0],
                })
            }
            Calibration::Unreadable => None,
        }
    }
}

/// Streams `columns`, each with its position for the sink, in one pass.
fn stream_values(
    file: &Handle,
    columns: &[(&Values, usize)],
    most: u64,
    sink: &mut Sink,
) -> Result<(), Finding> {
    // For each sensor, the records that are still wanted and its columns.
    let mut wanted: BTreeMap<u64, (u64, Vec<_>)> = BTreeMap::new();
    for &(values, position) in columns {
        let entry = wanted.entry(values.sensor);
        let (_, own) = entry.or_insert((values.samples.min(most), Vec::new()));
        own.push((values, position));
    }
    let (mut walk, mut cursor) = (Walk::open(file)?, Cursor::plain(file, 0)?);
    while !wanted.is_empty()
        && let Some(item) = walk.next_item()?
    {
        let Item::Block(block) = item else { continue };
        let Some((left, own)) = wanted.get_mut(&block.sensor) else {
            continue;
        };
        let width = own[0].0.width;
        let count = ((block.payload.end - block.payload.start) / width as u64).min(*left);
        if count > 0 {
            let fields = Vec::from_iter(own.iter().map(|(values, _)| values.field));
            cursor.skip_to(block.payload.start)?;
            stream_records(&mut cursor, width, count, &fields, &mut |field, samples| {
                let (values, position) = own[field];
                for polynomial in &values.polynomials {
                    polynomial.apply(samples);
                }
                sink(position, samples)
            })?;
        }
        *left -= count;
        if *left == 0 {
            wanted.remove(&block.sensor);
        }
    }
    Ok(())
}

fn stream_stamps(runs: &[Run], position: usize, sink: &mut Sink) -> Result<(), Finding> {
    for run in runs {
        let period = run.period().unwrap_or(0.0);
        for first in (0..run.samples).step_by(BLOCK) {
            let rows = first..run.samples.min(first + BLOCK as u64);
            let stamps = Vec::from_iter(rows.map(|row| run.start + row as f64 * period));
            sink(position, &stamps)?;
        }
    }
    Ok(())
}

impl Source for Ide {
    fn stream_start(&self, columns: &[usize], most: u64, sink: &mut Sink) -> Result<(), Finding> {
        let mut stored = Vec::new();
        for (position, &column) in columns.iter().enumerate() {
            match &self.columns[column] {
                Column::Values(values) => stored.push((values, position)),
                Column::Stamps(runs) => stream_stamps(runs, position, sink)?,
            }
        }
        stream_values(&self.file, &stored, most, sink)
    }

    fn length(&self, column: usize) -> Option<u64> {
        Some(match &self.columns[column] {
            Column::Values(values) => values.samples,
            Column::Stamps(runs) => runs.iter().map(|run| run.samples).sum(),
        })
    }
}
