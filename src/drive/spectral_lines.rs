//! A test's PSD at evenly spaced lines, for controllers that do not interpolate.

use crate::model::{
    Band, BreakpointTable, Diagnostic, Hertz, Output, number, round_to, significant,
};

const FEWEST_LINES: f64 = 4.0;
const MOST_LINES: f64 = 200_000.0;
/// The default keeps to this many, unless the lowest frequency needs more.
const USUAL_LINES: f64 = 6400.0;

pub struct DenseSpectrum {
    pub spacing: Hertz,
    /// Every multiple of the spacing in the band of the table.
    pub frequencies: Vec<f64>,
    /// In the mission's `units`.
    pub levels: Vec<f64>,
}

/// The number of the first line in `band`, and the count of lines, if that suits the exports.
pub fn lines_in(band: Band, spacing: Hertz, test: &str) -> Result<(f64, f64), Diagnostic> {
    let first = (band.low.0 / spacing.0 * (1.0 - 1e-9)).ceil();
    let count = (band.high.0 / spacing.0 * (1.0 + 1e-9)).floor() - first + 1.0;
    if (FEWEST_LINES..=MOST_LINES).contains(&count) {
        return Ok((first, count));
    }
    let message = format!(
        "a line spacing of {} Hz gives test \"{test}\" {} lines from {}; its exports need \
         {FEWEST_LINES} to {MOST_LINES}",
        significant(spacing.0, 6),
        significant(count, 7),
        number::band(band),
    );
    Err(Diagnostic::error(message)
        .hint("in the `output` block, change `line_spacing` or leave it out"))
}

impl DenseSpectrum {
    /// `unit` is that of the levels, in SI.
    pub fn sample(
        psd: &BreakpointTable,
        spacing: Hertz,
        unit: f64,
        test: &str,
    ) -> Result<Self, Diagnostic> {
        let Band { low, high } = psd.band();
        let (first, count) = lines_in(psd.band(), spacing, test)?;
        let line = |index| round_to((first + index as f64) * spacing.0, 14);
        let frequencies: Vec<f64> = (0..count as usize).map(line).collect();
        let level = |&frequency: &f64| {
            let level = psd.level_at(frequency.clamp(low.0, high.0));
            round_to(level / unit, BreakpointTable::DIGITS)
        };
        Ok(Self {
            spacing,
            levels: frequencies.iter().map(level).collect(),
            frequencies,
        })
    }
}

/// The mission's `line_spacing`, or else the default for this table.
pub fn spacing(psd: &BreakpointTable, output: &Output) -> Hertz {
    output.line_spacing.unwrap_or_else(|| default_spacing(psd))
}

/// A power of two in Hz, so that the lines include those of every coarser power of two.
fn default_spacing(psd: &BreakpointTable) -> Hertz {
    let Band { low, high } = psd.band();
    let width = high.0 - low.0;
    let gaps = psd.points().windows(2);
    let gaps = gaps.map(|pair| pair[1].frequency - pair[0].frequency);
    // Past a 32nd of the lowest frequency, finer lines only slow the control loop.
    let resolving = (gaps.fold(width, f64::min) / 2.0).max(low.0 / 32.0);
    let coarsest = (low.0 / 4.0).min(width / 100.0);
    let wanted = resolving.max(2.0 * width / USUAL_LINES).min(coarsest);
    let allowed = wanted.max(4.0 * width / MOST_LINES);
    Hertz(allowed.log2().floor().exp2())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn flat(frequencies: &[f64]) -> BreakpointTable {
        BreakpointTable::new(frequencies.iter().map(|&f| (f, 2.0))).unwrap()
    }

    #[test]
    fn both_ends_count_when_they_are_multiples() {
        let dense = DenseSpectrum::sample(&flat(&[0.3, 0.7]), Hertz(0.1), 1.0, "t").unwrap();
        assert_eq!(dense.frequencies, [0.3, 0.4, 0.5, 0.6, 0.7]);
        assert_eq!(dense.levels, [2.0; 5]);
        let dense = DenseSpectrum::sample(&flat(&[5.0, 13.0]), Hertz(2.0), 1.0, "t").unwrap();
        assert_eq!(dense.frequencies, [6.0, 8.0, 10.0, 12.0]);
    }

    #[test]
    fn absurd_spacings_are_refused() {
        for spacing in [1e-300, 1e-6, 400.0, 1e9] {
            assert!(DenseSpectrum::sample(&flat(&[5.0, 500.0]), Hertz(spacing), 1.0, "t").is_err());
        }
    }

    #[test]
    fn the_default_resolves_the_lowest_breakpoints_and_always_fits() {
        assert_eq!(default_spacing(&flat(&[5.0, 40.0, 500.0])), Hertz(1.0));
        assert_eq!(default_spacing(&flat(&[5.0, 5.5, 500.0])), Hertz(0.25));
        assert_eq!(default_spacing(&flat(&[5.0, 5.01, 2000.0])), Hertz(0.5));
        for band in [[1e-3, 1e5], [100.0, 100.01], [0.1, 0.2]] {
            let psd = flat(&band);
            assert!(DenseSpectrum::sample(&psd, default_spacing(&psd), 1.0, "t").is_ok());
        }
    }
}
