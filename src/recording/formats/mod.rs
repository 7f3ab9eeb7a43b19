//! One reader per format, and the telling of formats by content.

mod arrays;
mod lvm;
mod mat;
mod mdf;
mod numpy;
mod rpc3;
mod tdms;
mod uff;
mod variables;
mod wav;
mod xlsx;

use std::fs::File;
use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use super::columns::Purpose;
use super::source::{Axis, Contents};
use super::text::lines::TextFile;
use super::{Finding, ReadOptions, TimeColumn, text};
use crate::files::Handle;

/// Formats that are told apart only to say how to convert them: their start, name and cure.
const UNSUPPORTED: [(&[u8], &str, &str); 11] = [
    (
        b"MATLAB 7.3",
        "a MATLAB v7.3 file",
        "save it again in MATLAB with `save(name, '-v7')`",
    ),
    (
        b"\x89HDF",
        "an HDF5 file",
        "export the signal as .npy, MAT v7 or CSV",
    ),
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
    let path = file.path();
    // A pipe could be read only once, and opening one may block for ever.
    if !std::fs::metadata(path)?.is_file() {
        return Err(
            Finding::new("it is not a file").hint("name a data file, not a folder or a pipe")
        );
    }
    let mut contents = open_by_content(path, options, purpose)?;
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
    let idle = idle_keys(options, contents.format, has_stamps);
    let warning =
        |key| Finding::new(format!("`{key}` has no effect on this file")).hint("remove it");
    contents.warnings.extend(idle.map(warning));
    Ok(contents)
}

fn open_by_content(
    path: &Path,
    options: &ReadOptions,
    purpose: Purpose,
) -> Result<Contents, Finding> {
    let mut head = Vec::new();
    File::open(path)?.take(1024).read_to_end(&mut head)?;
    if let Some((_, name, hint)) = UNSUPPORTED.iter().find(|format| head.starts_with(format.0)) {
        return Err(Finding::new(format!("it is {name}, which cannot be read")).hint(*hint));
    }
    let text = crate::files::encoding::decode(&head);
    match head.first_chunk::<4>() {
        _ if wav::is_wav(&head) => wav::open(path),
        _ if rpc3::is_rpc3(&head) => rpc3::open(path),
        _ if mat::is_mat(&head) => mat::open(path, options, purpose),
        _ if mdf::is_mdf(&head) => mdf::open(path, &head),
        _ if uff::is_uff(&text) => uff::open(path),
        _ if text.starts_with("LabVIEW Measurement") => lvm::open(path, options),
        Some(b"TDSm") => tdms::open(path, options, purpose),
        Some(b"\x93NUM") => numpy::open_npy(path, options, purpose),
        Some(b"PK\x03\x04") => open_archive(path, options, purpose),
        _ => text::open(
            TextFile::open(path, options.encoding.as_deref())?,
            options,
            purpose,
        ),
    }
}

fn open_archive(path: &Path, options: &ReadOptions, purpose: Purpose) -> Result<Contents, Finding> {
    let mut archive = arrays::open_zip(path)?;
    if archive.index_for_name("xl/workbook.xml").is_some() {
        return xlsx::open(path, &mut archive, options, purpose);
    }
    numpy::open_npz(path, &mut archive, options, purpose)
}

/// The keys that are set but mean nothing for a file of this format.
fn idle_keys(
    options: &ReadOptions,
    format: &str,
    has_stamps: bool,
) -> impl Iterator<Item = &'static str> {
    let has_columns = ["csv", "xlsx", "mat", "npy", "npz", "tdms"].contains(&format);
    let drops_stamps = has_stamps && options.time_column == Some(TimeColumn::Absent);
    let keys = [
        ("delimiter", options.delimiter.is_some(), format == "csv"),
        (
            "decimal",
            options.decimal.is_some(),
            ["csv", "xlsx", "lvm"].contains(&format),
        ),
        (
            "encoding",
            options.encoding.is_some(),
            ["csv", "lvm"].contains(&format),
        ),
        (
            "skip_lines",
            options.skip_lines.is_some(),
            ["csv", "xlsx"].contains(&format),
        ),
        ("sheet", options.sheet.is_some(), format == "xlsx"),
        (
            "time_column",
            options.time_column.is_some(),
            has_columns || drops_stamps,
        ),
        ("time_unit", options.time_unit.is_some(), has_stamps),
    ];
    keys.into_iter()
        .filter(|&(_, is_set, applies)| is_set && !applies)
        .map(|key| key.0)
}

/// Runs another crate's reader, which a damaged file may drive into a panic.
fn guarded<T>(read: impl FnOnce() -> Result<T, Finding>) -> Result<T, Finding> {
    catch_unwind(AssertUnwindSafe(read))
        .unwrap_or_else(|_| Err(Finding::damaged("its structure makes no sense")))
}
