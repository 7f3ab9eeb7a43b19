//! What differs between two specifications.

use serde_json::Value;

use super::stored::{StoredAxis, StoredSpec};
use crate::drive::Level;
use crate::model::{Decibels, Seconds, number, significant};
use crate::wording::round_ratio;

/// With more, only the least and the greatest change of level are told.
const MOST_LEVEL_ROWS: usize = 40;

/// Keys of an axis that are told in words, or that only repeat others.
const TOLD_APART: [&str; 10] = [
    "duration_s",
    "grms",
    "rms_m_s2",
    "breakpoints",
    "min_damage_ratio",
    "min_damage_frequency_hz",
    "mean_excess_db",
    "checks",
    "axis",
    "shortest",
];

/// Keys of the document that have a section of their own, or that only repeat the axes.
const NOT_SETTINGS: [&str; 9] = [
    "format",
    "kind",
    "method",
    "status",
    "axes",
    "life",
    "warnings",
    "provenance",
    "parts",
];

/// A heading with at least one line.
pub struct Section {
    pub heading: String,
    pub lines: Vec<String>,
}

pub fn between(old: &StoredSpec, new: &StoredSpec) -> Vec<Section> {
    let part = |key: &str, skipped| differences("", &old.tree[key], &new.tree[key], skipped);
    let inputs = inputs(&old.tree["provenance"], &new.tree["provenance"]);
    let settings = differences("", &old.tree, &new.tree, &NOT_SETTINGS);
    let mut sections = vec![
        ("Inputs".to_owned(), inputs),
        ("Settings".to_owned(), settings),
        ("Life".to_owned(), part("life", &["signals", "tones_found"])),
    ];
    let heading = |axis: &StoredAxis| format!("Axis {}", axis.figures.axis);
    let is_twin = |a: &StoredAxis, b: &StoredAxis| a.figures.axis == b.figures.axis;
    for axis in &new.axes {
        let lines = match old.axes.iter().find(|before| is_twin(before, axis)) {
            Some(before) => axis_changes(before, axis, &new.exponents),
            None => vec!["added".to_owned()],
        };
        sections.push((heading(axis), lines));
    }
    for before in &old.axes {
        if !new.axes.iter().any(|axis| is_twin(before, axis)) {
            sections.push((heading(before), vec!["removed".to_owned()]));
        }
    }
    sections.push(("Warnings".to_owned(), part("warnings", &[])));
    let sections = sections.into_iter().filter(|(_, lines)| !lines.is_empty());
    sections
        .map(|(heading, lines)| Section { heading, lines })
        .collect()
}

fn inputs(old: &Value, new: &Value) -> Vec<String> {
    let mut lines = differences("shakespec version", &old["version"], &new["version"], &[]);
    for list in ["missions", "data"] {
        for (file, old, new) in pairs(&old[list], &new[list]) {
            let change = match (old, new) {
                (Value::Null, _) => "added",
                (_, Value::Null) => "removed",
                _ if old["sha256"] != new["sha256"] => "changed",
                _ => continue,
            };
            lines.push(format!("{file}: {change}"));
        }
    }
    lines
}

/// A line for each value that differs, except under the `skipped` keys.
fn differences(path: &str, old: &Value, new: &Value, skipped: &[&str]) -> Vec<String> {
    let is_nested =
        |value: &Value| value.is_array() || (value.is_object() && value["low_hz"].is_null());
    match (old, new) {
        _ if old == new || old.as_f64().is_some_and(|old| Some(old) == new.as_f64()) => Vec::new(),
        _ if is_nested(old) && is_nested(new) => {
            let inner = pairs(old, new).into_iter();
            let inner = inner.filter(|(key, ..)| old.is_array() || !skipped.contains(&&**key));
            let lines = inner.flat_map(|(key, before, after)| {
                let path = if path.is_empty() {
                    key
                } else {
                    format!("{path} / {key}")
                };
                match (old.is_array(), before, after) {
                    (true, Value::Null, _) => vec![format!("{path}: added")],
                    (true, _, Value::Null) => vec![format!("{path}: removed")],
                    _ => differences(&path, before, after, skipped),
                }
            });
            lines.collect()
        }
        (Value::Null, _) if is_nested(new) => vec![format!("{path}: added")],
        (_, Value::Null) if is_nested(old) => vec![format!("{path}: removed")],
        _ => vec![format!("{path}: {} -> {}", spell(old), spell(new))],
    }
}

