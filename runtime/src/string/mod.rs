//! Runs of bytes, short strings, and [counted] strings and arrays.
//!
//! The unsafe functions here are entry points, whose contracts are in [`pasc_abi::string`].

pub mod counted;
pub mod shape;

use core::fmt::{self, Write};

use crate::shadow;

/// # Safety
/// Unless `length` is 0, `text` must point to that many bytes, unchanged while the view is used.
#[inline]
pub unsafe fn view<'a>(text: *const u8, length: usize) -> &'a [u8] {
    // SAFETY: the caller's promise.
    if length == 0 { &[] } else { unsafe { core::slice::from_raw_parts(text, length) } }
}

/// Bytes of unknown encoding, as a report shows them.
pub struct Shown<'a>(pub &'a [u8]);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let escape = |formatter: &mut fmt::Formatter, byte: u8| write!(formatter, "\\x{byte:02X}");
        for chunk in self.0.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character.is_ascii_control() {
                    true => escape(formatter, character as u8)?,
                    false => formatter.write_char(character)?,
                }
            }
            chunk.invalid().iter().try_for_each(|&byte| escape(formatter, byte))?;
        }
        Ok(())
    }
}

/// Copies bytes that may overlap, the usual few without a call.
///
/// # Safety
/// Unless `count` is 0, both must point to that many bytes.
#[inline(always)]
pub unsafe fn copy(source: *const u8, target: *mut u8, count: usize) {
    /// Covers up to twice the size of `T` with one piece from each end.
    #[inline(always)]
    unsafe fn ends<T>(source: *const u8, target: *mut u8, count: usize) {
        let last = count - size_of::<T>();
        // SAFETY: both pieces lie within `count` bytes.
        unsafe {
            let head = source.cast::<T>().read_unaligned();
            let tail = source.add(last).cast::<T>().read_unaligned();
            target.cast::<T>().write_unaligned(head);
            target.add(last).cast::<T>().write_unaligned(tail);
        }
    }
    // SAFETY: the caller's promise.
    unsafe {
        match count {
            17.. => target.copy_from(source, count),
            8.. => ends::<u64>(source, target, count),
            4.. => ends::<u32>(source, target, count),
            2.. => ends::<u16>(source, target, count),
            1 => *target = *source,
            0 => {}
        }
    }
}

pub unsafe fn compare(
    left: *const u8,
    left_length: usize,
    right: *const u8,
    right_length: usize,
) -> i64 {
    // SAFETY: the entry's contract.
    let (left, right) = unsafe { (view(left, left_length), view(right, right_length)) };
    match (left.first(), right.first()) {
        (Some(first), Some(other)) if first != other => first.cmp(other) as i64,
        _ => left.cmp(right) as i64,
    }
}

pub unsafe fn c_length(text: *const u8, limit: usize) -> usize {
    if text.is_null() {
        return 0;
    }
    // SAFETY: the entry's contract; nothing past the NUL is read.
    (0..limit).find(|&index| unsafe { *text.add(index) } == 0).unwrap_or(limit)
}

pub unsafe fn find(
    pattern: *const u8,
    pattern_length: usize,
    text: *const u8,
    length: usize,
) -> usize {
    // SAFETY: the entry's contract.
    let (pattern, text) = unsafe { (view(pattern, pattern_length), view(text, length)) };
    let Some((first, rest)) = pattern.split_first() else { return 0 };
    let matches = |window: &[u8]| window[0] == *first && window[1..].iter().eq(rest);
    text.windows(pattern.len()).position(matches).map_or(0, |index| index + 1)
}

pub unsafe fn move_bytes(source: *const u8, target: *mut u8, count: i64) {
    if count > 0 {
        // SAFETY: the entry's contract.
        unsafe { copy(source, target, count as usize) };
        shadow::moved(target, source, count as usize);
    }
}

pub unsafe fn fill_bytes(target: *mut u8, count: i64, value: u8) {
    if count > 0 {
        // SAFETY: the entry's contract.
        unsafe { target.write_bytes(value, count as usize) };
        shadow::written(target, count as usize);
    }
}

/// Makes the view follow the first `kept` characters of a short string.
#[inline]
unsafe fn short_splice(
    string: *mut u8,
    capacity: usize,
    kept: usize,
    text: *const u8,
    length: usize,
) {
    let length = length.min(capacity - kept);
    // SAFETY: the string has room for its length and `capacity` characters.
    unsafe {
        copy(text, string.add(1 + kept), length);
        *string = (kept + length) as u8;
    }
    shadow::written(string, 1 + capacity);
}

pub unsafe fn short_assign(string: *mut u8, capacity: usize, text: *const u8, length: usize) {
    // SAFETY: the entry's contract.
    unsafe { short_splice(string, capacity, 0, text, length) }
}

pub unsafe fn short_append(string: *mut u8, capacity: usize, text: *const u8, length: usize) {
    // SAFETY: the entry's contract.
    unsafe { short_splice(string, capacity, capacity.min((*string).into()), text, length) }
}

pub unsafe fn array_assign(
    array: *mut u8,
    size: usize,
    text: *const u8,
    length: usize,
    padding: u8,
) {
    let length = length.min(size);
    // SAFETY: the entry's contract.
    unsafe {
        copy(text, array, length);
        array.add(length).write_bytes(padding, size - length);
    }
    shadow::written(array, size);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copies_of_every_short_length_may_overlap() {
        for (count, from, to) in (0..40).flat_map(|count| [(count, 0, 3), (count, 3, 0)]) {
            let mut bytes: Vec<u8> = (0..50).collect();
            let mut expected = bytes.clone();
            expected.copy_within(from..from + count, to);
            let start = bytes.as_mut_ptr();
            // SAFETY: both runs lie in the vector.
            unsafe { copy(start.add(from), start.add(to), count) };
            assert_eq!(bytes, expected);
        }
    }

    #[test]
    fn reports_escape_control_characters_and_broken_text() {
        assert_eq!(Shown(b"\xC3\xA9\x1B[\xFF").to_string(), "é\\x1B[\\xFF");
    }
}
