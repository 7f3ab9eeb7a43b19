//! What a drive asks of a shaker.

use std::f64::consts::{SQRT_2, TAU};

use crate::model::{
    Acceleration, BreakpointTable, Force, Length, Seconds, Shaker, TestKind, Velocity,
};
use crate::outcome::Motion;
use crate::spectra::counting::Moments;

pub fn motion(kind: TestKind, table: &BreakpointTable, shaker: &Shaker) -> Motion {
    // The peak of the acceleration, integrated so many times.
    let peak = |times: i32| match kind {
        TestKind::Random => {
            shaker.crest_factor * table.moment(f64::from(-2 * times)).sqrt() / TAU.powi(times)
        }
        TestKind::Sweep { .. } => {
            let corners = table
                .points()
                .iter()
                .map(|p| p.level / (TAU * p.frequency).powi(times));
            corners.fold(0.0, f64::max)
        }
    };
    // Shakers are rated by RMS force for random drives and by peak force for sines.
    let (rms, rated) = match kind {
        TestKind::Random => (table.rms().0, table.rms().0),
        TestKind::Sweep { .. } => (peak(0) / SQRT_2, peak(0)),
    };
    Motion {
        rms_acceleration: Acceleration(rms),
        peak_acceleration: Acceleration(peak(0)),
        peak_velocity: Velocity(peak(1)),
        stroke: Length(2.0 * peak(2)),
        force: shaker.moving_mass().map(|mass| Force(mass.0 * rated)),
    }
}

/// The largest displacement to be expected in `duration`, peak to peak.
pub fn expected_stroke(kind: TestKind, table: &BreakpointTable, duration: Seconds) -> Length {
    match kind {
        TestKind::Random => {
            let displacement = Moments::ORDERS.map(|order| table.moment(order - 4.0) / TAU.powi(4));
            Length(2.0 * Moments::from_array(displacement).expected_peak(duration))
        }
        TestKind::Sweep { .. } => motion(kind, table, &Shaker::default()).stroke,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Mass;

    #[test]
    fn a_flat_table_has_the_motion_worked_out_by_hand() {
        let table = BreakpointTable::new([(10.0, 4.0), (110.0, 4.0)]).unwrap();
        let shaker = Shaker {
            armature_mass: Some(Mass(1.0)),
            payload_mass: Some(Mass(2.0)),
            ..Shaker::default()
        };
        let close =
            |found: f64, expected: f64| assert!((found / expected - 1.0).abs() < 1e-4, "{found}");

        let random = motion(TestKind::Random, &table, &shaker);
        close(random.force.unwrap().0, 60.0);
        close(random.peak_acceleration.0, 60.0);
        close(random.peak_velocity.0, 0.287_92);
        close(random.stroke.0, 0.005_547_5);

        let sweep = motion(
            TestKind::Sweep {
                octaves_per_minute: 1.0,
            },
            &table,
            &shaker,
        );
        close(sweep.force.unwrap().0, 12.0);
        close(sweep.peak_velocity.0, 0.063_662);
        close(sweep.stroke.0, 0.002_026_4);
    }
}
