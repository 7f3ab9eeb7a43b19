//! A new mission on a time history.

use super::channels::{self, Sensor, Titled};
use super::data_file::{self, DataFile};
use super::draft::{Draft, EventKind, ToDo, string};
use super::glance::Glance;
use super::names::{self, Evidence};
use super::{UnitFlag, WIDEST_SPAN};
use crate::cli::read_args::with_flags_for_keys;
use crate::job::{Concern, Log};
use crate::life::{SignalDoubt, TRUSTED_SHARE};
use crate::model::{
    Band, Diagnostic, STANDARD_GRAVITY, Seconds, Severity, SignalUnit, number, round_to,
    round_up_to, significant,
};
use crate::recording::{ChannelChoice, FileUnit, Finding, Recording, StampPolicy, TimeColumn};
use crate::wording;

/// Of the sensors or channels that are read only to compare them.
const MOST_COMPARED: usize = 12;

pub fn draft(data: &DataFile, recording: &Recording) -> Result<Draft, Diagnostic> {
    let channels = recording.channels().iter();
    let titles = Vec::from_iter(channels.map(|own| (own.name.as_str(), &own.unit)));
    let mut draft = Draft::new(EventKind::Recording);
    let sensor =
        choose(data, recording, &titles, &mut draft).map_err(|fault| data.error(&fault))?;
    let mut used = sensor
        .as_ref()
        .map_or_else(|| data_file::offered(&titles), Sensor::channels);
    let channel = sensor
        .as_ref()
        .map(|own| data_file::take(&mut draft, own, &titles));
    draft.lines = data.lines(channel);
    if sensor.is_none() {
        let to_do = data.channel_to_do(&used, |at| data_file::channel_name(&titles, at));
        draft.to_do.push(to_do);
        // Any of them may be chosen, so the band suits all that can be read.
        used.truncate(MOST_COMPARED);
        if used.iter().any(|&at| recording.timing(at).is_ok()) {
            used.retain(|&at| recording.timing(at).is_ok());
        }
    }
    settle_unit(
        data,
        &Vec::from_iter(used.iter().map(|&at| titles[at].1)),
        &mut draft,
    );

    let glances = Glance::at(recording, &used).map_err(|fault| refusal(data, &fault, &draft))?;
    let ramp = used.iter().zip(&glances).find(|own| own.1.is_ramp());
    if let Some((&at, _)) = ramp.filter(|_| sensor.is_some() && data.args.channel.is_empty()) {
        let name = data_file::channel_name(&titles, at);
        let fault = Finding::new(format!(
            "{name} only rises or falls, as a time or a counter does"
        ));
        let hint = "choose each acceleration with `channel`; `shakespec inspect` lists them";
        return Err(refusal(data, &fault.hint(hint), &draft));
    }
    let timings = glances.iter().flat_map(|own| &own.timing.warnings);
    for warning in recording.warnings().iter().chain(timings) {
        draft
            .warnings
            .push(warning.about(&data.name, Severity::Warning));
    }
    if settle_time(data, &glances, &mut draft) {
        settle_band(data, &glances, sensor.is_some(), &mut draft);
    }
    if let Some(sensor) = sensor {
        doubt_unit(data, &sensor, &titles, &glances, &mut draft);
        // The quiet and the peak of a shock would pass for flaws, and a window may leave them out.
        if matches!(draft.event, EventKind::Recording) && data.options.window.is_none() {
            for (&at, glance) in used.iter().zip(&glances) {
                let place = format!("{}: {}", data.name, string(titles[at].0));
                draft.warnings.extend(
                    glance
                        .flaws
                        .iter()
                        .map(|own| own.about(&place, Severity::Warning)),
                );
            }
        }
        let unit = acceleration_unit(data, titles[used[0]].1);
        if let Some(finding) = gravity_elsewhere(&sensor, &glances, unit) {
            data.tell(&mut draft, finding);
        }
    }
    Ok(draft)
}

/// It names all else that is lacking too, so that the next try can be the last.
fn refusal(data: &DataFile, fault: &Finding, draft: &Draft) -> Diagnostic {
    let mut error = fault.about(&data.name, Severity::Error);
    for to_do in &draft.to_do {
        let hints = to_do.hints().join("; ");
        error.hints.push(format!("also, {}: {hints}", to_do.reason));
    }
    with_flags_for_keys(error)
}

