//! Noise under a slow envelope, 1 + contrast·bursts, shaped in the frequency domain.
//!
//! Shaping last makes it periodic and band-limited exactly. It is linear in the contrast, so that is
//! solved for the kurtosis in every round.

use std::f64::consts::{PI, TAU};
use std::ops::Range;
use std::sync::Arc;

use num_complex::Complex64;
use rand::SeedableRng;
use rand_chacha::ChaCha12Rng;
use rand_distr::{Distribution, UnitCircle};
use realfft::{ComplexToReal, RealFftPlanner};

use crate::model::{Band, Hertz, STANDARD_GRAVITY};
use crate::spectra::looped::Loop;
use crate::synthesis::shape::Shape;

const SEED: u64 = 1;
const FEWEST_BURSTS: f64 = 6.0;
const MOST_CONTRAST: f64 = 40.0;

/// Bursts alone have this kurtosis over the share of the time that they fill.
const OF_BURSTS: f64 = 5.83;

/// At first they are spread so as to leave this room above the kurtosis that is asked.
const ROOM: f64 = 1.5;

/// In a loop too short for their length, they are shortened for a kurtosis up to this.
const MOST_BY_SHORTENING: f64 = 18.0;

/// How many bursts a loop has, and the share of its time that they fill.
#[derive(Clone, Copy, PartialEq)]
pub struct Spread {
    count: f64,
    filled: f64,
}

impl Spread {
    /// For bursts that last this `share` of the loop: ever sparser ones, down to the sparsest.
    pub fn all(share: f64, kurtosis: f64) -> Vec<Self> {
        let mut all = Vec::from_iter((0..16).map(|step| {
            let reach = ROOM * kurtosis * f64::from(1 << step);
            let count = ((OF_BURSTS / reach).min(1.0) / share)
                .floor()
                .max(FEWEST_BURSTS);
            let filled = (share * count)
                .min(OF_BURSTS / reach.min(MOST_BY_SHORTENING))
                .min(1.0);
            Self { count, filled }
        }));
        all.dedup();
        all
    }
}

pub struct Bursts {
    inverse: Arc<dyn ComplexToReal<f64>>,
    rate: Hertz,
    kurtosis: f64,
    /// The lines within the band, and the logarithms of their frequencies.
    lines: Range<usize>,
    positions: Vec<f64>,
    /// Those lines of the steady noise, and of the same noise in bursts.
    parts: [Vec<Complex64>; 2],
}

impl Bursts {
    pub fn new(samples: usize, rate: Hertz, band: Band, spread: Spread, kurtosis: f64) -> Self {
        let (mut planner, length) = (RealFftPlanner::new(), samples as f64 / rate.0);
        let (forward, inverse) = (
            planner.plan_fft_forward(samples),
            planner.plan_fft_inverse(samples),
        );
        // Every line has the same size, which spares the correction the noise's own scatter.
        let phases = UnitCircle.sample_iter(ChaCha12Rng::seed_from_u64(SEED));
        let mut steady = Vec::from_iter(
            phases
                .map(|[re, im]: [f64; 2]| Complex64::new(re, im))
                .take(samples / 2 + 1),
        );
        (steady[0], steady[samples / 2]) = (Complex64::ZERO, Complex64::ZERO);
        let (mut noise, mut bursts) = (inverse.make_output_vec(), forward.make_output_vec());
        inverse
            .process(&mut steady.clone(), &mut noise)
            .expect("the first and last lines are zero");

        let Spread { count, filled } = spread;
        for (index, sample) in noise.iter_mut().enumerate() {
            let time = index as f64 / samples as f64 * count;
            // Multiples of two irrational numbers vary the bursts' places and heights evenly.
            let [place, height] = [0.618_033_988_75, 0.414_213_562_37]
                .map(|own| (own * (time.floor() + 1.0)).fract());
            let within = ((time.fract() - place * (1.0 - filled)) / filled).clamp(0.0, 1.0);
            *sample *= (1.0 - 0.25 * height) * (PI * within).sin().powi(2) / samples as f64;
        }
        forward
            .process(&mut noise, &mut bursts)
            .expect("the buffers fit the plan");
        let lines = (band.low.0 * length).ceil() as usize..(band.high.0 * length) as usize + 1;
        Self {
            positions: lines
                .clone()
                .map(|line| (line as f64 / length).ln())
                .collect(),
            parts: [steady, bursts].map(|own| own[lines.clone()].to_vec()),
            inverse,
            rate,
            kurtosis,
            lines,
        }
    }

