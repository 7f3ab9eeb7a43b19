//! Streams the channels of a file to their consumers, in m/s², filtered and cut to their windows.

use std::sync::mpsc;

use super::Request;
use super::channel::OpenChannel;
use crate::recording::{Finding, Recording};
use crate::signal::condition::Filters;

/// Blocks that the reader may be ahead of the computing.
const READ_AHEAD: usize = 4;

/// Consecutive samples of one stretch, within the window.
pub struct Piece<'a> {
    /// Of the channel, in the list given to [`stream`].
    pub consumer: usize,
    /// As the file has them.
    pub raw: &'a [f64],
    pub samples: &'a mut [f64],
    /// Of the first sample in the kept part of its stretch, and the length of that part.
    pub position: u64,
    pub length: u64,
}

impl Piece<'_> {
    pub fn ends_stretch(&self) -> bool {
        self.position + self.samples.len() as u64 == self.length
    }
}

/// Where one consumer stands in its channel.
struct Cursor {
    stretch: usize,
    position: u64,
    filters: Filters,
}

pub fn stream(
    recording: &Recording,
    channels: &[(&Request<'_>, OpenChannel)],
    mut sink: impl FnMut(Piece<'_>),
) -> Result<(), Finding> {
    let mut distinct: Vec<usize> = channels.iter().map(|(_, channel)| channel.index).collect();
    distinct.sort_unstable();
    distinct.dedup();
    let filters = |(request, channel): &(&Request<'_>, OpenChannel)| {
        Filters::new(&request.conditioning, channel.rate)
    };
    let mut cursors: Vec<Cursor> = channels
        .iter()
        .map(|entry| Cursor {
            stretch: 0,
            position: 0,
            filters: filters(entry),
        })
        .collect();
    let mut samples = Vec::new();

    read_ahead(recording, &distinct, |read, block| {
        for (consumer, (entry, cursor)) in channels.iter().zip(&mut cursors).enumerate() {
            let (channel, mut block) = (&entry.1, block);
            while channel.index == distinct[read]
                && !block.is_empty()
                && let Some((stretch, kept)) = channel.stretches.get(cursor.stretch)
            {
                let raw;
                (raw, block) = block
                    .split_at((stretch.samples - cursor.position).min(block.len() as u64) as usize);
                // Filtering starts before the window, so that the filters have settled in it.
                samples.clear();
                samples.extend(raw.iter().map(|value| value * channel.factor));
                cursor.filters.process(&mut samples);

                let inside =
                    |edge: u64| edge.saturating_sub(cursor.position).min(raw.len() as u64) as usize;
                let part = inside(kept.start)..inside(kept.end);
                if !part.is_empty() {
                    let (position, length) = (
                        cursor.position + part.start as u64 - kept.start,
                        kept.end - kept.start,
                    );
                    sink(Piece {
                        consumer,
                        raw: &raw[part.clone()],
                        samples: &mut samples[part],
                        position,
                        length,
                    });
                }
                cursor.position += raw.len() as u64;
                if cursor.position == stretch.samples {
                    *cursor = Cursor {
                        stretch: cursor.stretch + 1,
                        position: 0,
                        filters: filters(entry),
                    };
                }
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
