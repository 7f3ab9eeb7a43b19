//! The `component` block.

use super::{data, sn_curve};
use crate::language::fields::Fields;
use crate::language::slot::Slot;
use crate::language::{bounds, keys, limits, words};
use crate::model::{
    Component, CycleRate, Hertz, Length, MeanCorrection, MeanStress, Mode, SnShape, SpectralMethod,
    Stress, Structure, Weld,
};

pub fn read(name: String, fields: &Fields) -> Option<Component> {
    let structure = structure(fields);
    let mean_stress = mean_stress(fields);
    let method = fields.or("method", SpectralMethod::Dirlik, |slot| {
        method(slot, structure.as_ref())
    });
    let cycle_rate = fields.choice_or("cycle_rate", CycleRate::ZeroCrossings, words::CYCLE_RATES);
    Some(Component {
        name,
        structure: structure?,
        mean_stress,
        method: method?,
        cycle_rate: cycle_rate?,
        origin: fields.origin(),
    })
}

fn structure(fields: &Fields) -> Option<Structure> {
    let Some(key) = fields.one_of(&["modes", "frf", "weld"]) else {
        fields.optional("sn", sn_curve::read);
        return None;
    };
    if key == "weld" {
        fields.only_with(
            ["sn"],
            "`modes` or `frf`; a weld follows the master S-N curve",
        );
        return fields
            .slot(key)?
            .record("the weld", keys::WELD, |own| weld(own, fields));
    }
    let curve = fields.required("sn", sn_curve::read);
    if key == "frf" {
        let reader = data::frf_reader(fields);
        let file = fields.required(key, Slot::file)?;
        return Some(Structure::Frf(Box::new(reader(file)), curve?));
    }
    fields.only_with(
        keys::names(&[keys::FRF_FILE, keys::LAYOUT]),
        "`frf` or `weld`",
    );
    Some(Structure::Modes(fields.required(key, modes)?, curve?))
}

fn modes(slot: Slot) -> Option<Vec<Mode>> {
    let modes = slot.each(limits::MODES, |item| {
        item.record("this mode", keys::MODE, mode)
    })?;
    let is_stressed = |mode: &Mode| bounds::STRESS_GAIN.contains(mode.stress.abs());
    if !modes.iter().any(is_stressed) {
        let hint = "give each its static stress per g, such as `stress: 2.5 MPa/g`";
        return slot.refuse("no mode has any stress", hint);
    }
    Some(modes)
}

fn mode(fields: &Fields) -> Option<Mode> {
    let frequency = fields.required_quantity("frequency", bounds::FREQUENCY);
    let damping = fields.required_quantity("damping", bounds::MODAL_DAMPING);
    let stress = fields.required_quantity("stress", bounds::STRESS_GAIN.signed());
    Some(Mode {
        frequency: Hertz(frequency?),
        damping: damping?,
        stress: stress?,
    })
}

fn weld(fields: &Fields, component: &Fields) -> Option<Structure> {
    let reader = data::frf_reader(component);
    let [membrane, bending] =
        ["membrane", "bending"].map(|key| fields.required(key, Slot::file).map(&reader));
    let thickness = fields.required_quantity("thickness", bounds::THICKNESS);
    let deviations = fields.or("curve", 0.0, |slot| match slot.value.word() {
        Some(words::MEAN) => Some(0.0),
        Some(_) => slot.needs("`mean` or a number of standard deviations"),
        None => slot.quantity(bounds::DEVIATIONS),
    });
    let (membrane, bending) = (membrane?, bending?);
    if membrane.options.frf_columns == Some(crate::model::FrfColumns::Magnitude) {
        return component.refuse(
            "frf_columns",
            "a weld's two stresses add with their phase, which a magnitude lacks",
            "export both with phase, and write `real_imaginary` or `magnitude_degrees`",
        );
    }
    Some(Structure::Weld(Box::new(Weld {
        membrane,
        bending,
        thickness: Length(thickness?),
        // The bounds let a rounding error pass.
        deviations: deviations?.clamp(-3.0, 3.0),
    })))
}

fn mean_stress(fields: &Fields) -> Option<MeanStress> {
    if !fields.has("mean_stress") {
        fields.without_effect(
            &["mean_correction"],
            "without `mean_stress`",
            "remove it, or add a line such as `mean_stress = 50 MPa`",
        );
        if !fields.has("ultimate") {
            return None;
        }
    }
    let mean = fields.quantity_or("mean_stress", 0.0, bounds::STRESS.signed());
    let ultimate = fields.required_quantity("ultimate", bounds::STRESS);
    let correction = fields.choice_or(
        "mean_correction",
        MeanCorrection::Goodman,
        words::MEAN_CORRECTIONS,
    );
    let (mean, ultimate) = (mean?, ultimate?);
    if mean.abs() >= ultimate {
        let message = "the mean stress reaches the ultimate strength, so the part breaks without any vibration";
        let hint = "check `mean_stress` and `ultimate`, and their units";
        return fields.refuse("mean_stress", message, hint);
    }
    Some(MeanStress {
        mean: Stress(mean),
        ultimate: Stress(ultimate),
        correction: correction?,
    })
}

fn method(slot: Slot, structure: Option<&Structure>) -> Option<SpectralMethod> {
    let method = slot.choice(&SpectralMethod::ALL.map(|method| (method.name(), method)))?;
    use SpectralMethod::{Alpha075, WirschingLight};
    if let Some(Structure::Modes(_, curve) | Structure::Frf(_, curve)) = structure
        && !matches!(curve.shape, SnShape::Basquin { knee: None, .. })
        && matches!(method, Alpha075 | WirschingLight)
    {
        let name = method.name();
        let message = format!("`{name}` applies only to an S-N curve with a single slope");
        return slot.refuse(message, "write `method = dirlik`, which follows any curve");
    }
    Some(method)
}
