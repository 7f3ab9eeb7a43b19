//! Takes channels of data files through the oscillators, or their results from the cache.
//!
//! A file is streamed twice, however many of its channels are asked for: once for their
//! statistics and PSD, and once for the counting. A shock's baseline takes a third pass.

mod calibrate;
mod channel;
mod counters;
mod feed;
mod gaps;
mod passes;
mod shock;
mod warnings;

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use self::channel::OpenChannel;
pub use self::channel::TRUSTED_SHARE;
pub use self::counters::Counters;
use super::preflight::Depth;
use super::{Log, Settings, Stopped, tables};
use crate::component::{Counted, Transfer};
use crate::files::Volume;
use crate::model::{
    Calibration, Conditioning, Diagnostic, FileRef, Hertz, Origin, Oscillators, Severity,
    SignalSource,
};
use crate::outcome::{InputFile, SignalSummary};
use crate::recording::{ChannelChoice, Finding, ReadOptions, Recording};
use crate::spectra::bank::{Ending, Tally};

/// The progress that one file stands for.
const FILE_STEPS: u64 = 1000;

/// One channel of one file, and what to count on it.
#[derive(Clone, Debug)]
pub struct Request<'a> {
    pub file: &'a FileRef,
    pub source: &'a SignalSource,
    pub conditioning: Conditioning,
    pub ending: Ending,
    pub oscillators: Oscillators,
    /// Those that only the checks of a test need: sharper ones, and any between the grid lines.
    pub closer: Vec<Oscillators>,
    /// Of the components whose stress is counted too.
    pub transfers: &'a [Transfer],
    /// `None` on the command line.
    pub origin: Option<&'a Origin>,
}

/// Leaves out the other files of the event, of which there may be thousands.
impl PartialEq for Request<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.file == other.file
            && self.origin == other.origin
            && self.settings() == other.settings()
    }
}

/// All that a measurement depends on, but for the file's content.
type RequestSettings<'a> = (
    &'a ChannelChoice,
    &'a ReadOptions,
    Calibration,
    Conditioning,
    Ending,
    &'a Oscillators,
    &'a [Oscillators],
    &'a [Transfer],
);

/// Something to say about a request, and the key of its block that it is about.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Remark {
    key: String,
    finding: Finding,
}

impl Remark {
    fn new(key: &str, message: String, hint: impl Into<String>) -> Self {
        Self::on(
            key,
            Finding {
                message,
                hint: Some(hint.into()),
            },
        )
    }

    fn on(key: &str, finding: Finding) -> Self {
        Self {
            key: key.to_owned(),
            finding,
        }
    }
}

/// All that the passes over one channel yield. It holds no file name, so that a copied or renamed
/// file finds it in the cache.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Measurement {
    summary: SignalSummary,
    warnings: Vec<Remark>,
    /// Per oscillator of the request.
    pub tallies: Vec<Tally>,
    pub closer: Vec<Vec<Tally>>,
    /// Per transfer of the request.
    pub stresses: Vec<Counted>,
}

impl Measurement {
    pub fn summary(&self, file: &FileRef) -> SignalSummary {
        SignalSummary {
            file: file.name.clone(),
            ..self.summary.clone()
        }
    }
}

#[derive(Default)]
pub struct Measured<'a> {
    by_file: BTreeMap<&'a std::path::Path, Vec<(&'a Request<'a>, Measurement)>>,
    pub digests: Vec<InputFile>,
}

impl Measured<'_> {
    /// For a request equal to one that was measured.
    pub fn of(&self, request: &Request<'_>) -> &Measurement {
        let mut same_file = self
            .by_file
            .get(request.file.path.as_path())
            .into_iter()
            .flatten();
        &same_file
            .find(|(known, _)| *known == request)
            .expect("every request is measured first")
            .1
    }
}

impl Request<'_> {
    /// The lowest natural frequency. A request that only checks a file has none.
    fn lowest(&self) -> Hertz {
        Hertz(self.oscillators.frequencies.first().map_or(1.0, |&low| low))
    }

    fn report(&self, remark: &Remark, severity: Severity) -> Diagnostic {
        self.locate(remark.finding.about(&self.file.name, severity), &remark.key)
    }

    fn locate(&self, diagnostic: Diagnostic, key: &str) -> Diagnostic {
        match self.origin {
            Some(origin) => diagnostic.at(origin.values.get(key).unwrap_or(origin.of("file"))),
            None => diagnostic,
        }
    }

    fn open(&self, volume: &Volume) -> Result<Recording, Diagnostic> {
        Recording::open(&volume.at(&self.file.path), &self.source.options)
            .map_err(|fault| self.report(&Remark::on("file", fault), Severity::Error))
    }

    fn settings(&self) -> RequestSettings<'_> {
        let SignalSource {
            files: _,
            channel,
            options,
            calibration,
        } = self.source;
        (
            channel,
            options,
            *calibration,
            self.conditioning,
            self.ending,
            &self.oscillators,
            &self.closer,
            self.transfers,
        )
    }
}

