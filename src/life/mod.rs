//! A life's damage at any oscillator, also between the lines of the analysis grid.

mod counted;
mod load;

pub use counted::{CountedDamage, widest_step};
pub use load::EventLoad;

use crate::model::{Life, Oscillators, SpectralMethod};
use crate::spectra::life;

/// The events on one axis.
pub struct LifeModel<'a> {
    pub formula: &'a Life,
    /// Per event of the mission: its multiplier in the life, and its load with that multiplier.
    pub events: Vec<Option<(f64, EventLoad<'a>)>>,
    /// The factor on damage for each b.
    pub safety: Vec<f64>,
}

/// Per case and frequency.
pub struct Target {
    pub damage: Vec<Vec<f64>>,
    /// The share of it that was counted on recorded signals.
    pub counted_share: Vec<Vec<f64>>,
}

impl LifeModel<'_> {
    /// The frequencies at which the damage may have a peak or a step.
    pub fn tones(&self) -> impl Iterator<Item = f64> {
        self.events
            .iter()
            .flatten()
            .flat_map(|(_, load)| load.tones())
    }

    /// Where an event's own band begins or ends.
    pub fn edges(&self) -> impl Iterator<Item = f64> {
        let bands = self
            .events
            .iter()
            .flatten()
            .filter_map(|(_, load)| load.band());
        bands.flat_map(|band| [band.low.0, band.high.0])
    }

    /// `oscillators` have the b of the analysis, and a Q at which its signals were counted.
    pub fn target(&self, oscillators: &Oscillators, counting: SpectralMethod) -> Target {
        let damages = Vec::from_iter(self.events.iter().map(|event| {
            let (times, load) = event.as_ref()?;
            Some((*times, load, load.damage(oscillators, counting)))
        }));
        let total = |case: usize, line: usize, is_wanted: fn(&EventLoad<'_>) -> bool| {
            life::total(self.formula, &|event| match &damages[event] {
                Some((times, load, damage)) if is_wanted(load) => damage[case][line] / times,
                _ => 0.0,
            })
        };
        let (mut damage, mut counted_share) = (Vec::new(), Vec::new());
        for case in 0..oscillators.cases().len() {
            let (mut own, mut shares) = (Vec::new(), Vec::new());
            for line in 0..oscillators.frequencies.len() {
                let all = total(case, line, |_| true);
                let described = total(case, line, |load| !matches!(load, EventLoad::Counted(_)));
                own.push(all * self.safety[case % self.safety.len()]);
                shares.push(if all > 0.0 {
                    1.0 - described / all
                } else {
                    0.0
                });
            }
            damage.push(own);
            counted_share.push(shares);
        }
        Target {
            damage,
            counted_share,
        }
    }
}
