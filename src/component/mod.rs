//! Fatigue of a real structure: base acceleration to stress, stress to cycles, cycles to damage.
//! Stresses are in Pa, and a cycle's stress is its amplitude.

mod counter;
mod curve;
mod damage;
mod envelope;
mod filter;
pub mod peaks;
mod stress;
#[cfg(test)]
mod tests;
mod transfer;
mod weld;

pub use counter::{Counted, StressCounter};
pub use curve::Curve;
pub use damage::{Damage, LoadDamage};
pub use stress::{Cycle, Loading};
pub use transfer::{Sampled, Transfer};

use crate::model::{Component, CycleRate, Length, MeanCorrection, MeanStress, Mode, SnCurve, Weld};

/// The factors on the damping at which the life of a part given by modes is also worked out.
pub const DAMPING_FACTORS: [f64; 2] = [0.5, 2.0];

/// A component with its frequency responses at hand.
#[derive(Clone, Debug)]
pub struct Part {
    /// The part's own first. What follows depends on the `kind`.
    pub transfers: Vec<Transfer>,
    pub curve: Curve,
    kind: Kind,
    /// From an amplitude on the mean stress to the one without that does the same damage.
    mean_factor: f64,
    cycle_rate: CycleRate,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    /// Also has a transfer for each of the [`DAMPING_FACTORS`].
    Modes,
    Table,
    /// Also has the membrane and the bending transfer.
    Weld(Length),
}

impl Part {
    pub fn of_modes(component: &Component, modes: &[Mode], curve: SnCurve) -> Self {
        let damped = |factor: f64| {
            let scaled = modes.iter().map(|&mode| Mode {
                damping: factor * mode.damping,
                ..mode
            });
            Transfer::Modes(scaled.collect())
        };
        let transfers = std::iter::once(1.0)
            .chain(DAMPING_FACTORS)
            .map(damped)
            .collect();
        Self::new(component, Kind::Modes, transfers, Curve::from(curve))
    }

    pub fn of_table(component: &Component, table: Sampled, curve: SnCurve) -> Self {
        Self::new(
            component,
            Kind::Table,
            vec![Transfer::Table(table)],
            Curve::from(curve),
        )
    }

    /// Both tables must have phase.
    pub fn of_weld(
        component: &Component,
        weld: &Weld,
        membrane: Sampled,
        bending: Sampled,
    ) -> Self {
        let transfers = [membrane.plus(&bending), membrane, bending]
            .map(Transfer::Table)
            .into();
        Self::new(
            component,
            Kind::Weld(weld.thickness),
            transfers,
            weld::master_curve(weld.deviations),
        )
    }

    fn new(component: &Component, kind: Kind, transfers: Vec<Transfer>, curve: Curve) -> Self {
        let mean_factor = component.mean_stress.map_or(
            1.0,
            |MeanStress {
                 mean,
                 ultimate,
                 correction,
             }| {
                let power = match correction {
                    MeanCorrection::Goodman => 1,
                    MeanCorrection::Gerber => 2,
                };
                1.0 / (1.0 - (mean.0 / ultimate.0).powi(power))
            },
        );
        Self {
            transfers,
            curve,
            kind,
            mean_factor,
            cycle_rate: component.cycle_rate,
        }
    }

    /// The share by which a compressive mean stress lowers every amplitude, if it does.
    pub fn mean_credit(&self) -> Option<f64> {
        (self.mean_factor < 1.0).then_some(1.0 - self.mean_factor)
    }

    /// What a load does to the part as it is.
    pub fn damage(&self, loading: &Loading<'_>) -> LoadDamage {
        let stress = |index: usize| loading.stress(&self.transfers[index], index);
        let weld_factor = match self.kind {
            Kind::Weld(thickness) => weld::equivalence(thickness, stress(1).rms(), stress(2).rms()),
            Kind::Modes | Kind::Table => 1.0,
        };
        LoadDamage::new(
            stress(0),
            self.mean_factor * weld_factor,
            self.curve,
            self.cycle_rate,
        )
    }

    /// The same at each of the [`DAMPING_FACTORS`], for a part given by modes.
    pub fn damage_at_other_dampings(&self, loading: &Loading<'_>) -> Vec<LoadDamage> {
        let others = self
            .transfers
            .iter()
            .enumerate()
            .skip(1)
            .filter(|_| matches!(self.kind, Kind::Modes));
        let damage = |(index, transfer)| {
            LoadDamage::new(
                loading.stress(transfer, index),
                self.mean_factor,
                self.curve,
                self.cycle_rate,
            )
        };
        others.map(damage).collect()
    }
}
