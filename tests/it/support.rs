//! A scratch folder to run the program in, and readers for what it writes.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use rand::SeedableRng;
use rand_chacha::ChaCha12Rng;
use rand_distr::{Distribution, StandardNormal};
use serde_yaml::Value;
use tempfile::TempDir;

pub const G: f64 = 9.80665;

/// The folder of reference answers and sample data. A test that needs it fails without it.
pub fn shared() -> PathBuf {
    let folder = env::var_os("SHAKESPEC_REFERENCE_DIR")
        .expect("SHAKESPEC_REFERENCE_DIR must name the shared folder");
    fs::canonicalize(folder).expect("SHAKESPEC_REFERENCE_DIR must exist")
}

/// A temporary working folder with a cache of its own.
pub struct Sandbox(TempDir);

#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    #[track_caller]
    pub fn expect_code(self, code: i32) -> Self {
        assert_eq!(self.code, code, "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    /// Exit code 1, with each of `words` in the message.
    #[track_caller]
    pub fn expect_refusal(self, words: &[&str]) {
        self.expect_code(1).expect_said(words);
    }

    /// Each of `words` is on standard error.
    #[track_caller]
    pub fn expect_said(self, words: &[&str]) -> Self {
        for word in words {
            assert!(
                self.stderr.contains(word),
                "no {word:?} in:\n{}",
                self.stderr
            );
        }
        self
    }
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn csv(&self, name: &str) -> Csv {
        Csv::parse(&self.read(name))
    }

    pub fn yaml(&self, name: &str) -> Value {
        serde_yaml::from_str(&self.read(name)).unwrap()
    }

    /// Every file under `folder` by its path from there, with its bytes.
    pub fn files(&self, folder: &str) -> Vec<(String, Vec<u8>)> {
        files_under(&self.path(folder))
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_shakespec"));
        command
            .args(args)
            .current_dir(self.0.path())
            .env("XDG_CACHE_HOME", self.path(".cache"));
        command
    }

    pub fn shakespec(&self, args: &[&str]) -> Ran {
        finish(&mut self.command(args))
    }

    /// A CSV file with a time column and one channel in m/s².
    pub fn write_signal(&self, name: &str, rate: f64, samples: &[f64]) {
        let rows = samples
            .iter()
            .enumerate()
            .map(|(index, sample)| format!("{},{sample}\n", index as f64 / rate));
        self.write(
            name,
            format!("time (s),z (m/s^2)\n{}", rows.collect::<String>()),
        );
    }

    /// The rate and the samples of a WAV file of floats.
    pub fn wav(&self, name: &str) -> (f64, Vec<f64>) {
        let bytes = fs::read(self.path(name)).unwrap();
        let start = bytes.windows(4).position(|own| own == b"data").unwrap() + 8;
        let samples = bytes[start..].as_chunks().0.iter();
        (
            f64::from(u32::from_le_bytes(bytes[24..28].try_into().unwrap())),
            samples.map(|own| f32::from_le_bytes(*own).into()).collect(),
        )
    }

    /// One axis of a test's specification in `out/`.
    pub fn axis(&self, test: &str, axis: usize) -> Value {
        self.yaml(&format!("out/{test}/spec.yaml"))["axes"][axis].clone()
    }

    /// Writes `m.mission` with a title before `blocks`, and runs it into `out/`.
    pub fn run(&self, blocks: &str) -> Ran {
        self.write("m.mission", format!("mission \"Trial\"\n{blocks}\n"));
        self.shakespec(&["run", "m.mission", "--out", "out"])
    }
}

/// Simulated white Gaussian noise with an RMS of 1.
pub fn noise(seed: u64, count: usize) -> Vec<f64> {
    StandardNormal
        .sample_iter(ChaCha12Rng::seed_from_u64(seed))
        .take(count)
        .collect()
}

/// The entry of one check in an axis of a specification.
#[track_caller]
pub fn check<'a>(axis: &'a Value, name: &str) -> &'a Value {
    axis["checks"]
        .as_sequence()
        .unwrap()
        .iter()
        .find(|check| check["name"] == name)
        .unwrap()
}

pub fn finish(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran {
        code: output.status.code().expect("the program exits by itself"),
        stdout,
        stderr,
    }
}

pub fn files_under(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            files.extend(
                files_under(&entry.path())
                    .into_iter()
                    .map(|(path, bytes)| (format!("{name}/{path}"), bytes)),
            );
        } else {
            files.push((name, fs::read(entry.path()).unwrap()));
        }
    }
    files.sort();
    files
}

/// A table of numbers with a header. An empty cell is NaN.
#[derive(Clone, Debug)]
pub struct Csv {
    pub header: Vec<String>,
    pub rows: Vec<Vec<f64>>,
}

impl Csv {
    pub fn parse(text: &str) -> Self {
        let mut lines = text.lines();
        let header = lines
            .next()
            .unwrap()
            .split(',')
            .map(str::to_owned)
            .collect();
        let cell = |cell: &str| {
            if cell.is_empty() {
                f64::NAN
            } else {
                cell.parse().unwrap()
            }
        };
        Self {
            header,
            rows: lines
                .map(|line| line.split(',').map(cell).collect())
                .collect(),
        }
    }

    #[track_caller]
    pub fn column(&self, name: &str) -> Vec<f64> {
        let index = self.header.iter().position(|title| title == name);
        let index = index.unwrap_or_else(|| panic!("no column {name} in {:?}", self.header));
        self.rows.iter().map(|row| row[index]).collect()
    }
}

#[track_caller]
pub fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("not a number: {value:?}"))
}

/// The largest |found / expected − 1|; infinite where only one of the two is missing.
#[track_caller]
pub fn worst_error(found: &[f64], expected: &[f64]) -> f64 {
    assert!(
        !found.is_empty() && found.len() == expected.len(),
        "{} against {} values",
        found.len(),
        expected.len()
    );
    let error = |(found, expected): (&f64, &f64)| match (found / expected - 1.0).abs() {
        _ if found == expected || (found.is_nan() && expected.is_nan()) => 0.0,
        error if error.is_nan() => f64::INFINITY,
        error => error,
    };
    found.iter().zip(expected).map(error).fold(0.0, f64::max)
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, share: f64) {
    assert!(
        (found / expected - 1.0).abs() <= share,
        "{found} is not within {share} of {expected}"
    );
}
