//! `export`, read back by the rules of each format.

use crate::support::{Csv, G, Sandbox, assert_near, worst_error};

const LINES: [f64; 9] = [5.0, 7.5, 11.0, 20.0, 43.21, 80.0, 350.0, 1234.5, 2000.0];
const LEVELS: [f64; 9] = [0.01, 0.02, 0.0123, 0.04, 0.04, 0.5, 0.04, 1e-4, 1.5e-6];
const SYSTEMS: [(&str, f64); 3] = [("m", G), ("mm", 1e3 * G), ("inch", G / 0.0254)];

/// Its title holds every solver's marks, and a line break.
fn specified() -> Sandbox {
    let sandbox = Sandbox::new();
    let rows = LINES
        .iter()
        .zip(LEVELS)
        .map(|(at, level)| format!("{at} Hz: {level} g^2/Hz"));
    sandbox
        .run(&format!(
            "analysis {{ band = 10 Hz to 100 Hz; b = 4 }}
        random road {{ psd = [10 Hz: 0.001 g^2/Hz, 100 Hz: 0.001 g^2/Hz]; duration = 2 h }}
        test t {{ psd = [{}]; duration = 2 h }}",
            Vec::from_iter(rows).join(", ")
        ))
        .expect_code(0);
    let title = r#"mission: "Tray $ ! ** é\nENDDATA\r*STEP""#;
    let spec = sandbox
        .read("out/t/spec.yaml")
        .replacen("mission: Trial", title, 1);
    sandbox.write("out/t/spec.yaml", spec);
    sandbox
}

/// The lines that are no comments.
fn exported(sandbox: &Sandbox, format: &str, units: &str, mark: &str) -> Vec<String> {
    let text = sandbox
        .shakespec(&[
            "export",
            "out/t/spec.yaml",
            "--to",
            format,
            "--units",
            units,
        ])
        .expect_code(0)
        .stdout;
    let (comments, rest): (Vec<_>, Vec<_>) = text
        .split(['\n', '\r'])
        .partition(|own| own.starts_with(mark) || own.is_empty());
    let grms = crate::support::number(&sandbox.axis("t", 0)["grms"]);
    for word in ["ENDDATA", "Units: ", &grms.to_string()[..5]] {
        assert!(comments.concat().contains(word), "no {word} in {text}");
    }
    assert!(text.is_ascii() && !rest.concat().contains("ENDDATA"));
    rest.into_iter().map(str::to_owned).collect()
}

fn numbers<'a>(fields: impl Iterator<Item = &'a str>) -> Vec<f64> {
    fields.map(|own| own.trim().parse().unwrap()).collect()
}

#[track_caller]
fn assert_is_the_table(lines: &[f64], levels: &[f64], gravity: f64) {
    assert!(worst_error(lines, &LINES) < 1e-9);
    assert!(worst_error(levels, &LEVELS.map(|own| own * gravity * gravity)) < 1e-8);
}

#[test]
fn the_solvers_get_the_table_in_the_units_of_the_model() {
    let sandbox = specified();
    for (units, gravity) in SYSTEMS {
        let cards = exported(&sandbox, "nastran", units, "$");
        assert!(cards.iter().all(|own| own.len() <= 72));
        let table = cards.iter().skip_while(|own| !own.starts_with("TABRND1*"));
        let padded = String::from_iter(table.map(|own| format!("{own:72}")[8..].to_owned()));
        let fields = Vec::from_iter(
            (0..padded.len())
                .step_by(16)
                .map(|at| padded[at..at + 16].trim()),
        );
        assert_eq!(
            (&fields[..3], fields[26]),
            (&["1", "LOG", "LOG"][..], "ENDT")
        );
        let [lines, levels] =
            [8, 9].map(|first| numbers(fields[first..26].iter().copied().step_by(2)));
        assert_is_the_table(&lines, &levels, gravity);

        let commands = exported(&sandbox, "ansys", units, "!");
        assert_eq!(commands[0], "PSDUNIT,1,ACEL");
        let [lines, levels] = ["PSDFRQ,1,,", "PSDVAL,1,"].map(|head| {
            let each = commands.iter().filter_map(|own| own.strip_prefix(head));
            numbers(
                each.inspect(|own| assert!(own.split(',').count() <= 7))
                    .flat_map(|own| own.split(',')),
            )
        });
        assert_is_the_table(&lines, &levels, gravity);

        let deck = exported(&sandbox, "abaqus", units, "**");
        assert_near(
            deck[0]
                .split_once("TYPE=BASE, G=")
                .unwrap()
                .1
                .parse()
                .unwrap(),
            gravity,
            1e-9,
        );
        let rows = Csv::parse(&format!(
            "real,imaginary,frequency\n{}",
            deck[1..].join("\n").replace(' ', "")
        ));
        assert_eq!(rows.column("imaginary"), [0.0; 9]);
        assert_is_the_table(&rows.column("frequency"), &rows.column("real"), 1.0);
    }
}

