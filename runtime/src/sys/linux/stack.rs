//! The stack that the main program runs on.
//!
//! Pages cost nothing until they are touched, so it is mapped whole. Only under a limit on the
//! address space, which it must share with the heap, does it grow as it is used.

use core::ops::Range;

use linux_raw_sys::general::MAP_32BIT;
use pasc_abi::fault::PROBE_INTERVAL_LOG2;
use rustix::mm::{MapFlags, MprotectFlags, mprotect};
use rustix::process::Resource;

use super::memory::{address_limit, limit, map_at, map_with, unmap};
use crate::arch;
use crate::global::Global;

/// Enough for recursion a million deep, and little enough that endless recursion soon ends.
const SIZE: usize = 512 << 20;
/// The kernel offers one gibibyte of low memory, which C may want a part of.
const LOW_SIZE: usize = 256 << 20;
/// No frame can step over this much.
pub const GUARD_SIZE: usize = 4 << PROBE_INTERVAL_LOG2;

/// Where a growing stack ends, with nothing mapped far below it.
const GROWING_TOP: usize = 0x3800 << 32;
const LOW_GROWING_TOP: usize = 0x7f00_0000;
/// What a growing stack has at first, and is left with below its pointer.
const MARGIN: usize = 1 << 20;

static BOTTOM: Global<usize> = Global::new(0);
static TOP: Global<usize> = Global::new(0);
/// How far down the stack may grow, if it does.
static FLOOR: Global<Option<usize>> = Global::new(None);

/// Empty when the main program is not Pascal's.
pub fn extent() -> Range<usize> {
    BOTTOM.get()..TOP.get()
}

/// Gives the top of the new stack.
pub fn make(low_memory: bool, largest_frame: usize) -> Option<usize> {
    let (size, growing_top, placement) = match low_memory {
        true => (LOW_SIZE, LOW_GROWING_TOP, MapFlags::from_bits_retain(MAP_32BIT)),
        false => (SIZE.max(limit(Resource::Stack).unwrap_or(0)), GROWING_TOP, MapFlags::empty()),
    };
    let size = size.saturating_add(largest_frame);
    let stack = if address_limit().is_some() && map_at(growing_top - MARGIN, MARGIN) {
        FLOOR.set(Some(growing_top.saturating_sub(size)));
        growing_top - MARGIN..growing_top
    } else {
        map_whole(size, placement)?
    };
    BOTTOM.set(stack.start);
    TOP.set(stack.end);
    Some(stack.end)
}

fn map_whole(mut size: usize, placement: MapFlags) -> Option<Range<usize>> {
    let flags = MapFlags::NORESERVE | MapFlags::STACK | placement;
    while size >= 2 * GUARD_SIZE {
        size -= size % GUARD_SIZE;
        if let Some(start) = map_with(0, size, flags) {
            // SAFETY: the guard is a part of that new mapping.
            unsafe { mprotect(start.cast(), GUARD_SIZE, MprotectFlags::empty()) }.ok()?;
            return Some(start.addr() + GUARD_SIZE..start.addr() + size);
        }
        size /= 2;
    }
    None
}

/// Takes in an address that has faulted, if it belongs to a frame, and says whether it did.
pub(super) fn grow(address: usize, stack_pointer: usize) -> bool {
    let (bottom, Some(floor)) = (BOTTOM.get(), FLOOR.get()) else { return false };
    if !(floor..bottom).contains(&address) || address < stack_pointer.saturating_sub(GUARD_SIZE) {
        return false;
    }
    let wanted = [MARGIN, GUARD_SIZE].map(|step| address / step * step);
    let mapped = wanted.into_iter().find(|&start| map_at(start, bottom - start));
    mapped.map(|start| BOTTOM.set(start)).is_some()
}

/// Gives up what a growing stack no longer uses.
pub fn trim() {
    let (stack, here) = (extent(), arch::frame());
    let start = here.saturating_sub(MARGIN) / GUARD_SIZE * GUARD_SIZE;
    if FLOOR.get().is_some() && stack.contains(&here) && start > stack.start {
        // SAFETY: no frame lies so far below the present one.
        unsafe { unmap(stack.start as _, start - stack.start) };
        BOTTOM.set(start);
    }
}
