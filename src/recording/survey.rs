//! A look at every channel of a file, in which a fault of one does not hide the others.

use std::ops::Range;

use super::columns::Purpose;
use super::finding::{counted, quoted};
use super::gaps::{Mender, not_a_number};
use super::source::{Contents, Signal, is_sample};
use super::{FileUnit, Finding, QualityWatch, ReadOptions, Recording, Stretch, formats};
use crate::files::Handle;
use crate::model::{Hertz, Seconds, Statistics, StatisticsAccumulator};

const MOST_REMARKS: usize = 200;

/// What a file holds, and how it was read.
pub struct FileSurvey {
    pub format: &'static str,
    /// Whether the channels are columns of a table against frequency, not time histories.
    pub is_table: bool,
    /// Also beside time histories.
    pub has_tables: bool,
    pub channels: Vec<SurveyedChannel>,
    pub notes: Vec<String>,
    pub warnings: Vec<Finding>,
}

pub struct SurveyedChannel {
    pub name: String,
    pub unit: FileUnit,
    /// `None` also where the sampling is uneven.
    pub rate: Option<Hertz>,
    /// Of the values that are numbers, and of the real parts of complex ones.
    pub statistics: Option<Statistics>,
    /// What is wrong with its values, for which a mission would refuse it.
    pub fault: Option<Finding>,
}

/// Is given the index of a time history, and its next samples.
type Listener<'a> = &'a mut dyn FnMut(usize, &[f64]);

/// Reads the whole of a file of time histories or of spectra.
pub fn survey(file: &Handle, options: &ReadOptions) -> Result<FileSurvey, Finding> {
    survey_with(file, options, &mut |_, _| ())
}

pub fn survey_with(
    file: &Handle,
    options: &ReadOptions,
    listener: Listener<'_>,
) -> Result<FileSurvey, Finding> {
    let contents = formats::open(file, options, Purpose::History)?;
    let spectra = contents.signals.iter().filter(|s| s.is_spectrum()).count();
    if spectra > 0 && spectra == contents.signals.len() {
        let mut survey = survey_table(&contents)?;
        let idle = [
            ("timing", options.timing.is_some()),
            ("window", options.window.is_some()),
        ];
        for (key, _) in idle.iter().filter(|(_, is_set)| *is_set) {
            let warning = Finding::new(format!("`{key}` has no effect on this file"));
            survey.warnings.push(warning.hint("remove it"));
        }
        return Ok(survey);
    }
    let mut survey =
        survey_histories(&Recording::of(contents, options)?, options.window, listener)?;
    if spectra > 0 {
        survey.has_tables = true;
        let tables = counted(spectra as u64, "table");
        survey
            .notes
            .push(format!("It also holds {tables} against frequency."));
    }
    Ok(survey)
}

fn survey_table(contents: &Contents) -> Result<FileSurvey, Finding> {
    let mut survey = FileSurvey::of(contents);
    let tallies = contents.signals.iter().map(|_| Tally::default());
    (survey.is_table, survey.has_tables) = (true, true);
    survey.read(contents, tallies.collect(), &mut |_, _| ())?;
    let note = "It is a table against frequency, not a time history.";
    survey.notes.push(note.to_owned());
    if contents.signals.iter().any(Signal::is_complex) {
        let note = "The statistics of complex values are those of their real parts.";
        survey.notes.push(note.to_owned());
    }
    survey.warnings.extend(contents.source.late_warnings());
    Ok(survey)
}

/// A channel on its way through the pass.
#[derive(Default)]
struct Tally<'a> {
    /// `None` for a spectrum, and once the channel has shown a fault.
    mender: Option<Mender<'a>>,
    watch: Option<QualityWatch>,
    statistics: StatisticsAccumulator,
    /// The first row that holds no number.
    hole: Option<u64>,
    /// Without a mender: the rows so far, and the first that the statistics pass over.
    rows: u64,
    passed_over: Option<u64>,
    /// Of the samples to come, those within a window.
    kept: Option<Range<u64>>,
}

impl Tally<'_> {
    fn push(&mut self, values: &[f64], mut listener: impl FnMut(&[f64])) {
        let mended = self.mender.as_mut().map(|mender| {
            mender.push(values, &mut |mut samples| {
                if let Some(kept) = &mut self.kept {
                    let count = samples.len() as u64;
                    samples =
                        &samples[kept.start.min(count) as usize..kept.end.min(count) as usize];
                    *kept = kept.start.saturating_sub(count)..kept.end.saturating_sub(count);
                }
                self.statistics.push(samples);
                listener(samples);
                self.watch.iter_mut().for_each(|watch| watch.push(samples));
            })
        });
        if let Some(Err(row)) = mended {
            (self.hole, self.mender, self.watch) = (Some(row), None, None);
        }
        if self.mender.is_none() {
            let at = values.iter().position(|&value| !is_sample(value));
            self.passed_over = self.passed_over.or(at.map(|at| self.rows + at as u64));
            self.rows += values.len() as u64;
            let runs = values.split(|&value| !is_sample(value));
            runs.for_each(|run| self.statistics.push(run));
        }
    }
}

