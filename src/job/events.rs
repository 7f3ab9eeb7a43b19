//! What each kind of event does to the oscillators.

use std::f64::consts::SQRT_2;

use super::Log;
use super::parts::Parts;
use super::signals::{Measured, Measurement, Request};
use super::tables::Tables;
use crate::component::Transfer;
use crate::life::{CountedDamage, EventLoad, widest_step};
use crate::model::*;
use crate::outcome::{EventLife, SignalSummary};
use crate::spectra::bank::{Ending, Tally};
use crate::spectra::{self, Effect, Oscillator, Spectra, extremes};

/// A sweep that reaches less of the steady resonance than this draws a warning, and so does one
/// that does less of the steady damage than the second.
const SLOW_ENOUGH: f64 = 0.97;
const DAMAGING_ENOUGH: f64 = 0.85;

/// Peaks that are not steady at more than this share of the frequencies draw a warning.
const MOST_UNSTEADY: f64 = 0.25;

/// One event on one axis, as often as the life has it.
pub struct Lived<'a> {
    pub spectra: Spectra,
    /// Without its `cases`, which depend on the other events.
    pub description: EventLife,
    pub load: EventLoad<'a>,
}

/// For every recording and measured shock that the life holds.
pub fn requests<'a>(mission: &'a Mission, transfers: &'a [Transfer]) -> Vec<Request<'a>> {
    let lived = mission
        .events
        .iter()
        .enumerate()
        .filter(|(index, _)| spectra::life::multiplier(&mission.life, *index) > 0.0);
    let loads =
        lived.flat_map(|(_, event)| event.loads.iter().flatten().map(move |load| (event, load)));
    loads
        .flat_map(|(event, load)| counting_requests(mission, event, load, transfers))
        .collect()
}

/// Requests that serve only to check an event's files, against `oscillators` if there are any.
pub fn requests_of<'a>(
    event: &'a Event,
    oscillators: Option<&Oscillators>,
    transfers: &'a [Transfer],
) -> Vec<Request<'a>> {
    let oscillators = oscillators.cloned().unwrap_or_default();
    event
        .loads
        .iter()
        .flatten()
        .flat_map(|load| requests_for(event, load, &oscillators, transfers))
        .collect()
}

fn counting_requests<'a>(
    mission: &Mission,
    event: &'a Event,
    load: &'a Load,
    transfers: &'a [Transfer],
) -> Vec<Request<'a>> {
    let mut requests = requests_for(event, load, &mission.analysis.oscillators, transfers);
    for request in requests.iter_mut().filter(|_| !mission.tests.is_empty()) {
        request.closer = closer_sets(&request.oscillators, mission.analysis.sharper_q());
    }
    requests
}

/// What the checks of a test need counted beyond `grid`: lines between its own where those are too
/// far apart to interpolate, and a sharper Q.
fn closer_sets(grid: &Oscillators, sharper: Option<f64>) -> Vec<Oscillators> {
    let set = |q: f64, frequencies: Vec<f64>| Oscillators {
        frequencies,
        q: vec![q],
        b: grid.b.clone(),
    };
    let mut sets = Vec::new();
    for &q in &grid.q {
        let mut between = subdivided(&grid.frequencies, widest_step(q, grid.highest_b()));
        between.retain(|frequency| !grid.frequencies.contains(frequency));
        sets.extend((!between.is_empty()).then(|| set(q, between)));
    }
    // Three half-widths still tell the height of a tone, which is all that `damping` needs.
    sets.extend(sharper.map(|q| set(q, subdivided(&grid.frequencies, 1.5 / q))));
    sets
}

fn requests_for<'a>(
    event: &'a Event,
    load: &'a Load,
    all: &Oscillators,
    transfers: &'a [Transfer],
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
    let mut oscillators = all.clone();
    oscillators
        .frequencies
        .retain(|&frequency| band.is_none_or(|band| band.contains(frequency)));
    let origin = Some(&event.origin);
    let request = |file| Request {
        file,
        source,
        conditioning,
        ending,
        oscillators: oscillators.clone(),
        closer: Vec::new(),
        transfers,
        origin,
    };
    source.files.iter().map(request).collect()
}

