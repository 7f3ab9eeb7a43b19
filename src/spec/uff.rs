//! A PSD or a time history as ASCII dataset 58 of the Universal File Format, after its units as dataset 164.

use crate::drive::spectral_lines::DenseSpectrum;
use crate::job::TestView;
use crate::model::{STANDARD_GRAVITY, Units, number};
use crate::spectra::looped::Loop;

const DELIMITER: &str = "    -1";
const POWER_SPECTRAL_DENSITY: u8 = 9;
const TIME_RESPONSE: u8 = 1;
const TIME: u8 = 17;
const REAL_DOUBLE: u8 = 4;
const EVEN_SPACING: u8 = 1;
const UNKNOWN: u8 = 0;
const ACCELERATION: u8 = 12;
const FREQUENCY: u8 = 18;

pub fn dataset_58(view: TestView, dense: &DenseSpectrum) -> String {
    let unit = match view.mission.output.units {
        Units::G => "g^2/Hz",
        Units::Si => "(m/s^2)^2/Hz",
    };
    let duration = number::duration(view.result.drive.duration());
    let note = match view.result.drive.load().sines().is_empty() {
        true => format!("Duration: {duration}"),
        false => format!("Duration: {duration}. NOISE ONLY: add the tones of spec.yaml"),
    };
    let function = Function {
        kind: POWER_SPECTRAL_DENSITY,
        axes: [
            axis_line(FREQUENCY, "Frequency", "Hz"),
            axis_line(ACCELERATION, "PSD", unit),
        ],
        abscissa: [dense.frequencies[0], dense.spacing.0].map(|x| fortran_e(x, 13, 5)),
        values: &dense.levels,
    };
    dataset_164(view.mission.output.units)
        + &function.text([view.name, view.axis, &view.mission.title], &note)
}

/// `names` are those of the test, the axis and the mission.
pub fn time_history(waveform: &Loop, names: [&str; 3], note: &str) -> String {
    // Five decimals would miss the rate, and a reader takes more digits in the same width.
    let step = fortran_e(1.0 / waveform.rate.0, 13, 7);
    let function = Function {
        kind: TIME_RESPONSE,
        axes: [
            axis_line(TIME, "Time", "s"),
            axis_line(ACCELERATION, "Acceleration", "g"),
        ],
        abscissa: [fortran_e(0.0, 13, 5), step],
        values: &Vec::from_iter(waveform.in_g.iter().map(|own| f64::from(*own))),
    };
    dataset_164(Units::G) + &function.text(names, note)
}

struct Function<'a> {
    kind: u8,
    axes: [String; 2],
    /// Its start and its step.
    abscissa: [String; 2],
    values: &'a [f64],
}

impl Function<'_> {
    fn text(self, [test, axis, mission]: [&str; 3], note: &str) -> String {
        let mut lines = vec![
            DELIMITER.to_owned(),
            "    58".to_owned(),
            id_line(&format!("Test {test}, axis {axis}")),
            id_line(&format!("Mission: {mission}")),
            // The place of the date.
            id_line("NONE"),
            id_line(note),
            id_line(concat!("shakespec ", env!("CARGO_PKG_VERSION"))),
            function_line(self.kind, axis),
            format!(
                "{REAL_DOUBLE:10}{:10}{EVEN_SPACING:10}{}{}",
                self.values.len(),
                self.abscissa.concat(),
                fortran_e(0.0, 13, 5)
            ),
        ];
        lines.extend(
            self.axes
                .into_iter()
                .chain([0; 2].map(|_| axis_line(UNKNOWN, "NONE", "NONE"))),
        );
        lines.extend(
            self.values
                .chunks(4)
                .map(|row| row.iter().map(|&x| fortran_e(x, 20, 12)).collect()),
        );
        lines.push(DELIMITER.to_owned());
        lines.join("\n") + "\n"
    }
}

/// A reader divides by these factors to get SI. For levels in g, the unit of length is 9.80665 m.
fn dataset_164(units: Units) -> String {
    const SI: u8 = 1;
    const USER_DEFINED: u8 = 9;
    const ABSOLUTE_TEMPERATURE: u8 = 1;
    let (code, name, length) = match units {
        Units::G => (USER_DEFINED, "Acceleration in g", 1.0 / STANDARD_GRAVITY),
        Units::Si => (SI, "SI", 1.0),
    };
    let [length, force, temperature, offset] =
        [length, 1.0, 1.0, 0.0].map(|factor| fortran_e(factor, 25, 17).replace('E', "D"));
    format!(
        "{DELIMITER}\n   164\n{code:10}{name:20}{ABSOLUTE_TEMPERATURE:10}\n\
         {length}{force}{temperature}\n{offset}\n{DELIMITER}\n"
    )
}

/// 80 ASCII characters. Runs of spaces are closed up, so that no text holds the delimiter.
fn id_line(text: &str) -> String {
    let words = Vec::from_iter(text.split_whitespace()).join(" ");
    let printable = |c: char| if matches!(c, ' '..='~') { c } else { '?' };
    format!("{:80.80}", String::from_iter(words.chars().map(printable)))
}

/// Response and reference are the same point, along the axis if it is x, y or z.
fn function_line(kind: u8, axis: &str) -> String {
    let direction = match axis {
        "x" | "X" => 1,
        "y" | "Y" => 2,
        "z" | "Z" => 3,
        _ => 0,
    };
    let point = format!(" {:10}{:10}{direction:4}", "Control", 1);
    format!("{kind:5}{:10}{:5}{:10}{point}{point}", 1, 0, 0)
}

fn axis_line(quantity: u8, label: &str, unit: &str) -> String {
    format!("{quantity:10}{0:5}{0:5}{0:5} {label:20} {unit:20}", 0)
}

fn fortran_e(value: f64, width: usize, decimals: usize) -> String {
    let text = format!("{value:.decimals$E}");
    let (mantissa, exponent) = text.split_once('E').unwrap_or((&text, "0"));
    let (sign, digits) = exponent
        .strip_prefix('-')
        .map_or(('+', exponent), |d| ('-', d));
    format!("{:>width$}", format!("{mantissa}E{sign}{digits:0>2}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_keep_their_width() {
        assert_eq!(fortran_e(0.25, 13, 5), "  2.50000E-01");
        assert_eq!(fortran_e(0.0, 13, 5), "  0.00000E+00");
        assert_eq!(fortran_e(1e-120, 20, 12), " 1.000000000000E-120");
        assert_eq!(function_line(1, "z").len(), 80);
        assert_eq!(id_line(&"é".repeat(100)).len(), 80);
        assert_eq!(id_line("a\n    -1\n").trim_end(), "a -1");
    }
}
