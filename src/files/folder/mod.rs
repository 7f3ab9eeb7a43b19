//! Puts a run's files into a folder that may hold earlier results and the user's own files.
//!
//! Under a lock, all files are first written out of sight and flushed. Then all earlier results are
//! moved out, and only then the new ones in, so that the folder never shows files of two runs. If
//! one rename fails, the others are taken back.

mod inputs;
mod manifest;
mod owner;

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::files::{Volume, atomic, interrupt};
use crate::model::{Diagnostic, digest};
pub use inputs::Inputs;
use inputs::resolve;
use manifest::{HOME, Manifest, stays_inside};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputFile {
    /// From the output folder, with forward slashes.
    pub path: String,
    pub bytes: Vec<u8>,
}

impl OutputFile {
    pub fn new(path: String, bytes: impl Into<Vec<u8>>) -> Self {
        let bytes = bytes.into();
        Self { path, bytes }
    }
}

/// Where a mission's results are to go.
pub struct Destination {
    pub folder: PathBuf,
    /// Whether the program chose the folder. Only one that the user names may change hands.
    pub is_default: bool,
    pub inputs: Inputs,
}

/// What a run is about to do to its folder.
struct Plan {
    earlier: Manifest,
    current: Manifest,
    both: Manifest,
    /// Earlier results to remove.
    stale: Vec<String>,
    warning: Option<Diagnostic>,
}

impl Destination {
    /// Fails where [`Self::write`] would, as far as the names of the files tell. It leaves no trace.
    pub fn check(&self, paths: &[String]) -> Result<(), Diagnostic> {
        let failed = cannot_write(&self.folder);
        atomic::probe_folder(&self.folder).map_err(&failed)?;
        let root = &self.root();
        let earlier = read_manifest(root).map_err(&failed)?;
        self.check_owner(earlier.owner.as_ref())?;
        let foreseen: Manifest = paths.iter().map(|path| (path, "")).collect();
        self.check_inputs(&foreseen, &stale(root, &earlier, &foreseen))?;
        for path in paths {
            let file = occupant(root, path).map_err(|obstacle| in_the_way(&obstacle))?;
            if file.is_some_and(|file| self.cannot_be_a_result(&file)) {
                check_place(root, path, &earlier, &earlier)?;
            }
        }
        for folder in BTreeSet::from_iter(foreseen.folders().chain([HOME])) {
            let folder = root.join(folder);
            atomic::probe_folder(&folder).map_err(cannot_write(&folder))?;
        }
        Ok(())
    }

    /// Replaces the results in the folder with `files`, or fails and leaves them as they were.
    /// Returns a warning if they were another mission's.
    pub fn write(&self, files: &[OutputFile]) -> Result<Option<Diagnostic>, Diagnostic> {
        check_names(files)?;
        // A refusal leaves no lock in a folder that had none. Where there is one, another run may
        // be at work, and only what is seen under the lock counts.
        let is_untouched = || !self.root().join(HOME).exists();
        if is_untouched()
            && let Err(refusal) = self.plan(files)
            && is_untouched()
        {
            return Err(refusal);
        }
        let folder = Folder::lock(&self.folder)?;
        let plan = self.plan(files)?;
        interrupt::deferred(|| {
            let result = folder.replace_results(&plan, files);
            // What cannot be cleared now is cleared by the next run.
            let _ = fs::remove_dir_all(self.folder.join(staging_path()));
            result
        })?;
        Ok(plan.warning)
    }

    /// Pages quote the hash of their mission. Of other files, only the results will tell.
    fn cannot_be_a_result(&self, file: &Path) -> bool {
        file.extension() == Some("html".as_ref())
            && !fs::read_to_string(file).is_ok_and(|page| page.contains(&self.inputs.sha256))
    }

    /// The folder by a path that leads there now, which `new/../out` does only once `new` is made.
    fn root(&self) -> PathBuf {
        match self.folder.exists() {
            true => self.folder.clone(),
            false => resolve(&self.folder),
        }
    }

