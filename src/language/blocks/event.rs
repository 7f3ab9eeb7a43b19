//! The blocks `recording`, `random`, `sine` and `sweep`, and what all events share.

use super::{Setting, analysis, data, psd, shock, tables};
use crate::language::axes::{self, Omission};
use crate::language::bounds;
use crate::language::fields::Fields;
use crate::language::keys::BlockKind;
use crate::language::units::Dimension;
use crate::language::words;
use crate::model::{
    Band, Event, Exposure, Extremes, Load, RandomLoad, RecordingLoad, Seconds, SignalSource,
    SineLoad, SweepLaw, SweepLoad, Waveform, number,
};

pub(super) fn read(
    kind: BlockKind,
    name: String,
    fields: &Fields,
    setting: Setting,
) -> Option<Event> {
    let load = |fields: &Fields, _| match kind {
        BlockKind::Recording => recording(fields, setting).map(Load::Recording),
        BlockKind::Random => random(fields).map(Load::Random),
        BlockKind::Sine => sine(fields).map(Load::Sine),
        BlockKind::Sweep => sweep(fields).map(Load::Sweep),
        _ => shock::event(fields, setting).map(Load::Shock),
    };
    let loads = axes::per_axis(fields, setting.axes, Omission::NoLoad, load)?;
    warn_of_shared_signal(fields, &loads);
    Some(Event {
        name,
        loads: loads.into_iter().collect(),
        origin: fields.origin(),
    })
}

/// A measurement is of one direction, though nothing forbids its use for all.
fn warn_of_shared_signal(fields: &Fields, loads: &[Option<Load>]) {
    let sources = Vec::from_iter(loads.iter().flatten().filter_map(measured_source));
    let is_shared = sources.len() > 1 && sources.iter().all(|source| *source == sources[0]);
    if is_shared && !fields.has("channel") {
        let hint = "if it was measured on one, say which: `channel = { z: 1 }`";
        fields.warn("file", "this one signal loads several axes", hint);
    }
}

fn measured_source(load: &Load) -> Option<&SignalSource> {
    match load {
        Load::Recording(recording) => Some(&recording.source),
        Load::Shock(shock) if let Waveform::Measured(source, _) = &shock.waveform => Some(source),
        _ => None,
    }
}

fn duration(fields: &Fields) -> Option<Seconds> {
    fields
        .required_quantity("duration", bounds::DURATION)
        .map(Seconds)
}

fn count(fields: &Fields, key: &str) -> Option<f64> {
    fields.required_quantity(key, bounds::REPEATS)
}

pub(super) fn signal_band(fields: &Fields, setting: Setting) -> Option<Band> {
    analysis::band_on_grid(fields.slot("band")?, setting.analysis, 1)
}

fn recording(fields: &Fields, setting: Setting) -> Option<RecordingLoad> {
    let source = data::signal(fields, data::many_files);
    let exposure = match fields.one_of(&["duration", "repeats"]) {
        Some("duration") => duration(fields).map(Exposure::Duration),
        key => key
            .and_then(|key| count(fields, key))
            .map(Exposure::Repeats),
    };
    let band = signal_band(fields, setting);
    let conditioning = data::conditioning(fields);
    let extremes = fields.choice_or("extremes", Extremes::Measured, words::EXTREMES);
    Some(RecordingLoad {
        source: source?,
        exposure: exposure?,
        band,
        conditioning,
        extremes: extremes?,
    })
}

fn random(fields: &Fields) -> Option<RandomLoad> {
    let psd = fields
        .one_of(psd::KEYS)
        .and_then(|key| psd::source(fields, key));
    let duration = duration(fields);
    let tones = fields.or("tones", Vec::new(), tables::tones);
    let sweep = match fields.has("sweep") {
        true => Some(riding_sweep(fields, duration)?),
        false => {
            fields.only_with(["rate"], "`sweep`");
            None
        }
    };
    Some(RandomLoad {
        sweep,
        psd: psd?,
        duration: duration?,
        tones: tones?,
    })
}

