//! Follows a swept sine through a time history, octave by octave on a ladder of halved rates.

use std::f64::consts::LN_2;
use std::sync::Arc;

use realfft::{RealFftPlanner, RealToComplex};

use crate::drive::{Drive, SweepDrive};
use crate::life::Listener;
use crate::model::{Band, BreakpointTable, Hertz, Seconds, Tone};
use crate::signal::resample::Decimator;
use crate::signal::welch::hann;

const SEGMENTS: [usize; 2] = [256, 1 << 16];

/// Of its rate: a rung watches the octave from here up, and the first rung all above it.
const OCTAVE: f64 = 24.0 / 256.0;

/// The lines to either side of its peak that hold a sweeping sine.
const LOBE: usize = 7;

/// In noise, a segment is as long as the sine takes to cross this many of its lines.
const CROSSED: f64 = 5.0;

/// A sine counts as seen from this share of its amplitude up, and with so many times the power of the noise.
pub const FAINTEST: f64 = 0.2;
const OVER_NOISE: f64 = 4.0;

/// Noise hardly ever has so many times its level in one line.
const PEAK_OVER_NOISE: f64 = 8.0;

/// In ln f: so near a fixed tone the sine is hidden.
const HIDDEN: f64 = 0.2;

#[derive(Clone, Copy)]
pub struct Sighting {
    pub time: f64,
    pub frequency: f64,
    /// The amplitude over that specified, and its error.
    pub ratio: f64,
    pub error: f64,
    /// The length of its segment, in seconds.
    pub span: f64,
}

impl Sighting {
    /// Of a sine that should have shown, and did not.
    pub fn faint(frequency: f64) -> Self {
        Self {
            frequency,
            ratio: FAINTEST,
            error: 0.0,
            time: 0.0,
            span: 0.0,
        }
    }
}

struct Rung {
    decimator: Decimator,
    rate: f64,
    fft: Arc<dyn RealToComplex<f64>>,
    window: Vec<f64>,
    /// The samples that wait for a segment, and those before them.
    waiting: Vec<f32>,
    passed: usize,
}

pub struct SweepWatch<'a> {
    pub sweep: &'a SweepDrive,
    pub psd: Option<&'a BreakpointTable>,
    tones: &'a [Tone],
    rungs: Vec<Rung>,
    pub seen: Vec<Sighting>,
    /// In seconds: where the record starts in its file, and how long it is.
    pub start: f64,
    pub length: f64,
}

impl<'a> SweepWatch<'a> {
    pub fn new(drive: &'a Drive, Seconds(start): Seconds) -> Option<Self> {
        let (sweep, tones): (_, &[_]) = match drive {
            Drive::Sweep(own) => (own, &[]),
            Drive::SineOnRandom(own) => (own.swept.as_ref()?, &own.tones),
            _ => return None,
        };
        Some(Self {
            psd: drive.psd(),
            rungs: Vec::new(),
            seen: Vec::new(),
            length: 0.0,
            start,
            sweep,
            tones,
        })
    }

    /// As specified, in ln f per second.
    pub fn pace(&self) -> f64 {
        self.sweep.octaves_per_minute * LN_2 / 60.0
    }

    /// The mean square of the noise in a lobe, with lines `spacing` apart.
    fn noise(&self, frequency: f64, spacing: f64) -> f64 {
        let lines = (0..=2 * LOBE).map(|at| frequency + (at as f64 - LOBE as f64) * spacing);
        self.psd
            .map_or(0.0, |psd| lines.map(|at| psd.level_at(at) * spacing).sum())
    }

    /// In the segment from the sample `start` of those that wait.
    fn sighting(&self, rung: &Rung, is_first: bool, start: usize) -> Option<Sighting> {
        let (length, amplitude) = (rung.fft.len(), &self.sweep.amplitude);
        let segment = rung.waiting[start..].iter().zip(&rung.window);
        let mut windowed = Vec::from_iter(segment.map(|(own, weight)| f64::from(*own) * weight));
        let mut spectrum = rung.fft.make_output_vec();
        rung.fft.process(&mut windowed, &mut spectrum).ok()?;
        let (spacing, band) = (rung.rate / length as f64, amplitude.band());
        // Mean squares, with those of the fixed tones left out.
        let from_tone = |line: usize| {
            self.tones
                .iter()
                .map(|own| (own.frequency.0 / spacing - line as f64).abs())
                .fold(f64::MAX, f64::min)
        };
        let power = Vec::from_iter(spectrum.iter().enumerate().map(|(line, own)| {
            f64::from(from_tone(line) > 2.5) * own.norm_sqr() * 16.0 / 3.0 / (length as f64).powi(2)
        }));
        let first = (OCTAVE * length as f64) as usize;
        let lines = (first..if is_first { length / 2 - 2 } else { 2 * first }).filter(|&line| {
            let at = line as f64 * spacing;
            let noise = self.psd.map_or(0.0, |psd| psd.level_at(at) * spacing);
            (band.low.0 - spacing..band.high.0 + spacing).contains(&at)
                && power[line] >= PEAK_OVER_NOISE * noise
        });
        let peak = lines
            .max_by(|a, b| power[*a].total_cmp(&power[*b]))
            .filter(|own| from_tone(*own) > 5.5)?;
        let lobe = peak - LOBE..(peak + LOBE + 1).min(power.len());
        let total: f64 = power[lobe.clone()].iter().sum();
        let centre = lobe
            .clone()
            .map(|line| line as f64 * power[line])
            .sum::<f64>()
            / total;
        let frequency = (centre * spacing).clamp(band.low.0, band.high.0);
        let noise = self.noise(frequency, spacing);
        let ratio = (2.0 * (total - noise)).sqrt() / amplitude.level_at(frequency);
        let is_seen = power[lobe].iter().all(|own| *own <= power[peak])
            && ratio > FAINTEST
            && total > OVER_NOISE * noise;
        is_seen.then(|| Sighting {
            time: (rung.passed + start + length / 2) as f64 / rung.rate,
            error: (noise / total / 8.0).sqrt() + noise / total / 4.0,
            span: 1.0 / spacing,
            frequency,
            ratio,
        })
    }

