//! What each block comes to, against values worked out by hand.

use std::f64::consts::TAU;

use super::{G, HEAD, Project, ROAD, assert_close};
use crate::model::*;

pub fn accept(text: &str) -> Mission {
    Project::with(&["a.csv", "b.csv"]).accept(text)
}

pub fn load(event: &str) -> Load {
    accept(&format!("{HEAD}{event}")).events.remove(0).loads[0]
        .clone()
        .unwrap()
}

fn plan(keys: &str) -> TestPlan {
    accept(&format!("{HEAD}{ROAD}test t {{ {keys} }}"))
        .tests
        .remove(0)
        .plans[0]
        .clone()
}

#[test]
fn defaults_are_those_documented() {
    let mission = accept(&format!("{HEAD}{ROAD}test t {{ duration = 1 h }}"));
    let analysis = &mission.analysis;
    assert_eq!(analysis.resolution, Resolution::PerOctave(24.0));
    assert_eq!(analysis.oscillators.frequencies.len(), 129);
    assert_eq!(analysis.oscillators.cases(), [Case { q: 10.0, b: 8.0 }]);
    assert_eq!(analysis.axes, ["z"]);
    assert_eq!(analysis.counting, SpectralMethod::NarrowBand);
    assert_eq!(mission.life, Life::Sequence(vec![Life::Event(0)]));
    assert_eq!(
        mission.safety.damage_factor * mission.safety.stress_factor,
        1.0
    );
    let expected = TestPlan {
        duration: TestDuration::Fixed(Seconds(3600.0)),
        kind: TestKind::Random,
        method: Method::Optimized {
            limits: ShapeLimits::default(),
            breakpoints: 12,
            aim: Aim::Overtest,
        },
        band: None,
        covers: None,
        max_exaggeration: 1.4,
        ceiling: None,
        tolerance: Decibels(3.0),
        abort: Decibels(6.0),
    };
    assert_eq!(*mission.tests[0].plans, [expected]);
}

#[test]
fn an_analysis_takes_dampings_a_step_and_constants() {
    let keys = "band = 60 Hz to 6000 rpm; resolution = 0.5 Hz; damping = [5 %, 0.02]; b = [4, 6.5]
        response = velocity; k = 2; c = 3; counting = alpha075";
    let analysis = accept(&format!("mission \"T\"\nanalysis {{ {keys} }}\n{ROAD}")).analysis;
    assert_eq!(analysis.oscillators.frequencies.len(), 81);
    assert_eq!(analysis.oscillators.q, [10.0, 25.0]);
    assert_eq!(analysis.oscillators.b, [4.0, 6.5]);
    assert_eq!(
        analysis.scale,
        FdsScale {
            response: Response::Velocity,
            k: 2.0,
            c: 3.0
        }
    );
    assert_eq!(analysis.counting, SpectralMethod::Alpha075);
}

#[test]
fn a_recording_passes_on_every_key() {
    let Load::Recording(recording) = load(
        r#"recording r {
          file = ["b.csv", "a.csv"]; channel = "Z"; repeats = 2.5; unit = mV; sensitivity = 100 mV/g
          sample_rate = 2 kHz; band = 5 Hz to 40 Hz; window = 10 s to 1 min; scale = -2; highpass = 1 Hz
          lowpass = 90 Hz; fade = 500 ms; gaps = split; extremes = extrapolated; delimiter = tab
          decimal = comma; encoding = "shift_jis"; skip_lines = 3; time_column = 2; time_unit = us; sheet = "Run"
          timing = resample
        }"#,
    ) else {
        panic!()
    };
    let source = recording.source;
    assert_eq!(
        source
            .files
            .iter()
            .map(|file| &file.name)
            .collect::<Vec<_>>(),
        ["b.csv", "a.csv"]
    );
    assert_eq!(source.channel, ChannelChoice::Name("Z".into()));
    assert_eq!(source.calibration.unit, Some(SignalUnit::Volts(0.001)));
    assert_eq!(source.calibration.sample_rate, Some(Hertz(2000.0)));
    assert_close(source.calibration.sensitivity.unwrap(), 0.1 / G);
    let options = ReadOptions {
        gaps: Gaps::Split,
        delimiter: Some(Delimiter::Tab),
        decimal: Some(DecimalMark::Comma),
        encoding: Some("shift_jis".into()),
        skip_lines: Some(3),
        time_column: Some(TimeColumn::Number(2)),
        time_unit: Some(1e-6),
        timing: Some(crate::model::StampPolicy::Resample),
        sheet: Some("Run".into()),
        ..ReadOptions::default()
    };
    assert_eq!(source.options, options);
    let conditioning = Conditioning {
        window: Some((Seconds(10.0), Seconds(60.0))),
        scale: -2.0,
        highpass: Some(Hertz(1.0)),
        lowpass: Some(Hertz(90.0)),
        fade: Some(Seconds(0.5)),
        baseline: Baseline::Auto,
    };
    assert_eq!(recording.conditioning, conditioning);
    assert_eq!(recording.exposure, Exposure::Repeats(2.5));
    assert_eq!(recording.band, Some(Band::new(5.0, 40.0)));
    assert_eq!(recording.extremes, Extremes::Extrapolated);
}

