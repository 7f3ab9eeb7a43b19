//! `shakespec inspect`

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Serialize;

use super::read_args::{ReadArgs, with_flags_for_keys};
use super::{Done, summary, values};
use crate::files::Volume;
use crate::job::{Log, Stopped};
use crate::model::{Hertz, Seconds, Severity, duration, significant};
use crate::recording::{self, FileSurvey, FileUnit, Finding, SurveyedChannel};
use crate::signal::tones::{FoundTone, ToneFinder};

const EXAMPLES: &str = "\
Values are in the file's own units, and integer WAV is a fraction of full scale. The standard
deviation divides by n, and a Gaussian's kurtosis is 3.

Examples:
  shakespec inspect road.csv
  shakespec inspect rig.tdms --json
  shakespec inspect logger.txt --time-unit ms --gaps split";

/// Show the channels of a data file with their statistics and tones, and how it was read
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A recording, or a table against frequency
    #[arg(value_name = "DATAFILE")]
    file: PathBuf,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// The sample rate, in place of any that the file gives
    #[arg(long, value_name = "HZ", value_parser = values::frequency)]
    rate: Option<f64>,
    #[command(flatten)]
    read: ReadArgs,
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    let file = args.file.display().to_string();
    let about = |finding: &Finding, severity| with_flags_for_keys(finding.about(&file, severity));
    let mut finders = BTreeMap::new();
    let mut listen = |channel: usize, samples: &[f64]| {
        finders
            .entry(channel)
            .or_insert_with(|| ToneFinder::new(0.0..0.5))
            .push(samples);
    };
    let mut survey = recording::survey_with(
        &Volume::disk().at(&args.file),
        &args.read.into(),
        &mut listen,
    )
    .map_err(|fault| log.stop(about(&fault, Severity::Error)))?;
    if let Some(rate) = args.rate {
        if survey.is_table {
            let fault = Finding::new("it is a table against frequency, which has no sample rate");
            return Err(log.stop(about(&fault.hint("remove `sample_rate`"), Severity::Error)));
        }
        survey
            .channels
            .iter_mut()
            .for_each(|own| own.rate = Some(Hertz(rate)));
        survey
            .notes
            .push("The rate is the one that --rate states.".to_owned());
    }
    log.extend(survey.warnings.iter().map(|w| about(w, Severity::Warning)));
    let faults = Vec::from_iter(survey.channels.iter().flat_map(|channel| &channel.fault));
    // A faulty channel is an error only where no other is of use.
    if faults.len() == survey.channels.len() {
        log.extend(faults.iter().map(|fault| about(fault, Severity::Error)));
        return Err(Stopped);
    }
    log.extend(faults.iter().map(|fault| about(fault, Severity::Warning)));
    let tones = survey.channels.iter().enumerate().map(|(index, channel)| {
        let finder = finders.remove(&index).filter(|_| channel.fault.is_none())?;
        Some(finder.finish(channel.rate?, channel.statistics?.std))
    });
    let tones = Vec::from_iter(tones.map(Option::unwrap_or_default));
    Ok(match args.json {
        true => json(&survey, &tones).into(),
        false => text(&survey, &tones, &file).into(),
    })
}

#[derive(Serialize)]
struct Json<'a> {
    format: &'a str,
    kind: &'a str,
    channels: Vec<JsonChannel<'a>>,
    notes: &'a [String],
    warnings: Vec<&'a str>,
}

#[derive(Serialize)]
struct JsonChannel<'a> {
    name: &'a str,
    unit: Option<&'a str>,
    rate_hz: Option<f64>,
    samples: u64,
    mean: Option<f64>,
    std: Option<f64>,
    max_abs: Option<f64>,
    kurtosis: Option<f64>,
    fault: Option<&'a str>,
    tones: Vec<JsonTone>,
}

#[derive(Serialize)]
struct JsonTone {
    frequency_hz: f64,
    amplitude: f64,
    share_of_time: f64,
}

