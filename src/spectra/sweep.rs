//! Spectra of a swept sine, slow enough for the response to be steady throughout.

use super::{Effect, Oscillator, Spectra, Swept, quadrature};
use crate::model::{Band, BreakpointTable, Oscillators, Seconds, Segment, SweepLaw};

/// `amplitude` is zero to peak in m/s², and `duration` covers all sweeps.
pub fn spectra(
    amplitude: &BreakpointTable,
    law: SweepLaw,
    duration: Seconds,
    oscillators: &Oscillators,
) -> Spectra {
    let nodes = quadrature::nodes(
        amplitude,
        panel(oscillators.highest_q(), oscillators.highest_b()),
    );
    let band = amplitude.band();
    Spectra::compute(oscillators, |oscillator| {
        let mut damage = vec![0.0; oscillators.b.len()];
        for node in &nodes {
            let seconds = duration.0 * dwell(law, band, node.frequency) * node.weight;
            let square = node.level.powi(2) * oscillator.power_gain(node.frequency);
            for (sum, b) in damage.iter_mut().zip(&oscillators.b) {
                *sum += node.frequency * seconds * quadrature::power(square, b / 2.0);
            }
        }
        Effect {
            damage,
            ers: Swept { amplitude, law }.peak(oscillator),
            srs: None,
        }
    })
}

impl Swept<'_> {
    /// The share of its time per unit of ln f.
    pub fn dwell(self, frequency: f64) -> f64 {
        dwell(self.law, self.amplitude.band(), frequency)
    }

    /// The largest steady response.
    pub fn peak(self, oscillator: Oscillator) -> f64 {
        let peaks = self
            .amplitude
            .segments()
            .map(|own| peak_on(own, oscillator));
        peaks.fold(0.0, f64::max)
    }

    /// Pairs of frequency and the mean square near it.
    pub fn power(self) -> Vec<[f64; 2]> {
        let nodes = quadrature::nodes(self.amplitude, 0.02).into_iter();
        Vec::from_iter(nodes.map(|node| {
            let share = self.dwell(node.frequency) * node.weight;
            [node.frequency, node.level.powi(2) / 2.0 * share]
        }))
    }
}

/// The width in ln f of a quadrature panel: raising a resonance to the power b narrows it.
pub fn panel(q: f64, b: f64) -> f64 {
    0.5 / q / (b / 2.0).sqrt()
}

fn dwell(law: SweepLaw, band: Band, frequency: f64) -> f64 {
    match law {
        SweepLaw::Logarithmic => 1.0 / (band.high.0 / band.low.0).ln(),
        SweepLaw::Linear => frequency / (band.high.0 - band.low.0),
    }
}

/// The largest response on a segment: at an end, or where its derivative, a quadratic in the
/// squared frequency ratio, is zero.
fn peak_on(segment: Segment, oscillator: Oscillator) -> f64 {
    let n = segment.exponent();
    let (a, b, c) = (n - 2.0, (n - 1.0) * (oscillator.q.powi(-2) - 2.0), n);
    let pivot = -(b + (b * b - 4.0 * a * c).sqrt().copysign(b)) / 2.0;
    let [first, second] = [pivot / a, c / pivot].map(|root| oscillator.frequency * root.sqrt());
    let ends = segment.start.frequency..=segment.end.frequency;
    [*ends.start(), *ends.end(), first, second]
        .into_iter()
        .filter(|frequency| ends.contains(frequency))
        .map(|frequency| segment.level_at(frequency) * oscillator.power_gain(frequency).sqrt())
        .fold(0.0, f64::max)
}

/// A sweep that passes a resonance before it has built up.
#[derive(Clone, Copy, Debug)]
pub struct TooFast {
    pub one_sweep: Seconds,
    pub oscillator: Oscillator,
    /// Of the steady response.
    pub share: f64,
}

impl TooFast {
    /// The worst oscillator within `band`, if it reaches under 97 % of its steady response or 85 % of
    /// its steady damage.
    pub fn find(
        law: SweepLaw,
        band: Band,
        one_sweep: Seconds,
        oscillators: &Oscillators,
    ) -> Option<Self> {
        let enough = 0.85f64.powf(1.0 / oscillators.highest_b()).max(0.97);
        Oscillator::all(oscillators)
            .into_iter()
            .filter(|oscillator| band.contains(oscillator.frequency))
            .map(|oscillator| Self {
                one_sweep,
                oscillator,
                share: resonance_reached(law, band, one_sweep, oscillator),
            })
            .min_by(|a, b| a.share.total_cmp(&b.share))
            .filter(|worst| worst.share < enough)
    }
}

/// The share of its steady resonance that an oscillator reaches in one sweep of the given length,
/// by Cronin's fit 1 − exp(−2.86·η^−0.445) with η = Q²·(df/dt)/f².
fn resonance_reached(law: SweepLaw, band: Band, one_sweep: Seconds, oscillator: Oscillator) -> f64 {
    let Oscillator { frequency, q } = oscillator;
    let eta = q * q / (frequency * one_sweep.0 * dwell(law, band, frequency));
    1.0 - (-2.86 * eta.powf(-0.445)).exp()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn a_wide_linear_sweep_has_the_closed_form_at_b_2() {
        // ∫ f·|H|² df = fn²/2 · ∫ dx/((1−x)² + x/Q²), which is an arctangent.
        let amplitude = BreakpointTable::new([(0.01, 3.0), (1e5, 3.0)]).unwrap();
        let set = Oscillators {
            frequencies: vec![50.0],
            q: vec![20.0],
            b: vec![2.0],
        };
        let effect = &spectra(&amplitude, SweepLaw::Linear, Seconds(1e5), &set).effects[0];
        let centre: f64 = 1.0 - 0.5 / 400.0;
        let width = (1.0 - centre * centre).sqrt();
        let integral = 1250.0 * (PI / 2.0 + (centre / width).atan()) / width;
        assert!((effect.damage[0] / (9.0 * integral) - 1.0).abs() < 1e-4);
        assert!((effect.ers / (3.0 / width) - 1.0).abs() < 1e-9);
    }

    #[test]
    fn the_peak_on_a_slope_matches_a_search() {
        let oscillator = Oscillator {
            frequency: 30.0,
            q: 3.0,
        };
        for end in [0.01, 1.0, 10.0, 100.0, 1e3] {
            let table = BreakpointTable::new([(10.0, 1.0), (100.0, end)]).unwrap();
            let response = |f: f64| table.level_at(f) * oscillator.power_gain(f).sqrt();
            let searched = (1000..=10_000)
                .map(|i| response(f64::from(i) / 100.0))
                .fold(0.0, f64::max);
            let found = peak_on(table.segments().next().unwrap(), oscillator);
            assert!((found / searched - 1.0).abs() < 1e-5, "{end}");
        }
    }
}
