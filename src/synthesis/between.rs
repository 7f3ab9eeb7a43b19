//! The target between the lines of the grid, where a peak could otherwise hide.

use super::DamageTarget;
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

/// A search is steered only by points that rise this far, in ln damage, above its other lines.
const BULGE: f64 = 0.01;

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

/// The lines that a search must cover: the grid's, and those between that do not follow from them.
pub struct Steering {
    pub oscillators: Oscillators,
    pub damage: PerCase<Spectrum>,
    pub is_on_grid: Vec<bool>,
}

struct Line {
    frequency: f64,
    /// Per case.
    damage: Vec<f64>,
    is_on_grid: bool,
    steers: bool,
}

impl Steering {
    pub fn new(target: &DamageTarget<'_>) -> Self {
        let mut lines = Vec::from_iter(target.loaded_lines().into_iter().map(|line| Line {
            frequency: target.oscillators.frequencies[line],
            damage: target.damage.iter().map(|case| case[line]).collect(),
            is_on_grid: true,
            steers: true,
        }));
        if let Some(between) = target.between {
            for (line, &frequency) in between.oscillators.frequencies.iter().enumerate() {
                let cases = between.damage.iter().zip(&between.allowed);
                lines.push(Line {
                    frequency,
                    damage: cases
                        .map(|(damage, allowed)| damage[line] * allowed[line])
                        .collect(),
                    is_on_grid: false,
                    steers: false,
                });
            }
        }
        lines.retain(|line| line.damage.iter().any(|damage| *damage > 0.0));
        lines.sort_by(|a, b| a.frequency.total_cmp(&b.frequency));
        let last = lines.len().saturating_sub(1);
        let anchors = (0..lines.len()).filter(|&at| lines[at].is_on_grid || at == 0 || at == last);
        // A hair over half a half-power width, so that the default grid is never split.
        let widest = 1.05 * 0.5 / target.oscillators.highest_q();
        for pair in Vec::from_iter(anchors).windows(2) {
            choose(&mut lines[pair[0]..=pair[1]], widest);
        }
        lines.retain(|line| line.steers);
        let spectrum = |case: usize| lines.iter().map(|line| line.damage[case]).collect();
        Self {
            oscillators: Oscillators {
                frequencies: lines.iter().map(|line| line.frequency).collect(),
                ..target.oscillators.clone()
            },
            damage: (0..target.damage.len()).map(spectrum).collect(),
            is_on_grid: lines.iter().map(|line| line.is_on_grid).collect(),
        }
    }
}

/// Marks the ends of `lines`, and splits it where it bulges most until no part bulges or is wider
/// than `widest` in ln f, in which a table could sag unseen.
fn choose(lines: &mut [Line], widest: f64) {
    let last = lines.len() - 1;
    (lines[0].steers, lines[last].steers) = (true, true);
    let (start, end) = (&lines[0], &lines[last]);
    let width = (end.frequency / start.frequency).ln();
    let bulge = |line: &Line| {
        let along = (line.frequency / start.frequency).ln() / width;
        let chord =
            |case: usize| (1.0 - along) * start.damage[case].ln() + along * end.damage[case].ln();
        let cases = 0..line.damage.len();
        cases
            .map(|case| line.damage[case].ln() - chord(case))
            .fold(0.0, f64::max)
    };
    let highest = (1..last)
        .map(|at| (at, bulge(&lines[at])))
        .max_by(|a, b| a.1.total_cmp(&b.1));
    let split = match highest {
        Some((at, bulge)) if bulge > BULGE => at,
        Some(_) if width > widest => last / 2,
        _ => return,
    };
    choose(&mut lines[..=split], widest);
    choose(&mut lines[split..], widest);
}
