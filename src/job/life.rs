//! The life on each axis, from its events.

use super::events::{Context, Lived};
use super::{Log, Stopped};
use crate::compliance::{LifePeaks, envelope};
use crate::diagnostic::Diagnostic;
use crate::mission::{Analysis, Mission};
use crate::number::{self, round_to};
use crate::outcome::{AxisLife, EventLife, EventSpectra, LifeSpectra, SafetyFactor};
use crate::quantity::{Band, Seconds};
use crate::spectra::{self, life};

/// A value per case and frequency.
type PerCase = Vec<Vec<f64>>;

pub struct LifeOnAxis {
    pub outcome: AxisLife,
    /// The damage that a test must do.
    pub target: PerCase,
    pub peaks: LifePeaks,
}

impl LifeOnAxis {
    /// The analysis band, less the ends that every event leaves out by its own `band`.
    pub fn loaded_band(&self, analysis: &Analysis) -> Band {
        let loaded = || {
            analysis
                .oscillators
                .frequencies
                .iter()
                .zip(&self.target[0])
                .filter(|line| *line.1 > 0.0)
                .map(|line| *line.0)
        };
        match (loaded().next(), loaded().next_back()) {
            (Some(low), Some(high)) if low < high => {
                // Rounded outwards, since a table ends there.
                let [low, high] = [low * 0.995, high * 1.005].map(|end| round_to(end, 3));
                Band::new(low.max(analysis.band.low.0), high.min(analysis.band.high.0))
            }
            _ => analysis.band,
        }
    }

    fn unloaded(&self, analysis: &Analysis, axis: &str) -> Option<Diagnostic> {
        let lines: Vec<_> = analysis
            .oscillators
            .frequencies
            .iter()
            .zip(&self.target[0])
            .collect();
        let empty = lines
            .chunk_by(|a, b| (*a.1 == 0.0) == (*b.1 == 0.0))
            .filter(|run| *run[0].1 == 0.0);
        let bands: Vec<String> = empty
            .map(|run| number::band(Band::new(*run[0].0, *run[run.len() - 1].0)))
            .collect();
        (!bands.is_empty()).then(|| {
            Diagnostic::warning(format!("on axis {axis} no event speaks for {}, so no test covers that", bands.join(" or ")))
            .at(analysis.origin.of("band"))
            .hint("each event is limited by its own `band`; add an event for the rest, or narrow the analysis")
        })
    }
}

pub fn on_each_axis(
    mission: &Mission,
    factors: &[SafetyFactor],
    context: &Context<'_>,
    log: &mut Log,
) -> Result<Vec<LifeOnAxis>, Stopped> {
    let on_axis = |axis: usize| {
        let mut live = |(index, event): (usize, &crate::mission::Event)| {
            let times = life::multiplier(&mission.life, index);
            let load = event.loads[axis].as_ref().filter(|_| times > 0.0)?;
            Some((times, context.live(event, load, times, log)))
        };
        let events: Vec<_> = mission.events.iter().enumerate().map(&mut live).collect();
        let life = combine(mission, factors, events).map_err(|error| log.stop(error))?;
        log.extend(life.unloaded(&mission.analysis, &mission.analysis.axes[axis]));
        Ok(life)
    };
    (0..mission.analysis.axes.len()).map(on_axis).collect()
}

/// Damage per case as the FDS that the outputs show.
pub fn to_fds(analysis: &Analysis, damage: &[Vec<f64>]) -> Result<PerCase, Diagnostic> {
    let cases = analysis.oscillators.cases();
    let convert = |(case, damage): (&crate::mission::Case, &Vec<f64>)| {
        spectra::fds(damage, &analysis.oscillators.frequencies, case.b, analysis.scale).ok_or_else(|| {
            Diagnostic::error(format!("the FDS at b = {} leaves the range of numbers, 1e-308 to 1e308", case.b))
                .at(analysis.origin.of("b"))
                .hint("check the loads' units; or bring it into range with `k` or `response = velocity`, which change no test")
        })
    };
    cases.iter().zip(damage).map(convert).collect()
}

