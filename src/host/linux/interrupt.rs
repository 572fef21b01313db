//! Lets temporary files be removed before a signal ends pasc.

use std::ffi::c_int;
use std::io;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::{flag, low_level};

static MAY_END: AtomicBool = AtomicBool::new(true);
/// The latest signal that asked for the end, or 0.
static RECEIVED: AtomicUsize = AtomicUsize::new(0);

/// Runs `work` to its end, and only then obeys a signal that came meanwhile.
/// A child process still gets the terminal's signals at once.
pub(crate) fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    static CATCH: Once = Once::new();
    // Without the handlers the work is done all the same, and a signal may leave litter.
    CATCH.call_once(|| _ = catch_signals());
    MAY_END.store(false, SeqCst);
    let result = work();
    MAY_END.store(true, SeqCst);
    if let signal @ 1.. = RECEIVED.load(SeqCst) {
        _ = low_level::emulate_default_handler(signal as c_int);
    }
    result
}

/// A signal that is ignored, as under `nohup`, stays so.
fn catch_signals() -> io::Result<()> {
    for signal in [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&signal| !is_ignored(signal)) {
        // In this order, a signal that comes just as the work ends is obeyed here or there.
        flag::register_usize(signal, &RECEIVED, signal as usize)?;
        flag::register_conditional_default(signal, &MAY_END)?;
    }
    // A file that grows past its limit is better reported by the write that fails.
    if !is_ignored(SIGXFSZ) {
        flag::register_conditional_default(SIGXFSZ, &MAY_END)?;
    }
    Ok(())
}

pub(super) fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}