/// The requests that can share one reading of a file, in the order of the files' names.
pub fn by_file<'r, 'a>(requests: &'r [Request<'a>]) -> Vec<Vec<&'r Request<'a>>> {
    let mut files: BTreeMap<_, Vec<Vec<&Request<'_>>>> = BTreeMap::new();
    for request in requests {
        let readings = files
            .entry((&request.file.name, &request.file.path))
            .or_default();
        match readings
            .iter_mut()
            .find(|reading| reading[0].source.options == request.source.options)
        {
            Some(reading) if reading.contains(&request) => {}
            Some(reading) => reading.push(request),
            None => readings.push(vec![request]),
        }
    }
    files.into_values().flatten().collect()
}

/// Runs `work` on each file, no more at a time than there are threads, which bounds the memory.
fn each_file<'r, 'a, T: Send>(
    requests: &'r [Request<'a>],
    work: impl Fn(&[&'r Request<'a>], &mut Log) -> Option<T> + Sync,
    log: &mut Log,
) -> Vec<T> {
    let with_log = |file: &Vec<&'r Request<'a>>| {
        let mut log = Log::default();
        (work(file, &mut log), log)
    };
    let mut results = Vec::new();
    for batch in by_file(requests).chunks(rayon::current_num_threads()) {
        for (result, found) in batch.par_iter().map(with_log).collect::<Vec<_>>() {
            log.extend(found.diagnostics().iter().cloned());
            results.extend(result);
        }
    }
    results
}

pub fn check(volume: &Volume, requests: &[Request<'_>], depth: Depth, log: &mut Log) {
    let check_file = |requests: &[&Request<'_>], log: &mut Log| {
        let recording = log.keep(requests[0].open(volume))?;
        for request in requests {
            let warnings = match depth {
                // The warnings come with the measurement.
                Depth::Headers => channel::check_header(&recording, request).map(|()| Vec::new()),
                Depth::Clocks => {
                    OpenChannel::new(&recording, request).map(|channel| channel.warnings)
                }
            };
            match warnings {
                Ok(warnings) => log.extend(
                    warnings
                        .iter()
                        .map(|remark| request.report(remark, Severity::Warning)),
                ),
                Err(fault) => log.add(request.report(&fault, Severity::Error)),
            }
        }
        Some(())
    };
    each_file(requests, check_file, log);
}

pub fn measure<'a>(
    requests: &'a [Request<'a>],
    settings: &Settings<'_>,
    log: &mut Log,
) -> Result<Measured<'a>, Stopped> {
    settings.progress.begin(
        "Counting cycles",
        by_file(requests).len() as u64 * FILE_STEPS,
    );
    let mut measured = Measured::default();
    for (digest, results) in each_file(
        requests,
        |requests, log| measure_file(requests, settings, log),
        log,
    ) {
        measured.digests.push(digest);
        for (request, measurement) in results {
            measured
                .by_file
                .entry(&request.file.path)
                .or_default()
                .push((request, measurement));
        }
    }
    log.checkpoint().map(|()| measured)
}

/// One request alone, with no hash and no cache.
pub fn measure_once(
    request: &Request<'_>,
    settings: &Settings<'_>,
    log: &mut Log,
) -> Result<Measurement, Stopped> {
    settings.progress.begin("Counting cycles", FILE_STEPS);
    let measurement = passes::run(&[request], settings, log)?
        .pop()
        .ok_or(Stopped)?;
    log.extend(
        measurement
            .warnings
            .iter()
            .map(|remark| request.report(remark, Severity::Warning)),
    );
    Ok(measurement)
}

fn measure_file<'a>(
    requests: &[&'a Request<'a>],
    settings: &Settings<'_>,
    log: &mut Log,
) -> Option<(InputFile, Vec<(&'a Request<'a>, Measurement)>)> {
    let first = requests[0];
    let stamp = || settings.volume.at(&first.file.path).metadata().ok();
    let stamp_before = stamp();
    let digest = log.keep(
        tables::hash(settings.volume, first.file).map_err(|error| first.locate(error, "file")),
    )?;
    let cached =
        |request: &&Request<'_>| settings.cache?.get(&(&digest.sha256, request.settings()));
    let known: Vec<Option<Measurement>> = requests.iter().map(cached).collect();

    let missing: Vec<_> = requests
        .iter()
        .zip(&known)
        .filter(|pair| pair.1.is_none())
        .map(|pair| *pair.0)
        .collect();
    let fresh = passes::run(&missing, settings, log).ok()?;
    if stamp() != stamp_before {
        log.add(first.report(&passes::changed_meanwhile(), Severity::Error));
        return None;
    }
    if let Some(cache) = settings.cache {
        for (request, measurement) in missing.iter().zip(&fresh) {
            cache.put(&(&digest.sha256, request.settings()), measurement);
        }
    }

    let mut fresh = fresh.into_iter();
    let measurements = known
        .into_iter()
        .filter_map(|known| known.or_else(|| fresh.next()));
    let results: Vec<_> = requests.iter().copied().zip(measurements).collect();
    for (request, measurement) in &results {
        log.extend(
            measurement
                .warnings
                .iter()
                .map(|remark| request.report(remark, Severity::Warning)),
        );
    }
    Some((digest, results))
}
