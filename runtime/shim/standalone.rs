//! The little of a C library that a Pascal program needs when it is linked without one:
//! the entry point, `exit`, and the functions that compilers call on memory.
#![no_std]
#![no_main]
// The loops below must not become calls of the functions that they define.
#![no_builtins]

use core::arch::x86_64::{__m128i, _mm_cmpeq_epi8, _mm_movemask_epi8, _mm_set1_epi8};
use core::arch::{asm, naked_asm};

type Strings = *const *const u8;
type Constructor = extern "C" fn(usize, Strings, Strings);

unsafe extern "C" {
    static __init_array_start: Constructor;
    static __init_array_end: Constructor;
    fn main(count: usize, arguments: Strings, environment: Strings) -> i32;
}

/// From this size on, the processor's string instructions are faster than a loop.
const LARGE: usize = 2048;

#[unsafe(no_mangle)]
#[unsafe(naked)]
extern "C" fn _start() -> ! {
    naked_asm!("xor ebp, ebp", "mov rdi, rsp", "call {start}", start = sym start)
}

unsafe extern "C" fn start(stack: *const usize) -> ! {
    // SAFETY: the kernel leaves the count and the two lists on the stack, and the linker
    // defines the bounds of the constructors.
    unsafe {
        let (count, arguments) = (*stack, stack.add(1) as Strings);
        let environment = arguments.add(count + 1);
        let mut constructor = &raw const __init_array_start;
        while constructor < &raw const __init_array_end {
            constructor.read_volatile()(count, arguments, environment);
            constructor = constructor.wrapping_add(1);
        }
        exit(main(count, arguments, environment))
    }
}

#[unsafe(no_mangle)]
extern "C" fn exit(status: i32) -> ! {
    const SYS_EXIT_GROUP: usize = 231;
    // SAFETY: the call touches no memory, and does not return.
    unsafe { asm!("syscall", in("rax") SYS_EXIT_GROUP, in("rdi") status, options(noreturn)) }
}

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
            16..=32 => move_ends::<__m128i>(to, from, size),
            LARGE.. if to.addr().abs_diff(from.addr()) >= size => {
                asm!("rep movsb", inout("rdi") to => _, inout("rsi") from => _, inout("rcx") size => _);
            }
            _ => {
                let pair =
                    |offset| (read::<__m128i>(from, offset), read::<__m128i>(from, offset + 16));
                let put = |offset, (first, second)| {
                    write::<__m128i>(to, offset, first);
                    write::<__m128i>(to, offset + 16, second);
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
                let bytes = _mm_set1_epi8(byte as i8);
                (0..size / 16).for_each(|step| write(to, step * 16, bytes));
                write(to, size - 16, bytes);
            }
            _ => asm!("rep stosb", inout("rdi") to => _, in("eax") byte, inout("rcx") size => _),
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
            let equal = _mm_movemask_epi8(_mm_cmpeq_epi8(read(left, offset), read(right, offset)));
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

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(70)
}
