//! A look at every channel of a file, in which a fault of one does not hide the others.

use super::columns::Purpose;
use super::finding::{counted, quoted};
use super::gaps::{Mender, not_a_number};
use super::source::{Contents, Signal, is_sample};
use super::{FileUnit, Finding, QualityWatch, ReadOptions, Recording, formats};
use crate::files::Handle;
use crate::model::{Hertz, Statistics, StatisticsAccumulator};

/// What a file holds, and how it was read.
pub struct FileSurvey {
    pub format: &'static str,
    /// Whether the channels are columns of a table against frequency, not time histories.
    pub is_table: bool,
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

/// Reads the whole of a file of time histories or of spectra.
pub fn survey(file: &Handle, options: &ReadOptions) -> Result<FileSurvey, Finding> {
    let contents = formats::open(file, options, Purpose::History)?;
    let spectra = contents.signals.iter().filter(|s| s.is_spectrum()).count();
    if spectra > 0 && spectra == contents.signals.len() {
        return survey_table(&contents);
    }
    let mut survey = survey_histories(&Recording::of(contents, options.gaps)?)?;
    if spectra > 0 {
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
    survey.read(contents, tallies.collect())?;
    survey.is_table = true;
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
}

impl Tally<'_> {
    fn push(&mut self, values: &[f64]) {
        let mended = self.mender.as_mut().map(|mender| {
            mender.push(values, &mut |samples| {
                self.statistics.push(samples);
                self.watch.iter_mut().for_each(|watch| watch.push(samples));
            })
        });
        if let Some(Err(row)) = mended {
            (self.hole, self.mender, self.watch) = (Some(row), None, None);
        }
        if self.mender.is_none() {
            let runs = values.split(|&value| !is_sample(value));
            runs.for_each(|run| self.statistics.push(run));
        }
    }
}

/// Channels that share a clock share what is said of it.
fn add_new<T: PartialEq>(list: &mut Vec<T>, items: impl IntoIterator<Item = T>) {
    const MOST: usize = 200;
    for item in items {
        if list.len() < MOST && !list.contains(&item) {
            list.push(item);
        }
    }
}

fn survey_histories(recording: &Recording) -> Result<FileSurvey, Finding> {
    let contents = recording.contents();
    let mut survey = FileSurvey::of(contents);
    let mut tallies = Vec::new();
    for (index, channel) in survey.channels.iter_mut().enumerate() {
        let mut tally = Tally::default();
        match (
            recording.clock(&contents.signals[index]),
            recording.plan(index),
        ) {
            (Err(uneven), _) => add_new(&mut survey.warnings, [uneven]),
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
                tally.watch = timing.rate.map(|rate| QualityWatch::new(rate, 0.0));
            }
        }
        tallies.push(tally);
    }
    survey.read(contents, tallies)?;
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
            channels: channels.collect(),
            notes: contents.notes.clone(),
            warnings: contents.warnings.clone(),
        }
    }

    /// Passes all signals through their `tallies`, and adds what those find.
    fn read(&mut self, contents: &Contents, mut tallies: Vec<Tally>) -> Result<(), Finding> {
        let source = &*contents.source;
        let columns = Vec::from_iter(contents.signals.iter().map(|signal| signal.column));
        source.stream(&columns, &mut |position, values| {
            tallies[position].push(values);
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
            }
            let flaws = tally.watch.into_iter().flat_map(QualityWatch::finish);
            add_new(&mut self.warnings, flaws.map(|flaw| flaw.at(&name)));
        }
        Ok(())
    }
}
