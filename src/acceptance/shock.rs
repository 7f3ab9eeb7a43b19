//! A time history of one shock or several: a pulse by its shape and area, and an SRS by its bands.

use std::ops::Range;

use super::record::counted_lines;
use super::scatter;
use super::{Curve, Finding, FindingName, History, Seen};
use crate::compliance::Status;
use crate::drive::{Excitation, Level, PULSE_TOLERANCE, SRS_TOLERANCE, ShockDrive};
use crate::life::{Counts, Listener};
use crate::model::{Decibels, Hertz, Oscillators, Pulse, PulseShape, Seconds, Shaker};
use crate::recording;
use crate::spec::restore::Specified;
use crate::spectra::bank::{Bank, Ending, SignalSurvey, Tally};
use crate::spectra::shock::{Shock, velocity_change};
use crate::wording::{count, decibels, figure, percent};

const MOST_SAMPLES: usize = 1 << 24;

/// Of the strongest shock's peak, what another must reach to be one.
const A_SHOCK: f64 = 0.6;

/// The same for one that is remarked on; and of the specified peak, what a record must reach.
const A_WEAK_SHOCK: f64 = 0.2;

/// The same for one that stands so many times over the median of a quiet record.
const A_FAINT_SHOCK: f64 = 0.05;
const OVER_MEDIAN: f64 = 12.0;

/// Of the width, the time that a sawtooth may take to jump.
const JUMP: f64 = 0.07;

/// So many shocks of a record are counted, from the weakest to the strongest.
const MOST_COUNTED: usize = 8;
const FEWEST_SAMPLES_PER_PULSE: f64 = 8.0;

/// Of the sampling and the counting.
const ERROR: f64 = 0.015;

#[derive(Default)]
pub struct ShockWatch(Vec<f64>);

impl Listener for ShockWatch {
    fn begin(&mut self, _: Hertz, samples: u64) {
        self.0.reserve(samples.min(MOST_SAMPLES as u64) as usize);
    }

    fn push(&mut self, samples: &[f64]) {
        self.0
            .extend(samples.iter().take(MOST_SAMPLES + 1 - self.0.len()));
    }
}

/// The sample at which each shock peaks; they are at least `apart` samples from each other.
fn peaks(samples: &[f64], least: f64, apart: f64) -> Vec<usize> {
    let size = |at: &usize| samples[*at].abs();
    let high = Vec::from_iter((0..samples.len()).filter(|at| size(at) >= least));
    let shocks = high.chunk_by(|a, b| ((b - a) as f64) < apart);
    Vec::from_iter(shocks.filter_map(|own| {
        own.iter()
            .copied()
            .max_by(|a, b| size(a).total_cmp(&size(b)))
    }))
}

