//! The objects of a TDMS file, as its segments' metadata builds them up.

use std::collections::{BTreeMap, HashMap};
use std::io::Read;

use crate::files::encoding::decode_field;
use crate::recording::Finding;
use crate::recording::binary::{Endian, Field, Scalar, read_bytes};
use crate::recording::source::check_channel_count;

const NO_DATA: u64 = 0xFFFF_FFFF;
const SAME_AS_BEFORE: u64 = 0;
const FORMAT_CHANGING: u64 = 0x1269;
/// NI's description gives the first of these, and its software writes the second.
const DIGITAL_LINES: [u64; 2] = [0x1369, 0x126A];
const STRING: u64 = 0x20;
const MAX_PROPERTIES: usize = 4096;

#[derive(Clone, Debug, PartialEq)]
pub enum Property {
    Number(f64),
    Text(String),
}

/// How an object's values lie in each chunk of raw data.
#[derive(Clone, Debug)]
pub enum Index {
    /// `scalar` is `None` for what is not a real number.
    Plain {
        count: u64,
        width: u64,
        scalar: Option<Scalar>,
    },
    Strings {
        bytes: u64,
    },
    /// `field` lies in the records of `buffer`; `widths` are those of all buffers.
    Daqmx {
        count: u64,
        buffer: usize,
        field: Option<Field>,
        widths: Vec<u64>,
        is_analog: bool,
    },
}

/// The file, a group or a channel.
#[derive(Default)]
pub struct Object {
    /// None, one and two names for these.
    pub path: Vec<String>,
    pub index: Option<Index>,
    /// Only those that say how to read the values.
    pub properties: BTreeMap<String, Property>,
    /// The values in the segments so far.
    pub count: u64,
    /// A property that got another value after some of the data.
    pub changed: Option<String>,
    /// Its place in [`Objects::listed`].
    slot: Option<usize>,
}

#[derive(Default)]
pub struct Objects {
    pub all: Vec<Object>,
    by_path: HashMap<Vec<u8>, usize>,
    /// The objects of the current segment in their order, and whether each has data in it.
    pub listed: Vec<(usize, bool)>,
}

/// The width of a type of fixed size, and how to read it if it is a real number.
fn data_type(code: u64) -> Result<(u64, Option<Scalar>), Finding> {
    let scalar = match code {
        1 => Scalar::I8,
        2 => Scalar::I16,
        3 => Scalar::I32,
        4 => Scalar::I64,
        5 => Scalar::U8,
        6 => Scalar::U16,
        7 => Scalar::U32,
        8 => Scalar::U64,
        9 | 0x19 => Scalar::F32,
        10 | 0x1A => Scalar::F64,
        0x44 => Scalar::Timestamp,
        0 => return Ok((0, None)),
        0x21 => return Ok((1, None)),
        0x08_000C => return Ok((8, None)),
        0x10_000D => return Ok((16, None)),
        _ => {
            return Err(Finding::new(format!(
                "it has values of the TDMS type {code:#x}, which cannot be read"
            ))
            .hint("write extended and fixed-point numbers as doubles"));
        }
    };
    Ok((scalar.width() as u64, Some(scalar)))
}

/// DAQmx numbers its types in an order of its own.
const DAQMX_TYPES: [Scalar; 10] = [
    Scalar::U8,
    Scalar::I8,
    Scalar::U16,
    Scalar::I16,
    Scalar::U32,
    Scalar::I32,
    Scalar::U64,
    Scalar::I64,
    Scalar::F32,
    Scalar::F64,
];

/// The names in `/'group'/'it''s'`.
fn split_path(path: &str) -> Vec<String> {
    let Some(mut rest) = path
        .strip_prefix("/'")
        .and_then(|path| path.strip_suffix('\''))
    else {
        return Vec::new();
    };
    let mut names = vec![String::new()];
    while let (Some(name), Some(first)) = (names.last_mut(), rest.chars().next()) {
        if let Some(after) = rest.strip_prefix("'/'") {
            names.push(String::new());
            rest = after;
        } else {
            name.push(if first.is_control() { ' ' } else { first });
            rest = rest.strip_prefix("''").unwrap_or(&rest[first.len_utf8()..]);
        }
    }
    names
}

/// The metadata of one segment.
pub struct Metadata<R> {
    pub bytes: R,
    pub endian: Endian,
}

impl<R: Read> Metadata<R> {
    fn integer(&mut self, width: usize) -> Result<u64, Finding> {
        Ok(self.endian.read(&mut self.bytes, width)?)
    }

    /// Long texts are cut; none that matters is long.
    fn string(&mut self) -> Result<Vec<u8>, Finding> {
        let length = self.integer(4)?;
        let kept = read_bytes(&mut self.bytes, length.min(1024))?;
        let mut rest = self.bytes.by_ref().take(length - kept.len() as u64);
        std::io::copy(&mut rest, &mut std::io::sink())?;
        Ok(kept)
    }