/// The members of two maps or lists, matched by name; null stands for a missing one.
fn pairs<'a>(old: &'a Value, new: &'a Value) -> Vec<(String, &'a Value, &'a Value)> {
    let mut pairs = Vec::new();
    for (name, value) in members(old) {
        pairs.push((name, value, &Value::Null));
    }
    for (name, value) in members(new) {
        let mut unmatched = pairs.iter_mut().filter(|pair| pair.2.is_null());
        match unmatched.find(|pair| pair.0 == name) {
            Some(pair) => pair.2 = value,
            None => pairs.push((name, &Value::Null, value)),
        }
    }
    pairs
}

fn members(value: &Value) -> Vec<(String, &Value)> {
    match value {
        Value::Object(map) => map.keys().cloned().zip(map.values()).collect(),
        Value::Array(items) => items.iter().map(|item| (name_of(item), item)).collect(),
        _ => Vec::new(),
    }
}

fn name_of(item: &Value) -> String {
    let keys = ["name", "axis", "file"];
    match keys.iter().find_map(|key| item[key].as_str()) {
        Some(name) => name.to_owned(),
        None if item["q"].is_number() => {
            format!("Q = {}, b = {}", spell(&item["q"]), spell(&item["b"]))
        }
        None if item["frequency_hz"].is_number() => format!("{} Hz", spell(&item["frequency_hz"])),
        None => spell(item),
    }
}

fn spell(value: &Value) -> String {
    match value {
        Value::Null => "none".to_owned(),
        Value::String(text) => text.clone(),
        Value::Number(number) => significant(number.as_f64().unwrap_or_default(), 10),
        Value::Object(_) if value["low_hz"].is_number() => format!(
            "{} Hz to {} Hz",
            spell(&value["low_hz"]),
            spell(&value["high_hz"])
        ),
        other => other.to_string(),
    }
}

fn axis_changes(before: &StoredAxis, after: &StoredAxis, exponents: &[f64]) -> Vec<String> {
    let (old, new) = (&before.figures, &after.figures);
    let mut lines = Vec::new();
    if old.duration_s != new.duration_s && new.shock.is_none() {
        let (unit, symbol) = number::duration_unit(Seconds(old.duration_s.min(new.duration_s)));
        let [old, new] = told_apart(old.duration_s / unit, new.duration_s / unit);
        lines.push(format!("duration: {old} {symbol} -> {new} {symbol}"));
    }
    if let Some((old, new)) = old.grms.zip(new.grms).filter(|(old, new)| old != new) {
        let change = Decibels::from_level_ratio((new / old).powi(2));
        let [old, new] = told_apart(old, new);
        lines.push(format!(
            "level: {old} Grms -> {new} Grms ({:+.2} dB)",
            change.0
        ));
    }
    if (&old.kind, before.level) == (&new.kind, after.level)
        && (before.table != after.table || !lines.is_empty())
    {
        lines.extend(level_changes(before, after, exponents));
    }
    if old.min_damage_ratio != new.min_damage_ratio {
        let [old, new] = told_apart(old.min_damage_ratio, new.min_damage_ratio);
        lines.push(format!("least damage ratio: {old} -> {new}"));
    }
    if old.mean_excess_db != new.mean_excess_db {
        let [old, new] = told_apart(old.mean_excess_db, new.mean_excess_db);
        lines.push(format!("mean excess: {old} dB -> {new} dB"));
    }
    for check in &new.checks {
        let earlier = old.checks.iter().find(|earlier| earlier.name == check.name);
        let earlier = earlier.map_or("none", |earlier| &earlier.status);
        if earlier != check.status {
            lines.push(format!(
                "check {}: {earlier} -> {}. {}",
                check.name, check.status, check.detail
            ));
        }
    }
    lines.extend(differences("", &before.tree, &after.tree, &TOLD_APART));
    let [old, new] = [before, after].map(|own| &own.tree["swept_tone"]["breakpoints"]);
    if old.is_array() && new.is_array() {
        lines.extend(differences(
            "swept_tone",
            old,
            new,
            &["amplitude_m_s2", "slope_db_oct"],
        ));
    }
    lines
}

