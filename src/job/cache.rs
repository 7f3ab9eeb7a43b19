//! Results on disk, named by a hash of all that went into them.
//!
//! An entry appears by a rename, so neither a kill nor a second run can leave half of one. It
//! opens with the hash of its name and body, so a damaged or misplaced entry is a miss.

use std::path::PathBuf;
use std::sync::OnceLock;
use std::{env, io};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::files::{Volume, atomic};
use crate::model::digest;

const PROGRAM: &str = concat!(env!("CARGO_PKG_VERSION"), "+", env!("SOURCE_FINGERPRINT"));

#[derive(Debug)]
pub struct Cache {
    folder: PathBuf,
    trouble: OnceLock<String>,
}

impl Cache {
    pub fn new(folder: PathBuf) -> Self {
        Self {
            folder,
            trouble: OnceLock::new(),
        }
    }

    /// In the user's own cache folder, if the environment names one.
    pub fn of_user() -> Option<Self> {
        let folder = |name: &str| {
            env::var_os(name)
                .map(PathBuf::from)
                .filter(|path| path.is_absolute())
        };
        let base = folder("XDG_CACHE_HOME")
            .or_else(|| folder("LOCALAPPDATA"))
            .or_else(|| folder("HOME").map(|home| home.join(".cache")))?;
        Some(Self::new(base.join("shakespec")))
    }

    fn path(&self, inputs: &impl Serialize) -> io::Result<(PathBuf, String)> {
        // Instruction sets differ in last digits, and no result may depend on who filled the cache.
        let kernels = format!("{:?}", crate::signal::simd::level());
        let name = digest::of_bytes(&serde_json::to_vec(&(PROGRAM, kernels, inputs))?);
        Ok((self.folder.join(&name).with_extension("entry"), name))
    }

    fn seal(name: &str, body: &str) -> String {
        digest::of_bytes([name, body].concat().as_bytes())
    }

    pub fn get<T: DeserializeOwned>(&self, inputs: &impl Serialize) -> Option<T> {
        let (path, name) = self.path(inputs).ok()?;
        let text = String::from_utf8(Volume::disk().at(path).head(u64::MAX).ok()?).ok()?;
        let (seal, body) = text.split_once('\n')?;
        serde_json::from_str(body)
            .ok()
            .filter(|_| seal == Self::seal(&name, body))
    }

    /// A failure costs only time, so it is kept for [`Self::trouble`].
    pub fn put(&self, inputs: &impl Serialize, result: &impl Serialize) {
        let write = || {
            let (path, name) = self.path(inputs)?;
            let body = serde_json::to_string(result)?;
            atomic::make_folder(&self.folder)?;
            atomic::write(&path, |file| {
                write!(file, "{}\n{body}", Self::seal(&name, &body))
            })
        };
        if let Err(error) = write() {
            self.trouble.get_or_init(|| {
                format!(
                    "cannot write to the cache {}: {error}",
                    self.folder.display()
                )
            });
        }
    }

    /// The first failure to store an entry.
    pub fn trouble(&self) -> Option<&str> {
        self.trouble.get().map(String::as_str)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn an_entry_comes_back_to_the_bit_unless_it_is_damaged() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::new(folder.path().to_owned());
        let values: Vec<f64> = (1..500).map(|i| f64::from(i).sqrt().powi(-i / 3)).collect();
        cache.put(&"inputs", &values);
        assert_eq!(cache.get(&"inputs"), Some(values));
        assert_eq!(cache.get::<Vec<f64>>(&"other inputs"), None);

        let path = cache.path(&"inputs").unwrap().0;
        fs::write(
            &path,
            fs::read_to_string(&path)
                .unwrap()
                .replacen("[1.0", "[2.0", 1),
        )
        .unwrap();
        assert_eq!(cache.get::<Vec<f64>>(&"inputs"), None);
    }
}
