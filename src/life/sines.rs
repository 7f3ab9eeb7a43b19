//! The tones of a life, fixed or swept, described or found, each added up over the events.

use super::{EventLoad, LifeModel, formula};
use crate::model::{Band, round_to};
use crate::spectra::Swept;

/// Tones of different events are one if they are this near, in ln f.
const SAME_TONE: f64 = 0.02;

/// Where one event's sweep ends within another's, the table steps over this share of the frequency.
const STEP: f64 = 0.01;

/// Between sweeps that do not meet, the share of its highest amplitude that the tone keeps.
const IN_A_GAP: f64 = 0.01;

/// A fixed tone, or a corner of a logarithmic sweep.
#[derive(Clone, Debug)]
pub struct LifeTone {
    pub frequency: f64,
    /// Per b: the amplitude that does its damage in one second, with the safety factors in.
    pub amplitudes: Vec<f64>,
}

/// One event's tone: its frequency, and per b the mean of its amplitude raised to b.
type EventTone = (f64, Vec<f64>);

impl EventLoad<'_> {
    fn tones(&self, exponents: &[f64]) -> Vec<EventTone> {
        let each = |power: &dyn Fn(f64) -> f64| exponents.iter().map(|&b| power(b)).collect();
        match self {
            Self::Described(load) => Vec::from_iter(
                load.sines()
                    .tones
                    .iter()
                    .map(|own| (own.frequency.0, each(&|b| own.amplitude.0.powf(b)))),
            ),
            Self::Recorded(_) => Vec::from_iter(
                self.found_tones()
                    .iter()
                    .map(|own| (round_to(own.frequency, 4), each(&|b| own.mean_power(b)))),
            ),
        }
    }

    fn swept(&self) -> Option<Swept<'_>> {
        match self {
            Self::Described(load) => load.sines().swept,
            Self::Recorded(_) => None,
        }
    }
}

impl LifeModel<'_> {
    /// Miner's rule. `rate` is given an event and the index of b, for amplitude^b in each of its seconds.
    fn in_one_second(&self, exponents: &[f64], rate: impl Fn(usize, usize) -> f64) -> Vec<f64> {
        Vec::from_iter(exponents.iter().enumerate().map(|(at, b)| {
            let once = |event: usize| {
                let own = self.events[event].as_ref()?;
                Some(rate(event, at) * own.load.exposure().duration()?.0 / own.times)
            };
            let total = formula::total(self.formula, &|event| once(event).unwrap_or(0.0));
            (total * self.factors[at].total()).powf(1.0 / b)
        }))
    }

    /// Each stands at the frequency of its strongest part.
    pub fn fixed_tones(&self, exponents: &[f64]) -> Vec<LifeTone> {
        let mut all = Vec::new();
        for (event, own) in self.events.iter().enumerate() {
            if let Some((own, time)) = own
                .as_ref()
                .and_then(|own| Some((own, own.load.exposure().duration()?)))
            {
                let tones = own.load.tones(exponents).into_iter();
                all.extend(tones.map(|tone| (tone.1[0] * time.0, event, tone)));
            }
        }
        all.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut groups: Vec<Vec<(usize, EventTone)>> = Vec::new();
        for (_, event, tone) in all {
            let fits = |group: &&mut Vec<(usize, EventTone)>| {
                (group[0].1.0 / tone.0).ln().abs() <= SAME_TONE
                    && group.iter().all(|own| own.0 != event)
            };
            match groups.iter_mut().find(fits) {
                Some(group) => group.push((event, tone)),
                None => groups.push(vec![(event, tone)]),
            }
        }
        Vec::from_iter(groups.into_iter().map(|group| {
            let frequency = group[0].1.0;
            let amplitudes = self.in_one_second(exponents, |event, at| {
                let own = group.iter().find(|own| own.0 == event);
                own.map_or(0.0, |(_, (lived, powers))| lived / frequency * powers[at])
            });
            LifeTone {
                frequency,
                amplitudes,
            }
        }))
    }

    /// The corners of one sweep that does the damage of all within `band`; none if they miss it. A sum
    /// of powers sags between the corners, so straight lines lie above it.
    pub fn swept_tone(&self, exponents: &[f64], band: Band) -> Vec<LifeTone> {
        let swept = |event: usize| self.events[event].as_ref()?.load.swept();
        let tables =
            (0..self.events.len()).filter_map(|event| swept(event)?.amplitude.within(band).ok());
        let tables = Vec::from_iter(tables);
        let points = || {
            tables
                .iter()
                .flat_map(|own| own.points())
                .map(|own| own.frequency)
        };
        let Some(span) = Band::spanning(points()) else {
            return Vec::new();
        };
        let steps = tables.iter().map(|own| own.band());
        let steps = steps.flat_map(|own| [own.low.0 * (1.0 - STEP), own.high.0 * (1.0 + STEP)]);
        let mut corners = Vec::from_iter(points().chain(steps.filter(|own| span.contains(*own))));
        corners.sort_by(f64::total_cmp);
        corners.dedup_by(|a, b| *a < *b * (1.0 + 1e-5));
        let width = (span.high.0 / span.low.0).ln();
        let mut corners = Vec::from_iter(corners.into_iter().map(|frequency| LifeTone {
            frequency: round_to(frequency, 7),
            amplitudes: self.in_one_second(exponents, |event, at| {
                let power = |own: Swept<'_>| own.amplitude.level_at(frequency).powf(exponents[at]);
                swept(event).map_or(0.0, |own| width * own.dwell(frequency) * power(own))
            }),
        }));
        for at in 0..exponents.len() {
            let highest = corners
                .iter()
                .map(|own| own.amplitudes[at])
                .fold(0.0, f64::max);
            let gaps = corners.iter_mut().filter(|own| own.amplitudes[at] == 0.0);
            gaps.for_each(|own| own.amplitudes[at] = IN_A_GAP * highest);
        }
        corners
    }
}
