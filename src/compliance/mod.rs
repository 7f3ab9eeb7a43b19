//! Judges a table against a life and a shaker.

mod exaggeration;
mod motion;
mod remedy;
pub mod simulation;

use crate::model::{Band, BreakpointTable, Force, Length, Shaker, TestKind, TestPlan};
use crate::outcome::{CheckName, Motion, Status};
use crate::synthesis::{Coverage, Demand, RatioAt, ratios};

pub use exaggeration::Exaggeration;
pub use remedy::supplied_verdict;

/// The checks that a higher level breaks and a longer test cures.
pub const LEVEL_LIMITS: [CheckName; 6] = [
    CheckName::ExtremeCeiling,
    CheckName::Exaggeration,
    CheckName::ShakerForce,
    CheckName::ShakerAcceleration,
    CheckName::ShakerVelocity,
    CheckName::ShakerStroke,
];

/// Under this many cycles of its lowest frequency, a random test's damage is a matter of chance.
pub const FEWEST_CYCLES: f64 = 1000.0;

/// What a test is held against beside its target, each per case and frequency.
#[derive(Clone, Debug)]
pub struct LifePeaks {
    /// Of the vibration events.
    pub ers: Option<Vec<Vec<f64>>>,
    /// Of the recordings and shocks.
    pub srs: Option<Vec<Vec<f64>>>,
    pub shock_ers: Option<Vec<Vec<f64>>>,
    /// The shocks' share of the damage.
    pub shock_share: Vec<Vec<f64>>,
    /// The seconds in which the most severe vibration event would do the damage of all.
    pub effective_time: Vec<Vec<f64>>,
    /// Per case alone: the safety factor on damage.
    pub safety: Vec<f64>,
}

/// Case by case and frequency by frequency, the largest of some spectra.
pub fn envelope(spectra: impl IntoIterator<Item = Vec<Vec<f64>>>) -> Option<Vec<Vec<f64>>> {
    spectra.into_iter().reduce(|mut largest, next| {
        for (largest, next) in largest.iter_mut().flatten().zip(next.iter().flatten()) {
            *largest = largest.max(*next);
        }
        largest
    })
}

/// The numbers behind every check of one test on one axis.
#[derive(Clone, Debug)]
pub struct Assessment<'a> {
    pub demand: Demand<'a>,
    pub plan: &'a TestPlan,
    pub shaker: &'a Shaker,
    pub table: BreakpointTable,
    pub coverage: Coverage,
    pub motion: Motion,
    /// The least damage ratio within the test's band, and outside it.
    pub damage: RatioAt,
    pub damage_outside: Option<RatioAt>,
    /// The least ratio of the test's ERS to the life's, and to the shocks'.
    pub floor: Option<RatioAt>,
    pub shocks: Option<RatioAt>,
    /// The greatest ratio of the test's ERS to the `envelope`.
    pub overshoot: Option<RatioAt>,
    /// Of the life's ERS and SRS; zero where the default ceiling does not apply.
    pub envelope: Vec<Vec<f64>>,
    /// The overshoot allowed, if it is checked.
    pub ceiling: Option<f64>,
    pub exaggeration: Option<Exaggeration>,
    /// Peak to peak, over the whole test.
    pub expected_stroke: Length,
}

/// `envelope` where shocks do most of the damage at some b, if they do anywhere. Elsewhere any
/// accelerated test tops the life, so that is no finding.
fn where_shocks_rule(
    envelope: &[Vec<f64>],
    life: &LifePeaks,
    exponents: usize,
) -> Option<Vec<Vec<f64>>> {
    let mut ruled = envelope.to_vec();
    for (same_q, shares) in ruled
        .chunks_mut(exponents)
        .zip(life.shock_share.chunks(exponents))
    {
        for (line, peak) in same_q
            .iter_mut()
            .flat_map(|case| case.iter_mut().enumerate())
        {
            if shares.iter().all(|share| share[line] <= 0.5) {
                *peak = 0.0;
            }
        }
    }
    ruled
        .iter()
        .flatten()
        .any(|peak| *peak > 0.0)
        .then_some(ruled)
}

impl<'a> Assessment<'a> {
    /// `None` if the life does no damage within the band, or a ratio leaves the range of numbers.
    pub fn new(
        table: BreakpointTable,
        demand: Demand<'a>,
        plan: &'a TestPlan,
        shaker: &'a Shaker,
        life: &LifePeaks,
    ) -> Option<Self> {
        let coverage = demand.coverage(&table);
        let all_damage = || RatioAt::all(&coverage.ratios, demand.oscillators);
        if !all_damage().all(|spot| spot.ratio.is_normal()) {
            return None;
        }
        let is_inside = |spot: &RatioAt| demand.band.contains(spot.frequency.0);
        let ers = coverage.spectra.ers();
        let least_over = |other: &Option<Vec<Vec<f64>>>| {
            RatioAt::least(
                RatioAt::all(&ratios(&ers, other.as_ref()?), demand.oscillators).filter(is_inside),
            )
        };
        let envelope = envelope([life.ers.clone(), life.srs.clone()].into_iter().flatten())?;
        let by_default = where_shocks_rule(&envelope, life, demand.oscillators.b.len());
        let (ceiling, envelope) = match (plan.ceiling, by_default) {
            (None, Some(ruled)) => (Some(1.0), ruled),
            (stated, _) => (stated, envelope),
        };
        let motion = motion::motion(demand.kind, &table, shaker);
        Some(Self {
            damage: coverage.worst()?,
            damage_outside: RatioAt::least(all_damage().filter(|spot| !is_inside(spot))),
            floor: least_over(&life.ers),
            shocks: least_over(&life.shock_ers),
            overshoot: RatioAt::greatest(RatioAt::all(
                &ratios(&ers, &envelope),
                demand.oscillators,
            )),
            ceiling,
            exaggeration: Exaggeration::of(&coverage, &demand, life),
            expected_stroke: motion::expected_stroke(demand.kind, &table, demand.duration),
            envelope,
            motion,
            coverage,
            table,
            demand,
            plan,
            shaker,
        })
    }

