//! What a test must do, and how well a drive does it.

use super::Between;
use crate::drive::Drive;
use crate::model::{
    Band, Case, Decibels, Hertz, Oscillators, PerCase, Ratios, SpectralMethod, Spectrum, round_to,
};
use crate::spectra::Spectra;

#[derive(Clone, Copy, Debug)]
pub struct DamageTarget<'a> {
    pub oscillators: &'a Oscillators,
    /// Zero where nothing is asked.
    pub damage: &'a PerCase<Spectrum>,
    pub between: Option<&'a Between>,
    pub counting: SpectralMethod,
    /// Of a table that is designed, and of the oscillators that a test must cover.
    pub band: Band,
}

/// A ratio at one frequency in one case.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RatioAt {
    pub ratio: f64,
    pub frequency: Hertz,
    pub case: Case,
}

impl RatioAt {
    /// Every ratio that is defined, over the cases and then the frequencies.
    pub fn all(ratios: &PerCase<Ratios>, oscillators: &Oscillators) -> Vec<Self> {
        let mut all = Vec::new();
        for (case, ratios) in oscillators.cases().into_iter().zip(ratios) {
            for (ratio, &frequency) in ratios.iter().zip(&oscillators.frequencies) {
                all.extend(ratio.map(|ratio| Self {
                    ratio,
                    frequency: Hertz(frequency),
                    case,
                }));
            }
        }
        all
    }

    pub fn least(all: impl IntoIterator<Item = Self>) -> Option<Self> {
        all.into_iter().min_by(|a, b| a.ratio.total_cmp(&b.ratio))
    }

    /// For a ratio of damage.
    pub fn excess(self) -> Decibels {
        Decibels::from_damage_ratio(self.ratio, self.case.b)
    }
}

/// A drive's damage against the target.
#[derive(Clone, Debug)]
pub struct Coverage {
    pub spectra: Spectra,
    /// On the whole grid.
    pub ratios: PerCase<Ratios>,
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
        let total: f64 = self.least.iter().map(|own| own.excess().0).sum();
        Decibels(total / self.least.len() as f64)
    }

    /// The change of level after which the drive just covers, were it run `longer` times as long.
    pub fn covering_shift(&self, longer: f64) -> Decibels {
        let weakest = self.weakest.iter();
        let shifts =
            weakest.map(|own| -Decibels::from_damage_ratio(own.ratio * longer, own.case.b).0);
        Decibels(shifts.fold(f64::NEG_INFINITY, f64::max))
    }

    /// Takes in a ratio between the lines, of which the share `allowed` will do.
    fn add_between(&mut self, found: RatioAt, allowed: f64) {
        self.between = RatioAt::least(self.between.into_iter().chain([found]));
        if allowed == 1.0 || found.ratio < allowed {
            self.off_grid.push(found);
        }
        let ratio = found.ratio / allowed;
        let weakest = self.weakest.iter_mut().find(|own| own.case == found.case);
        if let Some(weakest) = weakest.filter(|weakest| ratio < weakest.ratio) {
            *weakest = RatioAt { ratio, ..found };
        }
    }
}

/// `part` over `whole`, where `whole` is not zero. Nine digits, so that equal loads compare equal.
pub fn ratios(part: &PerCase<Spectrum>, whole: &PerCase<Spectrum>) -> PerCase<Ratios> {
    let ratio = |(part, whole): (&f64, &f64)| (*whole > 0.0).then(|| round_to(part / whole, 9));
    let cases = part.iter().zip(whole);
    cases
        .map(|(part, whole)| part.iter().zip(whole).map(ratio).collect())
        .collect()
}

impl DamageTarget<'_> {
    pub fn coverage(&self, drive: &Drive) -> Coverage {
        let mut coverage = self.coverage_of_grid(drive);
        let Some(between) = self.between else {
            return coverage;
        };
        let oscillators = &between.oscillators;
        let damage = drive.load().spectra(oscillators, self.counting).damage();
        for (index, case) in oscillators.cases().into_iter().enumerate() {
            for (line, frequency) in oscillators
                .frequencies
                .iter()
                .copied()
                .map(Hertz)
                .enumerate()
            {
                let target = between.damage[index][line];
                if target > 0.0 {
                    // Equal loads must compare equal, whatever their last bits.
                    let ratio = damage[index][line] / target * (1.0 + 1e-10);
                    let allowed = between.allowed[index][line];
                    coverage.add_between(
                        RatioAt {
                            ratio,
                            frequency,
                            case,
                        },
                        allowed,
                    );
                }
            }
        }
        coverage
    }

    pub fn coverage_of_grid(&self, drive: &Drive) -> Coverage {
        let spectra = drive.load().spectra(self.oscillators, self.counting);
        let ratios = ratios(&spectra.damage(), self.damage);
        let mut judged = self.judged(&ratios);
        let cases = judged.chunk_by(|a, b| a.case == b.case);
        let weakest = cases
            .filter_map(|case| RatioAt::least(case.to_vec()))
            .collect();
        judged.sort_by(|a, b| a.frequency.0.total_cmp(&b.frequency.0));
        let lines = judged.chunk_by(|a, b| a.frequency == b.frequency);
        Coverage {
            least: lines
                .filter_map(|line| RatioAt::least(line.to_vec()))
                .collect(),
            spectra,
            ratios,
            weakest,
            between: None,
            off_grid: Vec::new(),
        }
    }

    /// Those of some ratios on the grid that lie within the band.
    pub fn judged(&self, ratios: &PerCase<Ratios>) -> Vec<RatioAt> {
        let mut all = RatioAt::all(ratios, self.oscillators);
        all.retain(|own| self.band.contains(own.frequency.0));
        all
    }

    /// The positions in the grid where a test has something to cover.
    pub fn loaded_lines(&self) -> Vec<usize> {
        let frequencies = &self.oscillators.frequencies;
        let is_loaded = |line: usize| self.damage.iter().any(|case| case[line] > 0.0);
        (0..frequencies.len())
            .filter(|&line| self.band.contains(frequencies[line]) && is_loaded(line))
            .collect()
    }
}
