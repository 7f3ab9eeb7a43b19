//! The recorded signals behind the events: what they look like, and how they were read.

use std::collections::BTreeMap;

use maud::{Markup, html};

use super::blocks::{long_list, prose, table};
use super::figure::sized_figure;
use crate::job::EventView;
use crate::life::{MOST_PLOTTED, SignalSummary};
use crate::model::{Acceleration, Units, number, round_to, significant};
use crate::report::plots;
use crate::signal::tones::FoundTone;
use crate::wording;
use crate::wording::acceleration;

/// The events of an axis share [`MOST_PLOTTED`] plots, but each of the first so many gets one.
const MOST_PLOTTED_EVENTS: usize = 24;
const PLOT_HEIGHT: f64 = 220.0;

pub fn of_events(events: &[EventView], units: Units) -> Markup {
    let recorded = Vec::from_iter(events.iter().filter(|event| !event.life.signals.is_empty()));
    let allowance = (MOST_PLOTTED / recorded.len().max(1)).max(1);
    html! {
        @for (index, event) in recorded.iter().enumerate() {
            @let signals = &event.life.signals;
            @let plotted = if index < MOST_PLOTTED_EVENTS { allowance } else { 0 };
            h4 { "Signal of " (event.name) }
            (long_list(signals, "files", |signals| statistics(signals, units)))
            (how_read(signals))
            (tones(&event.life.tones, units))
            @if plotted == 0 {
                p.guide { "Not plotted, to keep this page small." }
            } @else if signals.len() > plotted {
                p.guide { "Plotted: " (plotted) " of " (signals.len()) " files, by highest RMS." }
            }
            @for signal in strongest(signals, plotted) {
                @if signals.len() > 1 { h5 { (signal.file) } }
                div.plots {
                    (sized_figure(&plots::signal::trace(&signal.conditioned, units), PLOT_HEIGHT))
                    @if let Some(plot) = plots::signal::psd(&signal.conditioned, units) {
                        (sized_figure(&plot, PLOT_HEIGHT))
                    }
                }
            }
        }
    }
}

fn tones(tones: &[FoundTone], units: Units) -> Markup {
    let rows = tones.iter().map(|own| {
        [
            format!("{} Hz", significant(own.frequency, 4)),
            format!(
                "{} to {} Hz",
                significant(own.lowest, 4),
                significant(own.highest, 4)
            ),
            acceleration(Acceleration(own.amplitude()), units),
            wording::percent(round_to(own.share, 2)),
        ]
    });
    let headings = ["Tone found", "Drift", "Amplitude", "Share of the time"];
    html! { @if !tones.is_empty() { (table(1, headings, rows)) } }
}

fn strongest(signals: &[SignalSummary], count: usize) -> Vec<&SignalSummary> {
    let mut signals = Vec::from_iter(signals);
    if signals.len() > count {
        signals.retain(|signal| !signal.conditioned.trace.is_empty());
        let rms = |signal: &SignalSummary| signal.conditioned.statistics.std;
        signals.sort_by(|a, b| rms(b).total_cmp(&rms(a)));
        signals.truncate(count);
    }
    signals
}

fn statistics(signals: &[SignalSummary], units: Units) -> Markup {
    let headings = [
        "File",
        "Channel",
        "Rate",
        "Length",
        "Mean removed",
        "RMS",
        "Peak",
        "Crest",
        "Skewness",
        "Kurtosis",
    ];
    let rows = signals.iter().map(|signal| {
        let (conditioned, statistics) = (&signal.conditioned, signal.conditioned.statistics);
        let skewness = statistics.skewness.map(|own| wording::signed(own, 2));
        [
            signal.file.clone(),
            signal.channel.clone(),
            format!("{} Hz", significant(conditioned.rate.0, 6)),
            number::duration(conditioned.duration()),
            acceleration(conditioned.removed_mean, units),
            acceleration(Acceleration(statistics.std.hypot(statistics.mean)), units),
            acceleration(Acceleration(statistics.max_abs()), units),
            wording::optional(statistics.crest_factor()),
            skewness.unwrap_or(wording::NONE.to_owned()),
            wording::optional(statistics.kurtosis),
        ]
    });
    table(2, headings, rows)
}

/// Each note once, with the files to which it applies unless that is all of them.
fn how_read(signals: &[SignalSummary]) -> Markup {
    let (mut notes, mut places) = (Vec::<(String, Vec<&str>)>::new(), BTreeMap::new());
    for signal in signals {
        for note in wording::life::signal_notes(signal) {
            let place = *places.entry(note.clone()).or_insert(notes.len());
            notes.extend((place == notes.len()).then(|| (note, Vec::new())));
            notes[place].1.push(&signal.file);
        }
    }
    notes.sort_by_key(|(_, files)| std::cmp::Reverse(files.len()));
    let sentences = |notes: &[(String, Vec<&str>)]| {
        html! {
            @for (note, files) in notes {
                " " (prose(note))
                @if files.len() < signals.len() {
                    " (" (files[0]) @if files.len() > 1 { " and " (files.len() - 1) " more" } ")"
                }
            }
        }
    };
    html! { div.guide { b { "How it was read:" } (long_list(&notes, "notes", sentences)) } }
}
