//! The list of the files that earlier runs wrote into a folder, and whose they are.

use std::collections::BTreeSet;

/// The folder, inside the output folder, that holds the manifest, the lock and staged files.
pub const HOME: &str = ".shakespec";

const HEADING: &str =
    "# Written by shakespec, which replaces or removes only the files listed here.\n";

/// Opens the owner's line: a comment to `sha256sum` and to releases that do not know it.
const OWNER: &str = "# mission ";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Manifest {
    /// Pairs of a path and a SHA-256. After a killed run, a path is listed with two.
    files: BTreeSet<(String, String)>,
    pub owner: Option<Owner>,
}

/// The mission whose results a folder holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Owner {
    /// Of its text.
    pub sha256: String,
    /// One line, and never an absolute path.
    pub place: String,
}

impl Manifest {
    /// Anyone may have edited the text, so lines that point outside the folder are dropped.
    pub fn parse(text: &str) -> Self {
        let lines = text.lines().filter_map(|line| line.split_once("  "));
        let entries = lines.filter(|(sha256, path)| sha256.len() == 64 && stays_inside(path));
        let owner = text
            .lines()
            .find_map(|line| line.strip_prefix(OWNER)?.split_once(' '));
        Self {
            owner: owner.map(|(sha256, place)| Owner {
                sha256: sha256.to_owned(),
                place: place.to_owned(),
            }),
            ..entries.map(|(sha256, path)| (path, sha256)).collect()
        }
    }

    /// In the layout of `sha256sum`.
    pub fn to_text(&self) -> String {
        let lines = self
            .entries()
            .map(|(path, sha256)| format!("{sha256}  {path}\n"));
        let owner = self.owner.iter();
        let owner = owner.map(|Owner { sha256, place }| format!("{OWNER}{sha256} {place}\n"));
        HEADING.to_owned() + &String::from_iter(owner.chain(lines))
    }

    pub fn entries(&self) -> impl Iterator<Item = (&str, &str)> {
        self.files.iter().map(|(path, sha256)| (&**path, &**sha256))
    }

    /// The folder of each file that is in one.
    pub fn folders(&self) -> impl Iterator<Item = &str> {
        self.entries()
            .filter_map(|(path, _)| Some(path.split_once('/')?.0))
    }

    pub fn lists(&self, path: &str) -> bool {
        self.entries().any(|(listed, _)| listed == path)
    }
}

impl<P: Into<String>, S: Into<String>> FromIterator<(P, S)> for Manifest {
    fn from_iter<I: IntoIterator<Item = (P, S)>>(entries: I) -> Self {
        let entries = entries.into_iter();
        Self {
            files: entries
                .map(|(path, sum)| (path.into(), sum.into()))
                .collect(),
            owner: None,
        }
    }
}

/// Whether `path` names a visible file below the folder, on every system.
pub fn stays_inside(path: &str) -> bool {
    let is_special = |c: char| c.is_control() || matches!(c, '\\' | ':');
    path.split('/')
        .all(|name| !name.is_empty() && !name.starts_with('.') && !name.contains(is_special))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_paths_inside_the_folder_are_believed() {
        let sha256 = "0".repeat(64);
        let paths = [
            "a/b.csv",
            "../b",
            "/b",
            "a/../../b",
            "C:b",
            "a\\..\\b",
            ".git/HEAD",
            "a/",
        ];
        let written: Manifest = paths.iter().map(|&path| (path, &sha256)).collect();
        let read = Manifest::parse(&written.to_text());
        assert_eq!(Vec::from_iter(read.entries()), [("a/b.csv", &*sha256)]);
    }
}
