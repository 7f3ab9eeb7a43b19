//! What a data file tells a new mission.

use std::path::Path;

use clap::ValueEnum;

use super::channels;
use super::draft::{Draft, Gap, string};
use crate::cli::read_args;
use crate::files::Volume;
use crate::language::{MOST_AXES, spell_unit};
use crate::model::{Band, Seconds, round_to, round_up_to, significant};
use crate::recording::{
    self, ChannelChoice, FileUnit, Finding, Gaps, ReadOptions, Recording, TimeColumn,
};

/// A data file, and what the command line says of it.
pub struct DataFile<'a> {
    pub file: &'a Path,
    /// Its path from the mission.
    pub written: String,
    pub channels: Vec<String>,
    pub unit: Option<FileUnit>,
    pub rate: Option<f64>,
    pub options: ReadOptions,
}

impl DataFile<'_> {
    pub fn draft(&self) -> Result<Draft, Finding> {
        match Recording::open(&Volume::disk().at(self.file), &self.options) {
            Ok(recording) => self.on_a_recording(&recording),
            Err(fault) => self.on_a_psd().ok_or(fault),
        }
    }

    /// `None` unless the file is a PSD with a unit, and no flag speaks of a time history.
    fn on_a_psd(&self) -> Option<Draft> {
        let options = &self.options;
        let timeless = options.time_column.is_none()
            && options.time_unit.is_none()
            && options.gaps == Gaps::default();
        if !timeless || self.unit.is_some() || self.rate.is_some() || self.channels.len() > 1 {
            return None;
        }
        let choice = read_args::channel(self.channels.first().map(String::as_str));
        let file = Volume::disk().at(self.file);
        let psd = recording::read_psd(&file, &choice, options, Default::default()).ok()?;
        let span = psd.value.band();
        let channel = match choice {
            ChannelChoice::Only => None,
            ChannelChoice::Name(name) => Some(string(&name)),
            ChannelChoice::Number(number) => Some(number.to_string()),
        };
        let low = span.low.0.max(span.high.0 / WIDEST_SPAN);
        Some(Draft {
            band: Band::new(round_to(low, 4), round_to(span.high.0, 4)),
            band_note: "here, those of the PSD".to_owned(),
            notes: Vec::new(),
            header: "random service",
            lines: self.lines(channel),
            ..Draft::on_a_profile()
        })
    }

    fn on_a_recording(&self, recording: &Recording) -> Result<Draft, Finding> {
        let all = recording.channels();
        let chosen = self.chosen(recording)?;
        let axes = channels::axes(all, &chosen);
        let mut draft = Draft {
            band_note: "a guess; keep it under 0.4 of the sample rate".to_owned(),
            notes: channel_list(recording, chosen.len()),
            header: "recording service",
            lines: self.lines(Some(channel_value(recording, &chosen, &axes))),
            axes,
            gaps: Vec::from_iter(self.unit_gap(chosen.iter().map(|&at| &all[at].unit).collect())),
            ..Draft::on_a_profile()
        };
        match self.slowest_and_shortest(recording, &chosen)? {
            Some((rate, length)) => {
                draft.band = band_for(rate, length);
                draft.band_note = format!(
                    "here, what {} at {} Hz can show",
                    crate::model::number::duration(length),
                    significant(rate, 4)
                );
            }
            None => draft.gaps.push(Gap {
                key: "sample_rate",
                examples: &["2048 Hz"],
                reason: "the file gives no sample rate",
            }),
        }
        Ok(draft)
    }

    fn chosen(&self, recording: &Recording) -> Result<Vec<usize>, Finding> {
        let mut chosen = Vec::new();
        for channel in &self.channels {
            let index = recording.find(&read_args::channel(Some(channel)))?;
            if !chosen.contains(&index) {
                chosen.push(index);
            }
        }
        if chosen.is_empty() {
            chosen = channels::choose(recording.channels());
        }
        match chosen.len() {
            0 => {
                Err(Finding::new("it has no channel")
                    .hint("give a file that holds a measured signal"))
            }
            1..=MOST_AXES => Ok(chosen),
            _ => Err(Finding::new("too many channels are chosen")
                .hint(format!("a mission has at most {MOST_AXES} axes"))),
        }
    }

    /// The lowest rate in Hz and the shortest length without a gap, if every rate is known.
    fn slowest_and_shortest(
        &self,
        recording: &Recording,
        chosen: &[usize],
    ) -> Result<Option<(f64, Seconds)>, Finding> {
        let (mut slowest, mut shortest) = (f64::INFINITY, f64::INFINITY);
        for &index in chosen {
            let timing = recording.timing(index)?;
            let Some(rate) = self.rate.or(timing.rate.map(|rate| rate.0)) else {
                return Ok(None);
            };
            let samples = timing.stretches.iter().map(|stretch| stretch.samples).max();
            slowest = slowest.min(rate);
            shortest = shortest.min(samples.unwrap_or(0) as f64 / rate);
        }
        Ok(Some((slowest, Seconds(shortest))))
    }

    fn unit_gap(&self, own: Vec<&FileUnit>) -> Option<Gap> {
        const UNITS: &[&str] = &["g", "m/s^2"];
        let mut units = own.iter().map(|&own| self.unit.as_ref().unwrap_or(own));
        let (key, examples, reason): (_, &[&str], _) =
            match units.find(|unit| !matches!(unit, FileUnit::Acceleration(..))) {
                _ if own.contains(&&FileUnit::FullScale) => (
                    "full_scale",
                    &["50 g"],
                    "the file does not say what its largest integer stands for",
                ),
                None => return None,
                Some(FileUnit::Voltage(..)) => {
                    ("sensitivity", &["100 mV/g"], "the signal is a voltage")
                }
                Some(FileUnit::Other(_)) => {
                    ("unit", UNITS, "the file's unit is not one of acceleration")
                }
                Some(_) => ("unit", UNITS, "the file gives no unit"),
            };
        Some(Gap {
            key,
            examples,
            reason,
        })
    }

    /// The keys that name the file and repeat the flags.
    fn lines(&self, channel: Option<String>) -> Vec<String> {
        let options = &self.options;
        let time_column = options.time_column.as_ref().map(|column| match column {
            TimeColumn::Absent => "none".to_owned(),
            TimeColumn::Name(name) => string(name),
            TimeColumn::Number(number) => number.to_string(),
        });
        let unit = match self.unit {
            Some(FileUnit::Acceleration(_, size)) => {
                Some(spell_unit(size, &["g", "mg", "mm/s^2", "in/s^2"], "m/s^2"))
            }
            Some(FileUnit::Voltage(_, size)) => Some(spell_unit(size, &["mV", "uV"], "V")),
            _ => None,
        };
        let time_unit = |size| spell_unit(size, &["ns", "us", "ms", "min"], "s");
        let gaps = word(options.gaps).filter(|_| options.gaps != Gaps::default());
        let keys = [
            ("file", Some(string(&self.written))),
            ("channel", channel),
            ("unit", unit),
            ("sample_rate", self.rate.map(|rate| format!("{rate} Hz"))),
            ("delimiter", options.delimiter.and_then(word)),
            ("decimal", options.decimal.and_then(word)),
            ("encoding", options.encoding.as_deref().map(string)),
            ("skip_lines", options.skip_lines.map(|n| n.to_string())),
            ("sheet", options.sheet.as_deref().map(string)),
            ("time_column", time_column),
            ("time_unit", options.time_unit.map(time_unit)),
            ("gaps", gaps),
        ];
        keys.into_iter()
            .filter_map(|(key, value)| Some(format!("{key} = {}", value?)))
            .collect()
    }
}

