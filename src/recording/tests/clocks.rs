//! The clocks of real loggers: jitter, bursts, lost samples, changes of rate and held values.

use std::f64::consts::TAU;

use rand::RngExt;

use super::*;
use crate::model::{Hertz, Seconds};

fn table(times: &[f64], signal: impl Fn(f64) -> f64) -> String {
    let rows = times.iter().map(|&t| format!("{t:.7},{:.6}\n", signal(t)));
    format!("time (s),a (g)\n{}", String::from_iter(rows))
}

fn uniform(seed: u64, count: usize) -> Vec<f64> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    Vec::from_iter((0..count).map(|_| random.random_range(-1.0..1.0)))
}

/// At 200 Hz, off by up to `steps`.
fn jittered(count: usize, steps: f64) -> Vec<f64> {
    let offsets = uniform(1, count).into_iter().enumerate();
    Vec::from_iter(offsets.map(|(i, offset)| (1.0 + i as f64 + steps * offset) / 200.0))
}

/// Steps from 0.2 to 1.8 of 1/400 s, each on its own.
fn wandering(count: usize) -> Vec<f64> {
    let mut times = uniform(2, count);
    let mut time = 0.0;
    for own in &mut times {
        time += (1.0 + 0.8 * *own) / 400.0;
        *own = time;
    }
    times
}

fn resampled() -> ReadOptions {
    options(|o| o.timing = Some(StampPolicy::Resample))
}

#[track_caller]
fn assert_even(times: &[f64], samples: usize, note: &str) {
    let found = read(table(times, f64::sin), "").unwrap();
    let (rate, notes) = (found.rate().unwrap(), found.timing.notes.concat());
    assert!((rate / 200.0 - 1.0).abs() < 3e-3, "{rate}");
    assert_eq!((found.samples.len(), &*found.warnings), (samples, ""));
    assert!(notes.contains(note), "{notes}");
}

#[test]
fn jitter_within_a_step_is_even() {
    for steps in [0.1, 0.3, 0.5, 0.8] {
        assert_even(&jittered(20_000, steps), 20_000, "jitter");
    }
}

#[test]
fn a_crystal_may_wander_by_many_steps() {
    let wander = |t: f64| t + 0.03 * (t / 40.0).sin();
    let times = Vec::from_iter(jittered(50_000, 0.3).into_iter().map(wander));
    assert_even(&times, 50_000, "jitter");
}

#[test]
fn rows_that_arrive_in_bursts_are_even() {
    for (size, spacing) in [(2, 2e-5), (10, 2e-5), (10, 0.0), (32, 1e-5)] {
        let late = uniform(3, 8000);
        let time = |i: usize| {
            let (burst, within) = (i / size, i % size);
            1.0 + (burst as f64 + 0.2 * late[burst]) * size as f64 / 200.0 + within as f64 * spacing
        };
        let found = read(table(&Vec::from_iter((0..16_000).map(time)), f64::sin), "").unwrap();
        let rate = found.rate().unwrap();
        assert!((rate / 200.0 - 1.0).abs() < 3e-3, "{size}: {rate}");
        assert_eq!(found.samples.len(), 16_000);
    }
}

#[test]
fn one_lost_sample_in_a_thousand_is_bridged_and_more_are_not() {
    for steps in [0.0, 0.15, 0.24] {
        let without = |every: usize| {
            let times = jittered(10_000, steps).into_iter().enumerate();
            Vec::from_iter(times.filter(|(i, _)| i % every != 300).map(|own| own.1))
        };
        assert_even(&without(1000), 10_000, "bridge 10 gaps");
        assert_refused(read(table(&without(500), f64::sin), ""), &["gaps = split"]);
        let mut times = jittered(10_000, steps);
        times.drain(4000..4002);
        assert_refused(
            read(table(&times, f64::sin), ""),
            &["line 4002:", "gaps = split"],
        );
    }
}

#[test]
fn the_rate_of_uneven_rows_is_samples_over_span() {
    let times = wandering(6000);
    let (text, rate) = (table(&times, f64::sin), 5999.0 / (times[5999] - times[0]));
    assert_refused(
        read(&text, ""),
        &["timing = resample", &format!("{rate:.2} Hz")],
    );
    for timing in [StampPolicy::Even, StampPolicy::Resample] {
        let found = read_with(&text, "", &options(|o| o.timing = Some(timing))).unwrap();
        assert!((found.rate().unwrap() / rate - 1.0).abs() < 1e-7);
        assert_eq!(found.samples.len(), 6000);
    }
}