    /// Whether a sine at its level would stand out of the noise there.
    pub fn is_clear(&self, frequency: f64) -> bool {
        let rung = self
            .rungs
            .iter()
            .find(|own| OCTAVE * own.rate <= frequency)
            .or(self.rungs.last());
        let noise = rung.map_or(0.0, |own| {
            self.noise(frequency, own.rate / own.fft.len() as f64)
        });
        self.sweep.amplitude.level_at(frequency).powi(2) / 2.0 > 2.0 * OVER_NOISE * noise
    }

    fn is_hidden(&self, frequency: f64) -> bool {
        let mut tones = self.tones.iter();
        tones.any(|own| (frequency / own.frequency.0).ln().abs() < HIDDEN)
    }

    /// Whether it is clear there, with no fixed tone in the way.
    pub fn is_open(&self, frequency: f64) -> bool {
        self.is_clear(frequency) && !self.is_hidden(frequency)
    }

    /// In ln f: the width of the sweep, and how much of it is open, found in steps of about `step`.
    pub fn open_width(&self, step: f64) -> (f64, f64) {
        let band = self.sweep.amplitude.band();
        let width = band.octaves() * LN_2;
        let steps = (width / step).ceil();
        let middles = (0..steps as usize).map(|at| (at as f64 + 0.5) * width / steps);
        let open = middles.filter(|own| self.is_open(band.low.0 * own.exp()));
        (width, open.count() as f64 * width / steps)
    }

    /// Whether it would be seen throughout `part`, but for some of it beside fixed tones.
    pub fn can_see(&self, part: Band) -> bool {
        let (low, high) = (part.low.0, part.high.0);
        let mut open = [0.1, 0.3, 0.5, 0.7, 0.9]
            .map(|own| low * (high / low).powf(own))
            .into_iter()
            .filter(|own| !self.is_hidden(*own));
        open.clone().count() >= 3 && open.all(|own| self.is_clear(own))
    }
}

impl Listener for SweepWatch<'_> {
    fn begin(&mut self, Hertz(rate): Hertz, samples: u64) {
        self.length = samples as f64 / rate;
        let (band, mut planner) = (self.sweep.amplitude.band(), RealFftPlanner::new());
        let rungs = (OCTAVE * rate / band.low.0).log2().ceil().max(0.0) as i32 + 1;
        self.rungs = Vec::from_iter((0..rungs).map(|rung| {
            let rate = rate / 2f64.powi(rung);
            let top = band
                .high
                .0
                .min(if rung == 0 { rate } else { 2.0 * OCTAVE * rate });
            let wanted = self
                .psd
                .map_or(0.0, |_| rate * (CROSSED / (top * self.pace())).sqrt());
            let length = ((wanted as usize) / 256 * 256).clamp(SEGMENTS[0], SEGMENTS[1]);
            Rung {
                decimator: Decimator::new(),
                fft: planner.plan_fft_forward(length),
                window: hann(length),
                waiting: Vec::new(),
                passed: 0,
                rate,
            }
        }));
    }

    fn push(&mut self, samples: &[f64]) {
        let mut input = Vec::from_iter(samples.iter().map(|own| *own as f32));
        for index in 0..self.rungs.len() {
            self.rungs[index].waiting.extend_from_slice(&input);
            let rung = &self.rungs[index];
            let hop = rung.fft.len() / 2;
            let segments = (rung.waiting.len() / hop).saturating_sub(1);
            let seen = Vec::from_iter(
                (0..segments).filter_map(|at| self.sighting(rung, index == 0, at * hop)),
            );
            self.seen.extend(seen);
            let (rung, mut halved) = (&mut self.rungs[index], Vec::new());
            rung.waiting.drain(..segments * hop);
            rung.passed += segments * hop;
            rung.decimator.process(&input, &mut halved);
            input = halved;
        }
    }
}
