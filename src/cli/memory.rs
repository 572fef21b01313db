//! The compiler's own memory: a stack deep enough for any source within the limits, and a brief
//! end when the heap runs out.

use std::alloc::{GlobalAlloc, Layout, System};
use std::thread;

/// The phases recurse once for each level of nesting. Only the pages that they touch take memory.
const STACK_SIZE: usize = 512 << 20;

/// Runs `work` on a large stack, or on this one where a limit on memory forbids that.
/// No other thread may run yet.
pub(super) fn with_room<T: Send>(work: impl Fn() -> T + Sync) -> T {
    tune_heap();
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}

/// Has the C library's heap grow in large steps, in few enough arenas for a limit on memory.
/// By default a thread's arena grows a page at a time, with a system call for each.
fn tune_heap() {
    #[cfg(target_env = "gnu")]
    for (parameter, value) in
        [(libc::M_TOP_PAD, 64 << 20), (libc::M_MMAP_THRESHOLD, 16 << 20), (libc::M_ARENA_MAX, 8)]
    {
        // SAFETY: no other thread runs yet, and a value that is refused changes nothing.
        unsafe { libc::mallopt(parameter, value) };
    }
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
    const MESSAGE: &str = "error: pasc has run out of memory\n";
    if block.is_null() {
        // SAFETY: the bytes are valid for their length, and neither call allocates.
        unsafe {
            libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
            libc::_exit(1);
        }
    }
    block
}