pub struct Context<'a> {
    pub mission: &'a Mission,
    pub tables: &'a Tables,
    pub parts: &'a Parts,
    pub measured: &'a Measured<'a>,
}

impl<'a> Context<'a> {
    /// `times` is the event's multiplier in the life.
    pub fn live(&self, event: &Event, load: &'a Load, times: f64, log: &mut Log) -> Lived<'a> {
        let analysis = &self.mission.analysis;
        let oscillators = &analysis.oscillators;
        let mut description = EventLife::default();
        let mut lasting =
            |duration: Seconds| *description.duration.insert(Seconds(times * duration.0));
        let load = match load {
            Load::Recording(recording) => {
                return self.recording(event, load, recording, times, log);
            }
            Load::Shock(shock) => return self.shock(event, load, shock, times),
            Load::Random(random) => {
                let (duration, (psd, notes)) =
                    (lasting(random.duration), self.tables.psd(&random.psd));
                let tone_variance: f64 = random
                    .tones
                    .iter()
                    .map(|tone| tone.amplitude.0.powi(2) / 2.0)
                    .sum();
                description.rms = Some(Acceleration((psd.moment(0.0) + tone_variance).sqrt()));
                (description.psd, description.notes) = (Some(psd.clone()), notes);
                EventLoad::Random {
                    psd,
                    tones: &random.tones,
                    duration,
                }
            }
            Load::Sine(sine) => {
                let duration = lasting(sine.duration);
                description.rms = Some(Acceleration(sine.tone.amplitude.0 / SQRT_2));
                EventLoad::Sine {
                    tone: sine.tone,
                    duration,
                }
            }
            Load::Sweep(sweep) => {
                let one_sweep = Seconds(sweep.duration.0 / sweep.sweeps.unwrap_or(1.0));
                let too_fast =
                    TooFast::find(sweep.law, sweep.amplitude.band(), one_sweep, oscillators);
                let pace = ["rate", "sweeps", "sweep_cycles"]
                    .into_iter()
                    .find_map(|key| event.origin.values.get(key));
                let span = pace.unwrap_or(event.origin.of("duration"));
                log.extend(too_fast.map(|found| found.warning_in_service().at(span)));
                EventLoad::Sweep {
                    amplitude: &sweep.amplitude,
                    law: sweep.law,
                    duration: lasting(sweep.duration),
                }
            }
        };
        Lived {
            spectra: load.spectra(oscillators, analysis.counting),
            description,
            load,
        }
    }

    fn requests<'r>(&'r self, event: &'r Event, load: &'r Load) -> Vec<Request<'r>> {
        counting_requests(self.mission, event, load, &self.parts.transfers)
    }

    /// The measurement and the summary of each of a load's files.
    pub fn files(&self, event: &Event, load: &Load) -> (Vec<&'a Measurement>, Vec<SignalSummary>) {
        let requests = self.requests(event, load);
        let found = requests
            .iter()
            .map(|request| (self.measured.of(request), request.file));
        found
            .map(|(measurement, file)| (measurement, measurement.summary(file)))
            .unzip()
    }

    fn recording(
        &self,
        event: &Event,
        load: &Load,
        recording: &RecordingLoad,
        times: f64,
        log: &mut Log,
    ) -> Lived<'a> {
        let (files, signals) = self.files(event, load);
        let recorded: f64 = signals
            .iter()
            .map(|signal| signal.portrait.duration().0)
            .sum();
        let repeats = times * recording.exposure.repeats(Seconds(recorded));
        let energy = |signal: &SignalSummary| {
            signal.portrait.statistics.std.powi(2) * signal.portrait.duration().0
        };
        let rms = Acceleration((signals.iter().map(energy).sum::<f64>() / recorded).sqrt());
        let request = &self.requests(event, load)[0];
        let mut notes = Vec::new();
        if recording.extremes == Extremes::Extrapolated {
            notes.push(
                "Its peaks are extrapolated to the whole duration by a Gumbel law.".to_owned(),
            );
            let doubt = unsteady_peaks(&event.name, &request.oscillators, &files, &signals);
            let doubt = doubt.filter(|_| repeats > 1.0);
            log.extend(doubt.map(|warning| warning.at(event.origin.of("extremes"))));
        }
        Lived {
            spectra: self.combine(&files, repeats, recording.extremes, recording.band),
            description: EventLife {
                duration: Some(Seconds(repeats * recorded)),
                rms: Some(rms),
                band: recording.band,
                notes,
                signals,
                ..EventLife::default()
            },
            load: counted_load(request, &files, repeats, recording.band),
        }
    }

    fn shock(&self, event: &Event, load: &Load, shock: &ShockLoad, times: f64) -> Lived<'a> {
        let (repeats, (files, signals)) = (times * shock.repeats, self.files(event, load));
        let analysis = &self.mission.analysis;
        let (spectra, load) = match shock.waveform {
            Waveform::Pulse(pulse) => {
                let load = EventLoad::Pulse { pulse, repeats };
                (load.spectra(&analysis.oscillators, analysis.counting), load)
            }
            Waveform::Measured(..) => (
                self.combine(&files, repeats, Extremes::Measured, shock.band),
                counted_load(&self.requests(event, load)[0], &files, repeats, shock.band),
            ),
        };
        let description = EventLife {
            repeats: Some(repeats),
            band: shock.band,
            signals,
            ..EventLife::default()
        };
        Lived {
            spectra,
            description,
            load,
        }
    }

    /// Each of the files `repeats` times, on the whole grid.
    fn combine(
        &self,
        files: &[&Measurement],
        repeats: f64,
        extremes: Extremes,
        band: Option<Band>,
    ) -> Spectra {
        let oscillators = &self.mission.analysis.oscillators;
        let mut positions = 0..;
        let effect = |oscillator: Oscillator| {
            let is_counted = band.is_none_or(|band| band.contains(oscillator.frequency));
            let position = if is_counted { positions.next() } else { None };
            let tallies = || {
                files
                    .iter()
                    .filter_map(move |file| Some(&file.tallies[position?]))
            };
            let highest = |peak: fn(&Tally) -> f64| tallies().map(peak).fold(0.0, f64::max);
            let ers = highest(|tally| tally.ers);
            let mut growth = 1.0;
            if extremes == Extremes::Extrapolated && ers > 0.0 {
                let laws: Vec<_> = tallies().filter_map(|tally| tally.peak_law).collect();
                growth = (extremes::extrapolate(&laws, repeats) / ers).max(1.0);
            }
            let damage =
                |b: usize| tallies().fold(0.0, |sum, tally| sum + tally.damage[b].over(repeats));
            Effect {
                damage: (0..oscillators.b.len()).map(damage).collect(),
                ers: growth * ers,
                srs: Some(growth * highest(|tally| tally.srs)),
            }
        };
        Spectra::new(
            oscillators,
            Oscillator::all(oscillators)
                .into_iter()
                .map(effect)
                .collect(),
        )
    }
}

