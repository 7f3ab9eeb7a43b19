//! NumPy's `.npy` arrays, and `.npz` archives of them.

use std::path::Path;

use super::arrays::{Archive, Cursor, Store};
use super::variables::{Array, LONGEST_TEXT, Variables};
use crate::files::encoding::decode;
use crate::recording::binary::{Endian, Field, Scalar, read_bytes};
use crate::recording::columns::Purpose;
use crate::recording::finding::quoted;
use crate::recording::source::Contents;
use crate::recording::{Finding, ReadOptions};

pub const PICKLE_HINT: &str =
    "save plain numbers, as with `numpy.save(name, numpy.asarray(x, dtype=float))`";
const MAX_HEADER: u64 = 1 << 20;
/// The most bytes in an element of an array.
const MAX_ELEMENT: usize = 1 << 16;
/// Deflate cannot pack tighter than this.
const MAX_RATIO: u64 = 1100;

pub fn open_npy(path: &Path, options: &ReadOptions, purpose: Purpose) -> Result<Contents, Finding> {
    let mut variables = Variables::default();
    let length = std::fs::metadata(path)?.len();
    let mut cursor = Cursor::plain(path, 0)?;
    Header::read(&mut cursor)?.add_to(&mut variables, "", Store::File, &mut cursor, length)?;
    variables.into_contents("npy", path, options, purpose)
}

pub fn open_npz(
    path: &Path,
    archive: &mut Archive,
    options: &ReadOptions,
    purpose: Purpose,
) -> Result<Contents, Finding> {
    let mut variables = Variables::default();
    let longest = std::fs::metadata(path)?.len().saturating_mul(MAX_RATIO);
    let (mut arrays, mut refusals) = (0, Vec::new());
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(Finding::damaged)?;
        let Some(name) = decode(member.name_raw())
            .strip_suffix(".npy")
            .map(str::to_owned)
        else {
            continue;
        };
        let length = member.size().min(longest);
        let mut cursor = Cursor::packed(member);
        let header = Header::read(&mut cursor);
        match header.and_then(|header| {
            header.add_to(
                &mut variables,
                &name,
                Store::Member(index),
                &mut cursor,
                length,
            )
        }) {
            Ok(()) => arrays += 1,
            Err(fault) => refusals.push(Finding {
                message: format!("{}: {}", quoted(&name), fault.message),
                ..fault
            }),
        }
    }
    if arrays == 0 {
        let unknown =
            Finding::new("it is a zip archive, but neither an .npz file nor an .xlsx workbook")
                .hint("unpack it or, if it is a spreadsheet, save it as .xlsx or CSV");
        return Err(refusals.into_iter().next().unwrap_or(unknown));
    }
    let mut contents = variables.into_contents("npz", path, options, purpose)?;
    contents.warnings.extend(refusals.into_iter().take(5));
    Ok(contents)
}

/// The part of Python's syntax that a header uses. Tuples, lists and dicts are all lists.
#[derive(Debug)]
enum Literal {
    Text(String),
    Word(String),
    List(Vec<Literal>),
}

impl Literal {
    fn parse(text: &mut &str, depth: usize) -> Option<Self> {
        let first = text.chars().next().filter(|_| depth < 8)?;
        let rest = &text[first.len_utf8()..];
        if matches!(first, '\'' | '"') {
            let (inner, rest) = rest.split_once(first)?;
            *text = rest;
            return Some(Self::Text(inner.to_owned()));
        }
        if !matches!(first, '(' | '[' | '{') {
            let end = text
                .find(|c: char| !c.is_ascii_alphanumeric())
                .filter(|&end| end > 0)?;
            let word = text[..end].to_owned();
            *text = &text[end..];
            return Some(Self::Word(word));
        }
        *text = rest;
        let mut items = Vec::new();
        loop {
            *text = text.trim_start_matches([' ', ',', ':']);
            if let Some(rest) = text.strip_prefix([')', ']', '}']) {
                *text = rest;
                return Some(Self::List(items));
            }
            items.push(Self::parse(text, depth + 1)?);
        }
    }

    fn items(&self) -> Option<&[Self]> {
        match self {
            Self::List(items) => Some(items),
            _ => None,
        }
    }

    fn sizes(&self) -> Option<Vec<u64>> {
        let size = |item: &Self| match item {
            Self::Word(word) => word.trim_end_matches('L').parse().ok(),
            _ => None,
        };
        self.items()?.iter().map(size).collect()
    }
}

/// A type such as `<f8`.
struct Dtype {
    kind: char,
    width: usize,
    endian: Endian,
    /// Of a date or a duration.
    unit: Option<String>,
}

impl Dtype {
    fn parse(text: &str) -> Result<Self, Finding> {
        let mut letters = text.trim_start_matches(['<', '>', '|', '=']).chars();
        let kind = letters.next().unwrap_or_default();
        if kind == 'O' {
            return Err(
                Finding::new("it holds pickled Python objects, which cannot be read")
                    .hint(PICKLE_HINT),
            );
        }
        let (size, unit) = letters
            .as_str()
            .split_once('[')
            .unwrap_or((letters.as_str(), ""));
        let size: u16 = size.parse().map_err(|_| unsupported(text))?;
        Ok(Self {
            kind,
            width: usize::from(size) * if kind == 'U' { 4 } else { 1 },
            endian: if text.starts_with('>') {
                Endian::Big
            } else {
                Endian::Little
            },
            unit: unit
                .strip_suffix(']')
                .map(|unit| if unit == "m" { "min" } else { unit }.to_owned()),
        })
    }

