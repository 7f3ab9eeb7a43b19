//! Files in memory as a volume. A folder exists wherever a file lies below it, and there are no links.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Cursor, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use glob::Pattern;

use super::volume::{Metadata, Paths, Scratch, Storage, Stream, Volume};

/// By their [`normal`] paths.
struct Memory(BTreeMap<PathBuf, Arc<[u8]>>);

impl Volume {
    pub fn in_memory(files: impl IntoIterator<Item = (PathBuf, Vec<u8>)>) -> Self {
        let files = files.into_iter();
        let files = files.map(|(path, bytes)| (normal(&path), bytes.into()));
        Self(Arc::new(Memory(files.collect())))
    }
}

/// Absolute, and without `.` and `..`.
fn normal(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or(path.to_owned());
    let mut normal = PathBuf::new();
    for part in absolute.components() {
        match part {
            Component::ParentDir => _ = normal.pop(),
            part => normal.push(part),
        }
    }
    normal
}

impl Memory {
    /// What `folder` holds, spelled as paths through `folder`.
    fn children(&self, folder: &Path) -> BTreeSet<PathBuf> {
        let above = normal(folder);
        let below = self.0.range(above.clone()..);
        let below = below.map_while(|(path, _)| path.strip_prefix(&above).ok());
        let names = below.filter_map(|path| path.iter().next());
        names.map(|name| folder.join(name)).collect()
    }

    /// The paths that go on from `start` as the `parts` of a pattern say.
    fn follow(&self, start: &Path, parts: &[Component]) -> Vec<PathBuf> {
        match parts {
            [] => vec![start.to_owned()],
            [Component::Normal(name), rest @ ..] => {
                let (name, mut found) = (name.to_string_lossy(), Vec::new());
                let children = self.children(start);
                if name == "**" && !children.is_empty() {
                    found.extend(self.follow(start, rest));
                }
                let pattern = Pattern::new(&name).unwrap_or_default();
                for child in children {
                    if pattern.matches(&child.file_name().unwrap_or_default().to_string_lossy()) {
                        found.extend(self.follow(&child, if name == "**" { parts } else { rest }));
                    }
                }
                found
            }
            [part, rest @ ..] => self.follow(&start.join(part), rest),
        }
    }
}

impl Storage for Memory {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Stream>> {
        let bytes = self.0.get(&normal(path)).ok_or(ErrorKind::NotFound)?;
        Ok(Box::new(Cursor::new(Arc::clone(bytes))))
    }

    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        let bytes = self.0.get(&normal(path));
        if bytes.is_none() && self.children(path).is_empty() {
            return Err(ErrorKind::NotFound.into());
        }
        Ok(Metadata {
            is_file: bytes.is_some(),
            is_folder: bytes.is_none(),
            length: bytes.map_or(0, |bytes| bytes.len() as u64),
            modified: None,
        })
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(normal(path))
    }

    fn list(&self, folder: &Path) -> io::Result<Paths> {
        Ok(Box::new(self.children(folder).into_iter().map(Ok)))
    }

    fn matches(&self, pattern: &str) -> Result<Paths, &'static str> {
        Pattern::new(pattern).map_err(|fault| fault.msg)?;
        let parts = Vec::from_iter(Path::new(pattern).components());
        let found = self.follow(Path::new(""), &parts);
        Ok(Box::new(found.into_iter().map(Ok)))
    }

    fn scratch(&self) -> io::Result<Box<dyn Scratch>> {
        Ok(Box::new(Cursor::new(Vec::new())))
    }
}
