//! The `test` block.

use super::{Setting, analysis, covers, psd, shock, sines, tables};
use crate::language::axes::{self, Omission};
use crate::language::fields::Fields;
use crate::language::slot::Slot;
use crate::language::wording::nearest;
use crate::language::words::{self, KindWord, Synthesis};
use crate::language::{bounds, keys, limits};
use crate::model::{
    Aim, Analysis, Band, Decibels, Load, Method, Psd, PsdSource, Seconds, ShapeLimits, ShockForm,
    Supplied, Test, TestDuration, TestKind, TestPlan, WaveformPlan, number,
};

const MAX_EXAGGERATION: f64 = 1.4;

/// `loads` are those of the life on each axis, if they are known. `events` are the names of all.
pub(super) fn read(
    name: String,
    fields: &Fields,
    setting: Setting,
    loads: Option<&[Vec<&Load>]>,
    events: &[&str],
) -> Option<Test> {
    let plans = axes::per_axis(fields, setting.axes, Omission::Mistake, |fields, axis| {
        let loads = loads.and_then(|loads| loads.get(axis));
        let covers = fields.optional("covers", |slot| covers::read(slot, events));
        let plan = match fields.choice_or("kind", KindWord::Random, words::DRIVES) {
            Some(word @ (KindWord::Shock | KindWord::Srs)) => {
                shock_plan(fields, word, setting.analysis)
            }
            word => plan(fields, word, setting.analysis, loads.map(Vec::as_slice)),
        };
        Some(TestPlan { covers, ..plan? })
    })?;
    Some(Test {
        name,
        plans: plans.into_iter().collect::<Option<_>>()?,
        origin: fields.origin(),
    })
}

fn shock_plan(fields: &Fields, word: KindWord, analysis: Option<&Analysis>) -> Option<TestPlan> {
    let plan = shock::test(fields, word);
    let band = fields.optional("band", |slot| {
        band(slot, analysis, Some(&Method::Enveloping))
    });
    let ceiling = fields.quantity("ceiling", bounds::FACTOR);
    let plan = plan?;
    Some(TestPlan {
        duration: TestDuration::OfShocks,
        method: match plan.form {
            ShockForm::GivenSrs(_)
            | ShockForm::Pulse {
                peak: Some(_),
                width: Some(_),
                ..
            } => Method::Stated,
            _ => Method::Enveloping,
        },
        kind: TestKind::Shock(plan),
        band,
        covers: None,
        max_exaggeration: MAX_EXAGGERATION,
        ceiling,
        tolerance: Decibels(1.5),
        abort: Decibels(3.0),
    })
}

fn plan(
    fields: &Fields,
    word: Option<KindWord>,
    analysis: Option<&Analysis>,
    loads: Option<&[&Load]>,
) -> Option<TestPlan> {
    if word.is_some() {
        fields.only_with(
            keys::names(&[keys::SHOCK_FORM]),
            "`kind = shock` or `kind = srs`",
        );
    }
    let duration = fields.required("duration", duration);
    let method = match word {
        Some(KindWord::Waveform) => waveform_method(fields),
        _ => method(fields, word),
    };
    let band = fields.optional("band", |slot| band(slot, analysis, method.as_ref()));
    let kind = kind(fields, word, band.or(analysis.map(|own| own.band)));
    let max_exaggeration = max_exaggeration(fields, loads);
    let ceiling = fields.quantity("ceiling", bounds::FACTOR);
    let (tolerance, abort) = control_bands(fields)?;
    match (duration, &method) {
        (Some(TestDuration::Shortest), Some(Method::Given(_))) => fields.refuse(
            "duration",
            "a `given` table is judged as it is, so it needs a duration",
            "give the duration, or write `method = scaled` to find the shortest at a higher level",
        ),
        (Some(TestDuration::Shortest), _) if word == Some(KindWord::Waveform) => fields.refuse(
            "duration",
            "a waveform test needs a duration",
            "give one, such as `duration = 48 h`; where it breaks a limit, the check tells which would do",
        ),
        _ => Some(TestPlan {
            duration: duration?,
            kind: kind?,
            method: method?,
            band,
            covers: None,
            max_exaggeration: max_exaggeration?,
            ceiling,
            tolerance,
            abort,
        }),
    }
}

