//! The disk as a volume.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::volume::{Metadata, Paths, Scratch, Storage, Stream, Volume};

struct Disk;

impl Volume {
    pub fn disk() -> Self {
        Self(Arc::new(Disk))
    }
}

impl Storage for Disk {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Stream>> {
        Ok(Box::new(File::open(path)?))
    }

    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        let found = path.metadata()?;
        Ok(Metadata {
            is_file: found.is_file(),
            is_folder: found.is_dir(),
            length: found.len(),
            modified: found.modified().ok(),
        })
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        path.canonicalize()
    }

    fn list(&self, folder: &Path) -> io::Result<Paths> {
        Ok(Box::new(folder.read_dir()?.map(|entry| Ok(entry?.path()))))
    }

    fn matches(&self, pattern: &str) -> Result<Paths, &'static str> {
        // On Windows `*.csv` finds `RUN.CSV`, and a file left out would go unseen.
        let options = glob::MatchOptions {
            case_sensitive: !cfg!(windows),
            ..glob::MatchOptions::new()
        };
        let paths = glob::glob_with(pattern, options).map_err(|fault| fault.msg)?;
        Ok(Box::new(paths.map(|path| path.map_err(io::Error::from))))
    }

    fn scratch(&self) -> io::Result<Box<dyn Scratch>> {
        Ok(Box::new(tempfile::tempfile()?))
    }
}
