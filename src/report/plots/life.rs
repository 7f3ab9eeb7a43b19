//! The service life on one axis.

use super::{fds_axis, peak_axis, per_case, per_q, psd_tables, spectrum_chart};
use crate::job::EventView;
use crate::job::Outcome;
use crate::life::EventLife;
use crate::model::{Band, BreakpointTable, Psd};
use crate::report::chart::{Axis, Curve, Dash, Mark, Pen, Plot, Series, colour, curve, nth_colour};
use crate::wording::acceleration_unit;

pub fn damage(outcome: &Outcome, axis: usize) -> Plot {
    let (life, events) = (&outcome.lives[axis], outcome.events(axis));
    let panels = per_case(&outcome.mission, |case, _| {
        let (fds, target_fds) = (&life.fds[case], &life.target_fds[case]);
        let total = Mark::Line(curve(fds, 1.0), Pen::BENEATH);
        let mut series = vec![Series::new("Whole life", colour::MIST, total)];
        if target_fds != fds {
            let target = Mark::Line(curve(target_fds, 1.0), Pen::BOLD);
            series.push(Series::new(
                "Target, with safety factors",
                colour::INK,
                target,
            ));
        }
        let rulers = rulers(&events, series.len(), |own| &own.share[case]);
        series.extend(event_lines(outcome, &events, |event| {
            curve(&event.life.fds[case], 1.0)
        }));
        let y = fds_axis(fds.iter().chain(target_fds).copied());
        spectrum_chart(&outcome.mission, y, series).ruled_by(rulers)
    });
    Plot {
        title: "Fatigue damage of the life".into(),
        guide: guide(
            "The damage that a part would collect if it resonated at each frequency.",
            &events,
        ),
        panels,
    }
}

/// `None` for a single event, which has it all.
pub fn shares(outcome: &Outcome, axis: usize) -> Option<Plot> {
    let events = outcome.events(axis);
    let panels = per_case(&outcome.mission, |case, _| {
        let lanes = events.iter().enumerate().map(|(row, event)| {
            let percentages = curve(&event.life.share[case], 0.01);
            Series::new(
                event.name,
                nth_colour(event.index),
                Mark::Lane(row, percentages),
            )
        });
        let rows = Axis::rows(events.iter().map(|event| event.name.to_owned()).collect());
        spectrum_chart(&outcome.mission, rows, lanes.collect())
    });
    (events.len() > 1).then(|| Plot {
        title: "Each event's share of the damage, 0 to 100 %".into(),
        guide: "A full row is all of the damage at that frequency. An event whose row stays flat \
                does not shape the test."
            .into(),
        panels,
    })
}

pub fn extremes(outcome: &Outcome, axis: usize) -> Plot {
    let events = outcome.events(axis);
    let units = outcome.mission.output.units;
    let unit = acceleration_unit(units);
    let panels = per_q(&outcome.mission, |case| {
        let life = &outcome.lives[axis];
        let [ers, srs] = [&life.ers, &life.srs].map(|own| Some(&own.as_ref()?[case]));
        let mut series = Vec::new();
        if let Some(ers) = ers {
            let mark = Mark::Line(curve(ers, unit), Pen::BENEATH);
            series.push(Series::new("Life ERS (vibration)", colour::MIST, mark));
        }
        if let Some(srs) = srs {
            let mark = Mark::Line(curve(srs, unit), Pen::new(2.25, Dash::Long));
            series.push(Series::new(
                "Life SRS (recordings, shocks)",
                colour::INK,
                mark,
            ));
        }
        let rulers = rulers(&events, series.len(), |own| &own.ers[case]);
        series.extend(event_lines(outcome, &events, |event| {
            curve(&event.life.ers[case], unit)
        }));
        let peaks = ers.into_iter().chain(srs).flatten().copied();
        let y = peak_axis("Peak response", units, peaks);
        spectrum_chart(&outcome.mission, y, series).ruled_by(rulers)
    });
    Plot {
        title: "Extreme response of the life".into(),
        guide: guide(
            "The highest response of a part that resonates at each frequency.",
            &events,
        ),
        panels,
    }
}

/// `None` without random events.
pub fn psds(outcome: &Outcome, axis: usize) -> Option<Plot> {
    let events = outcome.events(axis).into_iter();
    let tables =
        events.filter_map(|event| Some((event, shown_part(event.life.psd.as_ref()?, outcome))));
    let tables = Vec::from_iter(tables);
    let tables = Vec::from_iter(tables.iter().map(|(own, psd)| (own.index, own.name, psd)));
    (!tables.is_empty()).then(|| Plot {
        title: "PSD of the random events".into(),
        guide: "As the mission gives them, without any tones.".into(),
        panels: vec![psd_tables(outcome.mission.output.units, &tables)],
    })
}

/// A PSD from 0 Hz has no end on log axes, so it is shown from a decade below the analysis.
fn shown_part(psd: &BreakpointTable, outcome: &Outcome) -> BreakpointTable {
    let shown = Band::new(outcome.mission.analysis.band.low.0 / 10.0, f64::MAX);
    let is_from_zero = psd.band().low.0 <= Psd::NEAR_ZERO;
    let cut = psd.within(shown).ok().filter(|_| is_from_zero);
    cut.unwrap_or_else(|| psd.clone())
}

fn guide(meaning: &str, events: &[EventView]) -> String {
    match events {
        [_] => meaning.to_owned(),
        _ => format!("{meaning} The strip on top names the event that rules there."),
    }
}

/// Where colours repeat or names are long, the events are numbered, and the strip shows numbers.
fn event_lines(
    outcome: &Outcome,
    events: &[EventView],
    values: impl Fn(&EventView) -> Curve,
) -> Vec<Series> {
    const LONG_NAME: usize = 16;
    let is_numbered = outcome.mission.events.len() > colour::CYCLE.len()
        || events
            .iter()
            .any(|event| event.name.chars().count() > LONG_NAME);
    let line = |event: &EventView| {
        let tag = (is_numbered && events.len() > 1).then(|| (event.index + 1).to_string());
        let name = tag.as_ref().map_or(event.name.to_owned(), |tag| {
            format!("{tag}. {}", event.name)
        });
        Series {
            tag,
            ..Series::nth_line(event.index, name, values(event))
        }
    };
    events.iter().map(line).collect()
}

/// At each frequency, the series of the event with the largest positive measure; nothing
/// for a single event.
fn rulers(
    events: &[EventView],
    first_series: usize,
    measure: impl Fn(&EventLife) -> &Vec<f64>,
) -> Vec<Option<usize>> {
    let spectra = Vec::from_iter(events.iter().map(|event| measure(event.life)));
    let ruler = |at: usize| {
        let loading = (0..spectra.len())
            .rev()
            .filter(|&event| spectra[event][at] > 0.0);
        let largest = loading.max_by(|&a, &b| spectra[a][at].total_cmp(&spectra[b][at]));
        largest.map(|event| first_series + event)
    };
    match spectra[..] {
        [first, _, ..] => (0..first.len()).map(ruler).collect(),
        _ => Vec::new(),
    }
}
