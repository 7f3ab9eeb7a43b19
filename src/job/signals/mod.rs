//! Takes channels of data files through the oscillators, or their results from the cache.
//!
//! Each pass streams a file once, however many of its channels are asked for.

mod calibrate;
mod channel;
mod passes;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use self::channel::OpenChannel;
use super::preflight::Depth;
use super::{Concern, InputFile, Log, Settings, Stopped, tables};
use crate::component::Transfer;
use crate::files::Volume;
use crate::life::{Counts, SignalSummary};
use crate::model::{
    Conditioning, Diagnostic, FileRef, Origin, Oscillators, Severity, SignalSource,
};
use crate::recording::{Finding, ReadOptions, Recording};
use crate::spectra::bank::Ending;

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

/// Something to say about a request, and the key of its block that it is about.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Remark {
    key: String,
    finding: Finding,
}

impl Remark {
    fn new(key: &str, message: String, hint: impl Into<String>) -> Self {
        Self::on(key, Finding::new(message).hint(hint))
    }

    fn on(key: &str, finding: Finding) -> Self {
        let key = key.to_owned();
        Self { key, finding }
    }
}

/// All that the passes over one channel yield. It holds no file name, so that a copied or renamed
/// file finds it in the cache.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Measurement {
    format: String,
    channel: String,
    notes: Vec<String>,
    warnings: Vec<Remark>,
    pub counts: Counts,
}

impl Measurement {
    pub fn summary(&self, file: &FileRef) -> SignalSummary {
        SignalSummary {
            file: file.name.clone(),
            format: self.format.clone(),
            channel: self.channel.clone(),
            notes: self.notes.clone(),
            conditioned: self.counts.signal.clone(),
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
        let mut same_file = self.by_file[request.file.path.as_path()].iter();
        let found = same_file.find(|(known, _)| *known == request);
        &found.expect("every request is measured first").1
    }
}

impl Request<'_> {
    fn report(&self, remark: &Remark, severity: Severity) -> Diagnostic {
        self.locate(remark.finding.about(&self.file.name, severity), &remark.key)
    }

    fn locate(&self, diagnostic: Diagnostic, key: &str) -> Diagnostic {
        match self.origin {
            Some(origin) => diagnostic.at(origin.of_first(&[key, "file"])),
            None => diagnostic,
        }
    }

    fn warn(&self, warnings: &[Remark], log: &mut Log) {
        log.extend(
            warnings
                .iter()
                .map(|own| self.report(own, Severity::Warning)),
        );
    }

    /// Logs all that there is to say against a measurement, whether it is fresh or from the cache.
    fn doubt(&self, found: &Measurement, log: &mut Log) {
        self.warn(&found.warnings, log);
        for doubt in found.counts.doubts.iter().cloned() {
            let (file, channel) = (self.file.name.clone(), found.channel.clone());
            let concern = Concern::Signal {
                file,
                channel,
                doubt,
            };
            log.add(concern.within(self.origin));
        }
    }

    fn keep<T>(&self, result: Result<T, Remark>, log: &mut Log) -> Option<T> {
        log.keep(result.map_err(|fault| self.report(&fault, Severity::Error)))
    }

    fn open(&self, volume: &Volume, log: &mut Log) -> Option<Recording> {
        let options = ReadOptions {
            window: self.conditioning.window,
            ..self.source.options.clone()
        };
        let opened = Recording::open(&volume.at(&self.file.path), &options);
        self.keep(opened.map_err(|fault| Remark::on("file", fault)), log)
    }

    /// All that a measurement depends on, but for the file's content.
    fn settings(&self) -> impl PartialEq + Serialize {
        // Spelled out, so that a new field cannot be left out of the cache's key unnoticed.
        let SignalSource {
            files: _,
            channel,
            options,
            calibration,
        } = self.source;
        let reading = (
            channel,
            options,
            calibration,
            self.conditioning,
            self.ending,
        );
        (reading, &self.oscillators, &self.closer, self.transfers)
    }
}

/// The requests that can share one reading of a file, in the order of the files' names.
pub fn by_file<'r, 'a>(requests: &'r [Request<'a>]) -> Vec<Vec<&'r Request<'a>>> {
    let mut files: BTreeMap<_, Vec<Vec<&Request<'_>>>> = BTreeMap::new();
    for request in requests {
        let file = (&request.file.name, &request.file.path);
        let readings = files.entry(file).or_default();
        let options = &request.source.options;
        match readings
            .iter_mut()
            .find(|own| own[0].source.options == *options)
        {
            Some(reading) if reading.contains(&request) => {}
            Some(reading) => reading.push(request),
            None => readings.push(vec![request]),
        }
    }
    files.into_values().flatten().collect()
}

