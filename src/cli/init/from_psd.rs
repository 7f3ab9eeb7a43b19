//! A new mission on a PSD table.

use super::channels::{self, Sensor, Titled};
use super::data_file::{self, DataFile};
use super::draft::{Draft, EventKind, ToDo};
use super::glance::Glance;
use super::names::has_word;
use super::{UnitFlag, WIDEST_SPAN};
use crate::cli::read_args;
use crate::model::spelling::density;
use crate::model::{Band, DensityUnit, PsdOptions, Severity, round_to};
use crate::recording::{self, ChannelChoice, FileUnit, Finding, Gaps, Recording};

/// The columns of a controller's export: what it was to hold, what it held, and all else.
const DEMAND: &str = "demand reference ref target profile spec specification nominal soll*";
const CONTROL: &str = "control ctrl";
const NO_LOAD: &str = "abort alarm warn* tol tolerance limit* upper lower error coherence noise";

pub fn draft(data: &DataFile) -> Result<Draft, Finding> {
    if speaks_of_time(data) {
        let hint = "remove the flags for a time history; a PSD's unit is like `unit = g^2/Hz`";
        return Err(Finding::new("it is read as a table against frequency").hint(hint));
    }
    let surveyed = recording::survey(&data.file, &data.options).ok();
    let columns = surveyed.filter(|own| own.is_table).map(|own| own.channels);
    let columns = columns.unwrap_or_default();
    let titles = Vec::from_iter(columns.iter().map(|own| (own.name.as_str(), &own.unit)));

    let mut draft = Draft::new(EventKind::Psd);
    let (channel, used) = match choose(data, &titles, &mut draft)? {
        Some(sensor) => (
            Some(data_file::take(&mut draft, &sensor, &titles)),
            sensor.channels(),
        ),
        // Only a reader that is told to expect a PSD sees this one, and it finds the column itself.
        None if titles.is_empty() => (data.args.channel.first().map(|own| as_key(own)), Vec::new()),
        None => {
            let offered = loads(&titles).unwrap_or(data_file::offered(&titles));
            let to_do = data.channel_to_do(&offered, |at| data_file::channel_name(&titles, at));
            draft.to_do.push(to_do);
            (None, offered[..1].to_vec())
        }
    };
    draft.lines = data.lines(channel);
    let mut choices = Vec::from_iter(used.iter().map(|at| ChannelChoice::Number(at + 1)));
    if choices.is_empty() {
        choices.push(read_args::channel(
            data.args.channel.first().map(String::as_str),
        ));
    }
    let is_unitless = used.iter().all(|&at| *titles[at].1 == FileUnit::Unstated);
    let unit = match data.args.unit {
        Some(UnitFlag::Density(unit, _)) => Some(unit),
        _ if is_unitless => {
            let examples = ["g^2/Hz", "(m/s^2)^2/Hz"];
            draft
                .to_do
                .push(ToDo::new("unit", "the PSD has no unit", &examples));
            // Any unit gives the same band.
            Some(DensityUnit::Power(1.0))
        }
        _ => None,
    };
    let mut ends = Vec::new();
    for choice in &choices {
        let stated = PsdOptions {
            unit,
            ..PsdOptions::default()
        };
        let psd = recording::read_psd(&data.file, choice, &data.options, stated)?;
        let band = psd.value.band();
        ends.extend([band.low.0, band.high.0]);
        let warnings = psd.warnings.iter();
        draft
            .warnings
            .extend(warnings.map(|own| own.about(&data.name, Severity::Warning)));
    }
    draft.band = Band::spanning(ends).map(|Band { low, high }| {
        let low = low.0.max(high.0 / WIDEST_SPAN);
        let band = Band::new(round_to(low, 4), round_to(high.0, 4));
        (band, "here, those of the PSD".to_owned())
    });
    Ok(draft)
}

