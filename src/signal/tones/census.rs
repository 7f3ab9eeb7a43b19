//! Gathers what was seen block by block into tones.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::model::Hertz;

/// In ln f: the width of a class, and how far a tone may drift to either side.
const CLASS: f64 = 0.0025;
const DRIFT: f64 = 0.04;

/// Amplitudes this near in their logarithm share a class.
const AMPLITUDE_CLASS: f64 = 0.02;

/// A tone in one block. The frequency is in cycles per sample.
#[derive(Clone, Copy)]
pub struct Sighting {
    pub frequency: f64,
    pub amplitude: f64,
}

/// Frequencies are in Hz, and amplitudes in the signal's unit, zero to peak.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct FoundTone {
    /// The mean, weighted by power.
    pub frequency: f64,
    pub lowest: f64,
    pub highest: f64,
    /// Of the time.
    pub share: f64,
    /// Each class of amplitude, with its share of the time.
    sizes: Vec<[f64; 2]>,
}

impl FoundTone {
    /// Of the amplitude raised to `power`, over the whole time.
    pub fn mean_power(&self, power: f64) -> f64 {
        self.sizes
            .iter()
            .map(|[size, share]| size.powf(power) * share)
            .sum()
    }

    /// While it is there, by its mean square.
    pub fn amplitude(&self) -> f64 {
        (self.mean_power(2.0) / self.share).sqrt()
    }

    /// With every share of the time multiplied by `factor`.
    pub fn weighted(mut self, factor: f64) -> Self {
        self.share *= factor;
        self.sizes.iter_mut().for_each(|own| own[1] *= factor);
        self
    }

    /// Takes in the same tone at other times.
    pub fn absorb(&mut self, other: &Self) {
        let [own, added] = [&*self, other].map(|tone| tone.mean_power(2.0));
        self.frequency = (own * self.frequency + added * other.frequency) / (own + added);
        self.lowest = self.lowest.min(other.lowest);
        self.highest = self.highest.max(other.highest);
        self.share += other.share;
        let class = |size: f64| (size.ln() / AMPLITUDE_CLASS).floor();
        for &[size, share] in &other.sizes {
            match self
                .sizes
                .iter_mut()
                .find(|own| class(own[0]) == class(size))
            {
                Some(own) => {
                    *own = [
                        (own[0] * own[1] + size * share) / (own[1] + share),
                        own[1] + share,
                    ]
                }
                None => self.sizes.push([size, share]),
            }
        }
    }
}

#[derive(Default)]
pub struct Census {
    /// By class of frequency, with shares that count blocks.
    classes: BTreeMap<i64, FoundTone>,
    blocks: f64,
}

impl Census {
    pub fn add(
        &mut self,
        Sighting {
            frequency,
            amplitude,
        }: Sighting,
    ) {
        let seen = FoundTone {
            frequency,
            lowest: frequency,
            highest: frequency,
            share: 1.0,
            sizes: vec![[amplitude, 1.0]],
        };
        let class = self.classes.entry((frequency.ln() / CLASS).round() as i64);
        class.and_modify(|own| own.absorb(&seen)).or_insert(seen);
    }

    pub fn end_block(&mut self) {
        self.blocks += 1.0;
    }

    /// The commonest frequency takes in its neighbours, until it would fill more than the whole
    /// time: then those are another tone.
    pub fn tones(self, rate: Hertz) -> Vec<FoundTone> {
        let (mut left, mut tones) = (Vec::from_iter(self.classes.into_values()), Vec::new());
        while let Some(commonest) =
            (0..left.len()).max_by(|&a, &b| left[a].share.total_cmp(&left[b].share))
        {
            let mut tone = left.swap_remove(commonest);
            loop {
                let distance = |at: &usize| (left[*at].frequency / tone.frequency).ln().abs();
                let nearest = (0..left.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
                let fits = |at: &usize| {
                    distance(at) <= DRIFT && tone.share + left[*at].share <= self.blocks
                };
                let Some(nearest) = nearest.filter(fits) else {
                    break;
                };
                tone.absorb(&left.swap_remove(nearest));
            }
            for frequency in [&mut tone.frequency, &mut tone.lowest, &mut tone.highest] {
                *frequency *= rate.0;
            }
            tones.push(tone.weighted(1.0 / self.blocks));
        }
        tones
    }
}
