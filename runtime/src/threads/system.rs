//! What the C library knows of threads, if the program has one.

use core::arch::asm;
use core::ffi::{c_int, c_uint, c_void};
use core::sync::atomic::{AtomicU8, Ordering};

use crate::weak::weak;

/// A number that no other living thread has. A program without the C library has no threads.
#[inline]
pub fn own_identity() -> Option<usize> {
    weak!("__libc_start_main": unsafe extern "C" fn())?;
    let block;
    // SAFETY: the C library gives each thread a control block, whose first word is its own address.
    unsafe { asm!("mov {}, fs:0", out(reg) block, options(pure, nostack, nomem, preserves_flags)) };
    Some(block)
}

/// Whether the process is known to have one thread.
#[inline]
pub fn is_alone() -> bool {
    weak!("__libc_single_threaded": &AtomicU8).is_some_and(|it| it.load(Ordering::Relaxed) != 0)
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
pub struct Key(c_uint);

impl Key {
    /// `destructor` gets the word of each thread that ends with it set.
    pub fn new(destructor: Destructor) -> Option<Key> {
        let mut key = 0;
        let create = weak!("pthread_key_create": extern "C" fn(&mut c_uint, Destructor) -> c_int)?;
        (create(&mut key, destructor) == 0).then_some(Key(key))
    }

    #[inline]
    pub fn is_set(self) -> bool {
        weak!("pthread_getspecific": extern "C" fn(c_uint) -> usize)
            .is_none_or(|get| get(self.0) != 0)
    }

    /// The word is never left zero.
    pub fn set(self, word: Option<usize>) {
        if let Some(set) = weak!("pthread_setspecific": extern "C" fn(c_uint, usize) -> c_int) {
            set(self.0, word.unwrap_or(1));
        }
    }

    pub fn delete(self) {
        if let Some(delete) = weak!("pthread_key_delete": extern "C" fn(c_uint) -> c_int) {
            delete(self.0);
        }
    }
}
