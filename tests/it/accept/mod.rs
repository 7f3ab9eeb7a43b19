//! `accept`, on simulated runs with known faults.

mod sines;

use serde_yaml::Value;

use crate::slow::{Periodic, moment};
use crate::support::{G, Ran, Sandbox, assert_near, check, number};

const LIFE: &str = r#"
analysis { band = 10 Hz to 200 Hz; resolution = 12 per octave; q = 5; b = 8 }
random road { psd = [10 Hz: 0.015 g^2/Hz, 40 Hz: 0.015 g^2/Hz, 200 Hz: 0.001 g^2/Hz]; duration = 100 h }
"#;
const HOURS_20: f64 = 72_000.0;

/// With a test `t` in `out/`.
struct Lab(Sandbox);

impl Lab {
    fn new(blocks: &str) -> Self {
        let sandbox = Sandbox::new();
        sandbox.run(&format!("{LIFE}{blocks}")).expect_code(0);
        Self(sandbox)
    }

    fn random() -> Self {
        Self::new("test t { duration = 20 h }")
    }

    /// Its rate, and its samples in m/s².
    fn signal(&self, flags: &str) -> (f64, Vec<f64>) {
        let line = format!("signal m.mission --test t --out run.wav {flags}");
        self.0
            .shakespec(&Vec::from_iter(line.split_whitespace()))
            .expect_code(0);
        let (rate, in_g) = self.0.wav("run.wav");
        (rate, times(&in_g, G))
    }

    fn accept(&self, flags: &str) -> Ran {
        let line = format!("accept out/t/spec.yaml --out lab {flags}");
        self.0.shakespec(&Vec::from_iter(line.split_whitespace()))
    }

    #[track_caller]
    fn verdict(&self, flags: &str, status: &str) -> Value {
        self.accept(flags)
            .expect_code(if status == "fail" { 3 } else { 0 });
        let axis = self.0.yaml("lab/acceptance.yaml")["axes"][0].clone();
        assert_eq!(axis["status"], status, "{flags}: {axis:?}");
        axis
    }

    /// The verdict, and the least damage ratio over that of the specification.
    #[track_caller]
    fn judge(&self, rate: f64, samples: &[f64], flags: &str, status: &str) -> (Value, f64) {
        self.0.write_signal("run.csv", rate, samples);
        let axis = self.verdict(&format!("--record run.csv {flags}"), status);
        let share =
            number(&axis["min_damage_ratio"]) / number(&self.0.axis("t", 0)["min_damage_ratio"]);
        (axis, share)
    }

    /// The road's PSD as a controller exports it, raised for the test and times a `factor` of the frequency.
    fn write_psd(&self, name: &str, factor: impl Fn(f64) -> f64) {
        let table = self.0.csv("out/t/psd-z.csv").rows;
        let rows = (20..=400).map(|line| f64::from(line) / 2.0).map(|at| {
            let [low, high] = table.array_windows().find(|own| at <= own[1][0]).unwrap();
            let level = low[1] * (high[1] / low[1]).powf((at / low[0]).log(high[0] / low[0]));
            format!("{at},{}\n", level * factor(at))
        });
        self.0.write(
            name,
            format!(
                "Frequency (Hz),Control (g^2/Hz)\n{}",
                String::from_iter(rows)
            ),
        );
    }
}

fn times(samples: &[f64], gain: f64) -> Vec<f64> {
    samples.iter().map(|own| own * gain).collect()
}

fn decibels(level: f64) -> f64 {
    10f64.powf(level / 20.0)
}

#[test]
fn a_faultless_run_passes_whatever_its_seed() {
    let lab = Lab::random();
    for seed in 0..24 {
        lab.signal(&format!(
            "--seed {seed} --seconds {}",
            [10, 40, 160][seed % 3]
        ));
        let axis = lab.verdict("--record run.wav --unit g --duration 20h", "pass");
        assert!(number(&axis["min_damage_ratio"]) > 0.95, "{seed}: {axis:?}");
        let checks = axis["checks"].as_sequence().unwrap();
        assert_eq!(
            checks.iter().any(|own| own["name"] == "averages"),
            seed % 3 == 0
        );
    }
}

