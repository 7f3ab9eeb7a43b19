//! Takes a channel's blocks through its bridges, and each stretch through a conditioner.

use super::bridge::Bridger;
use super::condition::{Conditioner, Piece, Start};
use super::layout::Layout;
use crate::model::{Conditioning, Hertz};

pub struct Feed {
    bridger: Bridger,
    /// The conditioner of each stretch still to come, and the samples that the stretch has left.
    stretches: std::iter::Peekable<std::vec::IntoIter<(Conditioner, u64)>>,
}

impl Feed {
    /// `factor` takes the channel's numbers to m/s².
    pub fn new(
        layout: &Layout,
        factor: f64,
        conditioning: Conditioning,
        start: Start,
        lowest: Hertz,
    ) -> Self {
        let stretches = layout.stretches.iter().map(|(stretch, kept)| {
            let conditioner =
                Conditioner::new(factor, layout.rate, conditioning, start, kept.clone());
            (conditioner, stretch.samples)
        });
        Self {
            bridger: Bridger::new(&layout.bridges, lowest.0 / layout.rate.0),
            stretches: Vec::from_iter(stretches).into_iter().peekable(),
        }
    }

    pub fn push(&mut self, block: &[f64], sink: &mut impl FnMut(Piece<'_>)) {
        self.bridger.push(block, &mut |mut block| {
            while !block.is_empty()
                && let Some((conditioner, left)) = self.stretches.peek_mut()
            {
                let raw;
                (raw, block) = block.split_at((*left).min(block.len() as u64) as usize);
                conditioner.push(raw, sink);
                *left -= raw.len() as u64;
                self.stretches.next_if(|(_, left)| *left == 0);
            }
        });
    }
}
