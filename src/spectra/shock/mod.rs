//! Shocks that are known by a formula: classical pulses, and sums of wavelets.

mod matching;
pub mod parts;
mod response;
mod wavelets;

use std::f64::consts::PI;

pub use response::MOST_CYCLES;
pub use wavelets::Wavelets;

use super::{Oscillator, Spectra};
use crate::model::{Oscillators, Pulse, PulseShape, Seconds};

#[derive(Clone, Copy)]
pub enum Shock<'a> {
    Pulse(Pulse),
    /// Between two half-sines of the other sign, this share as high, after which it is back at rest
    /// where it began.
    Compensated(Pulse, f64),
    Wavelets(&'a Wavelets),
}

/// A smooth part of a pulse: its length in seconds, its size, and its shape over that length from 0 to 1.
type Piece = (f64, f64, fn(f64) -> f64);

fn half_sine(share: f64) -> f64 {
    (PI * share).sin()
}

fn pieces(pulse: Pulse) -> Vec<Piece> {
    let (width, peak) = (pulse.width.0, pulse.peak.0);
    let ramps = |ramp: f64| -> Vec<Piece> {
        vec![
            (ramp, peak, |t| t),
            (width - 2.0 * ramp, peak, |_| 1.0),
            (ramp, peak, |t| 1.0 - t),
        ]
    };
    match pulse.shape {
        PulseShape::HalfSine => vec![(width, peak, half_sine)],
        PulseShape::Haversine => vec![(width, peak, |t| half_sine(t).powi(2))],
        PulseShape::Sawtooth => vec![(width, peak, |t| t)],
        PulseShape::InitialSawtooth => vec![(width, peak, |t| 1.0 - t)],
        PulseShape::Triangle => ramps(width / 2.0),
        PulseShape::Trapezoid { ramp } => ramps(ramp.0),
    }
}

/// The area under a pulse, in m/s.
pub fn velocity_change(pulse: Pulse) -> f64 {
    let fullness = match pulse.shape {
        PulseShape::HalfSine => 2.0 / PI,
        PulseShape::Trapezoid { ramp } => 1.0 - ramp.0 / pulse.width.0,
        _ => 0.5,
    };
    fullness * pulse.peak.0 * pulse.width.0
}

/// The lengths of the half-sines before and after a pulse. Together they have its area, which ends the
/// velocity, and its centre, which ends the displacement.
pub fn compensation(pulse: Pulse, share: f64) -> [Seconds; 2] {
    let both = velocity_change(pulse) * PI / 2.0 / (share * pulse.peak.0);
    let centre = match pulse.shape {
        PulseShape::Sawtooth => 2.0 / 3.0,
        PulseShape::InitialSawtooth => 1.0 / 3.0,
        _ => 0.5,
    };
    let before = both * (both / 2.0 + (1.0 - centre) * pulse.width.0) / (both + pulse.width.0);
    [Seconds(before), Seconds(both - before)]
}

