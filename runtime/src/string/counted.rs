//! Long strings and dynamic arrays: blocks that count their references.
//!
//! Every function here takes counted values as [`pasc_abi::string`] describes them.

use core::ptr::{null, null_mut};

use pasc_abi::string::{HEADER_SIZE, Header, Part};

use super::copy;
use super::shape::{release_each, retain_each};
use crate::fault::{Cause, fail};
use crate::global::Global;
use crate::heap::own;

/// The bytes of a block that are not elements: the header, and the NUL after them.
const OVERHEAD: usize = HEADER_SIZE + 1;

static ALIVE: Global<i64> = Global::new(0);

pub fn alive() -> i64 {
    ALIVE.get()
}

fn header(value: *const u8) -> *mut Header {
    value.wrapping_sub(HEADER_SIZE).cast_mut().cast()
}

unsafe fn length_of(value: *const u8) -> usize {
    // SAFETY: a value that is not nil has a header.
    if value.is_null() { 0 } else { unsafe { (*header(value)).length } }
}

unsafe fn is_unique(value: *const u8) -> bool {
    // SAFETY: a value that is not nil has a header.
    !value.is_null() && unsafe { (*header(value)).count } == 1
}

/// A value with one reference, no elements yet, and room for `room` bytes of them.
#[inline]
fn allocate(room: usize, shape: *const Part) -> *mut u8 {
    let size = own::capacity(room.saturating_add(OVERHEAD));
    let block = own::allocate(size);
    ALIVE.set(ALIVE.get() + 1);
    // SAFETY: the block is new, aligned, and larger than a header.
    unsafe {
        block.cast::<Header>().write(Header { size, shape, count: 1, length: 0 });
        block.add(HEADER_SIZE)
    }
}

/// Moves a unique value to a block with room for `room` bytes.
unsafe fn reallocate(value: *mut u8, room: usize) -> *mut u8 {
    // SAFETY: a unique value owns its block, whose size is in its header.
    unsafe {
        let (old, needed) = ((*header(value)).size, room.saturating_add(OVERHEAD));
        let size = own::capacity(if needed > old { own::grown(old, needed) } else { needed });
        let block = own::resize(header(value).cast(), old, size);
        (*block.cast::<Header>()).size = size;
        block.add(HEADER_SIZE)
    }
}

/// Records that the value has `length` elements, which take `bytes` bytes.
#[inline]
unsafe fn finish(value: *mut u8, length: usize, bytes: usize) -> *mut u8 {
    // SAFETY: the caller has made room for the bytes.
    unsafe {
        (*header(value)).length = length;
        *value.add(bytes) = 0;
    }
    value
}

pub unsafe fn retain(value: *mut u8) {
    // SAFETY: a value that is not nil has a header, which is writable unless its count is negative.
    unsafe {
        if !value.is_null() && (*header(value)).count > 0 {
            (*header(value)).count += 1;
        }
    }
}

#[inline]
pub unsafe fn release(value: *mut u8) {
    if value.is_null() {
        return;
    }
    // SAFETY: as in `retain`; the last reference owns the block and its elements.
    unsafe {
        let Header { size, shape, count, length } = *header(value);
        if count == 1 {
            release_each(value, length, shape);
            own::free(header(value).cast(), size);
            ALIVE.set(ALIVE.get() - 1);
        } else if count > 1 {
            (*header(value)).count = count - 1;
        }
    }
}

pub unsafe fn string_new(text: *const u8, length: usize) -> *mut u8 {
    // SAFETY: the entry's contract.
    unsafe { string_concat(text, length, null(), 0) }
}

pub fn string_of(text: &[u8]) -> *mut u8 {
    // SAFETY: the view is a slice's.
    unsafe { string_new(text.as_ptr(), text.len()) }
}

