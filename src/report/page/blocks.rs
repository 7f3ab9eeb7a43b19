//! The pieces that pages are built from.

use std::ops::Range;

use maud::{DOCTYPE, Markup, PreEscaped, Render, html};

use crate::mission::Mission;
use crate::number::significant;
use crate::outcome::{Check, Drive, Status};
use crate::quantity::STANDARD_GRAVITY;
use crate::report::words;
use crate::spec::view::{G_SQUARED, TestView};

pub const PROGRAM: &str = concat!("shakespec ", env!("CARGO_PKG_VERSION"));

/// A list with more rows is folded away until the reader asks for it.
const LONG_LIST: usize = 24;

pub fn document(title: &str, style: &str, body: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta name="generator" content=(PROGRAM);
                title { (title) }
                // Without an icon, a browser asks the server for one.
                link rel="icon" href="data:,";
                style { (PreEscaped(include_str!("base.css"))) (PreEscaped(style)) }
            }
            body { (body) }
        }
    };
    page.into_string() + "\n"
}

pub fn masthead(kind: &str, mission: &Mission) -> Markup {
    let output = &mission.output;
    let facts = [
        ("Part", &output.part),
        ("Revision", &output.revision),
        ("Author", &output.author),
    ];
    html! {
        header {
            p.kind { (kind) }
            h1 { (mission.title) }
            p.byline {
                @for (label, value) in facts {
                    @if let Some(value) = value { span { span.muted { (label) } " " (value) } " " }
                }
            }
            @if let Some(notes) = &output.notes { p.notes { (notes) } }
        }
    }
}

pub fn badge(status: Status) -> Markup {
    let (class, sign, word) = words::status(status);
    html! { span.badge.(class) { (sign) " " (word) } }
}

/// The finding that a page opens with.
pub fn banner(status: Status, headline: &str, text: impl Render) -> Markup {
    let (class, sign, _) = words::status(status);
    html! {
        div.banner.(class) {
            span.sign aria-hidden="true" { (sign) }
            div { p.headline { (headline) } p { (text) } }
        }
    }
}

/// What a check found, and what to do about it.
pub fn check_row(check: &Check, title: impl Render) -> Markup {
    html! {
        tr {
            td { (badge(check.status)) }
            th scope="row" { (title) }
            td {
                (check.detail)
                @if let Some(advice) = &check.advice { p.advice { b { "What to do: " } (advice) } }
            }
        }
    }
}

/// Labels with their values.
pub fn facts<V: Render>(rows: impl IntoIterator<Item = (&'static str, V)>) -> Markup {
    html! {
        table.facts { @for (label, value) in rows { tr { th scope="row" { (label) } td { (value) } } } }
    }
}

/// The first `text_columns` hold words, and the others figures.
pub fn table<H: Render, C: Render, R: IntoIterator<Item = C>>(
    text_columns: usize,
    headings: impl IntoIterator<Item = H>,
    rows: impl IntoIterator<Item = R>,
) -> Markup {
    let class = |column: usize| (column < text_columns).then_some("text");
    html! {
        div.scroll {
            table.data {
                thead { tr { @for (column, heading) in headings.into_iter().enumerate() {
                    th class=[class(column)] { (heading) }
                } } }
                tbody { @for row in rows { tr { @for (column, cell) in row.into_iter().enumerate() {
                    td class=[class(column)] { (cell) }
                } } } }
            }
        }
    }
}

/// Folds `content` away if it has many rows.
pub fn long_list(rows: usize, noun: &str, content: Markup) -> Markup {
    match rows > LONG_LIST {
        true => html! { details { summary { "All " (words::count(rows, noun)) } (content) } },
        false => content,
    }
}

/// Some rows of a test's table, in both units and with the slope to the next row.
pub fn breakpoints(view: TestView, rows: Range<usize>) -> Markup {
    let (headings, unit) = match view.result.drive {
        Drive::Random(_) => (["Hz", "g²/Hz", "(m/s²)²/Hz", "dB/oct"], G_SQUARED),
        Drive::Sweep { .. } => (["Hz", "g peak", "m/s² peak", "dB/oct"], STANDARD_GRAVITY),
    };
    let (points, slopes) = (view.result.drive.table().points(), view.slopes());
    let rows = rows.map(|row| {
        [
            significant(points[row].frequency, 6),
            significant(points[row].level / unit, 5),
            significant(points[row].level, 5),
            slopes[row].map_or(words::NONE.to_owned(), |slope| words::signed(slope, 1)),
        ]
    });
    table(0, headings, rows)
}
