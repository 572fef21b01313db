//! The little that `rustix` does not offer.

use core::arch::asm;
use core::ffi::{c_int, c_void};

use rustix::io::{Errno, Result};

use crate::weak::weak;

pub const CLOSE: usize = 3;
pub const FORK: usize = 57;
pub const EXECUTE: usize = 59;
pub const EXIT: usize = 60;

/// A system call with at most four arguments.
///
/// # Safety
/// Whatever that call asks.
pub unsafe fn call<const N: usize>(number: usize, arguments: [usize; N]) -> Result<usize> {
    const { assert!(N <= 4) };
    let [first, second, third, fourth] =
        core::array::from_fn(|index| *arguments.get(index).unwrap_or(&0));
    let result: isize;
    // SAFETY: the caller's promise; the registers are those of syscall(2).
    unsafe {
        asm!(
            "syscall",
            inlateout("rax") number => result,
            in("rdi") first, in("rsi") second, in("rdx") third, in("r10") fourth,
            lateout("rcx") _, lateout("r11") _,
            options(nostack),
        );
    }
    if (-4095..0).contains(&result) {
        Err(Errno::from_raw_os_error(-result as i32))
    } else {
        Ok(result as usize)
    }
}

/// Has the C library, if the program has one, write what its streams hold.
pub fn flush_c_streams() {
    if let Some(fflush) = weak!("fflush": unsafe extern "C" fn(*mut c_void) -> c_int) {
        // SAFETY: null means all streams.
        unsafe { fflush(core::ptr::null_mut()) };
    }
}

// `alloc` comes compiled for unwinding, which never happens here. These names are local, so they
// cannot displace those of a C++ library in the same program.
#[cfg(feature = "embedded")]
core::arch::global_asm!("_Unwind_Resume:", "rust_eh_personality:", "ud2");