#[test]
fn a_unit_may_be_bare_quoted_or_a_size() {
    let spellings = [
        ("g", G),
        ("m/s^2", 1.0),
        ("mm/s²", 1e-3),
        ("\"m/s2\"", 1.0),
        ("\"in / s^2\"", 0.0254),
        ("0.5 mg", 5e-4 * G),
    ];
    for (unit, size) in spellings {
        let Load::Recording(recording) = load(&format!(
            "recording r {{ file = \"a.csv\"; repeats = 1; unit = {unit} }}"
        )) else {
            panic!()
        };
        let Some(SignalUnit::Acceleration(one)) = recording.source.calibration.unit else {
            panic!()
        };
        assert_close(one.0, size);
    }
    let Load::Random(RandomLoad {
        psd: PsdSource::File(file),
        ..
    }) = load("random r { file = \"a.csv\"; unit = (mm/s^2)^2/Hz; duration = 1 h }")
    else {
        panic!()
    };
    assert_close(file.stated.unit.unwrap().psd(1.0), 1e-6);
}

#[test]
fn slopes_run_towards_higher_frequencies() {
    let table =
        "[20 Hz: +3 dB/oct, 80 Hz: 0.04 g^2/Hz, 350 Hz: 4 (m/s^2)^2/Hz, 1400 Hz: -5 dB/oct]";
    let Load::Random(RandomLoad {
        psd: PsdSource::Table(crate::model::Psd { table, .. }),
        tones,
        ..
    }) = load(&format!(
        "random r {{ psd = {table}; duration = 1 h; tones = [29 Hz: 1.5 g, 10 Hz: 1 mm] }}"
    ))
    else {
        panic!()
    };
    assert_close(table.level_at(20.0), 0.04 * G * G / 10f64.powf(0.6));
    assert_close(table.level_at(1400.0), 0.4);
    assert_close(tones[0].amplitude.0, 1.5 * G);
    assert_close(tones[1].amplitude.0, 1e-3 * (10.0 * TAU).powi(2));
}

#[test]
fn amplitudes_become_accelerations() {
    let omega = 50.0 * TAU;
    for (amplitude, expected) in [
        ("2 g", 2.0 * G),
        ("10 mm/s", 0.01 * omega),
        ("1 mm", 1e-3 * omega * omega),
        ("2 mm_pp", 1e-3 * omega * omega),
    ] {
        let Load::Sine(sine) = load(&format!(
            "sine s {{ frequency = 3000 rpm; amplitude = {amplitude}; duration = 1 h }}"
        )) else {
            panic!()
        };
        assert_close(sine.tone.amplitude.0, expected);
    }
}

