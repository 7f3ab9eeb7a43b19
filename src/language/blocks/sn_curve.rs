//! The `sn` map of a component.

use crate::language::fields::Fields;
use crate::language::slot::Slot;
use crate::language::units::Dimension;
use crate::language::{bounds, keys, words};
use crate::model::{Knee, Measure, SnCurve, SnShape, Stress};

pub fn read(slot: Slot) -> Option<SnCurve> {
    slot.record("the S-N curve", keys::SN, |fields| {
        let measure = fields.choice("measure", words::MEASURES);
        let (shape, measure) = if let Some(slot) = fields.slot("bastenaire") {
            let other = "a Basquin curve, not beside `bastenaire`";
            fields.only_with(keys::names(&[keys::BASQUIN]), other);
            let shape = slot.record("the Bastenaire curve", keys::BASTENAIRE, bastenaire)?;
            (shape, measure.unwrap_or(Measure::Amplitude))
        } else {
            if !fields.has("measure") {
                let purpose = "to say whether its stress is an `amplitude` or a `range`";
                fields.lacks::<()>(&["measure"], purpose);
            }
            (basquin(fields)?, measure?)
        };
        Some(SnCurve { measure, shape })
    })
}

fn basquin(fields: &Fields) -> Option<SnShape> {
    let stress = fields.required_quantity("stress", bounds::STRESS);
    let cycles = fields.required_quantity("cycles", bounds::CYCLES);
    let exponent = fields.required("exponent", exponent);
    let knee_key = fields.at_most_one_of(&["knee_cycles", "endurance_limit"])?;
    if knee_key != Some("knee_cycles") {
        fields.only_with(["exponent_after"], "`knee_cycles`");
    }
    let knee = match knee_key {
        None => None,
        Some(key @ "knee_cycles") => Some(Knee {
            exponent_after: fields.optional("exponent_after", self::exponent),
            cycles: fields.required_quantity(key, bounds::CYCLES)?,
        }),
        Some(key) => {
            let limit = fields.required_quantity(key, bounds::STRESS)?;
            Some(Knee {
                cycles: cycles? * (stress? / limit).powf(exponent?),
                exponent_after: None,
            })
        }
    };
    if let (Some(key), Some(knee)) = (knee_key, knee) {
        if knee.cycles < cycles? * (1.0 - 1e-9) {
            let hint =
                "give `stress` and `cycles` of a point on the first slope, at or before the knee";
            let message = "the knee comes before the point that defines the curve";
            return fields.refuse(key, message, hint);
        }
        if !knee.cycles.is_finite() {
            return fields.refuse(
                key,
                "the curve never comes down to this limit",
                "check its unit, or leave it out",
            );
        }
    }
    Some(SnShape::Basquin {
        stress: Stress(stress?),
        cycles: cycles?,
        exponent: exponent?,
        knee,
    })
}

fn exponent(slot: Slot) -> Option<f64> {
    // Strain-life data give the slope the other way round, as in S ∝ N^−0.1.
    match slot.value.quantity() {
        Some(slope)
            if slope.dimension == Dimension::NONE && slope.size < 1.0 && slope.size != 0.0 =>
        {
            let size = slope.size.abs();
            let meant = crate::model::number::significant(size.max(1.0 / size), 4);
            slot.refuse(
                "the exponent is the b of N·S^b = constant, which is above 1",
                format!("for this slope, write `{meant}`"),
            )
        }
        _ => slot.quantity(bounds::SN_EXPONENT),
    }
}

fn bastenaire(fields: &Fields) -> Option<SnShape> {
    let a = fields.required("a", |slot| {
        slot.one_of(&[bounds::BASTENAIRE_A, bounds::BASTENAIRE_A.with_unit("MPa")])
    });
    let b = fields.required_quantity("b", bounds::STRESS);
    let c = fields.required_quantity("c", bounds::BASTENAIRE_C);
    let limit = fields.required_quantity("limit", bounds::STRESS.or_zero());
    // The curve takes `a` in cycles × MPa.
    let a = a?;
    let unit = if a.dimension == Dimension::STRESS {
        1e6
    } else {
        1.0
    };
    Some(SnShape::Bastenaire {
        a: a.size / unit,
        b: Stress(b?),
        c: c?,
        limit: Stress(limit?),
    })
}
