//! A data file with what the command line says of it, as the keys of a new mission.

use clap::ValueEnum;

use super::channels::{self, Sensor, Titled};
use super::draft::{Draft, ToDo, string};
use super::{DataArgs, UnitFlag, from_psd, from_recording};
use crate::cli::read_args;
use crate::files::Handle;
use crate::language::{MOST_AXES, spell_unit};
use crate::model::{Diagnostic, Severity, significant};
use crate::recording::{self, ChannelChoice, Finding, Gaps, ReadOptions, Recording, TimeColumn};

/// Of the channels that a draft lists.
const MOST_LISTED: usize = 32;

pub struct DataFile {
    pub file: Handle,
    /// Its path as it was typed.
    pub name: String,
    /// Its path from the mission.
    pub written: String,
    pub args: DataArgs,
    pub options: ReadOptions,
}

impl DataFile {
    pub fn draft(&self) -> Result<Draft, Diagnostic> {
        let is_psd = matches!(self.args.unit, Some(UnitFlag::Density(..)));
        match Recording::open(&self.file, &self.options) {
            _ if is_psd => from_psd::draft(self).map_err(|fault| self.error(&fault)),
            Ok(recording) => match from_psd::in_disguise(self, &recording) {
                Some(draft) => Ok(draft),
                None => from_recording::draft(self, &recording),
            },
            Err(_) if self.is_table() => from_psd::draft(self).map_err(|fault| self.error(&fault)),
            Err(fault) => Err(self.error(&fault)),
        }
    }

    fn is_table(&self) -> bool {
        recording::survey(&self.file, &self.options).is_ok_and(|own| own.is_table)
    }

    pub fn error(&self, fault: &Finding) -> Diagnostic {
        read_args::with_flags_for_keys(fault.about(&self.name, Severity::Error))
    }

    /// Tells of a choice or a doubt, on the terminal and in the draft.
    pub fn tell(&self, draft: &mut Draft, finding: Finding) {
        let hint = finding.hint.as_ref().map(|hint| format!("; {hint}"));
        let note = format!("Note: {}{}.", finding.message, hint.unwrap_or_default());
        draft.notes.push(note);
        draft
            .warnings
            .push(finding.about(&self.name, Severity::Warning));
    }

    /// The channels that `--channel` names, if it names any.
    pub fn named_sensor(
        &self,
        channels: &[Titled],
        find: impl Fn(&ChannelChoice) -> Result<usize, Finding>,
    ) -> Result<Option<Sensor>, Finding> {
        let mut chosen = Vec::new();
        for channel in &self.args.channel {
            let index = find(&read_args::channel(Some(channel)))?;
            if !chosen.contains(&index) {
                chosen.push(index);
            }
        }
        if chosen.len() > MOST_AXES {
            let hint = format!("a mission has at most {MOST_AXES} axes");
            return Err(Finding::new("too many channels are chosen").hint(hint));
        }
        Ok((!chosen.is_empty()).then(|| Sensor::named(channels, &chosen)))
    }

    /// Lists the `candidates` with their mean and deviation. `values` spell each of the file's channels.
    pub fn channel_to_do(&self, candidates: &[usize], values: impl Fn(usize) -> String) -> ToDo {
        let surveyed = recording::survey(&self.file, &self.options).map(|own| own.channels);
        let surveyed = surveyed.unwrap_or_default();
        let examples = candidates.iter().take(MOST_LISTED).map(|&index| {
            let remark = surveyed.get(index).and_then(|channel| {
                let unit = channel.unit.text().map(|unit| format!(" {unit}"));
                let (statistics, unit) = (channel.statistics?, unit.unwrap_or_default());
                let [mean, std] = [statistics.mean, statistics.std].map(|own| significant(own, 3));
                Some(format!("mean {mean}{unit}, deviation {std}{unit}"))
            });
            (values(index), remark.unwrap_or("no numbers".to_owned()))
        });
        ToDo {
            key: "channel",
            reason: "nothing in the file says which channel to take",
            examples: examples.collect(),
        }
    }

