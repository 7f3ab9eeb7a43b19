//! The envelope of a life whose frequencies may all lie a little higher or lower.
//!
//! With every frequency s times as high, an oscillator at fn responds as one at fn/s did, and has s
//! times the cycles. So the damage is s·D(fn/s), and the FDS of displacement s^(1−2b)·FDS(fn/s).

use std::collections::VecDeque;

use crate::model::{Band, Oscillators, PerCase, Spectrum, subdivided};

/// Steps are this many half-widths of a resonance, over √b. No peak of damage then rises 0.3 %
/// above the nearest.
const STEP: f64 = 0.15;

/// Bounds the work on a very sharp analysis. Tones are met even then.
const MOST_STEPS: f64 = 8000.0;

/// s is from 1 − this to 1 + this.
#[derive(Clone, Copy, Debug, Default)]
pub struct Margin(pub f64);

impl Margin {
    /// Where a feature of the life may come to lie: its own place, and the furthest either way.
    pub fn places(self, frequency: f64) -> impl Iterator<Item = f64> {
        let scales = [1.0, 1.0 - self.0, 1.0 + self.0].into_iter();
        let count = if self.0 > 0.0 { 3 } else { 1 };
        scales.take(count).map(move |scale| scale * frequency)
    }

    /// The frequencies of the life that may come to lie in a band.
    pub fn reach(self, band: Band) -> Band {
        Band::new(band.low.0 / (1.0 + self.0), band.high.0 / (1.0 - self.0))
    }

    /// Those at which the life must be known for its envelope at the `wanted` ones. `marks` are its tones and edges.
    fn frequencies(self, wanted: &Oscillators, marks: &[f64]) -> Option<Vec<f64>> {
        let whole = self.reach(Band::spanning(wanted.frequencies.iter().copied())?);
        let step = STEP * 0.5 / wanted.highest_q() / wanted.highest_b().sqrt();
        let step = step.max(whole.octaves() * std::f64::consts::LN_2 / MOST_STEPS);
        let mut all = subdivided(&[whole.low.0, whole.high.0], step);
        all.extend(marks.iter().filter(|&&mark| whole.contains(mark)));
        for &line in &wanted.frequencies {
            let reach = self.reach(Band::new(line, line));
            all.extend([reach.low.0, line, reach.high.0]);
        }
        all.sort_by(f64::total_cmp);
        all.dedup();
        Some(all)
    }

    /// `life` gives the damage at any oscillators, and a figure that goes with it. That is taken
    /// from where the envelope comes from.
    pub fn envelope(
        self,
        wanted: &Oscillators,
        marks: &[f64],
        life: impl Fn(&Oscillators) -> [PerCase<Spectrum>; 2],
    ) -> [PerCase<Spectrum>; 2] {
        let Some(frequencies) = (self.0 > 0.0)
            .then(|| self.frequencies(wanted, marks))
            .flatten()
        else {
            return life(wanted);
        };
        let known = Oscillators {
            frequencies,
            ..wanted.clone()
        };
        let ([damage, figure], known) = (life(&known), &known.frequencies);
        let cases = damage.iter().zip(&figure).map(|(damage, figure)| {
            let per_cycle = Vec::from_iter(damage.iter().zip(known).map(|(own, f)| own / f));
            // The candidates within reach, each lower than the one before.
            let (mut highest, mut next) = (VecDeque::<usize>::new(), 0);
            let lines = wanted.frequencies.iter().map(|&line| {
                let reach = self.reach(Band::new(line, line));
                while known.get(next).is_some_and(|&own| own <= reach.high.0) {
                    while highest
                        .pop_back_if(|last| per_cycle[*last] <= per_cycle[next])
                        .is_some()
                    {}
                    highest.push_back(next);
                    next += 1;
                }
                while highest
                    .pop_front_if(|first| known[*first] < reach.low.0)
                    .is_some()
                {}
                (per_cycle[highest[0]] * line, figure[highest[0]])
            });
            lines.unzip()
        });
        let (damage, figure): (Vec<Spectrum>, Vec<Spectrum>) = cases.unzip();
        [damage, figure].map(PerCase::from_iter)
    }
}
