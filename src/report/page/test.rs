//! The report's sections on the tests.

use maud::{Markup, html};

use super::blocks::{badge, breakpoints, facts, particulars, prose, sines, table};
use super::figure::{figure, sized_figure};
use crate::job::TestView;
use crate::model::{Mission, Test};
use crate::report::plots;
use crate::spec;
use crate::wording;
use crate::wording::drive;
use crate::wording::drive::Vocabulary;

/// As many as are shown at once.
const MOST_ROWS: usize = 24;
/// A longer table scrolls, up to this length.
const MOST_LISTED: usize = 250;

pub fn section(axes: &[TestView]) -> Markup {
    html! {
        @for &view in axes {
            h3 {
                "Axis " (view.axis) ": " (drive::full_level(view)) " for " (drive::extent(&view.result.drive))
                (Vocabulary::of(&view.result.drive).pace)
            }
            div.plots {
                (figure(&plots::test::drive(view)))
                (breakpoint_block(view))
                (figure(&plots::test::damage(view)))
                (figure(&plots::test::ratio(view)))
                (figure(&plots::test::extremes(view)))
                (shaker_block(view))
            }
        }
    }
}

fn breakpoint_block(view: TestView) -> Markup {
    let count = view.result.drive.table().points().len();
    if !view.result.drive.is_its_table() {
        return html! { figure.compact { figcaption { "What is run" } (particulars(view)) } };
    }
    html! {
        figure.compact {
            figcaption { (wording::count(count, "breakpoint")) }
            div.tall[count > MOST_ROWS] { (breakpoints(view, 0..count.min(MOST_LISTED))) }
            p.guide {
                "Each slope leads to the next row. "
                @if count > MOST_LISTED { "These are the first " (MOST_LISTED) " rows. " }
                "All rows are in " code { (view.path(spec::drive::names(&view.plan.kind).stem)) ".csv" } "."
                @for note in &view.result.notes { " " (prose(note)) }
            }
            (sines(view))
            (particulars(view))
        }
    }
}

fn shaker_block(view: TestView) -> Markup {
    let shaker = &view.mission.shaker;
    html! {
        div.compact.together {
            @match plots::test::shaker_use(view) {
                Some(plot) => (sized_figure(&plot, 170.0)),
                None => p.caption { "What the shaker must deliver" },
            }
            (facts(drive::motion(view)))
            p.guide {
                @if let Some(name) = &shaker.name { "Shaker: " (name) ". " }
                @if view.result.drive.is_random() {
                    "Peaks are " (wording::figure(shaker.crest_factor)) " times the RMS."
                }
            }
        }
    }
}

pub fn comparison(mission: &Mission, tests: &[(&Test, Vec<TestView>)]) -> Markup {
    html! {
        @for name in &mission.analysis.axes {
            @let views = Vec::from_iter(tests.iter().flat_map(|own| &own.1).filter(|own| own.axis == name).copied());
            @if !views.is_empty() {
                h3 { "Axis " (name) }
                (comparison_table(&views))
                div.plots {
                    (figure(&plots::comparison::ratios(mission, &views)))
                    @if let Some(plot) = plots::comparison::psds(mission, &views) { (figure(&plot)) }
                }
            }
        }
    }
}

fn comparison_table(views: &[TestView]) -> Markup {
    let headings = [
        "Test",
        "Method",
        "Result",
        "Duration",
        "Level",
        "Least ratio",
        "Mean excess",
        "Velocity",
        "Stroke",
        "Force",
    ];
    let rows = views.iter().map(|&view| {
        let [_, (_, velocity), (_, stroke), (_, force)] = drive::motion(view);
        let figures = [
            drive::extent(&view.result.drive),
            drive::full_level(view),
            wording::ratio(view.result.least_damage.ratio),
            wording::decibels(view.result.coverage.mean_excess()),
            velocity,
            stroke,
            force,
        ];
        let names = [
            html! { b { (view.name) } },
            html! { (view.plan.method.name()) },
            badge(view.result.status()),
        ];
        names
            .into_iter()
            .chain(figures.map(|figure| html! { (figure) }))
    });
    table(3, headings, rows)
}
