//! NumPy's `.npy` arrays, and `.npz` archives of them.

use super::arrays::{Archive, Cursor, Store};
use super::variables::{Array, LONGEST_TEXT, Variables};
use crate::files::encoding::decode;
use crate::recording::Finding;
use crate::recording::binary::{Endian, Scalar, read_bytes};
use crate::recording::columns::Reading;
use crate::recording::finding::quoted;
use crate::recording::source::Contents;

pub const PICKLE_HINT: &str =
    "save plain numbers, as with `numpy.save(name, numpy.asarray(x, dtype=float))`";
const MAX_HEADER: u64 = 1 << 20;
/// The most bytes in an element of an array.
const MAX_ELEMENT: usize = 1 << 16;
/// Deflate cannot pack tighter than this.
const MAX_RATIO: u64 = 1100;

pub fn open_npy(reading: Reading) -> Result<Contents, Finding> {
    let mut variables = Variables::default();
    let length = reading.file.metadata()?.length;
    let cursor = Cursor::plain(reading.file, 0)?;
    add_array(&mut variables, "", Store::File, cursor, length)?;
    variables.into_contents("npy", reading)
}

pub fn open_npz(reading: Reading, archive: &mut Archive) -> Result<Contents, Finding> {
    let mut variables = Variables::default();
    let longest = reading.file.metadata()?.length.saturating_mul(MAX_RATIO);
    let (mut arrays, mut refusals) = (0, Vec::new());
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(Finding::damaged)?;
        let file_name = decode(member.name_raw());
        let Some(name) = file_name.strip_suffix(".npy") else {
            continue;
        };
        let (length, cursor) = (member.size().min(longest), Cursor::packed(member));
        match add_array(&mut variables, name, Store::Member(index), cursor, length) {
            Ok(()) => arrays += 1,
            Err(fault) => refusals.push((name.to_owned(), fault)),
        }
    }
    if arrays == 0 {
        let unknown =
            Finding::new("it is a zip archive, but neither an .npz file nor an .xlsx workbook")
                .hint("unpack it or, if it is a spreadsheet, save it as .xlsx or CSV");
        let first = refusals.into_iter().next();
        return Err(first.map_or(unknown, |(name, fault)| fault.at(quoted(&name))));
    }
    for (name, fault) in refusals {
        variables.omissions.add(&name, fault);
    }
    variables.into_contents("npz", reading)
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
            endian: Endian::big_if(text.starts_with('>')),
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
            ('f', 2) => Scalar::F16,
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
                fields => {
                    let fields = fields.items().ok_or_else(damaged)?;
                    fields.iter().map(field).collect::<Result<_, _>>()?
                }
            },
            shape: value("shape")?.sizes().ok_or_else(damaged)?,
            is_column_major: match value("fortran_order")? {
                Literal::Word(word) if word == "True" || word == "False" => word == "True",
                _ => return Err(damaged()),
            },
        })
    }
}

/// Reads the array that fills a `store` of `length` bytes.
fn add_array(
    variables: &mut Variables,
    name: &str,
    store: Store,
    mut cursor: Cursor,
    length: u64,
) -> Result<(), Finding> {
    let header = Header::read(&mut cursor)?;
    let width: usize = header.fields.iter().map(|field| field.1.width).sum();
    if let [(_, dtype)] = &header.fields[..]
        && matches!(dtype.kind, 'S' | 'U')
        && header.shape.iter().all(|&size| size == 1)
        && width as u64 <= LONGEST_TEXT
    {
        let bytes = read_bytes(&mut cursor, width as u64)?;
        let codes = bytes.chunks(if dtype.kind == 'U' { 4 } else { 1 });
        let text: String = codes
            .filter_map(|code| char::from_u32(dtype.endian.unsigned(code) as u32))
            .collect();
        return variables.add_text(name, text.trim_end_matches('\0'));
    }
    let mut offset = 0;
    for (field_name, dtype) in &header.fields {
        let name = match (name, field_name.as_str()) {
            (name, "") | ("", name) => name.to_owned(),
            (name, field) => format!("{name}.{field}"),
        };
        match dtype.scalar()? {
            Some(_) if width > MAX_ELEMENT => {
                let reason = Finding::new(format!("a record has more than {MAX_ELEMENT} bytes"));
                variables.omissions.add(&name, reason.hint(PICKLE_HINT));
            }
            Some(scalar) => {
                let second = scalar.at(offset + scalar.width(), dtype.endian);
                variables.add(&Array {
                    name,
                    store,
                    start: cursor.position,
                    end: length,
                    shape: header.shape.clone(),
                    is_column_major: header.is_column_major,
                    width: Some(width),
                    field: scalar.at(offset, dtype.endian),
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
