//! Stress per base acceleration against frequency, in Pa per m/s².

use std::f64::consts::{FRAC_PI_2, TAU};

use num_complex::Complex64;
use serde::Serialize;

use super::peaks;
use crate::model::{Band, BreakpointTable, Mode, Resolution};
use crate::spectra::quadrature::{self, Node};

#[derive(Clone, Debug, PartialEq, Serialize)]
pub enum Transfer {
    Modes(Vec<Mode>),
    Table(Sampled),
}

/// A response known at two or more rising frequencies. It keeps its first size down to 0 Hz, where
/// a structure is static, and is zero above the last.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Sampled {
    pub frequencies: Vec<f64>,
    pub values: Vec<Complex64>,
    pub has_phase: bool,
}

impl Sampled {
    pub fn at(&self, frequency: f64) -> Complex64 {
        let above = self.frequencies.partition_point(|&known| known < frequency);
        let Some(&next) = self.values.get(above) else {
            return Complex64::ZERO;
        };
        if above == 0 {
            return Complex64::from_polar(
                next.norm(),
                static_phase(next, frequency / self.frequencies[0]),
            );
        }
        let (start, last) = (self.frequencies[above - 1], self.values[above - 1]);
        let along = (frequency - start) / (self.frequencies[above] - start);
        // A chord between complex values would cut the corner of each resonance. The power is
        // joined instead, which keeps the area under a peak.
        let power = (1.0 - along) * last.norm_sqr() + along * next.norm_sqr();
        Complex64::from_polar(power.sqrt(), ((1.0 - along) * last + along * next).arg())
    }

    /// The complex sum, at the frequencies of both.
    pub fn plus(&self, other: &Self) -> Self {
        let frequencies = merged(&self.frequencies, &other.frequencies);
        let values = frequencies
            .iter()
            .map(|&frequency| self.at(frequency) + other.at(frequency))
            .collect();
        Self {
            frequencies,
            values,
            has_phase: true,
        }
    }
}

/// From the phase of `first`, where `share` is 1, to the nearest real value at 0 Hz.
fn static_phase(first: Complex64, share: f64) -> f64 {
    let real = if first.re < 0.0 {
        std::f64::consts::PI.copysign(first.im)
    } else {
        0.0
    };
    real + (first.arg() - real) * share.min(1.0)
}

fn merged(a: &[f64], b: &[f64]) -> Vec<f64> {
    let mut all = [a, b].concat();
    all.sort_by(f64::total_cmp);
    all.dedup();
    all
}

impl Transfer {
    pub fn at(&self, frequency: f64) -> Complex64 {
        let modal = |mode: &Mode| {
            let r = frequency / mode.frequency.0;
            mode.stress / Complex64::new(1.0 - r * r, 2.0 * mode.damping * r)
        };
        match self {
            Self::Modes(modes) => modes.iter().map(modal).sum(),
            Self::Table(table) => table.at(frequency),
        }
    }

    /// As given, or as its peaks suggest.
    pub fn modes(&self) -> Vec<Mode> {
        match self {
            Self::Modes(modes) => modes.clone(),
            Self::Table(table) => peaks::pick(table).iter().map(|peak| peak.mode).collect(),
        }
    }

    /// Of a table.
    pub fn span(&self) -> Option<Band> {
        match self {
            Self::Table(table) => Band::spanning(table.frequencies.iter().copied()),
            Self::Modes(_) => None,
        }
    }

    /// The frequency above which it holds nothing of note.
    pub fn top(&self) -> f64 {
        match self {
            Self::Modes(modes) => {
                3.0 * modes
                    .iter()
                    .map(|mode| mode.frequency.0)
                    .fold(0.0, f64::max)
            }
            Self::Table(table) => table.frequencies[table.frequencies.len() - 1],
        }
    }

    /// The seconds in which its slowest mode dies away to 1e-4.
    pub fn ring_time(&self) -> f64 {
        let decay =
            |mode: &Mode| 9.2 / (TAU * mode.frequency.0 * mode.damping.min(0.5 / mode.damping));
        let least = match self {
            Self::Modes(_) => 0.0,
            // It may have features that are no peaks; none is finer than a few of its steps.
            Self::Table(table) => table.frequencies.len() as f64 / self.top(),
        };
        self.modes().iter().map(decay).fold(least, f64::max)
    }

    /// Nodes over `table` that resolve this response raised to any likely power.
    pub fn nodes(&self, table: &BreakpointTable) -> Vec<Node> {
        match self {
            Self::Modes(modes) => quadrature::nodes(
                table,
                modes
                    .iter()
                    .map(|mode| mode.damping / 3.0)
                    .fold(0.02, f64::min),
            ),
            Self::Table(sampled) => {
                let corners: Vec<f64> =
                    table.points().iter().map(|point| point.frequency).collect();
                let all = merged(&corners, &sampled.frequencies).into_iter();
                let inside = all.filter(|frequency| {
                    (corners[0]..=corners[corners.len() - 1]).contains(frequency)
                });
                let refined = BreakpointTable::new(
                    inside.map(|frequency| (frequency, table.level_at(frequency))),
                );
                quadrature::nodes(refined.as_ref().unwrap_or(table), 0.02)
            }
        }
    }

    /// Some hundreds of rising frequencies over `band` that draw its shape, with each mode's own.
    pub fn telling_frequencies(&self, band: Band) -> Vec<f64> {
        let even = Resolution::PerOctave(300.0 / band.octaves()).frequencies(band);
        let around = |mode: Mode| {
            [-2.0, -1.0, -0.5, 0.0, 0.5, 1.0, 2.0]
                .map(|widths| mode.frequency.0 * (1.0 + widths * mode.damping))
        };
        let near = self.modes().into_iter().take(40).flat_map(around);
        merged(
            &even,
            &near
                .filter(|f| (band.low.0..band.high.0).contains(f))
                .collect::<Vec<_>>(),
        )
    }

    /// Miles' estimate of the RMS stress under a PSD: each mode alone in white noise, and the
    /// modes independent. `None` without modes.
    pub fn miles(&self, psd: impl Fn(f64) -> f64) -> Option<f64> {
        let variance = |mode: &Mode| {
            mode.stress.powi(2) * FRAC_PI_2 * mode.frequency.0 * 0.5 / mode.damping
                * psd(mode.frequency.0)
        };
        self.modes()
            .iter()
            .map(variance)
            .reduce(|a, b| a + b)
            .map(f64::sqrt)
    }
}