/// `events` holds each event's multiplier and what it does with that multiplier.
fn combine(
    mission: &Mission,
    factors: &[SafetyFactor],
    events: Vec<Option<(f64, Lived)>>,
) -> Result<LifeOnAxis, Diagnostic> {
    let analysis = &mission.analysis;
    let damages: Vec<Option<(f64, PerCase)>> = events
        .iter()
        .map(|event| {
            event
                .as_ref()
                .map(|(times, lived)| (*times, lived.spectra.damage()))
        })
        .collect();
    let zeros = vec![vec![0.0; analysis.oscillators.frequencies.len()]; factors.len()];
    let (mut damage, mut shares) = (zeros.clone(), vec![zeros; events.len()]);
    for (case, damage) in damage.iter_mut().enumerate() {
        for (line, total) in damage.iter_mut().enumerate() {
            let once = |event: usize| {
                damages[event]
                    .as_ref()
                    .map_or(0.0, |(times, all)| all[case][line] / times)
            };
            *total = life::total(&mission.life, &once);
            let weights = life::weights(&mission.life, events.len(), &once);
            for (event, weight) in weights.iter().enumerate().filter(|_| *total > 0.0) {
                shares[event][case][line] = weight * once(event) / *total;
            }
        }
    }
    let with_factor = |(damage, factor): (&Vec<f64>, &SafetyFactor)| {
        damage.iter().map(|d| d * factor.total()).collect()
    };
    let target: PerCase = damage.iter().zip(factors).map(with_factor).collect();

    let peaks = peaks(
        &events
            .iter()
            .flatten()
            .map(|(_, lived)| lived)
            .collect::<Vec<_>>(),
    );
    let spectra = to_fds(analysis, &damage)?
        .into_iter()
        .zip(to_fds(analysis, &target)?)
        .enumerate();
    let cases = spectra.map(|(case, (fds, target_fds))| {
        let [ers, srs] =
            [&peaks.ers, &peaks.srs].map(|peaks| peaks.as_ref().map(|peaks| peaks[case].clone()));
        LifeSpectra {
            fds,
            target_fds,
            ers,
            srs,
        }
    });
    let seconds_once = |event: usize| {
        let (times, lived) = events[event].as_ref()?;
        Some(lived.description.duration?.0 / times)
    };
    let duration = Seconds(life::total(&mission.life, &|event| {
        seconds_once(event).unwrap_or(0.0)
    }));
    let described = events
        .into_iter()
        .zip(shares)
        .map(|(event, shares)| event.map(|(_, lived)| describe(analysis, lived, shares)));
    let events = described.map(Option::transpose).collect::<Result<_, _>>()?;
    Ok(LifeOnAxis {
        outcome: AxisLife {
            duration,
            cases: cases.collect(),
            events,
        },
        target,
        peaks,
    })
}

fn peaks(events: &[&Lived]) -> LifePeaks {
    let ers_of = |shocks: bool| {
        let chosen = events
            .iter()
            .filter(|lived| lived.description.repeats.is_some() == shocks);
        envelope(chosen.map(|lived| lived.spectra.ers()))
    };
    LifePeaks {
        ers: ers_of(false),
        shock_ers: ers_of(true),
        srs: envelope(events.iter().filter_map(|lived| lived.spectra.srs())),
        rms: events
            .iter()
            .filter_map(|lived| lived.severity)
            .max_by(|a, b| a.0.total_cmp(&b.0)),
    }
}

fn describe(analysis: &Analysis, lived: Lived, shares: PerCase) -> Result<EventLife, Diagnostic> {
    let spectra = to_fds(analysis, &lived.spectra.damage())?
        .into_iter()
        .zip(shares)
        .zip(lived.spectra.ers());
    let cases = spectra
        .map(|((fds, share), ers)| EventSpectra { fds, share, ers })
        .collect();
    Ok(EventLife {
        cases,
        ..lived.description
    })
}
