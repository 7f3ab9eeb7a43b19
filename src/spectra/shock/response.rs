//! Spectra of a described shock. A pulse's corners are not band-limited, so each oscillator is stepped
//! exactly along the shock's own pieces and then left to ring down.

use super::Shock;
use crate::model::Oscillators;
use crate::spectra::oscillator::State;
use crate::spectra::rainflow::{self, DamageSum};
use crate::spectra::{Effect, Oscillator, Spectra};

/// With each peak moved to the vertex of a parabola, these miss it by 3e-5 at most.
const STEPS_PER_CYCLE: f64 = 32.0;
const FEWEST_STEPS: usize = 256;

/// The ringing is followed until a cycle does this share of the first one's damage.
const FAINTEST: f64 = 1e-7;

/// The cycles of an oscillator that one pulse may span, which bounds the work.
pub const MOST_CYCLES: f64 = 1e4;

pub fn spectra(shock: Shock<'_>, repeats: f64, oscillators: &Oscillators) -> Spectra {
    let highest = oscillators.frequencies.last().copied().unwrap_or_default();
    let pieces = shock.heights(|seconds| steps(seconds, highest.max(shock.top())));
    Spectra::compute(oscillators, |oscillator| {
        effect(&pieces, shock.top(), repeats, oscillator, &oscillators.b)
    })
}

/// A power of two, so that the heights for the highest oscillator serve all.
fn steps(seconds: f64, frequency: f64) -> usize {
    ((STEPS_PER_CYCLE * seconds * frequency) as usize)
        .max(FEWEST_STEPS)
        .next_power_of_two()
}

/// The last two values of a response, for finding where it turns.
#[derive(Default)]
struct Recent([f64; 2]);

impl Recent {
    /// The vertex, if the response turned at the value before this one.
    #[inline]
    fn turn(&mut self, after: f64) -> Option<f64> {
        let [before, middle] = self.0;
        self.0 = [middle, after];
        let (tilt, bend) = (after - before, 2.0 * middle - before - after);
        ((middle - before) * (after - middle) < 0.0).then(|| middle + tilt * tilt / (8.0 * bend))
    }

    /// Where the step changes, no parabola is drawn.
    fn break_off(&mut self) -> f64 {
        self.0[0] = self.0[1];
        self.0[1]
    }
}

