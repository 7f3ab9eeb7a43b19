//! Says what must be counted for a mission's events, and then hands them to `life`.

use std::sync::Arc;

use super::preflight::Ready;
use super::signals::Counting;
use super::{Concern, Log, Stopped};
use crate::component::Transfer;
use crate::life::{self, AxisLife, EventLoad, LifeModel, Pool, Recorded, formula};
use crate::model::{
    Band, Event, Exposure, Extremes, Load, Mission, Oscillators, PerAxis, PerEvent, RandomLoad,
    Seconds, ShockLoad, SweepLoad, Waveform,
};
use crate::signal::kurtosis;
use crate::spectra::bank::Ending;
use crate::spectra::shock::Shock;
use crate::spectra::sweep::TooFast;
use crate::spectra::{DescribedLoad, Sines, Swept};

/// For every recording and measured shock that the life holds, each once.
pub fn countings<'a>(mission: &'a Mission, transfers: &'a [Transfer]) -> Vec<Counting<'a>> {
    let mut all = Vec::new();
    for (index, event) in mission.events.iter().enumerate() {
        let is_lived = formula::multiplier(&mission.life, index) > 0.0;
        for load in event.loads.iter().flatten().filter(|_| is_lived) {
            let counting = counting(mission, event, load, transfers);
            all.extend(counting.filter(|own| !all.contains(own)));
        }
    }
    all
}

fn counting<'a>(
    mission: &Mission,
    event: &'a Event,
    load: &'a Load,
    transfers: &'a [Transfer],
) -> Option<Counting<'a>> {
    let analysis = &mission.analysis;
    let mut counting = plain_counting(event, load, &analysis.oscillators)?;
    let (is_tested, margin) = (!mission.tests.is_empty(), mission.safety.frequency_margin);
    if is_tested || margin > 0.0 {
        let reach = life::Margin(margin).reach(analysis.band);
        let reach = load.band().map_or(reach, |own| own.overlap(reach));
        let sharper = analysis.sharper_q().filter(|_| is_tested);
        counting.closer = life::closer_sets(
            &counting.oscillators,
            (margin > 0.0).then_some(reach),
            sharper,
        );
    }
    let mut plans = mission.tests.iter().flat_map(|own| &own.plans);
    if counting.ending == Ending::Cut && plans.any(|own| own.kind.keeps_bumps()) {
        counting.watched = kurtosis::watched(&analysis.oscillators);
    }
    Some(Counting {
        transfers,
        ..counting
    })
}

/// Of a load in files: for the lines of the `grid` that it speaks for, and nothing more.
pub fn plain_counting<'a>(
    event: &'a Event,
    load: &'a Load,
    grid: &Oscillators,
) -> Option<Counting<'a>> {
    let (source, conditioning, ending) = match load {
        Load::Recording(load) => (&load.source, load.conditioning, Ending::Cut),
        Load::Shock(ShockLoad {
            waveform: Waveform::Measured(source, conditioning),
            ..
        }) => (&**source, *conditioning, Ending::RingDown),
        _ => return None,
    };
    let mut oscillators = grid.clone();
    oscillators
        .frequencies
        .retain(|&line| load.band().is_none_or(|band| band.contains(line)));
    Some(Counting {
        source,
        conditioning,
        ending,
        oscillators,
        closer: Vec::new(),
        seeks_tones: ending == Ending::Cut,
        watched: Oscillators::default(),
        transfers: &[],
        origin: Some(&event.origin),
    })
}

/// The life on each axis, to be asked at any frequency, and on the grid.
pub fn lives<'a>(
    mission: &'a Mission,
    ready: &'a Ready,
    counted: &[(&Counting<'_>, &'a Pool)],
    log: &mut Log,
) -> Result<(PerAxis<LifeModel<'a>>, PerAxis<AxisLife>), Stopped> {
    let (analysis, mut models, mut lives) = (&mission.analysis, Vec::new(), Vec::new());
    let shared = Vec::from_iter(mission.events.iter().map(|event| {
        let mut loads = event.loads.iter().flatten();
        let first = loads.next();
        (loads.clone().count() > 0 && loads.all(|own| Some(own) == first)).then(Arc::default)
    }));
    for (axis, name) in analysis.axes.iter().enumerate() {
        let events = mission.events.iter().enumerate().map(|(index, event)| {
            let times = formula::multiplier(&mission.life, index);
            let load = event.loads[axis].as_ref().filter(|_| times > 0.0)?;
            let counting = counting(mission, event, load, &ready.parts.transfers);
            let own = counted.iter().find(|own| Some(own.0) == counting.as_ref());
            let lived = life::Event {
                damages: shared[index].clone(),
                ..lived(load, times, own.copied(), ready)
            };
            log.extend(concern(event, load, &lived, mission).map(|own| own.about(&event.origin)));
            Some(lived)
        });
        let margin = life::Margin(mission.safety.frequency_margin);
        let events = PerEvent::from_iter(events);
        if let Some(loaded) = wholly_outside(&events, margin.reach(analysis.band)) {
            let axis = name.clone();
            log.add(Concern::OutsideBand { axis, loaded }.about(&analysis.origin));
        }
        let model = LifeModel::new(&mission.life, events, &ready.factors, margin);
        let life = model.on_grid(analysis).map_err(Concern::FdsOutOfRange);
        let life = life.map_err(|concern| log.stop(concern.about(&analysis.origin)))?;
        let (axis, bands) = (
            name.clone(),
            life.unloaded(&analysis.oscillators.frequencies),
        );
        if !bands.is_empty() {
            log.add(Concern::Unloaded { axis, bands }.about(&analysis.origin));
        }
        models.push(model);
        lives.push(life);
    }
    Ok((PerAxis::from_iter(models), PerAxis::from_iter(lives)))
}

