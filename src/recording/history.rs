//! A file of time histories, whatever its format.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::OnceLock;

use super::clock::{Clock, ClockReader};
use super::columns::Purpose;
use super::finding::{counted, quoted};
use super::gaps::{Mender, Plan, not_a_number, runs_of_numbers};
use super::source::{Axis, Contents, Signal};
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
}

/// Evenly spaced samples without a gap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    /// The sample periods between the channel's first sample and this stretch's.
    pub start: u64,
    pub samples: u64,
}

type Cached<T> = OnceLock<Result<T, Finding>>;

/// An open file of time histories.
pub struct Recording {
    /// With only the real-valued time histories among its signals.
    contents: Contents,
    channels: Vec<Channel>,
    policy: Gaps,
    /// By the column of their stamps.
    clocks: BTreeMap<usize, Cached<Clock>>,
    plans: Vec<Cached<(Plan, Timing)>>,
}

impl Recording {
    /// Reads the headers, telling the format by content. A spectrum is refused.
    pub fn open(file: &Handle, options: &ReadOptions) -> Result<Self, Finding> {
        let contents = formats::open(file, options, Purpose::History)?;
        Self::of(contents, options.gaps)
    }

    pub(super) fn of(mut contents: Contents, policy: Gaps) -> Result<Self, Finding> {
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
        Ok(Self {
            plans: channels.iter().map(|_| OnceLock::new()).collect(),
            contents,
            channels,
            policy,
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

    /// How the file was read, in short sentences.
    pub fn notes(&self) -> &[String] {
        &self.contents.notes
    }

    /// What is amiss but does not stop the reading, such as a truncated end.
    pub fn warnings(&self) -> &[Finding] {
        &self.contents.warnings
    }

    pub fn find(&self, choice: &ChannelChoice) -> Result<usize, Finding> {
        names::check_left_out(&self.contents, choice)?;
        names::find(&self.contents.signals, choice)
    }

    /// May read the file once; channels that share a clock share that work.
    pub fn timing(&self, channel: usize) -> Result<Timing, Finding> {
        Ok(self.plan(channel)?.1.clone())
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
        let plan =
            self.plans[channel].get_or_init(|| self.make_plan(&self.contents.signals[channel]));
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
            policy: self.policy,
        };
        let clock = self.clocks[&stamps.column].get_or_init(|| reader.read());
        clock.as_ref().map(Some).map_err(Finding::clone)
    }

    fn make_plan(&self, signal: &Signal) -> Result<(Plan, Timing), Finding> {
        let source = &*self.contents.source;
        let clock = self.clock(signal)?;
        let timed = clock.map_or(0..u64::MAX, |clock| clock.rows.clone());
        let (runs, length) = match source.length(signal.column) {
            // A value that is not a number is then found, and refused, by `read`.
            Some(length) if self.policy == Gaps::Refuse => {
                let rows = timed.start..timed.end.min(length);
                (Vec::from_iter((!rows.is_empty()).then_some(rows)), length)
            }
            _ => runs_of_numbers(source, signal, &timed, self.policy)?,
        };
        let (Some(first), Some(last)) = (runs.first(), runs.last()) else {
            return Err(Finding::new(format!(
                "{} has no samples",
                quoted(&signal.name)
            )));
        };
        let plan = Plan::new(&runs, clock.map_or(&[], |clock| &clock.gaps), self.policy);
        plan.check_bridges(source, signal)?;

        let rate = clock.map(|clock| clock.rate).or(signal.axis.stated_rate());
        let mut notes = clock.map_or(Vec::new(), |clock| clock.notes.clone());
        let mut warnings = clock.map_or(Vec::new(), |clock| clock.warnings.clone());
        notes.extend(plan.note());
        warnings.extend(plan.warning());
        warnings.extend(source.late_warnings());
        for rows in [0..first.start, last.end..length] {
            warnings.extend(self.left_out(signal, rows));
        }
        let timing = Timing {
            rate: rate.map(Hertz),
            stretches: plan.stretches(),
            notes,
            warnings,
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
