//! Shock tests and `covers`, against a plain time-stepping of their own.

use std::f64::consts::{PI, TAU};

use crate::support::{Sandbox, assert_near, check, number};

const G: f64 = 9.80665;

const LIFE: &str = r#"
analysis { band = 10 Hz to 300 Hz; resolution = 12 per octave; q = 5; b = 6 }
random truck { profile = "mil-std-810h/truck-vertical"; duration = 100 h }
shock drop { pulse = sawtooth; peak = 40 g; width = 11 ms; repeats = 10 }
shock kerb { pulse = half_sine; peak = 15 g; width = 20 ms; repeats = 500 }
"#;

/// The absolute acceleration at Q = 5, by small explicit steps, until well after `length`.
fn response(input: impl Fn(f64) -> f64, length: f64, frequency: f64) -> Vec<f64> {
    let (omega, step) = (TAU * frequency, (0.002 / frequency).min(length / 500.0));
    let (mut place, mut speed) = (0.0, 0.0);
    Vec::from_iter((0..((length + 1.5 / frequency) / step) as usize).map(|at| {
        let absolute = -omega * speed / 5.0 - omega * omega * place;
        speed += (absolute - input((at as f64 + 0.5) * step)) * step;
        place += speed * step;
        absolute
    }))
}

fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::MIN, f64::max)
}

fn srs(input: impl Fn(f64) -> f64, length: f64, frequency: f64) -> f64 {
    largest(response(input, length, frequency).into_iter().map(f64::abs))
}

fn half_sine(peak: f64, width: f64) -> impl Fn(f64) -> f64 {
    move |time| f64::from(time < width) * peak * (PI * time / width).sin()
}

#[test]
fn the_pulse_found_envelops_with_the_least_excess() {
    let lone = "analysis { band = 10 Hz to 300 Hz; resolution = 12 per octave; q = 5; b = 4 }\n";
    for life in [
        LIFE.to_owned(),
        format!("{lone}shock a {{ pulse = triangle; peak = 90 g; width = 3 ms; repeats = 2 }}"),
        format!(
            "{lone}shock a {{ srs = [10 Hz: 5 g, 60 Hz: 30 g, 300 Hz: 25 g]; q = 5; repeats = 9 }}"
        ),
    ] {
        let sandbox = Sandbox::new();
        sandbox
            .run(&format!(
                "{life}\ntest t {{ kind = shock; pulse = half_sine }}"
            ))
            .expect_code(0);
        let rows = sandbox.csv("out/t/compliance-z.csv");
        let (lines, target) = (rows.column("frequency_hz"), rows.column("life_srs_g"));
        let least_and_excess = |peak: f64, width: f64| {
            let each = lines.iter().zip(&target);
            let over = Vec::from_iter(
                each.map(|(&f, own)| 20.0 * (srs(half_sine(peak, width), width, f) / own).log10()),
            );
            (
                -largest(over.iter().map(|own| -own)),
                over.iter().sum::<f64>() / over.len() as f64,
            )
        };
        let pulse = &sandbox.axis("t", 0)["pulse"];
        let (least, excess) = least_and_excess(number(&pulse["peak_g"]), number(&pulse["width_s"]));
        let others = (0..120).map(|step| least_and_excess(1.0, 5e-4 * 1.045f64.powi(step)));
        let best = -largest(others.map(|(least, excess)| least - excess));
        assert!(
            least > -0.03 && excess < best + 0.15,
            "{least}, {excess}, {best}"
        );
    }
}

#[test]
fn the_count_is_the_least_and_the_factors_go_where_they_belong() {
    let sandbox = Sandbox::new();
    let found = |safety: &str, keys: &str| {
        sandbox.run(&format!(
            "{LIFE}safety {{ {safety} }}\ntest t {{ kind = shock; pulse = half_sine; {keys} }}"
        ));
        let axis = sandbox.axis("t", 0);
        [
            &axis["pulse"]["peak_g"],
            &axis["repeats"],
            &axis["min_damage_ratio"],
        ]
        .map(number)
    };
    let [peak, repeats, ratio] = found("damage_factor = 10", "");
    assert!(ratio >= 1.0 && repeats > 6.0 && repeats % 2.0 == 0.0);
    assert!(
        found(
            "damage_factor = 10",
            &format!("repeats = {}", repeats - 2.0)
        )[2] < 1.0
    );
    let stressed = found("damage_factor = 10; stress_factor = 2", "");
    assert_near(stressed[0], 2.0 * peak, 0.01);
    assert_near(stressed[1], repeats, 0.06);
    let longer = found("damage_factor = 100", "");
    assert_eq!(longer[0], peak);
    assert_near(longer[1], 10.0 * repeats, 0.03);
    found("", "peak = 10 g; width = 11 ms");
    assert_eq!(
        check(&sandbox.axis("t", 0), "shock_coverage")["status"],
        "fail"
    );
}

