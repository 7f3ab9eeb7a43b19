//! A swept sine against its specification: its amplitude and its rate, by frequency.

use std::collections::BTreeMap;

use super::tracker::{FAINTEST, Sighting, SweepWatch};
use super::{Curve, Finding, FindingName, History, Seen, lines, record};
use crate::compliance::Status;
use crate::drive::Level;
use crate::model::{Band, BreakpointTable, Decibels, SweepLaw, extremes};
use crate::recording;
use crate::spec::restore::Specified;
use crate::spectra::{DescribedLoad, Swept};
use crate::wording::{decibels, figure};

/// In ln f: the width of a class, the widest stretch within which the sine need not be seen, and
/// the stretch over which it is timed.
const CLASS: f64 = 0.06;
const WIDEST_GAP: f64 = 0.3;
const TIMED: f64 = 0.35;

/// The tracking's own error, in a class and over all.
const LEAST_ERRORS: [f64; 2] = [0.04, 0.006];

/// The factor by which the rate may be off.
const RATE_SLACK: f64 = 1.25;

pub struct Followed {
    pub level: Finding,
    pub rate: Option<Finding>,
    pub curve: Curve,
    pub delivered: BreakpointTable,
    /// At rising frequencies: the time spent there, over what a logarithmic sweep would spend.
    dwells: Vec<[f64; 2]>,
}

/// In order, without those of a sine that stands still at either end, as while it is run up.
fn moving(mut seen: Vec<Sighting>) -> Vec<Sighting> {
    seen.sort_by(|a, b| b.time.total_cmp(&a.time));
    for _ in 0..2 {
        let end = seen.last().map_or(0.0, |own| own.frequency);
        let kept = seen
            .iter()
            .rposition(|own| (own.frequency / end - 1.0).abs() > 0.01);
        seen.truncate(kept.map_or(seen.len(), |last| last + 1));
        seen.reverse();
    }
    seen.reverse();
    seen
}

fn by_class(seen: &[Sighting], width: f64) -> impl Iterator<Item = Vec<Sighting>> {
    let mut classes = BTreeMap::<i64, Vec<_>>::new();
    for own in seen {
        classes
            .entry((own.frequency.ln() / width).floor() as i64)
            .or_default()
            .push(*own);
    }
    classes.into_values()
}

/// The one of middling amplitude, with the error of that choice.
fn median(mut all: Vec<Sighting>) -> Option<Sighting> {
    all.sort_by(|a, b| a.ratio.total_cmp(&b.ratio));
    let middle = *all.get(all.len() / 2)?;
    Some(Sighting {
        error: 2.0 * middle.error / (all.len() as f64).sqrt(),
        ..middle
    })
}

/// Frequencies with the pace there, in ln f per second, from each steady passage through a stretch.
fn paces(seen: &[Sighting]) -> Vec<[f64; 2]> {
    Vec::from_iter(by_class(seen, TIMED).filter_map(|class| {
        let passages = class.chunk_by(|a, b| b.time - a.time < 3.0 * a.span.max(b.span));
        let mut paces = Vec::from_iter(passages.filter_map(|own| {
            let (first, last) = (own.first()?, own.last()?);
            let way = (last.frequency / first.frequency).ln().abs();
            let [low, high] = extremes(&Vec::from_iter(own.iter().map(|own| own.frequency)));
            let is_steady = own.len() >= 3 && way > TIMED / 2.0 && way > 0.98 * (high / low).ln();
            is_steady.then(|| [(low * high).sqrt(), way / (last.time - first.time)])
        }));
        paces.sort_by(|a, b| a[1].total_cmp(&b[1]));
        paces.get(paces.len() / 2).copied()
    }))
}

fn rate_finding(paces: &[[f64; 2]], watch: &SweepWatch<'_>) -> Option<Finding> {
    let specified = watch.sweep.octaves_per_minute;
    let [low, high] = extremes(&Vec::from_iter(
        paces.iter().map(|own| own[1] / watch.pace()),
    ));
    paces.first()?;
    let detail = format!(
        "The sine sweeps at {} to {} oct/min; the test is logarithmic, at {}.",
        figure(low * specified),
        figure(high * specified),
        figure(specified)
    );
    Some(Finding::new(
        FindingName::SweepRate,
        low > 1.0 / RATE_SLACK && high < RATE_SLACK,
        Status::Warn,
        detail,
    ))
}

/// Empty for a sweep that is logarithmic.
fn dwells(paces: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let mean = paces.iter().map(|own| 1.0 / own[1]).sum::<f64>() / paces.len() as f64;
    let all = Vec::from_iter(paces.iter().map(|own| [own[0], 1.0 / own[1] / mean]));
    let is_even = all.iter().all(|own| own[1].ln().abs() < RATE_SLACK.ln());
    if is_even { Vec::new() } else { all }
}

