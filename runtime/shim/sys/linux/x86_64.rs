//! The ways in from the kernel and out to it, on x86-64.

use core::arch::{asm, naked_asm};

#[unsafe(no_mangle)]
#[unsafe(naked)]
extern "C" fn _start() -> ! {
    naked_asm!("xor ebp, ebp", "mov rdi, rsp", "call {start}", start = sym super::start)
}

#[unsafe(no_mangle)]
pub extern "C" fn exit(status: i32) -> ! {
    const SYS_EXIT_GROUP: usize = 231;
    // SAFETY: the call touches no memory, and does not return.
    unsafe { asm!("syscall", in("rax") SYS_EXIT_GROUP, in("rdi") status, options(noreturn)) }
}
