//! Work on threads of its own, which the caller can give up.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use crate::api::Error;
use crate::job::Progress;

/// As on a program's main thread.
const STACK_BYTES: usize = 8 << 20;

/// Ends the work at its next sign of progress, by unwinding it.
#[derive(Clone, Default)]
pub struct Stop(Arc<AtomicBool>);

impl Progress for Stop {
    fn advance(&self, _: u64) {
        if self.0.load(Relaxed) && !std::thread::panicking() {
            resume_unwind(Box::new(()));
        }
    }
}

/// Dropping it stops the work.
pub struct Task<T> {
    result: mpsc::Receiver<std::thread::Result<Result<T, Error>>>,
    stop: Stop,
}

impl<T: Send + 'static> Task<T> {
    /// In a new pool, since the threads of a lasting one would be missing in a forked process.
    pub fn start(
        work: impl FnOnce(&Stop) -> Result<T, Error> + Send + 'static,
    ) -> Result<Self, Error> {
        let pool = rayon::ThreadPoolBuilder::new()
            .stack_size(STACK_BYTES)
            .build();
        let pool = pool.map_err(|error| Error::new(&format!("cannot start threads: {error}")))?;
        let ((sender, result), stop) = (mpsc::channel(), Stop::default());
        let own = stop.clone();
        pool.spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| work(&own))))));
        Ok(Self { result, stop })
    }

    /// `None` if it is not done within `patience`.
    pub fn wait(&mut self, patience: Duration) -> Option<Result<T, Error>> {
        let ended = self.result.recv_timeout(patience).ok()?;
        Some(ended.unwrap_or_else(|panic| resume_unwind(panic)))
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.stop.0.store(true, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn endless_work_ends_once_its_task_is_dropped() {
        let (alive, watcher) = mpsc::channel::<()>();
        let task = Task::<()>::start(move |stop| {
            let _alive = alive;
            loop {
                rayon::join(|| stop.advance(0), || stop.advance(1));
            }
        });
        assert!(task.unwrap().wait(Duration::ZERO).is_none());
        assert!(watcher.recv().is_err());
    }
}
