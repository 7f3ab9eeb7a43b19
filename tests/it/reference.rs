//! Against independently computed answers. Run with `--nocapture` to see the errors found.

use std::fs;

use crate::support::{Csv, Ran, Sandbox, assert_near, finish, number, shared, worst_error};

/// The value of `SHAKESPEC_SIMD` for the best kernels and for the fallback.
const KERNELS: [&str; 2] = ["on", "off"];

fn reference(name: &str) -> String {
    shared()
        .join("reference")
        .join(name)
        .to_str()
        .unwrap()
        .to_owned()
}

fn expected(name: &str) -> Csv {
    Csv::parse(&fs::read_to_string(reference(&format!("answers/{name}.csv"))).unwrap())
}

fn run(sandbox: &Sandbox, name: &str, kernels: &str) -> Ran {
    let args = [
        "run",
        &reference(&format!("{name}.mission")),
        "--out",
        "out",
        "--no-cache",
    ];
    finish(sandbox.command(&args).env("SHAKESPEC_SIMD", kernels))
}

/// Every expected column but those that name the case.
#[track_caller]
fn assert_matches(what: &str, found: &Csv, expected: &Csv, fds_share: f64, peak_share: f64) {
    for title in &expected.header[2..] {
        let error = worst_error(&found.column(title), &expected.column(title));
        let allowed = match title {
            _ if title.ends_with("fds") => fds_share,
            _ if title.ends_with("_g") => peak_share,
            _ => 1e-5,
        };
        println!("{what} {title}: {:.3} %", 100.0 * error);
        assert!(error <= allowed, "{what} {title}: {error}");
    }
}

#[track_caller]
fn assert_covers(sandbox: &Sandbox, test: &str, axis: usize, most_excess_db: f64) {
    let spec = &sandbox.yaml(&format!("out/{test}/spec.yaml"))["axes"][axis];
    let ratios = sandbox
        .csv(&format!(
            "out/{test}/compliance-{}.csv",
            spec["axis"].as_str().unwrap()
        ))
        .column("damage_ratio");
    println!("{test} {axis}: {} dB", number(&spec["mean_excess_db"]));
    assert!(ratios.iter().all(|ratio| *ratio >= 1.0) && number(&spec["min_damage_ratio"]) >= 1.0);
    assert!(number(&spec["mean_excess_db"]) <= most_excess_db);
}

