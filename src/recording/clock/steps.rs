//! The steps of a time column, sorted in one pass into even ones, gaps and strays.
//!
//! Ticks are judged in windows, against the window's typical
//! step and the resolution of its stamps, which grows along a column of few significant digits.

use std::ops::Range;

use super::ticks::{Extremes, Norm, Span, Step, Tick, Verdict};

/// The most gaps in a channel.
pub const MAX_GAPS: usize = 100_000;
/// The ticks that are judged together: enough for a sound median, and few enough to follow a
/// resolution that coarsens.
const WINDOW: usize = 1024;

/// Steps of twice the resolution among steps of once the resolution. Each is a lost sample,
/// unless they come as regularly as rounding makes them.
#[derive(Default)]
struct Doubles {
    steps: Vec<Step>,
    span: Span,
    last_row: Option<u64>,
    spacing: Extremes,
}

/// All that a pass over a time column finds.
#[derive(Default)]
pub struct Steps {
    /// From the first row with a stamp to the last.
    pub rows: Range<u64>,
    pub first_stamp: f64,
    pub last_stamp: f64,
    /// The first row within `rows` that has no stamp.
    pub unstamped: Option<u64>,
    /// Of the steps forward.
    pub sizes: Extremes,
    /// Long steps and steps back, in order. One more than [`MAX_GAPS`] at most.
    pub gaps: Vec<Step>,
    /// The first step that is neither even nor a gap.
    pub stray: Option<Step>,
    /// All but the gaps.
    pub even: Span,
    /// Of the mean periods of the windows.
    pub drift: Extremes,
    /// The coarsest resolution that was needed to explain a step; zero if none was.
    pub rounding: f64,
    /// Rows with the stamp of the row before.
    pub repeats: u64,
    /// The rows of the longest tick.
    pub longest_tick: u64,
    doubles: Doubles,
}

#[derive(Default)]
pub struct StepScanner {
    /// The first row of the tick that is still open.
    open: Option<u64>,
    ticks: Vec<Tick>,
    steps: Steps,
}

impl StepScanner {
    #[inline]
    pub fn take(&mut self, row: u64, stamp: f64) {
        let steps = &mut self.steps;
        let Some(open) = self.open else {
            (steps.first_stamp, steps.last_stamp, steps.rows) = (stamp, stamp, row..row + 1);
            self.open = Some(row);
            return;
        };
        if steps.rows.end < row {
            steps.unstamped.get_or_insert(steps.rows.end);
        }
        steps.rows.end = row + 1;
        if stamp == steps.last_stamp {
            steps.repeats += 1;
            return;
        }
        self.ticks.push(Tick {
            row: open,
            rows: row - open,
            stamp: steps.last_stamp,
            step: stamp - steps.last_stamp,
        });
        (self.open, steps.last_stamp) = (Some(row), stamp);
        // Half is held back, so that the last window is never a short one.
        if self.ticks.len() == 2 * WINDOW {
            steps.judge(&self.ticks[..WINDOW], self.ticks[WINDOW].rows);
            self.ticks.drain(..WINDOW);
        }
    }

    pub fn finish(mut self) -> Steps {
        let last_rows = self.steps.rows.end - self.open.unwrap_or(0);
        if !self.ticks.is_empty() {
            self.steps.judge(&self.ticks, last_rows);
        }
        let ticks = (self.steps.rows.end - self.steps.rows.start) - self.steps.repeats;
        let usual_rows = (self.steps.repeats + ticks) as f64 / ticks.max(1) as f64;
        if last_rows as f64 > 2.0 * usual_rows + 2.0 {
            // The clock has stopped.
            let row = self.open.unwrap_or(0) + 1;
            self.steps.stray.get_or_insert(Step { row, size: 0.0 });
        }
        self.steps.longest_tick = self.steps.longest_tick.max(last_rows);
        self.steps.settle_doubles();
        self.steps
    }
}

impl Steps {
    /// Whether the rate between the gaps stays the same, and the gaps are the exception.
    pub fn keeps_pace(&self) -> bool {
        let is_riddled = self.gaps.len() as u64 > 10 + (self.rows.end - self.rows.start) / 4;
        !is_riddled && self.drift.are_near(self.even.period())
    }