fn duration(slot: Slot) -> Option<TestDuration> {
    // A slip for `shortest` is told so, and not that it is no time.
    let word = slot.value.word();
    if word.is_some_and(|word| nearest(word, [words::SHORTEST]).is_some()) {
        return slot.choice(&[(words::SHORTEST, TestDuration::Shortest)]);
    }
    slot.quantity(bounds::TEST_DURATION)
        .map(Seconds)
        .map(TestDuration::Fixed)
}

/// `band` is the test's, if it is known.
fn kind(fields: &Fields, word: Option<KindWord>, band: Option<Band>) -> Option<TestKind> {
    let word = word?;
    if word != KindWord::SineOnRandom {
        fields.only_with(["tones", "sweep"], "`kind = sine_on_random`");
    }
    if word != KindWord::Waveform {
        fields.only_with(["loop", "kurtosis"], "`kind = waveform`");
    }
    let rate = || {
        fields.or("rate", None, |slot| {
            Some(Some(number::round_to(
                60.0 * slot.quantity(bounds::LOG_RATE)?,
                14,
            )))
        })
    };
    match word {
        KindWord::Random => {
            let hint = "remove it, or add `kind = sweep`";
            fields.without_effect(&["rate"], "on a random test", hint);
            Some(TestKind::Random)
        }
        KindWord::Sweep => Some(TestKind::Sweep {
            octaves_per_minute: rate()?.unwrap_or(1.0),
        }),
        KindWord::Shock | KindWord::Srs => None,
        KindWord::Waveform => waveform(fields, band).map(TestKind::Waveform),
        KindWord::SineOnRandom => sines::plan(fields, rate(), band).map(TestKind::SineOnRandom),
    }
}

fn waveform(fields: &Fields, band: Option<Band>) -> Option<WaveformPlan> {
    let kurtosis = fields.or("kurtosis", None, |slot| match slot.value.word() {
        Some(_) => slot.choice(&[(words::SERVICE, None)]),
        None => slot.quantity(bounds::KURTOSIS).map(Some),
    });
    let length = fields.or("loop", None, |slot| {
        let (length, [fewest, most]) = (slot.quantity(bounds::DURATION)?, WaveformPlan::CYCLES);
        match band.map(|own| [fewest / own.low.0, (most / own.high.0).floor()]) {
            Some([least, _]) if length < least => slot.refuse(
                format!("this loop holds under {fewest} cycles of the lowest frequency"),
                format!("write `loop = {} s` or more", number::round_up_to(least, 2)),
            ),
            Some([_, longest]) if length > longest => slot.refuse(
                "this loop has too many samples",
                format!("write `loop = {longest} s` or less"),
            ),
            _ => Some(Some(Seconds(length))),
        }
    });
    Some(WaveformPlan {
        length: length?,
        kurtosis: kurtosis?,
    })
}

/// Its spectrum is always corrected line by line.
fn waveform_method(fields: &Fields) -> Option<Method> {
    let of_tables = keys::names(&[keys::SPECTRUM, keys::SPECTRUM_FILE, keys::LAYOUT]);
    fields.only_with(
        of_tables.chain(["method", "breakpoints", "minimize", "amplitude", "rate"]),
        "a test that is a table",
    );
    shape_limits(fields).map(Method::Corrected)
}

/// The table that `key` gives, if a test of this kind can run it.
fn supplied(fields: &Fields, key: &str, kind: Option<KindWord>) -> Option<Supplied> {
    let table = match key {
        "amplitude" => {
            psd::refuse_reading_keys(fields);
            fields
                .required(key, tables::amplitudes)
                .map(Supplied::Amplitude)
        }
        _ => psd::source(fields, key).map(Supplied::Psd),
    };
    match (key == "amplitude", kind? == KindWord::Sweep) {
        (false, true) => {
            let hint = "remove `kind`, or remove the PSD to have a sweep designed";
            fields.refuse("kind", "a sweep test cannot run a PSD", hint)
        }
        (true, false) => {
            let hint = "write `kind = sweep`; on a PSD, a swept tone's table is `sweep`";
            fields.refuse(key, "`amplitude` is the table of a sweep test", hint)
        }
        _ => table,
    }
}