pub(super) fn judge(
    ShockWatch(samples): ShockWatch,
    counts: &Counts,
    drive: &ShockDrive,
    specified: &Specified,
    mut history: History,
) -> Result<Seen, recording::Finding> {
    if samples.len() > MOST_SAMPLES {
        let fault = recording::Finding::new(format!("it has over {MOST_SAMPLES} samples"));
        return Err(fault.hint("cut out some shocks with `window = 10 s to 70 s`"));
    }
    let (rate, grid) = (counts.signal.rate, counted_lines(specified));
    let (highest, apart) = (
        counts.signal.statistics.max_abs(),
        (drive.nominal().length().0 / 2.0).max(drive.effective_duration().0) * rate.0,
    );
    if highest < A_WEAK_SHOCK * drive.motion(&Shaker::default()).peak_acceleration.0 {
        let fault = recording::Finding::new("it shows no shock at a fifth of the level or more");
        return Err(fault.hint("check the channel and the unit"));
    }
    let found = peaks(&samples, A_SHOCK * highest, apart);
    history.trace = crate::life::Trace::of_samples(&samples, Seconds(1.0 / rate.0));
    let mut findings = Vec::from_iter(series(&samples, &found, highest, rate, drive));
    let (chosen, mut srs) = (
        chosen(&samples, &found),
        srs_curve(&counts.banks[0], drive, &grid),
    );
    let first_passes = |tallies: &[Tally]| {
        crate::spectra::Spectra::new(&grid, tallies.iter().map(Tally::effect).collect()).damage()
    };
    let (rms_ratio, each, planned) = match drive.pulse() {
        None => {
            // Each by itself, so that the swing from one way to the other gets no credit.
            let border = |at: usize| {
                found.get(at).map_or(samples.len(), |own| {
                    if at == 0 {
                        0
                    } else {
                        calmest(&samples, found[at - 1]..*own)
                    }
                })
            };
            let each = Vec::from_iter(
                chosen
                    .iter()
                    .map(|&at| counted(&samples[border(at)..border(at + 1)], rate, &grid)),
            );
            let mut curves = Vec::from_iter(each.iter().map(|own| srs_curve(own, drive, &grid)));
            let ratios = Vec::from_iter(
                curves
                    .iter()
                    .flat_map(|own| &own.points)
                    .map(|own| (own[1] / own[2]).ln()),
            );
            srs = curves.swap_remove(
                curves
                    .iter()
                    .position(|own| srs_finding(own).status == Status::Fail)
                    .unwrap_or(0),
            );
            findings.push(srs_finding(&srs));
            (
                (ratios.iter().sum::<f64>() / ratios.len() as f64).exp(),
                Vec::from_iter(each.iter().map(|own| first_passes(own))),
                drive.nominal().own_spectra(&grid).damage(),
            )
        }
        Some(pulse) => {
            if pulse.width.0 * rate.0 < FEWEST_SAMPLES_PER_PULSE {
                let fault = recording::Finding::new(
                    "it is sampled too slowly to show the shape of the pulse",
                );
                return Err(fault.hint(format!(
                    "record at {} Hz or more",
                    figure(40.0 / pulse.width.0)
                )));
            }
            let template = Template::new(pulse, rate);
            let cut = Vec::from_iter(found.iter().map(|&peak| template.cut(&samples, peak)));
            findings.extend(template.findings(&cut));
            let level = cut.iter().map(|own| own.iter().sum::<f64>()).sum::<f64>()
                / cut.len() as f64
                / template.nominal.iter().sum::<f64>();
            let counted = |samples: &[f64]| first_passes(&counted(samples, rate, &grid));
            (
                level,
                chosen.iter().map(|&at| counted(&cut[at])).collect(),
                counted(&template.nominal),
            )
        }
    };
    // Shocks have no RMS from which to expect a damage.
    let rates = scatter::rates(&grid, &specified.grid.frequencies, [1.0, 1.0], |at| {
        let done = each.iter().map(|own| own[at.case][at.line]).sum::<f64>() / each.len() as f64;
        [done / planned[at.case][at.line], ERROR]
    });
    Ok(Seen {
        rms_ratio,
        rates,
        findings,
        curves: vec![srs],
        history: Some(history),
    })
}

/// The middle of the calmest tenth of the way from one shock to the next.
fn calmest(samples: &[f64], between: Range<usize>) -> usize {
    let length = between.len().div_ceil(10);
    let energy = |start: &usize| {
        samples[*start..(start + length).min(between.end)]
            .iter()
            .map(|own| own * own)
            .sum::<f64>()
    };
    let start = between
        .clone()
        .step_by(length)
        .min_by(|a, b| energy(a).total_cmp(&energy(b)));
    (start.unwrap_or(between.start) + length / 2).min(between.end)
}

/// Positions in `found`, evenly from the weakest shock to the strongest.
fn chosen(samples: &[f64], found: &[usize]) -> Vec<usize> {
    let mut order = Vec::from_iter(0..found.len());
    order.sort_by(|a, b| {
        samples[found[*a]]
            .abs()
            .total_cmp(&samples[found[*b]].abs())
    });
    let count = order.len().min(MOST_COUNTED);
    Vec::from_iter((0..count).map(|at| order[at * (order.len() - 1) / (count - 1).max(1)]))
}

