//! Makes many renames in a folder appear as one, where the system can swap two folders at once.
//!
//! A stand-in of hard links takes the folder's place, the folder is changed under a hidden name
//! beside it, and the two swap back. So whenever the run dies, the path shows the results of one
//! run, and a shell that sits in the folder is not left in a deleted one.

use std::ffi::OsString;
use std::fs;
use std::io;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use rustix::fs::{CWD, RenameFlags, renameat_with};

use super::manifest::{HOME, Manifest};

/// Calls `change` with the place where the folder `root` is meanwhile, which is `root` itself
/// wherever no stand-in can be used. `results` lists all that runs have written there.
pub fn behind<T>(
    root: &Path,
    results: &Manifest,
    change: impl FnOnce(&Path) -> T,
) -> io::Result<T> {
    let root = &root.canonicalize().unwrap_or_else(|_| root.to_owned());
    let Some(hidden) = hidden_place(root) else {
        return Ok(change(root));
    };
    // A killed run may have left something there.
    dismantle(&hidden, root, results);
    let is_swapped = mirror(root, &hidden, results)
        .and_then(|()| swap(root, &hidden))
        .is_ok();
    let outcome = change(if is_swapped { &hidden } else { root });
    let restored = if is_swapped {
        swap(root, &hidden)
    } else {
        Ok(())
    };
    dismantle(&hidden, root, results);
    restored.map(|()| outcome)
}

/// `None` for the folder that the user works in.
fn hidden_place(root: &Path) -> Option<PathBuf> {
    let working = std::env::current_dir().and_then(fs::canonicalize).ok()?;
    if working.starts_with(root) {
        return None;
    }
    let mut name = OsString::from(".");
    name.extend([root.file_name()?, HOME.as_ref(), "-swap".as_ref()]);
    Some(root.with_file_name(name))
}

/// Fails on links, on folders of the user, which could be of any size, and on write-protected
/// folders, whose copies could not be removed.
fn mirror(root: &Path, copy: &Path, results: &Manifest) -> io::Result<()> {
    link_files(root, copy, |name| {
        if name != HOME && !results.folders().any(|folder| name == folder) {
            return Err(io::ErrorKind::Unsupported.into());
        }
        // The only folder in our own is the staging area, which the stand-in does not need.
        link_files(&root.join(name), &copy.join(name), |_| match name == HOME {
            true => Ok(()),
            false => Err(io::ErrorKind::Unsupported.into()),
        })
    })
}

fn link_files(
    from: &Path,
    to: &Path,
    other: impl Fn(&OsString) -> io::Result<()>,
) -> io::Result<()> {
    let permissions = from.metadata()?.permissions();
    if permissions.mode() & 0o700 != 0o700 {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    fs::create_dir(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        match entry.file_type()? {
            _ if entry.file_name().to_str().is_none() => {
                return Err(io::ErrorKind::Unsupported.into());
            }
            kind if kind.is_file() => fs::hard_link(entry.path(), to.join(entry.file_name()))?,
            kind if kind.is_dir() => other(&entry.file_name())?,
            _ => return Err(io::ErrorKind::Unsupported.into()),
        }
    }
    fs::set_permissions(to, permissions)
}

/// Removes `hidden`. A file of the user that `root` lacks is moved there, and none is lost.
fn dismantle(hidden: &Path, root: &Path, results: &Manifest) {
    if !hidden.symlink_metadata().is_ok_and(|found| found.is_dir()) {
        return;
    }
    // Whatever cannot be removed only keeps later runs from using a stand-in.
    let _ = fs::remove_dir_all(hidden.join(HOME));
    let clear = |path: &str| {
        let (file, original) = (hidden.join(path), root.join(path));
        let _ = if results.lists(path) || is_same(&file, &original) {
            fs::remove_file(&file)
        } else {
            // Unlike a rename, a link replaces nothing.
            fs::hard_link(&file, &original).and_then(|()| fs::remove_file(&file))
        };
    };
    for (name, is_folder) in entries(hidden) {
        if is_folder {
            let folder = hidden.join(&name);
            entries(&folder)
                .iter()
                .for_each(|(file, _)| clear(&format!("{name}/{file}")));
            let _ = fs::remove_dir(folder);
        } else {
            clear(&name);
        }
    }
    let _ = fs::remove_dir(hidden);
}

fn entries(folder: &Path) -> Vec<(String, bool)> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let named = entries.filter_map(|entry| {
        Some((
            entry.file_name().into_string().ok()?,
            entry.file_type().ok()?.is_dir(),
        ))
    });
    named.collect()
}

fn is_same(a: &Path, b: &Path) -> bool {
    let identity = |path: &Path| {
        path.symlink_metadata()
            .ok()
            .map(|found| (found.dev(), found.ino()))
    };
    identity(a).is_some() && identity(a) == identity(b)
}

fn swap(a: &Path, b: &Path) -> io::Result<()> {
    Ok(renameat_with(CWD, a, CWD, b, RenameFlags::EXCHANGE)?)
}
