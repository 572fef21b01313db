//! Walks over the counted values and files inside a variable.

use pasc_abi::string::{Part, PartKind};

use super::counted;

/// Calls `action` with the kind and address of each part of the `Repeat` that `repeat` points to,
/// taken `count` times from `base`. Gives the part after its `End`.
unsafe fn walk(
    base: *mut u8,
    repeat: *const Part,
    count: usize,
    action: unsafe fn(PartKind, *mut *mut u8),
) -> *const Part {
    // SAFETY: a shape is well nested, and describes the variable.
    unsafe {
        let mut part = repeat;
        // A repetition of nothing is walked once with no action, to find its end.
        let action = if count == 0 { |_, _| () } else { action };
        for index in 0..count.max(1) {
            let element = base.wrapping_add(index * (*repeat).stride);
            part = repeat.add(1);
            loop {
                let address = element.wrapping_add((*part).offset);
                part = match (*part).kind {
                    PartKind::End => break,
                    PartKind::Repeat => walk(address, part, (*part).count, action),
                    kind => {
                        action(kind, address.cast());
                        part.add(1)
                    }
                };
            }
        }
        part.add(1)
    }
}

unsafe fn retain_part(kind: PartKind, slot: *mut *mut u8) {
    if kind == PartKind::Counted {
        // SAFETY: the shape says that the slot holds a counted value.
        unsafe { counted::retain(slot.read_unaligned()) }
    }
}

unsafe fn release_part(kind: PartKind, slot: *mut *mut u8) {
    // SAFETY: the shape says what the slot holds.
    unsafe {
        let value = slot.read_unaligned();
        match kind {
            PartKind::Counted => counted::release(value),
            _ => crate::file::drop_file(value.cast()),
        }
    }
}

/// # Safety
/// `elements` must point to `count` variables of the shape, which is null if they have no parts.
#[inline]
pub unsafe fn retain_each(elements: *mut u8, count: usize, shape: *const Part) {
    if !shape.is_null() {
        // SAFETY: the caller's promise.
        unsafe { walk(elements, shape, count, retain_part) };
    }
}

/// # Safety
/// As for [`retain_each`].
#[inline]
pub unsafe fn release_each(elements: *mut u8, count: usize, shape: *const Part) {
    if !shape.is_null() {
        // SAFETY: the caller's promise.
        unsafe { walk(elements, shape, count, release_part) };
    }
}

pub unsafe fn retain_parts(variable: *mut u8, shape: *const Part) {
    // SAFETY: the entry's contract.
    unsafe { retain_each(variable, 1, shape) }
}

pub unsafe fn release_parts(variable: *mut u8, shape: *const Part) {
    // SAFETY: the entry's contract.
    unsafe { release_each(variable, 1, shape) }
}