#[test]
fn a_rebuilt_tone_keeps_its_level_as_far_up_as_the_warning_says() {
    let times = wandering(20_000);
    let warning = read_with(table(&times, f64::sin), "", &resampled())
        .unwrap()
        .warnings;
    let trusted: f64 = warning.split(' ').rev().nth(1).unwrap().parse().unwrap();
    assert!((60.0..100.0).contains(&trusted), "{warning}");
    for (share, loss, residue) in [(0.25, 1e-3, 2e-3), (0.5, 2e-3, 0.01), (1.0, 0.03, 0.06)] {
        let tone = |t: f64| (TAU * share * trusted * t).sin();
        let found = read_with(table(&times, tone), "", &resampled()).unwrap();
        let (mut level, mut power, mut error) = (0.0, 0.0, 0.0);
        for (index, sample) in found.samples.iter().enumerate() {
            let truth = tone(times[0] + index as f64 / found.rate().unwrap());
            level += sample * truth;
            power += truth * truth;
            error += (sample - truth).powi(2);
        }
        let (level, error) = (level / power, (error / power).sqrt());
        println!("{share} of {trusted} Hz: level {level}, error {error}");
        assert!((level - 1.0).abs() < loss && error < residue);
    }
}

#[test]
fn a_rebuilt_signal_is_split_or_bridged_at_its_pauses() {
    let mut times = wandering(6000);
    times.drain(3000..3200);
    let text = table(&times, |t| t);
    assert_refused(
        read_with(&text, "", &resampled()),
        &["line 3002:", "gaps = split"],
    );
    for (gaps, count) in [(Gaps::Split, 2), (Gaps::Interpolate, 1)] {
        let found = read_with(
            &text,
            "",
            &ReadOptions {
                gaps,
                ..resampled()
            },
        )
        .unwrap();
        assert_eq!(found.timing.stretches.len(), count);
        let points = found
            .timing
            .stretches
            .iter()
            .flat_map(|own| own.start..own.start + own.samples);
        for (point, sample) in points.zip(&found.samples) {
            let time = times[0] + point as f64 / found.rate().unwrap();
            assert!((sample - time).abs() < 1e-4, "{sample} at {time}");
        }
    }
}

#[test]
fn a_window_inside_an_even_part_is_read() {
    let times = (0..300).map(|i| f64::from(i) / 20.0);
    let times = Vec::from_iter(times.chain((0..3000).map(|i| 15.0 + f64::from(i) / 200.0)));
    let text = table(&times, |t| t);
    assert_refused(read(&text, ""), &["`window = 15 s to 29.995 s`"]);
    let within = |from, to| {
        read_with(
            &text,
            "",
            &options(|o| o.window = Some((Seconds(from), Seconds(to)))),
        )
    };
    for (from, to, rate) in [(2.0, 12.0, 20.0), (16.0, 26.0, 200.0)] {
        let found = within(from, to).unwrap();
        assert!((found.rate().unwrap() / rate - 1.0).abs() < 1e-9);
        assert_eq!((found.samples[0], &*found.warnings), (from, ""));
        assert_eq!(found.samples.len() as f64, 10.0 * rate);
    }
    assert_refused(within(5.0, 20.0), &["`window = 15 s to 29.995 s`"]);
}

#[test]
fn of_two_clocks_the_even_one_wins_wherever_it_stands() {
    let (arrivals, values) = (jittered(600, 0.4), noise(4, 600));
    let titles = ["time", "seq", "sensor.stamp", "az"];
    let cells = |i: usize| {
        [
            1.6e18 + arrivals[i] * 1.3e9,
            i as f64 + 7.0,
            3e12 + 5e6 * i as f64,
            values[i],
        ]
    };
    for order in [[0, 1, 2, 3], [2, 1, 0, 3], [0, 1, 3, 2], [2, 3, 1, 0]] {
        let rows = (0..600).map(|i| order.map(|at| cells(i)[at].to_string()).join(",") + "\n");
        let text = order.map(|at| titles[at]).join(",") + "\n" + &String::from_iter(rows);
        let found = read(text, "az").unwrap();
        assert!(
            (found.rate().unwrap() / 200.0 - 1.0).abs() < 1e-9,
            "{order:?}"
        );
        assert_eq!(found.timing.assumed_time_unit, Some(1e-9));
    }
}

