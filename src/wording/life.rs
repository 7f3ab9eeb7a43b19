//! The service life in words, for `spec.yaml` and the report alike.

use super::{acceleration, psd_origin, signals};
use crate::job::EventView;
use crate::life::SignalSummary;
use crate::life::safety::SafetyFactor;
use crate::model::{
    Acceleration, BreakpointTable, Conditioning, Extremes, Life, Load, Mission, SignalSource,
    SrsTable, SweepLaw, SweepLoad, Tone, Units, Waveform, number, significant,
};

/// The life as the mission language spells it.
pub fn formula(mission: &Mission) -> String {
    spell(&mission.life, &|index| &mission.events[index].name)
}

fn spell<'a>(life: &Life, name: &dyn Fn(usize) -> &'a str) -> String {
    let list = |parts: &[Life]| Vec::from_iter(parts.iter().map(|part| spell(part, name)));
    match life {
        Life::Event(index) => name(*index).to_owned(),
        Life::Sequence(parts) => list(parts).join(" + "),
        Life::Either(parts) => format!("either({})", list(parts).join(", ")),
        Life::Times(times, part) => match **part {
            Life::Sequence(_) => format!("{} * ({})", significant(*times, 7), spell(part, name)),
            _ => format!("{} * {}", significant(*times, 7), spell(part, name)),
        },
    }
}

/// The parts that apply, each with its name and as a factor on damage.
pub fn factor_parts(factor: &SafetyFactor) -> impl Iterator<Item = (&'static str, f64)> {
    let parts = [
        ("damage", Some(factor.damage)),
        ("stress", Some(factor.stress)),
        ("guarantee", factor.guarantee),
        ("test", factor.test),
    ];
    parts.into_iter().filter_map(|own| Some((own.0, own.1?)))
}

/// The keyword of the event's block.
pub fn kind(load: &Load) -> &'static str {
    match load {
        Load::Recording(_) => "recording",
        Load::Random(_) => "random",
        Load::Sine(_) => "sine",
        Load::Sweep(_) => "sweep",
        Load::Shock(_) => "shock",
    }
}

/// What a reader must know beyond the description.
pub fn notes(event: &EventView) -> Vec<String> {
    let band = event.life.band.map(number::band);
    let band =
        band.map(|own| format!("Counts only from {own}, its own band, and adds nothing outside."));
    let mut notes = [band.as_slice(), &event.life.notes].concat();
    if matches!(event.load, Load::Recording(own) if own.extremes == Extremes::Extrapolated) {
        notes.push("Its peaks are extrapolated to the whole duration by a Gumbel law.".to_owned());
    }
    notes
}

/// How a file was read, and what was taken off it.
pub fn signal_notes(signal: &SignalSummary) -> Vec<String> {
    let baseline = signal.conditioned.baseline.map(signals::baseline);
    let note = baseline.map(|own| format!("The baseline taken off is {own}."));
    [&signal.notes[..], note.as_slice()].concat()
}

pub fn tone(tone: &Tone, units: Units) -> String {
    let frequency = significant(tone.frequency.0, 5);
    format!("{} at {frequency} Hz", acceleration(tone.amplitude, units))
}

pub fn swept(amplitude: &BreakpointTable, units: Units) -> String {
    let levels = amplitude.points().iter().map(|point| point.level);
    let highest = acceleration(Acceleration(levels.fold(0.0, f64::max)), units);
    format!("{}, up to {highest}", number::band(amplitude.band()))
}

fn sweep(load: &SweepLoad, units: Units) -> String {
    let law = match load.law {
        SweepLaw::Logarithmic => "logarithmic",
        SweepLaw::Linear => "linear",
    };
    format!("{law}, {}", swept(&load.amplitude, units))
}

/// What the load is, in a phrase.
pub fn description(load: &Load, units: Units) -> String {
    let tone = |own: &Tone| tone(own, units);
    match load {
        Load::Recording(recording) => {
            let extremes = match recording.extremes {
                Extremes::Measured => "",
                Extremes::Extrapolated => ", extremes extrapolated",
            };
            measured(&recording.source, &recording.conditioning) + extremes
        }
        Load::Random(random) => {
            let swept = random
                .sweep
                .iter()
                .map(|own| format!("a swept tone, {}", sweep(own, units)));
            let tones = random.tones.iter().map(tone).chain(swept);
            let tones = String::from_iter(tones.map(|tone| format!(", plus {tone}")));
            format!("PSD from {}{tones}", psd_origin(&random.psd))
        }
        Load::Sine(sine) => tone(&sine.tone),
        Load::Sweep(own) => sweep(own, units),
        Load::Shock(shock) => match &shock.waveform {
            Waveform::Measured(source, conditioning) => measured(source, conditioning),
            Waveform::Pulse(pulse) => super::shock::pulse(*pulse, units),
            Waveform::Spectrum(source) => {
                let table = match &source.table {
                    SrsTable::Rows(table) => swept(table, units),
                    SrsTable::File(own) => own.file.name.clone(),
                };
                format!("SRS at {}, from {table}", super::quality(source.q))
            }
        },
    }
}

fn measured(source: &SignalSource, conditioning: &Conditioning) -> String {
    let Conditioning {
        window,
        scale,
        highpass,
        lowpass,
        fade,
        baseline: _,
    } = *conditioning;
    let files = match &source.files[..] {
        [file] => file.name.clone(),
        files => format!("{} files", files.len()),
    };
    let parts = [
        Some(files),
        window.map(|(from, to)| {
            format!("{} s to {} s", significant(from.0, 7), significant(to.0, 7))
        }),
        (scale != 1.0).then(|| format!("scaled by {}", significant(scale, 7))),
        highpass.map(|corner| format!("high-pass at {} Hz", significant(corner.0, 5))),
        lowpass.map(|corner| format!("low-pass at {} Hz", significant(corner.0, 5))),
        fade.map(|length| format!("faded over {}", number::duration(length))),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_multiplied_sequence_keeps_its_parentheses() {
        let [a, b] = [0, 1].map(Life::Event);
        let both = Life::Sequence(vec![a.clone(), b.clone()]);
        let life = Life::Sequence(vec![
            Life::Times(12.0, both.into()),
            Life::Either(vec![a, b]),
        ]);
        assert_eq!(
            spell(&life, &|index| ["a", "b"][index]),
            "12 * (a + b) + either(a, b)"
        );
    }
}
