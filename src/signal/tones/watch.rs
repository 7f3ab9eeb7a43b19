//! Watches for tones at one resolution, in blocks of half-overlapped Hann segments.

use std::f64::consts::{PI, TAU};
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use num_complex::Complex64;
use realfft::{RealFftPlanner, RealToComplex};

use super::census::{Census, FoundTone, Sighting};
use crate::model::Hertz;
use crate::signal::welch::hann;

pub const LONGEST: usize = 1024;
const SEGMENTS: usize = 5;

/// In a segment with fewer cycles, a sharp resonance keeps its phase as a tone does.
const FEWEST_CYCLES: usize = 32;

/// A tone stands 10 dB over the median of the lines within this many on either side.
const PROMINENCE: f64 = 10.0;
const NEIGHBOURS: usize = 14;
const LEAST_COHERENCE: f64 = 0.75;

/// A line's power, with that of so many on either side, scatters from segment to segment by the
/// second share for a resonance. Under the third, it is a candidate whatever its phase.
const LOBE: usize = 3;
const USUAL_WAVERING: f64 = 0.5;
const MOST_WAVERING: f64 = 0.15;

/// A block's evidence is a log-likelihood ratio. Each pays a toll, and a track counts as a tone once their
/// sum is this high. A knock rings coherently too, so a block that wavers is never enough alone.
const TOLL: f64 = 2.5;
const MOST_EVIDENCE: f64 = 9.0;
const PROOF: f64 = 13.0;

struct Plan {
    fft: Arc<dyn RealToComplex<f64>>,
    window: Vec<f64>,
}

/// For [`LONGEST`] and each half of it.
static PLANS: LazyLock<[Plan; 4]> = LazyLock::new(|| {
    [0, 1, 2, 3].map(|halvings| {
        let length = LONGEST >> halvings;
        Plan {
            fft: RealFftPlanner::new().plan_fft_forward(length),
            window: hann(length),
        }
    })
});

pub struct Watch {
    plan: &'static Plan,
    /// The samples of the signal that one of its own stands for.
    step: f64,
    lines: Range<usize>,
    waiting: Vec<f32>,
    /// Those of the block so far, one after another.
    spectra: Vec<Complex64>,
    tracks: Vec<Track>,
    census: Census,
}

struct Candidate {
    line: f64,
    evidence: f64,
    sighting: Sighting,
}

/// A line that is followed from block to block.
#[derive(Default)]
struct Track {
    line: f64,
    evidence: f64,
    is_proven: bool,
    blocks_missed: u32,
    /// Not yet in the census.
    sightings: Vec<Sighting>,
}

impl Watch {
    /// `None` if it resolves nothing of `wanted`, which is in cycles per sample of its own.
    pub fn new(length: usize, step: f64, wanted: &Range<f64>) -> Option<Self> {
        let [low, high] = [wanted.start, wanted.end].map(|own| (own * length as f64) as usize);
        let lines = low.max(FEWEST_CYCLES)..(high + 1).min(length / 2 - 2);
        (!lines.is_empty()).then(|| Self {
            plan: &PLANS[(LONGEST / length).ilog2() as usize],
            step,
            lines,
            waiting: Vec::new(),
            spectra: Vec::new(),
            tracks: Vec::new(),
            census: Census::default(),
        })
    }

    /// In cycles per sample of the signal.
    pub fn line_width(&self) -> f64 {
        1.0 / (self.step * self.plan.window.len() as f64)
    }

    pub fn push(&mut self, samples: &[f32]) {
        self.waiting.extend_from_slice(samples);
        let (Plan { fft, window }, mut start) = (self.plan, 0);
        let (length, lines) = (window.len(), window.len() / 2 + 1);
        let (mut windowed, mut scratch) = (Vec::new(), Vec::new());
        while let Some(segment) = self.waiting.get(start..start + length) {
            windowed.clear();
            windowed.extend(
                segment
                    .iter()
                    .zip(window)
                    .map(|(own, weight)| f64::from(*own) * weight),
            );
            scratch.resize(fft.get_scratch_len(), Complex64::ZERO);
            let known = self.spectra.len();
            self.spectra.resize(known + lines, Complex64::ZERO);
            fft.process_with_scratch(&mut windowed, &mut self.spectra[known..], &mut scratch)
                .expect("the buffers fit the plan");
            if self.spectra.len() == SEGMENTS * lines {
                self.end_block();
            }
            start += length / 2;
        }
        self.waiting.drain(..start);
    }

    fn end_block(&mut self) {
        let count = self.spectra.len() / SEGMENTS;
        let mut power = vec![0.0; count.min(self.lines.end + NEIGHBOURS)];
        for spectrum in self.spectra.chunks(count) {
            power
                .iter_mut()
                .zip(spectrum)
                .for_each(|(sum, own)| *sum += own.norm_sqr());
        }
        self.tracks
            .iter_mut()
            .for_each(|own| own.blocks_missed += 1);
        for line in self.lines.clone() {
            if let Some(candidate) = self.candidate(line, &power) {
                self.follow(candidate);
            }
        }
        self.tracks.retain(|own| own.blocks_missed < 2);
        self.census.end_block();
        self.spectra.clear();
    }

