//! A file of time histories, whatever its format.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::OnceLock;

use super::clock::{Clock, ClockReader};
use super::columns::Purpose;
use super::finding::{counted, quoted};
use super::gaps::{Mender, Plan, Runs, not_a_number};
use super::source::{Axis, BLOCK, Contents, Signal, first_values, is_sample};
use super::{ChannelChoice, FileUnit, Finding, Gaps, ReadOptions, formats, names};
use crate::files::Handle;
use crate::model::Hertz;

#[derive(Clone, Debug, PartialEq)]
pub struct Channel {
    pub name: String,
    pub unit: FileUnit,
    /// Where the header states it; a time column needs [`Recording::timing`].
    pub stated_rate: Option<Hertz>,
}

/// How a channel is sampled, after its gaps are dealt with.
#[derive(Clone, Debug, PartialEq)]
pub struct Timing {
    /// `None` where the file has neither a rate nor a time column.
    pub rate: Option<Hertz>,
    /// One stretch, unless gaps split the channel.
    pub stretches: Vec<Stretch>,
    /// How the time was read and what was done about gaps, for the report.
    pub notes: Vec<String>,
    pub warnings: Vec<Finding>,
    /// The seconds per unit of the time column, if neither the file nor the options state it.
    pub assumed_time_unit: Option<f64>,
    /// The time column's name, if it was picked from several or is not named as time.
    pub time_column: Option<String>,
    /// How far up a signal that is rebuilt from its stamps can be trusted.
    pub trusted: Option<Hertz>,
}

/// Evenly spaced samples without a gap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    /// The sample periods between the channel's first sample and this stretch's.
    pub start: u64,
    pub samples: u64,
}

fn timed_rows(clock: Option<&Clock>) -> Range<u64> {
    clock.map_or(0..u64::MAX, |clock| clock.rows.clone())
}

type Cached<T> = OnceLock<Result<T, Finding>>;

/// An open file of time histories.
pub struct Recording {
    /// With only the real-valued time histories among its signals.
    contents: Contents,
    channels: Vec<Channel>,
    options: ReadOptions,
    /// By the column of their stamps.
    clocks: BTreeMap<usize, Cached<Clock>>,
    runs: Vec<OnceLock<Runs>>,
    plans: Vec<Cached<(Plan, Timing)>>,
}

impl Recording {
    /// Reads the headers, telling the format by content. A spectrum is refused.
    pub fn open(file: &Handle, options: &ReadOptions) -> Result<Self, Finding> {
        let contents = formats::open(file, options, Purpose::History)?;
        Self::of(contents, options)
    }

    pub(super) fn of(mut contents: Contents, options: &ReadOptions) -> Result<Self, Finding> {
        let signals = &mut contents.signals;
        let has_spectra = signals.iter().any(Signal::is_spectrum);
        let complex = signals
            .iter()
            .filter(|own| own.is_complex() && !own.is_spectrum());
        let complex = Vec::from_iter(complex.map(|own| own.name.clone()));
        let has_complex = signals.iter().any(Signal::is_complex);
        contents.left_out.extend(complex);
        signals.retain(|signal| !signal.is_spectrum() && !signal.is_complex());
        if contents.signals.is_empty() {
            // What was left out, and why, is then the best that can be said.
            return Err(if let Some(cause) = contents.warnings.pop() {
                cause.at("it holds no signal that can be read")
            } else if has_spectra {
                Finding::new("it holds a spectrum against frequency, not a time history").hint(
                    "a PSD belongs in a `random` block; if the first column is time, set \
                     `time_column = 1`",
                )
            } else if has_complex {
                Finding::new("it holds only complex numbers, and no real-valued signal")
                    .hint("save the time history as real numbers")
            } else {
                Finding::new("it holds no real-valued signal")
                    .hint("if its only column of numbers is not time, set `time_column = none`")
            });
        }
        let mut clocks = BTreeMap::new();
        let mut channels = Vec::new();
        for signal in &contents.signals {
            if let Axis::Time { rate, stamps } = &signal.axis {
                clocks.extend(stamps.iter().map(|stamps| (stamps.column, OnceLock::new())));
                channels.push(Channel {
                    name: signal.name.clone(),
                    unit: signal.unit.clone(),
                    stated_rate: rate.filter(|_| stamps.is_none()).map(Hertz),
                });
            }
        }
        if options.timing.is_some() && clocks.is_empty() {
            let warning = Finding::new("`timing` has no effect on this file");
            contents.warnings.push(warning.hint("remove it"));
        }
        Ok(Self {
            runs: channels.iter().map(|_| OnceLock::new()).collect(),
            plans: channels.iter().map(|_| OnceLock::new()).collect(),
            contents,
            channels,
            options: options.clone(),
            clocks,
        })
    }

