//! Writes a file whole or not at all, and tells beforehand whether it can.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use crate::files::interrupt;

/// `fill` writes to a hidden file beside `path`, which then takes its place.
pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    interrupt::deferred(|| {
        // Created like any file, not privately, so that others who share the folder can read it.
        let mut draft = tempfile::Builder::new()
            .prefix(".shakespec-")
            .make_in(folder_of(path), |path| File::create_new(path))?;
        let mut writer = BufWriter::with_capacity(1 << 16, draft.as_file_mut());
        fill(&mut writer)?;
        writer.flush()?;
        drop(writer);
        draft.persist(path)?;
        Ok(())
    })
}

/// Writes a file that must not exist yet, or leaves none.
pub fn create_new(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let written = File::create_new(path)?.write_all(bytes);
    written.inspect_err(|_| drop(fs::remove_file(path)))
}

/// Fails where [`create_new`] would. It leaves no trace.
pub fn probe_new(path: &Path) -> io::Result<()> {
    match path.symlink_metadata() {
        Ok(_) => Err(ErrorKind::AlreadyExists.into()),
        Err(_) => probe_file(path),
    }
}

/// With all the folders above it.
pub fn make_folder(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)
}

/// Fails if no file can be written at `path`. It leaves no trace.
pub fn probe_file(path: &Path) -> io::Result<()> {
    match path.symlink_metadata() {
        Ok(found) if found.is_dir() => Err(ErrorKind::IsADirectory.into()),
        Err(error) if error.kind() != ErrorKind::NotFound => Err(error),
        _ => probe_held(path).and_then(|()| probe(folder_of(path))),
    }
}

/// Windows replaces no file that another program holds open, as a spreadsheet does.
fn probe_held(path: &Path) -> io::Result<()> {
    const SHARING_VIOLATION: i32 = 32;
    match cfg!(windows).then(|| File::options().append(true).open(path)) {
        Some(Err(error)) if error.raw_os_error() == Some(SHARING_VIOLATION) => Err(error),
        _ => Ok(()),
    }
}

/// Fails if `folder` can neither be written to nor be made. It leaves no trace.
pub fn probe_folder(folder: &Path) -> io::Result<()> {
    match folder.symlink_metadata() {
        Ok(_) => probe(folder),
        Err(error) if error.kind() == ErrorKind::NotFound && folder_of(folder) != folder => {
            probe_folder(folder_of(folder))
        }
        Err(error) => Err(error),
    }
}

/// Permissions alone do not tell: the disk may be read-only, or have rules of its own.
fn probe(folder: &Path) -> io::Result<()> {
    folder.metadata()?;
    // The error's own text would name the file, which the user never asked for.
    interrupt::deferred(|| tempfile::tempfile_in(folder).map(drop))
        .map_err(|error| error.kind().into())
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| *folder != Path::new(""))
        .unwrap_or(Path::new("."))
}
