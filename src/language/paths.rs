//! Finds the files that a mission names.

use std::path::{Component, Path, PathBuf};

use super::limits;
use super::wording::{nearest, quoted};
use crate::model::{Diagnostic, FileRef};

/// The folder of a mission file or of an included one.
pub struct Folder {
    path: PathBuf,
    /// From the mission's folder, with forward slashes.
    name: String,
}

pub fn mission_file(path: &Path) -> Result<FileRef, Diagnostic> {
    if path.is_file() {
        return Ok(FileRef {
            path: path.to_owned(),
            name: file_name(path),
        });
    }
    Err(not_a_file(Path::new(""), path).hint("`shakespec init NAME` writes a new mission"))
}

/// The same for all spellings of a file's path.
pub fn identity(file: &FileRef) -> PathBuf {
    file.path
        .canonicalize()
        .unwrap_or_else(|_| file.path.clone())
}

impl Folder {
    pub fn around(file: &FileRef) -> Self {
        Self {
            path: file.path.parent().unwrap_or(Path::new("")).to_owned(),
            name: file
                .name
                .rsplit_once('/')
                .map_or("", |(folder, _)| folder)
                .to_owned(),
        }
    }

    pub fn file(&self, written: &str) -> Result<FileRef, Diagnostic> {
        let written = written.replace('\\', "/");
        let file = self.locate(Path::new(&written));
        if file.path.is_file() {
            return Ok(file);
        }
        let looked_for = format!(
            "looked for {}: a path starts from the folder of the file that it is written in",
            quoted(&file.path.to_string_lossy().replace('\\', "/"))
        );
        let hint = if written.contains(['*', '?']) {
            "name one file; only a recording takes a pattern"
        } else if file.path.is_dir() {
            "name a file; a recording also takes a pattern such as \"data/*.csv\""
        } else {
            &looked_for
        };
        Err(not_a_file(&self.path, Path::new(&written)).hint(hint))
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
        let literal_base = glob::Pattern::escape(&base.to_string_lossy());
        let whole = Path::new(&literal_base).join(pattern);
        let entries = glob::glob(&whole.to_string_lossy())
            .map_err(|fault| error(format!("is not a valid pattern: {}", fault.msg)).hint(hint))?;

        let mut files = Vec::new();
        for entry in entries {
            let path = entry.map_err(|fault| {
                error(format!("cannot be searched: {}", fault.error()))
                    .hint("check that you may read its folders")
            })?;
            // As in a shell, a wildcard passes over what is hidden, such as the `._x.csv` of macOS.
            if path.is_file() && hidden_parts(&path) <= hidden_parts(&whole) {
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

fn not_a_file(folder: &Path, written: &Path) -> Diagnostic {
    let shown = quoted(&written.to_string_lossy());
    let path = folder.join(written);
    Diagnostic::error(if path.is_dir() {
        format!("{shown} is a folder, not a file")
    } else if path.exists() {
        format!("{shown} is not an ordinary file")
    } else if let Some(meant) = near_path(folder, written) {
        format!("cannot find {shown}; did you mean {}?", quoted(&meant))
    } else {
        format!("cannot find {shown}")
    })
}

/// `written` with each part that does not exist replaced by a near one that does.
fn near_path(folder: &Path, written: &Path) -> Option<String> {
    let mut found = PathBuf::new();
    for part in written.components() {
        let here = Path::new(".").join(folder).join(&found);
        if here.join(part).exists() {
            found.push(part);
            continue;
        }
        let entries = here.read_dir().ok()?.flatten().take(limits::DATA_FILES);
        let names: Vec<String> = entries.map(|entry| file_name(&entry.path())).collect();
        let part = part.as_os_str().to_string_lossy();
        let names = || names.iter().map(String::as_str);
        let with_extension =
            names().filter(|name| Path::new(name).file_stem() == Some(part.as_ref().as_ref()));
        found.push(nearest(&part, names()).or(with_extension.min())?);
    }
    folder
        .join(&found)
        .is_file()
        .then(|| found.to_string_lossy().replace('\\', "/"))
}
