//! Tones on a random load. Their damage is not the sum of the two: the amplitudes add as phasors.
//!
//! Each cycle is given the envelope R of the Gaussian response plus the tones at independent
//! phases. For one tone the mean of R^b is Rice's ₁F₁(−b/2; 1; −Z²/2m0) times the Gaussian one.

use statrs::function::factorial::factorial;
use statrs::function::gamma::ln_gamma;

use super::counting::{Exponent, Moments, damage_rate};
use super::{Effect, Oscillator};
use crate::model::{Seconds, SpectralMethod, Tone};

/// `random` is the effect of the random part alone.
pub fn add_tones(
    random: &Effect,
    moments: &Moments,
    tones: &[Tone],
    oscillator: Oscillator,
    exponents: &[Exponent],
    duration: Seconds,
) -> Effect {
    let square = |tone: &Tone| tone.amplitude.0.powi(2) * oscillator.power_gain(tone.frequency.0);
    let mean_square = 2.0 * moments.m0 + tones.iter().map(square).sum::<f64>();
    let random_share = 2.0 * moments.m0 / mean_square;
    let tone_shares: Vec<f64> = tones
        .iter()
        .map(|tone| square(tone) / mean_square)
        .collect();
    let tone_m2: f64 = tones
        .iter()
        .map(|tone| square(tone) * tone.frequency.0.powi(2))
        .sum();
    let cycles = ((2.0 * moments.m2 + tone_m2) / mean_square).sqrt() * duration.0;

    let damage = |(exponent, counted): (&Exponent, &f64)| {
        let half = exponent.b / 2.0;
        let envelope = mean_square.powf(half) * envelope_moment(random_share, &tone_shares, half);
        // The chosen counting model corrects narrow band only as far as the response is random.
        let narrow = damage_rate(SpectralMethod::NarrowBand, moments, exponent) * duration.0;
        let correction = if narrow > 0.0 { counted / narrow } else { 1.0 };
        cycles * envelope * correction.powf(random_share)
    };
    Effect {
        damage: exponents.iter().zip(&random.damage).map(damage).collect(),
        ers: random.ers + tones.iter().map(|tone| square(tone).sqrt()).sum::<f64>(),
        srs: None,
    }
}

/// The mean of R^(2·order) for `order` ≥ 1, where the mean of R² is 1 and has the given shares.
fn envelope_moment(random_share: f64, tone_shares: &[f64], order: f64) -> f64 {
    let first = order.floor() as usize - 1;
    let nodes = first..first + 4;
    let moments = whole_moments(random_share, tone_shares, nodes.end);
    // Between whole orders, a cubic through the logarithms. Taking out the Gaussian's Γ first
    // makes it exact for a tone alone and for noise alone.
    let trend = |k: f64| random_share * ln_gamma(1.0 + k);
    let mut cubic = 0.0;
    for k in nodes.clone() {
        let others = nodes.clone().filter(|&other| other != k);
        let lagrange = others.map(|other| (order - other as f64) / (k as f64 - other as f64));
        cubic += lagrange.product::<f64>() * (moments[k].ln() - trend(k as f64));
    }
    (cubic + trend(order)).exp()
}

/// The mean of R^2k for k below `count`. Over k!², that of a sum of phasors is the convolution of
/// its parts'.
fn whole_moments(random_share: f64, tone_shares: &[f64], count: usize) -> Vec<f64> {
    let factorials = Vec::from_iter((0..count as u64).map(factorial));
    let mut series =
        Vec::from_iter((0..count).map(|k| random_share.powi(k as i32) / factorials[k]));
    for share in tone_shares {
        let tone = |k: usize| share.powi(k as i32) / factorials[k] / factorials[k];
        series = Vec::from_iter((0..count).map(|k| (0..=k).map(|i| series[i] * tone(k - i)).sum()));
    }
    Vec::from_iter((0..count).map(|k| series[k] * factorials[k].powi(2)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Kummer's transformation keeps every term positive.
    fn rice_moment(random_share: f64, order: f64) -> f64 {
        let x = (1.0 - random_share) / random_share;
        let (mut term, mut sum) = (1.0, 1.0);
        for n in (0..400).map(f64::from) {
            term *= (1.0 + order + n) * x / (n + 1.0).powi(2);
            sum += term;
        }
        random_share.powf(order) * (ln_gamma(1.0 + order) - x).exp() * sum
    }

    #[test]
    fn one_tone_follows_the_hypergeometric_form() {
        for share in [0.02, 0.3, 0.7, 1.0] {
            for order in [1.0, 1.5, 2.0, 2.75, 3.3, 4.0, 12.5] {
                let found = envelope_moment(share, &[1.0 - share], order);
                let error = found / rice_moment(share, order) - 1.0;
                assert!(error.abs() < 3e-3, "{share} {order}: {error}");
            }
        }
    }

    #[test]
    fn two_equal_tones_beat() {
        // R = √2·|cos φ|, and the mean of cos⁸ is 35/128.
        assert!((envelope_moment(0.0, &[0.5, 0.5], 4.0) - 16.0 * 35.0 / 128.0).abs() < 1e-12);
    }
}