#[test]
fn a_sweep_rate_gives_the_law_and_the_duration() {
    let cases = [
        ("duration = 2 h", SweepLaw::Logarithmic, 7200.0, None),
        (
            "duration = 2 h; law = linear",
            SweepLaw::Linear,
            7200.0,
            None,
        ),
        (
            "rate = 0.5 oct/min; sweeps = 3",
            SweepLaw::Logarithmic,
            3.0 * 480.0,
            Some(3.0),
        ),
        (
            "rate = 30 Hz/min; sweep_cycles = 3",
            SweepLaw::Linear,
            6.0 * 150.0,
            Some(6.0),
        ),
    ];
    for (keys, law, seconds, sweeps) in cases {
        let Load::Sweep(sweep) = load(&format!(
            "sweep s {{ amplitude = [5 Hz: 1 mm, 20 Hz: 2 mm_pp, 80 Hz: 1 g]; {keys} }}"
        )) else {
            panic!()
        };
        assert_eq!((sweep.law, sweep.sweeps), (law, sweeps));
        assert_close(sweep.duration.0, seconds);
        assert_close(sweep.amplitude.level_at(10.0), 1e-3 * (10.0 * TAU).powi(2));
    }
}

#[test]
fn sweeps_may_be_counted_beside_their_duration() {
    let counts = [
        ("", None),
        ("sweeps = 20000", Some(2e4)),
        ("sweep_cycles = 7", Some(14.0)),
    ];
    for (keys, sweeps) in counts {
        let Load::Sweep(sweep) = load(&format!(
            "sweep s {{ amplitude = [5 Hz: 1 g, 50 Hz: 1 g]; duration = 2 h; {keys} }}"
        )) else {
            panic!()
        };
        assert_eq!((sweep.duration, sweep.sweeps), (Seconds(7200.0), sweeps));
    }
}

#[test]
fn a_measured_shock_takes_a_baseline_and_filters() {
    let level = |level| Baseline::Level(Acceleration(level));
    let baselines = [
        ("", Baseline::Auto),
        ("baseline = auto", Baseline::Auto),
        ("baseline = none", level(0.0)),
        ("baseline = 0 g", level(0.0)),
        ("baseline = -1 g", level(-G)),
    ];
    for (keys, baseline) in baselines {
        let Load::Shock(ShockLoad {
            waveform: Waveform::Measured(_, conditioning),
            ..
        }) = load(&format!(
            "shock s {{ file = \"a.csv\"; repeats = 1; highpass = 2 Hz; lowpass = 900 Hz; fade = 0.5 s; {keys} }}"
        ))
        else {
            panic!()
        };
        let expected = Conditioning {
            highpass: Some(Hertz(2.0)),
            lowpass: Some(Hertz(900.0)),
            fade: Some(Seconds(0.5)),
            baseline,
            ..Conditioning::default()
        };
        assert_eq!(conditioning, expected, "{keys}");
    }
}

#[test]
fn words_outside_the_reserved_ones_still_name_lets_events_and_tests() {
    let names = [
        "auto",
        "log",
        "decade",
        "dec",
        "G",
        "sqrt",
        "rtHz",
        "baseline",
        "interpolation",
    ];
    let table =
        "[5 Hz: 10 dB/decade, 20 Hz: 0.1 G^2/Hz, 50 Hz: 0.1 grms^2/Hz, 90 Hz: 0.2 g/sqrt(Hz)]";
    let random = |name: &str, keys: &str| {
        format!("random {name} {{ psd = {table}; interpolation = log; {keys} }}\n")
    };
    let plain = load(&random("r", "duration = 2 h"));
    for name in names {
        let uses_a_let = random("r", &format!("duration = {name} * 2 h / {name}"));
        assert_eq!(
            load(&format!("let {name} = 1\n{uses_a_let}")),
            plain,
            "{name}"
        );
        let mission = accept(&format!(
            "{HEAD}{}let trip = 3 * {name}\nlife = trip\ntest {name} {{ duration = 1 h }}",
            random(name, "duration = 2 h")
        ));
        assert_eq!(
            mission.life,
            Life::Times(3.0, Box::new(Life::Event(0))),
            "{name}"
        );
    }
}