    fn candidate(&self, line: usize, power: &[f64]) -> Option<Candidate> {
        let (peak, is_peak) = (power[line], |at: usize| {
            power[at] > power[at - 1] && power[at] >= power[at + 1]
        });
        if !is_peak(line) {
            return None;
        }
        let around = &power[line - NEIGHBOURS..(line + NEIGHBOURS + 1).min(power.len())];
        if 2 * around
            .iter()
            .filter(|own| PROMINENCE * **own <= peak)
            .count()
            <= around.len()
        {
            return None;
        }
        let count = self.spectra.len() / SEGMENTS;
        let phasors: [_; SEGMENTS] = std::array::from_fn(|at| self.spectra[at * count + line]);
        let turn: Complex64 = phasors.array_windows().map(|[a, b]| b * a.conj()).sum();
        let [early, late] = [SEGMENTS - 1, 0].map(|left_out| peak - phasors[left_out].norm_sqr());
        let coherence = turn.norm() / (early.sqrt() * late.sqrt());
        let lobe = line - LOBE..(line + LOBE + 1).min(count);
        let lobes: [f64; SEGMENTS] = std::array::from_fn(|at| {
            self.spectra[at * count..][lobe.clone()]
                .iter()
                .map(Complex64::norm_sqr)
                .sum()
        });
        let total: f64 = lobes.iter().sum();
        let squares = lobes
            .iter()
            .map(|own| (own * SEGMENTS as f64 / total - 1.0).powi(2));
        let wavering = (squares.sum::<f64>() / (SEGMENTS - 1) as f64).sqrt();
        let offset = match coherence >= LEAST_COHERENCE {
            // From one segment to the next, a tone on a line turns by π times its number.
            true => (turn.arg() - PI * line as f64 + PI).rem_euclid(TAU) / PI - 1.0,
            false if wavering <= MOST_WAVERING => {
                lobe.clone()
                    .map(|at| (at as f64 - line as f64) * power[at])
                    .sum::<f64>()
                    / total
            }
            false => return None,
        };

        let mut sorted = around.to_vec();
        let floor = *sorted
            .select_nth_unstable_by(around.len() / 2, f64::total_cmp)
            .1;
        let mut others =
            (line - LOBE - 2..(line + LOBE + 3).min(power.len() - 1)).filter(|&at| at != line);
        // Under a Hann window a sine's lines sum to 1.5 times what it has when right on one.
        let own = match others
            .any(|at| is_peak(at) && power[at] > (PROMINENCE * floor).max(0.01 * peak))
        {
            true => (peak - floor) / hann_gain(offset.clamp(-0.6, 0.6)).powi(2),
            false => (total - floor * lobe.len() as f64) / 1.5,
        };
        let (place, amplitude) = (
            line as f64 + offset,
            4.0 * (own / SEGMENTS as f64).sqrt() / self.plan.window.len() as f64,
        );
        let most = if wavering <= MOST_WAVERING {
            PROOF
        } else {
            MOST_EVIDENCE
        };
        amplitude.is_normal().then(|| Candidate {
            line: place,
            evidence: (of_phase(coherence, place).max(of_size(wavering)) - TOLL).min(most),
            sighting: Sighting {
                frequency: place * self.line_width(),
                amplitude,
            },
        })
    }

    fn follow(
        &mut self,
        Candidate {
            line,
            evidence,
            sighting,
        }: Candidate,
    ) {
        let distance = |at: &usize| (self.tracks[*at].line - line).abs();
        let free = (0..self.tracks.len()).filter(|&at| self.tracks[at].blocks_missed > 0);
        let nearest = free.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let at = nearest.filter(|at| distance(at) <= 1.0 + 0.04 * line);
        self.tracks.extend(at.is_none().then(|| Track {
            line,
            blocks_missed: 1,
            ..Track::default()
        }));
        let at = at.unwrap_or(self.tracks.len() - 1);
        let track = &mut self.tracks[at];
        track.evidence = (track.evidence + evidence - TOLL * f64::from(track.blocks_missed - 1))
            .min(2.0 * PROOF);
        if track.evidence <= 0.0 {
            *track = Track::default();
        }
        (track.line, track.blocks_missed) = (line, 0);
        track.is_proven |= track.evidence >= PROOF;
        track.sightings.push(sighting);
        if track.is_proven {
            track
                .sightings
                .drain(..)
                .for_each(|own| self.census.add(own));
        }
    }

    pub fn finish(self, rate: Hertz) -> Vec<FoundTone> {
        self.census.tones(rate)
    }
}

/// For a sine so many lines off.
fn hann_gain(offset: f64) -> f64 {
    let angle = PI * offset.abs().max(1e-6);
    angle.sin() / angle / (1.0 - offset * offset)
}

/// The log-likelihood ratio of a block's `coherence` against that of a resonance with Q = 50, which
/// falls as a segment holds more `cycles`.
fn of_phase(coherence: f64, cycles: f64) -> f64 {
    let usual = 0.17 + 0.83 / (1.0 + (cycles / 41.0).powf(1.5));
    let seen = coherence.max(usual).min(1.0 - 1e-9);
    let ratio = (1.0 - usual * seen).powi(2) / ((1.0 - seen * seen) * (1.0 - usual * usual));
    (SEGMENTS - 1) as f64 * ratio.ln()
}

/// The same for the scatter of its power, which a tone keeps even while its frequency drifts.
fn of_size(wavering: f64) -> f64 {
    let share = (wavering / USUAL_WAVERING).clamp(1e-9, 1.0);
    (SEGMENTS - 1) as f64 * (-share.ln() - (1.0 - share * share) / 2.0)
}