/// Each of the `pieces` is its length in seconds, and its heights at even steps. They swing at up to `top`.
fn effect(
    pieces: &[(f64, Vec<f64>)],
    top: f64,
    repeats: f64,
    oscillator: Oscillator,
    b: &[f64],
) -> Effect {
    let (mut state, mut values) = (State::default(), vec![0.0]);
    let (mut p, mut absolute, mut srs) = (Recent::default(), Recent::default(), 0f64);
    for (seconds, heights) in pieces {
        let steps = steps(*seconds, oscillator.frequency.max(top));
        let step = oscillator.ramp_step(seconds / steps as f64);
        let mut before = heights[0];
        for &after in heights.iter().step_by(heights.len() / steps).skip(1) {
            state = step.apply(state, before, after);
            before = after;
            values.extend(p.turn(state.p));
            if let Some(turn) = absolute.turn(oscillator.absolute_acceleration(state)) {
                srs = srs.max(turn.abs());
            }
        }
        values.push(p.break_off());
        srs = srs.max(absolute.break_off().abs());
    }
    let mut ringing = oscillator.ring_down(state).peekable();
    let lowest_b = b.iter().copied().fold(f64::INFINITY, f64::min);
    let faintest = ringing
        .peek()
        .map_or(0.0, |first| first.abs() * FAINTEST.powf(1.0 / lowest_b));
    values.extend(
        ringing
            .take_while(|extreme| extreme.abs() >= faintest)
            .chain([0.0]),
    );

    let mut damage = DamageSum::new(b);
    rainflow::count_few(&values, &mut damage);
    Effect {
        damage: Vec::from_iter(damage.scaled(1.0).iter().map(|sum| sum.over(repeats))),
        ers: values.iter().fold(0.0, |ers, value| value.abs().max(ers)),
        srs: Some(srs.max(oscillator.ring_down_srs(state))),
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::model::{Acceleration, Pulse, PulseShape, Seconds};

    fn effect(pulse: Pulse, repeats: f64, oscillator: Oscillator, b: &[f64]) -> Effect {
        let set = Oscillators {
            frequencies: vec![oscillator.frequency],
            q: vec![oscillator.q],
            b: b.to_vec(),
        };
        spectra(Shock::Pulse(pulse), repeats, &set)
            .effects
            .remove(0)
    }

    fn pulse(shape: PulseShape) -> Pulse {
        Pulse {
            shape,
            peak: Acceleration(100.0),
            width: Seconds(0.01),
        }
    }

    const SHAPES: [(PulseShape, f64); 5] = [
        (PulseShape::Haversine, 0.5),
        (PulseShape::Triangle, 0.5),
        (PulseShape::HalfSine, 2.0 / PI),
        (PulseShape::Sawtooth, 0.5),
        (
            PulseShape::Trapezoid {
                ramp: Seconds(0.002),
            },
            0.8,
        ),
    ];

    #[test]
    fn a_slow_oscillator_sees_an_impulse() {
        let oscillator = Oscillator {
            frequency: 0.1,
            q: 10.0,
        };
        let zeta: f64 = 0.05;
        let per_radian = zeta / (1.0 - zeta * zeta).sqrt();
        let decay = (-PI * per_radian).exp();
        for (shape, velocity_change) in SHAPES {
            let first = 0.2 * PI * velocity_change * (-per_radian * zeta.acos()).exp();
            // Half cycles: from rest to the first peak, then between ever smaller peaks.
            let ringing = (first * (1.0 + decay) / 2.0).powi(4) / (1.0 - decay.powi(4));
            let damage = ((first / 2.0).powi(4) + ringing) / 2.0;
            let found = effect(pulse(shape), 1.0, oscillator, &[4.0]);
            assert!((found.ers / first - 1.0).abs() < 1e-4, "{shape:?}");
            assert!((found.damage[0] / damage - 1.0).abs() < 1e-3, "{shape:?}");
        }
    }

    #[test]
    fn a_stiff_oscillator_follows_the_pulse() {
        for (shape, _) in SHAPES {
            let found = effect(
                pulse(shape),
                1.0,
                Oscillator {
                    frequency: 5e4,
                    q: 10.0,
                },
                &[4.0],
            );
            assert!((found.srs.unwrap() / 100.0 - 1.0).abs() < 5e-3, "{shape:?}");
        }
    }

    #[test]
    fn at_a_q_of_10_the_spectra_peak_at_the_known_heights() {
        // A step overshoots by exp(−πζ) or so, and an initial-peak sawtooth tends to that.
        for (shape, height) in [
            (PulseShape::HalfSine, 165.0),
            (PulseShape::Sawtooth, 119.0),
            (PulseShape::InitialSawtooth, 185.0),
        ] {
            let srs = |step: i32| {
                let oscillator = Oscillator {
                    frequency: 20.0 * 1.02f64.powi(step),
                    q: 10.0,
                };
                effect(pulse(shape), 1.0, oscillator, &[4.0]).srs.unwrap()
            };
            let highest = (0..300).map(srs).fold(0.0, f64::max);
            assert!((highest - height).abs() < 1.0, "{shape:?}: {highest}");
        }
    }

    #[test]
    fn an_undamped_half_sine_peaks_at_1_77() {
        let oscillator = Oscillator {
            frequency: 81.0,
            q: 1000.0,
        };
        let found = effect(pulse(PulseShape::HalfSine), 1.0, oscillator, &[4.0]);
        assert!((found.srs.unwrap() / 176.8 - 1.0).abs() < 2e-3);
    }
}