/// It goes to and fro for the whole `duration`; without a `rate`, once.
fn riding_sweep(fields: &Fields, duration: Option<Seconds>) -> Option<SweepLoad> {
    let amplitude = fields.required("sweep", tables::amplitudes);
    let (mut law, mut sweeps) = (SweepLaw::Logarithmic, None);
    if fields.has("rate") {
        let one_way;
        (law, one_way) = sweep_time(fields, None, amplitude.as_ref().map(|own| own.band()))?;
        sweeps = Some(duration?.0 / one_way);
        if sweeps < Some(0.99) {
            let one_way = number::duration_needed(Seconds(one_way));
            let message = format!("one sweep takes {one_way}, which is longer than the event");
            let hint = "its time is spread over the whole table all the same; raise the `rate`, or remove it";
            fields.warn("rate", message, hint);
        }
    }
    Some(SweepLoad {
        amplitude: amplitude?,
        duration: duration?,
        law,
        sweeps,
    })
}

fn sine(fields: &Fields) -> Option<SineLoad> {
    let frequency = fields.required_quantity("frequency", bounds::FREQUENCY);
    let tone = fields.required("amplitude", |slot| {
        let motion = tables::motion(slot)?;
        tables::tone(frequency?, motion, slot)
    });
    let duration = duration(fields);
    Some(SineLoad {
        tone: tone?,
        duration: duration?,
    })
}

fn sweep(fields: &Fields) -> Option<SweepLoad> {
    let amplitude = fields.required("amplitude", tables::amplitudes);
    let law = fields.choice("law", words::SWEEP_LAWS);
    let (law, duration, sweeps) = if fields.one_of(&["duration", "rate"])? == "duration" {
        let is_counted = fields.has("sweeps") || fields.has("sweep_cycles");
        let sweeps = is_counted.then(|| one_way_sweeps(fields)).flatten();
        let law = law.unwrap_or(SweepLaw::Logarithmic);
        (law, duration(fields)?, sweeps)
    } else {
        let sweeps = one_way_sweeps(fields);
        let (law, one_way) = sweep_time(fields, law, amplitude.as_ref().map(|table| table.band()))?;
        (law, Seconds(one_way * sweeps?), sweeps)
    };
    if !bounds::DURATION.contains(duration.0) {
        let taken = bounds::DURATION.show(duration.0);
        let message = format!("these sweeps take {taken}, outside {}", bounds::DURATION);
        return fields.refuse("rate", message, "check the rate and the number of sweeps");
    }
    Some(SweepLoad {
        amplitude: amplitude?,
        law,
        duration,
        sweeps,
    })
}

fn one_way_sweeps(fields: &Fields) -> Option<f64> {
    let key = fields.one_of(&["sweeps", "sweep_cycles"])?;
    count(fields, key).map(|count| if key == "sweeps" { count } else { 2.0 * count })
}

/// The law that the unit of `rate` implies, and the seconds that one sweep over `span` takes.
fn sweep_time(
    fields: &Fields,
    stated: Option<SweepLaw>,
    span: Option<Band>,
) -> Option<(SweepLaw, f64)> {
    let rate = fields.required("rate", |slot| {
        slot.one_of(&[bounds::LOG_RATE, bounds::LINEAR_RATE])
    })?;
    let (law, hint) = match rate.dimension {
        Dimension::LOG_RATE => (
            SweepLaw::Logarithmic,
            "a linear sweep's rate is in `Hz/s` or `Hz/min`; or write `law = logarithmic`",
        ),
        _ => (
            SweepLaw::Linear,
            "a logarithmic sweep's rate is in `oct/min`; or write `law = linear`",
        ),
    };
    if stated.is_some_and(|stated| stated != law) {
        let message = format!("this is {}, which contradicts `law`", rate.dimension.noun());
        return fields.refuse("rate", message, hint);
    }
    let span = span?;
    let way = match law {
        SweepLaw::Logarithmic => span.octaves(),
        SweepLaw::Linear => span.high.0 - span.low.0,
    };
    Some((law, way / rate.size))
}
