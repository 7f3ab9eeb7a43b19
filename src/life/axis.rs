//! The events of one axis added up.

use std::sync::Arc;

use super::margin::Margin;
use super::memo::Memo;
use super::safety::SafetyFactor;
use super::{Event, EventLoad, SignalSummary, Trace, formula};
use crate::model::{
    Acceleration, Analysis, Band, BreakpointTable, Exposure, Life, Oscillators, PerCase, PerEvent,
    Seconds, SpectralMethod, Spectrum,
};
use crate::signal::tones::FoundTone;
use crate::spectra::{self, DescribedLoad, FdsOutOfRange, Spectra};

/// A life that can be asked for its damage at any oscillator.
pub struct LifeModel<'a> {
    pub formula: &'a Life,
    /// `None` where an event does not load this axis, or the life omits it.
    pub events: PerEvent<Option<Event<'a>>>,
    pub factors: &'a PerCase<SafetyFactor>,
    pub margin: Margin,
    targets: Memo<[PerCase<Spectrum>; 2]>,
}

/// A life on the analysis grid.
#[derive(Clone, Debug)]
pub struct AxisLife {
    /// Of the vibration events in sequence, taking the longest of alternatives; zero for shocks alone.
    pub duration: Seconds,
    /// The damage that a test must do.
    pub target: PerCase<Spectrum>,
    pub fds: PerCase<Spectrum>,
    pub target_fds: PerCase<Spectrum>,
    /// Of the vibration events, if there are any.
    pub ers: Option<PerCase<Spectrum>>,
    pub shock_ers: Option<PerCase<Spectrum>>,
    /// Of the recordings and shocks.
    pub srs: Option<PerCase<Spectrum>>,
    /// The seconds in which the most severe vibration event would do the damage of all.
    pub effective_time: PerCase<Spectrum>,
    pub events: PerEvent<Option<EventLife>>,
}

/// With the event's multipliers in the life.
#[derive(Clone, Debug)]
pub struct EventLife {
    pub exposure: Exposure,
    /// `None` for a shock or a sweep.
    pub rms: Option<Acceleration>,
    /// Where the event's own `band` keeps it from the rest of the grid: its spectra are zero there.
    pub band: Option<Band>,
    /// Of a random event.
    pub psd: Option<BreakpointTable>,
    pub fds: PerCase<Spectrum>,
    /// Its share of the life's damage. The shares of all events add up to 1 wherever there is
    /// damage; an alternative that another outweighs has none.
    pub share: PerCase<Spectrum>,
    pub ers: PerCase<Spectrum>,
    pub srs: Option<PerCase<Spectrum>>,
    /// Of a described shock.
    pub trace: Option<Trace>,
    pub signals: Arc<Vec<SignalSummary>>,
    /// Those found in its signals.
    pub tones: Vec<FoundTone>,
    pub notes: Vec<String>,
}

/// Case by case and frequency by frequency, the largest of some spectra.
pub fn envelope(spectra: impl IntoIterator<Item = PerCase<Spectrum>>) -> Option<PerCase<Spectrum>> {
    spectra.into_iter().reduce(|mut largest, next| {
        for (largest, next) in largest.iter_mut().flatten().zip(next.iter().flatten()) {
            *largest = largest.max(*next);
        }
        largest
    })
}

/// A value for each case and frequency, both given by index.
fn tabulate(oscillators: &Oscillators, value: impl Fn(usize, usize) -> f64) -> PerCase<Spectrum> {
    let spectrum = |case| {
        (0..oscillators.frequencies.len())
            .map(|line| value(case, line))
            .collect()
    };
    (0..oscillators.cases().len()).map(spectrum).collect()
}

/// The damage of each event of a life to some oscillators.
struct Damages<'a> {
    model: &'a LifeModel<'a>,
    oscillators: &'a Oscillators,
    each: PerEvent<Option<PerCase<Spectrum>>>,
}

