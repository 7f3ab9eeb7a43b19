//! The waveforms that stand for shocks which a mission gives by their spectra.

use super::Log;
use super::tables::Tables;
use crate::model::{
    Analysis, Diagnostic, Event, Load, ShockLoad, SrsSource, SrsTable, Waveform, number,
    significant,
};
use crate::recording;
use crate::spectra::shock::{MOST_CYCLES, Wavelets};

/// Each with its notes.
#[derive(Default)]
pub struct RequiredShocks(Vec<(SrsSource, Wavelets, Vec<String>)>);

impl RequiredShocks {
    /// For a mission whose tables were read without an error.
    pub fn of(&self, source: &SrsSource) -> (&Wavelets, Vec<String>) {
        let found = self.0.iter().find(|own| own.0 == *source);
        let (_, wavelets, notes) = found.expect("matched in preflight");
        (wavelets, notes.clone())
    }
}

pub fn read(events: &[Event], analysis: Option<&Analysis>, tables: &mut Tables, log: &mut Log) {
    for event in events {
        for load in event.loads.iter().flatten() {
            if let Load::Shock(ShockLoad {
                waveform: Waveform::Spectrum(source),
                ..
            }) = load
                && tables.shocks.0.iter().all(|own| own.0 != *source)
                && let Some((wavelets, notes)) = matched(event, source, analysis, tables, log)
            {
                tables.shocks.0.push((source.clone(), wavelets, notes));
            }
        }
    }
}

fn matched(
    event: &Event,
    source: &SrsSource,
    analysis: Option<&Analysis>,
    tables: &mut Tables,
    log: &mut Log,
) -> Option<(Wavelets, Vec<String>)> {
    let span = event.origin.of("srs");
    let (table, mut notes) = match &source.table {
        SrsTable::Rows(table) => (table.clone(), Vec::new()),
        SrsTable::File(own) => {
            let read = recording::read_srs(&tables.volume.at(&own.file.path), own);
            tables.admit(read, &own.file, span, log)?
        }
    };
    let top = analysis
        .map_or(0.0, |own| own.band.high.0)
        .max(table.band().high.0);
    let lowest = top / Wavelets::WIDEST.min(MOST_CYCLES);
    let Some(wavelets) = (table.band().low.0 >= lowest)
        .then(|| Wavelets::matching(&table, source.q))
        .flatten()
    else {
        let error = Diagnostic::error(format!(
            "no waveform can be made for an SRS from {}",
            number::band(table.band())
        ));
        log.add(error.at(span).hint(format!(
            "start it at {} Hz or above",
            significant(number::round_up_to(lowest, 2), 2)
        )));
        return None;
    };
    let mismatch = significant(number::round_up_to(wavelets.mismatch.0, 2), 2);
    if wavelets.mismatch > Wavelets::MOST_MISMATCH {
        let warning = Diagnostic::warning(format!(
            "the waveform made for `{}` misses its SRS by up to {mismatch} dB, so its damage is uncertain",
            event.name
        ));
        log.add(warning.at(span).hint(UNMATCHED));
    }
    notes.push(format!(
        "An SRS does not tell the damage. That comes from a synthesized waveform of {} wavelets and {}, which matches it within {mismatch} dB; a real shock of this SRS may do more or less.",
        wavelets.count(),
        number::duration(wavelets.length())
    ));
    Some((wavelets, notes))
}

pub const UNMATCHED: &str = "no brief shock has an SRS with sharp notches, with very steep slopes, or that falls to a small part of its peak at higher frequencies: smooth the table";
