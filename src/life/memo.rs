//! The latest answers for some oscillators and a counting model, which tests and axes mostly share.

use std::sync::{Mutex, PoisonError};

use crate::model::{Oscillators, SpectralMethod};

const MOST_KNOWN: usize = 4;

#[derive(Default)]
pub struct Memo<T>(Mutex<Vec<(Oscillators, SpectralMethod, T)>>);

impl<T: Clone> Memo<T> {
    pub fn get(
        &self,
        oscillators: &Oscillators,
        counting: SpectralMethod,
        work: impl FnOnce() -> T,
    ) -> T {
        // Never held while working: that waits on other tasks, which may ask here too.
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = known()
            .iter()
            .find(|own| (&own.0, own.1) == (oscillators, counting))
        {
            return found.2.clone();
        }
        let found = work();
        let mut known = known();
        known.insert(0, (oscillators.clone(), counting, found.clone()));
        known.truncate(MOST_KNOWN);
        found
    }
}
