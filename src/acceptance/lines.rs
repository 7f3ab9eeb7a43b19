//! A measured PSD against the specified one, line by line.

use super::scatter;
use super::{Curve, Finding, FindingName};
use crate::compliance::Status;
use crate::drive::Level;
use crate::model::{BreakpointTable, Decibels, PerCase, Seconds, Spectrum};
use crate::spec::restore::Specified;
use crate::spectra::{DescribedLoad, Oscillator, Sines, quadrature};
use crate::wording::{decibels, figure, percent, plus_minus};

/// Fewer degrees of freedom cannot tell a level to ±3 dB. An exported PSD is taken to have this many.
pub const ENOUGH_FREEDOM: f64 = 120.0;

/// IEC 60068-2-64.
const RMS_TOLERANCE: f64 = 0.1;

/// The standard errors that scatter alone does not reach among some thousand lines.
const BEYOND_CHANCE: f64 = 5.0;

/// Runs of so many lines are judged together as well, which shows what single ones hide.
const RUNS: [usize; 4] = [1, 3, 8, 24];

pub struct Measured {
    /// Rising frequencies with their levels.
    pub lines: Vec<[f64; 2]>,
    /// By how much a window has smeared them; zero for a table of breakpoints.
    pub spacing: f64,
    pub freedom: f64,
    /// The variance within the test's band.
    pub variance: f64,
}

struct Line {
    frequency: f64,
    level: f64,
    specified: f64,
    /// Over the specified level, as far as no smearing explains it.
    ratio: f64,
}

pub struct Compared<'a> {
    psd: &'a BreakpointTable,
    lines: Vec<Line>,
    spacing: f64,
    freedom: f64,
    /// With its standard error.
    pub rms_ratio: [f64; 2],
}

/// As a window sees the PSD, whose standard deviation in Hz is `width`.
pub fn smeared(psd: &BreakpointTable, frequency: f64, width: f64) -> f64 {
    let nodes = (-8..8)
        .map(|at| (f64::from(at) + 0.5) * 0.4)
        .map(|own| (own, (-own * own / 2.0).exp()));
    let sums = nodes.fold([0.0; 2], |[sum, all], (at, weight)| {
        [
            sum + weight * psd.level_at(frequency + at * width),
            all + weight,
        ]
    });
    sums[0] / sums[1]
}

impl<'a> Compared<'a> {
    /// `None` if no line lies within the band.
    pub fn new(psd: &'a BreakpointTable, measured: &Measured) -> Option<Self> {
        let level = measured.variance / psd.moment(0.0);
        let lines = measured.lines.iter().filter_map(|&[frequency, own]| {
            let specified = Some(psd.level_at(frequency)).filter(|own| *own > 0.0)?;
            let seen = [0.58, 0.8].map(|width| smeared(psd, frequency, width * measured.spacing));
            let [low, high] =
                [f64::min, f64::max].map(|end| level * end(end(seen[0], seen[1]), specified));
            let ratio = (level * own / own.clamp(low, high)).max(1e-10);
            Some(Line {
                frequency,
                level: own,
                specified,
                ratio,
            })
        });
        let lines = Vec::from_iter(lines.filter(|_| level.is_normal()));
        let sums = lines.iter().fold([0.0; 2], |sums, own| {
            [sums[0] + own.specified, sums[1] + own.specified.powi(2)]
        });
        let mut own = Self {
            psd,
            lines,
            spacing: measured.spacing,
            freedom: measured.freedom,
            rms_ratio: [level.sqrt(), 0.0],
        };
        own.lines.first()?;
        own.rms_ratio[1] = (own.scatter() * (2.0 * sums[1]).sqrt() / sums[0] / 2.0).max(1e-7);
        Some(own)
    }

    /// Of one line: that of its degrees of freedom, unless the lines are clearly smoother.
    fn scatter(&self) -> f64 {
        (2.0 / self.freedom).sqrt().min(1.5 * self.scatter_seen())
    }

