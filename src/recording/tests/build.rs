//! Small files of each format, written from the formats' descriptions.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;

pub fn doubles(values: &[f64]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|value| value.to_le_bytes())
        .collect()
}

pub fn words(values: &[u32]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|value| value.to_le_bytes())
        .collect()
}

pub fn shorts(values: &[i16]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|value| value.to_le_bytes())
        .collect()
}

/// Two channels at 8 kHz. `long_size` makes it RF64 with that size of the data.
pub fn wav(
    tag: u32,
    bits: u32,
    is_extensible: bool,
    long_size: Option<u64>,
    data: &[u8],
) -> Vec<u8> {
    let chunk = |id: &[u8], body: &[u8]| {
        [
            id,
            &words(&[body.len() as u32]),
            body,
            &vec![0; body.len() % 2],
        ]
        .concat()
    };
    let own_tag = if is_extensible { 0xFFFE } else { tag };
    let mut format = words(&[
        own_tag | 2 << 16,
        8000,
        2000 * bits,
        (bits / 4) | bits << 16,
    ]);
    if is_extensible {
        format.extend(words(&[
            22 | bits << 16,
            3,
            tag,
            0x10_0000,
            0xAA00_0080,
            0x719B_3800,
        ]));
    }
    let (start, size) = match long_size {
        Some(size) => (
            [
                &b"RF64\xff\xff\xff\xffWAVE"[..],
                &chunk(
                    b"ds64",
                    &[&[0; 8], &size.to_le_bytes()[..], &[0; 12]].concat(),
                ),
            ]
            .concat(),
            u32::MAX,
        ),
        None => (b"RIFF\0\0\0\0WAVE".to_vec(), data.len() as u32),
    };
    [
        &start,
        &chunk(b"odd ", b"x"),
        &chunk(b"fmt ", &format),
        &b"data"[..],
        &words(&[size]),
        data,
    ]
    .concat()
}

/// Two channels at 256 Hz, in frames of 2 points and groups of 4. `keys` outrank the usual ones.
pub fn rpc3(keys: &[(&str, &str)], data: &[u8]) -> Vec<u8> {
    let usual = [
        ("FORMAT", "BINARY"),
        ("NUM_HEADER_BLOCKS", "5"),
        ("NUM_PARAMS", "14"),
        ("FILE_TYPE", "TIME_HISTORY"),
        ("DELTA_T", "3.906250E-003"),
        ("CHANNELS", "2"),
        ("PTS_PER_FRAME", "2"),
        ("PTS_PER_GROUP", "4"),
        ("FRAMES", "3"),
        ("DESC.CHAN_1", "left"),
        ("SCALE.CHAN_1", "0.5"),
        ("DESC.CHAN_2", "right"),
        ("UNITS.CHAN_2", "g"),
        ("SCALE.CHAN_2", "0.25"),
    ];
    let own = |pair: &(&str, &str)| keys.iter().find(|own| own.0 == pair.0).map(|own| own.1);
    let records = usual
        .iter()
        .chain(keys)
        .map(|pair| format!("{:\0<32}{:\0<96}", pair.0, own(pair).unwrap_or(pair.1)));
    [
        format!("{:\0<2560}", records.collect::<String>()).as_bytes(),
        data,
    ]
    .concat()
}

/// The header of a dataset 58.
pub struct Uff {
    pub name: &'static str,
    pub node: u32,
    pub function: u32,
    pub unit: &'static str,
    pub per: &'static str,
    pub is_double: bool,
    pub is_complex: bool,
    pub step: Option<f64>,
    /// If not that of the values.
    pub count: Option<u64>,
}

impl Default for Uff {
    fn default() -> Self {
        Self {
            name: "seat",
            node: 7,
            function: 1,
            unit: "g",
            per: "NONE",
            is_double: false,
            is_complex: false,
            step: Some(1.0 / 5120.0),
            count: None,
        }
    }
}

impl Uff {
    fn records(&self, values: &[f64]) -> String {
        let parts = 1 + usize::from(self.is_complex) + usize::from(self.step.is_none());
        let count = self.count.unwrap_or((values.len() / parts) as u64);
        let kind = [[2, 4], [5, 6]][usize::from(self.is_complex)][usize::from(self.is_double)];
        let axis =
            |kind: u32, unit: &str| format!("{kind:10}    0    0    0 {:20} {unit:20}\n", "NONE");
        [
            format!("{}\nNONE\nNONE\nNONE\nNONE\n", self.name),
            format!(
                "{:5}         0    0         0 {:10}{:10}   3 NONE               0   0\n",
                self.function, "NONE", self.node
            ),
            format!(
                "{kind:10} {count:9}{:10}{:13.5E}{:13.5E}{:13.5E}\n",
                u8::from(self.step.is_some()),
                0.0,
                self.step.unwrap_or(0.0),
                0.0
            ),
            axis(if self.function == 1 { 17 } else { 18 }, "NONE"),
            axis(12, self.unit),
            axis(0, self.per),
            axis(0, "NONE"),
        ]
        .concat()
    }

