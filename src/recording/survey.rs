//! A look at every channel of a file, in which a fault of one does not hide the others.

use super::columns::Purpose;
use super::finding::{counted, quoted};
use super::gaps::{Mender, not_a_number};
use super::source::{Axis, Contents, Signal, is_sample};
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

impl SurveyedChannel {
    fn of(signal: &Signal) -> Self {
        Self {
            name: signal.name.clone(),
            unit: signal.unit.clone(),
            rate: None,
            statistics: None,
            fault: None,
        }
    }
}

/// Reads the whole of a file of time histories or of spectra.
pub fn survey(file: &Handle, options: &ReadOptions) -> Result<FileSurvey, Finding> {
    let contents = formats::open(file, options, Purpose::History)?;
    let is_spectrum = |signal: &&Signal| matches!(signal.axis, Axis::Frequency(_));
    let spectra = contents.signals.iter().filter(is_spectrum).count();
    if spectra > 0 && spectra == contents.signals.len() {
        return survey_table(contents);
    }
    let mut survey = survey_histories(&Recording::of(contents, options.gaps)?)?;
    if spectra > 0 {
        survey.notes.push(format!(
            "It also holds {} against frequency.",
            counted(spectra as u64, "table")
        ));
    }
    Ok(survey)
}

fn push_numbers(statistics: &mut StatisticsAccumulator, values: &[f64]) {
    values
        .split(|&value| !is_sample(value))
        .for_each(|run| statistics.push(run));
}

fn survey_table(mut contents: Contents) -> Result<FileSurvey, Finding> {
    let columns: Vec<usize> = contents
        .signals
        .iter()
        .map(|signal| signal.column)
        .collect();
    let mut statistics = vec![StatisticsAccumulator::default(); columns.len()];
    contents.source.stream(&columns, &mut |position, values| {
        push_numbers(&mut statistics[position], values);
        Ok(())
    })?;
    contents
        .notes
        .push("It is a table against frequency, not a time history.".to_owned());
    if contents
        .signals
        .iter()
        .any(|signal| signal.imaginary.is_some())
    {
        contents
            .notes
            .push("The statistics of complex values are those of their real parts.".to_owned());
    }
    contents.warnings.extend(contents.source.late_warnings());
    let channel = |(signal, statistics): (&Signal, StatisticsAccumulator)| SurveyedChannel {
        statistics: statistics.finish(),
        ..SurveyedChannel::of(signal)
    };
    Ok(FileSurvey {
        format: contents.format,
        is_table: true,
        channels: contents
            .signals
            .iter()
            .zip(statistics)
            .map(channel)
            .collect(),
        notes: contents.notes,
        warnings: contents.warnings,
    })
}

/// A channel on its way through the pass.
#[derive(Default)]
struct Tally<'a> {
    /// `None` once the channel has shown a fault.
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
            push_numbers(&mut self.statistics, values);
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
    let Contents {
        signals,
        source,
        format,
        notes,
        warnings,
    } = recording.contents();
    let mut survey = FileSurvey {
        format,
        is_table: false,
        channels: signals.iter().map(SurveyedChannel::of).collect(),
        notes: notes.clone(),
        warnings: warnings.clone(),
    };
    let mut tallies = Vec::new();
    for (index, channel) in survey.channels.iter_mut().enumerate() {
        let mut tally = Tally::default();
        match (recording.clock(&signals[index]), recording.plan(index)) {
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
    let columns: Vec<usize> = signals.iter().map(|signal| signal.column).collect();
    source.stream(&columns, &mut |position, values| {
        tallies[position].push(values);
        Ok(())
    })?;
    for ((channel, tally), signal) in survey.channels.iter_mut().zip(tallies).zip(signals) {
        channel.statistics = tally.statistics.finish();
        if let Some(row) = tally.hole {
            channel.fault = Some(not_a_number(&**source, signal.column, &signal.name, row));
        } else if tally.mender.is_some_and(|mender| !mender.is_done()) {
            channel.fault = Some(Finding::damaged(format!(
                "{} has fewer samples than it states",
                quoted(&signal.name)
            )));
        }
        let named = |finding: Finding| Finding {
            message: format!("{}: {}", quoted(&signal.name), finding.message),
            ..finding
        };
        add_new(
            &mut survey.warnings,
            tally
                .watch
                .into_iter()
                .flat_map(QualityWatch::finish)
                .map(named),
        );
    }
    Ok(survey)
}
