//! MATLAB's level 4 MAT-files (`-v4`): matrices one after the other, each after five integers.

use crate::files::encoding::decode_field;
use crate::recording::Finding;
use crate::recording::binary::{Endian, Field, Scalar, read_bytes};
use crate::recording::columns::Reading;
use crate::recording::formats::arrays::{Cursor, Store};
use crate::recording::formats::variables::{Array, LONGEST_TEXT, Variables};
use crate::recording::source::Contents;

const INTEGERS: usize = 20;
const LONGEST_NAME: usize = 256;
const SCALARS: [Scalar; 6] = [
    Scalar::F64,
    Scalar::F32,
    Scalar::I32,
    Scalar::I16,
    Scalar::U16,
    Scalar::U8,
];

enum Class {
    Numbers,
    Text,
    Sparse,
}

struct Header {
    name: String,
    class: Class,
    field: Field,
    rows: u64,
    columns: u64,
    is_complex: bool,
    /// In bytes, with the name.
    size: u64,
}

/// The format has no signature, but few other bytes make a sound header.
pub fn is_level4(head: &[u8]) -> bool {
    Header::parse(head).is_some()
}

impl Header {
    fn parse(bytes: &[u8]) -> Option<Self> {
        let (integers, rest) = bytes.split_at_checked(INTEGERS)?;
        // The digits of the first integer are the byte order, 0, the type of number and the class.
        let endian = Endian::big_if(Endian::Little.unsigned(&integers[..4]) >= 100);
        let [form, rows, columns, imaginary, name_size] =
            std::array::from_fn(|index| endian.unsigned(&integers[4 * index..][..4]));
        let form = form.checked_sub(if endian == Endian::Big { 1000 } else { 0 })?;
        let name = rest.get(..name_size as usize)?;
        let text = name.split(|&byte| byte == 0).next()?;
        let is_name =
            (1..name.len()).contains(&text.len()) && !text.iter().any(u8::is_ascii_control);
        let header = Self {
            name: decode_field(text),
            class: match form % 10 {
                0 => Class::Numbers,
                1 => Class::Text,
                2 => Class::Sparse,
                _ => return None,
            },
            field: SCALARS.get(form as usize / 10)?.at(0, endian),
            rows,
            columns,
            is_complex: imaginary == 1,
            size: INTEGERS as u64 + name_size,
        };
        (is_name && imaginary <= 1 && rows.max(columns) < 1 << 31).then_some(header)
    }

    /// Of the real parts, which all come before the imaginary ones.
    fn bytes(&self) -> u64 {
        (self.rows * self.columns).saturating_mul(self.field.scalar.width() as u64)
    }

    /// Each letter is stored as a number.
    fn text(&self, cursor: &mut Cursor) -> Result<String, Finding> {
        let Field { scalar, endian, .. } = self.field;
        let mut codes = Vec::new();
        scalar.decode(
            endian,
            &read_bytes(cursor, self.bytes())?,
            scalar.width(),
            &mut codes,
        );
        Ok(codes
            .iter()
            .filter_map(|&code| char::from_u32(code as u32))
            .collect())
    }
}

pub fn open(reading: Reading) -> Result<Contents, Finding> {
    let (file, length) = (reading.file, reading.file.metadata()?.length);
    let (mut variables, mut at) = (Variables::default(), 0);
    while at < length {
        let longest = (INTEGERS + LONGEST_NAME) as u64;
        let bytes = read_bytes(&mut file.open_at(at)?, longest.min(length - at))?;
        let header = match Header::parse(&bytes) {
            Some(header) => header,
            None if bytes.iter().all(|&byte| byte == 0) => break,
            None if length - at < longest => {
                variables.warnings.push(super::cut_short());
                break;
            }
            None => return Err(super::no_variable(at)),
        };
        let start = at + header.size;
        let after_real = start.saturating_add(header.bytes());
        at = after_real.saturating_add(if header.is_complex { header.bytes() } else { 0 });
        match header.class {
            _ if header.bytes() == 0 => {}
            Class::Text if header.rows == 1 && header.columns <= LONGEST_TEXT && at <= length => {
                let text = header.text(&mut Cursor::plain(file, start)?)?;
                variables.add_text(&header.name, text.trim())?;
            }
            Class::Text => variables.leave_out(&header.name),
            Class::Sparse => variables.omissions.add(&header.name, super::sparse()),
            Class::Numbers => variables.add(&Array {
                name: header.name,
                store: Store::File,
                start,
                end: length,
                shape: vec![header.rows, header.columns],
                is_column_major: true,
                width: None,
                field: header.field,
                imaginary: header.is_complex.then_some((after_real, header.field)),
                unit: None,
            })?,
        }
    }
    variables.into_contents("mat", reading)
}
