//! Tells a real difference of damage from the scatter of a short record.
//!
//! At b = 8 the damage of a minute scatters by a factor, and its least over many frequencies would be
//! low for any run. So each frequency gets the plainest figure that it does not clearly contradict:
//! that expected from the RMS, that of the whole band, that of its octave, or its own.

use crate::model::{Oscillators, PerCase, Spectrum};

/// Standard errors by which the band, an octave and a line must differ to count.
const CLEARLY: [f64; 3] = [3.0, 4.0, 4.5];

/// Neighbours scatter much alike, so many together still have this share of the error of one.
const POOLED: f64 = 0.6;

/// In ln f, to either side.
pub const HALF_OCTAVE: f64 = 0.35;

#[derive(Clone, Copy)]
struct Estimate {
    frequency: f64,
    ratio: f64,
    /// Over the ratio.
    error: f64,
}

impl Estimate {
    /// Of its logarithm.
    fn sigma(self) -> f64 {
        self.error.powi(2).ln_1p().sqrt().max(1e-7)
    }

    /// Its logarithm, less the bias that a skewed scatter gives that.
    fn centre(self) -> f64 {
        self.ratio.ln() + self.sigma().powi(2) / 2.0
    }
}

/// The weighted median of the logarithms, and its standard error.
fn pooled(all: &[Estimate]) -> [f64; 2] {
    let mut sorted = Vec::from_iter(all.iter().map(|own| [own.centre(), own.sigma().powi(-2)]));
    sorted.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let (total, mut so_far) = (sorted.iter().map(|own| own[1]).sum::<f64>(), 0.0);
    let middle = sorted.iter().find(|own| {
        so_far += own[1];
        so_far >= total / 2.0
    });
    let sigma = sorted.iter().map(|own| own[1].sqrt()).sum::<f64>() / total;
    [middle.map_or(f64::NAN, |own| own[0]), POOLED * sigma]
}

/// Those of `all` within `reach` in ln f of `frequency`.
pub fn near<T>(all: &[T], own: impl Fn(&T) -> f64, frequency: f64, reach: f64) -> &[T] {
    let [from, to] =
        [-reach, reach].map(|side| all.partition_point(|each| own(each) < frequency * side.exp()));
    &all[from..to.max(from + 1).min(all.len())]
}

/// The indices of one damage in a grid.
#[derive(Clone, Copy)]
pub struct Place {
    pub case: usize,
    pub line: usize,
    pub oscillator: usize,
    pub b: usize,
}

/// Damage ratios at all the `lines`, from a ratio and its relative error at each place of the `measured` grid.
pub fn rates(
    measured: &Oscillators,
    lines: &[f64],
    rms_ratio: [f64; 2],
    estimate: impl Fn(Place) -> [f64; 2],
) -> PerCase<Spectrum> {
    let (frequencies, exponents) = (&measured.frequencies, &measured.b);
    let cases = (0..measured.cases().len()).map(|case| {
        let b = case % exponents.len();
        let each = frequencies.iter().enumerate().map(|(line, &frequency)| {
            let oscillator = case / exponents.len() * frequencies.len() + line;
            let [ratio, error] = estimate(Place {
                case,
                line,
                oscillator,
                b,
            });
            Estimate {
                frequency,
                ratio,
                error,
            }
        });
        settled(
            &Vec::from_iter(each),
            expected(rms_ratio, exponents[b]),
            lines,
        )
    });
    cases.collect()
}

/// A ratio for each of the `grid`, of which `all` are the lines that could be measured, in their order.
fn settled(all: &[Estimate], expected: f64, grid: &[f64]) -> Vec<f64> {
    let unless_clear = |plain: f64, [centre, sigma]: [f64; 2], clearly: f64| {
        if (centre - plain).abs() > clearly * sigma {
            centre
        } else {
            plain
        }
    };
    let whole = unless_clear(expected.ln(), pooled(all), CLEARLY[0]);
    Vec::from_iter(grid.iter().map(|&frequency| {
        let Ok(at) = all.binary_search_by(|own| own.frequency.total_cmp(&frequency)) else {
            return whole.exp();
        };
        let octave = unless_clear(
            whole,
            pooled(near(all, |own| own.frequency, frequency, HALF_OCTAVE)),
            CLEARLY[1],
        );
        match (all[at].centre() - octave).abs() > CLEARLY[2] * all[at].sigma() {
            true => all[at].ratio,
            false => octave.exp(),
        }
    }))
}

/// The damage ratio to be expected from an RMS ratio with that standard error.
fn expected([rms_ratio, error]: [f64; 2], b: f64) -> f64 {
    if (rms_ratio - 1.0).abs() > CLEARLY[0] * error {
        rms_ratio.powf(b)
    } else {
        1.0
    }
}