fn choose(
    data: &DataFile,
    recording: &Recording,
    titles: &[Titled],
    draft: &mut Draft,
) -> Result<Option<Sensor>, Finding> {
    if let Some(sensor) = data.named_sensor(titles, |choice| recording.find(choice))? {
        return Ok(Some(sensor));
    }
    if recording.find(&ChannelChoice::Only).is_ok() {
        return only_channel(titles).map(Some);
    }
    let mut sensors = channels::sensors(titles);
    let mut left_out = recording.left_out_names().iter();
    if let Some(name) =
        left_out.find(|own| names::evidence(own, &FileUnit::Unstated) == Evidence::Name)
    {
        let name = string(name);
        data.tell(
            draft,
            Finding::new(format!("its acceleration {name} cannot be read")),
        );
        sensors.retain(|own| own.is_directed);
    }
    // An app may keep each sensor in a file of its own, with the same `x,y,z` above all of them.
    let stem = std::path::Path::new(&data.name)
        .file_stem()
        .unwrap_or_default();
    let is_other_sensor = names::is_other_sensor(&stem.to_string_lossy());
    sensors.retain(|own| own.evidence >= Evidence::Name || !is_other_sensor);
    let count = sensors.len();
    if count < 2 {
        return Ok(sensors.pop());
    }
    // A spline through a held value would hide that it is held.
    let mut as_rows = data.options.clone();
    let rows = as_rows
        .timing
        .replace(StampPolicy::Even)
        .and_then(|_| Recording::open(&data.file, &as_rows).ok());
    let rows = rows.filter(|rows| rows.timing(sensors[0].axes[0].1).is_ok());
    let rates = sensors
        .iter()
        .take(MOST_COMPARED)
        .map(|own| update_rate(rows.as_ref().unwrap_or(recording), own));
    let rates = Vec::from_iter(rates);
    let highest = rates.iter().copied().fold(0.0, f64::max);
    // Two sensors on one clock may still differ by a lost sample or two.
    let mut is_fastest = rates.iter().map(|rate| *rate >= 0.99 * highest);
    sensors.retain(|_| is_fastest.next().unwrap_or(true));
    let Some(best) = channels::best(&sensors) else {
        return Ok(None);
    };
    let why = match sensors.len() {
        1 => "the fastest",
        _ if sensors.len() < count => "one of the fastest",
        _ => "though the others are as fast",
    };
    let names = Vec::from_iter(
        best.channels()
            .into_iter()
            .map(|at| data_file::channel_name(titles, at)),
    );
    let message = format!(
        "of its {count} accelerometers, the one with {} is taken, {why}",
        names.join(", ")
    );
    data.tell(
        draft,
        Finding::new(message).hint("`channel` chooses another"),
    );
    Ok(Some(best.clone()))
}

/// Leaving `channel` to do would not stop a run on a file that has only one.
fn only_channel(titles: &[Titled]) -> Result<Sensor, Finding> {
    let (name, mut unit) = titles[0];
    // Any other unit is left to do, which does stop it.
    if let FileUnit::Other(_) = unit {
        unit = &FileUnit::Unstated;
    }
    if names::evidence(name, unit) != Evidence::Against {
        return Ok(Sensor::named(titles, &[0]));
    }
    let name = data_file::channel_name(titles, 0);
    let fault = Finding::new(format!(
        "its only channel, {name}, seems to be no acceleration"
    ));
    Err(fault.hint("if it is one, choose it with `channel = 1`"))
}

/// In Hz, or relative to the rows where there is no rate. Zero for a sensor that cannot be read.
fn update_rate(recording: &Recording, sensor: &Sensor) -> f64 {
    let channels = sensor.channels();
    let rate = |own: &Glance| own.timing.rate.map_or(1.0, |rate| rate.0) * own.fresh_share();
    let glances = Glance::at(recording, &channels).unwrap_or_default();
    glances.iter().map(rate).fold(0.0, f64::max)
}

/// `own` are the units that the file gives the channels.
fn settle_unit(data: &DataFile, own: &[&FileUnit], draft: &mut Draft) {
    let args = &data.args;
    let stated = match (&args.unit, &args.full_scale) {
        (_, Some(stated)) | (Some(UnitFlag::Signal(stated)), _) => Some(stated.unit),
        _ => None,
    };
    let any = |is_kind: fn(&FileUnit) -> bool| own.iter().copied().any(is_kind);
    let is_voltage = match stated {
        Some(unit) => matches!(unit, SignalUnit::Volts(_)),
        None => any(|unit| matches!(unit, FileUnit::Voltage(..))),
    };
    let units = ["g", "m/s^2", "0.488 mg"];
    if any(|unit| *unit == FileUnit::FullScale) && args.full_scale.is_none() {
        let reason = "the file does not say what its largest integer stands for";
        let example = if args.sensitivity.is_some() {
            "10 V"
        } else {
            "50 g"
        };
        draft
            .to_do
            .push(ToDo::new("full_scale", reason, &[example]));
    } else if is_voltage && args.sensitivity.is_none() {
        let reason = "the signal is a voltage";
        draft
            .to_do
            .push(ToDo::new("sensitivity", reason, &["100 mV/g"]));
    } else if stated.is_none() && any(|unit| matches!(unit, FileUnit::Other(_))) {
        let reason = "the file's unit is not one of acceleration";
        draft.to_do.push(ToDo::new("unit", reason, &units));
    } else if stated.is_none() && any(|unit| *unit == FileUnit::Unstated) {
        match args.sensitivity {
            Some(_) => draft
                .lines
                .extend(assumed("the file gives no unit", "unit", "V")),
            None => draft
                .to_do
                .push(ToDo::new("unit", "the file gives no unit", &units)),
        }
    }
}

