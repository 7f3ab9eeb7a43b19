//! Drives against figures worked out by hand.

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
    let duration = Seconds(3600.0);

    let random = RandomDrive {
        psd: table.clone(),
        duration,
    }
    .motion(&shaker);
    close(random.force(&shaker).unwrap().0, 60.0);
    close(random.peak_acceleration.0, 60.0);
    close(random.peak_velocity.0, 0.287_92);
    close(random.stroke.0, 0.005_547_5);

    let sweep = SweepDrive {
        band: table.band(),
        amplitude: table,
        octaves_per_minute: 1.0,
        duration,
    }
    .motion(&shaker);
    close(sweep.force(&shaker).unwrap().0, 12.0);
    close(sweep.peak_velocity.0, 0.063_662);
    close(sweep.stroke.0, 0.002_026_4);
}

#[test]
fn slopes_are_in_db_per_octave_of_either_level_and_none_beside_a_zero() {
    let table = BreakpointTable::new([
        (10.0, 1.0),
        (20.0, 2.0),
        (40.0, 0.0),
        (80.0, 1.0),
        (160.0, 1.0),
    ])
    .unwrap();
    let duration = Seconds(3600.0);
    let rounded = |drive: Drive| {
        Vec::from_iter(
            drive
                .slopes()
                .into_iter()
                .map(|slope| slope.map(f64::round)),
        )
    };
    let sweep = SweepDrive {
        band: table.band(),
        amplitude: table.clone(),
        octaves_per_minute: 1.0,
        duration,
    };
    assert_eq!(rounded(Drive::Sweep(sweep))[0], Some(6.0));
    assert_eq!(
        rounded(Drive::Random(RandomDrive {
            psd: table,
            duration
        })),
        [Some(3.0), None, None, Some(0.0), None]
    );
}
