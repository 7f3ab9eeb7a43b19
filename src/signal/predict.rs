//! Continues a signal backwards from its first sample, or across a gap, by linear prediction.
//!
//! A mirror image would leave a kink, which strikes an oscillator as a false shock does. A
//! prediction carries on whatever is steady, such as a tone, and lets noise die away.

use rayon::prelude::*;

use super::filter::Section;
use super::{extremes, smooth_step};

/// The samples fitted and the order of each model that is tried. A short fit follows a tone that
/// drifts; a high order tells a slow tone from noise.
const MODELS: [(usize, usize); 4] = [(512, 32), (4096, 128), (32_768, 512), (MOST_SAMPLES, 2048)];
pub const MOST_SAMPLES: usize = 65_536;

/// So many of the models serve a continuation, which takes its slow part at a lower rate instead.
const QUICK_MODELS: usize = 2;

/// The most samples beyond a gap that its filling is made to meet.
const MOST_REACHED: usize = 32;

/// A start is smooth if no probe swings this much more there than later. Gaussian noise seldom does.
const SMOOTH: f64 = 1.25;

/// A probe's Q: it forgets a jolt within [`SETTLING_CYCLES`].
const PROBE_Q: f64 = 2.0;
const SETTLING_CYCLES: f64 = 4.0;

pub struct Predictor {
    level: f64,
    /// For the samples that follow the predicted one, the nearest first.
    weights: Vec<f64>,
}

/// What came before `samples`, which have no trend, for oscillators from `lowest` of the sample rate
/// up. It rises out of zero slowly enough for them to follow.
pub fn continuation(samples: &[f64], lowest: f64) -> Vec<f64> {
    let count = fade_length(samples, lowest);
    let mut best = at_one_rate(samples, lowest, count);
    let mut least = Jolt::of(&best, samples, lowest);
    let mut step = 8;
    while !least.is_smooth && 16.0 * step as f64 * lowest <= 1.0 && 64 * step <= samples.len() {
        let before = in_two_parts(samples, step, lowest, count);
        let jolt = Jolt::of(&before, samples, lowest);
        if jolt.total < least.total {
            (best, least) = (before, jolt);
        }
        step *= 8;
    }
    best
}

fn fade_length(samples: &[f64], lowest: f64) -> usize {
    ((12.0 / lowest).max(4096.0) as usize).min(4 * samples.len())
}

fn at_one_rate(samples: &[f64], lowest: f64, count: usize) -> Vec<f64> {
    let model = Predictor::best_of(&MODELS[..QUICK_MODELS], samples, 0.0, lowest, count);
    model.faded_in(samples, count)
}

/// Under noise, no affordable order sees a tone of thousands of samples to the cycle. So a spline
/// with a knot every `step` samples is predicted at that rate, and only the rest at the full one.
fn in_two_parts(samples: &[f64], step: usize, lowest: f64, count: usize) -> Vec<f64> {
    let weights = Vec::from_iter((0..4 * step).map(|at| b_spline(at as f64 / step as f64 - 2.0)));
    let windows = samples.windows(4 * step).step_by(step);
    let means = Vec::from_iter(windows.map(|window| dot(window, &weights) / step as f64));
    let earlier = count / step + 5;
    let knots = [at_one_rate(&means, lowest * step as f64, earlier), means].concat();

    // The second difference undoes the droop of the two splines. Knot k spans from step k on.
    let mut slow = vec![0.0; (knots.len() + 3) * step];
    for (knot, [before, here, after]) in (1..).zip(knots.array_windows()) {
        let height = here - (before - 2.0 * here + after) / 3.0;
        add_multiple(&mut slow[knot * step..], &weights, height);
    }
    let (before, during) = slow[..(knots.len() - 1) * step].split_at(earlier * step);
    let rest = Vec::from_iter(
        samples
            .iter()
            .zip(during)
            .map(|(sample, slow)| sample - slow),
    );
    let mut sum = at_one_rate(&rest, lowest, count);
    add_multiple(&mut sum, &before[before.len() - count..], 1.0);
    sum
}

