//! MATLAB's level 5 MAT-files (`-v6` and `-v7`), with their structs and cells.

mod level4;

use super::arrays::{Cursor, Store};
use super::variables::{Array, LONGEST_TEXT, Variables};
use crate::files::encoding::decode_field;
use crate::recording::Finding;
use crate::recording::binary::{Endian, Field, Scalar, read_bytes};
use crate::recording::columns::Reading;
use crate::recording::source::Contents;

const HEADER: u64 = 128;
const MATRIX: u64 = 14;
const COMPRESSED: u64 = 15;
const CELL_CLASS: u64 = 1;
const STRUCT_CLASS: u64 = 2;
const OBJECT_CLASS: u64 = 3;
const CHAR_CLASS: u64 = 4;
const SPARSE_CLASS: u64 = 5;
const NUMERIC_CLASSES: std::ops::RangeInclusive<u64> = 6..=15;
const OPAQUE_CLASS: u64 = 17;
const COMPLEX_FLAG: u64 = 0x800;
const LOGICAL_FLAG: u64 = 0x200;
const MAX_DEPTH: usize = 16;
/// The most arrays in a file, those in structs and cells included.
const MAX_ARRAYS: u64 = 1_000_000;
/// The most bytes of an array's dimensions or names.
const MAX_NAMES: u64 = 1 << 20;

pub fn is_mat(head: &[u8]) -> bool {
    is_level5(head) || level4::is_level4(head)
}

fn is_level5(head: &[u8]) -> bool {
    matches!(head.get(124..128), Some(b"\x00\x01IM" | b"\x01\x00MI"))
}

fn cut_short() -> Finding {
    Finding::new("the file is cut short, and the rest of its last variable is left out")
}

fn no_variable(at: u64) -> Finding {
    Finding::damaged(format!("there is no variable at byte {at}"))
}

fn sparse() -> Finding {
    Finding::new("sparse matrices cannot be read").hint("save `full(x)` instead")
}

fn object() -> Finding {
    Finding::new("MATLAB objects, such as tables or timeseries, cannot be read")
        .hint("save their numbers as plain arrays, as with `table2array`")
}

pub fn open(reading: Reading) -> Result<Contents, Finding> {
    if level4::is_level4(&reading.file.head(1024)?) {
        return level4::open(reading);
    }
    let (file, length) = (reading.file, reading.file.metadata()?.length);
    let endian = Endian::big_if(read_bytes(&mut file.open_at(HEADER - 2)?, 2)? != b"IM");
    let mut variables = Variables::default();
    let (mut at, mut arrays) = (HEADER, 0);
    while at + 8 <= length {
        let mut cursor = Cursor::plain(file, at)?;
        let (kind, size) = (endian.read(&mut cursor, 4)?, endian.read(&mut cursor, 4)?);
        let is_whole = at + 8 + size <= length;
        let (cursor, store, end) = match kind {
            MATRIX => (Cursor::plain(file, at)?, Store::File, length),
            COMPRESSED => (Cursor::zlib(file, at + 8)?, Store::Zlib(at + 8), u64::MAX),
            0 if size == 0 => break,
            _ => return Err(no_variable(at)),
        };
        let mut parser = Parser {
            cursor,
            store,
            end,
            endian,
            variables: &mut variables,
            arrays: &mut arrays,
        };
        // The start of a compressed variable cannot be trusted without the checksum at its end.
        let parsed = (is_whole || kind == MATRIX).then(|| parser.array(None, 0));
        let lost = parsed.is_none().then(|| parser.name().ok()).flatten();
        drop(parser);
        if let Some(name) = lost.filter(|name| !name.is_empty()) {
            variables
                .omissions
                .add(&name, Finding::new("the file is cut short within it"));
        } else if is_whole {
            parsed.transpose()?;
        } else if variables.warnings.is_empty() {
            variables.warnings.push(cut_short());
        }
        at += 8 + size;
    }
    variables.into_contents("mat", reading)
}

/// The type of a data element and where its bytes lie.
struct Element {
    kind: u64,
    start: u64,
    size: u64,
    /// Where the next element starts.
    next: u64,
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    store: Store,
    /// The bytes of the store that are known to be there.
    end: u64,
    endian: Endian,
    variables: &'a mut Variables,
    arrays: &'a mut u64,
}

