//! The specification file of Sandia's Rattlesnake controller: a NumPy `.npz` archive.

use std::io::{Cursor, Write};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, ZipWriter};

use crate::drive::spectral_lines::DenseSpectrum;
use crate::model::{Decibels, Diagnostic};

/// The `note` becomes the archive's comment.
pub fn archive(
    [tolerance, abort]: [Decibels; 2],
    dense: &DenseSpectrum,
    note: Option<&str>,
) -> Result<Vec<u8>, Diagnostic> {
    let count = dense.levels.len();
    let frequencies = dense.frequencies.iter().copied();
    let complex = dense.levels.iter().flat_map(|&level| [level, 0.0]);
    let limit = |decibels: f64| {
        let ratio = Decibels(decibels).level_ratio();
        let levels = dense.levels.iter().map(|level| level * ratio);
        npy("<f8", &format!("({count}, 1)"), levels)
    };
    let arrays = [
        ("f", npy("<f8", &format!("({count},)"), frequencies)),
        ("cpsd", npy("<c16", &format!("({count}, 1, 1)"), complex)),
        ("warning_upper", limit(tolerance.0)),
        ("warning_lower", limit(-tolerance.0)),
        ("abort_upper", limit(abort.0)),
        ("abort_lower", limit(-abort.0)),
    ];
    pack(&arrays, note)
        .map_err(|error| Diagnostic::error(format!("cannot pack an .npz file: {error}")))
}

fn pack(arrays: &[(&str, Vec<u8>)], note: Option<&str>) -> ZipResult<Vec<u8>> {
    // A fixed date keeps the bytes the same from run to run.
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Deflated)
        .last_modified_time(DateTime::default());
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    archive.set_comment(note.unwrap_or_default())?;
    for (name, bytes) in arrays {
        archive.start_file(format!("{name}.npy"), options)?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}

/// An array in NumPy's format 1.0, whose data start at a multiple of 64 bytes.
fn npy(dtype: &str, shape: &str, values: impl Iterator<Item = f64>) -> Vec<u8> {
    const HEADER_LENGTH: u16 = 118;
    let header = format!("{{'descr': '{dtype}', 'fortran_order': False, 'shape': {shape}, }}");
    let mut bytes = b"\x93NUMPY\x01\x00".to_vec();
    bytes.extend(HEADER_LENGTH.to_le_bytes());
    bytes.extend(format!("{header:0$}\n", usize::from(HEADER_LENGTH) - 1).bytes());
    bytes.extend(values.flat_map(f64::to_le_bytes));
    bytes
}
