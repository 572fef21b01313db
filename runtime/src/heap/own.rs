//! The library's own memory: files, counted values, and whatever `alloc` asks for.
//!
//! Running out of it stops the program. Large blocks are mappings of their own, which grow without
//! copying and go back to the system when freed.

use core::alloc::{GlobalAlloc, Layout};

use rustix::mm::{self, MapFlags, MremapFlags, ProtFlags};

use super::arena::{Arena, LARGEST, Site, block_size};
use super::{exhausted, take_slowly};
use crate::abi::heap::GRAIN;
use crate::global::Global;
use crate::{fault, shadow};

static ARENA: Global<Arena> = Global::new(Arena::UNOPENED);

const SITE: Site = Site { base: 0x2800 << 32, ..super::SITE };
const LOW_SITE: Site = Site { base: 0x1000_0000, stride: 0x0400_0000, size: 128 << 20 };
const LARGEST_IN_ARENA: usize = 1 << 20;

fn is_mapped(size: usize) -> bool {
    size > LARGEST_IN_ARENA && !fault::low_memory()
}

/// How many bytes a request for `size` really gets.
#[inline]
pub fn capacity(size: usize) -> usize {
    if size > LARGEST { exhausted(size) } else { block_size(size) }
}

#[inline]
pub fn allocate(size: usize) -> *mut u8 {
    // SAFETY: an arena's methods do not allocate.
    let ready = (size <= LARGEST_IN_ARENA).then(|| unsafe { ARENA.borrow() }.take(size));
    ready.flatten().unwrap_or_else(|| allocate_slowly(size))
}

#[cold]
fn allocate_slowly(size: usize) -> *mut u8 {
    let site = if fault::low_memory() { LOW_SITE } else { SITE };
    let block = if is_mapped(size) {
        let access = ProtFlags::READ | ProtFlags::WRITE;
        // SAFETY: the system chooses unused addresses.
        let pages =
            unsafe { mm::mmap_anonymous(0 as _, capacity(size), access, MapFlags::PRIVATE) };
        pages.ok().map(|pages| pages.cast())
    } else {
        // SAFETY: an arena's methods do not allocate.
        take_slowly(unsafe { ARENA.borrow() }, site, size)
    };
    block.unwrap_or_else(|| exhausted(size))
}

/// Whether a new block of this size is known to hold zeros.
pub fn starts_zeroed(size: usize) -> bool {
    is_mapped(size)
}

/// # Safety
/// The block must have been allocated with this size, and be used no more.
#[inline]
pub unsafe fn free(block: *mut u8, size: usize) {
    // Free memory counts as defined, so that a new block needs no marking.
    shadow::written(block, size);
    // SAFETY: the caller's promise.
    unsafe {
        if is_mapped(size) {
            let _ = mm::munmap(block.cast(), capacity(size));
        } else {
            ARENA.borrow().give_back(block, size);
        }
    }
}

/// A block of another size with the same contents.
///
/// # Safety
/// As for [`free`].
pub unsafe fn resize(block: *mut u8, size: usize, new_size: usize) -> *mut u8 {
    // SAFETY: the caller's promise; both blocks hold the bytes copied.
    unsafe {
        if is_mapped(size) && is_mapped(new_size) {
            let (size, new_size) = (capacity(size), capacity(new_size));
            shadow::written(block, size);
            let moved = mm::mremap(block.cast(), size, new_size, MremapFlags::MAYMOVE);
            return moved.unwrap_or_else(|_| exhausted(new_size)).cast();
        }
        let resized = allocate(new_size);
        resized.copy_from_nonoverlapping(block, size.min(new_size));
        free(block, size);
        resized
    }
}

pub struct Allocator;

#[cfg_attr(feature = "embedded", global_allocator)]
#[cfg_attr(not(feature = "embedded"), expect(dead_code, reason = "pasc has its own allocator"))]
static ALLOCATOR: Allocator = Allocator;

// SAFETY: blocks are disjoint, as large as asked and aligned to the grain; more is refused.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.align() > GRAIN { core::ptr::null_mut() } else { allocate(layout.size()) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the trait's contract.
        unsafe { free(block, layout.size()) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: the trait's contract.
        unsafe { resize(block, layout.size(), new_size) }
    }
}
