//! How fast the rows of an uneven time column come: on the whole, and in its parts.

use std::collections::BTreeMap;
use std::ops::Range;

use super::stamps::StampRows;
use super::ticks::Span;
use crate::recording::Finding;

/// The steps whose mean is the pace at one place.
const BLOCK: u64 = 32;
/// Paces that differ by more than this share are two.
const SAME_PACE: f64 = 0.1;

/// In the unit of the stamps.
pub struct Pace {
    /// The mean step, without the rare long ones.
    pub period: f64,
    /// The rows that arrive together; 1 where they come singly.
    pub burst: f64,
    /// A longer step is a pause in the recording.
    pub pause: f64,
    /// Span over samples, without pauses and steps back.
    pub mean: f64,
    pub has_pauses: bool,
    /// The mean step as the error of a cubic weighs it: by time, and to the fourth power.
    pub coarseness: f64,
    /// Where parts of the column keep different paces.
    pub change: Option<Change>,
}

pub struct Change {
    /// The part with the most rows.
    pub main: Part,
    pub other_period: f64,
    pub shortest_period: f64,
}

/// Blocks in a row at one pace.
#[derive(Clone, Copy, Default)]
pub struct Part {
    /// The row that its first step leads to.
    row: u64,
    pub span: Span,
}

/// The steps of about one size.
#[derive(Default)]
struct Class {
    span: Span,
    fifth_powers: f64,
}

impl Pace {
    /// `None` if the time does not advance.
    pub fn of(stamps: &StampRows) -> Result<Option<Self>, Finding> {
        let mut classes: BTreeMap<i64, Class> = BTreeMap::new();
        let mut parts = Parts::default();
        stamps.each_step(|row, _, step| {
            // The exponent and three bits: eight classes to an octave, signed.
            let size = (step.abs().to_bits() >> 49) as i64;
            let class = classes.entry(size * step.signum() as i64).or_default();
            class.span.add(1, step);
            class.fifth_powers += step.abs().powi(5);
            parts.push(row, step);
        })?;
        let classes = Vec::from_iter(classes.into_values());
        let all = total(&classes, f64::NEG_INFINITY..f64::INFINITY).span;
        let long = long_step(&classes, all.periods);
        let usual = total(&classes, -long..3.0 * long).span;
        let period = usual.period();
        if !period.is_finite() || period <= 0.0 {
            return Ok(None);
        }
        let apart = total(&classes, 0.25 * period..f64::INFINITY).span.periods;
        let burst = usual.periods as f64 / apart.max(1) as f64;
        let change = parts.finish(all.periods);
        let slowest = change.as_ref().map_or(0.0, |own| own.other_period);
        let pause = (3.0 * long.max(slowest)).max(10.0 * period);
        let running = total(&classes, -period..pause);
        Ok(Some(Self {
            period,
            burst: if burst > 1.6 { burst } else { 1.0 },
            pause,
            mean: running.span.period(),
            has_pauses: running.span.periods < all.periods,
            coarseness: (running.fifth_powers / running.span.time).powf(0.25),
            change,
        }))
    }
}

fn total(classes: &[Class], sizes: Range<f64>) -> Class {
    let mut total = Class::default();
    for class in classes {
        if sizes.contains(&class.span.period()) {
            total.span.add(class.span.periods, class.span.time);
            total.fifth_powers += class.fifth_powers;
        }
    }
    total
}

/// The step that only one in a hundred exceeds, or only one at all.
fn long_step(classes: &[Class], steps: u64) -> f64 {
    let mut longer = 0;
    for class in classes.iter().rev() {
        longer += class.span.periods;
        if longer > (steps / 100).max(u64::from(steps > 1)) {
            return class.span.period();
        }
    }
    0.0
}

#[derive(Default)]
struct Parts {
    block: Part,
    open: Part,
    /// The longest, in falling order.
    kept: Vec<Part>,
}

impl Parts {
    fn push(&mut self, row: u64, step: f64) {
        if self.block.span.periods == 0 {
            self.block.row = row;
        }
        self.block.span.add(1, step);
        if self.block.span.periods < BLOCK {
            return;
        }
        let block = std::mem::take(&mut self.block);
        if is_same_pace(block.span.period(), self.open.span.period()) {
            self.open.span.add(BLOCK, block.span.time);
        } else {
            self.close();
            self.open = block;
        }
    }

    fn close(&mut self) {
        let (open, kept) = (self.open, &mut self.kept);
        if open.span.periods >= 2 * BLOCK && open.span.time > 0.0 {
            let rank = kept.partition_point(|part| part.span.periods >= open.span.periods);
            kept.insert(rank, open);
            kept.truncate(16);
        }
    }

    /// Chance makes short parts of any uneven column, so a few must hold nearly all `steps`.
    fn finish(mut self, steps: u64) -> Option<Change> {
        self.close();
        let main = *self.kept.first()?;
        let mut periods = self.kept.iter().map(|part| part.span.period());
        let shortest_period = periods.clone().fold(f64::INFINITY, f64::min);
        let other_period = periods.find(|&own| !is_same_pace(own, main.span.period()))?;
        let covered: u64 = self.kept.iter().map(|part| part.span.periods).sum();
        let is_clear = 5 * main.span.periods >= steps && 5 * covered >= 4 * steps;
        is_clear.then_some(Change {
            main,
            other_period,
            shortest_period,
        })
    }
}

fn is_same_pace(period: f64, other: f64) -> bool {
    (period / other - 1.0).abs() <= SAME_PACE
}

impl Part {
    /// Its first stamp and its last. Its outer blocks may straddle a change, so it is grown from
    /// the inner ones, step by step.
    pub fn times(&self, stamps: &StampRows) -> Result<Range<f64>, Finding> {
        let inner = self.row + BLOCK..self.row + self.span.periods - BLOCK;
        let (mut times, mut is_over) = (f64::NAN..f64::NAN, false);
        stamps.each_step(|row, stamp, step| {
            let fits = inner.contains(&row) || is_same_pace(step, self.span.period());
            if times.start.is_nan() {
                times.start = stamp - step;
            }
            if !fits && row < inner.start {
                times.start = stamp;
            }
            is_over |= !fits && row >= inner.end;
            if !is_over {
                times.end = stamp;
            }
        })?;
        Ok(times)
    }
}
