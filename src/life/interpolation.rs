//! The damage of a signal between the frequencies at which it was counted.
//!
//! Near a tone, the sharpest feature that there can be, damage^(−2/b) is a parabola in frequency.
//! A cubic through that is therefore exact where interpolating the damage would cut a peak off.

use crate::model::{Band, Oscillators, subdivided};
use crate::spectra::{Effect, Oscillator, Spectra};

/// The widest step in ln f across which the damage of noise is interpolated to within about 7 %.
/// Fitted on simulated records of 20 s and 60 s, at Q = 10 and 30 and b from 4 to 20.
fn widest_step(q: f64, b: f64) -> f64 {
    let half_widths = (0.6 * (8.0 / b).powf(0.7)).min(0.85);
    half_widths * 0.5 / q
}

/// What must be counted beyond `grid`: lines between its own where those are too far apart to
/// interpolate, lines outside it up to the ends of `reach`, and a `sharper` Q.
pub fn closer_sets(
    grid: &Oscillators,
    reach: Option<Band>,
    sharper: Option<f64>,
) -> Vec<Oscillators> {
    let (mut sets, mut lines) = (Vec::new(), grid.frequencies.clone());
    // A line that is all but there already would only upset the cubic.
    if let Some(low) = reach
        .map(|own| own.low.0)
        .filter(|low| low * 1.002 < lines[0])
    {
        lines.insert(0, low);
    }
    let last = lines[lines.len() - 1];
    lines.extend(
        reach
            .map(|own| own.high.0)
            .filter(|&high| high > last * 1.002),
    );
    for &q in &grid.q {
        let mut between = subdivided(&lines, widest_step(q, grid.highest_b()));
        between.retain(|frequency| !grid.frequencies.contains(frequency));
        sets.extend((!between.is_empty()).then(|| grid.with(q, between)));
    }
    // Three half-widths still tell the height of a tone, which is all that `damping` needs.
    sets.extend(sharper.map(|q| grid.with(q, subdivided(&lines, 1.5 / q))));
    sets
}

#[derive(Default)]
pub struct CountedDamage {
    curves: Vec<DamageCurve>,
}

/// For one Q.
#[derive(Default)]
struct DamageCurve {
    q: f64,
    frequencies: Vec<f64>,
    /// Per frequency, then b.
    damage: Vec<Vec<f64>>,
}

impl CountedDamage {
    /// `damage` runs over Q, then frequency, then b. Its frequencies are new at their Q.
    pub fn add(&mut self, oscillators: &Oscillators, damage: Vec<Vec<f64>>) {
        for (Oscillator { frequency, q }, damage) in
            Oscillator::all(oscillators).into_iter().zip(damage)
        {
            let known = self.curves.iter().position(|curve| curve.q == q);
            let index = known.unwrap_or(self.curves.len());
            self.curves.extend(known.is_none().then(|| DamageCurve {
                q,
                ..DamageCurve::default()
            }));
            let curve = &mut self.curves[index];
            let place = curve.frequencies.partition_point(|&line| line < frequency);
            curve.frequencies.insert(place, frequency);
            curve.damage.insert(place, damage);
        }
    }

    /// The damage alone, and none outside `band`.
    pub fn spectra(&self, oscillators: &Oscillators, band: Option<Band>) -> Spectra {
        let effect = |Oscillator { frequency, q }| {
            let curve = self.curves.iter().find(|curve| curve.q == q);
            let curve = curve.expect("a signal is counted at every Q that is asked for");
            let is_loaded = band.is_none_or(|band| band.contains(frequency));
            let exponents = oscillators.b.iter().enumerate();
            let damage = exponents.map(|(index, &b)| match is_loaded {
                true => curve.at(frequency, index, b),
                false => 0.0,
            });
            Effect {
                damage: damage.collect(),
                ers: 0.0,
                srs: None,
            }
        };
        let effects = Oscillator::all(oscillators).into_iter().map(effect);
        Spectra::new(oscillators, effects.collect())
    }
}

impl DamageCurve {
    /// `index` is that of `b`.
    fn at(&self, frequency: f64, index: usize, b: f64) -> f64 {
        let (known, count) = (&self.frequencies, self.frequencies.len());
        let above = known
            .partition_point(|&line| line < frequency)
            .clamp(1, count.max(2) - 1);
        let (below, above) = (above - 1, above.min(count - 1));
        let first = below.saturating_sub(1).min(count.saturating_sub(4));
        let nodes = first..count.min(first + 4);
        let highest = self.damage[below][index].max(self.damage[above][index]);
        if nodes.clone().any(|node| self.damage[node][index] == 0.0) {
            return highest;
        }
        let depth = |node: usize| (self.damage[node][index] / highest).powf(-2.0 / b);
        let mut cubic = 0.0;
        for node in nodes.clone() {
            let others = nodes.clone().filter(|&other| other != node);
            let factors =
                others.map(|other| (frequency - known[other]) / (known[node] - known[other]));
            cubic += depth(node) * factors.product::<f64>();
        }
        // No peak is higher than that of a tone midway between the two lines.
        let half_widths = self.q * (known[above] / known[below]).ln();
        let shallowest = 1.0 / (1.0 + half_widths * half_widths);
        highest
            * cubic
                .clamp(shallowest, depth(below).max(depth(above)))
                .powf(-b / 2.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Acceleration, Hertz, Resolution, Seconds, Tone};
    use crate::spectra::sine;

    #[test]
    fn a_tone_between_the_lines_keeps_its_peak() {
        for (q, b, tone) in [(10.0, 8.0, 50.7), (25.0, 4.0, 20.2), (60.0, 16.0, 99.5)] {
            let set = |resolution: Resolution| Oscillators {
                frequencies: resolution.frequencies(Band::new(20.0, 100.0)),
                q: vec![q],
                b: vec![b],
            };
            let (grid, fine) = (
                set(Resolution::default_for(q)),
                set(Resolution::PerOctave(997.0)),
            );
            let tone = Tone {
                frequency: Hertz(tone),
                amplitude: Acceleration(3.0),
            };
            let mut counted = CountedDamage::default();
            let effects = sine::spectra(tone, Seconds(60.0), &grid).effects;
            counted.add(
                &grid,
                effects.into_iter().map(|effect| effect.damage).collect(),
            );
            let truth = sine::spectra(tone, Seconds(60.0), &fine).damage().concat();
            for (found, truth) in counted
                .spectra(&fine, None)
                .damage()
                .concat()
                .iter()
                .zip(truth)
            {
                assert!(
                    (found / truth - 1.0).abs() < 0.01,
                    "Q = {q}: {}",
                    found / truth
                );
            }
        }
    }
}
