//! Tells whether the results in a folder are those of the mission at hand.
//!
//! Any word of a mission may be edited, so it is known by its place. That is kept as the way from
//! the folder, which stays true when a project is moved, copied or cloned.

use std::path::{Component, Path, PathBuf};

use super::Destination;
use super::inputs::{is_same, resolve};
use super::manifest::Owner;
use crate::files::atomic::folder_of;
use crate::model::{Diagnostic, digest};

/// Opens a place that is kept as a hash.
const HASHED: &str = "sha256:";

enum Kinship {
    Same,
    Other,
    /// Another mission, or this one after a move.
    Unknown,
}

impl Destination {
    pub(super) fn owner(&self) -> Owner {
        let way = way_between(&resolve(&self.folder), &self.inputs.mission);
        Owner {
            sha256: self.inputs.sha256.clone(),
            place: way.unwrap_or_else(|| hashed(&self.inputs.mission)),
        }
    }

    /// Refuses to replace another mission's results, or gives the warning to show once it is done.
    pub(super) fn check_owner(
        &self,
        earlier: Option<&Owner>,
    ) -> Result<Option<Diagnostic>, Diagnostic> {
        let Some(earlier) = earlier else {
            return Ok(None);
        };
        let folder = self.folder.display();
        let file = self.file_of(earlier);
        let name = match &file {
            Some(file) => as_typed(file).display().to_string(),
            None => "a mission in another place".to_owned(),
        };
        let keep_both =
            "to keep the results of both, give each mission its own folder with `--out`";
        match self.kinship(earlier, file.as_deref()) {
            Kinship::Same => Ok(None),
            Kinship::Other if self.is_default => Err(Diagnostic::error(format!(
                "{folder} holds the results of {name}, which this run would replace"
            ))
            .hint(keep_both)
            .hint(format!("to replace them, add `--out \"{folder}\"`"))),
            Kinship::Other | Kinship::Unknown => Ok(Some(
                Diagnostic::warning(format!(
                    "{folder} held the results of {name}, which are now replaced"
                ))
                .hint(keep_both),
            )),
        }
    }

    fn file_of(&self, owner: &Owner) -> Option<PathBuf> {
        let file = self.folder.join(&owner.place);
        let name = file
            .file_name()
            .filter(|_| !owner.place.starts_with(HASHED))?;
        Some(resolve(folder_of(&file)).join(name))
    }

    fn kinship(&self, earlier: &Owner, file: Option<&Path>) -> Kinship {
        let mission = &self.inputs.mission;
        let has_same_text = earlier.sha256 == self.inputs.sha256;
        match file {
            Some(file) if file.exists() => {
                // One text that is linked into two folders reads other data in each.
                let reads_the_same =
                    self.inputs.others.is_empty() || is_same(folder_of(file), folder_of(mission));
                match is_same(file, mission) && reads_the_same {
                    true => Kinship::Same,
                    false => Kinship::Other,
                }
            }
            Some(_) if has_same_text => Kinship::Same,
            Some(_) => Kinship::Unknown,
            None if earlier.place == hashed(mission) => Kinship::Same,
            None if has_same_text => Kinship::Unknown,
            None => Kinship::Other,
        }
    }
}

/// With forward slashes. `None` if it leads over the root, and so would spell an absolute path.
fn way_between(folder: &Path, file: &Path) -> Option<String> {
    let shared = folder.ancestors().find(|above| file.starts_with(above))?;
    shared.parent()?;
    let up = folder.strip_prefix(shared).ok()?.components();
    let down = file.strip_prefix(shared).ok()?.components();
    let parts = up.map(|_| Component::ParentDir).chain(down);
    let names: Option<Vec<_>> = parts.map(|part| part.as_os_str().to_str()).collect();
    Some(names?.join("/")).filter(|way| !way.contains(char::is_control))
}

fn hashed(path: &Path) -> String {
    HASHED.to_owned() + &digest::of_bytes(path.as_os_str().as_encoded_bytes())
}

fn as_typed(file: &Path) -> &Path {
    file.strip_prefix(resolve(Path::new("."))).unwrap_or(file)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use crate::files::Inputs;

    fn far_from(mission: &str, sha256: &str) -> Destination {
        Destination {
            folder: "/far-results/pump".into(),
            is_default: true,
            inputs: Inputs {
                mission: mission.into(),
                sha256: sha256.to_owned(),
                others: Vec::new(),
            },
        }
    }

    #[test]
    fn a_mission_across_the_root_is_known_without_its_path() {
        let owner = far_from("/far-missions/a/pump.mission", "1").owner();
        assert!(!owner.place.contains("far-missions"), "{owner:?}");
        let check = |mission, sha256| far_from(mission, sha256).check_owner(Some(&owner));
        assert_eq!(check("/far-missions/a/pump.mission", "2"), Ok(None));
        assert!(matches!(
            check("/far-missions/b/pump.mission", "1"),
            Ok(Some(_))
        ));
        assert!(check("/far-missions/b/pump.mission", "2").is_err());
    }
}
