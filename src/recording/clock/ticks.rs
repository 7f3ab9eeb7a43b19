//! Rows that share a time stamp form a tick. This is how one is judged among its neighbours.

/// How far a step may lie from the mean.
const TOLERANCE: f64 = 0.1;

/// A step from the row before `row`, in the unit of the stamps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub row: u64,
    pub size: f64,
}

/// The rows from `row` on that share `stamp`, and the step to the next stamp.
#[derive(Clone, Copy, Debug)]
pub struct Tick {
    pub row: u64,
    pub rows: u64,
    pub stamp: f64,
    pub step: f64,
}

impl Tick {
    pub fn as_step(&self) -> Step {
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
    pub fn include(&mut self, value: f64) {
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
    pub fn add(&mut self, periods: u64, time: f64) {
        self.periods += periods;
        self.time += time;
    }

    pub fn period(&self) -> f64 {
        self.time / self.periods as f64
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Even,
    /// As long as the repeated or missing stamps beside it call for.
    MadeUp,
    /// Uneven, but no more than rounding makes it.
    Rounded,
    /// Twice a step that is as short as the resolution: rounding, or a lost sample.
    Double,
    /// Long, or backwards.
    Gap,
    Stray,
}

/// What is usual in a window.
pub struct Norm {
    pub step: f64,
    pub rows: f64,
    /// The mean step, without gaps.
    mean: f64,
    pub resolution: f64,
}

impl Norm {
    pub fn period(&self) -> f64 {
        self.mean / self.rows
    }

    /// `rows_after` are those of the next tick.
    pub fn verdict(&self, tick: &Tick, rows_after: u64) -> Verdict {
        let off = (tick.step - self.mean).abs();
        let spans = |periods: u64| {
            (tick.step - periods as f64 * self.period()).abs() <= TOLERANCE * tick.step
        };
        let is_within_rounding = tick.step > 0.0 && off < self.resolution * (1.0 + 1e-6);
        let skips_a_stamp = tick.step > 1.9 * self.step && self.resolution < 1.01 * self.step;
        if tick.rows > 1 && spans(tick.rows) || self.rows == 1.0 && rows_after == 2 && spans(2) {
            Verdict::MadeUp
        } else if off <= TOLERANCE * self.mean {
            Verdict::Even
        } else if is_within_rounding && !skips_a_stamp {
            Verdict::Rounded
        } else if is_within_rounding && self.rows == 1.0 {
            Verdict::Double
        } else if tick.step < 0.0 || tick.step > 1.5 * self.mean {
            Verdict::Gap
        } else {
            Verdict::Stray
        }
    }

    /// Whether a tick may have so many rows. One that `is_cut` may have fewer.
    pub fn allows_rows(&self, tick: &Tick, is_cut: bool) -> bool {
        let rows = tick.rows as f64;
        let slack = 2.0 + TOLERANCE * self.rows;
        // Where the resolution coarsens within a window, ticks grow with it.
        let most = (self.rows + slack).max(1.1 * self.resolution / self.period() + 1.0);
        // It coarsens at a round number, whose tick is half fine and half coarse.
        let is_border = || {
            [tick.stamp.log10(), tick.stamp.log2()]
                .iter()
                .any(|power| power.fract() == 0.0)
        };
        rows <= most
            && (is_cut || rows >= self.rows.min(tick.step / self.period()) - slack || is_border())
    }

    pub fn of(ticks: &[Tick]) -> Self {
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
    let decimal = decimal.unwrap_or(0.0).max(noise);
    let single = f64::from((largest as f32).next_up() - largest as f32);
    if single <= decimal || single > 4.0 * step {
        decimal
    } else if stamps().all(|stamp| f64::from(stamp as f32) == stamp) {
        single
    } else if stamps().all(|stamp| (stamp as f32).to_string().parse() == Ok(stamp)) {
        // Printed with just enough digits to tell it from the next, it is rounded once more.
        2.0 * single
    } else {
        decimal
    }
}
