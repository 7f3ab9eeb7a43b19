//! The target between the lines of the grid, where a peak could otherwise hide.

use crate::life::LifeModel;
use crate::model::{Band, Oscillators, PerCase, SpectralMethod, Spectrum, subdivided};

/// The share of the target that will do between the lines: for described loads, and for
/// recordings, whose damage scatters by more than this from one frequency to the next.
const ALLOWED: [f64; 2] = [0.99, 0.96];

/// Steps are this many half-widths of a resonance, over √b. The sharpest peak of damage then rises
/// only 1.1 % above the line between its neighbours.
const STEP: f64 = 0.3;

/// Bounds the work on a very sharp analysis. Tones are judged even then.
const MOST_FREQUENCIES: f64 = 6000.0;

#[derive(Clone, Debug, Default)]
pub struct Between {
    pub oscillators: Oscillators,
    pub damage: PerCase<Spectrum>,
    /// The least ratio that counts as covered; 1 at a tone.
    pub allowed: PerCase<Spectrum>,
}

/// The `grid` lines within `band`, its ends, the life's tones and edges, and steps of at most
/// `widest` in ln f between them.
pub fn close_frequencies(life: &LifeModel<'_>, grid: &[f64], band: Band, widest: f64) -> Vec<f64> {
    let mut frequencies = grid.to_vec();
    frequencies.retain(|&line| band.contains(line));
    let marks = life
        .tones()
        .chain(life.edges())
        .chain([band.low.0, band.high.0]);
    for mark in marks.filter(|&mark| band.contains(mark)) {
        let above = frequencies.partition_point(|&line| line < mark * (1.0 - 1e-9));
        if frequencies
            .get(above)
            .is_none_or(|&line| line > mark * (1.0 + 1e-9))
        {
            frequencies.insert(above, mark);
        }
    }
    let affordable = band.octaves() * std::f64::consts::LN_2 / MOST_FREQUENCIES;
    subdivided(&frequencies, widest.max(affordable))
}

impl Between {
    pub fn new(
        life: &LifeModel<'_>,
        grid: &Oscillators,
        counting: SpectralMethod,
        band: Band,
    ) -> Option<Self> {
        let widest = STEP * 0.5 / grid.highest_q() / grid.highest_b().sqrt();
        let mut frequencies = close_frequencies(life, &grid.frequencies, band, widest);
        let lines = &grid.frequencies;
        frequencies.retain(|own| lines.binary_search_by(|line| line.total_cmp(own)).is_err());
        frequencies.first()?;
        let oscillators = Oscillators {
            frequencies,
            ..grid.clone()
        };
        let [damage, mut allowed] = life.target(&oscillators, counting);
        let tones: Vec<f64> = life.tones().collect();
        for case in allowed.iter_mut() {
            for (share, frequency) in case.iter_mut().zip(&oscillators.frequencies) {
                *share = match tones.contains(frequency) {
                    true => 1.0,
                    false => ALLOWED[0] + *share * (ALLOWED[1] - ALLOWED[0]),
                };
            }
        }
        Some(Self {
            oscillators,
            damage,
            allowed,
        })
    }
}