/// The cubic B-spline, which spans −2 to 2.
fn b_spline(position: f64) -> f64 {
    let cubed = |reach: f64| (reach - position.abs()).max(0.0).powi(3);
    (cubed(2.0) - 4.0 * cubed(1.0)) / 6.0
}

impl Predictor {
    /// The simplest model that continues `samples` about `level` without a jolt to oscillators from
    /// `lowest` of the sample rate up; or else the one with the least jolt.
    pub fn for_start(samples: &[f64], level: f64, lowest: f64) -> Self {
        let count = fade_length(samples, lowest).min(MOST_SAMPLES / 2);
        Self::best_of(&MODELS, samples, level, lowest, count)
    }

    fn best_of(
        models: &[(usize, usize)],
        samples: &[f64],
        level: f64,
        lowest: f64,
        count: usize,
    ) -> Self {
        let weights = Vec::new();
        let (mut best, mut least) = (Self { level, weights }, f64::INFINITY);
        let widest = 2.0 * swing(samples);
        for &(length, order) in models {
            let fitted = &samples[..samples.len().min(length)];
            let model = Self::burg(fitted, level, order.min(fitted.len() / 4));
            let before = model.faded_in(samples, count);
            if before.iter().all(|value| (value - level).abs() <= widest) {
                let jolt = Jolt::of(&before, samples, lowest);
                if jolt.total < least {
                    (best, least) = (model, jolt.total);
                }
                if jolt.is_smooth {
                    break;
                }
            }
            if length >= samples.len() || order as f64 * lowest > 2.0 {
                break;
            }
        }
        best
    }

    /// Burg's method, which gives a stable model from few samples. It serves both directions.
    fn burg(samples: &[f64], level: f64, order: usize) -> Self {
        let mut forward: Vec<f64> = samples.iter().map(|sample| sample - level).collect();
        let mut backward = forward.clone();
        // Below this, what is left to predict is rounding.
        let floor = 1e-24 * dot(&forward, &forward);
        let mut weights: Vec<f64> = Vec::new();
        for stage in 1..=order {
            let forward = &mut forward[stage..];
            let backward = &mut backward[..forward.len()];
            let energy = dot(forward, forward) + dot(backward, backward);
            if energy <= floor {
                break;
            }
            let reflection = 2.0 * dot(forward, backward) / energy;
            for (ahead, behind) in forward.iter_mut().zip(backward) {
                (*ahead, *behind) = (*ahead - reflection * *behind, *behind - reflection * *ahead);
            }
            let mirrored = weights.iter().zip(weights.iter().rev());
            weights = mirrored
                .map(|(weight, mirror)| weight - reflection * mirror)
                .chain([reflection])
                .collect();
        }
        Self { level, weights }
    }

    fn order(&self) -> usize {
        self.weights.len()
    }

    /// Runs the model backwards from `samples`, with a surprise added to each value. Both
    /// `surprises` and the result are in the order of time, and about the level.
    fn run(&self, mut surprises: Vec<f64>, samples: &[f64]) -> Vec<f64> {
        let count = surprises.len();
        let values = &mut surprises;
        values.extend(samples.iter().take(self.order()).map(|x| x - self.level));
        values.resize(count + self.order(), 0.0);
        for index in (0..count).rev() {
            let value = values[index] + dot(&self.weights, &values[index + 1..][..self.order()]);
            // A decay to subnormal numbers would be slow.
            values[index] = if value.abs() < 1e-100 { 0.0 } else { value };
        }
        surprises.truncate(count);
        surprises
    }

    /// The likeliest `count` samples between `earlier`, which runs backwards in time, and `later`:
    /// those that reach the nearest of `earlier` with the least surprise.
    pub fn between(&self, earlier: &[f64], later: &[f64], count: usize) -> Vec<f64> {
        let reached = earlier.len().min(self.order()).min(MOST_REACHED);
        let length = reached + count;
        let predicted = self.run(vec![0.0; length], later);
        let mut impulse = vec![0.0; length];
        impulse[length - 1] = 1.0;
        let mut response = self.run(impulse, &[]);
        response.reverse();

        // Each known sample is one equation for the surprises. Gram and Schmidt's process gives
        // their smallest solution.
        let (mut surprises, mut directions) = (vec![0.0; length], Vec::<Vec<f64>>::new());
        for (at, known) in (0..reached).rev().zip(earlier) {
            let mut effect = [&vec![0.0; at], &response[..length - at]].concat();
            let miss = known - self.level - predicted[at] - dot(&effect, &surprises);
            for direction in &directions {
                let overlap = dot(direction, &effect);
                add_multiple(&mut effect, direction, -overlap);
            }
            let size = dot(&effect, &effect).sqrt();
            effect.iter_mut().for_each(|value| *value /= size);
            add_multiple(&mut surprises, &effect, miss / size);
            directions.push(effect);
        }
        let values = self.run(surprises, later);
        values[reached..].iter().map(|x| x + self.level).collect()
    }

