//! A pass that hands the conditioned signal on, for work that no spectrum does.

use super::measure::{Channel, Counter, Counting, Pass, Surveyed};
use crate::model::Hertz;

/// Hears a signal in m/s².
pub trait Listener: Send {
    fn begin(&mut self, rate: Hertz, samples: u64);
    fn push(&mut self, samples: &[f64]);
}

pub struct ListenPass<'a>(Counting<&'a mut dyn Listener>);

impl<'a> ListenPass<'a> {
    pub fn new(channel: &Channel<'_>, surveyed: &Surveyed, listener: &'a mut dyn Listener) -> Self {
        listener.begin(channel.layout.rate, channel.layout.samples());
        Self(Counting::new(channel, surveyed, |_| listener))
    }
}

impl Pass for ListenPass<'_> {
    fn push(&mut self, block: &[f64]) {
        self.0.push(block);
    }
}

impl Counter for &mut dyn Listener {
    fn run_in_wanted(&self) -> u64 {
        0
    }

    fn run_in(&mut self, _: &[f64], _: u64) {}

    fn push(&mut self, samples: &[f64]) {
        Listener::push(*self, samples);
    }

    fn end_stretch(&mut self) {}
}