/// Whether one reading serves all `requests` of a file. Where its time is even only in parts, each
/// window needs its own.
fn can_share(requests: &[&Request<'_>], volume: &Volume) -> bool {
    let has_one_window = requests
        .array_windows()
        .all(|[a, b]| a.conditioning.window == b.conditioning.window);
    if has_one_window {
        return true;
    }
    // Faults are reported by the reading itself.
    let Some(recording) = requests[0].open(volume, &mut Log::default()) else {
        return true;
    };
    let mut channels = requests
        .iter()
        .flat_map(|own| recording.find(&own.source.channel));
    channels.all(|channel| recording.is_read_whole(channel))
}

/// Runs `work` on each file, no more at a time than there are threads, which bounds the memory.
fn each_file<'r, 'a, T: Send>(
    requests: &'r [Request<'a>],
    log: &mut Log,
    work: impl Fn(&[&'r Request<'a>], &mut Log) -> Option<T> + Sync,
) -> Vec<T> {
    let mut results = Vec::new();
    for batch in by_file(requests).chunks(rayon::current_num_threads()) {
        results.extend(log.in_parallel(batch, |file, log| work(file, log)));
    }
    results.into_iter().flatten().collect()
}

pub fn check(volume: &Volume, requests: &[Request<'_>], depth: Depth, log: &mut Log) {
    each_file(requests, log, |requests, log| {
        let is_shared = matches!(depth, Depth::Headers) || can_share(requests, volume);
        for requests in requests.chunks(if is_shared { requests.len() } else { 1 }) {
            let recording = requests[0].open(volume, log)?;
            for request in requests {
                let warnings = match depth {
                    // The warnings come with the measurement.
                    Depth::Headers => {
                        channel::check_header(&recording, request).map(|()| Vec::new())
                    }
                    Depth::Clocks => OpenChannel::new(&recording, request).map(|own| own.warnings),
                };
                request.warn(&request.keep(warnings, log).unwrap_or_default(), log);
            }
        }
        Some(())
    });
}

pub fn measure<'a>(
    requests: &'a [Request<'a>],
    settings: &Settings<'_>,
    log: &mut Log,
) -> Result<Measured<'a>, Stopped> {
    let steps = by_file(requests).len() as u64 * FILE_STEPS;
    settings.progress.begin("Counting cycles", steps);
    let mut measured = Measured::default();
    for (digest, results) in each_file(requests, log, |own, log| measure_file(own, settings, log)) {
        measured.digests.push(digest);
        let same_file = measured.by_file.entry(&results[0].0.file.path);
        same_file.or_default().extend(results);
    }
    log.checkpoint().map(|()| measured)
}

/// One request alone, with no hash and no cache.
pub fn measure_once(
    request: &Request<'_>,
    settings: &Settings<'_>,
    log: &mut Log,
) -> Option<Counts> {
    settings.progress.begin("Counting cycles", FILE_STEPS);
    let measurement = passes::run(&[request], settings, log)?.pop()?;
    request.doubt(&measurement, log);
    Some(measurement.counts)
}

fn measure_file<'a>(
    requests: &[&'a Request<'a>],
    settings: &Settings<'_>,
    log: &mut Log,
) -> Option<(InputFile, Vec<(&'a Request<'a>, Measurement)>)> {
    let first = requests[0];
    let file = settings.volume.at(&first.file.path);
    let stamp = file.metadata().ok();
    let digest = tables::hash(settings.volume, first.file);
    let digest = log.keep(digest.map_err(|error| first.locate(error, "file")))?;

    let (mut known, mut missing) = (Vec::new(), Vec::new());
    for &request in requests {
        let key = (&digest.sha256, request.settings());
        let cached: Option<Measurement> = settings.cache.and_then(|cache| cache.get(&key));
        missing.extend(cached.is_none().then_some(request));
        known.push(cached);
    }
    let mut fresh = Vec::new();
    if can_share(&missing, settings.volume) {
        fresh = passes::run(&missing, settings, log)?;
    } else {
        for request in &missing {
            fresh.extend(passes::run(&[request], settings, log)?);
        }
    }
    if file.metadata().ok() != stamp {
        return first.keep(Err(passes::changed_meanwhile()), log);
    }
    if let Some(cache) = settings.cache {
        for (request, measurement) in missing.iter().zip(&fresh) {
            cache.put(&(&digest.sha256, request.settings()), measurement);
        }
    }

    let (mut fresh, mut results) = (fresh.into_iter(), Vec::new());
    for (&request, cached) in requests.iter().zip(known) {
        let measurement = cached.or_else(|| fresh.next())?;
        request.doubt(&measurement, log);
        results.push((request, measurement));
    }
    Some((digest, results))
}
