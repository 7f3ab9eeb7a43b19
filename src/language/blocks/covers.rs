//! Which test covers which event.

use super::life::members;
use crate::language::limits;
use crate::language::log::Mistakes;
use crate::language::slot::Slot;
use crate::language::wording::{excerpt, listed, nearest, quoted, unknown};
use crate::model::{Diagnostic, Event, Life, Test};

/// `names` are those of all events.
pub(super) fn read(slot: Slot, names: &[&str]) -> Option<Vec<usize>> {
    slot.each(limits::EVENTS, |item| {
        // An event may have the name of a `let`.
        let written = item.value.span.text();
        let Some(name) = names
            .contains(&written)
            .then_some(written)
            .or(item.value.word())
        else {
            return item.needs("the name of an event");
        };
        names.iter().position(|own| *own == name).or_else(|| {
            let hint = format!(
                "the mission has {}",
                listed(names.iter().take(12).copied(), "and")
            );
            item.report(
                unknown("event", name, nearest(name, names.iter().copied())).hint(hint),
                "",
            )
        })
    })
}

/// Refuses a test that covers nothing, and warns of an event that no test covers.
pub(super) fn check(
    events: &[Option<Event>],
    life: &Life,
    tests: &[Option<Test>],
    axes: &[String],
    log: &Mistakes,
) -> Option<()> {
    let lived = members(life)
        .into_iter()
        .map(|at| Some((at, events[at].as_ref()?)));
    let lived: Vec<_> = lived.collect::<Option<_>>()?;
    let tests: Vec<&Test> = tests.iter().map(Option::as_ref).collect::<Option<_>>()?;
    let covers = |test: &Test, (index, event): (usize, &Event), axis: usize| {
        Some(test.plans[axis].covers(index, event.loads[axis].as_ref()?))
    };
    for test in &tests {
        if !lived
            .iter()
            .any(|&own| (0..axes.len()).any(|axis| covers(test, own, axis) == Some(true)))
        {
            let hint = match test.plans[0].covers {
                Some(_) => "name an event that is part of `life`",
                None => {
                    "a shock test covers the shocks, and the life has none: add one, or name other events in `covers`"
                }
            };
            let error = Diagnostic::error(format!(
                "test {} covers no event of the life",
                quoted(&test.name)
            ));
            log.add_absence(error.at(test.origin.of("covers")).hint(hint));
            return None;
        }
    }
    for &own in lived.iter().filter(|_| !tests.is_empty()) {
        let is_left = |axis: &usize| {
            tests
                .iter()
                .all(|test| covers(test, own, *axis) == Some(false))
        };
        let left = Vec::from_iter(
            (0..axes.len())
                .filter(is_left)
                .map(|axis| axes[axis].as_str()),
        );
        if !left.is_empty() {
            let name = excerpt(&own.1.name);
            let place = if axes.len() > 1 {
                format!(" on {}", listed(left, "and"))
            } else {
                String::new()
            };
            let warning =
                Diagnostic::warning(format!("no test covers the event \"{name}\"{place}"));
            let hint = format!("add `{name}` to the `covers` of a test, or add a test for it");
            log.add_absence(warning.at(&own.1.origin.header).hint(hint));
        }
    }
    Some(())
}