    /// Whether the gaps are so many that they may be the waits between packets of rows.
    pub fn may_be_bursts(&self) -> bool {
        let gaps = self.gaps.len() as u64;
        gaps > 10 && 80 * gaps > self.rows.end - self.rows.start || self.gaps.len() > MAX_GAPS
    }

    /// `rows_after` are those of the tick that follows the window.
    fn judge(&mut self, ticks: &[Tick], rows_after: u64) {
        let (mut sizes, mut span) = (Extremes::default(), Span::default());
        for tick in ticks {
            sizes.include(tick.step);
            span.add(tick.rows, tick.step);
        }
        if span.periods == ticks.len() as u64 && sizes.least > 0.0 && sizes.are_near(span.period())
        {
            self.sizes.include(sizes.least);
            self.sizes.include(sizes.most);
            self.even.add(span.periods, span.time);
            self.drift.include(span.period());
            return;
        }
        let norm = Norm::of(ticks);
        // Rounding evens out over a few dozen ticks; a change of rate does not.
        let stride = (ticks.len() / 4).clamp(32, 128);
        let (mut span, mut count) = (Span::default(), 0);
        for (index, tick) in ticks.iter().enumerate() {
            let rows_after = ticks.get(index + 1).map_or(rows_after, |next| next.rows);
            if self.judge_tick(tick, rows_after, &norm) {
                span.add(tick.rows, tick.step);
                count += 1;
            }
            if count == stride {
                self.drift.include(span.period());
                (span, count) = (Span::default(), 0);
            }
        }
    }

    /// Whether the tick is no gap.
    fn judge_tick(&mut self, tick: &Tick, rows_after: u64, norm: &Norm) -> bool {
        self.longest_tick = self.longest_tick.max(tick.rows);
        self.sizes.include(tick.step);
        let verdict = norm.verdict(tick, rows_after);
        match verdict {
            Verdict::Double => self.doubles.add(tick),
            Verdict::Gap => self.add_gap(tick, norm.period()),
            _ => self.add_even(tick, verdict, norm),
        }
        verdict != Verdict::Gap
    }

    fn add_gap(&mut self, tick: &Tick, period: f64) {
        let mut gap = tick.as_step();
        if gap.size > 0.0 {
            // The tick's own rows took part of the time.
            gap.size = (gap.size - (tick.rows - 1) as f64 * period).max(2.0 * period);
        }
        if self.gaps.len() <= MAX_GAPS {
            self.gaps.push(gap);
        }
        self.doubles.last_row = None;
    }

    fn add_even(&mut self, tick: &Tick, verdict: Verdict, norm: &Norm) {
        // A tick whose start is not seen has lost some of its rows.
        let is_cut =
            tick.row == self.rows.start || self.gaps.last().is_some_and(|gap| gap.row == tick.row);
        if verdict == Verdict::Stray
            || verdict != Verdict::MadeUp && !norm.allows_rows(tick, is_cut)
        {
            self.stray.get_or_insert(tick.as_step());
        }
        if norm.rows > 1.0 {
            self.rounding = self.rounding.max(norm.step);
        } else if verdict == Verdict::Rounded {
            self.rounding = self.rounding.max(norm.resolution);
        }
        if !(is_cut && norm.rows > 1.0) {
            self.even.add(tick.rows, tick.step);
        }
    }

    fn settle_doubles(&mut self) {
        let Doubles {
            steps,
            span,
            spacing,
            ..
        } = std::mem::take(&mut self.doubles);
        let Some(first) = steps.first() else { return };
        let rows = (self.rows.end - self.rows.start) as f64;
        let is_regular = spacing.most <= 1.1 * spacing.least + 2.0
            && (span.periods + 2 + 2 * self.gaps.len() as u64) as f64 * spacing.most >= rows;
        let is_jitter = 2 * self.repeats >= span.periods;
        if span.periods >= 4 && (is_regular || is_jitter) {
            self.even.add(span.periods, span.time);
            self.rounding = self.rounding.max(first.size / 2.0);
        } else {
            self.gaps.extend(steps);
            self.gaps.sort_by_key(|gap| gap.row);
        }
    }
}

impl Doubles {
    fn add(&mut self, tick: &Tick) {
        if let Some(last) = self.last_row.replace(tick.row) {
            self.spacing.include((tick.row - last) as f64);
        }
        self.span.add(tick.rows, tick.step);
        if self.steps.len() <= MAX_GAPS {
            self.steps.push(tick.as_step());
        }
    }
}