#[test]
fn shocks_are_pulses_or_measurements() {
    let pulse = Pulse {
        shape: PulseShape::Trapezoid {
            ramp: Seconds(0.05),
        },
        peak: Acceleration(30.0),
        width: Seconds(0.5),
    };
    let expected = Load::Shock(ShockLoad {
        waveform: Waveform::Pulse(pulse),
        band: None,
        repeats: 6.0,
    });
    assert_eq!(
        load("shock s { pulse = trapezoid; peak = 30 m/s^2; width = 0.5 s; repeats = 6 }"),
        expected
    );
    let Load::Shock(ShockLoad {
        waveform: Waveform::Measured(source, conditioning),
        band,
        ..
    }) = load(
        "shock s { file = \"a.csv\"; channel = 2; full_scale = 50 g; time_column = none; scale = 2; band = 5 Hz to 9 Hz; repeats = 1 }",
    )
    else {
        panic!()
    };
    assert_eq!(source.channel, ChannelChoice::Number(2));
    assert_eq!(source.options.time_column, Some(TimeColumn::Absent));
    assert_eq!(
        source.calibration.full_scale,
        Some(SignalUnit::Acceleration(Acceleration(
            50.0 * crate::model::STANDARD_GRAVITY
        )))
    );
    assert_eq!((conditioning.scale, band), (2.0, Some(Band::new(5.0, 9.0))));
}

#[test]
fn a_life_combines_events_also_through_lets() {
    let events: String = ["a", "b", "c", "h"]
        .map(|name| ROAD.replace("road", name))
        .concat();
    let lets = "let b = 7\nlet weeks = 52\nlet trip = a + c\n";
    let mission = accept(&format!(
        "{HEAD}{lets}life = weeks * trip / 4 +\n either(b, h * 2)\n{events}"
    ));
    let times = |factor, life| Life::Times(factor, Box::new(life));
    let trip = Life::Sequence(vec![Life::Event(0), Life::Event(2)]);
    let either = Life::Either(vec![Life::Event(1), times(2.0, Life::Event(3))]);
    assert_eq!(
        mission.life,
        Life::Sequence(vec![times(13.0, trip), either])
    );
}

#[test]
fn any_value_may_be_given_per_axis() {
    let mission = accept(
        "mission \"T\"
        let x = 2
        let share = { z: 50 %, x: 25 % }
        analysis { band = 5 Hz to 200 Hz; b = 8; axes = [x, y, z] }
        sine a { frequency = 9 Hz; amplitude = 1 g; duration = share * 8 h + { x: 1 h, z: 0 h } }
        random b { psd = [5 Hz: { y: 1 m^2/s^3 }, 50 Hz: 2 m^2/s^3]; duration = 1 h }
        test t { duration = { x: 1 h, y: shortest, z: 3 h }; method = { x: flat, y: optimized, z: flat }; breakpoints = 5 }",
    );
    let hours = |load: &Option<Load>| match load {
        Some(Load::Sine(sine)) => Some(sine.duration.0 / 3600.0),
        _ => None,
    };
    assert_eq!(
        mission.events[0]
            .loads
            .iter()
            .map(hours)
            .collect::<Vec<_>>(),
        [Some(3.0), None, Some(4.0)]
    );
    assert_eq!(
        mission.events[1]
            .loads
            .iter()
            .map(Option::is_some)
            .collect::<Vec<_>>(),
        [false, true, false]
    );
    let plans = &mission.tests[0].plans;
    assert_eq!(
        (plans[0].method.name(), plans[1].duration),
        ("flat", TestDuration::Shortest)
    );
    assert!(matches!(
        plans[1].method,
        Method::Optimized { breakpoints: 5, .. }
    ));
}

#[test]
fn specimen_lives_give_the_scatter_and_the_count() {
    let keys = "stress_factor = 1.2; law = normal; basis = damage; failure_probability = 0.1 %
        environment_variation = 0.2; specimen_lives = [9 min, 600 s, 11 min]; confidence = 90 %";
    let safety = accept(&format!("{HEAD}{ROAD}safety {{ {keys} }}")).safety;
    assert_eq!((safety.damage_factor, safety.stress_factor), (1.0, 1.2));
    let statistical = safety.statistical.unwrap();
    assert_eq!(
        (statistical.law, statistical.basis),
        (Law::Normal, Basis::Damage)
    );
    assert_close(statistical.failure_probability, 0.001);
    assert_close(statistical.environment_variation, 0.2);
    assert_close(statistical.strength_variation, 0.1);
    assert_eq!(
        statistical.sampling,
        Some(Sampling {
            specimens: 3,
            confidence: 0.9
        })
    );
}

