//! What a life, or any one load, does to a component.

use std::ops::Range;

use super::{EventLoad, LifeModel, Pool, TRUSTED_SHARE, formula};
use crate::component::{Cycle, Damage, LoadDamage, Loading, Part, Transfer};
use crate::model::{Band, Component, Hertz, MeanStress, PerEvent, PerTest, Stress};
use crate::spectra::{DescribedLoad, quadrature};

/// An FRF spans a load if no more of the load's variance than this lies outside it.
const OUTSIDE_SHARE: f64 = 0.01;

/// A component on one axis. No damage here holds a safety factor.
#[derive(Clone, Debug)]
pub struct ComponentLife {
    pub damage: Damage,
    /// At each of the `DAMPING_FACTORS`, for a component given by modes.
    pub at_other_dampings: Vec<Damage>,
    pub cycles: Vec<Cycle>,
    /// With their multipliers; `None` where an event is not lived on this axis.
    pub events: PerEvent<Option<ComponentLoad>>,
    /// `None` where a test does not run on this axis.
    pub tests: PerTest<Option<ComponentLoad>>,
}

/// What an event or a test does to a component.
#[derive(Clone, Debug)]
pub struct ComponentLoad {
    pub damage: Damage,
    /// `None` for a shock.
    pub rms: Option<Stress>,
    /// Miles' estimate of the RMS, for a load with a PSD.
    pub miles: Option<Stress>,
    /// Pairs of Hz and Pa²/Hz; empty for a load without a PSD.
    pub psd: Vec<[f64; 2]>,
    /// By the component's own method, in the amplitudes that its curve is entered with.
    pub cycles: Vec<Cycle>,
    pub doubts: Vec<ComponentDoubt>,
}

#[derive(Clone, Copy, Debug)]
pub enum ComponentDoubt {
    OutOfRange,
    /// The part rings for longer than can be followed.
    RingCut,
    /// This share of the load's variance lies outside the frequency response.
    Unspanned {
        response: Band,
        share: f64,
    },
    /// A signal holds nothing near half its rate, so a resonance there is never excited.
    Unreached {
        rate: Hertz,
        mode: Hertz,
    },
    /// The sign of a load is seldom known, so its peak is taken to add to the mean.
    Overloaded {
        peak: Stress,
        limits: MeanStress,
    },
}

/// A load at the base of a part, with the signals behind it if it has any.
struct Applied<'a> {
    loading: Loading<'a>,
    signals: Option<&'a Pool>,
}

impl ComponentLife {
    /// `transfers` is where those of the part stand among all that the signals were counted for.
    pub fn new<'a>(
        component: &Component,
        part: &Part,
        transfers: Range<usize>,
        life: &LifeModel<'_>,
        tests: impl Iterator<Item = Option<DescribedLoad<'a>>>,
    ) -> Self {
        let applied = life
            .events
            .iter()
            .map(|event| Some(Applied::of(&event.as_ref()?.load, &transfers)));
        let applied = Vec::from_iter(applied);
        let events = applied
            .iter()
            .map(|event| Some(event.as_ref()?.to(component, part)));
        let events = PerEvent::from_iter(events);
        let damages = Vec::from_iter(events.iter().map(|event| Some(&event.as_ref()?.damage)));

        let others = applied.iter().map(|event| {
            let others = event
                .iter()
                .flat_map(|event| part.damage_at_other_dampings(&event.loading));
            Vec::from_iter(others.map(|found| found.total()))
        });
        let others = Vec::from_iter(others);
        let dampings = 0..others.iter().map(Vec::len).max().unwrap_or(0);
        let at_other_dampings = dampings.map(|at| {
            over_life(
                life,
                &Vec::from_iter(others.iter().map(|each| each.get(at))),
            )
        });

        let headline = |event: usize| {
            damages[event].map_or(0.0, |damage| once(life, event, damage.by(component.method)))
        };
        let weights = formula::weights(life.formula, events.len(), &headline);
        let mut cycles = Vec::new();
        for (event, load) in events.iter().enumerate() {
            cycles.extend(
                load.iter()
                    .flat_map(|load| &load.cycles)
                    .map(|&cycle| Cycle {
                        count: once(life, event, cycle.count) * weights[event],
                        ..cycle
                    }),
            );
        }
        Self {
            damage: over_life(life, &damages),
            at_other_dampings: at_other_dampings.collect(),
            cycles,
            events,
            tests: tests
                .map(|load| Some(Applied::described(load?).to(component, part)))
                .collect(),
        }
    }

    /// Of the events that are `kept`.
    pub fn damage_of(&self, life: &LifeModel<'_>, kept: impl Fn(usize) -> bool) -> Damage {
        let events = self.events.iter().enumerate();
        let damages =
            events.map(|(index, own)| Some(&own.as_ref().filter(|_| kept(index))?.damage));
        over_life(life, &Vec::from_iter(damages))
    }
}

/// Events hold their multipliers already, since only a first pass leaves half cycles open. The
/// formula brings them in again.
fn once(life: &LifeModel<'_>, event: usize, amount: f64) -> f64 {
    life.events[event]
        .as_ref()
        .map_or(amount, |own| amount / own.times)
}