    /// The `shape` is the logarithm of its PSD. With the share of the kurtosis that it falls short by.
    pub fn shaped(&self, shape: &Shape) -> (Loop, f64) {
        let spacing = self.rate.0 / self.inverse.len() as f64;
        let powers = Vec::from_iter(
            shape
                .levels_at(&self.positions)
                .into_iter()
                .map(|own| own.exp() * spacing),
        );
        let (steady, bursts) = rayon::join(|| self.part(0, &powers), || self.part(1, &powers));
        let moments = Moments::of(&steady, &bursts);
        let (mut low, mut high) = (0.0, MOST_CONTRAST);
        for _ in 0..50 {
            let middle = (low + high) / 2.0;
            *(if moments.kurtosis(middle) < self.kurtosis {
                &mut low
            } else {
                &mut high
            }) = middle;
        }
        let gain = (powers.iter().sum::<f64>() / moments.variance(low)).sqrt() / STANDARD_GRAVITY;
        let chunk = powers.len().div_ceil(2000);
        let power = self.positions.chunks(chunk).zip(powers.chunks(chunk));
        let waveform = Loop {
            in_g: steady
                .iter()
                .zip(&bursts)
                .map(|(a, b)| (gain * (a + low * b)) as f32)
                .collect(),
            power: power
                .map(|(at, own)| [at[at.len() / 2].exp(), own.iter().sum()])
                .collect(),
            rate: self.rate,
        };
        (waveform, 1.0 - moments.kurtosis(low) / self.kurtosis)
    }

    /// It starts at rest, with no acceleration, velocity or displacement, so that nothing drifts from loop
    /// to loop. That holds for the band-limited signal, and for a plain sum of its samples.
    fn part(&self, which: usize, powers: &[f64]) -> Vec<f64> {
        let each = self.parts[which]
            .iter()
            .zip(powers)
            .map(|(own, power)| own * power.sqrt());
        let (mut real, mut imaginary): (Vec<f64>, Vec<f64>) =
            each.map(|own| (own.re, own.im)).unzip();
        let angles = Vec::from_iter(
            self.lines
                .clone()
                .map(|line| TAU * line as f64 / self.inverse.len() as f64),
        );
        cancel(
            &mut real,
            powers,
            angles.iter().map(|own| [1.0, own.powi(-2)]).collect(),
        );
        cancel(
            &mut imaginary,
            powers,
            angles
                .iter()
                .map(|own| [1.0 / own, 2.0 / own - 1.0 / (own / 2.0).tan()])
                .collect(),
        );
        let (mut spectrum, mut samples) = (
            self.inverse.make_input_vec(),
            self.inverse.make_output_vec(),
        );
        for (line, (re, im)) in spectrum[self.lines.clone()]
            .iter_mut()
            .zip(real.into_iter().zip(imaginary))
        {
            *line = Complex64::new(re, im);
        }
        self.inverse
            .process(&mut spectrum, &mut samples)
            .expect("the first and last lines are zero");
        samples
    }
}

/// The least change, for lines of these `powers`, after which both weighted sums of the `values` are zero.
fn cancel(values: &mut [f64], powers: &[f64], weights: Vec<[f64; 2]>) {
    let sum = |term: &dyn Fn(usize) -> f64| (0..values.len()).map(term).sum::<f64>();
    let [first, second] = [0, 1].map(|at| sum(&|line| values[line] * weights[line][at]));
    let [aa, ab, bb] = [[0, 0], [0, 1], [1, 1]]
        .map(|[a, b]| sum(&|line| powers[line] * weights[line][a] * weights[line][b]));
    let shares =
        [first * bb - second * ab, second * aa - first * ab].map(|own| own / (aa * bb - ab * ab));
    for ((value, power), weight) in values.iter_mut().zip(powers).zip(weights) {
        *value -= power * (shares[0] * weight[0] + shares[1] * weight[1]);
    }
}

/// The means of (a + c·b)² and (a + c·b)⁴, as polynomials in c.
struct Moments([f64; 3], [f64; 5]);

impl Moments {
    fn of(steady: &[f64], bursts: &[f64]) -> Self {
        let mut sums = [0.0; 8];
        for (a, b) in steady.iter().zip(bursts) {
            let [aa, ab, bb] = [a * a, a * b, b * b];
            let terms = [
                aa,
                2.0 * ab,
                bb,
                aa * aa,
                4.0 * aa * ab,
                6.0 * ab * ab,
                4.0 * ab * bb,
                bb * bb,
            ];
            sums = std::array::from_fn(|at| sums[at] + terms[at]);
        }
        let [a, b, c, rest @ ..] = sums.map(|own| own / steady.len() as f64);
        Self([a, b, c], rest)
    }

    fn variance(&self, contrast: f64) -> f64 {
        self.0
            .iter()
            .rev()
            .fold(0.0, |sum, own| sum * contrast + own)
    }

    fn kurtosis(&self, contrast: f64) -> f64 {
        self.1
            .iter()
            .rev()
            .fold(0.0, |sum, own| sum * contrast + own)
            / self.variance(contrast).powi(2)
    }
}