    pub fn text(&self, values: &[f64]) -> String {
        let (width, per_line) = if self.is_double { (20, 4) } else { (13, 6) };
        // Negative numbers fill their fields, and touch the one before.
        let line = |values: &[f64]| {
            values
                .iter()
                .map(|value| format!("{value:width$.*E}", width - 6))
                .collect::<String>()
                + "\n"
        };
        format!(
            "    -1\n    58\n{}{}    -1\n",
            self.records(values),
            values.chunks(per_line).map(line).collect::<String>()
        )
    }

    /// In big-endian order.
    pub fn binary(&self, values: &[f64]) -> Vec<u8> {
        let bytes = |&value: &f64| {
            if self.is_double {
                value.to_be_bytes().to_vec()
            } else {
                (value as f32).to_be_bytes().to_vec()
            }
        };
        let data: Vec<u8> = values.iter().flat_map(bytes).collect();
        let head = format!(
            "    -1\n    58b     2     2          11{:12}     0     0           0           0\n{}",
            data.len(),
            self.records(values)
        );
        [head.as_bytes(), &data, b"    -1\n"].concat()
    }
}

pub fn mat_element(kind: u32, body: &[u8]) -> Vec<u8> {
    let tag = match body.len() as u32 {
        size @ 1..=4 => words(&[kind | size << 16]),
        size => words(&[kind, size]),
    };
    let mut element = [&tag, body].concat();
    element.resize(element.len().next_multiple_of(8), 0);
    element
}

pub fn mat_array(name: &str, class: u32, shape: [u32; 2], body: &[u8]) -> Vec<u8> {
    let head = [
        mat_element(6, &words(&[class, 0])),
        mat_element(5, &words(&shape)),
        mat_element(1, name.as_bytes()),
    ];
    mat_element(14, &[&head.concat(), body].concat())
}

pub fn mat_doubles(name: &str, columns: u32, values: &[f64]) -> Vec<u8> {
    mat_array(
        name,
        6,
        [values.len() as u32 / columns, columns],
        &mat_element(9, &doubles(values)),
    )
}

pub fn mat_struct(name: &str, fields: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let names: String = fields
        .iter()
        .map(|field| format!("{:\0<32}", field.0))
        .collect();
    let mut body = [
        mat_element(5, &words(&[32])),
        mat_element(1, names.as_bytes()),
    ]
    .concat();
    body.extend(fields.iter().flat_map(|field| &field.1));
    mat_array(name, 2, [1, 1], &body)
}

pub fn mat(variables: &[Vec<u8>], is_compressed: bool) -> Vec<u8> {
    let mut file = format!("{:124}\0\x01IM", "MATLAB 5.0 MAT-file").into_bytes();
    for variable in variables {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(variable).unwrap();
        let packed = encoder.finish().unwrap();
        file.extend(if is_compressed {
            [words(&[15, packed.len() as u32]), packed].concat()
        } else {
            variable.clone()
        });
    }
    file
}

pub fn npy(descr: &str, is_fortran: bool, shape: &str, data: &[u8]) -> Vec<u8> {
    let order = if is_fortran { "True" } else { "False" };
    let header = format!("{{'descr': {descr}, 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    [
        b"\x93NUMPY\x01\0",
        &shorts(&[header.len() as i16])[..],
        header.as_bytes(),
        data,
    ]
    .concat()
}

