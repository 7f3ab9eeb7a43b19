//! The report's section on one component.

use maud::{Markup, html};

use super::blocks::{long_list, table};
use super::figure::figure;
use crate::component::{DAMPING_FACTORS, Damage};
use crate::job::{ComponentOutcome, Outcome};
use crate::life::{ComponentLife, ComponentLoad};
use crate::model::{Component, Seconds, SpectralMethod, Stress, number, significant};
use crate::report::plots::component as plots;
use crate::spec::components::{SUM_NOTE, quotient};
use crate::wording::{NONE, optional};

pub fn section(outcome: &Outcome, component: &Component, found: &ComponentOutcome) -> Markup {
    let (mission, method) = (&outcome.mission, component.method);
    html! {
        p.intro {
            "Damage is Miner's sum without the safety factors: the part breaks at 1. Recordings and shocks are counted by rainflow, and PSDs by "
            code { (method.name()) } " unless a table says otherwise."
        }
        @if found.axes.len() > 1 { (all_axes(outcome, method, found)) }
        @for (axis, life) in found.axes.iter().enumerate() {
            h3 { "Axis " (mission.analysis.axes[axis]) ": " (headline(life, outcome.lives[axis].duration, method)) }
            (loads(outcome, axis, life, method))
            div.plots {
                (figure(&plots::response(mission, &found.part.transfers[0])))
                @if let Some(plot) = plots::stress_psd(mission, &found.part.transfers[0], life, method) { (figure(&plot)) }
                (figure(&plots::cycles(mission, found.part.curve, life)))
                div.compact { (methods(outcome, axis, life)) (dampings(life, outcome.lives[axis].duration, method)) }
            }
        }
        @if !found.notes.is_empty() { p.how { (found.notes.join(" ")) } }
    }
}

/// The time until a load of this duration has done a damage of 1; for shocks alone, their repeats.
fn endurance(duration: Seconds, damage: f64) -> String {
    match quotient(1.0, damage) {
        None => "no limit".to_owned(),
        Some(lives) if duration.0 == 0.0 => format!("{} lives", significant(lives, 3)),
        Some(lives) => number::duration(Seconds(lives * duration.0)),
    }
}

fn headline(life: &ComponentLife, duration: Seconds, method: SpectralMethod) -> String {
    match life.damage.by(method) {
        0.0 => "the service life does no damage".to_owned(),
        damage => {
            let verb = if damage < 1.0 {
                "outlasts"
            } else {
                "breaks within"
            };
            let lasting = endurance(duration, damage);
            format!("the part {verb} its service life, lasting {lasting}")
        }
    }
}

fn loads(outcome: &Outcome, axis: usize, life: &ComponentLife, method: SpectralMethod) -> Markup {
    let stress = |stress: Option<Stress>| optional(stress.map(|stress| stress.0 / 1e6));
    let row = |name: String, own: &ComponentLoad, equal: Option<Seconds>| {
        let damage = own.damage.by(method);
        let ratio = optional(quotient(damage, life.damage.by(method)));
        [
            name,
            stress(own.rms),
            stress(own.miles),
            significant(damage, 3),
            ratio,
            equal.map_or(NONE.to_owned(), number::duration),
        ]
    };
    let mission = &outcome.mission;
    let events = mission.events.iter().zip(&life.events);
    let events =
        events.filter_map(|(event, own)| Some(row(event.name.clone(), own.as_ref()?, None)));
    let tests = outcome
        .tests_on(life, axis)
        .into_iter()
        .map(|(name, duration, own)| {
            let equal = quotient(duration.0 * life.damage.by(method), own.damage.by(method));
            let name = format!("test {name}");
            row(name, own, equal.map(Seconds))
        });
    let rows: Vec<_> = events.chain(tests).collect();
    let headings = [
        "Load",
        "RMS stress, MPa",
        "By Miles, MPa",
        "Damage",
        "Over the life's",
        "Equal to the life in",
    ];
    long_list(&rows, "loads", |rows| table(1, headings, rows))
}

fn methods(outcome: &Outcome, axis: usize, life: &ComponentLife) -> Markup {
    let mut loads = vec![(outcome.lives[axis].duration, &life.damage)];
    let tests = outcome.tests_on(life, axis);
    loads.extend(
        tests
            .iter()
            .map(|(_, duration, own)| (*duration, &own.damage)),
    );
    let row = |name: &str, method: SpectralMethod| {
        let lives = loads
            .iter()
            .map(|(duration, damage)| endurance(*duration, damage.by(method)));
        Vec::from_iter([name.to_owned()].into_iter().chain(lives))
    };
    let spectral = loads.iter().find_map(|(_, damage)| match damage {
        Damage::Spectral(damages) => Some(damages.keys()),
        Damage::Counted(_) => None,
    });
    let rows = match spectral {
        Some(methods) => methods.map(|&own| row(own.name(), own)).collect(),
        None => vec![row("rainflow", SpectralMethod::NarrowBand)],
    };
    let names = tests.iter().map(|own| own.0);
    html! {
        p.caption { "Time to failure by method" }
        (table(1, ["Method", "In service"].into_iter().chain(names), rows))
        @if matches!(life.damage, Damage::Counted(_)) { p.guide { "The service life has no PSD, so it needs no method." } }
    }
}

fn dampings(life: &ComponentLife, duration: Seconds, method: SpectralMethod) -> Markup {
    let cases = life.at_other_dampings.iter().zip(DAMPING_FACTORS);
    let lives = cases.map(|(damage, factor)| {
        format!(
            "{} at {factor} times the damping",
            endurance(duration, damage.by(method))
        )
    });
    html! { @if !life.at_other_dampings.is_empty() { p.guide { "In service it would last " (Vec::from_iter(lives).join(", and ")) "." } } }
}

fn all_axes(outcome: &Outcome, method: SpectralMethod, found: &ComponentOutcome) -> Markup {
    let life = found.in_service().by(method);
    let row = |name: String, damage: f64| {
        let ratio = optional(quotient(damage, life));
        [name, significant(damage, 3), ratio]
    };
    let tests = outcome.mission.tests.iter().enumerate();
    let tests = tests.map(|(index, test)| {
        let damage = found.under_test(index);
        row(format!("test {}", test.name), damage.by(method))
    });
    html! {
        h3 { "All axes summed" }
        (table(1, ["Load", "Damage", "Over the life's"], [row("service life".to_owned(), life)].into_iter().chain(tests)))
        p.guide { (SUM_NOTE) }
    }
}
