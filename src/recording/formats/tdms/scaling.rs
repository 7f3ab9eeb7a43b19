//! The scales that turn the stored values of a TDMS channel into measurements.

use super::metadata::Object;

/// The input of a scale that takes the stored values.
const RAW_INPUT: f64 = u32::MAX as f64;
const MAX_SCALES: usize = 16;

/// Polynomials that are applied in turn, each with its constant term first.
#[derive(Clone, Default)]
pub struct Scaling(Vec<Vec<f64>>);

impl Scaling {
    /// Follows the chain back from the last scale. The error says what cannot be applied.
    pub fn of(object: &Object) -> Result<Self, String> {
        let mut chain = Vec::new();
        if object.text("NI_Scaling_Status") == Some("scaled") {
            return Ok(Self(chain));
        }
        let kind_of = |scale: usize| object.text(&format!("NI_Scale[{scale}]_Scale_Type"));
        let stated = object
            .number("NI_Number_Of_Scales")
            .map(|count| (count as usize).checked_sub(1));
        let mut next =
            stated.unwrap_or_else(|| (0..MAX_SCALES).rfind(|&scale| kind_of(scale).is_some()));
        // A scale without a type is the raw data of DAQmx.
        while let Some(scale) = next
            && let Some(kind) = kind_of(scale)
        {
            let number = |name: &str| object.number(&format!("NI_Scale[{scale}]_{kind}_{name}"));
            let coefficients: Option<Vec<f64>> = match kind {
                "Linear" => [number("Y_Intercept"), number("Slope")]
                    .into_iter()
                    .collect(),
                "Polynomial" => (0..number("Coefficients_Size").unwrap_or(4.0) as usize)
                    .map(|power| number(&format!("Coefficients[{power}]")))
                    .collect(),
                "AdvancedAPI" => Some(vec![0.0, 1.0]),
                _ => None,
            };
            let coefficients = coefficients.filter(|_| chain.len() < MAX_SCALES);
            let fault = || format!("its {kind} scale cannot be applied");
            chain.insert(0, coefficients.ok_or_else(fault)?);
            next = number("Input_Source")
                .filter(|&input| input != RAW_INPUT)
                .map(|input| input as usize);
        }
        Ok(Self(chain))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn apply(&self, values: &mut [f64]) {
        for coefficients in &self.0 {
            for value in values.iter_mut() {
                *value = coefficients
                    .iter()
                    .rfold(0.0, |sum, coefficient| sum * *value + coefficient);
            }
        }
    }
}
