//! The report's sections on the tests.

use maud::{Markup, html};

use super::blocks::{badge, breakpoints, facts, prose, table};
use super::figure::{figure, sized_figure};
use crate::model::{Mission, Test, number};
use crate::outcome::{Drive, Outcome};
use crate::report::{plots, words};
use crate::view::life;
use crate::view::{TestView, worst_status};

/// As many as are shown at once.
const MOST_ROWS: usize = 24;
/// A longer table scrolls, up to this length.
const MOST_LISTED: usize = 250;

pub fn section(outcome: &Outcome, axes: &[TestView]) -> Markup {
    html! {
        @for (axis, &view) in axes.iter().enumerate() {
            @let events = Vec::from_iter(life::events(outcome, axis));
            h3 {
                "Axis " (view.axis) ": " (words::full_level(view)) " for " (number::duration(view.result.duration))
                @if let Drive::Sweep { octaves_per_minute, sweeps, .. } = view.result.drive {
                    ", " (words::count(sweeps as usize, "sweep")) " at " (words::sweep_rate(octaves_per_minute))
                }
            }
            div.plots {
                (figure(&plots::test::drive(view)))
                (breakpoint_block(view))
                (figure(&plots::test::damage(view)))
                (figure(&plots::test::ratio(view)))
                (figure(&plots::test::extremes(view, &events)))
                (shaker_block(view))
            }
        }
    }
}

fn breakpoint_block(view: TestView) -> Markup {
    let count = view.result.drive.table().points().len();
    html! {
        figure.compact {
            figcaption { (words::count(count, "breakpoint")) }
            div.tall[count > MOST_ROWS] { (breakpoints(view, 0..count.min(MOST_LISTED))) }
            p.guide {
                "Each slope leads to the next row. "
                @if count > MOST_LISTED { "These are the first " (MOST_LISTED) " rows. " }
                "All rows are in " code { (view.path(view.drive_stem())) ".csv" } "."
                @for note in &view.result.notes { " " (prose(note)) }
            }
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
            (facts(words::motion(view)))
            p.guide {
                @if let Some(name) = &shaker.name { "Shaker: " (name) ". " }
                @if let Drive::Random(_) = view.result.drive {
                    "Peaks are " (words::figure(shaker.crest_factor)) " times the RMS."
                }
            }
        }
    }
}

pub fn comparison(mission: &Mission, tests: &[(&Test, Vec<TestView>)]) -> Markup {
    html! {
        @for (axis, name) in mission.analysis.axes.iter().enumerate() {
            @let views = Vec::from_iter(tests.iter().map(|(_, axes)| axes[axis]));
            h3 { "Axis " (name) }
            (comparison_table(&views))
            div.plots {
                (figure(&plots::comparison::ratios(mission, &views)))
                @if let Some(plot) = plots::comparison::psds(mission, &views) { (figure(&plot)) }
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
        let [_, (_, velocity), (_, stroke), (_, force)] = words::motion(view);
        let figures = [
            number::duration(view.result.duration),
            words::full_level(view),
            words::ratio(view.result.min_damage_ratio),
            words::decibels(view.result.mean_excess),
            velocity,
            stroke,
            force,
        ];
        let names = [
            html! { b { (view.name) } },
            html! { (view.plan.method.name()) },
            badge(worst_status(&[view])),
        ];
        names
            .into_iter()
            .chain(figures.map(|figure| html! { (figure) }))
    });
    table(3, headings, rows)
}
