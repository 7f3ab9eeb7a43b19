//! Power spectral densities.

use std::path::Path;

use super::{Line, Loaded, open, read_lines, too_few_rows};
use crate::number::significant;
use crate::recording::finding::quoted;
use crate::recording::source::{Function, Signal};
use crate::recording::{ChannelChoice, Finding, ReadOptions, names, units};
use crate::table::{Table, TableFault};

/// A PSD in (m/s²)²/Hz. `unit` is the mission's, in SI, and outranks the file's.
pub fn read_psd(
    path: &Path,
    channel: &ChannelChoice,
    options: &ReadOptions,
    unit: Option<f64>,
) -> Result<Loaded<Table>, Finding> {
    let mut contents = open(path, options, Function::Density)?;
    let signal = contents.signals[names::find(&contents.signals, channel)?].clone();
    let name = quoted(&signal.name);
    let size = psd_unit(&signal, unit, &mut contents.warnings)?;
    let columns: Vec<usize> = std::iter::once(signal.column)
        .chain(signal.imaginary)
        .collect();
    let mut lines = read_lines(&*contents.source, &signal, &columns)?;
    if lines[0].frequency == 0.0 {
        lines.remove(0);
        contents
            .notes
            .push("The row at 0 Hz is left out.".to_owned());
    }
    let place = |line: &Line| contents.source.locate(signal.column, line.row).place;
    if let Some(line) = lines
        .iter()
        .find(|line| line.values[1].abs() > 1e-3 * line.values[0].abs())
    {
        return Err(Finding::new(format!(
            "{}: {name} is complex, which a PSD is not",
            place(line)
        ))
        .hint("choose an auto-spectrum with `channel`"));
    }
    let table = Table::new(
        lines
            .iter()
            .map(|line| (line.frequency, size * line.values[0])),
    );
    let table = table.map_err(|fault| match fault {
        TableFault::TooFewPoints => too_few_rows(),
        TableFault::AllZero => {
            Finding::new(format!("{name} has no two neighbouring levels above zero"))
        }
        TableFault::BadLevel(at)
        | TableFault::FrequencyNotPositive(at)
        | TableFault::FrequencyNotRising(at) => {
            let level = significant(lines[at].values[0], 6);
            Finding::new(format!(
                "{}: a PSD cannot have the level {level}",
                place(&lines[at])
            ))
            .hint("give levels in g^2/Hz or (m/s^2)^2/Hz, not in dB")
        }
    })?;
    Ok(Loaded::from(contents, table))
}

fn psd_unit(
    signal: &Signal,
    given: Option<f64>,
    warnings: &mut Vec<Finding>,
) -> Result<f64, Finding> {
    let name = quoted(&signal.name);
    let hint = "set `unit` to g^2/Hz or (m/s^2)^2/Hz";
    match (given, signal.unit.text()) {
        (Some(given), Some(text)) => {
            if units::psd(text).is_none_or(|own| (own / given - 1.0).abs() > 1e-6) {
                let message = format!(
                    "the file gives {name} in {}, but the mission's `unit` is used",
                    quoted(text)
                );
                warnings.push(Finding::new(message));
            }
            Ok(given)
        }
        (Some(given), None) => Ok(given),
        (None, Some(text)) => units::psd(text).ok_or_else(|| {
            Finding::new(format!(
                "{name} is in {}, which is not a PSD of acceleration",
                quoted(text)
            ))
            .hint(format!("if the file is wrong, {hint}"))
        }),
        (None, None) => Err(Finding::new(format!("{name} has no unit")).hint(hint)),
    }
}
