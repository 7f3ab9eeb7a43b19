//! Puts a run's files into a folder that may hold earlier results and the user's own files.
//!
//! Under a lock, all files are first written out of sight and flushed. Only then are they
//! renamed into place, and if one rename fails, the others are taken back.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::OutputFile;
use super::manifest::{HOME, Manifest, stays_inside};
use crate::diagnostic::Diagnostic;
use crate::digest;

/// Replaces the results in `dir` with `files`, or fails and leaves them as they were.
pub fn write_folder(dir: &Path, files: &[OutputFile]) -> Result<(), Diagnostic> {
    check_names(files)?;
    let folder = Folder::lock(dir)?;
    let result = folder.replace_results(files);
    // What cannot be cleared now is cleared by the next run.
    let _ = fs::remove_dir_all(&folder.staging);
    result
}

fn check_names(files: &[OutputFile]) -> Result<(), Diagnostic> {
    let mut seen = BTreeSet::new();
    for OutputFile { path, .. } in files {
        let fault = if !stays_inside(path) {
            "cannot be the name of a file"
        } else if !seen.insert(path.to_lowercase()) {
            "would be the name of two results, on disks that ignore letter case"
        } else {
            continue;
        };
        return Err(
            Diagnostic::error(format!("\"{path}\" {fault}")).hint("rename the test or the axis")
        );
    }
    Ok(())
}

struct Folder<'a> {
    root: &'a Path,
    manifest: PathBuf,
    staging: PathBuf,
    _lock: File,
}

/// One file that is added, replaced or removed.
struct Change {
    target: PathBuf,
    /// The staged file that takes its place.
    new: Option<PathBuf>,
    /// A staged second name for what is there now.
    old: Option<PathBuf>,
}

impl<'a> Folder<'a> {
    /// Waits for any other run that is writing to `root`.
    fn lock(root: &'a Path) -> Result<Self, Diagnostic> {
        fs::create_dir_all(root).map_err(cannot_write(root))?;
        let lock = format!("{HOME}/lock");
        occupant(root, &lock).map_err(|path| in_the_way(&path))?;
        let home = root.join(HOME);
        fs::create_dir_all(&home).map_err(cannot_write(root))?;
        let mut options = File::options();
        let lock = options.create(true).append(true).open(root.join(lock));
        let lock = lock.map_err(cannot_write(root))?;
        // Some network disks have no locks. A single run is safe without one.
        let _ = lock.lock();
        Ok(Self {
            root,
            manifest: home.join("manifest"),
            staging: home.join("staging"),
            _lock: lock,
        })
    }

    fn replace_results(&self, files: &[OutputFile]) -> Result<(), Diagnostic> {
        let earlier = match fs::read(&self.manifest) {
            Ok(bytes) => Manifest::parse(&String::from_utf8_lossy(&bytes)),
            Err(error) if error.kind() == ErrorKind::NotFound => Manifest::default(),
            Err(error) => return Err(cannot_write(&self.manifest)(error)),
        };
        let sums = files
            .iter()
            .map(|file| (&file.path, digest::of_bytes(&file.bytes)));
        let current: Manifest = sums.collect();
        let both: Manifest = earlier.entries().chain(current.entries()).collect();
        for file in files {
            self.check_place(&file.path, &earlier, &both)?;
        }
        let stale = self.stale(&earlier, &current);
        let changes = self.stage(&stale, files).map_err(cannot_write(self.root))?;

        // If the run is killed from here on, the next one knows the files of both as its own.
        self.record(&both).map_err(cannot_write(self.root))?;
        let result = apply(&changes);
        // The longer list does no harm, should it stay.
        let _ = self.record(if result.is_ok() { &current } else { &earlier });
        self.remove_empty_folders(&both);
        result
    }

    /// A file may be replaced if a run wrote it, or if it is the same as one that a run writes.
    fn check_place(
        &self,
        path: &str,
        earlier: &Manifest,
        both: &Manifest,
    ) -> Result<(), Diagnostic> {
        let is_a_result = |file: &Path| {
            digest::of_file(file).is_ok_and(|sum| both.entries().any(|(_, known)| known == sum))
        };
        match occupant(self.root, path) {
            Ok(Some(file)) if !earlier.lists(path) && !is_a_result(&file) => Err(in_the_way(&file)),
            Ok(_) => Ok(()),
            Err(obstacle) => Err(in_the_way(&obstacle)),
        }
    }

