//! The `test` block.

use super::{Setting, analysis, psd};
use crate::language::axes::{self, Omission};
use crate::language::fields::Fields;
use crate::language::slot::Slot;
use crate::language::wording::nearest;
use crate::language::words::{self, KindWord, Synthesis};
use crate::language::{bounds, limits};
use crate::model::{
    Aim, Analysis, Band, Decibels, Load, Method, Psd, PsdSource, Seconds, ShapeLimits, Test,
    TestDuration, TestKind, TestPlan, number,
};

/// `loads` are those of the life on each axis, if they are known.
pub(super) fn read(
    name: String,
    fields: &Fields,
    setting: Setting,
    loads: Option<&[Vec<&Load>]>,
) -> Option<Test> {
    let plans = axes::per_axis(fields, setting.axes, Omission::Mistake, |fields, axis| {
        plan(
            fields,
            setting.analysis,
            loads.and_then(|loads| loads.get(axis)).map(Vec::as_slice),
        )
    })?;
    Some(Test {
        name,
        plans: plans.into_iter().collect::<Option<_>>()?,
        origin: fields.origin(),
    })
}

fn plan(fields: &Fields, analysis: Option<&Analysis>, loads: Option<&[&Load]>) -> Option<TestPlan> {
    let duration = fields.required("duration", duration);
    let kind = kind(fields);
    let method = method(fields);
    let band = fields.optional("band", |slot| band(slot, analysis, method.as_ref()));
    let max_exaggeration = max_exaggeration(fields, loads);
    let ceiling = fields.optional("ceiling", |slot| slot.quantity(bounds::FACTOR));
    let (tolerance, abort) = control_bands(fields)?;
    match (duration, kind, &method) {
        (Some(TestDuration::Shortest), _, Some(Method::Given(_))) => fields.refuse(
            "duration",
            "a `given` table is judged as it is, so it needs a duration",
            "give the duration, or write `method = scaled` to find the shortest at a higher level",
        ),
        (_, Some(TestKind::Sweep { .. }), Some(Method::Given(_) | Method::Scaled(_))) => fields
            .refuse(
                "kind",
                "a sweep test cannot run a PSD",
                "remove `kind`, or remove the PSD to have a sweep designed",
            ),
        _ => Some(TestPlan {
            duration: duration?,
            kind: kind?,
            method: method?,
            band,
            max_exaggeration: max_exaggeration?,
            ceiling,
            tolerance,
            abort,
        }),
    }
}

fn duration(slot: Slot) -> Option<TestDuration> {
    if slot
        .value
        .word()
        .is_some_and(|word| nearest(word, [words::SHORTEST]).is_some())
    {
        return slot.choice(&[(words::SHORTEST, TestDuration::Shortest)]);
    }
    slot.quantity(bounds::TEST_DURATION)
        .map(Seconds)
        .map(TestDuration::Fixed)
}

fn kind(fields: &Fields) -> Option<TestKind> {
    if fields.or("kind", KindWord::Random, |slot| slot.choice(words::DRIVES))? == KindWord::Random {
        fields.without_effect(
            &["rate"],
            "on a random test",
            "remove it, or add `kind = sweep`",
        );
        return Some(TestKind::Random);
    }
    let per_minute = |slot: Slot| {
        slot.quantity(bounds::LOG_RATE)
            .map(|rate| number::round_to(60.0 * rate, 14))
    };
    fields
        .or("rate", 1.0, per_minute)
        .map(|octaves_per_minute| TestKind::Sweep { octaves_per_minute })
}

fn method(fields: &Fields) -> Option<Method> {
    let table_key = fields.at_most_one_of(psd::KEYS)?;
    let table = table_key.and_then(|key| psd::source(fields, key));
    let default = table_key.map_or(Synthesis::Optimized, |_| Synthesis::Given);
    let synthesis = fields.or("method", default, |slot| slot.choice(words::SYNTHESES))?;
    match (
        table_key,
        matches!(synthesis, Synthesis::Given | Synthesis::Scaled),
    ) {
        (None, true) => return fields.lacks(psd::KEYS, "for this method"),
        (Some(key), false) => {
            let message =
                format!("this method designs its own table, but the test also has `{key}`");
            return fields.refuse(
                "method",
                message,
                format!("write `method = given` or `method = scaled`, or remove `{key}`"),
            );
        }
        (None, false) => psd::refuse_reading_keys(fields),
        (Some(_), true) => {}
    }
    warn_of_idle_keys(fields, synthesis);
    Some(match synthesis {
        Synthesis::Flat => Method::Flat,
        Synthesis::Corrected => Method::Corrected(shape_limits(fields)?),
        Synthesis::Optimized => {
            let limits = shape_limits(fields);
            let breakpoints =
                fields.or("breakpoints", 12, |slot| slot.count(2, limits::BREAKPOINTS));
            let aim = fields.or("minimize", Aim::Overtest, |slot| slot.choice(words::AIMS));
            Method::Optimized {
                limits: limits?,
                breakpoints: breakpoints?,
                aim: aim?,
            }
        }
        Synthesis::Given => Method::Given(table?),
        Synthesis::Scaled => Method::Scaled(table?),
    })
}

