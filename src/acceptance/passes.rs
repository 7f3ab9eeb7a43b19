//! Sorts the sightings of a swept sine into its passes, and accounts for the time between them.

use std::collections::BTreeMap;

use super::tracker::{Sighting, SweepWatch};
use crate::model::Band;

/// In ln f: the width of a class.
pub const CLASS: f64 = 0.06;

/// Sightings are in one stretch if they are less than so many segments apart.
const APART: f64 = 3.0;

/// A sine that takes the time of so many classes for one is standing still. One that turns takes two.
const STANDING: f64 = 4.0;

/// A sine that is missed in fewer classes may have been hidden by chance.
const FEWEST_LOST: usize = 2;

pub struct Passes {
    /// In order, and only where the sine sweeps.
    pub seen: Vec<Sighting>,
    /// The sine at each of its passes through a class. It is faint where it went on unseen.
    pub by_class: BTreeMap<i64, Vec<Sighting>>,
    /// When each gap begins in which the sine was lost or did not go on.
    pub gaps: Vec<f64>,
    /// The seconds without progress between the first sighting and the last, and outside them.
    pub paused: f64,
    pub at_ends: f64,
}

pub fn class_of(frequency: f64, width: f64) -> i64 {
    (frequency.ln() / width).floor() as i64
}

pub fn by_class(seen: &[Sighting], width: f64) -> BTreeMap<i64, Vec<Sighting>> {
    let mut classes = BTreeMap::<i64, Vec<_>>::new();
    for own in seen {
        let class = classes.entry(class_of(own.frequency, width));
        class.or_default().push(*own);
    }
    classes
}

pub fn stretches(seen: &[Sighting]) -> impl Iterator<Item = &[Sighting]> {
    seen.chunk_by(|a, b| b.time - a.time < APART * a.span.max(b.span))
}

/// The one of middling amplitude, with the error of that choice.
pub fn median(mut all: Vec<Sighting>) -> Option<Sighting> {
    all.sort_by(|a, b| a.ratio.total_cmp(&b.ratio));
    let middle = *all.get(all.len() / 2)?;
    Some(Sighting {
        error: 2.0 * middle.error / (all.len() as f64).sqrt(),
        ..middle
    })
}

/// Without a sine that stands still at either end, as while it is run up.
pub fn moving(seen: &[Sighting]) -> &[Sighting] {
    let is_off =
        |own: &Sighting, end: &Sighting| (own.frequency / end.frequency - 1.0).abs() > 0.01;
    let from = seen.iter().position(|own| is_off(own, &seen[0]));
    let rest = &seen[from.unwrap_or(0)..];
    let to = rest
        .iter()
        .rposition(|own| is_off(own, &rest[rest.len() - 1]));
    &rest[..to.map_or(rest.len(), |last| last + 1)]
}