    /// The `count` samples before `samples`, rising out of the level.
    fn faded_in(&self, samples: &[f64], count: usize) -> Vec<f64> {
        let mut values = self.run(vec![0.0; count], samples);
        let fade = 0.75 * values.len() as f64;
        for (index, value) in values.iter_mut().enumerate() {
            *value = self.level + *value * smooth_step(index as f64 / fade);
        }
        values
    }
}

/// How a well-damped oscillator in each octave swings just after a signal takes over from its
/// continuation, beside its swing once that is forgotten.
struct Jolt {
    /// The sum of the logarithms of the ratios above 1.
    total: f64,
    is_smooth: bool,
}

impl Jolt {
    fn of(before: &[f64], samples: &[f64], lowest: f64) -> Self {
        let periods =
            std::iter::successors(Some(5.0), |period| Some(2.0 * period)).take_while(|period| {
                period * lowest < 1.5 && 3.0 * SETTLING_CYCLES * period <= samples.len() as f64
            });
        let ratios = Vec::from_iter(periods).into_par_iter().map(|period| {
            let steps = |cycles: f64| (cycles * period) as usize;
            let lead = &before[before.len().saturating_sub(steps(3.0 * SETTLING_CYCLES))..];
            let followed = samples.len().min(steps(10.0 * SETTLING_CYCLES));
            let mut response = [lead, &samples[..followed]].concat();
            Section::oscillator(1.0 / period, PROBE_Q).process(&mut response);
            let response = &response[lead.len()..];
            let [early, later] = [&response[..steps(1.5)], &response[steps(SETTLING_CYCLES)..]];
            swing(early) / swing(later).max(f64::MIN_POSITIVE)
        });
        let ratios: Vec<f64> = ratios.collect();
        Self {
            total: ratios.iter().map(|ratio| ratio.max(1.0).ln()).sum(),
            is_smooth: ratios.iter().all(|&ratio| ratio < SMOOTH),
        }
    }
}

fn swing(values: &[f64]) -> f64 {
    let [low, high] = extremes(values);
    high - low
}

fn add_multiple(sum: &mut [f64], values: &[f64], factor: f64) {
    for (sum, value) in sum.iter_mut().zip(values) {
        *sum += factor * value;
    }
}

/// In eight interleaved sums, which the compiler can vectorize.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    let rest = a_rest.iter().zip(b_rest).map(|(a, b)| a * b);
    sums.into_iter().chain(rest).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tones_are_carried_on_about_any_level() {
        for (slow, level) in [(0.01, 0.0), (0.2, 9.81), (0.9, -500.0)] {
            let at =
                |i: i32| level + (slow * f64::from(i)).sin() + 0.3 * (2.0 * f64::from(i)).cos();
            let samples: Vec<f64> = (0..20_000).map(at).collect();
            let before = Predictor::for_start(&samples, level, 1e-3).between(&[], &samples, 50);
            for (found, index) in before.iter().zip(-50..0) {
                assert!((found - at(index)).abs() < 1e-3, "{slow} at {index}");
            }
        }
    }

    #[test]
    fn a_constant_or_a_few_samples_stay_within_bounds() {
        for samples in [
            &[2.0; 700][..],
            &[2.0],
            &[1.0, 3.0],
            &[1.0, 3.0, 1.0, 3.0, 1.0],
        ] {
            let before = Predictor::for_start(samples, 2.0, 0.01).faded_in(samples, 20);
            assert!(!before.is_empty() && before.iter().all(|x| (1.0..=3.0).contains(x)));
        }
    }
}