impl Shock<'_> {
    fn pieces(self) -> Vec<Piece> {
        let mut all = match self {
            Self::Pulse(pulse) => pieces(pulse),
            Self::Compensated(pulse, share) => {
                let lobe =
                    |length: Seconds| -> Piece { (length.0, -share * pulse.peak.0, half_sine) };
                let [before, after] = compensation(pulse, share).map(lobe);
                [vec![before], pieces(pulse), vec![after]].concat()
            }
            Self::Wavelets(_) => Vec::new(),
        };
        all.retain(|piece| piece.0 > 0.0);
        all
    }

    pub fn length(self) -> Seconds {
        match self {
            Self::Wavelets(own) => own.length(),
            _ => Seconds(self.pieces().iter().map(|piece| piece.0).sum()),
        }
    }

    /// The highest frequency at which it swings; zero for a pulse.
    pub fn top(self) -> f64 {
        match self {
            Self::Wavelets(own) => own.top(),
            _ => 0.0,
        }
    }

    /// Each smooth part's length in seconds, and its heights at the ends of as many `steps` as that asks.
    fn heights(self, steps: impl Fn(f64) -> usize) -> Vec<(f64, Vec<f64>)> {
        if let Self::Wavelets(own) = self {
            let (length, steps) = (own.length().0, steps(own.length().0));
            return vec![(length, own.sampled(0.0, length / steps as f64, steps + 1))];
        }
        Vec::from_iter(self.pieces().into_iter().map(|(seconds, size, shape)| {
            let steps = steps(seconds);
            (
                seconds,
                (0..=steps)
                    .map(|at| size * shape(at as f64 / steps as f64))
                    .collect(),
            )
        }))
    }

    /// In m/s², for `count` steps from its start. A pulse gives its mean over each, which keeps its area.
    pub fn sampled(self, step: Seconds, count: usize) -> Vec<f64> {
        if let Self::Wavelets(own) = self {
            return own.sampled(step.0 / 2.0, step.0, count);
        }
        let (mut samples, mut start) = (vec![0.0; count], 0.0);
        for (seconds, size, shape) in self.pieces() {
            let (from, length) = (start / step.0, seconds / step.0);
            let cells = samples
                .iter_mut()
                .enumerate()
                .take((from + length).ceil() as usize);
            for (cell, sample) in cells.skip(from as usize) {
                let [low, high] =
                    [cell, cell + 1].map(|own| ((own as f64 - from) / length).clamp(0.0, 1.0));
                let simpson = (shape(low) + 4.0 * shape((low + high) / 2.0) + shape(high)) / 6.0;
                *sample += size * simpson * (high - low) * length;
            }
            start += seconds;
        }
        samples
    }

    /// The whole of it, finely enough for its peaks and its motion; and the step.
    pub fn trace(self) -> (Vec<f64>, Seconds) {
        let count = (64.0 * self.top() * self.length().0).clamp(20_000.0, 4e6);
        let step = Seconds(self.length().0 / count.ceil());
        (self.sampled(step, count.ceil() as usize), step)
    }

    /// As it is, also where it stands for a required SRS.
    pub fn own_spectra(self, oscillators: &Oscillators) -> Spectra {
        response::spectra(self, 1.0, oscillators)
    }

    /// Wavelets give the SRS that they stand for, at its Q and within its band.
    pub(super) fn spectra(self, repeats: f64, oscillators: &Oscillators) -> Spectra {
        let mut spectra = response::spectra(self, repeats, oscillators);
        if let Self::Wavelets(own) = self {
            for (effect, oscillator) in spectra.effects.iter_mut().zip(Oscillator::all(oscillators))
            {
                effect.srs = own.required(oscillator).or(effect.srs);
            }
        }
        spectra
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Acceleration, BreakpointTable};

    /// The last velocity and displacement, each over its largest.
    fn rest(shock: Shock<'_>) -> f64 {
        let (mut now, mut largest) = ([0f64; 2], [0f64; 2]);
        for sample in shock.trace().0 {
            now = [now[0] + sample, now[1] + now[0] + sample / 2.0];
            largest = [0, 1].map(|at| largest[at].max(now[at].abs()));
        }
        (now[0] / largest[0]).abs().max((now[1] / largest[1]).abs())
    }

    #[test]
    fn every_compensated_pulse_ends_at_rest() {
        use PulseShape::*;
        for shape in [
            HalfSine,
            Haversine,
            Triangle,
            Sawtooth,
            InitialSawtooth,
            Trapezoid {
                ramp: Seconds(0.001),
            },
        ] {
            let pulse = Pulse {
                shape,
                peak: Acceleration(300.0),
                width: Seconds(0.011),
            };
            assert!(rest(Shock::Compensated(pulse, 0.1)) < 1e-6, "{shape:?}");
        }
    }

    #[test]
    fn wavelets_match_a_table_between_their_frequencies_too_and_end_at_rest() {
        let tables: [&[(f64, f64)]; 5] = [
            &[(20.0, 3.0), (200.0, 50.0), (500.0, 50.0)],
            &[(5.0, 8.0), (45.0, 48.0), (70.0, 48.0), (500.0, 40.0)],
            &[(10.0, 9.0), (45.0, 40.0), (2000.0, 40.0)],
            &[(100.0, 30.0), (1500.0, 3000.0), (1e4, 3000.0)],
            &[(10.0, 5.0), (80.0, 60.0), (300.0, 20.0), (900.0, 20.0)],
        ];
        for (rows, q) in tables.into_iter().zip([10.0, 10.0, 25.0, 10.0, 10.0]) {
            let table = BreakpointTable::new(rows.iter().copied()).unwrap();
            let wavelets = Wavelets::matching(&table, q).unwrap();
            let frequencies = crate::model::Resolution::PerOctave(61.0).frequencies(table.band());
            let set = Oscillators {
                frequencies,
                q: vec![q],
                b: vec![4.0],
            };
            let found = Shock::Wavelets(&wavelets).own_spectra(&set).srs().unwrap();
            for (srs, frequency) in found[0].iter().zip(&set.frequencies) {
                let error = 20.0 * (srs / table.level_at(*frequency)).log10();
                assert!(error.abs() < 1.0, "{rows:?}: {error} dB at {frequency} Hz");
            }
            assert!(rest(Shock::Wavelets(&wavelets)) < 2e-3, "{rows:?}");
        }
    }
}
