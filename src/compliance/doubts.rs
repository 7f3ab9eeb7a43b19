//! When a test is not what its table makes it seem.

use super::exaggeration::too_few_cycles;
use super::{AxisTest, Terms};
use crate::drive::{SRS_TOLERANCE, ShockShape};
use crate::model::{Band, Decibels, Hertz, Method, Seconds, SpectralMethod, TestDuration};
use crate::spectra::shock::Wavelets;
use crate::spectra::sweep::TooFast;
use crate::synthesis::{RatioAt, Recipe, SineDoubt};

/// A simulated ratio falls clearly short if it is under this by twice its standard error. Chance
/// alone does that to about the second share of the ratios.
const CLEARLY_SHORT: f64 = 0.85;
const BY_CHANCE: f64 = 0.02;

/// Of the duration asked for, the share by which whole passes may miss it unremarked.
const NEAR_ENOUGH: f64 = 0.02;

#[derive(Clone, Debug)]
pub enum TestDoubt {
    /// With its pre- and post-pulses, a pulse falls short of its events in these bands, down to that ratio.
    Compensated(Vec<Band>, RatioAt),
    /// The wavelets miss their table by this much.
    Unmatched(Decibels),
    WholePasses {
        all: Seconds,
        one: Seconds,
    },
    TooFast(TooFast),
    Sines(SineDoubt),
    /// An oscillator that a table does not reach takes a huge level to cover.
    BorrowedCover {
        ruling: Hertz,
        driven: Band,
    },
    TooBrief {
        cycles: f64,
        enough: Seconds,
    },
    CoarseExport {
        spacing: Hertz,
        lowest: Hertz,
    },
    TooLongToSimulate,
    SimulatedShort {
        share: f64,
        least: f64,
        at: Hertz,
        cause: Shortfall,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Shortfall {
    NotLifted,
    FastSweep,
    CountingModel,
    Unexplained,
}

impl TestDoubt {
    /// `was_simulated` if a simulation was asked for.
    pub fn all(test: &AxisTest, terms: &Terms<'_>, was_simulated: bool) -> Vec<Self> {
        let (drive, plan, mut all) = (&test.drive, terms.plan, Vec::new());
        let (duration, driven) = (drive.duration(), drive.driven_band());
        if let (Some(one), TestDuration::Fixed(asked)) = (terms.one_pass(), plan.duration)
            && (duration.0 / asked.0 - 1.0).abs() > NEAR_ENOUGH
        {
            all.push(Self::WholePasses { all: duration, one });
        }
        all.extend(drive.too_fast(terms.target.oscillators).map(Self::TooFast));
        if let Some(Recipe::SineOnRandom(sines)) = terms.recipe {
            all.extend(sines.doubts.iter().copied().map(Self::Sines));
        }
        all.extend(of_shock(test));
        let ruling = test.least_damage.frequency;
        if matches!(plan.method, Method::Scaled(_)) && !driven.contains(ruling.0) {
            all.push(Self::BorrowedCover { ruling, driven });
        }
        // With vibration in the life, `exaggeration` says this.
        if let (Some((cycles, enough)), None) = (too_few_cycles(drive), test.exaggeration) {
            all.push(Self::TooBrief { cycles, enough });
        }
        let lowest = drive.table().band().low;
        let spacing = terms.mission.output.line_spacing;
        if let Some(spacing) =
            spacing.filter(|spacing| plan.kind.has_spectral_lines() && *spacing > lowest)
        {
            all.push(Self::CoarseExport { spacing, lowest });
        }
        all.extend(
            (was_simulated && !drive.is_counted() && test.simulation.is_none())
                .then_some(Self::TooLongToSimulate),
        );
        all.extend(simulated_short(test, terms));
        all
    }
}

fn of_shock(test: &AxisTest) -> Option<TestDoubt> {
    let verdict = test.shock.as_ref()?;
    if let ShockShape::Srs(wavelets) = &test.drive.shock()?.shape {
        return (wavelets.mismatch > Wavelets::MOST_MISMATCH)
            .then_some(TestDoubt::Unmatched(wavelets.mismatch));
    }
    let bands = verdict
        .target
        .short_bands(&verdict.real, SRS_TOLERANCE.most[0]);
    // A nominal pulse that falls short has failed its check already.
    (!bands.is_empty() && verdict.nominal.least.ratio >= 1.0)
        .then_some(TestDoubt::Compensated(bands, verdict.real.least))
}

fn simulated_short(test: &AxisTest, terms: &Terms<'_>) -> Option<TestDoubt> {
    let judged = &test.simulation.as_ref()?.judged;
    let mut short = judged.clone();
    short.retain(|(ratio, _)| ratio.value + 2.0 * ratio.standard_error < CLEARLY_SHORT);
    let (share, &(least, at)) = (short.len() as f64 / judged.len() as f64, short.first()?);
    let is_like_rainflow = terms.target.counting == SpectralMethod::Alpha075;
    let cause = match terms.plan.method {
        Method::Flat | Method::Given(_) => Shortfall::NotLifted,
        _ if !test.drive.is_random() && terms.one_pass().is_some() => Shortfall::FastSweep,
        _ if test.drive.is_random() && !is_like_rainflow => Shortfall::CountingModel,
        _ => Shortfall::Unexplained,
    };
    (share > BY_CHANCE).then_some(TestDoubt::SimulatedShort {
        share,
        least: least.value,
        at,
        cause,
    })
}
