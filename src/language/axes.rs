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

impl<'a> AxisMap<'a> {
    fn axes(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.entries.iter().map(Entry::name)
    }

    fn names(&self, axis: &str) -> bool {
        self.value.on_axis(axis).is_some()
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
    let names: Vec<&str> = match (axes, maps.first()) {
        (Some(axes), _) => axes.iter().map(String::as_str).collect(),
        (None, Some(map)) => map.axes().take(limits::AXES).collect(),
        (None, None) => vec![""],
    };
    if let Some(axes) = axes {
        check_omissions(fields, &maps, axes, omission);
        check_plain_values(fields, axes);
    }
    let mut results = Vec::new();
    for (index, axis) in names.iter().enumerate() {
        results.push(match on_axis(fields, axis) {
            Some(own) => read(&own, index).map(Some),
            None => Some(None),
        });
    }
    let results: Vec<Option<T>> = results.into_iter().collect::<Option<_>>()?;
    axes?;
    if omission == Omission::NoLoad && results.iter().all(Option::is_none) {
        let message = format!("{} loads no axis", fields.what);
        let hint = "name the same axes in all of its maps";
        fields.context.log.error(&fields.header, message, hint);
        return None;
    }
    Some(results)
}

/// The block as it is on one axis, unless a map leaves that axis out.
fn on_axis<'a>(fields: &Fields<'a>, axis: &str) -> Option<Fields<'a>> {
    let mut entries = BTreeMap::new();
    for (&key, entry) in &fields.entries {
        entries.insert(key, entry.with(project(&entry.value, axis)?));
    }
    Some(fields.with_entries(entries))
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

/// Whether the maps name only axes of the analysis.
fn check_names(fields: &Fields, maps: &[AxisMap], axes: &[String]) -> bool {
    let known = || axes.iter().map(String::as_str);
    let mut sound = true;
    for map in maps {
        let is_unknown = |entry: &&Entry<Value>| !known().any(|axis| axis == entry.name());
        let Some(stranger) = map.entries.iter().find(is_unknown) else {
            continue;
        };
        let others = known().filter(|axis| !map.names(axis));
        let all = Vec::from_iter(map.axes().take(limits::AXES).chain(others).map(excerpt));
        let (own, all) = (listed(axes, "and"), all.join(", "));
        let hint = format!("the analysis has {own}; for more, give it `axes = [{all}]`");
        let name = stranger.name();
        let error = unknown("axis", name, nearest(name, known())).at(&stranger.key);
        fields.context.log.add_once(error.hint(hint));
        sound = false;
    }
    sound
}

fn check_omissions(fields: &Fields, maps: &[AxisMap], axes: &[String], omission: Omission) {
    // An axis that all of an event's maps leave out is plainly meant to get no load.
    let mut wanted = Vec::from_iter(axes);
    wanted.retain(|axis| omission == Omission::Mistake || maps.iter().any(|map| map.names(axis)));
    for map in maps {
        let left_out = Vec::from_iter(wanted.iter().filter(|axis| !map.names(axis)));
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
        let value = &fields.entries.get(key)?.value;
        (!matches!(value.kind, Kind::Map(_) | Kind::Invalid)).then_some(value)
    };
    if plain("channel").is_some() {
        let numbered = Vec::from_iter((1..).zip(axes).map(|(n, axis)| format!("{axis}: {n}")));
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
    let each = |items: &[Value]| -> Option<Vec<Value>> {
        items.iter().map(|item| project(item, axis)).collect()
    };
    let kind = match &value.kind {
        Kind::Map(_) => return project(value.on_axis(axis)?, axis),
        Kind::List(items) => Kind::List(each(items)?),
        Kind::Pair(two) => Kind::Pair(each(&two[..])?.try_into().ok()?),
        Kind::Range(two) => Kind::Range(each(&two[..])?.try_into().ok()?),
        other => other.clone(),
    };
    Some(Value {
        kind,
        span: value.span.clone(),
        definition: value.definition.clone(),
    })
}