/// A copy of a reference mission with `from` replaced, reading the same data.
fn edited(sandbox: &Sandbox, name: &str, from: &str, to: &str) {
    let text = fs::read_to_string(reference(&format!("{name}.mission"))).unwrap();
    assert!(text.contains(from));
    sandbox.write(
        "m.mission",
        text.replace(from, to)
            .replace("../data", shared().join("data").to_str().unwrap()),
    );
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn the_four_signals_have_their_spectra() {
    let signals = [
        ("broadband", "5:800"),
        ("bumps", "2:400"),
        ("tone_over_floor", "5:1000"),
        ("high_tone", "5:1000"),
    ];
    for ((name, band), kernels) in signals
        .into_iter()
        .flat_map(|signal| KERNELS.map(|kernels| (signal, kernels)))
    {
        let all = expected(name);
        for case in all.rows.chunk_by(|a, b| a[..2] == b[..2]) {
            let (file, q, b) = (
                reference(&format!("{name}.wav")),
                case[0][0].to_string(),
                case[0][1].to_string(),
            );
            let args = [
                "spectra",
                &file,
                "--band",
                band,
                "--unit",
                "m/s^2",
                "--per-octave",
                "12",
                "--q",
                &q,
                "--b",
                &b,
            ];
            let ran =
                finish(Sandbox::new().command(&args).env("SHAKESPEC_SIMD", kernels)).expect_code(0);
            let expected = Csv {
                rows: case.to_vec(),
                ..all.clone()
            };
            assert_matches(
                &format!("{name} {kernels} Q {q} b {b}"),
                &Csv::parse(&ran.stdout),
                &expected,
                0.01,
                0.005,
            );
        }
    }
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn on_the_belgian_road_the_textbook_test_fails_and_the_corrected_one_covers() {
    for kernels in KERNELS {
        let sandbox = Sandbox::new();
        run(&sandbox, "belgian_road", kernels).expect_code(3);
        assert_matches(
            "belgian_road",
            &sandbox.csv("out/life-z.csv"),
            &expected("belgian_road.life-z"),
            0.01,
            0.005,
        );
        let textbook = expected("belgian_road.textbook-z");
        for (file, column) in [("psd-z", "psd_g2_hz"), ("compliance-z", "damage_ratio")] {
            let found = sandbox
                .csv(&format!("out/textbook/{file}.csv"))
                .column(column);
            assert!(
                worst_error(&found, &textbook.column(column)) < 0.01,
                "{column}"
            );
        }
        assert_eq!(
            sandbox.yaml("out/textbook/spec.yaml")["axes"][0]["checks"][0]["status"],
            "fail"
        );
        assert_covers(&sandbox, "corrected", 0, 0.5);
    }
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn breakpoint_tables_come_within_a_tenth_of_a_decibel_of_the_best_known() {
    for kernels in KERNELS {
        let sandbox = Sandbox::new();
        run(&sandbox, "belgian_road_optimized", kernels).expect_code(0);
        for (test, points, excess) in [("six", 6, 1.16), ("twelve", 12, 0.61), ("twenty", 20, 0.47)]
        {
            assert_covers(&sandbox, test, 0, excess);
            assert!(sandbox.csv(&format!("out/{test}/psd-z.csv")).rows.len() <= points);
        }
    }
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn the_truck_psd_comes_back_raised() {
    let sandbox = Sandbox::new();
    run(&sandbox, "truck_psd", "on").expect_code(0);
    assert_matches(
        "truck_psd",
        &sandbox.csv("out/life-z.csv"),
        &expected("truck_psd.life-z"),
        0.002,
        0.002,
    );
    assert_covers(&sandbox, "transport", 0, 0.05);
    assert_near(
        number(&sandbox.yaml("out/transport/spec.yaml")["axes"][0]["grms"]),
        1.85,
        0.01,
    );

    edited(&sandbox, "truck_psd", "corrected", "optimized");
    sandbox
        .shakespec(&["run", "m.mission", "--out", "out"])
        .expect_code(0);
    let table = sandbox.csv("out/transport/psd-z.csv");
    assert_eq!(table.column("frequency_hz"), [5.0, 40.0, 500.0]);
    let raised = [0.015, 0.015, 0.00015].map(|level| 2.943 * level);
    assert!(worst_error(&table.column("psd_g2_hz"), &raised) < 10f64.powf(0.005) - 1.0);
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn a_mixed_life_has_its_spectra_and_is_covered_in_every_case() {
    let sandbox = Sandbox::new();
    run(&sandbox, "mixed_life", "on").expect_code(0);
    assert_matches(
        "mixed_life",
        &sandbox.csv("out/life-z.csv"),
        &expected("mixed_life.life-z"),
        0.01,
        0.005,
    );
    assert_covers(&sandbox, "qualification", 0, 3.0);

    edited(
        &sandbox,
        "mixed_life",
        "16 h }",
        "16 h; method = corrected }",
    );
    sandbox
        .shakespec(&["run", "m.mission", "--out", "out"])
        .expect_code(0);
    assert_covers(&sandbox, "qualification", 0, 3.0);
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn three_roads_on_three_axes_have_their_spectra_and_are_covered() {
    for kernels in KERNELS {
        let sandbox = Sandbox::new();
        run(&sandbox, "road_classes", kernels).expect_code(0);
        for (index, axis) in ["x", "y", "z"].into_iter().enumerate() {
            let name = format!("road_classes.life-{axis}");
            assert_matches(
                &name,
                &sandbox.csv(&format!("out/life-{axis}.csv")),
                &expected(&name),
                0.02,
                0.01,
            );
            assert_covers(&sandbox, "durability", index, 1.0);
        }
    }
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn a_virtual_shaker_bears_out_the_counting_models() {
    for (counting, least_share) in [("alpha075", 0.95), ("narrow_band", 0.85)] {
        let sandbox = Sandbox::new();
        edited(
            &sandbox,
            "belgian_road",
            "b = 8",
            &format!("b = 8; counting = {counting}"),
        );
        sandbox.write(
            "m.mission",
            sandbox.read("m.mission").replace("; method = flat", ""),
        );
        sandbox
            .shakespec(&["run", "m.mission", "--out", "out", "--simulate"])
            .expect_code(0);
        for (test, method) in [("textbook", "optimized"), ("corrected", "corrected")] {
            let ratios = sandbox
                .csv(&format!("out/{test}/compliance-z.csv"))
                .column("simulated_ratio");
            let share =
                ratios.iter().filter(|ratio| **ratio >= 0.85).count() as f64 / ratios.len() as f64;
            let least = ratios.iter().copied().fold(f64::INFINITY, f64::min);
            println!(
                "{counting}, {method}: at least 0.85 at {:.1} % of the frequencies; least {least}",
                100.0 * share
            );
            assert!(share >= least_share && least < 1.2);
        }
    }
}

fn expected_components() -> serde_json::Value {
    serde_json::from_str(&fs::read_to_string(reference("answers/components.json")).unwrap())
        .unwrap()
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn a_plate_has_its_damage_by_every_method() {
    let sandbox = Sandbox::new();
    run(&sandbox, "plate_life", "on").expect_code(0);
    let (life, expected) = (
        &sandbox.yaml("out/components.yaml")["components"][0]["life"],
        &expected_components()["plate_life"]["plate"],
    );
    assert_near(
        number(&life["stress_rms_mpa"]),
        expected["stress_rms_mpa"].as_f64().unwrap(),
        0.005,
    );
    let damages = life["damage"].as_mapping().unwrap();
    assert_eq!(damages.len(), 7);
    for (method, damage) in damages {
        let (method, expected) = (
            method.as_str().unwrap(),
            expected["damage"][method.as_str().unwrap()]
                .as_f64()
                .unwrap(),
        );
        println!(
            "plate {method}: {:.3} %",
            100.0 * (number(damage) / expected - 1.0)
        );
        assert_near(number(damage), expected, 0.005);
    }
}

#[test]
#[ignore = "needs SHAKESPEC_REFERENCE_DIR"]
fn a_beam_shows_the_bias_of_the_textbook_test_and_its_removal() {
    let sandbox = Sandbox::new();
    run(&sandbox, "beam_bias", "on").expect_code(3);
    let found = sandbox.yaml("out/components.yaml");
    for (index, name) in ["tuned", "two_span"].into_iter().enumerate() {
        let (component, expected) = (
            &found["components"][index],
            &expected_components()["beam_bias"][name],
        );
        let life = number(&component["life"]["damage"]["rainflow"]);
        let [textbook, corrected] =
            [0, 1].map(|test| number(&component["tests"][test]["damage"]["narrow_band"]));
        println!(
            "{name}: life {life}, textbook {textbook}, ratios {} and {}",
            textbook / life,
            corrected / life
        );
        assert_near(
            life,
            expected["life_damage_rainflow"].as_f64().unwrap(),
            0.02,
        );
        assert_near(
            textbook,
            expected["textbook_damage_narrow_band"].as_f64().unwrap(),
            0.005,
        );
        assert!(corrected / life >= 0.98);
    }
}
