//! How far long work has come.

use std::sync::atomic::{AtomicU64, Ordering};

pub trait Progress: Sync {
    fn begin(&self, _stage: &str, _steps: u64) {}
    fn advance(&self, _steps: u64) {}
}

/// No progress is shown.
impl Progress for () {}

pub const PART_STEPS: u64 = 1000;

/// So many steps of a stage, which are all taken by the time that it is dropped.
pub struct Part<'a> {
    whole: &'a dyn Progress,
    taken: AtomicU64,
}

impl<'a> Part<'a> {
    pub fn of(whole: &'a dyn Progress) -> Self {
        let taken = AtomicU64::new(0);
        Self { whole, taken }
    }

    pub fn share(&self) -> f64 {
        self.taken.load(Ordering::Relaxed) as f64 / PART_STEPS as f64
    }

    pub fn reach(&self, share: f64) {
        let steps = (share.min(1.0) * PART_STEPS as f64) as u64;
        let before = self.taken.fetch_max(steps, Ordering::Relaxed);
        self.whole.advance(steps.saturating_sub(before));
    }
}

impl Drop for Part<'_> {
    fn drop(&mut self) {
        self.reach(1.0);
    }
}
