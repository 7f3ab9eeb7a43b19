//! Sines on a random load. Their damage is not the sum of the two: the amplitudes add as phasors.
//!
//! Each cycle is given the envelope R of the Gaussian response plus the sines at independent
//! phases. For one tone the mean of R^b is Rice's ₁F₁(−b/2; 1; −Z²/2m0) times the Gaussian one.
//! The damage is averaged over the time of a swept tone.

use statrs::function::factorial::factorial;
use statrs::function::gamma::ln_gamma;

use super::counting::{Exponent, Moments, damage_rate};
use super::random::Integral;
use super::{Effect, Oscillator, Sines, Spectra, quadrature, sweep};
use crate::model::{BreakpointTable, Oscillators, PerCase, Seconds, SpectralMethod, Spectrum};

/// Enough for the highest b.
const MOST_TERMS: usize = 16;

/// The sines of a load, made ready for the exponents of some oscillators.
pub struct Riding<'a> {
    sines: Sines<'a>,
    counting: SpectralMethod,
    orders: Vec<Order>,
    highest_b: f64,
    terms: usize,
}

/// What the sines do to one oscillator.
struct Responses {
    /// The squared response to each tone, and its frequency.
    tones: Vec<[f64; 2]>,
    /// The same along the sweep, with the share of the time.
    swept: Vec<[f64; 3]>,
}

impl<'a> Riding<'a> {
    pub fn new(sines: Sines<'a>, oscillators: &Oscillators, counting: SpectralMethod) -> Self {
        let highest_b = oscillators.highest_b();
        Self {
            sines,
            counting,
            orders: oscillators.b.iter().map(|&b| Order::new(b)).collect(),
            terms: (highest_b / 2.0) as usize + 3,
            highest_b,
        }
    }

    fn responses(&self, oscillator: Oscillator) -> Responses {
        let square = |size: f64, at: f64| size * size * oscillator.power_gain(at);
        let tones = self.sines.tones.iter();
        let mut swept = Vec::new();
        if let Some(own) = self.sines.swept {
            let panel = sweep::panel(oscillator.q, self.highest_b);
            let nodes = quadrature::nodes_around(own.amplitude, oscillator.frequency, panel);
            swept.extend(nodes.into_iter().map(|node| {
                let share = own.dwell(node.frequency) * node.weight;
                [square(node.level, node.frequency), node.frequency, share]
            }));
        }
        Responses {
            tones: Vec::from_iter(
                tones.map(|own| [square(own.amplitude.0, own.frequency.0), own.frequency.0]),
            ),
            swept,
        }
    }

    /// By how much the counting model corrects narrow band, for the noise alone.
    fn correction(&self, moments: &Moments, order: &Order) -> f64 {
        match damage_rate(SpectralMethod::NarrowBand, moments, &order.exponent) {
            0.0 => 1.0,
            narrow => damage_rate(self.counting, moments, &order.exponent) / narrow,
        }
    }

    /// The damage per second, with the noise at `gain` times its power.
    fn rate(&self, responses: &Responses, moments: &Moments, gain: f64, order: &Order) -> f64 {
        let correction = self.correction(moments, order);
        let mut steady = Envelope::of_noise(gain * moments.m0, gain * moments.m2, self.terms);
        for &[square, frequency] in &responses.tones {
            steady = steady.with(square, frequency);
        }
        if responses.swept.is_empty() {
            return steady.damage_rate(order, correction);
        }
        let each = responses.swept.iter().map(|&[square, frequency, share]| {
            share
                * steady
                    .with(square, frequency)
                    .damage_rate(order, correction)
        });
        each.sum()
    }

    /// `moments` are those of the response to the noise.
    pub fn effect(&self, oscillator: Oscillator, moments: &Moments, duration: Seconds) -> Effect {
        let responses = self.responses(oscillator);
        let damage = |order| duration.0 * self.rate(&responses, moments, 1.0, order);
        let steady: f64 = responses.tones.iter().map(|own| own[0].sqrt()).sum();
        let swept = self.sines.swept.map_or(0.0, |own| own.peak(oscillator));
        Effect {
            damage: self.orders.iter().map(damage).collect(),
            ers: moments.expected_peak(duration) + steady + swept,
            srs: None,
        }
    }

