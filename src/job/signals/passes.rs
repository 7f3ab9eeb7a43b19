//! The two passes over a file.

use rayon::prelude::*;

use super::channel::OpenChannel;
use super::feed::{self, Piece};
use super::{FILE_STEPS, Measurement, Remark, Request, warnings};
use crate::component::StressCounter;
use crate::diagnostic::Severity;
use crate::job::{Log, Progress, Stopped};
use crate::number::significant;
use crate::outcome::{SignalPortrait, SignalSummary};
use crate::quantity::{Acceleration, Hertz};
use crate::recording::{Finding, QualityWatch, Recording};
use crate::signal::condition;
use crate::signal::portrait::{FirstPass, Portrait};
use crate::spectra::bank::{Bank, Ending, Survey};

/// Outside this range of m/s², a signal is a misread and its damage leaves the range of numbers.
const PLAUSIBLE: std::ops::Range<f64> = 1e-12..1e9;

/// The share of a file's progress that the first pass stands for.
const FIRST_PASS_STEPS: u64 = FILE_STEPS / 5;

/// A measurement for each of `requests`, which all read the same file in the same way.
pub fn run(
    requests: &[&Request<'_>],
    progress: &dyn Progress,
    log: &mut Log,
) -> Result<Vec<Measurement>, Stopped> {
    let Some(first) = requests.first() else {
        progress.advance(FILE_STEPS);
        return Ok(Vec::new());
    };
    let recording = first.open().map_err(|error| log.stop(error))?;
    let open = |request: &&Request<'_>| OpenChannel::new(&recording, request);
    let channels = all_or_stop(requests, requests.iter().map(open), log)?;
    let file = OpenFile {
        recording,
        channels: requests.iter().copied().zip(channels).collect(),
        progress,
    };
    let unreadable = |fault| first.report(&Remark::on("file", fault), Severity::Error);

    // Within the pool, each block spares the hand-over from one thread to another.
    let surveys = rayon::scope(|_| file.survey()).map_err(|fault| log.stop(unreadable(fault)))?;
    let surveys = all_or_stop(requests, surveys.into_iter(), log)?;
    rayon::scope(|_| file.count(surveys)).map_err(|fault| log.stop(unreadable(fault)))
}

fn all_or_stop<T>(
    requests: &[&Request<'_>],
    results: impl Iterator<Item = Result<T, Remark>>,
    log: &mut Log,
) -> Result<Vec<T>, Stopped> {
    let keep = |(request, result): (&&Request<'_>, Result<T, Remark>)| {
        log.keep(result.map_err(|fault| request.report(&fault, Severity::Error)))
    };
    let kept: Vec<Option<T>> = requests.iter().zip(results).map(keep).collect();
    kept.into_iter().collect::<Option<_>>().ok_or(Stopped)
}

pub fn changed_meanwhile() -> Remark {
    Remark::new(
        "file",
        "the file changed while it was read".to_owned(),
        "run again once the logger has closed it",
    )
}

struct OpenFile<'a> {
    recording: Recording,
    channels: Vec<(&'a Request<'a>, OpenChannel)>,
    progress: &'a dyn Progress,
}

/// What the first pass found.
struct Surveyed {
    /// With the mean off already.
    portrait: Portrait,
    removed_mean: f64,
    flaws: Vec<Finding>,
}

/// What the second pass feeds.
struct Counters {
    bank: Bank,
    stresses: Vec<StressCounter>,
}

impl Counters {
    fn new(request: &Request<'_>, survey: Survey) -> Self {
        let stresses = request
            .transfers
            .iter()
            .map(|transfer| StressCounter::new(transfer, &survey))
            .collect();
        Self {
            bank: Bank::new(&request.oscillators, survey),
            stresses,
        }
    }

    fn take(&mut self, piece: &Piece<'_>) {
        self.bank.push(piece.samples);
        self.stresses
            .par_iter_mut()
            .for_each(|counter| counter.push(piece.samples));
        if piece.ends_stretch() {
            self.bank.end_stretch();
            self.stresses
                .par_iter_mut()
                .for_each(StressCounter::end_stretch);
        }
    }
}

impl OpenFile<'_> {
    /// One pass, which advances the progress by `steps`.
    fn stream(&self, steps: u64, mut sink: impl FnMut(Piece<'_>)) -> Result<(), Finding> {
        let total: u64 = self
            .channels
            .iter()
            .map(|(_, channel)| channel.samples())
            .sum();
        let mut done = 0;
        feed::stream(&self.recording, &self.channels, |piece| {
            let before = done * steps / total;
            done += piece.samples.len() as u64;
            sink(piece);
            self.progress.advance(done * steps / total - before);
        })
    }

    fn survey(&self) -> Result<Vec<Result<Surveyed, Remark>>, Finding> {
        let start = |(request, channel): &(&Request<'_>, OpenChannel)| {
            let pass = FirstPass::new(
                channel.rate,
                channel.samples(),
                Hertz(request.oscillators.frequencies[0]),
            );
            (pass, QualityWatch::new(channel.rate, channel.time_of(0)))
        };
        let mut passes: Vec<_> = self.channels.iter().map(start).collect();
        self.stream(FIRST_PASS_STEPS, |piece| {
            let (pass, watch) = &mut passes[piece.consumer];
            rayon::join(|| pass.push(piece.samples), || watch.push(piece.raw));
        })?;
        let finish = |((pass, watch), (request, channel)): (
            (FirstPass, QualityWatch),
            &(&Request<'_>, OpenChannel),
        )| {
            let mut portrait = pass.finish().ok_or_else(changed_meanwhile)?;
            let name = &self.recording.channels()[channel.index].name;
            let (removed_mean, flaws) = match request.ending {
                Ending::Cut => (portrait.remove_mean(), watch.finish()),
                // Silence, one spike and a flat top are what a shock looks like.
                Ending::RingDown => (0.0, Vec::new()),
            };
            check_size(&portrait, name)?;
            let named = |flaw: Finding| Finding {
                message: format!("channel \"{name}\": {}", flaw.message),
                ..flaw
            };
            Ok(Surveyed {
                portrait,
                removed_mean,
                flaws: flaws.into_iter().map(named).collect(),
            })
        };
        Ok(passes.into_iter().zip(&self.channels).map(finish).collect())
    }

    fn count(&self, surveys: Vec<Surveyed>) -> Result<Vec<Measurement>, Finding> {
        let start = |((request, channel), found): (&(&Request<'_>, OpenChannel), &Surveyed)| {
            Counters::new(
                request,
                Survey::of(&found.portrait, channel.rate, request.ending),
            )
        };
        let mut counters: Vec<Counters> = self.channels.iter().zip(&surveys).map(start).collect();
        self.stream(FILE_STEPS - FIRST_PASS_STEPS, |piece| {
            let ((request, channel), mean) = (
                &self.channels[piece.consumer],
                surveys[piece.consumer].removed_mean,
            );
            piece.samples.iter_mut().for_each(|sample| *sample -= mean);
            if let Some(fade) = request.conditioning.fade {
                condition::fade(
                    piece.samples,
                    piece.position,
                    piece.length,
                    fade.0 * channel.rate.0,
                );
            }
            counters[piece.consumer].take(&piece);
        })?;
        let finished = self.channels.iter().zip(surveys).zip(counters);
        Ok(finished
            .map(|(((request, channel), found), counters)| {
                self.measurement(request, channel, found, counters)
            })
            .collect())
    }

    fn measurement(
        &self,
        request: &Request<'_>,
        channel: &OpenChannel,
        found: Surveyed,
        counters: Counters,
    ) -> Measurement {
        let tallies = counters.bank.finish();
        let name = self.recording.channels()[channel.index].name.clone();
        let flaws = found
            .flaws
            .into_iter()
            .map(|flaw| Remark::on("channel", flaw));
        let doubts = warnings::about_counts(request, channel, &name, &tallies);
        let portrait = SignalPortrait {
            rate: channel.rate,
            is_transient: request.ending == Ending::RingDown,
            removed_mean: Acceleration(found.removed_mean),
            statistics: found.portrait.statistics,
            psd: found
                .portrait
                .psd
                .iter()
                .map(|bin| [bin.frequency, bin.level])
                .collect(),
            trace: found.portrait.trace,
        };
        Measurement {
            summary: SignalSummary {
                file: String::new(),
                format: self.recording.format().to_owned(),
                channel: name,
                notes: channel.notes.clone(),
                portrait,
            },
            warnings: channel
                .warnings
                .iter()
                .cloned()
                .chain(flaws)
                .chain(doubts)
                .collect(),
            tallies,
            stresses: counters
                .stresses
                .into_iter()
                .map(StressCounter::finish)
                .collect(),
        }
    }
}

fn check_size(portrait: &Portrait, name: &str) -> Result<(), Remark> {
    let size = portrait.statistics.max_abs();
    if size == 0.0 {
        let message = format!("channel \"{name}\" is constant, so it does no damage");
        return Err(Remark::new(
            "channel",
            message,
            "check the `channel`, the `window` and the sensor's wiring",
        ));
    }
    if !(PLAUSIBLE.contains(&size) && portrait.statistics.std.is_finite()) {
        let size = if size.is_finite() {
            significant(size, 3)
        } else {
            "more than 1e308".to_owned()
        };
        let message =
            format!("channel \"{name}\" peaks at {size} m/s², which no accelerometer measures");
        return Err(Remark::new(
            "unit",
            message,
            "check the `unit` and `scale`, and look for numbers that stand for missing samples",
        ));
    }
    Ok(())
}
