//! MDF 4 files, written from the format's description, in each of their layouts.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;

use super::*;

const RAW: [i16; 4] = [3, -4, 5, 1];
const READ: [f64; 4] = [3.0, -4.0, 5.0, 1.0];
const RATE: Option<f64> = Some(4.0);
/// The first word of a channel's block: its type, what it measures, its data type and its shift.
const SIGNED: u32 = 2 << 16;
const VIRTUAL_TIME: u32 = 3 | 1 << 8;

struct Writer(Vec<u8>);

#[derive(Clone, Copy)]
struct Channel {
    name: &'static str,
    kinds: u32,
    offset: u32,
    bits: u32,
    flags: u32,
    conversion: u64,
    members: u64,
}

const Z: Channel = Channel {
    name: "z",
    kinds: SIGNED,
    offset: 0,
    bits: 16,
    flags: 0,
    conversion: 0,
    members: 0,
};

fn longs(values: &[u64]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|value| value.to_le_bytes())
        .collect()
}

impl Writer {
    fn new() -> Self {
        Self(format!("{:\0<168}", "MDF     4.20    ").into_bytes())
    }

    fn block(&mut self, kind: &str, links: &[u64], body: &[u8]) -> u64 {
        self.0.resize(self.0.len().next_multiple_of(8), 0);
        let (at, count) = (self.0.len() as u64, links.len() as u64);
        self.0.extend(format!("##{kind}\0\0\0\0").bytes());
        self.0
            .extend(longs(&[24 + 8 * count + body.len() as u64, count]));
        self.0.extend([&longs(links), body].concat());
        at
    }

    fn text(&mut self, text: &str) -> u64 {
        let kind = if text.starts_with('<') { "MD" } else { "TX" };
        self.block(kind, &[], format!("{text}\0").as_bytes())
    }

    fn conversion(&mut self, kind: u32, unit: u64, parts: &[u64], values: &[f64]) -> u64 {
        let counts = words(&[kind, parts.len() as u32 | (values.len() as u32) << 16]);
        let links = [&[0, unit, 0, 0], parts].concat();
        self.block(
            "CC",
            &links,
            &[counts, vec![0; 16], doubles(values)].concat(),
        )
    }

    fn channels(&mut self, channels: &[Channel]) -> u64 {
        let mut next = 0;
        for own in channels.iter().rev() {
            let links = [
                next,
                own.members,
                self.text(own.name),
                0,
                own.conversion,
                0,
                0,
                0,
            ];
            next = self.block(
                "CN",
                &links,
                &words(&[own.kinds, own.offset, own.bits, own.flags, 0]),
            );
        }
        next
    }

    /// A master that is not stored, at 4 Hz.
    fn time(&mut self) -> Channel {
        let conversion = self.conversion(1, 0, &[], &[0.0, 0.25]);
        Channel {
            name: "t",
            kinds: VIRTUAL_TIME,
            bits: 0,
            conversion,
            ..Z
        }
    }

    /// Of four records. `sizes` are the flags, and the bytes of values and of invalidation bits.
    fn group(
        &mut self,
        [next, master]: [u64; 2],
        id: u64,
        channels: &[Channel],
        sizes: [u32; 3],
    ) -> u64 {
        let links = [next, self.channels(channels), 0, 0, 0, 0, master];
        let body = [longs(&[id, 4]), words(&[sizes[0], 0, sizes[1], sizes[2]])];
        self.block("CG", &links, &body.concat())
    }

    fn data_group(&mut self, next: u64, group: u64, data: u64, id_width: u64) -> u64 {
        self.block("DG", &[next, group, data, 0], &longs(&[id_width]))
    }

    fn finish(mut self, data_group: u64) -> Vec<u8> {
        let at = self.block("HD", &[data_group, 0, 0, 0, 0, 0], &[0; 32]);
        let header = self.0.split_off(at as usize);
        self.0[64..168].copy_from_slice(&header);
        self.0
    }

    /// One group with a master, whose four records are in the block `data`.
    fn with_data(mut self, channels: &[Channel], sizes: [u32; 3], data: u64) -> Vec<u8> {
        let channels = [&[self.time()], channels].concat();
        let group = self.group([0, 0], 0, &channels, sizes);
        let data_group = self.data_group(0, group, data, 0);
        self.finish(data_group)
    }

    fn with_records(mut self, channels: &[Channel], flags: u32, records: &[u8]) -> Vec<u8> {
        let data = self.block("DT", &[], records);
        self.with_data(channels, [flags, records.len() as u32 / 4, 0], data)
    }
}

