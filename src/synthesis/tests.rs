//! Syntheses whose right answer is known.

use super::*;
use crate::model::{
    Aim, Band, Decibels, Oscillators, PerCase, Resolution, Seconds, SpectralMethod, Spectrum,
    SweepLaw, TestKind,
};
use crate::spectra::{random, sweep};

pub const SWEEP: TestKind = TestKind::Sweep {
    octaves_per_minute: 1.0,
};

const TRUCK: [(f64, f64); 3] = [(5.0, 1.5), (40.0, 1.5), (500.0, 0.015)];

fn optimized(breakpoints: usize, aim: Aim) -> Method {
    Method::Optimized {
        limits: ShapeLimits::default(),
        breakpoints,
        aim,
    }
}

fn corrected() -> Method {
    Method::Corrected(ShapeLimits::default())
}

/// 16 h of one load, to be tested in 1 h.
pub struct Life {
    table: BreakpointTable,
    oscillators: Oscillators,
    damage: PerCase<Spectrum>,
}

impl Life {
    pub fn of_psd(points: &[(f64, f64)], q: &[f64], b: &[f64]) -> Self {
        let table = BreakpointTable::new(points.iter().copied()).unwrap();
        let frequencies = Resolution::PerOctave(24.0).frequencies(table.band());
        let oscillators = Oscillators {
            frequencies,
            q: q.to_vec(),
            b: b.to_vec(),
        };
        let spectra = random::spectra(
            &table,
            &[],
            Seconds(57_600.0),
            &oscillators,
            SpectralMethod::NarrowBand,
        );
        Self {
            table,
            oscillators,
            damage: spectra.damage(),
        }
    }

    pub fn brief(&self) -> Brief<'_> {
        let target = DamageTarget {
            oscillators: &self.oscillators,
            damage: &self.damage,
            between: None,
            counting: SpectralMethod::NarrowBand,
            band: self.table.band(),
        };
        Brief::new(target, TestKind::Random, Seconds(3600.0))
    }
}

fn design(method: Method, brief: &Brief<'_>) -> Drive {
    TableSource::new(&method, None)
        .drive(brief, Effort::Full)
        .unwrap()
}

#[track_caller]
fn assert_is_raised(found: &Drive, life: &BreakpointTable, factor: f64, within_db: f64) {
    let found = found.table();
    assert_eq!(found.points().len(), life.points().len(), "{found:?}");
    for (found, life) in found.points().iter().zip(life.points()) {
        assert_eq!(found.frequency, life.frequency);
        let error = Decibels::from_level_ratio(found.level / life.level / factor).0;
        assert!(
            error.abs() < within_db,
            "{} Hz: {error} dB",
            found.frequency
        );
    }
}

#[test]
fn the_optimizer_gives_a_psd_back_raised_by_miners_rule() {
    let life = Life::of_psd(&TRUCK, &[10.0], &[8.0]);
    assert_is_raised(
        &design(optimized(12, Aim::Overtest), &life.brief()),
        &life.table,
        2.0,
        0.05,
    );
    assert_is_raised(
        &print::scaled(life.table.clone(), &life.brief()).unwrap(),
        &life.table,
        2.0,
        0.005,
    );
}

#[test]
fn the_optimizer_gives_a_sweep_back_raised_by_miners_rule() {
    let mut life = Life::of_psd(&[(10.0, 2.0), (50.0, 10.0), (200.0, 10.0)], &[10.0], &[4.0]);
    life.damage = sweep::spectra(
        &life.table,
        SweepLaw::Logarithmic,
        Seconds(57_600.0),
        &life.oscillators,
    )
    .damage();
    let brief = Brief {
        kind: SWEEP,
        ..life.brief()
    };
    assert_is_raised(
        &design(optimized(12, Aim::Overtest), &brief),
        &life.table,
        2.0,
        0.05,
    );
    let mut narrow = brief;
    narrow.target.band = Band::new(20.1, 22.0);
    assert_eq!(flat(&narrow).unwrap().table().band(), narrow.target.band);
    assert!((flat(&brief).unwrap().table().level_at(100.0) / 20.0 - 1.0).abs() < 0.01);
}

#[test]
fn correction_recovers_a_psd_where_the_textbook_method_falls_short() {
    let life = Life::of_psd(&TRUCK, &[10.0], &[8.0]);
    let brief = life.brief();
    let textbook = flat(&brief).unwrap();
    assert!((textbook.table().level_at(15.0) / 3.0 - 1.0).abs() < 0.03);
    assert!(brief.target.coverage(&textbook).weakest[0].ratio < 0.5);

    let drive = design(corrected(), &brief);
    let coverage = brief.target.coverage(&drive);
    assert!(
        coverage.weakest[0].ratio >= 1.0 && coverage.mean_excess().0 < 0.05,
        "{:?}",
        coverage.mean_excess()
    );
    assert!((drive.table().rms().0 / life.table.rms().0 / 2f64.sqrt() - 1.0).abs() < 0.01);
}

#[test]
fn each_aim_wins_on_its_own_measure() {
    let life = Life::of_psd(
        &[
            (4.0, 0.1),
            (10.0, 9.0),
            (14.0, 0.5),
            (60.0, 2.0),
            (150.0, 0.1),
        ],
        &[10.0],
        &[6.0],
    );
    let aims = [
        (Aim::Grms, 0.0),
        (Aim::Velocity, -2.0),
        (Aim::Displacement, -4.0),
    ];
    let tables = [Aim::Grms, Aim::Velocity, Aim::Displacement, Aim::Overtest]
        .map(|aim| design(optimized(4, aim), &life.brief()).table().clone());
    for (own, (aim, order)) in aims.into_iter().enumerate() {
        let least = tables
            .iter()
            .map(|table| table.moment(order))
            .fold(f64::INFINITY, f64::min);
        assert!(tables[own].moment(order) <= least * 1.02, "{aim:?}");
        assert!(
            tables[own].moment(order) < tables[3].moment(order),
            "{aim:?}"
        );
    }
}

#[test]
fn a_narrower_band_is_covered_inside() {
    let life = Life::of_psd(&TRUCK, &[10.0], &[8.0]);
    let mut brief = life.brief();
    brief.target.band = Band::new(21.0, 170.0);
    for method in [corrected(), optimized(12, Aim::Overtest)] {
        let drive = design(method, &brief);
        let coverage = brief.target.coverage(&drive);
        assert_eq!(drive.table().band(), brief.target.band);
        assert!(
            coverage.weakest[0].ratio >= 1.0 && coverage.mean_excess().0 < 0.6,
            "{:?}",
            coverage.mean_excess()
        );
    }
}
