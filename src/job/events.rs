//! What each kind of event does to the oscillators.

use std::f64::consts::SQRT_2;

use super::Log;
use super::parts::Parts;
use super::signals::{Measured, Measurement, Request};
use super::tables::Tables;
use crate::component::Transfer;
use crate::diagnostic::Diagnostic;
use crate::mission::*;
use crate::number::{self, significant};
use crate::outcome::{EventLife, SignalSummary};
use crate::quantity::{Acceleration, Band, Seconds};
use crate::spectra::bank::{Ending, Tally};
use crate::spectra::{self, Effect, Oscillator, Spectra, extremes};

/// A sweep that reaches less of the steady resonance than this draws a warning.
const SLOW_ENOUGH: f64 = 0.97;

/// One event on one axis, as often as the life has it.
pub struct Lived {
    pub spectra: Spectra,
    /// Without its `cases`, which depend on the other events.
    pub description: EventLife,
    /// The RMS that a test's exaggeration is measured against, for a recording or a random event.
    pub severity: Option<Acceleration>,
}

/// For every recording and measured shock that the life holds.
pub fn requests<'a>(mission: &'a Mission, transfers: &'a [Transfer]) -> Vec<Request<'a>> {
    let lived = mission
        .events
        .iter()
        .enumerate()
        .filter(|(index, _)| spectra::life::multiplier(&mission.life, *index) > 0.0);
    lived
        .flat_map(|(_, event)| requests_of(event, Some(&mission.analysis.oscillators), transfers))
        .collect()
}

/// Without `oscillators` the requests serve only to check the files.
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
        transfers,
        origin,
    };
    source.files.iter().map(request).collect()
}

pub struct Context<'a> {
    pub analysis: &'a Analysis,
    pub tables: &'a Tables,
    pub parts: &'a Parts,
    pub measured: &'a Measured<'a>,
}

impl Context<'_> {
    /// `times` is the event's multiplier in the life.
    pub fn live(&self, event: &Event, load: &Load, times: f64, log: &mut Log) -> Lived {
        let oscillators = &self.analysis.oscillators;
        let mut description = EventLife::default();
        let mut lasting =
            |duration: Seconds| *description.duration.insert(Seconds(times * duration.0));
        let spectra = match load {
            Load::Recording(recording) => return self.recording(event, load, recording, times),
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
                spectra::random::spectra(
                    psd,
                    &random.tones,
                    duration,
                    oscillators,
                    self.analysis.counting,
                )
            }
            Load::Sine(sine) => {
                let duration = lasting(sine.duration);
                description.rms = Some(Acceleration(sine.tone.amplitude.0 / SQRT_2));
                spectra::sine::spectra(sine.tone, duration, oscillators)
            }
            Load::Sweep(sweep) => {
                let one_sweep = Seconds(sweep.duration.0 / sweep.sweeps.unwrap_or(1.0));
                let too_fast =
                    TooFast::find(sweep.law, sweep.amplitude.band(), one_sweep, oscillators);
                let pace = ["rate", "sweeps", "sweep_cycles"]
                    .into_iter()
                    .find_map(|key| event.origin.values.get(key));
                let span = pace.unwrap_or(event.origin.of("duration"));
                log.extend(too_fast.map(|found| found.warning().at(span)));
                spectra::sweep::spectra(
                    &sweep.amplitude,
                    sweep.law,
                    lasting(sweep.duration),
                    oscillators,
                )
            }
        };
        let severity = description.rms.filter(|_| matches!(load, Load::Random(_)));
        Lived {
            spectra,
            description,
            severity,
        }
    }

    /// The measurement and the summary of each of a load's files.
    pub fn files(&self, event: &Event, load: &Load) -> (Vec<&Measurement>, Vec<SignalSummary>) {
        let requests = requests_for(
            event,
            load,
            &self.analysis.oscillators,
            &self.parts.transfers,
        );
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
    ) -> Lived {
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
        let note = match recording.extremes {
            Extremes::Measured => None,
            Extremes::Extrapolated => {
                Some("Its peaks are extrapolated to the whole duration by a Gumbel law.".to_owned())
            }
        };
        Lived {
            spectra: self.combine(&files, repeats, recording.extremes, recording.band),
            description: EventLife {
                duration: Some(Seconds(repeats * recorded)),
                rms: Some(rms),
                band: recording.band,
                notes: note.into_iter().collect(),
                signals,
                ..EventLife::default()
            },
            severity: Some(rms),
        }
    }

    fn shock(&self, event: &Event, load: &Load, shock: &ShockLoad, times: f64) -> Lived {
        let (repeats, (files, signals)) = (times * shock.repeats, self.files(event, load));
        let spectra = match shock.waveform {
            Waveform::Pulse(pulse) => {
                spectra::pulse::spectra(pulse, repeats, &self.analysis.oscillators)
            }
            Waveform::Measured(..) => self.combine(&files, repeats, Extremes::Measured, shock.band),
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
            severity: None,
        }
    }

    /// The files one after another, `repeats` times, on the whole grid.
    fn combine(
        &self,
        files: &[&Measurement],
        repeats: f64,
        extremes: Extremes,
        band: Option<Band>,
    ) -> Spectra {
        let oscillators = &self.analysis.oscillators;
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
                |b: usize| tallies().fold(0.0, |sum, tally| sum + repeats * tally.damage[b]);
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
            .filter(|worst| worst.share < SLOW_ENOUGH)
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

    pub fn warning(self) -> Diagnostic {
        Diagnostic::warning(self.describe()).hint("the spectra assume a steady response and so overstate its damage there; sweep more slowly")
    }
}
