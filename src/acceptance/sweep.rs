//! A swept sine against its specification: its amplitude and its rate, by frequency.

use super::passes::{CLASS, Passes, by_class, class_of, median, moving, stretches};
use super::tracker::{FAINTEST, Sighting, SweepWatch};
use super::{Curve, Finding, FindingName, History, Seen, lines, record};
use crate::compliance::Status;
use crate::drive::Level;
use crate::model::{
    Band, BreakpointTable, Decibels, PerCase, Seconds, Spectrum, SweepLaw, extremes, number,
};
use crate::recording;
use crate::spec::restore::Specified;
use crate::spectra::{DescribedLoad, Sines, Swept};
use crate::wording::{count, decibels, figure};

/// In ln f: the widest stretch within which the sine need not be seen, and that over which it is timed.
const WIDEST_GAP: f64 = 0.3;
const TIMED: f64 = 0.35;

/// The tracking's own error, in a class and over all.
const LEAST_ERRORS: [f64; 2] = [0.04, 0.006];

/// The factor by which the rate may be off.
const RATE_SLACK: f64 = 1.25;

/// Shares of a record without a sweep: the least that is remarked on, that which lowers the RMS by
/// 10 %, and the most that is usual before and after a plain sweep.
const LEAST_IDLE: f64 = 0.02;
const MOST_IDLE: f64 = 0.19;
const MOST_AT_ENDS: f64 = 0.25;

/// Where the passes differ, their damage is that of so many sweeps, from the weakest to the strongest.
const LAYERS: usize = 20;

/// A record has many passes, so one of them must be clearer than their sum.
const OF_ONE_PASS: f64 = 1.25;

pub struct Followed {
    pub level: Finding,
    pub others: Vec<Finding>,
    pub curve: Curve,
    /// When each gap begins.
    gaps: Vec<Seconds>,
    /// Amplitudes, each with its share of the time.
    delivered: Vec<(f64, BreakpointTable)>,
    /// At rising frequencies: the time spent there, over what a logarithmic sweep would spend.
    dwells: Vec<[f64; 2]>,
}

impl Followed {
    fn sweeps(&self) -> impl Iterator<Item = (f64, Swept<'_>)> {
        self.delivered.iter().map(|(share, amplitude)| {
            let law = SweepLaw::Logarithmic;
            (*share, Swept { amplitude, law })
        })
    }

    pub fn mean_square(&self) -> f64 {
        let each = self.sweeps().map(|(share, own)| {
            let (tones, swept) = (&[], Some(own));
            share * Sines { tones, swept }.mean_square()
        });
        each.sum()
    }

