//! The pieces that pages are built from.

use std::ops::Range;

use maud::{DOCTYPE, Markup, PreEscaped, Render, html};

use crate::compliance::{Check, Status};
use crate::drive::{Drive, Level, TONE_TOLERANCE};
use crate::job::TestView;
use crate::model::{Output, STANDARD_GRAVITY, significant};
use crate::wording;
use crate::wording::checks;

pub const PROGRAM: &str = concat!("shakespec ", env!("CARGO_PKG_VERSION"));

/// Of a long list, the rows that are not folded away.
const OPEN_ROWS: usize = 8;
/// And those that are, before a page grows too large to open.
const MOST_FOLDED: usize = 2000;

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

pub fn masthead(kind: &str, title: &str, output: &Output) -> Markup {
    let facts = [
        ("Part", &output.part),
        ("Revision", &output.revision),
        ("Author", &output.author),
    ];
    html! {
        header {
            p.kind { (kind) }
            h1 { (title) }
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
    let words = checks::status(status);
    html! { span.badge.(words.class) { (words.sign) " " (words.word) } }
}

/// The finding that a page opens with.
pub fn banner(status: Status, headline: &str, text: impl Render) -> Markup {
    let checks::StatusWords { class, sign, .. } = checks::status(status);
    html! {
        div.banner.(class) {
            span.sign aria-hidden="true" { (sign) }
            div { p.headline { (headline) } p { (text) } }
        }
    }
}

/// A message, with what stands between backticks set as code.
pub fn prose(text: &str) -> Markup {
    let is_paired = text.matches('`').count().is_multiple_of(2);
    html! {
        @if is_paired {
            @for (index, piece) in text.split('`').enumerate() {
                @if index % 2 == 1 { code { (piece) } } @else { (piece) }
            }
        } @else { (text) }
    }
}

/// What a check found, and what to do about it.
pub fn check_row(view: TestView, check: &Check, title: impl Render) -> Markup {
    html! {
        tr {
            td { (badge(check.status)) }
            th scope="row" { (title) }
            td {
                (prose(&checks::detail(view, check)))
                @if let Some(advice) = &checks::advice(view, check) { p.advice { b { "What to do: " } (prose(advice)) } }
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

/// Shows the first few of many `items`, and folds the others away.
pub fn long_list<T>(items: &[T], noun: &str, list: impl Fn(&[T]) -> Markup) -> Markup {
    if items.len() <= 2 * OPEN_ROWS {
        return list(items);
    }
    let (open, folded) = items.split_at(OPEN_ROWS);
    let (listed, rest) = folded.split_at(folded.len().min(MOST_FOLDED));
    html! {
        (list(open))
        details {
            summary { (folded.len()) " more " (noun) }
            (list(listed))
            @if !rest.is_empty() { p.muted { "The last " (rest.len()) " are left out here; a test's spec.yaml has all." } }
        }
    }
}

/// Some rows of a test's table, in both units and with the slope to the next row.
pub fn breakpoints(view: TestView, rows: Range<usize>) -> Markup {
    let drive = &view.result.drive;
    let headings = match drive.level() {
        Level::Psd => ["Hz", "g²/Hz", "(m/s²)²/Hz", "dB/oct"],
        Level::Amplitude | Level::Srs => ["Hz", "g peak", "m/s² peak", "dB/oct"],
    };
    let (points, slopes, unit) = (
        drive.table().points(),
        drive.slopes(),
        drive.level().g_unit(),
    );
    let rows = rows.map(|row| {
        [
            significant(points[row].frequency, 6),
            significant(points[row].level / unit, 5),
            significant(points[row].level, 5),
            slopes[row].map_or(wording::NONE.to_owned(), |slope| wording::signed(slope, 1)),
        ]
    });
    table(0, headings, rows)
}

/// The sines on a test's PSD, each with its tolerance. Nothing for a test that has none.
pub fn sines(view: TestView) -> Markup {
    let Drive::SineOnRandom(drive) = &view.result.drive else {
        return html! {};
    };
    let tones = drive
        .tones
        .iter()
        .map(|own| ("Fixed", own.frequency.0, own.amplitude.0));
    let corners = drive.swept.iter().flat_map(|own| own.amplitude.points());
    let rows = tones.chain(corners.map(|own| ("Swept", own.frequency, own.level)));
    let rows = rows.map(|(kind, frequency, level)| {
        let [in_g, in_si] = [level / STANDARD_GRAVITY, level].map(|own| significant(own, 5));
        let within = format!("±{}", wording::percent(TONE_TOLERANCE));
        [
            kind.to_owned(),
            significant(frequency, 6),
            in_g,
            in_si,
            within,
        ]
    });
    html! {
        @if let Some(note) = wording::drive::beyond_psd(view) {
            (table(1, ["Tone", "Hz", "g peak", "m/s² peak", "Tolerance"], rows))
            p.guide { (note) }
        }
    }
}

/// Nothing for a test that its table describes.
pub fn particulars(view: TestView) -> Markup {
    let rows = wording::drive::facts(view).into_iter();
    let rows = Vec::from_iter(rows.filter_map(|(label, text)| Some((label, prose(&text?)))));
    html! { @if !rows.is_empty() { (facts(rows)) } }
}
