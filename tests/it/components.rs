//! Components: one part described in several ways, welds, mean stress and `modes`.

use std::f64::consts::TAU;

use num_complex::Complex64;
use serde_yaml::Value;

use crate::support::{G, Ran, Sandbox, assert_near, noise, number};

const ANALYSIS: &str = "analysis { band = 10 Hz to 300 Hz; b = 6 }";
const ROAD: &str =
    "random road { psd = [10 Hz: 0.02 g^2/Hz, 300 Hz: 0.01 g^2/Hz]; duration = 100 h }";
const HUM: &str = "sine hum { frequency = 50 Hz; amplitude = 2 g; duration = 10 h }";
const MODES: &str = "modes = [{ frequency: 40 Hz, damping: 3 %, stress: 2 MPa/g }, { frequency: 170 Hz, damping: 2 %, stress: -0.5 MPa/g }]";
const SN: &str = "sn = { stress: 100 MPa, cycles: 1e6, exponent: 6, measure: amplitude }";

/// The response of `MODES` in MPa/g.
fn response(frequency: f64) -> Complex64 {
    let modal = |(natural, damping, stress): (f64, f64, f64)| {
        stress
            / Complex64::new(
                1.0 - (frequency / natural).powi(2),
                2.0 * damping * frequency / natural,
            )
    };
    [(40.0, 0.03, 2.0), (170.0, 0.02, -0.5)]
        .map(modal)
        .iter()
        .sum()
}

fn write_frf(
    sandbox: &Sandbox,
    name: &str,
    header: &str,
    step: f64,
    cells: impl Fn(Complex64) -> String,
) {
    let row = |line: u32| {
        format!(
            "{},{}\n",
            f64::from(line) * step,
            cells(response(f64::from(line) * step))
        )
    };
    sandbox.write(
        name,
        format!(
            "frequency (Hz),{header}\n{}",
            String::from_iter((0..=(600.0 / step) as u32).map(row))
        ),
    );
}

fn write_complex(sandbox: &Sandbox, name: &str, step: f64, factor: f64) {
    write_frf(sandbox, name, "real (MPa/g),imag (MPa/g)", step, |h| {
        format!("{},{}", factor * h.re, factor * h.im)
    });
}

/// A component for each of `keys`, and the entry of each in `components.yaml`.
fn study(sandbox: &Sandbox, events: &str, keys: &[&str]) -> (Ran, Vec<Value>) {
    let components = keys
        .iter()
        .enumerate()
        .map(|(index, keys)| format!("component c{index} {{ {keys} }}\n"));
    let ran = sandbox
        .run(&format!(
            "{ANALYSIS}\n{events}\n{}",
            String::from_iter(components)
        ))
        .expect_code(0);
    (
        ran,
        sandbox.yaml("out/components.yaml")["components"]
            .as_sequence()
            .unwrap()
            .clone(),
    )
}

fn damage(component: &Value, method: &str) -> f64 {
    number(&component["life"]["damage"][method])
}

#[test]
fn one_part_in_other_forms_and_units_has_one_life() {
    let sandbox = Sandbox::new();
    write_complex(&sandbox, "complex.csv", 0.25, 1.0);
    let polar = |h: Complex64| format!("{},{}", h.norm() / G, h.arg() * 360.0 / TAU);
    write_frf(
        &sandbox,
        "polar.csv",
        "magnitude (MPa/(m/s^2)),phase (deg)",
        0.25,
        polar,
    );
    write_frf(&sandbox, "size.csv", "magnitude", 0.25, |h| {
        (h.norm() / G / 1e3).to_string()
    });
    sandbox.write_signal("a.csv", 1000.0, &noise(1, 30_000));
    let forms = [
        format!("{MODES}; {SN}"),
        format!("{MODES}; sn = {{ stress: 200 MPa, cycles: 1e6, exponent: 6, measure: range }}"),
        format!("frf = \"complex.csv\"; {SN}"),
        format!("frf = \"polar.csv\"; {SN}"),
        format!("frf = \"size.csv\"; frf_unit = MPa/(mm/s^2); {SN}"),
    ];
    let track = "recording track { file = \"a.csv\"; duration = 9 h }";
    let drop = "shock drop { pulse = half_sine; peak = 30 g; width = 6 ms; repeats = 9 }";
    // Without phase, a signal's damage rests on an assumption.
    for (events, method, forms) in [
        (ROAD, "dirlik", &forms[..]),
        (track, "rainflow", &forms[..4]),
        (drop, "rainflow", &forms[..4]),
    ] {
        let (ran, found) = study(
            &sandbox,
            events,
            &Vec::from_iter(forms.iter().map(String::as_str)),
        );
        assert_eq!(ran.stderr, "");
        found.iter().for_each(|component| {
            assert_near(damage(component, method), damage(&found[0], method), 0.01)
        });
    }
}

#[test]
fn a_sine_does_the_damage_worked_out_by_hand_with_and_without_mean_stress() {
    let mean =
        format!("{MODES}; {SN}; mean_stress = 100 MPa; ultimate = 400 MPa; mean_correction =");
    let (_, found) = study(
        &Sandbox::new(),
        HUM,
        &[
            &format!("{MODES}; {SN}"),
            &format!("{mean} goodman"),
            &format!("{mean} gerber"),
        ],
    );
    for (component, left) in found.iter().zip([1.0, 0.75, 0.9375]) {
        assert_near(
            damage(component, "rainflow"),
            1.8 * (2.0 * response(50.0).norm() / left / 100.0).powi(6),
            1e-6,
        );
    }
}