/// `request` is that of any of the `files`.
fn counted_load(
    request: &Request<'_>,
    files: &[&Measurement],
    repeats: f64,
    band: Option<Band>,
) -> EventLoad<'static> {
    let mut counted = CountedDamage::within(band);
    let mut add = |set: &Oscillators, tallies: &dyn Fn(&Measurement) -> &[Tally]| {
        let damage = |(position, oscillator): (usize, Oscillator)| {
            let tallies = Vec::from_iter(files.iter().map(|file| &tallies(file)[position]));
            // Only `damping` asks for the sharper Q, and chance is no reason to warn.
            let is_cautious =
                request.ending == Ending::Cut && !request.oscillators.q.contains(&oscillator.q);
            Vec::from_iter((0..set.b.len()).map(|b| summed(&tallies, b, repeats, is_cautious)))
        };
        counted.add(
            set,
            Oscillator::all(set)
                .into_iter()
                .enumerate()
                .map(damage)
                .collect(),
        );
    };
    add(&request.oscillators, &|file| &file.tallies);
    for (index, closer) in request.closer.iter().enumerate() {
        add(closer, &|file| &file.closer[index]);
    }
    EventLoad::Counted(counted)
}

/// A cautious sum is lower by its standard error, taken on a logarithmic scale.
fn summed(tallies: &[&Tally], b: usize, repeats: f64, is_cautious: bool) -> f64 {
    let sum = |term: &dyn Fn(&Tally) -> f64| tallies.iter().map(|tally| term(tally)).sum::<f64>();
    let (once, damage) = (
        sum(&|tally| tally.damage[b].first),
        sum(&|tally| tally.damage[b].over(repeats)),
    );
    if !is_cautious || once == 0.0 {
        return damage;
    }
    damage * (-sum(&|tally| (tally.damage_error[b] / once).powi(2)).sqrt()).exp()
}

