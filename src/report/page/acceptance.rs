//! The page on which a lab's run is accepted and signed for.

use maud::{Markup, PreEscaped, html};

use super::blocks::{self, PROGRAM, badge, banner, facts, prose, table};
use super::figure::legend;
use crate::acceptance::survey::Comparison;
use crate::acceptance::{Acceptance, AxisVerdict, Finding};
use crate::compliance::Status;
use crate::model::{Output, Units};
use crate::report::chart::{Drawing, Plot, Size};
use crate::report::plots;
use crate::wording::{self, NONE, drive, figure, signed};

/// The records of an axis that are plotted.
const MOST_PLOTTED: usize = 4;

pub fn acceptance(all: &Acceptance) -> String {
    let output = Output {
        part: all.part.clone(),
        revision: all.revision.clone(),
        ..Output::default()
    };
    let headline = match all.status() {
        Status::Fail => "The run is out of tolerance",
        Status::Warn => "The run is in tolerance, with warnings to weigh",
        Status::Pass | Status::NotChecked => "The run is in tolerance and did its damage",
    };
    let signers = ["Run by the lab", "Accepted"].map(|role| [role, "", "", "", ""]);
    let body = html! {
        (blocks::masthead(&format!("Test acceptance · {}", all.test), &all.mission, &output))
        (banner(all.status(), headline, &(all.omission().map_or(String::new(), |own| own + " ") + "A difference within the scatter of a record is not held against the run.")))
        @for own in &all.axes { (axis(own, all.status_of(own))) }
        @if let Some(own) = &all.survey { (survey(own)) }
        @if !all.warnings.is_empty() {
            section { h2 { "Warnings" } ul { @for warning in &all.warnings { li { (prose(warning)) } } } }
        }
        div.together {
            section.hashes { h2 { "Inputs" } (table(2, ["File", "SHA-256"], all.inputs.iter().map(|own| [&own.name, &own.sha256]))) }
            section { h2 { "Sign-off" } div.record.signatures { (table(5, ["", "Name", "Function", "Date", "Signature"], signers)) } }
            footer { "Test " (all.test) ", judged by " (PROGRAM) }
        }
    };
    blocks::document(
        &format!("{}: acceptance of test {}", all.mission, all.test),
        include_str!("sheet/sheet.css"),
        body,
    )
}

fn plot(own: &Plot) -> Markup {
    html! {
        div.together {
            h3 { (own.title) }
            @for chart in &own.panels { (PreEscaped(Drawing::new(chart, Size { width: 440.0, height: 215.0 }).svg())) }
            (legend(own))
        }
    }
}

fn row(file: Option<&str>, own: &Finding) -> Markup {
    html! {
        tr {
            td { @if own.status == Status::NotChecked { span.badge.unchecked { "Note" } } @else { (badge(own.status)) } }
            th scope="row" { (own.name.title()) @if let Some(file) = file { br; span.muted { (file) } } }
            td { (own.detail) }
        }
    }
}

fn axis(own: &AxisVerdict, status: Status) -> Markup {
    let (test, is_alone) = (&own.specified.drive, own.records.len() == 1);
    let runs = Vec::from_iter(
        own.records
            .iter()
            .map(|record| format!("{} like {}", own.spelled(record.exposure), record.file)),
    );
    let target = match &own.target {
        Ok(file) => format!("The life's, from {}", file.name),
        Err(why) => format!("The specified test itself, since {why}"),
    };
    let mut plots = vec![plots::acceptance::damage(own)];
    for record in own.records.iter().take(MOST_PLOTTED) {
        let trace = record.seen.history.iter().map(|own| {
            Plot::single(
                "Time history",
                "",
                plots::shock::history(&own.trace, Units::G, "", None),
            )
        });
        plots.extend(
            record
                .seen
                .curves
                .iter()
                .filter_map(plots::acceptance::levels)
                .chain(trace)
                .map(|mut plot| {
                    plot.title += &if is_alone {
                        String::new()
                    } else {
                        format!(" of {}", record.file)
                    };
                    plot
                }),
        );
    }
    html! {
        section.profiles {
            h2 { "Axis " (own.specified.axis) " " (badge(status)) }
            (facts([
                ("Specified", format!("{}, for {}", drive::vibration(test), drive::extent(test))),
                ("Run", runs.join("; ")),
                ("Target", target),
                ("Level over that specified", format!("{:.3}", own.rms_ratio)),
                ("Least damage ratio", wording::ratio(own.least.ratio)),
            ]))
            table.checks { @for (file, finding) in own.findings() { (row(file.filter(|_| !is_alone), finding)) } }
            div.profile-grid.two { @for own in &plots { (plot(own)) } }
        }
    }
}

fn survey(own: &Comparison) -> Markup {
    let rows = own.resonances.iter().map(|own| {
        let [shift, height] = [0, 1].map(|at| {
            own.shifts()
                .map_or(NONE.to_owned(), |all| signed(100.0 * all[at], 1) + " %")
        });
        let mark = if own.is_flagged() { "!" } else { "" };
        [
            figure(own.before[0]),
            wording::optional(own.after.map(|own| own[0])),
            shift,
            height,
            mark.to_owned(),
        ]
    });
    html! {
        section {
            h2 { "Resonance surveys" }
            table.checks { (row(None, &own.finding)) }
            div.profile-grid.two {
                @if let Some(own) = plots::acceptance::surveys(own) { (plot(&own)) }
                (table(0, ["Before, Hz", "After, Hz", "Shift", "Height", ""], rows))
            }
        }
    }
}
