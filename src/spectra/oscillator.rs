//! One oscillator: its gain, its exact step in time and its free decay.

use std::f64::consts::{PI, TAU};

use crate::model::Oscillators;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Oscillator {
    /// The natural frequency in Hz.
    pub frequency: f64,
    pub q: f64,
}

/// The pseudo-acceleration p and its slope p'/ω, both in m/s².
#[derive(Clone, Copy, Debug, Default)]
pub struct State {
    pub p: f64,
    pub slope: f64,
}

/// The exact change of a [`State`] over one step while the input runs along a straight line:
/// each of its two parts is linear in p, the slope, the input before and the input after.
#[derive(Clone, Copy, Debug)]
pub struct RampStep {
    pub p: [f64; 4],
    pub slope: [f64; 4],
}

impl RampStep {
    pub fn apply(&self, state: State, before: f64, after: f64) -> State {
        let change =
            |w: [f64; 4]| w[0] * state.p + w[1] * state.slope + w[2] * before + w[3] * after;
        State {
            p: state.p + change(self.p),
            slope: state.slope + change(self.slope),
        }
    }
}

impl Oscillator {
    /// Over Q, then frequency.
    pub fn all(set: &Oscillators) -> Vec<Self> {
        let at_each_frequency = |&q| {
            set.frequencies
                .iter()
                .map(move |&frequency| Self { frequency, q })
        };
        set.q.iter().flat_map(at_each_frequency).collect()
    }

    pub fn damping(self) -> f64 {
        0.5 / self.q
    }

    /// |p / a|² for a steady sine.
    #[inline]
    pub fn power_gain(self, frequency: f64) -> f64 {
        let r2 = (frequency / self.frequency).powi(2);
        1.0 / ((1.0 - r2).powi(2) + r2 / (self.q * self.q))
    }

    pub fn absolute_acceleration(self, state: State) -> f64 {
        state.p + state.slope / self.q
    }

    /// For steps of at most a sixth of a period. The closed forms cancel badly for short steps,
    /// so this sums the Taylor series of the motion, which does not.
    pub fn ramp_step(self, seconds: f64) -> RampStep {
        let theta = TAU * self.frequency * seconds;
        let terms = if theta < 0.25 { 16 } else { 28 };
        let change = |p: f64, slope: f64, input: f64, rise: f64| {
            let mut term = [p, slope, input, rise];
            let mut sum = [0.0; 2];
            for order in 1..terms {
                let [p, slope, input, rise] = term;
                let derivative = [
                    theta * slope,
                    theta * (input - p - slope / self.q),
                    rise,
                    0.0,
                ];
                let inverse = 1.0 / f64::from(order);
                term = derivative.map(|value| value * inverse);
                sum = [sum[0] + term[0], sum[1] + term[1]];
            }
            sum
        };
        let columns = [
            change(1.0, 0.0, 0.0, 0.0),
            change(0.0, 1.0, 0.0, 0.0),
            change(0.0, 0.0, 1.0, -1.0),
            change(0.0, 0.0, 0.0, 1.0),
        ];
        RampStep {
            p: columns.map(|column| column[0]),
            slope: columns.map(|column| column[1]),
        }
    }

    /// The reversals of p once the input has ended, until they no longer matter.
    pub fn ring_down(self, state: State) -> impl Iterator<Item = f64> {
        let first = self.next_extreme(state);
        let zeta = self.damping();
        let decrement = PI * zeta / (1.0 - zeta * zeta).sqrt();
        let count = (1e4f64.ln() / decrement).ceil() as usize + 1;
        let ratio = -(-decrement).exp();
        std::iter::successors(Some(first), move |last| Some(last * ratio)).take(count)
    }

    /// The largest absolute acceleration once the input has ended.
    pub fn ring_down_srs(self, state: State) -> f64 {
        // The absolute acceleration decays by the same equation as p.
        let now = self.absolute_acceleration(state);
        let slope = state.slope - now / self.q;
        now.abs()
            .max(self.next_extreme(State { p: now, slope }).abs())
    }

    fn next_extreme(self, State { p, slope }: State) -> f64 {
        let zeta = self.damping();
        let damped = (1.0 - zeta * zeta).sqrt();
        let angle = (slope * damped).atan2(p + zeta * slope).rem_euclid(PI);
        let free = p * angle.cos() + (slope + zeta * p) / damped * angle.sin();
        free * (-zeta * angle / damped).exp()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const OSCILLATOR: Oscillator = Oscillator {
        frequency: 3.0,
        q: 4.0,
    };

    #[test]
    fn steps_reproduce_the_step_response() {
        let step = OSCILLATOR.ramp_step(0.05);
        let state = (0..10).fold(State::default(), |state, _| step.apply(state, 1.0, 1.0));
        let (zeta, phase) = (0.125f64, TAU * 3.0 * 0.5);
        let damped = (1.0 - zeta * zeta).sqrt();
        let swing = (damped * phase).cos() + zeta / damped * (damped * phase).sin();
        assert!((state.p - (1.0 - (-zeta * phase).exp() * swing)).abs() < 1e-13);
    }

    #[test]
    fn the_ring_down_matches_fine_steps() {
        let start = State {
            p: -0.3,
            slope: 1.0,
        };
        let step = OSCILLATOR.ramp_step(1e-5);
        let states = std::iter::successors(Some(start), |&s| Some(step.apply(s, 0.0, 0.0)));
        let (mut high, mut low, mut srs) = (0f64, 0f64, 0f64);
        for state in states.take(50_000) {
            (high, low) = (high.max(state.p), low.min(state.p));
            srs = srs.max(OSCILLATOR.absolute_acceleration(state).abs());
        }
        let extremes: Vec<f64> = OSCILLATOR.ring_down(start).collect();
        assert!((extremes[0] - high).abs() < 1e-7 && (extremes[1] - low).abs() < 1e-7);
        assert!((OSCILLATOR.ring_down_srs(start) - srs).abs() < 1e-7);
    }
}
