//! Takes channels of data files through the oscillators, or their results from the cache.
//!
//! Each pass streams a file once, however many of its channels are asked for.

mod calibrate;
mod channel;
mod passes;
mod repeats;

use std::ops::Deref;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use self::channel::OpenChannel;
use self::repeats::Repeats;
use super::preflight::Depth;
use super::{Concern, InputFile, Log, Settings, Stopped, tables};
use crate::component::Transfer;
use crate::files::Volume;
use crate::life::{Counts, Listener, Pool, SignalSummary};
use crate::model::{
    Conditioning, Diagnostic, FileRef, Origin, Oscillators, Severity, SignalSource,
};
use crate::recording::{Finding, ReadOptions, Recording};
use crate::spectra::bank::Ending;

/// The progress that one file stands for.
const FILE_STEPS: u64 = 1000;

/// What to count on one channel of an event's files.
#[derive(Clone, Debug, PartialEq)]
pub struct Counting<'a> {
    pub source: &'a SignalSource,
    pub conditioning: Conditioning,
    pub ending: Ending,
    pub oscillators: Oscillators,
    /// Those that only the target or the checks of a test need.
    pub closer: Vec<Oscillators>,
    pub seeks_tones: bool,
    /// Those whose responses' kurtosis is wanted.
    pub watched: Oscillators,
    /// Of the components whose stress is counted too. All countings of a run have the same.
    pub transfers: &'a [Transfer],
    /// `None` on the command line.
    pub origin: Option<&'a Origin>,
}

/// One file of a [`Counting`].
#[derive(Clone, Copy)]
pub struct Request<'a> {
    counting: &'a Counting<'a>,
    file: &'a FileRef,
    /// The index of the counting, and of the file within it.
    place: (usize, usize),
}

impl<'a> Deref for Request<'a> {
    type Target = Counting<'a>;

    fn deref(&self) -> &Counting<'a> {
        self.counting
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
struct Measurement {
    format: String,
    channel: String,
    notes: Vec<String>,
    warnings: Vec<Remark>,
    counts: Counts,
}

pub struct Measured {
    /// Per counting.
    pub pools: Vec<Pool>,
    pub digests: Vec<InputFile>,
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
    fn settings(&self) -> impl Serialize {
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
        (
            reading,
            &self.oscillators,
            &self.closer,
            self.transfers,
            self.seeks_tones,
            &self.watched,
        )
    }
}

/// The requests that can share one reading of a file, in the order of the files' names.
pub fn by_file<'a>(countings: &'a [Counting<'a>]) -> Vec<Vec<Request<'a>>> {
    let mut requests = Vec::new();
    for (index, counting) in countings.iter().enumerate() {
        let files = counting.source.files.iter().enumerate();
        requests.extend(files.map(|(position, file)| Request {
            counting,
            file,
            place: (index, position),
        }));
    }
    requests.sort_by_key(|own| (&own.file.name, &own.file.path));
    let mut readings: Vec<Vec<Request<'_>>> = Vec::new();
    for same_file in requests.chunk_by(|a, b| a.file == b.file) {
        let first = readings.len();
        for &request in same_file {
            let mut known = readings[first..].iter_mut();
            match known.find(|own| own[0].source.options == request.source.options) {
                Some(reading) => reading.push(request),
                None => readings.push(vec![request]),
            }
        }
    }
    readings
}

/// Whether one reading serves all `requests` of a file. Where its time is even only in parts, each
/// window needs its own.
fn can_share(requests: &[Request<'_>], volume: &Volume) -> bool {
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

/// Runs `work` on each file, no more at a time than there are threads, which bounds the memory. The
/// results go to `sink` in order.
fn each_file<'a, T: Send>(
    files: &[Vec<Request<'a>>],
    log: &mut Log,
    work: impl Fn(&[Request<'a>], &mut Log) -> Option<T> + Sync,
    mut sink: impl FnMut(&[Request<'a>], T),
) {
    let mut repeats = Repeats::default();
    for batch in files.chunks(rayon::current_num_threads()) {
        let results = batch.par_iter().map(|file| {
            let mut said = Log::default();
            (work(file, &mut said), said)
        });
        for (file, (result, said)) in batch.iter().zip(results.collect::<Vec<_>>()) {
            repeats.pass_on(&file[0].file.name, said, log);
            result.into_iter().for_each(|result| sink(file, result));
        }
    }
    repeats.finish(log);
}

pub fn check(volume: &Volume, countings: &[Counting<'_>], depth: Depth, log: &mut Log) {
    let work = |requests: &[Request<'_>], log: &mut Log| {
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
    };
    each_file(&by_file(countings), log, work, |_, ()| ());
}

/// `files` are those of the `countings`, or some of them.
pub fn measure(
    countings: &[Counting<'_>],
    files: &[Vec<Request<'_>>],
    settings: &Settings<'_>,
    log: &mut Log,
) -> Result<Measured, Stopped> {
    settings
        .progress
        .begin("Counting cycles", files.len() as u64 * FILE_STEPS);
    let mut pools = Vec::from_iter(countings.iter().map(|own| Pool::new(own.transfers)));
    let mut digests = Vec::new();
    let work = |requests: &[Request<'_>], log: &mut Log| measure_file(requests, settings, log);
    each_file(files, log, work, |requests, (digest, measurements)| {
        digests.push(digest);
        for (request, found) in requests.iter().zip(measurements) {
            let summary = SignalSummary {
                position: request.place.1,
                file: request.file.name.clone(),
                format: found.format,
                channel: found.channel,
                notes: found.notes.into(),
                conditioned: found.counts.signal.clone(),
            };
            pools[request.place.0].add(&found.counts, summary);
        }
    });
    pools.iter_mut().for_each(Pool::finish);
    log.checkpoint().map(|()| Measured { pools, digests })
}

/// The first file of one counting, with no hash and no cache.
pub fn measure_once(
    counting: &Counting<'_>,
    listener: Option<&mut dyn Listener>,
    settings: &Settings<'_>,
    log: &mut Log,
) -> Option<Counts> {
    let request = Request {
        counting,
        file: counting.source.files.first()?,
        place: (0, 0),
    };
    settings.progress.begin("Counting cycles", FILE_STEPS);
    let measurement = passes::run(&[request], listener, settings, log)?.pop()?;
    request.doubt(&measurement, log);
    Some(measurement.counts)
}

fn measure_file(
    requests: &[Request<'_>],
    settings: &Settings<'_>,
    log: &mut Log,
) -> Option<(InputFile, Vec<Measurement>)> {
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
        fresh = passes::run(&missing, None, settings, log)?;
    } else {
        for request in &missing {
            fresh.extend(passes::run(&[*request], None, settings, log)?);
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
        results.push(measurement);
    }
    Some((digest, results))
}
