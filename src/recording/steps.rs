//! The steps of a time column, sorted in one pass into even ones, gaps and strays.
//!
//! Rows that share a stamp form a tick. Ticks are judged in windows, against the window's typical
//! step and the resolution of its stamps, which grows along a column of few significant digits.

use std::ops::Range;

/// How far a step may lie from the mean.
pub const TOLERANCE: f64 = 0.1;
/// The most gaps in a channel.
pub const MAX_GAPS: usize = 100_000;
const WINDOW: usize = 1024;

/// A step from the row before `row`, in the unit of the stamps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub row: u64,
    pub size: f64,
}

/// The rows from `row` on that share `stamp`, and the step to the next stamp.
#[derive(Clone, Copy, Debug)]
struct Tick {
    row: u64,
    rows: u64,
    stamp: f64,
    step: f64,
}

impl Tick {
    fn as_step(&self) -> Step {
        Step {
            row: self.row + self.rows,
            size: self.step,
        }
    }
}

/// The least and the greatest of some values.
#[derive(Clone, Copy, Debug)]
pub struct Extremes {
    pub least: f64,
    pub most: f64,
}

impl Default for Extremes {
    fn default() -> Self {
        Self {
            least: f64::INFINITY,
            most: f64::NEG_INFINITY,
        }
    }
}

impl Extremes {
    fn include(&mut self, value: f64) {
        self.least = if value < self.least {
            value
        } else {
            self.least
        };
        self.most = if value > self.most { value } else { self.most };
    }

    pub fn are_near(&self, mean: f64) -> bool {
        let slack = mean * TOLERANCE * (1.0 + 1e-9);
        self.least >= mean - slack && self.most <= mean + slack
    }
}

/// Sample periods and the time that they took.
#[derive(Clone, Copy, Debug, Default)]
pub struct Span {
    pub periods: u64,
    pub time: f64,
}

impl Span {
    fn add(&mut self, periods: u64, time: f64) {
        self.periods += periods;
        self.time += time;
    }

    pub fn period(&self) -> f64 {
        self.time / self.periods as f64
    }
}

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
    wraps_at: Option<f64>,
    wrapped: f64,
    next_row: u64,
    /// The first row of the tick that is still open.
    open: Option<u64>,
    ticks: Vec<Tick>,
    steps: Steps,
}

impl StepScanner {
    pub fn new(wraps_at: Option<f64>) -> Self {
        Self {
            wraps_at,
            ..Self::default()
        }
    }

    pub fn push(&mut self, stamps: &[f64]) {
        for &stamp in stamps {
            if super::source::is_sample(stamp) {
                self.take(stamp + self.wrapped);
            }
            self.next_row += 1;
        }
    }

