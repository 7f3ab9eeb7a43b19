//! The `safety` block.

use statrs::statistics::Statistics;

use crate::language::fields::Fields;
use crate::language::slot::Slot;
use crate::language::units::Dimension;
use crate::language::{bounds, keys, words};
use crate::model::{Basis, Safety, Sampling, Statistical};

const MOST_SPECIMENS: usize = 10_000;

pub fn read(fields: Option<&Fields>) -> Option<Safety> {
    let Some(fields) = fields else {
        return Some(Safety {
            damage_factor: 1.0,
            stress_factor: 1.0,
            frequency_margin: 0.0,
            statistical: None,
            origin: None,
        });
    };
    fields.read(|fields| {
        let damage_factor = factor(fields, "damage_factor", bounds::FACTOR);
        let stress_factor = factor(fields, "stress_factor", bounds::STRESS_FACTOR);
        let frequency_margin =
            fields.quantity_or("frequency_margin", 0.0, bounds::FREQUENCY_MARGIN);
        let statistical = match keys::STATISTICS.iter().any(|(key, _)| fields.has(key)) {
            true => Some(statistical(fields)?),
            false => None,
        };
        Some(Safety {
            damage_factor: damage_factor?,
            stress_factor: stress_factor?,
            frequency_margin: frequency_margin?,
            statistical,
            origin: Some(fields.origin()),
        })
    })
}

fn factor(fields: &Fields, key: &str, bounds: bounds::Bounds) -> Option<f64> {
    let factor = fields.quantity_or(key, 1.0, bounds)?;
    if factor < 1.0 {
        fields.warn(
            key,
            format!("\"{key}\" is below 1, so it makes the test milder than the life"),
            "for a margin of 20 %, write `1.2`",
        );
    }
    Some(factor)
}

fn statistical(fields: &Fields) -> Option<Statistical> {
    let strength_key = fields.at_most_one_of(&["strength_variation", "specimen_lives"]);
    let strength_key = strength_key.map(|key| key.unwrap_or("strength_variation"));
    let mut missing = vec![
        "law",
        "basis",
        "failure_probability",
        "environment_variation",
    ];
    missing.extend(strength_key);
    missing.retain(|key| !fields.has(key));
    if !missing.is_empty() {
        fields.lacks_all::<()>(&missing, "for a statistical factor");
    }

    let law = fields.choice("law", words::LAWS);
    let basis = fields.choice("basis", words::BASES);
    let failure_probability = fields.quantity("failure_probability", bounds::FAILURE_PROBABILITY);
    let environment_variation = fields.quantity("environment_variation", bounds::VARIATION);
    let stated_variation = fields.quantity("strength_variation", bounds::VARIATION);
    let lives = fields.optional("specimen_lives", |slot| specimen_lives(slot, basis));
    let sampling = sampling(fields, lives.as_ref().map(Vec::len));
    Some(Statistical {
        law: law?,
        basis: basis?,
        failure_probability: failure_probability?,
        environment_variation: environment_variation?,
        strength_variation: stated_variation
            .or(lives.map(|lives| (&lives).std_dev() / lives.mean()))?,
        sampling,
    })
}

/// All as times, or all as numbers of cycles.
fn specimen_lives(slot: Slot, basis: Option<Basis>) -> Option<Vec<f64>> {
    let items = slot.value.children();
    let bounds = match items.first().and_then(|life| life.dimension()) {
        Some(Dimension::NONE) => bounds::CYCLES,
        _ => bounds::DURATION,
    };
    let lives = slot.each(MOST_SPECIMENS, |life| life.quantity(bounds))?;
    if basis == Some(Basis::Stress) {
        slot.refuse(
            "the scatter of lives is one of damage, not of stress",
            "write `basis = damage`, or give `strength_variation` instead",
        )
    } else if lives.iter().all(|&life| life == lives[0]) {
        slot.refuse(
            "a scatter needs two or more different lives",
            "list the life of each specimen, or give `strength_variation` instead",
        )
    } else {
        Some(lives)
    }
}

fn sampling(fields: &Fields, lives: Option<usize>) -> Option<Sampling> {
    let specimens = fields.optional("specimens", |slot| slot.count(1, MOST_SPECIMENS));
    let confidence = fields.quantity("confidence", bounds::CONFIDENCE);
    match (fields.has("specimens"), fields.has("confidence")) {
        (true, false) => fields.lacks(&["confidence"], "beside `specimens`"),
        (false, true) if !fields.has("specimen_lives") => {
            fields.lacks(&["specimens"], "beside `confidence`")
        }
        _ => Some(Sampling {
            specimens: specimens.or(lives)? as u32,
            confidence: confidence?,
        }),
    }
}
