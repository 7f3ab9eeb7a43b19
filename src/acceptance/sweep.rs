//! Follows a swept sine through a time history, octave by octave on a ladder of halved rates.

use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::sync::Arc;

use realfft::{RealFftPlanner, RealToComplex};

use super::{Curve, Finding, FindingName, History, Seen, lines, record};
use crate::compliance::Status;
use crate::drive::{Drive, Level};
use crate::life::Listener;
use crate::model::{Band, BreakpointTable, Hertz, SweepLaw, Tone};
use crate::recording;
use crate::signal::resample::Decimator;
use crate::spec::restore::Specified;
use crate::spectra::{DescribedLoad, Swept};
use crate::wording::{decibels, figure};

const SEGMENT: usize = 256;

/// A rung watches the octave from this line up, and the first rung all above it.
const FIRST_LINE: usize = 24;

/// The lines to either side of its peak that hold a sweeping sine.
const LOBE: usize = 7;

/// In ln f: the width of a class, and the widest stretch within which the sine need not be seen.
const CLASS: f64 = 0.06;
const WIDEST_GAP: f64 = 0.3;

/// A sine counts as seen from this share of its amplitude up, and with so many times the power of the noise.
const FAINTEST: f64 = 0.2;
const OVER_NOISE: f64 = 4.0;

/// The tracking's own error, in a class and over all.
const LEAST_ERRORS: [f64; 2] = [0.04, 0.006];

pub struct SweepWatch<'a> {
    amplitude: &'a BreakpointTable,
    psd: Option<&'a BreakpointTable>,
    tones: &'a [Tone],
    fft: Arc<dyn RealToComplex<f64>>,
    rate: f64,
    /// Each with the samples that wait for a segment.
    rungs: Vec<(Decimator, Vec<f32>)>,
    /// By class: the frequency, the amplitude over that specified, and its error, of each sighting.
    seen: BTreeMap<i64, Vec<[f64; 3]>>,
}

pub struct Followed {
    pub finding: Finding,
    pub curve: Curve,
    pub delivered: BreakpointTable,
}

impl<'a> SweepWatch<'a> {
    pub fn new(drive: &'a Drive) -> Option<Self> {
        let (sweep, tones): (_, &[_]) = match drive {
            Drive::Sweep(own) => (own, &[]),
            Drive::SineOnRandom(own) => (own.swept.as_ref()?, &own.tones),
            _ => return None,
        };
        Some(Self {
            amplitude: &sweep.amplitude,
            psd: drive.psd(),
            fft: RealFftPlanner::new().plan_fft_forward(SEGMENT),
            rate: 0.0,
            rungs: Vec::new(),
            seen: BTreeMap::new(),
            tones,
        })
    }

    /// The mean square of the noise in a lobe, with lines `spacing` apart.
    fn noise(&self, frequency: f64, spacing: f64) -> f64 {
        let lines = (0..=2 * LOBE).map(|at| frequency + (at as f64 - LOBE as f64) * spacing);
        self.psd
            .map_or(0.0, |psd| lines.map(|at| psd.level_at(at) * spacing).sum())
    }