impl Parser<'_> {
    fn element(&mut self) -> Result<Element, Finding> {
        let first = self.endian.read(&mut self.cursor, 4)?;
        // Up to four bytes share their tag's eight, with their count in its upper half.
        let (kind, size, padded) = match first >> 16 {
            0 => {
                let size = self.endian.read(&mut self.cursor, 4)?;
                (first, size, size.next_multiple_of(8))
            }
            size => (first & 0xFFFF, size.min(4), 4),
        };
        let start = self.cursor.position;
        Ok(Element {
            kind,
            start,
            size,
            next: start + padded,
        })
    }

    fn bytes(&mut self) -> Result<Vec<u8>, Finding> {
        let element = self.element()?;
        if element.size > MAX_NAMES {
            return Err(Finding::damaged("a variable's header is too long"));
        }
        let bytes = read_bytes(&mut self.cursor, element.size)?;
        self.cursor.skip_to(element.next)?;
        Ok(bytes)
    }

    fn integers(&mut self) -> Result<Vec<u64>, Finding> {
        let bytes = self.bytes()?;
        Ok(bytes
            .chunks_exact(4)
            .map(|word| self.endian.unsigned(word))
            .collect())
    }

    /// The name of the array that comes next, after its flags and its shape.
    fn name(&mut self) -> Result<String, Finding> {
        self.element()?;
        self.integers()?;
        self.integers()?;
        Ok(decode_field(&self.bytes()?))
    }

    /// Reads an array, which has its `path` given if it lies in another, and tells where it ends.
    fn array(&mut self, path: Option<String>, depth: usize) -> Result<u64, Finding> {
        let matrix = self.element()?;
        *self.arrays += 1;
        if *self.arrays > MAX_ARRAYS || depth > MAX_DEPTH {
            let message = format!(
                "it has more than {MAX_ARRAYS} arrays, or more than {MAX_DEPTH} levels of them"
            );
            return Err(Finding::new(message).hint("save the signal as a plain array"));
        }
        if matrix.kind != MATRIX {
            return Err(Finding::damaged("a variable is not an array"));
        }
        if matrix.size == 0 {
            return Ok(matrix.next);
        }
        let flags = self.integers()?.first().copied().unwrap_or(0);
        let class = flags & 0xFF;
        if class == OPAQUE_CLASS {
            // Its name, its system of types and its class follow the flags.
            let [own_name, _, kind] = [self.bytes()?, self.bytes()?, self.bytes()?];
            let name = path.unwrap_or_else(|| decode_field(&own_name));
            match &kind[..] {
                b"string" | b"datetime" | b"duration" | b"categorical" => {
                    self.variables.leave_out(&name)
                }
                _ => self.variables.omissions.add(&name, object()),
            }
            return Ok(matrix.next);
        }
        let shape = self.integers()?;
        let own_name: String = decode_field(&self.bytes()?).chars().take(64).collect();
        let name = path.unwrap_or(own_name);
        let count = shape.iter().copied().fold(1, u64::saturating_mul);
        match class {
            // MATLAB keeps the insides of its objects in a variable without a name.
            _ if name.is_empty() || count == 0 => {}
            CELL_CLASS => self.members(count, depth, |index| format!("{name}{{{}}}", index + 1))?,
            STRUCT_CLASS => self.fields(&name, count, depth)?,
            OBJECT_CLASS => self.variables.omissions.add(&name, object()),
            SPARSE_CLASS if flags & LOGICAL_FLAG == 0 => {
                self.variables.omissions.add(&name, sparse())
            }
            // The letters of several rows are stored column by column.
            CHAR_CLASS if count <= LONGEST_TEXT && shape.get(1) == Some(&count) => {
                self.text(&name, count)?
            }
            _ if NUMERIC_CLASSES.contains(&class) && flags & LOGICAL_FLAG == 0 => {
                self.numbers(name, shape, count, flags & COMPLEX_FLAG != 0)?;
            }
            _ => self.variables.leave_out(&name),
        }
        Ok(matrix.next)
    }

    fn members(
        &mut self,
        count: u64,
        depth: usize,
        name: impl Fn(u64) -> String,
    ) -> Result<(), Finding> {
        for index in 0..count {
            let next = self.array(Some(name(index)), depth + 1)?;
            if index + 1 < count {
                self.cursor.skip_to(next)?;
            }
        }
        Ok(())
    }

    fn fields(&mut self, name: &str, count: u64, depth: usize) -> Result<(), Finding> {
        let width = *self.integers()?.first().unwrap_or(&1).max(&1) as usize;
        let field = |bytes: &[u8]| decode_field(&bytes[..bytes.len().min(64)]);
        let fields: Vec<String> = self.bytes()?.chunks(width).map(field).collect();
        let per_struct = fields.len() as u64;
        self.members(count.saturating_mul(per_struct), depth, |index| {
            let field = &fields[(index % per_struct) as usize];
            match count {
                1 => format!("{name}.{field}"),
                _ => format!("{name}({}).{field}", index / per_struct + 1),
            }
        })
    }

    fn text(&mut self, name: &str, count: u64) -> Result<(), Finding> {
        let bytes = self.bytes()?;
        let text = if bytes.len() as u64 == 2 * count && bytes.contains(&0) {
            let units = bytes
                .chunks(2)
                .map(|unit| self.endian.unsigned(unit) as u16);
            String::from_utf16_lossy(&units.collect::<Vec<u16>>())
        } else {
            decode_field(&bytes[..bytes.len().min(4 * LONGEST_TEXT as usize)])
        };
        self.variables.add_text(name, &text)
    }

    /// The values may be stored in a narrower type than their class.
    fn part(&mut self, count: u64) -> Result<(Element, Field), Finding> {
        let element = self.element()?;
        let scalar = match element.kind {
            1 => Scalar::I8,
            2 => Scalar::U8,
            3 => Scalar::I16,
            4 => Scalar::U16,
            5 => Scalar::I32,
            6 => Scalar::U32,
            7 => Scalar::F32,
            9 => Scalar::F64,
            12 => Scalar::I64,
            13 => Scalar::U64,
            kind => {
                return Err(Finding::damaged(format!(
                    "numbers are stored as type {kind}"
                )));
            }
        };
        if count.checked_mul(scalar.width() as u64) != Some(element.size) {
            let message = format!(
                "an array states {count} numbers but has {} bytes",
                element.size
            );
            return Err(Finding::damaged(message));
        }
        Ok((element, scalar.at(0, self.endian)))
    }

    fn numbers(
        &mut self,
        name: String,
        shape: Vec<u64>,
        count: u64,
        is_complex: bool,
    ) -> Result<(), Finding> {
        let (real, field) = self.part(count)?;
        let mut imaginary = None;
        if is_complex {
            self.cursor.skip_to(real.next)?;
            let (element, field) = self.part(count)?;
            imaginary = Some((element.start, field));
        }
        self.variables.add(&Array {
            name,
            store: self.store,
            start: real.start,
            end: self.end,
            shape,
            is_column_major: true,
            width: None,
            field,
            imaginary,
            unit: None,
        })
    }
}