    /// The keys that name the file and repeat the flags.
    pub fn lines(&self, channel: Option<String>) -> Vec<String> {
        let (args, options) = (&self.args, &self.options);
        let time_column = options.time_column.as_ref().map(|column| match column {
            TimeColumn::Absent => "none".to_owned(),
            TimeColumn::Name(name) => string(name),
            TimeColumn::Number(number) => number.to_string(),
        });
        let unit = args.unit.as_ref().map(|unit| match unit {
            UnitFlag::Signal(stated) => stated.text.clone(),
            UnitFlag::Density(_, text) => text.clone(),
        });
        let window = options
            .window
            .map(|(from, to)| format!("{} s to {} s", from.0, to.0));
        let gaps = word(options.gaps).filter(|_| options.gaps != Gaps::default());
        let keys = [
            ("file", Some(string(&self.written))),
            ("channel", channel),
            ("unit", unit),
            ("full_scale", args.full_scale.clone().map(|own| own.text)),
            (
                "sensitivity",
                args.sensitivity.map(|own| format!("{own} mV/g")),
            ),
            ("sample_rate", args.rate.map(|rate| format!("{rate} Hz"))),
            ("window", window),
            ("delimiter", options.delimiter.and_then(word)),
            ("decimal", options.decimal.and_then(word)),
            ("encoding", options.encoding.as_deref().map(string)),
            ("skip_lines", options.skip_lines.map(|n| n.to_string())),
            ("sheet", options.sheet.as_deref().map(string)),
            ("time_column", time_column),
            ("time_unit", options.time_unit.map(time_unit)),
            ("timing", options.timing.and_then(word)),
            ("gaps", gaps),
        ];
        Vec::from_iter(
            keys.into_iter()
                .filter_map(|(key, value)| Some(format!("{key} = {}", value?))),
        )
    }
}

pub fn time_unit(seconds: f64) -> String {
    spell_unit(seconds, &["ns", "us", "ms", "min", "h", "d"], "s")
}

/// A flag's value, which is the key's too.
fn word(value: impl ValueEnum) -> Option<String> {
    Some(value.to_possible_value()?.get_name().to_owned())
}

/// By name where the name finds the channel again, else by number.
pub fn channel_name(channels: &[Titled], index: usize) -> String {
    let name = channels[index].0;
    let is_unique = channels.iter().filter(|own| own.0 == name).count() == 1;
    match is_unique && !name.trim().is_empty() && !name.contains(char::is_control) {
        true => string(name),
        false => (index + 1).to_string(),
    }
}

/// Puts a sensor on the draft's axes, lists the file's other channels, and gives the `channel` key.
pub fn take(draft: &mut Draft, sensor: &Sensor, channels: &[Titled]) -> String {
    draft.axes = Vec::from_iter(sensor.axes.iter().map(|axis| axis.0.clone()));
    let (used, count) = (sensor.axes.len(), channels.len());
    if used < count {
        draft.notes.push(format!(
            "Check `channel`: it takes {used} of the file's {count}."
        ));
        for (channel, number) in channels.iter().zip(1..=MOST_LISTED) {
            draft.notes.push(format!("  {number}: {}", channel.0));
        }
        let rest = "  `shakespec inspect` lists the rest.";
        draft
            .notes
            .extend((count > MOST_LISTED).then(|| rest.to_owned()));
    }
    if let [(_, only)] = sensor.axes[..] {
        return channel_name(channels, only);
    }
    let entries = sensor
        .axes
        .iter()
        .map(|(axis, at)| format!("{axis}: {}", channel_name(channels, *at)));
    format!("{{ {} }}", Vec::from_iter(entries).join(", "))
}

/// The channels to offer where none is taken: all, if each seems to be something else.
pub fn offered(channels: &[Titled]) -> Vec<usize> {
    let candidates = channels::candidates(channels);
    match candidates.is_empty() {
        true => (0..channels.len()).collect(),
        false => candidates,
    }
}