/// What is amiss with the shocks as a series.
fn series(
    samples: &[f64],
    found: &[usize],
    highest: f64,
    Hertz(rate): Hertz,
    drive: &ShockDrive,
) -> Option<Finding> {
    // Far enough for the pre- and post-pulses of a pulse to belong to it.
    let apart = drive.real().length().0 * rate * drive.pulse().map_or(0.5, |_| 1.0);
    let mut sizes = Vec::from_iter(samples.iter().map(|own| own.abs()));
    let median = *sizes
        .select_nth_unstable_by(samples.len() / 2, f64::total_cmp)
        .1;
    let weak_from = |least: f64| {
        let all = peaks(samples, least, apart).into_iter();
        all.filter(|own| samples[*own].abs() < A_SHOCK * highest)
            .count()
    };
    let faint = (OVER_MEDIAN * median).max(A_FAINT_SHOCK * highest);
    let weak = weak_from(A_WEAK_SHOCK * highest).max(weak_from(faint));
    let is_one_way = found
        .iter()
        .all(|own| samples[*own] * samples[found[0]] > 0.0);
    let detail = match weak {
        0 if is_one_way && found.len() as u64 >= drive.repeats.max(2) => {
            format!(
                "All {} go one way, but half are to go the other.",
                count(found.len(), "shock")
            )
        }
        0 => return None,
        weak => format!(
            "Beside {} at about one level, the record has {} under 0.6 of it. Those are not judged, and must not count in `--repeats`; `--window` cuts off a run-up.",
            count(found.len(), "shock"),
            count(weak, "shock")
        ),
    };
    Some(Finding::new(
        FindingName::Shocks,
        false,
        Status::Warn,
        detail,
    ))
}

fn counted(samples: &[f64], rate: Hertz, grid: &Oscillators) -> Vec<Tally> {
    let size = samples
        .iter()
        .fold(f64::MIN_POSITIVE, |most, own| most.max(own.abs()));
    let survey = SignalSurvey {
        rate,
        samples: samples.len() as u64,
        size,
        power: vec![[rate.0 / 8.0, size * size]],
        ending: Ending::RingDown,
    };
    let mut bank = Bank::new(grid, survey);
    bank.push(samples);
    bank.end_stretch();
    bank.finish()
}

fn srs_curve(tallies: &[Tally], drive: &ShockDrive, grid: &Oscillators) -> Curve {
    let first =
        grid.q.iter().position(|own| *own == drive.q()).unwrap_or(0) * grid.frequencies.len();
    let (lines, band) = (
        grid.frequencies.iter().zip(&tallies[first..]),
        drive.table().band(),
    );
    let points = lines
        .filter(|own| band.contains(*own.0))
        .map(|(&at, tally)| {
            [
                at,
                tally.srs,
                drive.table().level_at(at.clamp(band.low.0, band.high.0)),
            ]
        });
    let [most, everywhere] = [SRS_TOLERANCE.most, SRS_TOLERANCE.everywhere]
        .map(|ends| ends.map(|own| own.level_ratio().sqrt()));
    let is_judged = drive.pulse().is_none();
    Curve {
        level: Level::Srs,
        points: points.collect(),
        tolerance: if is_judged { most } else { [1.0; 2] },
        abort: is_judged.then_some(everywhere),
        is_discrete: false,
    }
}

fn srs_finding(curve: &Curve) -> Finding {
    let ratios = Vec::from_iter(curve.points.iter().map(|own| own[1] / own[2]));
    let share = |[low, high]: [f64; 2]| {
        ratios
            .iter()
            .filter(|own| (low..=high).contains(own))
            .count() as f64
            / ratios.len() as f64
    };
    let holds = share(curve.tolerance) >= SRS_TOLERANCE.share_of_band
        && curve.abort.is_none_or(|own| share(own) == 1.0);
    let [least, most] =
        crate::model::extremes(&ratios).map(|own| decibels(Decibels(20.0 * own.log10())));
    let detail = format!(
        "The SRS runs from {least} to {most}, and is within −1.5 to +3 dB over {:.0} % of the band. It must be over 90 %, and within −3 to +6 dB everywhere.",
        (100.0 * share(curve.tolerance)).floor()
    );
    Finding::new(FindingName::Level, holds, Status::Fail, detail)
}