    /// For noise shaped like `psd`: the damage that it does alone, at the level at which it and the
    /// sines together do the `target`. Zero where the sines need no help.
    pub fn noise_needed(
        &self,
        psd: &BreakpointTable,
        duration: Seconds,
        oscillators: &Oscillators,
        target: &PerCase<Spectrum>,
    ) -> PerCase<Spectrum> {
        let integral = Integral::new(psd, oscillators.highest_q());
        let place = |all: &[f64], own: f64| all.iter().position(|each| *each == own).unwrap_or(0);
        let needs = Spectra::compute(oscillators, |oscillator| {
            let (moments, responses) = (integral.moments(oscillator), self.responses(oscillator));
            let line = oscillators
                .frequencies
                .partition_point(|own| *own < oscillator.frequency);
            let cases = &target[place(&oscillators.q, oscillator.q) * self.orders.len()..];
            let needed = self.orders.iter().zip(cases).map(|(order, target)| {
                let (half, wanted) = (order.exponent.b / 2.0, target[line] / duration.0);
                let alone = damage_rate(self.counting, &moments, &order.exponent);
                let reached =
                    |gain| (self.rate(&responses, &moments, gain, order) / wanted).powf(1.0 / half);
                match wanted > 0.0 && alone > 0.0 {
                    true => {
                        duration.0
                            * alone
                            * gain_to_reach(reached, (wanted / alone).powf(1.0 / half)).powf(half)
                    }
                    false => 0.0,
                }
            });
            Effect {
                damage: needed.collect(),
                ers: 0.0,
                srs: None,
            }
        });
        needs.damage()
    }
}

/// The gain at which `reached`, which grows about in proportion to it, is 1. By the secant method.
fn gain_to_reach(reached: impl Fn(f64) -> f64, guess: f64) -> f64 {
    // Without noise and without sines, it is 0/0.
    let mut before = (0.0, reached(0.0).max(0.0));
    if before.1 >= 1.0 {
        return 0.0;
    }
    let mut gain = guess * (1.0 - before.1);
    for _ in 0..20 {
        let now = reached(gain);
        let step = (1.0 - now) * (gain - before.0) / (now - before.1);
        if (now - 1.0).abs() < 1e-6 || !step.is_finite() {
            break;
        }
        (before, gain) = ((gain, now), (gain + step).clamp(gain / 8.0, gain * 8.0));
    }
    gain
}

/// How the mean of R^b follows from those of whole powers of R²: by a cubic through their logarithms.
/// Taking out the Gaussian's Γ first makes that exact for a tone alone and for noise alone.
struct Order {
    exponent: Exponent,
    /// Each whole power k that is used, with its weight and with k!².
    nodes: Vec<(usize, f64, f64)>,
    /// What the cubic misses of ln Γ.
    gaussian_rest: f64,
}

impl Order {
    fn new(b: f64) -> Self {
        let (order, mut nodes) = (b / 2.0, Vec::new());
        let (first, mut gaussian_rest) = (order as usize - 1, ln_gamma(1.0 + order));
        for k in first..first + 4 {
            let others = (first..first + 4).filter(|&other| other != k);
            let lagrange = others.map(|other| (order - other as f64) / (k as f64 - other as f64));
            let weight: f64 = lagrange.product();
            gaussian_rest -= weight * ln_gamma(1.0 + k as f64);
            nodes.extend((weight != 0.0).then(|| (k, weight, factorial(k as u64).powi(2))));
        }
        Self {
            exponent: Exponent::new(b),
            nodes,
            gaussian_rest,
        }
    }
}

/// The size R of a sum of phasors.
#[derive(Clone, Copy)]
struct Envelope {
    /// Of R, and of its random part.
    mean_square: f64,
    noise: f64,
    /// The mean square, weighted by the squared frequency.
    weighted: f64,
    /// The mean of R^2k over k!², as if that of R² were 1. For a sum it is the convolution of the parts'.
    series: [f64; MOST_TERMS],
    terms: usize,
}

impl Envelope {
    fn of_noise(m0: f64, m2: f64, terms: usize) -> Self {
        let mut series = [1.0; MOST_TERMS];
        (1..terms).for_each(|k| series[k] = series[k - 1] / k as f64);
        Self {
            mean_square: 2.0 * m0,
            noise: 2.0 * m0,
            weighted: 2.0 * m2,
            series,
            terms,
        }
    }

