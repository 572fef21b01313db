//! The library's own memory: files, counted values, and whatever `alloc` asks for.
//!
//! Running out of it stops the program. Large blocks are mappings of their own, which grow without
//! copying and go back to the system when freed.

use core::alloc::{GlobalAlloc, Layout};

use pasc_abi::heap::GRAIN;

use super::arena::{Arena, Site, WORTH_RETURNING};
use super::classes::{LARGEST, block_size};
use super::{choose_site, exhausted, insist, may_trim, take_slowly};
use crate::global::Global;
use crate::sys::memory;
use crate::{fault, shadow};

static ARENA: Global<Arena> = Global::new(Arena::UNOPENED);

const SITE: Site = Site { base: super::BASES[1], ceiling: 0x3000 << 32, ..super::SITE };
const LOW_SITE: Site = Site { base: 0x1000_0000, size: 128 << 20, ..super::LOW_SITE };
const LARGEST_IN_ARENA: usize = 1 << 20;

fn is_mapped(size: usize) -> bool {
    size > LARGEST_IN_ARENA && !fault::low_memory()
}

/// The size to ask for when a block of `size` bytes must grow to `needed`, and may go on growing.
/// Room to spare saves copying, which a mapping does not need.
pub fn grown(size: usize, needed: usize) -> usize {
    if is_mapped(needed) { needed } else { needed.max(super::with_room_to_grow(size)) }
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
    let block = if is_mapped(size) {
        // What the program has freed of other sizes makes way for it.
        super::trim(WORTH_RETURNING);
        trim(WORTH_RETURNING);
        let size = capacity(size);
        insist(|| memory::map(size))
    } else {
        // SAFETY: an arena's methods do not allocate.
        insist(|| take_slowly(unsafe { ARENA.borrow() }, || choose_site(SITE, LOW_SITE), size))
    };
    block.unwrap_or_else(|| exhausted(size))
}

pub(super) fn trim(least: usize) {
    if may_trim(least) {
        // SAFETY: an arena's methods do not allocate.
        unsafe { ARENA.borrow() }.trim(least);
    }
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
            memory::unmap(block, capacity(size));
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
            let moved = insist(|| memory::remap(block, size, new_size));
            return moved.unwrap_or_else(|| exhausted(new_size));
        }
        let resized = allocate(new_size);
        resized.copy_from_nonoverlapping(block, size.min(new_size));
        free(block, size);
        resized
    }
}

pub struct Allocator;

#[cfg_attr(feature = "embedded", global_allocator)]
#[cfg_attr(not(feature = "embedded"), expect(dead_code, reason = "only Pascal programs use it"))]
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
