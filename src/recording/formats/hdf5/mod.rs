//! HDF5, and MATLAB's v7.3 files, which are HDF5 too.
//!
//! Which arrays are times, signals and rates is judged as for the other MATLAB files, from a copy
//! of each array's first rows.

mod attributes;
mod elements;
mod matrix;
mod tree;

use std::collections::BTreeMap;
use std::io::{Read, Seek, SeekFrom};
use std::path::PathBuf;

use hdf5_pure::{
    Dataset, Datatype, File, FileAccessProperties, Object, ReadSeekSource, WriteMarkPolicy,
};

use self::attributes::Attributes;
use self::elements::Content;
use self::matrix::{Matrix, Orientation, Part};
use self::tree::Walk;
use super::arrays::Store;
use super::variables::{self, Array, SHORTEST_RECORD, Variables};
use super::{LeftOut, guarded};
use crate::files::{Handle, Volume};
use crate::recording::Finding;
use crate::recording::binary::{Endian, Scalar};
use crate::recording::columns::{HEAD, Reading};
use crate::recording::finding::{printable, quoted};
use crate::recording::source::{Axis, Contents, Sink, Source, check_channel_count};
use crate::recording::text::statements::{Key, key_of};

const SIGNATURE: &[u8; 8] = b"\x89HDF\r\n\x1A\n";
const MATLAB: &[u8] = b"MATLAB 7.3";
const SAVE_HINT: &str = "save the signal as a plain array, with h5py's defaults or with gzip";
/// An array of more columns is an image or a spectrogram.
const MAX_COLUMNS: u64 = 1024;
const UNFIT_SHAPE: &str = "it has more than two dimensions or more than 1024 columns";

/// The signature may follow a block of the user's, of 512 bytes times a power of two.
pub fn is_hdf5(file: &Handle, head: &[u8]) -> Result<bool, Finding> {
    let (mut stream, length) = (file.open()?, file.metadata()?.length);
    let (mut at, mut found) = (512, [0; 8]);
    while at + 8 <= length && found != *SIGNATURE {
        stream.seek(SeekFrom::Start(at))?;
        stream.read_exact(&mut found)?;
        at *= 2;
    }
    Ok(found == *SIGNATURE || head.starts_with(SIGNATURE) || head.starts_with(MATLAB))
}

struct Hdf5 {
    file: Handle,
    matrices: Vec<Matrix>,
    /// The matrix and the part of it, by the number of the column.
    columns: BTreeMap<usize, (usize, Part)>,
}

/// What a dataset's own attributes say of its time.
struct Timing {
    rates_and_steps: Vec<(String, f64)>,
    /// A mere `frequency` may be a tone's, and gives way to the group's rate.
    is_certain: bool,
    unit: Option<f64>,
}

/// The arrays found so far.
struct Catalogue<'a> {
    reading: Reading<'a>,
    source: Hdf5,
    /// Of each matrix.
    timings: Vec<Timing>,
    variables: Variables,
    /// The first rows of all arrays, as doubles.
    heads: Vec<u8>,
    left_out: LeftOut,
    notes: Vec<String>,
}

pub fn open(reading: Reading, head: &[u8]) -> Result<Contents, Finding> {
    let is_matlab = head.starts_with(MATLAB);
    let mut catalogue = Catalogue {
        reading,
        source: Hdf5 {
            file: reading.file.clone(),
            matrices: Vec::new(),
            columns: BTreeMap::new(),
        },
        timings: Vec::new(),
        variables: Variables::default(),
        heads: Vec::new(),
        left_out: LeftOut::default(),
        notes: Vec::new(),
    };
    guarded(|| {
        let source = ReadSeekSource::new(reading.file.open()?).map_err(Finding::damaged)?;
        // A logger that lost its power leaves the file marked as open.
        let access =
            FileAccessProperties::new().with_write_mark_policy(WriteMarkPolicy::AllowSnapshot);
        let file = File::from_source_with_options(source, access).map_err(Finding::damaged)?;
        let mut walk = Walk {
            catalogue: &mut catalogue,
            is_matlab,
            objects: 0,
        };
        walk.visit("", Object::Group(file.root()), 0)
    })
    .map_err(|fault| match is_matlab {
        true => fault
            .hint("copy it again, or save it in MATLAB with `save(name, '-v7')` instead of v7.3"),
        false => fault.hint(
            "copy it again; if it has links, save it without them, or with `libver = 'latest'`",
        ),
    })?;
    catalogue.into_contents(is_matlab)
}

/// Samples run down the columns, unless the array is plainly wider than long. `None` for an array
/// of more than two dimensions.
fn orientation(shape: &[u64], is_transposed: bool) -> Option<Orientation> {
    let mut axes = Vec::from_iter((0..shape.len()).filter(|&axis| shape[axis] > 1));
    if is_transposed {
        axes.reverse();
    }
    let (along, across) = match axes[..] {
        [] => (0, None),
        [only] => (only, None),
        [rows, columns] if shape[columns] > shape[rows].max(8) => (columns, Some(rows)),
        [rows, columns] => (rows, Some(columns)),
        _ => return None,
    };
    Some(Orientation { along, across })
}

