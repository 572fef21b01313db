//! Dynamic memory: the program's heap here, and the [library's own](own).
//!
//! They are separate so that `release` frees neither files nor counted strings.

mod arena;
mod classes;
pub mod own;
mod pool;

use core::ptr::null_mut;

use self::arena::{Arena, Site, WORTH_RETURNING};
use self::classes::{LARGEST, block_size};
use crate::emulate::alarm;
use crate::fault::{self, Cause, fail};
use crate::global::Global;
use crate::shadow;
use crate::sys::memory::{PAGE, address_limit};
use crate::sys::stack;

#[cfg_attr(feature = "embedded", unsafe(export_name = "pasc_heap"), used)]
static HEAP: Global<Arena> = Global::new(Arena::UNOPENED);

/// Far from where the system maps anything, so that the heap can grow in place.
const SITE: Site =
    Site { base: 0x2000 << 32, area: 1 << 43, size: 256 << 10, ceiling: 0x2800 << 32 };
/// Low memory is crowded, so the heap claims its share at once.
const LOW_SITE: Site =
    Site { base: 0x1800_0000, area: 0x2000_0000, size: 512 << 20, ceiling: 1 << 31 };
/// Where this heap and the library's own begin, when memory need not be low.
pub const BASES: [usize; 2] = [SITE.base, SITE.ceiling];

fn with_heap<T>(action: impl FnOnce(&mut Arena) -> T) -> T {
    // SAFETY: no action uses the heap but through its argument.
    action(unsafe { HEAP.borrow() })
}

/// Under a limit on the address space, nothing is claimed before it is needed.
fn choose_site(usual: Site, low: Site) -> Site {
    match fault::low_memory() {
        false => usual,
        true if address_limit().is_some() => Site { size: usual.size, ..low },
        true => low,
    }
}

fn site() -> Site {
    choose_site(SITE, LOW_SITE)
}

/// Takes a block from an arena that has none ready.
fn take_slowly(arena: &mut Arena, site: fn() -> Site, size: usize) -> Option<*mut u8> {
    arena.open(site)?;
    arena.refill(size).and_then(|()| arena.take(size))
}

/// Tries again after both heaps and the stack have given up all that they can spare.
#[cold]
fn insist<T>(mut attempt: impl FnMut() -> Option<T>) -> Option<T> {
    attempt().or_else(|| {
        trim(PAGE);
        own::trim(PAGE);
        stack::trim();
        attempt()
    })
}

/// Low memory that is given up might not be had again.
fn may_trim(least: usize) -> bool {
    least < WORTH_RETURNING || !fault::low_memory()
}

fn trim(least: usize) {
    if may_trim(least) {
        with_heap(|heap| heap.trim(least));
    }
}

/// Room to spare keeps a block that grows by small steps from being copied at each.
fn with_room_to_grow(size: usize) -> usize {
    size + (size / 2).min(256).max(size / 8)
}

#[cold]
fn exhausted(size: usize) -> ! {
    fail(Cause::Heap, format_args!("out of memory: no room for {size} more bytes"))
}

fn try_new(size: usize) -> Option<*mut u8> {
    let block = with_heap(|heap| heap.take(size))
        .or_else(|| insist(|| with_heap(|heap| take_slowly(heap, site, size))))?;
    if shadow::is_on() {
        shadow::heap::allocated(block.addr(), block_size(size));
    }
    Some(block)
}

pub fn new(size: usize) -> *mut u8 {
    try_new(size).unwrap_or_else(|| exhausted(size))
}

pub fn new_or_nil(size: usize) -> *mut u8 {
    // A program that is told of a full heap goes on, and needs room for its files and its stack.
    with_heap(|heap| heap.reserve = 1 << 20);
    try_new(size).unwrap_or(null_mut())
}

pub unsafe fn dispose(variable: *mut u8, size: usize) {
    let used = with_heap(|heap| heap.used());
    if shadow::is_on() && !shadow::heap::disposed(variable.addr(), block_size(size), used) {
        return;
    }
    // SAFETY: the entry's contract.
    with_heap(|heap| unsafe { heap.give_back(variable, size) });
    // The stack grows in the middle of any operation, so it cannot ask the heap for room.
    if size >= WORTH_RETURNING && address_limit().is_some() {
        trim(WORTH_RETURNING / 2);
    }
}

pub fn mark() -> *mut u8 {
    with_heap(|heap| heap.open(site).map(|()| heap.used().end as *mut u8))
        .unwrap_or_else(|| exhausted(SITE.size))
}