fn method(fields: &Fields, kind: Option<KindWord>) -> Option<Method> {
    let table_key = fields.at_most_one_of(&[psd::KEYS, &["amplitude"]].concat())?;
    let table = table_key.and_then(|key| supplied(fields, key, kind));
    if table_key.is_none_or(|key| key == "amplitude") {
        fields.only_with(["scale"], "`psd`, `file` or `profile`");
    }
    let default = table_key.map_or(Synthesis::Optimized, |_| Synthesis::Given);
    let synthesis = fields.choice_or("method", default, words::SYNTHESES)?;
    let is_supplied = matches!(synthesis, Synthesis::Given | Synthesis::Scaled);
    match (table_key, is_supplied) {
        (None, true) if kind == Some(KindWord::Sweep) => {
            return fields.lacks(&["amplitude"], "for this method");
        }
        (None, true) => return fields.lacks(psd::KEYS, "for this method"),
        (Some(key), false) => {
            let message =
                format!("this method designs its own table, but the test also has `{key}`");
            let hint = format!("write `method = given` or `method = scaled`, or remove `{key}`");
            return fields.refuse("method", message, hint);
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
            let aim = fields.choice_or("minimize", Aim::Overtest, words::AIMS);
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
    let (slope, range) = (default.max_slope_per_octave.0, default.dynamic_range.0);
    let slope = fields.quantity_or("max_slope", slope, bounds::MAX_SLOPE);
    let range = fields.quantity_or("dynamic_range", range, bounds::LEVEL);
    Some(ShapeLimits {
        max_slope_per_octave: Decibels(slope?),
        dynamic_range: Decibels(range?),
    })
}

fn band(slot: Slot, analysis: Option<&Analysis>, method: Option<&Method>) -> Option<Band> {
    let band = analysis::band_on_grid(slot, analysis, 2)?;
    match (method?, analysis) {
        (Method::Given(source) | Method::Scaled(source), _) => band_of_table(slot, band, source),
        (_, Some(analysis)) => band_within(slot, band, analysis.band),
        (_, None) => Some(band),
    }
}

/// A supplied table is cut to the band. One in a file is not read yet.
fn band_of_table(slot: Slot, band: Band, source: &Supplied) -> Option<Band> {
    if let Supplied::Amplitude(table)
    | Supplied::Psd(PsdSource::Table(Psd { table, .. }) | PsdSource::Profile { table, .. }) =
        source
        && table.within(band).is_err()
    {
        let own = number::band(table.band());
        let hint = format!("the table runs from {own}: widen the band, or remove it");
        return slot.refuse("this band leaves nothing of the table", hint);
    }
    Some(band)
}

fn band_within(slot: Slot, band: Band, whole: Band) -> Option<Band> {
    let (low, high) = (band.low.0, band.high.0);
    if whole.contains(low) && whole.contains(high) {
        // `contains` lets a rounding error pass.
        return Some(Band::new(low.max(whole.low.0), high.min(whole.high.0)));
    }
    let whole = number::band(whole);
    slot.refuse(
        "the test's band reaches outside the analysis band, where the damage is not known",
        format!("keep it within {whole}, or widen the band of `analysis`"),
    )
}

fn max_exaggeration(fields: &Fields, loads: Option<&[&Load]>) -> Option<f64> {
    let has_rms = |load: &&Load| matches!(load, Load::Random(_) | Load::Recording(_));
    if loads.is_some_and(|loads| !loads.iter().any(has_rms)) {
        fields.without_effect(
            &["max_exaggeration"],
            "on a life without a random event or a recording",
            "remove it",
        );
        return Some(MAX_EXAGGERATION);
    }
    fields.quantity_or("max_exaggeration", MAX_EXAGGERATION, bounds::FACTOR)
}

/// The tolerance and the abort limit.
fn control_bands(fields: &Fields) -> Option<(Decibels, Decibels)> {
    let tolerance = fields.quantity_or("tolerance", 3.0, bounds::LEVEL);
    let abort = fields.quantity_or("abort", 6.0, bounds::LEVEL);
    let (tolerance, abort) = (tolerance?, abort?);
    if abort < tolerance {
        let [wide, narrow, enough] =
            [tolerance, abort, tolerance + 3.0].map(|level| number::significant(level, 4));
        let message =
            format!("the abort limit of {narrow} dB is inside the tolerance of {wide} dB");
        let hint = format!("write `abort = {enough} dB`, or narrow `tolerance`");
        let key = ["abort", "tolerance"]
            .into_iter()
            .find(|key| fields.has(key))?;
        return fields.refuse(key, message, hint);
    }
    Some((Decibels(tolerance), Decibels(abort)))
}