/// A warning if the block peaks of the files that rule do not follow the law fitted to them.
fn unsteady_peaks(
    event: &str,
    counted: &Oscillators,
    files: &[&Measurement],
    signals: &[SignalSummary],
) -> Option<Diagnostic> {
    let is_unsteady = |(position, oscillator): &(usize, Oscillator)| {
        let tallies = files
            .iter()
            .map(|file| &file.tallies[*position])
            .zip(signals);
        let ruling = tallies.max_by(|a, b| a.0.ers.total_cmp(&b.0.ers));
        ruling.is_some_and(|(tally, signal)| {
            let cycles = oscillator.frequency * signal.portrait.duration().0;
            !tally
                .peak_law
                .is_some_and(|law| law.is_steady(cycles, oscillator.q))
        })
    };
    let all = Oscillator::all(counted);
    let unsteady = all.iter().copied().enumerate().filter(is_unsteady);
    let frequencies = Vec::from_iter(unsteady.map(|(_, oscillator)| oscillator.frequency));
    let share = frequencies.len() as f64 / all.len() as f64;
    let low = frequencies
        .iter()
        .copied()
        .reduce(f64::min)
        .filter(|_| share > MOST_UNSTEADY)?;
    let high = frequencies.iter().copied().fold(low, f64::max);
    let warning = Diagnostic::warning(format!(
        "the extrapolated extremes of `{event}` may be half the true ones or less: at {:.0} % of the frequencies, within {}, rare bumps or changes of level rule its peaks, which do not follow the fitted law",
        100.0 * share,
        number::band(Band::new(low, high)),
    ));
    Some(warning.hint("record longer, until the worst bumps have come many times; or write `extremes = measured`, and describe the worst bump of the life as a `shock`"))
}

/// A sweep that passes a resonance before it has built up.
#[derive(Clone, Copy, Debug)]
pub struct TooFast {
    one_sweep: Seconds,
    oscillator: Oscillator,
    /// Of the steady response.
    share: f64,
}

impl TooFast {
    /// The worst oscillator within `band`.
    pub fn find(
        law: SweepLaw,
        band: Band,
        one_sweep: Seconds,
        oscillators: &Oscillators,
    ) -> Option<Self> {
        let swept = Oscillator::all(oscillators)
            .into_iter()
            .filter(|oscillator| band.contains(oscillator.frequency));
        let reached = |oscillator| Self {
            one_sweep,
            oscillator,
            share: spectra::sweep::resonance_reached(law, band, one_sweep, oscillator),
        };
        swept
            .map(reached)
            .min_by(|a, b| a.share.total_cmp(&b.share))
            .filter(|worst| {
                worst.share < SLOW_ENOUGH.max(DAMAGING_ENOUGH.powf(1.0 / oscillators.highest_b()))
            })
    }

    pub fn describe(self) -> String {
        format!(
            "a sweep of {} is too fast for a full resonance: at {} Hz and Q = {} it reaches about {:.0} %",
            number::duration(self.one_sweep),
            significant(self.oscillator.frequency, 3),
            significant(self.oscillator.q, 4),
            100.0 * self.share,
        )
    }

    /// A life cannot be told to sweep more slowly.
    fn warning_in_service(self) -> Diagnostic {
        Diagnostic::warning(self.describe()).hint("the spectra assume a steady response and so overstate its damage there; for the true damage, give one such sweep as a `recording` with `repeats`")
    }

    pub fn warning(self) -> Diagnostic {
        Diagnostic::warning(self.describe()).hint("the spectra assume a steady response and so overstate its damage there; sweep more slowly")
    }
}