    #[inline]
    fn take(&mut self, mut stamp: f64) {
        let (row, steps) = (self.next_row, &mut self.steps);
        let Some(open) = self.open else {
            (steps.first_stamp, steps.last_stamp, steps.rows) = (stamp, stamp, row..row + 1);
            self.open = Some(row);
            return;
        };
        if steps.rows.end < row {
            steps.unstamped.get_or_insert(steps.rows.end);
        }
        steps.rows.end = row + 1;
        if let Some(period) = self
            .wraps_at
            .filter(|period| steps.last_stamp - stamp > period / 2.0)
        {
            self.wrapped += period;
            stamp += period;
        }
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

/// What is usual in a window.
struct Norm {
    step: f64,
    rows: f64,
    /// The mean step, without gaps.
    mean: f64,
    resolution: f64,
}

impl Norm {
    fn of(ticks: &[Tick]) -> Self {
        let median = |mut values: Vec<f64>| {
            let middle = (values.len() - 1) / 2;
            *values.select_nth_unstable_by(middle, f64::total_cmp).1
        };
        let step = median(ticks.iter().map(|tick| tick.step.abs()).collect());
        let resolution = resolution(ticks, step);
        let mut usual = Span::default();
        let near = |tick: &&Tick| (tick.step - step).abs() <= (0.5 * step).max(1.01 * resolution);
        ticks
            .iter()
            .filter(near)
            .for_each(|tick| usual.add(1, tick.step));
        Self {
            step,
            rows: median(ticks.iter().map(|tick| tick.rows as f64).collect()),
            mean: if usual.periods > 0 {
                usual.period()
            } else {
                step
            },
            resolution,
        }
    }
}

/// The coarsest power of ten, or spacing of 32-bit floats, on which the late stamps of a window lie.
fn resolution(ticks: &[Tick], step: f64) -> f64 {
    let stamps = || {
        ticks
            .iter()
            .rev()
            .take(32)
            .map(|tick| tick.stamp + tick.step)
    };
    let largest = stamps().fold(ticks[0].stamp.abs(), |largest, stamp| {
        largest.max(stamp.abs())
    });
    let noise = 4.0 * f64::EPSILON * largest;
    let on_grid = |grid: f64| {
        stamps().all(|stamp| (stamp - (stamp / grid).round() * grid).abs() <= noise + 1e-6 * grid)
    };
    let top = (step * 1.01).log10().floor() as i32 + 1;
    let decimal = (0..4)
        .map(|finer| 10f64.powi(top - finer))
        .find(|&grid| on_grid(grid));
    // A 32-bit float may have been printed with just enough digits to tell it from the next.
    let single = f64::from((largest as f32).next_up() - largest as f32);
    let is_single = single < 4.0 * step && stamps().all(|stamp| f64::from(stamp as f32) == stamp);
    decimal
        .unwrap_or(0.0)
        .max(if is_single { single } else { noise })
}

impl Steps {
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
        let mut span = Span::default();
        for (index, tick) in ticks.iter().enumerate() {
            let rows_after = ticks.get(index + 1).map_or(rows_after, |next| next.rows);
            if self.judge_tick(tick, rows_after, &norm) {
                span.add(tick.rows, tick.step);
            }
        }
        if span.periods > 0 {
            self.drift.include(span.period());
        }
    }

    /// Whether the tick is no gap.
    fn judge_tick(&mut self, tick: &Tick, rows_after: u64, norm: &Norm) -> bool {
        self.longest_tick = self.longest_tick.max(tick.rows);
        self.sizes.include(tick.step);
        let (rows, off) = (tick.rows as f64, (tick.step - norm.mean).abs());
        let period = norm.mean / norm.rows;
        let fits = |periods: f64| (tick.step - periods * period).abs() <= TOLERANCE * tick.step;
        // A stamp that was repeated or left out is made up for by a long step beside it.
        let is_made_up =
            tick.rows > 1 && fits(rows) || norm.rows == 1.0 && rows_after == 2 && fits(2.0);
        let is_even = off <= TOLERANCE * norm.mean || is_made_up;
        let is_rounded = !is_even && tick.step > 0.0 && off < norm.resolution * (1.0 + 1e-6);
        let is_double = tick.step > 1.9 * norm.step && norm.rows == 1.0;
        if is_rounded && is_double && norm.resolution < 1.01 * norm.step {
            self.doubles.add(tick);
            return true;
        }
        let is_rounded = is_rounded
            && (norm.rows == 1.0
                || norm.resolution > 1.01 * norm.step
                || tick.step < 1.5 * norm.step);
        if !(is_even || is_rounded) && (tick.step < 0.0 || tick.step > 1.5 * norm.mean) {
            if self.gaps.len() <= MAX_GAPS {
                let size = tick.step - (rows - 1.0) * period * f64::from(tick.step > 0.0);
                let size = if tick.step > 0.0 {
                    size.max(2.0 * period)
                } else {
                    size
                };
                self.gaps.push(Step {
                    size,
                    ..tick.as_step()
                });
            }
            self.doubles.last_row = None;
            return false;
        }
        let is_cut =
            tick.row == self.rows.start || self.gaps.last().is_some_and(|gap| gap.row == tick.row);
        let surplus = rows - norm.rows;
        let is_usual_length =
            surplus.abs() <= 2.0 + TOLERANCE * norm.rows || is_cut && surplus < 0.0;
        // Where the resolution coarsens within a window, ticks grow with it.
        let is_coarser = rows * period <= 1.1 * norm.resolution + period;
        if !(is_even || is_rounded)
            || !(is_usual_length || is_made_up || is_coarser && surplus > 0.0)
        {
            self.stray.get_or_insert(tick.as_step());
        }
        if is_rounded || norm.rows > 1.0 {
            self.rounding = self
                .rounding
                .max(norm.resolution.max(f64::from(norm.rows > 1.0) * norm.step));
        }
        // A tick whose start is not seen has lost some of its rows.
        if !(is_cut && norm.rows > 1.0) {
            self.even.add(tick.rows, tick.step);
        }
        true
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
        let is_regular = spacing.most <= 1.1 * spacing.least + 1.0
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