#[test]
fn the_written_drive_is_the_one_that_was_checked() {
    let sandbox = Sandbox::new();
    let tests = "test pulse { kind = shock; pulse = sawtooth }\ntest table { kind = srs }
        shaker { stroke = 10 mm; sine_force = 90 kN; payload_mass = 10 kg }";
    sandbox
        .run(&format!("{LIFE}{tests}"))
        .expect_code(3)
        .expect_said(&["more than 1.5 dB under its events' at 10 Hz"]);
    for test in ["pulse", "table"] {
        sandbox
            .shakespec(&["signal", "m.mission", "--test", test, "--out", "a.csv"])
            .expect_code(0);
        let (rows, axis) = (sandbox.csv("a.csv"), sandbox.axis(test, 0));
        let (step, samples) = (rows.column("time (s)")[1], rows.column("acceleration (g)"));
        let (mut speed, mut places) = (0.0, vec![0.0]);
        for sample in &samples {
            speed += G * sample * step;
            places.push(places[places.len() - 1] + 1e3 * speed * step);
        }
        let stroke = largest(places.clone()) + largest(places.iter().map(|own| -own));
        assert_near(stroke, number(&axis["stroke_mm"]), 0.01);
        assert!(speed.abs() < 1e-3 && places[places.len() - 1].abs() < 0.01 * stroke);
        assert_near(
            number(&axis["force_n"]),
            10.0 * G * largest(samples.iter().map(|own| own.abs())),
            0.02,
        );
        assert!(
            check(&axis, "shaker_stroke")["advice"]
                .as_str()
                .unwrap()
                .contains("a drop of")
        );
        for point in axis["breakpoints"]
            .as_sequence()
            .unwrap()
            .iter()
            .filter(|_| test == "table")
        {
            let input = |time: f64| samples.get((time / step) as usize).copied().unwrap_or(0.0);
            let found = srs(
                input,
                step * samples.len() as f64,
                number(&point["frequency_hz"]),
            );
            assert_near(found, number(&point["srs_g"]), 0.11);
        }
    }
    let rows = sandbox.csv("out/table/compliance-z.csv");
    let table = sandbox.csv("out/table/srs-z.csv");
    let (corners, levels) = (table.column("frequency_hz"), table.column("srs_g"));
    assert!(corners.len() <= 4);
    for (frequency, target) in rows
        .column("frequency_hz")
        .into_iter()
        .zip(rows.column("life_srs_g"))
    {
        let at = corners
            .partition_point(|own| *own < frequency)
            .clamp(1, corners.len() - 1);
        let share = (frequency / corners[at - 1]).ln() / (corners[at] / corners[at - 1]).ln();
        assert!(
            levels[at - 1] * (levels[at] / levels[at - 1]).powf(share) >= target * (1.0 - 1e-6)
        );
    }
}

