//! A mission's components, with their frequency responses read and looked over.

use super::Log;
use super::tables::Tables;
use crate::component::{Part, Sampled, Transfer, peaks};
use crate::model::{Component, Diagnostic, Origin, Structure, TableFile, significant};
use crate::recording;

#[derive(Default)]
pub struct Parts {
    /// Per component, with notes on how it was read and what is assumed.
    pub each: Vec<(Part, Vec<String>)>,
    /// Those of all parts in a row, as recordings are counted for them.
    pub transfers: Vec<Transfer>,
}

impl Parts {
    /// Leaves out a component with an error.
    pub fn read(components: &[Component], tables: &mut Tables, log: &mut Log) -> Self {
        let each: Vec<_> = components
            .iter()
            .filter_map(|component| read(component, tables, log))
            .collect();
        let transfers = each
            .iter()
            .flat_map(|(part, _)| part.transfers.clone())
            .collect();
        Self { each, transfers }
    }

    /// Where the transfers of one part stand among all.
    pub fn range(&self, part: usize) -> std::ops::Range<usize> {
        let before = |part: usize| {
            self.each[..part]
                .iter()
                .map(|(part, _)| part.transfers.len())
                .sum()
        };
        before(part)..before(part + 1)
    }
}

fn read(component: &Component, tables: &mut Tables, log: &mut Log) -> Option<(Part, Vec<String>)> {
    let (origin, mut notes) = (&component.origin, Vec::new());
    let mut table =
        |file: &TableFile, key: &str| read_table(file, origin, key, tables, &mut notes, log);
    let part = match &component.structure {
        Structure::Modes(modes, curve) => Part::of_modes(component, modes, *curve),
        Structure::Frf(file, curve) => Part::of_table(component, table(file, "frf")?, *curve),
        Structure::Weld(weld) => {
            let (membrane, bending) = (table(&weld.membrane, "weld"), table(&weld.bending, "weld"));
            let part = Part::of_weld(component, weld, membrane?, bending?);
            notes.push(format!(
                "The equivalent structural stress takes the true thickness of {} mm, as Dong does; ASME VIII-2 would take at least 16 mm.",
                significant(1e3 * weld.thickness.0, 4)
            ));
            part
        }
    };
    Some((part, notes))
}

fn read_table(
    source: &TableFile,
    origin: &Origin,
    key: &str,
    tables: &mut Tables,
    notes: &mut Vec<String>,
    log: &mut Log,
) -> Option<Sampled> {
    let (name, span) = (&source.file.name, origin.of(key));
    let read = recording::read_frf(
        &tables.volume.at(&source.file.path),
        &source.channel,
        &source.options,
    );
    let (table, how) = tables.admit(read, &source.file, span, log)?;
    let spelled = table
        .unit_text
        .as_ref()
        .map_or("has no unit".to_owned(), |unit| format!("is in {unit}"));
    let Some(unit) = source.unit.or(table.unit) else {
        let error = Diagnostic::error(format!(
            "{name}: the response {spelled}, but a stress per acceleration is needed"
        ));
        log.add(
            error
                .at(span)
                .hint("say what the numbers are, such as `frf_unit = MPa/g`"),
        );
        return None;
    };
    if table.unit_text.is_some() && table.unit.is_none_or(|own| (own / unit - 1.0).abs() > 1e-9) {
        let warning = Diagnostic::warning(format!(
            "{name}: the response {spelled} by the file, but is read in `frf_unit`"
        ));
        log.add(
            warning
                .at(origin.of("frf_unit"))
                .hint("the stated `frf_unit` wins; remove it if the file is right"),
        );
    }
    if key == "weld" && !table.has_phase {
        let error = Diagnostic::error(format!(
            "{name}: a weld's two stresses add with their phase, which this table lacks"
        ));
        log.add(
            error
                .at(span)
                .hint("export real and imaginary parts, or magnitude and phase"),
        );
        return None;
    }
    notes.push(format!("Read from {name}."));
    notes.extend(how);
    if !table.has_phase {
        notes.push("The response has no phase. Recordings and shocks pass through the minimum-phase system of that magnitude, which is exact for one mode only.".to_owned());
    }
    let values = table.values.iter().map(|value| value * unit).collect();
    let sampled = Sampled {
        frequencies: table.frequencies,
        values,
        has_phase: table.has_phase,
    };
    log.extend(too_coarse(&sampled, name).map(|warning| warning.at(span)));
    Some(sampled)
}

pub fn too_coarse(table: &Sampled, name: &str) -> Option<Diagnostic> {
    let coarse = peaks::pick(table)
        .into_iter()
        .filter(|peak| !peak.is_resolved);
    let frequencies: Vec<String> = coarse
        .take(5)
        .map(|peak| significant(peak.mode.frequency.0, 3))
        .collect();
    (!frequencies.is_empty()).then(|| {
        Diagnostic::warning(format!("{name}: the table is too coarse for its peaks near {} Hz", frequencies.join(", ")))
            .hint("export it with at least 3 lines within each half-power width; the stress there may be far off")
    })
}
