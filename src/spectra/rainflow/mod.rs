//! Streaming rainflow counting (ASTM E1049), unbinned. The residue counts as half cycles in the
//! first pass of a history, and closes on itself in each further one.
//!
//! Reversals are stored *folded*: a peak as its value and a valley as minus its value. The range
//! between neighbours is then their sum, and of two neighbouring ranges the larger is the one with
//! the larger far end, so no comparison suffers rounding.

mod damage;
mod listed;
mod sieve;
mod stack;

pub use damage::DamageSum;
pub use listed::cycles;

use serde::{Deserialize, Serialize};
use sieve::{PAD, Sieve};
use stack::Stack;

/// Receives counted cycles.
pub trait CycleSink {
    /// Each range, peak to valley, counts as `weight` cycles.
    fn add(&mut self, ranges: &[f32], weight: PerPass);
}

/// An amount of cycles or damage in the first pass of a history, and in each pass after it.
///
/// Writing a residue twice in a row gives some whole cycles and the same residue again (Amzallag
/// et al., 1994), so all passes but the first count alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PerPass {
    pub first: f64,
    pub further: f64,
}

impl PerPass {
    const WHOLE: Self = Self::new(1.0, 1.0);

    const fn new(first: f64, further: f64) -> Self {
        Self { first, further }
    }

    /// In a history lived `repeats` times; linear between whole numbers.
    pub fn over(self, repeats: f64) -> f64 {
        repeats.min(1.0) * self.first + (repeats - 1.0).max(0.0) * self.further
    }

    pub fn add(&mut self, other: Self) {
        *self = Self::new(self.first + other.first, self.further + other.further);
    }

    pub fn times(self, factor: f64) -> Self {
        Self::new(self.first * factor, self.further * factor)
    }
}

/// Reversals gathered before they are sieved.
const BATCH: usize = 2048;

/// The most reversals that [`Rainflow::append`] takes at once.
pub const ROOM: usize = 128;

/// The value at the vertex of the parabola through three samples, the middle one extreme.
/// `lift` is 1/8 for a true parabola.
#[inline(always)]
pub fn vertex(before: f32, middle: f32, after: f32, lift: f32) -> f32 {
    let (tilt, bend) = (after - before, (middle - before) + (middle - after));
    if bend == 0.0 {
        middle
    } else {
        middle + lift * tilt * (tilt / bend)
    }
}

/// Working memory, which many counters can share.
#[derive(Default)]
pub struct Scratch(Sieve);

/// Counts a sequence of folded reversals. A vector sieve takes out nearly all cycles, and only
/// what it cannot close reaches the classical stack.
pub struct Rainflow {
    /// `PAD` places, then `count` reversals, then room.
    batch: Vec<f32>,
    count: usize,
    /// How many of the reversals `peak` has seen.
    seen: usize,
    peak: f32,
    stack: Stack,
}

impl Default for Rainflow {
    fn default() -> Self {
        Self {
            batch: sieve::buffer(),
            count: 0,
            seen: 0,
            peak: 0.0,
            stack: Stack::default(),
        }
    }
}

impl Rainflow {
    /// Lets `write` put folded reversals in place and say how many it wrote.
    #[inline(always)]
    pub fn append(
        &mut self,
        scratch: &mut Scratch,
        sink: &mut impl CycleSink,
        write: impl FnOnce(&mut [f32; ROOM]) -> usize,
    ) {
        let room = self.batch[PAD + self.count..].first_chunk_mut();
        self.count += write(room.expect("a batch is sieved before it fills"));
        if self.count >= BATCH {
            self.close_cycles(scratch, sink);
        }
    }

    pub fn push(&mut self, folded: f32, scratch: &mut Scratch, sink: &mut impl CycleSink) {
        self.append(scratch, sink, |room| {
            room[0] = folded;
            1
        });
    }

    /// The largest size of a reversal since the last call.
    pub fn take_peak(&mut self) -> f32 {
        self.look_for_peak();
        std::mem::take(&mut self.peak)
    }

    fn look_for_peak(&mut self) {
        let unseen = &self.batch[PAD + self.seen..PAD + self.count];
        self.peak = self.peak.max(damage::largest(unseen));
        self.seen = self.count;
    }

    /// Counts most of the cycles that have closed so far, and makes room.
    #[inline(never)]
    pub fn close_cycles(&mut self, scratch: &mut Scratch, sink: &mut dyn CycleSink) {
        self.look_for_peak();
        self.count = scratch.0.run(&mut self.batch, self.count, sink);
        if self.count > BATCH / 2 {
            self.empty_into_stack(sink);
        }
        self.seen = self.count;
    }

    fn empty_into_stack(&mut self, sink: &mut dyn CycleSink) {
        self.stack.count(&self.batch[PAD..PAD + self.count], sink);
        (self.count, self.seen) = (0, 0);
    }

    /// Ends the sequence. The counter can then take another.
    pub fn finish(&mut self, sink: &mut dyn CycleSink) {
        self.look_for_peak();
        self.empty_into_stack(sink);
        self.stack.finish(sink);
    }
}

