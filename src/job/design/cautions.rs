//! Warnings about a test that is not what its table makes it seem.

use super::{Maker, Task};
use crate::compliance::simulation::{self, Simulation};
use crate::compliance::{Assessment, FEWEST_CYCLES};
use crate::job::Log;
use crate::model::{Diagnostic, Seconds, SpectralMethod, TestKind, number, significant};
use crate::outcome::{Drive, Estimate};
use crate::synthesis::Demand;

/// A simulated ratio falls clearly short if it is under this by twice its standard error.
const CLEARLY_SHORT: f64 = 0.85;

impl Task<'_> {
    /// An oscillator that a table does not reach takes a huge level to cover.
    pub(super) fn borrowed_cover(&self, found: &Assessment<'_>) -> Option<Diagnostic> {
        let (driven, ruling) = (found.driven_band(), found.damage.frequency.0);
        (matches!(self.maker, Maker::Scaled(_)) && !driven.contains(ruling)).then(|| {
            let (name, ruling) = (&self.test.name, significant(ruling, 3));
            Diagnostic::warning(format!("test `{name}` is scaled to cover {ruling} Hz, where its table has nothing, which takes a far higher level"))
                .at(self.test.origin.of("method"))
                .hint(format!("extend the table, or write `band = {}` in the test", number::band(driven)))
        })
    }

    /// With vibration in the life, `exaggeration` says this.
    pub(super) fn too_brief(&self, found: &Assessment<'_>) -> Option<Diagnostic> {
        let cycles = found
            .too_few_cycles()
            .filter(|_| found.exaggeration.is_none())?;
        let enough = number::duration_needed(Seconds(FEWEST_CYCLES / found.driven_band().low.0));
        let warning = Diagnostic::warning(format!(
            "test `{}` holds only {} cycles of its lowest frequency, so its damage is a matter of chance",
            self.test.name,
            significant(cycles.floor(), 3)
        ));
        Some(
            warning
                .at(self.test.origin.of("duration"))
                .hint(format!("write `duration = {enough}` or more")),
        )
    }

    pub(super) fn coarse_export(&self, drive: &Drive) -> Option<Diagnostic> {
        let (spacing, low) = (self.mission.output.line_spacing?, drive.table().band().low);
        (matches!(drive, Drive::Random(_)) && spacing > low).then(|| {
            let [spacing, low] = [spacing, low].map(|frequency| significant(frequency.0, 4));
            Diagnostic::warning(format!("with lines {spacing} Hz apart, the exports of test `{}` lose all from {low} Hz to {spacing} Hz", self.test.name))
                .at(&self.test.origin.header)
                .hint(format!("write a `line_spacing` well under {low} Hz"))
        })
    }

    pub(super) fn simulate(
        &self,
        drive: &Drive,
        demand: &Demand<'_>,
        log: &mut Log,
    ) -> Option<Simulation> {
        let header = &self.test.origin.header;
        let Some(simulation) = simulation::simulate(drive, demand) else {
            log.add(
                Diagnostic::warning(format!(
                    "test `{}` sweeps too slowly to simulate",
                    self.test.name
                ))
                .at(header)
                .hint("try a higher `rate`"),
            );
            return None;
        };
        let frequencies = &demand.oscillators.frequencies;
        let judged = simulation
            .ratios
            .iter()
            .flat_map(|case| case.iter().zip(frequencies));
        let judged: Vec<(Estimate, f64)> = judged
            .filter(|(_, f)| demand.band.contains(**f))
            .filter_map(|(ratio, f)| Some(((*ratio)?, *f)))
            .collect();
        let short = || {
            judged
                .iter()
                .filter(|(ratio, _)| ratio.value + 2.0 * ratio.standard_error < CLEARLY_SHORT)
        };
        let share = short().count() as f64 / judged.len() as f64;
        if let Some((worst, frequency)) = short()
            .min_by(|a, b| a.0.value.total_cmp(&b.0.value))
            .filter(|_| share > 0.02)
        {
            let message = format!(
                "simulated on axis {}, test `{}` falls clearly short at {:.0} % of the frequencies, down to {} of the target at {} Hz",
                self.axis,
                self.test.name,
                100.0 * share,
                significant(worst.value, 2),
                significant(*frequency, 3),
            );
            log.add(
                Diagnostic::warning(message)
                    .at(header)
                    .hint(self.cure_for_a_short_simulation()),
            );
        }
        Some(simulation)
    }

    fn cure_for_a_short_simulation(&self) -> &'static str {
        match (&self.maker, self.plan.kind, self.mission.analysis.counting) {
            (Maker::Flat | Maker::Given(_), ..) => {
                "this table is not lifted to cover; see the `damage` check"
            }
            (_, TestKind::Sweep { .. }, _) => "lower the `rate`, so that the resonances build up",
            (_, _, SpectralMethod::Alpha075) => "raise `damage_factor` to make up for it",
            _ => {
                "write `counting = alpha075` in the analysis: it follows rainflow counts more closely"
            }
        }
    }
}
