//! Streams the channels of a file to their consumers, in m/s², filtered and cut to their windows.

use std::sync::mpsc;

use super::channel::OpenChannel;
use crate::model::{Conditioning, Hertz};
use crate::recording::{Finding, Recording};
use crate::signal::bridge::Bridger;
use crate::signal::condition::{Conditioner, Piece, Start};

/// Blocks that the reader may be ahead of the computing.
const READ_AHEAD: usize = 4;

/// One consumer of a channel, and where it stands.
pub struct Feed<'a> {
    bridger: Bridger,
    stretches: Stretches<'a>,
}

struct Stretches<'a> {
    channel: &'a OpenChannel,
    conditioning: Conditioning,
    start: Start,
    /// How many have been opened.
    opened: usize,
    /// That of the open stretch, and the samples that the stretch has left.
    open: Option<(Conditioner, u64)>,
}

impl<'a> Feed<'a> {
    pub fn new(
        channel: &'a OpenChannel,
        conditioning: Conditioning,
        start: Start,
        lowest: Hertz,
    ) -> Self {
        Self {
            bridger: Bridger::new(&channel.bridges, lowest.0 / channel.rate.0),
            stretches: Stretches {
                channel,
                conditioning,
                start,
                opened: 0,
                open: None,
            },
        }
    }
}

impl Stretches<'_> {
    fn push(&mut self, mut block: &[f64], sink: &mut impl FnMut(Piece<'_>)) {
        while !block.is_empty() {
            let Some((mut conditioner, left)) = self.open.take().or_else(|| self.open_next())
            else {
                return;
            };
            let raw;
            (raw, block) = block.split_at(left.min(block.len() as u64) as usize);
            conditioner.push(raw, sink);
            self.open = Some((conditioner, left - raw.len() as u64)).filter(|open| open.1 > 0);
        }
    }

    fn open_next(&mut self) -> Option<(Conditioner, u64)> {
        let OpenChannel { factor, rate, .. } = *self.channel;
        let (stretch, kept) = self.channel.stretches.get(self.opened)?;
        self.opened += 1;
        let conditioner =
            Conditioner::new(factor, rate, self.conditioning, self.start, kept.clone());
        Some((conditioner, stretch.samples))
    }
}

/// One pass through the file. `sink` gets each piece with the position of its feed.
pub fn stream(
    recording: &Recording,
    mut feeds: Vec<Feed<'_>>,
    mut sink: impl FnMut(usize, Piece<'_>),
) -> Result<(), Finding> {
    let mut distinct = Vec::from_iter(feeds.iter().map(|feed| feed.stretches.channel.index));
    distinct.sort_unstable();
    distinct.dedup();
    read_ahead(recording, &distinct, |read, block| {
        for (consumer, Feed { bridger, stretches }) in feeds.iter_mut().enumerate() {
            if stretches.channel.index == distinct[read] {
                bridger.push(block, &mut |block| {
                    stretches.push(block, &mut |piece| sink(consumer, piece));
                });
            }
        }
    })
}

/// [`Recording::read`] on a thread of its own, so that parsing overlaps the computing.
fn read_ahead(
    recording: &Recording,
    channels: &[usize],
    mut sink: impl FnMut(usize, &[f64]),
) -> Result<(), Finding> {
    if rayon::current_num_threads() == 1 {
        return recording.read(channels, &mut sink);
    }
    let (sender, receiver) = mpsc::sync_channel(READ_AHEAD);
    std::thread::scope(|scope| {
        // Sending fails only while the receiving side unwinds.
        let send =
            move |channel: usize, block: &[f64]| drop(sender.send((channel, block.to_vec())));
        let reader = scope.spawn(|| recording.read(channels, &mut { send }));
        receiver
            .into_iter()
            .for_each(|(channel, block)| sink(channel, &block));
        reader
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
