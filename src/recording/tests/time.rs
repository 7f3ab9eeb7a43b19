//! Time columns, their rates and their gaps.

use super::*;

/// A file whose signal is its sample's number, with a row for each of `samples`.
fn timed(
    title: &str,
    samples: impl IntoIterator<Item = u32>,
    stamp: impl Fn(f64) -> String,
) -> String {
    let row = |i: u32| format!("{};{i}.5\n", stamp(f64::from(i)));
    format!(
        "{title};a (g)\n{}",
        samples.into_iter().map(row).collect::<String>()
    )
}

fn clock(seconds: f64) -> String {
    let ms = (seconds * 1e3).round() as u64;
    format!(
        "{:02}:{:02}:{:02}.{:03}",
        ms / 3_600_000 % 24,
        ms / 60_000 % 60,
        ms / 1000 % 60,
        ms % 1000
    )
}

fn gaps(policy: Gaps) -> ReadOptions {
    options(|o| o.gaps = policy)
}

#[track_caller]
fn assert_rate(text: String, rate: f64, share: f64) {
    let start: String = text.chars().take(90).collect();
    let found = read(&text, "").unwrap_or_else(|fault| panic!("{start}\n{fault:?}"));
    assert_eq!(found.samples.len(), text.lines().count() - 1, "{start}");
    assert!(
        (found.rate().unwrap() / rate - 1.0).abs() <= share,
        "{start}\n{:?}",
        found.timing
    );
}

#[test]
fn time_may_be_in_any_unit_and_start_anywhere() {
    let forms: [(&str, &dyn Fn(f64) -> String); 13] = [
        ("Time [ms]", &|i| format!("{}", 2.0 * i - 40.0)),
        ("t_us", &|i| format!("{}", 2000.0 * i + 7e8)),
        ("Zeit/µs", &|i| format!("{}", 2000.0 * i)),
        ("millis", &|i| format!("{}", 2.0 * i)),
        ("seconds_elapsed", &|i| format!("{}", i / 500.0)),
        ("time", &|i| format!("{}", i / 500.0 + 1.7e9)),
        ("timestamp", &|i| format!("{}", 2.0 * i + 1.7e12)),
        ("timestamp", &|i| format!("{}", 2e6 * i + 1.7e18)),
        ("when", &|i| clock(86_399.0 + i / 500.0)),
        ("when", &|i| format!("2024-03-01T{}Z", clock(i / 500.0))),
        ("when", &|i| {
            format!("01/02/2024 {}", clock(50_000.0 + i / 500.0))
        }),
        ("when", &|i| clock(3599.0 + i / 500.0)[3..].to_owned()),
        ("Date;Time", &|i| format!("01.02.2024;{}", clock(i / 500.0))),
    ];
    for (title, stamp) in forms {
        assert_rate(timed(title, 0..3000, stamp), 500.0, 1e-7);
    }
}

#[test]
fn steps_within_a_tenth_are_even_at_the_mean_rate() {
    let time = |i: f64| (i + 0.045 * (2.5 * i).sin()) / 100.0;
    assert_rate(
        timed("t (s)", 0..5000, |i| time(i).to_string()),
        4999.0 / time(4999.0),
        1e-11,
    );
    // One stamp is repeated in passing, and another is made up for.
    let repeats = |i: f64| i - f64::from(i >= 100.0) - f64::from(i == 3000.0);
    assert_rate(
        timed("t (ms)", 0..5000, |i| (10.04 * repeats(i)).to_string()),
        4999.0 / (4998.0 * 0.01004),
        1e-11,
    );
    let jitter = timed("t (s)", 0..5000, |i| {
        ((i + 0.12 * (2.5 * i).sin()) / 100.0).to_string()
    });
    assert_rate(jitter.clone(), 100.0, 1e-4);
    let ignored = read_with(
        &jitter,
        "a",
        &options(|o| o.time_column = Some(TimeColumn::Absent)),
    )
    .unwrap();
    assert_eq!((ignored.rate(), ignored.samples.len()), (None, 5000));
}

#[test]
fn rounded_stamps_give_the_rate() {
    for rate in [
        99.6, 128.0, 256.0, 600.0, 800.0, 990.0, 1024.0, 1600.0, 2048.0, 5120.0, 25_600.0,
    ] {
        for decimals in 1..=5 {
            let count = if decimals == 1 { 20_000 } else { 6000 };
            assert_rate(
                timed("t (s)", 0..count, |i| {
                    format!("{:.decimals$}", 3.3 + i / rate)
                }),
                rate,
                2e-4,
            );
        }
    }
    assert_rate(
        timed("t (s)", 0..9000, |i| format!("{:.4}", i / 5120.0)),
        5120.0,
        0.0,
    );
    assert_rate(
        timed("when", 30..2000, |i| {
            clock((i / 100.0).floor())[..8].to_owned()
        }),
        100.0,
        0.0,
    );
    // Six significant digits, and single precision, grow coarser as the time grows.
    for (start, rate) in [
        (7.0, 5120.0),
        (97.0, 5120.0),
        (97.0, 2048.0),
        (997.0, 800.0),
    ] {
        assert_rate(
            timed("t (s)", 0..30_000, |i| format!("{:.5e}", start + i / rate)),
            rate,
            1e-3,
        );
    }
    for start in [510.0, 1022.0, 3000.0] {
        assert_rate(
            timed("t (s)", 0..20_000, |i| {
                f64::from((start + i / 5120.0) as f32).to_string()
            }),
            5120.0,
            1e-4,
        );
        assert_rate(
            timed("t (s)", 0..20_000, |i| {
                ((start + i / 5120.0) as f32).to_string()
            }),
            5120.0,
            1e-4,
        );
    }
}