pub fn release(mark: *mut u8) {
    let (used, reach) = with_heap(|heap| (heap.used(), heap.reach()));
    if !reach.contains(&mark.addr()) {
        fail(Cause::Pointer, format_args!("release of a pointer that mark did not set"));
    }
    let may_reuse = |used| !shadow::is_on() || shadow::heap::released(mark.addr(), used);
    if used.contains(&mark.addr()) && may_reuse(used) {
        with_heap(|heap| heap.release(mark.addr()));
    }
}

pub fn unstack(variable: *mut u8) {
    if !with_heap(|heap| heap.used()).contains(&variable.addr()) {
        alarm::raise(alarm::Event::ForeignDispose);
        fail(Cause::Pointer, format_args!("dispose of a variable that is not in the heap"));
    }
    release(variable);
}

pub fn available() -> usize {
    mark();
    with_heap(Arena::lower_frontier);
    let (used, spare) = with_heap(|heap| (heap.used().len(), heap.spare()));
    match address_limit() {
        Some(limit) => (limit / 8 * 7).saturating_sub(used).min(LOW_SITE.size),
        None if fault::low_memory() => spare,
        None => i32::MAX as usize,
    }
}

/// The word before a block from `getmem` is its size, mixed with this and with its address so that
/// other data is not taken for one.
const SEAL: usize = 0x9E37_79B9_7F4A_7C15;
const WORD: usize = size_of::<usize>();

fn seal(block: *const u8) -> usize {
    block.addr().wrapping_mul(SEAL)
}

/// The size of the block from `getmem` at this address, if there is one.
pub fn memory_size(block: *const u8) -> Option<usize> {
    let used = with_heap(|heap| heap.used());
    let header = block.wrapping_sub(WORD).cast::<usize>();
    if !used.contains(&header.addr()) || !header.is_aligned() {
        return None;
    }
    // SAFETY: the header lies in the heap's pages.
    let size = unsafe { header.read() } ^ seal(block);
    (size <= used.end - block.addr() && size > 0).then_some(size)
}

pub fn get_memory(size: i64) -> *mut u8 {
    let Ok(size) = usize::try_from(size) else {
        fail(Cause::Range, format_args!("cannot allocate {size} bytes"))
    };
    // A whole block follows the header, in case the program gives it to `dispose`.
    let room = block_size(size.min(LARGEST));
    let header = try_new(room + WORD).unwrap_or_else(|| exhausted(size));
    // SAFETY: the block is new, and that large.
    unsafe { seal_block(header, room) }
}

/// # Safety
/// `header` is the start of a block with room for `size` bytes after its first word.
unsafe fn seal_block(header: *mut u8, size: usize) -> *mut u8 {
    let block = header.wrapping_add(WORD);
    // SAFETY: the caller's promise.
    unsafe { header.cast::<usize>().write(size ^ seal(block)) };
    shadow::written(block, size);
    block
}

pub unsafe fn free_memory(block: *mut u8, size: usize) {
    match memory_size(block) {
        // SAFETY: the seal shows that `get_memory` made the block; the list's link breaks it.
        Some(size) => unsafe { dispose(block.sub(WORD), size + WORD) },
        None if block.is_null() => {}
        None if !with_heap(|heap| heap.used()).contains(&block.addr()) => {
            fail(Cause::Pointer, format_args!("freemem of a pointer that is not in the heap"))
        }
        // SAFETY: the entry's contract: the block is then from `new`.
        None if size > 0 => unsafe { dispose(block, size) },
        None => {}
    }
}

pub unsafe fn resize_memory(block: *mut u8, size: i64) -> *mut u8 {
    let old_size = memory_size(block).unwrap_or_else(|| match block.is_null() {
        true => 0,
        false => {
            fail(Cause::Pointer, format_args!("reallocmem of a pointer that is not from getmem"))
        }
    });
    if (old_size / 2 + 1..=old_size).contains(&(size as usize)) {
        return block;
    }
    let grows = size > old_size as i64 && !block.is_null();
    let (header, room) = (block.wrapping_sub(WORD), block_size((size as usize).min(LARGEST)));
    if grows
        && !shadow::is_on()
        && with_heap(|heap| heap.is_last(header, old_size + WORD))
        && insist(|| with_heap(|heap| heap.enlarge_last(old_size + WORD, room + WORD))).is_some()
    {
        // SAFETY: the block now has that room.
        return unsafe { seal_block(header, room) };
    }
    let ample = block_size(with_room_to_grow(old_size));
    let resized = match (grows && ample > room).then(|| try_new(ample + WORD)).flatten() {
        // SAFETY: the block is new, and that large.
        Some(header) => unsafe { seal_block(header, ample) },
        None if size == 0 => null_mut(),
        None => get_memory(size),
    };
    // SAFETY: both blocks hold the bytes copied, and the old one is from `get_memory`.
    unsafe {
        crate::string::move_bytes(block, resized, size.min(old_size as i64));
        free_memory(block, 0);
    }
    resized
}
