//! Finds the files that a mission names.

use std::path::{Component, Path, PathBuf};

use super::limits;
use super::wording::{nearest, quoted};
use crate::files::{Volume, literal_pattern};
use crate::model::{Diagnostic, FileRef};

/// The folder of a mission file or of an included one.
pub struct Folder {
    volume: Volume,
    path: PathBuf,
    /// From the mission's folder, with forward slashes.
    name: String,
}

pub fn mission_file(volume: &Volume, path: &Path) -> Result<FileRef, Diagnostic> {
    if volume.at(path).is_file() {
        return Ok(FileRef {
            path: path.to_owned(),
            name: file_name(path),
        });
    }
    Err(not_a_file(volume, Path::new(""), path).hint("`shakespec init NAME` writes a new mission"))
}

impl Folder {
    pub fn around(volume: &Volume, file: &FileRef) -> Self {
        Self {
            volume: volume.clone(),
            path: file.path.parent().unwrap_or(Path::new("")).to_owned(),
            name: file
                .name
                .rsplit_once('/')
                .map_or("", |(folder, _)| folder)
                .to_owned(),
        }
    }

    /// The same for all spellings of a file's path.
    pub fn identity(&self, file: &FileRef) -> PathBuf {
        let canonical = self.volume.at(&file.path).canonical();
        canonical.unwrap_or_else(|_| file.path.clone())
    }

    pub fn file(&self, written: &str) -> Result<FileRef, Diagnostic> {
        let written = written.replace('\\', "/");
        let file = self.locate(Path::new(&written));
        if self.volume.at(&file.path).is_file() {
            return Ok(file);
        }
        let looked_for = format!(
            "looked for {}: a path starts from the folder of the file that it is written in",
            quoted(&file.path.to_string_lossy().replace('\\', "/"))
        );
        let hint = if written.contains(['*', '?']) {
            "name one file; only a recording takes a pattern"
        } else if self.volume.at(&file.path).is_folder() {
            "name a file; a recording also takes a pattern such as \"data/*.csv\""
        } else {
            &looked_for
        };
        Err(not_a_file(&self.volume, &self.path, Path::new(&written)).hint(hint))
    }

    /// The file of that name, or else those that match it as a pattern, in the order of their names.
    pub fn matches(&self, written: &str) -> Result<Vec<FileRef>, Diagnostic> {
        let pattern = written.replace('\\', "/");
        match self.file(written) {
            Err(_) if pattern.contains(['*', '?', '[']) => self.expand(&pattern),
            literal => literal.map(|file| vec![file]),
        }
    }

    fn expand(&self, pattern: &str) -> Result<Vec<FileRef>, Diagnostic> {
        let hint = "`*` stands for any part of a name, `?` for one character, `[1-3]` for one of several and `**` for any folders";
        let error = |problem: String| Diagnostic::error(format!("{} {problem}", quoted(pattern)));
        let base = std::path::absolute(self.path.join(".")).unwrap_or_else(|_| self.path.clone());
        let whole = literal_pattern(&base).join(pattern);
        let entries = self
            .volume
            .matches(&whole)
            .map_err(|fault| error(format!("is not a valid pattern: {fault}")).hint(hint))?;

        let mut files = Vec::new();
        for entry in entries {
            let path = entry.map_err(|fault| {
                error(format!("cannot be searched: {fault}"))
                    .hint("check that you may read its folders")
            })?;
            // As in a shell, a wildcard passes over what is hidden, such as the `._x.csv` of macOS.
            if self.volume.at(&path).is_file() && hidden_parts(&path) <= hidden_parts(&whole) {
                let relative = path
                    .strip_prefix(&base)
                    .ok()
                    .filter(|_| !Path::new(pattern).has_root());
                files.push(self.locate(relative.unwrap_or(&path)));
            }
            if files.len() > limits::DATA_FILES {
                let problem = format!("matches more than {} files", limits::DATA_FILES);
                return Err(error(problem).hint("narrow the pattern"));
            }
        }
        if files.is_empty() {
            return Err(error("matches no file".to_owned()).hint(hint));
        }
        files.sort_by(|a, b| (&a.name, &a.path).cmp(&(&b.name, &b.path)));
        Ok(files)
    }

    fn locate(&self, written: &Path) -> FileRef {
        let path = self.path.join(written);
        let mut parts: Vec<_> = self.name.split_terminator('/').map(str::to_owned).collect();
        for component in written.components() {
            match component {
                Component::Prefix(_) | Component::RootDir => {
                    let name = file_name(written);
                    return FileRef { path, name };
                }
                Component::CurDir => {}
                Component::ParentDir if parts.pop_if(|last| last != "..").is_some() => {}
                part => parts.push(part.as_os_str().to_string_lossy().into_owned()),
            }
        }
        let name = parts.join("/");
        FileRef { path, name }
    }
}

fn hidden_parts(path: &Path) -> usize {
    let hidden = |part: &Component| matches!(part, Component::Normal(name) if name.as_encoded_bytes().starts_with(b"."));
    path.components().filter(hidden).count()
}

fn file_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

fn not_a_file(volume: &Volume, folder: &Path, written: &Path) -> Diagnostic {
    let shown = quoted(&written.to_string_lossy());
    let found = volume.at(folder.join(written));
    Diagnostic::error(if found.is_folder() {
        format!("{shown} is a folder, not a file")
    } else if found.metadata().is_ok() {
        format!("{shown} is not an ordinary file")
    } else if let Some(meant) = near_path(volume, folder, written) {
        format!("cannot find {shown}; did you mean {}?", quoted(&meant))
    } else {
        format!("cannot find {shown}")
    })
}

/// `written` with each part that does not exist replaced by a near one that does.
fn near_path(volume: &Volume, folder: &Path, written: &Path) -> Option<String> {
    let mut found = PathBuf::new();
    for part in written.components() {
        let here = Path::new(".").join(folder).join(&found);
        if volume.at(here.join(part)).metadata().is_ok() {
            found.push(part);
            continue;
        }
        let entries = volume.at(here).list().ok()?.flatten();
        let names: Vec<String> = entries
            .take(limits::DATA_FILES)
            .map(|entry| file_name(&entry))
            .collect();
        let part = part.as_os_str().to_string_lossy();
        let names = || names.iter().map(String::as_str);
        let with_extension =
            names().filter(|name| Path::new(name).file_stem() == Some(part.as_ref().as_ref()));
        found.push(nearest(&part, names()).or(with_extension.min())?);
    }
    volume
        .at(folder.join(&found))
        .is_file()
        .then(|| found.to_string_lossy().replace('\\', "/"))
}
