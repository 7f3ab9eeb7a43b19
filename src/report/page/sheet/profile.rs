//! The plot and the breakpoints of each axis, laid out to fit the page.

use maud::{Markup, PreEscaped, html};

use crate::drive::Level;
use crate::job::TestView;
use crate::model::Units;
use crate::report::chart::{Drawing, Size};
use crate::report::page::blocks::{breakpoints, sines};
use crate::report::page::figure::legend;
use crate::report::plots;
use crate::spec;
use crate::wording;
use crate::wording::drive;

/// Of breakpoints in one column. A table that needs more is left to its CSV file.
const MOST_ROWS: usize = 60;
/// As many as stand beside the plot.
const ROWS_BESIDE_PLOT: usize = 20;

pub fn profiles(axes: &[TestView]) -> Markup {
    let count = |view: &TestView| view.result.drive.table().points().len();
    let has_table = |view: &TestView| view.result.drive.is_its_table();
    let is_beside = axes.len() == 1 && count(&axes[0]) <= ROWS_BESIDE_PLOT && has_table(&axes[0]);
    // The page has room for four columns of breakpoints, or for three axes.
    let (layout, columns, width, height) = match axes.len() {
        1 if is_beside => ("beside", 1, 520.0, 255.0),
        1 => ("one", 4, 860.0, 250.0),
        2 | 4 => ("two", 2, 440.0, 250.0),
        _ => ("three", 1, 320.0, 230.0),
    };
    let most_rows = match axes.len() {
        1 => MOST_ROWS,
        // Their longer summary leaves less room.
        count => MOST_ROWS * 3 / 4 / count.div_ceil(3),
    };
    html! {
        div.profile-grid.(layout) {
            @for &view in axes {
                @let plot = plots::test::drive(view);
                div.profile {
                    div.together {
                        @if axes.len() > 1 { h3 { "Axis " (view.axis) } }
                        @let height = height * if plot.panels.len() > 1 { 0.75 } else { 1.0 };
                        @for chart in &plot.panels { (PreEscaped(Drawing::new(chart, Size { width, height }).svg())) }
                        (legend(&plot))
                    }
                    div { @if has_table(&view) { (breakpoint_columns(view, columns, most_rows)) } (sines(view)) }
                }
            }
        }
        @if axes.iter().any(has_table) {
            p.muted { "Join the breakpoints by straight lines on log-log axes. Each slope leads to the next row." }
        }
    }
}

fn breakpoint_columns(view: TestView, most_columns: usize, most_rows: usize) -> Markup {
    let count = view.result.drive.table().points().len();
    let rows = count.div_ceil(count.div_ceil(ROWS_BESIDE_PLOT).min(most_columns));
    let (ending, unit) = match (view.result.drive.level(), view.mission.output.units) {
        (Level::Psd, Units::Si) => ("-si.csv", wording::psd_symbol(Units::Si)),
        (Level::Psd, Units::G) => (".csv", wording::psd_symbol(Units::G)),
        (Level::Amplitude | Level::Srs, _) => (".csv", "g"),
    };
    html! {
        @if rows <= most_rows {
            div.columns.dense[rows > ROWS_BESIDE_PLOT || rows < count] {
                @for first in (0..count).step_by(rows) { (breakpoints(view, first..count.min(first + rows))) }
            }
        } @else {
            p.import {
                (count) " breakpoints are too many to type. Import " b { (spec::drive::names(&view.plan.kind).stem) "-" (view.axis) (ending) }
                ", which is in " (unit) ", and check that the controller shows " b { (drive::full_level(view)) } "."
            }
        }
    }
}
