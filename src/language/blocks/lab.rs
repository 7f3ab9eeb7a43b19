//! The blocks `shaker` and `output`.

use crate::language::bounds;
use crate::language::fields::Fields;
use crate::language::slot::Slot;
use crate::language::units::Dimension;
use crate::language::words;
use crate::model::{Acceleration, Force, Hertz, Length, Mass, Output, Shaker, Test, Velocity};

pub fn shaker(fields: &Fields) -> Option<Shaker> {
    let quantity = |key, bounds| fields.quantity(key, bounds);
    Some(Shaker {
        name: fields.optional("name", Slot::text),
        band: fields.optional("band", Slot::band),
        force: quantity("force", bounds::FORCE).map(Force),
        sine_force: quantity("sine_force", bounds::FORCE).map(Force),
        shock_force: quantity("shock_force", bounds::FORCE).map(Force),
        max_acceleration: quantity("max_acceleration", bounds::ACCELERATION).map(Acceleration),
        max_velocity: quantity("max_velocity", bounds::VELOCITY).map(Velocity),
        stroke: fields.optional("stroke", stroke),
        armature_mass: quantity("armature_mass", bounds::MASS).map(Mass),
        fixture_mass: quantity("fixture_mass", bounds::MASS.or_zero()).map(Mass),
        payload_mass: quantity("payload_mass", bounds::MASS.or_zero()).map(Mass),
        fixture_resonance: quantity("fixture_resonance", bounds::FREQUENCY).map(Hertz),
        crest_factor: quantity("crest_factor", bounds::CREST_FACTOR)
            .unwrap_or(Shaker::default().crest_factor),
    })
}

/// Peak to peak, whether or not the unit says so.
fn stroke(slot: Slot) -> Option<Length> {
    let bounds = match slot.value.dimension() {
        Some(Dimension::PEAK_TO_PEAK) => bounds::PEAK_TO_PEAK,
        _ => bounds::LENGTH,
    };
    slot.quantity(bounds).map(Length)
}

pub fn output(fields: &Fields, tests: &[Option<Test>]) -> Option<Output> {
    let text = |key| fields.optional(key, Slot::text);
    let may_have_lines = |test: &Option<Test>| {
        test.as_ref()
            .is_none_or(|test| test.plans.iter().any(|plan| plan.kind.has_spectral_lines()))
    };
    let line_spacing = fields
        .quantity("line_spacing", bounds::FREQUENCY)
        .map(Hertz);
    if line_spacing.is_some() && !tests.iter().any(may_have_lines) {
        fields.warn(
            "line_spacing",
            "\"line_spacing\" has no effect without a random test",
            "remove it, or add a `test`",
        );
    }
    let units = fields.choice("units", words::UNIT_SYSTEMS);
    Some(Output {
        units: units.unwrap_or_default(),
        line_spacing,
        part: text("part"),
        revision: text("revision"),
        author: text("author"),
        notes: text("notes"),
    })
}