    /// The mean over the time of the `damage` that a sweep does.
    pub fn mean(
        &self,
        damage: impl Fn(Swept<'_>) -> Option<PerCase<Spectrum>>,
    ) -> Option<PerCase<Spectrum>> {
        let each = self
            .sweeps()
            .map(|(share, own)| Some((share, damage(own)?)));
        let each = each.collect::<Option<Vec<_>>>()?;
        let cases = each.first()?.1.iter().enumerate().map(|(case, lines)| {
            let mean = |line: usize| {
                each.iter()
                    .map(|own| own.0 * own.1[case][line])
                    .sum::<f64>()
            };
            Vec::from_iter((0..lines.len()).map(mean))
        });
        Some(cases.collect())
    }
}

/// Frequencies with the pace there, in ln f per second, from each steady passage through a stretch.
fn paces(seen: &[Sighting]) -> Vec<[f64; 2]> {
    Vec::from_iter(by_class(seen, TIMED).into_values().filter_map(|class| {
        let mut paces = Vec::from_iter(stretches(&class).filter_map(|own| {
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
        Vec::from_iter(by_class(seen, CLASS).into_values().filter_map(median)),
        watch.sweep.amplitude.band(),
    );
    let is_gap =
        |low: f64, high: f64| (high / low).ln() > WIDEST_GAP && watch.can_see(Band::new(low, high));
    let faint = |low: f64, high: f64| Sighting::faint((low * high).sqrt());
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
        Some(own) => {
            // The record may begin or end there, within the segment that would have shown it.
            let lowest = own.low.0 * (-watch.pace() * classes[0].span).exp();
            (is_gap(band.low.0, lowest) || is_gap(own.high.0, band.high.0))
                .then(|| record::misses(own, band))
        }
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

fn level_finding(all: impl Iterator<Item = Sighting>, [low, high]: [f64; 2]) -> Finding {
    let is_out = |own: &Sighting| {
        own.ratio < low.min(1.0 - 4.0 * own.error) || own.ratio > high.max(1.0 + 4.0 * own.error)
    };
    // What it is off by beyond its error.
    let surely = |own: &Sighting| (own.ratio - 1.0).abs() - 2.0 * own.error;
    let worst = all.max_by(|a, b| {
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
    Finding::new(FindingName::Level, !is_out(&own), Status::Fail, detail)
}

/// The share of the record in which the sine should have swept, and stood still or was off.
/// Around a plain sweep the recorder may run on; under a swept tone the noise shows that the test did.
fn idle_share(passes: &Passes, watch: &SweepWatch<'_>) -> f64 {
    let share = match watch.psd {
        Some(_) => (passes.paused + passes.at_ends) / watch.length,
        None => passes.paused / (watch.length - passes.at_ends),
    };
    if share < LEAST_IDLE { 0.0 } else { share }
}

fn gap_finding(passes: &Passes, idle: f64, watch: &SweepWatch<'_>) -> Option<Finding> {
    let at_ends = passes.at_ends / watch.length;
    let [from, to] = [passes.seen.first()?, passes.seen.last()?].map(|own| watch.start + own.time);
    let (from, to) = (
        (from - passes.seen[0].span).max(watch.start).floor(),
        to.ceil(),
    );
    let is_plain = watch.psd.is_none();
    let is_short = at_ends > if is_plain { MOST_AT_ENDS } else { LEAST_IDLE };
    let mut said = Vec::new();
    if let Some(first) = passes.gaps.first() {
        said.push(format!(
            "The sweep has {}, from {} s on, where the sine is lost or stands still.",
            count(passes.gaps.len(), "gap"),
            figure(watch.start + first)
        ));
    }
    if is_short {
        said.push(format!(
            "The sine sweeps only from {from} s to {to} s of a record of {}. If the rest is no part of the duration, add `--window {from}:{to}`.",
            number::duration(Seconds(watch.length))
        ));
    }
    said.first()?;
    if idle > 0.0 {
        said.push(format!(
            "{:.0} % of the time is counted without it.",
            100.0 * idle
        ));
    }
    let status = match idle {
        MOST_IDLE.. => Status::Fail,
        _ if is_plain && is_short => Status::Warn,
        _ => Status::NotChecked,
    };
    Some(Finding::new(
        FindingName::SweepGaps,
        false,
        status,
        said.join(" "),
    ))
}

/// Factors on the amplitude by frequency, each with its share of the time.
fn layers(classes: &[Sighting], passes: &Passes, whole: f64) -> Vec<(f64, Vec<[f64; 2]>)> {
    let plainest = |own: &Sighting, usual: f64| {
        let differs = (own.ratio / usual - 1.0).abs() > LEAST_ERRORS[0] + 4.0 * own.error;
        if differs { own.ratio } else { usual }
    };
    let sorted = Vec::from_iter(classes.iter().map(|class| {
        let usual = plainest(class, whole);
        let own = passes.by_class.get(&class_of(class.frequency, CLASS));
        let mut ratios = own.map_or(vec![usual], |all| {
            Vec::from_iter(all.iter().map(|own| plainest(own, usual)))
        });
        ratios.sort_by(f64::total_cmp);
        (class.frequency, ratios)
    }));
    let all = Vec::from_iter((0..LAYERS).map(|layer| {
        let middle = |count: usize| (2 * layer + 1) * count / (2 * LAYERS);
        Vec::from_iter(sorted.iter().map(|(at, own)| [*at, own[middle(own.len())]]))
    }));
    let alike = all.chunk_by(|a, b| a == b);
    Vec::from_iter(alike.map(|own| (own.len() as f64 / LAYERS as f64, own[0].clone())))
}

/// The limits are factors on the amplitude.
pub fn follow(
    mut watch: SweepWatch<'_>,
    tolerance: [f64; 2],
    abort: Option<[f64; 2]>,
) -> Result<Followed, recording::Finding> {
    watch.seen.sort_by(|a, b| a.time.total_cmp(&b.time));
    let (paces, amplitude) = (paces(moving(&watch.seen)), &watch.sweep.amplitude);
    let passes = Passes::of(&watch.seen, &watch, |at| match paces[..] {
        [] => watch.pace(),
        _ => lines::factor_at(&paces, at),
    });
    let classes = classes(&passes.seen, &watch)?;
    let middle = median(classes.clone());
    let whole = middle
        .filter(|own| (own.ratio - 1.0).abs() > LEAST_ERRORS[1] + 2.0 * own.error)
        .map_or(1.0, |own| own.ratio);
    let (mut layers, idle) = (
        layers(&classes, &passes, whole),
        idle_share(&passes, &watch),
    );
    if idle > 0.0 {
        layers.iter_mut().for_each(|own| own.0 *= 1.0 - idle);
        layers.push((idle, vec![[amplitude.band().low.0, FAINTEST]]));
    }
    let delivered = layers
        .iter()
        .map(|(share, factors)| Some((*share, lines::times(amplitude, factors)?)));
    let each = passes.by_class.values().flatten().map(|own| Sighting {
        error: OF_ONE_PASS * own.error,
        ..*own
    });
    let points = classes.iter().map(|own| {
        let specified = amplitude.level_at(own.frequency);
        [own.frequency, own.ratio * specified, specified]
    });
    let others = [
        rate_finding(&paces, &watch),
        gap_finding(&passes, idle, &watch),
    ];
    Ok(Followed {
        delivered: delivered
            .collect::<Option<_>>()
            .ok_or_else(|| recording::Finding::new("its level leaves the range of numbers"))?,
        curve: Curve {
            level: Level::Amplitude,
            points: points.collect(),
            tolerance,
            abort,
            is_discrete: false,
        },
        level: level_finding(classes.iter().copied().chain(middle).chain(each), tolerance),
        others: others.into_iter().flatten().collect(),
        gaps: passes.gaps.iter().copied().map(Seconds).collect(),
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
    let (followed, load) = (
        follow(watch, tolerance, Some(abort))?,
        specified.drive.load(),
    );
    let damage =
        |load: DescribedLoad<'_>| load.spectra(&specified.grid, specified.counting).damage();
    let duration = specified.drive.duration();
    let done = followed.mean(|swept| Some(damage(DescribedLoad::Sweep { swept, duration })));
    let done = done.ok_or_else(|| recording::Finding::new("it shows no swept sine"))?;
    let planned = damage(load);
    let rates =
        done.iter().zip(&planned).map(|(done, planned)| {
            let lines = specified.grid.frequencies.iter().enumerate();
            Vec::from_iter(lines.map(|(line, at)| {
                done[line] / planned[line] * lines::factor_at(&followed.dwells, *at)
            }))
        });
    Ok(Seen {
        rms_ratio: (followed.mean_square() / load.sines().mean_square()).sqrt(),
        rates: rates.collect(),
        findings: Vec::from_iter([followed.level].into_iter().chain(followed.others)),
        curves: vec![followed.curve],
        history: Some(History {
            dropouts: followed.gaps,
            ..history
        }),
    })
}
