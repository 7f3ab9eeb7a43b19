//! Finds wavelets whose SRS matches a table.
//!
//! At the instant of its peak, an oscillator's response is linear in the amplitudes. So the instants
//! are found by stepping, and the amplitudes by Levenberg and Marquardt's method, in turn.

use rayon::prelude::*;

use super::Shock;
use super::wavelets::{Wavelet, Wavelets};
use crate::model::matrix::{Matrix, dot};
use crate::model::{BreakpointTable, Decibels, Oscillators, Resolution, subdivided};
use crate::spectra::Oscillator;
use crate::spectra::oscillator::State;

/// Tried in turn, the briefest first: the half-sines of a wavelet, and the share of the free time
/// over which the wavelets are spread. Long ones can follow a table that falls or bends sharply.
const LAYOUTS: [(f64, f64); 8] = [
    (5.0, 0.3),
    (7.0, 0.7),
    (9.0, 0.4),
    (11.0, 1.0),
    (15.0, 0.7),
    (21.0, 1.0),
    (31.0, 1.0),
    (51.0, 1.0),
];

/// Wavelets to the octave, for each unit of Q and within these bounds: sharp oscillators would find the gaps.
const PER_OCTAVE_AND_Q: f64 = 0.72;
const PER_OCTAVE: [f64; 2] = [12.0, 24.0];
const STEPS_PER_CYCLE: f64 = 24.0;
const ROUNDS: usize = 60;

/// In the logarithm of the amplitude: the error at which a search ends, and beyond which errors weigh more.
const AIM: f64 = 0.05;
const GOOD_ENOUGH: Decibels = Decibels(0.8);

impl Wavelets {
    pub const MOST_MISMATCH: Decibels = Decibels(1.0);

    /// The ratio of a table's ends bounds the work.
    pub const WIDEST: f64 = 1e4;

    /// The best that is found; see its `mismatch`. `None` if the table is too wide, or has a zero.
    pub fn matching(table: &BreakpointTable, q: f64) -> Option<Self> {
        let band = table.band();
        if band.high.0 > Self::WIDEST * band.low.0
            || table.points().iter().any(|own| own.level == 0.0)
        {
            return None;
        }
        let mut best: Option<Self> = None;
        for (half_sines, spread) in LAYOUTS {
            let mut found = refined(laid_out(table, q, half_sines, spread));
            found.mismatch = mismatch(&found);
            best = best
                .filter(|own| own.mismatch <= found.mismatch)
                .or(Some(found));
            if best.as_ref()?.mismatch <= GOOD_ENOUGH {
                break;
            }
        }
        best.filter(|own| own.mismatch.0.is_finite())
    }
}

fn laid_out(table: &BreakpointTable, q: f64, half_sines: f64, spread: f64) -> Wavelets {
    let odd = |most: f64| (2.0 * ((most - 1.0) / 2.0 + 1e-9).floor() + 1.0).max(3.0);
    let length = odd(half_sines / 3.0) / (2.0 * table.band().low.0);
    let per_octave = (PER_OCTAVE_AND_Q * q).clamp(PER_OCTAVE[0], PER_OCTAVE[1]);
    let frequencies = Resolution::PerOctave(per_octave).frequencies(table.band());
    let parts = frequencies
        .into_iter()
        .enumerate()
        .map(|(index, frequency)| {
            let half_sines = odd(half_sines.min(2.0 * frequency * length));
            let free = (length - half_sines / (2.0 * frequency)).max(0.0);
            let sign = if index % 2 == 0 { 1.0 } else { -1.0 };
            Wavelet {
                frequency,
                half_sines,
                // Multiples of the golden ratio keep neighbours apart.
                delay: spread * free * (0.618_033_988_75 * index as f64).fract(),
                amplitude: sign * level(table, frequency) / half_sines.min(q) / 2.0,
            }
        });
    Wavelets {
        parts: parts.collect(),
        table: table.clone(),
        q,
        mismatch: Decibels(0.0),
    }
}

fn level(table: &BreakpointTable, frequency: f64) -> f64 {
    table.level_at(frequency.clamp(table.band().low.0, table.band().high.0))
}

/// Of a table with few rows, the corners are among them.
fn frequencies(table: &BreakpointTable, per_octave: f64) -> Vec<f64> {
    match table.points() {
        few if few.len() <= 40 => subdivided(
            &Vec::from_iter(few.iter().map(|own| own.frequency)),
            std::f64::consts::LN_2 / per_octave,
        ),
        _ => Resolution::PerOctave(per_octave).frequencies(table.band()),
    }
}