#[test]
fn a_weld_in_opposite_phase_lives_longer_by_the_factor_worked_out_by_hand() {
    let sandbox = Sandbox::new();
    for (name, factor) in [
        ("membrane.csv", 3.0),
        ("with.csv", 1.0),
        ("against.csv", -1.0),
    ] {
        write_complex(&sandbox, name, 0.25, factor);
    }
    let weld = |bending: &str, curve: &str| {
        format!(
            "weld = {{ membrane: \"membrane.csv\", bending: \"{bending}.csv\", thickness: 2 mm, curve: {curve} }}"
        )
    };
    let welds = [
        weld("with", "mean"),
        weld("against", "mean"),
        weld("with", "-2"),
    ];
    for (events, method) in [(ROAD, "dirlik"), (HUM, "rainflow")] {
        let (_, found) = study(&sandbox, events, &welds.each_ref().map(String::as_str));
        // 3 + 1 against 3 − 1, at the same bending ratio.
        assert_near(
            damage(&found[0], method) / damage(&found[1], method),
            2f64.powf(1.0 / 0.3195),
            1e-5,
        );
        assert_near(
            damage(&found[2], method) / damage(&found[0], method),
            (19930.2f64 / 13875.7).powf(1.0 / 0.3195),
            1e-5,
        );
        if events == HUM {
            // At a bending ratio of 1/4 the life integral is 1.22835, and t^(−2/9) is 0.85724.
            let range = 2.0 * 4.0 * 2.0 * response(50.0).norm() / (0.85724 * 1.22835);
            assert_near(
                damage(&found[0], method),
                1.8e6 * (range / 19930.2).powf(1.0 / 0.3195),
                1e-4,
            );
        }
    }
}

#[test]
fn tests_dampings_and_axes_are_compared_with_the_life() {
    let sandbox = Sandbox::new();
    let blocks = "analysis { band = 10 Hz to 300 Hz; b = 6; axes = [x, y] }
        random road { psd = [1 Hz: 0.01 g^2/Hz, 900 Hz: 0.01 g^2/Hz]; duration = { x: 10 h, y: 30 h } }
        life = 2 * road
        test lab { psd = [1 Hz: 0.02 g^2/Hz, 900 Hz: 0.02 g^2/Hz]; duration = 10 h }
        component clip { modes = [{ frequency: 60 Hz, damping: 2 %, stress: 2 MPa/g }]; method = narrow_band";
    sandbox.run(&format!("{blocks}; {SN} }}")).expect_code(0);
    let found = sandbox.yaml("out/components.yaml");
    let (x, test) = (&found["components"][0], &found["components"][0]["tests"][0]);
    assert_near(number(&test["damage_ratio"]), 4.0, 1e-6);
    assert_near(number(&test["duration_for_equal_damage_s"]), 9000.0, 1e-6);
    assert_near(
        number(&test["stress_rms_mpa"]),
        number(&test["miles_rms_mpa"]),
        0.002,
    );
    for (other, factor) in x["life"]["other_dampings"]
        .as_sequence()
        .unwrap()
        .iter()
        .zip([8.0, 0.125])
    {
        assert_near(
            number(&other["damage"]["narrow_band"]),
            factor * damage(x, "narrow_band"),
            0.005,
        );
    }
    assert_near(
        damage(&found["summed"][0], "dirlik"),
        4.0 * damage(x, "dirlik"),
        1e-6,
    );
}

#[test]
fn a_short_coarse_or_unitless_response_is_pointed_out() {
    let sandbox = Sandbox::new();
    write_complex(&sandbox, "coarse.csv", 4.0, 1.0);
    sandbox.write(
        "short.csv",
        String::from_iter(
            sandbox
                .read("coarse.csv")
                .lines()
                .take(27)
                .map(|line| format!("{line}\n")),
        ),
    );
    let (ran, _) = study(&sandbox, ROAD, &[&format!("frf = \"short.csv\"; {SN}")]);
    ran.expect_said(&[
        "too coarse for its peaks near 40",
        "0 Hz to 100 Hz, does not span `road`",
    ]);
    write_frf(&sandbox, "bare.csv", "magnitude", 0.25, |h| {
        h.norm().to_string()
    });
    sandbox
        .run(&format!(
            "{ANALYSIS}\n{ROAD}\ncomponent c {{ frf = \"bare.csv\"; {SN} }}"
        ))
        .expect_refusal(&["frf_unit"]);
}

#[test]
fn a_recording_too_slow_for_a_mode_draws_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.write_signal("a.csv", 300.0, &noise(1, 9000));
    let track = "recording track { file = \"a.csv\"; band = 10 Hz to 120 Hz; duration = 9 h }";
    study(&sandbox, track, &[&format!("{MODES}; {SN}")])
        .0
        .expect_said(&["too slowly to excite the mode at 170 Hz"]);
}

#[test]
fn modes_prints_a_list_that_can_be_pasted() {
    let sandbox = Sandbox::new();
    write_complex(&sandbox, "frf.csv", 0.25, 1.0);
    let list = sandbox
        .shakespec(&["modes", "frf.csv"])
        .expect_code(0)
        .stdout;
    let (_, found) = study(
        &sandbox,
        ROAD,
        &[&format!("{MODES}; {SN}"), &format!("{list}{SN}")],
    );
    assert_near(
        damage(&found[1], "dirlik"),
        damage(&found[0], "dirlik"),
        0.05,
    );
}