/// With four digits, or as many more as it takes to show that they differ.
fn told_apart(old: f64, new: f64) -> [String; 2] {
    let spelled = |digits| [old, new].map(|value| significant(round_ratio(value, digits), digits));
    (4..10)
        .map(spelled)
        .find(|[old, new]| old != new)
        .unwrap_or_else(|| spelled(10))
}

/// Both tables are straight between their breakpoints, so the change is extreme at one of them.
fn level_changes(old: &StoredAxis, new: &StoredAxis, exponents: &[f64]) -> Vec<String> {
    let (unit, power) = match new.level {
        Level::Psd => ("g²/Hz", 1),
        Level::Amplitude | Level::Srs => ("g", 2),
    };
    let points = old.table.points().iter().chain(new.table.points());
    let mut frequencies = Vec::from_iter(points.map(|point| point.frequency));
    frequencies.sort_by(f64::total_cmp);
    frequencies.dedup();
    let rows = Vec::from_iter(frequencies.into_iter().map(|frequency| {
        let levels = [old, new].map(|axis| axis.table.level_at(frequency));
        let change = Decibels::from_level_ratio((levels[1] / levels[0]).powi(power)).0;
        (frequency, levels, change.is_finite().then_some(change))
    }));
    let changes = || rows.iter().filter_map(|row| Some((row.0, row.2?)));
    let by_size = |a: &(f64, f64), b: &(f64, f64)| a.1.total_cmp(&b.1);
    let extremes = changes().min_by(by_size).zip(changes().max_by(by_size));

    let mut lines = Vec::new();
    if old.table.band() != new.table.band() {
        let [old, new] = [old, new].map(|axis| number::band(axis.table.band()));
        lines.push(format!("band: {old} -> {new}"));
    }
    if old.table != new.table {
        lines.extend(extremes.map(|(least, most)| {
            let [least, most] = [least, most]
                .map(|(at, change)| format!("{change:+.2} dB at {} Hz", significant(at, 5)));
            format!("levels change by {least} to {most}")
        }));
        if rows.len() <= MOST_LEVEL_ROWS {
            let row = |[a, b, c, d]: [&str; 4]| format!("  {a:>9} {b:>11} {c:>11} {d:>7}");
            let [before, after] = ["old", "new"].map(|age| format!("{age} {unit}"));
            lines.push(row(["Hz", &before, &after, "dB"]));
            lines.extend(rows.iter().map(|&(frequency, levels, change)| {
                let [old, new] = levels.map(|level| significant(level, 4));
                let change = change.map_or("-".to_owned(), |change| format!("{change:+.2}"));
                row([&significant(frequency, 5), &old, &new, &change])
            }));
        }
    }
    // With sines on it, or for a shock, the table alone does not tell the damage.
    let tells_damage = changes().count() == rows.len()
        && new.figures.tones.is_none()
        && new.level != Level::Srs
        && new.figures.waveform.is_none();
    if let Some((least, most)) = extremes.filter(|_| tells_damage) {
        let time = new.figures.duration_s / old.figures.duration_s;
        for &b in exponents {
            lines.push(damage_change([least.1, most.1], time, b));
        }
    }
    lines
}

/// Miner's rule, at the least and at the greatest change of level.
fn damage_change(decibels: [f64; 2], time_ratio: f64, b: f64) -> String {
    let [least, most] =
        decibels.map(|change| significant(time_ratio * Decibels(change).damage_ratio(b), 3));
    let factor = match least == most {
        true => least,
        false => format!("between {least} and {most}"),
    };
    let b = significant(b, 4);
    format!("damage of the test at b = {b}: {factor} times the old")
}
