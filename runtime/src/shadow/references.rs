//! The references that `with` statements and variable parameters hold, by what each depends on.

use alloc::vec::Vec;

use crate::fault::{Cause, fail};
use crate::global::Global;

const BUCKETS: usize = 1 << 16;

/// Latest last.
static KEYS: Global<Vec<usize>> = Global::new(Vec::new());
/// How many keys have each hash, which spares most questions a search.
static COUNTS: Global<[u32; BUCKETS]> = Global::new([0; BUCKETS]);

fn with_count<T>(key: usize, action: impl FnOnce(&mut Vec<usize>, &mut u32) -> T) -> T {
    // SAFETY: no action uses the statics but through its arguments.
    unsafe { action(KEYS.borrow(), &mut COUNTS.borrow()[key / 8 % BUCKETS]) }
}

pub fn pin(key: usize) {
    with_count(key, |keys, count| {
        keys.push(key);
        *count += 1;
    });
}

/// A jump into a `with` statement ends a reference that never began, so there may be none.
pub fn unpin() {
    if let Some(key) = with_count(0, |keys, _| keys.pop()) {
        with_count(key, |_, count| *count -= 1);
    }
}

pub fn is_pinned(key: usize) -> bool {
    with_count(key, |keys, count| *count > 0 && keys.contains(&key))
}

#[cold]
pub fn refuse(cause: Cause, event: &str, referent: &str) -> ! {
    let holder = "a `with` statement or variable parameter";
    fail(cause, format_args!("{event} while {holder} refers to {referent}"))
}
