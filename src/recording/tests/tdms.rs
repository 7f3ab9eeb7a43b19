//! TDMS files, written from the format's description, in each of their layouts.

use super::binary_formats::{VALUES, assert_read};
use super::build::{doubles, shorts, words};
use super::*;

/// Writes the parts of a TDMS segment in one byte order.
#[derive(Clone, Copy)]
pub struct Tdms {
    pub is_big: bool,
}

impl Tdms {
    pub const METADATA: u32 = 2;
    pub const NEW_LIST: u32 = 2 | 4;
    pub const INTERLEAVED: u32 = 32;

    /// Puts little-endian items of `width` bytes into this order.
    pub fn ordered(self, mut bytes: Vec<u8>, width: usize) -> Vec<u8> {
        bytes
            .chunks_mut(width)
            .filter(|_| self.is_big)
            .for_each(<[u8]>::reverse);
        bytes
    }

    pub fn words(self, values: &[u32]) -> Vec<u8> {
        self.ordered(words(values), 4)
    }

    fn long(self, value: u64) -> Vec<u8> {
        self.ordered(value.to_le_bytes().to_vec(), 8)
    }

    fn string(self, text: &str) -> Vec<u8> {
        [self.words(&[text.len() as u32]), text.into()].concat()
    }

    pub fn index(self, data_type: u32, count: u64) -> Vec<u8> {
        [self.words(&[20, data_type, 1]), self.long(count)].concat()
    }

    /// Of 16-bit values at `offset` in records of four bytes.
    pub fn daqmx_index(self, count: u64, offset: u32) -> Vec<u8> {
        [
            self.words(&[0x1269, u32::MAX, 1]),
            self.long(count),
            self.words(&[1, 3, 0, offset, 0, 0, 1, 4]),
        ]
        .concat()
    }

    /// A property is stored as a double if it reads as one.
    pub fn object(self, path: &str, index: Vec<u8>, properties: &[(&str, &str)]) -> Vec<u8> {
        let property = |&(name, value): &(&str, &str)| match value.parse() {
            Ok(number) => [
                self.string(name),
                self.words(&[10]),
                self.ordered(doubles(&[number]), 8),
            ]
            .concat(),
            Err(_) => [self.string(name), self.words(&[0x20]), self.string(value)].concat(),
        };
        [
            self.string(path),
            index,
            self.words(&[properties.len() as u32]),
            properties.iter().flat_map(property).collect(),
        ]
        .concat()
    }

    pub fn segment(self, flags: u32, objects: &[Vec<u8>], data: &[u8]) -> Vec<u8> {
        let metadata = if objects.is_empty() {
            Vec::new()
        } else {
            [self.words(&[objects.len() as u32]), objects.concat()].concat()
        };
        let sizes = [metadata.len() + data.len(), metadata.len()]
            .map(|size| self.long(size as u64))
            .concat();
        let flags = words(&[flags | 8 | u32::from(self.is_big) << 6]);
        [
            b"TDSm".to_vec(),
            flags,
            self.words(&[4713]),
            sizes,
            metadata,
            data.to_vec(),
        ]
        .concat()
    }
}

/// Two channels in three segments: a whole list, a change, and raw data alone.
pub fn incremental_tdms(tdms: Tdms) -> Vec<u8> {
    let properties = [("wf_increment", "0.002"), ("unit_string", "g")];
    let data = |values: &[i16]| tdms.ordered(shorts(values), 2);
    let channel = |name: &str, count| {
        tdms.object(
            &format!("/'it''s'/'{name}'"),
            tdms.index(2, count),
            &properties,
        )
    };
    [
        tdms.segment(
            Tdms::NEW_LIST,
            &[
                tdms.object("/", tdms.words(&[u32::MAX]), &[]),
                channel("x", 1),
                channel("z", 2),
            ],
            &data(&[9, 1, 2, 9, 3, 4]),
        ),
        tdms.segment(
            Tdms::METADATA | Tdms::INTERLEAVED,
            &[channel("x", 2)],
            &data(&[9, 5, 9, 6]),
        ),
        tdms.segment(0, &[], &data(&[9, 9, 7, 8])),
    ]
    .concat()
}

pub fn daqmx_tdms(kind: &str) -> Vec<u8> {
    let tdms = Tdms { is_big: false };
    let scales = [
        ("NI_Number_Of_Scales", "3"),
        ("NI_Scale[1]_Scale_Type", "Polynomial"),
        ("NI_Scale[1]_Polynomial_Coefficients_Size", "3"),
        ("NI_Scale[1]_Polynomial_Coefficients[0]", "1"),
        ("NI_Scale[1]_Polynomial_Coefficients[1]", "0"),
        ("NI_Scale[1]_Polynomial_Coefficients[2]", "1"),
        ("NI_Scale[1]_Polynomial_Input_Source", "0"),
        ("NI_Scale[2]_Scale_Type", kind),
        ("NI_Scale[2]_Linear_Slope", "0.5"),
        ("NI_Scale[2]_Linear_Y_Intercept", "-1"),
        ("NI_Scale[2]_Linear_Input_Source", "1"),
    ];
    let channel = tdms.object("/'g'/'a'", tdms.daqmx_index(3, 2), &scales);
    tdms.segment(
        Tdms::NEW_LIST | 128,
        &[channel],
        &shorts(&[9, 3, 9, -1, 9, 2]),
    )
}

#[test]
fn tdms_is_read_in_every_layout() {
    let expected = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0];
    for is_big in [false, true] {
        let file = incremental_tdms(Tdms { is_big });
        for name in ["z", "it's/z", "/'it''s'/'z'", "2"] {
            assert_eq!(
                assert_read(&file, name, &expected, Some(500.0)).unit,
                parse_unit("g")
            );
        }
        assert!(
            assert_read(&file[..file.len() - 1], "z", &expected[..7], Some(500.0))
                .warnings
                .contains("cut short")
        );
    }
    assert_read(daqmx_tdms("Linear"), "", &[4.0, 0.0, 1.5], None);
    assert_refused(read(daqmx_tdms("Thermocouple"), ""), &["Thermocouple"]);
}

#[test]
fn a_tdms_channel_whose_rate_changes_is_refused() {
    let tdms = Tdms { is_big: false };
    let segment = |step| {
        tdms.segment(
            Tdms::NEW_LIST,
            &[tdms.object("/'g'/'a'", tdms.index(10, 6), &[("wf_increment", step)])],
            &doubles(&VALUES),
        )
    };
    assert_refused(
        read([segment("0.001"), segment("0.002")].concat(), ""),
        &["wf_increment changes"],
    );
}