impl Passes {
    /// `seen` is in order, and `pace` gives the ln f per second at a frequency.
    pub fn of(seen: &[Sighting], watch: &SweepWatch<'_>, pace: impl Fn(f64) -> f64) -> Self {
        let seen = without_halts(seen, &pace);
        let parts = Vec::from_iter(stretches(&seen).map(moving));
        let seen = parts.concat();
        let each = |(class, all): (i64, Vec<_>)| {
            let passes = stretches(&all).filter_map(|own| median(own.to_vec()));
            (class, passes.collect())
        };
        let mut passes = Self {
            by_class: by_class(&seen, CLASS).into_iter().map(each).collect(),
            gaps: Vec::new(),
            paused: 0.0,
            at_ends: 0.0,
            seen,
        };
        let (width, open) = watch.open_width(CLASS);
        let (Some(&first), Some(&last)) = (passes.seen.first(), passes.seen.last()) else {
            return passes;
        };
        if open < FEWEST_LOST as f64 * CLASS {
            return passes;
        }
        // A sine may cross all that hides it, there and back.
        let unexplained = |seconds: f64, beside: &Sighting| {
            let hidden = 2.0 * (width - open) / pace(beside.frequency);
            (seconds - APART * beside.span - hidden).max(0.0)
        };
        passes.at_ends =
            unexplained(first.time, &first) + unexplained(watch.length - last.time, &last);
        for [before, after] in parts.array_windows() {
            let (from, to) = (before[before.len() - 1], after[0]);
            let mut lost = path(before, after, watch.sweep.amplitude.band(), &pace);
            lost.retain(|at| {
                watch.is_open(*at) && passes.by_class.contains_key(&class_of(*at, CLASS))
            });
            lost.dedup_by_key(|at| class_of(*at, CLASS));
            let slower = if from.span > to.span { from } else { to };
            let paused = unexplained(to.time - from.time, &slower);
            if lost.len() >= FEWEST_LOST {
                for at in lost {
                    let class = passes.by_class.entry(class_of(at, CLASS));
                    class.or_default().push(Sighting::faint(at));
                }
            } else if paused > 0.0 {
                passes.paused += paused;
            } else {
                continue;
            }
            passes.gaps.push(from.time);
        }
        passes
    }
}

/// A sine that stays in one place for long leaves a gap.
fn without_halts(seen: &[Sighting], pace: &impl Fn(f64) -> f64) -> Vec<Sighting> {
    let mut since: Option<Sighting> = None;
    Vec::from_iter(seen.iter().copied().filter(|own| {
        let near = since.filter(|since| (own.frequency / since.frequency).ln().abs() < CLASS);
        let since = since.insert(near.unwrap_or(*own));
        own.time - since.time < STANDING * CLASS / pace(own.frequency) + own.span
    }))
}

/// Whether the frequencies rise from the first of these on. Where the sine may turn, that is not known.
fn rises<'a>(mut seen: impl Iterator<Item = &'a Sighting>, band: Band) -> Option<bool> {
    let first = seen.next()?.frequency;
    let room = (first / band.low.0).min(band.high.0 / first).ln();
    let next = seen.find(|own| (own.frequency / first).ln().abs() > CLASS / 2.0)?;
    (room > CLASS).then_some(next.frequency > first)
}

/// The frequencies that the sine swept through unseen, if going on would have led it from the
/// sightings `before` to those `after`.
fn path(
    before: &[Sighting],
    after: &[Sighting],
    band: Band,
    pace: &impl Fn(f64) -> f64,
) -> Vec<f64> {
    let (from, to) = (before[before.len() - 1], after[0]);
    let (width, pace) = ((band.high.0 / band.low.0).ln(), pace(from.frequency));
    let way = pace * (to.time - from.time);
    // Up to `width` on the way up, and beyond it on the way down.
    let phase = |way: f64| ((from.frequency / band.low.0).ln() + way).rem_euclid(2.0 * width);
    let reached = |way: f64| band.low.0 * (width - (width - phase(way)).abs()).exp();
    let (came_down, goes_up) = (rises(before.iter().rev(), band), rises(after.iter(), band));
    let fits = |sign: &f64| {
        let arrives_rising = (phase(sign * way) < width) == (*sign > 0.0);
        let miss = (reached(sign * way) / to.frequency).ln().abs();
        came_down.is_none_or(|own| own == (*sign < 0.0))
            && goes_up.is_none_or(|own| own == arrives_rising)
            && miss < (way / 4.0).min(CLASS + way / 20.0)
    };
    let Some(sign) = [1.0, -1.0].into_iter().find(fits) else {
        return Vec::new();
    };
    // Beside a sighting the sine may have been there still.
    let edge = CLASS / 2.0 + pace * from.span.max(to.span);
    let steps = (0..).map(|step| edge + f64::from(step) * CLASS / 2.0);
    let within = steps.take_while(|own| *own < way - edge);
    within.map(|own| reached(sign * own)).collect()
}