#[test]
fn a_template_keeps_all_but_its_table_and_its_duration() {
    let template = |minutes: &str, rows: &str| {
        format!(
            r#"{{"TestType": "Random", "Lab":   [1.50, "é"], "TestDefinition": {{"Schedule": [
            {{"Type": "Run", "Duration": {{"Value": {minutes}, "Unit": "min"}}}}],
            "Table": {{"FrequencyUnit": "Hz", "AmplitudeUnit": "(m/s²)²/Hz", "Breakpoints": {rows}}}, "Notes": "kept"}}}}"#
        )
    };
    let sandbox = specified();
    sandbox.write(
        "lab.vrpj",
        template("5", r#"[{"Frequency": 20, "Amplitude": 1}]"#),
    );
    let export = |out: &str| {
        sandbox.shakespec(&[
            "export",
            "out/t",
            "--to",
            "vibrationview",
            "--template",
            "lab.vrpj",
            "--out",
            out,
        ])
    };
    export("new.vrpj").expect_code(0);
    let (written, around) = (sandbox.read("new.vrpj"), template("120", "@"));
    let (head, tail) = around.split_once('@').unwrap();
    let rows = written
        .strip_prefix(head)
        .and_then(|own| own.strip_suffix(tail))
        .expect(&written);
    let rows: Vec<serde_json::Value> = serde_json::from_str(rows).unwrap();
    let [lines, levels] = ["Frequency", "Amplitude"]
        .map(|key| Vec::from_iter(rows.iter().map(|own| own[key].as_f64().unwrap())));
    assert_is_the_table(&lines, &levels, G);

    export("lab.vrpj").expect_refusal(&["lab.vrpj"]);
    sandbox.write("lab.vrpj", template("5", "[]").replace("Random", "Sine"));
    export("new.vrpj").expect_refusal(&["lab.vrpj", "random test"]);
}

#[test]
fn what_a_format_cannot_hold_is_said() {
    let sandbox = Sandbox::new();
    sandbox.run(
        "analysis { band = 10 Hz to 100 Hz; b = 4 }
        random pump { psd = [10 Hz: 0.001 g^2/Hz, 100 Hz: 0.001 g^2/Hz]; tones = [50 Hz: 1 g]; duration = 2 h }
        test tonal { kind = sine_on_random; duration = 2 h }
        test swept { kind = sweep; duration = 2 h }",
    ).expect_code(0);
    let export =
        |test: &str, more: &[&str]| sandbox.shakespec(&[&["export", test, "--to"], more].concat());
    let ran = export("out/tonal", &["abaqus"])
        .expect_code(0)
        .expect_said(&["NOISE ONLY"]);
    assert!(ran.stdout.contains("** NOISE ONLY"));
    export("out/swept", &["ansys"]).expect_refusal(&["cannot hold", "sweep"]);
    export("out/tonal", &["rattlesnake"]).expect_code(2);
    export("out/tonal", &["nastran", "--spacing", "1"]).expect_code(2);
}
