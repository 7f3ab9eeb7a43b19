//! A time history of noise: its PSD, its flaws, and its count against that of the specified drive.

use super::lines::{Compared, Measured};
use super::record::counted_lines;
use super::scatter::{self, HALF_OCTAVE};
use super::{Finding, FindingName, History, Seen};
use crate::compliance::{Status, simulation};
use crate::drive::SAMPLES_PER_CYCLE;
use crate::job::Progress;
use crate::life::{Counts, Listener};
use crate::model::{
    BreakpointTable, Hertz, Oscillators, PerCase, Seconds, SpectralMethod, Spectrum, number,
};
use crate::recording;
use crate::signal::welch::Welch;
use crate::spec::restore::Specified;
use crate::wording::{count, figure};

/// Clipped under this, noise has lost much of its damage.
pub const LEAST_CLIPPING: f64 = 2.5;

/// The kurtosis of a Gaussian that is clipped at 1.5, 2 and 2.5 sigma. It tells where a shaker has blurred the flat tops.
const CLIPPED_KURTOSIS: [[f64; 2]; 3] = [[1.5, 2.03], [2.0, 2.456], [2.5, 2.762]];

/// A block under this share of the RMS is a dropout.
const SILENT: f64 = 0.05;

/// Fewer in a row may be low by chance.
const FEWEST_BLOCKS: usize = 10;

/// Over this many times the specified level, a line holds a passing tone.
const PASSING: f64 = 14.0;

/// The least error of a count against another drive's.
pub const LEAST_ERROR: f64 = 0.03;
const MOST_REFERENCE_SAMPLES: f64 = 4e6;

pub struct NoiseWatch<'a> {
    specified: &'a Specified,
    psd: &'a BreakpointTable,
    rate: f64,
    pub spacing: f64,
    welch: Option<Welch>,
    /// The samples of a block, those of it so far, and the sum of their squares.
    block: (usize, usize, f64),
    mean_squares: Vec<f32>,
    /// Where the record starts in its file.
    start: Seconds,
}

impl<'a> NoiseWatch<'a> {
    pub fn new(specified: &'a Specified, start: Seconds) -> Option<Self> {
        let psd = Some(specified.drive.table())
            .filter(|_| specified.drive.level() == crate::drive::Level::Psd)?;
        Some(Self {
            specified,
            psd,
            rate: 0.0,
            spacing: 0.0,
            welch: None,
            block: (1, 0, 0.0),
            mean_squares: Vec::new(),
            start,
        })
    }

    /// Bursts hold the power in so much less of the time.
    fn burstiness(&self) -> f64 {
        self.specified
            .drive
            .waveform()
            .map_or(1.0, |own| (own.kurtosis / 3.0).max(1.0))
    }

    /// The lines of the whole signal and of its noise, and their degrees of freedom.
    pub fn lines(&self) -> Result<([Vec<f64>; 2], f64), recording::Finding> {
        let welch = self
            .welch
            .as_ref()
            .filter(|own| own.segments() >= 2.0)
            .ok_or_else(|| {
                let low = self.specified.drive.band().low.0;
                recording::Finding::new(format!(
                    "it is too short to show the test's lowest frequency, {} Hz",
                    figure(low)
                ))
                .hint(format!(
                    "record {} or more",
                    number::duration_needed(Seconds(260.0 / low))
                ))
            })?;
        // A loop tells no more for being recorded twice.
        let most = self
            .specified
            .drive
            .waveform()
            .map_or(f64::MAX, |own| 2.0 * own.waveform.length().0 * self.spacing);
        Ok((
            welch.lines(self.rate),
            1.9 * welch.segments().min(most) / self.burstiness(),
        ))
    }

