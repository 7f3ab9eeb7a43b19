//! EBML, the container of an IDE file: elements of an identifier, a size and a body.

use std::io::{self, Read};

use crate::files::encoding::decode_field;
use crate::recording::binary::Endian;
use crate::recording::finding::printable;

/// Reads an element's identifier and the size of its body.
pub fn header(reader: &mut impl Read) -> io::Result<(u64, u64)> {
    let (id, _) = marked_number(reader)?;
    let (size, width) = marked_number(reader)?;
    Ok((id, size ^ 1 << (7 * width)))
}

/// A number with its width in bytes, which the place of its first set bit marks.
fn marked_number(reader: &mut impl Read) -> io::Result<(u64, usize)> {
    let first = Endian::Big.read(reader, 1)?;
    let more = (first as u8).leading_zeros() as usize;
    if more == 8 {
        let fault = "an element starts with a zero";
        return Err(io::Error::new(io::ErrorKind::InvalidData, fault));
    }
    let rest = Endian::Big.read(reader, more)?;
    Ok((first << (8 * more) | rest, more + 1))
}

/// The body of an element, in memory.
#[derive(Clone, Copy)]
pub struct Element<'a>(pub &'a [u8]);

impl<'a> Element<'a> {
    pub fn children(self, wanted: u64) -> io::Result<Vec<Element<'a>>> {
        let (mut rest, mut found) = (self.0, Vec::new());
        while !rest.is_empty() {
            let (id, size) = header(&mut rest)?;
            let parts = usize::try_from(size).ok();
            let parts = parts.and_then(|size| rest.split_at_checked(size));
            let (body, after) = parts.ok_or(io::ErrorKind::UnexpectedEof)?;
            found.extend((id == wanted).then_some(Element(body)));
            rest = after;
        }
        Ok(found)
    }

    pub fn child(self, id: u64) -> io::Result<Option<Element<'a>>> {
        Ok(self.children(id)?.pop())
    }

    pub fn whole_number(self, id: u64) -> io::Result<Option<u64>> {
        Ok(self.child(id)?.map(|child| Endian::Big.unsigned(child.0)))
    }

    pub fn text(self, id: u64) -> io::Result<Option<String>> {
        let child = self.child(id)?;
        Ok(child.map(|child| printable(&decode_field(child.0))))
    }

    pub fn as_float(self) -> f64 {
        let bits = Endian::Big.unsigned(self.0);
        match self.0.len() {
            0 => 0.0,
            4 => f32::from_bits(bits as u32).into(),
            8 => f64::from_bits(bits),
            _ => f64::NAN,
        }
    }
}
