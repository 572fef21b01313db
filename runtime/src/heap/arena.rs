//! An allocator over one contiguous run of addresses that grows upwards.
//!
//! Blocks have no headers: the caller says how large a block is when it gives it back. Each size
//! class has a list of free blocks, linked through their first words.

use core::ptr::null_mut;

use rustix::mm::{self, Advice, MapFlags, ProtFlags};

use crate::abi::heap::{GRAIN, LARGEST_SMALL, small_size};

const SMALL_CLASSES: usize = LARGEST_SMALL / GRAIN;
/// Above the small sizes, each doubling has this many classes.
const STEPS: usize = 4;
/// No address space holds more.
pub const LARGEST: usize = 1 << 47;
const CLASSES: usize = SMALL_CLASSES + STEPS * (LARGEST.ilog2() - LARGEST_SMALL.ilog2()) as usize;

const PAGE: usize = 4 << 10;
const HUGE_PAGE: usize = 2 << 20;
const LEAST_GROWTH: usize = 256 << 10;
const MOST_GROWTH: usize = 64 << 20;
/// A free block of this size gives its pages back to the system.
const WORTH_RETURNING: usize = 16 << 20;

/// The size of the block that serves a request of at most [`LARGEST`] bytes.
#[inline]
pub fn block_size(size: usize) -> usize {
    if size <= LARGEST_SMALL {
        return small_size(size);
    }
    size.next_multiple_of((1 << (size - 1).ilog2()) / STEPS)
}

#[inline]
fn class(block_size: usize) -> usize {
    if block_size <= LARGEST_SMALL {
        return block_size / GRAIN - 1;
    }
    let octave = (block_size - 1).ilog2();
    let step = (block_size - 1) >> (octave - STEPS.ilog2());
    SMALL_CLASSES + STEPS * (octave - LARGEST_SMALL.ilog2()) as usize + step - STEPS
}

/// Free blocks of one class.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct List(*mut List);

impl List {
    const EMPTY: Self = Self(null_mut());

    fn pop(&mut self) -> Option<*mut u8> {
        let block = self.0;
        // SAFETY: a listed block is free, so its first word is the link that `push` put there.
        *self = unsafe { *block.as_ref()? };
        Some(block.cast())
    }

    /// # Safety
    /// The block must be free, aligned and at least a word long.
    unsafe fn push(&mut self, block: *mut u8) {
        // SAFETY: the caller's promise.
        unsafe { block.cast::<Self>().write(*self) };
        self.0 = block.cast();
    }

    /// Takes over those of the blocks that lie below `level`.
    fn adopt_below(&mut self, mut blocks: Self, level: usize) {
        while let Some(block) = blocks.pop() {
            if block.addr() < level {
                // SAFETY: the block came from a list.
                unsafe { self.push(block) };
            }
        }
    }
}

/// Where in the address space an arena may begin.
#[derive(Clone, Copy)]
pub struct Site {
    /// The first address to try, and the distance to the next.
    pub base: usize,
    pub stride: usize,
    /// The size to map at first; less is taken if the system refuses.
    pub size: usize,
}

/// Compiled code reads the first three fields: see [`crate::abi::heap`].
#[repr(C)]
pub struct Arena {
    top: usize,
    limit: usize,
    free: [List; CLASSES],
    /// Free blocks that outlived a [`Self::release`], set aside so that the next need not walk them.
    parked: [List; CLASSES],
    /// All parked blocks lie below this.
    parked_level: usize,
    start: usize,
}

impl Arena {
    pub const UNOPENED: Self = Self {
        top: 0,
        limit: 0,
        free: [List::EMPTY; CLASSES],
        parked: [List::EMPTY; CLASSES],
        parked_level: 0,
        start: 0,
    };

    /// Maps the arena's first pages, unless it has them.
    pub fn open(&mut self, site: Site) -> Option<()> {
        const PLACES: usize = 8;
        let mut size = site.size;
        while self.start == 0 {
            let mut places = (0..PLACES).map(|place| site.base + place * site.stride);
            match places.find(|&place| map_at(place, size)) {
                Some(start) => (self.start, self.top, self.limit) = (start, start, start + size),
                None if size > LEAST_GROWTH => size /= 2,
                None => return None,
            }
        }
        Some(())
    }

    /// The addresses that have been handed out.
    pub fn used(&self) -> core::ops::Range<usize> {
        self.start..self.top
    }

    /// The bytes that are mapped and never yet used.
    pub fn spare(&self) -> usize {
        self.limit - self.top
    }

    /// A block, if there is one without [`Self::grow`].
    #[inline]
    pub fn take(&mut self, size: usize) -> Option<*mut u8> {
        if size > LARGEST {
            return None;
        }
        let size = block_size(size);
        self.free[class(size)].pop().or_else(|| {
            let block = self.top;
            self.top = Some(block + size).filter(|&top| top <= self.limit)?;
            Some(block as *mut u8)
        })
    }

