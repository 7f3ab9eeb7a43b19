//! The levels of those rows of a PSD that give a slope in their place.
//!
//! A slope is that of the line on the side of the nearest level, towards higher frequencies. So
//! slopes before the first level lead up to it, and slopes after the last go on from it.

use crate::model::Decibels;

/// Two readings of a slope that differ by less than the rounding of a printed table are one.
const SAME_DB: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Entry {
    Level(f64),
    /// In dB per octave.
    Slope(f64),
}

/// Why the slope in a row determines no level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SlopeFault {
    NoLevel,
    /// Its line would end at 0 Hz or at a level of zero, which log-log axes do not have.
    ReachesZero,
    /// There are levels on both sides, and each leads to another level here.
    TwoReadings {
        from_below: f64,
        from_above: f64,
    },
}

/// Pairs of frequency and level, or the first row at fault.
pub fn levels(rows: &[(f64, Entry)]) -> Result<Vec<(f64, f64)>, (usize, SlopeFault)> {
    let from_below = follow(rows.iter());
    let mut from_above = follow(rows.iter().rev());
    from_above.reverse();
    let mut pairs = Vec::new();
    for (index, &(frequency, entry)) in rows.iter().enumerate() {
        let level = match entry {
            Entry::Level(level) => level,
            Entry::Slope(_) => {
                settle(from_below[index], from_above[index]).map_err(|fault| (index, fault))?
            }
        };
        pairs.push((frequency, level));
    }
    Ok(pairs)
}

/// Per row, the level that is reached from the last one stated: `None` before the first, and zero
/// once a line has touched zero.
fn follow<'a>(rows: impl Iterator<Item = &'a (f64, Entry)>) -> Vec<Option<f64>> {
    let mut last: Option<(f64, f64)> = None;
    let mut reached = Vec::new();
    for &(frequency, entry) in rows {
        let level = match (entry, last) {
            (Entry::Level(level), _) => Some(level),
            (Entry::Slope(_), None) => None,
            (Entry::Slope(_), Some((from, _))) if from == 0.0 || frequency == 0.0 => Some(0.0),
            (Entry::Slope(slope), Some((from, level))) => {
                Some(level * Decibels(slope * (frequency / from).log2()).level_ratio())
            }
        };
        last = level.map(|level| (frequency, level));
        reached.push(level);
    }
    reached
}

fn settle(from_below: Option<f64>, from_above: Option<f64>) -> Result<f64, SlopeFault> {
    if from_below.or(from_above).is_none() {
        return Err(SlopeFault::NoLevel);
    }
    match [from_below, from_above].map(|level| level.filter(|&level| level > 0.0)) {
        [Some(from_below), Some(from_above)]
            if Decibels::from_level_ratio(from_below / from_above).0.abs() > SAME_DB =>
        {
            Err(SlopeFault::TwoReadings {
                from_below,
                from_above,
            })
        }
        [Some(level), _] | [_, Some(level)] => Ok(level),
        [None, None] => Err(SlopeFault::ReachesZero),
    }
}

impl SlopeFault {
    /// The message and the cure. `spell` writes a level as the table does.
    pub fn words(self, spell: impl Fn(f64) -> String) -> (&'static str, String) {
        match self {
            Self::NoLevel => (
                "a slope needs a level beside it",
                "add the row that the slopes meet at, such as `80 Hz: 0.04 g^2/Hz`".to_owned(),
            ),
            Self::ReachesZero => (
                "a slope cannot start or end at 0 Hz or at a level of zero",
                "give this row its level".to_owned(),
            ),
            Self::TwoReadings {
                from_below,
                from_above,
            } => (
                "a slope between two levels could be that of the line on either side",
                format!(
                    "write `{}` if it is that of the line from the row before, or `{}` if of the line to the next",
                    spell(from_below),
                    spell(from_above)
                ),
            ),
        }
    }
}