    /// Where an exported PSD clearly has fewer averages than it is taken to have.
    pub fn roughness(&self) -> Option<Finding> {
        let freedom = 2.0 / self.scatter_seen().powi(2);
        let detail = format!(
            "There are too few averages to tell the level: the lines scatter as at {freedom:.0} degrees of freedom, but are judged as at {ENOUGH_FREEDOM}. One may be out by chance; export a PSD of more averages."
        );
        (self.spacing > 0.0 && freedom < 0.6 * ENOUGH_FREEDOM)
            .then(|| Finding::new(FindingName::Averages, false, Status::NotChecked, detail))
    }

    fn scatter_seen(&self) -> f64 {
        let bends = self
            .lines
            .array_windows()
            .map(|[a, _, b, _, c]| (a.ratio * c.ratio / b.ratio / b.ratio).ln().abs());
        let mut bends = Vec::from_iter(bends);
        bends.sort_by(f64::total_cmp);
        bends
            .get(bends.len() / 2)
            .map_or(f64::MAX, |median| median / 0.6745 / 6f64.sqrt())
    }

    /// The worst line or run of lines beyond ± `limit` and beyond chance: its frequency and its dB.
    fn beyond(&self, limit: Decibels) -> Option<[f64; 2]> {
        let mean =
            |lines: &[Line]| lines.iter().map(|own| own.ratio).sum::<f64>() / lines.len() as f64;
        let (limit, mut worst) = (limit.level_ratio(), None::<[f64; 2]>);
        for count in RUNS {
            // Wilson and Hilferty's quantiles of χ². Neighbours under a window are far from independent.
            let ninth = 2.0 / (9.0 * self.freedom * (count as f64 / 2.0).max(1.0));
            let [down, up] = [-1.0, 1.0].map(|side| {
                (1.0 - ninth + side * BEYOND_CHANCE * ninth.sqrt())
                    .max(0.0)
                    .powi(3)
            });
            for (first, run) in self.lines.windows(count).enumerate() {
                let around = match count {
                    ..8 => mean(
                        &self.lines
                            [first.saturating_sub(12)..(first + count + 12).min(self.lines.len())],
                    ),
                    _ => self.rms_ratio[0].powi(2),
                };
                let (own, around) = (mean(run), around.clamp(1.0 / limit, limit));
                let level = 10.0 * own.log10();
                let is_out =
                    own < (around * down).min(1.0 / limit) || own > (around * up).max(limit);
                if is_out && worst.is_none_or(|known| level.abs() > known[1].abs()) {
                    worst = Some([run[count / 2].frequency, level]);
                }
            }
        }
        worst
    }

    pub fn findings(&self, [tolerance, abort]: [Decibels; 2]) -> Vec<Finding> {
        let (out, count) = (self.beyond(tolerance), self.lines.len());
        let level = match (out, self.beyond(abort)) {
            (None, _) => format!(
                "All {count} lines are within {}, or within their scatter.",
                plus_minus(tolerance)
            ),
            (Some([frequency, level]), aborted) => {
                let band = aborted
                    .map_or(format!("tolerance of {}", plus_minus(tolerance)), |_| {
                        format!("abort band of {}", plus_minus(abort))
                    });
                format!(
                    "The level is {} at {} Hz, outside the {band}.",
                    decibels(Decibels(level)),
                    figure(frequency)
                )
            }
        };
        let [rms, error] = self.rms_ratio;
        let is_near = (rms - 1.0).abs() <= RMS_TOLERANCE.max(4.0 * error) + 1e-9;
        let rms = format!(
            "The RMS of the noise is {rms:.3} times that specified; the tolerance is ±{}.",
            percent(RMS_TOLERANCE)
        );
        let mut all = vec![
            Finding::new(FindingName::Level, out.is_none(), Status::Fail, level),
            Finding::new(FindingName::Rms, is_near, Status::Fail, rms),
        ];
        if self.freedom < ENOUGH_FREEDOM {
            all.push(Finding::new(FindingName::Averages, false, Status::NotChecked, format!(
                "There are too few averages to tell the level: {:.0} degrees of freedom, of the {ENOUGH_FREEDOM} needed. Only a gross error shows; record {} times as long.",
                self.freedom.floor(),
                figure(crate::model::round_up_to(1.05 * ENOUGH_FREEDOM / self.freedom, 2))
            )));
        }
        all
    }

