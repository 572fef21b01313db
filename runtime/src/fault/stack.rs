//! The stack that the main program runs on.
//!
//! Pages cost nothing until they are touched, so it is mapped whole. Only under a limit on the
//! address space, which it must share with the heap, does it grow as it is used.

use core::ops::Range;
use core::ptr::null_mut;

use pasc_abi::fault::PROBE_INTERVAL_LOG2;
use rustix::mm::{MapFlags, MprotectFlags, ProtFlags, mmap_anonymous, mprotect, munmap};
use rustix::process::{Resource, getrlimit};

use super::system;
use crate::global::Global;
use crate::heap::map_at;

/// Enough for recursion a million deep, and little enough that endless recursion soon ends.
const SIZE: usize = 512 << 20;
/// The kernel offers one gibibyte of low memory, which C may want a part of.
const LOW_SIZE: usize = 256 << 20;
/// No frame can step over this much.
pub(super) const GUARD_SIZE: usize = 4 << PROBE_INTERVAL_LOG2;
const MAP_32BIT: MapFlags = MapFlags::from_bits_retain(0x40);

/// Where a growing stack ends, with nothing mapped far below it.
const GROWING_TOP: usize = 0x3800 << 32;
const LOW_GROWING_TOP: usize = 0x7f00_0000;
/// What a growing stack has at first, and is left with below its pointer.
const MARGIN: usize = 1 << 20;

static BOTTOM: Global<usize> = Global::new(0);
static TOP: Global<usize> = Global::new(0);
/// How far down the stack may grow, if it does.
static FLOOR: Global<Option<usize>> = Global::new(None);

fn limit(resource: Resource) -> Option<usize> {
    getrlimit(resource).current.map(|bytes| bytes as usize)
}

/// The most memory that the process may map.
pub fn address_limit() -> Option<usize> {
    [Resource::As, Resource::Data].into_iter().filter_map(limit).min()
}

/// Empty when the main program is not Pascal's.
pub(super) fn extent() -> Range<usize> {
    BOTTOM.get()..TOP.get()
}

/// Gives the top of the new stack.
pub(super) fn make(low_memory: bool, largest_frame: usize) -> Option<usize> {
    let (size, growing_top, placement) = match low_memory {
        true => (LOW_SIZE, LOW_GROWING_TOP, MAP_32BIT),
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
    let flags = MapFlags::PRIVATE | MapFlags::NORESERVE | MapFlags::STACK | placement;
    while size >= 2 * GUARD_SIZE {
        size -= size % GUARD_SIZE;
        // SAFETY: the kernel chooses an unused address, and the guard is part of that mapping.
        unsafe {
            if let Ok(start) =
                mmap_anonymous(null_mut(), size, ProtFlags::READ | ProtFlags::WRITE, flags)
            {
                mprotect(start, GUARD_SIZE, MprotectFlags::empty()).ok()?;
                return Some(start as usize + GUARD_SIZE..start as usize + size);
            }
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
pub fn trim_stack() {
    let (stack, here) = (extent(), system::frame());
    let start = here.saturating_sub(MARGIN) / GUARD_SIZE * GUARD_SIZE;
    if FLOOR.get().is_some() && stack.contains(&here) && start > stack.start {
        // SAFETY: no frame lies so far below the present one.
        _ = unsafe { munmap(stack.start as _, start - stack.start) };
        BOTTOM.set(start);
    }
}
