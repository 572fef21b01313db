//! Lets the threads of a C program take turns in Pascal code.
//!
//! One lock covers all of Pascal and its library. A thread takes it when it comes from C, and gives
//! it up whenever it goes to C. So a callback may wait for another thread, or throw an exception.

mod system;

use core::ffi::c_void;
use core::sync::atomic::Ordering::{Relaxed, SeqCst};
use core::sync::atomic::{AtomicU32, AtomicUsize};

use rustix::thread::futex::{self, Flags, Timespec};

use self::system::{Key, is_alone, own_identity};
use crate::global::Global;
use crate::{fault, file};

/// The thread that has the lock, or 0. It is one word so that a signal handler, whenever it comes,
/// can tell whether its thread has the lock.
static HOLDER: AtomicUsize = AtomicUsize::new(0);
/// 1 if a thread may be waiting for the lock.
static WANTED: AtomicU32 = AtomicU32::new(0);
/// How long `fork` and `exit` wait for a thread that stays in Pascal code.
const PATIENCE: Timespec = Timespec { tv_sec: 1, tv_nsec: 0 };
/// Set in each thread that is ready for a failure.
static PREPARED: Global<Option<Key>> = Global::new(None);

/// Takes the lock, and says whether this thread did not have it. `None` if the wait is too long.
#[inline]
fn take(patience: Option<&Timespec>) -> Option<bool> {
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
fn wait(own: usize, patience: Option<&Timespec>) -> Option<()> {
    loop {
        WANTED.store(1, SeqCst);
        if try_take(own) {
            return Some(());
        }
        if futex::wait(&WANTED, Flags::PRIVATE, 1, patience) == Err(rustix::io::Errno::TIMEDOUT) {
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
        _ = futex::wake(&WANTED, Flags::PRIVATE, 1);
    }
    true
}

/// Has `fork` wait its turn, so that the child finds the heap whole and the lock free.
pub fn guard_forks() {
    static IS_GUARDED: Global<bool> = Global::new(false);
    /// The thread that took the lock in order to fork.
    static FORKER: AtomicUsize = AtomicUsize::new(0);
    extern "C" fn before() {
        if take(Some(&PATIENCE)) == Some(true) {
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
        system::around_forks(before, in_parent, in_child);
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
    if is_outermost && PREPARED.get().is_none_or(|key| !key.is_set()) {
        prepare();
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

/// Sees to it that a failure in this thread gets its report.
#[cold]
fn prepare() {
    extern "C" fn forget(stack: *mut c_void) {
        fault::drop_signal_stack(stack.addr());
    }
    let Some(key) = PREPARED.get().or_else(|| Key::new(forget)) else { return };
    PREPARED.set(Some(key));
    fault::unblock_faults();
    key.set(fault::provide_signal_stack());
}

/// Runs `close` as the library's last use. It is left out if another thread stays in Pascal code.
pub fn finish(close: impl FnOnce()) {
    let Some(is_outermost) = take(Some(&PATIENCE)) else { return };
    close();
    // A shared library may be unloaded now, and the key's destructor with it.
    if let Some(key) = PREPARED.replace(None) {
        key.delete();
    }
    if is_outermost {
        release();
    }
}
