//! The public Rust items, used as a caller would.

use shakespec::{Analysis, Breakpoint, Hertz, Options, Seconds, Status};

use crate::support::{Csv, G, Sandbox, noise, worst_error};

#[test]
fn a_slice_has_the_spectra_that_the_program_gives_its_file() {
    let (sandbox, samples) = (Sandbox::new(), noise(1, 20_000));
    sandbox.write_signal("a.csv", 1000.0, &samples);
    let printed = Csv::parse(
        &sandbox
            .shakespec(&[
                "spectra", "a.csv", "--band", "5:300", "--q", "20", "--b", "5",
            ])
            .stdout,
    );
    let analysis = Analysis::new(Hertz(5.0), Hertz(300.0), 5.0)
        .q(20.0)
        .per_octave(24);
    let spectra = analysis.spectra_of_signal(&samples, Hertz(1000.0)).unwrap();
    assert!(worst_error(&spectra.fds, &printed.column("fds")) < 1e-5);
    assert!(
        worst_error(
            &Vec::from_iter(spectra.srs.unwrap().iter().map(|srs| srs / G)),
            &printed.column("srs_g")
        ) < 1e-5
    );
}

#[test]
fn bad_values_are_errors() {
    let (good, hour) = (Analysis::new(Hertz(5.0), Hertz(50.0), 4.0), Seconds(3600.0));
    let psd = [5.0, 50.0].map(|frequency| Breakpoint::new(Hertz(frequency), 1.0));
    let analyses = [
        good.q(f64::NAN),
        good.per_octave(0),
        Analysis::new(Hertz(9.0), Hertz(5.0), 4.0),
        Analysis::new(Hertz(5.0), Hertz(9.0), 1.0),
    ];
    assert!(
        analyses
            .iter()
            .all(|analysis| analysis.spectra_of_psd(&psd, hour).is_err())
    );
    assert!(
        good.spectra_of_psd(&psd[..1], hour).is_err()
            && good.spectra_of_psd(&psd, Seconds(-1.0)).is_err()
    );
    for (samples, rate) in [
        (&[][..], 1e3),
        (&[1.0; 9], 1e3),
        (&[1.0, f64::NAN], 1e3),
        (&[1.0, 2.0], 60.0),
        (&[1e300, -1e300], 1e3),
    ] {
        assert!(
            good.spectra_of_signal(samples, Hertz(rate)).is_err(),
            "{samples:?}"
        );
    }
    let fds = good.spectra_of_psd(&psd, hour).unwrap().fds;
    assert!(
        good.synthesize(&fds[1..], hour, 4).is_err() && good.synthesize(&fds, hour, 1).is_err()
    );
}

#[test]
fn a_mission_runs_and_writes_what_the_program_writes() {
    let sandbox = Sandbox::new();
    let blocks = "analysis { band = 20 Hz to 200 Hz; b = 4 }
        random road { psd = [20 Hz: 1 m^2/s^3, 200 Hz: 1 m^2/s^3]; duration = 9 h }
        test lab { duration = 1 h; breakpoints = 2 }";
    sandbox.run(blocks).expect_code(0);
    let results = shakespec::run(sandbox.path("m.mission"), &Options::default()).unwrap();
    results.write(sandbox.path("again")).unwrap();
    assert!(sandbox.files("out") == sandbox.files("again"));

    let test = &results.tests()[0];
    assert_eq!(
        (test.name.as_str(), test.duration, results.status()),
        ("lab", Seconds(3600.0), Status::Warn)
    );
    assert!(
        test.psd
            .iter()
            .flatten()
            .all(|point| (3.0..3.02).contains(&point.level))
    );

    sandbox.write(
        "m.mission",
        sandbox
            .read("m.mission")
            .replace("duration = 9", "durration = 9"),
    );
    let error = shakespec::run(sandbox.path("m.mission"), &Options::default()).unwrap_err();
    assert!(error.to_string().contains("durration"));
}
