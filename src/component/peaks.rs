//! Modes from a frequency response, by peak picking and the half-power width.

use super::Sampled;
use crate::mission::Mode;
use crate::quantity::Hertz;

/// A peak with fewer samples above its half power is not resolved.
const FEWEST_SAMPLES: usize = 3;

/// A peak under this share of the highest is noise, and so is an unresolved one under the second.
const FAINT: f64 = 1e-3;
const FAINT_IF_UNRESOLVED: f64 = 0.1;

#[derive(Clone, Copy, Debug)]
pub struct Peak {
    /// Its stress is in the response's own unit, and positive where there is no phase.
    pub mode: Mode,
    pub is_resolved: bool,
}

/// Every peak that falls to half its power on both sides before anything higher comes.
pub fn pick(table: &Sampled) -> Vec<Peak> {
    let powers: Vec<f64> = table.values.iter().map(|value| value.norm_sqr()).collect();
    let highest = powers.iter().copied().fold(0.0, f64::max);
    let peak_at = |top: usize| {
        let is_top = powers[top] > powers[top - 1] && powers[top] >= powers[top + 1];
        let leaves = |at: &usize| powers[*at] > powers[top] || powers[*at] <= powers[top] / 2.0;
        let before = (0..top)
            .rev()
            .filter(|_| is_top)
            .find(|at| leaves(at) || powers[*at] == powers[top])?;
        let after = (top + 1..powers.len()).find(leaves)?;
        let is_resolved = after - before > FEWEST_SAMPLES;
        let faint = if is_resolved {
            FAINT
        } else {
            FAINT_IF_UNRESOLVED
        };
        let stands_out = powers[before].max(powers[after]) < powers[top]
            && powers[top] > faint * faint * highest;
        stands_out.then(|| Peak {
            mode: fit(table, &powers, [before, top, after]),
            is_resolved,
        })
    };
    (1..powers.len().saturating_sub(1))
        .filter_map(peak_at)
        .collect()
}

/// Near a resonance 1/power is a parabola in frequency, so interpolating that is exact where
/// interpolating the power would clip the peak.
fn fit(table: &Sampled, powers: &[f64], [before, top, after]: [usize; 3]) -> Mode {
    let frequencies = &table.frequencies;
    let depth = |at: usize| (powers[top] / powers[at]).min(1e12);
    // A wide peak is fitted well down its flanks, where noise matters less.
    let reach = ((top - before).min(after - top) / 3).max(1);
    let ([f0, f1, f2], [y0, y1, y2]) = (
        [top - reach, top, top + reach].map(|at| frequencies[at]),
        [top - reach, top, top + reach].map(depth),
    );
    let (falling, rising) = ((y1 - y0) / (f1 - f0), (y2 - y1) / (f2 - f1));
    let bend = (rising - falling) / (f2 - f0);
    let crest = if bend > 0.0 {
        (f0 + f1) / 2.0 - falling / (2.0 * bend)
    } else {
        f1
    };
    let least = (y1 - bend * (f1 - crest).powi(2)).clamp(0.55, 1.0);

    // The distance from the crest in half widths is a straight line in frequency.
    let widths = |at: usize| {
        (depth(at) / least - 1.0)
            .max(0.0)
            .sqrt()
            .copysign(frequencies[at] - crest)
    };
    let half_power = |outer: usize, inner: usize, side: f64| {
        let along = (side - widths(inner)) / (widths(outer) - widths(inner));
        frequencies[inner] + along * (frequencies[outer] - frequencies[inner])
    };
    let beyond = |at: &usize| depth(*at) >= 2.0 * least;
    let below = (before..top).rev().find(beyond).unwrap_or(before);
    let above = (top + 1..=after).find(beyond).unwrap_or(after);
    let width = half_power(above, above - 1, 1.0) - half_power(below, below + 1, -1.0);
    let damping = (width / (2.0 * crest)).clamp(1e-6, 0.5);

    // At resonance a mode's response is its static stress over 2iζ, and it peaks a little below.
    let sign = if table.has_phase && table.values[top].im > 0.0 {
        -1.0
    } else {
        1.0
    };
    Mode {
        frequency: Hertz(crest / (1.0 - 2.0 * damping * damping).sqrt()),
        damping,
        stress: sign * 2.0 * damping * (powers[top] / least).sqrt(),
    }
}
