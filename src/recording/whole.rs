//! All the channels of a file in memory, for a caller that wants the numbers themselves.

use super::columns::Purpose;
use super::source::Signal;
use super::{FileUnit, Finding, Loaded, ReadOptions, formats, spectrum, survey_with};
use crate::files::Handle;
use crate::model::Hertz;

pub struct WholeChannel {
    pub name: String,
    pub unit: FileUnit,
    /// In that unit.
    pub values: Vec<f64>,
    pub abscissa: Abscissa,
}

pub enum Abscissa {
    Time(Option<Hertz>),
    Frequency {
        lines: Vec<f64>,
        imaginary: Option<Vec<f64>>,
    },
}

/// The time histories, and then the tables. A faulty one is left out with a warning, and so is
/// an error only where none is left. `tick` is called for each block.
pub fn read_whole(
    file: &Handle,
    options: &ReadOptions,
    tick: &dyn Fn(),
) -> Result<Loaded<Vec<WholeChannel>>, Vec<Finding>> {
    let mut samples: Vec<Vec<f64>> = Vec::new();
    let mut keep = |channel: usize, block: &[f64]| {
        tick();
        samples.resize(samples.len().max(channel + 1), Vec::new());
        samples[channel].extend_from_slice(block);
    };
    let survey = survey_with(file, options, &mut keep).map_err(|fault| vec![fault])?;
    let (mut channels, mut warnings) = (Vec::new(), survey.warnings);
    samples.resize(survey.channels.len(), Vec::new());
    for (own, values) in survey.channels.into_iter().zip(samples) {
        match own.fault {
            Some(fault) => warnings.push(fault),
            // Its clock is uneven, as a warning says already, or it is a table.
            None if values.is_empty() => {}
            None => channels.push(WholeChannel {
                name: own.name,
                unit: own.unit,
                abscissa: Abscissa::Time(own.rate),
                values,
            }),
        }
    }
    if survey.has_tables {
        let contents =
            formats::open(file, options, Purpose::History).map_err(|fault| vec![fault])?;
        for signal in contents.signals.iter().filter(|own| own.is_spectrum()) {
            match spectrum::rows(&*contents.source, signal) {
                Ok(rows) => channels.push(table(signal, &rows)),
                Err(fault) => warnings.push(fault),
            }
        }
    }
    match channels.is_empty() {
        true if warnings.is_empty() => Err(vec![Finding::new("it holds no samples")]),
        true => Err(warnings),
        false => Ok(Loaded {
            value: channels,
            notes: survey.notes,
            warnings,
        }),
    }
}

fn table(signal: &Signal, rows: &[[f64; 3]]) -> WholeChannel {
    let [lines, values, imaginary] =
        [0, 1, 2].map(|at| Vec::from_iter(rows.iter().map(|row| row[at])));
    WholeChannel {
        name: signal.name.clone(),
        unit: signal.unit.clone(),
        abscissa: Abscissa::Frequency {
            imaginary: signal.is_complex().then_some(imaginary),
            lines,
        },
        values,
    }
}