#[test]
fn what_is_assumed_of_the_time_is_told() {
    let text = |title: &str, start: f64| {
        let times = Vec::from_iter((0..1000).map(|i| start + f64::from(i) / 1000.0));
        table(&times, |t| (300.0 * t).sin()).replace("time (s),a (g)\n", title)
    };
    let assumed = |found: Read| {
        (
            found.timing.assumed_time_unit,
            found.timing.time_column,
            found.warnings,
        )
    };
    let of = |title, start| assumed(read(text(title, start), "").unwrap());
    assert_eq!(of("time (s),a\n", 9.0), (None, None, String::new()));
    assert_eq!(of("time,a\n", 0.0), (Some(1.0), None, String::new()));
    assert_eq!(of("", 0.0).1.as_deref(), Some("column 1"));
    assert!(of("time,a\n", 9.0).2.contains("milliseconds"));
}

fn hold_warning(samples: &[f64]) -> Option<String> {
    let mut watch = QualityWatch::new(Hertz(400.0), 0.0);
    watch.push(samples);
    let mut messages = watch.finish().into_iter().map(|own| own.message);
    messages.find(|message| message.contains("held"))
}

#[test]
fn a_held_value_is_noticed_with_its_rate() {
    let values = noise(5, 8000);
    for updates in [5, 15, 100, 200, 300] {
        let held = Vec::from_iter((0..8000).map(|i| values[i * updates / 400]));
        let warning = hold_warning(&held).unwrap();
        assert!(
            warning.contains(&format!("about {updates} Hz")),
            "{warning}"
        );
    }
    let text = table(&wandering(6000), |t| values[(15.0 * t) as usize]);
    let found = read_with(text, "", &resampled()).unwrap();
    assert!(found.warnings.contains("about 15 Hz"), "{}", found.warnings);
}

#[test]
fn coarse_quiet_and_clipped_signals_are_not_taken_for_held() {
    let values = noise(6, 20_000);
    let signals: [&dyn Fn(usize) -> f64; 7] = [
        &|i| (0.4 * values[i]).round(),
        &|i| (4.0 * values[i]).round(),
        &|i| (40.0 * (i as f64 / 300.0).sin()).round(),
        &|i| (values[i] * if i % 4000 < 200 { 100.0 } else { 0.2 }).round(),
        &|i| values[i].clamp(-0.3, 0.3),
        &|i| if i % 50 == 0 { values[i] } else { 0.0 },
        &|i| (1e4 * (TAU * i as f64 / 6.0).sin()).round(),
    ];
    for (index, signal) in signals.iter().enumerate() {
        let samples = Vec::from_iter((0..20_000).map(signal));
        assert_eq!(hold_warning(&samples), None, "{index}");
    }
}

#[test]
fn a_small_change_of_rate_draws_a_warning() {
    let time = |i: u32| (f64::from(i) + 0.05 * f64::from(i.min(3000))) / 200.0;
    let found = read(table(&Vec::from_iter((0..6000).map(time)), f64::sin), "").unwrap();
    assert!(
        found.warnings.contains("varies by 5 %"),
        "{}",
        found.warnings
    );
}

#[test]
fn blocks_between_pauses_are_not_silently_taken_for_packets() {
    let time = |i: u32| f64::from(i / 50) + f64::from(i % 50) / 1000.0;
    let text = table(&Vec::from_iter((0..5000).map(time)), f64::sin);
    assert!(read(&text, "").unwrap().warnings.contains("bursts"));
    let split = read_with(&text, "", &options(|o| o.gaps = Gaps::Split)).unwrap();
    assert_eq!(
        (split.rate(), split.timing.stretches.len()),
        (Some(1000.0), 100)
    );
}

#[test]
fn every_fourth_row_lost_is_no_jitter() {
    let kept = (0..4000).filter(|row| row % 4 != 2);
    let text = table(
        &Vec::from_iter(kept.map(|row| f64::from(row) / 500.0)),
        |t| (TAU * 30.0 * t).sin(),
    );
    assert_refused(read(&text, ""), &["uneven", "timing = resample"]);
    let found = read_with(&text, "", &resampled()).unwrap();
    let rate = found.rate().unwrap();
    for (at, sample) in (0..).zip(&found.samples).skip(10).take(2000) {
        assert!((sample - (TAU * 30.0 * f64::from(at) / rate).sin()).abs() < 0.01);
    }
}

#[test]
fn a_pause_is_not_offered_to_interpolation() {
    let times = (0..1000)
        .chain(2000..3000)
        .map(|row| f64::from(row) / 500.0);
    let hint = read(table(&Vec::from_iter(times), f64::sin), "")
        .unwrap_err()
        .hint
        .unwrap();
    assert!(
        hint.contains("gaps = split") && !hint.contains("interpolate"),
        "{hint}"
    );
}