#[test]
fn numbers_are_read_in_every_width_and_order() {
    let cases = [
        (4 << 16, 16, [0x4200, 0xC400, 0x4500, 0x3C00]),
        (5 << 16, 16, [0x0042, 0x00C4, 0x0045, 0x003C]),
        (SIGNED | 7 << 24, 4, [0x01FF, 0xF600, 0x0280, 0x0880]),
        (3 << 16 | 7 << 24, 4, [0xFF01, 0x00F6, 0x8002, 0x8008]),
    ];
    for (kinds, bits, stored) in cases {
        let records = shorts(&stored.map(u16::cast_signed));
        let file = Writer::new().with_records(&[Channel { kinds, bits, ..Z }], 0, &records);
        assert_read(file, "", &READ, RATE);
    }
}

#[test]
fn each_kind_of_conversion_is_applied_and_gives_its_unit() {
    let cases: [(u32, &[f64], [f64; 4]); 5] = [
        (2, &[1.0, 0.0, 1.0, 0.0, 0.0, 2.0], [5.0, 8.5, 13.0, 1.0]),
        (3, &[], [5.0, -9.0, 9.0, 1.0]),
        (4, &[0.0, 0.0, 4.0, 2.0], [1.5, 0.0, 2.0, 0.5]),
        (5, &[0.0, 7.0, 2.0, 9.0], [9.0, 7.0, 9.0, 7.0]),
        (6, &[1.0, 3.0, 8.0, -1.0], [8.0, -1.0, -1.0, 8.0]),
    ];
    for (kind, values, expected) in cases {
        let mut writer = Writer::new();
        let unit = writer.text("<CCunit><TX>m/s&#178;</TX></CCunit>");
        let formula = writer.text("2*X - 1");
        let conversion = writer.conversion(kind, unit, &[formula], values);
        let file = writer.with_records(&[Channel { conversion, ..Z }], 0, &shorts(&RAW));
        assert_eq!(
            assert_read(file, "", &expected, RATE).unit,
            parse_unit("m/s²")
        );
    }
}

#[test]
fn a_status_text_is_a_missing_sample() {
    for (kind, keys) in [(7, &[3.0][..]), (8, &[2.0, 3.0])] {
        let mut writer = Writer::new();
        let parts = [
            writer.text("SNA"),
            writer.conversion(1, 0, &[], &[0.0, 2.0]),
        ];
        let conversion = writer.conversion(kind, 0, &parts, keys);
        let file = writer.with_records(&[Channel { conversion, ..Z }], 0, &shorts(&RAW));
        assert_read(file, "", &[-8.0, 10.0, 2.0], RATE);
    }
}

#[test]
fn only_what_may_be_a_measurement_is_reported_as_left_out() {
    let with = |change: fn(&mut Writer) -> Channel| {
        let mut writer = Writer::new();
        let channels = [change(&mut writer), Channel { name: "x", ..Z }];
        writer.with_records(&channels, 0, &shorts(&RAW))
    };
    assert_left_out(&with(|_| Channel { flags: 1, ..Z }), "z", "invalid");
    assert_left_out(&with(|_| Channel { offset: 1, ..Z }), "z", "outside");
    assert_left_out(
        &with(|_| Channel {
            kinds: 15 << 16,
            ..Z
        }),
        "z",
        "complex",
    );
    assert_left_out(
        &with(|own| Channel {
            members: own.block("CA", &[], &[]),
            ..Z
        }),
        "z",
        "array",
    );
    let labels = with(|own| Channel {
        conversion: own.conversion(7, 0, &[0, 0], &[1.0]),
        ..Z
    });
    for file in [
        labels,
        with(|_| Channel {
            kinds: 7 << 16,
            ..Z
        }),
    ] {
        assert_eq!(assert_read(file, "", &READ, RATE).warnings, "");
    }
}

#[test]
fn a_member_of_a_structure_goes_by_both_names() {
    for name in ["z", "seat.z"] {
        let mut writer = Writer::new();
        let members = writer.channels(&[Channel { name, ..Z }]);
        let seat = Channel {
            name: "seat",
            kinds: 10 << 16,
            members,
            ..Z
        };
        let file = writer.with_records(&[seat], 0, &shorts(&RAW));
        for wanted in ["seat.z", name] {
            assert_read(&file, wanted, &READ, RATE);
        }
    }
}