#[test]
fn a_doubtful_unit_is_asked_for() {
    let text = timed("time", 0..100, |i| (2.0 * i).to_string());
    assert_refused(read(&text, ""), &["no unit", "time_unit"]);
    assert_eq!(
        read_with(&text, "", &options(|o| o.time_unit = Some(1e-3)))
            .unwrap()
            .rate(),
        Some(500.0)
    );
    assert_eq!(
        read(format!("Sample rate: 500 Hz\n{text}"), "")
            .unwrap()
            .rate(),
        Some(500.0)
    );
    let slow = read(timed("time", 0..100, |i| (0.05 * i).to_string()), "").unwrap();
    assert!(slow.rate() == Some(20.0) && slow.warnings.contains("taken as seconds"));
}

#[test]
fn the_time_column_outranks_the_header_with_a_warning() {
    let found = read(
        format!(
            "fs = 400 Hz\n{}",
            timed("t (ms)", 0..100, |i| (2.0 * i).to_string())
        ),
        "",
    )
    .unwrap();
    assert!(found.rate() == Some(500.0) && found.warnings.contains("400 Hz"));
}

#[test]
fn each_channel_has_the_clock_beside_it() {
    let text = "t1 (ms),a,t2 (ms),b\n0,5,0,7\n1,3,4,8\n2,4,8,6\n3,1,,\n";
    let [a, b] = ["a", "2"].map(|channel| read(text, channel).unwrap());
    assert_eq!(
        (a.rate(), b.rate(), b.samples),
        (Some(1000.0), Some(250.0), vec![7.0, 8.0, 6.0])
    );
    let chosen = options(|o| o.time_column = Some(TimeColumn::Name("t2".into())));
    assert_eq!(read_with(text, "a", &chosen).unwrap().rate(), Some(250.0));
    assert_eq!(
        read("T,a\n21.5,1\n21.4,2\n21.6,4\n21.5,3\n", "T")
            .unwrap()
            .rate(),
        None
    );
}

#[test]
fn one_lost_sample_is_bridged_however_the_stamps_are_rounded() {
    for (rate, decimals) in [
        (1000.0, 3),
        (1000.0, 6),
        (500.0, 3),
        (256.0, 3),
        (5120.0, 4),
        (99.6, 9),
    ] {
        for lost in [1, 1024, 2500, 4998] {
            let text = timed("t (s)", (0..5000).filter(|&i| i != lost), |i| {
                format!("{:.decimals$}", i / rate)
            });
            let whole = Vec::from_iter((0..5000).map(|i| f64::from(i) + 0.5));
            assert!(read(&text, "").unwrap().samples == whole, "{rate} {lost}");
        }
    }
    let coarse = timed("t (s)", (0..2000).chain(2600..9000), |i| {
        format!("{:.2}", i / 1000.0)
    });
    assert_refused(read(&coarse, ""), &["line 2002:", "gap"]);
    let scattered = (0..5000).filter(|i| ![700, 900, 2500, 2600, 4000, 4100].contains(i));
    assert_refused(
        read(timed("t (ms)", scattered, |i| i.to_string()), ""),
        &["line 702:", "first of 6"],
    );
}

#[test]
fn gaps_and_holes_are_split_or_bridged() {
    let text = timed("t (s)", (0..400).chain(405..1000), |i| {
        (i / 250.0).to_string()
    })
    .replace(";700.5", ";NaN");
    let split = read_with(&text, "", &gaps(Gaps::Split)).unwrap();
    let stretches =
        [(0, 400), (405, 295), (701, 299)].map(|(start, samples)| Stretch { start, samples });
    assert_eq!(
        (split.rate(), &split.timing.stretches[..]),
        (Some(250.0), &stretches[..])
    );
    assert_eq!(split.samples[399..401], [399.5, 405.5]);
    let bridged = read_with(&text, "", &gaps(Gaps::Interpolate)).unwrap();
    assert_eq!(
        bridged.samples,
        (0..1000).map(|i| f64::from(i) + 0.5).collect::<Vec<_>>()
    );
    assert_eq!(bridged.timing.stretches.len(), 1);
}

#[test]
fn interpolation_is_bounded() {
    let text = timed("t (s)", (0..100).chain(4_000_000_000..4_000_000_100), |i| {
        (i / 250.0).to_string()
    });
    assert_refused(
        read_with(&text, "", &gaps(Gaps::Interpolate)),
        &["line 102:", "gaps = split"],
    );
}

#[test]
fn a_clock_that_goes_back_stops_or_changes_pace_is_refused() {
    let restarted = timed("t (s)", (0..300).chain(0..300), |i| (i / 250.0).to_string());
    assert_refused(read(&restarted, ""), &["line 302:", "goes back"]);
    assert_eq!(
        read_with(&restarted, "", &gaps(Gaps::Split))
            .unwrap()
            .timing
            .stretches
            .len(),
        2
    );
    assert_refused(
        read(
            timed("t (s)", 0..300, |i| (i.min(200.0) / 250.0).to_string()),
            "",
        ),
        &["uneven"],
    );
    assert_refused(
        read(timed("time", 0..300, |_| "0".into()), ""),
        &["does not advance"],
    );
    assert_refused(
        read(
            timed("time", (0..300).rev(), |i| (i / 250.0).to_string()),
            "",
        ),
        &["does not advance"],
    );
    for policy in [Gaps::Refuse, Gaps::Split] {
        for change in [300.0, 5000.0] {
            let faster = timed("t (s)", 0..2 * change as u32, |i| {
                ((i + i.min(change)) / 500.0).to_string()
            });
            assert_refused(read_with(faster, "", &gaps(policy)), &[]);
        }
    }
}
