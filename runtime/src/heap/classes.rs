//! The sizes that blocks come in.

use pasc_abi::heap::{GRAIN, LARGEST_SMALL, small_size};

pub const SMALL_CLASSES: usize = LARGEST_SMALL / GRAIN;
/// Above the small sizes, each doubling has this many classes.
const STEPS: usize = 64;
/// No address space holds more.
pub const LARGEST: usize = 1 << 47;
pub const CLASSES: usize =
    SMALL_CLASSES + STEPS * (LARGEST.ilog2() - LARGEST_SMALL.ilog2()) as usize;

/// The size of the block that serves a request of at most [`LARGEST`] bytes.
#[inline]
pub fn block_size(size: usize) -> usize {
    if size <= LARGEST_SMALL {
        return small_size(size);
    }
    let step = (1 << (size - 1).ilog2()) / STEPS;
    (size + step - 1) & !(step - 1)
}

#[inline]
pub fn class(block_size: usize) -> usize {
    if block_size <= LARGEST_SMALL {
        return block_size / GRAIN - 1;
    }
    let octave = (block_size - 1).ilog2();
    let step = (block_size - 1) >> (octave - STEPS.ilog2());
    SMALL_CLASSES + STEPS * (octave - LARGEST_SMALL.ilog2()) as usize + step - STEPS
}

pub fn size_of_class(class: usize) -> usize {
    match class.checked_sub(SMALL_CLASSES) {
        None => (class + 1) * GRAIN,
        Some(above) => ((STEPS + above % STEPS + 1) * (LARGEST_SMALL / STEPS)) << (above / STEPS),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_class_has_one_size_that_wastes_little() {
        let mut size = GRAIN;
        for expected in 0..CLASSES {
            assert_eq!((class(size), size_of_class(expected)), (expected, size));
            let next = block_size(size + 1);
            assert!(next - size <= GRAIN.max(size / STEPS) && next.is_multiple_of(GRAIN));
            size = next;
        }
        assert!(size > LARGEST);
    }
}
