//! Threads, which only a program with the C library has.

use core::ffi::{c_int, c_uint, c_void};
use core::sync::atomic::{AtomicU8, AtomicU32, Ordering};
use core::time::Duration;

use rustix::io::Errno;
use rustix::thread::futex::{self, Flags};

use super::clock::timespec;
use super::processor::{thread_pointer, weak};
use super::{handlers, signal};
use crate::global::Global;

/// Set in each thread that is ready for a fault.
static PREPARED: Global<Option<Key>> = Global::new(None);

/// A number that no other living thread has, unless the program cannot have threads.
#[inline]
pub fn own_identity() -> Option<usize> {
    weak!("__libc_start_main": unsafe extern "C" fn())?;
    // SAFETY: that symbol is the C library's.
    Some(unsafe { thread_pointer() })
}

/// Whether the process is known to have one thread.
#[inline]
pub fn is_alone() -> bool {
    weak!("__libc_single_threaded": &AtomicU8).is_some_and(|it| it.load(Ordering::Relaxed) != 0)
}

/// Sleeps, if the word holds `value`, until perhaps it does not. False if the wait is too long.
pub fn wait(word: &AtomicU32, value: u32, patience: Option<Duration>) -> bool {
    futex::wait(word, Flags::PRIVATE, value, patience.map(timespec).as_ref())
        != Err(Errno::TIMEDOUT)
}

/// Ends one thread's [`wait`].
pub fn wake_one(word: &AtomicU32) {
    _ = futex::wake(word, Flags::PRIVATE, 1);
}

/// Sees to it that a fault in this thread reaches its handler.
#[inline]
pub fn prepare() {
    if PREPARED.get().is_none_or(|key| !key.is_set()) {
        prepare_anew();
    }
}

#[cold]
fn prepare_anew() {
    extern "C" fn forget(stack: *mut c_void) {
        signal::drop_stack(stack.addr());
    }
    let Some(key) = PREPARED.get().or_else(|| Key::new(forget)) else { return };
    PREPARED.set(Some(key));
    handlers::unblock_faults();
    key.set(signal::provide_stack());
}

/// Has threads end without calling this library, which may be unloaded before they do.
pub fn stop_preparing() {
    if let Some(key) = PREPARED.replace(None) {
        key.delete();
    }
}

type Hook = extern "C" fn();

/// `pthread_atfork`, which itself is linked only where something needs it.
pub fn around_forks(before: Hook, in_parent: Hook, in_child: Hook) {
    // The C library drops the hooks when the library that has this handle is unloaded.
    let library = weak!("__dso_handle": &usize).map_or(0, |&handle| handle);
    if let Some(register) = weak!("__register_atfork": extern "C" fn(Hook, Hook, Hook, usize)) {
        register(before, in_parent, in_child, library);
    }
}

type Destructor = extern "C" fn(*mut c_void);

/// Names a word that each thread has for itself.
#[derive(Clone, Copy)]
struct Key(c_uint);

impl Key {
    /// `destructor` gets the word of each thread that ends with it set.
    fn new(destructor: Destructor) -> Option<Key> {
        let mut key = 0;
        let create = weak!("pthread_key_create": extern "C" fn(&mut c_uint, Destructor) -> c_int)?;
        (create(&mut key, destructor) == 0).then_some(Key(key))
    }

    #[inline]
    fn is_set(self) -> bool {
        weak!("pthread_getspecific": extern "C" fn(c_uint) -> usize)
            .is_none_or(|get| get(self.0) != 0)
    }

    /// The word is never left zero.
    fn set(self, word: Option<usize>) {
        if let Some(set) = weak!("pthread_setspecific": extern "C" fn(c_uint, usize) -> c_int) {
            set(self.0, word.unwrap_or(1));
        }
    }

    fn delete(self) {
        if let Some(delete) = weak!("pthread_key_delete": extern "C" fn(c_uint) -> c_int) {
            delete(self.0);
        }
    }
}
