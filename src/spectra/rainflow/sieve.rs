//! Takes inner cycles out of a batch of folded reversals, in vector passes without branches.
//!
//! A range that is no larger than the one before it and smaller than the one after it is a whole
//! cycle, whatever else the sequence holds. No two such ranges touch, and taking one out only
//! widens its neighbours, so a pass can take them all at once.

use fearless_simd::dispatch;
use fearless_simd::prelude::*;

use super::{BATCH, CycleSink, PerPass, ROOM};

/// Of the widest vectors. A pass takes those that the processor has.
const LANES: usize = 16;

/// A pass looks this far to either side of a reversal.
pub const PAD: usize = 2;

/// What one step of a pass reads.
const WINDOW: usize = LANES + 2 * PAD;

/// Stands beyond both ends, where it closes no cycle.
const BEYOND: f32 = f32::NEG_INFINITY;

pub fn buffer() -> Vec<f32> {
    vec![BEYOND; PAD + BATCH + ROOM + WINDOW]
}

pub struct Sieve {
    survivors: Vec<f32>,
    ranges: Vec<f32>,
}

impl Default for Sieve {
    fn default() -> Self {
        Self {
            survivors: buffer(),
            ranges: buffer(),
        }
    }
}

impl Sieve {
    /// Sieves the `count` reversals of a [`buffer`] while that pays, and returns how many are left.
    pub fn run(
        &mut self,
        batch: &mut Vec<f32>,
        mut count: usize,
        sink: &mut dyn CycleSink,
    ) -> usize {
        let mut cycles = 0;
        loop {
            batch[PAD + count..][..WINDOW].fill(BEYOND);
            let reversals = &batch[..count.next_multiple_of(LANES) + 2 * PAD];
            let (survivors, ranges) = (&mut self.survivors[PAD..], &mut self.ranges[cycles..]);
            let closed = dispatch!(crate::signal::simd::level(), simd => pass(simd, reversals, survivors, ranges));
            std::mem::swap(batch, &mut self.survivors);
            cycles += closed;
            count -= 2 * closed;
            if closed * 64 <= count || count <= BATCH / 8 {
                sink.add(&self.ranges[..cycles], PerPass::WHOLE);
                return count;
            }
        }
    }
}

#[inline(always)]
fn pass<S: Simd>(simd: S, padded: &[f32], survivors: &mut [f32], ranges: &mut [f32]) -> usize {
    let (mut kept, mut closed) = (0, 0);
    let lanes = S::f32s::LEN;
    for window in padded.windows(lanes + 2 * PAD).step_by(lanes) {
        let load = |offset: usize| S::f32s::from_slice(simd, &window[offset..][..lanes]);
        let (second_last, last, this, next, second_next) =
            (load(0), load(1), load(2), load(3), load(4));

        let shrinks = next.simd_le(last);
        let opens_cycle = shrinks & second_next.simd_gt(this);
        let ends_cycle = this.simd_le(second_last) & !shrinks;
        let stays = !(opens_cycle | ends_cycle);

        this.compress(stays)
            .store_slice(&mut survivors[kept..kept + lanes]);
        kept += stays.to_bitmask().count_ones() as usize;
        (this + next)
            .compress(opens_cycle)
            .store_slice(&mut ranges[closed..closed + lanes]);
        closed += opens_cycle.to_bitmask().count_ones() as usize;
    }
    closed
}