    /// Earlier results that this run does not write. One that was edited is the user's now.
    fn stale(&self, earlier: &Manifest, current: &Manifest) -> Vec<PathBuf> {
        let dropped = earlier.entries().filter(|(path, _)| !current.lists(path));
        let unedited = dropped.filter_map(|(path, sha256)| {
            let file = occupant(self.root, path).ok()??;
            (digest::of_file(&file).ok()? == sha256).then_some(file)
        });
        unedited.collect()
    }

    fn stage(&self, stale: &[PathBuf], files: &[OutputFile]) -> io::Result<Vec<Change>> {
        if self.staging.symlink_metadata().is_ok() {
            fs::remove_dir_all(&self.staging)?;
        }
        fs::create_dir(&self.staging)?;
        // Removals come first: where letter case is ignored, a stale name may also be a new one.
        let removals = stale.iter().map(|target| (target.clone(), None));
        let writes = files
            .iter()
            .map(|file| (self.root.join(&file.path), Some(&file.bytes)));
        let changes = removals
            .chain(writes)
            .enumerate()
            .map(|(index, (target, bytes))| {
                let staged = |role| self.staging.join(format!("{index}.{role}"));
                let new = bytes.map(|bytes| write_flushed(staged("new"), bytes));
                let old = target.exists().then(|| second_name(&target, staged("old")));
                Ok(Change {
                    new: new.transpose()?,
                    old: old.transpose()?,
                    target,
                })
            });
        changes.collect()
    }

    fn record(&self, manifest: &Manifest) -> io::Result<()> {
        let staged = write_flushed(self.staging.join("manifest"), manifest.to_text().as_bytes())?;
        fs::rename(staged, &self.manifest)
    }

    fn remove_empty_folders(&self, manifest: &Manifest) {
        let folders = manifest
            .entries()
            .filter_map(|(path, _)| path.split_once('/'));
        for folder in BTreeSet::from_iter(folders.map(|(folder, _)| folder)) {
            // This fails, as it should, wherever a file is left.
            let _ = fs::remove_dir(self.root.join(folder));
        }
    }
}

/// Makes all changes or none.
fn apply(changes: &[Change]) -> Result<(), Diagnostic> {
    for (done, change) in changes.iter().enumerate() {
        if let Err(error) = put(change.new.as_deref(), &change.target) {
            for change in changes[..done].iter().rev() {
                // The first error is the one to report.
                let _ = put(change.old.as_deref(), &change.target);
            }
            return Err(cannot_write(&change.target)(error));
        }
    }
    Ok(())
}

/// Moves `staged` to `target`, or without one, removes `target`.
fn put(staged: Option<&Path>, target: &Path) -> io::Result<()> {
    let Some(staged) = staged else {
        return fs::remove_file(target);
    };
    target.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::rename(staged, target)
}

/// The plain file at `path`, if there is one. The error is an obstacle on the way to it: a link,
/// which could lead out of `root`, a file in place of a folder or a folder in place of the file.
fn occupant(root: &Path, path: &str) -> Result<Option<PathBuf>, PathBuf> {
    let mut place = root.to_owned();
    let mut names = path.split('/').peekable();
    while let Some(name) = names.next() {
        place.push(name);
        let Ok(found) = place.symlink_metadata() else {
            return Ok(None);
        };
        let fits = match names.peek() {
            Some(_) => found.is_dir(),
            None => found.is_file(),
        };
        if !fits {
            return Err(place);
        }
    }
    Ok(Some(place))
}

fn write_flushed(path: PathBuf, bytes: &[u8]) -> io::Result<PathBuf> {
    let mut file = File::create(&path)?;
    file.write_all(bytes)?;
    file.sync_data()?;
    Ok(path)
}

/// A hard link, or a copy on disks that have none.
fn second_name(file: &Path, name: PathBuf) -> io::Result<PathBuf> {
    fs::hard_link(file, &name).or_else(|_| fs::copy(file, &name).map(drop))?;
    Ok(name)
}

fn cannot_write(path: &Path) -> impl Fn(io::Error) -> Diagnostic {
    move |error| {
        Diagnostic::error(format!("cannot write to {}: {error}", path.display()))
            .hint("earlier results are left as they were")
            .hint("check the folder's permissions and free space, close any program that has its files open, or choose another folder with `--out`")
    }
}

fn in_the_way(path: &Path) -> Diagnostic {
    let path = path.display();
    Diagnostic::error(format!(
        "{path} is in the way of the results, and no earlier run wrote it"
    ))
    .hint("move or delete it, or choose another folder with `--out`")
}

#[cfg(test)]
mod tests;
