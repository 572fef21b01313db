//! Mutable statics, for a library that one thread enters at a time.

use core::cell::UnsafeCell;

/// A static that may be changed.
#[repr(transparent)]
pub struct Global<T>(UnsafeCell<T>);

// SAFETY: a thread is in Pascal code or this library only while it has the lock of `threads`.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    pub const fn new(value: T) -> Self {
        Self(UnsafeCell::new(value))
    }

    pub const fn as_ptr(&self) -> *mut T {
        self.0.get()
    }

    /// # Safety
    /// The reference must not be used after the next use of this static.
    #[allow(clippy::mut_from_ref, reason = "the caller answers for exclusive use")]
    pub unsafe fn borrow(&self) -> &mut T {
        // SAFETY: the caller's promise.
        unsafe { &mut *self.0.get() }
    }

    pub fn replace(&self, value: T) -> T {
        // SAFETY: the reference ends with this call.
        core::mem::replace(unsafe { self.borrow() }, value)
    }

    pub fn set(&self, value: T) {
        self.replace(value);
    }
}

impl<T: Copy> Global<T> {
    pub fn get(&self) -> T {
        // SAFETY: the reference ends with this call.
        unsafe { *self.borrow() }
    }
}