/// A flag's value, which is the key's too.
fn word(value: impl ValueEnum) -> Option<String> {
    Some(value.to_possible_value()?.get_name().to_owned())
}

/// By name where the name finds the channel again, else by number.
fn channel_name(recording: &Recording, index: usize) -> String {
    let name = &recording.channels()[index].name;
    let finds_it = recording.find(&ChannelChoice::Name(name.clone())) == Ok(index);
    match finds_it && !name.trim().is_empty() && !name.contains(char::is_control) {
        true => string(name),
        false => (index + 1).to_string(),
    }
}

fn channel_value(recording: &Recording, chosen: &[usize], axes: &[String]) -> String {
    if let [only] = chosen {
        return channel_name(recording, *only);
    }
    let entry = |(axis, &index)| format!("{axis}: {}", channel_name(recording, index));
    let entries = Vec::from_iter(axes.iter().zip(chosen).map(entry));
    format!("{{ {} }}", entries.join(", "))
}

/// Shows the channels to choose from, where not all are used.
fn channel_list(recording: &Recording, used: usize) -> Vec<String> {
    const MOST: usize = 32;
    let channels = recording.channels();
    if channels.len() == used {
        return Vec::new();
    }
    let count = channels.len();
    let mut lines = vec![format!(
        "Check `channel`: it takes {used} of the file's {count}."
    )];
    for (channel, number) in channels.iter().zip(1..=MOST) {
        lines.push(format!("  {number}: {}", channel.name));
    }
    lines.extend((count > MOST).then(|| "  `shakespec inspect` lists the rest.".to_owned()));
    lines
}

/// The ratio of a band's ends that shaker tests usually keep within: 5 Hz to 2000 Hz.
const WIDEST_SPAN: f64 = 400.0;

/// Up to 0.4 of the rate, or the usual 2000 Hz, and down to what the record holds 100 cycles of.
fn band_for(rate: f64, length: Seconds) -> Band {
    let fewest_cycles = 100.0 / length.0;
    let limit = (0.4 * rate).min(2000f64.max(4.0 * fewest_cycles));
    // Down to two digits, so that the top stays within the limit.
    let last_digit = 10f64.powf(limit.log10().floor() - 1.0);
    let high = round_to((limit / last_digit + 1e-9).floor() * last_digit, 2);
    // The band keeps two octaves, however short the record.
    let low = fewest_cycles.max(high / WIDEST_SPAN).max(1.0);
    Band::new(round_up_to(low.min(high / 4.0), 1), high)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_band_suits_the_rate_and_the_length() {
        assert_eq!(band_for(99.6, Seconds(300.0)), Band::new(1.0, 39.0));
        assert_eq!(band_for(1000.0, Seconds(12.0)), Band::new(9.0, 400.0));
        assert_eq!(band_for(51_200.0, Seconds(600.0)), Band::new(5.0, 2000.0));
        assert_eq!(band_for(100.0, Seconds(1.0)), Band::new(10.0, 40.0));
    }
}