fn over_life(life: &LifeModel<'_>, damages: &[Option<&Damage>]) -> Damage {
    Damage::combine(damages, |each| {
        formula::total(life.formula, &|event| once(life, event, each(event)))
    })
}

impl<'a> Applied<'a> {
    fn described(load: DescribedLoad<'a>) -> Self {
        Self {
            loading: Loading::Described(load),
            signals: None,
        }
    }

    fn of(load: &EventLoad<'a>, transfers: &Range<usize>) -> Self {
        match load {
            EventLoad::Described(load) => Self::described(*load),
            EventLoad::Recorded(own) => Self {
                loading: Loading::Signals {
                    counts: &own.pool.stresses[transfers.clone()],
                    recorded: own.pool.length,
                    repeats: own.repeats,
                    extremes: own.extremes,
                },
                signals: Some(own.pool),
            },
        }
    }

    fn to(&self, component: &Component, part: &Part) -> ComponentLoad {
        let (found, transfer) = (part.damage(&self.loading), &part.transfers[0]);
        let is_shock = matches!(
            self.loading,
            Loading::Described(DescribedLoad::Shock { .. })
        ) || self.signals.is_some_and(Pool::is_shock);
        let (psd, miles) = self
            .stress_psd(transfer)
            .filter(|_| !is_shock)
            .unwrap_or_default();
        let damage = found.total();
        let is_finite = damage.is_finite() && found.rms().is_finite();
        let doubts = [
            (!is_finite).then_some(ComponentDoubt::OutOfRange),
            found.ring_was_cut().then_some(ComponentDoubt::RingCut),
            self.unspanned(part),
            self.unreached(transfer),
            overloaded(&found, component),
        ];
        ComponentLoad {
            damage,
            rms: (!is_shock).then(|| Stress(found.rms())),
            miles: miles.map(Stress),
            psd,
            cycles: found.cycles(component.method),
            doubts: doubts.into_iter().flatten().collect(),
        }
    }

    /// With Miles' estimate of the RMS. Of several files, the PSD is that of the strongest.
    fn stress_psd(&self, transfer: &Transfer) -> Option<(Vec<[f64; 2]>, Option<f64>)> {
        match &self.loading {
            Loading::Described(DescribedLoad::Random { psd, .. }) => {
                let frequencies = transfer.telling_frequencies(psd.band()).into_iter();
                let stress = frequencies.map(|f| [f, psd.level_at(f) * transfer.at(f).norm_sqr()]);
                Some((stress.collect(), transfer.miles(|f| psd.level_at(f))))
            }
            Loading::Signals { counts, .. } => {
                let pool = self.signals?;
                Some((
                    counts[0].psd.clone(),
                    transfer.miles(|f| pool.level_at_mode(f)),
                ))
            }
            Loading::Described(
                DescribedLoad::Sine { .. }
                | DescribedLoad::Sweep { .. }
                | DescribedLoad::Shock { .. }
                | DescribedLoad::Looped { .. },
            ) => None,
        }
    }

    fn unreached(&self, transfer: &Transfer) -> Option<ComponentDoubt> {
        let rate = self.signals?.lowest_rate()?;
        let modes = transfer.modes().into_iter().map(|mode| mode.frequency.0);
        let mode = Band::spanning(modes.filter(|&mode| mode > TRUSTED_SHARE * rate.0))?.low;
        Some(ComponentDoubt::Unreached { rate, mode })
    }

    fn unspanned(&self, part: &Part) -> Option<ComponentDoubt> {
        let spans = part.transfers.iter().filter_map(Transfer::span);
        let response = spans.reduce(Band::overlap)?;
        let share = match self.loading {
            Loading::Signals { .. } => self.signals?.share_outside(response),
            Loading::Described(load) => {
                let lines = Self::variance_by_frequency(load);
                let outside = lines.iter().filter(|line| !response.contains(line[0]));
                outside.map(|line| line[1]).sum::<f64>()
                    / lines.iter().map(|line| line[1]).sum::<f64>()
            }
        };
        (share > OUTSIDE_SHARE).then_some(ComponentDoubt::Unspanned { response, share })
    }

    /// Pairs of frequency and the load's variance near it, up to a factor.
    fn variance_by_frequency(load: DescribedLoad<'_>) -> Vec<[f64; 2]> {
        let mut lines = match load {
            DescribedLoad::Random { psd, .. } => quadrature::variances(psd, 0.01),
            DescribedLoad::Looped { waveform, .. } => waveform.power.clone(),
            // Nearly all of a pulse lies below one over its width, and the static part needs no table.
            DescribedLoad::Shock { shock, .. } => {
                vec![[shock.top().max(1.0 / shock.length().0), 1.0]]
            }
            DescribedLoad::Sine { .. } | DescribedLoad::Sweep { .. } => Vec::new(),
        };
        lines.extend(load.sines().power());
        lines
    }
}

fn overloaded(found: &LoadDamage, component: &Component) -> Option<ComponentDoubt> {
    let (limits, peak) = (component.mean_stress?, Stress(found.peak()));
    (peak.0 + limits.mean.0.abs() > limits.ultimate.0)
        .then_some(ComponentDoubt::Overloaded { peak, limits })
}