/// Channels that share a clock share what is said of it.
fn add_new<T: PartialEq>(list: &mut Vec<T>, items: impl IntoIterator<Item = T>) {
    for item in items {
        if list.len() < MOST_REMARKS && !list.contains(&item) {
            list.push(item);
        }
    }
}

/// The samples of `stretches`, counted end to end, that lie within `window`.
fn kept_by(
    window: (Seconds, Seconds),
    rate: Option<Hertz>,
    stretches: &[Stretch],
) -> Result<Range<u64>, Finding> {
    let rate = rate.ok_or_else(|| {
        Finding::new("a window needs a sample rate or a time column").hint("remove `window`")
    })?;
    let [from, to] = [window.0, window.1].map(|time| {
        let edge = (time.0 * rate.0).round() as u64;
        let before = stretches
            .iter()
            .map(|own| edge.saturating_sub(own.start).min(own.samples));
        before.sum::<u64>()
    });
    match from < to {
        true => Ok(from..to),
        false => Err(Finding::new("the window holds no samples")
            .hint("it counts in seconds from the first sample")),
    }
}

fn survey_histories(
    recording: &Recording,
    window: Option<(Seconds, Seconds)>,
    listener: Listener<'_>,
) -> Result<FileSurvey, Finding> {
    recording.find_runs(0..recording.channels().len())?;
    let contents = recording.contents();
    let mut survey = FileSurvey::of(contents);
    let (mut tallies, mut clock_faults) = (Vec::new(), Vec::new());
    let mut clocks = contents.signals.iter().map(|own| own.axis.stamps());
    let has_one_clock = clocks.all(|own| own == contents.signals[0].axis.stamps());
    for (index, channel) in survey.channels.iter_mut().enumerate() {
        let mut tally = Tally::default();
        match (
            recording.clock(&contents.signals[index]),
            recording.plan(index),
        ) {
            (Err(uneven), _) if clock_faults.contains(&uneven) => {}
            (Err(uneven), _) => {
                add_new(&mut clock_faults, [uneven.clone()]);
                let named = uneven.clone().at(quoted(&channel.name));
                add_new(
                    &mut survey.warnings,
                    [if has_one_clock { uneven } else { named }],
                );
            }
            (Ok(clock), Err(fault)) => {
                channel.rate = clock
                    .map(|clock| Hertz(clock.rate))
                    .or(recording.channels()[index].stated_rate);
                channel.fault = Some(fault);
            }
            (_, Ok((plan, timing))) => {
                channel.rate = timing.rate;
                add_new(&mut survey.notes, timing.notes.clone());
                add_new(&mut survey.warnings, timing.warnings.clone());
                tally.mender = Some(Mender::new(plan));
                let start = window.map_or(0.0, |(from, _)| from.0);
                tally.watch = timing.rate.map(|rate| QualityWatch::new(rate, start));
                match window.map(|window| kept_by(window, timing.rate, &timing.stretches)) {
                    Some(Err(fault)) => channel.fault = Some(fault),
                    Some(Ok(kept)) => tally.kept = Some(kept),
                    None => {}
                }
            }
        }
        tallies.push(tally);
    }
    survey.read(contents, tallies, listener)?;
    Ok(survey)
}

impl FileSurvey {
    /// What the headers say.
    fn of(contents: &Contents) -> Self {
        let channels = contents.signals.iter().map(|signal| SurveyedChannel {
            name: signal.name.clone(),
            unit: signal.unit.clone(),
            rate: None,
            statistics: None,
            fault: None,
        });
        Self {
            format: contents.format,
            is_table: false,
            has_tables: false,
            channels: channels.collect(),
            notes: contents.notes.clone(),
            warnings: contents.warnings.clone(),
        }
    }

    /// Passes all signals through their `tallies`, and adds what those find.
    fn read(
        &mut self,
        contents: &Contents,
        mut tallies: Vec<Tally>,
        listener: Listener<'_>,
    ) -> Result<(), Finding> {
        let source = &*contents.source;
        let columns = Vec::from_iter(contents.signals.iter().map(|signal| signal.column));
        source.stream(&columns, &mut |position, values| {
            tallies[position].push(values, |samples| listener(position, samples));
            Ok(())
        })?;
        for ((channel, tally), column) in self.channels.iter_mut().zip(tallies).zip(columns) {
            let name = quoted(&channel.name);
            channel.statistics = tally.statistics.finish();
            if let Some(row) = tally.hole {
                channel.fault = Some(not_a_number(source, column, &channel.name, row));
            } else if tally.mender.is_some_and(|mender| !mender.is_done()) {
                let fault = format!("{name} has fewer samples than it states");
                channel.fault = Some(Finding::damaged(fault));
            } else if let Some(row) = tally.passed_over
                && !self.is_table
                && channel.fault.is_none()
                && self.warnings.len() < MOST_REMARKS
            {
                let mut warning = source.locate(column, row).not_a_number(&name);
                warning.message += "; its statistics leave out such rows";
                self.warnings.push(warning);
            }
            let flaws = tally.watch.into_iter().flat_map(QualityWatch::finish);
            add_new(&mut self.warnings, flaws.map(|flaw| flaw.at(&name)));
        }
        Ok(())
    }
}