impl<'a> From<&'a SurveyedChannel> for JsonChannel<'a> {
    fn from(channel: &'a SurveyedChannel) -> Self {
        let statistics = channel.statistics;
        Self {
            name: &channel.name,
            unit: channel.unit.text(),
            rate_hz: channel.rate.map(|rate| rate.0),
            samples: statistics.map_or(0, |all| all.samples),
            mean: statistics.map(|all| all.mean),
            std: statistics.map(|all| all.std),
            max_abs: statistics.map(|all| all.max_abs()),
            kurtosis: statistics.and_then(|all| all.kurtosis),
            fault: channel.fault.as_ref().map(|fault| fault.message.as_str()),
            tones: Vec::new(),
        }
    }
}

/// `tones` are per channel.
fn json(survey: &FileSurvey, tones: &[Vec<FoundTone>]) -> String {
    let channels = survey
        .channels
        .iter()
        .zip(tones)
        .map(|(channel, tones)| JsonChannel {
            tones: Vec::from_iter(tones.iter().map(|own| JsonTone {
                frequency_hz: own.frequency,
                amplitude: own.amplitude(),
                share_of_time: own.share,
            })),
            ..channel.into()
        });
    let json = Json {
        format: survey.format,
        kind: if survey.is_table {
            "table"
        } else {
            "time_history"
        },
        channels: channels.collect(),
        notes: &survey.notes,
        warnings: Vec::from_iter(survey.warnings.iter().map(|w| w.message.as_str())),
    };
    serde_json::to_string_pretty(&json).expect("strings and numbers make JSON") + "\n"
}

fn tone_table(survey: &FileSurvey, tones: &[Vec<FoundTone>]) -> String {
    let mut rows =
        vec![["", "channel", "tone", "amplitude", "share of the time"].map(str::to_owned)];
    for ((number, channel), tones) in (1..).zip(&survey.channels).zip(tones) {
        rows.extend(tones.iter().map(|own| {
            [
                format!("{number}"),
                channel.name.clone(),
                format!("{} Hz", significant(own.frequency, 4)),
                significant(own.amplitude(), 3),
                format!("{:.0} %", 100.0 * own.share),
            ]
        }));
    }
    match rows.len() {
        1 => String::new(),
        _ => summary::table(&rows) + "\n",
    }
}

fn text(survey: &FileSurvey, tones: &[Vec<FoundTone>], file: &str) -> String {
    let titles = [
        "", "channel", "unit", "rate", "samples", "length", "mean", "std", "max abs", "kurtosis",
    ];
    let mut rows = vec![titles.map(str::to_owned)];
    rows.extend(
        (1..)
            .zip(&survey.channels)
            .map(|(n, channel)| row(n, channel)),
    );
    let (kind, table) = if survey.is_table {
        (rows[0][1], rows[0][4]) = ("column".to_owned(), "rows".to_owned());
        let rows = rows
            .into_iter()
            .map(|[number, name, unit, _, count, _, mean, std, max, _]| {
                [number, name, unit, count, mean, std, max]
            });
        (
            "a table against frequency",
            summary::table(&Vec::from_iter(rows)),
        )
    } else {
        ("time histories", summary::table(&rows))
    };
    let notes = String::from_iter(survey.notes.iter().map(|note| format!("  {note}\n")));
    let (format, tones) = (survey.format, tone_table(survey, tones));
    format!("{file}: {kind} ({format})\n\n{table}\n{tones}How it was read:\n{notes}")
}

fn row(number: usize, channel: &SurveyedChannel) -> [String; 10] {
    let values = JsonChannel::from(channel);
    let rate = values.rate_hz;
    let or_dash = |text: Option<String>| text.unwrap_or("-".to_owned());
    let figure = |value: Option<f64>| or_dash(value.map(|value| significant(value, 4)));
    let full_scale = (channel.unit == FileUnit::FullScale).then_some("full scale");
    [
        number.to_string(),
        channel.name.clone(),
        or_dash(values.unit.or(full_scale).map(str::to_owned)),
        or_dash(rate.map(|rate| format!("{} Hz", significant(rate, 6)))),
        values.samples.to_string(),
        or_dash(rate.map(|rate| duration(Seconds(values.samples as f64 / rate)))),
        figure(values.mean),
        figure(values.std),
        figure(values.max_abs),
        figure(values.kurtosis),
    ]
}