pub fn zipped(members: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The parts of a workbook whose sheets are given as comma-separated text, from cell B2 on.
pub fn workbook_parts(sheets: &[(&str, &str)]) -> Vec<(String, Vec<u8>)> {
    const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let (mut names, mut links, mut parts) = (String::new(), String::new(), Vec::new());
    for (id, (name, table)) in (1..).zip(sheets) {
        let row = |(row, line): (u32, &str)| {
            let cell = |(column, text): (char, &str)| match text.parse::<f64>() {
                Ok(_) => format!("<c r=\"{column}{row}\"><v>{text}</v></c>"),
                Err(_) if text.is_empty() => String::new(),
                Err(_) => {
                    format!("<c r=\"{column}{row}\" t=\"inlineStr\"><is><t>{text}</t></is></c>")
                }
            };
            format!(
                "<row r=\"{row}\">{}</row>",
                ('B'..).zip(line.split(',')).map(cell).collect::<String>()
            )
        };
        let rows: String = (2..).zip(table.lines()).map(row).collect();
        parts.push((
            format!("xl/worksheets/sheet{id}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
        names += &format!("<sheet name=\"{name}\" sheetId=\"{id}\" r:id=\"rId{id}\"/>");
        links += &format!(
            "<Relationship Id=\"rId{id}\" Type=\"{OFFICE}/worksheet\" Target=\"worksheets/sheet{id}.xml\"/>"
        );
    }
    let root = format!(
        "<Relationship Id=\"rId1\" Type=\"{OFFICE}/officeDocument\" Target=\"xl/workbook.xml\"/>"
    );
    parts.push((
        "_rels/.rels".into(),
        format!("<Relationships>{root}</Relationships>"),
    ));
    parts.push((
        "xl/workbook.xml".into(),
        format!("<workbook xmlns:r=\"{OFFICE}\"><sheets>{names}</sheets></workbook>"),
    ));
    parts.push((
        "xl/_rels/workbook.xml.rels".into(),
        format!("<Relationships>{links}</Relationships>"),
    ));
    parts
        .into_iter()
        .map(|(name, xml)| (name, xml.into_bytes()))
        .collect()
}

pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    zipped(&workbook_parts(sheets))
}

/// An MDF 4 file with one group of `time` and `a`, which is stored in 16 bits and halved. Its
/// block states `count` records.
pub fn mdf(values: &[i16], count: u64) -> Vec<u8> {
    let mut file = format!("MDF     4.10    test    \0\0\0\0\u{1}\u{1}{:\0<138}", "").into_bytes();
    file[28..30].copy_from_slice(&410u16.to_le_bytes());
    let mut block = |id: &str, links: &[u64], body: &[u8]| {
        file.resize(file.len().next_multiple_of(8), 0);
        let sizes = [
            (24 + 8 * links.len() + body.len()) as u64,
            links.len() as u64,
        ];
        let at = file.len() as u64;
        file.extend(format!("##{id}\0\0\0\0").bytes());
        file.extend(
            sizes
                .iter()
                .chain(links)
                .flat_map(|word| word.to_le_bytes()),
        );
        file.extend(body);
        at
    };
    let [time, name, unit] =
        ["time", "a", "g"].map(|text| block("TX", &[], format!("{text:\0<8}").as_bytes()));
    let halved = block(
        "CC",
        &[0; 4],
        &[words(&[1, 2 << 16]), doubles(&[0.0, 0.0, 0.0, 0.5])].concat(),
    );
    let channel = |kinds: u32, offset: u32, bits: u32| {
        [words(&[kinds, offset, bits, 0, 0, 0]), vec![0; 48]].concat()
    };
    let signal = block(
        "CN",
        &[0, 0, name, 0, halved, 0, unit, 0],
        &channel(2 << 16, 8, 16),
    );
    let master = block(
        "CN",
        &[signal, 0, time, 0, 0, 0, 0, 0],
        &channel(2 | 1 << 8 | 4 << 16, 0, 64),
    );
    let group = block(
        "CG",
        &[0, master, 0, 0, 0, 0],
        &[
            vec![0; 8],
            count.to_le_bytes().to_vec(),
            words(&[0, 0, 10, 0]),
        ]
        .concat(),
    );
    let record =
        |(i, &value): (u32, &i16)| [doubles(&[f64::from(i) / 500.0]), shorts(&[value])].concat();
    let data = block(
        "DT",
        &[],
        &(0..).zip(values).flat_map(record).collect::<Vec<u8>>(),
    );
    let data_group = block("DG", &[0, group, data, 0], &[0; 8]);
    let header = block("HD", &[data_group, 0, 0, 0, 0, 0], &[0; 32]) as usize;
    let header = file.split_off(header);
    file[64..168].copy_from_slice(&header);
    file
}

/// An LVM file with a segment for each of `segments`: its step, and its rows.
pub fn lvm(x_columns: &str, segments: &[(&str, &str)]) -> String {
    let segment = |(step, rows): &(&str, &str)| {
        format!(
            "\n***Start_Special***\n1\t2\n***End_Special***\nChannels\t2\nSamples\t2\t2\nY_Unit_Label\tVolts\tg\n\
             X_Dimension\tTime\tTime\nDelta_X\t{step}\t{step}\n***End_of_Header***\nX_Value\tu\ta\tComment\n{rows}"
        )
    };
    let segments: String = segments.iter().map(segment).collect();
    format!(
        "LabVIEW Measurement\t\nSeparator\tTab\nX_Columns\t{x_columns}\n***End_of_Header***\n{segments}"
    )
}