    /// `is_noise` leaves out the lines of tones.
    pub fn compare(
        &self,
        levels: &[f64],
        freedom: f64,
        is_noise: impl Fn(f64) -> bool,
    ) -> Result<Compared<'a>, recording::Finding> {
        let (band, spacing) = (self.psd.band(), self.spacing);
        let all = levels
            .iter()
            .enumerate()
            .map(|(line, level)| [line as f64 * spacing, *level]);
        let lines = Vec::from_iter(all.filter(|own| {
            own[0] > (band.low.0 - 2.0 * spacing).max(0.0)
                && own[0] < band.high.0 + 2.0 * spacing
                && is_noise(own[0])
        }));
        let expected: f64 = lines
            .iter()
            .map(|own| super::lines::smeared(self.psd, own[0], 0.58 * spacing))
            .sum();
        let variance =
            lines.iter().map(|own| own[1]).sum::<f64>() / expected * self.psd.moment(0.0);
        let measured = Measured {
            lines,
            spacing,
            freedom,
            variance,
        };
        Compared::new(self.psd, &measured)
            .ok_or_else(|| recording::Finding::new("it shows no noise within the test's band"))
    }

    /// Where steady noise starts or ends well under its level, as in a run-up.
    pub fn run_up(&self) -> Option<Finding> {
        let (all, step) = (&self.mean_squares, self.block.0 as f64 / self.rate);
        let mean = |part: &[f32]| part.iter().sum::<f32>() / part.len() as f32;
        let mut parts = Vec::from_iter(
            all.chunks(all.len().div_ceil(12).max(FEWEST_BLOCKS))
                .map(mean),
        );
        parts.sort_by(f32::total_cmp);
        let full = *parts.get(parts.len() * 3 / 4)?;
        // The blocks from one end up to where their shortfall is greatest.
        let low = |blocks: &mut dyn Iterator<Item = &f32>| {
            let (mut sum, mut worst) = (0.0, (0.0, 0));
            for (count, own) in (1..).zip(blocks) {
                sum += own / full - 0.75;
                if sum < worst.0 {
                    worst = (sum, count);
                }
            }
            let (sum, count) = worst;
            Some(count).filter(|_| {
                count >= FEWEST_BLOCKS.max(all.len() / 30)
                    && sum < -0.2 * count as f32
                    && count as f64 * step > 2.0
            })
        };
        let [head, tail] = [low(&mut all.iter()), low(&mut all.iter().rev())];
        head.or(tail)?;
        let [from, to] = [head.unwrap_or(0), all.len() - tail.unwrap_or(0)]
            .map(|own| self.start.0 + own as f64 * step);
        let (from, to) = (from.ceil(), to.floor());
        let detail = format!(
            "The signal is at full level only from {from} s to {to} s, but all of it is judged. If the rest is no part of the duration, add `--window {from}:{to}`."
        );
        (from < to).then(|| Finding::new(FindingName::RunUp, false, Status::NotChecked, detail))
    }

    /// Notes in the `history` when each begins. Quiet at either end is none.
    pub fn dropouts(&self, history: &mut History) -> Finding {
        let (all, step) = (&self.mean_squares, self.block.0 as f64 / self.rate);
        let limit = (SILENT * SILENT / self.burstiness().powi(3)) as f32 * all.iter().sum::<f32>()
            / all.len() as f32;
        let loud = Vec::from_iter((0..all.len()).filter(|&at| all[at] >= limit));
        let gaps = Vec::from_iter(loud.array_windows().filter(|[a, b]| b - a > 1));
        history.dropouts = gaps
            .iter()
            .map(|own| Seconds((own[0] + 1) as f64 * step))
            .collect();
        let lost = Seconds(gaps.iter().map(|[a, b]| (b - a - 1) as f64 * step).sum());
        let detail = match history.dropouts.first() {
            None => "The signal has no dropout.".to_owned(),
            Some(first) => format!(
                "The signal has {}, of about {} in all, from {} s on. They are counted as they are, as if the whole run had as many.",
                count(gaps.len(), "dropout"),
                number::duration(lost),
                figure(first.0)
            ),
        };
        Finding::new(
            FindingName::Dropouts,
            gaps.is_empty(),
            Status::NotChecked,
            detail,
        )
    }
}

