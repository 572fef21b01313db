//! An allocator over one contiguous run of addresses that grows upwards.
//!
//! Blocks have no headers: the caller says how large a block is when it gives it back. Each size
//! class has a list of free blocks, linked through their first words. Other blocks are cut from a
//! *window*, which is a hole in the [`Pool`] or else lies at the *frontier*, above all blocks.
//! Before the frontier moves far, the lists are emptied into the pool to serve any size.

use core::ops::Range;
use core::ptr::null_mut;

use pasc_abi::heap::{GRAIN, LARGEST_SMALL};

use super::classes::{CLASSES, LARGEST, SMALL_CLASSES, block_size, class, size_of_class};
use super::pool::Pool;
use crate::sys::memory::{self, HUGE_PAGE, PAGE, map_at};

const LEAST_GROWTH: usize = 256 << 10;
const MOST_GROWTH: usize = 64 << 20;
/// The most of a hole that small blocks get at once.
const WINDOW: usize = 256 << 10;
/// The lists are recycled each time that this fraction of the arena has been cut into blocks,
/// which pays for searching the pool again.
const RECYCLING_SHARE: usize = 16;
/// A free block of this size gives its pages back to the system.
pub const WORTH_RETURNING: usize = 16 << 20;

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
}

/// Where in the address space an arena may lie.
#[derive(Clone, Copy)]
pub struct Site {
    /// The first address to try, and the size of the area in which others are tried.
    pub base: usize,
    pub area: usize,
    /// The size to map at first; less is taken if the system refuses.
    pub size: usize,
    /// No block may reach beyond this address.
    pub ceiling: usize,
}

/// Compiled code reads the first three fields: see [`pasc_abi::heap`].
#[repr(C)]
pub struct Arena {
    /// What is left of the window.
    top: usize,
    limit: usize,
    free: [List; CLASSES],
    /// No list above this class has a block. Compiled code uses only the small ones.
    last_listed: usize,
    pool: Pool,
    /// The frontier while the window is a hole; otherwise that is `top`.
    frontier: Option<usize>,
    /// The addresses that are mapped.
    start: usize,
    end: usize,
    ceiling: usize,
    /// The bytes cut from windows since the lists were last recycled.
    cut: usize,
    /// The arena grows only while the system could map so much more.
    pub reserve: usize,
}

impl Arena {
    pub const UNOPENED: Self = Self {
        top: 0,
        limit: 0,
        free: [List::EMPTY; CLASSES],
        last_listed: 0,
        pool: Pool::EMPTY,
        frontier: None,
        start: 0,
        end: 0,
        ceiling: 0,
        cut: 0,
        reserve: 0,
    };

    /// Maps the arena's first pages, unless it has them.
    pub fn open(&mut self, site: fn() -> Site) -> Option<()> {
        if self.start != 0 {
            return Some(());
        }
        let Site { base, area, mut size, ceiling } = site();
        loop {
            // Each place lies as far as it can from those before, which other libraries may have.
            let offsets = (0..=u16::MAX).map(|it| usize::from(it.reverse_bits()) * (area >> 16));
            let mut places = offsets.take(area / HUGE_PAGE).map(|offset| base + offset);
            match places.find(|&place| map_at(place, size)) {
                Some(start) => {
                    (self.start, self.end, self.ceiling) = (start, start + size, ceiling);
                    (self.top, self.limit) = (start, start);
                    return Some(());
                }
                None if size > LEAST_GROWTH => size /= 2,
                None => return None,
            }
        }
    }

    /// The addresses below the frontier.
    pub fn used(&self) -> Range<usize> {
        self.start..self.frontier.unwrap_or(self.top)
    }

    /// The addresses that the arena might come to use.
    pub fn reach(&self) -> Range<usize> {
        self.start..self.ceiling
    }

    /// The bytes that are mapped above the frontier.
    pub fn spare(&self) -> usize {
        self.end - self.used().end
    }

    /// A block, if there is one without [`Self::refill`].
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

