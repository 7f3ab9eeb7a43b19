//! The keys `tones` and `sweep` of a sine-on-random test.

use super::{psd, tables};
use crate::language::fields::Fields;
use crate::language::slot::Slot;
use crate::language::value::Kind;
use crate::language::{bounds, limits, words};
use crate::model::{Band, Hertz, SinePlan, SweptPlan, TonePlan, number};

/// `rate` is `None` if it is wrong, and `band` if it is not known.
pub(super) fn plan(
    fields: &Fields,
    rate: Option<Option<f64>>,
    band: Option<Band>,
) -> Option<SinePlan> {
    let is_supplied = psd::KEYS.iter().any(|key| fields.has(key));
    let (tones, swept) = match is_supplied {
        true => (TonePlan::Given(Vec::new()), SweptPlan::None),
        false => (TonePlan::OfLife, SweptPlan::OfLife),
    };
    let tones = fields.or("tones", tones, |slot| {
        self::tones(slot, band.filter(|_| !is_supplied))
    });
    let swept = fields.or("sweep", swept, |slot| match slot.is_word(words::NONE) {
        true => Some(SweptPlan::None),
        false => tables::amplitudes(slot).map(SweptPlan::Given),
    });
    let plan = SinePlan {
        tones: tones?,
        swept: swept?,
        octaves_per_minute: rate?,
    };
    match (&plan.tones, &plan.swept) {
        (TonePlan::At(_), _) if is_supplied => fields.refuse(
            "tones",
            "beside a supplied PSD, the tones need their amplitudes too",
            "write them as in `tones = [17.3 Hz: 1.6 g]`, or remove the PSD to have all designed",
        ),
        (TonePlan::Given(tones), SweptPlan::None) if tones.is_empty() => fields.refuse(
            "kind",
            "this test has no sine",
            "add `tones = [17.3 Hz: 1.6 g]` or `sweep = [100 Hz: 3 g, 400 Hz: 3 g]`, or remove `kind`",
        ),
        _ => Some(plan),
    }
}

/// A tone whose level is to be designed must lie within `band`.
fn tones(slot: Slot, band: Option<Band>) -> Option<TonePlan> {
    if slot.is_word(words::NONE) {
        return Some(TonePlan::Given(Vec::new()));
    }
    if matches!(&slot.value.kind, Kind::List(items) if items.iter().any(|own| matches!(own.kind, Kind::Pair(_))))
    {
        return tables::tones(slot).map(TonePlan::Given);
    }
    let mut earlier = Vec::new();
    let named = slot.each(limits::TONES, |item| {
        let frequency = item.quantity(bounds::FREQUENCY)?;
        if let Some(band) = band.filter(|own| !own.contains(frequency)) {
            let hint = format!("remove it, or widen the `band` of {}", number::band(band));
            return item.refuse("this tone lies outside the test's band", hint);
        }
        if earlier
            .iter()
            .any(|own: &f64| (own / frequency - 1.0).abs() < 1e-9)
        {
            return item.refuse("two tones have the same frequency", "remove one");
        }
        earlier.push(frequency);
        Some(Hertz(frequency))
    });
    named.map(TonePlan::At)
}
