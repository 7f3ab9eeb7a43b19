//! Modes from a frequency response: the peaks that stand out of its scatter, each fitted.

mod agreement;
mod curve;
mod fit;
mod search;
#[cfg(test)]
mod tests;

use std::ops::Range;

use num_complex::Complex64;

pub use self::agreement::Agreement;
use self::curve::Curve;
use super::Sampled;
use crate::model::Mode;

/// A peak with fewer samples above its half power is not resolved.
const FEWEST_SAMPLES: usize = 3;
/// So many modes on either side take part in a mode's fit.
const NEIGHBOURS: usize = 3;

#[derive(Clone, Copy, Debug)]
pub struct Peak {
    /// Its stress is in the response's own unit. Where there is no phase, the first is positive.
    pub mode: Mode,
    pub is_resolved: bool,
    is_noisy: bool,
}

/// From the lowest frequency up.
pub fn pick(table: &Sampled) -> Vec<Peak> {
    let curve = Curve::of(table);
    let mut peaks = search::find(&curve);
    // The signs are not known yet, so each mode is first fitted alone.
    refit(&mut peaks, &curve, 0);
    match table.has_phase {
        true => sign_by_phase(&mut peaks, &curve, table),
        false => sign_by_valleys(&mut peaks, &curve),
    }
    for _ in 0..2 {
        refit(&mut peaks, &curve, NEIGHBOURS);
    }
    // Noise can cut a peak short at any line, so there the fitted width tells.
    for peak in peaks.iter_mut().filter(|peak| peak.is_noisy) {
        peak.is_resolved = half_power_lines(&curve, peak.mode).len() >= FEWEST_SAMPLES;
    }
    peaks
}

fn response(modes: &[Mode], frequency: f64) -> Complex64 {
    let of_mode = |mode: &Mode| {
        let r = frequency / mode.frequency.0;
        mode.stress / Complex64::new(1.0 - r * r, 2.0 * mode.damping * r)
    };
    modes.iter().map(of_mode).sum()
}

fn half_power_lines(curve: &Curve, mode: Mode) -> Range<usize> {
    curve.around(mode.frequency.0, mode.damping * mode.frequency.0)
}

/// Fits each mode in turn, beside its `neighbours` on either side as they stand.
fn refit(peaks: &mut [Peak], curve: &Curve, neighbours: usize) {
    for at in 0..peaks.len() {
        let near = at.saturating_sub(neighbours)..peaks.len().min(at + neighbours + 1);
        let others = Vec::from_iter(near.filter(|&other| other != at).map(|at| peaks[at].mode));
        // The few lines of a coarse peak cannot hold a fit.
        if (peaks[at].is_resolved || peaks[at].is_noisy)
            && let Some(mode) =
                fit::refine(curve, own_lines(peaks, at, curve), peaks[at].mode, &others)
        {
            peaks[at].mode = mode;
        }
    }
}

/// The lines that are nearer to this peak than to any other, which could draw a wide fit away.
fn own_lines(peaks: &[Peak], at: usize, curve: &Curve) -> Range<usize> {
    let border = |other: &Peak| {
        let midway = (peaks[at].mode.frequency.0 + other.mode.frequency.0) / 2.0;
        curve.around(midway, 0.0).start
    };
    peaks[..at].last().map_or(0, border)..peaks.get(at + 1).map_or(curve.len(), border)
}

/// At resonance a mode's response is its static stress over 2iζ.
fn sign_by_phase(peaks: &mut [Peak], curve: &Curve, table: &Sampled) {
    for Peak { mode, .. } in peaks {
        let lines = half_power_lines(curve, *mode);
        let lines = lines.start.saturating_sub(1)..curve.len().min(lines.end + 1);
        let imaginary: f64 = table.values[lines].iter().map(|value| value.im).sum();
        if imaginary > 0.0 {
            mode.stress = -mode.stress;
        }
    }
}

/// Between two modes of one sign the response falls into a notch; between opposite signs it does not.
fn sign_by_valleys(peaks: &mut [Peak], curve: &Curve) {
    // The later rounds mend what a mode further up, still unsigned, has misled.
    for _ in 0..3 {
        for at in 1..peaks.len() {
            let near = at.saturating_sub(NEIGHBOURS)..peaks.len().min(at + NEIGHBOURS);
            let mut modes = Vec::from_iter(peaks[near.clone()].iter().map(|peak| peak.mode));
            let [low, high] = [at - 1, at].map(|at| peaks[at].mode.frequency.0);
            let lines = curve.around((low + high) / 2.0, (high - low).abs() / 2.0);
            let valley = curve.averaged(lines.clone(), (lines.len() / 100).max(1));
            let as_it_is = squared_error(&modes, &valley);
            for mode in &mut modes[at - near.start..] {
                mode.stress = -mode.stress;
            }
            if squared_error(&modes, &valley) < as_it_is {
                for Peak { mode, .. } in &mut peaks[at..] {
                    mode.stress = -mode.stress;
                }
            }
        }
    }
}

fn squared_error(modes: &[Mode], curve: &Curve) -> f64 {
    let error = |(frequency, size): (f64, f64)| (response(modes, frequency).norm() - size).powi(2);
    curve.points().map(error).sum()
}
