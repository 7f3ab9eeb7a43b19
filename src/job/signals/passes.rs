//! The passes over a file.

use super::channel::OpenChannel;
use super::counters::Counters;
use super::feed::{self, Feed};
use super::shock::{self, ShockBaseline};
use super::{FILE_STEPS, Measurement, Remark, Request, gaps, warnings};
use crate::component::StressCounter;
use crate::job::{Log, Progress, Settings, Stopped};
use crate::model::{Acceleration, Conditioning, Severity, significant};
use crate::outcome::{SignalPortrait, SignalSummary};
use crate::recording::{Finding, QualityWatch, Recording};
use crate::signal::baseline::{BaselineFinder, Rest};
use crate::signal::condition::{self, Piece, Start};
use crate::signal::overview::{FirstPass, SignalOverview};
use crate::spectra::bank::{Bank, Ending, SignalSurvey};

/// Outside this range of m/s², a signal is a misread and its damage leaves the range of numbers.
const PLAUSIBLE: std::ops::Range<f64> = 1e-12..1e9;

/// The share of a file's progress that the first pass stands for.
const FIRST_PASS_STEPS: u64 = FILE_STEPS / 5;

/// A measurement for each of `requests`, which all read the same file in the same way.
pub fn run(
    requests: &[&Request<'_>],
    settings: &Settings<'_>,
    log: &mut Log,
) -> Result<Vec<Measurement>, Stopped> {
    let progress = settings.progress;
    let Some(first) = requests.first() else {
        progress.advance(FILE_STEPS);
        return Ok(Vec::new());
    };
    let recording = first
        .open(settings.volume)
        .map_err(|error| log.stop(error))?;
    let open = |request: &&Request<'_>| OpenChannel::new(&recording, request);
    let channels = all_or_stop(requests, requests.iter().map(open), log)?;
    let consumer = |(&request, channel)| Consumer {
        request,
        channel,
        baseline: None,
    };
    let mut file = OpenFile {
        recording,
        consumers: requests.iter().zip(channels).map(consumer).collect(),
        progress,
    };
    let unreadable = |fault| first.report(&Remark::on("file", fault), Severity::Error);

    file.find_baselines()
        .map_err(|fault| log.stop(unreadable(fault)))?;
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
    consumers: Vec<Consumer<'a>>,
    progress: &'a dyn Progress,
}

/// A request with its channel.
struct Consumer<'a> {
    request: &'a Request<'a>,
    channel: OpenChannel,
    /// Of a shock, once it is found.
    baseline: Option<ShockBaseline>,
}

/// What the first pass found.
struct Surveyed {
    /// With the mean off already.
    portrait: SignalOverview,
    removed_mean: f64,
    flaws: Vec<Finding>,
}

impl OpenFile<'_> {
    /// One pass, which advances the progress by `steps`.
    fn stream(
        &self,
        feeds: Vec<Feed<'_>>,
        steps: u64,
        mut sink: impl FnMut(usize, Piece<'_>),
    ) -> Result<(), Finding> {
        let total: u64 = self
            .consumers
            .iter()
            .map(|each| each.channel.samples())
            .sum();
        let mut done = 0;
        feed::stream(&self.recording, feeds, |consumer, piece| {
            let before = done * steps / total;
            if let Piece::Window { raw, .. } = &piece {
                done += raw.len() as u64;
            }
            sink(consumer, piece);
            self.progress.advance(done * steps / total - before);
        })
    }

    /// A shock takes a pass of its own, since its baseline must be off before it is filtered.
    fn find_baselines(&mut self) -> Result<(), Finding> {
        let shocks = self.consumers.iter_mut();
        let mut shocks =
            Vec::from_iter(shocks.filter(|each| each.request.ending == Ending::RingDown));
        if shocks.is_empty() {
            return Ok(());
        }
        let mut finders = Vec::from_iter(shocks.iter().map(|_| BaselineFinder::default()));
        let feeds = shocks.iter().map(|shock| shock.plain_feed()).collect();
        feed::stream(&self.recording, feeds, |consumer, piece| {
            if let Piece::Window { samples, .. } = piece {
                finders[consumer].push(samples);
            }
        })?;
        for (shock, finder) in shocks.iter_mut().zip(finders) {
            let conditioning = &shock.request.conditioning;
            shock.baseline = finder
                .finish()
                .map(|found| ShockBaseline::new(found, conditioning));
        }
        Ok(())
    }

    fn survey(&self) -> Result<Vec<Result<Surveyed, Remark>>, Finding> {
        let mut passes = Vec::from_iter(self.consumers.iter().map(Consumer::first_pass));
        let feeds = self.consumers.iter().map(|each| each.feed(0)).collect();
        self.stream(feeds, FIRST_PASS_STEPS, |consumer, piece| {
            if let Piece::Window { raw, samples, .. } = piece {
                let (pass, watch) = &mut passes[consumer];
                rayon::join(|| pass.push(samples), || watch.push(raw));
            }
        })?;
        let finished = self.consumers.iter().zip(passes);
        Ok(finished
            .map(|(each, (pass, watch))| each.surveyed(&self.recording, pass, watch))
            .collect())
    }

    fn count(&self, surveys: Vec<Surveyed>) -> Result<Vec<Measurement>, Finding> {
        let (mut counters, mut feeds) = (Vec::new(), Vec::new());
        for (consumer, found) in self.consumers.iter().zip(&surveys) {
            let own = consumer.counters(found);
            feeds.push(consumer.feed(own.run_in_wanted()));
            counters.push(own);
        }
        self.stream(feeds, FILE_STEPS - FIRST_PASS_STEPS, |consumer, piece| {
            counters[consumer].take(piece);
        })?;
        let finished = self.consumers.iter().zip(surveys).zip(counters);
        Ok(finished
            .map(|((each, found), counters)| each.measurement(&self.recording, found, counters))
            .collect())
    }
}