    fn plan(&self, files: &[OutputFile]) -> Result<Plan, Diagnostic> {
        let root = &self.root();
        let earlier = read_manifest(root).map_err(cannot_write(&self.folder))?;
        let warning = self.check_owner(earlier.owner.as_ref())?;
        let sums = files
            .iter()
            .map(|file| (&file.path, digest::of_bytes(&file.bytes)));
        let mut current: Manifest = sums.collect();
        current.owner = Some(self.owner());
        let mut both: Manifest = earlier.entries().chain(current.entries()).collect();
        both.owner = earlier.owner.clone().or(current.owner.clone());
        let stale = stale(root, &earlier, &current);
        self.check_inputs(&current, &stale)?;
        for file in files {
            check_place(root, &file.path, &earlier, &both)?;
        }
        Ok(Plan {
            earlier,
            current,
            both,
            stale,
            warning,
        })
    }

    fn check_inputs(&self, written: &Manifest, stale: &[String]) -> Result<(), Diagnostic> {
        let root = self.root();
        let written = written.entries().map(|(path, _)| root.join(path));
        let removed = stale.iter().map(|path| root.join(path));
        let home = resolve(&root.join(HOME));
        let (file, fate) = if let Some(file) = self.inputs.first_among(written) {
            (file, "would write over it")
        } else if let Some(file) = self.inputs.first_among(removed) {
            (file, "would remove it as an old result")
        } else if let Some(file) = self.inputs.all().find(|file| file.starts_with(&home)) {
            (file.clone(), "keeps its drafts in that folder")
        } else {
            return Ok(());
        };
        let file = file.display();
        Err(
            Diagnostic::error(format!("the mission reads {file}, and this run {fate}")).hint(
                "copy the file out of the results and name the copy in the mission, or \
                 choose another folder with `--out`",
            ),
        )
    }
}

fn read_manifest(root: &Path) -> io::Result<Manifest> {
    match fs::read(root.join(manifest_path())) {
        Ok(bytes) => Ok(Manifest::parse(&String::from_utf8_lossy(&bytes))),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Manifest::default()),
        Err(error) => Err(error),
    }
}

/// A file may be replaced if a run wrote it, or if it is the same as one that a run writes.
fn check_place(
    root: &Path,
    path: &str,
    earlier: &Manifest,
    both: &Manifest,
) -> Result<(), Diagnostic> {
    let is_a_result = |file: &Path| {
        Volume::disk()
            .at(file)
            .sha256()
            .is_ok_and(|sum| both.entries().any(|(_, known)| known == sum))
    };
    match occupant(root, path) {
        Ok(Some(file)) if !earlier.lists(path) && !is_a_result(&file) => Err(in_the_way(&file)),
        Ok(_) => Ok(()),
        Err(obstacle) => Err(in_the_way(&obstacle)),
    }
}

/// Earlier results that this run does not write. One that was edited is the user's now.
fn stale(root: &Path, earlier: &Manifest, current: &Manifest) -> Vec<String> {
    let dropped = earlier.entries().filter(|(path, _)| !current.lists(path));
    let unedited = dropped.filter_map(|(path, sha256)| {
        let file = occupant(root, path).ok()??;
        (Volume::disk().at(file).sha256().ok()? == sha256).then(|| path.to_owned())
    });
    unedited.collect()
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
    _lock: File,
}

/// A result on its way into the folder or out of it. Paths start at the output folder.
struct Move<'a> {
    result: &'a str,
    from: PathBuf,
    to: PathBuf,
}

impl<'a> Folder<'a> {
    /// Waits for any other run that is writing to `root`.
    fn lock(root: &'a Path) -> Result<Self, Diagnostic> {
        let lock = format!("{HOME}/lock");
        occupant(root, &lock).map_err(|path| in_the_way(&path))?;
        fs::create_dir_all(root.join(HOME)).map_err(cannot_write(root))?;
        let lock = File::options()
            .create(true)
            .write(true)
            .truncate(false)
            .open(root.join(lock));
        let lock = lock.map_err(cannot_write(root))?;
        // Some network disks have no locks. A single run is safe without one.
        let _ = lock.lock();
        Ok(Self { root, _lock: lock })
    }

