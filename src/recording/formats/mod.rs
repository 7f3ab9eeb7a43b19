//! One reader per format, and the telling of formats by content.

mod arrays;
mod hdf5;
mod ide;
mod imc;
mod left_out;
mod lvm;
mod mat;
mod mdf;
mod numpy;
mod rpc3;
mod tdms;
mod uff;
mod variables;
pub mod vibrationview;
mod wav;
mod xlsx;

use std::panic::{AssertUnwindSafe, catch_unwind};

use self::left_out::LeftOut;
use super::columns::{Purpose, Reading};
use super::source::{Axis, Contents};
use super::text::lines::TextFile;
use super::{Finding, ReadOptions, TimeColumn, text};
use crate::files::Handle;

const DEWESOFT: &str = "a Dewesoft file";
const DEWESOFT_HINT: &str = "open it in DewesoftX, and export the channels as MATLAB, UFF or CSV";
const TOPIC_HINT: &str = "export the topic or table as CSV";

/// Formats that are told apart only to say how to convert them: their start, name and cure.
const UNSUPPORTED: &[(&[u8], &str, &str)] = &[
    (b"MULTI_STREAM_FILE", DEWESOFT, DEWESOFT_HINT),
    (
        b"ULog\x01\x12\x35",
        "a PX4 log",
        "export it with pyulog's `ulog2csv FILE`, and name the CSV of `sensor_accel` or `sensor_combined`",
    ),
    (
        b"\xA3\x95\x80\x80",
        "an ArduPilot log",
        "export it with pymavlink's `mavlogdump.py --format csv --types IMU FILE > imu.csv`",
    ),
    (
        b"#ROSBAG V",
        "a ROS bag",
        "export the topic with `rostopic echo -b FILE -p /TOPIC > imu.csv`",
    ),
    (b"\x89MCAP", "an MCAP log, as of ROS 2", TOPIC_HINT),
    (
        b"SQLite format 3\0",
        "an SQLite database, such as a ROS 2 bag",
        TOPIC_HINT,
    ),
    (b"|imc3,", "in imc's format 3", imc::EXPORT_HINT),
    (b"|CF,1,", "in the first FAMOS format", imc::EXPORT_HINT),
    (
        b"\xD0\xCF\x11\xE0",
        "an old or encrypted Excel workbook",
        "save it as .xlsx without a password, or as CSV",
    ),
    (b"\x1F\x8B", "compressed with gzip", "unpack it first"),
    (
        b"PAR1",
        "a Parquet file",
        "export the signal as .npy or CSV",
    ),
    (
        b"TDSh",
        "the index of a TDMS file",
        "name the .tdms file beside it",
    ),
    (b"LOGG", "a BLF log of raw CAN frames", mdf::BUS_HINT),
    (b"fLaC", "a FLAC file", "convert it to WAV"),
    (b"\x80\x04\x95", "a Python pickle", numpy::PICKLE_HINT),
    (b"\x80\x05\x95", "a Python pickle", numpy::PICKLE_HINT),
    (b"%PDF", "a PDF document", "export the numbers as CSV"),
];

/// Reads the headers of a file of any format.
pub fn open(file: &Handle, options: &ReadOptions, purpose: Purpose) -> Result<Contents, Finding> {
    // A pipe could be read only once, and opening one may block for ever.
    if !file.metadata()?.is_file {
        return Err(
            Finding::new("it is not a file").hint("name a data file, not a folder or a pipe")
        );
    }
    let mut contents = open_by_content(Reading {
        file,
        options,
        purpose,
    })?;
    let mut has_stamps = false;
    for signal in &mut contents.signals {
        if let Axis::Time { stamps, .. } = &mut signal.axis {
            has_stamps |= stamps.is_some();
            stamps.take_if(|_| options.time_column == Some(TimeColumn::Absent));
            if let Some(stamps) = stamps.as_mut().filter(|stamps| stamps.wraps_at.is_none()) {
                stamps.unit = options.time_unit.or(stamps.unit);
            }
        }
    }
    for key in idle_keys(options, contents.format, has_stamps) {
        let warning = Finding::new(format!("`{key}` has no effect on this file"));
        contents.warnings.push(warning.hint("remove it"));
    }
    Ok(contents)
}

