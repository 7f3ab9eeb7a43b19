//! One volume in front of another, as a notebook's arrays are in front of the disk.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::volume::{Metadata, Paths, Scratch, Storage, Stream, Volume};

struct Layers {
    front: Volume,
    back: Volume,
}

impl Volume {
    /// Its own files hide those of the same name in `back`, which answers for all else.
    pub fn before(self, back: Self) -> Self {
        Self(Arc::new(Layers { front: self, back }))
    }
}

impl Layers {
    fn holder(&self, path: &Path) -> &dyn Storage {
        match self.front.at(path).is_file() {
            true => &*self.front.0,
            false => &*self.back.0,
        }
    }

    fn joined(&self, front: Paths, back: Paths) -> Paths {
        let hiding = self.front.clone();
        let seen =
            back.filter(move |own| !own.as_ref().is_ok_and(|path| hiding.at(path).is_file()));
        Box::new(front.chain(seen))
    }
}

impl Storage for Layers {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Stream>> {
        self.holder(path).open(path)
    }

    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        self.holder(path).metadata(path)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        self.holder(path).canonical(path)
    }

    fn list(&self, folder: &Path) -> io::Result<Paths> {
        Ok(self.joined(self.front.0.list(folder)?, self.back.0.list(folder)?))
    }

    fn matches(&self, pattern: &str) -> Result<Paths, &'static str> {
        Ok(self.joined(
            self.front.0.matches(pattern)?,
            self.back.0.matches(pattern)?,
        ))
    }

    fn scratch(&self) -> io::Result<Box<dyn Scratch>> {
        self.back.0.scratch()
    }
}
