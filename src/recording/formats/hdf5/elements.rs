//! The numbers within an element of an HDF5 dataset.

use hdf5_pure::{Datatype, DatatypeByteOrder};

use crate::recording::binary::{Endian, Field, Scalar};
use crate::recording::finding::printable;

/// The most values of an array within a record.
const MAX_VALUES: u64 = 1024;

pub enum Content {
    /// One number, or the several of an array within a record.
    Real(Vec<Field>),
    Complex([Field; 2]),
    /// Numbers of a kind that cannot be read.
    Unreadable,
    /// Texts, flags and their like.
    NoSignal,
}

/// The members of a record, each as `name.member`, or else the element itself as `name`.
pub fn members(name: &str, datatype: &Datatype, offset: usize) -> Vec<(String, Content)> {
    let content = match datatype {
        Datatype::Compound { members: own, .. } => match complex(datatype, offset) {
            Some(fields) => Content::Complex(fields),
            None => {
                let mut all = Vec::new();
                for member in own {
                    let name = format!("{name}.{}", printable(&member.name));
                    let offset = offset.saturating_add(member.byte_offset as usize);
                    all.extend(members(&name, &member.datatype, offset));
                }
                return all;
            }
        },
        Datatype::Array {
            base_type,
            dimensions,
        } => array(base_type, dimensions, offset),
        Datatype::FixedPoint { .. } | Datatype::FloatingPoint { .. } => {
            array(datatype, &[], offset)
        }
        Datatype::VariableLength {
            is_string: false, ..
        } => Content::Unreadable,
        _ => Content::NoSignal,
    };
    vec![(name.to_owned(), content)]
}

fn array(datatype: &Datatype, dimensions: &[u32], offset: usize) -> Content {
    let sizes = dimensions.iter().map(|&size| u64::from(size));
    let count = sizes.fold(1, u64::saturating_mul);
    match field(datatype, offset) {
        Some(first) if (1..=MAX_VALUES).contains(&count) => {
            let at = |index: usize| offset.saturating_add(index * first.scalar.width());
            let fields = (0..count as usize).map(|index| first.scalar.at(at(index), first.endian));
            Content::Real(fields.collect())
        }
        _ => Content::Unreadable,
    }
}

/// As h5py or MATLAB names the two parts.
fn complex(datatype: &Datatype, offset: usize) -> Option<[Field; 2]> {
    let Datatype::Compound { members, .. } = datatype else {
        return None;
    };
    let [real, imaginary] = &members[..] else {
        return None;
    };
    let names = (real.name.as_str(), imaginary.name.as_str());
    matches!(names, ("r", "i") | ("real", "imag")).then_some(())?;
    let [real, imaginary] = [real, imaginary].map(|part| {
        let offset = offset.saturating_add(part.byte_offset as usize);
        field(&part.datatype, offset)
    });
    Some([real?, imaginary?])
}

fn field(datatype: &Datatype, offset: usize) -> Option<Field> {
    let (scalar, order) = match datatype {
        Datatype::FixedPoint {
            size,
            byte_order,
            layout,
        } if u64::from(layout.bit_precision) == 8 * u64::from(*size) => {
            let scalar = match (size, layout.signed) {
                (1, true) => Scalar::I8,
                (2, true) => Scalar::I16,
                (3, true) => Scalar::I24,
                (4, true) => Scalar::I32,
                (8, true) => Scalar::I64,
                (1, false) => Scalar::U8,
                (2, false) => Scalar::U16,
                (4, false) => Scalar::U32,
                (8, false) => Scalar::U64,
                _ => return None,
            };
            (scalar, byte_order)
        }
        Datatype::FloatingPoint {
            size,
            byte_order,
            layout,
        } => match (size, layout.mantissa_size, layout.exponent_bias) {
            (4, 23, 127) => (Scalar::F32, byte_order),
            (8, 52, 1023) => (Scalar::F64, byte_order),
            _ => return None,
        },
        _ => return None,
    };
    match order {
        DatatypeByteOrder::LittleEndian => Some(scalar.at(offset, Endian::Little)),
        DatatypeByteOrder::BigEndian => Some(scalar.at(offset, Endian::Big)),
        _ => None,
    }
}