    fn sighting(&self, segment: &[f32], rung: usize) -> Option<[f64; 3]> {
        let hann = |at: usize| (PI * at as f64 / SEGMENT as f64).sin().powi(2);
        let mut windowed = Vec::from_iter(
            segment
                .iter()
                .enumerate()
                .map(|(at, own)| f64::from(*own) * hann(at)),
        );
        let mut spectrum = self.fft.make_output_vec();
        self.fft.process(&mut windowed, &mut spectrum).ok()?;
        let (spacing, band) = (
            self.rate / (rung as f64).exp2() / SEGMENT as f64,
            self.amplitude.band(),
        );
        // Mean squares, with those of the fixed tones left out.
        let from_tone = |line: usize| {
            self.tones
                .iter()
                .map(|own| (own.frequency.0 / spacing - line as f64).abs())
                .fold(f64::MAX, f64::min)
        };
        let power = spectrum.iter().enumerate().map(|(line, own)| {
            f64::from(from_tone(line) > 2.5) * own.norm_sqr() * 16.0
                / 3.0
                / (SEGMENT * SEGMENT) as f64
        });
        let power = Vec::from_iter(power);
        let last = if rung == 0 {
            SEGMENT / 2 - 2
        } else {
            2 * FIRST_LINE
        };
        let lines = (FIRST_LINE..last).filter(|&line| {
            (band.low.0 - spacing..band.high.0 + spacing).contains(&(line as f64 * spacing))
        });
        let peak = lines
            .max_by(|a, b| power[*a].total_cmp(&power[*b]))
            .filter(|own| from_tone(*own) > 5.5)?;
        let lobe = peak - LOBE..(peak + LOBE + 1).min(power.len());
        let total: f64 = power[lobe.clone()].iter().sum();
        let frequency = (lobe
            .clone()
            .map(|line| line as f64 * power[line])
            .sum::<f64>()
            / total
            * spacing)
            .clamp(band.low.0, band.high.0);
        let noise = self.noise(frequency, spacing);
        let ratio = (2.0 * (total - noise)).sqrt() / self.amplitude.level_at(frequency);
        let is_seen = power[lobe].iter().all(|own| *own <= power[peak])
            && ratio > FAINTEST
            && total > OVER_NOISE * noise;
        is_seen.then(|| {
            [
                frequency,
                ratio,
                (noise / total / 8.0).sqrt() + noise / total / 4.0,
            ]
        })
    }

    /// Whether a sine at its level would show there.
    fn can_see(&self, part: Band) -> bool {
        let is_clear = |at: f64| {
            self.amplitude.level_at(at).powi(2) / 2.0
                > 2.0 * OVER_NOISE * self.noise(at, at / FIRST_LINE as f64)
        };
        let has_tone = self
            .tones
            .iter()
            .any(|own| (0.9 * part.low.0..1.1 * part.high.0).contains(&own.frequency.0));
        !has_tone
            && [part.low.0, (part.low.0 * part.high.0).sqrt(), part.high.0]
                .into_iter()
                .all(is_clear)
    }

    /// The limits are factors on the amplitude.
    pub fn finish(
        mut self,
        tolerance: [f64; 2],
        abort: Option<[f64; 2]>,
    ) -> Result<Followed, recording::Finding> {
        let median = |all: &mut [[f64; 3]]| {
            all.sort_by(|a, b| a[1].total_cmp(&b[1]));
            let [frequency, ratio, error] = all[all.len() / 2];
            [frequency, ratio, 2.0 * error / (all.len() as f64).sqrt()]
        };
        let mut classes = Vec::from_iter(self.seen.values_mut().map(|own| median(own)));
        let band = self.amplitude.band();
        let is_gap = |low: f64, high: f64| {
            (high / low).ln() > WIDEST_GAP && self.can_see(Band::new(low, high))
        };
        let held = Band::spanning(classes.iter().map(|own| own[0]));
        if held.map_or(self.can_see(band), |own| {
            is_gap(band.low.0, own.low.0) || is_gap(own.high.0, band.high.0)
        }) {
            let fault = held.map_or(
                recording::Finding::new("it shows no swept sine at a fifth of the level or more"),
                |own| record::misses(own, band),
            );
            return Err(fault.hint("record one whole sweep or more, and check the unit"));
        }
        let holes = classes
            .array_windows()
            .filter(|[a, b]| is_gap(a[0], b[0]))
            .map(|[a, b]| [(a[0] * b[0]).sqrt(), FAINTEST, 0.0]);
        classes.extend(Vec::from_iter(holes));
        classes.sort_by(|a, b| a[0].total_cmp(&b[0]));

        let is_out = |own: &[f64; 3]| {
            own[1] < tolerance[0].min(1.0 - 4.0 * own[2])
                || own[1] > tolerance[1].max(1.0 + 4.0 * own[2])
        };
        let worst = classes.iter().max_by(|a, b| {
            is_out(a)
                .cmp(&is_out(b))
                .then(a[1].ln().abs().total_cmp(&b[1].ln().abs()))
        });
        let in_db = |ratio: f64| decibels(crate::model::Decibels(20.0 * ratio.log10()));
        let finding = match worst {
            None => Finding::new(
                FindingName::Level,
                false,
                Status::NotChecked,
                "The swept sine is too weak to be seen in the noise, and is taken as specified."
                    .to_owned(),
            ),
            Some(own) => Finding::new(
                FindingName::Level,
                !is_out(own),
                Status::Fail,
                format!(
                    "The swept sine is furthest off at {} Hz, by {}; the tolerance is {} to {}.",
                    figure(own[0]),
                    in_db(own[1]),
                    in_db(tolerance[0]),
                    in_db(tolerance[1])
                ),
            ),
        };
        let [_, middle, error] = if classes.is_empty() {
            [0.0, 1.0, 0.0]
        } else {
            median(&mut classes.clone())
        };
        let whole = if (middle - 1.0).abs() > LEAST_ERRORS[1] + 2.0 * error {
            middle
        } else {
            1.0
        };
        let factors = classes.iter().map(|own| {
            [
                own[0],
                if (own[1] / whole - 1.0).abs() > LEAST_ERRORS[0] + 4.0 * own[2] {
                    own[1]
                } else {
                    whole
                },
            ]
        });
        let points = classes.iter().map(|own| {
            [
                own[0],
                own[1] * self.amplitude.level_at(own[0]),
                self.amplitude.level_at(own[0]),
            ]
        });
        Ok(Followed {
            delivered: lines::times(self.amplitude, &Vec::from_iter(factors))
                .ok_or_else(|| recording::Finding::new("its level leaves the range of numbers"))?,
            curve: Curve {
                level: Level::Amplitude,
                points: points.collect(),
                tolerance,
                abort,
                is_discrete: false,
            },
            finding,
        })
    }
}

