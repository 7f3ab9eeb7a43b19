//! The samples around an oscillator's reversals, gathered one by one and refined many at a time.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f32x16, u32x16};

use super::kernel::{LANES, Rows, STEPS, vertex};
use crate::spectra::rainflow::ROOM;

pub struct Turns {
    /// Before, at and after each reversal. As bits, which copy faster one at a time.
    samples: Box<[[u32; ROOM]; 3]>,
    count: usize,
}

impl Default for Turns {
    fn default() -> Self {
        Self {
            samples: Box::new([[0; ROOM]; 3]),
            count: 0,
        }
    }
}

impl Turns {
    /// `turns` has a bit for each step before which column `lane` of `p` turned.
    #[inline(always)]
    pub fn gather(&mut self, mut turns: u64, p: &Rows, lane: usize) {
        // The remainders change nothing, but spare the checks of bounds.
        let (samples, mut count, lane) = (&mut *self.samples, self.count, lane % LANES);
        while turns != 0 {
            let step = turns.trailing_zeros() as usize % STEPS;
            for (offset, samples) in samples.iter_mut().enumerate() {
                samples[count % ROOM] = p.0[step + offset][lane].to_bits();
            }
            (count, turns) = (count + 1, turns & (turns - 1));
        }
        self.count = count;
    }

    /// Whether the next call of [`Self::gather`] might not fit.
    pub fn is_full(&self) -> bool {
        self.count + STEPS > ROOM
    }

    /// Moves the reversals to `room`, each at its vertex and folded,
    /// and returns their number. `fold` is the sign for the next reversal.
    pub fn refine(&mut self, lift: f32, fold: &mut f32, room: &mut [f32; ROOM]) -> usize {
        let count = std::mem::take(&mut self.count);
        let [before, middle, after] = self
            .samples
            .each_ref()
            .map(|samples| samples.as_chunks::<LANES>().0);
        let signs = std::array::from_fn(|lane| if lane % 2 == 0 { *fold } else { -*fold });
        dispatch!(crate::signal::simd::level(), simd => {
            let load = |bits: &[u32; LANES]| f32x16::from_bits(u32x16::load_array_ref(simd, bits));
            let (lift, signs) = (f32x16::splat(simd, lift), f32x16::load_array(simd, signs));
            for (at, folded) in room.as_chunks_mut().0.iter_mut().enumerate().take(count.div_ceil(LANES)) {
                (vertex(load(&before[at]), load(&middle[at]), load(&after[at]), lift) * signs).store_array(folded);
            }
        });
        if count % 2 == 1 {
            *fold = -*fold;
        }
        count
    }
}