#[test]
fn a_faulty_run_gets_the_damage_that_a_slow_count_finds() {
    let lab = Lab::random();
    let (rate, whole) = lab.signal("--seconds 400");
    let faultless = Periodic::new(&whole, rate);
    let rms = moment(&whole, 2).sqrt();
    let clipped =
        |sigma: f64| Vec::from_iter(whole.iter().map(|own| own.clamp(-sigma * rms, sigma * rms)));
    let notched = faultless.through(whole.len(), |at| {
        if (60.0..75.0).contains(&at) { 0.3 } else { 1.0 }.into()
    });
    let lines = lab.0.csv("out/t/compliance-z.csv").column("frequency_hz");
    let damage = |run: &Periodic| Vec::from_iter(lines.iter().map(|&at| run.damage(at, 5.0, 8.0)));
    let full = damage(&faultless);
    for (samples, status, fault) in [
        (times(&whole, decibels(-0.7)), "warn", "damage"),
        (times(&whole, decibels(-1.1)), "fail", "rms"),
        (notched, "fail", "level"),
        (clipped(2.0), "warn", "clipping"),
    ] {
        let (axis, share) = lab.judge(rate, &samples, "--duration 20h", status);
        assert_eq!(check(&axis, fault)["status"], status);
        let faulty = damage(&Periodic::new(&samples, rate));
        let each = faulty.iter().zip(&full).map(|(own, full)| own / full);
        let counted = each.fold(f64::MAX, f64::min);
        println!("{fault}: {share:.3}, and {counted:.3} by the slow count");
        assert_near(share, counted, 0.2);
        let ratio = number(&axis["min_damage_ratio"]);
        assert_near(
            number(&axis["make_up_s"]),
            HOURS_20 * (1.0 / ratio - 1.0),
            1e-3,
        );
    }
    assert_near(
        lab.judge(rate, &whole, "--duration 10h", "warn").1,
        0.5,
        0.01,
    );
    lab.accept("--record run.csv --duration 10h --strict")
        .expect_code(3);

    // What most controllers do is no fault.
    let (axis, _) = lab.judge(rate, &clipped(3.0), "--duration 20h", "pass");
    assert_near(number(&axis["records"][0]["clipped_at_sigma"]), 3.0, 0.02);
    assert_eq!(lab.accept("--record run.csv --duration 20h").stderr, "");

    let mut broken = whole.clone();
    broken[50_000..51_000].fill(0.0);
    assert_eq!(
        lab.judge(rate, &broken, "--duration 20h", "pass").0["records"][0]["dropouts"],
        1
    );
}

#[test]
fn exported_psds_add_up_by_miners_rule() {
    let lab = Lab::random();
    lab.write_psd("monday.csv", |_| 0.85);
    lab.write_psd("tuesday.csv", |_| 1.0);
    let axis = lab.verdict(
        "--record monday.csv --duration 15h --record tuesday.csv --duration 5h",
        "warn",
    );
    let planned = number(&lab.0.axis("t", 0)["min_damage_ratio"]);
    assert_near(
        number(&axis["min_damage_ratio"]),
        planned * (0.75 * 0.85f64.powi(4) + 0.25),
        0.005,
    );
    assert_near(
        number(&axis["rms_ratio"]),
        (0.75 * 0.85 + 0.25f64).sqrt(),
        0.002,
    );
    let page = lab.0.read("lab/acceptance.html");
    let inputs = lab.0.yaml("lab/acceptance.yaml")["inputs"].clone();
    assert!(
        inputs
            .as_sequence()
            .unwrap()
            .iter()
            .all(|own| page.contains(own["sha256"].as_str().unwrap()))
    );

    lab.write_psd("peak.csv", |at| {
        if (150.0..152.0).contains(&at) {
            5.0
        } else {
            1.0
        }
    });
    let axis = lab.verdict("--record peak.csv --duration 20h", "fail");
    assert!(
        check(&axis, "level")["detail"]
            .as_str()
            .unwrap()
            .contains("abort")
    );

    std::fs::remove_file(lab.0.path("out/t/compliance-z.csv")).unwrap();
    lab.accept("--record tuesday.csv --duration 20h")
        .expect_said(&["the specified table"]);
    let axis = lab.verdict("--record tuesday.csv --duration 20h", "pass");
    assert_eq!(axis["target"], "specified_test");
    assert_near(number(&axis["min_damage_ratio"]), 1.0, 0.002);
}

