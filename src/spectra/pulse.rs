//! Spectra of a classical pulse. Its corners are not band-limited, so each oscillator is stepped
//! exactly along the pulse's own straight pieces and then left to ring down.

use std::f64::consts::PI;

use super::oscillator::State;
use super::rainflow::{DamageSum, ReversalCounter};
use super::{Effect, Oscillator, Spectra};
use crate::model::{Oscillators, Pulse, PulseShape};

/// Sampling a response this finely misses its peaks by 3e-5 at most.
const STEPS_PER_CYCLE: f64 = 400.0;

/// The cycles of an oscillator that one pulse may span, which bounds the work.
pub const MOST_CYCLES: f64 = 1e4;

pub fn spectra(pulse: Pulse, repeats: f64, oscillators: &Oscillators) -> Spectra {
    Spectra::compute(oscillators, |oscillator| {
        effect(pulse, repeats, oscillator, &oscillators.b)
    })
}

/// A part of a pulse: its length in seconds, and its height over that length from 0 to 1.
type Piece = (f64, fn(f64) -> f64);

fn pieces(pulse: Pulse) -> Vec<Piece> {
    let width = pulse.width.0;
    match pulse.shape {
        PulseShape::HalfSine => vec![(width, |t| (PI * t).sin())],
        PulseShape::Sawtooth => vec![(width, |t| t)],
        PulseShape::Trapezoid { ramp } => {
            vec![
                (ramp.0, |t| t),
                (width - 2.0 * ramp.0, |_| 1.0),
                (ramp.0, |t| 1.0 - t),
            ]
        }
    }
}

/// A pulse in m/s², at the middles of `count` equal parts of its width.
pub fn sampled(pulse: Pulse, count: usize) -> Vec<f64> {
    let pieces = pieces(pulse);
    let sample = |index: usize| {
        let mut time = (index as f64 + 0.5) / count as f64 * pulse.width.0;
        for &(seconds, height) in &pieces {
            if time < seconds {
                return pulse.peak.0 * height(time / seconds);
            }
            time -= seconds;
        }
        0.0
    };
    (0..count).map(sample).collect()
}

fn effect(pulse: Pulse, repeats: f64, oscillator: Oscillator, b: &[f64]) -> Effect {
    let mut counter = ReversalCounter::default();
    let mut damage = DamageSum::new(b);
    let mut state = State::default();
    let (mut ers, mut srs) = (0f64, 0f64);
    let mut visit = |p: f64| {
        ers = ers.max(p.abs());
        counter.push(p as f32, &mut damage);
    };
    visit(0.0);
    for (seconds, height) in pieces(pulse).into_iter().filter(|piece| piece.0 > 0.0) {
        let steps = (STEPS_PER_CYCLE * (seconds * oscillator.frequency).max(1.0)).ceil();
        let step = oscillator.ramp_step(seconds / steps);
        let mut before = height(0.0);
        for index in 1..=steps as usize {
            let after = height(index as f64 / steps);
            state = step.apply(state, before, after);
            before = after;
            srs = srs.max(oscillator.absolute_acceleration(state).abs());
            visit(state.p);
        }
    }
    oscillator.ring_down(state).for_each(visit);
    counter.finish(&mut damage);
    let peak = pulse.peak.0.abs();
    Effect {
        damage: Vec::from_iter(damage.scaled(peak).iter().map(|sum| sum.over(repeats))),
        ers: ers * peak,
        srs: Some(srs.max(oscillator.ring_down_srs(state)) * peak),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Acceleration, Seconds};

    fn pulse(shape: PulseShape) -> Pulse {
        Pulse {
            shape,
            peak: Acceleration(100.0),
            width: Seconds(0.01),
        }
    }

    const SHAPES: [(PulseShape, f64); 3] = [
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
    fn an_undamped_half_sine_peaks_at_1_77() {
        let oscillator = Oscillator {
            frequency: 81.0,
            q: 1000.0,
        };
        let found = effect(pulse(PulseShape::HalfSine), 1.0, oscillator, &[4.0]);
        assert!((found.srs.unwrap() / 176.8 - 1.0).abs() < 2e-3);
    }
}
