//! Spectra of a stationary Gaussian load, by the full integral over its PSD.

use super::counting::{Exponent, Moments, damage_rate};
use super::{Effect, Spectra, quadrature, sine_on_random};
use crate::model::{BreakpointTable, Oscillators, Seconds, SpectralMethod, Tone};

/// `tones` ride on the random load, and may be none.
pub fn spectra(
    psd: &BreakpointTable,
    tones: &[Tone],
    duration: Seconds,
    oscillators: &Oscillators,
    counting: SpectralMethod,
) -> Spectra {
    let lines: Vec<(f64, [f64; 6])> = quadrature::nodes(psd, 0.5 / oscillators.highest_q())
        .iter()
        .map(|node| (node.frequency, node.moments()))
        .collect();
    let exponents: Vec<Exponent> = oscillators.b.iter().map(|&b| Exponent::new(b)).collect();
    Spectra::compute(oscillators, |oscillator| {
        let moments = Moments::of_response(
            lines
                .iter()
                .map(|&(frequency, part)| (oscillator.power_gain(frequency), part)),
        );
        let rates = exponents
            .iter()
            .map(|exponent| damage_rate(counting, &moments, exponent));
        let alone = Effect {
            damage: rates.map(|rate| rate * duration.0).collect(),
            ers: moments.expected_peak(duration),
            srs: None,
        };
        if tones.is_empty() {
            return alone;
        }
        sine_on_random::add_tones(&alone, &moments, tones, oscillator, &exponents, duration)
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
        let found = spectra(&white, &[], Seconds(1e3), &set, SpectralMethod::NarrowBand);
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
        let found = spectra(&psd, &[], Seconds(0.01), &set, SpectralMethod::NarrowBand);
        assert!((found.effects[0].ers - 3.0).abs() < 1e-4);
    }
}