#[test]
fn a_stored_specification_of_format_1_is_judged() {
    let lab = Lab(Sandbox::new());
    lab.0.write(
        "out/t/spec.yaml",
        include_str!("../../fixtures/format-1.yaml"),
    );
    let axis = lab.0.axis("t", 0);
    let rows = axis["breakpoints"].as_sequence().unwrap().iter();
    let rows = rows.map(|own| {
        format!(
            "{},{}\n",
            number(&own["frequency_hz"]),
            number(&own["psd_g2_hz"])
        )
    });
    lab.0.write("table.csv", String::from_iter(rows));
    let (name, duration) = (axis["axis"].as_str().unwrap(), number(&axis["duration_s"]));
    let verdict = lab.verdict(
        &format!("--record table.csv --unit g^2/Hz --axis {name} --duration {duration}s"),
        "pass",
    );
    assert_near(number(&verdict["min_damage_ratio"]), 1.0, 0.002);
}

#[test]
fn a_record_that_cannot_tell_is_refused() {
    let lab = Lab::random();
    lab.0.write(
        "part.csv",
        "Frequency (Hz),Control (g^2/Hz)\n10,0.02\n40,0.02\n100,0.004\n",
    );
    lab.accept("--record part.csv --duration 1h")
        .expect_refusal(&["part.csv", "misses a part"]);
    lab.0
        .write_signal("slow.csv", 300.0, &crate::support::noise(1, 9000));
    lab.accept("--record slow.csv --duration 1h")
        .expect_refusal(&["slow.csv", "misses a part"]);
    lab.signal("--seconds 20");
    lab.accept("--record run.wav --duration 1h")
        .expect_refusal(&["no unit", "--unit g"]);
    lab.accept("--record run.wav --unit g").expect_code(2);
    assert!(!lab.0.path("lab").exists());
}

#[test]
fn a_resonance_that_moves_or_shrinks_is_flagged() {
    let lab = Lab::random();
    lab.write_psd("run.csv", |_| 1.0);
    let survey = |name: &str, natural: f64, q: f64| {
        let rows = (20..400).map(|line| f64::from(line) / 2.0).map(|at| {
            format!(
                "{at},{}\n",
                1.0 / (1.0 - (at / natural).powi(2)).hypot(at / natural / q)
            )
        });
        lab.0.write(
            name,
            format!(
                "Frequency (Hz),Transmissibility (g/g)\n{}",
                String::from_iter(rows)
            ),
        );
    };
    survey("before.csv", 80.0, 20.0);
    for (natural, q, status) in [
        (76.5, 13.0, "pass"),
        (75.5, 20.0, "warn"),
        (80.0, 11.0, "warn"),
    ] {
        survey("after.csv", natural, q);
        lab.verdict(
            "--record run.csv --duration 20h --before before.csv --after after.csv",
            status,
        );
        let found = &lab.0.yaml("lab/acceptance.yaml")["survey"]["resonances"][0];
        assert_near(number(&found["after_hz"]), natural, 0.003);
        assert_near(1.0 + number(&found["height_change"]), q / 20.0, 0.02);
    }
}

#[test]
fn sweeps_tones_and_shocks_are_judged_by_their_own_tolerances() {
    const DROP: &str =
        "shock drop { pulse = sawtooth; peak = 30 g; width = 11 ms; repeats = 10 }\n";
    const HUM: &str = "sine hum { frequency = 50 Hz; amplitude = 2 g; duration = 100 h }\n";
    for (event, keys, seconds, fault) in [
        (
            "",
            "kind = sweep; rate = 4 oct/min; duration = 20 h",
            "--seconds 140",
            "level",
        ),
        (
            HUM,
            "kind = sine_on_random; duration = 20 h",
            "--seconds 200",
            "tones",
        ),
        (
            DROP,
            "kind = shock; pulse = half_sine",
            "",
            "velocity_change",
        ),
        (DROP, "kind = srs", "", "level"),
    ] {
        let lab = Lab::new(&format!("{event}test t {{ {keys} }}"));
        let (rate, samples) = lab.signal(seconds);
        let extent = match lab.0.axis("t", 0)["repeats"].as_u64() {
            Some(repeats) => format!("--repeats {repeats}"),
            None => "--duration 20h".to_owned(),
        };
        assert_near(
            lab.judge(rate, &times(&samples, -1.0), &extent, "pass").1,
            1.0,
            0.02,
        );
        assert_near(
            lab.judge(rate, &times(&samples, 0.93), &extent, "warn").1,
            0.93f64.powi(8),
            0.12,
        );
        let (axis, _) = lab.judge(rate, &times(&samples, 0.65), &extent, "fail");
        assert_eq!(check(&axis, fault)["status"], "fail", "{keys}");
    }
}