impl Listener for SweepWatch<'_> {
    fn begin(&mut self, Hertz(rate): Hertz, _: u64) {
        let lowest = FIRST_LINE as f64 / SEGMENT as f64 * rate;
        let rungs = (lowest / self.amplitude.band().low.0)
            .log2()
            .ceil()
            .max(0.0) as usize
            + 1;
        (self.rate, self.rungs) = (
            rate,
            (0..rungs).map(|_| (Decimator::new(), Vec::new())).collect(),
        );
    }

    fn push(&mut self, samples: &[f64]) {
        let mut input = Vec::from_iter(samples.iter().map(|own| *own as f32));
        for rung in 0..self.rungs.len() {
            let mut waiting = std::mem::take(&mut self.rungs[rung].1);
            waiting.extend_from_slice(&input);
            let segments = waiting.windows(SEGMENT).step_by(SEGMENT / 2);
            let used = segments.len() * SEGMENT / 2;
            for own in Vec::from_iter(segments.filter_map(|own| self.sighting(own, rung))) {
                self.seen
                    .entry((own[0].ln() / CLASS).floor() as i64)
                    .or_default()
                    .push(own);
            }
            self.rungs[rung].1 = waiting.split_off(used);
            let mut halved = Vec::new();
            self.rungs[rung].0.process(&input, &mut halved);
            input = halved;
        }
    }
}

pub(super) fn judge(
    watch: SweepWatch<'_>,
    specified: &Specified,
    history: History,
) -> Result<Seen, recording::Finding> {
    let [tolerance, abort] = specified
        .limits
        .map(|own| [-0.5, 0.5].map(|power| own.level_ratio().powf(power)));
    let Followed {
        finding,
        curve,
        delivered,
    } = watch.finish(tolerance, Some(abort))?;
    let swept = Swept {
        amplitude: &delivered,
        law: SweepLaw::Logarithmic,
    };
    let loads = [
        DescribedLoad::Sweep {
            swept,
            duration: specified.drive.duration(),
        },
        specified.drive.load(),
    ];
    let [done, planned] =
        loads.map(|own| own.spectra(&specified.grid, specified.counting).damage());
    Ok(Seen {
        rms_ratio: (loads[0].sines().mean_square() / loads[1].sines().mean_square()).sqrt(),
        rates: done
            .iter()
            .zip(&planned)
            .map(|(done, planned)| done.iter().zip(planned).map(|(a, b)| a / b).collect())
            .collect(),
        findings: vec![finding],
        curves: vec![curve],
        history: Some(history),
    })
}
