//! Holds back Ctrl-C and SIGTERM while drafts are on the disk, so that none is left behind.
//!
//! The program then ends by that same signal, as the shell that started it expects.

use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// How many threads are in [`deferred`].
static BUSY: Mutex<usize> = Mutex::new(0);
static MAY_END_AT_ONCE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(true.into()));
/// The number of the signal that came, or zero.
static CAUGHT: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// For the program alone: a library leaves its caller's signals as they are.
pub fn watch() {
    for signal in [SIGINT, SIGTERM] {
        // A system that refuses a handler ends the program at once, which costs only a stray draft.
        let _ = flag::register_usize(signal, Arc::clone(&CAUGHT), signal as usize);
        let _ = flag::register_conditional_default(signal, Arc::clone(&MAY_END_AT_ONCE));
    }
}

/// A signal that comes during `work` ends the program after it. Long work must call [`check`].
pub fn deferred<T>(work: impl FnOnce() -> T) -> T {
    count_busy(1);
    let result = work();
    count_busy(-1);
    result
}

/// Fails once a signal is waiting.
pub fn check() -> io::Result<()> {
    match CAUGHT.load(SeqCst) {
        0 => Ok(()),
        // Not `ErrorKind::Interrupted`, on which writers try again.
        _ => Err(io::Error::other("interrupted")),
    }
}

fn count_busy(change: isize) {
    let mut busy = BUSY.lock().unwrap_or_else(PoisonError::into_inner);
    *busy = busy.saturating_add_signed(change);
    MAY_END_AT_ONCE.store(*busy == 0, SeqCst);
    let signal = CAUGHT.load(SeqCst);
    if *busy == 0 && signal != 0 {
        let _ = low_level::emulate_default_handler(signal as i32);
    }
}