fn warn_of_idle_keys(fields: &Fields, synthesis: Synthesis) {
    let word = words::SYNTHESES
        .iter()
        .find(|(_, own)| *own == synthesis)
        .map_or("", |(word, _)| word);
    let when = format!("with `method = {word}`");
    if synthesis != Synthesis::Optimized {
        fields.without_effect(
            &["breakpoints", "minimize"],
            &when,
            "remove it; only `optimized` uses it",
        );
    }
    if !matches!(synthesis, Synthesis::Optimized | Synthesis::Corrected) {
        fields.without_effect(
            &["max_slope", "dynamic_range"],
            &when,
            "remove it; only `corrected` and `optimized` use it",
        );
    }
}

fn shape_limits(fields: &Fields) -> Option<ShapeLimits> {
    let default = ShapeLimits::default();
    let slope = decibels(
        fields,
        "max_slope",
        default.max_slope_per_octave,
        bounds::MAX_SLOPE,
    );
    let range = decibels(
        fields,
        "dynamic_range",
        default.dynamic_range,
        bounds::LEVEL,
    );
    Some(ShapeLimits {
        max_slope_per_octave: slope?,
        dynamic_range: range?,
    })
}

fn decibels(
    fields: &Fields,
    key: &str,
    default: Decibels,
    bounds: bounds::Bounds,
) -> Option<Decibels> {
    fields.or(key, default, |slot| slot.quantity(bounds).map(Decibels))
}

fn band(slot: Slot, analysis: Option<&Analysis>, method: Option<&Method>) -> Option<Band> {
    let band = analysis::band_on_grid(slot, analysis, 2)?;
    match (method?, analysis) {
        (Method::Given(source) | Method::Scaled(source), _) => match source {
            PsdSource::Table(Psd { table, .. }) | PsdSource::Profile { table, .. }
                if table.within(band).is_err() =>
            {
                let hint = format!(
                    "the table runs from {}: widen the band, or remove it",
                    number::band(table.band())
                );
                slot.refuse("this band leaves nothing of the table", hint)
            }
            _ => Some(band),
        },
        (_, Some(Analysis { band: whole, .. }))
            if whole.contains(band.low.0) && whole.contains(band.high.0) =>
        {
            Some(Band::new(
                band.low.0.max(whole.low.0),
                band.high.0.min(whole.high.0),
            ))
        }
        (_, Some(analysis)) => {
            let hint = format!(
                "keep it within {}, or widen the band of `analysis`",
                number::band(analysis.band)
            );
            slot.refuse(
                "the test's band reaches outside the analysis band, where the damage is not known",
                hint,
            )
        }
        (_, None) => Some(band),
    }
}

fn max_exaggeration(fields: &Fields, loads: Option<&[&Load]>) -> Option<f64> {
    const DEFAULT: f64 = 1.4;
    let has_rms = |load: &&Load| matches!(load, Load::Random(_) | Load::Recording(_));
    if loads.is_some_and(|loads| !loads.iter().any(has_rms)) {
        fields.without_effect(
            &["max_exaggeration"],
            "on a life without a random event or a recording",
            "remove it",
        );
        return Some(DEFAULT);
    }
    fields.or("max_exaggeration", DEFAULT, |slot| {
        slot.quantity(bounds::FACTOR)
    })
}

/// The tolerance and the abort limit.
fn control_bands(fields: &Fields) -> Option<(Decibels, Decibels)> {
    let tolerance = decibels(fields, "tolerance", Decibels(3.0), bounds::LEVEL);
    let abort = decibels(fields, "abort", Decibels(6.0), bounds::LEVEL);
    let (tolerance, abort) = (tolerance?, abort?);
    if abort < tolerance {
        let [wide, narrow, enough] =
            [tolerance.0, abort.0, tolerance.0 + 3.0].map(|level| number::significant(level, 4));
        let message =
            format!("the abort limit of {narrow} dB is inside the tolerance of {wide} dB");
        let key = if fields.has("abort") {
            "abort"
        } else {
            "tolerance"
        };
        return fields.refuse(
            key,
            message,
            format!("write `abort = {enough} dB`, or narrow `tolerance`"),
        );
    }
    Some((tolerance, abort))
}
