//! What pasc inherited and Rust's start-up code has changed: that ignores `SIGPIPE`, handles
//! stack overflow, and opens `/dev/null` on a closed standard stream.

use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, Ordering};

use libc::{SIG_DFL, SIG_IGN, SIGBUS, SIGPIPE, SIGSEGV, c_int};

use crate::host::linux::interrupt::is_ignored;

const SIGNALS: [c_int; 3] = [SIGPIPE, SIGSEGV, SIGBUS];

static WAS_IGNORED: [AtomicBool; 3] = [const { AtomicBool::new(false) }; 3];
/// By descriptor.
static WAS_CLOSED: [AtomicBool; 3] = [const { AtomicBool::new(false) }; 3];

// SAFETY: the section holds functions that the C library calls before `main`, and this one
// needs nothing to have been set up.
#[unsafe(link_section = ".init_array")]
#[used]
static BEFORE_MAIN: extern "C" fn() = remember;

extern "C" fn remember() {
    for (signal, was_ignored) in SIGNALS.into_iter().zip(&WAS_IGNORED) {
        was_ignored.store(is_ignored(signal), Ordering::Relaxed);
    }
    for (descriptor, was_closed) in (0..).zip(&WAS_CLOSED) {
        // SAFETY: asking for a descriptor's flags changes nothing.
        was_closed.store(unsafe { libc::fcntl(descriptor, libc::F_GETFD) } < 0, Ordering::Relaxed);
    }
}

/// Puts all of it back, just before the program starts.
pub(super) fn restore() {
    for (signal, was_ignored) in SIGNALS.into_iter().zip(&WAS_IGNORED) {
        let handler = if was_ignored.load(Ordering::Relaxed) { SIG_IGN } else { SIG_DFL };
        // SAFETY: neither disposition runs any code.
        unsafe { libc::signal(signal, handler) };
    }
    let none = libc::stack_t { ss_sp: null_mut(), ss_flags: libc::SS_DISABLE, ss_size: 0 };
    // SAFETY: no handler is running, or is left to run, on the signal stack.
    unsafe { libc::sigaltstack(&none, null_mut()) };
    for (descriptor, _) in (0..).zip(&WAS_CLOSED).filter(|(_, was)| was.load(Ordering::Relaxed)) {
        // SAFETY: it is `/dev/null`, and Rust's standard streams bear being closed.
        unsafe { libc::close(descriptor) };
    }
}
