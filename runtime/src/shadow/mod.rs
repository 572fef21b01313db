//! The state behind `--checks full`: see [`pasc_abi::shadow`].

pub mod heap;
pub mod references;

use pasc_abi::conventions::Access;
use pasc_abi::shadow::{FIXED, Plane, UNDEFINED_PLANE, VARIANT_PLANE};

use crate::fault::{Cause, fail};
use crate::file::{File, component};
use crate::global::Global;
use crate::sys::memory::{self, PAGE};

static IS_ON: Global<bool> = Global::new(false);

/// Addresses are reserved in regions of this size. Only pages that are written cost memory.
const REGION: usize = 1 << 40;

#[inline]
pub fn is_on() -> bool {
    IS_ON.get()
}

pub fn start() {
    if IS_ON.replace(true) {
        return;
    }
    let on_stack = 0u8;
    let mapped = memory::map(PAGE).map_or(0, <*mut u8>::addr);
    let known = [0, IS_ON.as_ptr().addr(), (&raw const on_stack).addr()];
    // The system hands out addresses from the latest mapping, in one direction or the other.
    let to_come = [mapped.saturating_sub(REGION / 2), mapped, mapped + REGION / 2];
    let mut done = 0u128;
    for address in known.into_iter().chain(to_come).chain(crate::heap::BASES) {
        let region = address / REGION;
        if region < u128::BITS as usize && done & 1 << region == 0 {
            done |= 1 << region;
            reserve(UNDEFINED_PLANE.of(region * REGION));
            reserve(VARIANT_PLANE.of(region * REGION));
        }
    }
    heap::TABLES.into_iter().for_each(reserve);
}

fn reserve(region: usize) {
    if !memory::reserve_at(region, REGION) {
        IS_ON.set(false);
        let advice = "lift `ulimit -v`, or build with the default checks";
        fail(Cause::Heap, format_args!("`--checks full` cannot reserve its addresses: {advice}"));
    }
}

/// The counterparts of some bytes in a plane. They are to be used at once.
fn plane(plane: Plane, address: usize, size: usize) -> &'static mut [u8] {
    if size == 0 {
        return &mut [];
    }
    // SAFETY: `start` mapped the planes for all memory that a program can have.
    unsafe { core::slice::from_raw_parts_mut(plane.of(address) as *mut u8, size) }
}

/// Zeroes memory that nothing else refers to, and gives a long run's pages back to the system.
fn clear(bytes: &mut [u8]) {
    const WORTH_A_CALL: usize = 16 * PAGE;
    if bytes.len() < WORTH_A_CALL {
        return bytes.fill(0);
    }
    let (head, rest) = bytes.split_at_mut(bytes.as_ptr().align_offset(PAGE));
    let (pages, tail) = rest.split_at_mut(rest.len() / PAGE * PAGE);
    head.fill(0);
    tail.fill(0);
    drop_pages(pages.as_ptr().addr(), pages.len());
}

/// Has whole pages of a plane or a table read as zeros again.
fn drop_pages(start: usize, size: usize) {
    // SAFETY: the callers own these pages, and want zeros in them.
    unsafe { memory::discard(start as _, size) };
}

/// Notes that the library wrote these bytes, or freed them.
#[inline]
pub fn written(address: *const u8, size: usize) {
    #[inline(never)]
    fn define(address: usize, size: usize) {
        clear(plane(UNDEFINED_PLANE, address, size));
    }

    if is_on() {
        define(address.addr(), size);
    }
}

/// Notes that a byte-level routine copied these bytes, which makes them defined.
#[inline]
pub fn moved(to: *const u8, _from: *const u8, size: usize) {
    written(to, size);
}

pub fn is_undefined(variable: *const u8, size: usize) -> bool {
    size > 0 && plane(UNDEFINED_PLANE, variable.addr(), size).iter().all(|&bits| bits == u8::MAX)
}

pub fn is_defined(variable: *const u8, size: usize) -> bool {
    plane(UNDEFINED_PLANE, variable.addr(), size).iter().all(|&bits| bits == 0)
}

pub fn select(state: &mut u8, variant: u8, part: *const u8, size: usize) {
    if *state & !FIXED == variant {
        return;
    }
    if *state & FIXED != 0 {
        fail(Cause::Variant, format_args!("the variant that `new` chose may not be changed"));
    }
    if *state != 0 {
        if references::is_pinned((&raw const *state).addr()) {
            references::refuse(Cause::Variant, "the variant is changed", "one of its fields");
        }
        plane(UNDEFINED_PLANE, part.addr(), size).fill(u8::MAX);
    }
    *state = variant;
}

pub fn alter_file(file: &mut File, size: usize) {
    if references::is_pinned((&raw const *file).addr()) {
        references::refuse(Cause::Io, "the file is changed", "its buffer variable");
    }
    let buffer = component::buffer_to_write(file).addr();
    plane(VARIANT_PLANE, buffer, size).fill(0);
    // Such a file keeps its buffer variable, for a program to put somewhere else.
    if file.conventions.access != Access::Window {
        plane(UNDEFINED_PLANE, buffer, size).fill(u8::MAX);
    }
}

pub fn use_buffer(file: &mut File, size: usize) {
    if component::buffer_is_defined(file) {
        written(component::buffer_to_write(file), size);
    }
}
