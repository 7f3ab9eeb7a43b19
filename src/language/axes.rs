//! Values that are given per axis.

use std::collections::BTreeMap;

use super::fields::Fields;
use super::syntax::Entry;
use super::value::{Kind, Value};
use super::wording::{excerpt, listed, nearest, quoted, unknown};
use super::{limits, profiles};
use crate::model::Diagnostic;

/// What it means that a map leaves out an axis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Omission {
    NoLoad,
    Mistake,
}

/// A map in the value of a key.
struct AxisMap<'a> {
    key: &'static str,
    value: &'a Value,
    entries: &'a [Entry<Value>],
}

impl AxisMap<'_> {
    fn names(&self, axis: &str) -> bool {
        self.entries.iter().any(|entry| entry.name() == axis)
    }
}

/// Reads the block once for each axis; an entry is `None` where a map leaves that axis out.
/// Without `axes`, which a mistake elsewhere has made unknown, the block is only checked.
pub fn per_axis<T>(
    fields: &Fields,
    axes: Option<&[String]>,
    omission: Omission,
    read: impl Fn(&Fields, usize) -> Option<T>,
) -> Option<Vec<Option<T>>> {
    let mut maps = Vec::new();
    for (key, entry) in &fields.entries {
        find_maps(key, &entry.value, &mut maps);
    }
    let axes = axes.filter(|axes| check_names(fields, &maps, axes));
    let names: Vec<&str> = match axes {
        Some(axes) => axes.iter().map(String::as_str).collect(),
        None => own_axes(&maps),
    };
    if let Some(axes) = axes {
        check_omissions(fields, &maps, axes, omission);
        check_plain_values(fields, axes);
    }
    let on_axis = |(index, axis): (usize, &&str)| {
        let entries = fields.entries.iter().map(|(&key, entry)| {
            let value = project(&entry.value, axis)?;
            Some((
                key,
                Entry {
                    key: entry.key.clone(),
                    value,
                },
            ))
        });
        match entries.collect::<Option<BTreeMap<_, _>>>() {
            Some(entries) => read(&fields.with_entries(entries), index).map(Some),
            None => Some(None),
        }
    };
    let results: Vec<_> = names.iter().enumerate().map(on_axis).collect();
    let results: Vec<Option<T>> = results.into_iter().collect::<Option<_>>()?;
    axes?;
    if omission == Omission::NoLoad && results.iter().all(Option::is_none) {
        let error = Diagnostic::error(format!("{} loads no axis", fields.what)).at(&fields.header);
        return fields
            .context
            .log
            .refuse(error.hint("name the same axes in all of its maps"));
    }
    Some(results)
}

fn find_maps<'a>(key: &'static str, value: &'a Value, maps: &mut Vec<AxisMap<'a>>) {
    if let Kind::Map(entries) = &value.kind {
        maps.push(AxisMap {
            key,
            value,
            entries,
        });
    }
    for child in value.children() {
        find_maps(key, child, maps);
    }
}

fn own_axes<'a>(maps: &[AxisMap<'a>]) -> Vec<&'a str> {
    match maps.first() {
        Some(map) => map
            .entries
            .iter()
            .map(Entry::name)
            .take(limits::AXES)
            .collect(),
        None => vec![""],
    }
}

/// Whether the maps name only axes of the analysis.
fn check_names(fields: &Fields, maps: &[AxisMap], axes: &[String]) -> bool {
    let known = || axes.iter().map(String::as_str);
    let mut sound = true;
    for map in maps {
        let Some(stranger) = map
            .entries
            .iter()
            .find(|entry| !known().any(|axis| axis == entry.name()))
        else {
            continue;
        };
        let name = stranger.name();
        let new = map.entries.iter().map(Entry::name).take(limits::AXES);
        let all: Vec<String> = new
            .clone()
            .chain(known().filter(|axis| !map.names(axis)))
            .map(excerpt)
            .collect();
        let hint = format!(
            "the analysis has {}; for more, give it `axes = [{}]`",
            listed(known(), "and"),
            all.join(", ")
        );
        fields.context.log.add_once(
            unknown("axis", name, nearest(name, known()))
                .at(&stranger.key)
                .hint(hint),
        );
        sound = false;
    }
    sound
}

fn check_omissions(fields: &Fields, maps: &[AxisMap], axes: &[String], omission: Omission) {
    let named_somewhere =
        |axis: &&str| omission == Omission::Mistake || maps.iter().any(|map| map.names(axis));
    let wanted: Vec<&str> = axes
        .iter()
        .map(String::as_str)
        .filter(named_somewhere)
        .collect();
    for map in maps {
        let left_out: Vec<&str> = wanted
            .iter()
            .copied()
            .filter(|axis| !map.names(axis))
            .collect();
        if left_out.is_empty() {
            continue;
        }
        let (key, left_out) = (quoted(map.key), listed(left_out, "and"));
        let diagnostic = match omission {
            Omission::Mistake => Diagnostic::error(format!("{key} has no value for {left_out}"))
                .hint("a test runs on every axis: name each in the map, or give one plain value"),
            Omission::NoLoad => Diagnostic::warning(format!(
                "{key} leaves out {left_out}, so {} puts no load there",
                fields.what
            ))
            .hint("name the same axes in all of the event's maps"),
        };
        fields.context.log.add(map.value.mark(diagnostic, ""));
    }
}

/// With several axes, what is measured or specified in one direction cannot serve them all.
fn check_plain_values(fields: &Fields, axes: &[String]) {
    if axes.len() < 2 {
        return;
    }
    let plain = |key| {
        fields
            .entries
            .get(key)
            .map(|entry| &entry.value)
            .filter(|v| !matches!(v.kind, Kind::Map(_) | Kind::Invalid))
    };
    if plain("channel").is_some() {
        let numbered: Vec<String> = axes
            .iter()
            .zip(1..)
            .map(|(axis, number)| format!("{axis}: {number}"))
            .collect();
        let hint = format!(
            "write `channel = {{ {} }}`, by name or number; an axis left out gets no load",
            numbered.join(", ")
        );
        fields.refuse::<()>(
            "channel",
            "with several axes, \"channel\" must say which axis it is for",
            hint,
        );
    }
    if let Some(name) = plain("profile").and_then(Value::word)
        && profiles::find(name).is_some_and(profiles::Profile::has_direction)
    {
        let hint = format!(
            "write `profile = {{ {}: \"{name}\" }}`, with a profile for each axis that it loads",
            axes[axes.len() - 1]
        );
        fields.refuse::<()>(
            "profile",
            "with several axes, a profile for one direction must say which axis it is for",
            hint,
        );
    }
}

/// `value` with each map replaced by its entry for `axis`.
fn project(value: &Value, axis: &str) -> Option<Value> {
    let both =
        |two: &[Value; 2]| Some(Box::new([project(&two[0], axis)?, project(&two[1], axis)?]));
    let kind = match &value.kind {
        Kind::Map(entries) => {
            return project(
                &entries.iter().find(|entry| entry.name() == axis)?.value,
                axis,
            );
        }
        Kind::List(items) => Kind::List(
            items
                .iter()
                .map(|item| project(item, axis))
                .collect::<Option<_>>()?,
        ),
        Kind::Pair(two) => Kind::Pair(both(two)?),
        Kind::Range(two) => Kind::Range(both(two)?),
        other => other.clone(),
    };
    Some(Value {
        kind,
        span: value.span.clone(),
        definition: value.definition.clone(),
    })
}