    pub fn force_rating(&self) -> Option<Force> {
        match self.demand.kind {
            TestKind::Random => self.shaker.force,
            TestKind::Sweep { .. } => self.shaker.sine_force,
        }
    }

    /// The frequencies at which the table asks for something.
    pub fn driven_band(&self) -> Band {
        let ends = self
            .table
            .segments()
            .map(|s| Band::new(s.start.frequency, s.end.frequency));
        let whole = ends.reduce(|first, next| Band {
            low: first.low,
            high: next.high,
        });
        whole.unwrap_or(self.table.band())
    }

    /// Demand over limit for one of the [`LEVEL_LIMITS`], if that limit is known.
    pub fn share(&self, name: CheckName) -> Option<f64> {
        let (motion, shaker) = (&self.motion, self.shaker);
        Some(match name {
            CheckName::ExtremeCeiling => self.overshoot?.ratio / self.ceiling?,
            CheckName::Exaggeration => {
                self.exaggeration?.by_compression / self.plan.max_exaggeration
            }
            CheckName::ShakerForce => motion.force?.0 / self.force_rating()?.0,
            CheckName::ShakerAcceleration => {
                motion.peak_acceleration.0 / shaker.max_acceleration?.0
            }
            CheckName::ShakerVelocity => motion.peak_velocity.0 / shaker.max_velocity?.0,
            CheckName::ShakerStroke => motion.stroke.0 / shaker.stroke?.0,
            _ => return None,
        })
    }

    pub fn breaks(&self, limit: CheckName) -> bool {
        self.share(limit).is_some_and(|share| share > 1.0 + 1e-9)
    }

    /// The expected stroke over the shaker's. Clipping a drive does not clip its displacement.
    pub fn expected_stroke_share(&self) -> Option<f64> {
        Some(self.expected_stroke.0 / self.shaker.stroke?.0)
    }

    /// The cycles of a random test's lowest frequency, if they are too few.
    pub fn too_few_cycles(&self) -> Option<f64> {
        let cycles = self.driven_band().low.0 * self.demand.duration.0;
        (self.demand.kind == TestKind::Random && cycles < FEWEST_CYCLES).then_some(cycles)
    }

    pub fn status(&self, name: CheckName) -> Status {
        let band = self.driven_band();
        let reaches = |spot: Option<RatioAt>| spot.map(|spot| spot.ratio >= 1.0);
        let within = self.share(name).map(|_| !self.breaks(name));
        let (holds, otherwise) = match name {
            CheckName::Damage if self.damage.ratio < 1.0 => (Some(false), Status::Fail),
            // Whoever narrows a test's band gives up what lies outside, and is told so.
            CheckName::Damage => (reaches(self.damage_outside).or(Some(true)), Status::Warn),
            CheckName::ExtremeFloor => (reaches(self.floor), Status::Warn),
            CheckName::ShockCoverage => (reaches(self.shocks), Status::Warn),
            CheckName::ExtremeCeiling => (within, Status::Warn),
            CheckName::Exaggeration => (
                within.map(|within| within && self.too_few_cycles().is_none()),
                Status::Warn,
            ),
            CheckName::ShakerStroke if within == Some(true) => (
                self.expected_stroke_share()
                    .map(|share| share <= 1.0 + 1e-9),
                Status::Warn,
            ),
            CheckName::Damping | CheckName::Counting | CheckName::Component => (None, Status::Warn),
            CheckName::ShakerForce
            | CheckName::ShakerAcceleration
            | CheckName::ShakerVelocity
            | CheckName::ShakerStroke => (within, Status::Fail),
            CheckName::ShakerBand => {
                let fits = |rated: Band| rated.contains(band.low.0) && rated.contains(band.high.0);
                (self.shaker.band.map(fits), Status::Fail)
            }
            CheckName::Fixture => (
                self.shaker
                    .fixture_resonance
                    .map(|f| f.0 >= 2.0 * band.high.0),
                Status::Warn,
            ),
        };
        match holds {
            None => Status::NotChecked,
            Some(true) => Status::Pass,
            Some(false) => otherwise,
        }
    }

    /// Of the [`LEVEL_LIMITS`] that are known, the one with the largest share.
    pub fn tightest_limit(&self) -> Option<CheckName> {
        let shares = LEVEL_LIMITS
            .into_iter()
            .filter_map(|name| Some((name, self.share(name)?)));
        shares
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(name, _)| name)
    }
}