    pub fn update(&mut self, objects: &mut Objects, is_new_list: bool) -> Result<(), Finding> {
        if is_new_list {
            for (object, _) in objects.listed.drain(..) {
                objects.all[object].slot = None;
            }
        }
        for _ in 0..self.integer(4)? {
            let number = *objects
                .by_path
                .entry(self.string()?)
                .or_insert_with_key(|path| {
                    objects.all.push(Object {
                        path: split_path(&decode_field(path)),
                        ..Object::default()
                    });
                    objects.all.len() - 1
                });
            check_channel_count(number)?;
            let object = &mut objects.all[number];
            let has_data = match self.integer(4)? {
                NO_DATA => false,
                SAME_AS_BEFORE => true,
                kind => {
                    object.index = Some(self.index(kind)?);
                    true
                }
            };
            match object.slot {
                Some(slot) => objects.listed[slot].1 = has_data,
                None => {
                    object.slot = Some(objects.listed.len());
                    objects.listed.push((number, has_data));
                }
            }
            for _ in 0..self.integer(4)? {
                self.property(object)?;
            }
        }
        Ok(())
    }

    fn index(&mut self, kind: u64) -> Result<Index, Finding> {
        let (code, dimensions, count) = (self.integer(4)?, self.integer(4)?, self.integer(8)?);
        if dimensions != 1 {
            return Err(Finding::damaged(format!(
                "a channel has {dimensions} dimensions"
            )));
        }
        if kind == FORMAT_CHANGING || DIGITAL_LINES.contains(&kind) {
            return self.daqmx_index(count, kind == FORMAT_CHANGING);
        }
        if code == STRING {
            return Ok(Index::Strings {
                bytes: self.integer(8)?,
            });
        }
        let (width, scalar) = data_type(code)?;
        Ok(Index::Plain {
            count,
            width,
            scalar,
        })
    }

    fn daqmx_index(&mut self, count: u64, is_analog: bool) -> Result<Index, Finding> {
        let (mut buffer, mut field) = (0, None);
        let scalers = self.integer(4)?;
        for _ in 0..scalers {
            let scalar = DAQMX_TYPES.get(self.integer(4)? as usize);
            buffer = self.integer(4)? as usize;
            let offset = self.integer(4)? as usize;
            self.integer(if is_analog { 4 } else { 1 })?;
            self.integer(4)?;
            // Several scalers feed a formula, as for a thermocouple and its cold junction.
            let scalar = scalar.filter(|_| is_analog && scalers == 1);
            field = scalar.map(|scalar| scalar.at(offset, self.endian));
        }
        let buffers = self.integer(4)?.min(256);
        let widths: Vec<u64> = (0..buffers)
            .map(|_| self.integer(4))
            .collect::<Result<_, _>>()?;
        let end = field.map_or(0, |field| field.offset as u64 + field.scalar.width() as u64);
        if widths.get(buffer).is_none_or(|&width| width < end) {
            return Err(Finding::damaged("a DAQmx channel lies outside its buffer"));
        }
        Ok(Index::Daqmx {
            count,
            buffer,
            field,
            widths,
            is_analog,
        })
    }

    fn property(&mut self, object: &mut Object) -> Result<(), Finding> {
        const KEPT: [&str; 9] = [
            "wf_increment",
            "wf_xunit_string",
            "wf_xname",
            "wf_start_offset",
            "unit_string",
            "NI_UnitDescription",
            "unit",
            "Unit",
            "NI_Number_Of_Scales",
        ];
        let name = decode_field(&self.string()?);
        let value = match self.integer(4)? {
            STRING => Some(Property::Text(decode_field(&self.string()?))),
            code => {
                let (width, scalar) = data_type(code)?;
                let (bytes, mut values) = (read_bytes(&mut self.bytes, width)?, Vec::new());
                scalar
                    .inspect(|scalar| scalar.decode(self.endian, &bytes, bytes.len(), &mut values));
                values.pop().map(Property::Number)
            }
        };
        let is_kept = KEPT.contains(&name.as_str()) || name.starts_with("NI_Scal");
        if let Some(value) = value.filter(|_| is_kept && object.properties.len() < MAX_PROPERTIES) {
            let before = object.properties.insert(name.clone(), value.clone());
            if object.count > 0
                && name != "wf_start_offset"
                && before.is_some_and(|before| before != value)
            {
                object.changed = Some(name);
            }
        }
        Ok(())
    }
}

impl Object {
    pub fn number(&self, name: &str) -> Option<f64> {
        match self.properties.get(name)? {
            Property::Number(number) => Some(*number),
            Property::Text(text) => text.parse().ok(),
        }
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        match self.properties.get(name)? {
            Property::Text(text) if !text.is_empty() => Some(text),
            _ => None,
        }
    }

    pub fn scalar(&self) -> Option<Scalar> {
        match self.index.as_ref()? {
            Index::Plain { scalar, .. } => *scalar,
            Index::Daqmx { field, .. } => field.map(|field| field.scalar),
            Index::Strings { .. } => None,
        }
    }
}