    /// Gives an open arena a window for the request that [`Self::take`] refused.
    pub fn refill(&mut self, size: usize) -> Option<()> {
        let size = block_size(Some(size).filter(|&size| size <= LARGEST)?);
        self.close_window();
        let is_due = self.cut + size >= self.used().len() / RECYCLING_SHARE;
        let recycled = |arena: &mut Arena| {
            arena.recycle();
            arena.open_hole(size).or_else(|| arena.open_frontier(size))
        };
        self.open_hole(size)
            .or_else(|| if is_due { None } else { self.open_frontier(size) })
            .or_else(|| recycled(self))
    }

    /// Leaves an empty window at the frontier.
    fn close_window(&mut self) {
        self.cut = self.cut.saturating_sub(self.limit - self.top);
        if let Some(frontier) = self.frontier.take() {
            self.pool.set(self.top - self.start..self.limit - self.start, true);
            self.top = frontier;
        }
        self.limit = self.top;
    }

    fn open_hole(&mut self, size: usize) -> Option<()> {
        let hole = self.pool.take(size, size.max(WINDOW), self.used().len())?;
        self.frontier = Some(self.top);
        self.cut += hole.len();
        (self.top, self.limit) = (self.start + hole.start, self.start + hole.end);
        Some(())
    }

    fn open_frontier(&mut self, size: usize) -> Option<()> {
        let used = self.used().len();
        let step = (used / 2).clamp(LEAST_GROWTH, HUGE_PAGE).max(used / 8).min(MOST_GROWTH);
        if size > self.spare() {
            let alignment = if step >= HUGE_PAGE / 2 { HUGE_PAGE } else { PAGE };
            let ample = (self.top + size.max(step)).next_multiple_of(alignment);
            // Small blocks fill their pages. A large one may stay sparse, and huge pages would waste it.
            self.extend(ample, alignment == HUGE_PAGE && size <= PAGE)
                .or_else(|| self.extend((self.top + size).next_multiple_of(PAGE), false))?;
        }
        // Small blocks should try the pool before they follow a large one.
        let wanted = if size > PAGE { size } else { step / GRAIN * GRAIN };
        self.limit = self.top + wanted.min(self.spare());
        self.cut += self.limit - self.top;
        Some(())
    }

    fn extend(&mut self, end: usize, in_huge_pages: bool) -> Option<()> {
        (end <= self.ceiling && map_at(self.end, end + self.reserve - self.end)).then_some(())?;
        let old_end = core::mem::replace(&mut self.end, end + self.reserve);
        if self.reserve > 0 {
            self.unmap_from(end);
        }
        // The pool's bits are mapped now, because they are needed most when no memory is left.
        if self.pool.cover(end - self.start).is_none() {
            self.unmap_from(old_end);
            return None;
        }
        if in_huge_pages {
            memory::prefer_huge_pages(old_end as _, end - old_end);
        }
        Some(())
    }

    /// `end` must not lie below the frontier.
    fn unmap_from(&mut self, end: usize) {
        // SAFETY: no block lies above the frontier.
        if unsafe { memory::unmap(end as _, self.end - end) } {
            self.end = end;
        }
    }

    /// Moves the listed blocks to the pool. The window must be closed.
    fn drain_lists(&mut self) {
        let used = self.used();
        let count = SMALL_CLASSES.max(core::mem::take(&mut self.last_listed) + 1);
        let lists = self.free.iter_mut().enumerate().take(count);
        for (class, list) in lists.filter(|(_, list)| !list.0.is_null()) {
            let (mut blocks, size) = (core::mem::replace(list, List::EMPTY), size_of_class(class));
            _ = self.pool.cover(used.len());
            // A program that misuses a freed variable may have spoilt the rest of a list.
            while let Some(position) = blocks.0.addr().checked_sub(used.start)
                && position.saturating_add(size) <= used.len()
                && position.is_multiple_of(GRAIN)
                && !self.pool.contains(position)
            {
                blocks.pop();
                self.pool.set(position..position + size, true);
            }
        }
    }

    /// Lets all free memory serve any size.
    fn recycle(&mut self) {
        self.lower_frontier();
        self.cut = 0;
        self.pool.rewind();
    }

    /// Moves the frontier down to the last block in use.
    pub fn lower_frontier(&mut self) {
        self.close_window();
        self.drain_lists();
        self.top = self.start + self.pool.take_last(self.used().len());
        self.limit = self.top;
    }