#[test]
fn a_test_passes_on_every_key() {
    let keys = "duration = shortest; kind = sweep; rate = 2 oct/min; breakpoints = 6; minimize = grms; band = 10 Hz to 100 Hz
        max_slope = 20 dB/oct; dynamic_range = 30 dB; max_exaggeration = 2; ceiling = 1.5; tolerance = 1.5 dB; abort = 4 dB";
    let limits = ShapeLimits {
        max_slope_per_octave: Decibels(20.0),
        dynamic_range: Decibels(30.0),
    };
    let expected = TestPlan {
        duration: TestDuration::Shortest,
        covers: None,
        kind: TestKind::Sweep {
            octaves_per_minute: 2.0,
        },
        method: Method::Optimized {
            limits,
            breakpoints: 6,
            aim: Aim::Grms,
        },
        band: Some(Band::new(10.0, 100.0)),
        max_exaggeration: 2.0,
        ceiling: Some(1.5),
        tolerance: Decibels(1.5),
        abort: Decibels(4.0),
    };
    assert_eq!(plan(keys), expected);
    assert_eq!(
        plan("duration = 1 h; profile = \"navmat-p-9492\"; band = 20 Hz to 1 kHz")
            .method
            .name(),
        "given"
    );
    assert!(matches!(
        plan("duration = 1 h; file = \"a.csv\"; method = scaled").method,
        Method::Scaled(crate::model::Supplied::Psd(PsdSource::File(_)))
    ));
}

#[test]
fn a_shaker_and_the_output_pass_on_every_key() {
    let mission = accept(&format!(
        r#"{HEAD}{ROAD}test t {{ duration = 1 h }}
        shaker {{
          name = "S"; band = 5 Hz to 3 kHz; force = 100 lbf; sine_force = 1 kN; max_acceleration = 10 g; max_velocity = 70 in/s
          stroke = 1 in_pp; armature_mass = 1 lb; fixture_mass = 0 kg; payload_mass = 2 kg; fixture_resonance = 900 Hz; crest_factor = 4
        }}
        output {{ units = si; line_spacing = 2 Hz; part = "19"" rack"; revision = "B"; author = "A # B"; notes = "C:\new" }}"#
    ));
    let (shaker, output) = (mission.shaker, mission.output);
    assert_close(shaker.force.unwrap().0, 444.822_161_526);
    assert_close(shaker.sine_force.unwrap().0, 1000.0);
    assert_close(shaker.max_acceleration.unwrap().0, 10.0 * G);
    assert_close(shaker.max_velocity.unwrap().0, 1.778);
    assert_close(shaker.stroke.unwrap().0, 0.0254);
    assert_close(shaker.moving_mass().unwrap().0, 2.453_592_37);
    assert_eq!(
        (shaker.band, shaker.fixture_resonance, shaker.crest_factor),
        (Some(Band::new(5.0, 3000.0)), Some(Hertz(900.0)), 4.0)
    );
    assert_eq!(
        (output.units, output.line_spacing),
        (Units::Si, Some(Hertz(2.0)))
    );
    let texts = [
        shaker.name,
        output.part,
        output.revision,
        output.author,
        output.notes,
    ]
    .map(Option::unwrap);
    assert_eq!(texts, ["S", "19\" rack", "B", "A # B", "C:\\new"]);
}

#[test]
fn a_refused_mission_keeps_its_sound_blocks() {
    let project = Project::with(&[]);
    let text = format!(
        "{HEAD}{ROAD}sine bad {{ frequency = 1 }}\ntest t {{ duration = 1 h }}\ntest u {{ duration = 1 h; x = 1 }}"
    );
    let rejected = super::load(&project.write("m.mission", text))
        .err()
        .unwrap();
    assert!(rejected.analysis.is_some());
    assert_eq!(
        rejected
            .events
            .iter()
            .map(|event| &event.name)
            .collect::<Vec<_>>(),
        ["road"]
    );
    assert_eq!(
        rejected
            .tests
            .iter()
            .map(|test| &test.name)
            .collect::<Vec<_>>(),
        ["t"]
    );
    assert_eq!(rejected.events[0].origin.of("duration").text(), "100 h");
}
