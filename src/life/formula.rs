//! How the events of a life combine: sums in sequence, the largest among alternatives.

use crate::model::Life;

/// The life's total of something that each event has an `amount` of, such as damage or time.
pub fn total(life: &Life, amount: &impl Fn(usize) -> f64) -> f64 {
    match life {
        Life::Event(event) => amount(*event),
        Life::Times(factor, part) => factor * total(part, amount),
        Life::Sequence(parts) => parts.iter().map(|part| total(part, amount)).sum(),
        Life::Either(parts) => parts
            .iter()
            .map(|part| total(part, amount))
            .fold(0.0, f64::max),
    }
}

/// How many times an event can be lived.
pub fn multiplier(life: &Life, event: usize) -> f64 {
    total(life, &|other| f64::from(other == event))
}

/// How many times each of `events` counts towards the [`total`]. Of alternatives only the
/// largest counts.
pub fn weights(life: &Life, events: usize, amount: &impl Fn(usize) -> f64) -> Vec<f64> {
    let mut weights = vec![0.0; events];
    let mut pending = vec![(life, 1.0)];
    while let Some((part, times)) = pending.pop() {
        match part {
            Life::Event(event) => weights[*event] += times,
            Life::Times(factor, part) => pending.push((part, times * factor)),
            Life::Sequence(parts) => pending.extend(parts.iter().map(|part| (part, times))),
            Life::Either(parts) => {
                let totals = parts.iter().map(|part| (part, total(part, amount)));
                let largest = totals.rev().max_by(|a, b| a.1.total_cmp(&b.1));
                pending.extend(largest.map(|(part, _)| (part, times)));
            }
        }
    }
    weights
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alternatives_count_once_and_sequences_add() {
        let either = Life::Either(vec![Life::Event(0), Life::Event(1)]);
        let life = Life::Sequence(vec![Life::Times(4.0, Box::new(either)), Life::Event(0)]);
        let amount = |event: usize| [2.0, 5.0][event];
        assert_eq!(total(&life, &amount), 22.0);
        assert_eq!(weights(&life, 2, &amount), [1.0, 4.0]);
        assert_eq!([0, 1].map(|event| multiplier(&life, event)), [5.0, 4.0]);
    }
}
