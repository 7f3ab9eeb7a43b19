//! The peaks that stand out of a response's scatter, each with a first estimate of its mode.
//!
//! Averaging neighbours lowers the scatter but blunts a narrow peak. So the curve is searched as it
//! is, then averaged in pairs and searched again, and so on: each peak shows at its own width.

use std::f64::consts::FRAC_1_SQRT_2;
use std::ops::Range;

use super::curve::Curve;
use super::{FEWEST_SAMPLES, Peak};
use crate::model::{Hertz, Mode};

/// A peak under this share of the highest is left out, and so is a narrow one under the second.
const FAINT: f64 = 1e-3;
const FAINT_IF_NARROW: f64 = 0.1;

/// A peak is compared with the median of this many points on either side.
const SURROUNDINGS: usize = 8;
/// By so many deviations of the scatter it must exceed both. Tuned on simulated responses of up to
/// 100,000 lines with 1 % to 30 % of scatter, or on a floor of noise.
const DEVIATIONS: f64 = 7.0;

/// From the lowest frequency up. All stresses are positive.
pub fn find(lines: &Curve) -> Vec<Peak> {
    let highest = lines.sizes.iter().copied().fold(0.0, f64::max);
    let mut found: Vec<(usize, Peak)> = Vec::new();
    let (mut curve, mut merged) = (lines.clone(), 1);
    while curve.len() >= 3 {
        for top in 1..curve.len() - 1 {
            let Some([before, after]) = half_power_points(&curve.sizes, top) else {
                continue;
            };
            let is_resolved = after - before > FEWEST_SAMPLES;
            let faint = if is_resolved { FAINT } else { FAINT_IF_NARROW };
            let span = before * merged..(after + 1) * merged;
            if curve.sizes[top] <= faint * highest || merged > 1 && holds_any(&span, &found) {
                continue;
            }
            let line = top * merged + merged / 2;
            let scatter = lines.scatter_near(line, 4 * merged);
            // A window ties each line to its neighbour, so that it takes two to count as one.
            let left_over = scatter / (merged as f64 / 2.0).max(1.0).sqrt();
            if scatter == 0.0 || stands_out(&curve.sizes, top, left_over) {
                let peak = Peak {
                    mode: half_power_mode(&curve, [before, top, after]),
                    is_resolved: is_resolved || merged > 1,
                    is_noisy: scatter > 0.0,
                };
                found.insert(found.partition_point(|known| known.0 < line), (line, peak));
            }
        }
        (curve, merged) = (curve.averaged(0..curve.len(), 2), 2 * merged);
    }
    found.into_iter().map(|(_, peak)| peak).collect()
}

fn holds_any(span: &Range<usize>, found: &[(usize, Peak)]) -> bool {
    let next = found.partition_point(|known| known.0 < span.start);
    found.get(next).is_some_and(|known| known.0 < span.end)
}

/// Where the curve has fallen to half the power of `top`, if it does before anything higher comes.
fn half_power_points(sizes: &[f64], top: usize) -> Option<[usize; 2]> {
    let (height, half) = (sizes[top], FRAC_1_SQRT_2 * sizes[top]);
    // Of equal heights, the first is the top.
    let before = (0..top)
        .rfind(|&at| sizes[at] >= height || sizes[at] <= half)
        .filter(|&at| sizes[at] < height)?;
    let after = (top + 1..sizes.len()).find(|&at| sizes[at] > height || sizes[at] <= half)?;
    (sizes[after] < height).then_some([before, after])
}

/// `scatter` is a share of the size.
fn stands_out(sizes: &[f64], top: usize, scatter: f64) -> bool {
    let below = &sizes[top.saturating_sub(SURROUNDINGS)..top];
    let above = &sizes[top + 1..sizes.len().min(top + 1 + SURROUNDINGS)];
    sizes[top] > (1.0 + DEVIATIONS * scatter) * median(below).max(median(above))
}

fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0
}

/// The frequency and the depth of the lowest point of a parabola through three.
fn vertex([f0, f1, f2]: [f64; 3], [y0, y1, y2]: [f64; 3]) -> (f64, f64) {
    let (falling, rising) = ((y1 - y0) / (f1 - f0), (y2 - y1) / (f2 - f1));
    let bend = (rising - falling) / (f2 - f0);
    let crest = match bend > 0.0 {
        true => (f0 + f1) / 2.0 - falling / (2.0 * bend),
        false => f1,
    };
    // Above a half, so that the top line itself stays within the half-power band.
    (crest, (y1 - bend * (f1 - crest).powi(2)).clamp(0.55, 1.0))
}

/// Near a resonance 1/power is a parabola in frequency, so interpolating that is exact where
/// interpolating the power would clip the peak.
fn half_power_mode(curve: &Curve, [before, top, after]: [usize; 3]) -> Mode {
    let frequencies = &curve.frequencies;
    let depth = |at: usize| (curve.sizes[top] / curve.sizes[at]).powi(2).min(1e12);
    // A wide peak is fitted well down its flanks, where noise matters less.
    let reach = ((top - before).min(after - top) / 3).max(1);
    let fitted = [top - reach, top, top + reach];
    let (crest, least) = vertex(fitted.map(|at| frequencies[at]), fitted.map(depth));

    // The distance from the crest in half widths is a straight line in frequency.
    let widths = |at: usize| {
        let distance = (depth(at) / least - 1.0).max(0.0).sqrt();
        distance.copysign(frequencies[at] - crest)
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
    Mode {
        frequency: Hertz(crest / (1.0 - 2.0 * damping * damping).sqrt()),
        damping,
        stress: 2.0 * damping * curve.sizes[top] / least.sqrt(),
    }
}
