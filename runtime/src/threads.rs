//! Lets the threads of a C program take turns in Pascal code.
//!
//! One lock covers all of Pascal and its library. A thread takes it when it comes from C, and gives
//! it up whenever it goes to C. So a callback may wait for another thread, or throw an exception.

use core::sync::atomic::Ordering::{Relaxed, SeqCst};
use core::sync::atomic::{AtomicU32, AtomicUsize};
use core::time::Duration;

use crate::global::Global;
use crate::sys::thread::{self, is_alone, own_identity};
use crate::{fault, file};

/// The thread that has the lock, or 0. It is one word so that C code which interrupts a thread,
/// whenever it does, can tell whether that thread has the lock.
static HOLDER: AtomicUsize = AtomicUsize::new(0);
/// 1 if a thread may be waiting for the lock.
static WANTED: AtomicU32 = AtomicU32::new(0);
/// How long `fork` and `exit` wait for a thread that stays in Pascal code.
const PATIENCE: Duration = Duration::from_secs(1);

/// Takes the lock, and says whether this thread did not have it. `None` if the wait is too long.
#[inline]
fn take(patience: Option<Duration>) -> Option<bool> {
    let Some(own) = own_identity().filter(|&own| HOLDER.load(Relaxed) != own) else {
        return Some(false);
    };
    if is_alone() {
        HOLDER.store(own, Relaxed);
    } else if !try_take(own) {
        wait(own, patience)?;
    }
    Some(true)
}

#[inline]
fn try_take(own: usize) -> bool {
    HOLDER.compare_exchange(0, own, SeqCst, SeqCst).is_ok()
}

#[cold]
fn wait(own: usize, patience: Option<Duration>) -> Option<()> {
    loop {
        WANTED.store(1, SeqCst);
        if try_take(own) {
            return Some(());
        }
        if !thread::wait(&WANTED, 1, patience) {
            return None;
        }
    }
}

/// Takes the lock, and says whether this thread did not have it.
#[inline]
pub fn acquire() -> bool {
    take(None) == Some(true)
}

/// Gives the lock up, and says whether this thread had it.
#[inline]
pub fn release() -> bool {
    if own_identity() != Some(HOLDER.load(Relaxed)) {
        return false;
    }
    if is_alone() {
        HOLDER.store(0, Relaxed);
        return true;
    }
    HOLDER.store(0, SeqCst);
    if WANTED.load(SeqCst) != 0 && WANTED.swap(0, SeqCst) != 0 {
        thread::wake_one(&WANTED);
    }
    true
}

/// Has `fork` wait its turn, so that the child finds the heap whole and the lock free.
pub fn guard_forks() {
    static IS_GUARDED: Global<bool> = Global::new(false);
    /// The thread that took the lock in order to fork.
    static FORKER: AtomicUsize = AtomicUsize::new(0);
    extern "C" fn before() {
        if take(Some(PATIENCE)) == Some(true) {
            FORKER.store(HOLDER.load(Relaxed), Relaxed);
        }
    }
    extern "C" fn in_parent() {
        if own_identity() == Some(FORKER.load(Relaxed)) {
            FORKER.store(0, Relaxed);
            release();
        }
    }
    extern "C" fn in_child() {
        in_parent();
        if own_identity() != Some(HOLDER.load(Relaxed)) {
            HOLDER.store(0, Relaxed);
        }
    }
    if !IS_GUARDED.replace(true) {
        thread::around_forks(before, in_parent, in_child);
    }
}

/// Lets other threads run while this one waits for something, and touches nothing.
pub fn meanwhile<T>(wait: impl FnOnce() -> T) -> T {
    let was_held = release();
    let result = wait();
    return_from_c(was_held);
    result
}

/// Lets any other threads run while this one waits for standard input, which they must leave alone.
pub fn await_input(wait: impl FnOnce()) {
    static IS_AWAITED: Global<bool> = Global::new(false);
    if own_identity().is_none() || is_alone() {
        return;
    }
    if IS_AWAITED.replace(true) {
        fault::fail(
            fault::Cause::Io,
            format_args!("two threads are reading standard input at once"),
        );
    }
    meanwhile(wait);
    IS_AWAITED.set(false);
}

pub fn come_from_c() -> bool {
    let is_outermost = acquire();
    if is_outermost {
        thread::prepare();
    }
    is_outermost
}

pub fn return_to_c(is_outermost: bool) {
    file::flush_output();
    if is_outermost {
        release();
    }
}

pub fn go_to_c() -> bool {
    file::flush_output();
    release()
}

pub fn return_from_c(was_held: bool) {
    if was_held {
        acquire();
    }
}

/// Runs `close` as the library's last use. It is left out if another thread stays in Pascal code.
pub fn finish(close: impl FnOnce()) {
    let Some(is_outermost) = take(Some(PATIENCE)) else { return };
    close();
    thread::stop_preparing();
    if is_outermost {
        release();
    }
}