/// Where the loads lie, if all are tables or tones and none reaches into the `band`.
fn wholly_outside(events: &[Option<life::Event<'_>>], band: Band) -> Option<Band> {
    let mut loaded = Vec::new();
    for event in events.iter().flatten() {
        let EventLoad::Described(load) = &event.load else {
            return None;
        };
        match load {
            DescribedLoad::Random { psd, .. } => loaded.push(psd.loaded_band()),
            DescribedLoad::Shock { .. } | DescribedLoad::Looped { .. } => return None,
            DescribedLoad::Sine { .. } | DescribedLoad::Sweep { .. } => {}
        }
        loaded.extend(load.sines().bands());
    }
    let is_outside =
        |own: &Band| own.high.0 < 0.999 * band.low.0 || own.low.0 > 1.001 * band.high.0;
    Band::spanning(loaded.iter().flat_map(|own| [own.low.0, own.high.0]))
        .filter(|_| loaded.iter().all(is_outside))
}

/// `times` is the event's multiplier in the life. A load in files was `counted`.
fn lived<'a>(
    load: &'a Load,
    times: f64,
    counted: Option<(&Counting<'_>, &'a Pool)>,
    ready: &'a Ready,
) -> life::Event<'a> {
    let recorded = |band, exposure: Exposure, extremes| {
        let (counting, pool) = counted.expect("every file is counted first");
        let repeats = times * exposure.repeats(pool.length);
        let (grid, closer) = (counting.oscillators.clone(), &counting.closer);
        EventLoad::Recorded(Recorded::new(pool, grid, closer, band, repeats, extremes))
    };
    let mut notes = Vec::new();
    let load = match load {
        Load::Recording(own) => recorded(own.band, own.exposure, own.extremes),
        Load::Random(own) => {
            let psd;
            (psd, notes) = ready.tables.psd(&own.psd);
            EventLoad::Described(DescribedLoad::Random {
                psd,
                sines: Sines {
                    tones: &own.tones,
                    swept: own.sweep.as_ref().map(swept),
                },
                duration: Seconds(times * own.duration.0),
            })
        }
        Load::Sine(own) => EventLoad::Described(DescribedLoad::Sine {
            tone: own.tone,
            duration: Seconds(times * own.duration.0),
        }),
        Load::Sweep(own) => EventLoad::Described(DescribedLoad::Sweep {
            swept: swept(own),
            duration: Seconds(times * own.duration.0),
        }),
        Load::Shock(own) => {
            let described = |shock| {
                EventLoad::Described(DescribedLoad::Shock {
                    shock,
                    repeats: times * own.repeats,
                })
            };
            match &own.waveform {
                &Waveform::Pulse(pulse) => described(Shock::Pulse(pulse)),
                Waveform::Spectrum(source) => {
                    let wavelets;
                    (wavelets, notes) = ready.tables.shocks.of(source);
                    described(Shock::Wavelets(wavelets))
                }
                Waveform::Measured(..) => {
                    recorded(own.band, Exposure::Repeats(own.repeats), Extremes::Measured)
                }
            }
        }
    };
    life::Event {
        times,
        load,
        notes,
        damages: None,
    }
}

fn swept(load: &SweepLoad) -> Swept<'_> {
    Swept {
        amplitude: &load.amplitude,
        law: load.law,
    }
}

fn concern(
    event: &Event,
    load: &Load,
    lived: &life::Event<'_>,
    mission: &Mission,
) -> Option<Concern> {
    match (load, &lived.load) {
        (_, EventLoad::Recorded(recorded)) => Some(Concern::UnsteadyPeaks {
            peaks: recorded.unsteady_peaks()?,
            event: event.name.clone(),
        }),
        (
            Load::Sweep(own)
            | Load::Random(RandomLoad {
                sweep: Some(own), ..
            }),
            _,
        ) => {
            let one_sweep = Seconds(own.duration.0 / own.sweeps.unwrap_or(1.0));
            let grid = &mission.analysis.oscillators;
            TooFast::find(own.law, own.amplitude.band(), one_sweep, grid)
                .map(Concern::FastSweepInService)
        }
        _ => None,
    }
}
