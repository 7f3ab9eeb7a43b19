//! What a `component` comes to, against values worked out by hand.

use super::meaning::accept;
use super::{G, HEAD, ROAD, assert_close};
use crate::model::FrfColumns;
use crate::model::*;

fn component(keys: &str) -> Component {
    accept(&format!("{HEAD}{ROAD}component c {{ {keys} }}"))
        .components
        .remove(0)
}

fn sn_curve(sn: &str) -> SnCurve {
    match component(&format!("frf = \"a.csv\"; sn = {sn}")).structure {
        Structure::Frf(_, curve) => curve,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_component_has_modes_or_files() {
    let modal = component(
        "modes = [{ frequency: 80 Hz, damping: 0.04, stress: -2 MPa/g }]; mean_stress = -10 ksi; ultimate = 0.4 GPa
        sn = { stress: 100 MPa, cycles: 10^6, exponent: 8, measure: range }; mean_correction = gerber
        method = wirsching_light; cycle_rate = peaks",
    );
    let Structure::Modes(modes, curve) = modal.structure else {
        panic!()
    };
    assert_eq!(
        (modes[0].frequency, modes[0].damping, curve.measure),
        (Hertz(80.0), 0.04, Measure::Range)
    );
    assert_close(modes[0].stress, -2e6 / G);
    let mean = modal.mean_stress.unwrap();
    assert_close(mean.mean.0, -68_947_572.931_68);
    assert_eq!(
        (mean.ultimate.0, mean.correction),
        (4e8, MeanCorrection::Gerber)
    );
    assert_eq!(
        (modal.method, modal.cycle_rate),
        (SpectralMethod::WirschingLight, CycleRate::Peaks)
    );

    let welded = component(
        "weld = { membrane: \"a.csv\", bending: \"b.csv\", thickness: 2 mm, curve: -2 }
        frf_unit = MPa/(mm/s^2); frf_columns = magnitude_degrees",
    );
    let Structure::Weld(weld) = welded.structure else {
        panic!()
    };
    assert_eq!(
        (
            weld.bending.file.name.as_str(),
            weld.thickness.0,
            weld.deviations
        ),
        ("b.csv", 0.002, -2.0)
    );
    assert_close(weld.bending.unit.unwrap(), 1e9);
    assert_eq!(
        weld.membrane.options.frf_columns,
        Some(FrfColumns::MagnitudeDegrees)
    );
}

#[test]
fn an_endurance_limit_is_a_knee() {
    let knee = |keys: &str| match sn_curve(&format!(
        "{{ stress: 100 MPa, cycles: 1e6, exponent: 4, measure: amplitude, {keys} }}"
    ))
    .shape
    {
        SnShape::Basquin {
            knee: Some(knee), ..
        } => (knee.cycles, knee.exponent_after),
        other => panic!("{other:?}"),
    };
    assert_eq!(knee("endurance_limit: 50 MPa"), (16e6, None));
    assert_eq!(knee("knee_cycles: 16e6"), (16e6, None));
    assert_eq!(
        knee("knee_cycles: 1e7, exponent_after: 7"),
        (1e7, Some(7.0))
    );
}

#[test]
fn bastenaire_takes_a_as_a_number_or_a_stress() {
    let curve = |a| {
        sn_curve(&format!(
            "{{ bastenaire: {{ a: {a}, b: 300 MPa, c: 2, limit: 0 MPa }} }}"
        ))
    };
    assert_eq!(curve("2e7"), curve("2e4 GPa"));
    assert_eq!(curve("2e7").measure, Measure::Amplitude);
}
