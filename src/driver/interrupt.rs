//! Lets temporary files be removed before a signal ends pasc.

use std::sync::atomic::{AtomicI32, Ordering};

use libc::{SIG_IGN, SIGHUP, SIGINT, SIGTERM, SIGXFSZ, c_int, sighandler_t};

const SIGNALS: [c_int; 4] = [SIGINT, SIGTERM, SIGHUP, SIGXFSZ];

static RECEIVED: AtomicI32 = AtomicI32::new(0);

extern "C" fn remember(signal: c_int) {
    // A file that grows past its limit is better reported by the write that fails.
    if signal != SIGXFSZ {
        RECEIVED.store(signal, Ordering::Relaxed);
    }
}

/// Runs `work` to its end, and only then obeys a signal that came meanwhile.
/// A child process still gets the terminal's signals at once.
pub(super) fn postponed<T>(work: impl FnOnce() -> T) -> T {
    let handler = remember as extern "C" fn(c_int) as sighandler_t;
    let previous = SIGNALS.map(|signal| {
        let previous = set_handler(signal, handler);
        if previous == SIG_IGN {
            set_handler(signal, SIG_IGN);
        }
        previous
    });
    let result = work();
    for (signal, handler) in SIGNALS.into_iter().zip(previous) {
        set_handler(signal, handler);
    }
    let received = RECEIVED.swap(0, Ordering::Relaxed);
    if received != 0 {
        // SAFETY: raising a signal has no precondition.
        unsafe { libc::raise(received) };
    }
    result
}

fn set_handler(signal: c_int, handler: sighandler_t) -> sighandler_t {
    // SAFETY: the handler is one that the signal had before, or `remember`, which only
    // stores to an atomic.
    unsafe { libc::signal(signal, handler) }
}