impl Catalogue<'_> {
    fn add_number(&mut self, name: &str, value: f64) -> Result<(), Finding> {
        let array = self.array_of_heads(name, [1, 1], false);
        self.heads.extend(value.to_le_bytes());
        self.variables.add(&array)
    }

    /// An array whose first rows are about to be added to `heads`.
    fn array_of_heads(&self, name: &str, shape: [u64; 2], is_complex: bool) -> Array {
        let start = self.heads.len() as u64;
        let field = |offset| Scalar::F64.at(offset, Endian::Little);
        Array {
            name: name.to_owned(),
            store: Store::File,
            start,
            end: u64::MAX,
            shape: shape.to_vec(),
            is_column_major: false,
            width: is_complex.then_some(16),
            field: field(0),
            imaginary: is_complex.then(|| (start, field(8))),
            unit: None,
        }
    }

    fn doubt_factor(&mut self, owner: &str, factor: Option<&str>) {
        let owner = if owner.is_empty() {
            "the file".to_owned()
        } else {
            quoted(owner)
        };
        self.variables.warnings.extend(factor.map(|factor| {
            let hint = "if the numbers must be multiplied by it, give the size of one as the `unit`, such as `unit = 0.001 g`";
            let message = format!("{owner} has the attribute {}, which is not applied", quoted(factor));
            Finding::new(message).hint(hint)
        }));
    }

    fn add_dataset(
        &mut self,
        name: &str,
        dataset: Dataset,
        attributes: &Attributes,
        is_transposed: bool,
    ) -> Result<(), Finding> {
        let datatype = dataset.datatype().map_err(Finding::damaged)?;
        let members = elements::members(name, &datatype, 0);
        let mut shape = dataset.shape().map_err(Finding::damaged)?;
        shape.resize(shape.len().max(1), 1);
        let has_numbers = members
            .iter()
            .any(|own| !matches!(own.1, Content::NoSignal));
        let is_narrow = |own: &Orientation| own.across.is_none_or(|at| shape[at] <= MAX_COLUMNS);
        let orientation = orientation(&shape, is_transposed).filter(is_narrow);
        let Some(orientation) = orientation.filter(|_| has_numbers) else {
            match has_numbers && shape.iter().any(|&size| size >= SHORTEST_RECORD) {
                true => self.left_out.add(name, UNFIT_SHAPE, SAVE_HINT),
                false => self.variables.leave_out(name),
            }
            return Ok(());
        };
        let (stated, file_length) = (
            shape[orientation.along],
            self.reading.file.metadata()?.length,
        );
        let mut matrix = match Matrix::new(dataset, shape, orientation, file_length) {
            Ok(matrix) => matrix,
            Err(_) if stated == 1 => {
                self.variables.leave_out(name);
                return Ok(());
            }
            Err(reason) => {
                self.left_out.add(name, &printable(&reason), SAVE_HINT);
                return Ok(());
            }
        };
        let cut = Finding::truncated(matrix.length, stated)?;
        (self.variables.warnings).extend(cut.map(|cut| cut.at(quoted(name))));
        matrix.packing = attributes.packing();
        if matrix.packing.factor.or(matrix.packing.offset).is_some() {
            let note = "The attributes `scale_factor` and `add_offset` are applied.";
            self.notes.push(note.to_owned());
        }
        let stems: &[&str] = match datatype {
            Datatype::FixedPoint { .. } => &["scal", "gain", "sensitiv", "conversion", "calib"],
            // Beside floats, the others only record how the unit was reached.
            _ => &["scal"],
        };
        self.doubt_factor(name, attributes.unapplied_factor(stems, true));
        let (mut units, titles) = (attributes.units(), attributes.titles());
        let is_titled =
            members.len() == 1 && titles.len() > 1 && titles.len() == matrix.channels() as usize;
        let titles = if is_titled { titles } else { &[] };
        // The one unit of a record is not that of its time.
        if let [unit] = units
            && (members[0].0 != name || is_titled)
        {
            self.variables.add_text(&format!("{name}.unit"), unit)?;
            units = &[];
        }
        let count = members.len();
        for (place, (name, content)) in members.into_iter().enumerate() {
            let own = match count {
                1 => units,
                _ if units.len() == count => &units[place..=place],
                _ => &[],
            };
            self.add_member(&name, content, &matrix, own, titles)?;
        }
        let rates = attributes.rates_and_steps();
        let is_certain = rates
            .iter()
            .any(|(name, _)| key_of(name) != Some(Key::Frequency));
        let rates = rates.into_iter();
        self.timings.push(Timing {
            rates_and_steps: Vec::from_iter(rates.map(|(key, x)| (format!("{name}.{key}"), x))),
            is_certain,
            unit: attributes.time_unit(),
        });
        self.source.matrices.push(matrix);
        Ok(())
    }

    fn add_member(
        &mut self,
        name: &str,
        content: Content,
        matrix: &Matrix,
        units: &[String],
        titles: &[String],
    ) -> Result<(), Finding> {
        let (fields, is_complex) = match content {
            Content::Real(fields) if fields.len() == 1 || matrix.channels() == 1 => (fields, false),
            Content::Complex(fields) => (fields.to_vec(), true),
            Content::Unreadable if matrix.length > 1 => {
                let reason = "its numbers are of a kind that cannot be read";
                self.left_out.add(name, reason, SAVE_HINT);
                return Ok(());
            }
            _ => {
                self.variables.leave_out(name);
                return Ok(());
            }
        };
        let mut parts = Vec::new();
        for channel in 0..matrix.channels() {
            parts.extend(fields.iter().map(|&field| Part { channel, field }));
        }
        let columns = Vec::from_iter(parts.chunks(1 + usize::from(is_complex)));
        if columns.len() as u64 > matrix.length.max(8) || columns.len() > 1 && matrix.length == 1 {
            self.variables.leave_out(name);
        } else if titles.len() == columns.len() {
            for (at, (column, title)) in columns.into_iter().zip(titles).enumerate() {
                let unit = units.get(at).filter(|_| units.len() == titles.len());
                let name = format!("{name}.{}", printable(title).replace('.', " "));
                self.add_array(&name, matrix, column, is_complex, unit)?;
            }
        } else if units.len() > 1 && units.len() == columns.len() {
            for ((number, column), unit) in (1..).zip(columns).zip(units) {
                let name = format!("{name}[{number}]");
                self.add_array(&name, matrix, column, is_complex, Some(unit))?;
            }
        } else {
            let unit = units.first().filter(|_| units.len() == 1);
            self.add_array(name, matrix, &parts, is_complex, unit)?;
        }
        Ok(())
    }

    /// `matrix` is the one that is added next. A complex column is two of `parts`.
    fn add_array(
        &mut self,
        name: &str,
        matrix: &Matrix,
        parts: &[Part],
        is_complex: bool,
        unit: Option<&String>,
    ) -> Result<(), Finding> {
        let count = parts.len() as u64 / (1 + u64::from(is_complex));
        let mut array = self.array_of_heads(name, [matrix.length, count], is_complex);
        array.unit = unit.cloned();
        let first = self.variables.columns.len();
        self.variables.add(&array)?;
        if self.variables.columns.len() == first {
            return Ok(());
        }
        // The unit of a lone number, such as a step, counts only as a variable of its own.
        if let Some(unit) = unit.filter(|_| matrix.length == 1) {
            self.variables.add_text(&format!("{name}_unit"), unit)?;
        }
        let origins = parts.iter().map(|&part| (self.source.matrices.len(), part));
        self.source.columns.extend((first..).zip(origins));
        check_channel_count(self.source.columns.len() / 2)?;

        let mut heads = vec![Vec::new(); parts.len()];
        let wanted = Vec::from_iter(parts.iter().copied().zip(0..));
        matrix.stream(
            self.reading.file,
            &wanted,
            HEAD as u64,
            &mut |at, values| {
                heads[at].extend_from_slice(values);
                Ok(())
            },
        )?;
        for row in 0..heads[0].len() {
            (self.heads).extend(heads.iter().flat_map(|head| head[row].to_le_bytes()));
        }
        Ok(())
    }

    fn into_contents(mut self, is_matlab: bool) -> Result<Contents, Finding> {
        let path = PathBuf::from("heads");
        let heads = Volume::in_memory(vec![(path.clone(), self.heads)]).at(path);
        let reading = Reading {
            file: &heads,
            ..self.reading
        };
        let mut contents = self.variables.into_contents("mat", reading)?;
        if !is_matlab {
            contents.format = "hdf5";
            contents.notes[0] = "HDF5 file, in which vectors and columns are channels.".to_owned();
        }
        let mut signals = std::mem::take(&mut contents.signals);
        for signal in &mut signals {
            let timing = &self.timings[self.source.columns[&signal.column].0];
            signal.axis.offer_time_unit(timing.unit);
            let own = Vec::from_iter(&timing.rates_and_steps);
            if let Axis::Time { rate, .. } = &mut signal.axis
                && (timing.is_certain || rate.is_none() && !own.is_empty())
            {
                *rate = variables::rate(&own, &mut contents);
            }
            let path = signal.name.replace('.', "/");
            (signal.aliases).extend([format!("/{path}"), path]);
        }
        self.notes.dedup();
        contents.notes.extend(self.notes);
        contents.notes.dedup();
        contents.warnings.dedup();
        (contents.signals, contents.source) = (signals, Box::new(self.source));
        self.left_out.tell(contents)
    }
}

impl Source for Hdf5 {
    fn stream_start(&self, columns: &[usize], most: u64, sink: &mut Sink) -> Result<(), Finding> {
        let mut wanted: BTreeMap<usize, Vec<(Part, usize)>> = BTreeMap::new();
        for (position, column) in columns.iter().enumerate() {
            let (matrix, part) = self.columns[column];
            wanted.entry(matrix).or_default().push((part, position));
        }
        for (matrix, parts) in wanted {
            self.matrices[matrix].stream(&self.file, &parts, most, sink)?;
        }
        Ok(())
    }

    fn length(&self, column: usize) -> Option<u64> {
        Some(self.matrices[self.columns[&column].0].length)
    }
}
