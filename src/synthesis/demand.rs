//! What a test must do, and how well a table does it.

use super::Between;
use crate::model::{
    Band, BreakpointTable, Case, Decibels, Hertz, Oscillators, Seconds, SpectralMethod, SweepLaw,
    TestKind, round_to,
};
use crate::spectra::{Spectra, random, sweep};

#[derive(Clone, Copy, Debug)]
pub struct Demand<'a> {
    pub oscillators: &'a Oscillators,
    /// The target per case and frequency; zero where nothing is asked.
    pub damage: &'a [Vec<f64>],
    pub between: Option<&'a Between>,
    pub counting: SpectralMethod,
    pub kind: TestKind,
    /// Of the table, and of the oscillators that it must cover.
    pub band: Band,
    pub duration: Seconds,
}

/// A ratio at one frequency in one case.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RatioAt {
    pub ratio: f64,
    pub frequency: Hertz,
    pub case: Case,
}

impl RatioAt {
    /// Every ratio that is defined.
    pub fn all<'a>(
        ratios: &'a [Vec<Option<f64>>],
        oscillators: &'a Oscillators,
    ) -> impl Iterator<Item = Self> + 'a {
        oscillators
            .cases()
            .into_iter()
            .zip(ratios)
            .flat_map(|(case, ratios)| {
                let spot = move |(ratio, &f): (&Option<f64>, &f64)| {
                    ratio.map(|ratio| Self {
                        ratio,
                        frequency: Hertz(f),
                        case,
                    })
                };
                ratios.iter().zip(&oscillators.frequencies).filter_map(spot)
            })
    }

    pub fn least(spots: impl Iterator<Item = Self>) -> Option<Self> {
        spots.min_by(|a, b| a.ratio.total_cmp(&b.ratio))
    }

    pub fn greatest(spots: impl Iterator<Item = Self>) -> Option<Self> {
        spots.max_by(|a, b| a.ratio.total_cmp(&b.ratio))
    }

    /// For a ratio of damage.
    pub fn excess(self) -> Decibels {
        Decibels::from_damage_ratio(self.ratio, self.case.b)
    }
}

/// A table's damage against the target.
#[derive(Clone, Debug)]
pub struct Coverage {
    pub spectra: Spectra,
    /// Per case and frequency of the whole grid.
    pub ratios: Vec<Vec<Option<f64>>>,
    /// Per loaded frequency within the band: the case with the smallest ratio.
    pub least: Vec<RatioAt>,
    /// Per case with a load within the band: the frequency with the smallest ratio. Between the
    /// lines, that is a ratio to what is allowed there.
    pub weakest: Vec<RatioAt>,
    /// The least ratio between the lines.
    pub between: Option<RatioAt>,
    /// Between the lines, the ratios that must be 1 like those of the grid: at tones, and wherever
    /// they are under what is allowed.
    pub off_grid: Vec<RatioAt>,
}

impl Coverage {
    /// The least ratio that must be 1.
    pub fn worst(&self) -> Option<RatioAt> {
        RatioAt::least(self.least.iter().chain(&self.off_grid).copied())
    }

    pub fn mean_excess(&self) -> Decibels {
        Decibels(
            self.least.iter().map(|spot| spot.excess().0).sum::<f64>() / self.least.len() as f64,
        )
    }

    /// The change of level after which the table just covers, were it run `longer` times as long.
    pub fn covering_shift(&self, longer: f64) -> Decibels {
        let shift =
            |spot: &RatioAt| -Decibels::from_damage_ratio(spot.ratio * longer, spot.case.b).0;
        Decibels(
            self.weakest
                .iter()
                .map(shift)
                .fold(f64::NEG_INFINITY, f64::max),
        )
    }
}

/// `part` over `whole`, where `whole` is not zero. Nine digits, so that equal loads compare equal.
pub fn ratios(part: &[Vec<f64>], whole: &[Vec<f64>]) -> Vec<Vec<Option<f64>>> {
    let ratio = |(part, whole): (&f64, &f64)| (*whole > 0.0).then(|| round_to(part / whole, 9));
    part.iter()
        .zip(whole)
        .map(|(part, whole)| part.iter().zip(whole).map(ratio).collect())
        .collect()
}

impl Demand<'_> {
    /// `table` is a PSD or a sweep's amplitude, as the kind of test has it.
    fn spectra(&self, table: &BreakpointTable, oscillators: &Oscillators) -> Spectra {
        match self.kind {
            TestKind::Random => {
                random::spectra(table, &[], self.duration, oscillators, self.counting)
            }
            TestKind::Sweep { .. } => {
                sweep::spectra(table, SweepLaw::Logarithmic, self.duration, oscillators)
            }
        }
    }

    pub fn coverage(&self, table: &BreakpointTable) -> Coverage {
        let mut coverage = self.coverage_of_grid(table);
        let Some(between) = self.between else {
            return coverage;
        };
        let damage = self.spectra(table, &between.oscillators).damage();
        for (index, case) in between.oscillators.cases().into_iter().enumerate() {
            let mut weakest = coverage.weakest.iter_mut().find(|spot| spot.case == case);
            for (line, &frequency) in between.oscillators.frequencies.iter().enumerate() {
                let (target, allowed) = (between.damage[index][line], between.allowed[index][line]);
                if target == 0.0 {
                    continue;
                }
                let spot = RatioAt {
                    // Equal loads must compare equal, whatever their last bits.
                    ratio: damage[index][line] / target * (1.0 + 1e-10),
                    frequency: Hertz(frequency),
                    case,
                };
                coverage.between = RatioAt::least(coverage.between.into_iter().chain([spot]));
                if allowed == 1.0 || spot.ratio < allowed {
                    coverage.off_grid.push(spot);
                }
                let ratio = spot.ratio / allowed;
                if let Some(weakest) = weakest.as_mut().filter(|weakest| ratio < weakest.ratio) {
                    **weakest = RatioAt { ratio, ..spot };
                }
            }
        }
        coverage
    }

    pub fn coverage_of_grid(&self, table: &BreakpointTable) -> Coverage {
        let spectra = self.spectra(table, self.oscillators);
        let ratios = ratios(&spectra.damage(), self.damage);
        let (cases, frequencies) = (self.oscillators.cases(), &self.oscillators.frequencies);
        let spot = |case: usize, line: usize| {
            let ratio = ratios[case][line].filter(|_| self.band.contains(frequencies[line]))?;
            Some(RatioAt {
                ratio,
                frequency: Hertz(frequencies[line]),
                case: cases[case],
            })
        };
        let over_cases =
            |line| RatioAt::least((0..cases.len()).filter_map(|case| spot(case, line)));
        let over_lines =
            |case| RatioAt::least((0..frequencies.len()).filter_map(|line| spot(case, line)));
        let least = (0..frequencies.len()).filter_map(over_cases).collect();
        let weakest = (0..cases.len()).filter_map(over_lines).collect();
        Coverage {
            spectra,
            ratios,
            least,
            weakest,
            between: None,
            off_grid: Vec::new(),
        }
    }

    /// The positions in the grid where the test has something to cover.
    pub fn lines(&self) -> Vec<usize> {
        let frequencies = &self.oscillators.frequencies;
        let loaded = |line: usize| self.damage.iter().any(|case| case[line] > 0.0);
        (0..frequencies.len())
            .filter(|&line| self.band.contains(frequencies[line]) && loaded(line))
            .collect()
    }
}