/// The nominal pulse at a record's rate, with `slack` samples of rest on either side.
struct Template {
    pulse: Pulse,
    rate: f64,
    nominal: Vec<f64>,
    slack: usize,
}

impl Template {
    fn new(pulse: Pulse, Hertz(rate): Hertz) -> Self {
        let jumps = matches!(
            pulse.shape,
            PulseShape::Sawtooth | PulseShape::InitialSawtooth
        );
        let (count, slack) = (
            (pulse.width.0 * rate).ceil() as usize,
            1 + (f64::from(jumps) * JUMP * pulse.width.0 * rate) as usize,
        );
        let own = Shock::Pulse(pulse).sampled(Seconds(1.0 / rate), count);
        Self {
            nominal: [vec![0.0; slack], own, vec![0.0; slack]].concat(),
            pulse,
            rate,
            slack,
        }
    }

    /// The samples that fit it best near `peak`, turned to be positive. Its pre- and post-pulses are left out.
    fn cut(&self, samples: &[f64], peak: usize) -> Vec<f64> {
        let (count, sign) = (self.nominal.len() as isize, samples[peak].signum());
        let from = |start: isize| {
            (start..start + count).map(move |at| {
                usize::try_from(at)
                    .ok()
                    .and_then(|at| samples.get(at))
                    .map_or(0.0, |own| sign * own)
            })
        };
        let fit = |start: &isize| {
            from(*start)
                .zip(&self.nominal)
                .map(|(a, b)| a * b)
                .sum::<f64>()
        };
        let best = |starts: Range<isize>, step: isize| {
            starts
                .step_by(step as usize)
                .max_by(|a, b| fit(a).total_cmp(&fit(b)))
                .unwrap_or(0)
        };
        let step = count / 100 + 1;
        let rough = best(peak as isize - count..peak as isize + 1, step);
        let mut own = Vec::from_iter(from(best(rough - step..rough + step + 1, 1)));
        let outside = self.nominal.iter().map(|own| *own == 0.0);
        own.iter_mut()
            .zip(outside)
            .filter(|own| own.1)
            .for_each(|own| *own.0 = own.0.max(0.0));
        own
    }

    fn findings(&self, cut: &[Vec<f64>]) -> [Finding; 2] {
        let off = |(at, own): (usize, &f64)| {
            let near = |reach: usize| {
                &self.nominal[at.saturating_sub(reach)..(at + reach + 1).min(self.nominal.len())]
            };
            let jumps = near(self.slack)
                .array_windows()
                .any(|[a, b]| (a - b).abs() > 0.3 * self.pulse.peak.0);
            let [low, high] = crate::model::extremes(near(if jumps { self.slack } else { 1 }));
            (own - own.clamp(low, high)).abs() / self.pulse.peak.0
        };
        let shape = cut
            .iter()
            .flat_map(|own| own.iter().enumerate().map(off))
            .fold(0.0, f64::max);
        let areas = cut
            .iter()
            .map(|own| own.iter().sum::<f64>() / self.rate / velocity_change(self.pulse));
        let area = areas
            .max_by(|a, b| (a - 1.0).abs().total_cmp(&(b - 1.0).abs()))
            .unwrap_or(0.0);
        let [most_shape, most_area] = [PULSE_TOLERANCE.shape, PULSE_TOLERANCE.velocity_change];
        [
            Finding::new(
                FindingName::Shape,
                shape <= most_shape,
                Status::Fail,
                format!(
                    "In {}, the shape is off by up to {:.1} % of the peak; the tolerance is {}.",
                    count(cut.len(), "pulse"),
                    100.0 * shape,
                    percent(most_shape)
                ),
            ),
            Finding::new(
                FindingName::VelocityChange,
                (area - 1.0).abs() <= most_area,
                Status::Fail,
                format!(
                    "The velocity change is {area:.3} times that specified; the tolerance is ±{}.",
                    percent(most_area)
                ),
            ),
        ]
    }
}
