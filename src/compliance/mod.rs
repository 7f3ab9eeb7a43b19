//! Holds the spectra and the motion of a drive against a life and a shaker, a file per check.

mod better_kind;
mod check;
pub mod component;
mod counting;
mod damage;
mod damping;
mod doubts;
mod exaggeration;
mod extremes;
mod limits;
mod shaker;
mod shock;
pub mod shortest;
pub mod simulation;
mod supplied;
mod waveform;

pub use better_kind::BetterKind;
pub use check::{Check, CheckName, Cure, Finding, LimitCures, PartCures, Status};
pub use damage::DamageFound;
pub use doubts::{Shortfall, TestDoubt};
pub use exaggeration::Exaggeration;
pub use shock::ShockVerdict;
pub use supplied::SuppliedVerdict;
pub use waveform::ResponseKurtosis;

use self::extremes::Ceiling;
use self::shortest::Shortest;
use self::simulation::Simulation;
use crate::drive::{Drive, Motion};
use crate::life::{AxisLife, LifeModel};
use crate::model::{Band, Mission, PerCase, Ratios, Seconds, Spectrum, TestPlan};
use crate::synthesis::{Brief, Coverage, DamageTarget, Designed, RatioAt, Recipe};

/// What one test on one axis is held against.
pub struct Terms<'a> {
    pub mission: &'a Mission,
    pub plan: &'a TestPlan,
    pub axis: usize,
    /// These two hold only the events that the test covers.
    pub model: &'a LifeModel<'a>,
    pub life: &'a AxisLife,
    pub whole_life: &'a AxisLife,
    pub target: DamageTarget<'a>,
    /// `None` for a kind that is no table.
    pub recipe: Option<Recipe<'a>>,
}

impl Terms<'_> {
    pub fn brief(&self, asked: Seconds) -> Option<Brief<'_>> {
        Some(Brief::new(self.target, self.recipe?, asked))
    }

    /// The time of one pass through the band, for a test that sweeps it.
    fn one_pass(&self) -> Option<Seconds> {
        self.brief(self.life.duration)?.one_pass()
    }
}

/// One test on one axis: the result from which every output is made.
#[derive(Clone, Debug)]
pub struct AxisTest {
    pub drive: Drive,
    /// The natural frequencies over which the least ratio and the mean excess are taken.
    pub judged_band: Band,
    pub motion: Motion,
    pub coverage: Coverage,
    /// The least ratio of damage that must be 1.
    pub least_damage: RatioAt,
    pub ers: PerCase<Spectrum>,
    pub ceiling: Ceiling,
    /// `None` for a life without vibration.
    pub exaggeration: Option<Exaggeration>,

    // The rest is filled in only for the drive that is chosen.
    pub fds: PerCase<Spectrum>,
    /// What the `flat` method would give, beside a table that was searched for.
    pub flat_ratios: Option<PerCase<Ratios>>,
    pub supplied: Option<SuppliedVerdict>,
    /// How a supplied table was read.
    pub notes: Vec<String>,
    /// The part of the life that it covers, unless that is all.
    pub life: Option<AxisLife>,
    pub shock: Option<ShockVerdict>,
    /// Of a waveform.
    pub responses: Vec<ResponseKurtosis>,
    pub better_kind: Option<BetterKind>,
    pub shortest: Option<Shortest>,
    pub simulation: Option<Simulation>,
    /// In the order of [`CheckName`].
    pub checks: Vec<Check>,
}

impl AxisTest {
    /// `None` if the life does no damage within the band, or a ratio leaves the range of numbers.
    pub fn new(Designed { drive, coverage }: Designed, terms: &Terms<'_>) -> Option<Self> {
        if !coverage
            .ratios
            .iter()
            .flatten()
            .flatten()
            .all(|ratio| ratio.is_normal())
        {
            return None;
        }
        let ers = coverage.spectra.ers();
        Some(Self {
            judged_band: terms.target.band,
            motion: drive.motion(&terms.mission.shaker),
            least_damage: coverage.worst()?,
            ceiling: Ceiling::over(&ers, terms)?,
            exaggeration: Exaggeration::of(&coverage, drive.duration(), terms)
                .filter(|_| drive.shock().is_none()),
            drive,
            coverage,
            ers,
            fds: PerCase::default(),
            flat_ratios: None,
            supplied: None,
            notes: Vec::new(),
            life: None,
            shock: None,
            responses: Vec::new(),
            better_kind: None,
            shortest: None,
            simulation: None,
            checks: Vec::new(),
        })
    }

    /// Makes every check but that of the [`component`]s, which needs all tests first.
    pub fn check(&mut self, terms: &Terms<'_>) {
        let checks = [
            damage::check,
            extremes::floor,
            extremes::ceiling,
            shock::check,
            exaggeration::check,
            shaker::force,
            shaker::acceleration,
            shaker::velocity,
            shaker::stroke,
            shaker::band,
            shaker::fixture,
            damping::check,
            counting::check,
        ];
        self.checks = checks.map(|check| check(self, terms)).into();
        self.better_kind = BetterKind::find(self, terms);
    }

    /// The worst of its checks.
    pub fn status(&self) -> Status {
        Status::worst(self.checks.iter().map(|check| check.status))
    }
}
