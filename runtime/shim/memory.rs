//! The functions of C that compilers call on memory.

use crate::arch::{LARGE, Vector, copy_large, equal_bytes, fill_large, repeated};

#[unsafe(no_mangle)]
unsafe extern "C" fn memcpy(to: *mut u8, from: *const u8, size: usize) -> *mut u8 {
    // SAFETY: the same contract, and less.
    unsafe { memmove(to, from, size) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn memmove(to: *mut u8, from: *const u8, size: usize) -> *mut u8 {
    /// Moves between one and two `T`s. Like every case, it reads a byte before it overwrites it.
    unsafe fn move_ends<T>(to: *mut u8, from: *const u8, size: usize) {
        let last = size - size_of::<T>();
        // SAFETY: both `T`s lie within `size` bytes.
        unsafe {
            let ends = (read::<T>(from, 0), read::<T>(from, last));
            write(to, 0, ends.0);
            write(to, last, ends.1);
        }
    }

    // SAFETY: the caller promises `size` bytes at each address, and every offset stays below it.
    unsafe {
        match size {
            0 => {}
            1 => *to = *from,
            2..4 => move_ends::<u16>(to, from, size),
            4..8 => move_ends::<u32>(to, from, size),
            8..16 => move_ends::<u64>(to, from, size),
            16..=32 => move_ends::<Vector>(to, from, size),
            LARGE.. if to.addr().abs_diff(from.addr()) >= size => copy_large(to, from, size),
            _ => {
                let pair =
                    |offset| (read::<Vector>(from, offset), read::<Vector>(from, offset + 16));
                let put = |offset, (first, second)| {
                    write::<Vector>(to, offset, first);
                    write::<Vector>(to, offset + 16, second);
                };
                let (last, steps) = (size - 32, (size - 1) / 32);
                if to.addr().wrapping_sub(from.addr()) >= size {
                    let end = pair(last);
                    (0..steps).for_each(|step| put(step * 32, pair(step * 32)));
                    put(last, end);
                } else {
                    let start = pair(0);
                    (0..steps).for_each(|step| put(last - step * 32, pair(last - step * 32)));
                    put(0, start);
                }
            }
        }
    }
    to
}

#[unsafe(no_mangle)]
unsafe extern "C" fn memset(to: *mut u8, byte: i32, size: usize) -> *mut u8 {
    // SAFETY: the caller promises `size` bytes, and every offset stays below it.
    unsafe {
        match size {
            0..16 => (0..size).for_each(|offset| write(to, offset, byte as u8)),
            16..LARGE => {
                let bytes = repeated(byte as u8);
                (0..size / 16).for_each(|step| write(to, step * 16, bytes));
                write(to, size - 16, bytes);
            }
            _ => fill_large(to, byte as u8, size),
        }
    }
    to
}

#[unsafe(no_mangle)]
unsafe extern "C" fn memcmp(left: *const u8, right: *const u8, size: usize) -> i32 {
    // SAFETY: the caller promises `size` bytes at each address, and every offset stays below it.
    unsafe {
        let mut offset = 0;
        while offset + 16 <= size {
            let equal = equal_bytes(read(left, offset), read(right, offset));
            offset += equal.trailing_ones() as usize;
            if equal != 0xffff {
                break;
            }
        }
        while offset < size {
            match i32::from(*left.add(offset)) - i32::from(*right.add(offset)) {
                0 => offset += 1,
                difference => return difference,
            }
        }
        0
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn bcmp(left: *const u8, right: *const u8, size: usize) -> i32 {
    // SAFETY: the same contract.
    unsafe { memcmp(left, right, size) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn strlen(text: *const u8) -> usize {
    // SAFETY: the caller promises a zero byte.
    (0..usize::MAX).take_while(|&offset| unsafe { *text.add(offset) } != 0).count()
}

unsafe fn read<T>(base: *const u8, offset: usize) -> T {
    // SAFETY: the caller promises a `T` there.
    unsafe { base.add(offset).cast::<T>().read_unaligned() }
}

unsafe fn write<T>(base: *mut u8, offset: usize, value: T) {
    // SAFETY: the caller promises room for a `T` there.
    unsafe { base.add(offset).cast::<T>().write_unaligned(value) }
}
