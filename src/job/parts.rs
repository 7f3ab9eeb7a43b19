//! A mission's components, with their frequency responses read and looked over.

use super::tables::Tables;
use super::{Concern, Log};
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
        let each = Vec::from_iter(components.iter().filter_map(|own| read(own, tables, log)));
        let transfers = Vec::from_iter(each.iter().flat_map(|(part, _)| part.transfers.clone()));
        Self { each, transfers }
    }

    /// Where the transfers of one part stand among all.
    pub fn range(&self, part: usize) -> std::ops::Range<usize> {
        let before = self.each[..part].iter().map(|own| own.0.transfers.len());
        let first = before.sum();
        first..first + self.each[part].0.transfers.len()
    }
}

fn read(component: &Component, tables: &mut Tables, log: &mut Log) -> Option<(Part, Vec<String>)> {
    let (origin, mut notes) = (&component.origin, Vec::new());
    let mut table = |file, key| read_table(file, origin, key, tables, &mut notes, log);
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
    key: &'static str,
    tables: &mut Tables,
    notes: &mut Vec<String>,
    log: &mut Log,
) -> Option<Sampled> {
    let (name, span) = (&source.file.name, origin.of(key));
    let file = tables.volume.at(&source.file.path);
    let read = recording::read_frf(&file, &source.channel, &source.options);
    let (table, how) = tables.admit(read, &source.file, span, log)?;
    let spelled = match &table.unit_text {
        Some(unit) => format!("{name}: the response is in {unit}"),
        None => format!("{name}: the response has no unit"),
    };
    let Some(unit) = source.unit.or(table.unit) else {
        let message = format!("{spelled}, but a stress per acceleration is needed");
        let hint = "say what the numbers are, such as `frf_unit = MPa/g`";
        log.add(Diagnostic::error(message).at(span).hint(hint));
        return None;
    };
    if table.unit_text.is_some() && table.unit.is_none_or(|own| (own / unit - 1.0).abs() > 1e-9) {
        let warning =
            Diagnostic::warning(format!("{spelled} by the file, but is read in `frf_unit`"));
        let hint = "the stated `frf_unit` wins; remove it if the file is right";
        log.add(warning.at(origin.of("frf_unit")).hint(hint));
    }
    if key == "weld" && !table.has_phase {
        let message =
            format!("{name}: a weld's two stresses add with their phase, which this table lacks");
        let hint = "export real and imaginary parts, or magnitude and phase";
        log.add(Diagnostic::error(message).at(span).hint(hint));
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
    log.extend(too_coarse(&sampled, name, key).map(|concern| concern.about(origin)));
    Some(sampled)
}

pub fn too_coarse(table: &Sampled, file: &str, key: &'static str) -> Option<Concern> {
    let coarse = peaks::pick(table)
        .into_iter()
        .filter(|own| !own.is_resolved);
    let (file, peaks) = (
        file.to_owned(),
        Vec::from_iter(coarse.map(|own| own.mode.frequency)),
    );
    (!peaks.is_empty()).then_some(Concern::CoarseResponse { file, key, peaks })
}
