//! What the report opens with.

use maud::{Markup, html};

use super::blocks::{badge, banner, check_row, long_list, prose, table};
use crate::model::{Band, Diagnostic, Method, Seconds, Test, number, significant};
use crate::outcome::{Check, CheckName, Outcome, Status, SuppliedVerdict};
use crate::report::words;
use crate::view::{TestView, worst_status};

pub fn section(outcome: &Outcome, tests: &[(&Test, Vec<TestView>)]) -> Markup {
    let views = Vec::from_iter(tests.iter().flat_map(|(_, axes)| axes).copied());
    html! {
        (headline(&views, outcome.warnings.len()))
        @if views.len() > 1 { (overview(&views)) }
        @for &view in &views { (card(view, views.len() == 1)) }
        @if !outcome.warnings.is_empty() {
            h3 { "Warnings about the mission and its data" }
            (long_list(&outcome.warnings, "warnings", warning_table))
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
            words::count(warnings, "warning")
        );
    }
    banner(worst_status(views), &finding(views), text)
}

/// The worst news in one sentence.
fn finding(views: &[TestView]) -> String {
    let failing = |is_kind: fn(&Check) -> bool| {
        let fails = |check| is_kind(check) && check.status == Status::Fail;
        views
            .iter()
            .find(|view| view.result.checks.iter().any(fails))
    };
    let is_alone = views.iter().all(|view| view.name == views[0].name);
    let subject = |view: &TestView| match is_alone {
        true => "The test".to_owned(),
        false => format!("Test {}", view.name),
    };
    // A test with a band of its own says nothing of the rest.
    let is_whole = |view: &TestView| {
        let (whole, judged) = (view.mission.analysis.band, view.result.judged_band);
        judged.contains(whole.low.0) && judged.contains(whole.high.0)
    };
    let covers = match views.iter().all(is_whole) {
        true => "covers the life",
        false => "covers the life within its band",
    };
    let all = if is_alone { "The test" } else { "Every test" };
    if let Some(view) = failing(|check| check.name == CheckName::Damage) {
        format!("{} does less damage than the life requires", subject(view))
    } else if let Some(view) = failing(|check| check.name.key().starts_with("shaker")) {
        format!("{} {covers}, but the shaker cannot run it", subject(view))
    } else if let Some(view) = failing(|_| true) {
        format!("{} {covers}, but breaks a limit", subject(view))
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
            badge(worst_status(&[view])),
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
    let life = match result.acceleration_factor {
        Some(_) => format!("for a life of {}", number::duration(view.life.duration)),
        None => "the life is shocks alone".to_owned(),
    };
    let weakest = format!(
        "at {} Hz; 1 or more covers",
        words::figure(result.min_damage_frequency.0)
    );
    [
        (
            "Duration",
            number::duration(result.duration),
            format!("on axis {}", view.axis),
        ),
        (
            "Level",
            words::full_level(view),
            number::band(result.drive.table().band()),
        ),
        (
            "Acceleration factor",
            words::acceleration_factor(view),
            life,
        ),
        (
            "Least damage ratio",
            words::ratio(result.min_damage_ratio),
            weakest,
        ),
        (
            "Mean excess",
            words::decibels(result.mean_excess),
            "of level over the target".to_owned(),
        ),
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
        html! { table.checks { @for check in checks { (check_row(check, words::check_title(check.name))) } } }
    };
    html! {
        article.card {
            div.lead {
                h3 { span { (view.name) ", axis " (view.axis) } (badge(worst_status(&[view]))) }
                p.muted { (words::design(view)) }
                div.figures {
                    @for (label, value, note) in key_figures(view) {
                        div { span.label { (label) } " " b { (value) } " " span.muted { (note) } }
                    }
                }
            }
            @if let Some(shortest) = &view.result.shortest { p.finding { (prose(shortest)) } }
            @if let Some(verdict) = &view.result.supplied { (supplied(view, verdict)) }
            @if let Some(simulation) = view.simulation() {
                p.finding {
                    b { "Simulation. " }
                    (number::duration(simulation.duration)) " of Gaussian drive, counted by rainflow, gave a median damage ratio of "
                    (words::figure(simulation.median)) " and a least of " (words::ratio(simulation.least)) "."
                }
            }
            @if !shown.is_empty() { (rows(&shown)) }
            @if !folded.is_empty() { details { summary { (folded_summary(&folded)) } (rows(&folded)) } }
        }
    }
}

fn folded_summary(checks: &[&Check]) -> String {
    let groups = checks.chunk_by(|a, b| a.status == b.status).map(|group| {
        let titles = group
            .iter()
            .map(|check| words::check_title(check.name).to_lowercase());
        format!(
            "{}: {}.",
            words::status(group[0].status).2,
            Vec::from_iter(titles).join(", ")
        )
    });
    Vec::from_iter(groups).join(" ")
}

fn supplied(view: TestView, verdict: &SuppliedVerdict) -> Markup {
    let places = |bands: &[Band]| match bands {
        [] => "nowhere".to_owned(),
        _ => Vec::from_iter(bands.iter().map(|&band| place(band))).join(" and "),
    };
    let (unit, _) = number::duration_unit(verdict.covering_duration);
    let duration = Seconds(number::round_up_to(verdict.covering_duration.0 / unit, 3) * unit);
    let shift = words::signed((verdict.covering_shift.0 * 100.0).ceil() / 100.0, 2);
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

fn place(band: Band) -> String {
    let [low, high] = [band.low, band.high].map(|edge| significant(edge.0, 3));
    match low == high {
        true => format!("at {low} Hz"),
        false => format!("from {low} to {high} Hz"),
    }
}