    /// Gives the free memory at the top back to the system, if there is so much.
    pub fn trim(&mut self, least: usize) {
        if self.end - self.start < least {
            return;
        }
        self.lower_frontier();
        let kept = (self.top + GRAIN).next_multiple_of(PAGE);
        if self.end >= kept + least {
            self.unmap_from(kept);
        }
    }

    pub fn is_last(&self, block: *mut u8, size: usize) -> bool {
        block.addr() + block_size(size) == self.used().end
    }

    /// Makes the last block larger where it lies.
    pub fn enlarge_last(&mut self, size: usize, new_size: usize) -> Option<()> {
        let (size, new_size) = (block_size(size), block_size(new_size.min(LARGEST)));
        self.close_window();
        self.open_frontier(new_size - size)?;
        self.top += new_size - size;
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
                memory::discard(pages, size - PAGE);
            }
            self.free[class(size)].push(block);
        }
        if size > LARGEST_SMALL {
            self.last_listed = self.last_listed.max(class(size));
        }
    }

    /// Frees every block at or above `level`, which lies in [`Self::used`].
    pub fn release(&mut self, level: usize) {
        self.close_window();
        self.drain_lists();
        let level = level.next_multiple_of(GRAIN);
        self.pool.set(level - self.start..self.used().len(), false);
        (self.top, self.limit) = (level, self.end.min(level + LEAST_GROWTH));
    }
}

#[cfg(test)]
mod tests {
    use core::mem::offset_of;
    use std::collections::BTreeMap;

    use super::*;
    use pasc_abi::heap::{LIMIT_OFFSET, TOP_OFFSET, free_list_offset};

    fn allocate(arena: &mut Arena, size: usize) -> *mut u8 {
        let site =
            || Site { base: 0x3000 << 32, area: 1 << 43, size: LEAST_GROWTH, ceiling: 1 << 46 };
        arena.open(site).unwrap();
        arena.take(size).or_else(|| arena.refill(size).and_then(|()| arena.take(size))).unwrap()
    }

    fn free(arena: &mut Arena, block: *mut u8, size: usize) {
        // SAFETY: the tests pass only what `allocate` gave for this size, and use it no more.
        unsafe { arena.give_back(block, size) }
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
    fn release_forgets_free_blocks_above_the_level_and_keeps_those_below() {
        let mut arena = Arena::UNOPENED;
        let (below, above) = (allocate(&mut arena, 1000), allocate(&mut arena, 1000));
        free(&mut arena, below, 1000);
        free(&mut arena, above, 1000);
        arena.release(above.addr());
        let blocks: Vec<_> = (0..1000).map(|_| allocate(&mut arena, 1000)).collect();
        for block in [below, above] {
            assert_eq!(blocks.iter().filter(|&&other| other == block).count(), 1);
        }
    }

    #[test]
    fn blocks_never_overlap_and_the_arena_stays_near_what_is_live() {
        const LIVE: usize = 8 << 20;
        let mut arena = Arena::UNOPENED;
        let (mut blocks, mut ends, mut live) = (Vec::new(), BTreeMap::new(), 0);
        let mut state = 1_u64;
        let mut below = |bound: usize| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) as usize % bound
        };
        for phase in 0..24 {
            for _ in 0..20_000 {
                let size = 1 + below(512 << (phase * 5 % 8));
                let block = allocate(&mut arena, size);
                let before = ends.range(..block.addr() + size).next_back();
                assert!(before.is_none_or(|(_, &end)| end <= block.addr()));
                ends.insert(block.addr(), block.addr() + size);
                blocks.push((block, size));
                live += size;
                while live > LIVE {
                    let (block, size) = blocks.swap_remove(below(blocks.len()));
                    ends.remove(&block.addr());
                    free(&mut arena, block, size);
                    live -= size;
                }
            }
            assert!(arena.used().len() < 3 * LIVE, "{} in phase {phase}", arena.used().len());
            if phase % 5 == 0 {
                arena.trim(PAGE);
            }
        }
    }

    #[test]
    fn a_block_that_is_freed_twice_does_not_stop_recycling() {
        let mut arena = Arena::UNOPENED;
        let block = allocate(&mut arena, 24);
        free(&mut arena, block, 24);
        free(&mut arena, block, 24);
        assert_eq!(allocate(&mut arena, 1 << 20), block);
    }
}