    /// `None` for what is not a number.
    fn scalar(&self) -> Result<Option<Scalar>, Finding> {
        Ok(Some(match (self.kind, self.width) {
            ('i', 1) => Scalar::I8,
            ('i', 2) => Scalar::I16,
            ('i', 4) => Scalar::I32,
            ('i' | 'M' | 'm', 8) => Scalar::I64,
            ('u', 1) => Scalar::U8,
            ('u', 2) => Scalar::U16,
            ('u', 4) => Scalar::U32,
            ('u', 8) => Scalar::U64,
            ('f', 4) | ('c', 8) => Scalar::F32,
            ('f', 8) | ('c', 16) => Scalar::F64,
            ('b' | 'S' | 'U' | 'V', _) => return Ok(None),
            (kind, width) => return Err(unsupported(&format!("{kind}{width}"))),
        }))
    }
}

fn unsupported(dtype: &str) -> Finding {
    Finding::new(format!(
        "numbers of the type {} cannot be read",
        quoted(dtype)
    ))
    .hint(PICKLE_HINT)
}

struct Header {
    /// The fields of an element with their names; one without a name in a plain array.
    fields: Vec<(String, Dtype)>,
    shape: Vec<u64>,
    is_column_major: bool,
}

impl Header {
    fn read(cursor: &mut Cursor) -> Result<Self, Finding> {
        let damaged = || Finding::damaged("its NumPy header makes no sense");
        let length = match read_bytes(cursor, 8)?.strip_prefix(b"\x93NUMPY") {
            Some([1, _]) => Endian::Little.read(cursor, 2)?,
            Some([2 | 3, _]) => Endian::Little.read(cursor, 4)?.min(MAX_HEADER),
            _ => return Err(damaged()),
        };
        let text = decode(&read_bytes(cursor, length)?);
        let dict = Literal::parse(&mut text.as_str(), 0).ok_or_else(damaged)?;
        let value = |key: &str| {
            let mut pairs = dict.items().unwrap_or_default().chunks_exact(2);
            let pair = pairs.find(|pair| matches!(&pair[0], Literal::Text(name) if name == key));
            pair.map(|pair| &pair[1]).ok_or_else(damaged)
        };
        let field = |field: &Literal| match field.items() {
            Some([Literal::Text(name), Literal::Text(dtype)]) => {
                Ok((name.clone(), Dtype::parse(dtype)?))
            }
            _ => Err(
                Finding::new("records with arrays or records inside cannot be read")
                    .hint(PICKLE_HINT),
            ),
        };
        Ok(Self {
            fields: match value("descr")? {
                Literal::Text(dtype) => vec![(String::new(), Dtype::parse(dtype)?)],
                fields => fields
                    .items()
                    .ok_or_else(damaged)?
                    .iter()
                    .map(field)
                    .collect::<Result<_, _>>()?,
            },
            shape: value("shape")?.sizes().ok_or_else(damaged)?,
            is_column_major: match value("fortran_order")? {
                Literal::Word(word) if word == "True" || word == "False" => word == "True",
                _ => return Err(damaged()),
            },
        })
    }

    /// `cursor` stands at the data of a `store` of `length` bytes.
    fn add_to(
        &self,
        variables: &mut Variables,
        name: &str,
        store: Store,
        cursor: &mut Cursor,
        length: u64,
    ) -> Result<(), Finding> {
        let width: usize = self.fields.iter().map(|field| field.1.width).sum();
        if let [(_, dtype)] = &self.fields[..]
            && matches!(dtype.kind, 'S' | 'U')
            && self.shape.iter().all(|&size| size == 1)
            && width as u64 <= LONGEST_TEXT
        {
            let bytes = read_bytes(cursor, width as u64)?;
            let codes = bytes.chunks(if dtype.kind == 'U' { 4 } else { 1 });
            let text: String = codes
                .filter_map(|code| char::from_u32(dtype.endian.unsigned(code) as u32))
                .collect();
            return variables.add_text(name, text.trim_end_matches('\0'));
        }
        let mut offset = 0;
        for (field_name, dtype) in &self.fields {
            let parts = [name, field_name]
                .into_iter()
                .filter(|part| !part.is_empty());
            let name = parts.collect::<Vec<&str>>().join(".");
            match dtype.scalar()?.filter(|_| width <= MAX_ELEMENT) {
                Some(scalar) => {
                    let field = Field {
                        offset,
                        scalar,
                        endian: dtype.endian,
                    };
                    let second = Field {
                        offset: offset + scalar.width(),
                        ..field
                    };
                    variables.add(&Array {
                        name,
                        store,
                        start: cursor.position,
                        end: length,
                        shape: self.shape.clone(),
                        is_column_major: self.is_column_major,
                        width: Some(width),
                        field,
                        imaginary: (dtype.kind == 'c').then_some((cursor.position, second)),
                        unit: dtype.unit.clone(),
                    })?;
                }
                None => variables.leave_out(&name),
            }
            offset += dtype.width;
        }
        Ok(())
    }
}