impl Damages<'_> {
    /// The formula brings in an event's multipliers again.
    fn once(&self, event: usize, case: usize, line: usize) -> f64 {
        match (&self.model.events[event], &self.each[event]) {
            (Some(own), Some(damage)) => damage[case][line] / own.times,
            _ => 0.0,
        }
    }

    /// Of the events whose load `counts`.
    fn total(&self, counts: fn(&EventLoad<'_>) -> bool) -> PerCase<Spectrum> {
        let counts = Vec::from_iter(
            self.model
                .events
                .iter()
                .map(|own| own.as_ref().is_some_and(|own| counts(&own.load))),
        );
        tabulate(self.oscillators, |case, line| {
            let amount = |event: usize| {
                if counts[event] {
                    self.once(event, case, line)
                } else {
                    0.0
                }
            };
            formula::total(self.model.formula, &amount)
        })
    }

    /// Cases run over b within each Q, and the factors do not depend on Q.
    fn with_safety(&self, damage: &PerCase<Spectrum>) -> PerCase<Spectrum> {
        let factors = self.model.factors[..self.oscillators.b.len()]
            .iter()
            .cycle();
        let cases = damage.iter().zip(factors.map(SafetyFactor::total));
        cases
            .map(|(damage, factor)| damage.iter().map(|damage| damage * factor).collect())
            .collect()
    }

    fn shares(&self, total: &PerCase<Spectrum>) -> Vec<PerCase<Spectrum>> {
        let mut shares = vec![tabulate(self.oscillators, |_, _| 0.0); self.each.len()];
        for (case, totals) in total.iter().enumerate() {
            for (line, total) in totals.iter().enumerate().filter(|(_, total)| **total > 0.0) {
                let once = |event: usize| self.once(event, case, line);
                let weights = formula::weights(self.model.formula, shares.len(), &once);
                for (event, weight) in weights.into_iter().enumerate() {
                    shares[event][case][line] = weight * once(event) / total;
                }
            }
        }
        shares
    }

    fn effective_time(&self) -> PerCase<Spectrum> {
        let vibration = self.total(|load| load.exposure().duration().is_some());
        let events = self.model.events.iter().zip(&self.each);
        let timed = Vec::from_iter(events.filter_map(|(own, damage)| {
            Some((damage.as_ref()?, own.as_ref()?.load.exposure().duration()?))
        }));
        tabulate(self.oscillators, |case, line| match vibration[case][line] {
            0.0 => 0.0,
            total => {
                let rates = timed
                    .iter()
                    .map(|(damage, duration)| damage[case][line] / duration.0);
                total / rates.fold(0.0, f64::max)
            }
        })
    }
}

impl<'a> LifeModel<'a> {
    pub fn new(
        formula: &'a Life,
        events: PerEvent<Option<Event<'a>>>,
        factors: &'a PerCase<SafetyFactor>,
        margin: Margin,
    ) -> Self {
        Self {
            formula,
            events,
            factors,
            margin,
            targets: Memo::default(),
        }
    }

    /// The life with only the events that are `kept`.
    pub fn part(&self, kept: impl Fn(usize) -> bool) -> Self {
        let events = self.events.iter().enumerate();
        let events = events.map(|(index, own)| own.clone().filter(|_| kept(index)));
        Self::new(self.formula, events.collect(), self.factors, self.margin)
    }

