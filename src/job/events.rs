//! Says what must be counted for a mission's events, and then hands them to `life`.

use super::preflight::Ready;
use super::signals::{Measured, Request};
use super::{Concern, Log, Stopped};
use crate::component::Transfer;
use crate::life::{self, AxisLife, EventLoad, LifeModel, Recorded, formula};
use crate::model::{
    Event, Exposure, Extremes, Load, Mission, Oscillators, PerAxis, Seconds, ShockLoad, Waveform,
};
use crate::spectra::DescribedLoad;
use crate::spectra::bank::Ending;
use crate::spectra::sweep::TooFast;

/// For every recording and measured shock that the life holds.
pub fn requests<'a>(mission: &'a Mission, transfers: &'a [Transfer]) -> Vec<Request<'a>> {
    let mut requests = Vec::new();
    for (index, event) in mission.events.iter().enumerate() {
        let is_lived = formula::multiplier(&mission.life, index) > 0.0;
        for load in event.loads.iter().flatten().filter(|_| is_lived) {
            requests.extend(counting_requests(mission, event, load, transfers));
        }
    }
    requests
}

fn counting_requests<'a>(
    mission: &Mission,
    event: &'a Event,
    load: &'a Load,
    transfers: &'a [Transfer],
) -> Vec<Request<'a>> {
    let mut requests = plain_requests(event, load, &mission.analysis.oscillators);
    for request in &mut requests {
        request.transfers = transfers;
        if !mission.tests.is_empty() {
            request.closer = life::closer_sets(&request.oscillators, mission.analysis.sharper_q());
        }
    }
    requests
}

/// One for each file of a load, for the lines of the `grid` that it speaks for and nothing more.
pub fn plain_requests<'a>(
    event: &'a Event,
    load: &'a Load,
    grid: &Oscillators,
) -> Vec<Request<'a>> {
    let (source, conditioning, ending, band) = match load {
        Load::Recording(load) => (&load.source, load.conditioning, Ending::Cut, load.band),
        Load::Shock(ShockLoad {
            waveform: Waveform::Measured(source, conditioning),
            band,
            ..
        }) => (&**source, *conditioning, Ending::RingDown, *band),
        _ => return Vec::new(),
    };
    let mut oscillators = grid.clone();
    oscillators
        .frequencies
        .retain(|&line| band.is_none_or(|band| band.contains(line)));
    Vec::from_iter(source.files.iter().map(|file| Request {
        file,
        source,
        conditioning,
        ending,
        oscillators: oscillators.clone(),
        closer: Vec::new(),
        transfers: &[],
        origin: Some(&event.origin),
    }))
}

/// The life on each axis, to be asked at any frequency, and on the grid.
pub fn lives<'a>(
    mission: &'a Mission,
    ready: &'a Ready,
    measured: &'a Measured<'a>,
    log: &mut Log,
) -> Result<(PerAxis<LifeModel<'a>>, PerAxis<AxisLife>), Stopped> {
    let (analysis, mut models, mut lives) = (&mission.analysis, Vec::new(), Vec::new());
    for (axis, name) in analysis.axes.iter().enumerate() {
        let events = mission.events.iter().enumerate().map(|(index, event)| {
            let times = formula::multiplier(&mission.life, index);
            let load = event.loads[axis].as_ref().filter(|_| times > 0.0)?;
            let requests = counting_requests(mission, event, load, &ready.parts.transfers);
            let lived = lived(load, times, &requests, ready, measured);
            log.extend(concern(event, load, &lived, mission).map(|own| own.about(&event.origin)));
            Some(lived)
        });
        let model = LifeModel {
            formula: &mission.life,
            events: events.collect(),
            factors: &ready.factors,
        };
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

/// `times` is the event's multiplier in the life, and `requests` are those of its files.
fn lived<'a>(
    load: &'a Load,
    times: f64,
    requests: &[Request<'_>],
    ready: &'a Ready,
    measured: &'a Measured<'a>,
) -> life::Event<'a> {
    let recorded = |band, exposure: Exposure, extremes| {
        let files = Vec::from_iter(requests.iter().map(|own| &measured.of(own).counts));
        let repeats = times * exposure.repeats(Recorded::length(&files));
        let (grid, closer) = (requests[0].oscillators.clone(), &requests[0].closer);
        EventLoad::Recorded(Recorded::new(files, grid, closer, band, repeats, extremes))
    };
    let mut notes = Vec::new();
    let load = match load {
        Load::Recording(own) => recorded(own.band, own.exposure, own.extremes),
        Load::Random(own) => {
            let (psd, tones, duration);
            (psd, notes) = ready.tables.psd(&own.psd);
            (tones, duration) = (&own.tones, Seconds(times * own.duration.0));
            EventLoad::Described(DescribedLoad::Random {
                psd,
                tones,
                duration,
            })
        }
        Load::Sine(own) => EventLoad::Described(DescribedLoad::Sine {
            tone: own.tone,
            duration: Seconds(times * own.duration.0),
        }),
        Load::Sweep(own) => EventLoad::Described(DescribedLoad::Sweep {
            amplitude: &own.amplitude,
            law: own.law,
            duration: Seconds(times * own.duration.0),
        }),
        Load::Shock(own) => match (&own.waveform, times * own.repeats) {
            (&Waveform::Pulse(pulse), repeats) => {
                EventLoad::Described(DescribedLoad::Pulse { pulse, repeats })
            }
            (Waveform::Measured(..), _) => {
                recorded(own.band, Exposure::Repeats(own.repeats), Extremes::Measured)
            }
        },
    };
    let signals = requests
        .iter()
        .map(|own| measured.of(own).summary(own.file));
    life::Event {
        times,
        load,
        signals: signals.collect(),
        notes,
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
        (Load::Sweep(own), _) => {
            let one_sweep = Seconds(own.duration.0 / own.sweeps.unwrap_or(1.0));
            let grid = &mission.analysis.oscillators;
            TooFast::find(own.law, own.amplitude.band(), one_sweep, grid)
                .map(Concern::FastSweepInService)
        }
        _ => None,
    }
}
