//! Writes a file whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// `fill` writes to a hidden file beside `path`, which then takes its place.
pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let folder = path
        .parent()
        .filter(|folder| *folder != Path::new(""))
        .unwrap_or(Path::new("."));
    // Created like any file, not privately, so that others who share the folder can read it.
    let mut draft = tempfile::Builder::new()
        .prefix(".shakespec-")
        .make_in(folder, |path| File::create_new(path))?;
    let mut writer = BufWriter::with_capacity(1 << 16, draft.as_file_mut());
    fill(&mut writer)?;
    writer.flush()?;
    drop(writer);
    draft.persist(path)?;
    Ok(())
}