    fn replace_results(&self, plan: &Plan, files: &[OutputFile]) -> Result<(), Diagnostic> {
        let failed = cannot_write(self.root);
        let (earlier, current, both) = (&plan.earlier, &plan.current, &plan.both);
        let moves = self.stage(&plan.stale, files).map_err(&failed)?;

        // If the run is killed from here on, the next one knows the files of both as its own.
        self.record(both).map_err(&failed)?;
        let result = apply(self.root, &moves);
        // The longer list does no harm, should it stay.
        let _ = self.record(if result.is_ok() { current } else { earlier });
        for folder in BTreeSet::from_iter(both.folders()) {
            // This fails, as it should, wherever a file is left.
            let _ = fs::remove_dir(self.root.join(folder));
        }
        result
    }

    /// Writes `files` out of sight, and gives the moves that put them in place, in their order.
    fn stage<'f>(&self, stale: &'f [String], files: &'f [OutputFile]) -> io::Result<Vec<Move<'f>>> {
        let staging = self.root.join(staging_path());
        if staging.symlink_metadata().is_ok() {
            fs::remove_dir_all(&staging)?;
        }
        fs::create_dir(&staging)?;
        let mut outgoing = Vec::from_iter(stale.iter().map(String::as_str));
        let mut incoming = Vec::new();
        // Side by side, since each waits for the disk.
        let drafts = files.par_iter().enumerate().map(|(index, own)| {
            self.write_flushed(staging_path().join(format!("{index}.new")), &own.bytes)
        });
        for (OutputFile { path, .. }, from) in
            files.iter().zip(drafts.collect::<io::Result<Vec<_>>>()?)
        {
            incoming.push(Move {
                result: path,
                from,
                to: path.into(),
            });
            outgoing.extend(self.root.join(path).exists().then_some(path.as_str()));
        }
        outgoing.sort_by_key(|result| Reverse(lateness(result)));
        incoming.sort_by_key(|step| lateness(step.result));
        let outgoing = outgoing
            .into_iter()
            .enumerate()
            .map(|(index, result)| Move {
                result,
                from: result.into(),
                to: staging_path().join(format!("{index}.old")),
            });
        Ok(outgoing.chain(incoming).collect())
    }

    fn record(&self, manifest: &Manifest) -> io::Result<()> {
        let staged = self.write_flushed(
            staging_path().join("manifest"),
            manifest.to_text().as_bytes(),
        )?;
        fs::rename(self.root.join(staged), self.root.join(manifest_path()))
    }

    fn write_flushed(&self, path: PathBuf, bytes: &[u8]) -> io::Result<PathBuf> {
        let mut file = File::create(self.root.join(&path))?;
        file.write_all(bytes)?;
        file.sync_data()?;
        Ok(path)
    }
}

fn manifest_path() -> PathBuf {
    Path::new(HOME).join("manifest")
}

fn staging_path() -> PathBuf {
    Path::new(HOME).join("staging")
}

/// People take a folder with its pages for a whole result. So pages come in last and leave first,
/// and of them those at the top, which speak for the whole folder.
fn lateness(result: &str) -> (bool, bool) {
    (result.ends_with(".html"), !result.contains('/'))
}

/// Makes all moves or none.
fn apply(root: &Path, moves: &[Move]) -> Result<(), Diagnostic> {
    for (done, step) in moves.iter().enumerate() {
        match rename(root, &step.from, &step.to) {
            // Where letter case is ignored, a stale name may also be a new one, and has left already.
            Err(error)
                if error.kind() == ErrorKind::NotFound && step.from == Path::new(step.result) => {}
            Err(error) => {
                for step in moves[..done].iter().rev() {
                    // The first error is the one to report.
                    let _ = rename(root, &step.to, &step.from);
                }
                return Err(cannot_write(&root.join(step.result))(error));
            }
            Ok(()) => {}
        }
    }
    Ok(())
}

fn rename(root: &Path, from: &Path, to: &Path) -> io::Result<()> {
    let to = root.join(to);
    to.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::rename(root.join(from), to)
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

fn cannot_write(path: &Path) -> impl Fn(io::Error) -> Diagnostic {
    move |error| {
        Diagnostic::error(format!("cannot write to {}: {error}", path.display()))
            .hint("earlier results are left as they were")
            .hint(
                "check the folder's permissions and free space, close any program that \
                 has its files open, or choose another folder with `--out`",
            )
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