#[inline]
pub unsafe fn string_concat(
    left: *const u8,
    left_length: usize,
    right: *const u8,
    right_length: usize,
) -> *mut u8 {
    let length = left_length + right_length;
    if length == 0 {
        return null_mut();
    }
    let string = allocate(length, null());
    // SAFETY: the entry's contract; the new string has room for both views.
    unsafe {
        copy(left, string, left_length);
        copy(right, string.add(left_length), right_length);
        finish(string, length, length)
    }
}

#[inline]
pub unsafe fn string_append(string: *mut u8, text: *const u8, length: usize) -> *mut u8 {
    // SAFETY: the entry's contract; the room is tested before it is used.
    unsafe {
        let kept = length_of(string);
        let total = kept + length;
        if !is_unique(string) || total + OVERHEAD > (*header(string)).size {
            return grow_and_append(string, text, length);
        }
        copy(text, string.add(kept), length);
        finish(string, total, total)
    }
}

#[inline(never)]
unsafe fn grow_and_append(string: *mut u8, text: *const u8, length: usize) -> *mut u8 {
    // SAFETY: as for `string_append`; a view inside the string is found again after it has moved.
    unsafe {
        let kept = length_of(string);
        if !is_unique(string) {
            let joined = string_concat(string, kept, text, length);
            release(string);
            return joined;
        }
        let offset = text.addr().wrapping_sub(string.addr());
        let grown = reallocate(string, kept + length);
        string_append(grown, if offset < kept { grown.add(offset) } else { text }, length)
    }
}

pub unsafe fn string_push(string: *mut u8, character: u8) -> *mut u8 {
    // SAFETY: the entry's contract.
    unsafe { string_append(string, &character, 1) }
}

pub unsafe fn string_unique(string: *mut u8) -> *mut u8 {
    // SAFETY: the entry's contract.
    unsafe { if is_unique(string) { string } else { grow_and_append(string, null(), 0) } }
}

pub unsafe fn string_resize(string: *mut u8, length: i64) -> *mut u8 {
    // SAFETY: the entry's contract; a string is an array of bytes.
    unsafe { array_resize(string, length.max(0), 1, null()) }
}

pub unsafe fn array_resize(
    array: *mut u8,
    length: i64,
    size: usize,
    shape: *const Part,
) -> *mut u8 {
    let Ok(length) = usize::try_from(length) else {
        fail(Cause::Range, format_args!("an array cannot have length {length}"))
    };
    let bytes = length.saturating_mul(size);
    // SAFETY: the entry's contract; the result has room for `bytes` before they are touched.
    unsafe {
        if length == 0 {
            release(array);
            return null_mut();
        }
        let old_length = length_of(array);
        let kept = old_length.min(length);
        let (resized, zeroed) = if is_unique(array) {
            release_each(array.add(kept * size), old_length - kept, shape);
            let room = (*header(array)).size - OVERHEAD;
            let fits = bytes <= room && (bytes + OVERHEAD) * 4 >= room;
            (if fits { array } else { reallocate(array, bytes) }, false)
        } else {
            let resized = allocate(bytes, shape);
            copy(array, resized, kept * size);
            retain_each(resized, kept, shape);
            release(array);
            (resized, own::starts_zeroed((*header(resized)).size))
        };
        if !zeroed {
            resized.add(kept * size).write_bytes(0, bytes - kept * size);
        }
        finish(resized, length, bytes)
    }
}

pub unsafe fn array_slice(array: *const u8, start: i64, count: i64, size: usize) -> *mut u8 {
    // SAFETY: the entry's contract; the range is cut to lie in the array.
    unsafe {
        let end = start.saturating_add(count).min(length_of(array) as i64);
        let start = start.max(0);
        if end <= start {
            return null_mut();
        }
        let (length, shape) = ((end - start) as usize, (*header(array)).shape);
        let slice = allocate(length * size, shape);
        copy(array.add(start as usize * size), slice, length * size);
        retain_each(slice, length, shape);
        finish(slice, length, length * size)
    }
}
