//! Syntheses whose right answer is known.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha12Rng;

use super::*;
use crate::model::{
    Acceleration, Aim, Band, Decibels, Hertz, Oscillators, PerCase, Resolution, Seconds,
    ShapeLimits, SpectralMethod, Spectrum, SweepLaw, Tone,
};
use crate::spectra::{random, sine, sweep};

pub const SWEEP: Recipe = Recipe::Sweep {
    band: None,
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
            Default::default(),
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
        Brief::new(target, Recipe::Random, Seconds(3600.0))
    }
}

fn design(method: Method, brief: &Brief<'_>) -> Drive {
    let mut source = TableSource::new(&method, None, brief).unwrap();
    source.design(brief, Effort::Full, &|_| ()).unwrap().drive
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
        &print::scaled(
            &life.brief().drive(life.table.clone()).unwrap(),
            &life.brief(),
        )
        .unwrap()
        .drive,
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

/// Two PSDs of a few corners each and up to two tones, on 5 to 200 Hz.
fn drawn_life(seed: u64, q: &[f64], b: &[f64]) -> Life {
    let mut random = ChaCha12Rng::seed_from_u64(seed);
    let mut pick = |low: f64, high: f64| low * (high / low).powf(random.random());
    let mut draw = || {
        let corners = [
            5.0,
            pick(6.0, 14.0),
            pick(16.0, 35.0),
            pick(40.0, 80.0),
            pick(90.0, 170.0),
            200.0,
        ];
        Life::of_psd(&corners.map(|frequency| (frequency, pick(0.03, 3.0))), q, b)
    };
    let (mut life, other) = (draw(), draw());
    let tones = (0..seed % 3).map(|_| Tone {
        frequency: Hertz(pick(12.0, 150.0)),
        amplitude: Acceleration(pick(3.0, 15.0)),
    });
    let tones =
        tones.map(|tone| sine::spectra(tone, Seconds(57_600.0), &life.oscillators).damage());
    for more in Vec::from_iter(tones.chain([other.damage])) {
        std::iter::zip(life.damage.iter_mut().flatten(), more.concat())
            .for_each(|(sum, own)| *sum += own);
    }
    life
}

#[test]
fn more_points_never_waste_more_and_grms_is_least_where_it_is_the_aim() {
    for seed in 0..4 {
        let life = drawn_life(seed, &[10.0], &[4.0, 8.0]);
        let (brief, mut before) = (life.brief(), f64::INFINITY);
        for points in [2, 3, 5, 6, 7, 8, 12, 13, 40] {
            let drive = design(optimized(points, Aim::Overtest), &brief);
            let excess = brief.target.coverage(&drive).mean_excess().0;
            assert!(
                excess <= before,
                "seed {seed}, {points} points: {excess} after {before}"
            );
            before = excess;
            if points % 4 == 2 || points == 12 {
                let quietest = design(optimized(points, Aim::Grms), &brief);
                assert!(
                    quietest.table().rms() <= drive.table().rms(),
                    "seed {seed}, {points} points"
                );
            }
        }
    }
}

#[test]
fn a_thousandth_more_time_or_damage_hardly_moves_a_level() {
    for seed in 0..6 {
        let mut life = drawn_life(seed, &[10.0, 20.0], &[4.0, 8.0]);
        let first = design(optimized(10, Aim::Overtest), &life.brief());
        let longer = Brief {
            duration: Seconds(3603.6),
            ..life.brief()
        };
        let longer = design(optimized(10, Aim::Overtest), &longer);
        life.damage
            .iter_mut()
            .for_each(|case| case[..60].iter_mut().for_each(|own| *own *= 1.001));
        for moved in [longer, design(optimized(10, Aim::Overtest), &life.brief())] {
            for point in first.table().points().iter().chain(moved.table().points()) {
                let [old, new] = [&first, &moved].map(|own| own.table().level_at(point.frequency));
                let change = Decibels::from_level_ratio(new / old).0;
                assert!(
                    change.abs() < 0.5,
                    "seed {seed}, {} Hz: {change} dB",
                    point.frequency
                );
            }
        }
    }
}

#[test]
fn a_segment_is_narrow_only_where_that_pays() {
    let narrowest = |life: &Life| {
        let mut brief = life.brief();
        brief.target.band = Band::new(5.0, 200.0);
        let drive = design(optimized(12, Aim::Overtest), &brief);
        let octaves = drive
            .table()
            .segments()
            .map(|own| (own.end.frequency / own.start.frequency).log2());
        octaves.fold(f64::INFINITY, f64::min)
    };
    // A life that goes on past the band tempts a table to grow ears.
    let smooth = Life::of_psd(&[(2.0, 1.5), (40.0, 1.5), (500.0, 0.015)], &[10.0], &[8.0]);
    assert!(narrowest(&smooth) >= 1.0 / 6.0);
    let stepped = Life::of_psd(
        &[(5.0, 1.0), (40.0, 1.0), (41.5, 0.62), (200.0, 0.62)],
        &[50.0],
        &[8.0],
    );
    assert!(narrowest(&stepped) >= 1.0 / 6.0);
    let spiked = [
        (5.0, 1.0),
        (38.0, 1.0),
        (40.0, 1.95),
        (42.0, 1.0),
        (90.0, 1.0),
        (95.0, 2.0),
        (100.0, 1.0),
        (200.0, 1.0),
    ];
    let mut spiked = Life::of_psd(&spiked, &[50.0], &[8.0]);
    spiked.table = spiked.table.within(Band::new(30.0, 50.0)).unwrap();
    let table = design(optimized(12, Aim::Overtest), &spiked.brief())
        .table()
        .clone();
    assert!(
        table
            .segments()
            .any(|own| own.end.frequency / own.start.frequency < 1.1),
        "{table:?}"
    );
}