/// By class, with a faint one wherever a sine that should have shown did not.
fn classes(seen: &[Sighting], watch: &SweepWatch<'_>) -> Result<Vec<Sighting>, recording::Finding> {
    let (mut classes, band) = (
        Vec::from_iter(by_class(seen, CLASS).filter_map(median)),
        watch.sweep.amplitude.band(),
    );
    let is_gap =
        |low: f64, high: f64| (high / low).ln() > WIDEST_GAP && watch.can_see(Band::new(low, high));
    let faint = |low: f64, high: f64| Sighting {
        frequency: (low * high).sqrt(),
        ratio: FAINTEST,
        error: 0.0,
        time: 0.0,
        span: 0.0,
    };
    let fault = match Band::spanning(classes.iter().map(|own| own.frequency)) {
        None if watch.psd.is_none() => Some(recording::Finding::new(
            "it shows no swept sine at a fifth of the level or more",
        )),
        None => {
            let is_missing = (0..10).any(|at| {
                watch.is_clear(
                    band.low.0 * (band.high.0 / band.low.0).powf(0.05 + f64::from(at) / 10.0),
                )
            });
            return Ok(Vec::from_iter(
                is_missing.then(|| faint(band.low.0, band.high.0)),
            ));
        }
        Some(own) => (is_gap(band.low.0, own.low.0) || is_gap(own.high.0, band.high.0))
            .then(|| record::misses(own, band)),
    };
    let holes = classes
        .array_windows()
        .map(|[a, b]| (a.frequency, b.frequency));
    let holes = Vec::from_iter(
        holes
            .filter(|own| is_gap(own.0, own.1))
            .map(|own| faint(own.0, own.1)),
    );
    classes.extend(holes);
    classes.sort_by(|a, b| a.frequency.total_cmp(&b.frequency));
    fault.map_or(Ok(classes), |own| {
        Err(own.hint(
            "record one whole sweep or more at the specified level and rate, and check the unit",
        ))
    })
}

fn level_finding(classes: &[Sighting], whole: Option<Sighting>, [low, high]: [f64; 2]) -> Finding {
    let is_out = |own: &Sighting| {
        own.ratio < low.min(1.0 - 4.0 * own.error) || own.ratio > high.max(1.0 + 4.0 * own.error)
    };
    // What it is off by beyond its error.
    let surely = |own: &Sighting| (own.ratio - 1.0).abs() - 2.0 * own.error;
    let worst = classes.iter().chain(&whole).max_by(|a, b| {
        is_out(a)
            .cmp(&is_out(b))
            .then(surely(a).total_cmp(&surely(b)))
    });
    let Some(own) = worst else {
        let detail = "The swept sine is too weak to be seen in the noise. It is taken as specified; confirm it from the controller's log.";
        return Finding::new(FindingName::Level, false, Status::Warn, detail.to_owned());
    };
    let [off, low, high] =
        [own.ratio, low, high].map(|ratio| decibels(Decibels(20.0 * ratio.log10())));
    let beyond = if own.ratio == FAINTEST {
        " or more"
    } else {
        ""
    };
    let detail = format!(
        "The swept sine is furthest off at {} Hz, by {off}{beyond}; the tolerance is {low} to {high}.",
        figure(own.frequency)
    );
    Finding::new(FindingName::Level, !is_out(own), Status::Fail, detail)
}

/// The limits are factors on the amplitude.
pub fn follow(
    mut watch: SweepWatch<'_>,
    tolerance: [f64; 2],
    abort: Option<[f64; 2]>,
) -> Result<Followed, recording::Finding> {
    let (seen, amplitude) = (
        moving(std::mem::take(&mut watch.seen)),
        &watch.sweep.amplitude,
    );
    let (classes, paces) = (classes(&seen, &watch)?, paces(&seen));
    let middle = median(classes.clone());
    let whole = middle
        .filter(|own| (own.ratio - 1.0).abs() > LEAST_ERRORS[1] + 2.0 * own.error)
        .map_or(1.0, |own| own.ratio);
    let factors = classes.iter().map(|own| {
        let differs = (own.ratio / whole - 1.0).abs() > LEAST_ERRORS[0] + 4.0 * own.error;
        [own.frequency, if differs { own.ratio } else { whole }]
    });
    let points = classes.iter().map(|own| {
        let specified = amplitude.level_at(own.frequency);
        [own.frequency, own.ratio * specified, specified]
    });
    Ok(Followed {
        delivered: lines::times(amplitude, &Vec::from_iter(factors))
            .ok_or_else(|| recording::Finding::new("its level leaves the range of numbers"))?,
        curve: Curve {
            level: Level::Amplitude,
            points: points.collect(),
            tolerance,
            abort,
            is_discrete: false,
        },
        level: level_finding(&classes, middle, tolerance),
        rate: rate_finding(&paces, &watch),
        dwells: dwells(&paces),
    })
}

pub(super) fn judge(
    watch: SweepWatch<'_>,
    specified: &Specified,
    history: History,
) -> Result<Seen, recording::Finding> {
    let [tolerance, abort] = specified
        .limits
        .map(|own| [-0.5, 0.5].map(|power| own.level_ratio().powf(power)));
    let followed = follow(watch, tolerance, Some(abort))?;
    let swept = Swept {
        amplitude: &followed.delivered,
        law: SweepLaw::Logarithmic,
    };
    let loads = [
        DescribedLoad::Sweep {
            swept,
            duration: specified.drive.duration(),
        },
        specified.drive.load(),
    ];
    let [done, planned] =
        loads.map(|own| own.spectra(&specified.grid, specified.counting).damage());
    let rates =
        done.iter().zip(&planned).map(|(done, planned)| {
            let lines = specified.grid.frequencies.iter().enumerate();
            Vec::from_iter(lines.map(|(line, at)| {
                done[line] / planned[line] * lines::factor_at(&followed.dwells, *at)
            }))
        });
    Ok(Seen {
        rms_ratio: (loads[0].sines().mean_square() / loads[1].sines().mean_square()).sqrt(),
        rates: rates.collect(),
        findings: Vec::from_iter([followed.level].into_iter().chain(followed.rate)),
        curves: vec![followed.curve],
        history: Some(history),
    })
}
