//! How the events make up the life.

use std::collections::{BTreeMap, BTreeSet};

use super::Setting;
use crate::language::bounds;
use crate::language::evaluate::Document;
use crate::language::fields::Context;
use crate::language::log::Mistakes;
use crate::language::value::{Kind, Value};
use crate::language::wording::{error_at, excerpt, quoted};
use crate::model::{Diagnostic, Event, Life, Load, Span};

/// `events` has an entry for each event block; `anchor` is where to say that there is none.
pub fn read(
    document: &Document,
    events: &[Option<Event>],
    anchor: &Span,
    context: Context,
) -> Option<Life> {
    if events.is_empty() {
        let hint = "add a `recording`, `random`, `sine`, `sweep` or `shock`, such as `random road { profile = \"mil-std-810h/truck-vertical\"; duration = 100 h }`";
        let error = error_at(anchor, "the mission has no events", hint);
        context.log.add_absence(error);
        return None;
    }
    let Some(entry) = &document.life else {
        return Some(Life::Sequence((0..events.len()).map(Life::Event).collect()));
    };
    let blocks = document.blocks.iter().filter(|(kind, _)| kind.is_event());
    let blocks = Vec::from_iter(blocks.map(|(_, block)| block));
    let indices = blocks.iter().map(|block| block.name()).zip(0..).collect();
    let life = Resolver { indices, context }.resolve(&entry.value, 1.0)?;
    let used = members(&life);
    for (index, block) in blocks.iter().enumerate() {
        if !used.contains(&index) && events.iter().all(Option::is_some) {
            let name = excerpt(block.name());
            let warning =
                Diagnostic::warning(format!("the event \"{name}\" is not part of the life"))
                    .at(&block.header())
                    .label(&entry.value.span, "not named here")
                    .hint(format!("add `+ {name}` to `life`, or remove the event"));
            context.log.add_absence(warning);
        }
    }
    Some(life)
}

struct Resolver<'a> {
    indices: BTreeMap<&'a str, usize>,
    context: Context<'a>,
}

impl Resolver<'_> {
    /// `outer` is the product of the multipliers around `value`.
    fn resolve(&self, value: &Value, outer: f64) -> Option<Life> {
        let Context { log, names, .. } = self.context;
        let all = |parts: &[Value]| {
            let parts: Vec<_> = parts.iter().map(|part| self.resolve(part, outer)).collect();
            parts.into_iter().collect::<Option<Vec<_>>>()
        };
        let refuse = |message: String, hint| {
            log.refuse(value.mark(Diagnostic::error(message), "").hint(hint))
        };
        match &value.kind {
            Kind::Invalid => None,
            Kind::Word(name) => {
                let index = self.indices.get(name.as_str());
                if index.is_none() && !log.is_full() {
                    log.add_absence(names.undefined_event(name, value));
                }
                index.copied().map(Life::Event)
            }
            Kind::Sequence(parts) => all(parts).map(Life::Sequence),
            Kind::Either(parts) => all(parts).map(Life::Either),
            Kind::Times(factor, _) if !bounds::REPEATS.contains(outer * factor) => refuse(
                format!("an event's multipliers must come to {}", bounds::REPEATS),
                "check the numbers in `life`",
            ),
            Kind::Times(factor, inner) => Some(Life::Times(
                *factor,
                Box::new(self.resolve(inner, outer * factor)?),
            )),
            _ => refuse(
                format!("`life` is made of events, not of {}", value.noun()),
                "name them without quotes, as in `life = commute + 12 * holiday + either(rail, air)`",
            ),
        }
    }
}

pub(super) fn members(life: &Life) -> BTreeSet<usize> {
    match life {
        Life::Event(index) => BTreeSet::from([*index]),
        Life::Times(_, inner) => members(inner),
        Life::Sequence(parts) | Life::Either(parts) => parts.iter().flat_map(members).collect(),
    }
}

/// The loads of the life on each axis, if all are known. Refuses an axis without any.
pub(super) fn loads_per_axis<'a>(
    life: &Life,
    events: &'a [Option<Event>],
    setting: Setting,
    log: &Mistakes,
) -> Option<Vec<Vec<&'a Load>>> {
    let events = members(life).into_iter().map(|at| events[at].as_ref());
    let events: Vec<&Event> = events.collect::<Option<_>>()?;
    let analysis = setting.analysis?;
    let mut per_axis = Vec::new();
    for (index, axis) in analysis.axes.iter().enumerate() {
        let loads = Vec::from_iter(events.iter().flat_map(|event| &event.loads[index]));
        if loads.is_empty() {
            let message = format!("nothing in the life loads the axis {}", quoted(axis));
            let hint =
                format!("add `{axis}: ...` to the maps of an event, or remove it from `axes`");
            log.add_absence(error_at(analysis.origin.of("axes"), message, hint));
        }
        per_axis.push(loads);
    }
    Some(per_axis)
}