impl Consumer<'_> {
    /// The window as it is, but for its unit.
    fn plain_feed(&self) -> Feed<'_> {
        let start = Start::AtRest {
            baseline: 0.0,
            rest: Rest::default(),
        };
        Feed::new(
            &self.channel,
            Conditioning::default(),
            start,
            self.request.lowest(),
        )
    }

    fn feed(&self, run_in: u64) -> Feed<'_> {
        let lowest = self.request.lowest();
        let start = match &self.baseline {
            Some(baseline) => baseline.start(),
            None => Start::InService { run_in, lowest },
        };
        Feed::new(&self.channel, self.request.conditioning, start, lowest)
    }

    fn first_pass(&self) -> (FirstPass, QualityWatch) {
        let channel = &self.channel;
        (
            FirstPass::new(channel.rate, channel.samples(), self.request.lowest()),
            QualityWatch::new(channel.rate, channel.time_of(0)),
        )
    }

    fn surveyed(
        &self,
        recording: &Recording,
        pass: FirstPass,
        watch: QualityWatch,
    ) -> Result<Surveyed, Remark> {
        let mut portrait = pass.finish().ok_or_else(changed_meanwhile)?;
        let name = &recording.channels()[self.channel.index].name;
        let (removed_mean, flaws) = match self.request.ending {
            Ending::Cut => (portrait.remove_mean(), watch.finish()),
            Ending::RingDown => {
                let is_measured = self
                    .baseline
                    .as_ref()
                    .is_some_and(ShockBaseline::is_measured);
                (
                    0.0,
                    Vec::from_iter(watch.finish_shock().filter(|_| is_measured)),
                )
            }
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
    }

    fn counters(&self, found: &Surveyed) -> Counters {
        let (request, rate) = (self.request, self.channel.rate);
        let mut survey = SignalSurvey::of(&found.portrait, rate, request.ending);
        if self.baseline.is_some() {
            survey.samples += condition::ring_length(&request.conditioning, rate);
        }
        Counters::new(
            std::iter::once(&request.oscillators).chain(&request.closer),
            request.transfers,
            &survey,
            found.removed_mean,
            request.conditioning.fade.map(|fade| fade.0 * rate.0),
        )
    }

    fn measurement(
        &self,
        recording: &Recording,
        found: Surveyed,
        counters: Counters,
    ) -> Measurement {
        let (request, channel, baseline) = (self.request, &self.channel, self.baseline.as_ref());
        let mut banks = counters.banks.into_iter().map(Bank::finish);
        let (tallies, closer) = (banks.next().unwrap_or_default(), banks.collect());
        let name = recording.channels()[channel.index].name.clone();

        let mut warnings = channel.warnings.clone();
        warnings.extend(
            found
                .flaws
                .into_iter()
                .map(|flaw| Remark::on("channel", flaw)),
        );
        warnings.extend(gaps::lost_damage(request, channel, &tallies));
        warnings.extend(warnings::about_counts(request, channel, &name, &tallies));
        let mut notes = channel.notes.clone();
        notes.extend(baseline.map(ShockBaseline::note));
        let psd = found.portrait.psd.iter();
        let portrait = SignalPortrait {
            rate: channel.rate,
            is_transient: request.ending == Ending::RingDown,
            removed_mean: Acceleration(baseline.map_or(found.removed_mean, ShockBaseline::level)),
            statistics: found.portrait.statistics,
            psd: psd.map(|bin| [bin.frequency, bin.level]).collect(),
            trace: found.portrait.trace,
        };
        if let Some(baseline) = baseline {
            warnings.extend(baseline.zero_shift(&name, &request.oscillators, &tallies));
            warnings.extend(baseline.guess(&name));
            warnings.extend(
                request
                    .conditioning
                    .fade
                    .and_then(|fade| shock::faded_away(&portrait, fade)),
            );
        }
        Measurement {
            summary: SignalSummary {
                file: String::new(),
                format: recording.format().to_owned(),
                channel: name,
                notes,
                portrait,
            },
            warnings,
            tallies,
            closer,
            stresses: counters
                .stresses
                .into_iter()
                .map(StressCounter::finish)
                .collect(),
        }
    }
}

fn check_size(portrait: &SignalOverview, name: &str) -> Result<(), Remark> {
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