#[test]
fn each_test_covers_its_own_events_on_the_axes_that_they_load() {
    let sandbox = Sandbox::new();
    let life = LIFE
        .replace("b = 6", "b = 6; axes = [x, z]")
        .replace("40 g", "{ z: 40 g }")
        .replace("15 g", "{ z: 15 g }");
    let life = life.replace(
        "profile = \"mil-std-810h/truck-vertical\"",
        "psd = [10 Hz: 0.01 g^2/Hz, 300 Hz: 0.01 g^2/Hz]",
    );
    let vibration = "test vibration { duration = 100 h; covers = [truck] }
        component part { modes = [{ frequency: 40 Hz, damping: 10 %, stress: 1 MPa/g }]
          sn = { stress: 100 MPa, cycles: 1e6, exponent: 6, measure: amplitude } }";
    sandbox
        .run(&format!("{life}{vibration}"))
        .expect_code(0)
        .expect_said(&["no test covers the event \"drop\" on `z`"]);
    assert_near(
        number(&sandbox.axis("vibration", 1)["grms"]),
        2.9f64.sqrt(),
        0.01,
    );
    assert_eq!(
        check(&sandbox.axis("vibration", 1), "shock_coverage")["status"],
        "warn"
    );

    sandbox
        .run(&format!("{life}{vibration}\ntest bumps {{ kind = srs }}"))
        .expect_code(0);
    for (test, axis) in [("vibration", 1), ("bumps", 0)] {
        for name in ["shock_coverage", "component"] {
            assert_eq!(
                check(&sandbox.axis(test, axis), name)["status"],
                "pass",
                "{test} {name}"
            );
        }
    }
    let spec = sandbox.yaml("out/bumps/spec.yaml");
    assert_eq!(
        (&spec["format"], spec["axes"].as_sequence().unwrap().len()),
        (&2.into(), 1)
    );
    sandbox.write(
        "old.yaml",
        sandbox
            .read("out/bumps/spec.yaml")
            .replace("repeats: ", "repeats: 1"),
    );
    assert!(
        sandbox
            .shakespec(&["diff", "old.yaml", "out/bumps"])
            .stdout
            .contains("  repeats: 1")
    );
    sandbox
        .run(&format!("{life}test t {{ kind = srs; covers = [dorp] }}"))
        .expect_refusal(&["did you mean \"drop\""]);
}

#[test]
fn an_srs_in_a_file_is_the_same_as_in_the_mission() {
    let sandbox = Sandbox::new();
    sandbox.write("srs.csv", "Frequency (Hz),SRS (g)\n20,3\n200,50\n500,50\n");
    sandbox.write("bare.csv", "Hz,level\n20,3\n200,50\n500,50\n");
    let life = |keys: &str| {
        format!("analysis {{ band = 20 Hz to 500 Hz; b = 6 }}\nshock a {{ {keys}; repeats = 20 }}")
    };
    let each = [
        "srs = [20 Hz: 3 g, 200 Hz: 50 g, 500 Hz: 50 g]",
        "srs = \"srs.csv\"",
        "srs = \"bare.csv\"; unit = g",
    ]
    .map(|keys| {
        sandbox.run(&life(keys)).expect_code(0);
        sandbox.read("out/life-z.csv")
    });
    assert!(each[0] == each[1] && each[0] == each[2]);
    assert_eq!(sandbox.csv("out/life-z.csv").column("life_srs_g")[0], 3.0);
    assert!(
        sandbox
            .read("out/report.html")
            .contains("synthesized waveform")
    );
    sandbox
        .run(&life("srs = \"bare.csv\""))
        .expect_refusal(&["has no unit"]);
}

#[test]
fn a_measured_shock_is_taken_apart() {
    let sandbox = Sandbox::new();
    let samples = Vec::from_iter(
        (0..3000)
            .map(|at| G * (1.0 - half_sine(20.0, 0.01)((f64::from(at) / 2e4 - 0.01).max(0.0)))),
    );
    sandbox.write_signal("a.csv", 2e4, &samples);
    let ran = sandbox
        .shakespec(&[
            "spectra", "a.csv", "--band", "10:320", "--q", "5", "--shock", "--all",
        ])
        .expect_code(0);
    let rows = crate::support::Csv::parse(&ran.stdout);
    for line in [0, 48, 96] {
        let [frequency, positive, negative, primary, residual] = [
            "frequency_hz",
            "srs_positive_g",
            "srs_negative_g",
            "srs_primary_g",
            "srs_residual_g",
        ]
        .map(|name| rows.column(name)[line]);
        let all = response(half_sine(-20.0, 0.01), 0.01, frequency);
        let (during, after) =
            all.split_at((all.len() as f64 * 0.01 / (0.01 + 1.5 / frequency)) as usize);
        let size = |own: &[f64]| largest(own.iter().map(|own| own.abs()));
        assert_near(positive, largest(all.clone()), 0.02);
        assert_near(negative, largest(all.iter().map(|own| -own)), 0.02);
        assert_near(primary, size(during), 0.02);
        assert_near(residual, size(after), 0.02);
    }
    assert_near(
        rows.column("pseudo_velocity_m_s")[0],
        20.0 * G * 0.02 / PI * 0.855,
        0.02,
    );
}
