//! The files that a mission reads, known under any of their names.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use crate::files::atomic::folder_of;
use crate::model::Mission;

/// Its paths are absolute, since a caller of the library may change its working directory.
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    /// In the folder where its own paths start, even if the file is a link.
    pub(super) mission: PathBuf,
    /// Of the mission's text.
    pub(super) sha256: String,
    /// Its includes and its data.
    pub(super) others: Vec<PathBuf>,
}

impl Inputs {
    /// `path` is where `mission` was read from.
    pub fn of(path: &Path, mission: &Mission) -> Self {
        let includes = mission.sources.iter().skip(1);
        let includes = includes.map(|source| Path::new(&source.path));
        let data = mission.data_files().into_iter().map(|file| &*file.path);
        let text = mission.sources.first();
        Self {
            mission: resolve(folder_of(path)).join(path.file_name().unwrap_or_default()),
            sha256: text.map(|text| text.sha256.clone()).unwrap_or_default(),
            others: includes.chain(data).map(resolve).collect(),
        }
    }

    /// For work that has no mission.
    pub fn of_files<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Self {
        Self {
            others: paths.into_iter().map(resolve).collect(),
            ..Self::default()
        }
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.mission].into_iter().chain(&self.others)
    }

    /// The first of `paths` that leads to an input.
    pub fn first_among<P: AsRef<Path>>(&self, paths: impl IntoIterator<Item = P>) -> Option<P> {
        let inputs: BTreeSet<_> = self.all().filter_map(|path| identity(path)).collect();
        paths
            .into_iter()
            .find(|path| identity(path.as_ref()).is_some_and(|file| inputs.contains(&file)))
    }
}

pub(super) fn is_same(a: &Path, b: &Path) -> bool {
    identity(a).is_some_and(|a| Some(a) == identity(b))
}

#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    path.metadata().ok().map(|found| (found.dev(), found.ino()))
}

/// This misses hard links, which come to no harm: a file is replaced by a rename, never rewritten.
#[cfg(not(unix))]
fn identity(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok()
}

/// The absolute path without links or `..` that `path` has, or will have once it is made.
pub(super) fn resolve(path: &Path) -> PathBuf {
    if let Ok(real) = path.canonicalize() {
        return real;
    }
    let mut parts = path.components();
    let place = match parts.next_back() {
        Some(Component::Normal(name)) => resolve(folder_of(path)).join(name),
        Some(Component::ParentDir) => folder_of(&resolve(folder_of(path))).to_owned(),
        _ => path.to_owned(),
    };
    place.canonicalize().unwrap_or(place)
}