    pub fn loads(&self) -> impl Iterator<Item = &EventLoad<'_>> {
        self.events.iter().flatten().map(|event| &event.load)
    }

    fn own_tones(&self) -> impl Iterator<Item = f64> {
        let tones = self.loads().flat_map(|load| match load {
            EventLoad::Described(load) => load.sines().tones,
            EventLoad::Recorded(_) => &[],
        });
        tones.map(|tone| tone.frequency.0)
    }

    fn own_edges(&self) -> impl Iterator<Item = f64> {
        self.loads()
            .filter_map(EventLoad::band)
            .flat_map(|band| [band.low.0, band.high.0])
    }

    /// The frequencies at which the target has a peak, or the end of a flat one.
    pub fn tones(&self) -> impl Iterator<Item = f64> {
        self.own_tones().flat_map(|own| self.margin.places(own))
    }

    /// Where an event's own band begins or ends, in the target.
    pub fn edges(&self) -> impl Iterator<Item = f64> {
        self.own_edges().flat_map(|own| self.margin.places(own))
    }

    /// `whole`, less the ends that every event leaves out by its own band.
    pub fn loaded_band(&self, whole: Band) -> Band {
        let is_cut = self.loads().all(|load| load.band().is_some());
        let span = Band::spanning(self.edges()).filter(|_| is_cut);
        span.map_or(whole, |span| span.overlap(whole))
    }

    /// A test as long as this would accelerate nothing.
    pub fn unaccelerated(&self) -> Seconds {
        let factors = self.factors.iter().map(SafetyFactor::total);
        Seconds(self.duration().0 * factors.fold(1.0, f64::max) * (1.0 + self.margin.0))
    }

    /// The target, and the share of it that was counted on signals. `oscillators` have the b of the
    /// analysis, and a Q at which its signals were counted.
    pub fn target(
        &self,
        oscillators: &Oscillators,
        counting: SpectralMethod,
    ) -> [PerCase<Spectrum>; 2] {
        self.targets.get(oscillators, counting, || {
            let marks = Vec::from_iter(self.own_tones().chain(self.own_edges()));
            self.margin.envelope(oscillators, &marks, |own| {
                self.unshifted_target(own, counting)
            })
        })
    }

    fn unshifted_target(
        &self,
        oscillators: &Oscillators,
        counting: SpectralMethod,
    ) -> [PerCase<Spectrum>; 2] {
        let each = self
            .events
            .iter()
            .map(|own| Some(own.as_ref()?.damage_at(oscillators, counting)));
        let damages = Damages {
            model: self,
            oscillators,
            each: each.collect(),
        };
        let all = damages.total(|_| true);
        let described = damages.total(|load| matches!(load, EventLoad::Described(_)));
        let counted_share = tabulate(oscillators, |case, line| match all[case][line] {
            0.0 => 0.0,
            all => 1.0 - described[case][line] / all,
        });
        [damages.with_safety(&all), counted_share]
    }

    pub fn on_grid(&self, analysis: &Analysis) -> Result<AxisLife, FdsOutOfRange> {
        let grid = &analysis.oscillators;
        let fds = |damage: &PerCase<Spectrum>| spectra::fds(damage, grid, analysis.scale);
        let events = self.events.iter().map(Option::as_ref);
        let spectra = Vec::from_iter(
            events.map(|own| Some((own?, own?.load.spectra(grid, analysis.counting)))),
        );
        let each = spectra.iter().map(|own| Some(own.as_ref()?.1.damage()));
        let damages = Damages {
            model: self,
            oscillators: grid,
            each: each.collect(),
        };
        let damage = damages.total(|_| true);
        let target = match self.margin.0 {
            0.0 => damages.with_safety(&damage),
            _ => self.target(grid, analysis.counting)[0].clone(),
        };
        let (life_fds, target_fds) = (fds(&damage)?, fds(&target)?);

        let mut events = Vec::new();
        for (own, share) in spectra.iter().zip(damages.shares(&damage)) {
            events.push(match own {
                Some((event, spectra)) => Some(EventLife::new(
                    event,
                    spectra,
                    fds(&spectra.damage())?,
                    share,
                )),
                None => None,
            });
        }
        let ers_of = |is_shock: bool| {
            let chosen = events
                .iter()
                .flatten()
                .filter(|event| event.is_shock() == is_shock);
            envelope(chosen.map(|event| event.ers.clone()))
        };
        Ok(AxisLife {
            duration: self.duration(),
            target,
            fds: life_fds,
            target_fds,
            ers: ers_of(false),
            shock_ers: ers_of(true),
            srs: envelope(
                spectra
                    .iter()
                    .flatten()
                    .filter_map(|(_, spectra)| spectra.srs()),
            ),
            effective_time: damages.effective_time(),
            events: PerEvent::from_iter(events),
        })
    }

    fn duration(&self) -> Seconds {
        let once = |event: &Event<'_>| Some(event.load.exposure().duration()?.0 / event.times);
        Seconds(formula::total(self.formula, &|event| {
            self.events[event].as_ref().and_then(once).unwrap_or(0.0)
        }))
    }
}

impl EventLife {
    fn new(
        event: &Event<'_>,
        spectra: &Spectra,
        fds: PerCase<Spectrum>,
        share: PerCase<Spectrum>,
    ) -> Self {
        Self {
            exposure: event.load.exposure(),
            rms: event.load.rms(),
            band: event.load.band(),
            psd: match event.load {
                EventLoad::Described(DescribedLoad::Random { psd, .. }) => Some(psd.clone()),
                _ => None,
            },
            fds,
            share,
            ers: spectra.ers(),
            srs: spectra.srs(),
            trace: match event.load {
                EventLoad::Described(DescribedLoad::Shock { shock, .. }) => Some(Trace::of(shock)),
                _ => None,
            },
            signals: match &event.load {
                EventLoad::Recorded(own) => Arc::clone(&own.pool.signals),
                EventLoad::Described(_) => Arc::default(),
            },
            tones: event.load.found_tones(),
            notes: event.notes.clone(),
        }
    }

    pub fn is_shock(&self) -> bool {
        self.exposure.duration().is_none()
    }
}

impl AxisLife {
    /// The runs of grid lines that no event loads.
    pub fn unloaded(&self, grid: &[f64]) -> Vec<Band> {
        let lines = Vec::from_iter(grid.iter().zip(&self.target[0]));
        let runs = lines.chunk_by(|a, b| (*a.1 == 0.0) == (*b.1 == 0.0));
        let empty = runs.filter(|run| *run[0].1 == 0.0);
        empty
            .map(|run| Band::new(*run[0].0, *run[run.len() - 1].0))
            .collect()
    }
}
