//! The life on each axis, from its events.

use super::events::{Context, Lived};
use super::{Log, Stopped};
use crate::compliance::{LifePeaks, envelope};
use crate::life::LifeModel;
use crate::model::{Analysis, Band, Diagnostic, Mission, Seconds, number};
use crate::outcome::{AxisLife, EventLife, EventSpectra, LifeSpectra, SafetyFactor};
use crate::spectra::{self, life};

/// A value per case and frequency.
type PerCase = Vec<Vec<f64>>;

pub struct LifeOnAxis<'a> {
    pub outcome: AxisLife,
    /// The damage that a test must do.
    pub target: PerCase,
    pub peaks: LifePeaks,
    pub model: LifeModel<'a>,
}

impl LifeOnAxis<'_> {
    /// The analysis band, less the ends that every event leaves out by its own `band`.
    pub fn loaded_band(&self, analysis: &Analysis) -> Band {
        let whole = analysis.band;
        let events = self.model.events.iter().flatten();
        let bands = events.map(|(_, load)| load.band().unwrap_or(whole));
        let span = bands.reduce(|a, b| Band::new(a.low.0.min(b.low.0), a.high.0.max(b.high.0)));
        span.map_or(whole, |span| {
            Band::new(span.low.0.max(whole.low.0), span.high.0.min(whole.high.0))
        })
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

pub fn on_each_axis<'a>(
    mission: &'a Mission,
    factors: &[SafetyFactor],
    context: &Context<'a>,
    log: &mut Log,
) -> Result<Vec<LifeOnAxis<'a>>, Stopped> {
    let on_axis = |axis: usize| {
        let mut live = |(index, event): (usize, &'a crate::model::Event)| {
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
    let convert = |(case, damage): (&crate::model::Case, &Vec<f64>)| {
        spectra::fds(damage, &analysis.oscillators.frequencies, case.b, analysis.scale).ok_or_else(|| {
            Diagnostic::error(format!("the FDS at b = {} leaves the range of numbers, 1e-308 to 1e308", case.b))
                .at(analysis.origin.of("b"))
                .hint("check the loads' units; or bring it into range with `k` or `response = velocity`, which change no test")
        })
    };
    cases.iter().zip(damage).map(convert).collect()
}

/// `events` holds each event's multiplier and what it does with that multiplier.
fn combine<'a>(
    mission: &'a Mission,
    factors: &[SafetyFactor],
    events: Vec<Option<(f64, Lived<'a>)>>,
) -> Result<LifeOnAxis<'a>, Diagnostic> {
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

    let peaks = peaks(mission, factors, &events, &damages, &shares);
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
    let (mut described, mut loads) = (Vec::new(), Vec::new());
    for (event, shares) in events.into_iter().zip(shares) {
        let life = event
            .as_ref()
            .map(|(_, lived)| describe(analysis, lived, shares));
        described.push(life.transpose()?);
        loads.push(event.map(|(times, lived)| (times, lived.load)));
    }
    let per_b = &factors[..analysis.oscillators.b.len()];
    Ok(LifeOnAxis {
        outcome: AxisLife {
            duration,
            cases: cases.collect(),
            events: described,
        },
        target,
        peaks,
        model: LifeModel {
            formula: &mission.life,
            events: loads,
            safety: per_b.iter().map(SafetyFactor::total).collect(),
        },
    })
}

fn peaks(
    mission: &Mission,
    factors: &[SafetyFactor],
    events: &[Option<(f64, Lived<'_>)>],
    damages: &[Option<(f64, PerCase)>],
    shares: &[PerCase],
) -> LifePeaks {
    let lived = || events.iter().flatten().map(|(_, lived)| lived);
    let ers_of = |shocks: bool| {
        let chosen = lived().filter(|lived| lived.description.repeats.is_some() == shocks);
        envelope(chosen.map(|lived| lived.spectra.ers()))
    };
    let duration = |event: usize| events[event].as_ref()?.1.description.duration;
    let shock_share = |case: usize, line: usize| -> f64 {
        let shocks = (0..events.len()).filter(|&event| duration(event).is_none());
        shocks.map(|event| shares[event][case][line]).sum()
    };
    let effective_time = |case: usize, line: usize| {
        let vibration = |event: usize| {
            let (times, damage) = damages[event].as_ref()?;
            Some((
                damage[case][line] / times,
                damage[case][line] / duration(event)?.0,
            ))
        };
        let damage = life::total(&mission.life, &|event| {
            vibration(event).map_or(0.0, |own| own.0)
        });
        let rates = (0..events.len()).filter_map(vibration).map(|own| own.1);
        if damage > 0.0 {
            damage / rates.fold(0.0, f64::max)
        } else {
            0.0
        }
    };
    let everywhere = |value: &dyn Fn(usize, usize) -> f64| -> PerCase {
        let lines = 0..mission.analysis.oscillators.frequencies.len();
        let spectrum = |case| lines.clone().map(|line| value(case, line)).collect();
        (0..factors.len()).map(spectrum).collect()
    };
    LifePeaks {
        ers: ers_of(false),
        shock_ers: ers_of(true),
        srs: envelope(lived().filter_map(|lived| lived.spectra.srs())),
        shock_share: everywhere(&shock_share),
        effective_time: everywhere(&effective_time),
        safety: factors.iter().map(SafetyFactor::total).collect(),
    }
}

fn describe(
    analysis: &Analysis,
    lived: &Lived<'_>,
    shares: PerCase,
) -> Result<EventLife, Diagnostic> {
    let spectra = to_fds(analysis, &lived.spectra.damage())?
        .into_iter()
        .zip(shares)
        .zip(lived.spectra.ers());
    let cases = spectra
        .map(|((fds, share), ers)| EventSpectra { fds, share, ers })
        .collect();
    Ok(EventLife {
        cases,
        ..lived.description.clone()
    })
}