    /// Such as `csv`, `wav` or `rpc3`.
    pub fn format(&self) -> &'static str {
        self.contents.format
    }

    /// The real-valued signals; time columns are not among them.
    pub fn channels(&self) -> &[Channel] {
        &self.channels
    }

    /// The names of those that may hold a measurement, but cannot be read.
    pub fn left_out_names(&self) -> &[String] {
        &self.contents.left_out
    }

    /// How the file was read, in short sentences.
    pub fn notes(&self) -> &[String] {
        &self.contents.notes
    }

    /// What is amiss but does not stop the reading, such as a truncated end.
    pub fn warnings(&self) -> &[Finding] {
        &self.contents.warnings
    }

    /// The warning of a rate that the header states but leaves in doubt.
    pub fn doubted_rate(&self) -> Option<&Finding> {
        let offers_rate = |hint: &String| hint.starts_with("set `sample_rate = ");
        (self.warnings().iter()).find(|own| own.hint.as_ref().is_some_and(offers_rate))
    }

    pub fn find(&self, choice: &ChannelChoice) -> Result<usize, Finding> {
        names::check_left_out(&self.contents, choice)?;
        names::find(&self.contents.signals, choice)
    }

    /// May read the file once; channels that share a clock share that work.
    pub fn timing(&self, channel: usize) -> Result<Timing, Finding> {
        Ok(self.plan(channel)?.1.clone())
    }

    /// Whether all of the channel can be read, so that the window has no say in how.
    pub fn is_read_whole(&self, channel: usize) -> bool {
        let clock = self.clock(&self.contents.signals[channel]);
        clock.is_ok_and(|clock| clock.is_none_or(|clock| clock.window_start.is_none()))
    }

    /// The first values of a channel whose time is taken as seconds for want of any evidence.
    pub fn start_if_time_is_doubtful(&self, channel: usize) -> Result<Option<Vec<f64>>, Finding> {
        let signal = &self.contents.signals[channel];
        if !self.clock(signal)?.is_some_and(|own| own.assumes_seconds) {
            return Ok(None);
        }
        let mut values = first_values(&*self.contents.source, &[signal.column], BLOCK)?.concat();
        values.retain(|&value| is_sample(value));
        Ok(Some(values))
    }

    /// Streams distinct `channels` in one pass. `sink` gets a position in `channels` and that
    /// channel's next samples: finite, in the file's unit, at most 65,536 at a time, and in all
    /// exactly the stretches of [`Self::timing`], end to end.
    pub fn read(
        &self,
        channels: &[usize],
        sink: &mut dyn FnMut(usize, &[f64]),
    ) -> Result<(), Finding> {
        let source = &*self.contents.source;
        let mut menders = Vec::new();
        for &channel in channels {
            menders.push(Mender::new(&self.plan(channel)?.0));
        }
        let signal = |position: usize| &self.contents.signals[channels[position]];
        let columns: Vec<usize> = (0..channels.len()).map(|at| signal(at).column).collect();
        source.stream(&columns, &mut |position, values| {
            menders[position]
                .push(values, &mut |samples| sink(position, samples))
                .map_err(|row| not_a_number(source, columns[position], &signal(position).name, row))
        })?;
        match menders.iter().all(Mender::is_done) {
            true => Ok(()),
            false => Err(
                Finding::new("it holds fewer samples than it did or than it states")
                    .hint("if it is still being written, wait until it is complete"),
            ),
        }
    }

    pub(super) fn contents(&self) -> &Contents {
        &self.contents
    }

    pub(super) fn plan(&self, channel: usize) -> Result<&(Plan, Timing), Finding> {
        let plan = self.plans[channel].get_or_init(|| self.make_plan(channel));
        plan.as_ref().map_err(Finding::clone)
    }

    pub(super) fn clock(&self, signal: &Signal) -> Result<Option<&Clock>, Finding> {
        let Some(stamps) = signal.axis.stamps() else {
            return Ok(None);
        };
        let reader = ClockReader {
            source: &*self.contents.source,
            stamps,
            stated_rate: signal.axis.stated_rate(),
            likely_unit: signal.clock_choice.likely_unit,
            policy: self.options.gaps,
            sampling: self.options.timing,
            window: self.options.window,
        };
        let clock = self.clocks[&stamps.column].get_or_init(|| reader.read());
        clock.as_ref().map(Some).map_err(Finding::clone)
    }

    /// A column's length, if its plan needs no look at its values. One that is not a number is then
    /// found, and refused, by `read`.
    fn plain_length(&self, signal: &Signal, clock: Option<&Clock>) -> Option<u64> {
        let is_plain =
            self.options.gaps == Gaps::Refuse && clock.is_none_or(|own| own.rebuilt.is_none());
        self.contents
            .source
            .length(signal.column)
            .filter(|_| is_plain)
    }

    /// Finds the runs of numbers of all `channels` that need them, in one pass.
    pub(super) fn find_runs(&self, channels: Range<usize>) -> Result<(), Finding> {
        let (mut columns, mut found) = (Vec::new(), Vec::new());
        for channel in channels.filter(|&channel| self.runs[channel].get().is_none()) {
            let signal = &self.contents.signals[channel];
            if let Ok(clock) = self.clock(signal)
                && self.plain_length(signal, clock).is_none()
            {
                columns.push(signal.column);
                found.push((channel, Runs::within(timed_rows(clock))));
            }
        }
        if !columns.is_empty() {
            self.contents
                .source
                .stream(&columns, &mut |position, values| {
                    found[position].1.push(values);
                    Ok(())
                })?;
        }
        for (channel, runs) in found {
            self.runs[channel].get_or_init(|| runs);
        }
        Ok(())
    }

    fn make_plan(&self, channel: usize) -> Result<(Plan, Timing), Finding> {
        let (source, signal) = (&*self.contents.source, &self.contents.signals[channel]);
        let clock = self.clock(signal)?;
        let timed = timed_rows(clock);
        self.find_runs(channel..channel + 1)?;
        let found = self.runs[channel].get();
        let (runs, length) = match found {
            Some(found) => {
                found.check(source, signal, self.options.gaps)?;
                (found.runs.clone(), found.length)
            }
            None => {
                let length = self.plain_length(signal, clock).unwrap_or(0);
                let rows = timed.start..timed.end.min(length);
                (Vec::from_iter((!rows.is_empty()).then_some(rows)), length)
            }
        };
        let (Some(first), Some(last)) = (runs.first(), runs.last()) else {
            return Err(Finding::new(format!(
                "{} has no samples",
                quoted(&signal.name)
            )));
        };
        let plan = Plan::new(&runs, clock, self.options.gaps)?;
        plan.check_bridges(source, signal)?;

        let rate = clock.map(|clock| clock.rate).or(signal.axis.stated_rate());
        let mut notes = clock.map_or(Vec::new(), |clock| clock.notes.clone());
        let mut warnings = clock.map_or(Vec::new(), |clock| clock.warnings.clone());
        notes.extend(plan.note());
        warnings.extend(plan.warning());
        warnings.extend(source.late_warnings());
        let window_start = clock.and_then(|clock| clock.window_start);
        let read = if window_start.is_some() {
            timed
        } else {
            0..length
        };
        for rows in [read.start..first.start, last.end..read.end] {
            warnings.extend(self.left_out(signal, rows));
        }
        // Once the signal is rebuilt, its values no longer repeat.
        if let Some((rebuilt, found)) = clock.and_then(|own| own.rebuilt.as_ref()).zip(found) {
            let held = found.holds.finding(Hertz(rebuilt.row_rate));
            warnings.extend(held.map(|held| held.at(quoted(&signal.name))));
        }
        let mut stretches = plan.stretches();
        for stretch in &mut stretches {
            stretch.start += window_start.unwrap_or(0);
        }
        let guessed = signal
            .axis
            .stamps()
            .filter(|_| signal.clock_choice.is_guess);
        let timing = Timing {
            rate: rate.map(Hertz),
            stretches,
            notes,
            warnings,
            assumed_time_unit: clock.and_then(|clock| clock.assumed_unit),
            trusted: clock.and_then(|clock| Some(Hertz(clock.rebuilt.as_ref()?.trusted))),
            time_column: guessed.map(|stamps| stamps.name.clone()),
        };
        Ok((plan, timing))
    }

    /// The warning for `rows` at an end of a column that have no value or no time.
    fn left_out(&self, signal: &Signal, rows: Range<u64>) -> Option<Finding> {
        (!rows.is_empty()).then(|| {
            Finding::new(format!(
                "{}: left out at the {} of {}: {} without a value or a time",
                self.contents.source.locate(signal.column, rows.start).place,
                if rows.start == 0 { "start" } else { "end" },
                quoted(&signal.name),
                counted(rows.end - rows.start, "row"),
            ))
        })
    }
}
