//! Dataset 1858, which says more about the function that follows it.

use super::header::numbers;
use crate::model::spelling::{before_root_hertz, plain};
use crate::recording::finding::quoted;
use crate::recording::source::{Function, Signal};
use crate::recording::{Finding, units};

#[derive(Clone, Copy, Default)]
pub struct Qualifiers {
    is_weighted: bool,
    /// A sine's mean square over the square of the amplitude that the spectrum gives it, unless 1.
    power_factor: Option<f64>,
    /// What a spectrum of squares is, if no PSD.
    other_measure: Option<&'static str>,
}

impl Qualifiers {
    /// From the second record: weighting, window, amplitude units and normalization.
    pub fn parse(record: &str) -> Self {
        let mut fields = Vec::new();
        numbers(record.as_bytes(), &[6], &mut fields);
        let &[weighting, _, amplitude, normalization, ..] = &fields[..] else {
            return Self::default();
        };
        Self {
            is_weighted: weighting > 0.0,
            power_factor: match amplitude {
                // Half of the peak, as in a two-sided spectrum.
                1.0 => Some(2.0),
                2.0 => Some(0.5),
                _ => None,
            },
            other_measure: match normalization {
                1.0 => Some("a power per line"),
                3.0 => Some("an energy density"),
                _ => None,
            },
        }
    }

    /// The factor that brings a PSD to RMS scaling; `None` where none is needed.
    pub fn scale(self, signal: &Signal) -> Option<f64> {
        let is_psd = signal.function == Function::Density
            || signal.function == Function::Unstated && has_density_unit(signal);
        let factor = self
            .power_factor
            .filter(|_| is_psd && signal.is_spectrum())?;
        let unit = plain(signal.unit.text().unwrap_or_default());
        let is_root = before_root_hertz(&unit).is_some();
        Some(if is_root { factor.sqrt() } else { factor })
    }

    /// Why a spectrum cannot be taken for the PSD that its function type suggests.
    pub fn objection(self, signal: &Signal) -> Option<Finding> {
        let measure = self
            .other_measure
            .filter(|_| signal.function == Function::Density && !has_density_unit(signal))?;
        Some(
            Finding::new(format!("dataset 1858 calls it {measure}, not a PSD"))
                .hint("export it as a PSD"),
        )
    }

    pub fn warnings(self, signal: &Signal) -> Vec<Finding> {
        let mut doubts = Vec::new();
        if self.is_weighted {
            doubts.push("has an acoustic weighting, which is not taken off".to_owned());
        }
        if let Some(measure) = self.other_measure.filter(|_| has_density_unit(signal)) {
            doubts.push(format!(
                "is {measure}, but it is read as the PSD that its unit states"
            ));
        }
        let name = quoted(&signal.name);
        let warning = |doubt| Finding::new(format!("dataset 1858 says that {name} {doubt}"));
        doubts.into_iter().map(warning).collect()
    }
}

fn has_density_unit(signal: &Signal) -> bool {
    signal.unit.text().is_some_and(units::is_density)
}