fn assumed(why: &str, key: &str, value: &str) -> [String; 2] {
    [
        format!("# Assumed, since {why}."),
        format!("{key} = {value}"),
    ]
}

/// Writes down what was assumed of the time stamps, and says whether their rate can be relied on.
fn settle_time(data: &DataFile, glances: &[Glance], draft: &mut Draft) -> bool {
    let timing = &glances[0].timing;
    if let Some(name) = &timing.time_column
        && names_one_column(data, name)
        && glances
            .iter()
            .all(|own| own.timing.time_column == timing.time_column)
    {
        let why = "the file does not say which column is the time";
        draft
            .lines
            .extend(assumed(why, "time_column", &string(name)));
    }
    let Some(unit) = timing.assumed_time_unit else {
        return true;
    };
    // As a key, the assumption would silence every doubt about it.
    let mut hints = timing.warnings.iter().flat_map(|own| &own.hint);
    if hints.any(|hint| hint.contains("`time_unit")) {
        let reason = "the time column has no unit, and may not be in seconds";
        draft
            .to_do
            .push(ToDo::new("time_unit", reason, &["ms", "s"]));
        return false;
    }
    if glances
        .iter()
        .all(|own| own.timing.assumed_time_unit == Some(unit))
    {
        let (why, unit) = ("the time column has no unit", data_file::time_unit(unit));
        draft.lines.extend(assumed(why, "time_unit", &unit));
    }
    true
}

fn names_one_column(data: &DataFile, name: &str) -> bool {
    let mut options = data.options.clone();
    options.time_column = Some(TimeColumn::Name(name.to_owned()));
    Recording::open(&data.file, &options).is_ok()
}

/// Also tells a shock from a stretch of service, which takes the rate too.
fn settle_band(data: &DataFile, glances: &[Glance], is_chosen: bool, draft: &mut Draft) {
    let (mut slowest, mut shortest) = (f64::INFINITY, f64::INFINITY);
    for glance in glances {
        let Some(rate) = data.args.rate.or(glance.timing.rate.map(|rate| rate.0)) else {
            let reason = "the file gives no sample rate";
            return draft
                .to_do
                .push(ToDo::new("sample_rate", reason, &["2048 Hz"]));
        };
        slowest = slowest.min(rate);
        shortest = shortest.min(glance.longest_stretch() as f64 / rate);
    }
    if let Some((from, to)) = data.options.window {
        shortest = shortest.min(to.0 - from.0);
    }
    let strongest = glances
        .iter()
        .max_by(|a, b| a.statistics.std.total_cmp(&b.statistics.std));
    let is_transient = match strongest {
        Some(strongest) if is_chosen => strongest.is_transient(slowest),
        // Candidates may be in any unit, so none is the strongest.
        _ => {
            2 * glances
                .iter()
                .filter(|own| own.is_transient(slowest))
                .count()
                > glances.len()
        }
    };
    let mut cycles = FEWEST_CYCLES;
    if is_transient && data.options.window.is_none() && data.options.gaps == Default::default() {
        // An oscillator rings on after a shock, so the record need not hold its cycles.
        (draft.event, cycles) = (EventKind::Shock, 1.0);
        let finding =
            Finding::new("it holds a brief transient amid quiet, and is drafted as a `shock`");
        let hint = "for a stretch of service, write `recording` in its place";
        data.tell(draft, finding.hint(hint));
    }
    let (length, rate) = (number::duration(Seconds(shortest)), significant(slowest, 4));
    let why = format!("here, what {length} at {rate} Hz can show");
    let rebuilt = glances.iter().filter_map(|own| Some(own.timing.trusted?.0));
    let trusted = rebuilt.fold(TRUSTED_SHARE * slowest, f64::min);
    draft.band = Some((band_for(trusted, cycles / shortest), why));
}

/// Of the lowest frequency, in a stretch of service.
const FEWEST_CYCLES: f64 = 100.0;