    pub fn curve(&self, limits: [Decibels; 2]) -> Curve {
        let [tolerance, abort] = limits.map(|own| [1.0 / own.level_ratio(), own.level_ratio()]);
        Curve {
            level: Level::Psd,
            points: self
                .lines
                .iter()
                .map(|own| [own.frequency, own.level, own.specified])
                .collect(),
            tolerance,
            abort: Some(abort),
            is_discrete: false,
        }
    }

    /// The specified PSD, at the measured level.
    fn delivered(&self) -> Option<BreakpointTable> {
        let ratios = Vec::from_iter(self.lines.iter().map(|own| [own.frequency, own.ratio]));
        times(self.psd, &ratios)
    }

    /// By the specification's own model, with these `sines` on the noise.
    pub fn rates(&self, sines: Sines<'_>, specified: &Specified) -> Option<PerCase<Spectrum>> {
        let (grid, duration): (_, Seconds) = (&specified.grid, specified.drive.duration());
        let load = DescribedLoad::Random {
            psd: &self.delivered()?,
            sines,
            duration,
        };
        let [done, planned] = [load, specified.drive.load()]
            .map(|own| own.spectra(grid, specified.counting).damage());
        // The scatter of an oscillator's variance, from that of the lines that it feels.
        let (nodes, steady, scatter) = (
            quadrature::nodes(self.psd, 0.5 / grid.highest_q()),
            sines.power(),
            self.scatter(),
        );
        let spacing = self.spacing.max(self.psd.band().high.0 / 1e4);
        let errors = Vec::from_iter(Oscillator::all(grid).into_iter().map(|oscillator| {
            let gain = |frequency: f64| oscillator.power_gain(frequency);
            let squares: f64 = nodes
                .iter()
                .map(|own| own.variance() * own.level * gain(own.frequency).powi(2))
                .sum();
            let noise: f64 = nodes
                .iter()
                .map(|own| own.variance() * gain(own.frequency))
                .sum();
            let whole = noise
                + steady
                    .iter()
                    .map(|[at, power]| power * gain(*at))
                    .sum::<f64>();
            scatter * ((2.0 * spacing * squares).sqrt() / whole).min(1.0)
        }));
        let rms_ratio = if sines.is_empty() {
            self.rms_ratio
        } else {
            [1.0, 1.0]
        };
        Some(scatter::rates(grid, &grid.frequencies, rms_ratio, |at| {
            let spread = grid.b[at.b] / 2.0 * errors[at.oscillator];
            [
                done[at.case][at.line] / planned[at.case][at.line],
                spread.powi(2).exp_m1().sqrt(),
            ]
        }))
    }
}

/// Factors at rising frequencies are joined by straight lines, and go on level. Without any it is 1.
pub fn factor_at(factors: &[[f64; 2]], frequency: f64) -> f64 {
    let above = factors.partition_point(|own| own[0] < frequency);
    match (
        above.checked_sub(1).map(|below| factors[below]),
        factors.get(above),
    ) {
        (Some(low), Some(high)) => {
            low[1] + (high[1] - low[1]) * (frequency - low[0]) / (high[0] - low[0])
        }
        (low, high) => low.or(high.copied()).map_or(1.0, |own| own[1]),
    }
}

/// The `table` times such factors.
pub fn times(table: &BreakpointTable, factors: &[[f64; 2]]) -> Option<BreakpointTable> {
    let corners = table.points().iter().map(|own| own.frequency);
    let within = factors
        .iter()
        .map(|own| own[0])
        .filter(|own| table.level_at(*own) > 0.0);
    let mut frequencies = Vec::from_iter(corners.chain(within));
    frequencies.sort_by(f64::total_cmp);
    frequencies.dedup();
    BreakpointTable::new(
        frequencies
            .into_iter()
            .map(|own| (own, table.level_at(own) * factor_at(factors, own))),
    )
    .ok()
}