fn speaks_of_time(data: &DataFile) -> bool {
    let (args, options) = (&data.args, &data.options);
    matches!(args.unit, Some(UnitFlag::Signal(_)))
        || args.rate.or(args.sensitivity).is_some()
        || args.full_scale.is_some()
        || options.window.is_some()
        || options.timing.is_some()
        || options.time_column.is_some()
        || options.time_unit.is_some()
        || options.gaps != Gaps::default()
}

fn as_key(channel: &str) -> String {
    match read_args::channel(Some(channel)) {
        ChannelChoice::Number(number) => number.to_string(),
        _ => super::draft::string(channel),
    }
}

/// The columns that may be a load, if there are any.
fn loads(titles: &[Titled]) -> Option<Vec<usize>> {
    let may_be_psd = |unit: &FileUnit| unit.text().is_none_or(|text| density(text).is_some());
    // A "drive" is what the amplifier gets; a "drive profile" is a load.
    let is_drive = |name| has_word(name, "drive") && !has_word(name, DEMAND);
    let may_be_load = |name| !has_word(name, NO_LOAD) && !is_drive(name);
    let all = (0..titles.len()).filter(|&at| may_be_load(titles[at].0) && may_be_psd(titles[at].1));
    Some(Vec::from_iter(all)).filter(|all| !all.is_empty())
}

fn find(titles: &[Titled], choice: &ChannelChoice) -> Result<usize, Finding> {
    let names = Vec::from_iter(titles.iter().map(|own| vec![own.0.to_owned()]));
    match choice {
        ChannelChoice::Name(name) => recording::find_name(&names, name, "channel"),
        ChannelChoice::Number(number) if (1..=names.len()).contains(number) => Ok(number - 1),
        _ => Err(Finding::new(format!(
            "its channels count from 1 to {}",
            names.len()
        ))),
    }
}

fn choose(
    data: &DataFile,
    titles: &[Titled],
    draft: &mut Draft,
) -> Result<Option<Sensor>, Finding> {
    if titles.is_empty() {
        return Ok(None);
    }
    if let Some(sensor) = data.named_sensor(titles, |choice| find(titles, choice))? {
        return Ok(Some(sensor));
    }
    let loads = match titles {
        [_] => vec![0],
        _ => loads(titles).unwrap_or_default(),
    };
    let of_role = |role| {
        Vec::from_iter(
            loads
                .iter()
                .copied()
                .filter(|&at| has_word(titles[at].0, role)),
        )
    };
    for candidates in [loads.clone(), of_role(DEMAND), of_role(CONTROL)] {
        if let [only] = candidates[..] {
            if titles.len() > 1 {
                let message = format!("of its columns, \"{}\" is taken", titles[only].0);
                data.tell(
                    draft,
                    Finding::new(message).hint("`channel` chooses another"),
                );
            }
            return Ok(Some(Sensor::named(titles, &[only])));
        }
    }
    let mut sensors = channels::sensors(titles);
    sensors.retain(|own| own.is_directed && own.channels().iter().all(|at| loads.contains(at)));
    Ok(sensors.pop().filter(|_| sensors.is_empty()))
}

/// Frequencies that go up by 1 Hz pass for row numbers. Such a file is drafted as a PSD if it has
/// neither rate nor unit, and levels that are positive and span a decade, as no vibration's do.
pub fn in_disguise(data: &DataFile, recording: &Recording) -> Option<Draft> {
    let [channel] = recording.channels() else {
        return None;
    };
    let is_bare = channel.unit == FileUnit::Unstated && channel.stated_rate.is_none();
    if !is_bare || speaks_of_time(data) || recording.timing(0).ok()?.rate.is_some() {
        return None;
    }
    let levels = Glance::at(recording, &[0]).ok()?.pop()?.statistics;
    let is_spectral = levels.min >= 0.0 && levels.max > 10.0 * levels.min && levels.max < 100.0;
    let mut draft = is_spectral.then(|| draft(data).ok())??;
    let doubt = Finding::new("it is taken for a PSD, whose first column is the frequency in Hz");
    let hint = "if it is a time history, run `init` with its `--rate`";
    data.tell(&mut draft, doubt.hint(hint));
    Some(draft)
}