    fn with(&self, square: f64, frequency: f64) -> Self {
        let mean_square = self.mean_square + square;
        let (old_share, new_share) = (self.mean_square / mean_square, square / mean_square);
        let (mut old, mut tone, mut power) = (self.series, [1.0; MOST_TERMS], 1.0);
        let mut series = [1.0; MOST_TERMS];
        for k in 1..self.terms {
            power *= old_share;
            old[k] *= power;
            tone[k] = tone[k - 1] * new_share / (k * k) as f64;
            series[k] = (0..=k).map(|i| old[i] * tone[k - i]).sum();
        }
        Self {
            weighted: self.weighted + square * frequency * frequency,
            mean_square,
            series,
            ..*self
        }
    }

    /// The mean of R^b, as if that of R² were 1.
    fn moment(&self, order: &Order) -> f64 {
        if let [(k, _, scale)] = order.nodes[..] {
            return self.series[k] * scale;
        }
        let each = order.nodes.iter();
        let cubic: f64 = each
            .map(|&(k, weight, scale)| weight * (self.series[k] * scale).ln())
            .sum();
        (cubic + self.noise / self.mean_square * order.gaussian_rest).exp()
    }

    /// The counting model's `correction` holds only as far as the response is random.
    fn damage_rate(&self, order: &Order, correction: f64) -> f64 {
        let crossings = (self.weighted / self.mean_square).sqrt();
        let size = quadrature::power(self.mean_square, order.exponent.b / 2.0);
        let corrected = match correction {
            1.0 => 1.0,
            other => other.powf(self.noise / self.mean_square),
        };
        crossings * size * self.moment(order) * corrected
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Acceleration, Hertz, SweepLaw, Tone};
    use crate::spectra::{Swept, random};

    fn envelope_moment(random_share: f64, tone_shares: &[f64], order: f64) -> f64 {
        let noise = Envelope::of_noise(random_share / 2.0, 1.0, MOST_TERMS);
        let all = tone_shares
            .iter()
            .fold(noise, |sum, &own| sum.with(own, 1.0));
        all.moment(&Order::new(2.0 * order))
    }

    #[test]
    fn a_sweep_on_faint_noise_does_the_damage_of_the_sweep() {
        let psd = BreakpointTable::new([(5.0, 1e-14), (900.0, 1e-14)]).unwrap();
        let amplitude = &BreakpointTable::new([(20.0, 1.0), (70.0, 9.0), (300.0, 4.0)]).unwrap();
        let set = Oscillators {
            frequencies: vec![8.0, 20.0, 51.0, 70.3, 290.0, 700.0],
            q: vec![5.0, 80.0],
            b: vec![3.3, 8.0, 25.0],
        };
        for law in [SweepLaw::Linear, SweepLaw::Logarithmic] {
            let sines = Sines {
                tones: &[],
                swept: Some(Swept { amplitude, law }),
            };
            let both = random::spectra(&psd, sines, Seconds(9.0), &set, SpectralMethod::NarrowBand);
            let alone = sweep::spectra(amplitude, law, Seconds(9.0), &set).damage();
            for (both, alone) in both.damage().iter().flatten().zip(alone.iter().flatten()) {
                assert!((both / alone - 1.0).abs() < 5e-3, "{both} {alone}");
            }
        }
    }

    #[test]
    fn the_noise_needed_is_the_noise_that_made_the_target() {
        let psd = BreakpointTable::new([(5.0, 0.3), (900.0, 0.01)]).unwrap();
        let tones = &[Tone {
            frequency: Hertz(50.0),
            amplitude: Acceleration(9.0),
        }];
        let set = Oscillators {
            frequencies: vec![8.0, 49.0, 300.0],
            q: vec![5.0, 30.0],
            b: vec![4.0, 7.0],
        };
        let (sines, counting) = (Sines { tones, swept: None }, SpectralMethod::Dirlik);
        let damage = |sines| random::spectra(&psd, sines, Seconds(9.0), &set, counting).damage();
        let louder = psd.with_levels(|point| 17.0 * point.level).unwrap();
        let needed = Riding::new(sines, &set, counting).noise_needed(
            &louder,
            Seconds(9.0),
            &set,
            &damage(sines),
        );
        for (needed, noise) in needed
            .iter()
            .flatten()
            .zip(damage(Sines::default()).iter().flatten())
        {
            assert!((needed / noise - 1.0).abs() < 1e-3, "{needed} {noise}");
        }
    }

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
