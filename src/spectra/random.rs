//! Spectra of a stationary Gaussian load, by the full integral over its PSD.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f64x4};

use super::counting::{Exponent, Moments, damage_rate};
use super::sine_on_random::Riding;
use super::{Effect, Oscillator, Sines, Spectra, quadrature};
use crate::model::{BreakpointTable, Oscillators, Seconds, Segment, SpectralMethod};

/// In ln f. One panel this wide integrates a resonance this far away to 1e-6.
const NEAR: f64 = 0.1;

/// A PSD made ready for integrating against resonances: in wide panels, and each of those in
/// narrow ones for a resonance near it.
pub struct Integral {
    wide: Vec<Panel>,
    /// Per wide panel: where it starts and ends in ln f.
    ends: Vec<[f64; 2]>,
    narrow: Vec<Panel>,
    /// Per wide panel, and after the last: the first of its narrow ones.
    first_narrow: Vec<usize>,
}

/// Four nodes side by side.
struct Panel {
    squared_frequencies: [f64; 4],
    /// Their parts of each moment.
    parts: [[f64; 4]; 6],
}

impl Panel {
    fn all(segment: Segment, [start, end]: [f64; 2], width: f64) -> Vec<Self> {
        let nodes = Vec::from_iter(quadrature::nodes_between(segment, start, end, width));
        Vec::from_iter(nodes.as_chunks::<4>().0.iter().map(|nodes| {
            let moments = nodes.map(|node| node.moments());
            Self {
                squared_frequencies: nodes.map(|node| node.frequency * node.frequency),
                parts: std::array::from_fn(|order| moments.map(|own| own[order])),
            }
        }))
    }
}

impl Integral {
    pub fn new(psd: &BreakpointTable, highest_q: f64) -> Self {
        let (mut wide, mut ends, mut narrow, mut first_narrow) = (vec![], vec![], vec![], vec![0]);
        for segment in psd.segments() {
            let [start, end] = [segment.start, segment.end].map(|point| point.frequency.ln());
            let count = ((end - start) / quadrature::widest_panel(segment))
                .ceil()
                .max(1.0);
            for index in 0..count as usize {
                let own = [index, index + 1].map(|at| start + (end - start) * at as f64 / count);
                wide.extend(Panel::all(segment, own, f64::MAX));
                narrow.extend(Panel::all(segment, own, 0.5 / highest_q));
                first_narrow.push(narrow.len());
                ends.push(own);
            }
        }
        Self {
            wide,
            ends,
            narrow,
            first_narrow,
        }
    }

    /// Of the oscillator's response.
    pub fn moments(&self, oscillator: Oscillator) -> Moments {
        let resonance = oscillator.frequency.ln();
        let first = self.ends.partition_point(|ends| ends[1] < resonance - NEAR);
        let last = self.ends.partition_point(|ends| ends[0] < resonance + NEAR);
        let near = &self.narrow[self.first_narrow[first]..self.first_narrow[last]];
        let (scale, damper) = (oscillator.frequency.powi(-2), oscillator.q.powi(-2));
        // Without fused products, so that every instruction set gives the same digits.
        let sums = dispatch!(crate::signal::simd::level(), simd => {
            let mut sums = [f64x4::splat(simd, 0.0); 6];
            for panels in [&self.wide[..first], near, &self.wide[last..]] {
                for panel in panels {
                    let r2 = f64x4::load_array_ref(simd, &panel.squared_frequencies) * scale;
                    let gains = f64x4::splat(simd, 1.0) / ((r2 - 1.0) * (r2 - 1.0) + r2 * damper);
                    for (sum, parts) in sums.iter_mut().zip(&panel.parts) {
                        *sum += gains * f64x4::load_array_ref(simd, parts);
                    }
                }
            }
            sums.map(|sum| sum.to_array())
        });
        Moments::from_array(sums.map(|[a, b, c, d]| (a + c) + (b + d)))
    }
}

/// `sines` ride on the random load, and may be none.
pub fn spectra(
    psd: &BreakpointTable,
    sines: Sines<'_>,
    duration: Seconds,
    oscillators: &Oscillators,
    counting: SpectralMethod,
) -> Spectra {
    let integral = Integral::new(psd, oscillators.highest_q());
    let exponents: Vec<Exponent> = oscillators.b.iter().map(|&b| Exponent::new(b)).collect();
    let riding = (!sines.is_empty()).then(|| Riding::new(sines, oscillators, counting));
    Spectra::compute(oscillators, |oscillator| {
        let moments = integral.moments(oscillator);
        if let Some(riding) = &riding {
            return riding.effect(oscillator, &moments, duration);
        }
        let rates = exponents
            .iter()
            .map(|exponent| damage_rate(counting, &moments, exponent));
        Effect {
            damage: rates.map(|rate| rate * duration.0).collect(),
            ers: moments.expected_peak(duration),
            srs: None,
        }
    })
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn white_noise_gives_miles_response_at_any_q() {
        let white = BreakpointTable::new([(1e-3, 2.0), (1e7, 2.0)]).unwrap();
        let set = Oscillators {
            frequencies: vec![100.0],
            q: vec![2.0, 10.0, 100.0],
            b: vec![4.0],
        };
        let found = spectra(
            &white,
            Sines::default(),
            Seconds(1e3),
            &set,
            SpectralMethod::NarrowBand,
        );
        for (effect, q) in found.effects.iter().zip(&set.q) {
            let variance = PI / 2.0 * 100.0 * q * 2.0;
            let damage = 1e5 * (2.0 * variance).powi(2) * 2.0;
            assert!((effect.damage[0] / damage - 1.0).abs() < 1e-4, "Q {q}");
            assert!((effect.ers / (2.0 * variance * 1e5f64.ln()).sqrt() - 1.0).abs() < 1e-4);
        }
    }

    #[test]
    fn a_load_shorter_than_a_cycle_has_a_finite_peak() {
        let psd = BreakpointTable::new([(1.0, 1.0), (10.0, 1.0)]).unwrap();
        let set = Oscillators {
            frequencies: vec![1e4],
            q: vec![10.0],
            b: vec![4.0],
        };
        let found = spectra(
            &psd,
            Sines::default(),
            Seconds(0.01),
            &set,
            SpectralMethod::NarrowBand,
        );
        assert!((found.effects[0].ers - 3.0).abs() < 1e-4);
    }
}