#[test]
fn the_signals_of_a_bus_log_are_read_but_not_its_frames() {
    for (payload, has_signal) in [
        ("CAN_DataFrame.DataBytes", true),
        ("CAN_DataFrame.ID", false),
    ] {
        let mut writer = Writer::new();
        let bytes = Channel {
            kinds: 10 << 16,
            ..Z
        };
        let members = writer.channels(&[Z]);
        let members = writer.channels(&[
            Channel { name: "DLC", ..Z },
            Channel {
                name: payload,
                members,
                ..bytes
            },
        ]);
        let file = writer.with_records(
            &[Channel {
                name: "CAN_DataFrame",
                members,
                ..bytes
            }],
            2,
            &shorts(&RAW),
        );
        match has_signal {
            true => drop(assert_read(file, "", &READ, RATE)),
            false => assert_refused(read(file, ""), &["raw CAN"]),
        }
    }
}

/// Records of `z` between others of varying length, cut into blocks of five bytes.
fn unsorted() -> Vec<u8> {
    let mut writer = Writer::new();
    let record = |value: i16| [&[1], &shorts(&[value])[..], &[2, 1, 0, 0, 0, 1]].concat();
    let mut links = vec![0];
    for part in RAW.map(record).concat().chunks(5) {
        links.push(writer.block("DT", &[], part));
    }
    let list = writer.block("DL", &links, &words(&[0, links.len() as u32 - 1]));
    let (texts, time) = (writer.group([0, 0], 2, &[], [1, 0, 0]), writer.time());
    let group = writer.group([texts, 0], 1, &[time, Z], [0, 2, 0]);
    let data_group = writer.data_group(0, group, list, 1);
    writer.finish(data_group)
}

#[test]
fn unsorted_records_run_across_blocks() {
    assert_eq!(assert_read(unsorted(), "", &READ, RATE).warnings, "");
}

#[test]
fn an_unfinalized_file_gives_all_that_it_holds() {
    let mut writer = Writer::new();
    let time = writer.time();
    let group = writer.group([0, 0], 0, &[time, Z], [0, 2, 0]);
    let data_group = writer.data_group(0, group, group + 112 + 64, 0);
    writer.block("DT", &[], &shorts(&RAW));
    let mut file = [writer.finish(data_group), shorts(&[7, -9, 0, 0, 0])].concat();
    assert_read(&file, "", &READ, RATE);
    file[..8].copy_from_slice(b"UnFinMF ");
    file[60] = 5;
    let found = assert_read(file, "", &[3.0, -4.0, 5.0, 1.0, 7.0, -9.0], RATE);
    assert!(found.warnings.contains("did not finalize"));
}

/// The master has a group of its own, and the last value is invalid.
fn in_columns() -> Vec<u8> {
    let mut writer = Writer::new();
    let time = writer.time();
    let master = writer.group([0, 0], 0, &[time], [0, 0, 0]);
    let times = writer.data_group(0, master, 0, 0);
    let [first, second] = [&RAW[..2], &RAW[2..]].map(|part| writer.block("DV", &[], &shorts(part)));
    let bits = writer.block("DI", &[], &[0, 1]);
    let list = writer.block("LD", &[0, first, second, 0, bits], &words(&[1 << 31, 2]));
    let group = writer.group([0, master], 0, &[Channel { flags: 2, ..Z }], [8, 2, 1]);
    let data_group = writer.data_group(times, group, list, 0);
    writer.finish(data_group)
}

#[test]
fn columns_take_their_times_and_their_validity_from_other_blocks() {
    assert_read(in_columns(), "", &READ[..3], RATE);
}

fn deflated_and_transposed() -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(&[3, 0xFC, 5, 1, 0, 0xFF, 0, 0]).unwrap();
    let packed = encoder.finish().unwrap();
    let body = [
        b"DT\x01\0".to_vec(),
        words(&[2]),
        longs(&[8, packed.len() as u64]),
        packed,
    ];
    let mut writer = Writer::new();
    let data = writer.block("DZ", &[], &body.concat());
    writer.with_data(&[Z], [0, 2, 0], data)
}

#[test]
fn a_compressed_block_is_unpacked_and_checked() {
    let mut file = deflated_and_transposed();
    assert_read(&file, "", &READ, RATE);
    file[168 + 48 + 5] ^= 0x10;
    assert_refused(read(file, ""), &["cannot be unpacked"]);
}

#[test]
fn no_changed_byte_makes_a_reader_panic() {
    for sound in [
        unsorted(),
        in_columns(),
        deflated_and_transposed(),
        level4_mat(0),
    ] {
        for (at, byte) in (0..sound.len()).flat_map(|at| [(at, 0), (at, 8), (at, 0xFF)]) {
            let mut file = sound.clone();
            file[at] = byte;
            if let Err(fault) = read(file, "1") {
                assert!(!fault.message.is_empty());
            }
        }
    }
}
