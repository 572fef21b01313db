//! The instructions with which x86-64 moves, fills and compares memory.

use core::arch::asm;
use core::arch::x86_64::{__m128i, _mm_cmpeq_epi8, _mm_movemask_epi8, _mm_set1_epi8};

/// Sixteen bytes.
pub type Vector = __m128i;

/// From this size on, the string instructions are faster than a loop.
pub const LARGE: usize = 2048;

#[inline(always)]
pub fn repeated(byte: u8) -> Vector {
    // SAFETY: every x86-64 processor has SSE2.
    unsafe { _mm_set1_epi8(byte as i8) }
}

/// A bit for each byte that is the same in both, the first byte's lowest.
#[inline(always)]
pub fn equal_bytes(left: Vector, right: Vector) -> u32 {
    // SAFETY: every x86-64 processor has SSE2.
    unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(left, right)) as u32 }
}

/// # Safety
/// There are `size` bytes at each address, and they do not overlap.
#[inline(always)]
pub unsafe fn copy_large(to: *mut u8, from: *const u8, size: usize) {
    // SAFETY: the caller's promise.
    unsafe {
        asm!("rep movsb", inout("rdi") to => _, inout("rsi") from => _, inout("rcx") size => _)
    }
}

/// # Safety
/// There are `size` bytes at the address.
#[inline(always)]
pub unsafe fn fill_large(to: *mut u8, byte: u8, size: usize) {
    // SAFETY: the caller's promise.
    unsafe { asm!("rep stosb", inout("rdi") to => _, in("al") byte, inout("rcx") size => _) }
}
