//! A time history of a waveform test, against the very stretch of the loop that it shows.
//!
//! A few bursts do most of the damage, so a part of a loop, or a loop cut at a burst, cannot stand for the whole.

use num_complex::Complex64;
use realfft::RealFftPlanner;

use super::noise::{LEAST_CLIPPING, LEAST_ERROR, NoiseWatch};
use super::record::counted_lines;
use super::scatter;
use super::{Finding, FindingName, History, Seen};
use crate::compliance::Status;
use crate::drive::WaveformDrive;
use crate::life::{Counts, Listener};
use crate::model::{Hertz, Oscillators, PerCase, Seconds, Spectrum, number};
use crate::recording;
use crate::signal::welch::Welch;
use crate::spec::restore::Specified;
use crate::spectra::bank::Tally;
use crate::spectra::looped::Loop;
use crate::wording::figure;

/// Few enough for the clocks of the controller and the recorder to keep in step.
const MATCHED_SAMPLES: usize = 1 << 15;
const LEAST_CORRELATION: f64 = 0.5;

/// Of the crest factor that is due.
const LEAST_PEAK: f64 = 0.75;

/// At either end of a record: where it may be faded, and its oscillators are not yet in step.
const EDGE: Seconds = Seconds(0.5);

/// Keeps the middle of a record, at the rate of the loop.
pub struct ReplayWatch<'a> {
    drive: &'a WaveformDrive,
    /// The record's samples to one of the loop, and the first of the loop's that is kept.
    step: f64,
    first: usize,
    wanted: usize,
    heard: u64,
    previous: f64,
    kept: Vec<f64>,
}

impl<'a> ReplayWatch<'a> {
    pub fn new(drive: &'a WaveformDrive) -> Self {
        Self {
            drive,
            step: 1.0,
            first: 0,
            wanted: 0,
            heard: 0,
            previous: 0.0,
            kept: Vec::new(),
        }
    }

    /// The sample of the loop at which the record starts, whichever way up it is.
    fn start(&self) -> Option<usize> {
        let own = self.drive.waveform.samples();
        let (count, kept, mut planner) = (own.len(), self.kept.len(), RealFftPlanner::new());
        let (forward, inverse) = (
            planner.plan_fft_forward(count),
            planner.plan_fft_inverse(count),
        );
        let spectrum = |samples: &[f64]| {
            let (mut padded, mut lines) = (samples.to_vec(), forward.make_output_vec());
            padded.resize(count, 0.0);
            forward
                .process(&mut padded, &mut lines)
                .ok()
                .map(|()| lines)
        };
        let pairs = spectrum(&own)?.into_iter().zip(spectrum(&self.kept)?);
        let (mut lines, mut products) = (
            Vec::from_iter(pairs.map(|(a, b)| a * b.conj())),
            inverse.make_output_vec(),
        );
        (lines[0], lines[count / 2]) = (Complex64::ZERO, Complex64::ZERO);
        inverse.process(&mut lines, &mut products).ok()?;

        let (heard, mut played) = (squares(&self.kept), squares(&own[..kept]));
        let mut best = (LEAST_CORRELATION, None);
        for (lag, product) in products.iter().enumerate() {
            let correlation = product.abs() / count as f64 / (heard * played).sqrt();
            if correlation > best.0 {
                best = (
                    correlation,
                    Some((lag + count - self.first % count) % count),
                );
            }
            played += own[(lag + kept) % count].powi(2) - own[lag].powi(2);
        }
        best.1
    }
}

fn squares(samples: &[f64]) -> f64 {
    samples.iter().map(|own| own * own).sum()
}

impl Listener for ReplayWatch<'_> {
    fn begin(&mut self, rate: Hertz, samples: u64) {
        self.step = rate.0 / self.drive.waveform.rate.0;
        let length = (samples as f64 / self.step) as usize;
        self.wanted = length
            .min(MATCHED_SAMPLES)
            .min(self.drive.waveform.in_g.len());
        self.first = (length - self.wanted) / 2;
    }

    fn push(&mut self, samples: &[f64]) {
        for &sample in samples {
            while self.kept.len() < self.wanted
                && let back = self.heard as f64 - (self.first + self.kept.len()) as f64 * self.step
                && back >= 0.0
            {
                self.kept.push(sample + back * (self.previous - sample));
            }
            (self.previous, self.heard) = (sample, self.heard + 1);
        }
    }
}

/// What a faultless record would show.
struct Due {
    /// A stretch of the loop, and the whole loops that the record has besides.
    stretch: Counts,
    further_loops: f64,
    whole: Vec<Tally>,
    /// The stretch without its edges.
    inner: Counts,
}

impl Due {
    fn new(waveform: &Loop, start: usize, length: Seconds, grid: &Oscillators) -> Option<Self> {
        let (count, samples) = (
            waveform.in_g.len(),
            (length.0 * waveform.rate.0).round() as usize,
        );
        let further_loops = (samples / count).saturating_sub(1);
        let own = Vec::from_iter(
            waveform
                .played()
                .skip(start)
                .take(samples - further_loops * count),
        );
        let edge = ((EDGE.0 * waveform.rate.0) as usize).min(own.len() / 20);
        Some(Self {
            stretch: Counts::of_samples(&own, waveform.rate, grid)?,
            inner: Counts::of_samples(&own[edge..own.len() - edge], waveform.rate, grid)?,
            whole: waveform.count(grid),
            further_loops: further_loops as f64,
        })
    }

