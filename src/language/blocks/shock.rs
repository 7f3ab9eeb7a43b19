//! The block `shock`, and the keys of a shock test.

use super::{Setting, data, event, tables};
use crate::language::fields::Fields;
use crate::language::slot::Slot;
use crate::language::units::Dimension;
use crate::language::value::Kind;
use crate::language::words::{self, KindWord, Shape};
use crate::language::{bounds, keys, limits};
use crate::model::{
    Acceleration, Baseline, Conditioning, Pulse, PulseShape, Seconds, ShockForm, ShockLoad,
    ShockPlan, SrsSource, SrsTable, TableFile, Waveform, number,
};

const PULSE_KEYS: [&str; 3] = ["peak", "width", "ramp"];

pub(super) fn event(fields: &Fields, setting: Setting) -> Option<ShockLoad> {
    let repeats = fields.required_quantity("repeats", bounds::REPEATS);
    let key = fields.one_of(&["pulse", "file", "srs"])?;
    if key != "pulse" {
        fields.only_with(PULSE_KEYS, "`pulse`");
    }
    if key != "srs" {
        fields.only_with(["q"], "`srs`");
    }
    if key != "file" {
        // Those that a file of an SRS takes are read below, and then stand.
        fields.only_with(
            keys::names(&[keys::SIGNAL, keys::LAYOUT]).chain(["baseline"]),
            "`file`",
        );
    }
    let mut band = None;
    let waveform = match key {
        "pulse" => {
            let peak = fields.required_quantity("peak", bounds::ACCELERATION);
            let width = fields.required_quantity("width", bounds::PULSE_WIDTH);
            Waveform::Pulse(pulse(fields, peak, width)?)
        }
        "srs" => Waveform::Spectrum(spectrum(fields)?),
        _ => {
            let source = data::signal(fields, |slot| slot.file().map(|file| vec![file]));
            let conditioning = Conditioning {
                baseline: fields.optional("baseline", baseline).unwrap_or_default(),
                ..data::conditioning(fields)
            };
            band = event::signal_band(fields, setting);
            Waveform::Measured(Box::new(source?), conditioning)
        }
    };
    Some(ShockLoad {
        waveform,
        band,
        repeats: repeats?,
    })
}

fn spectrum(fields: &Fields) -> Option<SrsSource> {
    let q = fields.quantity_or("q", 10.0, bounds::Q);
    let table = fields.required("srs", |slot| match slot.value.kind {
        Kind::Text(_) => {
            let (channel, options) = (data::channel(fields), data::layout(fields));
            let unit = fields.optional("unit", |slot| slot.unit(&[Dimension::ACCELERATION]));
            let file = TableFile {
                file: slot.file()?,
                channel: channel?,
                options,
                unit: unit.map(|own| own.size),
            };
            Some(SrsTable::File(file.into()))
        }
        _ => tables::accelerations(slot).map(SrsTable::Rows),
    });
    Some(SrsSource {
        table: table?,
        q: q?,
    })
}

fn baseline(slot: Slot) -> Option<Baseline> {
    match slot.value.word() {
        Some(words::AUTO) => Some(Baseline::Auto),
        Some(words::NONE) => Some(Baseline::Level(Acceleration(0.0))),
        Some(_) => slot.needs("`auto`, `none` or an acceleration"),
        None => slot
            .quantity(bounds::ACCELERATION.signed())
            .map(|level| Baseline::Level(Acceleration(level))),
    }
}

fn pulse(fields: &Fields, peak: Option<f64>, width: Option<f64>) -> Option<Pulse> {
    let shape = fields.required("pulse", |slot| slot.choice(words::SHAPES))?;
    if shape != Shape::Trapezoid {
        fields.without_effect(
            &["ramp"],
            "on this pulse",
            "remove it, or write `pulse = trapezoid`",
        );
    }
    let shape = match shape {
        Shape::HalfSine => PulseShape::HalfSine,
        Shape::Haversine => PulseShape::Haversine,
        Shape::Triangle => PulseShape::Triangle,
        Shape::Sawtooth => PulseShape::Sawtooth,
        Shape::InitialSawtooth => PulseShape::InitialSawtooth,
        Shape::Trapezoid => {
            let ramp = fields.quantity_or("ramp", 0.1 * width?, bounds::PULSE_WIDTH)?;
            let longest = width? / 2.0;
            if ramp > longest * (1.0 + 1e-12) {
                let hint = format!(
                    "shorten it to {} or less",
                    number::duration(Seconds(longest))
                );
                return fields.refuse("ramp", "the two ramps are longer than the pulse", hint);
            }
            PulseShape::Trapezoid {
                ramp: Seconds(ramp.min(longest)),
            }
        }
    };
    Some(Pulse {
        shape,
        peak: Acceleration(peak?),
        width: Seconds(width?),
    })
}

pub(super) fn test(fields: &Fields, kind: KindWord) -> Option<ShockPlan> {
    let of_vibration = keys::names(&[
        keys::VIBRATION_TEST,
        keys::SPECTRUM,
        keys::SPECTRUM_FILE,
        keys::LAYOUT,
    ]);
    fields.only_with(
        of_vibration,
        "a vibration test; a shock test has `repeats`, and fixed tolerances",
    );
    let repeats = fields.or("repeats", None, |slot| {
        Some(Some(slot.count(1, limits::SHOCKS)? as u64))
    });
    let form = if kind == KindWord::Shock {
        fields.only_with(["srs", "breakpoints"], "`kind = srs`");
        let peak = fields
            .quantity("peak", bounds::ACCELERATION)
            .map(Acceleration);
        let width = fields.quantity("width", bounds::PULSE_WIDTH);
        if fields.has("ramp") && !fields.has("width") {
            return fields.lacks(&["width"], "beside `ramp`");
        }
        let model = pulse(fields, Some(1.0), width.or(Some(1.0)))?;
        ShockForm::Pulse {
            model,
            peak,
            width: width.map(Seconds),
        }
    } else {
        fields.only_with(PULSE_KEYS.into_iter().chain(["pulse"]), "`kind = shock`");
        match fields.at_most_one_of(&["srs", "breakpoints"])? {
            Some("srs") => ShockForm::GivenSrs(fields.required("srs", tables::accelerations)?),
            _ => ShockForm::Srs(
                fields.or("breakpoints", 4, |slot| slot.count(2, limits::BREAKPOINTS))?,
            ),
        }
    };
    Some(ShockPlan {
        form,
        repeats: repeats?,
    })
}