fn open_by_content(reading: Reading) -> Result<Contents, Finding> {
    let Reading { file, options, .. } = reading;
    let head = file.head(1024)?;
    if let Some((_, name, hint)) = UNSUPPORTED.iter().find(|format| head.starts_with(format.0)) {
        return Err(unsupported(name, hint));
    }
    let text = crate::files::encoding::decode(&head);
    match head.first_chunk::<4>() {
        _ if wav::is_wav(&head) => wav::open(file),
        _ if rpc3::is_rpc3(&head) => rpc3::open(file),
        _ if mat::is_mat(&head) => mat::open(reading),
        _ if mdf::is_mdf(&head) => mdf::open(file, &head),
        _ if ide::is_ide(&head) => ide::open(file),
        _ if imc::is_imc(&head) => imc::open(file),
        _ if vibrationview::is_profile(&text) => vibrationview::open(file),
        _ if uff::is_uff(&text) => uff::open(file),
        _ if text.starts_with("LabVIEW Measurement") => lvm::open(file, options),
        Some(b"TDSm") => tdms::open(reading),
        Some(b"\x93NUM") => numpy::open_npy(reading),
        Some(b"PK\x03\x04") => open_archive(reading),
        _ if hdf5::is_hdf5(file, &head)? => hdf5::open(reading, &head),
        _ => text::open(TextFile::open(file, options)?, reading),
    }
}

fn unsupported(name: &str, hint: &str) -> Finding {
    Finding::new(format!("it is {name}, which cannot be read")).hint(hint)
}

fn open_archive(reading: Reading) -> Result<Contents, Finding> {
    let mut archive = arrays::open_zip(reading.file)?;
    if archive.index_for_name("xl/workbook.xml").is_some() {
        return xlsx::open(reading, &mut archive);
    }
    // A compressed Dewesoft file has the streams of a plain one as its members.
    if archive.index_for_name("SETUP").is_some() {
        return Err(unsupported(DEWESOFT, DEWESOFT_HINT));
    }
    numpy::open_npz(reading, &mut archive)
}

/// The keys that are set but mean nothing for a file of this format.
fn idle_keys(options: &ReadOptions, format: &str, has_stamps: bool) -> Vec<&'static str> {
    let is_table = matches!(format, "csv" | "xlsx");
    let is_text = matches!(format, "csv" | "lvm");
    let has_columns = is_table || matches!(format, "mat" | "hdf5" | "npy" | "npz" | "tdms");
    let drops_stamps = has_stamps && options.time_column == Some(TimeColumn::Absent);
    let takes_time_column = has_columns || drops_stamps;
    let keys = [
        ("delimiter", options.delimiter.is_some(), format == "csv"),
        ("decimal", options.decimal.is_some(), is_table || is_text),
        ("encoding", options.encoding.is_some(), is_text),
        ("skip_lines", options.skip_lines.is_some(), is_table),
        ("sheet", options.sheet.is_some(), format == "xlsx"),
        (
            "time_column",
            options.time_column.is_some(),
            takes_time_column,
        ),
        ("time_unit", options.time_unit.is_some(), has_stamps),
    ];
    let idle = keys
        .iter()
        .filter(|(_, is_set, applies)| *is_set && !applies);
    idle.map(|key| key.0).collect()
}

/// Runs another crate's reader, which a damaged file may drive into a panic.
fn guarded<T>(read: impl FnOnce() -> Result<T, Finding>) -> Result<T, Finding> {
    catch_unwind(AssertUnwindSafe(read))
        .unwrap_or_else(|_| Err(Finding::damaged("its structure makes no sense")))
}
