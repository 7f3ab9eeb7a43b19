//! The readers, tried through their interface on files that the tests build.

mod binary_formats;
mod build;
mod clocks;
mod headers;
mod loggers;
mod memory;
mod misreads;
mod mutation;
mod quality;
mod specifications;
mod tables;
mod tdms;
mod text;
mod time;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};
use tempfile::NamedTempFile;

use super::*;
use crate::files::{Handle, Volume};

/// A file whose name says nothing of its format.
fn file(bytes: impl AsRef<[u8]>) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(file.path(), bytes).unwrap();
    file
}

fn noise(seed: u64, count: usize) -> Vec<f64> {
    StandardNormal
        .sample_iter(ChaCha8Rng::seed_from_u64(seed))
        .take(count)
        .collect()
}

/// A channel as a mission gets it.
#[derive(Debug)]
pub struct Read {
    samples: Vec<f64>,
    unit: FileUnit,
    timing: Timing,
    /// The messages of all warnings.
    warnings: String,
}

impl Read {
    fn rate(&self) -> Option<f64> {
        self.timing.rate.map(|rate| rate.0)
    }
}

/// `channel` is a name, a number, or empty for the only one.
fn choice(channel: &str) -> ChannelChoice {
    match channel.parse() {
        Ok(number) => ChannelChoice::Number(number),
        Err(_) if channel.is_empty() => ChannelChoice::Only,
        Err(_) => ChannelChoice::Name(channel.to_owned()),
    }
}

fn read_with(
    bytes: impl AsRef<[u8]>,
    channel: &str,
    options: &ReadOptions,
) -> Result<Read, Finding> {
    let file = file(bytes);
    let recording = Recording::open(&on_disk(file.path()), options)?;
    let index = recording.find(&choice(channel))?;
    let timing = recording.timing(index)?;
    let mut samples = Vec::new();
    recording.read(&[index], &mut |_, block| {
        assert!(block.len() <= source::BLOCK && block.iter().all(|value| value.is_finite()));
        samples.extend_from_slice(block);
    })?;
    let promised: u64 = timing.stretches.iter().map(|stretch| stretch.samples).sum();
    assert_eq!(promised, samples.len() as u64);
    let warnings = recording.warnings().iter().chain(&timing.warnings);
    Ok(Read {
        samples,
        unit: recording.channels()[index].unit.clone(),
        warnings: warnings
            .map(|warning| format!("{}\n", warning.message))
            .collect(),
        timing,
    })
}

fn read(bytes: impl AsRef<[u8]>, channel: &str) -> Result<Read, Finding> {
    read_with(bytes, channel, &ReadOptions::default())
}

/// The defaults with one change.
fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

#[track_caller]
fn assert_refused<T>(result: Result<T, Finding>, words: &[&str]) {
    let Err(fault) = result else {
        panic!("accepted, but {words:?} was expected")
    };
    let said = format!("{} {}", fault.message, fault.hint.unwrap_or_default());
    assert!(
        words.iter().all(|word| said.contains(word)),
        "not all of {words:?} in: {said}"
    );
}

#[test]
fn a_recording_can_be_shared_between_threads() {
    let file = file("time (s),a,b\n0,1,4\n0.5,2,5\n1,3,6\n");
    let recording = Recording::open(&on_disk(file.path()), &ReadOptions::default()).unwrap();
    let sum = |channel: usize| {
        let mut sum = 0.0;
        recording
            .read(&[channel], &mut |_, block| sum += block.iter().sum::<f64>())
            .unwrap();
        sum
    };
    assert_eq!(rayon::join(|| sum(0), || sum(1)), (6.0, 15.0));
}

fn on_disk(path: &std::path::Path) -> Handle {
    Volume::disk().at(path)
}