/// Up to what can be `trusted`, or the usual 2000 Hz, and down to the `lowest` that the record can show.
fn band_for(trusted: f64, lowest: f64) -> Band {
    let limit = trusted.min(2000f64.max(4.0 * lowest));
    // Down to two digits, so that the top stays within the limit.
    let last_digit = 10f64.powf(limit.log10().floor() - 1.0);
    let high = round_to((limit / last_digit + 1e-9).floor() * last_digit, 2);
    // The band keeps two octaves, however short the record.
    let low = lowest.max(high / WIDEST_SPAN).max(1.0);
    Band::new(round_up_to(low.min(high / 4.0), 1), high)
}

/// The m/s² that the number 1 is said to stand for in a channel with this unit of its `own`.
fn acceleration_unit(data: &DataFile, own: &FileUnit) -> Option<f64> {
    match (&data.args.unit, own) {
        (Some(UnitFlag::Signal(stated)), _) => match stated.unit {
            SignalUnit::Acceleration(size) => Some(size.0),
            SignalUnit::Volts(_) => None,
        },
        (_, FileUnit::Acceleration(_, size)) => Some(*size),
        _ => None,
    }
}

/// The same doubts that a run has, before any work is spent on it.
fn doubt_unit(
    data: &DataFile,
    sensor: &Sensor,
    titles: &[Titled],
    glances: &[Glance],
    draft: &mut Draft,
) {
    let is_shock = matches!(draft.event, EventKind::Shock);
    let (mut doubts, mut units) = (Vec::new(), Vec::new());
    for (&(_, at), glance) in sensor.axes.iter().zip(glances) {
        let unit = acceleration_unit(data, titles[at].1).unwrap_or(0.0);
        let doubt = glance
            .unit_watch
            .doubt(unit, is_shock.then_some(glance.first));
        doubts.extend(doubt.map(|doubt| (titles[at].0.to_owned(), doubt)));
        units.push(unit);
    }
    // A tilted sensor shares gravity among its axes.
    if !is_shock && units.iter().all(|&unit| unit == units[0]) {
        let rest = glances
            .iter()
            .map(|own| own.statistics.mean)
            .reduce(f64::hypot);
        let names = Vec::from_iter(sensor.axes.iter().map(|own| titles[own.1].0)).join(" with ");
        doubts.extend(
            glances[0]
                .unit_watch
                .doubt(units[0], rest)
                .map(|doubt| (names, doubt)),
        );
    }
    if let Some((channel, doubt)) = doubts.into_iter().next() {
        let (file, doubt, mut log) = (data.name.clone(), SignalDoubt::Unit(doubt), Log::default());
        log.add(
            Concern::Signal {
                file,
                channel,
                doubt,
            }
            .within(None),
        );
        draft.warnings.extend(wording::diagnostics(&log));
    }
}

/// A mean that outweighs the others is gravity, whatever the unit, unless a piezoelectric sensor's
/// bias makes it several g.
fn gravity_elsewhere(sensor: &Sensor, glances: &[Glance], unit: Option<f64>) -> Option<Finding> {
    let each = Vec::from_iter(
        sensor
            .axes
            .iter()
            .zip(glances)
            .map(|(axis, own)| (&axis.0, own.statistics)),
    );
    let &(axis, largest) = each
        .iter()
        .max_by(|a, b| a.1.mean.abs().total_cmp(&b.1.mean.abs()))?;
    let on_z = each.iter().find(|own| own.0 == "z")?.1.mean;
    let is_gravity = match unit {
        Some(unit) => (0.6..1.3).contains(&(largest.mean.abs() * unit / STANDARD_GRAVITY)),
        None => largest.mean.abs() > largest.std / 2.0,
    };
    let [mean, z] = [largest.mean, on_z].map(|own| significant(own, 3));
    let message =
        format!("gravity shows on {axis}, whose mean is {mean}, and not on z, whose mean is {z}");
    let hint = "the axes are named as the sensor names them; if z is to be vertical, swap them in `channel`";
    (is_gravity && largest.mean.abs() > 1.2 * on_z.abs()).then(|| Finding::new(message).hint(hint))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_band_suits_the_rate_and_the_length() {
        let band = |rate: f64, seconds: f64| band_for(0.4 * rate, FEWEST_CYCLES / seconds);
        assert_eq!(band(99.6, 300.0), Band::new(1.0, 39.0));
        assert_eq!(band(1000.0, 12.0), Band::new(9.0, 400.0));
        assert_eq!(band(51_200.0, 600.0), Band::new(5.0, 2000.0));
        assert_eq!(band(100.0, 1.0), Band::new(10.0, 40.0));
    }
}