impl Listener for NoiseWatch<'_> {
    /// The lines are as fine as enough averages allow, but fine enough for the lowest frequency and the sines.
    fn begin(&mut self, Hertz(rate): Hertz, samples: u64) {
        let (drive, load) = (&self.specified.drive, self.specified.drive.load());
        let seconds = drive
            .waveform()
            .map_or(f64::MAX, |own| own.waveform.length().0)
            .min(samples as f64 / rate);
        let coarsest = drive.band().low.0 / if load.sines().is_empty() { 4.0 } else { 10.0 };
        let wanted = (34.0 * self.burstiness() / seconds).min(coarsest).max(
            self.specified
                .spacing
                .map_or(0.0, |own| own.0)
                .min(coarsest),
        );
        let length = 2 * (rate / wanted / 2.0).ceil().clamp(8.0, 2e6) as usize;
        (self.rate, self.spacing) = (rate, rate / length as f64);
        let mut welch = Welch::new(length);
        if load.sines().swept.is_some() {
            let highest = |at: f64| {
                [-2.0, 0.0, 2.0]
                    .map(|off| self.psd.level_at(at + off * self.spacing))
                    .into_iter()
                    .fold(0.0, f64::max)
            };
            welch = welch.sieving(rate, |at| PASSING * highest(at));
        }
        self.welch = Some(welch);
        // Long enough for noise never to be silent by chance.
        let width = self.psd.moment(0.0)
            / self
                .psd
                .points()
                .iter()
                .map(|own| own.level)
                .fold(0.0, f64::max);
        self.block.0 = (rate * (3.0 / width).max(0.05)).ceil() as usize;
    }

    fn push(&mut self, samples: &[f64]) {
        self.welch.iter_mut().for_each(|own| own.push(samples));
        let (length, filled, squares) = &mut self.block;
        for sample in samples {
            (*filled, *squares) = (*filled + 1, *squares + sample * sample);
            if filled == length {
                self.mean_squares.push((*squares / *length as f64) as f32);
                (*filled, *squares) = (0, 0.0);
            }
        }
    }
}

/// The specified drive as it is counted: per case, each line's damage per second, and the squared
/// relative error of a count of one second.
pub struct Reference(PerCase<Vec<[f64; 2]>>, Seconds);

impl Reference {
    /// A simulated count scatters too, so only its smooth quotient over the model is kept.
    fn of_noise(
        specified: &Specified,
        grid: &Oscillators,
        progress: &dyn Progress,
    ) -> Option<Self> {
        let (drive, lines) = (&specified.drive, &grid.frequencies);
        let rate = Hertz(SAMPLES_PER_CYCLE * drive.band().high.0.max(lines[lines.len() - 1]));
        let samples = drive
            .samples_to_simulate(Hertz(lines[0]), rate)?
            .min(MOST_REFERENCE_SAMPLES);
        progress.begin("Counting the specified test", 1);
        let (tallies, length) = (
            simulation::count(drive, rate, samples as u64, grid, &|_| ())?,
            samples / rate.0,
        );
        let model = drive
            .load()
            .spectra(grid, SpectralMethod::Alpha075)
            .damage();
        let cases = model.iter().enumerate().map(|(case, model)| {
            let (b, tallies) = (
                case % grid.b.len(),
                &tallies[case / grid.b.len() * lines.len()..],
            );
            let each = Vec::from_iter(lines.iter().zip(tallies).zip(model).map(
                |((&frequency, tally), model)| {
                    let damage = tally.damage[b].first;
                    [
                        frequency,
                        damage / length / (model / drive.duration().0),
                        (tally.damage_error[b] / damage).powi(2) * length,
                    ]
                },
            ));
            Vec::from_iter(lines.iter().zip(model).map(|(&frequency, model)| {
                let mean = |column: usize, reach: f64| {
                    let near = scatter::near(&each, |own| own[0], frequency, reach);
                    near.iter().map(|own| own[column]).sum::<f64>() / near.len() as f64
                };
                let variance = mean(2, HALF_OCTAVE);
                [
                    mean(1, (3.0 * (variance / length).sqrt()).min(HALF_OCTAVE)) * model
                        / drive.duration().0,
                    variance,
                ]
            }))
        });
        Some(Self(cases.collect(), Seconds(length)))
    }

