//! What the report opens with.

use maud::{Markup, html};

use super::blocks::{badge, banner, check_row, long_list, prose, table};
use crate::compliance::{Check, Status, SuppliedVerdict};
use crate::job::Outcome;
use crate::job::{TestView, worst_status};
use crate::model::{Band, Diagnostic, Method, Seconds, Test, number};
use crate::wording;
use crate::wording::checks;
use crate::wording::drive;

pub fn section(outcome: &Outcome, tests: &[(&Test, Vec<TestView>)]) -> Markup {
    let views = Vec::from_iter(tests.iter().flat_map(|(_, axes)| axes).copied());
    let warnings = wording::diagnostics(&outcome.warnings);
    html! {
        (headline(&views, warnings.len()))
        @if views.len() > 1 { (overview(&views)) }
        @for &view in &views { (card(view, views.len() == 1)) }
        @if !warnings.is_empty() {
            h3 { "Warnings about the mission and its data" }
            (long_list(&warnings, "warnings", warning_table))
        }
    }
}

fn warning_table(warnings: &[Diagnostic]) -> Markup {
    html! {
        table.checks { @for warning in warnings { tr {
            td { (badge(Status::Warn)) }
            td {
                (prose(&warning.message))
                @for hint in &warning.hints { p.advice { b { "What to do: " } (prose(hint)) } }
            }
        } } }
    }
}

fn headline(views: &[TestView], warnings: usize) -> Markup {
    if views.is_empty() {
        let text = "The spectra of the life follow. Add a block such as \
                    `test durability { duration = 24 h }` to get a specification.";
        return banner(
            Status::NotChecked,
            "This mission asks for no test",
            prose(text),
        );
    }
    let verbs = [
        (Status::Fail, "failed"),
        (Status::Warn, "warned"),
        (Status::Pass, "passed"),
        (Status::NotChecked, "not made"),
    ];
    let tallies = verbs.into_iter().filter_map(|(status, verb)| {
        let checks = views.iter().flat_map(|view| &view.result.checks);
        let count = checks.filter(|check| check.status == status).count();
        (count > 0).then(|| format!("{count} {verb}"))
    });
    let mut text = format!("Checks: {}.", Vec::from_iter(tallies).join(", "));
    if warnings > 0 {
        text += &format!(
            " The mission and its data drew {}, below.",
            wording::count(warnings, "warning")
        );
    }
    banner(worst_status(views), &finding(views), text)
}

/// Whether a check fails whose key starts with `prefix`.
fn fails(view: &TestView, prefix: &str) -> bool {
    let mut all = view.result.checks.iter();
    all.any(|own| own.status == Status::Fail && checks::key(own.name).starts_with(prefix))
}

/// The worst news in one sentence.
fn finding(views: &[TestView]) -> String {
    let is_alone = views.iter().all(|view| view.name == views[0].name);
    let failing = |prefix: &str| {
        let name = views.iter().find(|view| fails(view, prefix))?.name;
        Some(if is_alone {
            "The test".to_owned()
        } else {
            format!("Test {name}")
        })
    };
    // A test with a band of its own says nothing of the rest.
    let whole = views[0].mission.analysis.band;
    let mut judged = views.iter().map(|view| view.result.judged_band);
    let covers = match judged.all(|own| own.contains(whole.low.0) && own.contains(whole.high.0)) {
        true => "covers the life",
        false => "covers the life within its band",
    };
    let all = if is_alone { "The test" } else { "Every test" };
    if let Some(subject) = failing("damage") {
        format!("{subject} does less damage than the life requires")
    } else if let Some(subject) = failing("shaker") {
        format!("{subject} {covers}, but the shaker cannot run it")
    } else if let Some(subject) = failing("") {
        format!("{subject} {covers}, but breaks a limit")
    } else if worst_status(views) == Status::Warn {
        format!("{all} {covers}, with warnings to weigh")
    } else {
        format!("{all} {covers}")
    }
}

fn overview(views: &[TestView]) -> Markup {
    let headings = [
        "Test",
        "Axis",
        "Result",
        "Duration",
        "Level",
        "Acceleration factor",
        "Least damage ratio",
        "Mean excess",
    ];
    let rows = views.iter().map(|&view| {
        let names = [
            html! { a href={ "#test-" (view.name) } { (view.name) } },
            html! { (view.axis) },
            badge(view.result.status()),
        ];
        names
            .into_iter()
            .chain(key_figures(view).map(|(_, value, _)| html! { (value) }))
    });
    table(3, headings, rows)
}

