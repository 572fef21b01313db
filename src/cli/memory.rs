//! The compiler's own memory: a stack deep enough for any source within the limits, and a brief
//! end when the heap runs out.

use std::alloc::{GlobalAlloc, Layout, System};
use std::thread;

use crate::host;

/// The phases recurse once for each level of nesting. Only the pages that they touch take memory.
const STACK_SIZE: usize = 512 << 20;

/// Runs `work` on a large stack, or on this one where a limit on memory forbids that.
/// No other thread may run yet.
pub(super) fn with_room<T: Send>(work: impl Fn() -> T + Sync) -> T {
    host::tune_heap();
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}

/// The system's allocator, but pasc says so and exits 1 when that has no more to give.
pub struct Allocator;

// SAFETY: every call goes to `System` as it came, and its result comes back unchanged.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        or_exit(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        or_exit(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        or_exit(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        host::exit_saying("error: pasc has run out of memory\n");
    }
    block
}