    /// A record that was not found in the loop may have been cut anywhere.
    fn rates(
        &self,
        counts: &Counts,
        is_found: bool,
        specified: &Specified,
        grid: &Oscillators,
        rms_ratio: [f64; 2],
    ) -> PerCase<Spectrum> {
        scatter::rates(grid, &specified.grid.frequencies, rms_ratio, |at| {
            let [done, stretch, inner] = [counts, &self.stretch, &self.inner]
                .map(|own| own.banks[0][at.oscillator].damage[at.b].further);
            let whole = &self.whole[at.oscillator];
            let due = stretch + self.further_loops * whole.damage[at.b].further;
            let doubtful = if is_found {
                (stretch - inner).abs() / 3.0
            } else {
                whole.damage_error[at.b] / 2.0
            };
            [done / due, (doubtful / due).hypot(LEAST_ERROR)]
        })
    }
}

pub(super) fn judge(
    watch: ReplayWatch<'_>,
    noise: NoiseWatch<'_>,
    counts: &Counts,
    specified: &Specified,
    mut history: History,
) -> Result<Seen, recording::Finding> {
    let (drive, start, grid) = (watch.drive, watch.start(), counted_lines(specified));
    let (([mut levels, _], freedom), one_loop) = (noise.lines()?, drive.waveform.length());
    let due = Due::new(&drive.waveform, start.unwrap_or(0), history.length, &grid);
    let Some(due) = due.filter(|_| start.is_some() || history.length.0 >= 0.99 * one_loop.0) else {
        let fault = recording::Finding::new(
            "it is shorter than a loop, and matches no part of the test's file",
        );
        return Err(fault.hint(format!(
            "check the channel and the rate, or record {} or more",
            number::duration_needed(one_loop)
        )));
    };
    let power = power_due(drive, start.unwrap_or(0), history.length, noise.spacing);
    levels.iter_mut().for_each(|own| *own /= power);
    let mut compared = noise.compare(&levels, freedom, |_| true)?;
    compared.rms_ratio[1] = if start.is_some() { 0.005 } else { 0.02 };
    let mut findings = compared.findings(specified.limits);
    // It is the same signal each time, so more of it would not tell more.
    findings.retain(|own| own.name != FindingName::Averages);
    let how = match start {
        Some(own) => format!("The signal follows the file, from {} s of its loop on.", figure(own as f64 / drive.waveform.rate.0)),
        None => "The signal does not follow the file, so only its level and its damage are judged. Check that the right file was played.".to_owned(),
    };
    findings.extend([
        Finding::new(FindingName::Replication, start.is_some(), Status::Warn, how),
        lost_peaks(&mut history, &due.stretch),
        noise.dropouts(&mut history),
    ]);
    Ok(Seen {
        rms_ratio: compared.rms_ratio[0],
        rates: due.rates(
            counts,
            start.is_some(),
            specified,
            &grid,
            compared.rms_ratio,
        ),
        curves: vec![compared.curve(specified.limits)],
        history: Some(history),
        findings,
    })
}

/// The mean square of a stretch over that of the loop, as a PSD of this `spacing` weighs its bursts.
fn power_due(drive: &WaveformDrive, start: usize, length: Seconds, spacing: f64) -> f64 {
    let rate = drive.waveform.rate.0;
    let segment = 2 * (rate / spacing / 2.0).round() as usize;
    let (mut welch, mut played) = (
        Welch::new(segment),
        drive
            .waveform
            .played()
            .skip(start)
            .take((length.0 * rate).round() as usize),
    );
    while let block = Vec::from_iter(played.by_ref().take(MATCHED_SAMPLES))
        && !block.is_empty()
    {
        welch.push(&block);
    }
    let [levels, _] = welch.lines(rate);
    levels.iter().sum::<f64>() * rate / segment as f64 / drive.rms().0.powi(2)
}

fn lost_peaks(history: &mut History, due: &Counts) -> Finding {
    let statistics = due.signal.statistics;
    let all = [
        history.kurtosis,
        history.crest_factor,
        statistics.kurtosis,
        statistics.crest_factor(),
    ]
    .map(|own| own.unwrap_or(0.0));
    history.clipped_at_sigma =
        Some(all[1]).filter(|own| *own < LEAST_CLIPPING.max(LEAST_PEAK * all[3]).min(0.9 * all[3]));
    let [kurtosis, crest, due_kurtosis, due_crest] = all.map(figure);
    let how = history
        .clipped_at_sigma
        .map_or("shows no clipping", |_| "has lost its peaks");
    let detail = format!(
        "The signal {how}; its kurtosis is {kurtosis} and its crest factor {crest}, where the file has {due_kurtosis} and {due_crest}."
    );
    Finding::new(
        FindingName::Clipping,
        history.clipped_at_sigma.is_none(),
        Status::Warn,
        detail,
    )
}
