//! Linux on x86-64: the instructions and structures that neither `rustix` nor `linux-raw-sys` has.

use core::arch::{asm, naked_asm};

use linux_raw_sys::general::{__NR_rt_sigreturn, stack_t};
use rustix::io::{Errno, Result};

use super::handlers::FORMER_ACTIONS;
use super::signal::MARK;
use crate::arch::Context;

pub const PAGE: usize = 4 << 10;
pub const HUGE_PAGE: usize = 2 << 20;

/// A system call with at most four arguments.
///
/// # Safety
/// Whatever that call asks.
pub unsafe fn call<const N: usize>(number: u32, arguments: [usize; N]) -> Result<usize> {
    const { assert!(N <= 4) };
    let [first, second, third, fourth] =
        core::array::from_fn(|index| *arguments.get(index).unwrap_or(&0));
    let result: isize;
    // SAFETY: the caller's promise; the registers are those of syscall(2).
    unsafe {
        asm!(
            "syscall",
            inlateout("rax") number as usize => result,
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

/// The address of a symbol of the C library as a `$type`, which is `None` if nothing defines it.
macro_rules! weak {
    ($name:literal: $type:ty) => {{
        let address: *const ();
        // SAFETY: the table holds null or the symbol's address, and the type is the one in C.
        unsafe {
            core::arch::asm!(
                concat!(".weak ", $name),
                concat!("mov {}, qword ptr [rip + ", $name, "@GOTPCREL]"),
                out(reg) address,
                options(pure, nostack, nomem, preserves_flags),
            );
            core::mem::transmute::<*const (), Option<$type>>(address)
        }
    }};
}

pub(super) use weak;

/// The address of the thread's control block.
///
/// # Safety
/// The program has the C library, which makes those blocks.
#[inline]
pub unsafe fn thread_pointer() -> usize {
    let block;
    // SAFETY: the block's first word is its own address.
    unsafe { asm!("mov {}, fs:0", out(reg) block, options(pure, nostack, nomem, preserves_flags)) };
    block
}

/// The start of the kernel's `ucontext`: the registers of the code that a signal stopped.
#[repr(C)]
pub struct SavedContext {
    flags_and_link: [usize; 2],
    stack: stack_t,
    registers: [usize; 16],
    instruction: usize,
}

impl SavedContext {
    pub fn context(&self) -> Context {
        /// Where the kernel keeps each register, in the order of the instruction set.
        const POSITIONS: [usize; 16] = [13, 14, 12, 11, 15, 10, 9, 8, 0, 1, 2, 3, 4, 5, 6, 7];
        let registers = POSITIONS.map(|position| self.registers[position]);
        Context { registers, instruction: self.instruction }
    }
}

/// The size of the instructions of [`return_from_handler`].
pub const RESTORER_SIZE: usize = 9;

/// Signal handlers return to this. A [`Trailer`](super::signal::Trailer) follows its instructions.
#[unsafe(naked)]
pub extern "C" fn return_from_handler() {
    naked_asm!(
        "mov rax, {call}",
        "syscall",
        ".quad {mark}",
        ".long {former} - .",
        call = const __NR_rt_sigreturn,
        mark = const MARK,
        former = sym FORMER_ACTIONS,
    )
}

// `alloc` comes compiled for unwinding, which never happens here. These names are local, so they
// cannot displace those of a C++ library in the same program.
#[cfg(feature = "embedded")]
core::arch::global_asm!("_Unwind_Resume:", "rust_eh_personality:", "ud2");
