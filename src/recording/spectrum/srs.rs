//! Shock response spectra.

use super::{Loaded, check_order, open, psd, read_rows, too_few_rows};
use crate::files::Handle;
use crate::model::{BreakpointTable, TableFile};
use crate::recording::finding::quoted;
use crate::recording::source::Function;
use crate::recording::{FileUnit, Finding};

/// In m/s². The mission's unit outranks the file's.
pub fn read_srs(file: &Handle, table: &TableFile) -> Result<Loaded<BreakpointTable>, Finding> {
    let mut contents = open(file, &table.options, Function::Unstated)?;
    let signal = psd::choose(&mut contents, &table.channel)?;
    let name = quoted(&signal.name);
    let unit = match (table.unit, &signal.unit) {
        (Some(stated), FileUnit::Acceleration(text, own)) if (stated / own - 1.0).abs() > 1e-3 => {
            let warning = Finding::new(format!(
                "the file gives {name} in {text}, but `unit` outranks that"
            ));
            contents
                .warnings
                .push(warning.hint("remove `unit`, unless the file is wrong"));
            stated
        }
        (Some(size), _) | (None, &FileUnit::Acceleration(_, size)) => size,
        (None, other) => {
            let found = other
                .text()
                .map_or("has no unit".to_owned(), |text| format!("is in {text}"));
            let fault = Finding::new(format!(
                "{name} {found}, and an SRS needs that of an acceleration"
            ));
            return Err(fault.hint("if it is one, add `unit = g` or `unit = m/s^2`"));
        }
    };
    let source = &*contents.source;
    let lines = read_rows(source, &signal, &[signal.column], Function::Unstated)?;
    check_order(source, &signal, &lines)?;
    if let Some(line) = lines
        .iter()
        .find(|own| own.frequency <= 0.0 || own.values[0] <= 0.0)
    {
        let place = source.locate(signal.column, line.row).place;
        let fault = Finding::new(format!(
            "{place}: an SRS needs a frequency and a level above zero"
        ));
        return Err(
            fault.hint("remove the row; give the sizes of a negative SRS without their sign")
        );
    }
    let rows = lines
        .iter()
        .map(|own| (own.frequency, own.values[0] * unit));
    let table = BreakpointTable::new(rows).map_err(|_| too_few_rows())?;
    Ok(Loaded::from(contents, table))
}