/// Counts a sequence of plain values: its ends, and each value where it turns, are reversals.
#[derive(Default)]
pub struct ReversalCounter {
    rainflow: Rainflow,
    scratch: Scratch,
    last: Option<f32>,
    /// +1 while rising, −1 while falling, 0 before the first move.
    direction: f32,
}

impl ReversalCounter {
    pub fn push(&mut self, value: f32, sink: &mut impl CycleSink) {
        if let Some(last) = self.last.replace(value)
            && value != last
        {
            let direction = (value - last).signum();
            if direction != self.direction {
                self.rainflow
                    .push(-direction * last, &mut self.scratch, sink);
                self.direction = direction;
            }
        }
    }

    /// Ends the sequence. The counter can then take another.
    pub fn finish(&mut self, sink: &mut impl CycleSink) {
        if let Some(last) = self.last.take() {
            let direction = std::mem::take(&mut self.direction);
            self.rainflow
                .push(direction * last, &mut self.scratch, sink);
        }
        self.rainflow.finish(sink);
    }
}

/// As a [`ReversalCounter`] would, for values too few to be worth its sieve.
pub fn count_few(values: &[f64], sink: &mut impl CycleSink) {
    let (mut folded, mut direction) = (Vec::with_capacity(values.len()), 0.0);
    for &[last, value] in values.array_windows().filter(|[last, value]| last != value) {
        if (value - last).signum() != direction {
            direction = (value - last).signum();
            folded.push((-direction * last) as f32);
        }
    }
    folded.extend(values.last().map(|last| (direction * last) as f32));
    let mut stack = Stack::default();
    stack.count(&folded, sink);
    stack.finish(sink);
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;
    use crate::spectra::reference;

    /// Cycles by whole-number range, in a history lived so many times.
    #[derive(Debug)]
    struct Tally(f64, BTreeMap<u32, f64>);

    impl CycleSink for Tally {
        fn add(&mut self, ranges: &[f32], weight: PerPass) {
            for &range in ranges.iter().filter(|_| weight.over(self.0) > 0.0) {
                *self.1.entry(range as u32).or_default() += weight.over(self.0);
            }
        }
    }

    fn count<S: CycleSink>(values: &[f64], mut sink: S) -> S {
        let mut counter = ReversalCounter::default();
        values
            .iter()
            .for_each(|&value| counter.push(value as f32, &mut sink));
        counter.finish(&mut sink);
        sink
    }

    #[test]
    fn counts_the_astm_e1049_example() {
        let history = [-2.0, 1.0, -3.0, 5.0, -1.0, 3.0, -4.0, 4.0, -2.0];
        let expected = [(3, 0.5), (4, 1.5), (6, 0.5), (8, 1.0), (9, 0.5)];
        assert_eq!(count(&history, Tally(1.0, [].into())).1, expected.into());
    }

    #[test]
    fn a_long_decay_is_counted_within_the_stated_bound() {
        let decay = (0..100_000).map(|i| (-1f64).powi(i) * (-f64::from(i) / 30_000.0).exp());
        for ending in [0.0, 0.3, 0.9, 3.0] {
            let values: Vec<f64> = decay.clone().chain([ending, -ending]).collect();
            let found = count(&values, DamageSum::new(&[2.0, 8.0])).scaled(1.0);
            for (found, b) in found.iter().zip([2.0, 8.0]) {
                let error = found.first / reference::rainflow_damage(&values, b) - 1.0;
                assert!(error.abs() < 1e-3, "{ending} {b}: {error}");
            }
        }
    }

    #[test]
    fn a_long_growth_or_a_steady_tone_is_repeated_within_the_stated_bound() {
        for growth in [0.0, 1e-5, 3e-4] {
            let value = |i: i32| (-1f64).powi(i) * (f64::from(i - 20_000) * growth).exp();
            let values: Vec<f64> = (0..20_000).map(value).collect();
            let found = count(&values, DamageSum::new(&[8.0])).scaled(1.0)[0].over(4.0);
            let error = found / reference::rainflow_damage(&values.repeat(4), 8.0) - 1.0;
            assert!(error.abs() < 1e-3, "{growth}: {error}");
        }
    }

    proptest! {
        #![proptest_config(crate::seeded::cases(64))]

        /// Few distinct values make many ties, which is where counters differ.
        #[test]
        fn agrees_with_the_plain_count_of_the_history_written_in_a_row(
            values in (2..200i32, prop_oneof![0..12usize, 0..6000usize])
                .prop_flat_map(|(top, length)| prop::collection::vec(-top..top, length)),
            repeats in 1..5usize,
        ) {
            let values: Vec<f64> = values.into_iter().map(f64::from).collect();
            let mut expected = BTreeMap::new();
            for cycle in cycles(&values.repeat(repeats)) {
                *expected.entry(cycle.range as u32).or_default() += cycle.count;
            }
            let mut few = Tally(repeats as f64, [].into());
            count_few(&values, &mut few);
            prop_assert_eq!(&few.1, &expected);
            prop_assert_eq!(count(&values, Tally(repeats as f64, [].into())).1, expected);
        }
    }
}