fn mismatch(wavelets: &Wavelets) -> Decibels {
    let set = Oscillators {
        frequencies: frequencies(&wavelets.table, (4.8 * wavelets.q).clamp(48.0, 144.0)),
        q: vec![wavelets.q],
        b: vec![2.0],
    };
    let found = Shock::Wavelets(wavelets).own_spectra(&set).effects;
    let errors = found.iter().zip(&set.frequencies).map(|(own, &at)| {
        (own.srs.unwrap_or(0.0) / level(&wavelets.table, at))
            .log10()
            .abs()
    });
    Decibels(20.0 * errors.max_by(f64::total_cmp).unwrap_or(f64::NAN))
}

fn refined(mut wavelets: Wavelets) -> Wavelets {
    let checked = frequencies(&wavelets.table, (2.4 * wavelets.q).clamp(24.0, 72.0));
    let scales = Vec::from_iter(wavelets.parts.iter().map(|own| own.amplitude.abs()));
    let weight = |error: f64| 1.0 + (error / AIM).powi(2);
    let cost = |rows: &[Row]| {
        rows.iter()
            .map(|own| own.error.powi(2) * weight(own.error))
            .sum::<f64>()
    };
    let (mut rows, mut damping) = (linearized(&wavelets, &checked, &scales), 1.0);
    for _ in 0..ROUNDS {
        if damping > 1e4 || rows.iter().all(|own| own.error.abs() < AIM) {
            break;
        }
        let (mut normal, mut pull) = (Matrix::zero(scales.len()), vec![0.0; scales.len()]);
        for row in &rows {
            normal.add_outer(weight(row.error), &row.slopes);
            let force = weight(row.error) * row.error;
            pull.iter_mut()
                .zip(&row.slopes)
                .for_each(|(sum, slope)| *sum -= force * slope);
        }
        let Some(factor) = normal.cholesky(damping * normal.norm() / scales.len() as f64) else {
            break;
        };
        let mut trial = wavelets.clone();
        for ((part, step), scale) in trial.parts.iter_mut().zip(factor.solve(&pull)).zip(&scales) {
            part.amplitude += step * scale;
        }
        let tried = linearized(&trial, &checked, &scales);
        match cost(&tried) < cost(&rows) {
            true => (wavelets, rows, damping) = (trial, tried, damping / 2.0),
            false => damping *= 4.0,
        }
    }
    wavelets
}

/// One oscillator: the logarithm of its peak over the table, and how that follows each amplitude over its scale.
struct Row {
    error: f64,
    slopes: Vec<f64>,
}

fn linearized(wavelets: &Wavelets, checked: &[f64], scales: &[f64]) -> Vec<Row> {
    let step = 1.0 / (STEPS_PER_CYCLE * wavelets.top());
    let count = ((wavelets.length().0 + 1.0 / checked[0]) / step) as usize;
    // Each at half the rate of the one before: a slow oscillator hardly feels the fast wavelets.
    let mut ladder = vec![wavelets.sampled(step / 2.0, step, count)];
    while 2f64.powi(ladder.len() as i32) * checked[0] <= wavelets.top() {
        let pairs = ladder[ladder.len() - 1].as_chunks::<2>().0;
        ladder.push(pairs.iter().map(|[a, b]| (a + b) / 2.0).collect());
    }
    let amplitudes = Vec::from_iter(wavelets.parts.iter().map(|own| own.amplitude));
    let rows = checked.par_iter().map(|&frequency| {
        let oscillator = Oscillator {
            frequency,
            q: wavelets.q,
        };
        let rung = ((wavelets.top() / frequency / 2.0).log2() as usize).min(ladder.len() - 1);
        let time = peak_time(&ladder[rung], step * (rung as f64).exp2(), oscillator);
        let responses = Vec::from_iter(
            wavelets
                .parts
                .iter()
                .map(|own| own.response(oscillator, time)),
        );
        let peak = dot(&responses, &amplitudes);
        Row {
            error: (peak.abs() / level(&wavelets.table, frequency)).ln(),
            slopes: responses
                .iter()
                .zip(scales)
                .map(|(own, scale)| own * scale / peak)
                .collect(),
        }
    });
    rows.collect()
}

/// The `samples` stand in the middles of their steps.
fn peak_time(samples: &[f64], step: f64, oscillator: Oscillator) -> f64 {
    let (ramp, mut state, mut before) = (oscillator.ramp_step(step), State::default(), 0.0);
    let mut highest = (0.0, 0);
    for (index, &after) in samples.iter().enumerate() {
        (state, before) = (ramp.apply(state, before, after), after);
        let size = oscillator.absolute_acceleration(state).abs();
        if size > highest.0 {
            highest = (size, index);
        }
    }
    (highest.1 as f64 + 0.5) * step
}
