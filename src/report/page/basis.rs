//! What the results rest on: assumptions, safety factors, and the inputs themselves.

use maud::{Markup, html};

use super::blocks::{PROGRAM, facts, long_list, table};
use crate::job::Outcome;
use crate::life::safety::SafetyFactor;
use crate::model::{
    Analysis, Basis, Decibels, Law, Resolution, Response, Safety, number, significant,
};
use crate::wording;
use crate::wording::life::factor_parts;

const MODEL: [&str; 4] = [
    "The product is taken to be linear, and each of its resonances to act as one mass on a spring.",
    "Damage follows Basquin's law without an endurance limit, and adds up by Miner's rule in any order.",
    "The axes are tested one at a time. Temperature, wear and corrosion are not covered.",
    "The FDS compares loads with each other. It does not predict when a real part fails.",
];

pub fn assumptions(outcome: &Outcome) -> Markup {
    html! {
        div.plots {
            div.together { h3 { "Analysis" } (analysis(&outcome.mission.analysis)) }
            div.together { h3 { "Model" } ul { @for sentence in MODEL { li { (sentence) } } } }
        }
        div.together { h3 { "Safety factors" } (safety(outcome)) }
    }
}

fn analysis(analysis: &Analysis) -> Markup {
    let list =
        |values: &[f64]| Vec::from_iter(values.iter().map(|&v| significant(v, 4))).join(", ");
    let resolution = match analysis.resolution {
        Resolution::PerOctave(count) => format!("{} per octave", significant(count, 4)),
        Resolution::Step(step) => format!("every {} Hz", significant(step.0, 4)),
    };
    let response = match analysis.scale.response {
        Response::Displacement => "relative displacement",
        Response::Velocity => "pseudo-velocity",
    };
    let [k, c] = [analysis.scale.k, analysis.scale.c].map(|constant| significant(constant, 5));
    facts([
        (
            "Natural frequencies",
            format!("{}, {resolution}", number::band(analysis.band)),
        ),
        ("Quality factor Q", list(&analysis.oscillators.q)),
        ("Basquin exponent b", list(&analysis.oscillators.b)),
        ("Stress follows", response.to_owned()),
        ("FDS constants, in SI", format!("K = {k}, C = {c}")),
        ("Damage model for PSDs", analysis.counting.name().to_owned()),
    ])
}

/// The factors do not depend on Q, so there is a column for each b.
fn safety(outcome: &Outcome) -> Markup {
    let exponents = &outcome.mission.analysis.oscillators.b;
    let factors = &outcome.factors[..exponents.len()];
    let with_total = |factor: &SafetyFactor| {
        Vec::from_iter(factor_parts(factor).chain([("total", factor.total())]))
    };
    let margin = outcome.mission.safety.frequency_margin;
    let columns = Vec::from_iter(factors.iter().map(with_total));
    let rows = columns[0].iter().enumerate().map(|(row, &(name, _))| {
        let cells = columns.iter().zip(exponents).map(move |(parts, &b)| {
            let (_, factor) = parts[row];
            format!(
                "× {} ({})",
                significant(factor, 4),
                wording::decibels(Decibels::from_damage_ratio(factor, b))
            )
        });
        [name.to_owned(), factor_basis(name, &outcome.mission.safety)]
            .into_iter()
            .chain(cells)
    });
    let headings = exponents
        .iter()
        .map(|&b| format!("At b = {}", significant(b, 4)));
    html! {
        @if factors.iter().all(|factor| factor_parts(factor).all(|(_, part)| part == 1.0)) {
            p { @if margin > 0.0 { "None on the damage." } @else { "None: the target is the damage of the life itself, with no margin." } }
        } @else {
            p.intro { "The target is the life's damage times these factors. Each is shown with the rise in PSD level that it costs." }
            (table(2, ["Factor".to_owned(), "From".to_owned()].into_iter().chain(headings), rows))
        }
        @if margin > 0.0 {
            p { "The target is the envelope of the life with all its frequencies up to " (wording::percent(margin)) " higher or lower." }
        }
    }
}

fn factor_basis(name: &str, safety: &Safety) -> String {
    let statistical = safety.statistical.as_ref();
    match (
        name,
        statistical,
        statistical.and_then(|given| given.sampling),
    ) {
        ("damage", ..) => format!("{} on damage", significant(safety.damage_factor, 4)),
        ("stress", ..) => format!("{} on stress", significant(safety.stress_factor, 4)),
        ("guarantee", Some(given), _) => {
            let law = match given.law {
                Law::Normal => "Normal",
                Law::Lognormal => "Log-normal",
            };
            let basis = match given.basis {
                Basis::Damage => "damage",
                Basis::Stress => "stress",
            };
            format!(
                "{law} law on {basis}: {} may fail, with variations of {} in the environment and {} in strength",
                wording::percent(given.failure_probability),
                wording::percent(given.environment_variation),
                wording::percent(given.strength_variation),
            )
        }
        ("test", _, Some(sampling)) => {
            let specimens = wording::count(sampling.specimens as usize, "specimen");
            format!(
                "{specimens} at {} confidence",
                wording::percent(sampling.confidence)
            )
        }
        _ => String::new(),
    }
}

pub fn provenance(outcome: &Outcome) -> Markup {
    let sources = &outcome.mission.sources;
    let missions = sources.iter().map(|source| (&source.name, &source.sha256));
    let files = Vec::from_iter(
        missions.chain(
            outcome
                .inputs
                .iter()
                .map(|input| (&input.name, &input.sha256)),
        ),
    );
    let digests = |files: &[(&String, &String)]| {
        let rows = files
            .iter()
            .map(|(name, sha256)| [html! { (name) }, html! { code { (sha256) } }]);
        table(2, ["File", "SHA-256"], rows)
    };
    html! {
        p.intro { "Computed by " (PROGRAM) " from these files. The same files give the same results." }
        (long_list(&files, "files", digests))
        @for source in sources {
            h3 { (source.name) }
            pre { (source.text) }
        }
    }
}