/// Each with its label, its value and a word of explanation.
fn key_figures(view: TestView) -> [(&'static str, String, String); 5] {
    let result = view.result;
    let life = match view.acceleration_factor() {
        Some(_) => format!("for a life of {}", number::duration(view.life.duration)),
        None => "the life is shocks alone".to_owned(),
    };
    let weakest = wording::figure(result.least_damage.frequency.0);
    let weakest = format!("at {weakest} Hz; 1 or more covers");
    let duration = drive::extent(&result.drive);
    let band = number::band(result.drive.band());
    let factor = drive::acceleration_factor(view);
    let least = wording::ratio(result.least_damage.ratio);
    let excess = wording::decibels(result.coverage.mean_excess());
    [
        ("Duration", duration, format!("on axis {}", view.axis)),
        ("Level", drive::full_level(view), band),
        ("Acceleration factor", factor, life),
        ("Least damage ratio", least, weakest),
        ("Mean excess", excess, "of level over the target".to_owned()),
    ]
}

/// Among several, a card folds away the checks that need no decision.
fn card(view: TestView, is_alone: bool) -> Markup {
    let mut checks = Vec::from_iter(&view.result.checks);
    checks.sort_by_key(|check| std::cmp::Reverse(check.status));
    let least_shown = if is_alone { Status::Pass } else { Status::Warn };
    let (shown, folded): (Vec<_>, Vec<_>) =
        checks.into_iter().partition(|c| c.status >= least_shown);
    let rows = |checks: &[&Check]| {
        html! { table.checks { @for check in checks { (check_row(view, check, checks::title(check.name))) } } }
    };
    html! {
        article.card {
            div.lead {
                h3 { span { (view.name) ", axis " (view.axis) } (badge(view.result.status())) }
                p.muted { (drive::design(view)) }
                div.figures {
                    @for (label, value, note) in key_figures(view) {
                        div { span.label { (label) } " " b { (value) } " " span.muted { (note) } }
                    }
                }
            }
            @for said in [checks::shortest(view), drive::particulars(view), drive::better_kind(view)].iter().flatten() {
                p.finding { (prose(said)) }
            }
            @if let Some(verdict) = &view.result.supplied { (supplied(view, verdict)) }
            @if let Some(simulation) = &view.result.simulation {
                p.finding {
                    b { "Simulation. " }
                    (number::duration(simulation.length)) " of simulated drive, counted by rainflow, gave a median damage ratio of "
                    (wording::figure(simulation.median())) " and a least of " (wording::ratio(simulation.least())) "."
                }
            }
            @if !shown.is_empty() { (rows(&shown)) }
            @if !folded.is_empty() { details { summary { (folded_summary(&folded)) } (rows(&folded)) } }
        }
    }
}

fn folded_summary(checks: &[&Check]) -> String {
    let groups = checks.chunk_by(|a, b| a.status == b.status).map(|group| {
        let titles = Vec::from_iter(group.iter().map(|check| checks::title(check.name)));
        let word = checks::status(group[0].status).word;
        format!("{word}: {}.", titles.join(", ").to_lowercase())
    });
    Vec::from_iter(groups).join(" ")
}

fn supplied(view: TestView, verdict: &SuppliedVerdict) -> Markup {
    let places = |bands: &[Band]| match bands {
        [] => "nowhere".to_owned(),
        _ => Vec::from_iter(bands.iter().map(|&band| wording::place(band))).join(" and "),
    };
    let (unit, _) = number::duration_unit(verdict.covering_duration);
    let duration = Seconds(number::round_up_to(verdict.covering_duration.0 / unit, 3) * unit);
    let shift = wording::signed((verdict.covering_shift.0 * 100.0).ceil() / 100.0, 2);
    html! {
        p.finding {
            b { "The table as supplied " }
            "under-tests " (places(&verdict.under_tested)) ". It over-tests by more than 3 dB "
            (places(&verdict.over_tested)) ". It just covers the life with a change of " (shift)
            " dB, or unchanged in " (number::duration(duration)) "."
            @if matches!(view.plan.method, Method::Scaled(_)) { " This test applies that change of level." }
        }
    }
}
