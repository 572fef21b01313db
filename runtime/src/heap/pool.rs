//! Free memory of no particular size: a bit for each grain of an arena, so that neighbours join.
//!
//! Positions are in bytes from the arena's start, and are whole grains.

use core::ops::Range;
use core::ptr::null_mut;

use pasc_abi::heap::GRAIN;

use crate::sys::memory::{self, PAGE};

const BITS: usize = u64::BITS as usize;
/// The bytes that one word stands for.
const SPAN: usize = BITS * GRAIN;

pub struct Pool {
    words: *mut u64,
    count: usize,
    /// For each power of two, where the search for a hole of about that size goes on.
    cursors: [usize; usize::BITS as usize],
}

impl Pool {
    pub const EMPTY: Pool = Pool { words: null_mut(), count: 0, cursors: [0; _] };

    /// Makes room for the bits of so many bytes.
    pub fn cover(&mut self, bytes: usize) -> Option<()> {
        let (old, new) = (self.count * 8, (bytes.div_ceil(SPAN) * 8).next_multiple_of(PAGE));
        if new <= old {
            return Some(());
        }
        let pages = match old {
            0 => memory::map(new),
            // SAFETY: nothing else points to the old words.
            _ => unsafe { memory::remap(self.words.cast(), old, new) },
        };
        (self.words, self.count) = (pages?.cast(), new / 8);
        Some(())
    }

    fn words(&mut self) -> &mut [u64] {
        if self.count == 0 {
            return &mut [];
        }
        // SAFETY: `cover` mapped so many words for this pool alone.
        unsafe { core::slice::from_raw_parts_mut(self.words, self.count) }
    }

    pub fn contains(&mut self, position: usize) -> bool {
        self.words()
            .get(position / SPAN)
            .is_some_and(|word| word >> (position / GRAIN % BITS) & 1 != 0)
    }

    /// Bytes that are not covered stay out of the pool.
    pub fn set(&mut self, bytes: Range<usize>, is_free: bool) {
        let words = self.words();
        let (mut grain, end) = (bytes.start / GRAIN, (bytes.end / GRAIN).min(words.len() * BITS));
        while grain < end {
            let count = (BITS - grain % BITS).min(end - grain);
            let (word, mask) =
                (&mut words[grain / BITS], u64::MAX >> (BITS - count) << (grain % BITS));
            *word = if is_free { *word | mask } else { *word & !mask };
            grain += count;
        }
    }

    /// The first position in a range that is free, or that is not; else the end of the range.
    fn next(&mut self, within: Range<usize>, is_free: bool) -> usize {
        let (words, flip) = (self.words(), if is_free { 0 } else { u64::MAX });
        let mut position = within.start;
        while position < within.end {
            let word = words.get(position / SPAN).copied().unwrap_or(0);
            let ahead = (word ^ flip) >> (position / GRAIN % BITS);
            if ahead != 0 {
                return within.end.min(position + ahead.trailing_zeros() as usize * GRAIN);
            }
            position = (position / SPAN + 1) * SPAN;
        }
        within.end
    }

    /// Takes out a hole of at least `size` bytes below `end`, or its first `most` bytes.
    pub fn take(&mut self, size: usize, most: usize, end: usize) -> Option<Range<usize>> {
        let (octave, end) = (size.ilog2() as usize, end.min(self.count * SPAN));
        let mut position = self.cursors[octave];
        while position < end {
            let start = self.next(position..end, true);
            position = self.next(start..end.min(start + most), false);
            self.cursors[octave] = start;
            if position - start >= size {
                self.set(start..position, false);
                return Some(start..position);
            }
        }
        self.cursors[octave] = position;
        None
    }

    /// Takes out the hole that reaches up to `end`, and gives its start.
    pub fn take_last(&mut self, end: usize) -> usize {
        let mut start = end;
        while start > 0 && self.contains(start - GRAIN) {
            let is_whole = start.is_multiple_of(SPAN) && self.words()[start / SPAN - 1] == u64::MAX;
            start -= if is_whole { SPAN } else { GRAIN };
        }
        self.set(start..end, false);
        start
    }

    /// Has every search start again from the beginning.
    pub fn rewind(&mut self) {
        self.cursors.fill(0);
    }
}
