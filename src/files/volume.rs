//! The interface through which every file is read, after the `World` trait of typst.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use crate::model::digest;

pub trait Stream: Read + Seek + Send {}
impl<T: Read + Seek + Send> Stream for T {}

pub trait Scratch: Stream + Write {}
impl<T: Stream + Write> Scratch for T {}

pub type Paths = Box<dyn Iterator<Item = io::Result<PathBuf>>>;

/// What is at a path, with links followed. A pipe or a device is neither file nor folder.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Metadata {
    pub is_file: bool,
    pub is_folder: bool,
    pub length: u64,
    pub modified: Option<SystemTime>,
}

/// What keeps files.
pub trait Storage: Send + Sync {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Stream>>;

    fn metadata(&self, path: &Path) -> io::Result<Metadata>;

    /// The same for all spellings of a path that exists.
    fn canonical(&self, path: &Path) -> io::Result<PathBuf>;

    /// What `folder` holds, in any order.
    fn list(&self, folder: &Path) -> io::Result<Paths>;

    /// The paths that match a shell's pattern, or what is wrong with the pattern.
    fn matches(&self, pattern: &str) -> Result<Paths, &'static str>;

    /// An empty file without a name, which is gone when the program ends, however it ends.
    fn scratch(&self) -> io::Result<Box<dyn Scratch>>;
}

/// A shared [`Storage`].
#[derive(Clone)]
pub struct Volume(pub(super) Arc<dyn Storage>);

impl Volume {
    pub fn at(&self, path: impl Into<PathBuf>) -> Handle {
        Handle {
            volume: self.clone(),
            path: path.into(),
        }
    }

    /// The paths that match a shell's pattern, or what is wrong with the pattern.
    pub fn matches(&self, pattern: &Path) -> Result<Paths, &'static str> {
        self.0.matches(&pattern.to_string_lossy())
    }
}

/// The pattern that matches only `path`.
pub fn literal_pattern(path: &Path) -> PathBuf {
    // The `?` in a prefix of Windows is no wildcard.
    PathBuf::from_iter(path.components().map(|part| match part {
        Component::Normal(name) => glob::Pattern::escape(&name.to_string_lossy()).into(),
        other => other.as_os_str().to_owned(),
    }))
}

/// A path on a volume. It keeps nothing open, and each reader of it has a position of its own.
#[derive(Clone)]
pub struct Handle {
    volume: Volume,
    path: PathBuf,
}

impl Handle {
    pub fn open(&self) -> io::Result<Box<dyn Stream>> {
        self.volume.0.open(&self.path)
    }

    pub fn open_at(&self, offset: u64) -> io::Result<Box<dyn Stream>> {
        let mut stream = self.open()?;
        stream.seek(SeekFrom::Start(offset))?;
        Ok(stream)
    }

    /// The first `most` bytes, or all of a shorter file.
    pub fn head(&self, most: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.open()?.take(most).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    pub fn sha256(&self) -> io::Result<String> {
        digest::of_stream(self.open()?)
    }

    pub fn metadata(&self) -> io::Result<Metadata> {
        self.volume.0.metadata(&self.path)
    }

    pub fn is_file(&self) -> bool {
        self.metadata().is_ok_and(|found| found.is_file)
    }

    pub fn canonical(&self) -> io::Result<PathBuf> {
        self.volume.0.canonical(&self.path)
    }

    /// What this folder holds, in any order.
    pub fn list(&self) -> io::Result<Paths> {
        self.volume.0.list(&self.path)
    }

    /// An empty file without a name, for what is made of this one and may be too large for memory.
    pub fn scratch(&self) -> io::Result<Box<dyn Scratch>> {
        self.volume.0.scratch()
    }

    pub fn is_folder(&self) -> bool {
        self.metadata().is_ok_and(|found| found.is_folder)
    }
}