#[test]
fn a_run_up_is_pointed_out_with_the_window_that_cuts_it_off() {
    let lab = Lab::random();
    let (rate, mut samples) = lab.signal("--seconds 160");
    for (step, level) in samples
        .chunks_mut(10 * rate as usize)
        .zip([-12.0, -9.0, -6.0, -3.0])
    {
        step.iter_mut().for_each(|own| *own *= decibels(level));
    }
    let (axis, _) = lab.judge(rate, &samples, "--duration 20h", "warn");
    let cure = check(&axis, "run_up")["detail"]
        .as_str()
        .unwrap()
        .split('`')
        .nth(1)
        .unwrap();
    assert_near(
        lab.judge(rate, &samples, &format!("--duration 20h {cure}"), "pass")
            .1,
        1.0,
        0.01,
    );
}

#[test]
fn shocks_are_counted_one_by_one_and_weak_ones_are_pointed_out() {
    let lab = Lab::new(
        "shock drop { pulse = sawtooth; peak = 30 g; width = 11 ms; repeats = 10 }\ntest t { kind = srs }",
    );
    let ((rate, one), repeats) = (
        lab.signal(""),
        format!(
            "--repeats {}",
            lab.0.axis("t", 0)["repeats"].as_u64().unwrap()
        ),
    );
    let series = |gains: &[f64]| Vec::from_iter(gains.iter().flat_map(|own| times(&one, *own)));
    assert_near(
        lab.judge(rate, &series(&[1.0, 1.0, -1.0, -1.0]), &repeats, "pass")
            .1,
        1.0,
        0.02,
    );
    for weak in [0.3, 0.1] {
        let (axis, _) = lab.judge(
            rate,
            &series(&[1.0, 0.0, weak, 0.0, -weak, 0.0]),
            &repeats,
            "warn",
        );
        assert_eq!(check(&axis, "shocks")["status"], "warn");
    }
    lab.judge(rate, &series(&[1.0, 0.7]), &repeats, "fail");
    lab.0.write_signal("run.csv", rate, &series(&[0.1]));
    lab.accept(&format!("--record run.csv {repeats}"))
        .expect_refusal(&["no shock"]);
}

#[test]
fn any_stretch_of_a_waveform_is_held_against_that_stretch() {
    let lab = Lab::new("test t { kind = waveform; duration = 20 h; loop = 40 s; kurtosis = 15 }");
    let (rate, one) = lab.signal("");
    let recorded = Periodic::new(&one, rate).through(40 * 1500, |_| (-1.0).into());
    for (start, length) in [(0, 40), (7, 20), (13, 40), (22, 9), (31, 130)] {
        let stretch = Vec::from_iter(
            recorded
                .iter()
                .cycle()
                .skip(1500 * start)
                .take(1500 * length)
                .copied(),
        );
        assert_near(
            lab.judge(1500.0, &stretch, "--duration 20h", "pass").1,
            1.0,
            0.01,
        );
        assert_near(
            lab.judge(1500.0, &times(&stretch, 0.93), "--duration 20h", "warn")
                .1,
            0.93f64.powi(8),
            0.15,
        );
    }
    lab.0
        .write_signal("run.csv", 1500.0, &crate::support::noise(1, 30_000));
    lab.accept("--record run.csv --duration 20h")
        .expect_refusal(&["matches no part"]);
}

#[test]
fn the_control_is_taken_from_an_export_and_missing_axes_are_named() {
    let lab = Lab(Sandbox::new());
    lab.0
        .run(&format!(
            "{}test t {{ duration = 100 h; psd = [10 Hz: 0.02 g^2/Hz, 200 Hz: 0.02 g^2/Hz] }}",
            LIFE.replace("b = 8", "b = 8; axes = [y, z]")
        ))
        .expect_code(0);
    lab.0.write(
        "run.csv",
        "Frequency (Hz),Demand (g^2/Hz),Control (g^2/Hz)\n10,0.02,0.01\n200,0.02,0.01\n",
    );
    lab.verdict("--record run.csv --duration 100h", "fail");
    assert_eq!(lab.0.yaml("lab/acceptance.yaml")["axes_not_judged"][0], "y");
    assert!(lab.0.read("lab/acceptance.html").contains("axis y."));
    lab.accept("--record run.csv --duration 100h --channel Demand")
        .expect_said(&["what was asked"]);
}
