//! The SRS that a shock test must envelop, and how well one does.

use crate::life::{AxisLife, EventLoad, LifeModel};
use crate::model::{
    Band, Basis, BreakpointTable, Decibels, Oscillators, PerCase, Ratios, Safety, Spectrum,
};
use crate::spectra::shock::Shock;
use crate::spectra::{DescribedLoad, Spectra};
use crate::synthesis::{DamageTarget, RatioAt, ratios};

/// The Q at which an SRS is usually stated.
const USUAL_Q: f64 = 10.0;

#[derive(Clone, Debug)]
pub struct SrsTarget {
    /// The lines of the grid within the band, and the corners of the events' own tables. They have one b.
    pub oscillators: Oscillators,
    /// Per Q, in m/s², with the margins on stress and frequency. Zero where nothing is asked.
    pub peaks: PerCase<Spectrum>,
    pub band: Band,
}

#[derive(Clone, Debug)]
pub struct SrsCoverage {
    /// As [`SrsTarget::peaks`].
    pub peaks: PerCase<Spectrum>,
    pub ratios: PerCase<Ratios>,
    pub least: RatioAt,
    /// At each frequency, of the Q that has the least.
    pub mean_excess: Decibels,
}

impl SrsTarget {
    /// A vibration counts by its ERS. An SRS table is stated at one Q, so `is_table` keeps only that.
    pub fn new(
        model: &LifeModel<'_>,
        life: &AxisLife,
        target: &DamageTarget<'_>,
        safety: &Safety,
        is_table: bool,
    ) -> Self {
        let (grid, band) = (target.oscillators, target.band);
        let events = Vec::from_iter(model.events.iter().zip(&life.events).filter_map(
            |(event, lived)| {
                let stated = match event.as_ref()?.load {
                    EventLoad::Described(DescribedLoad::Shock {
                        shock: Shock::Wavelets(own),
                        ..
                    }) => Some(own),
                    _ => None,
                };
                lived
                    .as_ref()
                    .map(|own| (own.srs.as_ref().unwrap_or(&own.ers), stated))
            },
        ));
        let corners = events
            .iter()
            .filter_map(|own| own.1)
            .flat_map(|own| own.table.points());
        let corners = corners.flat_map(|own| model.margin.places(own.frequency));
        let mut frequencies = Vec::from_iter(
            grid.frequencies
                .iter()
                .copied()
                .chain(corners)
                .chain([band.low.0, band.high.0]),
        );
        frequencies.retain(|own| band.contains(*own));
        frequencies.sort_by(f64::total_cmp);
        frequencies.dedup_by(|a, b| *a < *b * (1.0 + 1e-7));

        let factor = &model.factors[0];
        let statistical = safety
            .statistical
            .as_ref()
            .filter(|own| own.basis == Basis::Stress);
        let statistical =
            statistical.map_or(1.0, |_| factor.total() / factor.stress / factor.damage);
        let gain = safety.stress_factor * statistical.powf(1.0 / grid.b[0]);
        let mut q = grid.q.clone();
        q.retain(|own| !is_table || *own == table_q(&grid.q));
        let cases = grid.q.iter().enumerate();
        let peaks = cases.filter(|own| q.contains(own.1)).map(|(index, q)| {
            let curves = Vec::from_iter(events.iter().filter_map(|(peaks, stated)| {
                let stated = stated.filter(|own| own.q == *q).map(|own| &own.table);
                let lines = grid
                    .frequencies
                    .iter()
                    .copied()
                    .zip(peaks[index * grid.b.len()].iter().copied());
                let lines =
                    lines.filter(|line| stated.is_none_or(|own| !own.band().contains(line.0)));
                let corners = stated.into_iter().flat_map(|own| own.points());
                let mut points =
                    Vec::from_iter(lines.chain(corners.map(|own| (own.frequency, own.level))));
                points.sort_by(|a, b| a.0.total_cmp(&b.0));
                BreakpointTable::new(points).ok()
            }));
            let highest = |&at: &f64| {
                let reach = Band::new(at / (1.0 + model.margin.0), at / (1.0 - model.margin.0));
                curves
                    .iter()
                    .map(|own| gain * highest_within(own, reach))
                    .fold(0.0, f64::max)
            };
            frequencies.iter().map(highest).collect()
        });
        Self {
            peaks: peaks.collect(),
            oscillators: Oscillators {
                frequencies,
                q,
                b: vec![grid.b[0]],
            },
            band,
        }
    }

    /// The Q at which a test's table is stated.
    pub fn table_q(&self) -> f64 {
        table_q(&self.oscillators.q)
    }

    /// The place of that Q among the `peaks`.
    pub fn table_case(&self) -> usize {
        self.oscillators
            .q
            .iter()
            .position(|own| *own == self.table_q())
            .unwrap_or(0)
    }

    /// `spectra` are those of a shock on its oscillators.
    pub fn coverage(&self, spectra: &Spectra) -> Option<SrsCoverage> {
        let peaks = spectra.srs()?;
        // Equal shocks must compare equal, whatever their last bits.
        let mut ratios = ratios(&peaks, &self.peaks);
        ratios
            .iter_mut()
            .flatten()
            .flatten()
            .for_each(|own| *own *= 1.0 + 1e-9);
        let lines = 0..self.oscillators.frequencies.len();
        let least = Vec::from_iter(
            lines.filter_map(|line| ratios.iter().filter_map(|own| own[line]).reduce(f64::min)),
        );
        Some(SrsCoverage {
            least: RatioAt::least(RatioAt::all(&ratios, &self.oscillators))?,
            mean_excess: Decibels(
                least.iter().map(|own| 20.0 * own.log10()).sum::<f64>() / least.len() as f64,
            ),
            peaks,
            ratios,
        })
    }

    /// The runs of frequencies at which a shock is more than `allowed` under the target.
    pub fn short_bands(&self, coverage: &SrsCoverage, allowed: Decibels) -> Vec<Band> {
        let is_short = |line: &usize| {
            coverage
                .ratios
                .iter()
                .filter_map(|own| own[*line])
                .any(|own| 20.0 * own.log10() < allowed.0)
        };
        let lines = Vec::from_iter(0..self.oscillators.frequencies.len());
        let runs = lines.split(|line| !is_short(line));
        Vec::from_iter(runs.filter_map(|run| {
            Band::spanning(run.iter().map(|line| self.oscillators.frequencies[*line]))
        }))
    }
}

fn table_q(all: &[f64]) -> f64 {
    if all.contains(&USUAL_Q) {
        USUAL_Q
    } else {
        all[0]
    }
}

fn highest_within(table: &BreakpointTable, reach: Band) -> f64 {
    let (points, band) = (table.points(), table.band());
    let inner = &points[points.partition_point(|own| own.frequency < reach.low.0)..];
    let inner = inner
        .iter()
        .take_while(|own| own.frequency <= reach.high.0)
        .map(|own| own.level);
    let ends = [reach.low.0, reach.high.0]
        .into_iter()
        .filter(|own| band.contains(*own));
    inner
        .chain(ends.map(|own| table.level_at(own.clamp(band.low.0, band.high.0))))
        .fold(0.0, f64::max)
}
