//! Streams a file through the passes of all its channels.

use std::ops::Range;
use std::sync::mpsc;

use super::channel::OpenChannel;
use super::{FILE_STEPS, Measurement, Remark, Request};
use crate::component::{StressCounter, Transfer};
use crate::job::{Log, Settings};
use crate::life::{
    BaselinePass, CountPass, Counts, ListenPass, Listener, Pass, StressPass, SurveyPass, Surveyed,
};
use crate::model::significant;
use crate::recording::{Finding, Recording};
use crate::spectra::bank::Ending;

/// Outside this range of m/s², a signal is a misread and its damage leaves the range of numbers.
const PLAUSIBLE: Range<f64> = 1e-12..1e9;

/// The share of a file's progress that the survey stands for.
const SURVEY_STEPS: u64 = FILE_STEPS / 5;

/// The memory for counting stresses, per file that is being read.
const STRESS_BYTES: usize = 80_000_000;

/// Blocks that the reader may be ahead of the computing.
const READ_AHEAD: usize = 4;

/// A measurement for each of `requests`, which all read the same file in the same way. The
/// `listener` hears the first.
pub(super) fn run(
    requests: &[Request<'_>],
    listener: Option<&mut dyn Listener>,
    settings: &Settings<'_>,
    log: &mut Log,
) -> Option<Vec<Measurement>> {
    let Some(first) = requests.first() else {
        settings.progress.advance(FILE_STEPS);
        return Some(Vec::new());
    };
    let recording = &first.open(settings.volume, log)?;
    let opened = requests.iter().map(|own| OpenChannel::new(recording, own));
    let mut channels = keep_all(requests, opened, log)?;

    let is_shock = |own: &&mut OpenChannel<'_>| own.channel.ending == Ending::RingDown;
    let shocks = channels.iter_mut().filter(is_shock);
    let passes = shocks.map(|own| (&*own, BaselinePass::new(&own.channel)));
    let passes = first.keep(stream(recording, passes.collect(), 0, settings), log)?;
    for (shock, pass) in channels.iter_mut().filter(is_shock).zip(passes) {
        shock.channel.rest = pass.finish();
    }

    let passes = channels
        .iter()
        .map(|own| (own, SurveyPass::new(&own.channel)));
    let passes = first.keep(
        stream(recording, passes.collect(), SURVEY_STEPS, settings),
        log,
    )?;
    let surveys = channels
        .iter()
        .zip(passes)
        .map(|(own, pass)| plausible(own, pass));
    let surveys = keep_all(requests, surveys, log)?;
    let surveyed = Vec::from_iter(channels.iter().zip(&surveys));

    if let Some(listener) = listener {
        let (own, survey) = surveyed[0];
        let pass = ListenPass::new(&own.channel, survey, listener);
        first.keep(stream(recording, vec![(own, pass)], 0, settings), log)?;
    }

    let batches = stress_batches(&channels, first.transfers);
    let (steps, passes) = (FILE_STEPS - SURVEY_STEPS, batches.len() as u64 + 1);
    let mut stresses = vec![Vec::new(); channels.len()];
    for batch in &batches {
        let started = batch.iter().map(|(channel, transfers)| {
            let (own, survey) = surveyed[*channel];
            (
                own,
                StressPass::new(&own.channel, survey, &first.transfers[transfers.clone()]),
            )
        });
        let ended = first.keep(
            stream(recording, started.collect(), steps / passes, settings),
            log,
        )?;
        for ((channel, _), pass) in batch.iter().zip(ended) {
            stresses[*channel].extend(pass.finish());
        }
    }

    let started = surveyed
        .iter()
        .map(|&(own, survey)| (own, CountPass::new(&own.channel, survey)));
    let left = steps - steps / passes * (passes - 1);
    let ended = first.keep(stream(recording, started.collect(), left, settings), log)?;
    let each = channels.into_iter().zip(ended).zip(surveys).zip(stresses);
    Some(Vec::from_iter(each.map(
        |(((own, pass), survey), stresses)| {
            let counts = pass.finish(&own.channel, survey);
            measurement(recording, own, Counts { stresses, ..counts })
        },
    )))
}

/// For each pass through the file: channels by index, each with some of the `transfers`. A part that
/// rings for long takes much memory, so only so many are counted at a time.
fn stress_batches(
    channels: &[OpenChannel<'_>],
    transfers: &[Transfer],
) -> Vec<Vec<(usize, Range<usize>)>> {
    let (mut batches, mut batch, mut bytes) = (Vec::new(), Vec::<(usize, Range<usize>)>::new(), 0);
    for (channel, own) in channels.iter().enumerate() {
        for (at, transfer) in transfers.iter().enumerate() {
            let more = StressCounter::bytes(transfer, own.channel.layout.rate);
            if bytes + more > STRESS_BYTES && !batch.is_empty() {
                batches.push(std::mem::take(&mut batch));
                bytes = 0;
            }
            bytes += more;
            match batch.last_mut().filter(|last| last.0 == channel) {
                Some((_, range)) => range.end += 1,
                None => batch.push((channel, at..at + 1)),
            }
        }
    }
    batches.extend((!batch.is_empty()).then_some(batch));
    batches
}

/// Logs the fault of every request that has one.
fn keep_all<T>(
    requests: &[Request<'_>],
    results: impl Iterator<Item = Result<T, Remark>>,
    log: &mut Log,
) -> Option<Vec<T>> {
    let kept = requests
        .iter()
        .zip(results)
        .map(|(request, result)| request.keep(result, log));
    Vec::from_iter(kept).into_iter().collect()
}

/// One pass through the file, which advances the progress by `steps`.
fn stream<P: Pass + Send>(
    recording: &Recording,
    mut passes: Vec<(&OpenChannel<'_>, P)>,
    steps: u64,
    settings: &Settings<'_>,
) -> Result<Vec<P>, Remark> {
    let mut distinct = Vec::from_iter(passes.iter().map(|(own, _)| own.index));
    distinct.sort_unstable();
    distinct.dedup();
    let total: u64 = passes.iter().map(|(own, _)| own.measured_samples).sum();
    let mut done = 0;
    let sink = |read: usize, block: &[f64]| {
        for (_, pass) in passes
            .iter_mut()
            .filter(|own| own.0.index == distinct[read])
        {
            pass.push(block);
            let before = done * steps / total;
            done += block.len() as u64;
            settings.progress.advance(done * steps / total - before);
        }
    };
    if !distinct.is_empty() {
        // Within the pool, each block spares the hand-over from one thread to another.
        let read = rayon::scope(|_| read_ahead(recording, &distinct, sink));
        read.map_err(|fault| Remark::on("file", fault))?;
    }
    Ok(passes.into_iter().map(|(_, pass)| pass).collect())
}

/// [`Recording::read`] on a thread of its own, so that parsing overlaps the computing.
fn read_ahead(
    recording: &Recording,
    channels: &[usize],
    mut sink: impl FnMut(usize, &[f64]),
) -> Result<(), Finding> {
    if rayon::current_num_threads() == 1 {
        return recording.read(channels, &mut sink);
    }
    let (sender, receiver) = mpsc::sync_channel(READ_AHEAD);
    std::thread::scope(|scope| {
        // Sending fails only while the receiving side unwinds.
        let send = move |channel, block: &[f64]| drop(sender.send((channel, block.to_vec())));
        let reader = scope.spawn(|| recording.read(channels, &mut { send }));
        for (channel, block) in receiver {
            sink(channel, &block);
        }
        let read = reader.join();
        read.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

pub fn changed_meanwhile() -> Remark {
    let message = "the file changed while it was read".to_owned();
    Remark::new("file", message, "run again once the logger has closed it")
}

fn plausible(open: &OpenChannel<'_>, pass: SurveyPass) -> Result<Surveyed, Remark> {
    let surveyed = pass.finish(&open.channel).ok_or_else(changed_meanwhile)?;
    let (name, statistics) = (&open.name, surveyed.overview.statistics);
    let size = match statistics.max_abs() {
        0.0 => {
            let message = format!("channel \"{name}\" is constant, so it does no damage");
            let hint = "check the `channel`, the `window` and the sensor's wiring";
            return Err(Remark::new("channel", message, hint));
        }
        size if PLAUSIBLE.contains(&size) && statistics.std.is_finite() => return Ok(surveyed),
        size if size.is_finite() => significant(size, 3),
        _ => "more than 1e308".to_owned(),
    };
    let message =
        format!("channel \"{name}\" peaks at {size} m/s², which no accelerometer measures");
    let hint = "check the `unit` and `scale`, and look for numbers that stand for missing samples";
    Err(Remark::new("unit", message, hint))
}

fn measurement(
    recording: &Recording,
    mut open: OpenChannel<'_>,
    mut counts: Counts,
) -> Measurement {
    for flaw in counts.flaws.drain(..) {
        let message = format!("channel \"{}\": {}", open.name, flaw.message);
        open.warnings
            .push(Remark::on("channel", Finding { message, ..flaw }));
    }
    Measurement {
        format: recording.format().to_owned(),
        channel: open.name,
        notes: open.notes,
        warnings: open.warnings,
        counts,
    }
}