    /// Gives an open arena room for the request that [`Self::take`] refused.
    pub fn grow(&mut self, size: usize) -> Option<()> {
        let size = block_size(Some(size).filter(|&size| size <= LARGEST)?);
        let class = class(size);
        if !self.parked[class].0.is_null() {
            core::mem::swap(&mut self.free[class], &mut self.parked[class]);
            return Some(());
        }
        let needed = size.saturating_sub(self.spare());
        let ample = needed.max((self.used().len() / 2).clamp(LEAST_GROWTH, MOST_GROWTH));
        let alignment = if ample >= HUGE_PAGE / 2 { HUGE_PAGE } else { PAGE };
        let limits = [(ample, alignment), (needed, PAGE)]
            .map(|(growth, alignment)| (self.limit + growth).next_multiple_of(alignment));
        let limit = limits.into_iter().find(|limit| map_at(self.limit, limit - self.limit))?;
        // Small blocks fill their pages. A large one may stay sparse, and huge pages would waste it.
        if alignment == HUGE_PAGE && size <= PAGE {
            // SAFETY: this advice does not change the contents.
            let _ =
                unsafe { mm::madvise(self.limit as _, limit - self.limit, Advice::LinuxHugepage) };
        }
        self.limit = limit;
        Some(())
    }

    /// # Safety
    /// The block must have been taken with this size, and be used no more.
    #[inline]
    pub unsafe fn give_back(&mut self, block: *mut u8, size: usize) {
        let size = block_size(size);
        // SAFETY: the caller's promise; the pages dropped lie wholly inside the block.
        unsafe {
            if size >= WORTH_RETURNING {
                let pages = block.add(block.align_offset(PAGE));
                let _ = mm::madvise(pages.cast(), size - PAGE, Advice::LinuxDontNeed);
            }
            self.free[class(size)].push(block);
        }
    }

    /// Frees every block at or above `level`, which lies in [`Self::used`].
    pub fn release(&mut self, level: usize) {
        let largest = class(block_size(self.used().len()));
        for (free, parked) in self.free.iter_mut().zip(&mut self.parked).take(largest + 1) {
            if level < self.parked_level {
                let blocks = core::mem::replace(parked, List::EMPTY);
                parked.adopt_below(blocks, level);
            }
            parked.adopt_below(core::mem::replace(free, List::EMPTY), level);
        }
        (self.top, self.parked_level) = (level, level);
    }
}

/// Maps fresh pages just there, if nothing else is.
fn map_at(address: usize, size: usize) -> bool {
    let access = ProtFlags::READ | ProtFlags::WRITE;
    // SAFETY: without `MAP_FIXED` the address is a hint, and no mapping is replaced.
    match unsafe { mm::mmap_anonymous(address as _, size, access, MapFlags::PRIVATE) } {
        Ok(mapped) if mapped.addr() == address => true,
        Ok(elsewhere) => {
            // SAFETY: these pages were just mapped, and are unused.
            let _ = unsafe { mm::munmap(elsewhere, size) };
            false
        }
        Err(_) => false,
    }
}

#[cfg(test)]
mod tests {
    use core::mem::offset_of;

    use super::*;
    use crate::abi::heap::{LIMIT_OFFSET, TOP_OFFSET, free_list_offset};

    fn allocate(arena: &mut Arena, size: usize) -> *mut u8 {
        arena.open(Site { base: 0x3000 << 32, stride: 1 << 36, size: LEAST_GROWTH }).unwrap();
        arena.take(size).or_else(|| arena.grow(size).and_then(|()| arena.take(size))).unwrap()
    }

    #[test]
    fn the_layout_is_the_one_that_compiled_code_expects() {
        assert_eq!((offset_of!(Arena, top), offset_of!(Arena, limit)), (TOP_OFFSET, LIMIT_OFFSET));
        for size in 0..=LARGEST_SMALL {
            let list = offset_of!(Arena, free) + class(block_size(size)) * size_of::<List>();
            assert_eq!(list, free_list_offset(size));
        }
    }

    #[test]
    fn each_class_has_one_size_that_wastes_at_most_a_quarter() {
        let mut size = GRAIN;
        for expected in 0..CLASSES {
            assert_eq!(class(size), expected);
            let next = block_size(size + 1);
            assert!(next - size <= GRAIN.max(size / STEPS));
            size = next;
        }
        assert!(size > LARGEST);
    }

    #[test]
    fn release_forgets_free_blocks_above_the_level_and_keeps_those_below() {
        let mut arena = Arena::UNOPENED;
        let (below, above) = (allocate(&mut arena, 1000), allocate(&mut arena, 1000));
        // SAFETY: both were taken with this size.
        unsafe {
            arena.give_back(below, 1000);
            arena.give_back(above, 1000);
        }
        arena.release(above.addr());
        let blocks: Vec<_> = (0..1000).map(|_| allocate(&mut arena, 1000)).collect();
        for block in [below, above] {
            assert_eq!(blocks.iter().filter(|&&other| other == block).count(), 1);
        }
    }
}