    fn rates(
        &self,
        counts: &Counts,
        specified: &Specified,
        grid: &Oscillators,
        rms_ratio: [f64; 2],
    ) -> PerCase<Spectrum> {
        let length = counts.signal.duration().0;
        let per_second = 1.0 / length + 1.0 / self.1.0;
        scatter::rates(grid, &specified.grid.frequencies, rms_ratio, |at| {
            let [rate, variance] = self.0[at.case][at.line];
            [
                counts.banks[0][at.oscillator].damage[at.b].further / length / rate,
                (variance * per_second).sqrt().hypot(LEAST_ERROR),
            ]
        })
    }
}

pub(super) fn judge(
    watch: NoiseWatch<'_>,
    counts: &Counts,
    specified: &Specified,
    reference: &mut Option<Reference>,
    mut history: History,
    progress: &dyn Progress,
) -> Result<Seen, recording::Finding> {
    let ([levels, _], freedom) = watch.lines()?;
    let (compared, grid) = (
        watch.compare(&levels, freedom, |_| true)?,
        counted_lines(specified),
    );
    if reference.is_none() {
        *reference = Reference::of_noise(specified, &grid, progress);
    }
    let reference = reference
        .as_ref()
        .ok_or_else(|| recording::Finding::new("the specified test cannot be simulated"))?;
    let clipping = clipping(&mut history, compared.rms_ratio[1]);
    let mut findings = compared.findings(specified.limits);
    findings.extend([clipping, watch.dropouts(&mut history)]);
    findings.extend(watch.run_up());
    // Fades at the ends of a record cost a little of its RMS, and nothing of the run's.
    let rms_ratio = [compared.rms_ratio[0], compared.rms_ratio[1].max(0.003)];
    Ok(Seen {
        rms_ratio: rms_ratio[0],
        rates: reference.rates(counts, specified, &grid, rms_ratio),
        curves: vec![compared.curve(specified.limits)],
        history: Some(history),
        findings,
    })
}

/// `rms_error` tells how many independent samples there are.
fn clipping(history: &mut History, rms_error: f64) -> Finding {
    let samples = 0.5 / rms_error.powi(2);
    let (crest, kurtosis) = (
        history.crest_factor.unwrap_or(f64::MAX),
        history.kurtosis.unwrap_or(3.0),
    );
    let by_peak = (crest < 0.78 * (2.0 * samples.ln()).sqrt()).then_some(crest);
    let at_most = kurtosis + 3.0 * (24.0 / samples).sqrt();
    let by_kurtosis = CLIPPED_KURTOSIS
        .array_windows()
        .find(|[_, high]| at_most < high[1])
        .map(|[low, high]| {
            (low[0] + (high[0] - low[0]) * (kurtosis - low[1]) / (high[1] - low[1])).max(1.0)
        });
    history.clipped_at_sigma = by_peak
        .filter(|own| *own < LEAST_CLIPPING)
        .or(by_kurtosis)
        .or(by_peak);
    let seen = format!(
        "its kurtosis is {} and its crest factor {}.",
        figure(kurtosis),
        figure(crest)
    );
    let detail = match history.clipped_at_sigma {
        Some(sigma) => format!("The signal is clipped at about {sigma:.1} sigma; {seen}"),
        None => format!("The signal shows no clipping; {seen}"),
    };
    Finding::new(
        FindingName::Clipping,
        history
            .clipped_at_sigma
            .is_none_or(|own| own >= LEAST_CLIPPING),
        Status::Warn,
        detail,
    )
}
